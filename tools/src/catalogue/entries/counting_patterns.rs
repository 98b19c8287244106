//! The format and limits of finding-patterns.

use crate::catalogue::case::{lines, Case, Part};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::Problem;
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "counting-patterns",
    judge: "CSES 2103",
    naive,
    verify,
    ..super::finding_patterns::PROBLEM
};

fn naive(case: &Case) -> String {
    lines(case[1..].iter().map(|part| brute::positions(&case[0].text, &part.text).len()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let automaton = Automaton::new(&case[0].text);
    let count = |part: &Part| automaton.find(&part.text).map_or(0, |state| state.count);
    same_tokens(output, lines(case[1..].iter().map(count)).as_bytes())
}
