//! Codeforces 547 E: how often one text occurs in a range of texts.
//!
//! Its occurrences are a range of ranks, in which a wavelet matrix counts the owners.

use proconio::input;
use suffix_kit::TextIndex;
use suffix_kit_problems::{number, run, span, Input, Output};

const HELP: &str = "\
Input:  `n q`, n texts, then q lines `l r k`: a range of texts and one text, from 1.
Output: The occurrences of text k in texts l to r together, a line each.

Sample input:
    5 2
    a
    ab
    abab
    ababab
    b
    1 5 1
    1 5 3
Sample output:
    7
    3";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    input! {
        from &mut input,
        n: with number("the number of texts", 1..),
        count: with number("the number of queries", 0usize..),
    }
    let texts: Vec<&[u8]> = input.tokens(n, "a text").collect();
    let mut queries = Vec::new();
    for _ in 0..count {
        input! { from &mut input, range: with span(n), k: with number("k", 1..=n) }
        queries.push((range, k - 1));
    }
    let index = TextIndex::new(&texts);
    let ranks: Vec<_> = (0..n).map(|k| index.substring(k, 0..texts[k].len())).collect();
    out.lines(queries.into_iter().map(|(range, k)| index.count_in(ranks[k].clone(), range)));
}

fn main() {
    run("occurrences-in-texts", HELP, solve);
}
