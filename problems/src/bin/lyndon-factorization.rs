//! Library Checker "Lyndon Factorization": cut the text into Lyndon words that never increase.

use suffix_kit::lyndon_factors;
use suffix_kit_problems::{run, Input, Output};

const HELP: &str = "\
Input:  A text.
Output: The bounds of the factors, from 0 to n, on one line.

Sample input:
    babaabaab
Sample output:
    0 1 3 6 9";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    let factors = lyndon_factors(input.token("the text"));
    out.row(Some(0).into_iter().chain(factors.iter().map(|factor| factor.end)));
}

fn main() {
    run("lyndon-factorization", HELP, solve);
}
