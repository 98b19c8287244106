//! Turns a comparison between any two expressions into constraints on the field that is read last.
//!
//! If `n` comes before `m`, then `n*m <= 1e6` becomes `m <= 1e6/n`, and `m < n` becomes `m <= n-1`.

use super::constraint::{Constraint, Owner};
use super::expr::{Comparison, Expr, FieldId, Op, Summary};
use super::model::{Format, Kind, Place};
use super::rules::{
    condition::Condition, outside::NotIn, some::AtLeastOne, total::Total, unequal::Unequal,
};
use super::Rule;

#[derive(Clone, Debug)]
pub struct Relation {
    pub left: Expr,
    pub comparison: Comparison,
    pub right: Expr,
}

fn field_of(leaf: &Expr) -> Option<FieldId> {
    match leaf {
        Expr::Field(id) | Expr::Column(_, id) => Some(*id),
        _ => None,
    }
}

impl Relation {
    pub fn new(left: Expr, comparison: Comparison, right: Expr) -> Relation {
        Relation { left, comparison, right }
    }

    fn mirrored(self) -> Relation {
        Relation::new(self.right, self.comparison.mirrored(), self.left)
    }

    /// With `<` and `>` written as `<=` and `>=`.
    fn inclusive(self) -> Relation {
        match self.comparison {
            Comparison::Less => Relation::new(self.left, Comparison::AtMost, self.right.plus(-1)),
            Comparison::Greater => {
                Relation::new(self.left, Comparison::AtLeast, self.right.plus(1))
            }
            _ => self,
        }
    }
}

impl Format {
    /// `None` if a format cannot say it. A field in a list stands for each of its values.
    pub(crate) fn constraints_for(&self, relation: Relation) -> Option<Vec<Constraint>> {
        let leaves = [relation.left.leaves(), relation.right.leaves()].concat();
        let last: Expr = leaves.iter().copied().max_by_key(|leaf| field_of(leaf))?.clone();
        let (id, places) = (field_of(&last)?, self.places());
        if leaves
            .iter()
            .filter_map(|leaf| field_of(leaf))
            .any(|id| matches!(self.fields[id].kind, Kind::Word(_)))
        {
            return None;
        }
        let is_single = leaves.iter().filter(|leaf| field_of(leaf) == Some(id)).count() == 1;
        let facing = if relation.left.has_leaf(&mut |leaf| *leaf == last) {
            relation
        } else {
            relation.mirrored()
        };
        let solved =
            if is_single { self.solve_for(&last, facing.clone().inclusive()) } else { None };
        let own_rule = |rule: Rule| Some(vec![Constraint::Rule(Owner::Field(id), rule)]);
        let is_integer = self.fields[id].kind == Kind::Integer;

        let Some(Relation { comparison, right, .. }) = solved else {
            if !is_integer || last != Expr::Field(id) {
                return None;
            }
            let [left, right] =
                [&facing.left, &facing.right].map(|side| self.as_seen_from(id, side, &places));
            return own_rule(Rule::from(Condition {
                field: id,
                left: left?,
                comparison: facing.comparison,
                right: right?,
            }));
        };
        let bound = self
            .as_seen_from(id, &right, &places)
            .or_else(|| extreme_of(&right, comparison, id, &places));
        match (&last, comparison) {
            (Expr::Column(..), _) if places[id].repeats.is_empty() => None,
            (Expr::Column(Summary::Sum, _), _) => own_rule(Rule::from(Total(comparison, bound?))),
            (Expr::Column(Summary::Max, _), Comparison::AtLeast)
            | (Expr::Column(Summary::Min, _), Comparison::AtMost) => {
                own_rule(Rule::from(AtLeastOne(comparison, bound?)))
            }
            (
                Expr::Column(Summary::Max | Summary::Min, _),
                Comparison::Equal | Comparison::Unequal,
            ) => None,
            (_, Comparison::AtLeast) => Some(vec![Constraint::AtLeast(id, bound?)]),
            (_, Comparison::AtMost) => Some(vec![Constraint::AtMost(id, bound?)]),
            (_, Comparison::Equal) => {
                Some(vec![Constraint::AtLeast(id, bound.clone()?), Constraint::AtMost(id, bound?)])
            }
            _ if !is_integer => None,
            _ => match (bound, right) {
                (Some(bound), _) => own_rule(Rule::from(Unequal(bound))),
                (None, Expr::Field(other))
                    if places[other].is_column_for(&places[id])
                        && !places[id].repeats.is_empty() =>
                {
                    own_rule(Rule::from(NotIn(Expr::Column(Summary::Item, other))))
                }
                _ => None,
            },
        }
    }

