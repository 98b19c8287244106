//! Square matrices: a repeat whose row is one list or one text.

use super::Checked;
use crate::format::doc::{Rows, Value};
use crate::format::expr::Scope;
use crate::format::model::{Format, Item, Repeat, Trait};

pub fn check(format: &Format, repeat: &Repeat, rows: &Rows, scope: &Scope) -> Checked {
    if !applies(repeat) {
        return Ok(());
    }
    if !is_square(repeat, rows) {
        return Err((0, "the matrix from here on is not square".into()));
    }
    for (y, row) in rows.cells.iter().enumerate() {
        if repeat.has(Trait::Hollow) && entry(row, y) != lowest(format, repeat, scope) {
            return Err((y, "the diagonal does not have the lowest value in this row".into()));
        }
        if repeat.has(Trait::Symmetric) && (0..y).any(|x| entry(row, x) != entry(&rows.cells[x], y))
        {
            return Err((y, "this row differs from its column".into()));
        }
    }
    Ok(())
}

pub fn mend(format: &Format, repeat: &Repeat, rows: &mut Rows, scope: &Scope) {
    if !applies(repeat) || !is_square(repeat, rows) {
        return;
    }
    for y in 0..rows.len() {
        for x in (0..y).filter(|_| repeat.has(Trait::Symmetric)) {
            let mirrored = entry(&rows.cells[x], y);
            set_entry(&mut rows.cells[y], x, mirrored);
        }
        if repeat.has(Trait::Hollow) {
            set_entry(&mut rows.cells[y], y, lowest(format, repeat, scope));
        }
    }
}

fn applies(repeat: &Repeat) -> bool {
    repeat.has(Trait::Symmetric) || repeat.has(Trait::Hollow)
}

fn is_square(repeat: &Repeat, rows: &Rows) -> bool {
    let is_flat = |row: &Value| match row {
        Value::Rows(list) => list.cells.iter().all(|cell| matches!(cell, Value::Number(_))),
        other => matches!(other, Value::Text(_)),
    };
    repeat.body.len() == 1
        && rows.cells.iter().all(|row| is_flat(row) && row.number() == rows.len() as i64)
}

/// The lower bound of a list's numbers, or a text's first letter.
fn lowest(format: &Format, repeat: &Repeat, scope: &Scope) -> i64 {
    match &repeat.body[0] {
        Item::Repeat(list) => {
            list.columns().next().map_or(0, |(_, id)| format.fields[id].low.eval(scope))
        }
        Item::Field(id) => format.fields[*id].letters().map_or(0, |letters| letters[0].into()),
        Item::Choice(_) => 0,
    }
}

fn entry(row: &Value, x: usize) -> i64 {
    match row {
        Value::Text(text) => text[x].into(),
        Value::Rows(list) => list.cells[x].number(),
        _ => unreachable!("the matrix is square"),
    }
}

fn set_entry(row: &mut Value, x: usize, entry: i64) {
    match row {
        Value::Text(text) => text[x] = entry as u8,
        Value::Rows(list) => list.cells[x] = Value::Number(entry),
        _ => unreachable!("the matrix is square"),
    }
}
