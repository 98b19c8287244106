//! `even` and `multiple of 5`.

use crate::format::numerals;
use crate::format::rule::{
    each_row, suggest_if, wrong_rows, Checked, Clues, Context, Frequency, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::{Rows, Value};
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct MultipleOf(pub i64);

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    let start = *line;
    let step = if line.keyword("even") {
        2
    } else if line.keyword("multiple of") {
        line.number()?
            .filter(|&step| step > 0)
            .ok_or_else(|| start.error("expected a step from 1 up"))?
    } else {
        return Ok(Vec::new());
    };
    site.give(line, site.subject == Subject::Integer, MultipleOf(step))
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Integer, MultipleOf(2))
}

impl Rule for MultipleOf {
    fn text(&self, _: Names) -> String {
        match self.0 {
            2 => "even".into(),
            step => format!("multiple of {}", numerals::short(step)),
        }
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.column(0).map(|number| number % self.0 == 0))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        wrong_rows(rows.cells.iter_mut().zip(context.bounds).map(|(cell, &(low, high))| {
            let below = cell.number().saturating_sub(cell.number().rem_euclid(self.0));
            let multiple = if below < low { below.saturating_add(self.0) } else { below };
            *cell = Value::Number(multiple);
            multiple <= high
        }))
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        rows.len() as f64 * (self.0 as f64).log2()
    }
}
