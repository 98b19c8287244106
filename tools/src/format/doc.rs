//! An input with its structure kept, and its text again.

use super::expr::Scope;
use super::model::{Count, FieldId, Format, Item, Kind, Repeat};
use std::io::Write;
use std::slice::{Chunks, ChunksMut};

/// A value for each item of a format's body.
pub type Doc = Vec<Value>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// Also a decimal's units, or a word's index.
    Number(i64),
    Text(Vec<u8>),
    Rows(Box<Rows>),
    /// Which arm, and its values.
    Arm(u32, Box<[Value]>),
}

/// The rows of a repeat, end to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rows {
    width: usize,
    pub cells: Vec<Value>,
}

impl Value {
    /// What it stands for in an expression.
    pub fn number(&self) -> i64 {
        match self {
            Value::Number(number) => *number,
            Value::Text(text) => text.len() as i64,
            Value::Rows(rows) => rows.len() as i64,
            Value::Arm(arm, _) => i64::from(*arm),
        }
    }

    /// Something of the right shape, for [`Format::mend`] to make valid.
    pub(super) fn placeholder(format: &Format, item: &Item) -> Value {
        match item {
            Item::Field(id) if format.fields[*id].letters().is_some() => Value::Text(Vec::new()),
            Item::Field(_) => Value::Number(0),
            Item::Repeat(repeat) => Value::Rows(Rows::new(repeat).into()),
            Item::Choice(arms) => Value::Arm(
                0,
                arms[0].body.iter().map(|item| Value::placeholder(format, item)).collect(),
            ),
        }
    }
}

impl Rows {
    pub(super) fn new(repeat: &Repeat) -> Rows {
        Rows { width: repeat.body.len(), cells: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.cells.len() / self.width
    }

    pub fn iter(&self) -> Chunks<'_, Value> {
        self.cells.chunks(self.width)
    }

    pub fn iter_mut(&mut self) -> ChunksMut<'_, Value> {
        self.cells.chunks_mut(self.width)
    }

    pub(super) fn column(&self, place: usize) -> impl Iterator<Item = i64> + Clone {
        self.iter().map(move |row| row[place].number())
    }

    pub(super) fn set_column(&mut self, place: usize, numbers: impl IntoIterator<Item = i64>) {
        self.iter_mut().zip(numbers).for_each(|(row, number)| row[place] = Value::Number(number));
    }

    /// Keeps the rows for which `keeps` says so, given the index.
    pub fn retain(&mut self, mut keeps: impl FnMut(usize, &mut [Value]) -> bool) {
        let kept: Vec<bool> =
            self.iter_mut().enumerate().map(|(index, row)| keeps(index, row)).collect();
        let mut cells = kept.iter().flat_map(|&kept| std::iter::repeat_n(kept, self.width));
        self.cells.retain(|_| cells.next() == Some(true));
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.cells.truncate(len.saturating_mul(self.width));
    }
}

/// Sees a document in order, with the values that are in scope at each point.
pub(super) trait Visitor<'a> {
    fn field(&mut self, id: FieldId, value: &'a Value, scope: &Scope);
    /// Before the fields in it.
    fn repeat(&mut self, _: &'a Repeat, _: &'a Rows, _: &Scope) {}
}

impl<'a, F: FnMut(FieldId, &'a Value)> Visitor<'a> for F {
    fn field(&mut self, id: FieldId, value: &'a Value, _: &Scope) {
        self(id, value);
    }
}

