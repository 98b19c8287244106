//! `odd`: each number is odd.

use crate::format::rule::{
    each_row, move_to_nearest, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct Odd;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("odd") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject == Subject::Integer, Odd)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Integer, Odd)
}

impl Rule for Odd {
    fn text(&self, _: Names) -> String {
        "odd".into()
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.column(0).map(|number| number % 2 != 0))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        move_to_nearest(rows, context, 1, |number| number % 2 != 0)
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        rows.len() as f64
    }
}
