//! `where a*a + b*b <= c`: any comparison that holds once the field is read. It is for those that
//! no bound can say.

use super::prelude::*;
use crate::format::bisect;
use crate::format::FieldId;

pub const PHRASE: Phrase = Phrase { openers: &["where"], read, ..Phrase::RARE };

/// Where a condition fails further around a value than this, the value is drawn again.
const REACH: i64 = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub field: FieldId,
    pub left: Expr,
    pub comparison: Comparison,
    pub right: Expr,
}

fn read(_: &str, line: &mut Scanner, site: &mut Site) -> Result<Vec<Rule>> {
    let left = (site.expression)(line)?;
    let (comparison, right) =
        site.comparison(line)?.ok_or_else(|| line.expected("a sign such as `<=`"))?;
    let field = site.field.unwrap_or_default();
    site.give(line, Subject::is_integer, Condition { field, left, comparison, right })
}

impl Condition {
    fn holds_for(&self, number: i64, context: &Context) -> bool {
        let eval = |side: &Expr| side.eval_with(self.field, number, context.scope);
        self.comparison.holds(eval(&self.left), eval(&self.right))
    }
}

impl Meaning for Condition {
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

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.left, &self.right]
    }
}
