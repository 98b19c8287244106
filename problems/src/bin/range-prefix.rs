//! HEOI 2016 and Luogu P4094: how much of one substring occurs within another.
//!
//! Bisect the length. Of the starts that leave room for it, the nearest in rank shares most.

use proconio::input;
use suffix_kit::RangeLcp;
use suffix_kit_problems::{list, number, pair, run, span, Input, Output};

const HELP: &str = "\
Input:  `n m`, a text of n letters, then m lines `a b c d`: two ranges, from 1, with both ends.
Output: The length of the longest prefix of s[c..d] that occurs within s[a..b], a line each.

Sample input:
    5 2
    aaaaa
    1 1 1 5
    2 3 2 4
Sample output:
    1
    2";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    input! {
        from &mut input,
        n: with number("n", 1..),
        count: with number("the number of queries", 0..),
    }
    let text = input.text_of_len(n);
    input! { from &mut input, queries: with list(count, pair(span(n))) }
    let lcp = RangeLcp::new(text);
    out.lines(
        queries.into_iter().map(|(range, substring)| lcp.longest_prefix_in(substring, range)),
    );
}

fn main() {
    run("range-prefix", HELP, solve);
}
