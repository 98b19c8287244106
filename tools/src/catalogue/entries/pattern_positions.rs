//! The format and limits of finding-patterns.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "pattern-positions",
    judge: "CSES 2104",
    versions: &[("cses:2104", SAME)],
    naive,
    verify,
    ..super::finding_patterns::PROBLEM
};

fn naive(case: &Case) -> String {
    answers(case, |pattern| brute::positions(case.text(), pattern).first().copied())
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let automaton = Automaton::new(case.text());
    let first = |pattern: &[u8]| Some(automaton.find(pattern)?.first_end - pattern.len());
    same_tokens(output, answers(case, first).as_bytes())
}

fn answers(case: &Case, first: impl Fn(&[u8]) -> Option<usize>) -> String {
    lines(case.texts[1..].iter().map(|pattern| first(pattern).map_or(-1, |start| start as i64 + 1)))
}
