//! `permutation`: the column has each number within its bounds once.

use super::distinct;
use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "permutation",
    suits: Subject::is_integer,
    check: |rows, context| {
        Rule::Distinct.check(rows, context)?;
        let (low, high) = context.range();
        all_rows(high.checked_sub(low) == Some(rows.len() as i64 - 1))
    },
    repair,
    implies: &[Rule::Distinct],
    is_worth_testing: Subject::is_integer,
    ..distinct::KEYWORD
};

fn repair(rows: &mut Rows, context: &Context) -> Vec<usize> {
    // The numbers keep their order. Of equal ones, the earlier gets the lower.
    let (mut order, (low, _)): (Vec<usize>, _) = ((0..rows.len()).collect(), context.range());
    order.sort_by_key(|&row| rows.cells[row].number());
    for (rank, row) in (0..).zip(order) {
        rows.cells[row] = Value::Number(low.saturating_add(rank));
    }
    Vec::new()
}
