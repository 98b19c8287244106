//! `not in a`: no number of the column is among those of another.

use super::distinct::renumber;
use crate::format::expr::{Expr, Summary};
use crate::format::rule::{
    each_row, never_suggested, wrong_rows, Checked, Context, Frequency, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;
use rustc_hash::FxHashSet;

pub const KIND: RuleKind = RuleKind { read, suggest: never_suggested, frequency: Frequency::Rare };

/// It holds the other column as `a[i]`.
#[derive(Debug)]
pub struct NotIn(pub Expr);

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("not in") {
        return Ok(Vec::new());
    }
    let other = (site.column)(line)?;
    site.give(line, site.subject == Subject::Integer, NotIn(Expr::Column(Summary::Item, other)))
}

impl NotIn {
    fn taken(&self, context: &Context) -> FxHashSet<i64> {
        let Expr::Column(_, other) = self.0 else { unreachable!("it holds a column") };
        context.scope.column(other).iter().flat_map(|column| &column.numbers).copied().collect()
    }
}

impl Rule for NotIn {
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

    fn bits_saved(&self, _: &Rows, _: &Context) -> f64 {
        0.0
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.0]
    }
}
