//! One thing that is asked of an input, such as `k <= n` or `a is sorted`, as a value of its own.
//! A format is a layout with constraints imposed on it.

use super::expr::{Expr, FieldId, Op};
use super::model::{Count, Format, Kind, RepeatId, MAX_LEN};
use super::numerals::decimal;
use super::syntax::alphabet;
use super::Rule;

#[derive(Clone, Debug, PartialEq)]
pub enum Constraint {
    AtLeast(FieldId, Expr),
    AtMost(FieldId, Expr),
    Letters(FieldId, Vec<u8>),
    Rule(Owner, Rule),
    /// A limit on a term's sum over the whole input.
    Sum(Expr, i64),
    /// The fewest and the most rows of a repeat that has no count.
    RowCount(RepeatId, i64, i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Field(FieldId),
    Rows(RepeatId),
}

impl Constraint {
    pub fn owner(&self) -> Owner {
        match self {
            Constraint::AtLeast(id, _) | Constraint::AtMost(id, _) | Constraint::Letters(id, _) => {
                Owner::Field(*id)
            }
            Constraint::Rule(owner, _) => *owner,
            Constraint::Sum(term, _) => Owner::Field(term.fields().max().unwrap_or(0)),
            Constraint::RowCount(id, ..) => Owner::Rows(*id),
        }
    }
}

impl Format {
    /// With bounds that others make needless left out: `min(n, 100)` is `n` if n is at most 100.
    pub fn with<'a>(&self, constraints: impl IntoIterator<Item = &'a Constraint>) -> Format {
        let mut format = self.clone();
        for constraint in constraints {
            format.impose(constraint);
        }
        for id in 0..format.fields.len() {
            let field = &format.fields[id];
            if field.low != field.high {
                let (low, high) =
                    (format.tidy(&field.low, Op::Max), format.tidy(&field.high, Op::Min));
                (format.fields[id].low, format.fields[id].high) = (low, high);
            }
        }
        format
    }

    fn impose(&mut self, constraint: &Constraint) {
        match constraint {
            Constraint::AtLeast(id, bound) | Constraint::AtMost(id, bound) => {
                let field = &mut self.fields[*id];
                if field.exact_len().is_some_and(|len| len.constant().is_none()) {
                    return;
                }
                let (widest_low, widest_high) =
                    if field.is_text() { (1, MAX_LEN) } else { (-i64::MAX, i64::MAX) };
                let (own, op, widest) = match constraint {
                    Constraint::AtLeast(..) => (&mut field.low, Op::Max, widest_low),
                    _ => (&mut field.high, Op::Min, widest_high),
                };
                *own = if *own == Expr::Number(widest) {
                    bound.clone()
                } else {
                    own.clone().folded(op, bound.clone())
                };
            }
            Constraint::Letters(id, letters) => {
                if let Kind::Text(own) | Kind::Line(own) = &mut self.fields[*id].kind {
                    own.clone_from(letters);
                }
            }
            Constraint::Rule(owner, rule) => {
                if !self.has_rule(*owner, rule) {
                    let rules = match *owner {
                        Owner::Field(id) => &mut self.fields[id].rules,
                        Owner::Rows(id) => &mut self.repeat_mut(id).rules,
                    };
                    rules.retain(|known| !follows_from(std::slice::from_ref(rule), known));
                    rules.push(rule.clone());
                }
            }
            Constraint::Sum(term, limit) => {
                if let Some(last) = term.fields().max() {
                    self.fields[last].sums.push((term.clone(), *limit));
                }
            }
            Constraint::RowCount(id, from, to) => {
                if let Count::Open { least, most, .. } = &mut self.repeat_mut(*id).count {
                    (*least, *most) = (*from, *to);
                }
            }
        }
    }

    /// Whether the owner has this rule, or one that implies it.
    pub(crate) fn has_rule(&self, owner: Owner, rule: &Rule) -> bool {
        match owner {
            Owner::Field(id) => follows_from(&self.fields[id].rules, rule),
            Owner::Rows(id) => follows_from(&self.repeats()[id].rules, rule),
        }
    }

    /// A chain of `min` or `max`, without the operands that never decide it.
    fn tidy(&self, bound: &Expr, chain: Op) -> Expr {
        let never_decides = |own: &Expr, other: &Expr| {
            if chain == Op::Min {
                self.is_at_most(other, own)
            } else {
                self.is_at_most(own, other)
            }
        };
        let mut kept: Vec<&Expr> = Vec::new();
        for operand in bound.operands(chain) {
            if !kept.iter().any(|other| never_decides(operand, other)) {
                kept.retain(|other| !never_decides(other, operand));
                kept.push(operand);
            }
        }
        kept.into_iter().cloned().reduce(|a, b| a.with(chain, b)).expect("a chain has an operand")
    }

