//! A text, and ranges of it.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, sweeps};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "range-distinct",
    judge: "Luogu P6292",
    versions: &[("luogu:P6292", SAME)],
    format: "
        s: text 1..{len} of a-z
        m: 1..2e5
        repeat m
          l: 1..len(s)  r: l..len(s)",
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    lines(
        case.rows(["l", "r"])
            .into_iter()
            .map(|[l, r]| brute::distinct_substrings(&case.text()[l - 1..r]).len()),
    )
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(
        output,
        lines(sweeps::distinct_in_ranges(case.text(), &case.rows(["l", "r"]))).as_bytes(),
    )
}
