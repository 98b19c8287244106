//! A text. An outside program gets SPOJ's limits, and ours Library Checker's length.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, check_suffix_array, numbers};
use crate::catalogue::{Problem, DEFAULT, LIBRARY_CHECKER, SAME};
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "sarray",
    judge: "SPOJ SARRAY, Library Checker",
    versions: &[
        ("spoj:SARRAY", SAME),
        ("library-checker:suffixarray", |problem| Problem {
            name: problem.name,
            judge: problem.judge,
            naive,
            verify,
            ..LIBRARY_CHECKER
        }),
    ],
    format: "s: text 1..{len} of a-zA-Z0-9",
    own_len: Some(500_000),
    seconds: 0.2,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    lines(brute::suffix_array(case.text()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    check_suffix_array(case.text(), &numbers(output, case.text().len())?)
}
