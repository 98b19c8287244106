//! A text, and pairs of ranges in it.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, count_occurrences, numbers};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::{require, Judged};

pub const PROBLEM: Problem = Problem {
    name: "range-prefix",
    judge: "HEOI 2016, Luogu P4094",
    versions: &[("luogu:P4094", SAME)],
    format: "
        n: 1..{len}  m: 1..1e5
        s: text n of a-z
        repeat m
          a: 1..n  b: a..n  c: 1..n  d: c..n",
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    let text = case.text();
    let longest = |[a, b, c, d]: [usize; 4]| {
        (a - 1..b)
            .map(|start| brute::common_prefix(&text[start..b], &text[c - 1..d]))
            .fold(0, usize::max)
    };
    lines(case.rows(["a", "b", "c", "d"]).into_iter().map(longest))
}

/// A prefix of the claimed length must occur, and one more letter must not.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let (mut questions, mut expected) = (Vec::new(), Vec::new());
    for ([a, b, c, d], len) in
        case.rows(["a", "b", "c", "d"]).into_iter().zip(numbers(output, case.number("m"))?)
    {
        require(len <= d + 1 - c, || format!("{len} is longer than the range from {c} to {d}"))?;
        for (tried, occurs) in [(len, true), (len + 1, false)]
            .into_iter()
            .filter(|&(tried, _)| (1..=d + 1 - c).contains(&tried))
        {
            questions.push((c - 1..c - 1 + tried, a - 1..b));
            expected.push(occurs);
        }
    }
    let counts = count_occurrences(case.text(), &questions)?;
    let wrong = (0..counts.len()).find(|&at| (counts[at] > 0) != expected[at]);
    wrong.map_or(Ok(()), |at| {
        require(false, || {
            format!(
                "the answer is wrong on whether {:?} occurs in {:?}",
                questions[at].0, questions[at].1
            )
        })
    })
}
