//! The limits that a page does not state, as they follow from others.
//!
//! A limit on a sum or on a product is one on each of its parts that has none. And from `k ≤ n`
//! follows a lower limit on n, or an upper one on k.

use super::Reader;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Op};
use crate::format::rules::{condition::Condition, total::Total};
use crate::format::{Format, Rule};
use std::cmp::Reverse;

impl Reader<'_> {
    pub(super) fn add_implied_limits(&mut self) {
        // From the last field back, as one limit may follow from another.
        let mut stated = self.reading.constraints.clone();
        stated.sort_by_key(|own| match own.owner() {
            Owner::Field(id) => Reverse(id),
            Owner::Rows(_) => Reverse(0),
        });
        let mut format = self.bounded.with(&self.reading.constraints);
        for constraint in stated {
            let is_free = |own: &Constraint| matches!(own.owner(), Owner::Field(id) if self.bounded.fields[id].exact_len().is_none());
            let mut new = self.implied_by(&constraint, &format);
            new.retain(|own| self.fills_a_gap(own) && is_free(own));
            if !new.is_empty() {
                self.impose(new);
                format = self.bounded.with(&self.reading.constraints);
            }
        }
    }

    fn implied_by(&self, constraint: &Constraint, format: &Format) -> Vec<Constraint> {
        let span = |id: &FieldId| format.span(&Expr::Field(*id));
        match constraint {
            Constraint::Sum(term, limit) => {
                let limit = Expr::Number(*limit);
                // Each case adds something to the sum.
                let cases = format.case_count().filter(|_| format.span(term).0 > 0);
                let on_cases = cases.into_iter().flat_map(|id| {
                    [
                        Constraint::AtLeast(id, Expr::Number(1)),
                        Constraint::AtMost(id, limit.clone()),
                    ]
                });
                on_cases.chain(on_each(term, &limit)).collect()
            }
            Constraint::AtMost(_, Expr::Binary(Op::Sub, whole, part)) => on_each(part, whole),
            Constraint::AtMost(_, Expr::Binary(Op::Div, whole, part)) => {
                let positive = part.fields().map(|id| Constraint::AtLeast(id, Expr::Number(1)));
                positive.chain(on_each(part, whole)).collect()
            }
            Constraint::AtMost(id, Expr::Field(other)) if span(id).0 > -i64::MAX => {
                let is_text = format.fields[*other].is_text();
                let least = if is_text { span(id).0.max(1) } else { span(id).0 };
                vec![Constraint::AtLeast(*other, Expr::Number(least))]
            }
            Constraint::AtLeast(id, bound) => below(bound, &Expr::Field(*id), format),
            Constraint::Rule(_, Rule::Condition(Condition { left, comparison, right, .. })) => {
                match comparison {
                    Comparison::AtLeast => below(right, left, format),
                    Comparison::Greater => below(&right.clone().plus(1), left, format),
                    _ => Vec::new(),
                }
            }
            Constraint::Rule(Owner::Field(id), Rule::Total(Total(Comparison::AtLeast, least))) => {
                let (Expr::Field(other), Some(count)) = (least, self.binder.count_around(*id))
                else {
                    return Vec::new();
                };
                let most = count.clone().folded(Op::Mul, format.fields[*id].high.clone());
                let is_known = span(id).1 < i64::MAX && !most.has_index();
                let limits = on_each(&Expr::Field(*other), &most).into_iter();
                limits.filter(|_| is_known).collect()
            }
            Constraint::Rule(Owner::Field(id), Rule::Total(Total(_, limit))) if span(id).0 >= 0 => {
                let least = Expr::Number(span(id).0);
                let on_the_limit =
                    limit.fields().map(|own| Constraint::AtLeast(own, least.clone()));
                on_the_limit.chain([Constraint::AtMost(*id, limit.clone())]).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// The limit, for each of the parts' fields that can see it.
fn on_each(parts: &Expr, limit: &Expr) -> Vec<Constraint> {
    let later = parts.fields().filter(|&id| limit.fields().all(|own| own < id));
    later.map(|id| Constraint::AtMost(id, limit.clone())).collect()
}

/// An upper limit on the one field in `lesser`, from the most that `greater` can be.
fn below(lesser: &Expr, greater: &Expr, format: &Format) -> Vec<Constraint> {
    let most = format.span(greater).1;
    match lesser.linear() {
        Some(line) if line.factor == 1 && most < i64::MAX => {
            vec![Constraint::AtMost(line.field, Expr::Number(most.saturating_sub(line.offset)))]
        }
        _ => Vec::new(),
    }
}
