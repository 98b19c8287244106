//! `stress` and `judge` with a problem's statement, and how sure a finding is.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;

const PAGE: &str = "A. Largest\ntime limit per test1 second\nmemory limit per test128 megabytes\nFind the largest value.\n\n\
    Input\nThe first line contains n (1≤n≤2⋅105).\nThe second line contains n integers a1,a2,…,an (−100≤ai≤100).\n\n\
    Output\nPrint the largest.\n\nExample\nInputCopy\n3\n4 9 2\nOutputCopy\n9\n";
const RIGHT: &str = "read n; tr ' ' '\\n' | sort -n | tail -1";
const WRONG: &str = "read n; (echo 0; tr ' ' '\\n') | sort -n | tail -1";

fn desk_with(page: &str) -> Desk {
    let desk = Desk::new();
    desk.write("page.txt", page).write("right.sh", RIGHT).write("wrong.sh", WRONG);
    desk
}

#[test]
fn a_pasted_statement_is_kept_and_gives_a_certain_finding() {
    let desk = desk_with(PAGE);
    let mut command = assert_cmd::Command::from_std(
        desk.process("stress 'sh wrong.sh' 'sh right.sh' --statement - --seed 1"),
    );
    command.write_stdin(PAGE).assert().code(1).stdout(contains("not certain").not());
    assert_eq!(
        (desk.read("wrong.statement.txt"), desk.read("failures/case-1.in")),
        (PAGE.into(), "1\n-1\n".into())
    );
    assert_eq!(
        desk.json("stress 'sh wrong.sh' 'sh right.sh' --seed 1", 1)["failure"]["certain"],
        true
    );
}

#[test]
fn a_paste_never_replaces_a_kept_statement() {
    let desk = desk_with(PAGE);
    desk.write("statement.txt", "mine");
    assert_cmd::Command::from_std(desk.process("stress --print-format --statement -"))
        .write_stdin(PAGE)
        .assert()
        .success();
    assert_eq!(desk.read("statement.txt"), "mine");
}

#[test]
fn the_printed_format_says_what_was_read_and_a_limit_corrects_it() {
    let desk = desk_with(PAGE);
    desk.run("stress --print-format --statement page.txt")
        .success()
        .stdout("n: 1..2e5        # read\na[n]: -100..100  # read\n");
    desk.run("stress --print-format --statement page.txt --limit '1 <= a <= n'")
        .stdout(contains("a[n]: 1..min(100, n)").and(contains("from --limit")));
    desk.run("stress --print-format --statement page.txt --limit 'b <= 5'")
        .code(2)
        .stderr(contains("`b`"));
}

#[test]
fn a_guess_is_said_in_the_first_line_with_the_next_step() {
    let desk = desk_with(PAGE);
    desk.write("tests/1.in", "3\n-4 9 2\n").write("tests/1.out", "9\n");
    let report = crate::stdout(desk.run("stress 'sh wrong.sh' 'sh right.sh' --seed 1").code(1));
    assert!(
        report.lines().next().unwrap().contains("not certain: the format is guessed")
            && report.contains("--statement -"),
        "{report}"
    );
}

#[test]
fn a_promise_that_is_not_understood_is_quoted() {
    let desk = desk_with(
        &PAGE.replace("\n\nOutput", " It is guaranteed that the array is lucky.\n\nOutput"),
    );
    let failure = &desk.json("stress 'sh wrong.sh' 'sh right.sh' --statement page.txt --seed 1", 1)
        ["failure"];
    assert_eq!(
        (&failure["certain"], &failure["promises"][0]),
        (&false.into(), &"It is guaranteed that the array is lucky.".into())
    );
}

#[test]
fn where_any_answer_will_do_only_its_existence_is_compared() {
    let desk = desk_with(&PAGE.replace(
        "Print the largest.",
        "Print a value, or -1 if there is none. If there are multiple answers, print any of them.",
    ));
    let line = "'echo 9' --statement page.txt --seed 1 --cases 30";
    desk.run(&format!("stress 'echo 4' {line}"))
        .success()
        .stderr(contains("any right answer will do"));
    desk.run(&format!("stress 'echo -1' {line}"))
        .code(1)
        .stdout(contains("whether an answer exists"));
}

#[test]
fn judge_takes_the_samples_and_the_limits_and_flags_win() {
    let desk = desk_with(PAGE);
    desk.write("statement.md", PAGE);
    desk.run("judge 'sh right.sh'").success().stderr(contains(
        "from statement.md: 1 sample; the time limit of 1 s; the memory limit of 128 MiB",
    ));
    desk.run("judge 'sh right.sh' --time-limit 3").success().stderr(contains("time limit").not());
}