    /// Whether the bounds alone show that `a` is never above `b`.
    pub(crate) fn is_at_most(&self, a: &Expr, b: &Expr) -> bool {
        /// How many bounds in a row are followed, as from `l` to `r` to `n`.
        const DEPTH: usize = 3;
        self.follows_from_bounds(a, b, DEPTH) || self.span(a).1 <= self.span(b).0
    }

    fn follows_from_bounds(&self, a: &Expr, b: &Expr, depth: usize) -> bool {
        let (line_a, line_b) = (a.linear(), b.linear());
        if let (Some(x), Some(y)) = (line_a, line_b)
            && (x.field, x.factor) == (y.field, y.factor)
        {
            return x.offset <= y.offset;
        }
        if a == b || depth == 0 {
            return a == b;
        }
        let shifted = |bound: &Expr, offset: i64| bound.clone().plus(offset);
        let by_a = line_a.is_some_and(|line| {
            let mut highs = self.fields[line.field].high.operands(Op::Min).into_iter();
            line.factor == 1
                && highs
                    .any(|high| self.follows_from_bounds(&shifted(high, line.offset), b, depth - 1))
        });
        by_a || line_b.is_some_and(|line| {
            let mut lows = self.fields[line.field].low.operands(Op::Max).into_iter();
            line.factor == 1
                && lows
                    .any(|low| self.follows_from_bounds(a, &shifted(low, line.offset), depth - 1))
        })
    }

    /// Two numbers between which an expression always lies.
    pub(crate) fn span(&self, expr: &Expr) -> (i64, i64) {
        let mut spans: Vec<(i64, i64)> = Vec::new();
        for field in &self.fields[..expr.fields().max().map_or(0, |last| last + 1)] {
            let (low, high) = (span_of(&field.low, &spans).0, span_of(&field.high, &spans).1);
            spans.push((if field.is_text() { low.max(1) } else { low }, high));
        }
        span_of(expr, &spans)
    }

    /// A bound of this field, which for a decimal counts units.
    pub(crate) fn show_bound(&self, id: FieldId, bound: &Expr) -> String {
        match (&self.fields[id].kind, bound.constant()) {
            (Kind::Decimal { places, .. }, Some(units)) => decimal(units, *places, false),
            _ => self.show(bound),
        }
    }

    pub fn show_constraint(&self, constraint: &Constraint) -> String {
        let name = |id: &FieldId| self.show(&Expr::Field(*id));
        match constraint {
            Constraint::AtLeast(id, bound) => {
                format!("{} >= {}", name(id), self.show_bound(*id, bound))
            }
            Constraint::AtMost(id, bound) => {
                format!("{} <= {}", name(id), self.show_bound(*id, bound))
            }
            Constraint::Letters(id, letters) => {
                format!("{} of {}", self.fields[*id].name, alphabet(letters))
            }
            Constraint::Rule(Owner::Field(id), rule) => {
                format!("{} {}", self.fields[*id].name, self.show_rule(rule))
            }
            Constraint::Rule(Owner::Rows(_), rule) => match self.show_rule(rule) {
                text if text.is_empty() => "what the commands add and remove".into(),
                text => text,
            },
            Constraint::Sum(term, limit) => {
                format!("sum {} <= {}", self.show(term), self.show(&Expr::Number(*limit)))
            }
            Constraint::RowCount(_, least, most) => format!("{least} to {most} rows"),
        }
    }
}

fn follows_from(known: &[Rule], rule: &Rule) -> bool {
    known.iter().any(|own| own == rule || follows_from(&own.implies(), rule))
}

fn span_of(expr: &Expr, fields: &[(i64, i64)]) -> (i64, i64) {
    const ANY: (i64, i64) = (-i64::MAX, i64::MAX);
    match expr {
        Expr::Number(number) => (*number, *number),
        Expr::Field(id) => fields.get(*id).copied().unwrap_or(ANY),
        Expr::Index => (1, MAX_LEN),
        Expr::Column(..) => ANY,
        Expr::Binary(op, a, b) => {
            let (a, b) = (span_of(a, fields), span_of(b, fields));
            let is_monotonic = match op {
                Op::Div => b.0 > 0,
                Op::Pow => a.0 >= 1,
                Op::Add | Op::Sub | Op::Mul | Op::Min | Op::Max => true,
            };
            if !is_monotonic {
                return ANY;
            }
            let mut corners =
                [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)].map(|(x, y)| op.apply(x, y));
            corners.sort_unstable();
            (corners[0], corners[3])
        }
    }
}
