//! Pages of our own writing, as real browsers have copied them. `pages/copy_pages.py` makes the copies.

use suffix_kit_inputs::learn::Sample;
use suffix_kit_inputs::statement::{decode, Statement};
use suffix_kit_inputs::Understanding;

const SITES: [&str; 4] = ["codeforces", "atcoder", "kattis", "cses"];
const BROWSERS: [&str; 2] = ["chromium", "firefox"];

fn read(name: &str) -> Statement {
    let file = format!("{}/tests/pages/{name}", env!("CARGO_MANIFEST_DIR"));
    Statement::read(&std::fs::read_to_string(file).unwrap()).unwrap()
}

fn understanding(statement: &Statement) -> Option<Understanding> {
    let samples: Vec<Sample> =
        statement.samples.iter().map(|own| Sample::new("", &*own.0)).collect();
    Understanding::of(statement, &samples, None)
}

fn format(statement: &Statement) -> String {
    understanding(statement).unwrap().model.strict().to_string()
}

/// What the limits would be if the copy meant what it shows.
fn literal(statement: &Statement) -> Vec<String> {
    let Understanding { model, literal, .. } = understanding(statement).unwrap();
    literal.iter().map(|own| model.strict().show_constraint(own)).collect()
}

fn samples(statement: &Statement) -> Vec<String> {
    let shown = |(input, answer): &(String, Option<String>)| {
        format!("{input}=> {}", answer.as_deref().unwrap_or("?"))
    };
    statement
        .samples
        .iter()
        .map(|own| shown(own).split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

fn assert_is_the_page(name: &str) {
    let (statement, site) = (read(name), name.rsplit('/').next().unwrap());
    let both = ["2 20 30 => 50", "1 17 => 17"];
    assert_eq!(samples(&statement), both[..if site.starts_with("cses") { 1 } else { 2 }], "{name}");
    assert_eq!(
        (statement.judging.seconds, statement.judging.megabytes),
        (Some(1.5), Some(64)),
        "{name}"
    );
    let list = if site.starts_with("atcoder") { "repeat n\n  a" } else { "a[n]" };
    assert_eq!(format(&statement), format!("n: 1..2e5\n{list}: 16..1e9"), "{name}");
    assert_eq!(statement.notes, [""; 0], "{name}");
}

#[test]
fn the_clipboards_html_says_all_that_the_source_does() {
    for site in SITES {
        assert_is_the_page(&format!("{site}.html"));
        for name in BROWSERS.map(|browser| format!("copies/{site}.{browser}.html")) {
            assert_is_the_page(&name);
            assert_eq!(literal(&read(&name)), [""; 0]);
        }
    }
}

#[test]
fn copied_text_is_read_and_a_flattened_power_is_an_assumption() {
    for (site, is_flat_in_chromium) in [("codeforces", true), ("atcoder", false), ("cses", false)] {
        for (browser, is_flat) in [("chromium", is_flat_in_chromium), ("firefox", true)] {
            let name = format!("copies/{site}.{browser}.txt");
            assert_is_the_page(&name);
            assert_eq!(literal(&read(&name)), ["a <= 109"][..usize::from(is_flat)], "{name}");
        }
    }
}

#[test]
fn a_copy_without_formulas_is_named_and_gives_only_samples_that_are_sure() {
    for (name, count) in [
        ("copies/kattis.chromium.txt", 0),
        ("copies/kattis.firefox.txt", 2),
        ("faults/no-formulas.txt", 0),
    ] {
        let statement = read(name);
        assert!(
            understanding(&statement).is_none() && statement.notes.concat().contains("--paste"),
            "{name}"
        );
        assert_eq!(samples(&statement), ["2 20 30 => 50", "1 17 => 17"][..count], "{name}");
    }
}

#[test]
fn a_blank_before_each_comma_shows_that_formulas_are_lost() {
    let copy =
        Statement::read("Input\nThe line has , the height, and , the width.\nOutput\nIt.").unwrap();
    assert!(copy.notes.concat().contains("--paste"));
}

#[test]
fn drawn_formulas_keep_their_primes_and_the_gaps_in_their_numbers() {
    let name = "<msubsup><mi>x</mi><mn>1</mn><mo>′</mo></msubsup>";
    let limit = "<mn>10</mn><mtext>\u{a0}</mtext><mn>000</mn>";
    let page = format!(
        "<html><h2>Input</h2><p>The line has <math>{name}</math> \
        (<math><mn>1</mn><mo>≤</mo>{name}<mo>≤</mo>{limit}</math>).</p></html>"
    );
    assert_eq!(format(&Statement::read(&page).unwrap()), "xp1: 1..1e4");
}

#[test]
fn an_answer_ends_where_its_data_ends() {
    for name in ["faults/explanation.txt", "faults/footer.txt", "faults/hacks-menu.html"] {
        assert_eq!(samples(&read(name)), ["3 => 3"], "{name}");
    }
    let with_ending = |ending: &str| {
        let page = format!("Input\nIt has n (1 ≤ n ≤ 9).\nOutput\nPrint Yes.\nSample Input 1\n3\nSample Output 1\n{ending}");
        Statement::read(&page).unwrap()
    };
    assert_eq!(samples(&with_ending("No\nYes\n1 2\nThe first one is odd.")), ["3 => No Yes 1 2"]);
    // The 2 may be the start of the explanation.
    let unsure = with_ending("5\n2\n and 3 add up to it.");
    assert!(samples(&unsure) == ["3 => ?"] && unsure.notes[0].contains("sample 1"));
}

#[test]
fn the_text_of_a_pdf_gives_its_samples_or_says_that_it_cannot() {
    let with_samples = |text: &str| {
        Statement::read(&format!("Input\nIt has n (1 ≤ n ≤ 9).\nOutput\nIt.\n{text}")).unwrap()
    };
    let columns = "Sample Input 1      Sample Output 1\n2                   7\n3 4\n";
    assert_eq!(samples(&with_samples(columns)), ["2 3 4 => 7"]);
    assert_eq!(
        samples(&with_samples("Sample Input 1\n\nSample Output 1\n\n2\n3 4\n\n7\n")),
        ["2 3 4 => 7"]
    );
    let unsure = with_samples("Sample Input 1\n\nSample Output 1\n\n2\n\n3 4\n\n7\n");
    assert!(unsure.samples.is_empty() && unsure.notes[0].contains("cannot be told"));
}

#[test]
fn a_number_that_only_looks_like_a_power_of_two_stays() {
    let with_limit = |limit: &str| {
        Statement::read(&format!("Input\nThe only line has x (0≤x<{limit}).\nOutput\nIt.")).unwrap()
    };
    assert_eq!(
        (format(&with_limit("256")), literal(&with_limit("256")).len()),
        ("x: 0..255".into(), 0)
    );
    assert_eq!(
        (format(&with_limit("230")), literal(&with_limit("230"))),
        ("x: 0..1073741823".into(), vec!["x <= 229".into()])
    );
}

#[test]
fn tex_is_read_as_setters_write_it() {
    assert_eq!(format(&read("faults/thousands.md")), "n: 1..1e5");
    assert_eq!(format(&read("faults/statement.tex")), "n: 1..1e9");
    let judging = read("faults/hacks-menu.html").judging;
    assert_eq!((judging.seconds, judging.megabytes), (Some(1.0), Some(64)));
}

#[test]
fn another_language_gives_its_samples_and_its_time_limit() {
    let japanese = "実行時間制限: 2 sec / メモリ制限: 1024 MB\n入力\n入力は以下の形式で与えられる。\n出力\n答えを出力せよ。\n入力例 1\n2\n1 2\n出力例 1\n3\n";
    let chinese = "时间限制 2000ms\n## 输入格式\n一个整数。\n## 输出格式\n答案。\n### 样例输入 #1\n```\n2\n1 2\n```\n### 样例输出 #1\n```\n3\n```\n";
    let russian = format!(
        "ограничение по времени на тест2 секунды\n{}",
        include_str!("pages/faults/russian.txt")
    );
    for page in [japanese, chinese, &russian] {
        let statement = Statement::read(page).unwrap();
        assert_eq!(
            (samples(&statement), statement.judging.seconds),
            (vec!["2 1 2 => 3".into()], Some(2.0))
        );
        assert!(
            understanding(&statement).is_none() && statement.notes[0].contains("not in English")
        );
    }
}

#[test]
fn an_encoding_is_declared_or_detected_or_named_as_the_cause() {
    let page = b"Input\nThe only line has n (1 <= n <= 5\xb710^5).\nOutput\nIt.";
    assert_eq!(format(&Statement::read(&decode(page).unwrap()).unwrap()), "n: 1..5e5");
    assert_eq!(
        decode(b"<meta charset=\"koi8-r\">\xc4\xc1").unwrap(),
        "<meta charset=\"koi8-r\">да"
    );
    assert!(decode(b"%PDF\0\xff").unwrap_err().to_string().contains("save it as UTF-8"));
}

#[test]
fn an_interactive_problem_is_recognised() {
    assert!(
        Statement::read("This is an interactive problem.\nInteraction\nAsk for a number.")
            .unwrap()
            .is_interactive
    );
    assert!(!read("codeforces.html").is_interactive);
}

#[test]
fn an_explanation_that_is_only_an_equation_is_no_part_of_the_answer() {
    let page = |answer: &str| {
        let text =
            format!("Input\nOne line has n (1≤n≤9).\nSample Input 1\n2\nSample Output 1\n{answer}");
        samples(&Statement::read(&text).unwrap())
    };
    assert_eq!(page("3\n\nf(1)+f(2) =1+2=3\n\nSo the answer is 3.\n"), ["2 => 3"]);
    assert_eq!(page("3\nf(1)+f(2) =1+2=3\nSo the answer is 3.\n"), ["2 => ?"]);
    assert_eq!(page("1+1=2\n\n2+0=2\n"), ["2 => 1+1=2 2+0=2"]);
}
