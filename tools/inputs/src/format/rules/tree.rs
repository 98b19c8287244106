//! `tree`: the edges connect all the vertices, with no cycle.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "tree",
    suits: Subject::is_rows,
    reach: Reach::Rows,
    check: |rows, context| {
        Rule::Forest.check(rows, context)?;
        let are_enough = rows.len() as f64 >= context.choices() - 1.0;
        because(all_rows(are_enough), "these edges are too few for a tree")
    },
    repair: |rows, context| Rule::Forest.repair(rows, context),
    advise: |hints| {
        Rule::Forest.advise(hints);
        (hints.is_connected, hints.is_tree) = (true, true);
    },
    implies: &[Rule::Connected, Rule::Forest],
    is_essential: true,
    is_worth_testing: |subject| {
        *subject == Subject::Rows { shape: RowShape::Edges { has_tree_count: true } }
    },
    frequency: Frequency::Usual,
    bits_saved,
    ..Keyword::PLAIN
};

fn bits_saved(rows: &Rows, context: &Context) -> f64 {
    // By Cayley's formula there are n^(n-2) trees, and each has its edges in any order and direction.
    let n = context.choices();
    let orders: f64 = (1..=rows.len()).map(|edge| (2.0 * edge as f64).log2()).sum();
    (2.0 * rows.len() as f64 * n.log2() - (n - 2.0) * n.log2() - orders).max(0.0)
}
