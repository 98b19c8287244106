//! Comparing, checkers, judges' versions and set-up errors.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;

#[test]
fn with_no_arguments_every_built_in_solution_passes_its_cases() {
    let report = Desk::new().json("judge", 0);
    assert!(report["passed"].as_u64().unwrap() >= 60 && report["failed"] == 0);
    assert!(report["cases"][0]["time_ms"].is_f64());
}

#[test]
fn comparison_flags_reach_the_verdict() {
    let desk = Desk::new();
    desk.write("t/blank.in", "1  2\n")
        .write("t/blank.out", "1 2\n")
        .write("t/real.in", "0.33")
        .write("t/real.out", "0.333");
    assert_eq!(
        desk.verdicts("judge --solution cat --tests t --tolerance 0.01", 0),
        "blank:AC real:AC"
    );
    assert_eq!(
        desk.verdicts("judge --solution cat --tests t --compare lines", 1),
        "blank:WA real:WA"
    );
    desk.run("judge --solution cat --tests t")
        .stdout(contains("line 1, column 5: expected `0.333`, found `0.33`"));
}

#[test]
fn a_problem_brings_its_checker() {
    let desk = Desk::new();
    desk.write("t/a.in", "bbaa").write("t/a.out", "b");
    assert_eq!(desk.verdicts("judge repeating-substring --tests t", 0), "a:AC");
}

