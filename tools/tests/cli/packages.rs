//! What a package asks for is done, or refused by name.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;
use std::io::Write;

const JUDGE: &str = "judge --solution cat --tests p";

fn kattis(problem: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p/problem.yaml", problem)
        .write("p/data/secret/1.in", "1\n")
        .write("p/data/secret/1.ans", "1\n");
    desk
}

#[test]
fn every_pass_runs_and_sees_what_the_last_left() {
    let desk = kattis("type: multi-pass");
    desk.write(
        "p/output_validator/run",
        r#"read out
if [ -e "$3state" ]; then [ "$out" = 2 ] && exit 42; exit 43; fi
: > "$3state"; echo 2 > "$3nextpass.in"; exit 42"#,
    );
    desk.write("p/data/secret/2.in", "1\n").write("p/data/secret/2.ans", "");
    assert_eq!(desk.verdicts(&format!("{JUDGE} --jobs 1"), 0), "data/secret/1:AC data/secret/2:AC");
    desk.run("judge --solution 'echo 1' --tests p").code(1).stdout(contains("this was pass 2"));
    desk.write("p/output_validator/run", r#"echo 2 > "$3nextpass.in"; exit 42"#);
    desk.run(JUDGE).code(2).stdout(contains("asks for pass 3"));
}

#[test]
fn only_in_files_are_cases_and_each_has_its_args() {
    let desk = kattis("");
    for name in [
        "1.in.download",
        "1.ans.download",
        "1.in.statement",
        "1.ans.statement",
        "input.txt",
        "output.txt",
    ] {
        desk.write(&format!("p/data/secret/{name}"), name);
    }
    desk.write("p/data/secret/test_group.yaml", "args: [1]")
        .write("a.py3", "import sys; print(*sys.argv[1:])");
    assert_eq!(desk.verdicts("judge a.py3 --tests p", 0), "data/secret/1:AC");
    assert_eq!(
        desk.write("p/data/secret/1.yaml", "args: [2]").verdicts("judge a.py3 --tests p", 1),
        "data/secret/1:WA"
    );
}

#[test]
fn every_validator_is_built_and_must_accept() {
    let desk = kattis("validation: custom");
    desk.write("p/output_validators/a/build", "echo 'exit 42' > run")
        .write("p/output_validators/b/run", "exit 42");
    desk.run(JUDGE).success();
    assert!(!desk.path("p/output_validators/a/run").exists());
    desk.write("p/output_validators/b/run", "exit 43").run(JUDGE).code(1);
}

#[test]
fn a_score_of_0_is_not_accepted() {
    for (score, verdict, code) in [("0", "WA", 1), ("2.5", "AC", 0), ("many", "FAIL", 2)] {
        let desk = kattis("type: scoring");
        desk.write("p/output_validator/run", format!("echo {score} > \"$3score.txt\"; exit 42"));
        assert_eq!(desk.verdicts(JUDGE, code), format!("data/secret/1:{verdict}"));
    }
}

#[test]
fn a_zipped_package_is_a_package() {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in [
        ("problem.yaml", ""),
        ("data/1.in", "1"),
        ("data/1.ans", "2"),
        ("output_validator/run", "exit 42"),
    ] {
        zip.start_file(format!("p/{name}"), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    let desk = Desk::new();
    desk.write("p.zip", zip.finish().unwrap().into_inner());
    assert_eq!(desk.verdicts("judge --solution cat --tests p.zip", 0), "data/1:AC");
}

#[test]
fn what_is_not_done_is_refused_by_name() {
    for (problem, file, name) in [
        ("type: submit-answer", "x", "submit-answer"),
        ("problem_format_version: 2099-01", "x", "2099-01"),
        ("", "include/default/a.h", "include"),
        ("", "data/secret/1.files/a.txt", ".files"),
        ("constants: {n: 1}", "x", "constants"),
        ("languages: [java]", "x", "languages"),
        ("type: multi-pass", "x", "multi-pass"),
    ] {
        let desk = kattis(problem);
        desk.write(&format!("p/{file}"), "").write("a.py", "print(1) # {{n}}");
        desk.run("judge a.py --tests p").code(2).stderr(contains(name));
    }
}

#[test]
fn a_packages_limit_on_output_holds() {
    let line = "judge --solution 'head -c 2000000 /dev/zero' --tests p";
    assert_eq!(kattis("limits: {output: 1}").verdicts(line, 1), "data/secret/1:OLE");
}

#[test]
#[ignore = "slow"]
fn a_polygon_package_brings_its_checker_files_limits_and_generated_tests() {
    let desk = Desk::new();
    let xml = r#"<problem><judging input-file="in.txt" output-file="" run-count="1"><testset name="tests">
<time-limit>3000</time-limit><memory-limit>67108864</memory-limit><test-count>2</test-count>
<input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests><test method="manual"/><test method="generated" cmd="gen 7"/></tests></testset></judging>
<files><executables><executable><source path="files/gen.py"/></executable></executables></files>
<assets><checker type="testlib"><source path="files/check.py"/></checker>
<solutions><solution tag="main"><source path="solutions/main.py"/></solution></solutions></assets></problem>"#;
    desk.write("p/problem.xml", xml).write("p/tests/01", "3").write("p/tests/01.a", "3");
    desk.write("p/files/gen.py", "import sys; print(sys.argv[1])");
    desk.write(
        "p/files/check.py",
        "import sys; sys.exit(len({abs(int(open(f).read())) for f in sys.argv[2:]}) - 1)",
    );
    desk.write("p/solutions/main.py", "print(-int(open('in.txt').read()))")
        .write("p/solutions/wa.py", "print(3)");
    assert_eq!(desk.verdicts("judge p/solutions/main.py", 0), "01:AC 02:AC");
    assert_eq!(desk.verdicts("judge p/solutions/wa.py", 1), "01:AC 02:WA");
    desk.write("hog.py", "b'x' * 10**8")
        .run("judge hog.py --tests p")
        .stdout(contains("more than 64 MiB"));
    desk.write("p/problem.xml", xml.replace("count=\"1", "count=\"2"));
    desk.run("judge p/solutions/main.py").code(2).stderr(contains("run-count"));
}

#[test]
fn partial_credit_counts_as_points() {
    let desk = Desk::new();
    desk.write("c.sh", r#"n=$(cat "$2"); echo "partially correct ($n) so" >&2; exit $n"#);
    for points in [0, 1, 50, 100] {
        desk.write(&format!("t/{points}.in"), points.to_string())
            .write(&format!("t/{points}.out"), "100");
    }
    let line = "judge --solution cat --tests t --checker 'sh c.sh'";
    assert_eq!(desk.verdicts(line, 1), "0:WA 1:WA 50:WA 100:AC");
    desk.run(line).stdout(contains("50 points of 100").and(contains("FAIL").not()));
}

#[test]
fn inputs_that_a_package_calls_bad_are_no_cases() {
    let desk = kattis("");
    desk.write("p/data/bad/1.in", "x y\n").write("p/data/secret/bad/2.in", "2\n");
    assert_eq!(desk.verdicts(JUDGE, 0), "data/secret/1:AC data/secret/bad/2:UNCHECKED");
}

#[test]
fn a_validator_opens_the_files_of_its_own_folder() {
    for (name, code) in
        [("run", "exit $(cat code.txt)"), ("v.py", "exit(int(open('code.txt').read()))")]
    {
        let desk = kattis("problem_format_version: 2025-09");
        desk.write("p/output_validator/code.txt", "42")
            .write(&format!("p/output_validator/{name}"), code);
        assert_eq!(desk.verdicts(JUDGE, 0), "data/secret/1:AC");
    }
}

#[test]
fn a_legacy_score_may_be_0_or_below_within_its_range() {
    for (objective, range, score, verdict, code) in [
        ("min", "-inf +inf", "0", "AC", 0),
        ("min", "-inf +inf", "-3.5", "AC", 0),
        ("max", "-9 9", "0", "AC", 0),
        ("min", "0 9", "-1", "FAIL", 2),
    ] {
        let desk = kattis(&format!(
            "type: scoring\nvalidation: custom score\ngrading: {{objective: {objective}}}"
        ));
        desk.write("p/data/testdata.yaml", format!("range: {range}"));
        desk.write("p/output_validators/v/run", format!("echo {score} > \"$3score.txt\"; exit 42"));
        assert_eq!(desk.verdicts(JUDGE, code), format!("data/secret/1:{verdict}"));
    }
}

#[test]
fn a_map_of_flags_chooses_a_validator_and_gives_its_words() {
    let desk = kattis("validation: custom");
    desk.write("p/output_validators/a/run", "exit 43")
        .write("p/output_validators/b/run", "exit $4");
    for (flags, code) in
        [("{name: b, flags: '42'}", 0), ("{name: b, flags: '43'}", 1), ("a", 1), ("{name: c}", 2)]
    {
        desk.write("p/data/testdata.yaml", format!("output_validator_flags: {flags}"))
            .run(JUDGE)
            .code(code);
    }
    let desk = kattis("");
    desk.write("p/data/testdata.yaml", "output_validator_flags: {flags: float_tolerance 0.1}");
    desk.run("judge --solution 'echo 1.01' --tests p").success();
}

#[test]
fn stress_asks_a_packages_input_validators_or_says_that_it_cannot() {
    let desk = kattis("");
    desk.write(
        "p/problem_statement/problem.tex",
        "\\section*{Input}\nOne integer $n$ ($1 \\le n \\le 9$).",
    )
    .write("p/data/secret/testdata.yaml", "input_validator_flags: {name: v, flags: '5'}")
    .write("p/input_validators/v/run", r#"read n; [ "$n" != "$1" ] && exit 42; exit 0"#)
    .write("p/a.sh", r#"read n; [ "$n" != "$1" ] && echo "$n""#);
    let stress = |fails_on: u32| {
        let mut command = desk.process(&format!("stress 'sh a.sh {fails_on}' --seed 1 --cases 99"));
        command.current_dir(desk.path("p"));
        assert_cmd::Command::from_std(command).assert()
    };
    stress(5).success().stderr(contains("asking the package's input validator"));
    stress(6).code(1).stdout(contains("not certain").not());

    std::fs::remove_dir_all(desk.path("p/input_validators/v")).unwrap();
    desk.write("p/input_validators/v.ctd", "INT(1, 9)");
    stress(5)
        .code(1)
        .stdout(contains("not certain: the package's v.ctd"))
        .stderr(contains("checktestdata"));
}
