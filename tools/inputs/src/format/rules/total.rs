//! `total m`, `total <= m` and `total >= m`: the sum of a column.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase { openers: &["total"], read, suggest, ..Phrase::RARE };

#[derive(Clone, Debug, PartialEq)]
pub struct Total(pub Comparison, pub Expr);

fn read(_: &str, line: &mut Scanner, site: &mut Site) -> Result<Vec<Rule>> {
    let (comparison, limit) = match site.comparison(line)? {
        Some(stated) => stated,
        None => (Comparison::Equal, (site.expression)(line)?),
    };
    site.give(line, |subject| subject.is_integer() || subject.is_text(), Total(comparison, limit))
}

fn suggest(subject: &Subject, clues: &Clues) -> Vec<Rule> {
    let totals = clues.others.iter().map(|other| Total(Comparison::Equal, other.clone()));
    totals.flat_map(|total| suggest_if(subject.is_integer(), total)).collect()
}

fn sum(rows: &Rows) -> i128 {
    rows.column(0).map(i128::from).sum()
}

impl Meaning for Total {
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
