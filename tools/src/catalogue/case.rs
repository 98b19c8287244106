//! An input with its structure kept, so that it can be shrunk without breaking its format.

use std::fmt::{Display, Write};

/// A text and the numbers that go with it. Counts are not stored: they are written from the lengths.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Part {
    pub text: Vec<u8>,
    pub numbers: Vec<u64>,
}

/// One input: at least one part. A problem's file says what its parts mean.
pub type Case = Vec<Part>;

impl Part {
    pub fn new(text: Vec<u8>, numbers: impl Into<Vec<u64>>) -> Self {
        Part { text, numbers: numbers.into() }
    }

    /// The first number, for the problems that have one.
    pub fn k(&self) -> usize {
        self.numbers[0] as usize
    }

    /// Pulls every number into `low..=high`.
    pub fn clamp_numbers(&mut self, low: u64, high: u64) {
        self.numbers.iter_mut().for_each(|number| *number = (*number).clamp(low, high));
    }
}

/// Generated texts are ASCII.
pub fn ascii(text: &[u8]) -> String {
    String::from_utf8_lossy(text).into_owned()
}

/// Each value on a line.
pub fn lines(values: impl IntoIterator<Item = impl Display>) -> String {
    values.into_iter().fold(String::new(), |mut all, value| {
        let _ = writeln!(all, "{value}");
        all
    })
}

/// The values on one line.
pub fn row(values: impl IntoIterator<Item = impl Display>) -> String {
    lines(values).trim_end().replace('\n', " ") + "\n"
}

/// The commonest format: each text on a line, and each of its numbers on a line after it.
pub fn render_plain(case: &Case) -> String {
    case.iter().map(|part| ascii(&part.text) + "\n" + &lines(&part.numbers)).collect()
}
