//! From a format's text to the model.

use super::scanner::Scanner;
use super::{EFFECTS, LETTER_RULES, PLAIN_RULES, TRAITS};
use crate::format::expr::{Expr, Op};
use crate::format::model::{Arm, Count, Field, FieldId, Format, Item, Kind, Repeat, Rule, MAX_LEN};
use crate::format::parse::units;
use anyhow::{ensure, Result};
use std::collections::VecDeque;

const MAX_DEPTH: usize = 16;
const MAX_FIELDS: usize = 1000;
/// Of one expression.
const MAX_TERMS: usize = 64;
const MAX_PLACES: u32 = 15;

impl Format {
    pub fn read(text: &str) -> Result<Format> {
        let lines = (1..).zip(text.lines()).map(|(number, line)| Scanner::new(line, number));
        let lines: VecDeque<Scanner> = lines.filter(|line| !line.is_finished()).collect();
        ensure!(!lines.is_empty(), "the format is empty");
        let mut reader =
            Reader { lines, format: Format::default(), visible: Vec::new(), depth: 0, terms: 0 };
        reader.format.body = reader.block(reader.lines[0].indent())?;
        if let Some(line) = reader.lines.front() {
            return Err(line.error("this line is indented less than the first"));
        }
        reader.format.check_size()?;
        Ok(reader.format)
    }
}

struct Reader<'a> {
    lines: VecDeque<Scanner<'a>>,
    format: Format,
    /// The fields that an expression may name.
    visible: Vec<FieldId>,
    /// The lists and repeats around this point.
    depth: usize,
    /// Of the expression being read.
    terms: usize,
}

