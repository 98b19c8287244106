//! An input with its structure kept.
//!
//! By the format `n: 1..9  a[n]: 1..9`, the input `2 5 7` is the number 2, and two rows of one
//! number each.

use std::slice::{Chunks, ChunksMut};

/// A value for each item of a format's body.
pub type ParsedInput = Vec<Value>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// Also a decimal's units, or a word's index.
    Number(i64),
    Text(Vec<u8>),
    Rows(Box<Rows>),
    /// Which of a choice's commands it is, and its values.
    Command(u32, Box<[Value]>),
}

/// The rows of a repeat or a list, end to end.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rows {
    width: usize,
    pub(crate) cells: Vec<Value>,
}

impl Value {
    /// What it stands for in an expression.
    pub fn number(&self) -> i64 {
        match self {
            Value::Number(number) => *number,
            Value::Text(text) => text.len() as i64,
            Value::Rows(rows) => rows.len() as i64,
            Value::Command(command, _) => i64::from(*command),
        }
    }
}

impl Rows {
    pub fn new(width: usize) -> Rows {
        Rows { width, cells: Vec::new() }
    }

    /// One value a row.
    pub(crate) fn of_column(cells: Vec<Value>) -> Rows {
        Rows { width: 1, cells }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.width
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(crate) fn iter(&self) -> Chunks<'_, Value> {
        self.cells.chunks(self.width)
    }

    pub(crate) fn iter_mut(&mut self) -> ChunksMut<'_, Value> {
        self.cells.chunks_mut(self.width)
    }

    pub(crate) fn column(&self, place: usize) -> impl Iterator<Item = i64> + Clone {
        self.iter().map(move |row| row[place].number())
    }

    pub(crate) fn set_column(&mut self, place: usize, numbers: impl IntoIterator<Item = i64>) {
        for (row, number) in self.iter_mut().zip(numbers) {
            row[place] = Value::Number(number);
        }
    }

    pub(crate) fn texts(&self) -> impl DoubleEndedIterator<Item = &[u8]> {
        self.cells.iter().filter_map(|cell| match cell {
            Value::Text(text) => Some(&text[..]),
            _ => None,
        })
    }

    pub(crate) fn texts_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut Vec<u8>> {
        self.cells.iter_mut().filter_map(|cell| match cell {
            Value::Text(text) => Some(text),
            _ => None,
        })
    }

    /// Removes the rows with these indices.
    pub fn remove(&mut self, rows: impl IntoIterator<Item = usize>) {
        let mut is_kept = vec![true; self.len()];
        for row in rows {
            is_kept[row] = false;
        }
        let mut cells = is_kept.iter().flat_map(|&kept| std::iter::repeat_n(kept, self.width));
        self.cells.retain(|_| cells.next() == Some(true));
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.cells.truncate(len.saturating_mul(self.width));
    }
}
