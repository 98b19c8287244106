//! The contest loop: what `judge` shows, one's own input, and settings.

use crate::Desk;
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

fn typed(desk: &Desk, line: &str, text: &str) -> Assert {
    assert_cmd::Command::from_std(desk.process(line)).write_stdin(text).assert()
}

pub fn with_case(input: &str, answer: &str) -> Desk {
    let desk = Desk::new();
    desk.write("tests/1.in", input).write("tests/1.out", answer);
    desk
}

fn shown(desk: &Desk, line: &str, columns: usize) -> String {
    String::from_utf8(
        desk.process(line).env("COLUMNS", columns.to_string()).output().unwrap().stdout,
    )
    .unwrap()
}

#[test]
fn a_failure_is_shown_side_by_side_with_every_difference_marked() {
    let desk = with_case("x\n1 20 3 4\n", "x\n1 2 3 5\n");
    let wide =
        "    Input       Expected    Found\n    x           x           x\n    1 20 3 4    1 2 3 \
        5     1 20 3 4\n                  ^   ^       ^^   ^\n";
    assert!(shown(&desk, "judge --solution cat", 80).contains(wide));
    assert!(shown(&desk, "judge --solution cat", 30)
        .contains("    1 20 3 4\n\n    Expected    Found\n"));
}

#[test]
fn a_long_output_is_clipped_around_its_differences() {
    let text = |odd: &str| {
        format!(
            "{}{}{odd} {}\n{}",
            "x\n".repeat(500),
            "10 ".repeat(900),
            "10 ".repeat(900),
            "x\n".repeat(500)
        )
    };
    let report = shown(&with_case(&text("77"), &text("88")), "judge --solution cat", 60);
    assert!(
        report.contains("… line 500:")
            && report.contains("10 77 10")
            && report.contains("10 88 10"),
        "{report}"
    );
    assert!(
        report.lines().count() < 60 && report.lines().all(|line| line.chars().count() <= 60),
        "{report}"
    );
}

#[test]
fn of_many_cases_the_one_that_fails_is_shown() {
    let desk = with_case("3\n2\n5 6\n3\n1 2 4\n1\n9\n", "5\n7\n9\n");
    desk.write("a.sh", "read t; while read n; do read a rest; echo $a; done");
    desk.run("judge 'sh a.sh'").code(1).stdout(
        contains("case 2 of its 3").and(contains("    1 2 4\n")).and(contains("5 6").not()),
    );
}

#[test]
fn cases_with_outputs_of_unequal_lengths_are_told_apart_by_running_them() {
    let input = "4\n2\n5 6\n1\n9\n3\n1 2 4\n1\n8\n";
    let judged = |answer: &str, third: &str| {
        let desk = with_case(input, answer);
        let cases = format!("1) echo NO;; 2) echo YES; echo $a;; 3) {third};;");
        desk.write(
            "a.sh",
            format!("read t; while read n; do read a; case $n in {cases} esac; done"),
        );
        shown(&desk, "judge 'sh a.sh'", 80)
    };
    let report = judged("YES\n5 6\nNO\nYES\n4 2 7\nNO\n", "echo NO");
    assert!(report.contains("case 3 of its 4\n") && report.contains("4 2 7"), "{report}");
    assert!(!report.contains("5 6"), "{report}");

    let report = judged("YES\n5 6\nNO\nYES\n4 2 7\nYES\n8\n", "echo NO");
    assert!(report.contains("case 3 of its 4; its answer may go on"), "{report}");

    let report = judged("YES\n5 6\nNO\nNO\nNO\n", "exit 3");
    assert!(report.contains(" RE ") && report.contains("case 3 of its 4\n"), "{report}");
}

#[test]
fn cases_that_are_right_alone_point_at_what_they_leave_behind() {
    let desk = with_case("3\n2\n5 6\n3\n1 2 4\n1\n9\n", "2\n3\n1\n");
    desk.write("a.sh", "read t; s=0; while read n; do read a; s=$((s + n)); echo $s; done");
    desk.run("judge 'sh a.sh'")
        .code(1)
        .stdout(contains("5 6").and(contains("each of its 3 cases is right alone")));
}

