//! From a format's text to the model.

mod expression;
mod field;

use super::scanner::Scanner;
use super::{EFFECTS, TRAITS};
use crate::format::model::{Arm, Count, Field, FieldId, Format, Item, Kind, Repeat, MAX_LEN};
use anyhow::{ensure, Result};
use std::collections::VecDeque;

const MAX_DEPTH: usize = 16;
const MAX_FIELDS: usize = 1000;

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
