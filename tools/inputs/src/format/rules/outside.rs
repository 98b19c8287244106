//! `not in a`: no number of the column is among those of another.

use super::distinct::renumber;
use super::prelude::*;
use crate::format::expr::Summary;
use rustc_hash::FxHashSet;

pub const PHRASE: Phrase = Phrase {
    openers: &["not in"],
    read: |_, line, site| {
        let other = Expr::Column(Summary::Item, (site.column)(line)?);
        site.give(line, Subject::is_integer, NotIn(other))
    },
    ..Phrase::RARE
};

/// It holds the other column as `a[i]`.
#[derive(Clone, Debug, PartialEq)]
pub struct NotIn(pub Expr);

impl NotIn {
    fn taken(&self, context: &Context) -> FxHashSet<i64> {
        context.column(&self.0).iter().copied().collect()
    }
}

impl Meaning for NotIn {
    fn text(&self, names: Names) -> String {
        format!("not in {}", names(&self.0).trim_end_matches("[i]"))
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let taken = self.taken(context);
        each_row(rows.column(0).map(|number| !taken.contains(&number)))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let mut taken = self.taken(context);
        let shared = wrong_rows(rows.column(0).map(|number| !taken.contains(&number)));
        taken.extend(rows.column(0));
        renumber(rows, shared, taken, context)
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.0]
    }
}
