//! A text, and other texts with a range of it each.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, sweeps};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "new-substrings",
    judge: "NOI 2018, Luogu P4770",
    versions: &[("luogu:P4770", SAME)],
    format: "
        s: text 1..{len} of a-z
        q: 1..1e5
        repeat q
          t: text 1..{len} of a-z  l: 1..len(s)  r: l..len(s)
        sum len(t) <= 1e6",
    len: 500_000,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    lines(case.texts[1..].iter().zip(case.rows(["l", "r"])).map(|(other, [l, r])| {
        let old = brute::distinct_substrings(&case.text()[l - 1..r]);
        brute::distinct_substrings(other)
            .iter()
            .filter(|substring| old.binary_search(substring).is_err())
            .count()
    }))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(
        output,
        lines(sweeps::new_substrings(case.text(), &case.texts[1..], &case.rows(["l", "r"])))
            .as_bytes(),
    )
}
