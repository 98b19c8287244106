//! Programs that misbehave.

use crate::{stdout, Desk};
use predicates::prelude::*;
use predicates::str::contains;
use rustix::process::{kill_process, Pid, Signal};
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

/// One case with this input and an empty answer.
fn desk_with(input: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::new();
    desk.copy("programs/misbehave.c").write("t/a.in", input).write("t/a.out", "");
    desk
}

fn judging(how: &str, flags: &str) -> String {
    format!("judge --tests t --solution 'misbehave.c {how}' {flags}")
}

fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        holds()
    })
}

fn orphan_is_gone(desk: &Desk) -> bool {
    !Path::new("/proc").join(desk.read("pid").trim()).exists()
}

#[test]
fn megabytes_on_every_stream_do_not_deadlock() {
    let big = "line\n".repeat(4 << 20);
    let desk = desk_with(&big);
    assert_eq!(desk.verdicts(&judging("ignore-the-input", ""), 0), "a:AC");
    assert_eq!(desk.write("t/a.out", big).verdicts(&judging("echo", ""), 0), "a:AC");
}

#[test]
fn endless_output_is_ole() {
    let desk = desk_with("");
    for (how, seconds) in [("flood", 60.0), ("flood-stderr", 60.0)] {
        assert_eq!(
            desk.verdicts(&judging(how, &format!("--time-limit {seconds}")), 1),
            "a:OLE",
            "{how}"
        );
    }
}

#[test]
fn a_slow_program_that_has_printed_much_is_out_of_time() {
    desk_with("")
        .run(&judging("print-and-spin", "--time-limit 0.2"))
        .code(1)
        .stdout(contains("TLE").and(contains("printed")));
}

#[test]
fn pages_that_a_fork_shares_count_once() {
    let desk = desk_with("");
    assert_eq!(desk.verdicts(&judging("share", "--memory-limit 150"), 0), "a:AC");
    assert_eq!(desk.verdicts(&judging("copy", "--memory-limit 150"), 1), "a:MLE");
}

#[test]
fn a_huge_memory_limit_leaves_room_for_threads() {
    assert_eq!(desk_with("").verdicts(&judging("thread", "--memory-limit 1000000"), 0), "a:AC");
}

#[test]
fn an_ignored_sigchld_is_not_inherited() {
    let desk = desk_with("");
    desk.write("ignore.py", "import os, signal, sys; signal.signal(signal.SIGCHLD, signal.SIG_IGN); os.execv(sys.argv[1], sys.argv[1:])");
    let judge = desk.process(&judging("exit", ""));
    let mut python = assert_cmd::Command::new("python3");
    python.current_dir(desk.path("")).env("XDG_CACHE_HOME", desk.cache()).arg("ignore.py");
    python.arg(judge.get_program()).args(judge.get_args()).assert().success();
}

/// The code for other kernels and other Unix systems, run here.
#[test]
#[ignore = "slow"]
fn lesser_systems_give_the_same_verdicts() {
    let desk = desk_with("");
    for system in ["no-children", "posix"] {
        for (how, verdict) in [
            ("exit", "AC"),
            ("recurse", "AC"),
            ("spin", "TLE"),
            ("hoard", "MLE"),
            ("crash", "RE"),
            ("flood", "OLE"),
        ] {
            let seconds = if how == "spin" { 0.2 } else { 20.0 };
            let mut judge =
                desk.process(&judging(how, &format!("--memory-limit 128 --time-limit {seconds}")));
            judge.env("SUFFIX_KIT_SYSTEM", system);
            assert_cmd::Command::from_std(judge)
                .assert()
                .stdout(contains(format!("a     {verdict} ")));
        }
    }
}

#[test]
fn the_limit_is_cpu_time_with_a_guard_for_sleepers() {
    let desk = desk_with("");
    desk.run(&judging("nap", "--time-limit 0.2")).success();
    for (how, words) in
        [("spin", "CPU time"), ("spin-in-child", "CPU time"), ("sleep", "wall-clock")]
    {
        desk.run(&judging(how, "--time-limit 0.1"))
            .code(1)
            .stdout(contains("TLE").and(contains(words)));
    }
}

#[test]
fn no_descendant_outlives_a_clean_exit_or_a_time_out() {
    let desk = desk_with("");
    for (how, code) in [("exit pid", 0), ("spin pid", 1)] {
        desk.run(&judging(how, "--time-limit 0.2")).code(code);
        assert!(orphan_is_gone(&desk), "{how}");
    }
}

#[test]
fn no_descendant_outlives_ctrl_c_or_the_death_of_the_tool() {
    for (signal, code) in [(Signal::INT, Some(130)), (Signal::KILL, None)] {
        let desk = desk_with("");
        let mut command = desk.process(&judging("sleep pid", "--time-limit 100"));
        let mut judge = command.env("TMPDIR", desk.path("")).stderr(Stdio::null()).spawn().unwrap();
        assert!(eventually(|| desk.path("pid").exists() && desk.read("pid").ends_with('\n')));
        kill_process(Pid::from_child(&judge), signal).unwrap();
        assert_eq!(judge.wait().unwrap().code(), code);
        assert!(eventually(|| orphan_is_gone(&desk)));
    }
}

#[test]
fn ctrl_c_while_shrinking_keeps_the_best_so_far() {
    let desk = Desk::new();
    desk.write("once.sh", "if [ -e seen ]; then touch again; sleep 60; fi; touch seen");
    let line = "stress sarray --solution 'sh once.sh' --seed 1 --replay full:1 --time-limit 100";
    let mut stress =
        desk.process(line).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    assert!(eventually(|| desk.path("again").exists()));
    kill_process(Pid::from_child(&stress), Signal::INT).unwrap();
    assert_eq!(stress.wait().unwrap().code(), Some(1));
    assert_eq!(desk.read("failures/sarray-1.in").len(), 100_001);
}

#[test]
fn what_the_judge_holds_is_not_charged_to_the_program() {
    let desk = desk_with(vec![b'a'; 60 << 20]);
    assert_eq!(desk.verdicts(&judging("exit", "--memory-limit 16"), 0), "a:AC");
}

#[test]
fn a_runaway_allocator_is_stopped() {
    assert_eq!(
        desk_with("").verdicts(&judging("hoard", "--memory-limit 64 --time-limit 10"), 1),
        "a:MLE"
    );
}

#[test]
fn the_stack_may_grow_to_the_memory_limit() {
    assert_eq!(desk_with("").verdicts(&judging("recurse", "--memory-limit 256"), 0), "a:AC");
}

#[test]
fn a_crash_names_its_signal_and_shows_stderr() {
    let desk = desk_with("");
    desk.run(&judging("crash", ""))
        .code(1)
        .stdout(contains("RE").and(contains("SIGSEGV")).and(contains("last words")));
    desk.run(&judging("abort", "")).code(1).stdout(contains("RE").and(contains("SIGABRT")));
}

#[test]
fn control_sequences_do_not_reach_the_terminal() {
    let desk = desk_with("");
    desk.write("t/\x1b[5m.in", "x");
    for line in [&judging("paint", ""), "stress sarray --solution 'misbehave.c paint'"] {
        // With colour forced on, nothing else would strip them.
        let mut command = assert_cmd::Command::from_std(desk.process(line));
        let report =
            stdout(command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").assert().code(1));
        assert!(
            report.contains(r"\x1b[2J")
                && !["\x1b[2J", "\x1b]", "\x07", "\x1b[5m"].iter().any(|raw| report.contains(raw))
        );
    }
}
