//! One part: the text, with up to 500 values of k, each below 2^31 and within the distinct substrings.

use crate::catalogue::case::{ascii, lines, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "sublex",
    judge: "SPOJ SUBLEX",
    len: 90_000,
    generate,
    repair,
    render,
    naive,
    verify,
    ..DEFAULT
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let most = Automaton::new(&text).distinct().min(i32::MAX as u64);
    let ks: Vec<u64> = (0..draw.count(500)).map(|_| draw.number(1..=most)).collect();
    vec![Part::new(text, ks)]
}

fn repair(case: &mut Case) -> bool {
    let part = &mut case[0];
    part.clamp_numbers(1, Automaton::new(&part.text).distinct());
    !part.numbers.is_empty()
}

fn render(case: &Case) -> String {
    format!("{}\n{}\n{}", ascii(&case[0].text), case[0].numbers.len(), lines(&case[0].numbers))
}

fn naive(case: &Case) -> String {
    let sorted = brute::distinct_substrings(&case[0].text);
    lines(case[0].numbers.iter().map(|&k| ascii(sorted[k as usize - 1])))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let answers = Automaton::new(&case[0].text).kth(&case[0].numbers, |_| 1);
    same_tokens(output, lines(answers.iter().map(|answer| ascii(answer))).as_bytes())
}
