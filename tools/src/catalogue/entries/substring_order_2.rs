//! A text, and a rank among all its substrings.

use crate::catalogue::case::{ascii, lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, CSES, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "substring-order-2",
    judge: "CSES 2109",
    versions: &[("cses:2109", SAME)],
    format: "
        s: text 1..{len} of a-z
        k: 1..len(s)*(len(s)+1)/2",
    naive,
    verify,
    ..CSES
};

fn naive(case: &Case) -> String {
    lines([ascii(brute::substrings(case.text())[case.number("k") - 1])])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(
        output,
        &Automaton::new(case.text()).kth(&case.numbers("k"), |state| state.count as u64)[0],
    )
}
