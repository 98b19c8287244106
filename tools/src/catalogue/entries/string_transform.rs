//! The Burrows–Wheeler transform of a text. Few texts with one `#` are one.

use crate::catalogue::case::{ascii, lines, Case};
use crate::catalogue::oracle::certified_arrays;
use crate::catalogue::{Derived, Problem, CSES, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "string-transform",
    judge: "CSES 1113",
    versions: &[("cses:1113", SAME)],
    format: r##"s: text 2..{len}+1 of "a-z#" once "#""##,
    len: 1_000_000,
    derived: Some(Derived { encode, repair: Some(repair) }),
    naive,
    verify,
    ..CSES
};

fn encode(text: &[u8]) -> String {
    let marked = [text, b"#"].concat();
    transform(&marked, suffix_kit::suffix_array(&marked).iter().map(|&start| start as usize))
}

fn transform(marked: &[u8], sa: impl Iterator<Item = usize>) -> String {
    lines([ascii(
        &sa.map(|start| marked[(start + marked.len() - 1) % marked.len()]).collect::<Vec<u8>>(),
    )])
}

/// The transform of the letters that are on one cycle with the `#`.
fn repair(case: &Case) -> String {
    let last = case.text();
    let mut next: Vec<usize> = (0..last.len()).collect();
    next.sort_by_key(|&row| last[row]);
    let cycle = std::iter::successors(Some(next[0]), |&row| Some(next[row])).skip(1);
    encode(&cycle.map(|row| last[row]).take_while(|&letter| letter != b'#').collect::<Vec<u8>>())
}

/// Builds the table of rotations, a column at a time.
fn naive(case: &Case) -> String {
    let mut table: Vec<Vec<u8>> = vec![Vec::new(); case.text().len()];
    for _ in case.text() {
        table.iter_mut().zip(case.text()).for_each(|(row, &letter)| row.insert(0, letter));
        table.sort();
    }
    lines([ascii(&table[0][1..])])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let marked = [output.trim_ascii(), b"#"].concat();
    let again = transform(&marked, certified_arrays(&marked)?.0.into_iter());
    same_tokens(again.as_bytes(), case.text())
        .map_err(|fault| fault.and("that is the transform of the output"))
}
