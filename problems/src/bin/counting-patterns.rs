//! CSES 2103 "Counting Patterns": the suffixes that start with a pattern are neighbours.

use proconio::input;
use suffix_kit::Search;
use suffix_kit_problems::{number, run, Input, Output};

const HELP: &str = "\
Input:  The text, k, then k patterns.
Output: The number of occurrences of each pattern, a line each.

Sample input:
    aybabtu
    3
    bab
    abc
    a
Sample output:
    1
    0
    2";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let text = input.token("the text");
    input! { from &mut input, count: with number("the number of patterns", 0..) }
    let patterns = input.tokens(count, "a pattern");
    let search = Search::new(text);
    out.lines(patterns.map(|pattern| search.count(pattern)));
}

fn main() {
    run("counting-patterns", HELP, solve);
}
