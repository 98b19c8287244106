//! `suffix-kit`, which holds all the tools.

use crate::{stderr, stdout, Desk};
use predicates::prelude::*;
use predicates::str::{contains, starts_with};

#[test]
fn each_tool_prints_what_its_own_binary_does() {
    let desk = Desk::new();
    for line in ["explain banana", "bundle --snippet --short", "stress --list", "judge --version"] {
        let alone = stdout(desk.run(line).success());
        assert!(!alone.is_empty());
        assert_eq!(stdout(desk.run(&format!("suffix-kit {line}")).success()), alone);
    }
    assert_eq!(desk.json("suffix-kit judge sarray", 0)["failed"], 0);
}

#[test]
fn a_replay_line_has_the_name_that_was_called_and_works() {
    let desk = Desk::new();
    desk.copy("wrong/k-is-one.py");
    let found = desk.json("suffix-kit stress k-repeat k-is-one.py --seed 1", 1);
    let replay = found["failure"]["replay"].as_str().unwrap();
    assert!(replay.starts_with("suffix-kit stress k-repeat k-is-one.py --json"), "{replay}");
    desk.run(replay).code(1);
}

#[test]
fn hints_and_usage_have_the_name_that_was_called() {
    let desk = Desk::new();
    let error = stderr(desk.run("suffix-kit bundle nothing-like-it").code(2));
    assert!(error.starts_with("suffix-kit bundle: "), "{error}");
    assert!(error.contains("`suffix-kit stress --list`"), "{error}");
    desk.run("suffix-kit judge --help").success().stdout(contains("Usage: suffix-kit judge "));
    desk.run("bundle nothing-like-it")
        .code(2)
        .stderr(starts_with("bundle: ").and(contains("`stress --list`")));
}

#[test]
fn a_call_without_a_tool_lists_them() {
    let desk = Desk::new();
    desk.run("suffix-kit").code(2).stderr(contains("stress").and(contains("completions")));
    desk.run("suffix-kit jugde").code(2).stderr(contains("judge"));
    desk.run("suffix-kit completions nosh").code(2).stderr(contains("bash"));
}

#[cfg(unix)]
#[test]
fn bash_completes_tools_and_flags() {
    let desk = Desk::new();
    desk.write("script", stdout(desk.run("suffix-kit completions bash").success()));
    let complete = |words: &[&str]| {
        let (line, last) = (words.join(" "), words.len() - 1);
        let script = format!(
            "source ./script; COMP_WORDS=({line}); COMP_CWORD={last}; \
            $(complete -p suffix-kit | grep -o '_suffix[a-z_-]*') suffix-kit {} {}; echo $COMPREPLY",
            words[last], words[last - 1]
        );
        let mut bash = assert_cmd::Command::new("bash");
        stdout(bash.args(["-c", &script]).current_dir(desk.path("")).assert())
    };
    assert_eq!(complete(&["suffix-kit", "str"]), "stress\n");
    assert_eq!(complete(&["suffix-kit", "stress", "--pas"]), "--paste\n");
}
