//! `!= u`: each number differs from an expression.

use crate::format::expr::Expr;
use crate::format::rule::{
    each_row, move_to_nearest, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct Unequal(pub Expr);

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.sign("!=") {
        return Ok(Vec::new());
    }
    let other = (site.expression)(line)?;
    site.give(line, site.subject == Subject::Integer, Unequal(other))
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    [Expr::Number(0), Expr::Index]
        .into_iter()
        .flat_map(|other| suggest_if(*subject == Subject::Integer, Unequal(other)))
        .collect()
}

impl Rule for Unequal {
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
        -(rows.len() as f64) * (1.0 - 1.0 / context.choices().max(2.0)).log2()
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.0]
    }
}
