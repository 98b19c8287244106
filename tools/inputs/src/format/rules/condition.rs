//! `where a*a + b*b <= c`: any comparison that holds once the field is read. It is for those that
//! no bound can say.

use crate::format::bisect;
use crate::format::expr::{Comparison, Expr, FieldId};
use crate::format::rule::{
    each_row, move_to_nearest, never_suggested, Checked, Context, Frequency, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::{Rows, Value};
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest: never_suggested, frequency: Frequency::Rare };

/// Where a condition fails further around a value than this, the value is drawn again.
const REACH: i64 = 8;

#[derive(Debug)]
pub struct Condition {
    pub field: FieldId,
    pub left: Expr,
    pub comparison: Comparison,
    pub right: Expr,
}

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("where") {
        return Ok(Vec::new());
    }
    let left = (site.expression)(line)?;
    let (comparison, right) =
        site.comparison(line)?.ok_or_else(|| line.expected("a sign such as `<=`"))?;
    let field = site.field.unwrap_or_default();
    site.give(line, site.subject == Subject::Integer, Condition { field, left, comparison, right })
}

impl Condition {
    fn holds_for(&self, number: i64, context: &Context) -> bool {
        let eval = |side: &Expr| side.eval_with(self.field, number, context.scope);
        self.comparison.holds(eval(&self.left), eval(&self.right))
    }
}

impl Rule for Condition {
    fn text(&self, names: Names) -> String {
        format!("where {} {} {}", names(&self.left), self.comparison.sign(), names(&self.right))
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        each_row(rows.column(0).map(|number| self.holds_for(number, context)))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let is_right = |number: i64| self.holds_for(number, context);
        // Most conditions hold on one side of a threshold, which bisection finds.
        for (cell, &(low, high)) in rows.cells.iter_mut().zip(context.bounds) {
            let anchors = [low, 0.clamp(low, high.max(low)), high];
            if let Some(right) = anchors.into_iter().find(|&anchor| is_right(anchor)) {
                *cell = Value::Number(bisect::boundary(right, cell.number(), is_right));
            }
        }
        move_to_nearest(rows, context, REACH, is_right)
    }

    fn bits_saved(&self, _: &Rows, _: &Context) -> f64 {
        0.0
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.left, &self.right]
    }
}
