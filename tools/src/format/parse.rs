//! Reads an input by a format, and says where it is not valid.
//!
//! Lines must break where the format's do. Empty lines and spare blanks do not matter.

use super::doc::{decimal, Doc, Rows, Value};
use super::expr::Scope;
use super::model::{Arm, Count, FieldId, Format, Item, Kind, Repeat, Trait};
use super::rules::{self, column::Column};
use crate::terminal::show;
use anyhow::{anyhow, Result};

/// Rows that hold nothing use up no input, so their number needs a limit of its own.
const EMPTY_ROWS: usize = 1 << 20;

/// An offset in the input, and what is wrong there.
type Parsed<T> = Result<T, (usize, String)>;

impl Format {
    pub fn parse(&self, input: &[u8]) -> Result<Doc> {
        let mut parser = Parser {
            format: self,
            input,
            at: 0,
            is_mid_line: false,
            rows_left: input.len() * 4 + EMPTY_ROWS,
            scope: Scope::new(self.fields.len()),
            columns: self.fields.iter().map(|_| Column::default()).collect(),
            sums: self.fields.iter().map(|field| vec![0; field.sums.len()]).collect(),
            letters: self
                .fields
                .iter()
                .map(|field| letter_set(field.letters().unwrap_or_default()))
                .collect(),
        };
        parser.whole().map_err(|(at, fault)| {
            let line = 1 + input[..at].iter().filter(|&&byte| byte == b'\n').count();
            let column = 1 + input[..at].iter().rev().take_while(|&&byte| byte != b'\n').count();
            anyhow!("line {line}, column {column}: {fault}")
        })
    }
}

fn letter_set(letters: &[u8]) -> [bool; 256] {
    let mut set = [false; 256];
    letters.iter().for_each(|&letter| set[usize::from(letter)] = true);
    set
}

/// An integer as a judge writes it: no plus, no leading zero.
pub(super) fn integer(token: &[u8]) -> Option<i64> {
    let digits = token.strip_prefix(b"-").unwrap_or(token);
    if digits.is_empty() || (digits[0] == b'0' && token.len() > 1) {
        return None;
    }
    digits.iter().try_fold(0, append_digit).map(|value| {
        if digits.len() < token.len() {
            -value
        } else {
            value
        }
    })
}

/// A decimal with at most so many places, in units of the last.
pub(super) fn units(token: &[u8], places: u32) -> Option<i64> {
    let unsigned = token.strip_prefix(b"-").unwrap_or(token);
    let mut parts = unsigned.splitn(2, |&byte| byte == b'.');
    let (whole, part) =
        (integer(parts.next()?).filter(|&whole| whole >= 0)?, parts.next().unwrap_or_default());
    let digits =
        part.iter().chain(std::iter::repeat_n(&b'0', (places as usize).checked_sub(part.len())?));
    digits.into_iter().try_fold(whole, append_digit).map(|value| {
        if unsigned.len() < token.len() {
            -value
        } else {
            value
        }
    })
}

fn append_digit(value: i64, digit: &u8) -> Option<i64> {
    value.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into())
}

struct Parser<'a> {
    format: &'a Format,
    input: &'a [u8],
    at: usize,
    /// Whether a token of the current line has been read.
    is_mid_line: bool,
    rows_left: usize,
    scope: Scope,
    /// These three are by field.
    columns: Vec<Column>,
    sums: Vec<Vec<i64>>,
    letters: Vec<[bool; 256]>,
}

impl<'a> Parser<'a> {
    fn whole(&mut self) -> Parsed<Doc> {
        let mut doc = Doc::new();
        self.block(&self.format.body, None, &mut doc)?;
        if self.peek().is_empty() {
            Ok(doc)
        } else {
            self.expected("the end of the input")
        }
    }

    fn block(
        &mut self,
        items: &[Item],
        within: Option<&Repeat>,
        out: &mut Vec<Value>,
    ) -> Parsed<()> {
        for item in items {
            match item {
                Item::Field(id) => {
                    out.push(
                        self.field(*id, within.is_some_and(|repeat| repeat.has(Trait::Grid)))?,
                    );
                    if !within.is_some_and(|repeat| repeat.is_list) {
                        self.end_line_after(*id)?;
                    }
                }
                Item::Repeat(repeat) => out.push(Value::Rows(self.repeat(repeat)?.into())),
                Item::Choice(arms) => out.push(self.choice(arms)?),
            }
        }
        Ok(())
    }

    fn repeat(&mut self, repeat: &Repeat) -> Parsed<Rows> {
        let (least, most) = repeat.count.range(&self.scope);
        if most < 0 {
            return Err((self.next_start(), format!("a count of {most} is negative")));
        }
        rules::column::reset(repeat, &mut self.columns);
        let (mut rows, mut starts, outer) = (Rows::new(repeat), Vec::new(), self.scope.index);
        let has_rules = rules::apply_to(self.format, repeat);
        for index in 1..=most {
            if index > least && self.is_at_end_of(repeat) {
                break;
            }
            self.rows_left = self
                .rows_left
                .checked_sub(1)
                .ok_or((self.at, "there are too many empty rows".into()))?;
            starts.extend(has_rules.then(|| self.next_start()));
            self.scope.index = index;
            self.block(&repeat.body, Some(repeat), &mut rows.cells)?;
        }
        self.scope.index = outer;
        if has_rules {
            let place = |row: usize| starts.get(row).or(starts.last()).copied().unwrap_or(self.at);
            rules::check(self.format, repeat, &rows, &self.scope)
                .map_err(|(row, fault)| (place(row), fault))?;
        }
        match (&repeat.count, &repeat.body[0]) {
            (_, Item::Field(id)) if repeat.is_list => self.end_line_after(*id)?,
            (Count::Open { mark: Some(_), .. }, _) if self.is_at_end_of(repeat) => {
                self.at = self.line_end(self.next_start())
            }
            (Count::Open { mark: Some(mark), .. }, _) => {
                return self.expected(&format!("`{mark}`"))
            }
            _ => {}
        }
        Ok(rows)
    }

