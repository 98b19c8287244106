//! Statements of our own writing, in the forms in which judges and browsers give them.

use super::*;
use crate::format::texts::random_stream;
use crate::format::{Constraint, Format, Kind, Rule};
use rand::seq::IndexedRandom;
use rand::RngExt;

/// The page's layout for one sample, and what the page says of it.
fn layout_and_reading(page: &str, sample: &str) -> (Format, Reading) {
    let (statement, input) = (Statement::read(page).unwrap(), sample.replace('/', "\n"));
    let mut layout =
        statement.own_layout(&[input.as_bytes()]).unwrap_or_else(|| panic!("no layout for {page}"));
    for field in layout.format.fields.iter_mut().filter(|field| field.kind == Kind::Unknown) {
        field.set_kind(Kind::Integer);
    }
    let reading = statement.constraints(&layout, &[input.as_bytes()]);
    (layout.format, reading)
}

/// The format with all that the page says of one sample, and the sentences that are left over.
fn read(page: &str, sample: &str) -> (String, Vec<String>) {
    let (layout, reading) = layout_and_reading(page, sample);
    (layout.with(&reading.constraints).to_string().replace('\n', " / "), reading.unread)
}

fn page(input: &str) -> String {
    format!("A story.\n\nInput\n{input}\n\nOutput\nPrint the answer.\n")
}

const LIST: &str = "n: 1..2e5 / a[n]: 1..1e9";
const LISTS: [&str; 7] = [
    "The first line contains $n$ ($1 \\le n \\le 2 \\cdot 10^5$). The second line contains $n$ integers \
        $a_1, a_2, \\ldots, a_n$ ($1 \\le a_i \\le 10^9$).",
    "The first line contains n (1≤n≤2⋅105).\nThe second line contains n integers a1,a2,…,an (1≤ai≤109).",
    "The first line contains nn (1≤n≤2⋅1051≤n≤2⋅105).\nThe second line contains nn integers a1,a2,…,ana1,a2,…,an (1≤ai≤1091≤ai≤109).",
    "The first line contains nn (1≤n≤2⋅1051 \\le n \\le 2 \\cdot 10^5). The second line contains nn \
        integers a1,…,ana_1, \\dots, a_n (1≤ai≤1091 \\le a_i \\le 10^9).",
    "The first line contains an integer n (1 <= n <= 200,000). The next line contains n positive integers a_i, each at most 10^9.",
    "The first input line has an integer n: the size.\nThe second line has n integers \
        a_1,a_2,\\ldots,a_n: the values.\n\nConstraints\n1 \\le n \\le 2 \\cdot 10^5\n1 \\le a_i \\le 10^9",
    "The input is given in the following format:\n\nn\na_1 a_2 \\ldots a_n\n\nConstraints\n1 ≤ n ≤ 2×10^5\n1 ≤ a_i ≤ 10^9",
];

#[test]
fn a_list_reads_the_same_in_every_form() {
    for input in LISTS {
        assert_eq!(read(&page(input), "3/5 1 4"), (LIST.into(), vec![]), "{input}");
    }
    let html =
        "<html><script>var Input = 1;</script><h2>Input</h2><p>The first line contains <i>n</i> \
        (1&nbsp;&le;&nbsp;<i>n</i> &le; 2&middot;10<sup>5</sup>).\
        <p>The second line contains <i>n</i> integers <i>a</i><sub><i>i</i></sub> (1 &le; \
        <i>a</i><sub>i</sub> &le; 10<sup>9</sup>).<h2>Output</h2><p>Print it.";
    let tex = format!(
        "\\problemname{{A}}\nA story.\n\\section*{{Input}}\n{}\n\\section*{{Output}}\nPrint it.",
        LISTS[0]
    );
    assert_eq!([html, &tex].map(|page| read(page, "3/5 1 4").0), [LIST; 2]);
}

