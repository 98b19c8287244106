//! Reads an input by a format, and says where it is not valid: by `n: 1..5`, the input `7` gets
//! "line 1, column 1: expected n, a whole number from 1 to 5, found `7`".
//!
//! Lines must break where the format's do. Empty lines and spare blanks do not matter.

use super::expr::{FieldId, Scope};
use super::model::{Count, Field, Format, Item, Kind, Repeat};
use super::numerals::{decimal, integer, units};
use super::rule::Breach;
use super::tables::FieldRules;
use super::value::{ParsedInput, Rows, Value};
use super::walk::Editor;
use super::Rule;
use crate::bytes;
use anyhow::{anyhow, Result};

/// Rows that hold nothing use up no input, so their number needs a limit of its own.
const EMPTY_ROWS: usize = 1 << 20;

/// The start of an input, as far as a format goes.
pub struct Start {
    pub parsed: ParsedInput,
    /// Where the next token is, and the values that are in scope there.
    pub end: usize,
    pub scope: Scope,
}

impl Format {
    pub fn parse(&self, input: &[u8]) -> Result<ParsedInput> {
        let mut parser = Parser::new(self, input, usize::MAX, true);
        let mut parsed = self.blank();
        self.edit(&mut parsed, &mut parser).and_then(|_| parser.finish()).map_err(
            |Mismatch { at, reason }| {
                let line = 1 + input[..at].iter().filter(|&&byte| byte == b'\n').count();
                let column =
                    1 + input[..at].iter().rev().take_while(|&&byte| byte != b'\n').count();
                anyhow!("line {line}, column {column}: {reason}")
            },
        )?;
        Ok(parsed)
    }

    pub fn accepts(&self, input: &[u8]) -> bool {
        self.skim(input, usize::MAX).is_ok_and(|start| start.end == input.len())
    }

    /// Reads as much as the format has, or gives the offset at which that fails. Of a list, and of
    /// a repeat of plain lines, only the first `most_rows` are read, and the rest only counted.
    pub(crate) fn skim(&self, input: &[u8], most_rows: usize) -> Result<Start, usize> {
        let mut parser = Parser::new(self, input, most_rows, false);
        let mut parsed = self.blank();
        let scope = self.edit(&mut parsed, &mut parser).map_err(|mismatch| mismatch.at)?;
        parser.check_sums().map_err(|mismatch| mismatch.at)?;
        Ok(Start { parsed, end: parser.next_start(), scope })
    }
}

struct Mismatch {
    at: usize,
    reason: String,
}

type Parsed<T> = Result<T, Mismatch>;

struct Parser<'a> {
    format: &'a Format,
    input: &'a [u8],
    at: usize,
    /// Whether a token of the current line has been read.
    is_mid_line: bool,
    rows_left: usize,
    most_rows: usize,
    /// Whether anyone will read the reason for a mismatch.
    explains: bool,
    /// The repeats around this point.
    open: Vec<OpenRepeat>,
    /// By field, and by repeat. Both are empty if no field has a rule.
    rules: Vec<FieldRules<'a>>,
    column_fields: Vec<Vec<FieldId>>,
    /// Each sum so far, by its field and its place there, with where it went above its limit.
    sums: Vec<((FieldId, usize), i64, usize)>,
    letters: Vec<Option<Box<[bool; 256]>>>,
}

struct OpenRepeat {
    least: i64,
    most: i64,
    is_list: bool,
    /// Where each row starts, if a rule may have to point at one.
    starts: Option<Vec<usize>>,
}

fn letter_set(field: &Field) -> Option<Box<[bool; 256]>> {
    let mut set = [false; 256];
    for &letter in field.letters()? {
        set[usize::from(letter)] = true;
    }
    Some(set.into())
}

