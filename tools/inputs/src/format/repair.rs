//! Moves an input to the nearest one that is valid, as far as simple means can.
//!
//! By `n: 1..9  a[n]: 1..5 sorted`, the values `3` and `7 2` become `2` and `2 5`.

use super::expr::{FieldId, Linear, Scope};
use super::model::{Format, Item, Repeat};
use super::tables::FieldRules;
use super::value::{ParsedInput, Rows, Value};
use super::walk::{blank, note_columns, Editor};

/// One repair can call for another, as when a count follows its rows and so lowers a bound.
const ROUNDS: usize = 6;
/// Repairs add no more rows and letters than this.
const MOST_ADDED: i64 = 1 << 22;

impl Format {
    /// Clamps values, fits lists to their counts and counts to their lists, and lets each broken
    /// rule repair its rows.
    pub(crate) fn repair(&self, input: &mut ParsedInput) {
        let mut repairer = Repairer {
            format: self,
            rules: self.field_rules(),
            column_fields: self.column_fields(),
            floors: vec![0; self.fields.len()],
            recounts: vec![None; self.fields.len()],
            needs_another_round: true,
            room: MOST_ADDED,
        };
        for _ in 0..ROUNDS {
            if !std::mem::take(&mut repairer.needs_another_round)
                || self.edit(input, &mut repairer).is_err()
            {
                return;
            }
        }
    }

    /// The input repaired, with its text, if that made it valid.
    pub fn make_valid(&self, mut input: ParsedInput) -> Option<(ParsedInput, Vec<u8>)> {
        self.repair(&mut input);
        let text = self.render(&input);
        let read_back = self.skim(&text, usize::MAX).ok()?;
        if read_back.end == text.len() && read_back.parsed == input {
            Some((input, text))
        } else {
            None
        }
    }
}

/// A field has no value that would do.
struct NoValue;

struct Repairer<'a> {
    format: &'a Format,
    rules: Vec<FieldRules<'a>>,
    column_fields: Vec<Vec<FieldId>>,
    /// By field: its latest lower bound, and a value that it must get when its block ends.
    floors: Vec<i64>,
    recounts: Vec<Option<i64>>,
    needs_another_round: bool,
    /// How many more rows and letters may be added.
    room: i64,
}

impl Editor for Repairer<'_> {
    type Error = NoValue;

    fn field(&mut self, id: FieldId, value: &mut Value, scope: &Scope) -> Result<(), NoValue> {
        let field = &self.format.fields[id];
        let (low, high) = field.bounds(scope);
        self.floors[id] = low;
        if low > high {
            return Err(NoValue);
        }
        let Some(letters) = field.letters() else {
            *value = Value::Number(
                self.rules[id]
                    .nearest_allowed(value.number(), (low, high), scope)
                    .ok_or(NoValue)?,
            );
            return Ok(());
        };
        let mut text = match std::mem::replace(value, Value::Number(0)) {
            Value::Text(text) => text,
            _ => Vec::new(),
        };
        text.truncate(high as usize);
        text.resize(text.len() + self.take_room(low - text.len() as i64), letters[0]);
        for letter in text.iter_mut().filter(|letter| !letters.contains(letter)) {
            *letter = letters[0];
        }
        let (rules, mut cell) = (&self.rules[id], Rows::of_column(vec![Value::Text(text)]));
        for _ in 0..ROUNDS {
            let Some(rule) = rules.broken_by(&cell, (low, high), scope) else { break };
            rules.with_context(&[(low, high)], scope, |context| rule.repair(&mut cell, context));
        }
        *value = cell.cells.swap_remove(0);
        Ok(())
    }

    fn begin(&mut self, repeat: &Repeat, rows: &mut Rows, scope: &Scope) -> Result<(), NoValue> {
        let (least, most) = repeat.count.range(scope);
        rows.truncate(most.max(0) as usize);
        if !self.recount(repeat, rows, scope) {
            for _ in 0..self.take_room(least.saturating_sub(rows.len() as i64)) {
                match rows.cells.len().checked_sub(rows.width()) {
                    Some(last) => rows.cells.extend_from_within(last..),
                    None => rows.cells.extend(repeat.body.iter().map(blank)),
                }
            }
        }
        Ok(())
    }

    fn keeps_row(&mut self, _: &Repeat, walked: Result<(), NoValue>) -> Result<bool, NoValue> {
        Ok(walked.is_ok())
    }

    fn end(&mut self, repeat: &Repeat, rows: &mut Rows, scope: &mut Scope) -> Result<(), NoValue> {
        for &id in &self.column_fields[repeat.id] {
            let rules = &self.rules[id];
            for rule in &rules.of_column {
                let mut table = self.format.table(id, repeat, rows, scope);
                let lost = rules.with_context(&table.bounds, scope, |context| {
                    rule.check(&table.values, context).err()?;
                    Some(rule.repair(&mut table.values, context))
                });
                if let Some(lost) = lost {
                    let lost: Vec<usize> = lost.into_iter().map(|at| table.rows[at]).collect();
                    table.put_back(id, repeat, rows);
                    rows.remove(lost);
                    note_columns(repeat, rows, scope);
                    self.needs_another_round = true;
                }
            }
        }
        for rule in &repeat.rules {
            self.format.with_row_context(repeat, scope, |context| {
                if rule.check(rows, context).is_err() {
                    let lost = rule.repair(rows, context);
                    rows.remove(lost);
                    self.needs_another_round = true;
                }
            });
        }
        self.recount(repeat, rows, scope);
        Ok(())
    }

    fn end_block(&mut self, items: &[Item], values: &mut [Value]) {
        for (item, value) in items.iter().zip(values) {
            if let Item::Field(id) = item
                && let Some(count) = self.recounts[*id].take()
            {
                (*value, self.needs_another_round) = (Value::Number(count), true);
            }
        }
    }
}

impl Repairer<'_> {
    /// Lowers the count to the rows that are there, if it can go lower.
    fn recount(&mut self, repeat: &Repeat, rows: &Rows, scope: &Scope) -> bool {
        let Some(Linear { field, factor: 1, offset }) =
            repeat.exact_count().and_then(|count| count.linear())
        else {
            return false;
        };
        let fitting = (rows.len() as i64).saturating_sub(offset).max(self.floors[field]);
        let can_fall = self.format.fields[field].is_number() && fitting < scope.values[field];
        if can_fall {
            self.recounts[field] = Some(fitting);
        }
        can_fall
    }

    fn take_room(&mut self, wanted: i64) -> usize {
        let granted = if (0..=self.room).contains(&wanted) { wanted } else { 0 };
        self.room -= granted;
        granted as usize
    }
}