#[test]
fn a_page_that_cannot_be_read_gets_a_note_and_the_learner() {
    let desk = desk_with("Once upon a time.");
    desk.write("tests/1.in", "3\n4 9 2\n");
    desk.run("stress --print-format --statement page.txt")
        .success()
        .stdout(contains("a[n]"))
        .stderr(contains("not used as a statement"));
}

#[test]
fn a_format_beside_the_solution_needs_no_flag_unless_it_is_empty() {
    let desk = desk_with(PAGE);
    desk.write("tests/1.in", "3\n4 9 2\n").write("wrong.format", "n: 1..9\na[n]: -9..9");
    assert_eq!(
        desk.json("stress 'sh wrong.sh' 'sh right.sh' --seed 1", 1)["failure"]["certain"],
        true
    );
    desk.write("wrong.format", "")
        .run("stress 'sh wrong.sh' --print-format")
        .success()
        .stdout(contains("guessed"));
}

#[test]
fn written_inputs_overwrite_nothing() {
    let desk = desk_with(PAGE);
    desk.write("out/2.in", "mine")
        .run("stress --statement page.txt --write out --cases 12")
        .success();
    assert_eq!(
        (std::fs::read_dir(desk.path("out")).unwrap().count(), desk.read("out/2.in")),
        (13, "mine".into())
    );
}

#[test]
fn the_limit_on_a_commands_number_is_no_open_promise() {
    let desk = Desk::new();
    let page = "Input\nThe first line has q (1 ≤ q ≤ 9). Each of the next q lines contains an integer t (1 ≤ t ≤ 2).\n\
        \"1 x\" (1 ≤ x ≤ 50) adds x.\n\"2 l r\" (1 ≤ l ≤ r ≤ 50) counts.\nOutput\nPrint the counts.";
    desk.write("page.txt", page)
        .write("tests/1.in", "3\n1 5\n2 1 7\n1 9\n")
        .write("tests/1.out", "1");
    desk.run("stress --tests tests --statement page.txt --print-format")
        .success()
        .stdout(contains("\"2\"").and(contains("r: l..50")).and(contains("Not understood").not()));
}

#[test]
fn a_difference_in_the_last_digits_is_not_certain() {
    let desk = desk_with(PAGE);
    desk.write("wrong.sh", format!("({RIGHT}) | sed 's/^-.*/&.0000000001/'"));
    let failure = &desk.json("stress 'sh wrong.sh' 'sh right.sh' --statement page.txt --seed 1", 1)
        ["failure"];
    assert_eq!(failure["certain"], false);
    assert_eq!(failure["doubt"], "the judge may allow so small a difference");
}

fn paste(desk: &Desk, line: &str, text: &str) -> assert_cmd::assert::Assert {
    let command = desk.process(&format!("{line} --statement -"));
    assert_cmd::Command::from_std(command).write_stdin(text).assert()
}

#[test]
fn each_solution_keeps_its_own_page_and_its_own_cases() {
    let (desk, other) =
        (desk_with(PAGE), PAGE.replace("4 9 2\nOutputCopy\n9", "5 9 2\nOutputCopy\n2"));
    desk.write("least.sh", RIGHT.replace("tail", "head")).write("mine.txt", "1\n7\n");
    paste(&desk, "judge 'sh right.sh'", PAGE).success();
    desk.run("judge 'sh right.sh' --input mine.txt --add").success();
    paste(&desk, "judge 'sh least.sh'", &other).success();
    assert_eq!(desk.verdicts("judge 'sh least.sh'", 0), "sample-1:AC");
    desk.run("judge 'sh least.sh' --input mine.txt --add").success();
    for solution in ["least", "right"] {
        let verdicts = desk.verdicts(&format!("judge 'sh {solution}.sh'"), 0);
        assert_eq!(verdicts, "my:UNCHECKED sample-1:AC");
    }
}

#[test]
fn a_new_paste_takes_the_place_of_the_old_and_its_replay_line_works() {
    let desk = desk_with(PAGE);
    let old = PAGE.replace("−100≤", "1≤");
    desk.write("statement.txt", &old);
    desk.run("judge 'sh wrong.sh'").success().stderr(contains("from statement.txt"));
    paste(&desk, "judge 'sh wrong.sh'", &old).success();
    let line = "stress 'sh wrong.sh' 'sh right.sh' --seed 1 --json --save out";
    let report: serde_json::Value =
        serde_json::from_str(&crate::stdout(paste(&desk, line, PAGE).code(1))).unwrap();
    assert_eq!(
        (desk.read("wrong.statement.txt.bak"), desk.read("statement.txt")),
        (old.clone(), old)
    );
    desk.run(report["failure"]["replay"].as_str().unwrap()).code(1);
}

