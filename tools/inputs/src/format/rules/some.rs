//! `some > 0`: at least one number of the column compares so.

use crate::format::expr::{Comparison, Expr};
use crate::format::rule::{
    all_rows, never_suggested, Checked, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::{Rows, Value};
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest: never_suggested, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct AtLeastOne(pub Comparison, pub Expr);

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("some") {
        return Ok(Vec::new());
    }
    let (comparison, other) =
        site.comparison(line)?.ok_or_else(|| line.expected("a sign such as `=` or `>`"))?;
    site.give(line, site.subject == Subject::Integer, AtLeastOne(comparison, other))
}

impl Rule for AtLeastOne {
    fn text(&self, names: Names) -> String {
        format!("some {} {}", self.0.sign(), names(&self.1))
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let other = self.1.eval(context.scope);
        all_rows(rows.column(0).any(|number| self.0.holds(number, other)))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let other = self.1.eval(context.scope);
        for (cell, &(low, high)) in rows.cells.iter_mut().zip(context.bounds).rev() {
            let nearby = [other, other.saturating_add(1), other.saturating_sub(1), low, high];
            let is_right =
                |number: &i64| (low..=high).contains(number) && self.0.holds(*number, other);
            if let Some(number) = nearby.into_iter().find(is_right) {
                *cell = Value::Number(number);
                break;
            }
        }
        Vec::new()
    }

    fn bits_saved(&self, _: &Rows, _: &Context) -> f64 {
        0.0
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.1]
    }
}
