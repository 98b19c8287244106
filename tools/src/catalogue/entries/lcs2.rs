//! A part for each of 2 to 10 texts. These are LCS2's limits; the two texts of LCS are smaller in all.

use crate::catalogue::case::{lines, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "lcs2",
    judge: "SPOJ LCS2 and LCS",
    generate,
    repair: |case| case.len() > 1,
    naive,
    verify,
    ..DEFAULT
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let others = draw.count(9);
    draw.among_relatives(text, others).into_iter().map(|text| Part::new(text, [])).collect()
}

fn naive(case: &Case) -> String {
    let in_all =
        |window: &[u8]| case.iter().all(|part| !brute::positions(&part.text, window).is_empty());
    lines([brute::longest_where(&case[0].text, in_all).first().map_or(0, |common| common.len())])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let others = case[1..].iter().map(|part| &part.text[..]);
    same_tokens(output, lines([Automaton::new(&case[0].text).longest_shared(others)]).as_bytes())
}