impl Format {
    pub(super) fn walk<'a>(&'a self, doc: &'a [Value], visitor: &mut impl Visitor<'a>) {
        walk(&self.body, doc, &mut Scope::new(self.fields.len()), visitor);
    }

    /// Each number, word and text, in order.
    pub fn each_leaf<'a>(&'a self, doc: &'a [Value], mut see: impl FnMut(FieldId, &'a Value)) {
        self.walk(doc, &mut see);
    }

    pub fn each_leaf_mut(&self, doc: &mut [Value], mut change: impl FnMut(FieldId, &mut Value)) {
        walk_mut(&self.body, doc, &mut change);
    }

    pub fn render(&self, doc: &[Value]) -> Vec<u8> {
        let mut text: Vec<u8> = Vec::new();
        self.render_block(&self.body, doc, &mut text);
        text
    }

    fn render_block(&self, items: &[Item], values: &[Value], out: &mut Vec<u8>) {
        for (item, value) in items.iter().zip(values) {
            match (item, value) {
                (Item::Field(id), _) => self.render_run(*id, std::slice::from_ref(value), out),
                (Item::Repeat(repeat), Value::Rows(rows)) => match repeat.body[0] {
                    Item::Field(id) if repeat.is_list => self.render_run(id, &rows.cells, out),
                    _ => {
                        rows.iter().for_each(|row| self.render_block(&repeat.body, row, out));
                        if let Count::Open { mark: Some(mark), .. } = &repeat.count {
                            let _ = writeln!(out, "{mark}");
                        }
                    }
                },
                (Item::Choice(arms), Value::Arm(arm, values)) => {
                    self.render_block(&arms[*arm as usize].body, values, out)
                }
                _ => unreachable!("a document has its format's shape"),
            }
        }
    }

    /// The values of one field that stand side by side.
    fn render_run(&self, id: FieldId, values: &[Value], out: &mut Vec<u8>) {
        let field = &self.fields[id];
        out.extend(field.follows_blank_line.then_some(b'\n'));
        for value in values {
            out.extend(out.last().is_some_and(|&last| last != b'\n').then_some(b' '));
            match (value, &field.kind) {
                (Value::Text(text), _) => out.extend(text),
                (_, Kind::Word(words)) => out.extend(words[value.number() as usize].bytes()),
                (_, &Kind::Decimal { places, is_padded }) => {
                    out.extend(decimal(value.number(), places, is_padded).bytes())
                }
                _ => out.extend(itoa::Buffer::new().format(value.number()).bytes()),
            }
        }
        out.extend(field.ends_line.then_some(b'\n'));
    }
}

pub(super) fn decimal(units: i64, places: u32, is_padded: bool) -> String {
    let (scale, sign) = (10u64.pow(places), if units < 0 { "-" } else { "" });
    let (whole, part) = (units.unsigned_abs() / scale, units.unsigned_abs() % scale);
    let text = format!("{sign}{whole}.{part:0width$}", width = places as usize);
    if is_padded {
        text
    } else {
        text.trim_end_matches('0').trim_end_matches('.').into()
    }
}

fn walk<'a>(
    items: &'a [Item],
    values: &'a [Value],
    scope: &mut Scope,
    visitor: &mut impl Visitor<'a>,
) {
    for (item, value) in items.iter().zip(values) {
        match (item, value) {
            (Item::Field(id), _) => {
                visitor.field(*id, value, scope);
                scope.values[*id] = value.number();
            }
            (Item::Repeat(repeat), Value::Rows(rows)) => {
                visitor.repeat(repeat, rows, scope);
                let outer = scope.index;
                for (index, row) in (1..).zip(rows.iter()) {
                    scope.index = index;
                    walk(&repeat.body, row, scope, visitor);
                }
                scope.index = outer;
            }
            (Item::Choice(arms), Value::Arm(arm, values)) => {
                walk(&arms[*arm as usize].body, values, scope, visitor)
            }
            _ => unreachable!("a document has its format's shape"),
        }
    }
}

fn walk_mut(items: &[Item], values: &mut [Value], change: &mut impl FnMut(FieldId, &mut Value)) {
    for (item, value) in items.iter().zip(values) {
        match (item, value) {
            (Item::Field(id), value) => change(*id, value),
            (Item::Repeat(repeat), Value::Rows(rows)) => {
                rows.iter_mut().for_each(|row| walk_mut(&repeat.body, row, change))
            }
            (Item::Choice(arms), Value::Arm(arm, values)) => {
                walk_mut(&arms[*arm as usize].body, values, change)
            }
            _ => unreachable!("a document has its format's shape"),
        }
    }
}
