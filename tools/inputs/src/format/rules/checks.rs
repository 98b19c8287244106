//! What the checks and the repairs of many rules have in common.

use crate::format::rule::{Breach, Checked, Context};
use crate::format::value::{Rows, Value};

/// A breach at the first of the rows that `are_right` does not hold for.
pub fn each_row(are_right: impl IntoIterator<Item = bool>) -> Checked {
    match are_right.into_iter().position(|is_right| !is_right) {
        Some(row) => Err(Breach { row: Some(row), reason: None }),
        None => Ok(()),
    }
}

pub fn all_rows(are_right: bool) -> Checked {
    if are_right {
        Ok(())
    } else {
        Err(Breach { row: None, reason: None })
    }
}

pub fn because(checked: Checked, reason: &'static str) -> Checked {
    checked.map_err(|breach| Breach { reason: Some(reason), ..breach })
}

/// The indices of the rows that `are_right` does not hold for.
pub fn wrong_rows(are_right: impl IntoIterator<Item = bool>) -> Vec<usize> {
    are_right
        .into_iter()
        .enumerate()
        .filter(|(_, is_right)| !is_right)
        .map(|(row, _)| row)
        .collect()
}

/// Moves each number to the nearest within its bounds that `is_right`, up to `reach` away.
pub fn move_to_nearest(
    rows: &mut Rows,
    context: &Context,
    reach: i64,
    is_right: impl Fn(i64) -> bool,
) -> Vec<usize> {
    wrong_rows(rows.cells.iter_mut().zip(context.bounds).map(|(cell, &(low, high))| {
        let from = cell.number();
        let mut around =
            (0..=reach).flat_map(|step| [from.saturating_sub(step), from.saturating_add(step)]);
        let nearest = around.find(|&number| (low..=high).contains(&number) && is_right(number));
        *cell = Value::Number(nearest.unwrap_or(from));
        nearest.is_some()
    }))
}

/// A repair that loses no row.
pub fn change_each_text(rows: &mut Rows, change: impl Fn(&mut [u8])) -> Vec<usize> {
    rows.texts_mut().for_each(|text| change(text));
    Vec::new()
}
