//! A text, and how often a substring must occur in it.

use crate::catalogue::case::{ascii, Case};
use crate::catalogue::oracle::{brute, Automaton, State};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "k-repeat",
    judge: "our own",
    format: "
        s: text 1..{len} of a-z
        k: 1..len(s)+1",
    len: 500_000,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    answer(brute::longest_repeats(case.text(), case.number("k")).into_iter().min())
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let text = case.text();
    let spell = |state: &State| state.spell(text);
    let smallest =
        Automaton::new(text).longest_repeats(case.number("k")).into_iter().map(spell).min();
    same_tokens(output, answer(smallest).as_bytes())
}

fn answer(repeat: Option<&[u8]>) -> String {
    repeat.map_or("0\n".into(), |repeat| format!("{}\n{}\n", repeat.len(), ascii(repeat)))
}
