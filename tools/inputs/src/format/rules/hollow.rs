//! `hollow`: the rows are a matrix with only the lowest value on its diagonal.

use super::matrix::{entry, require_square, set_entry};
use crate::format::rule::{
    because, each_row, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, RowShape,
    Rule, RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Common };

#[derive(Debug)]
pub struct Hollow;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("hollow") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), Hollow)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Rows { shape: RowShape::Matrix }, Hollow)
}

impl Rule for Hollow {
    fn text(&self, _: Names) -> String {
        "hollow".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        require_square(rows)?;
        let (lowest, _) = context.range();
        because(
            each_row((0..rows.len()).map(|y| entry(rows, y, y) == lowest)),
            "the diagonal does not have the lowest value in this row",
        )
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        if require_square(rows).is_ok() {
            for y in 0..rows.len() {
                set_entry(rows, y, y, context.range().0);
            }
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        rows.len() as f64
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("the diagonal may have any values".into())
    }
}