    fn is_at_end_of(&self, repeat: &Repeat) -> bool {
        let Count::Open { mark: Some(mark), .. } = &repeat.count else {
            return self.peek().is_empty();
        };
        let start = self.next_start();
        let words = self.input[start..self.line_end(start)].split(u8::is_ascii_whitespace);
        words.filter(|word| !word.is_empty()).eq(mark.split(' ').map(str::as_bytes))
    }

    fn choice(&mut self, arms: &[Arm]) -> Parsed<Value> {
        let token = self.peek();
        let Some(index) = arms.iter().position(|arm| self.format.word_of(arm).as_bytes() == token)
        else {
            let words: Vec<&str> = arms.iter().map(|arm| self.format.word_of(arm)).collect();
            return self.expected(&format!("one of {}", words.join(", ")));
        };
        let mut values = Vec::with_capacity(arms[index].body.len());
        self.block(&arms[index].body, None, &mut values)?;
        Ok(Value::Arm(index as u32, values.into()))
    }

    fn field(&mut self, id: FieldId, is_in_grid: bool) -> Parsed<Value> {
        let field = &self.format.fields[id];
        let (start, token) = if let Kind::Line(_) = field.kind {
            self.peek_line()
        } else {
            (self.next_start(), self.peek())
        };
        let value = match &field.kind {
            Kind::Integer => integer(token).map(Value::Number),
            Kind::Decimal { places, .. } => units(token, *places).map(Value::Number),
            Kind::Word(words) => words
                .iter()
                .position(|word| word.as_bytes() == token)
                .map(|index| Value::Number(index as i64)),
            Kind::Text(_) | Kind::Line(_) => {
                if let Some(at) =
                    token.iter().position(|&letter| !self.letters[id][usize::from(letter)])
                {
                    return Err((
                        start + at,
                        format!(
                            "`{}` is not among the letters of {}",
                            show::escape(&token[at..=at]),
                            field.name
                        ),
                    ));
                }
                Some(Value::Text(token.into()))
            }
        };
        let (low, high) = field.bounds(&self.scope);
        let Some(value) = value.filter(|value| (low..=high).contains(&value.number())) else {
            return self.expected(&self.describe(id, low, high));
        };
        if !field.rules.is_empty() {
            let kept =
                self.columns[id].admit(field, &value, &self.scope).and_then(|()| match &value {
                    Value::Text(text) if !is_in_grid => rules::sheet::check(field, &[text]),
                    _ => Ok(()),
                });
            kept.map_err(|rule| {
                (
                    start,
                    format!(
                        "`{}` breaks {}",
                        show::clip(token, 40),
                        self.format.name_rule(field, rule)
                    ),
                )
            })?;
        }
        self.scope.values[id] = value.number();
        for ((term, limit), sum) in field.sums.iter().zip(&mut self.sums[id]) {
            *sum = sum.saturating_add(term.eval(&self.scope));
            if *sum > *limit {
                return Err((
                    start,
                    format!("the sum of {} is above {limit}", self.format.show(term)),
                ));
            }
        }
        (self.at, self.is_mid_line) = (start + token.len(), true);
        Ok(value)
    }

    fn describe(&self, id: FieldId, low: i64, high: i64) -> String {
        let field = &self.format.fields[id];
        let name = &field.name;
        match &field.kind {
            Kind::Integer => format!("{name}, a whole number from {low} to {high}"),
            Kind::Decimal { places, .. } => format!(
                "{name}, a decimal from {} to {}",
                decimal(low, *places, true),
                decimal(high, *places, true)
            ),
            Kind::Word(words) => format!("`{}`", words.join("` or `")),
            _ if low == high => format!("{name}, a text of length {low}"),
            _ => format!("{name}, a text of length {low} to {high}"),
        }
    }

    fn end_line_after(&mut self, id: FieldId) -> Parsed<()> {
        if self.format.fields[id].ends_line && self.is_mid_line {
            if !self.peek().is_empty() {
                return self.expected("the end of the line");
            }
            (self.at, self.is_mid_line) = (self.next_start(), false);
        }
        Ok(())
    }

    /// Where the next token would start. In mid-line, that is on this line.
    fn next_start(&self) -> usize {
        let is_blank =
            |byte: &&u8| byte.is_ascii_whitespace() && !(self.is_mid_line && **byte == b'\n');
        self.at + self.input[self.at..].iter().take_while(is_blank).count()
    }

    fn line_end(&self, from: usize) -> usize {
        from + self.input[from..].iter().take_while(|&&byte| byte != b'\n').count()
    }

    /// Empty if there is no next token.
    fn peek(&self) -> &'a [u8] {
        self.input[self.next_start()..].split(u8::is_ascii_whitespace).next().unwrap_or_default()
    }

    /// The rest of the line. If that is a whole line, all its blanks count.
    fn peek_line(&self) -> (usize, &'a [u8]) {
        let empty_lines = self.input[self.at..].iter().take_while(|&&byte| byte == b'\n').count();
        let start = if self.is_mid_line { self.next_start() } else { self.at + empty_lines };
        (start, &self.input[start..self.line_end(start)])
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let (start, token) = (self.next_start(), self.peek());
        let found = match token {
            [] if start == self.input.len() => "the end of the input".into(),
            [] => "the end of the line".into(),
            _ => format!("`{}`", show::clip(token, 40)),
        };
        Err((start, format!("expected {what}, found {found}")))
    }
}