impl<'a> Reader<'a> {
    /// The next line, if it belongs to a block with this indent.
    fn next_line(&mut self, indent: usize) -> Result<Option<Scanner<'a>>> {
        match self.lines.pop_front_if(|line| line.indent() >= indent) {
            Some(line) if line.indent() > indent => {
                Err(line.error("this line is indented, but follows no `repeat` or `one of`"))
            }
            line => Ok(line),
        }
    }

    /// The indent of the lines under `head`.
    fn inner_indent(&self, head: &Scanner) -> Result<usize> {
        let indent =
            self.lines.front().map(Scanner::indent).filter(|&indent| indent > head.indent());
        indent.ok_or_else(|| head.error("expected indented lines after this one"))
    }

    fn block(&mut self, indent: usize) -> Result<Vec<Item>> {
        let (mut items, mut blank_at) = (Vec::new(), None);
        let start = self.lines[0];
        while let Some(mut line) = self.next_line(indent)? {
            if line.keyword("repeat") {
                items.push(self.repeat(&mut line)?);
            } else if line.keyword("one of") {
                items.push(self.choice(&line)?);
            } else if line.keyword("sum") {
                self.sum(&mut line)?;
            } else if line.keyword("blank") {
                blank_at = Some(self.format.fields.len());
            } else {
                items.extend(self.fields(&mut line)?);
            }
            finish(&line)?;
            if let Some(field) = blank_at.and_then(|id| self.format.fields.get_mut(id)) {
                field.follows_blank_line = true;
            }
        }
        if items.is_empty() {
            Err(start.error("expected a field in this block"))
        } else {
            Ok(items)
        }
    }

    /// Reads something with fields that are not visible after it.
    fn nested<T>(&mut self, at: &Scanner, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(at.error(&format!("this is nested more than {MAX_DEPTH} deep")));
        }
        let visible = self.visible.len();
        self.depth += 1;
        let read = read(self);
        self.depth -= 1;
        self.visible.truncate(visible);
        read
    }

    fn repeat(&mut self, line: &mut Scanner) -> Result<Item> {
        let mut count =
            if { *line }.keyword("until") { open(1, MAX_LEN) } else { self.count(line)? };
        if let Count::Open { mark, .. } = &mut count {
            if !line.keyword("until") {
                return Err(line.expected("`until end`, or `until` and a quoted line"));
            }
            if !line.keyword("end") {
                *mark = Some(words(line)?.join(" "));
            }
        }
        let (mut traits, at_traits) = (Vec::new(), *line);
        if line.keyword("as") {
            while !line.is_finished() {
                if !(line.keyword("graph") || line.keyword("rows") || line.sign(",")) {
                    let names = TRAITS.map(|row| row.0).join(", ");
                    traits.push(
                        line.keyword_of(&TRAITS)
                            .ok_or_else(|| line.expected(&format!("one of {names}")))?,
                    );
                }
            }
        }
        finish(line)?;
        let indent = self.inner_indent(line)?;
        let repeat = Repeat {
            count,
            is_list: false,
            traits,
            body: self.nested(line, |reader| reader.block(indent))?,
        };
        if repeat.is_graph() && self.format.endpoints(&repeat).is_none() {
            return Err(at_traits.error("a graph needs two whole numbers in each row"));
        }
        Ok(Item::Repeat(repeat))
    }

    /// An expression, or a range of two numbers.
    fn count(&mut self, line: &mut Scanner) -> Result<Count> {
        let (start, first) = (*line, self.expression(line)?);
        if !line.sign("..") {
            return Ok(Count::Exactly(first));
        }
        match (first.constant(), line.required_number()?) {
            (Some(least @ 0..), most) if least <= most => Ok(open(least, most)),
            _ => Err(start.expected("a range of plain numbers, from 0 up")),
        }
    }

    fn choice(&mut self, head: &Scanner) -> Result<Item> {
        let (indent, mut arms) = (self.inner_indent(head)?, Vec::<Arm>::new());
        while let Some(mut line) = self.next_line(indent)? {
            let (start, visible) = (line, self.visible.len());
            if !line.sees("\"") {
                return Err(line.expected("a command's word, in quotes"));
            }
            let arm = Arm { body: self.fields(&mut line)?, effect: line.keyword_of(&EFFECTS) };
            if arms.iter().any(|other| self.format.word_of(other) == self.format.word_of(&arm)) {
                return Err(start.error("an earlier command starts with this word too"));
            }
            finish(&line)?;
            self.visible.truncate(visible);
            arms.push(arm);
        }
        Ok(Item::Choice(arms))
    }

    /// `sum n <= 2e5`. It may stand after the repeat whose fields it names.
    fn sum(&mut self, line: &mut Scanner) -> Result<()> {
        let everything = (0..self.format.fields.len()).collect();
        let visible = std::mem::replace(&mut self.visible, everything);
        let (start, term) = (*line, self.expression(line)?);
        self.visible = visible;
        line.require("<=")?;
        let last = term
            .fields()
            .max()
            .filter(|_| !term.has_index())
            .ok_or_else(|| start.expected("fields to sum"))?;
        self.format.fields[last].sums.push((term, line.required_number()?));
        Ok(())
    }

    /// One line of the input.
    fn fields(&mut self, line: &mut Scanner) -> Result<Vec<Item>> {
        let mut items: Vec<Item> = Vec::new();
        while items.is_empty() || !(line.is_finished() || { *line }.keyword_of(&EFFECTS).is_some())
        {
            let takes_the_rest = match items.last() {
                Some(Item::Repeat(list)) => list.exact_count().is_none(),
                Some(_) => self
                    .format
                    .fields
                    .last()
                    .is_some_and(|field| matches!(field.kind, Kind::Line(_))),
                None => false,
            };
            if takes_the_rest {
                return Err(
                    line.expected("the end of the line, all of which the field before takes")
                );
            }
            items.push(self.item(line)?);
        }
        self.format.fields.last_mut().expect("a line has a field").ends_line = true;
        Ok(items)
    }

    fn item(&mut self, line: &mut Scanner) -> Result<Item> {
        if self.format.fields.len() == MAX_FIELDS {
            return Err(line.error(&format!("a format has at most {MAX_FIELDS} fields")));
        }
        if line.sees("\"") {
            return Ok(self.add(Field::new("", Kind::Word(vec![word(line)?]))));
        }
        let start = *line;
        let name = line.name().filter(|&name| name != "i" && (line.sees(":") || line.sees("[")));
        let name = name.ok_or_else(|| start.expected("a rule, or a field such as `n: 1..10`"))?;
        if !line.sign("[") {
            return self.field(name, line, false).map(|field| self.add(field));
        }
        let count = if line.sees("]") { open(1, MAX_LEN) } else { self.count(line)? };
        line.require("]")?;
        let item = self.nested(&start, |reader| {
            reader.field(name, line, true).map(|field| reader.add(field))
        })?;
        Ok(Item::Repeat(Repeat { count, is_list: true, traits: Vec::new(), body: vec![item] }))
    }

    fn add(&mut self, field: Field) -> Item {
        self.visible.push(self.format.fields.len());
        self.format.fields.push(field);
        Item::Field(self.format.fields.len() - 1)
    }

    fn field(&mut self, name: &str, line: &mut Scanner, is_in_list: bool) -> Result<Field> {
        line.require(":")?;
        let start = *line;
        let is_line = !is_in_list && line.keyword("line");
        let mut field = if line.sees("\"") {
            let mut words = vec![word(line)?];
            while line.sign("|") {
                words.push(word(line)?);
            }
            Field::new(name, Kind::Word(words))
        } else if is_line || line.keyword("text") {
            let (low, high) = self.range(line)?;
            let letters = if line.keyword("of") {
                letters(line, is_line)?
            } else {
                return Err(line.expected("`of` and the letters"));
            };
            Field {
                low,
                high,
                ..Field::new(name, if is_line { Kind::Line(letters) } else { Kind::Text(letters) })
            }
        } else if let Some(field) = decimal(name, line)? {
            field
        } else {
            let (low, high) = self.range(line)?;
            Field { low, high, ..Field::new(name, Kind::Integer) }
        };
        if field.low.constant().zip(field.high.constant()).is_some_and(|(low, high)| low > high) {
            return Err(start.error("this range is empty"));
        }
        self.rules(&mut field, line)?;
        Ok(field)
    }

    fn rules(&mut self, field: &mut Field, line: &mut Scanner) -> Result<()> {
        loop {
            let start = *line;
            let rules: Vec<Rule> = if let Some(rule) = line.keyword_of(&PLAIN_RULES) {
                vec![rule]
            } else if let Some(rule) = line.keyword_of(&LETTER_RULES) {
                line.text()?.into_iter().map(|(letter, _)| rule(letter)).collect()
            } else if line.sign("!=") {
                vec![Rule::Not(self.expression(line)?)]
            } else if line.keyword("total") {
                vec![Rule::Total(self.expression(line)?)]
            } else if line.keyword("multiple of") {
                vec![Rule::MultipleOf(
                    line.number()?
                        .filter(|&step| step > 0)
                        .ok_or_else(|| start.error("expected a step from 1 up"))?,
                )]
            } else {
                return Ok(());
            };
            for rule in rules {
                let (suits, is_of_column) = match rule {
                    Rule::Distinct | Rule::Order { .. } => (true, true),
                    Rule::Permutation | Rule::Total(_) => (field.kind == Kind::Integer, true),
                    Rule::Not(_) | Rule::MultipleOf(_) | Rule::Odd => {
                        (field.kind == Kind::Integer, false)
                    }
                    Rule::Balanced | Rule::Numeral => (field.letters().is_some(), false),
                    Rule::Once(letter)
                    | Rule::First(letter)
                    | Rule::Last(letter)
                    | Rule::Border(letter) => {
                        (field.letters().is_some_and(|letters| letters.contains(&letter)), false)
                    }
                };
                if !suits || (is_of_column && self.depth == 0) {
                    return Err(start.error(if suits {
                        "this rule needs a list or a repeat"
                    } else {
                        "this rule does not suit the field"
                    }));
                }
                field.rules.push(rule);
            }
        }
    }

    /// `low..high`, or one value for both.
    fn range(&mut self, line: &mut Scanner) -> Result<(Expr, Expr)> {
        let low = self.expression(line)?;
        let high = if line.sign("..") { self.expression(line)? } else { low.clone() };
        Ok((low, high))
    }

    fn expression(&mut self, line: &mut Scanner) -> Result<Expr> {
        self.terms = 0;
        self.operation(line, 0)
    }

    /// The operators of this level of precedence, and of those above it.
    fn operation(&mut self, line: &mut Scanner, level: usize) -> Result<Expr> {
        const LEVELS: [&[(&str, Op)]; 3] = [
            &[("+", Op::Add), ("-", Op::Sub)],
            &[("*", Op::Mul), ("/", Op::Div)],
            &[("^", Op::Pow)],
        ];
        let Some(signs) = LEVELS.get(level) else { return self.term(line) };
        let mut left = self.operation(line, level + 1)?;
        while let Some(&(_, op)) = signs.iter().find(|(sign, _)| line.sign(sign)) {
            left = left.with(op, self.operation(line, level + 1)?);
        }
        Ok(left)
    }

    fn term(&mut self, line: &mut Scanner) -> Result<Expr> {
        self.terms += 1;
        if self.terms > MAX_TERMS {
            return Err(line.error(&format!("an expression has at most {MAX_TERMS} terms")));
        }
        if let Some(number) = line.number()?.map(Expr::Number) {
            return Ok(if line.touches_name() {
                number.with(Op::Mul, self.operation(line, 2)?)
            } else {
                number
            });
        }
        if line.sign("-") {
            return Ok(Expr::Number(0).with(Op::Sub, self.operation(line, 2)?));
        }
        let start = *line;
        let name = line.name();
        if !(matches!(name, None | Some("min" | "max" | "len")) && line.sign("(")) {
            return self.named(name.ok_or_else(|| start.expected("a number or a name"))?, &start);
        }
        let mut inside = self.operation(line, 0)?;
        while matches!(name, Some("min" | "max")) && line.sign(",") {
            inside = inside.with(
                if name == Some("min") { Op::Min } else { Op::Max },
                self.operation(line, 0)?,
            );
        }
        line.require(")").map(|()| inside)
    }

    fn named(&self, name: &str, at: &Scanner) -> Result<Expr> {
        let found = self.visible.iter().rev().find(|&&id| self.format.fields[id].name == name);
        match found.map(|&id| (id, &self.format.fields[id].kind)) {
            None if name == "i" && self.depth > 0 => Ok(Expr::Index),
            None => Err(at.error(&format!("`{name}` names no value that is read before this point, outside lists and other repeats"))),
            Some((_, Kind::Word(_) | Kind::Decimal { .. })) => Err(at.error(&format!("`{name}` is no whole number and no text"))),
            Some((id, _)) => Ok(Expr::Field(id)),
        }
    }
}