#[test]
fn each_line_of_a_list_of_limits_stands_alone() {
    let input = "n\na1 a2 … an\nConstraints\n1≤n≤2⋅105\n−109≤ai≤109";
    assert_eq!(read(&page(input), "3/5 -1 4"), ("n: 1..2e5 / a[n]: -1e9..1e9".into(), vec![]));
}

#[test]
fn a_field_with_a_negative_limit_is_no_text() {
    let input =
        "The first line contains $q$ ($1 \\le q \\le 9$). Each of the next $q$ lines contains a \
        character and an integer $s_i, x_i$ ($-10^5 \\le x_i \\le 10^5$).";
    let (format, _) = read(&page(input), "2/> 2/< -4");
    assert!(format.ends_with("x: -1e5..1e5"), "{format}");
}

#[test]
fn a_line_with_a_number_is_one_line() {
    let input = "The 1st line contains $n$ ($1 \\le n \\le 9$). The $i$-th of the next $n$ lines contains $a_i$ ($1 \\le a_i \\le 9$). \
        The $(n+2)$-th line contains two integers $x$ and $y$ ($1 \\le x, y \\le n$). It is guaranteed that $x$ and $y$ are not equal.";
    let format = "n: 1..9 / repeat n /   a: 1..9 / x: 1..n  y: 1..n != x";
    assert_eq!(read(&page(input), "2/5/7/1 2"), (format.into(), vec![]));
}

#[test]
fn the_name_of_some_digits_is_no_letter_of_theirs() {
    let input =
        "The first line contains $n$ ($1 \\le n \\le 9$). The second line contains $n$ digits \
        without spaces, the array of digits $d$.";
    let (format, _) = read(&page(input), "3/447");
    assert!(format.ends_with("text n of 0-9"), "{format}");
}

#[test]
fn explained_letters_belong_to_the_text_though_a_number_follows_it() {
    let input =
        "The first line contains $n$ ($1 \\le n \\le 9$). Each of the next $n$ lines contains \
        a character $c$ and an integer $w$ ($1 \\le w \\le 9$). Character 'A' stands for an apple, \
        'P' for a pear and 'F' for a fig.";
    let (format, _) = read(&page(input), "2/A 3/P 4");
    assert!(format.contains("c: text 1 of APF"), "{format}");
}

#[test]
fn a_sum_or_an_absolute_value_of_a_constant_is_read_or_quoted() {
    for bound in ["∑-1", "|9|", "\\max 9"] {
        let input = format!("The only line contains $n$ ($1 \\le n \\le {bound}$).");
        let (format, quoted) = read(&page(&input), "5");
        assert!(format == "n: 1..9" || quoted.len() == 1, "{bound}: {format}");
    }
}

