//! `simple`: no edge is a loop, and no two join the same vertices.

use super::graph::edges;
use super::loop_free;
use super::prelude::*;
use rustc_hash::FxHashSet;

pub const KEYWORD: Keyword = Keyword {
    word: "simple",
    check: |rows, context| {
        Rule::LoopFree.check(rows, context)?;
        because(each_row(are_new(rows, context)), "this edge was there before")
    },
    repair: |rows, context| wrong_rows(are_new(rows, context)),
    advise: |hints| (hints.is_graph, hints.has_no_loops, hints.is_distinct) = (true, true, true),
    implies: &[Rule::LoopFree, Rule::Distinct],
    bits_saved: |rows, context| {
        let vertices = context.choices();
        let free_pairs = |taken: usize| (vertices * (vertices - 1.0) - 2.0 * taken as f64).max(1.0);
        (0..rows.len()).map(|taken| (vertices * vertices / free_pairs(taken)).log2()).sum()
    },
    if_broken: |_| Some("an edge may occur twice".into()),
    ..loop_free::KEYWORD
};

fn are_new(rows: &Rows, context: &Context) -> impl Iterator<Item = bool> {
    let mut seen: FxHashSet<(i64, i64)> = FxHashSet::default();
    edges(rows, context).into_iter().map(move |(u, v)| u != v && seen.insert((u.min(v), u.max(v))))
}
