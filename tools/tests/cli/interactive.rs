//! Solutions that talk to an interactor.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;

/// It says the input's number and wants the next. Its last argument has its two exit codes.
const INTERACTOR: &str = r#"read n < "$1"; echo "$n"; read reply; echo "$reply" > "$2"
if [ "$reply" = $((n + 1)) ]; then exit ${4:-0}; else echo "not $reply" >&2; exit ${5:-1}; fi"#;

fn desk(solution: &str) -> Desk {
    let desk = Desk::new();
    desk.write("i.sh", INTERACTOR).write("t/a.in", "4\n").write("s.sh", solution);
    desk
}

const LINE: &str = "judge 'sh s.sh' --tests t --time-limit 0.3 --interactor";

#[test]
fn whoever_ends_first_and_badly_decides() {
    for (solution, verdict) in [
        ("read n; echo 5", "AC"),
        ("read n; echo 6; read more; exit 9", "WA"),
        ("read n; echo 6; while :; do echo 7; done", "WA"),
        ("read n", "WA"),
        ("read n; exit 9", "RE"),
        ("read n; echo 5; exit 9", "RE"),
        ("while :; do :; done", "TLE"),
        ("read n; echo 5; exec >&-; while :; do :; done", "TLE"),
    ] {
        for interactor in ["'sh i.sh'", "'sh i.sh 42 43' --checker-style kattis"] {
            let verdicts = desk(solution)
                .verdicts(&format!("{LINE} {interactor}"), i32::from(verdict != "AC"));
            assert_eq!(verdicts, format!("a:{verdict}"), "{solution}");
        }
    }
}

#[test]
fn a_failure_shows_the_dialogue_and_a_missing_flush_gets_a_hint() {
    let line = format!("{LINE} 'sh i.sh'");
    desk("read n; echo 6")
        .run(&line)
        .stdout(contains("not 6").and(contains("interactor: 4\n")).and(contains("solution:   6")));
    desk("read n; read more").run(&line).code(1).stdout(contains("TLE").and(contains("flush")));
    desk("read n")
        .run(&format!("{LINE} 'sh -c \"exit 3\"'"))
        .code(2)
        .stdout(contains("the interactor gave no verdict"));
}

#[test]
fn a_checker_reads_what_the_interactor_wrote() {
    let line = |wanted| format!("{LINE} 'sh i.sh' --checker 'sh -c \"grep -q {wanted} $1\"'");
    assert_eq!(
        [5, 6].map(|wanted| desk("read n; echo 5").verdicts(&line(wanted), wanted - 5)),
        ["a:AC", "a:WA"]
    );
}

#[test]
fn stress_shrinks_the_input_of_an_interactor() {
    let desk = desk("read n; echo $((n % 100 + 1))");
    desk.write("f", "n: 1..1e9")
        .run("stress 'sh s.sh' --interactor 'sh i.sh' --format f --seed 1")
        .code(1);
    assert_eq!(desk.read("failures/case-1.in"), "100\n");
}

#[test]
fn an_interactors_points_are_weighed() {
    for (points, verdict) in [("0.01", "WA"), ("1", "AC"), ("40", "WA"), ("100", "AC")] {
        let desk = desk("true");
        desk.write("i.sh", format!("echo points {points} >&2; exit 7"));
        assert_eq!(
            desk.verdicts(&format!("{LINE} 'sh i.sh'"), i32::from(verdict == "WA")),
            format!("a:{verdict}")
        );
    }
}

#[test]
#[ignore = "slow"]
fn an_interactor_that_cannot_read_its_case_accuses_nobody() {
    for solution in ["read n; echo 5", "echo 5; read n", "echo 5"] {
        let desk = desk(solution);
        desk.write("i.py", "import sys\nn = int(open(sys.argv[1]).read())\nprint(n, flush=True)\nassert input() == '5'");
        desk.write("t/talk.in", "? 1\n! 5");
        let line = "judge 'sh s.sh' --tests t --interactor i.py";
        assert_eq!(desk.verdicts(line, 2), "a:AC talk:FAIL");
        desk.write("t/problem.json", r#"{"interactive": true}"#);
        desk.run(line).success().stderr(contains("talk.in is skipped"));
        assert_eq!(desk.write("s.sh", "echo 6; read n").verdicts(line, 1), "a:WA");
    }
}
