//! One part with no text. Its numbers are K, from 2 to N, and then the N values.
//! As in the USACO statement, some value always occurs K times.

use crate::catalogue::case::{lines, Case, Part};
use crate::catalogue::draw::{Draw, Phase};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;
use rand::RngExt;

pub const PROBLEM: Problem = Problem {
    name: "milk-patterns",
    judge: "USACO, POJ 3261, Luogu P2852",
    len: 20_000,
    generate,
    repair,
    render,
    naive,
    verify,
    ..DEFAULT
};

const MAX_VALUE: u64 = 1_000_000;

/// Each pair of neighbouring letters, or each letter, stands for one value.
fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let by_pairs = draw.phase != Phase::Tiny && draw.rng.random();
    let table: Vec<u64> = (0..26 * 26).map(|_| draw.number(0..=MAX_VALUE)).collect();
    let letter = |i: usize| usize::from(text[i % text.len()] - b'a');
    let value = |i: usize| match draw.phase {
        Phase::Tiny => letter(i) as u64,
        _ => table[letter(i) + if by_pairs { 26 * letter(i + 1) } else { 0 }],
    };
    let mut values: Vec<u64> = (0..text.len().max(2)).map(value).collect();
    if most_copies(&values) < 2 {
        values[1] = values[0];
    }
    values.insert(0, draw.number(2..=most_copies(&values)));
    vec![Part::new(Vec::new(), values)]
}

fn repair(case: &mut Case) -> bool {
    let Some((k, values)) = case[0].numbers.split_first_mut() else { return false };
    *k = (*k).max(2).min(most_copies(values));
    *k >= 2
}

fn most_copies(values: &[u64]) -> u64 {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(u64::eq).map(|copies| copies.len() as u64).max().unwrap_or(0)
}

fn render(case: &Case) -> String {
    format!("{} {}\n{}", values(case).len(), case[0].k(), lines(values(case)))
}

fn naive(case: &Case) -> String {
    lines([brute::longest_repeats(&values(case), case[0].k()).first().map_or(0, |run| run.len())])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let len = Automaton::new(&values(case))
        .longest_repeats(case[0].k())
        .first()
        .map_or(0, |state| state.len);
    same_tokens(output, lines([len]).as_bytes())
}

fn values(case: &Case) -> Vec<u32> {
    case[0].numbers[1..].iter().map(|&value| value as u32).collect()
}
