//! `permutation`: the column has each number within its bounds once.

use super::distinct::Distinct;
use crate::format::rule::{
    all_rows, suggest_if, Checked, Clues, Context, Frequency, Hints, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::{Rows, Value};
use anyhow::Result;
use std::sync::Arc;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Common };

#[derive(Debug)]
pub struct Permutation;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("permutation") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject == Subject::Integer, Permutation)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Integer, Permutation)
}

impl Rule for Permutation {
    fn text(&self, _: Names) -> String {
        "permutation".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        Distinct.check(rows, context)?;
        let (low, high) = context.range();
        all_rows(high.checked_sub(low) == Some(rows.len() as i64 - 1))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        // The numbers keep their order. Of equal ones, the earlier gets the lower.
        let (mut order, (low, _)): (Vec<usize>, _) = ((0..rows.len()).collect(), context.range());
        order.sort_by_key(|&row| rows.cells[row].number());
        for (rank, row) in (0..).zip(order) {
            rows.cells[row] = Value::Number(low.saturating_add(rank));
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        Distinct.bits_saved(rows, context)
    }

    fn advise(&self, hints: &mut Hints) {
        hints.is_distinct = true;
    }

    fn implies(&self) -> Vec<SharedRule> {
        vec![Arc::new(Distinct)]
    }

    fn if_broken(&self, field: &str) -> Option<String> {
        Distinct.if_broken(field)
    }
}
