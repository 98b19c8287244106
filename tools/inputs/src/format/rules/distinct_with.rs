//! `distinct with x`: no two rows agree in this column and in the named ones.

use super::distinct::renumber;
use super::prelude::*;
use crate::format::expr::Summary;
use rustc_hash::{FxHashMap, FxHashSet};

pub const PHRASE: Phrase = Phrase { openers: &["distinct with"], read, ..Phrase::RARE };

/// It holds each other column as `x[i]`.
#[derive(Clone, Debug, PartialEq)]
pub struct DistinctWith(pub Vec<Expr>);

fn read(_: &str, line: &mut Scanner, site: &mut Site) -> Result<Vec<Rule>> {
    let mut columns = vec![Expr::Column(Summary::Item, (site.column)(line)?)];
    while line.keyword("and") {
        columns.push(Expr::Column(Summary::Item, (site.column)(line)?));
    }
    site.give(line, Subject::is_integer, DistinctWith(columns))
}

impl DistinctWith {
    /// The rows that agree in the other columns, in groups.
    fn groups(&self, rows: &Rows, context: &Context) -> Vec<Vec<usize>> {
        let mut groups: FxHashMap<Vec<Option<&i64>>, Vec<usize>> = FxHashMap::default();
        for row in 0..rows.len() {
            groups
                .entry(self.0.iter().map(|own| context.column(own).get(row)).collect())
                .or_default()
                .push(row);
        }
        groups.into_values().collect()
    }
}

/// The rows of a group whose value was there before, and all its values.
fn repeated(group: Vec<usize>, rows: &Rows) -> (Vec<usize>, FxHashSet<i64>) {
    let mut taken: FxHashSet<i64> = FxHashSet::default();
    (group.into_iter().filter(|&row| !taken.insert(rows.cells[row].number())).collect(), taken)
}

impl Meaning for DistinctWith {
    fn text(&self, names: Names) -> String {
        let each: Vec<String> = self.0.iter().map(|own| names(own).replace("[i]", "")).collect();
        format!("distinct with {}", each.join(" and "))
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let first =
            self.groups(rows, context).into_iter().flat_map(|group| repeated(group, rows).0).min();
        each_row((0..rows.len()).map(|row| Some(row) != first))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let mut lost: Vec<usize> = Vec::new();
        for group in self.groups(rows, context) {
            let (repeated, taken) = repeated(group, rows);
            lost.extend(renumber(rows, repeated, taken, context));
        }
        lost.sort_unstable();
        lost
    }

    fn operands(&self) -> Vec<&Expr> {
        self.0.iter().collect()
    }
}