#[test]
fn a_crash_and_an_unchecked_case_show_what_was_printed() {
    let desk = Desk::new();
    desk.write("tests/1.in", "5\n").write("a.sh", "echo halfway; exit $1");
    desk.run("judge 'sh a.sh 3'").code(1).stdout(contains("5        halfway"));
    desk.run("judge 'sh a.sh 0'")
        .success()
        .stdout(contains("UNCHECKED").and(contains("5        halfway")));
    assert_eq!(desk.json("judge 'sh a.sh 0'", 0)["cases"][0]["stdout"], "halfway\n");
}

#[test]
fn close_numbers_and_other_answers_get_their_hints() {
    with_case("0.3333333\n", "0.333333333\n")
        .run("judge --solution cat")
        .stdout(contains("--tolerance 1e-6"));
    with_case("YES\n3 1 2\n", "YES\n1 2 4\n")
        .run("judge --solution cat")
        .stdout(contains("--checker"));
    with_case("1000000001\n", "1000000000\n")
        .run("judge --solution cat")
        .stdout(contains("--tolerance").or(contains("--checker")).not());
}

#[test]
fn a_missing_return_is_named_by_the_compiler_also_from_the_cache_and_by_the_checks() {
    let desk = with_case("", "1\n");
    desk.write(
        "a.cpp",
        "#include <cstdlib>\nint f(int x) { if (x) return 1; }\nint main(int n, \
        char **) { int unused; f(n - 1); abort(); }\n",
    );
    for _ in 0..2 {
        desk.run("judge a.cpp")
            .code(1)
            .stderr(contains("-Wreturn-type").and(contains("unused").not()))
            .stdout(contains("\na.cpp:2:5: error: "));
    }
    desk.run("judge a.cpp --flags -Wall").stderr(contains("-Wunused-variable"));
}

#[test]
fn an_input_of_ones_own_is_run_and_can_be_kept() {
    let desk = with_case("1\n", "1\n");
    desk.write("a.sh", "cat; echo aside >&2").write("mine.txt", "7 8\n");
    desk.run("judge 'sh a.sh' --input mine.txt")
        .success()
        .stdout("7 8\n")
        .stderr(contains("aside").and(contains(" ms")));
    typed(&desk, "judge 'sh a.sh' --input -", "typed\n").success().stdout("typed\n");
    typed(&desk, "judge 'sh a.sh' --input mine.txt --add", "15\n").success();
    typed(&desk, "judge 'sh a.sh' --input mine.txt --add", "=\n").success();
    assert_eq!(desk.verdicts("judge 'sh a.sh'", 1), "1:AC my:WA my-2:AC");
    assert_eq!(desk.verdicts("judge 'sh a.sh' --tests tests/my-2.in", 0), "my-2:AC");
}