#[test]
fn chains_sums_and_rules_in_words_are_tied_to_their_fields() {
    for (input, sample, expected) in [
        ("The only line contains two integers n and k (1 ≤ k < n ≤ 2·10^5).", "5 2", "n: 2..2e5  k: 1..n-1"),
        ("The first line contains two integers n and m (1 ≤ n·m ≤ 10^6).", "2 3", "n: 1..1e6  m: 1..1e6/n"),
        (
            "The first line contains the number of test cases t (1 ≤ t ≤ 100). \
                Each test case contains two integers n and q (1 ≤ n, q ≤ 10^5). \
             It is guaranteed that the sum of n and the sum of q over all test cases do not exceed 2·10^5.",
            "2/3 4/5 6",
            "t: 1..100 / repeat t /   n: 1..1e5  q: 1..1e5 /   sum n <= 2e5 /   sum q <= 2e5",
        ),
        ("The first line has n (1 ≤ n ≤ 9). The second line has n distinct integers a_i (0 ≤ a_i < \
            50).", "2/7 3", "n: 1..9 / a[n]: 0..49 distinct"),
        ("The first line has n (1 ≤ n ≤ 9). The second line has n integers a_1, …, a_n (1 ≤ a_1 < a_2 < \
            … < a_n ≤ 99).", "2/3 7", "n: 1..9 / a[n]: 1..99 increasing"),
        ("The first line has n (1 ≤ n ≤ 9). The second line has a permutation p_1, …, p_n.", "2/2 1", "n: 1..9 / p[n]: 1..n permutation"),
        ("The first line has n (1 ≤ n ≤ 9). The second line has n integers a_i (a_i = -1 or 1 ≤ a_i ≤ \
            n).", "2/-1 2", "n: 1..9 / a[n]: -1..n != 0"),
        ("The only line contains two positive integers n and k (1 ≤ n ≤ 9, 0 ≤ k ≤ n). \
            It is guaranteed that n is even.", "4 2", "n: 1..9 even  k: 0..n"),
        (
"The first line has n (1 ≤ n ≤ 9). Each of the next n lines has l and r (1 ≤ l, r ≤ 99). All the segments' endpoints are distinct.",
"2/1 4/2 3",
"n: 1..9 / repeat n /   l: 1..99 distinct  r: 1..99 distinct not in l",
),
("The only line contains a string s (1 ≤ |s| ≤ 100) of lowercase English letters.", "abc", "s: text 1..100 of a-z"),
        (
            "The first line has n (1 ≤ n ≤ 9). Each of the next n lines has a pair of distinct integers x_i, y_i (|x_i|, |y_i| ≤ 50).",
            "1/3 -4",
            "n: 1..9 / repeat n /   x: -50..50  y: -50..50 != x",
        ),
    ] {
        let (format, promises) = read(&page(input), sample);
        assert_eq!((format.replace(&format!("{}..", -i64::MAX), ".."), promises), (expected.into(), vec![]), "{input}");
    }
}

#[test]
fn values_are_found_however_loosely_they_are_brought_in() {
    let (start, rows) = ("The first line has n (1 ≤ n ≤ 9).", "n: 1..9 / repeat n /   ");
    for (input, sample, expected) in [
        ("Each game is described by two integers a, b (1 ≤ a, b ≤ 50).", "1/3 4", "a: 1..50  b: 1..50"),
        ("Next n lines contain two integers each, a_i, b_i (1 ≤ a_i, b_i ≤ 50).", "1/3 4", "a: 1..50  b: 1..50"),
        ("Next n lines contain pairs of integers. The i-th line contains integers a_i, b_i (1 ≤ a_i, \
            b_i ≤ 50).", "1/3 4", "a: 1..50  b: 1..50"),
        ("In each of the next n lines there is a pair of integers a_i, b_i (|a_i|, |b_i| ≤ 50).", "1/3 4", "a: -50..50  b: -50..50"),
        ("Next n lines describe \"Blue Moon\" cars. The i-th of them contains two integers a_i, \
            b_i (1 ≤ a_i, b_i ≤ 50).", "1/3 4", "a: 1..50  b: 1..50"),
    ] {
        let read = read(&page(&format!("{start} {input}")), sample);
        assert_eq!(read, (format!("{rows}{expected}"), vec![]), "{input}");
    }
    let input = "The only line contains a single integer (2 ≤ n ≤ 9).";
    assert_eq!(read(&page(input), "4"), ("n: 2..9".into(), vec![]));
    let input =
        "The first line contains the string. The second line contains an integer k (1 ≤ k ≤ 9).";
    assert!(read(&page(input), "abc/4").0.ends_with(" / k: 1..9"));
    let input = format!("{start} The second line contains n digits a_1, …, a_n.");
    assert_eq!(read(&page(&input), "3/1 0 7"), ("n: 1..9 / a[n]: 0..9".into(), vec![]));
}

#[test]
fn parents_before_their_children_keep_the_promise_of_a_tree_and_no_more() {
    let quoted = |promise: &str| {
        let input = "The first line has n (2 ≤ n ≤ 9). The second line has n-1 integers p_2, …, p_n (1 ≤ p_i < i).";
        read(&page(&format!("{input} It is guaranteed that {promise}.")), "3/1 1").1.len()
    };
    assert_eq!([quoted("the graph is a tree"), quoted("the graph is a binary tree")], [0, 1]);
}

