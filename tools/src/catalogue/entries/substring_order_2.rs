//! One part: the text, with k from 1 to n(n + 1)/2.

use crate::catalogue::case::{ascii, lines, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, CSES};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "substring-order-2",
    judge: "CSES 2109",
    generate,
    repair,
    naive,
    verify,
    ..CSES
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let k = draw.number(1..=total(&text));
    vec![Part::new(text, [k])]
}

fn repair(case: &mut Case) -> bool {
    let part = &mut case[0];
    part.clamp_numbers(1, total(&part.text));
    part.numbers.len() == 1
}

fn total(text: &[u8]) -> u64 {
    (1..=text.len() as u64).sum()
}

fn naive(case: &Case) -> String {
    lines([ascii(brute::substrings(&case[0].text)[case[0].k() - 1])])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(
        output,
        &Automaton::new(&case[0].text).kth(&case[0].numbers, |state| state.count as u64)[0],
    )
}
