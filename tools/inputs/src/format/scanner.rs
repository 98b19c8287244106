//! The words, numbers and quoted texts of one line of a format.

use super::expr::Comparison;
use crate::bytes;
use anyhow::{anyhow, Error, Result};

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    line: &'a str,
    /// From 1.
    number: usize,
    at: usize,
}

fn is_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl<'a> Scanner<'a> {
    pub fn new(line: &'a str, number: usize) -> Self {
        Scanner { line, number, at: 0 }
    }

    /// A tab counts as four blanks.
    pub fn indent(&self) -> usize {
        let blanks = self.line.chars().take_while(|c| matches!(c, ' ' | '\t'));
        blanks.map(|blank| if blank == ' ' { 1 } else { 4 }).sum()
    }

    /// From the next token on.
    fn rest(&self) -> &'a str {
        self.line[self.at..].trim_start()
    }

    fn take(&mut self, len: usize) -> &'a str {
        let rest = self.rest();
        self.at = self.line.len() - rest.len() + len;
        &rest[..len]
    }

    /// A comment runs from `#` to the end of the line.
    pub fn is_finished(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with('#')
    }

    pub fn sees(&self, start: &str) -> bool {
        self.rest().starts_with(start)
    }

    /// Whether a name follows with no blank before it, as in `2n`.
    pub fn touches_name(&self) -> bool {
        self.line[self.at..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '(')
    }

    pub fn sign(&mut self, sign: &str) -> bool {
        self.sees(sign) && !self.take(sign.len()).is_empty()
    }

    pub fn comparison(&mut self) -> Option<Comparison> {
        Comparison::SIGNS.iter().find(|row| self.sign(row.0)).map(|row| row.1)
    }

    /// Whether the line is a comparison, such as `k <= sum a`, and defines no field.
    pub fn is_comparison(&self) -> bool {
        let sign = self.rest().find(['<', '>', '=', ':', '"', '#']);
        sign.is_some_and(|at| self.rest()[at..].starts_with(['<', '>', '=']))
    }

    pub fn require(&mut self, sign: &str) -> Result<()> {
        if self.sign(sign) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{sign}`")))
        }
    }

    /// Takes these words, unless they only begin a longer name, or name a field.
    pub fn keyword(&mut self, words: &str) -> bool {
        let after = self.rest().strip_prefix(words);
        let goes_on = |after: &str| after.starts_with(is_name) || after.starts_with([':', '[']);
        after.is_some_and(|after| !(words.ends_with(is_name) && goes_on(after))) && self.sign(words)
    }

    pub fn keyword_of<T: Clone>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|row| self.keyword(row.0)).map(|row| row.1.clone())
    }

    pub fn name(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let len = rest.find(|c: char| !is_name(c)).unwrap_or(rest.len());
        if len == 0 || rest.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        Some(self.take(len))
    }

    fn digits(text: &str) -> usize {
        text.bytes().take_while(u8::is_ascii_digit).count()
    }

    /// Digits with an optional sign and exponent, as in `-2e5`.
    pub fn number(&mut self) -> Result<Option<i64>> {
        let rest = self.rest();
        let sign = usize::from(rest.starts_with('-'));
        let len = sign + Self::digits(&rest[sign..]);
        if len == sign {
            return Ok(None);
        }
        let exponent =
            rest[len..].strip_prefix('e').map_or("", |after| &after[..Self::digits(after)]);
        let value = || {
            rest[..len]
                .parse::<i64>()
                .ok()?
                .checked_mul(10i64.checked_pow(format!("0{exponent}").parse().ok()?)?)
        };
        let value = value()
            .filter(|&value| value != i64::MIN)
            .ok_or_else(|| self.expected("a number that fits in 64 bits"))?;
        self.take(len + exponent.len() + usize::from(!exponent.is_empty()));
        Ok(Some(value))
    }

    pub fn required_number(&mut self) -> Result<i64> {
        self.number()?.ok_or_else(|| self.expected("a number"))
    }

    /// Digits with an optional sign and fraction, and how many places they have.
    pub fn decimal(&mut self) -> Option<(&'a str, u32)> {
        let rest = self.rest();
        let sign = usize::from(rest.starts_with('-'));
        let len = sign + Self::digits(&rest[sign..]);
        let places = rest[len..].strip_prefix('.').map_or(0, Self::digits);
        if len == sign {
            return None;
        }
        Some((self.take(len + places + usize::from(places > 0)), places as u32))
    }

    /// The bytes between quotes, or up to a blank, each with whether it was escaped.
    pub fn text(&mut self) -> Result<Vec<(u8, bool)>> {
        let (rest, mut text) = (self.rest().as_bytes(), Vec::new());
        let is_quoted = rest.starts_with(b"\"");
        let mut at = usize::from(is_quoted);
        loop {
            let hex = |digits: [u8; 2]| u8::from_str_radix(str::from_utf8(&digits).ok()?, 16).ok();
            let (byte, len) = match rest[at..] {
                [] if is_quoted => return Err(self.error("this quote is not closed")),
                [b'"', ..] if is_quoted => break,
                [] => break,
                [blank, ..] if blank.is_ascii_whitespace() && !is_quoted => break,
                [b'\\', b'x', a, b, ..] if let Some(byte) = hex([a, b]) => (byte, 4),
                [b'\\', byte, ..] => (byte, 2),
                [byte, ..] => (byte, 1),
            };
            text.push((byte, len > 1));
            at += len;
        }
        if text.is_empty() {
            return Err(self.expected("at least one letter"));
        }
        self.take(at + usize::from(is_quoted));
        Ok(text)
    }

    pub fn error(&self, fault: &str) -> Error {
        let column = 1 + self.line[..self.line.len() - self.rest().len()].chars().count();
        anyhow!("line {}, column {column}: {fault}", self.number)
    }

    /// An error at the word that was read last.
    pub fn error_before(&self, fault: &str) -> Error {
        let start = self.line[..self.at].rfind(' ').unwrap_or(0);
        Scanner { at: start, ..*self }.error(fault)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.rest().split_whitespace().next() {
            Some(token) if !self.is_finished() => {
                format!("`{}`", bytes::clip(token.as_bytes(), 40))
            }
            _ => "the end of the line".into(),
        };
        self.error(&format!("expected {what}, found {found}"))
    }
}

/// As [`Scanner::text`] reads them, but without quotes.
pub fn escaped(bytes: &[u8]) -> String {
    let one = |&byte: &u8| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\x{byte:02x}"),
    };
    bytes.iter().map(one).collect()
}

pub fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", escaped(bytes))
}
