//! `acyclic`: the edges, each from its first vertex to its second, form no cycle.

use super::graph::{edges, has_edges, Edge};
use super::loop_free::LoopFree;
use crate::format::rule::{
    all_rows, because, suggest_if, Checked, Clues, Context, Frequency, Hints, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct Acyclic;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("acyclic") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), Acyclic)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(has_edges(subject), Acyclic)
}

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

impl Rule for Acyclic {
    fn text(&self, _: Names) -> String {
        "acyclic".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        LoopFree.check(rows, context)?;
        because(all_rows(!has_cycle(edges(rows, context))), "the graph from here on has a cycle")
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let loops = LoopFree.repair(rows, context);
        // Edges that all lead upwards form no cycle.
        if let (Some([u, v]), true) = (context.ends, loops.is_empty()) {
            for row in rows.iter_mut().filter(|row| row[u] > row[v]) {
                row.swap(u, v);
            }
        }
        loops
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        // Each edge beyond a forest could have closed a cycle.
        (rows.len() as f64 - context.choices() + 1.0).max(0.0) / 2.0
    }

    fn advise(&self, hints: &mut Hints) {
        LoopFree.advise(hints);
        hints.is_directed = true;
    }

    fn implies(&self) -> Vec<SharedRule> {
        vec![Arc::new(LoopFree)]
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("the graph may have a cycle".into())
    }
}
