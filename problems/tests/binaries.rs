//! Every case in testcases/, and the input rules, through the real binaries.

use assert_cmd::Command;
use predicates::prelude::*;
use predicates::str::contains;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

fn binary(name: &str) -> PathBuf {
    let file = format!("{}{}", name, std::env::consts::EXE_SUFFIX);
    Path::new(env!("CARGO_BIN_EXE_sarray")).with_file_name(file)
}

fn run(name: &str, input: impl Into<Vec<u8>>) -> assert_cmd::assert::Assert {
    Command::new(binary(name)).write_stdin(input).assert()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// Each problem, with the input and the answer of each of its cases.
fn problems() -> Vec<(String, Vec<(String, String)>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let names = entries(&root.join("src/bin")).map(|file| file.file_stem().unwrap().to_owned());
    let read = |path: PathBuf| fs::read_to_string(path).unwrap();
    names
        .map(|name| {
            let cases: Vec<_> = entries(&root.join("../testcases").join(&name))
                .filter(|file| file.extension().unwrap() == "in")
                .map(|file| (read(file.clone()), read(file.with_extension("out"))))
                .collect();
            assert!(!cases.is_empty(), "{:?} has no cases", name);
            (name.into_string().unwrap(), cases)
        })
        .collect()
}

#[test]
fn every_case_gets_its_answer_however_it_was_saved() {
    for (name, cases) in problems() {
        for (input, answer) in cases {
            let windows = format!("\u{feff}{}", input.replace('\n', "\r\n"));
            let saved: [Vec<u8>; 7] = [
                input.clone().into(),
                input.trim_end_matches('\n').into(),
                input.replace('\n', "\r").into(),
                format!("\n\n{}\n \n", input).into(),
                format!("{}\x1a", input).into(),
                windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                windows.into(),
            ];
            for bytes in saved {
                run(&name, bytes)
                    .append_context("problem", name.clone())
                    .success()
                    .stdout(answer.clone())
                    .stderr("");
            }
        }
    }
}

#[test]
fn input_cut_anywhere_gives_an_answer_or_one_line_and_no_partial_answer() {
    let message =
        predicate::str::is_match(r"^[a-z0-9-]+: line \d+: expected .*, found .*\n$").unwrap();
    for (name, cases) in problems() {
        let input = &cases.iter().map(|case| &case.0).max_by_key(|input| input.len()).unwrap();
        for cut in 0..input.len() {
            let result = run(&name, &input[..cut]);
            if !result.get_output().status.success() {
                result.code(2).stdout("").stderr(message.clone());
            }
        }
    }
}

#[test]
fn help_shows_the_format_and_a_sample_that_is_right() {
    for (name, _) in problems() {
        let help = Command::new(binary(&name))
            .arg("--help")
            .assert()
            .success()
            .stdout(contains("Output: "));
        let help = String::from_utf8_lossy(&help.get_output().stdout).replace("\n    ", "\n");
        let sample = help.split_once("Sample input:\n").unwrap().1;
        let (input, answer) = sample.split_once("Sample output:\n").unwrap();
        run(&name, input).success().stdout(answer.to_owned());
    }
}

#[test]
fn bad_input_names_the_line_the_value_and_what_was_found() {
    for (name, input, message) in [
        ("k-repeat", "banana\ntwo\n", "line 2: expected k, a whole number from 1 up, found `two`"),
        ("k-repeat", "banana\n\n0", "line 3: expected k, a whole number from 1 up, found `0`"),
        (
            "k-repeat",
            "banana",
            "line 2: expected k, a whole number from 1 up, found the end of the input",
        ),
        ("k-repeat", "", "line 1: expected the text, found the end of the input"),
        (
            "k-repeat",
            "a \x1b[2J",
            "line 1: expected k, a whole number from 1 up, found `\\u{1b}[2J`",
        ),
        ("substring-order-1", "aba 6", "line 1: expected k, a whole number from 1 to 5, found `6`"),
        ("substring-order-2", "aba 7", "line 1: expected k, a whole number from 1 to 6, found `7`"),
        ("sublex", "aaa\n1\n4", "line 3: expected k, a whole number from 1 to 3, found `4`"),
        (
            "lcp-queries",
            "ab\n1\n0 2",
            "line 3: expected a position, a whole number from 0 to 1, found `2`",
        ),
        ("suffix-sorting", "ab\n1 0 1\n", "line 2: expected the end of the line, found `1`"),
        (
            "distinct-substrings",
            "4000000000\na\n",
            "line 3: expected text 2 of 4000000000, found the end of the input",
        ),
        (
            "finding-patterns",
            "a 4000000000 a",
            "line 2: expected a pattern, found the end of the input",
        ),
        (
            "milk-patterns",
            "1 1 99999999999999999999",
            "line 1: expected a value, a whole number that \
            fits in 64 bits, found `99999999999999999999`",
        ),
    ] {
        run(name, input).code(2).stdout("").stderr(format!("{}: {}\n", name, message));
    }
}

#[test]
fn leftover_input_gets_the_answer_and_one_warning() {
    let warning = "sublex: warning: line 4: ignored the rest, from `junk`\n";
    run("sublex", "aaa\n1\n2\njunk\nmore\n").success().stdout("aa\n").stderr(warning);
}

#[test]
fn text_is_bytes() {
    run("k-repeat", &b"\xff\0\xff\0 2"[..]).success().stdout(&b"2\n\xff\0\n"[..]);
    run("sarray", "é").success().stdout("1\n0\n").stderr(contains("count bytes").count(1));
}

#[test]
fn a_line_keeps_its_inner_blanks_and_may_be_empty() {
    run("sarray", "  b a \n").success().stdout("1\n2\n0\n");
    run("sarray", "").success().stdout("");
    run("distinct-substrings", "").success().stdout("0\n");
    run("distinct-substrings", "12").success().stdout("3\n");
}

#[test]
fn a_file_name_as_an_argument_is_refused_rather_than_waited_on() {
    Command::new(binary("sarray"))
        .arg("in.txt")
        .assert()
        .code(2)
        .stderr(contains("sarray < INPUT"));
}

#[test]
fn a_closed_output_pipe_ends_the_program_quietly() {
    let mut command = std::process::Command::new(binary("sarray"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    std::io::Write::write_all(child.stdin.as_mut().unwrap(), &[b'a'; 100_000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn garbage_stuck_to_the_last_number_gets_the_answer_and_a_warning() {
    for garbage in [&b"\0"[..], b"\xff\xfe", b"\x01 more\n"] {
        run("sublex", [b"aaa\n1\n3", garbage].concat())
            .success()
            .stdout("aaa\n")
            .stderr(contains("line 3: ignored the rest"));
    }
    run("sublex", "aaa\n2\n3\0\n1").code(2).stdout("");
    run("sublex", "aaa\n1\n3x").code(2).stdout("");
}

#[test]
fn input_that_cannot_be_is_refused_with_its_cause() {
    for &(name, input, cause) in &[
        ("string-transform", "a#b#", "line 1: expected a transform with exactly one #"),
        ("string-transform", "a#b", "expected the transform of some text"),
        (
            "inverse-suffix-array",
            "3\n2 1 2",
            "line 2: expected a permutation, with no position twice, found `2`",
        ),
        (
            "range-distinct",
            "abc\n1\n3 2",
            "line 3: expected the end of the range, a whole number from 3 to 3",
        ),
        ("range-prefix", "4 0\nabc", "line 2: expected a text of length 4, found `abc`"),
        ("similar-pairs", "1\na\n5000000000", "fits in 32 bits"),
        ("occurrences-in-texts", "1 1\na\n1 1 2", "expected k"),
    ] {
        run(name, input).code(2).stdout("").stderr(contains(cause));
    }
}
