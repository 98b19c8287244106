//! Puts a format together line by line, as the learner and the reader of statements do.
//!
//! A line with `n`, then `open(n)`, a line with `x` and `y`, and `close()` make the layout of a
//! list of points.

use super::expr::{Expr, FieldId, Op};
use super::model::{Count, Field, Format, Item, Kind, Repeat};

#[derive(Clone, Default)]
pub struct Builder {
    format: Format,
    /// The repeats that have not been closed, the outermost first.
    open: Vec<Repeat>,
    repeats: usize,
}

impl Builder {
    pub fn fields(&self) -> &[Field] {
        &self.format.fields
    }

    pub fn open_repeats(&self) -> &[Repeat] {
        &self.open
    }

    /// What the innermost open block has so far.
    pub fn items(&self) -> &[Item] {
        self.open.last().map_or(&self.format.body, |repeat| &repeat.body)
    }

    /// The fields that an expression may name at this point.
    pub fn visible(&self) -> impl DoubleEndedIterator<Item = FieldId> {
        let blocks =
            [&self.format.body].into_iter().chain(self.open.iter().map(|repeat| &repeat.body));
        blocks.flatten().filter_map(|item| match item {
            Item::Field(id) => Some(*id),
            _ => None,
        })
    }

    fn push(&mut self, item: Item) {
        self.open.last_mut().map_or(&mut self.format.body, |repeat| &mut repeat.body).push(item);
    }

    fn register(&mut self, field: Field) -> Item {
        self.format.fields.push(field);
        Item::Field(self.format.fields.len() - 1)
    }

    pub fn field(&mut self, field: Field) {
        let item = self.register(field);
        self.push(item);
    }

    pub fn list(&mut self, field: Field, count: Count) {
        self.open(count);
        self.open.last_mut().expect("it was just opened").is_list = true;
        self.field(field);
        self.close();
    }

    pub fn end_line(&mut self) {
        if let Some(field) = self.format.fields.last_mut() {
            field.ends_line = true;
        }
    }

    /// Each command is its word, and the fields after that.
    pub fn choice(&mut self, commands: Vec<(String, Vec<Field>)>) {
        let mut bodies: Vec<Vec<Item>> = Vec::new();
        for (word, fields) in commands {
            let line = [Field::new("", Kind::Word(vec![word]))].into_iter().chain(fields);
            bodies.push(line.map(|field| self.register(field)).collect());
            self.end_line();
        }
        self.push(Item::Choice(bodies));
    }

    pub fn open(&mut self, count: Count) {
        self.open.push(Repeat {
            id: self.repeats,
            count,
            is_list: false,
            rules: Vec::new(),
            body: Vec::new(),
        });
        self.repeats += 1;
    }

    /// Ends the innermost repeat. One with nothing in it is dropped.
    pub fn close(&mut self) {
        match self.open.pop() {
            Some(repeat) if repeat.body.is_empty() => self.repeats -= 1,
            Some(repeat) => self.push(Item::Repeat(repeat)),
            None => {}
        }
    }

    pub fn finish(mut self) -> Format {
        while !self.open.is_empty() {
            self.close();
        }
        self.format
    }

    /// The format of an input's start, up to this point: each open repeat has only its first row.
    pub fn start(&self) -> Format {
        let mut builder = self.clone();
        for repeat in &mut builder.open {
            let one = Expr::Number(1);
            repeat.count = Count::Exactly(match repeat.exact_count() {
                Some(count) => count.clone().with(Op::Min, one),
                None => one,
            });
        }
        builder.finish()
    }
}
