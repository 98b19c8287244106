//! A text.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, check_suffix_array, numbers, Hashes};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "sarray-height",
    judge: "UOJ 35",
    versions: &[("uoj:35", SAME)],
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    let text = case.text();
    let sa = brute::suffix_array(text);
    let heights =
        sa.windows(2).map(|pair| brute::common_prefix(&text[pair[0]..], &text[pair[1]..]));
    row(sa.iter().map(|start| start + 1)) + &row(heights)
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let text = case.text();
    let all = numbers(output, 2 * text.len() - 1)?;
    let (starts, heights) = all.split_at(text.len());
    let sa: Vec<usize> = starts.iter().map(|start| start.wrapping_sub(1)).collect();
    check_suffix_array(text, &sa)?;
    let hashes = Hashes::new(text);
    sa.windows(2)
        .zip(heights)
        .try_for_each(|(pair, &len)| hashes.check_common_prefix(pair[0], pair[1], len))
}
