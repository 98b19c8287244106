//! CSES 2102 "Finding Patterns": bisect the suffix array for each pattern.

use proconio::input;
use suffix_kit::Search;
use suffix_kit_problems::{number, run, Input, Output};

const HELP: &str = "\
Input:  The text, k, then k patterns.
Output: YES or NO for each pattern: whether it occurs in the text.

Sample input:
    aybabtu
    3
    bab
    abc
    ayba
Sample output:
    YES
    NO
    YES";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let text = input.token("the text");
    input! { from &mut input, count: with number("the number of patterns", 0..) }
    let patterns = input.tokens(count, "a pattern");
    let search = Search::new(text);
    out.lines(patterns.map(|pattern| if search.contains(pattern) { "YES" } else { "NO" }));
}

fn main() {
    run("finding-patterns", HELP, solve);
}
