//! `loop-free`: no edge joins a vertex to itself.

use super::graph::{edges, has_edges};
use crate::format::rule::{
    because, each_row, suggest_if, wrong_rows, Checked, Clues, Context, Frequency, Hints, Names,
    Reach, Rule, RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Usual };

#[derive(Debug)]
pub struct LoopFree;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("loop-free") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), LoopFree)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(has_edges(subject), LoopFree)
}

impl Rule for LoopFree {
    fn text(&self, _: Names) -> String {
        "loop-free".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        because(each_row(edges(rows, context).iter().map(|(u, v)| u != v)), "this edge is a loop")
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        wrong_rows(edges(rows, context).iter().map(|(u, v)| u != v))
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        -(rows.len() as f64) * (1.0 - 1.0 / context.choices().max(2.0)).log2()
    }

    fn advise(&self, hints: &mut Hints) {
        (hints.is_graph, hints.has_no_loops) = (true, true);
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("a row may have the same vertex twice".into())
    }
}
