//! A text, and pairs of positions in it.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, numbers, Hashes};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "lcp-queries",
    judge: "our own",
    format: "
        s: text 1..{len} of a-z
        q: 1..5e5
        repeat q
          a: 0..len(s)-1  b: 0..len(s)-1",
    len: 500_000,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    let text = case.text();
    lines(
        case.rows(["a", "b"])
            .into_iter()
            .map(|[a, b]| brute::common_prefix(&text[a..], &text[b..])),
    )
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let (hashes, claims) = (Hashes::new(case.text()), numbers(output, case.number("q"))?);
    case.rows(["a", "b"])
        .into_iter()
        .zip(claims)
        .try_for_each(|([a, b], len)| hashes.check_common_prefix(a, b, len))
}