#[test]
fn several_values_on_a_line_are_not_taken_for_a_sentence() {
    let input = "The input has exactly one line, consisting of an integer and a string. The integer is n (2 ≤ n ≤ 9).";
    assert!(read(&page(input), "3 ab").0.starts_with("n: 2..9  "));
    let input =
        "The first line has n and k (1 ≤ n, k ≤ 9). The second line has a string s of n letters. \
        The third line has k space-separated letters c_1, …, c_k.";
    let statement = Statement::read(&page(input)).unwrap();
    let format = statement.own_layout(&[b"3 2\nabc\na b"]).unwrap().format.to_string();
    assert!(format.contains("c[k]"), "{format}");

    let is_read =
        |input: &str| Statement::read(&page(input)).unwrap().own_layout(&[b"to be"]).is_some();
    assert!(is_read("The only line has a string s of letters and spaces."));
    assert!(!is_read("The only line has a string s of letters."));
}

#[test]
fn a_promise_that_says_more_than_was_read_is_quoted() {
    let list =
        "The first line has n (1 ≤ n ≤ 9). The second line has n integers a_i (0 ≤ a_i ≤ 9).";
    for promise in [
        "the numbers are distinct and not sorted",
        "there is a positive x such that all a_i + x are squares",
        "no two have more than one common digit",
    ] {
        let (_, quoted) = read(&page(&format!("{list} It is guaranteed that {promise}.")), "2/2 1");
        assert_eq!(quoted.len(), 1, "{promise}");
    }
    let story = format!("There is at least one zero in the given array.\n{}", page(list));
    assert_eq!(read(&story, "2/0 1"), ("n: 1..9 / a[n]: 0..9 some = 0".into(), vec![]));
}

#[test]
fn equal_lengths_are_kept_or_quoted() {
    let read_texts = |input: &str| {
        let promise =
            "It is guaranteed that they consist of lowercase letters and have the same length.";
        read(&page(&format!("{input} {promise}")), "ab/cd")
    };
    let (format, quoted) =
        read_texts("The first line has a string s. The second line has a string t.");
    assert!(format.ends_with("t: text len(s) of a-z") && quoted.is_empty(), "{format}");
    assert_eq!(read_texts("Each of the first two lines has a string s.").1.len(), 1);
}

#[test]
fn a_promise_that_is_not_understood_is_kept_word_for_word() {
    let (_, promises) = read(
        &page("The only line has n (1 ≤ n ≤ 9). It is guaranteed that an answer exists."),
        "4",
    );
    assert_eq!(promises, ["It is guaranteed that an answer exists."]);
}

#[test]
fn a_rule_that_a_sample_breaks_is_dropped() {
    let statement = Statement::read(&page("The only line has n (1 ≤ n ≤ 9).")).unwrap();
    let mut layout = statement.own_layout(&[b"12"]).unwrap();
    layout.format.fields[0].set_kind(Kind::Integer);
    let dropped = statement.constraints(&layout, &[b"3", b"12"]).dropped;
    assert_eq!(
        (layout.format.show_constraint(&dropped[0].0), dropped[0].1, dropped.len()),
        ("n <= 9".into(), 1, 1)
    );
}

const COPIED: &str = "B. Halves\ntime limit per test1.5 seconds\nmemory limit per test64 megabytes\n\
    A story.\n\nInput\nThe only line contains n (1≤n≤109).\n\n\
    Output\nPrint YES or NO, in any case, and a number with an absolute error of at most 10−6. \
    If there are multiple answers, print any of them.\n\n\
    Examples\nInputCopy\n4\nOutputCopy\nYES 2.0\nInputCopy\n7\nOutputCopy\nNO 3.5\nNote\nThat is all.\n";