impl Editor for Parser<'_> {
    type Error = Mismatch;

    fn field(&mut self, id: FieldId, value: &mut Value, scope: &Scope) -> Parsed<()> {
        let field = &self.format.fields[id];
        let (start, token) = if let Kind::Line(_) = field.kind {
            self.peek_line()
        } else {
            (self.next_start(), self.peek())
        };
        let bounds = field.bounds(scope);
        *value = match self.value(id, start, token)? {
            Some(value) if (bounds.0..=bounds.1).contains(&value.number()) => value,
            _ => return self.expected(|| describe(field, bounds)),
        };
        if let Some(rules) = self.rules.get(id)
            && !rules.of_value.is_empty()
            && let Some(rule) =
                rules.broken_by(&Rows::of_column(vec![value.clone()]), bounds, scope)
        {
            let reason =
                format!("`{}` breaks {}", bytes::clip(token, 40), self.name(rule, &field.name));
            return Err(Mismatch { at: start, reason });
        }
        for (place, (term, limit)) in field.sums.iter().enumerate() {
            let (_, sum, excess_at) =
                self.sums.iter_mut().find(|sum| sum.0 == (id, place)).expect("each sum is listed");
            if *sum <= *limit {
                *excess_at = start;
            }
            *sum = sum.saturating_add(term.eval_with(id, value.number(), scope));
        }
        (self.at, self.is_mid_line) = (start + token.len(), true);
        if self.open.last().is_some_and(|repeat| repeat.is_list) {
            return Ok(());
        }
        self.end_line_after(id)
    }

    fn begin(&mut self, repeat: &Repeat, _: &mut Rows, scope: &Scope) -> Parsed<()> {
        let (least, most) = repeat.count.range(scope);
        if most < 0 {
            return Err(Mismatch {
                at: self.next_start(),
                reason: format!("a count of {most} is negative"),
            });
        }
        let has_rules = !repeat.rules.is_empty()
            || self
                .column_fields
                .get(repeat.id)
                .is_some_and(|ids| ids.iter().any(|&id| !self.rules[id].of_column.is_empty()));
        let starts = if has_rules { Some(Vec::new()) } else { None };
        self.open.push(OpenRepeat { least, most, is_list: repeat.is_list, starts });
        Ok(())
    }

    fn wants_row(&mut self, repeat: &Repeat, rows: usize) -> Parsed<bool> {
        let &OpenRepeat { least, most, .. } = self.open.last().expect("a repeat has begun");
        if rows as i64 >= most || (rows as i64 >= least && self.is_at_end_of(repeat)) {
            return Ok(false);
        }
        if rows >= self.most_rows && self.skip_rows(repeat, least - rows as i64)? {
            return Ok(false);
        }
        if self.rows_left == 0 {
            return Err(Mismatch { at: self.at, reason: "there are too many empty rows".into() });
        }
        self.rows_left -= 1;
        let start = self.next_start();
        if let Some(OpenRepeat { starts: Some(starts), .. }) = self.open.last_mut() {
            starts.push(start);
        }
        Ok(true)
    }

    fn end(&mut self, repeat: &Repeat, rows: &mut Rows, scope: &mut Scope) -> Parsed<()> {
        if let Some(starts) = self.open.pop().and_then(|open| open.starts) {
            self.check_rules(repeat, rows, scope, &starts)?;
        }
        match (&repeat.count, &repeat.body[0]) {
            (_, Item::Field(id)) if repeat.is_list => self.end_line_after(*id),
            (Count::Open { mark: Some(mark), .. }, _) => {
                if !self.is_at_end_of(repeat) {
                    return self.expected(|| format!("`{mark}`"));
                }
                self.at = self.line_end(self.next_start());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn choose(&mut self, commands: &[Vec<Item>]) -> Parsed<Option<usize>> {
        let words = || commands.iter().map(|command| self.format.word_of(command));
        match words().position(|word| word.as_bytes() == self.peek()) {
            None => {
                self.expected(|| format!("one of {}", words().collect::<Vec<&str>>().join(", ")))
            }
            found => Ok(found),
        }
    }
}

impl<'a> Parser<'a> {
    fn new(format: &'a Format, input: &'a [u8], most_rows: usize, explains: bool) -> Parser<'a> {
        let has_rules = format.fields.iter().any(|field| !field.rules.is_empty());
        let sums_of = |(id, field): (FieldId, &Field)| {
            (0..field.sums.len()).map(move |place| ((id, place), 0, 0))
        };
        Parser {
            format,
            input,
            at: 0,
            is_mid_line: false,
            rows_left: input.len() * 4
                + if most_rows == usize::MAX { EMPTY_ROWS } else { most_rows },
            most_rows,
            explains,
            open: Vec::new(),
            rules: if has_rules { format.field_rules() } else { Vec::new() },
            column_fields: if has_rules { format.column_fields() } else { Vec::new() },
            sums: format.fields.iter().enumerate().flat_map(sums_of).collect(),
            letters: format.fields.iter().map(letter_set).collect(),
        }
    }

    fn finish(&self) -> Parsed<()> {
        if !self.peek().is_empty() {
            return self.expected(|| "the end of the input".into());
        }
        self.check_sums()
    }

    /// Terms may be negative, so only the whole sum counts.
    fn check_sums(&self) -> Parsed<()> {
        for &((id, place), sum, at) in &self.sums {
            let (term, limit) = &self.format.fields[id].sums[place];
            if sum > *limit {
                return Err(Mismatch {
                    at,
                    reason: format!("the sum of {} is above {limit}", self.format.show(term)),
                });
            }
        }
        Ok(())
    }

    fn value(&self, id: FieldId, start: usize, token: &[u8]) -> Parsed<Option<Value>> {
        let field = &self.format.fields[id];
        if let Some(letters) = &self.letters[id]
            && let Some(at) = token.iter().position(|&letter| !letters[usize::from(letter)])
        {
            let reason = format!(
                "`{}` is not among the letters of {}",
                bytes::escape(&token[at..=at]),
                field.name
            );
            return Err(Mismatch { at: start + at, reason });
        }
        Ok(match &field.kind {
            _ if token.is_empty() => None,
            Kind::Integer => integer(token).map(Value::Number),
            Kind::Decimal { places, .. } => units(token, *places).map(Value::Number),
            Kind::Word(words) => words
                .iter()
                .position(|word| word.as_bytes() == token)
                .map(|at| Value::Number(at as i64)),
            Kind::Unknown if let Some(number) = integer(token) => Some(Value::Number(number)),
            Kind::Text(_) | Kind::Line(_) | Kind::Unknown => Some(Value::Text(token.into())),
        })
    }

    fn check_rules(
        &self,
        repeat: &Repeat,
        rows: &Rows,
        scope: &mut Scope,
        starts: &[usize],
    ) -> Parsed<()> {
        let start_of =
            |row: Option<usize>| starts.get(row.unwrap_or(0)).copied().unwrap_or(self.at);
        for &id in self.column_fields.get(repeat.id).into_iter().flatten() {
            let rules = &self.rules[id];
            if rules.of_column.is_empty() {
                continue;
            }
            let table = self.format.table(id, repeat, rows, scope);
            for rule in &rules.of_column {
                let checked = rules.with_context(&table.bounds, scope, |context| {
                    rule.check(&table.values, context)
                });
                let Err(Breach { row, .. }) = checked else { continue };
                let (at, rule) =
                    (start_of(row.map(|row| table.rows[row])), self.name(rule, &rules.field.name));
                let reason = match row {
                    Some(_) if repeat.is_list => {
                        format!("`{}` breaks {rule}", bytes::clip(token_at(self.input, at), 40))
                    }
                    Some(_) => format!("this row breaks {rule}"),
                    None => format!("the values from here on break {rule}"),
                };
                return Err(Mismatch { at, reason });
            }
        }
        self.format.with_row_context(repeat, scope, |context| {
            repeat.rules.iter().try_for_each(|rule| {
                rule.check(rows, context).map_err(|Breach { row, reason }| Mismatch {
                    at: start_of(row),
                    reason: reason.map_or_else(
                        || format!("this row breaks {}", self.name(rule, "the rows")),
                        String::from,
                    ),
                })
            })
        })
    }

    fn name(&self, rule: &Rule, owner: &str) -> String {
        format!("the rule `{}` of {owner}", self.format.show_rule(rule))
    }

    /// Passes over the rest of a list, or of a repeat whose rows each have the same number of
    /// lines. Says whether it is one.
    fn skip_rows(&mut self, repeat: &Repeat, rows: i64) -> Parsed<bool> {
        let ends_line = |item: &Item| match item {
            Item::Choice(_) => Some(true),
            item => Some(self.format.fields[item.field()?].ends_line),
        };
        let Some(ends) = repeat.body.iter().map(ends_line).collect::<Option<Vec<bool>>>() else {
            return Ok(false);
        };
        let lines = ends.iter().filter(|&&ends_line| ends_line).count() as i64;
        let mut left = if repeat.is_list { rows } else { rows.saturating_mul(lines) };
        let is_open = repeat.exact_count().is_none();
        while left > 0 || (is_open && !self.is_at_end_of(repeat)) {
            let (start, token) = (self.next_start(), self.peek());
            if token.is_empty() {
                return self.expected(|| "more rows".into());
            }
            self.at = if repeat.is_list { start + token.len() } else { self.line_end(start) };
            left -= 1;
        }
        Ok(true)
    }

    fn is_at_end_of(&self, repeat: &Repeat) -> bool {
        let Count::Open { mark: Some(mark), .. } = &repeat.count else {
            return self.peek().is_empty();
        };
        let start = self.next_start();
        let words = self.input[start..self.line_end(start)].split(u8::is_ascii_whitespace);
        words.filter(|word| !word.is_empty()).eq(mark.split(' ').map(str::as_bytes))
    }

    fn end_line_after(&mut self, id: FieldId) -> Parsed<()> {
        if self.format.fields[id].ends_line && self.is_mid_line {
            if !self.peek().is_empty() {
                return self.expected(|| "the end of the line".into());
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
        token_at(self.input, self.next_start())
    }

    /// The rest of the line. If that is a whole line, all its blanks count.
    fn peek_line(&self) -> (usize, &'a [u8]) {
        let empty_lines = self.input[self.at..].iter().take_while(|&&byte| byte == b'\n').count();
        let start = if self.is_mid_line { self.next_start() } else { self.at + empty_lines };
        (start, &self.input[start..self.line_end(start)])
    }

    fn expected<T>(&self, what: impl FnOnce() -> String) -> Parsed<T> {
        let at = self.next_start();
        if !self.explains {
            return Err(Mismatch { at, reason: String::new() });
        }
        let found = match self.peek() {
            [] if at == self.input.len() => "the end of the input".into(),
            [] => "the end of the line".into(),
            token => format!("`{}`", bytes::clip(token, 40)),
        };
        Err(Mismatch { at, reason: format!("expected {}, found {found}", what()) })
    }
}

fn token_at(input: &[u8], start: usize) -> &[u8] {
    input[start..].split(u8::is_ascii_whitespace).next().unwrap_or_default()
}

fn describe(field: &Field, (low, high): (i64, i64)) -> String {
    let name = &field.name;
    match &field.kind {
        Kind::Unknown => name.clone(),
        Kind::Integer => format!("{name}, a whole number from {low} to {high}"),
        Kind::Decimal { places, .. } => {
            format!(
                "{name}, a decimal from {} to {}",
                decimal(low, *places, true),
                decimal(high, *places, true)
            )
        }
        Kind::Word(words) => format!("`{}`", words.join("` or `")),
        Kind::Text(_) | Kind::Line(_) if low == high => format!("{name}, a text of length {low}"),
        Kind::Text(_) | Kind::Line(_) => format!("{name}, a text of length {low} to {high}"),
    }
}
