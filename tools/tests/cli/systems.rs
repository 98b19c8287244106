//! The runner on any system. These need no compiler, so they run under Wine too.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, MAIN_SEPARATOR};

/// One case with an empty input and an empty answer. Cargo has built the program as an example.
fn desk() -> Desk {
    let (desk, name) = (Desk::new(), format!("unruly{EXE_SUFFIX}"));
    let built = Path::new(env!("CARGO_BIN_EXE_judge")).with_file_name("examples").join(&name);
    desk.write("tests/a.in", "").write("tests/a.out", "").write("bin/notes", "");
    std::fs::copy(built, desk.path("bin").join(name)).unwrap();
    desk
}

/// With the system's own separator in its path.
fn unruly(how: &str) -> String {
    format!("'bin{MAIN_SEPARATOR}unruly{EXE_SUFFIX} {how}'")
}

fn verdict(desk: &Desk, how: &str, flags: &str) -> String {
    let judged = desk.run(&format!("judge {} {flags} --json", unruly(how)));
    let report: serde_json::Value = serde_json::from_str(&crate::stdout(judged)).unwrap();
    report["cases"][0]["verdict"].as_str().unwrap_or_else(|| panic!("{report}")).into()
}

#[test]
fn memory_is_measured_and_limited() {
    assert_eq!(verdict(&desk(), "hold", "--memory-limit 64 --time-limit 20"), "MLE");
    let report = desk().json(&format!("judge {} --time-limit 20", unruly("hold")), 0);
    assert!((300..400).contains(&(report["cases"][0]["memory_kib"].as_u64().unwrap() / 1024)));
}

#[test]
#[ignore = "slow"]
fn the_limit_is_on_cpu_time_of_all_processes() {
    let desk = desk();
    assert_eq!(verdict(&desk, "nap", "--time-limit 0.5"), "AC");
    for (how, words) in
        [("spin", "CPU time"), ("spin-in-child", "CPU time"), ("sleep", "wall-clock")]
    {
        desk.run(&format!("judge {} --time-limit 0.5", unruly(how)))
            .code(1)
            .stdout(contains("TLE").and(contains(words)));
    }
}

#[test]
fn deep_recursion_crashes_and_floods_get_their_verdicts() {
    for (how, expected) in [("recurse", "AC"), ("abort", "RE"), ("flood", "OLE")] {
        assert_eq!(verdict(&desk(), how, "--time-limit 30"), expected, "{how}");
    }
}

#[test]
fn megabytes_pass_through() {
    let (desk, big) = (desk(), "a line\n".repeat(1 << 20));
    desk.write("tests/a.in", &big).write("tests/a.out", &big);
    assert_eq!(verdict(&desk, "echo", "--time-limit 30"), "AC");
    assert_eq!(verdict(&desk, "copy-file", "--time-limit 30 --files from.txt to.txt"), "AC");
}

#[test]
fn an_orphan_does_not_outlive_the_run() {
    let desk = desk();
    assert_eq!(verdict(&desk, "leave-orphan", "--time-limit 20"), "AC");
    std::fs::File::open(desk.path("lock")).unwrap().try_lock().unwrap();
}

#[test]
fn an_answer_that_a_program_overwrites_is_whole_afterwards() {
    let desk = desk();
    desk.write("a.in", "").write("a.out", "1");
    desk.run(&format!("judge {} --tests .", unruly("overwrite"))).code(1);
    assert_eq!(desk.read("a.out"), "1");
}

#[test]
#[ignore = "slow"]
fn a_dialogue_is_judged_and_never_hangs() {
    let flags = format!("--time-limit 1 --interactor {}", unruly("ask"));
    for (how, expected) in [("answer", "AC"), ("nothing", "WA"), ("sleep", "TLE")] {
        assert_eq!(verdict(&desk(), how, &flags), expected, "{how}");
    }
}

#[test]
fn stress_shrinks_a_failure_and_runs_a_built_in_solution() {
    let desk = desk();
    desk.write("tests/a.in", "3\n4 5 6\n").write("tests/a.out", "3\n4 5 6\n");
    let report = desk.json(&format!("stress {} {} --seed 1", unruly("answer"), unruly("echo")), 1);
    assert_eq!(desk.read(report["failure"]["input_path"].as_str().unwrap()), "3\n4 5 6\n");
    desk.run("judge sarray --time-limit 20").success();
}
