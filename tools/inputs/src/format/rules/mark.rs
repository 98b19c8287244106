//! `cases` and `grid`: what the rows are. Any rows may be either, so these only give advice.

use crate::format::rule::{
    never_suggested, Checked, Context, Frequency, Hints, Names, Reach, Rule, RuleKind, SharedRule,
    Site,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind =
    RuleKind { read, suggest: never_suggested, frequency: Frequency::Common };

#[derive(Debug)]
pub enum Mark {
    /// The rows are independent test cases.
    Cases,
    /// The texts of the rows are one text, for rules such as `once`.
    Grid,
}

impl Mark {
    fn word(&self) -> &'static str {
        match self {
            Mark::Cases => "cases",
            Mark::Grid => "grid",
        }
    }
}

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    match [Mark::Cases, Mark::Grid].into_iter().find(|mark| line.keyword(mark.word())) {
        Some(mark) => site.give(line, site.subject.is_rows(), mark),
        None => Ok(Vec::new()),
    }
}

impl Rule for Mark {
    fn text(&self, _: Names) -> String {
        self.word().into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, _: &Rows, _: &Context) -> Checked {
        Ok(())
    }

    fn repair(&self, _: &mut Rows, _: &Context) -> Vec<usize> {
        Vec::new()
    }

    fn bits_saved(&self, _: &Rows, _: &Context) -> f64 {
        0.0
    }

    fn advise(&self, hints: &mut Hints) {
        match self {
            Mark::Cases => hints.is_cases = true,
            Mark::Grid => hints.is_grid = true,
        }
    }
}
