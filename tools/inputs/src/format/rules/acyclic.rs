//! `acyclic`: the edges, each from its first vertex to its second, form no cycle.

use super::graph::{edges, has_edges, Edge};
use super::prelude::*;
use rustc_hash::FxHashMap;

pub const KEYWORD: Keyword = Keyword {
    word: "acyclic",
    suits: Subject::is_rows,
    reach: Reach::Rows,
    check: |rows, context| {
        Rule::LoopFree.check(rows, context)?;
        because(all_rows(!has_cycle(edges(rows, context))), "the graph from here on has a cycle")
    },
    repair,
    advise: |hints| (hints.is_graph, hints.has_no_loops, hints.is_directed) = (true, true, true),
    implies: &[Rule::LoopFree],
    is_worth_testing: has_edges,
    // Each edge beyond a forest could have closed a cycle.
    bits_saved: |rows, context| (rows.len() as f64 - context.choices() + 1.0).max(0.0) / 2.0,
    if_broken: |_| Some("the graph may have a cycle".into()),
    ..Keyword::PLAIN
};

/// Kahn's method.
fn has_cycle(mut edges: Vec<Edge>) -> bool {
    edges.sort_unstable();
    let mut incoming: FxHashMap<i64, usize> = FxHashMap::default();
    for &(_, to) in &edges {
        *incoming.entry(to).or_default() += 1;
    }
    let mut free: Vec<i64> =
        edges.iter().map(|edge| edge.0).filter(|from| !incoming.contains_key(from)).collect();
    free.dedup();
    while let Some(from) = free.pop() {
        let first = edges.partition_point(|edge| edge.0 < from);
        for &(_, to) in edges[first..].iter().take_while(|edge| edge.0 == from) {
            let left = incoming.entry(to).or_default();
            *left -= 1;
            if *left == 0 {
                free.push(to);
            }
        }
    }
    incoming.values().any(|&left| left > 0)
}

fn repair(rows: &mut Rows, context: &Context) -> Vec<usize> {
    let loops = Rule::LoopFree.repair(rows, context);
    // Edges that all lead upwards form no cycle.
    if let (Some([u, v]), true) = (context.ends, loops.is_empty()) {
        for row in rows.iter_mut().filter(|row| row[u] > row[v]) {
            row.swap(u, v);
        }
    }
    loops
}
