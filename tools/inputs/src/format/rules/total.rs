//! `total m`, `total <= m` and `total >= m`: the sum of a column.

use crate::format::expr::{Comparison, Expr};
use crate::format::rule::{
    all_rows, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::{Rows, Value};
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct Total(pub Comparison, pub Expr);

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("total") {
        return Ok(Vec::new());
    }
    let (comparison, limit) = match site.comparison(line)? {
        Some(stated) => stated,
        None => (Comparison::Equal, (site.expression)(line)?),
    };
    site.give(
        line,
        !site.subject.is_rows() && site.subject != Subject::OtherValue,
        Total(comparison, limit),
    )
}

fn suggest(subject: &Subject, clues: &Clues) -> Vec<SharedRule> {
    let equal_to = |other: &Expr| {
        suggest_if(*subject == Subject::Integer, Total(Comparison::Equal, other.clone()))
    };
    clues.others.iter().flat_map(equal_to).collect()
}

fn sum(rows: &Rows) -> i128 {
    rows.column(0).map(i128::from).sum()
}

impl Rule for Total {
    fn text(&self, names: Names) -> String {
        match self.0 {
            Comparison::Equal => format!("total {}", names(&self.1)),
            other => format!("total {} {}", other.sign(), names(&self.1)),
        }
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        let sum = sum(rows).clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        all_rows(self.0.holds(sum, self.1.eval(context.scope)))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let limit = self.1.eval(context.scope);
        let nearby = [limit, limit.saturating_sub(1), limit.saturating_add(1)];
        let target = nearby.into_iter().find(|&sum| self.0.holds(sum, limit)).unwrap_or(limit);
        let (mut excess, count) = (sum(rows) - i128::from(target), rows.len());
        // First each takes an even share, and then the rest goes wherever there is room.
        for is_even in [true, false] {
            for (row, (cell, &(low, high))) in rows.cells.iter_mut().zip(context.bounds).enumerate()
            {
                let share = if is_even { excess / (count - row) as i128 } else { excess };
                let own = i128::from(cell.number());
                let changed = (own - share).min(high.into()).max(low.into());
                excess -= own - changed;
                match cell {
                    Value::Text(text) => text.resize(changed as usize, context.letters[0]),
                    number => *number = Value::Number(changed as i64),
                }
            }
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        // One value alone is tied to another by a bound, if at all.
        if rows.len() < 2 {
            return 0.0;
        }
        // A sum spreads by the root of the count.
        (context.choices() * (rows.len() as f64).sqrt()).max(1.0).log2()
    }

    fn operands(&self) -> Vec<&Expr> {
        vec![&self.1]
    }
}
