//! Several texts, with no count.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "lcs2",
    judge: "SPOJ LCS2 and LCS",
    versions: &[
        ("spoj:LCS2", SAME),
        ("spoj:LCS", |problem| Problem { format: TWO, len: 250_000, ..problem }),
    ],
    format: "
        repeat 2..10 until end
          s: text 1..{len} of a-z",
    naive,
    verify,
    ..DEFAULT
};

const TWO: &str = "
    s: text 1..{len} of a-z
    t: text 1..{len} of a-z";

fn naive(case: &Case) -> String {
    let in_all =
        |window: &[u8]| case.texts.iter().all(|text| !brute::positions(text, window).is_empty());
    lines([brute::longest_where(case.text(), in_all).first().map_or(0, |common| common.len())])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let others = case.texts[1..].iter().map(Vec::as_slice);
    same_tokens(output, lines([Automaton::new(case.text()).longest_shared(others)]).as_bytes())
}
