//! A part for each text. An outside program always gets one, on a single line.

use crate::catalogue::case::{ascii, lines, Case, Part};
use crate::catalogue::draw::{Draw, Phase};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, LIBRARY_CHECKER};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "distinct-substrings",
    judge: "Library Checker, SPOJ SUBST1, CSES 2105, AtCoder practice2 I",
    generate,
    render,
    naive,
    verify,
    ..LIBRARY_CHECKER
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let others = if draw.own && draw.phase == Phase::Small { draw.count(3) - 1 } else { 0 };
    let mut case: Case = (0..others).map(|_| Part::new(draw.relative(&text), [])).collect();
    case.push(Part::new(text, []));
    case
}

fn render(case: &Case) -> String {
    let count = (case.len() > 1).then_some(case.len());
    lines(count) + &lines(case.iter().map(|part| ascii(&part.text)))
}

fn naive(case: &Case) -> String {
    lines(case.iter().map(|part| brute::distinct_substrings(&part.text).len()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(
        output,
        lines(case.iter().map(|part| Automaton::new(&part.text).distinct())).as_bytes(),
    )
}