#[test]
fn samples_limits_and_the_way_to_compare_are_read() {
    let Statement { samples, judging, .. } = Statement::read(COPIED).unwrap();
    let samples: Vec<(&str, &str)> = samples
        .iter()
        .map(|(input, answer)| (input.trim(), answer.as_ref().unwrap().trim()))
        .collect();
    assert_eq!(samples, [("4", "YES 2.0"), ("7", "NO 3.5")]);
    assert_eq!(
        (judging.seconds, judging.megabytes, judging.ignores_case),
        (Some(1.5), Some(64), true)
    );
    assert!(judging.any_answer.is_some() && (judging.tolerance.unwrap() - 1e-6).abs() < 1e-12);
    let one_answer =
        COPIED.replace("print any of them", "print the lexicographically smallest one");
    assert_eq!(Statement::read(&one_answer).unwrap().judging.any_answer, None);
}

#[test]
fn an_array_in_a_condition_or_an_example_is_not_what_is_asked_for() {
    let judging = |output: &str| {
        Statement::read(&page(LISTS[0]).replace("Print the answer.", output)).unwrap().judging
    };
    for one in [
        "Print YES if there is such an array, and NO otherwise.",
        "Print YES or NO. Any case will do (for example, yEs).",
        "Print YES if the sequence can be sent, and NO otherwise.",
        "If b is the mean of the integers, print Yes; otherwise, print No.",
        "Print the minimum score after arranging the items in any order.",
    ] {
        assert!(!judging(one).may_have_other_answers, "{one}");
    }
    for open in [
        "If it is possible, print YES and the array.",
        "Print the number of moves $k$ ($0 \\le k \\le 9$). Then print the moves, one on a line.",
        "Print the least cost. In the second line print the way itself.",
        "Print two lines with a and b. Both must have length no more than 90.",
        "Print n integers, so that their score is maximized.",
        "Print the minimum number of cuts. Then print the indices of the shortest pieces.",
        "Print NO, or YES and $x_1, \\ldots, x_n$. You may print the answer in any case.",
        "Print two integers a and b. If no pair will do, print \"-1\".",
        "Print x and y, the numbers of the two boxes. They must satisfy x + y = n. If there are none, print NO.",
    ] {
        assert!(judging(open).may_have_other_answers, "{open}");
    }
    assert!(judging("Print a string: any word satisfying the rules.").any_answer.is_some());
    assert!(judging("Print YES, and then one of the possible words.").any_answer.is_some());
}

#[test]
fn a_description_with_very_many_values_gives_no_layout() {
    let has_a_layout = |lines: usize| {
        let statement = Statement::read(&page(&"The next line has an integer. ".repeat(lines)));
        statement.unwrap().own_layout(&["7\n".repeat(lines).as_bytes()]).is_some()
    };
    assert!(has_a_layout(5) && !has_a_layout(400));
}

#[test]
fn a_long_description_that_the_sample_does_not_fit_causes_no_panic() {
    for part in [
        "The next line has an integer. ",
        "The next n lines describe cats. The next line has k. ",
        "\nA_1\n⋮\nN",
    ] {
        for times in [40, 70, 400] {
            let input =
                format!("In this format, the first line has n (1 ≤ n ≤ 9). {}", part.repeat(times));
            assert!(Statement::read(&page(&input)).unwrap().own_layout(&[b"\n"]).is_none());
        }
    }
}

#[test]
fn a_page_that_is_too_large_or_has_no_input_is_refused() {
    let error = |page: &str| Statement::read(page).err().unwrap().to_string();
    assert_eq!(error(&"a".repeat(MOST_BYTES + 1)), "it is above the limit of 4 MiB");
    assert_eq!(error("Once upon a time."), "it has no section on the input");
}

