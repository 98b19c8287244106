//! A text.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, certified_arrays};
use crate::catalogue::{Problem, LIBRARY_CHECKER, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "lyndon-factorization",
    judge: "Library Checker",
    versions: &[("library-checker:lyndon_factorization", SAME)],
    naive,
    verify,
    ..LIBRARY_CHECKER
};

fn naive(case: &Case) -> String {
    bounds(&brute::suffix_array(case.text()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(output, bounds(&certified_arrays(case.text())?.0).as_bytes())
}

/// A factor starts wherever the suffix is smaller than all that start before it.
fn bounds(sa: &[usize]) -> String {
    let mut bounds = vec![sa.len()];
    for &start in sa {
        bounds.extend(bounds.last().is_some_and(|&last| start < last).then_some(start));
    }
    row(bounds.iter().rev())
}
