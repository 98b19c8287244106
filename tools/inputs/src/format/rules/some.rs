//! `some > 0`: at least one number of the column compares so.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["some"],
    read: |_, line, site| match site.comparison(line)? {
        Some((sign, other)) => site.give(line, Subject::is_integer, AtLeastOne(sign, other)),
        None => Err(line.expected("a sign such as `=` or `>`")),
    },
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub struct AtLeastOne(pub Comparison, pub Expr);

impl Meaning for AtLeastOne {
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
            if let Some(number) = self.0.nearest(other, (low, high)) {
                *cell = Value::Number(number);
                break;
            }
        }
        Vec::new()
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.1]
    }
}
