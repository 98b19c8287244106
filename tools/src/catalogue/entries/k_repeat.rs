//! One part: the text, with k from 1 to n + 1.

use crate::catalogue::case::{ascii, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::{brute, Automaton, State};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "k-repeat",
    judge: "our own",
    len: 500_000,
    generate,
    repair,
    naive,
    verify,
    ..DEFAULT
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let k = draw.number(1..=text.len() as u64 + 1);
    vec![Part::new(text, [k])]
}

fn repair(case: &mut Case) -> bool {
    let n = case[0].text.len() as u64;
    case[0].clamp_numbers(1, n + 1);
    case[0].numbers.len() == 1
}

fn naive(case: &Case) -> String {
    answer(brute::longest_repeats(&case[0].text, case[0].k()).into_iter().min())
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let text = &case[0].text;
    let spell = |state: &State| state.spell(text);
    let smallest = Automaton::new(text).longest_repeats(case[0].k()).into_iter().map(spell).min();
    same_tokens(output, answer(smallest).as_bytes())
}

fn answer(repeat: Option<&[u8]>) -> String {
    repeat.map_or("0\n".into(), |repeat| format!("{}\n{}\n", repeat.len(), ascii(repeat)))
}
