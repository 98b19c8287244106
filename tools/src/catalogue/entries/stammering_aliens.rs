//! A part for each of up to 10 cases: a text, with m from 1 to n.

use crate::catalogue::case::{ascii, lines, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "stammering-aliens",
    judge: "SPOJ STAMMER",
    len: 40_000,
    generate,
    repair,
    render,
    naive,
    verify,
    ..DEFAULT
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let others = draw.count(10) - 1;
    let texts = draw.among_relatives(text, others);
    let with_m = |text: Vec<u8>| Part { numbers: vec![draw.number(1..=text.len() as u64)], text };
    texts.into_iter().map(with_m).collect()
}

fn repair(case: &mut Case) -> bool {
    case.iter_mut().all(|part| {
        part.clamp_numbers(1, part.text.len() as u64);
        part.numbers.len() == 1
    })
}

fn render(case: &Case) -> String {
    lines(case.iter().map(|part| format!("{}\n{}", part.k(), ascii(&part.text)))) + "0\n"
}

fn naive(case: &Case) -> String {
    answers(case, |part| {
        let repeat = brute::longest_repeats(&part.text, part.k()).pop()?;
        Some((repeat.len(), brute::positions(&part.text, repeat).pop()?))
    })
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let rightmost = |part: &Part| {
        let automaton = Automaton::new(&part.text);
        automaton
            .longest_repeats(part.k())
            .iter()
            .map(|state| (state.len, state.last_end - state.len))
            .max()
    };
    same_tokens(output, answers(case, rightmost).as_bytes())
}

fn answers(case: &Case, solve: fn(&Part) -> Option<(usize, usize)>) -> String {
    lines(
        case.iter()
            .map(|part| solve(part).map_or("none".into(), |(len, start)| format!("{len} {start}"))),
    )
}
