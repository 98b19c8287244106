//! The kit's reader as a proconio source.

use proconio::source::Source;
use std::fmt::Display;
use std::io::Empty;
use suffix_kit::io::Reader;

/// A problem's input. Read tokens with `input! { from &mut input, … }`, and lines with the methods.
pub struct Input<'r, 'a> {
    reader: &'r mut Reader<'a>,
    /// Checked once: a check of each token takes as long as parsing it.
    is_ascii: bool,
    widened: String,
}

impl<'r, 'a> Input<'r, 'a> {
    pub(crate) fn new(reader: &'r mut Reader<'a>) -> Self {
        Input { is_ascii: reader.rest().is_ascii(), reader, widened: String::new() }
    }

    /// The next line with data, without the blanks around it.
    pub fn line(&mut self) -> Option<&'a [u8]> {
        self.reader.line()
    }

    /// [`line`](Self::line), where the end of the input is bad input.
    pub fn required_line(&mut self, name: impl Display) -> &'a [u8] {
        self.line().unwrap_or_else(|| reject(name, None))
    }

    /// The next token, borrowed from the input. Unlike [`word`](crate::word), it allocates nothing.
    pub fn token(&mut self, name: &str) -> &'a [u8] {
        self.reader.token().unwrap_or_else(|| reject(name, None))
    }

    /// The next token, which must have the length that the input has stated.
    pub fn text_of_len(&mut self, len: usize) -> &'a [u8] {
        let text = self.reader.token();
        text.filter(|text| text.len() == len)
            .unwrap_or_else(|| reject(format!("a text of length {}", len), text))
    }

    /// The next `count` tokens. They are checked to be there at once, and are not stored.
    pub fn tokens(&mut self, count: usize, name: &str) -> impl Iterator<Item = &'a [u8]> {
        let mut again = self.reader.clone();
        for _ in 0..count {
            self.token(name);
        }
        (0..count).map(move |_| again.token().unwrap_or_default())
    }

    /// Makes what was last read bad input.
    pub fn refuse(&self, expected: &str, found: &[u8]) -> ! {
        reject(expected, Some(found))
    }

    /// The next line that is not empty, with every blank.
    pub fn exact_line(&mut self) -> Option<&'a [u8]> {
        self.reader.exact_line()
    }

    /// Makes anything more on the current line bad input.
    pub fn end_line(&mut self) {
        if !self.reader.is_at_line_end() {
            reject("the end of the line", self.reader.token());
        }
    }

    /// Whether data follows the next line.
    pub fn has_several_lines(&self) -> bool {
        let mut ahead = self.reader.clone();
        ahead.line();
        !ahead.is_finished()
    }

    /// Whether only blanks are left.
    pub fn is_finished(&self) -> bool {
        self.reader.is_finished()
    }
}

/// proconio's tokens are UTF-8 and ours are any bytes, so each byte travels as the `char` of the
/// same number. `narrow` brings it back.
impl Source<Empty> for Input<'_, '_> {
    #[inline]
    fn next_token(&mut self) -> Option<&str> {
        let token = self.reader.token()?;
        if self.is_ascii {
            debug_assert!(token.is_ascii());
            // SAFETY: the token is part of the input, which is ASCII.
            return Some(unsafe { std::str::from_utf8_unchecked(token) });
        }
        self.widened = widen(token);
        Some(&self.widened)
    }

    fn is_empty(&mut self) -> bool {
        self.is_finished()
    }
}

#[cold]
fn widen(token: &[u8]) -> String {
    token.iter().map(|&byte| char::from(byte)).collect()
}

pub(crate) fn narrow(token: &str) -> Vec<u8> {
    if token.is_ascii() {
        return token.as_bytes().to_vec();
    }
    token.chars().map(|c| c as u8).collect()
}

pub(crate) struct BadInput {
    expected: String,
    found: Option<String>,
}

impl BadInput {
    /// The message, given the reader as the solution left it.
    pub(crate) fn describe(&self, reader: &Reader) -> String {
        let line = reader.line_number() + self.found.is_none() as usize;
        let found = self.found.as_deref().unwrap_or("the end of the input");
        format!("line {}: expected {}, found {}", line, self.expected, found)
    }
}

/// Abandons the solution. `input!` has no way to return an error, so this unwinds to the caller
/// of the solution, and unlike a panic it prints nothing.
pub(crate) fn reject(expected: impl Display, found: Option<&[u8]>) -> ! {
    let bad = BadInput { expected: expected.to_string(), found: found.map(quote) };
    std::panic::resume_unwind(Box::new(bad))
}

/// The start of `bytes`, safe to show on a terminal.
pub(crate) fn quote(bytes: &[u8]) -> String {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(40)]);
    format!("`{}{}`", start.escape_debug(), if bytes.len() > 40 { "..." } else { "" })
}
