//! `stress` on problems that are not built in: the gallery in tests/gallery, and the flags.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;
use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

static GALLERY: LazyLock<PathBuf> = LazyLock::new(|| {
    let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join("gallery");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gallery/main.cpp");
    assert!(Command::new("g++")
        .args(["-O1", "-std=c++17", source, "-o"])
        .arg(&executable)
        .status()
        .unwrap()
        .success());
    executable
});

fn gallery(args: &[&str], input: &[u8]) -> Output {
    let mut child = Command::new(&*GALLERY)
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// A plain `cargo test` takes these: a graph, a tree, a grid, commands, ranges, a text and a permutation.
const ONE_OF_EACH_SHAPE: [&str; 7] = [
    "shortest-path",
    "diameter",
    "maze",
    "least-on-stack",
    "range-sums",
    "palindrome",
    "cycle-order",
];

fn names() -> Vec<String> {
    let mut names: Vec<String> =
        String::from_utf8(gallery(&[], b"").stdout).unwrap().lines().map(String::from).collect();
    assert!(names.len() >= 25);
    if std::env::var_os("CI").is_none() {
        names.retain(|name| ONE_OF_EACH_SHAPE.contains(&name.as_str()));
        assert_eq!(names.len(), ONE_OF_EACH_SHAPE.len());
    }
    names
}

/// A problem of the gallery, on a desk with its samples.
struct Exhibit<'a>(&'a str, Desk);

impl Exhibit<'_> {
    fn new(name: &str) -> Exhibit<'_> {
        let exhibit = Exhibit(name, Desk::new());
        let samples =
            (0..).map(|index: usize| gallery(&[name, "sample", &index.to_string()], b"").stdout);
        for (index, input) in samples.take_while(|input| !input.is_empty()).enumerate() {
            assert!(exhibit.is_valid(&input) && !exhibit.fails(&input), "{name}: sample {index}");
            exhibit
                .1
                .write(&format!("tests/{index}.out"), gallery(&[name, "right"], &input).stdout)
                .write(&format!("tests/{index}.in"), input);
        }
        exhibit
    }

    fn is_valid(&self, input: &[u8]) -> bool {
        gallery(&[self.0, "valid"], input).status.success()
    }

    fn fails(&self, input: &[u8]) -> bool {
        gallery(&[self.0, "wrong"], input).stdout != gallery(&[self.0, "right"], input).stdout
    }

    fn with_large_failure(self) -> Self {
        let mut inputs =
            (0..20).map(|seed: u32| gallery(&[self.0, "large", &seed.to_string()], b"").stdout);
        self.1.write("large.txt", inputs.find(|input| self.fails(input)).unwrap());
        self
    }

    fn program(&self, mode: &str) -> String {
        shlex::try_quote(&shlex::try_join([GALLERY.to_str().unwrap(), self.0, mode]).unwrap())
            .unwrap()
            .into()
    }

    /// The failure, and its input.
    fn stress(&self, solution: &str, flags: &str) -> Option<(Value, String)> {
        let line = format!(
            "stress {} {} --seed 1 --json {flags}",
            self.program(solution),
            self.program("right")
        );
        let report: Value =
            serde_json::from_slice(&self.1.process(&line).output().unwrap().stdout).unwrap();
        assert!(report["cases"].is_u64(), "{}: {report}", self.0);
        Some((report["failure"].clone(), self.1.read(report["failure"]["input_path"].as_str()?)))
    }

    fn ends_well(&self, flags: &str) -> bool {
        self.stress("wrong", flags).is_some_and(|(_, input)| {
            input.len() <= 100 && self.is_valid(input.as_bytes()) && self.fails(input.as_bytes())
        })
    }
}

#[test]
#[ignore = "slow"]
fn a_large_failing_input_ends_small_valid_and_failing() {
    let mut missed = names();
    missed.retain(|name| !Exhibit::new(name).with_large_failure().ends_well("--shrink large.txt"));
    assert_eq!(missed, [""; 0]);
}

#[test]
fn the_samples_alone_lead_to_a_small_valid_failure() {
    let mut missed = names();
    missed.retain(|name| !Exhibit::new(name).ends_well("--cases 1000"));
    assert_eq!(missed, [""; 0]);
}

/// A solution that refuses invalid input is right, so each of these is a guess that is wrong.
const WRONG_GUESSES: [(&str, &str); 4] = [
    ("winner", "x may be as small as 1 and s may repeat a value"),
    ("window", "x may be above n, up to 10"),
    ("diameter", "n may be as small as 1"),
    ("shortest-path", "m may be as small as 2 and the graph need not be connected"),
];

#[test]
#[ignore = "slow"]
fn a_solution_that_refuses_invalid_input_is_accused_only_on_the_known_assumptions() {
    let mut wrong = Vec::new();
    for name in names() {
        let found = Exhibit::new(&name)
            .stress("valid", "--cases 120")
            .map(|(failure, _)| failure["doubt"].as_str().unwrap().to_owned());
        let known = WRONG_GUESSES
            .iter()
            .find(|row| row.0 == name)
            .map(|row| format!("it assumes that {}", row.1));
        if found != known {
            wrong.push((name, found));
        }
    }
    assert_eq!(wrong, []);
}

