//! `item 1 = 0`: the number at one place of the column, from 1, compares so.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase { openers: &["item"], read, ..Phrase::RARE };

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub place: Expr,
    pub sign: Comparison,
    pub value: Expr,
}

fn read(_: &str, line: &mut Scanner, site: &mut Site) -> Result<Vec<Rule>> {
    let place = (site.expression)(line)?;
    let (sign, value) =
        site.comparison(line)?.ok_or_else(|| line.expected("a sign such as `=`"))?;
    site.give(line, Subject::is_integer, Item { place, sign, value })
}

impl Item {
    /// A column that is too short to have the place keeps the rule.
    fn row(&self, rows: &Rows, context: &Context) -> Option<usize> {
        usize::try_from(self.place.eval(context.scope).saturating_sub(1))
            .ok()
            .filter(|&row| row < rows.len())
    }
}

impl Meaning for Item {
    fn text(&self, names: Names) -> String {
        format!("item {} {} {}", names(&self.place), self.sign.sign(), names(&self.value))
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let holds =
            |row: usize| self.sign.holds(rows.cells[row].number(), self.value.eval(context.scope));
        all_rows(self.row(rows, context).is_none_or(holds))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        if let Some(row) = self.row(rows, context)
            && let Some(number) =
                self.sign.nearest(self.value.eval(context.scope), context.bounds[row])
        {
            // A swap keeps a permutation one.
            let other = rows.column(0).position(|own| own == number);
            match other {
                Some(other) if context.hints.is_distinct => rows.cells.swap(row, other),
                _ => rows.cells[row] = Value::Number(number),
            }
        }
        Vec::new()
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.place, &self.value]
    }
}
