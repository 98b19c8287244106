//! `even` and `multiple of 5`.

use super::prelude::*;
use crate::format::numerals;

pub const PHRASE: Phrase = Phrase {
    openers: &["even", "multiple of"],
    read,
    suggest: |subject, _| suggest_if(subject.is_integer(), MultipleOf(2)),
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub struct MultipleOf(pub i64);

fn read(opener: &str, line: &mut Scanner, site: &mut Site) -> Result<Vec<Rule>> {
    let start = *line;
    match if opener == "even" { Some(2) } else { line.number()? } {
        Some(step @ 1..) => site.give(line, Subject::is_integer, MultipleOf(step)),
        _ => Err(start.error("expected a step from 1 up")),
    }
}

impl Meaning for MultipleOf {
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
