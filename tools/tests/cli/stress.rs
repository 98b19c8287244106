//! Seeds, saving, replay, and the user's own generator.

use crate::{stdout, Desk};
use predicates::prelude::*;
use predicates::str::contains;
use serde_json::json;

#[test]
fn every_built_in_solution_passes_all_three_phases() {
    let report = Desk::new().json("stress --seed 7 --cases 30", 0);
    assert_eq!(report, json!({ "seed": 7, "cases": 900, "failure": null }));
}

#[test]
fn the_cases_do_not_depend_on_the_number_of_jobs() {
    let inputs = |flags: &str| {
        let desk = Desk::new();
        desk.write("log.sh", r#"cksum < "$1" >> log"#);
        desk.run(&format!(
            "stress k-repeat --checker 'sh log.sh' --solution true --cases 40 {flags}"
        ))
        .success();
        let mut sums: Vec<String> = desk.read("log").lines().map(String::from).collect();
        sums.sort();
        sums
    };
    assert_eq!(inputs("--seed 3 --jobs 1"), inputs("--seed 3 --jobs 5"));
    assert_ne!(inputs("--seed 3"), inputs("--seed 4"));
}

#[test]
fn a_failure_shows_the_input_both_answers_and_a_replay_that_overwrites_nothing() {
    let desk = Desk::new();
    desk.write("failures/sarray-5.out", "mine");
    let report = stdout(desk.run("stress sarray --solution 'echo 0' --seed=5 --cases 50").code(1));
    assert!(
        report.contains("Input:\n    aa\nExpected:\n    1\n    0\nFound:\n    0\n"),
        "{report}"
    );
    desk.run(report.split_once("Replay: ").unwrap().1).code(1).stdout(contains("sarray-5-3.in"));
    let files = ["5.out", "5-2.in", "5-2.out", "5-3.in"]
        .map(|file| desk.read(&format!("failures/sarray-{file}")));
    assert_eq!(files, ["mine", "aa\n", "1\n0\n", "aa\n"]);
}

#[test]
#[ignore = "slow"]
fn with_a_generator_the_smallest_failure_of_all_seeds_is_kept() {
    let desk = Desk::new();
    desk.write("gen.sh", "seq $((30 - $1 % 25))");
    let line =
        "stress --generator 'sh gen.sh' --reference cat --solution 'head -n 9' --seed 0 --cases 40";
    let report = desk.json(line, 1);
    assert_eq!(desk.read(report["failure"]["input_path"].as_str().unwrap()).lines().count(), 10);
    assert!(report["failure"]["replay"].as_str().unwrap().ends_with("--seed 20 --cases 1"));
}

#[test]
fn a_checker_can_stand_in_for_the_reference() {
    let desk = Desk::new();
    desk.write("check.sh", r#"cmp -s "$1" "$2""#);
    let line = |solution| {
        format!("stress --generator echo --checker 'sh check.sh' --solution {solution} --cases 5")
    };
    desk.run(&line("cat")).success().stderr("");
    desk.run(&line("true")).code(1);
    desk.run("judge --tests failures --checker 'sh check.sh' --solution true").code(1);
}

#[test]
fn a_generator_that_ignores_its_seed_gets_one_warning() {
    for cases in [5, 100] {
        let line = format!(
            "stress --generator 'sh -c \"echo 1\"' --reference cat --solution cat --cases {cases}"
        );
        Desk::new().run(&line).success().stderr(contains("same input").count(1));
    }
}

#[test]
fn a_broken_helper_is_not_the_solutions_fault() {
    for (line, cause) in [
        ("stress --generator false --reference cat --solution cat", "the generator failed"),
        ("stress --generator echo --reference false --solution cat", "the reference failed"),
        (
            "stress sarray --solution cat --checker 'sh -c \"exit 3\"'",
            "the checker gave no verdict",
        ),
        ("stress k-repeat --generator echo --solution cat", "expected k"),
        ("stress --solution cat", "name a PROBLEM"),
    ] {
        let desk = Desk::new();
        desk.run(line).code(2).stderr(contains(cause));
        assert!(!desk.path("failures").exists());
    }
}

#[test]
fn the_seed_goes_where_its_mark_is() {
    let line = "stress --generator 'echo -n x{seed} y' --reference cat --solution true --seed 7 --cases 1 --format f";
    Desk::new().write("f", "\"x7\" \"y\"").run(line).code(1).stdout(contains("Input:\n    x7 y\n"));
}

#[test]
fn outputs_that_are_all_empty_get_a_warning() {
    Desk::new()
        .run("stress --generator echo --reference true --solution true --cases 3")
        .success()
        .stderr(contains("every output was empty"));
}

#[test]
fn when_time_is_up_the_phases_left_are_named() {
    let report = Desk::new().json(
        "stress sarray --solution 'sleep 0.2' --checker true --time-limit 5 --seconds 0.01",
        0,
    );
    assert_eq!(report["not_reached"], json!(["small", "full"]));
}

#[test]
fn the_list_has_every_problem_with_its_judges() {
    Desk::new()
        .run("stress --list")
        .success()
        .stdout(contains("\n").count(30).and(contains("spoj:SUBLEX")));
}

#[test]
fn a_replay_fails_again_after_a_double_dash_and_after_saving_among_the_samples() {
    for save in ["failures", "tests"] {
        let desk = Desk::new();
        desk.write("tests/1.in", "3\n4 5 9\n").write("tests/2.in", "2\n8 1\n");
        desk.write("a.sh", "read n; read a b; [ $a != 7 ]");
        let report = desk.json(&format!("stress --seed 1 --save {save} --solution 'sh a.sh'"), 1);
        desk.run(report["failure"]["replay"].as_str().unwrap()).code(1);
        let printed =
            crate::stdout(desk.run(&format!("stress --seed 2 --save {save} -- 'sh a.sh'")));
        desk.run(printed.split_once("Replay: ").unwrap().1).code(1);
    }
}