fn open(least: i64, most: i64) -> Count {
    Count::Open { least, most, mark: None }
}

fn finish(line: &Scanner) -> Result<()> {
    if line.is_finished() {
        Ok(())
    } else {
        Err(line.expected("the end of the line"))
    }
}

fn words(line: &mut Scanner) -> Result<Vec<String>> {
    let (start, bytes) = (*line, line.text()?.into_iter().map(|(byte, _)| byte).collect());
    let text = String::from_utf8(bytes).ok().filter(|text| !text.trim_ascii().is_empty());
    Ok(text
        .ok_or_else(|| start.expected("words in UTF-8"))?
        .split_ascii_whitespace()
        .map(String::from)
        .collect())
}

fn word(line: &mut Scanner) -> Result<String> {
    let start = *line;
    let [word] = <[String; 1]>::try_from(words(line)?)
        .map_err(|_| start.error("a word cannot have a blank"))?;
    Ok(word)
}

/// Single letters and ranges such as `a-z`.
fn letters(line: &mut Scanner, may_have_blanks: bool) -> Result<Vec<u8>> {
    let (start, text) = (*line, line.text()?);
    let (mut rest, mut letters) = (&text[..], Vec::new());
    while let Some(&(first, _)) = rest.first() {
        let (last, len) =
            if let [_, (b'-', false), (last, _), ..] = *rest { (last, 3) } else { (first, 1) };
        if last < first {
            return Err(
                start.error("a range of letters runs backwards; write `\\-` for the sign itself")
            );
        }
        letters
            .extend((first..=last).filter(|letter| !letters.contains(letter)).collect::<Vec<u8>>());
        rest = &rest[len..];
    }
    if letters.iter().any(|&letter| {
        letter.is_ascii_whitespace() && !(may_have_blanks && b" \t".contains(&letter))
    }) {
        return Err(start.error("only a `line` can have blanks, and nothing can have a line end"));
    }
    Ok(letters)
}

/// A range with a decimal point in it, as in `0..9.99`.
fn decimal(name: &str, line: &mut Scanner) -> Result<Option<Field>> {
    let mut ahead = *line;
    let Some(low) = ahead.decimal() else { return Ok(None) };
    let high = if ahead.sign("..") { ahead.decimal() } else { Some(low) };
    let places = low.1.max(high.map_or(0, |high| high.1));
    if places == 0 {
        return Ok(None);
    }
    let bound = |(text, _): (&str, u32)| units(text.as_bytes(), places).map(Expr::Number);
    let bounds =
        Some(low).filter(|_| places <= MAX_PLACES).and_then(bound).zip(high.and_then(bound));
    let (low, high) = bounds.ok_or_else(|| {
        line.expected(&format!("two plain decimals of up to 18 digits and {MAX_PLACES} places"))
    })?;
    *line = ahead;
    Ok(Some(Field {
        low,
        high,
        ..Field::new(name, Kind::Decimal { places, is_padded: !line.keyword("short") })
    }))
}
