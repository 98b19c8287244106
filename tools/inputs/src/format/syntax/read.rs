//! Reads a format's text, block by block.

use super::expression::Vocabulary;
use super::field::{field, word, words};

use crate::format::expr::{Comparison, Expr, FieldId, Summary};
use crate::format::model::{Count, Field, Format, Item, Kind, Repeat};
use crate::format::relation::Relation;
use crate::format::rule::{Effect, Reach, RowShape, Site, Subject};
use crate::format::rules::{self, effects};
use crate::format::scanner::Scanner;
use crate::format::tables::subject_of;
use crate::format::Rule;
use anyhow::{ensure, Result};
use std::collections::VecDeque;

const MAX_DEPTH: usize = 16;
const MAX_FIELDS: usize = 1000;

impl Format {
    pub fn read(text: &str) -> Result<Format> {
        let lines = (1..).zip(text.lines()).map(|(number, line)| Scanner::new(line, number));
        let lines: VecDeque<Scanner> = lines.filter(|line| !line.is_finished()).collect();
        ensure!(!lines.is_empty(), "the format is empty");
        let mut reader = Reader { lines, ..Reader::default() };
        reader.format.body = reader.block(reader.lines[0].indent())?;
        if let Some(line) = reader.lines.front() {
            return Err(line.error("this line is indented less than the first"));
        }
        let mut format = reader.format;
        for (line, relation) in reader.relations {
            let constraints = format.constraints_for(relation);
            format = format
                .with(&constraints.ok_or_else(|| line.error("these fields cannot be compared"))?);
            if let Some(field) = format.fields.iter().find(|field| field.has_empty_range()) {
                return Err(line.error(&format!("this leaves `{}` no value", field.name)));
            }
        }
        format.check_size()?;
        Ok(format)
    }

    /// A rule without operands, such as `sorted` or `once "S"`, if it suits the subject.
    pub(crate) fn read_rule(text: &str, subject: Subject) -> Option<Rule> {
        let names = Vocabulary { fields: &[], visible: &[], columns: &[], has_index: false };
        read_rules(&mut Scanner::new(text, 1), subject, None, names).ok()?.pop()
    }
}

#[derive(Default)]
struct Reader<'a> {
    lines: VecDeque<Scanner<'a>>,
    format: Format,
    /// As in [`Vocabulary`].
    visible: Vec<FieldId>,
    columns: Vec<FieldId>,
    /// The lists and repeats around this point, and how many there have been.
    depth: usize,
    repeats: usize,
    /// Those of the first choice in the repeat that is being read.
    effects: Option<Vec<Option<Effect>>>,
    /// They are imposed at the end, when every field's place is known.
    relations: Vec<(Scanner<'a>, Relation)>,
}

