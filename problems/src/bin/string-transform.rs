//! CSES 1113 "String Transform": undo the Burrows–Wheeler transform.
//!
//! Sorting its letters gives the first column, which says where each next letter is.

use suffix_kit::BurrowsWheeler;
use suffix_kit_problems::{run, Input, Output};

const HELP: &str = "\
Input:  The Burrows-Wheeler transform of a text with # appended. The # sorts first.
Output: The text.

Sample input:
    cb#ab
Sample output:
    babc";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let marked = input.token("the transform");
    let items: Vec<u8> = marked.iter().copied().filter(|&letter| letter != b'#').collect();
    let mark = marked
        .iter()
        .position(|&letter| letter == b'#')
        .filter(|_| items.len() + 1 == marked.len());
    let mark = mark.unwrap_or_else(|| input.refuse("a transform with exactly one #", marked));
    let text = BurrowsWheeler { items, mark }.text();
    out.line(&text.unwrap_or_else(|| input.refuse("the transform of some text", marked))[..]);
}

fn main() {
    run("string-transform", HELP, solve);
}
