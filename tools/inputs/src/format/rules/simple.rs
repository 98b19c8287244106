//! `simple`: no edge is a loop, and no two join the same vertices.

use super::distinct::Distinct;
use super::graph::{edges, has_edges};
use super::loop_free::LoopFree;
use crate::format::rule::{
    because, each_row, suggest_if, wrong_rows, Checked, Clues, Context, Frequency, Hints, Names,
    Reach, Rule, RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Usual };

#[derive(Debug)]
pub struct Simple;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("simple") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), Simple)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(has_edges(subject), Simple)
}

fn are_new(rows: &Rows, context: &Context) -> impl Iterator<Item = bool> {
    let mut seen: FxHashSet<(i64, i64)> = FxHashSet::default();
    edges(rows, context).into_iter().map(move |(u, v)| u != v && seen.insert((u.min(v), u.max(v))))
}

impl Rule for Simple {
    fn text(&self, _: Names) -> String {
        "simple".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        LoopFree.check(rows, context)?;
        because(each_row(are_new(rows, context)), "this edge was there before")
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        wrong_rows(are_new(rows, context))
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        let vertices = context.choices();
        let free_pairs = |taken: usize| (vertices * (vertices - 1.0) - 2.0 * taken as f64).max(1.0);
        (0..rows.len()).map(|taken| (vertices * vertices / free_pairs(taken)).log2()).sum()
    }

    fn advise(&self, hints: &mut Hints) {
        LoopFree.advise(hints);
        hints.is_distinct = true;
    }

    fn implies(&self) -> Vec<SharedRule> {
        vec![Arc::new(LoopFree), Arc::new(Distinct)]
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("an edge may occur twice".into())
    }
}
