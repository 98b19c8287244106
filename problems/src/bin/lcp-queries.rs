//! Common prefixes of pairs of suffixes.
//!
//! Two suffixes share the minimum of the heights between their ranks: a sparse table.

use proconio::input;
use suffix_kit::Lcp;
use suffix_kit_problems::{list, number, pair, run, Input, Output};

const HELP: &str = "\
Input:  The text, q, then q pairs of positions, from 0.
Output: The length of the common prefix of each pair of suffixes, a line each.

Sample input:
    banana
    3
    1 3
    0 5
    2 2
Sample output:
    3
    0
    4";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let text = input.token("the text");
    input! {
        from &mut input,
        count: with number("the number of queries", 0..),
        queries: with list(count, pair(number("a position", 0..=text.len() as u32 - 1))),
    }
    let pairs = queries.iter().map(|&(i, j)| (i as usize, j as usize));
    out.lines(Lcp::new(text).common_prefixes(pairs));
}

fn main() {
    run("lcp-queries", HELP, solve);
}
