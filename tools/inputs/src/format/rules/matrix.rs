//! Rows that are each one list or one text, as a square matrix.

use super::prelude::*;

pub fn is_a_matrix(subject: &Subject) -> bool {
    *subject == Subject::Rows { shape: RowShape::Matrix }
}

pub fn require_square(rows: &Rows) -> Checked {
    let is_flat = |row: &Value| match row {
        Value::Rows(list) => {
            list.width() == 1 && list.cells.iter().all(|cell| matches!(cell, Value::Number(_)))
        }
        other => matches!(other, Value::Text(_)),
    };
    let is_square = rows.width() == 1
        && rows.cells.iter().all(|row| is_flat(row) && row.number() == rows.len() as i64);
    because(all_rows(is_square), "the matrix from here on is not square")
}

pub fn entry(rows: &Rows, y: usize, x: usize) -> i64 {
    match &rows.cells[y] {
        Value::Text(text) => text[x].into(),
        Value::Rows(list) => list.cells[x].number(),
        _ => unreachable!("the matrix is square"),
    }
}

pub fn set_entry(rows: &mut Rows, y: usize, x: usize, entry: i64) {
    match &mut rows.cells[y] {
        Value::Text(text) => text[x] = entry as u8,
        Value::Rows(list) => list.cells[x] = Value::Number(entry),
        _ => unreachable!("the matrix is square"),
    }
}
