//! NOI 2015 and Luogu P2178: pairs of suffixes that share at least r letters.
//!
//! Those lie in one interval, and its best product is of its two least or its two greatest values.

use proconio::input;
use suffix_kit::{fold_intervals, Substrings};
use suffix_kit_problems::{list, number, run, Input, Output};

const HELP: &str = "\
Input:  n, a text of n letters, then n values.
Output: For r from 0 to n - 1, a line: how many pairs of suffixes share at least r letters, and the
        greatest product of such a pair's values; or `0 0`.

Sample input:
    3
    aab
    2 -3 4
Sample output:
    3 8
    1 -6
    0 0";

pub(crate) fn solve(mut input: Input, out: &mut Output) {
    input! { from &mut input, n: with number("n", 1..) }
    let text = input.text_of_len(n);
    input! { from &mut input, values: with list(n, number::<i32, _>("a value", ..)) }

    let substrings = Substrings::new(text);
    // At each length, the pairs that share just so much, and the best product of those or more.
    let (mut pairs, mut best) = (vec![0i64; n], vec![None; n]);
    let leaf = |rank: usize| {
        let value = i64::from(values[substrings.sa()[rank] as usize]);
        Group { least: value, most: value, product: None }
    };
    fold_intervals(substrings.heights(), leaf, Group::join, |node, group| {
        let count = node.ranks.len() as i64 * (node.ranks.len() as i64 - 1) / 2;
        pairs[node.len] += count;
        pairs[node.parent_len] -= if node.len > 0 { count } else { 0 };
        best[node.len] = best[node.len].max(group.product);
    });
    for len in (1..n).rev() {
        pairs[len - 1] += pairs[len];
        best[len - 1] = best[len - 1].max(best[len]);
    }
    (0..n).for_each(|len| out.row([pairs[len], best[len].unwrap_or(0)]));
}

struct Group {
    least: i64,
    most: i64,
    product: Option<i64>,
}

impl Group {
    fn join(a: Group, b: Group) -> Group {
        let across =
            (a.least * b.least).max(a.most * b.most).max(a.least * b.most).max(a.most * b.least);
        Group {
            least: a.least.min(b.least),
            most: a.most.max(b.most),
            product: a.product.max(b.product).max(Some(across)),
        }
    }
}

fn main() {
    run("similar-pairs", HELP, solve);
}