#[test]
fn an_address_or_source_code_is_refused_and_not_kept() {
    let desk = desk_with(PAGE);
    desk.write("tests/1.in", "3\n4 9 2\n").write("tests/1.out", "9");
    let code = "#include <cstdio>\nint main() { for (int i = 1; i <= 9; i++); }";
    for (text, cause) in [
        ("https://example.com/problem/1/A\n", "an address"),
        (code, "source code"),
        ("n = int(input())\nprint(1 <= n <= 9)", "source code"),
        ("\n", "nothing"),
    ] {
        paste(&desk, "stress 'sh right.sh'", text).code(2).stderr(contains(cause));
        assert!(!desk.path("right.statement.txt").exists());
    }
    // One that an earlier release has kept hides no other.
    desk.write("statement.txt", code).write("statement.md", PAGE);
    desk.run("judge 'sh right.sh'").success().stderr(contains("from statement.md"));
}

#[test]
fn a_case_that_is_no_valid_input_is_named_and_overrules_nothing() {
    let (without_samples, _) = PAGE.split_once("Example").unwrap();
    for page in [PAGE, without_samples, ""] {
        for stray in ["", "4\n1 2\n", "2\n1 2 3 4 5\n", "1\n777\n"] {
            let desk = desk_with(PAGE);
            desk.write("tests/1.in", "3\n4 9 2\n").write("tests/1.out", "9\n");
            desk.write("tests/2.in", "5\n1 3 1 2 8\n").write("tests/2.out", "8\n");
            if !page.is_empty() {
                desk.write("statement.md", page);
            } else if stray.contains("777") {
                continue;
            }
            let line = "stress 'sh right.sh' --print-format";
            let format = crate::stdout(desk.run(line).success());
            desk.write("tests/my.in", stray).write("tests/my.out", "123");
            desk.run(line).stdout(format).stderr(contains("my.in is left out"));
            desk.run("stress 'sh right.sh' 'sh right.sh' --cases 2").success();
        }
    }
}

#[test]
fn a_case_of_the_users_own_does_not_push_the_statement_aside() {
    let desk = desk_with(PAGE);
    desk.write("statement.md", PAGE).write("tests/my.in", "");
    let failure = &desk.json("stress 'sh wrong.sh' 'sh right.sh' --seed 1", 1)["failure"];
    assert_eq!(failure["certain"], true);
}

#[test]
#[ignore = "slow"]
fn a_pass_gives_the_share_on_which_the_reference_crashed_and_none_at_all_is_an_error() {
    let desk = desk_with(PAGE);
    let crashing = |when: &str| {
        desk.write("ref.sh", format!("read n; {when} && echo oops >&2 && exit 3\n{}", &RIGHT[8..]));
        desk.run("stress 'sh right.sh' 'sh ref.sh' --statement page.txt --seed 1 --cases 30")
    };
    crashing("[ $n -lt 3 ]")
        .success()
        .stdout(
            contains("%) could not be used")
                .and(contains("oops"))
                .and(contains("input:\n        1\n")),
        )
        .stderr(contains("--files").not());
    crashing("read a; [ \"$a\" = '4 9 2' ] && echo 9 && exit; true")
        .code(2)
        .stderr(contains("nothing was compared").and(contains("oops")));
}

#[test]
fn a_pass_says_what_was_not_compared_and_which_limits_are_guesses() {
    let page = PAGE
        .replace("Print the largest.", "If there are multiple answers, print any of them.")
        .replace(" (−100≤ai≤100)", "");
    let line = "stress 'echo 4' 'echo 9' --statement page.txt --seed 1 --cases 30";
    let report = crate::stdout(desk_with(&page).run(line).success());
    assert!(!report.contains("were compared") && report.contains("Of 30, 30 differed"), "{report}");
    let last = report.lines().last().unwrap();
    assert!(
        last.contains("guessed") && last.contains("a <= ") && !last.contains("n <="),
        "{report}"
    );
}

#[test]
fn a_finding_from_the_users_generator_gets_one_clause_on_validity() {
    let desk = desk_with(PAGE);
    desk.write("gen.sh", "echo 2; echo -$1 -7");
    let line = "stress 'sh wrong.sh' 'sh right.sh' --generator 'sh gen.sh' --seed 1 --cases 3";
    desk.run(line)
        .code(1)
        .stdout(contains("the input is not validated").and(contains("Next:").not()));
}
