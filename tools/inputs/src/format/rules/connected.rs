//! `connected`: the edges lead from any vertex to any other.

use super::graph::{are_joins, edges, has_edges};
use super::prelude::*;

/// It has no repair: any edge that was added would change the count.
pub const KEYWORD: Keyword = Keyword {
    word: "connected",
    suits: Subject::is_rows,
    reach: Reach::Rows,
    check: |rows, context| {
        let joins = are_joins(&edges(rows, context)).filter(|&is_join| is_join).count();
        let is_connected = joins as f64 >= context.choices() - 1.0;
        because(all_rows(is_connected), "the graph from here on is not connected")
    },
    advise: |hints| (hints.is_graph, hints.is_connected) = (true, true),
    is_worth_testing: has_edges,
    frequency: Frequency::Common,
    bits_saved: |rows, context| {
        // By chance, so many vertices would have no edge.
        let lonely = context.choices() * (-2.0 * rows.len() as f64 / context.choices()).exp();
        lonely * std::f64::consts::LOG2_E
    },
    if_broken: |_| Some("the graph need not be connected".into()),
    ..Keyword::PLAIN
};
