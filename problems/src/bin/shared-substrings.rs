//! Codeforces 204 E: the ranges of each text that spell a string in at least k texts.
//!
//! From each start, those are the prefixes up to some length, which a sliding window finds.

use proconio::input;
use suffix_kit::TextSet;
use suffix_kit_problems::{number, run, Input, Output};

const HELP: &str = "\
Input:  `n k`, then n texts.
Output: On one line, for each text, how many of its ranges spell a string that is in at least k texts.

Sample input:
    3 1
    abc
    a
    ab
Sample output:
    6 1 3";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    input! {
        from &mut input,
        count: with number("the number of texts", 1..),
        k: with number("k", 1..),
    }
    let texts: Vec<&[u8]> = input.tokens(count, "a text").collect();
    let set = TextSet::new(&texts);
    let mut totals = vec![0u64; count];
    for (rank, len) in set.prefixes_common_to(k).into_iter().enumerate() {
        totals[set.suffix(rank).0] += len as u64;
    }
    out.row(totals);
}

fn main() {
    run("shared-substrings", HELP, solve);
}
