//! `tree`: the edges connect all the vertices, with no cycle.

use super::acyclic::Acyclic;
use super::connected::Connected;
use super::graph::{are_joins, edges};
use super::simple::Simple;
use crate::format::rule::{
    all_rows, because, each_row, suggest_if, wrong_rows, Checked, Clues, Context, Frequency, Hints,
    Names, Reach, RowShape, Rule, RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;
use std::sync::Arc;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Usual };

#[derive(Debug)]
pub struct Tree;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("tree") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), Tree)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Rows { shape: RowShape::Edges { has_tree_count: true } }, Tree)
}

impl Rule for Tree {
    fn text(&self, _: Names) -> String {
        "tree".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        because(each_row(are_joins(&edges(rows, context))), "this edge closes a cycle")?;
        because(
            all_rows(rows.len() as f64 >= context.choices() - 1.0),
            "these edges are too few for a tree",
        )
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        wrong_rows(are_joins(&edges(rows, context)))
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        // By Cayley's formula there are n^(n-2) trees, and each has its edges in any order and direction.
        let n = context.choices();
        let orders: f64 = (1..=rows.len()).map(|edge| (2.0 * edge as f64).log2()).sum();
        (2.0 * rows.len() as f64 * n.log2() - (n - 2.0) * n.log2() - orders).max(0.0)
    }

    fn advise(&self, hints: &mut Hints) {
        Simple.advise(hints);
        (hints.is_connected, hints.is_tree) = (true, true);
    }

    fn is_essential(&self) -> bool {
        true
    }

    fn implies(&self) -> Vec<SharedRule> {
        vec![Arc::new(Connected), Arc::new(Simple), Arc::new(Acyclic)]
    }
}
