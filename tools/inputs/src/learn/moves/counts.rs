//! The expressions that could count a list or some rows, such as `n`, `n-1` or `2^k`.

use super::{Position, Step};
use crate::format::builder::Builder;
use crate::format::expr::{Expr, FieldId, Op};
use crate::format::model::Count;
use crate::learn::priors;

/// So many of the latest numbers can be a count, and so many of those a formula.
const COUNTS: usize = 6;
const COUNTS_IN_FORMULAS: usize = 3;

/// Each expression that could be a count here, with its bits.
pub(super) fn counts(
    steps: &[Step],
    builder: &Builder,
    is_text: &[bool],
    positions: &[Position],
) -> Vec<(Expr, f64)> {
    let is_case_count = |id: FieldId| {
        id == 0
            && matches!(steps, [Step::Line(1, None), Step::Open(_), ..])
            && !builder.open_repeats().is_empty()
    };
    let visible: Vec<FieldId> =
        builder.visible().rev().filter(|&id| !is_case_count(id)).take(COUNTS).collect();
    let mut counts: Vec<(Expr, f64)> = Vec::new();
    for (back, &id) in visible.iter().enumerate() {
        let (field, number) = (|| Expr::Field(id), Expr::Number);
        let named = priors::FIELD_FURTHER_BACK * back as f64
            + if is_in_a_count(steps, id) { priors::COUNT_USED_AGAIN } else { 0.0 };
        if is_text.get(id) == Some(&true) {
            counts.push((field(), named + priors::OTHER_FORMULA));
            continue;
        }
        counts.push((field(), named));
        counts.push((field().plus(-1), named + priors::ONE_FEWER));
        counts.push((field().plus(1), named + priors::ONE_MORE_OR_TWICE));
        counts.push((number(2).with(Op::Mul, field()), named + priors::ONE_MORE_OR_TWICE));
        if back >= COUNTS_IN_FORMULAS {
            continue;
        }
        let mut formulas = vec![
            number(2).with(Op::Pow, field()),
            number(2).with(Op::Pow, field()).plus(-1),
            number(2).with(Op::Mul, field()).plus(-1),
            number(3).with(Op::Mul, field()),
            field().plus(-2),
            field().plus(2),
            field().with(Op::Mul, field()),
            field().with(Op::Mul, field().plus(-1)).with(Op::Div, number(2)),
        ];
        for &other in visible[..back].iter().filter(|&&other| is_text.get(other) != Some(&true)) {
            formulas.push(field().with(Op::Mul, Expr::Field(other)));
        }
        counts.extend(formulas.into_iter().map(|formula| (formula, named + priors::OTHER_FORMULA)));
    }
    counts.retain(|(count, _)| {
        positions
            .iter()
            .all(|position| (0..=position.rest.len() as i64).contains(&count.eval(&position.scope)))
    });
    counts
}

pub(super) fn is_in_a_count(steps: &[Step], id: FieldId) -> bool {
    steps.iter().any(|step| match step {
        Step::Line(_, Some(Count::Exactly(count))) | Step::Open(Count::Exactly(count)) => {
            count.uses(id)
        }
        _ => false,
    })
}
