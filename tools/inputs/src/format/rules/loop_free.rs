//! `loop-free`: no edge joins a vertex to itself.

use super::graph::{edges, has_edges};
use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "loop-free",
    suits: Subject::is_rows,
    reach: Reach::Rows,
    check: |rows, context| because(each_row(have_two_ends(rows, context)), "this edge is a loop"),
    repair: |rows, context| wrong_rows(have_two_ends(rows, context)),
    advise: |hints| (hints.is_graph, hints.has_no_loops) = (true, true),
    is_worth_testing: has_edges,
    frequency: Frequency::Usual,
    bits_saved: |rows, context| rows.len() as f64 * context.bits_to_avoid_one(),
    if_broken: |_| Some("a row may have the same vertex twice".into()),
    ..Keyword::PLAIN
};

fn have_two_ends(rows: &Rows, context: &Context) -> impl Iterator<Item = bool> {
    edges(rows, context).into_iter().map(|(u, v)| u != v)
}
