//! `forest`: the edges form no cycle, in whichever direction they are followed.

use super::graph::{are_joins, edges};
use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "forest",
    check: |rows, context| {
        because(each_row(are_joins(&edges(rows, context))), "this edge closes a cycle")
    },
    repair: |rows, context| wrong_rows(are_joins(&edges(rows, context))),
    advise: |hints| {
        Rule::Simple.advise(hints);
        hints.is_forest = true;
    },
    implies: &[Rule::Simple, Rule::Acyclic],
    ..Keyword::PLAIN
};
