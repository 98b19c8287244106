//! A text.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::Hashes;
use crate::catalogue::{Problem, LIBRARY_CHECKER, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "runs",
    judge: "Library Checker",
    versions: &[("library-checker:runenumerate", SAME)],
    len: 200_000,
    naive,
    verify,
    ..LIBRARY_CHECKER
};

fn naive(case: &Case) -> String {
    let text = case.text();
    let forwards =
        |a: usize, b: usize| text[a..].iter().zip(&text[b..]).take_while(|(x, y)| x == y).count();
    let backwards = |a: usize, b: usize| {
        text[..a].iter().rev().zip(text[..b].iter().rev()).take_while(|(x, y)| x == y).count()
    };
    by_periods(text.len(), |_| 1, forwards, backwards)
}

/// A run of period p holds two neighbouring multiples of p, so only those need extending.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let (n, reversed) = (case.text().len(), case.text().iter().rev().copied().collect::<Vec<u8>>());
    let (hashes, mirrored) = (Hashes::new(case.text()), Hashes::new(&reversed));
    let answer = by_periods(
        n,
        |period| period,
        |a, b| hashes.common_prefix(a, b),
        |a, b| mirrored.common_prefix(n - a, n - b),
    );
    same_tokens(output, answer.as_bytes())
}

/// Extends each period from places that are `stride` apart.
fn by_periods(
    n: usize,
    stride: fn(usize) -> usize,
    forwards: impl Fn(usize, usize) -> usize,
    backwards: impl Fn(usize, usize) -> usize,
) -> String {
    let (mut found, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for period in 1..=n / 2 {
        let mut at = 0;
        while at + period <= n {
            let (start, end) =
                (at - backwards(at, at + period), at + period + forwards(at, at + period));
            if end - start >= 2 * period && seen.insert((start, end)) {
                found.push(format!("{period} {start} {end}"));
            }
            at = (end - period + 1).next_multiple_of(stride(period));
        }
    }
    lines([found.len()]) + &lines(found)
}
