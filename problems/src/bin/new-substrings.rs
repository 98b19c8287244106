//! NOI 2018 and Luogu P4770: the substrings of T that a range of S lacks.
//!
//! From each start of T, they are those longer than its longest match in the range.

use proconio::input;
use suffix_kit::{Matcher, Substrings};
use suffix_kit_problems::{number, run, span, Input, Output};

const HELP: &str = "\
Input:  S, Q, then Q lines `T l r`: a text, and a range of S, from 1, with both ends.
Output: How many distinct substrings of T do not occur in S[l..r], a line each.

Sample input:
    scbamgepe
    2
    smape 2 7
    sgepe 1 9
Sample output:
    12
    4";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let text = input.token("S");
    input! { from &mut input, count: with number("the number of queries", 0usize..) }
    let mut queries = Vec::new();
    for _ in 0..count {
        let other = input.token("T");
        input! { from &mut input, range: with span(text.len()) }
        queries.push((other, range));
    }
    let matcher = Matcher::new(text);
    for (other, range) in queries {
        let found = matcher.matches_in(other, range);
        out.line(Substrings::new(other).distinct_longer_than(|start| found[start].len()));
    }
}

fn main() {
    run("new-substrings", HELP, solve);
}
