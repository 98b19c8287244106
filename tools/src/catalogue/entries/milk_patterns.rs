//! Numbers in place of a text. As in the USACO statement, some value always occurs k times.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "milk-patterns",
    judge: "USACO, POJ 3261, Luogu P2852",
    versions: &[("usaco:milk-patterns", SAME), ("poj:3261", SAME), ("luogu:P2852", SAME)],
    format: "
        n: 2..{len}  k: 2..n
        repeat n
          a: 0..1e6",
    ceiling: Some(("k", most_copies)),
    len: 20_000,
    naive,
    verify,
    ..DEFAULT
};

fn most_copies(case: &Case) -> u64 {
    let mut sorted = values(case);
    sorted.sort_unstable();
    sorted.chunk_by(u32::eq).map(|copies| copies.len() as u64).max().unwrap_or(0)
}

fn naive(case: &Case) -> String {
    lines([brute::longest_repeats(&values(case), case.number("k"))
        .first()
        .map_or(0, |run| run.len())])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let len = Automaton::new(&values(case))
        .longest_repeats(case.number("k"))
        .first()
        .map_or(0, |state| state.len);
    same_tokens(output, lines([len]).as_bytes())
}

fn values(case: &Case) -> Vec<u32> {
    case.signed("a").iter().map(|&value| value as u32).collect()
}
