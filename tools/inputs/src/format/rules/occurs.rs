//! `"2" occurs`: at least one row is this command.

use crate::format::rule::{
    all_rows, because, never_suggested, Checked, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind =
    RuleKind { read, suggest: never_suggested, frequency: Frequency::Occasional };

#[derive(Debug)]
pub struct Occurs;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("occurs") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject == Subject::OtherValue, Occurs)
}

impl Rule for Occurs {
    fn text(&self, _: Names) -> String {
        "occurs".into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        because(all_rows(!rows.cells.is_empty()), "a command that must occur does not")
    }

    /// It sees only its own command's rows, so the input has to be drawn again.
    fn repair(&self, _: &mut Rows, _: &Context) -> Vec<usize> {
        Vec::new()
    }

    fn bits_saved(&self, _: &Rows, _: &Context) -> f64 {
        0.0
    }
}