    /// Moves everything but `wanted` from the left side to the right.
    fn solve_for(&self, wanted: &Expr, relation: Relation) -> Option<Relation> {
        let Relation { left, comparison, right } = relation;
        let Expr::Binary(op, a, b) = left else {
            return Some(Relation::new(left, comparison, right));
        };
        let is_first = a.has_leaf(&mut |leaf| leaf == wanted);
        let (inner, other) = if is_first { (*a, *b) } else { (*b, *a) };
        let is_positive = self.span(&other).0 > 0;
        let (comparison, right) = match (op, comparison) {
            (Op::Add, _) => (comparison, right.folded(Op::Sub, other)),
            (Op::Sub, _) if is_first => (comparison, right.folded(Op::Add, other)),
            (Op::Sub, _) => (comparison.mirrored(), other.folded(Op::Sub, right)),
            (Op::Mul, Comparison::AtMost) if is_positive && self.span(&right).0 >= 0 => {
                (comparison, right.folded(Op::Div, other))
            }
            (Op::Mul, Comparison::AtLeast)
                if is_positive && matches!(right, Expr::Number(0 | 1)) =>
            {
                (comparison, right)
            }
            (Op::Mul, Comparison::AtLeast) if is_positive && self.span(&right).0 >= 1 => {
                (comparison, right.plus(-1).folded(Op::Div, other).plus(1))
            }
            _ => return None,
        };
        self.solve_for(wanted, Relation::new(inner, comparison, right))
    }

    /// The expression as field `id` can have it. A field of an earlier list with the same count
    /// stands for its value at the same position.
    fn as_seen_from(&self, id: FieldId, expr: &Expr, places: &[Place]) -> Option<Expr> {
        let count_around =
            |id: FieldId| self.repeats()[*places[id].repeats.last()?].exact_count().cloned();
        match expr {
            Expr::Field(other) if places[*other].is_seen_from(&places[id]) => Some(expr.clone()),
            Expr::Field(other) => {
                let is_parallel = places[*other].is_column_for(&places[id])
                    && count_around(*other)? == count_around(id)?;
                if is_parallel {
                    Some(Expr::Column(Summary::Item, *other))
                } else {
                    None
                }
            }
            Expr::Column(_, other) if !places[*other].is_column_for(&places[id]) => None,
            Expr::Index if places[id].repeats.is_empty() => None,
            Expr::Number(_) | Expr::Index | Expr::Column(..) => Some(expr.clone()),
            Expr::Binary(op, a, b) => {
                Some(self.as_seen_from(id, a, places)?.with(*op, self.as_seen_from(id, b, places)?))
            }
        }
    }
}

/// For a field that is compared with every value of an earlier list: the one that matters.
fn extreme_of(bound: &Expr, comparison: Comparison, id: FieldId, places: &[Place]) -> Option<Expr> {
    let line = bound
        .linear()
        .filter(|line| line.factor == 1 && places[line.field].is_column_for(&places[id]))?;
    let summary = match comparison {
        Comparison::AtMost => Summary::Min,
        Comparison::AtLeast => Summary::Max,
        _ => return None,
    };
    Some(Expr::Column(summary, line.field).plus(line.offset))
}