#[test]
fn what_is_read_from_a_mangled_page_keeps_the_sample() {
    let (mut rng, mut layouts) = (random_stream(1, 0), 0);
    let pages = if std::env::var_os("CI").is_some() { 3000 } else { 500 };
    for _ in 0..pages {
        let mut text: Vec<char> = page(LISTS.choose(&mut rng).unwrap()).chars().collect();
        for _ in 0..rng.random_range(1..5) {
            let (donor, at) = (LISTS.choose(&mut rng).unwrap(), rng.random_range(0..text.len()));
            let graft = donor.chars().skip(rng.random_range(0..100)).take(rng.random_range(0..12));
            text.splice(at..text.len().min(at + rng.random_range(0..6)), graft);
        }
        let (page, sample) = (String::from_iter(text), &b"3\n5 1 4\n"[..]);
        let Ok(statement) = Statement::read(&page) else { continue };
        if let Some(layout) = statement.own_layout(&[sample]) {
            let reading = statement.constraints(&layout, &[sample]);
            assert!(layout.format.with(reading.constraints.iter()).accepts(sample), "{page}");
            layouts += 1;
        }
    }
    assert!(layouts > pages / 3, "{layouts}");
}

#[test]
fn a_formula_that_restates_an_unread_clause_is_kept() {
    let input = "The first line contains n (1 ≤ n ≤ 9). The second line contains n integers t_i (1 ≤ t_i ≤ 9). \
        The guests came one by one, that is, t_i < t_{i+1} for all integer i (1 ≤ i < n).";
    assert_eq!(read(&page(input), "2/1 3").0, "n: 1..9 / t[n]: 1..9 increasing");
}

#[test]
fn a_digit_before_a_subscript_is_a_part_of_the_name() {
    let input = "The first line contains $q$ ($1 \\le q \\le 9$). Each of the next $q$ lines contains two integers \
        $r1_i$ and $r2_i$ ($1 \\le r1_i \\le r2_i \\le 7$).";
    assert_eq!(
        read(&page(input), "1/2 3"),
        ("q: 1..9 / repeat q /   r1: 1..7  r2: r1..7".into(), vec![])
    );
}

#[test]
fn a_second_picture_shows_each_query() {
    let input = "The input is given in the following format:\n\nQ\nquery_1\n⋮\nquery_Q\n\n\
        Each query is in this format:\n\nL R\n\nConstraints\n1 ≤ Q ≤ 9\n1 ≤ L ≤ R ≤ 7";
    assert_eq!(
        read(&page(input), "1/2 3"),
        ("Q: 1..9 / repeat Q /   L: 1..7  R: L..7".into(), vec![])
    );
}

#[test]
fn pictures_of_cases_tables_triangles_and_rows_of_several_lines() {
    let pictures = [
        (
            "T\n\nThen T test cases follow, in this format:\n\nA B",
            "2/1 2/3 4",
            "T / repeat T / A B",
        ),
        (
            "T\n$\\rm{Case}_1$\n⋮\n${\\rm Case}_T$\n\nA case is:\n\nA B",
            "2/1 2/3 4",
            "T / repeat T / A B",
        ),
        ("H W\nA_{11} … A_{1W}\n⋮\nA_{H1} … A_{HW}", "1 2/3 4", "H W / repeat H / A[W]"),
        ("N\nA_{1,1}\n⋮\nA_{N,1} … A_{N,N}", "2/5/6 7", "N / repeat N / A[i]"),
        ("N\nA_{1,2} … A_{1,N}\n⋮\nA_{N-1,N}", "3/5 6/7", "N / repeat N-1 / A[N-i]"),
        (
            "N\nC_1\nA_{1,1} … A_{1,C_1}\n⋮\nC_N\nA_{N,1} … A_{N,C_N}",
            "2/1/5/2/6 7",
            "N / repeat N / C / A[C]",
        ),
    ];
    for (picture, sample, layout) in pictures {
        let (format, _) =
            read(&page(&format!("The input is given in this format:\n\n{picture}")), sample);
        let names = format.split(' ').filter(|word| !word.is_empty() && !word.contains(".."));
        assert_eq!(names.collect::<Vec<_>>().join(" ").replace(':', ""), layout);
    }
}

