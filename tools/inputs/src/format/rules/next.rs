//! `next l >`: in the next row, the named column compares so with this field. With no name, it is the
//! field's own column.

use super::prelude::*;
use crate::format::expr::Summary;

pub const PHRASE: Phrase = Phrase { openers: &["next"], read, ..Phrase::RARE };

#[derive(Clone, Debug, PartialEq)]
pub struct Next {
    /// As `l[i]`.
    pub column: Option<Expr>,
    /// What the next row's value is to this row's.
    pub sign: Comparison,
}

fn read(_: &str, line: &mut Scanner, site: &mut Site) -> Result<Vec<Rule>> {
    let is_own = { *line }.comparison().is_some();
    let column =
        if is_own { None } else { Some(Expr::Column(Summary::Item, (site.column)(line)?)) };
    let sign = line.comparison().ok_or_else(|| line.expected("a sign such as `>` or `!=`"))?;
    site.give(line, Subject::is_integer, Next { column, sign })
}

impl Next {
    /// Each row is held against the last one that was right, so that the wrong ones can be dropped.
    fn are_right(&self, rows: &Rows, context: &Context) -> Vec<bool> {
        let own: Vec<i64> = rows.column(0).collect();
        let next = self.column.as_ref().map_or(&own[..], |column| context.column(column));
        let mut last: Option<i64> = None;
        let is_right = |(&own, &next): (&i64, &i64)| {
            let is_right = last.is_none_or(|last| self.sign.holds(next, last));
            if is_right {
                last = Some(own);
            }
            is_right
        };
        own.iter().zip(next).map(is_right).collect()
    }
}

impl Meaning for Next {
    fn text(&self, names: Names) -> String {
        let name = self.column.as_ref().map_or(String::new(), |own| names(own).replace("[i]", " "));
        format!("next {name}{}", self.sign.sign())
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        each_row(self.are_right(rows, context))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        for row in 1..rows.len() {
            // Of another column, the next value is fixed, and so this row's gives way.
            let (changed, sign, other) = match &self.column {
                Some(column) => {
                    (row - 1, self.sign.mirrored(), context.column(column).get(row).copied())
                }
                None => (row, self.sign, Some(rows.cells[row - 1].number())),
            };
            let other = other.filter(|&other| !sign.holds(rows.cells[changed].number(), other));
            if let Some(number) =
                other.and_then(|other| sign.nearest(other, context.bounds[changed]))
            {
                rows.cells[changed] = Value::Number(number);
            }
        }
        wrong_rows(self.are_right(rows, context))
    }

    fn operands(&self) -> Vec<&Expr> {
        self.column.iter().collect()
    }
}
