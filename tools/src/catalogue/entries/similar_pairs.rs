//! A text with a value for each suffix. The limits could not be checked against the statement.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, certified_arrays};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "similar-pairs",
    judge: "NOI 2015, Luogu P2178",
    versions: &[("luogu:P2178", SAME)],
    format: "
        n: 1..{len}
        s: text n of a-z
        a[n]: -1e9..1e9",
    len: 300_000,
    seconds: 1.0,
    naive,
    verify,
    ..DEFAULT
};

/// How many pairs share exactly some length, and their greatest product.
type Pairs = (usize, Option<i64>);

fn naive(case: &Case) -> String {
    let (text, values) = (case.text(), case.signed("a"));
    let mut by_len: Vec<Pairs> = vec![(0, None); text.len()];
    for (i, j) in (0..text.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        add(
            &mut by_len[brute::common_prefix(&text[i..], &text[j..])],
            (1, Some(values[i] * values[j])),
        );
    }
    answer(by_len)
}

/// Joins neighbouring groups of ranks, at the greatest heights first.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let ((sa, heights), values) = (certified_arrays(case.text())?, case.signed("a"));
    // At both ends of a group: its other end, and its least and greatest values.
    let mut ends: Vec<(usize, [i64; 2])> =
        sa.iter().enumerate().map(|(rank, &start)| (rank, [values[start]; 2])).collect();
    let mut joints: Vec<usize> = (1..sa.len()).collect();
    joints.sort_unstable_by_key(|&rank| heights[rank]);
    let mut by_len: Vec<Pairs> = vec![(0, None); sa.len()];
    for &rank in joints.iter().rev() {
        let ((first, left), (last, right)) = (ends[rank - 1], ends[rank]);
        let product = left.iter().flat_map(|a| right.map(|b| a * b)).max();
        add(&mut by_len[heights[rank]], ((rank - first) * (last + 1 - rank), product));
        let extremes = [left[0].min(right[0]), left[1].max(right[1])];
        (ends[first], ends[last]) = ((last, extremes), (first, extremes));
    }
    same_tokens(output, answer(by_len).as_bytes())
}

fn add(pairs: &mut Pairs, more: Pairs) {
    *pairs = (pairs.0 + more.0, pairs.1.max(more.1));
}

fn answer(mut by_len: Vec<Pairs>) -> String {
    for len in (1..by_len.len()).rev() {
        let longer = by_len[len];
        add(&mut by_len[len - 1], longer);
    }
    lines(by_len.iter().map(|(count, product)| format!("{count} {}", product.unwrap_or(0))))
}