#[test]
fn the_user_plays_the_judge_of_an_interactive_problem() {
    let desk = with_case("", "");
    desk.write("tests/problem.json", r#"{"interactive": true}"#)
        .write("a.sh", "echo '? 5'; read reply; echo \"! $reply\"");
    typed(&desk, "judge 'sh a.sh' --input -", "9\n").success().stdout("> ? 5\n> ! 9\n");
}

#[test]
fn problem_json_sets_the_comparison_and_a_slip_is_named() {
    let desk = with_case("yes 0.5001\n", "YES 0.5\n");
    desk.write("tests/problem.json", r#"{"tolerance": 1e-3, "ignoreCase": true}"#)
        .run("judge --solution cat")
        .success();
    desk.write("tests/problem.json", r#"{"tolerence": 1e-3, "batch": 1}"#)
        .run("judge --solution cat")
        .code(1)
        .stderr(contains("was `tolerance` meant?").and(contains("batch").not()));
    desk.write("check.sh", r#"grep -q yes "$2""#)
        .write("tests/problem.json", r#"{"checker": "sh check.sh"}"#)
        .run("judge --solution cat")
        .success();
    desk.write("tests/problem.json", r#"{"timeLimit": 1000, "checker": {"name": "wcmp"}}"#)
        .run("judge --solution cat")
        .code(1)
        .stderr(contains("`checker` is not used"));
}

#[test]
fn saved_failures_are_noted_and_change_no_count() {
    let desk = with_case("1\n", "1\n");
    desk.write("failures/case-1.in", "2\n")
        .write("failures/case-1.out", "3\n")
        .write("failures/case-2.in", "4\n")
        .write("failures/case-2.out", "4\n");
    desk.run("judge --solution cat")
        .success()
        .stdout(contains("1 passed, 0 failed"))
        .stderr(contains("of 2 saved failures, 1 still fails"));
}

#[test]
fn a_bare_call_in_a_problems_folder_says_what_was_meant() {
    with_case("1\n", "1\n")
        .write("b.py", "print(1)")
        .run("judge")
        .success()
        .stderr(contains("run `judge b.py`"));
}

#[test]
fn debugging_output_that_a_judges_build_hides_gets_a_hint_that_works() {
    for (condition, flag) in [("ifndef ONLINE_JUDGE", "-UONLINE_JUDGE"), ("ifdef LOCAL", "-DLOCAL")]
    {
        let desk = with_case("", "");
        let body = format!("#{condition}\nfputs(\"aside\", stderr);\n#endif\n");
        desk.write("a.c", format!("#include <stdio.h>\nint main() {{\n{body}}}\n"));
        let line = "judge a.c --input tests/1.in";
        desk.run(line).stderr(contains(format!("add --flags={flag}")));
        desk.run(&format!("{line} --flags={flag}"))
            .stderr(contains("aside").and(contains("hint").not()));
    }
}

#[test]
fn a_solution_that_stays_silent_while_the_user_plays_the_judge_gets_a_hint() {
    let desk = with_case("", "");
    desk.write("tests/problem.json", r#"{"interactive": true}"#);
    let mut command = desk.process("judge --solution 'head -1' --input -");
    let mut judge = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let notes = BufReader::new(judge.stderr.take().unwrap());
    assert!(notes.lines().any(|line| line.unwrap().contains("does it flush")));
    assert!(judge.wait().unwrap().success());
}

#[test]
fn a_slow_program_can_be_told_from_an_endless_one() {
    let desk = with_case("", "");
    desk.write("a.py", "import sys, time\nwhile time.process_time() < float(sys.argv[1]): pass");
    for (seconds, words) in [(0.65, "it ended after"), (99.0, "it had not ended after 1 s")] {
        let case = &desk.json(&format!("judge 'a.py {seconds}' --time-limit 0.5"), 1)["cases"][0];
        assert_eq!(case["verdict"], "TLE");
        assert!(case["reason"].as_str().unwrap().contains(words), "{case}");
    }
}

#[test]
fn a_checker_that_quotes_the_words_of_an_error_has_not_crashed() {
    for (answer, message) in [
        ("Syntax error", "wrong answer 1st lines differ - expected: 'Syntax error', found: 'x'"),
        ("NameError: a", "expected NameError: a, found x"),
        ("()", "Syntax error in the expression"),
    ] {
        let desk = with_case("x", answer);
        desk.write("check.sh", format!("echo \"{message}\" >&2; exit 1"));
        assert_eq!(desk.verdicts("judge --solution cat --checker 'sh check.sh'", 1), "1:WA");
    }
    for (name, text) in
        [("c.sh", "if then"), ("c.py", "import no_such_module"), ("d.py", "print(x)")]
    {
        let desk = with_case("x", "y");
        let checker = if name == "c.sh" { "sh c.sh" } else { name };
        let line = format!("judge --solution cat --checker '{checker}'");
        assert_eq!(desk.write(name, text).verdicts(&line, 2), "1:FAIL");
    }
}

#[test]
fn a_hacker_cup_solution_may_print_or_write_its_file() {
    let desk = with_case("1\n", "1\n");
    let settings =
        r#"{"input": {"type": "regex"}, "output": {"type": "file", "fileName": "o.txt"}}"#;
    desk.write("tests/problem.json", settings);
    assert_eq!(desk.verdicts("judge --solution cat", 0), "1:AC");
    assert_eq!(desk.verdicts(r#"judge --solution "sh -c 'cat > o.txt; echo done'""#, 0), "1:AC");
    assert_eq!(desk.verdicts("judge 'echo 2'", 1), "1:WA");
}

#[test]
fn a_wrong_answer_that_looks_like_the_right_one_says_how_it_differs() {
    let long = "7\n".repeat(50);
    for (output, answer, flags, words) in [
        ("1\n", "1\n", "--files - o.txt", "stdout does not count"),
        ("1\n", "1\n", "--checker false", "the output is the same as the answer"),
        ("1 2 \n", "1 2\n", "--compare exact", "differ only in white space"),
        (
            &format!("{long}1\n"),
            &format!("{long}2\n"),
            "--checker false",
            "first differ at line 51",
        ),
    ] {
        let desk = with_case(output, answer);
        desk.run(&format!("judge --solution cat {flags}")).code(1).stdout(contains(words));
    }
    with_case("1 2 \n", "1 2\n")
        .run("stress --solution cat --compare exact")
        .code(1)
        .stdout(contains("differ only in white space"));
}

#[test]
fn a_word_that_names_nothing_gets_two_lines_on_what_was_meant() {
    let desk = with_case("", "");
    desk.write("main.py", "");
    for (line, advice) in [
        ("judge main", "was `main.py` meant?"),
        ("stress main.py main", "was `main.py` meant?"),
        ("judge main.py 1", "--tests tests/1.in"),
        ("judge main.py 2", "--time-limit 2"),
        ("judge sarry", "was `sarray` meant?"),
        ("judge zebra", "stress --list"),
    ] {
        let said = crate::stderr(desk.run(line).code(2));
        assert!(said.contains(advice) && said.lines().count() == 2, "{said}");
    }
}

#[test]
fn a_repeated_traceback_is_shown_once_and_hints_break_between_words() {
    let desk = with_case("", "1");
    desk.write("tests/2.in", "").write("tests/2.out", "2").write("a.py", "1 // 0");
    let report = shown(&desk, "judge a.py", 80);
    let (table, place) = report.split_once("fails here:\n").unwrap();
    assert_eq!(table.matches("ZeroDivisionError").count(), 1, "{report}");
    assert!(place.starts_with("a.py:1:1: error: ZeroDivisionError"), "{report}");
    assert!(report.contains("the same error as in case 1"), "{report}");

    let report = shown(&with_case("YES\n3 1 2\n", "YES\n1 2 4\n"), "judge --solution cat", 44);
    assert!(
        report.lines().all(|line| line.len() <= 44) && report.contains(" --checker"),
        "{report}"
    );
}

#[test]
fn a_saved_failure_keeps_its_flags_and_belongs_to_its_problem() {
    let desk = Desk::new();
    desk.write("tests/a1.in", "1\n").write("tests/a1.out", "1\n");
    desk.write("tests/b1.in", "2\n").write("tests/b1.out", "2\n").write("b.sh", "cat");
    desk.write("a.sh", "tr 7 0")
        .write("a.format", "n: 1..9")
        .write("check.sh", r#"grep -q '[1-9]' "$2""#);
    desk.run("stress 'sh a.sh' --checker 'sh check.sh' --seed 1").code(1);
    let saved = |solution: &str| {
        desk.json(&format!("judge 'sh {solution}.sh'"), 0)["saved_failures"].to_string()
    };
    assert_eq!(saved("a"), r#"{"failing":1,"total":1}"#);
    assert_eq!(saved("b"), r#"{"failing":0,"total":0}"#);
    desk.write("a.sh", "tr 7 8");
    assert_eq!(saved("a"), r#"{"failing":0,"total":1}"#);
    std::fs::remove_file(desk.path("check.sh")).unwrap();
    desk.run("judge 'sh a.sh'").stdout(contains("1 saved failure could not be run"));
}

#[test]
fn a_checker_that_needs_an_answer_accuses_nobody_without_a_reference() {
    let desk = with_case("1\n", "1\n");
    desk.write("check.sh", r#"cmp -s "$2" "$3""#);
    desk.run("stress --solution cat --checker 'sh check.sh' --cases 20")
        .success()
        .stdout(contains("no answer was compared"))
        .stderr(contains("the checker needs an answer"));
}
