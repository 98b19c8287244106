//! Cases of a line of printable ASCII, and ranks. The judge states no limit on their count.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, certified_arrays};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "suffix-sorting",
    judge: "Kattis suffixsorting",
    versions: &[("kattis:suffixsorting", SAME)],
    format: r#"
        repeat 1..9 until end as cases
          s: line 1..{len} of "a-z A-Z0-9!-~"
          q: 1..min(len(s), 1000)  rank[q]: 0..len(s)-1"#,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    look_up(case, case.texts.iter().map(|text| brute::suffix_array(text)))
}

/// The output shows only some of each array, so a whole one is built and then proved right.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let arrays: Vec<Vec<usize>> =
        case.texts.iter().map(|text| Ok(certified_arrays(text)?.0)).collect::<Result<_, _>>()?;
    same_tokens(output, look_up(case, arrays.into_iter()).as_bytes())
}

fn look_up(case: &Case, arrays: impl Iterator<Item = Vec<usize>>) -> String {
    let mut ranks = case.numbers("rank").into_iter();
    arrays
        .zip(case.numbers("q"))
        .map(|(sa, count)| row(ranks.by_ref().take(count).map(|rank| sa[rank])))
        .collect()
}
