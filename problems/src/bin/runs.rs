//! Library Checker "Run Enumerate": every maximal repetition.
//!
//! One period of each is a Lyndon word, which common prefixes and suffixes then extend.

use suffix_kit::runs;
use suffix_kit_problems::{run, Input, Output};

const HELP: &str = "\
Input:  A text.
Output: The number of runs, then `t l r` for each, sorted: text[l..r], from 0, has least period t.

Sample input:
    abcbcba
Sample output:
    1
    2 1 6";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let found = runs(input.token("the text"));
    out.line(found.len());
    found.iter().for_each(|found| out.row([found.period, found.start, found.end]));
}

fn main() {
    run("runs", HELP, solve);
}
