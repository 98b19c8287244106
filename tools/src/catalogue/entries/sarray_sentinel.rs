//! A text.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, check_suffix_array, numbers};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "sarray-sentinel",
    judge: "Codeforces EDU, suffix array step 1 A",
    versions: &[("codeforces:edu-suffix-array-1A", SAME)],
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    row(brute::suffix_array(&with_sentinel(case)))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    check_suffix_array(&with_sentinel(case), &numbers(output, case.text().len() + 1)?)
}

fn with_sentinel(case: &Case) -> Vec<u8> {
    [case.text(), b"$"].concat()
}
