//! `symmetric`: the rows are a matrix that equals its transpose.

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
pub struct Symmetric;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("symmetric") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_rows(), Symmetric)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Rows { shape: RowShape::Matrix }, Symmetric)
}

impl Rule for Symmetric {
    fn text(&self, _: Names) -> String {
        "symmetric".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        require_square(rows)?;
        let equals_its_column = |y: usize| (0..y).all(|x| entry(rows, y, x) == entry(rows, x, y));
        because(
            each_row((0..rows.len()).map(equals_its_column)),
            "this row differs from its column",
        )
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        if require_square(rows).is_ok() {
            for y in 0..rows.len() {
                for x in 0..y {
                    set_entry(rows, y, x, entry(rows, x, y));
                }
            }
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        // Each pair of entries agrees half the time at most.
        (rows.len() * rows.len().saturating_sub(1) / 2) as f64
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("the matrix need not be symmetric".into())
    }
}
