//! CSES 3225 "Inverse Suffix Array": a text with a given suffix array.
//!
//! Neighbours in the array need different letters only if what follows them is out of order.

use proconio::input;
use suffix_kit::text_of_suffix_array;
use suffix_kit_problems::{list, number, run, Input, Output};

const HELP: &str = "\
Input:  n, then a permutation of 1 to n.
Output: A text of a-z with that suffix array, or -1 if there is none.

Sample input:
    7
    4 1 3 5 6 7 2
Sample output:
    acbabbc";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    input! {
        from &mut input,
        n: with number("n", 1u32..),
        starts: with list(n as usize, number("a position", 1..=n)),
    }
    let sa: Vec<u32> = starts.iter().map(|start| start - 1).collect();
    let text = text_of_suffix_array(&sa).unwrap_or_else(|| {
        let mut sorted = starts.clone();
        sorted.sort_unstable();
        let twice = sorted.windows(2).find(|pair| pair[0] == pair[1]).map_or(0, |pair| pair[0]);
        input.refuse("a permutation, with no position twice", twice.to_string().as_bytes())
    });
    let letters: Option<Vec<u8>> =
        text.iter().map(|&letter| (b'a'..=b'z').nth(letter as usize)).collect();
    out.line(letters.as_deref().unwrap_or(b"-1"));
}

fn main() {
    run("inverse-suffix-array", HELP, solve);
}
