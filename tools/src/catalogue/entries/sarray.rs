//! One part: the text. An outside program gets SPOJ's limits, and ours Library Checker's length.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::numbers;
use crate::catalogue::oracle::{brute, check_suffix_array};
use crate::catalogue::{Problem, DEFAULT};
use crate::format::texts::ALPHANUMERIC;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "sarray",
    judge: "SPOJ SARRAY, Library Checker",
    alphabet: ALPHANUMERIC,
    own_len: Some(500_000),
    seconds: 0.2,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    lines(brute::suffix_array(&case[0].text))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    check_suffix_array(&case[0].text, &numbers(output, case[0].text.len())?)
}
