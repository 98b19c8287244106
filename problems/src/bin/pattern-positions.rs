//! CSES 2104 "Pattern Positions": a range minimum over the suffixes that start with the pattern.

use proconio::input;
use suffix_kit::{Leftmost, Search};
use suffix_kit_problems::{number, run, Input, Output};

const HELP: &str = "\
Input:  The text, k, then k patterns.
Output: The first position of each pattern, from 1, or -1; a line each.

Sample input:
    aybabtu
    3
    bab
    abc
    a
Sample output:
    3
    -1
    1";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let text = input.token("the text");
    input! { from &mut input, count: with number("the number of patterns", 0..) }
    let patterns = input.tokens(count, "a pattern");
    let search = Search::new(text);
    let leftmost = Leftmost::new(&search);
    let firsts = patterns.map(|pattern| leftmost.first_position(pattern));
    out.lines(firsts.map(|first| first.map_or(-1, |start| start as i64 + 1)));
}

fn main() {
    run("pattern-positions", HELP, solve);
}
