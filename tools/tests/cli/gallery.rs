//! Realistic wrong solutions are caught, and right ones are left alone.

use crate::Desk;

/// Runs `stress`, checks that `judge` agrees on the saved case, and gives its input.
fn caught(problem: &str, file: &str, verdict: &str) -> String {
    let desk = Desk::new();
    let report = desk
        .copy(&format!("wrong/{file}"))
        .json(&format!("stress {problem} --solution {file} --seed 1 --cases 400"), 1);
    assert_eq!(report["failure"]["verdict"], verdict);
    // How long a run takes depends on what else the machine is doing, so a time-out is not rerun.
    if verdict != "TLE" {
        let judged =
            desk.verdicts(&format!("judge {problem} --solution {file} --tests failures"), 1);
        assert_eq!(judged, format!("{problem}-1:{verdict}"));
    }
    desk.read(report["failure"]["input_path"].as_str().unwrap())
}

#[test]
fn wrong_for_a_single_letter() {
    assert_eq!(caught("sarray", "single-letter.c", "WA"), "a\n");
}

#[test]
fn one_doubling_round_short() {
    assert_eq!(caught("sarray", "one-round-short.cpp", "WA"), "aaa\n");
}

#[test]
#[ignore = "slow"]
fn rank_past_the_end_equal_to_the_smallest_letters() {
    assert!(caught("sarray", "past-the-end-is-zero.cpp", "WA").trim().len() <= 8);
}

#[test]
#[ignore = "slow"]
fn capitals_and_digits_ranked_from_a() {
    assert_eq!(caught("sarray", "lowercase-ranks.cpp", "WA"), "AA\n");
}

#[test]
fn quadratic_on_one_letter() {
    assert!(caught("sarray", "quadratic.rs", "TLE").trim().bytes().all(|letter| letter == b'a'));
}

#[test]
#[ignore = "slow"]
fn count_in_32_bits() {
    assert!((92_682..500_000)
        .contains(&caught("distinct-substrings", "count-in-32-bits.rs", "WA").len()));
}

#[test]
fn k_of_one_mishandled() {
    assert_eq!(caught("k-repeat", "k-is-one.py", "WA"), "a\n1\n");
}

#[test]
fn overlaps_not_counted() {
    assert_eq!(caught("counting-patterns", "no-overlaps.py", "WA"), "aaa\n1\naa\n");
}

#[test]
#[ignore = "slow"]
fn blanks_stripped() {
    let desk = Desk::new();
    desk.copy("wrong/strips-blanks.py")
        .run("stress suffix-sorting --solution strips-blanks.py --seed 1")
        .code(1);
    let input = desk.read("failures/suffix-sorting-1.in");
    assert!(input.lines().count() == 2 && input.find('\n').unwrap() <= 2, "{input:?}");
}

#[test]
#[ignore = "slow"]
fn hashes_that_collide() {
    assert!(caught("repeating-substring", "hash-modulo-2-64.cpp", "WA").len() > 128);
}

#[test]
fn array_too_short() {
    assert_eq!(caught("minimal-rotation", "short-array.c", "WA").trim().len(), 100_001);
}

fn is_never_accused(file: &str, flags: &str) -> bool {
    let (desk, problem) = (Desk::new(), file.split('.').next().unwrap());
    let line = format!("stress {problem} --solution {file} --seed 1 --cases 100 {flags}");
    desk.copy(&format!("right/{file}")).json(&line, 0)["cases"] == 100
}

#[test]
fn right_cpp_passes() {
    assert!(is_never_accused("sarray.cpp", "--time-limit 2"));
}

#[test]
fn right_rust_passes() {
    assert!(is_never_accused("distinct-substrings.rs", ""));
}

#[test]
fn right_python_passes_with_another_answer() {
    assert!(is_never_accused("repeating-substring.py", "--time-limit 20"));
}