#[test]
fn the_cases_at_fault_are_named_and_the_file_stays() {
    for (name, cases) in [("medians", vec![151]), ("most-frequent", vec![101, 3457])] {
        let exhibit = Exhibit::new(name).with_large_failure();
        let before = exhibit.1.read("large.txt");
        assert_eq!(
            exhibit.stress("wrong", "--shrink large.txt").unwrap().0["cases_at_fault"],
            Value::from(cases)
        );
        assert_eq!(exhibit.1.read("large.txt"), before);
    }
}

#[test]
fn a_loosening_is_named_unless_a_validator_has_the_last_word() {
    let exhibit = Exhibit::new("increasing");
    let (failure, input) = exhibit.stress("wrong", "--cases 200").unwrap();
    assert_eq!(
        (&failure["assumptions"], &*input),
        (&Value::from(["a may repeat a value"]), "3\n3 3 3\n")
    );
    let (failure, input) = exhibit
        .stress("wrong", &format!("--cases 200 --validator {}", exhibit.program("valid")))
        .unwrap();
    assert_eq!((&failure["assumptions"], &*input), (&Value::Array(vec![]), "2\n1 1\n"));
}

#[test]
#[ignore = "slow"]
fn a_generators_failure_is_shrunk() {
    let exhibit = Exhibit::new("meetings");
    assert!(exhibit.ends_well(&format!("--generator {} --cases 1", exhibit.program("large"))));
}

#[test]
fn an_input_that_stays_large_gives_way_to_a_fresh_one() {
    let desk = Desk::new();
    desk.write("tests/1.in", "2\n5 9\n")
        .write("tests/2.in", "3\n1 7 4\n")
        .write("big", format!("300\n{}\n", "8 ".repeat(300)));
    desk.write("a.sh", r#"read n; read a; [ "$n" -lt 300 ] && [ "$a" != "9 9" ]"#);
    let report = desk.json("stress 'sh a.sh' --shrink big --seed 1", 1);
    assert_eq!(
        (&report["failure"]["is_different"], &*desk.read("failures/case-1.in")),
        (&true.into(), "2\n9 9\n")
    );
}

#[test]
#[ignore = "slow"]
fn a_format_alone_finds_a_crash_at_full_size() {
    let desk = Desk::new();
    desk.write("f", "n: 1..2e5\na[n]: 0..9").write("a.sh", r#"read n; [ "$n" -le 100000 ]"#);
    desk.run("stress 'sh a.sh' --format f --seed 1 --cases 60")
        .code(1)
        .stdout(contains("RE").and(contains("    100001\n")));
}

#[test]
fn a_printed_format_is_taken_back_and_checked_against_the_samples() {
    let Exhibit(_, desk) = Exhibit::new("window");
    let format = crate::stdout(desk.run("stress --print-format").success());
    desk.write("f", &format).run("stress --solution cat --format f --cases 5").code(1);
    desk.write("f", "n: 1..9  k: 2..n\na[n]: 1..99")
        .run("stress --solution cat --format f")
        .code(2)
        .stderr(contains("tests/2.in does not keep the format: line 1, column 3"));
    desk.write("f", "n: 1..")
        .run("stress --solution cat --format f")
        .code(2)
        .stderr(contains("format f: line 1, column 7"));
}

#[test]
fn a_reference_is_tried_on_the_samples_but_may_refuse_our_inputs() {
    let desk = Desk::new();
    desk.write("tests/1.in", "3\n")
        .write("tests/1.out", "3\n")
        .write("tests/2.in", "8\n")
        .write("tests/2.out", "8\n");
    desk.run("stress --solution cat 'echo 3'")
        .code(2)
        .stderr(contains("the reference fails on tests/2.in"));
    desk.write("r.sh", r#"read n; [ "$n" -le 8 ] && echo "$n""#);
    desk.run("stress --solution cat 'sh r.sh' --cases 100 --seed 1")
        .success()
        .stderr(contains("skipped").and(contains("x: 3..8")));
}

#[test]
fn a_sample_without_an_answer_gets_the_reference_s() {
    let desk = Desk::new();
    desk.write("tests/1.in", "3\n").write("same.sh", r#"cmp -s "$2" "$3""#);
    desk.run(
        "stress --solution cat --reference cat --tests tests --checker 'sh same.sh' --cases 20",
    )
    .success();
    desk.run("stress --solution 'echo 4' --reference cat --tests tests --cases 20")
        .code(1)
        .stdout(contains("tests/1.in"));
}

#[test]
fn a_failure_that_comes_after_one_with_an_assumption_has_its_own_replay() {
    let desk = Desk::new();
    desk.write("tests/1.in", "5000\n").write("tests/2.in", "9000\n");
    desk.write("a.sh", "read x; [ $x -lt 5000 -o $((x % 100)) = 37 -a $x -gt 5999 ] || echo 1");
    desk.write("tests/1.out", "1\n").write("tests/2.out", "1\n");
    let report = desk.json("stress 'sh a.sh' 'echo 1' --tests tests --seed 1", 1);
    std::fs::remove_dir_all(desk.path("failures")).unwrap();
    desk.run(report["failure"]["replay"].as_str().unwrap()).code(1);
    assert!(desk.read("failures/case-1.in").ends_with("37\n"));
}
