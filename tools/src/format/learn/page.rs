//! An example as lines of tokens.

use super::Example;
use crate::format::parse::integer;
use std::ops::Range;

pub struct Page<'a> {
    pub example: &'a Example,
    /// Empty lines are left out.
    pub lines: Vec<Line>,
    tokens: Vec<Range<u32>>,
}

pub struct Line {
    /// In the example, from 1.
    pub number: u32,
    first_token: u32,
    pub width: u32,
    /// The first later line of another width.
    pub run_end: u32,
}

impl<'a> Page<'a> {
    pub fn new(example: &'a Example) -> Page<'a> {
        let (mut lines, mut tokens, mut at) = (Vec::<Line>::new(), Vec::new(), 0);
        for (number, line) in (1..).zip(example.input.split(|&byte| byte == b'\n')) {
            let first_token = tokens.len() as u32;
            for token in line.split(u8::is_ascii_whitespace) {
                let end = at + token.len() as u32;
                tokens.extend((end > at).then_some(at..end));
                at = end + 1;
            }
            let width = tokens.len() as u32 - first_token;
            lines.extend((width > 0).then_some(Line { number, first_token, width, run_end: 0 }));
        }
        let mut end = 0;
        for run in lines.chunk_by_mut(|a, b| a.width == b.width) {
            end += run.len() as u32;
            run.iter_mut().for_each(|line| line.run_end = end);
        }
        Page { example, lines, tokens }
    }

    pub fn width(&self, line: usize) -> Option<usize> {
        self.lines.get(line).map(|line| line.width as usize)
    }

    pub fn token(&self, line: usize, place: usize) -> &'a [u8] {
        let range = &self.tokens[self.lines[line].first_token as usize + place];
        &self.example.input[range.start as usize..range.end as usize]
    }

    pub fn tokens(&self, line: usize) -> impl Iterator<Item = &'a [u8]> {
        (0..self.lines[line].width as usize).map(move |place| self.token(line, place))
    }

    /// What a token stands for in a count: its value, or else its length.
    pub fn value(&self, line: usize, place: usize) -> i64 {
        let token = self.token(line, place);
        integer(token).unwrap_or(token.len() as i64)
    }

    /// The whole line, with all its blanks.
    pub fn text(&self, line: usize) -> &'a [u8] {
        let (input, inside) = (
            &self.example.input,
            self.tokens[self.lines[line].first_token as usize].start as usize,
        );
        let start = input[..inside].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
        input[start..].split(|&byte| byte == b'\n').next().unwrap_or_default()
    }

    pub fn follows_blank_line(&self, line: usize) -> bool {
        line > 0 && self.lines[line - 1].number + 1 < self.lines[line].number
    }
}

/// Whether a token is digits, with perhaps a sign and a point.
pub fn is_numeric(token: &[u8]) -> bool {
    let rest = token.strip_prefix(b"-").unwrap_or(token);
    rest.first().is_some_and(u8::is_ascii_digit)
        && rest.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.')
}
