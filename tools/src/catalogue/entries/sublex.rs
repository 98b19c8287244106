//! A text, and ranks among its distinct substrings.

use crate::catalogue::case::{ascii, lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "sublex",
    judge: "SPOJ SUBLEX",
    versions: &[("spoj:SUBLEX", SAME)],
    format: "
        s: text 1..{len} of a-z
        q: 1..500
        repeat q
          k: 1..min(len(s)*(len(s)+1)/2, 2^31-1)",
    ceiling: Some(("k", |case| Automaton::new(case.text()).distinct())),
    len: 90_000,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    let sorted = brute::distinct_substrings(case.text());
    lines(case.numbers("k").into_iter().map(|k| ascii(sorted[k - 1])))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let answers = Automaton::new(case.text()).kth(&case.numbers("k"), |_| 1);
    same_tokens(output, lines(answers.iter().map(|answer| ascii(answer))).as_bytes())
}
