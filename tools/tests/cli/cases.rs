//! Finding saved cases, and keeping them safe.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;
use std::io::Write;

const FREOPEN: &str = r#"#include <stdio.h>
int main() { int a = 0, b = 0; freopen("sum.in", "r", stdin); freopen("sum.out", "w", stdout);
    scanf("%d%d", &a, &b); printf("%d\n", a + b); }"#;

#[test]
fn every_layout_is_found_in_natural_order() {
    let desk = Desk::new();
    for (input, answer) in [
        ("10.in", "10.out"),
        ("2.in", "2.ans"),
        ("data/secret/g.1.in", "data/secret/g.1.ans"),
        ("lib/in/x.in", "lib/out/x.out"),
        ("lib/in/y.txt", "lib/out/y.txt"),
    ] {
        desk.write(&format!("t/{input}"), input).write(&format!("t/{answer}"), input);
    }
    desk.write("t/2.out", "stale").write("t/.hidden.in", "").write("t/notes.txt", "");
    let expected = "2:AC 10:AC data/secret/g.1:AC lib/x:AC lib/y:AC";
    assert_eq!(desk.verdicts("judge --solution cat --tests t", 0), expected);
    assert_eq!(desk.verdicts("judge --solution cat --tests t/lib/in", 0), "x:AC y:AC");
}

#[test]
fn an_empty_answer_expects_nothing_and_a_missing_one_is_unchecked() {
    let desk = Desk::new();
    let report = desk.write("t/a.in", "1").json("judge --solution cat --tests t", 0);
    assert_eq!(
        (&report["passed"], &report["failed"], &report["cases"][0]["verdict"]),
        (&0.into(), &0.into(), &"UNCHECKED".into())
    );
    assert_eq!(desk.write("t/a.out", "").verdicts("judge --solution cat --tests t", 1), "a:WA");
}

#[test]
fn files_saved_on_windows_judge_as_clean_ones() {
    let desk = Desk::new();
    let utf16: Vec<u8> = "\u{feff}1 2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    desk.write("t/a.in", &utf16)
        .write("t/a.out", "\u{feff}1 2\r\n")
        .write("t/b.in", "1 2\n")
        .write("t/b.out", utf16);
    assert_eq!(desk.verdicts("judge --solution cat --tests t --compare exact", 0), "a:AC b:AC");
}

#[test]
fn a_program_that_writes_files_changes_no_case() {
    let desk = Desk::new();
    desk.write("sum.c", FREOPEN)
        .write("sum.in", "1 2")
        .write("sum.out", "3 ")
        .write("b.in", "5 5")
        .write("b.out", "10");
    desk.run("judge sum.c --tests .")
        .code(1)
        .stdout(contains("--files IN OUT"))
        .stderr(contains("changed").not());
    assert_eq!(desk.verdicts("judge sum.c --tests . --files sum.in sum.out", 0), "b:AC sum:AC");
    desk.run("judge --solution cat --tests . --files sum.in sum.out")
        .code(1)
        .stdout(contains("wrote no file sum.out"));
    desk.run("stress sum.c sum.c --generator echo --tests . --cases 3").code(2);
    assert_eq!(desk.read("sum.out"), "3 ");
}

#[test]
fn relative_paths_work_beside_the_cases_and_with_files() {
    let desk = Desk::new();
    desk.write("a.in", "")
        .write("a.out", "kept")
        .write("data/x", "kept")
        .write("r.sh", "cat data/x; echo made > log");
    desk.run("judge --solution 'sh r.sh' --tests .").success();
    assert_eq!(desk.read("log"), "made\n");
    desk.write("w.sh", "cat \"$1\" > o.txt")
        .run("judge --solution 'sh w.sh data/x' --tests . --files - o.txt")
        .success();
}

