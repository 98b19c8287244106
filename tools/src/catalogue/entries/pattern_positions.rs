//! The format and limits of finding-patterns.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::Problem;
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "pattern-positions",
    judge: "CSES 2104",
    naive,
    verify,
    ..super::finding_patterns::PROBLEM
};

fn naive(case: &Case) -> String {
    answers(case, |pattern| brute::positions(&case[0].text, pattern).first().copied())
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let automaton = Automaton::new(&case[0].text);
    let first = |pattern: &[u8]| Some(automaton.find(pattern)?.first_end - pattern.len());
    same_tokens(output, answers(case, first).as_bytes())
}

fn answers(case: &Case, first: impl Fn(&[u8]) -> Option<usize>) -> String {
    lines(case[1..].iter().map(|part| first(&part.text).map_or(-1, |start| start as i64 + 1)))
}
