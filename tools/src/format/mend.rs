//! Moves a document to the nearest one that is valid, as far as simple means can.

use super::doc::{Doc, Rows, Value};
use super::expr::{Linear, Scope};
use super::model::{Field, FieldId, Format, Item, Repeat, Trait};
use super::rules::{self, column::Column};

/// A count that follows its rows can put other values out of bounds, so it takes several rounds.
const ROUNDS: usize = 4;
/// Mending makes nothing longer than this.
const MOST_ADDED: i64 = 1 << 22;

impl Format {
    /// Clamps values, fits lists to their counts and counts to their lists, and drops the rows
    /// that break a rule.
    pub fn mend(&self, doc: &mut Doc) {
        let mut mender = Mender {
            format: self,
            scope: Scope::new(self.fields.len()),
            columns: self.fields.iter().map(|_| Column::default()).collect(),
            floors: vec![0; self.fields.len()],
            recounts: vec![None; self.fields.len()],
            is_settled: false,
            room: MOST_ADDED,
        };
        for _ in 0..ROUNDS {
            if std::mem::replace(&mut mender.is_settled, true) {
                return;
            }
            mender.block(&self.body, None, doc);
        }
    }

    /// The document mended, with its text, if that made it valid.
    pub fn settle(&self, mut doc: Doc) -> Option<(Doc, Vec<u8>)> {
        self.mend(&mut doc);
        let input = self.render(&doc);
        self.parse(&input).is_ok_and(|parsed| parsed == doc).then_some((doc, input))
    }
}

struct Mender<'a> {
    format: &'a Format,
    scope: Scope,
    /// These three are by field: its column, its latest lower bound, and a value that it must get.
    columns: Vec<Column>,
    floors: Vec<i64>,
    recounts: Vec<Option<i64>>,
    is_settled: bool,
    /// How many more rows and letters may be added.
    room: i64,
}

impl Mender<'_> {
    /// False if some field has no value that would do.
    fn block(&mut self, items: &[Item], within: Option<&Repeat>, values: &mut [Value]) -> bool {
        let mut is_sound = true;
        for (item, value) in items.iter().zip(values.iter_mut()) {
            match (item, value) {
                (Item::Field(id), value) => is_sound &= self.field(*id, within, value),
                (Item::Repeat(repeat), Value::Rows(rows)) => self.repeat(repeat, rows),
                (Item::Choice(arms), Value::Arm(arm, values)) => {
                    is_sound &= self.block(&arms[*arm as usize].body, None, values)
                }
                _ => unreachable!("a document has its format's shape"),
            }
        }
        for (item, value) in items.iter().zip(values) {
            if let Item::Field(id) = item
                && let Some(count) = self.recounts[*id].take()
            {
                (*value, self.is_settled) = (Value::Number(count), false);
            }
        }
        is_sound
    }

    fn field(&mut self, id: FieldId, within: Option<&Repeat>, value: &mut Value) -> bool {
        let field = &self.format.fields[id];
        self.floors[id] = field.low.eval(&self.scope);
        let is_sound = match value {
            Value::Text(text) => {
                self.fit_text(field, text);
                if !within.is_some_and(|repeat| repeat.has(Trait::Grid)) {
                    rules::sheet::mend(field, &mut [text]);
                }
                field.rules.is_empty() || self.columns[id].admit(field, value, &self.scope).is_ok()
            }
            Value::Number(number) => self.columns[id]
                .admit_near(field, *number, &self.scope)
                .map(|near| *number = near)
                .is_some(),
            _ => unreachable!("a field is a number or a text"),
        };
        self.scope.values[id] = value.number();
        is_sound
    }

    fn fit_text(&mut self, field: &Field, text: &mut Vec<u8>) {
        let ((low, high), letters) =
            (field.bounds(&self.scope), field.letters().unwrap_or_default());
        let len = (text.len() as i64).min(high).max(low);
        let added = self.take_room(len - text.len() as i64);
        text.resize(text.len().min(len as usize) + added, letters[0]);
        text.iter_mut()
            .filter(|letter| !letters.contains(letter))
            .for_each(|letter| *letter = letters[0]);
    }

    fn repeat(&mut self, repeat: &Repeat, rows: &mut Rows) {
        let (least, most) = repeat.count.range(&self.scope);
        rows.truncate(most.max(0) as usize);
        if !self.recount(repeat, rows) {
            self.pad(repeat, rows, least);
        }
        rules::arrange(self.format, repeat, rows, &self.scope);
        rules::column::reset(repeat, &mut self.columns);
        let outer = self.scope.index;
        rows.retain(|index, row| {
            self.scope.index = index as i64 + 1;
            self.block(&repeat.body, Some(repeat), row)
        });
        self.scope.index = outer;
        rules::mend(self.format, repeat, rows, &self.scope);
        self.recount(repeat, rows);
    }

    /// Lowers the count to the rows that are there, if it can go lower.
    fn recount(&mut self, repeat: &Repeat, rows: &Rows) -> bool {
        let Some(Linear { field, factor: 1, offset }) =
            repeat.exact_count().and_then(|count| count.linear())
        else {
            return false;
        };
        let fitting = (rows.len() as i64).saturating_sub(offset).max(self.floors[field]);
        let can_fall = self.format.fields[field].is_number() && fitting < self.scope.values[field];
        if can_fall {
            self.recounts[field] = Some(fitting);
        }
        can_fall
    }

    /// Repeats the last row.
    fn pad(&mut self, repeat: &Repeat, rows: &mut Rows, len: i64) {
        for _ in 0..self.take_room(len.saturating_sub(rows.len() as i64)) {
            match rows.cells.len().checked_sub(repeat.body.len()) {
                Some(last) => rows.cells.extend_from_within(last..),
                None => rows
                    .cells
                    .extend(repeat.body.iter().map(|item| Value::placeholder(self.format, item))),
            }
        }
    }

    fn take_room(&mut self, wanted: i64) -> usize {
        let granted = if (0..=self.room).contains(&wanted) { wanted } else { 0 };
        self.room -= granted;
        granted as usize
    }
}
