//! One part: the text, with two positions for each of up to 500,000 queries.

use crate::catalogue::case::{ascii, lines, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::numbers;
use crate::catalogue::oracle::{brute, Hashes};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::Judged;
use rand::RngExt;

pub const PROBLEM: Problem = Problem {
    name: "lcp-queries",
    judge: "our own",
    len: 500_000,
    generate,
    repair,
    render,
    naive,
    verify,
    ..DEFAULT
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let (count, last) = (draw.count(500_000 * draw.scale), text.len() as u64 - 1);
    let position = |_| {
        if draw.rng.random_bool(0.1) {
            draw.number(0..=last)
        } else {
            draw.rng.random_range(0..=last)
        }
    };
    vec![Part::new(text, (0..2 * count).map(position).collect::<Vec<u64>>())]
}

fn repair(case: &mut Case) -> bool {
    let part = &mut case[0];
    part.clamp_numbers(0, part.text.len() as u64 - 1);
    !part.numbers.is_empty() && part.numbers.len().is_multiple_of(2)
}

fn render(case: &Case) -> String {
    let pairs = lines(queries(case).map(|(i, j)| format!("{i} {j}")));
    format!("{}\n{}\n{pairs}", ascii(&case[0].text), queries(case).len())
}

fn naive(case: &Case) -> String {
    let text = &case[0].text;
    lines(queries(case).map(|(i, j)| brute::common_prefix(&text[i..], &text[j..])))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let (hashes, claims) = (Hashes::new(&case[0].text), numbers(output, queries(case).len())?);
    queries(case).zip(claims).try_for_each(|((i, j), len)| hashes.check_common_prefix(i, j, len))
}

fn queries(case: &Case) -> impl ExactSizeIterator<Item = (usize, usize)> {
    case[0].numbers.chunks_exact(2).map(|pair| (pair[0] as usize, pair[1] as usize))
}
