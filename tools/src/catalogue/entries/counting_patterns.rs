//! The format and limits of finding-patterns.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "counting-patterns",
    judge: "CSES 2103",
    versions: &[("cses:2103", SAME)],
    naive,
    verify,
    ..super::finding_patterns::PROBLEM
};

fn naive(case: &Case) -> String {
    lines(case.texts[1..].iter().map(|pattern| brute::positions(case.text(), pattern).len()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let automaton = Automaton::new(case.text());
    let count = |pattern: &Vec<u8>| automaton.find(pattern).map_or(0, |state| state.count);
    same_tokens(output, lines(case.texts[1..].iter().map(count)).as_bytes())
}
