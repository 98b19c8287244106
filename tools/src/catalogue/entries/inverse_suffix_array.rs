//! A permutation. Any text with that suffix array is right.

use crate::catalogue::case::{ascii, lines, row, Case};
use crate::catalogue::oracle::{brute, check_suffix_array};
use crate::catalogue::{Derived, Problem, CSES, SAME};
use crate::verdict::compare::{parse, tokens};
use crate::verdict::{require, Judged, Verdict};

pub const PROBLEM: Problem = Problem {
    name: "inverse-suffix-array",
    judge: "CSES 3225",
    versions: &[("cses:3225", SAME)],
    format: "
        n: 1..{len}
        p[n]: 1..n permutation",
    derived: Some(Derived { encode, repair: None }),
    checker: Some(check),
    naive,
    verify,
    ..CSES
};

const LETTERS: usize = 26;

fn encode(text: &[u8]) -> String {
    lines([text.len()]) + &row(suffix_kit::suffix_array(text).iter().map(|start| start + 1))
}

fn array(case: &Case) -> Vec<usize> {
    case.numbers("p").iter().map(|start| start - 1).collect()
}

/// Starts with a letter for each suffix, and merges neighbouring letters while the array stays.
fn naive(case: &Case) -> String {
    let sa = array(case);
    let mut text = vec![0; sa.len()];
    sa.iter().enumerate().for_each(|(rank, &start)| text[start] = rank);
    for letter in (1..sa.len()).rev() {
        let merged: Vec<usize> = text.iter().map(|&own| own - usize::from(own >= letter)).collect();
        if brute::suffix_array(&merged) == sa {
            text = merged;
        }
    }
    let letters: Option<Vec<u8>> = text.iter().map(|&letter| (b'a'..=b'z').nth(letter)).collect();
    lines([letters.map_or("-1".into(), |letters| ascii(&letters))])
}

/// Within one letter, the ranks of the next suffixes rise. So each fall takes a new letter.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let sa = array(case);
    let mut ranks = vec![0; sa.len() + 1];
    sa.iter().zip(1..).for_each(|(&start, rank)| ranks[start] = rank);
    let rises = sa.chunk_by(|a, b| ranks[a + 1] < ranks[b + 1]).count();
    check_text(&sa, output, rises <= LETTERS)
}

fn check(input: &[u8], output: &[u8], answer: &[u8]) -> Judged {
    let sa: Option<Vec<usize>> =
        tokens(input).skip(1).map(|token| parse::<usize>(token)?.checked_sub(1)).collect();
    let sa =
        sa.ok_or_else(|| Verdict::Fail.because("expected n and a permutation in the input"))?;
    check_text(&sa, output, answer.trim_ascii() != b"-1")
}

fn check_text(sa: &[usize], output: &[u8], is_possible: bool) -> Judged {
    let text = output.trim_ascii();
    if text == b"-1" {
        return require(!is_possible, || "expected a text, found `-1`".into());
    }
    let is_text = text.len() == sa.len() && text.iter().all(u8::is_ascii_lowercase);
    require(is_text, || format!("expected `-1`, or {} letters from a to z", sa.len()))?;
    check_suffix_array(text, sa)?;
    is_possible
        .then_some(())
        .ok_or_else(|| Verdict::Fail.because("the output is valid, but the answer is `-1`"))
}