#[test]
fn an_unread_clause_hints_at_a_rule_that_the_sample_keeps() {
    let presumed = |clause: &str, sample: &str| -> Vec<String> {
        let input =
            "The first line has n (2 ≤ n ≤ 9). The second line has n-1 integers p_i (1 ≤ p_i ≤ n).";
        let (layout, reading) = layout_and_reading(&page(&format!("{input} {clause}")), sample);
        assert_eq!(reading.unread.len(), 1, "{clause}");
        reading.presumed.iter().map(|own| layout.show_constraint(own)).collect()
    };
    let different = "The owls chose different nests for the night.";
    assert_eq!(presumed(different, "4\n3 1 2\n"), ["p distinct"]);
    assert_eq!(presumed(different, "4\n3 1 3\n"), [""; 0]);
    let connected = "It is guaranteed that each owl is connected with the first nest.";
    assert_eq!(presumed(connected, "4\n3 1 3\n"), ["p parents"]);
    assert_eq!(presumed(connected, "4\n3 2 1\n"), [""; 0]);
}

#[test]
fn at_most_one_edge_hints_at_a_simple_graph_or_else_at_distinct_edges() {
    let presumed = |sample: &str| -> Vec<Constraint> {
        let input =
            "The first line has n and m (2 ≤ n, m ≤ 9). Each of the next m lines has u and v \
            (1 ≤ u, v ≤ n). By an old law, at most one ferry connects two islands.";
        layout_and_reading(&page(input), sample).1.presumed
    };
    assert!(matches!(presumed("3 2\n1 2\n2 3\n")[..], [Constraint::Rule(_, Rule::Simple)]));
    assert!(matches!(presumed("3 2\n1 2\n2 1\n")[..], [Constraint::Rule(_, Rule::Distinct)]));
}

#[test]
fn a_list_of_what_is_wanted_promises_nothing() {
    let quotes = |lead: &str| {
        let story = format!("{lead}\n\nAll n are distinct;\n\nThere is at least one red edge.\n");
        read(&(story + &page("The line has n (1 ≤ n ≤ 9).")[8..]), "3").1.len()
    };
    assert_eq!(quotes("Colour the edges such that:"), 0);
    assert_eq!(quotes("It is known that:"), 2);
}

#[test]
fn a_quote_has_no_commands_for_fonts_or_lists() {
    let input =
        "The line has $n$ ($1 \\le n \\le 9$). The word $\\texttt{abc}$ \\emph{never} divides $n$.";
    assert_eq!(read(&page(input), "3").1, ["The word abc never divides n."]);
}

#[test]
fn an_optimum_is_seen_however_it_is_asked_for() {
    let has_lead = |output: &str| {
        let page = page(LISTS[0]).replace("Print the answer.", output);
        Statement::read(&page).unwrap().judging.has_unique_lead
    };
    assert!(has_lead("Print the maximum number of stones. Then print any way to take them."));
    assert!(has_lead("Output exactly one integer — the smallest cost."));
    assert!(has_lead("Print the size of the largest subset. Then print the subset."));
    assert!(!has_lead("Print the indices of the maximum number of stones."));
}

#[test]
fn limits_under_conditions_on_a_rows_first_number_make_commands() {
    let input = "The input is given in the following format:\n\nQ\nT_1 X_1\n\\vdots\nT_Q X_Q\n\nConstraints\n\
        1 ≤ Q ≤ 9.\nT_i is 1 or 2.\nIf T_i = 1, then 0 ≤ X_i ≤ 5.\nIf T_i = 2, then 3 ≤ X_i ≤ 8.";
    let format = "Q: 1..9 / repeat Q /   one of /     \"1\"  X: 0..5 /     \"2\"  X: 3..8";
    assert_eq!(read(&page(input), "2/1 0/2 8"), (format.into(), vec![]));
}