#[test]
fn what_is_no_case_is_skipped_and_what_is_unpaired_is_named() {
    let desk = Desk::new();
    for name in ["01", "01.a", "invalid_input/x.in", "valid_output/y.in", "gen/z.in", "output7.txt"]
    {
        desk.write(&format!("t/{name}"), "1");
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("nowhere", desk.path("t/.#1.in")).unwrap();
    assert_eq!(desk.verdicts("judge --solution cat --tests t", 0), "01:AC");
    desk.run("judge --solution cat --tests t")
        .stderr("warning: 1 file without a partner, and not used: output7.txt\n");
    desk.write("u/1.in", "")
        .run("judge --solution cat --tests u")
        .success()
        .stderr(contains("NOTHING WAS CHECKED"));
}

#[test]
fn a_zip_is_read_in_place_unless_it_is_too_large() {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in
        [("d/I.1", "1"), ("d/O.1", "1"), ("2.in", "2"), ("2.out", "3"), ("__MACOSX/._2.in", "")]
    {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    let (desk, mut bytes) = (Desk::new(), zip.finish().unwrap().into_inner());
    assert_eq!(
        desk.write("t.zip", &bytes).verdicts("judge --solution cat --tests t.zip", 1),
        "2:WA d/I.1:AC"
    );
    // The highest byte of the first entry's unpacked size, in the central directory.
    let entry = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    bytes[entry + 27] = 0xf0;
    desk.write("t.zip", &bytes)
        .run("judge --solution cat --tests t.zip")
        .code(2)
        .stderr(contains("above the limit of 2 GiB"));
    desk.write("t.zip", "PK")
        .run("judge --solution cat --tests t.zip")
        .code(2)
        .stderr(contains("cannot read t.zip"));
}

#[test]
fn cases_are_found_beside_the_solution_and_the_report_says_where() {
    let cph = r#"{"tests": [{"input": "1", "output": "1"}], "timeLimit": 3000, "srcPath": "/moved/a.py"}"#;
    let yaml = "type: Batch\ntimelimit: 2s 500ms\nmatch:\n  Float: {absolute_error: 0.1}\ncases:\n  - {name: s, in: '1', out: '1.05'}";
    for (files, origin) in [
        (&[("p/tests/1.in", "1"), ("p/tests/1.out", "1")][..], "p/tests"),
        (&[("p/a1.in", "1"), ("p/a1.out", "1"), ("p/b1.in", "1"), ("p/b1.out", "2")], "p)"),
        (
            &[("p/.cph/.a.py_0123abcd.prob", cph), ("p/.cph/.b.py_0123abcd.prob", "")],
            ".a.py_0123abcd.prob",
        ),
        (&[("p/testcases/a.yml", yaml)], "a.yml"),
    ] {
        let desk = Desk::new();
        files.iter().fold(desk.write("p/a.py", "print(input())"), |desk, (name, text)| {
            desk.write(name, text)
        });
        desk.run("judge p/a.py").success().stdout(contains("1 passed").and(contains(origin)));
    }
}

#[test]
fn a_kattis_package_brings_its_limits_flags_and_validator() {
    let desk = Desk::new();
    desk.write("p/problem.yaml", "limits:\n  memory: 64\nvalidator_flags: float_tolerance 0.1");
    desk.write("p/data/secret/1.in", "yes 1").write("p/data/secret/1.ans", "YES 1.05");
    desk.write("p/data/strict/1.in", "yes").write("p/data/strict/1.ans", "YES");
    desk.write("p/data/strict/testdata.yaml", "output_validator_flags: case_sensitive");
    assert_eq!(
        desk.verdicts("judge --solution cat --tests p", 1),
        "data/secret/1:AC data/strict/1:WA"
    );
    desk.write("hog.py", "b'x' * 10**8")
        .run("judge hog.py --tests p")
        .stdout(contains("more than 64 MiB"));
    desk.write(
        "p/output_validators/v/v.py",
        "import sys; sys.exit(43 if 'case_sensitive' not in sys.argv else 42)",
    );
    assert_eq!(
        desk.verdicts("judge --solution cat --tests p", 1),
        "data/secret/1:WA data/strict/1:AC"
    );
}

#[test]
fn a_shared_folder_gives_a_solution_its_own_cases() {
    let desk = Desk::new();
    for name in ["a1", "a2", "b1", "sample-1", "7"] {
        desk.write(&format!("tests/{name}.in"), "1").write(&format!("tests/{name}.out"), "1");
    }
    for (solution, cases) in [
        ("a", "7:AC a1:AC a2:AC sample-1:AC"),
        ("c", "7:AC sample-1:AC"),
        ("main", "7:AC a1:AC a2:AC b1:AC sample-1:AC"),
        ("7", "7:AC a1:AC a2:AC b1:AC sample-1:AC"),
    ] {
        desk.write(&format!("{solution}.sh"), "cat");
        assert_eq!(desk.verdicts(&format!("judge 'sh {solution}.sh'"), 0), cases);
    }
}

#[test]
fn problem_json_counts_without_limits_and_as_utf16() {
    let desk = Desk::new();
    let json = "\u{feff}{\"output\": {\"type\": \"file\", \"fileName\": \"o.txt\"}}";
    desk.write("tests/1.in", "").write("tests/1.out", "5").write("a.sh", "echo 5 > o.txt");
    desk.write(
        "tests/problem.json",
        json.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert_eq!(desk.verdicts("judge 'sh a.sh'", 0), "1:AC");
}

#[test]
fn a_case_of_cargo_compete_has_its_own_comparison_and_limit() {
    let desk = Desk::new();
    desk.write(
        "a.yml",
        "type: Batch\ntimelimit: 9s\nmatch: Exact\ncases:
  - {name: exact, in: '1', out: '1.05'}
  - {name: near, in: '1', out: '1.05', match: {Float: {absolute_error: 0.1}}}
  - {name: checked, in: '2', match: {Checker: {cmd: 'grep -q 3 \"$ACTUAL_OUTPUT\"', shell: Bash}}}
  - {name: hasty, in: '1', timelimit: 50ms}",
    );
    assert!(desk
        .verdicts("judge --solution cat --tests a.yml", 1)
        .starts_with("exact:WA near:AC checked:WA"));
    desk.write(
        "s.sh",
        "read n; [ $n = 1 ] && i=0 && while [ $i -lt 400000 ]; do i=$((i+1)); done; true",
    );
    desk.run("judge 'sh s.sh' --tests a.yml")
        .stdout(contains("more than 0.05 s").count(1))
        .stderr(contains("the checker that a.yml asks for"));
}

#[test]
fn cphs_own_checker_judges() {
    let desk = Desk::new();
    desk.write("c.py", "import sys\n_, i, o = sys.argv\nsys.exit(3 * (open(o).read() != '1'))");
    desk.write("a.prob", r#"{"customCheckerPath": "c.py", "tests": [{"input": "1", "output": ""}, {"input": "2", "output": "2"}]}"#);
    assert_eq!(desk.verdicts("judge --solution cat --tests a.prob", 1), "1:AC 2:WA");
}

#[test]
fn characters_from_a_web_page_are_read_as_they_were_meant() {
    let desk = Desk::new();
    desk.write("tests/1.in", "2\n5\u{a0}\u{2212}3\u{200b}\n")
        .write("tests/1.out", "\u{2212}15\u{a0}");
    desk.write("a.sh", "read n; read a b; echo $((a * b))");
    desk.run("judge 'sh a.sh'")
        .success()
        .stderr(contains("1.in, line 2: U+00A0 is read as a blank"));
    desk.run("stress --print-format").stdout(contains("text").not());
    desk.write("f", "s:\u{a0}text 1..5 of a\u{2013}z");
    desk.run("stress sarray --print-format --format f").stdout(contains("s: text 1..5 of a-z"));
}

#[test]
fn stress_judges_every_saved_case_however_long() {
    let desk = Desk::new();
    for n in 1..50 {
        desk.write(&format!("tests/{n}.in"), "1\n5\n").write(&format!("tests/{n}.out"), "1");
    }
    desk.write("tests/big.in", format!("3000\n{}\n", "7 ".repeat(3000)))
        .write("tests/big.out", "0");
    desk.run("stress --solution 'head -1' --cases 1").code(1).stdout(contains("big.in"));
}
