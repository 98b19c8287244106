//! `parents`: the column has the parent of each vertex of a rooted tree, the last row that of the
//! highest vertex. The root has no row, unless it is `parents with root`.

use super::graph::Components;
use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["parents with root", "parents"],
    read: |words, line, site| {
        site.give(line, Subject::is_integer, Parents { has_root: words != "parents" })
    },
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub struct Parents {
    /// The root's row has its own vertex, or a number below all vertices.
    pub has_root: bool,
}

impl Parents {
    /// The nearest parents that form a tree. A vertex that would close a cycle is hung from the root.
    fn mended(&self, rows: &Rows, context: &Context) -> Vec<i64> {
        let (low, last) = context.range();
        let first = last.saturating_sub(rows.len() as i64 - 1);
        let mut root = if self.has_root { None } else { Some(first.saturating_sub(1)) };
        let mut components = Components::default();
        let mend = |(vertex, parent): (i64, i64)| {
            let is_a_mark = self.has_root && parent < first;
            if !is_a_mark && components.join(vertex, parent) {
                return parent;
            }
            let Some(root) = root else {
                root = Some(vertex);
                return if is_a_mark {
                    parent
                } else if low < first {
                    low
                } else {
                    vertex
                };
            };
            components.join(vertex, root);
            root
        };
        (first..=last).zip(rows.column(0)).map(mend).collect()
    }
}

impl Meaning for Parents {
    fn text(&self, _: Names) -> String {
        if self.has_root { "parents with root" } else { "parents" }.into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        each_row(self.mended(rows, context).into_iter().zip(rows.column(0)).map(|(a, b)| a == b))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        rows.set_column(0, self.mended(rows, context));
        Vec::new()
    }
}
