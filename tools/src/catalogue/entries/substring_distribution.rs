//! A text.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, CSES, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "substring-distribution",
    judge: "CSES 2110",
    versions: &[("cses:2110", SAME)],
    naive,
    verify,
    ..CSES
};

fn naive(case: &Case) -> String {
    let mut counts = vec![0; case.text().len()];
    brute::distinct_substrings(case.text())
        .iter()
        .for_each(|substring| counts[substring.len() - 1] += 1);
    row(counts)
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let n = case.text().len();
    let mut changes = vec![0i64; n + 2];
    for lengths in Automaton::new(case.text()).lengths() {
        changes[lengths.start] += 1;
        changes[lengths.end] -= 1;
    }
    let counts = changes[1..=n].iter().scan(0, |count, change| {
        *count += change;
        Some(*count)
    });
    same_tokens(output, row(counts).as_bytes())
}