#[test]
fn testlib_checkers_speak_by_exit_code() {
    let desk = Desk::new();
    desk.write("check.sh", r#"cmp -s "$1" "$2" || exit 9; echo because >&2; exit $(cat "$3")"#);
    for code in [0, 1, 2, 3, 4, 8] {
        desk.write(&format!("t/{code}.in"), "x").write(&format!("t/{code}.out"), code.to_string());
    }
    let line = "judge --solution cat --tests t --checker 'sh check.sh'";
    assert_eq!(desk.verdicts(line, 2), "0:AC 1:WA 2:WA 3:FAIL 4:WA 8:WA");
    desk.run(line).stdout(contains("the checker says: because"));
}

#[test]
fn kattis_validators_read_stdin_and_leave_a_message() {
    let desk = Desk::new();
    desk.write(
        "check.sh",
        r#"cmp -s "$1" - || exit 9; echo because > "$3/judgemessage.txt"; exit $(cat "$2")"#,
    );
    for code in [0, 42, 43] {
        desk.write(&format!("t/{code}.in"), "x").write(&format!("t/{code}.ans"), code.to_string());
    }
    let line = "judge --solution cat --tests t --checker 'sh check.sh' --checker-style kattis";
    assert_eq!(desk.verdicts(line, 2), "0:FAIL 42:AC 43:WA");
    desk.run(line).stdout(contains("the checker says: because"));
}

#[test]
fn a_kattis_validator_gets_its_own_words_last_and_explains_a_judge_error() {
    let desk = Desk::new();
    desk.write("t/a.in", "").write("t/a.ans", "");
    desk.write("v.sh", r#"echo "no $4" > "$3/judgemessage.txt"; [ "$4 $5" = "eps 1" ] && exit 42"#);
    let line = |words| {
        format!("judge --solution cat --tests t --checker-style kattis --checker 'sh v.sh {words}'")
    };
    desk.run(&line("eps 1")).success();
    desk.run(&line("luck")).code(2).stdout(contains("FAIL").and(contains("no luck")));
}

#[test]
fn a_checker_that_dies_is_told_from_one_that_asserts() {
    let desk = Desk::new();
    desk.write("t/a.in", "1").write("t/a.out", "2");
    for (code, verdict, exit) in [
        ("import nothing_of_the_kind", "a:FAIL", 2),
        ("open('no-such-file')", "a:FAIL", 2),
        ("import sys; assert open(sys.argv[2]).read() == '2'", "a:WA", 1),
        ("import sys; int(open(sys.argv[2]).read().replace('1', 'x'))", "a:WA", 1),
    ] {
        assert_eq!(
            desk.write("c.py", code)
                .verdicts("judge --solution cat --tests t --checker c.py", exit),
            verdict,
            "{code}"
        );
    }
}

#[test]
fn points_are_shown_and_pass_if_they_reach_the_answers() {
    let desk = Desk::new();
    desk.write("c.sh", r#"echo "points $(cat "$2") well done" >&2; exit 7"#);
    desk.write("t/all.in", "10")
        .write("t/all.out", "10")
        .write("t/half.in", "5.5")
        .write("t/half.out", "10");
    let line = "judge --solution cat --tests t --checker 'sh c.sh'";
    assert_eq!(desk.verdicts(line, 1), "all:AC half:WA");
    desk.run(line).stdout(contains("10 points").and(contains("5.5 points")));
}

#[test]
fn case_and_tolerance_have_a_way_out_and_a_warning() {
    let desk = Desk::new();
    desk.write("t/a.in", "Yes nan").write("t/a.out", "YES NaN");
    desk.run("judge --solution cat --tests t").code(1).stdout(contains("--ignore-case"));
    desk.run("judge --solution cat --tests t --ignore-case --tolerance 1e6")
        .success()
        .stderr(contains("accepts almost any"));
}

#[test]
fn debug_output_is_shown_with_a_wrong_answer() {
    let desk = Desk::new();
    let line = "judge --solution 'sh -c \"echo 1; echo i=7 >&2\"' --tests t";
    desk.write("t/a.in", "").write("t/a.out", "2").run(line).code(1).stdout(contains("i=7"));
    assert_eq!(desk.json(line, 1)["cases"][0]["stderr"], "i=7\n");
}

#[test]
fn a_judges_name_gives_its_format_and_the_bare_name_says_which_it_assumed() {
    let desk = Desk::new();
    let count = "print(len({s[i:j] for j in range(len(s) + 1) for i in range(j)}))";
    desk.write("several.py", format!("for _ in range(int(input())): s = input(); {count}"));
    desk.write("one.py", format!("s = input(); {count}"));
    desk.run("judge SPOJ:subst1 several.py").success();
    desk.run("stress spoj:DISUBSTR several.py --cases 2").success();
    desk.run("judge distinct-substrings one.py").success();
    desk.run("judge distinct-substrings several.py")
        .code(1)
        .stderr(contains("library-checker:").and(contains("spoj:SUBST1")));
    for problem in desk.json("stress --list", 0)["problems"].as_array().unwrap() {
        for version in problem["versions"].as_array().unwrap() {
            let report = desk.json(&format!("judge {} --solution false", version["name"]), 1);
            assert!(report["failed"].as_u64() > Some(0), "{version} has no cases");
        }
    }
}

#[test]
fn a_wrong_call_or_set_up_exits_with_2_and_names_the_cause() {
    let desk = Desk::new();
    desk.write("empty/notes.txt", "")
        .write("bad.cpp", "int main() { oops; }")
        .write("bad.py", "def (");
    desk.write("bad.rs", "fn main() { suffix_kit::suffix_array(7); }");
    for (line, cause) in [
        ("judge sarry", "no problem is called `sarry`"),
        ("judge --solution cat", "no cases beside the solution"),
        ("judge sarray --tests empty", "no cases in empty"),
        ("judge sarray --tests nowhere", "cannot open nowhere"),
        ("judge sarray --solution nothing.cpp", "no source file `nothing.cpp`"),
        ("judge sarray --solution no-such-command", "cannot run `no-such-command`"),
        ("judge sarray --solution bad.cpp", "was not declared"),
        ("judge sarray --solution bad.py", "SyntaxError"),
        ("judge sarray --solution bad.rs", "--> bad.rs:1:"),
        ("judge sarray --time-limit nan", "expected seconds"),
    ] {
        desk.run(line).code(2).stdout("").stderr(contains(cause).and(contains("panicked").not()));
    }
    assert!(desk.json("judge sarry", 2)["error"].is_string());
}
