//! `distinct`: no value of a column, or no row of a repeat, comes twice.

use crate::format::rule::{
    each_row, suggest_if, wrong_rows, Checked, Clues, Context, Frequency, Hints, Names, Reach,
    RowShape, Rule, RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::{Rows, Value};
use anyhow::Result;
use rustc_hash::FxHashSet;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Common };

#[derive(Debug)]
pub struct Distinct;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("distinct") {
        return Ok(Vec::new());
    }
    site.give(line, true, Distinct)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    let has_flat_rows =
        matches!(subject, Subject::Rows { shape: RowShape::Plain | RowShape::Edges { .. } });
    suggest_if(
        has_flat_rows
            || !(subject.is_rows() || matches!(subject, Subject::Text { is_in_grid: true, .. })),
        Distinct,
    )
}

fn are_new(rows: &Rows) -> impl Iterator<Item = bool> {
    let mut seen: FxHashSet<&[Value]> = FxHashSet::default();
    rows.iter().map(move |row| seen.insert(row))
}

/// Gives each of the `repeated` rows a number that is not `taken`: a neighbour of its own, or else
/// the lowest. Gives the rows for which there is none.
pub fn renumber(
    rows: &mut Rows,
    repeated: Vec<usize>,
    mut taken: FxHashSet<i64>,
    context: &Context,
) -> Vec<usize> {
    let (mut lowest, mut lost) = (i64::MIN, Vec::new());
    for row in repeated {
        let ((low, high), own) = (context.bounds[row], rows.cells[row].number());
        let allowed = |from: i64, to: i64| {
            if (low..=high).contains(&from) {
                (context.first_allowed)(from, to)
            } else {
                None
            }
        };
        let neighbours =
            [allowed(own.saturating_sub(1), low), allowed(own.saturating_add(1), high)];
        let mut free = neighbours.into_iter().flatten().find(|number| !taken.contains(number));
        while free.is_none()
            && let Some(number) = allowed(lowest.max(low), high)
        {
            if !taken.contains(&number) {
                free = Some(number);
            } else if number == i64::MAX {
                break;
            }
            lowest = number.saturating_add(1);
        }
        match free {
            Some(number) => {
                taken.insert(number);
                rows.cells[row] = Value::Number(number);
            }
            None => lost.push(row),
        }
    }
    lost
}

impl Rule for Distinct {
    fn text(&self, _: Names) -> String {
        "distinct".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(are_new(rows))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let repeated = wrong_rows(are_new(rows));
        let is_of_numbers = matches!(rows.cells[0], Value::Number(_))
            && rows.width() == 1
            && context.bounds.len() == rows.len();
        if !is_of_numbers {
            return repeated;
        }
        let taken = rows.column(0).collect();
        renumber(rows, repeated, taken, context)
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        let choices = match rows.texts().next() {
            Some(text) => (context.letters.len().max(2) as f64).powi(text.len().min(64) as i32),
            None => context.choices().powi(rows.width() as i32),
        };
        (0..rows.len()).map(|taken| (choices / (choices - taken as f64).max(1.0)).log2()).sum()
    }

    fn advise(&self, hints: &mut Hints) {
        hints.is_distinct = true;
    }

    fn if_broken(&self, field: &str) -> Option<String> {
        Some(if field.is_empty() {
            "a row may occur twice".into()
        } else {
            format!("{field} may repeat a value")
        })
    }
}
