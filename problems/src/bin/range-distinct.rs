//! Luogu P6292: the distinct substrings of many ranges.
//!
//! Sweep the start from the right, and keep where each substring's first occurrence ends.

use proconio::input;
use suffix_kit::{distinct_in_ranges, SuffixTree};
use suffix_kit_problems::{list, number, run, span, Input, Output};

const HELP: &str = "\
Input:  A text, m, then m lines `l r`: a range, from 1, with both ends.
Output: The number of distinct substrings of each range, a line each.

Sample input:
    aababc
    3
    1 2
    2 4
    3 6
Sample output:
    2
    5
    9";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let text = input.token("the text");
    input! {
        from &mut input,
        count: with number("the number of queries", 0..),
        ranges: with list(count, span(text.len())),
    }
    out.lines(distinct_in_ranges(&SuffixTree::new(text), &ranges));
}

fn main() {
    run("range-distinct", HELP, solve);
}
