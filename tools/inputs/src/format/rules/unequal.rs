//! `!= u`: each number differs from an expression.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["!="],
    read: |_, line, site| {
        let other = (site.expression)(line)?;
        site.give(line, Subject::is_integer, Unequal(other))
    },
    suggest: |subject, _| {
        let rules = [Expr::Number(0), Expr::Index].map(Unequal);
        rules.into_iter().flat_map(|rule| suggest_if(subject.is_integer(), rule)).collect()
    },
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub struct Unequal(pub Expr);

impl Meaning for Unequal {
    fn text(&self, names: Names) -> String {
        format!("!= {}", names(&self.0))
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let other = self.0.eval(context.scope);
        each_row(rows.column(0).map(|number| number != other))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let other = self.0.eval(context.scope);
        move_to_nearest(rows, context, 1, |number| number != other)
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        let (low, high) = context.range();
        if !(low..=high).contains(&self.0.eval(context.scope)) {
            return 0.0;
        }
        rows.len() as f64 * context.bits_to_avoid_one()
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.0]
    }
}
