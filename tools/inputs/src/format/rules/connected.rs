//! `connected`: the edges lead from any vertex to any other.

use super::graph::{are_joins, edges, has_edges};
use crate::format::rule::{
    all_rows, because, suggest_if, Checked, Clues, Context, Frequency, Hints, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Common };

#[derive(Debug)]
pub struct Connected;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("connected") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), Connected)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(has_edges(subject), Connected)
}

impl Rule for Connected {
    fn text(&self, _: Names) -> String {
        "connected".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let joins = are_joins(&edges(rows, context)).filter(|&is_join| is_join).count();
        because(
            all_rows(joins as f64 >= context.choices() - 1.0),
            "the graph from here on is not connected",
        )
    }

    fn repair(&self, _: &mut Rows, _: &Context) -> Vec<usize> {
        // Any edge that was added would change the count, so the input is given up instead.
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        // By chance, so many vertices would have no edge.
        let lonely = context.choices() * (-2.0 * rows.len() as f64 / context.choices()).exp();
        lonely * std::f64::consts::LOG2_E
    }

    fn advise(&self, hints: &mut Hints) {
        (hints.is_graph, hints.is_connected) = (true, true);
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("the graph need not be connected".into())
    }
}