impl<'a> Reader<'a> {
    fn names(&self) -> Vocabulary<'_> {
        Vocabulary {
            fields: &self.format.fields,
            visible: &self.visible,
            columns: &self.columns,
            has_index: self.depth > 0,
        }
    }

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
            } else if line.keyword("blank") {
                blank_at = Some(self.format.fields.len());
            } else if line.is_comparison() || { line }.keyword("sum") {
                self.comparison(&mut line)?;
            } else {
                items.extend(self.fields(&mut line)?);
            }
            finish(&line)?;
            if let Some(field) = blank_at.and_then(|id| self.format.fields.get_mut(id)) {
                field.follows_blank_line = true;
            }
        }
        if items.is_empty() {
            return Err(start.error("expected a field in this block"));
        }
        Ok(items)
    }

    /// Reads a repeat's body. Its fields are then no longer single values, but columns.
    fn nested(
        &mut self,
        at: &Scanner,
        count: Count,
        read: impl FnOnce(&mut Self) -> Result<Vec<Item>>,
    ) -> Result<Repeat> {
        if self.depth == MAX_DEPTH {
            return Err(at.error(&format!("this is nested more than {MAX_DEPTH} deep")));
        }
        let (id, visible, columns) = (self.repeats, self.visible.len(), self.columns.len());
        (self.depth, self.repeats) = (self.depth + 1, id + 1);
        let body = read(self)?;
        self.depth -= 1;
        self.columns.truncate(columns);
        self.columns.extend(self.visible.drain(visible..));
        Ok(Repeat { id, count, is_list: false, rules: Vec::new(), body })
    }

    fn repeat(&mut self, line: &mut Scanner) -> Result<Item> {
        let mut count =
            if { *line }.keyword("until") { Count::UNTIL_END } else { self.count(line)? };
        if let Count::Open { mark, .. } = &mut count {
            if !line.keyword("until") {
                return Err(line.expected("`until end`, or `until` and a quoted line"));
            }
            if !line.keyword("end") {
                *mark = Some(words(line)?.join(" "));
            }
        }
        let (mut rules, at_rules) = (Vec::new(), *line);
        if line.keyword("as") {
            while !line.is_finished() {
                if line.keyword("graph") || line.keyword("rows") || line.sign(",") {
                    continue;
                }
                let more =
                    read_rules(line, Subject::Rows { shape: RowShape::Plain }, None, self.names())?;
                if more.is_empty() {
                    return Err(line.expected("a rule of rows, such as `cases`, `grid` or `tree`"));
                }
                rules.extend(more);
            }
        }
        finish(line)?;
        let (indent, outer_effects) = (self.inner_indent(line)?, self.effects.take());
        let mut repeat =
            Repeat { rules, ..self.nested(line, count, |reader| reader.block(indent))? };
        if let Some(effects) = std::mem::replace(&mut self.effects, outer_effects)
            && effects.iter().any(Option::is_some)
        {
            repeat.rules.push(Rule::from(effects::Effects(effects)));
        }
        if repeat.hints().is_graph && self.format.endpoints(&repeat).is_none() {
            return Err(at_rules.error("a graph needs two whole numbers in each row"));
        }
        Ok(Item::Repeat(repeat))
    }

    /// An expression, or a range of two numbers.
    fn count(&self, line: &mut Scanner) -> Result<Count> {
        let (start, first) = (*line, self.names().expression(line)?);
        if !line.sign("..") {
            return Ok(Count::Exactly(first));
        }
        match (first.constant(), line.required_number()?) {
            (Some(least @ 0..), most) if least <= most => {
                Ok(Count::Open { least, most, mark: None })
            }
            _ => Err(start.expected("a range of plain numbers, from 0 up")),
        }
    }

    fn choice(&mut self, head: &Scanner) -> Result<Item> {
        let indent = self.inner_indent(head)?;
        let (mut commands, mut effects) = (Vec::<Vec<Item>>::new(), Vec::new());
        while let Some(mut line) = self.next_line(indent)? {
            let (start, visible, columns) = (line, self.visible.len(), self.columns.len());
            if !line.sees("\"") {
                return Err(line.expected("a command's word, in quotes"));
            }
            let command = self.fields(&mut line)?;
            if commands
                .iter()
                .any(|other| self.format.word_of(other) == self.format.word_of(&command))
            {
                return Err(start.error("an earlier command starts with this word too"));
            }
            effects.push(line.keyword_of(&effects::WORDS));
            finish(&line)?;
            self.visible.truncate(visible);
            self.columns.truncate(columns);
            commands.push(command);
        }
        self.effects.get_or_insert(effects);
        Ok(Item::Choice(commands))
    }

    /// `sum n <= 2e5`, or a chain such as `1 <= k <= sum a`. It may name any field before it.
    fn comparison(&mut self, line: &mut Scanner<'a>) -> Result<()> {
        let everything: Vec<FieldId> = (0..self.format.fields.len()).collect();
        let names = Vocabulary {
            fields: &self.format.fields,
            visible: &everything,
            columns: &everything,
            has_index: false,
        };
        let start = *line;
        let mut left = if line.keyword("sum") {
            let term = names.expression(line)?;
            let mut ahead = *line;
            if ahead.sign("<=")
                && let Some(limit) = names.expression(&mut ahead)?.constant()
                && term.fields().next().is_some()
            {
                *line = ahead;
                let last = term.fields().max().expect("it has a field");
                self.format.fields[last].sums.push((term, limit));
                return Ok(());
            }
            let Expr::Field(id) = term else {
                return Err(start.error(
                    "expected `sum` of some fields, `<=` and a number; or `sum` of one field",
                ));
            };
            Expr::Column(Summary::Sum, id)
        } else {
            names.expression(line)?
        };
        let mut comparison: Option<Comparison> =
            Some(line.comparison().ok_or_else(|| line.expected("a sign such as `<=`"))?);
        while let Some(sign) = comparison {
            let right = names.expression(line)?;
            self.relations.push((start, Relation::new(left, sign, right.clone())));
            (left, comparison) = (right, line.comparison());
        }
        Ok(())
    }

    /// One line of the input.
    fn fields(&mut self, line: &mut Scanner) -> Result<Vec<Item>> {
        let mut items = vec![self.item(line)?];
        while !line.is_finished() && { *line }.keyword_of(&effects::WORDS).is_none() {
            let takes_the_rest = match &items[items.len() - 1] {
                Item::Repeat(list) => list.exact_count().is_none(),
                item => item
                    .field()
                    .is_some_and(|id| matches!(self.format.fields[id].kind, Kind::Line(_))),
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
            let field = Field::new("", Kind::Word(vec![word(line)?]));
            return self.with_rules(field, line);
        }
        let start = *line;
        let name = line.name().filter(|&name| name != "i" && (line.sees(":") || line.sees("[")));
        let name = name.ok_or_else(|| start.expected("a rule, or a field such as `n: 1..10`"))?;
        if !line.sign("[") {
            return self.named_field(name, line, false);
        }
        let count = if line.sees("]") { Count::UNTIL_END } else { self.count(line)? };
        line.require("]")?;
        let list =
            self.nested(&start, count, |reader| Ok(vec![reader.named_field(name, line, true)?]))?;
        Ok(Item::Repeat(Repeat { is_list: true, ..list }))
    }

    fn named_field(&mut self, name: &str, line: &mut Scanner, is_in_list: bool) -> Result<Item> {
        let field = field(name, line, self.names(), is_in_list)?;
        self.with_rules(field, line)
    }

    fn with_rules(&mut self, field: Field, line: &mut Scanner) -> Result<Item> {
        let (subject, id) = (subject_of(&field, false), self.add(field));
        loop {
            let start = *line;
            // Only a `where` may name the field itself, and a rule that takes a column one of its own row.
            let own = usize::from(!{ *line }.keyword("where"));
            let visible = &self.visible[..self.visible.len() - own];
            let names_a_column =
                ["not in", "distinct with", "next"].iter().any(|own| { *line }.keyword(own));
            let columns =
                if names_a_column { &[&self.columns, visible].concat() } else { &self.columns };
            let rules = read_rules(
                line,
                subject.clone(),
                Some(id),
                Vocabulary { visible, columns, ..self.names() },
            )?;
            if rules.is_empty() {
                return Ok(Item::Field(id));
            }
            if self.depth == 0 && rules[0].reach() == Reach::Rows {
                return Err(start.error("this rule needs a list or a repeat"));
            }
            self.format.fields[id].rules.extend(rules);
        }
    }

    fn add(&mut self, field: Field) -> FieldId {
        self.visible.push(self.format.fields.len());
        self.format.fields.push(field);
        self.format.fields.len() - 1
    }
}

/// The rules of the next phrase, or none if the line does not go on with one.
fn read_rules(
    line: &mut Scanner,
    subject: Subject,
    field: Option<FieldId>,
    names: Vocabulary,
) -> Result<Vec<Rule>> {
    let (expression, column) =
        (&mut |line: &mut Scanner| names.expression(line), &|line: &mut Scanner| {
            names.column(line)
        });
    let mut site = Site { subject, field, expression, column };
    for phrase in rules::PHRASES {
        if let Some(opener) = phrase.openers.iter().find(|opener| line.keyword(opener)) {
            return (phrase.read)(opener, line, &mut site);
        }
    }
    match rules::KEYWORDS.iter().find(|(_, keyword)| line.keyword(keyword.word)) {
        Some((rule, keyword)) => site.give(line, keyword.suits, rule.clone()),
        None => Ok(Vec::new()),
    }
}

fn finish(line: &Scanner) -> Result<()> {
    if line.is_finished() {
        Ok(())
    } else {
        Err(line.expected("the end of the line"))
    }
}
