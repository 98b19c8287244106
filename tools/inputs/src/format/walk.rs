//! The walk over a format and an input side by side, which keeps the values in scope.
//!
//! Parsing, generating, repairing and cutting are all an [`Editor`] on this walk: the first two
//! start from no rows and ask for more, and the others change the rows that are there. Whoever
//! only looks is a [`Visitor`].

use super::expr::{Column, FieldId, Scope};
use super::model::{Format, Item, Repeat};
use super::value::{ParsedInput, Rows, Value};
use std::convert::Infallible;

pub trait Editor {
    type Error;

    fn field(&mut self, id: FieldId, value: &mut Value, scope: &Scope) -> Result<(), Self::Error>;

    fn begin(&mut self, _: &Repeat, _: &mut Rows, _: &Scope) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Whether to add a row, once those that are there have been walked.
    fn wants_row(&mut self, _: &Repeat, _rows: usize) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// Whether a row stays, given how the walk over it ended.
    fn keeps_row(
        &mut self,
        _: &Repeat,
        walked: Result<(), Self::Error>,
    ) -> Result<bool, Self::Error> {
        walked.map(|()| true)
    }

    fn end(&mut self, _: &Repeat, _: &mut Rows, _: &mut Scope) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Which command to make afresh, unless the one that is there stays.
    fn choose(&mut self, _commands: &[Vec<Item>]) -> Result<Option<usize>, Self::Error> {
        Ok(None)
    }

    /// After the whole input, and after each row and each command.
    fn end_block(&mut self, _: &[Item], _: &mut [Value]) {}
}

pub trait Visitor<'a> {
    fn field(&mut self, id: FieldId, value: &'a Value, scope: &Scope);
    fn begin(&mut self, _: &'a Repeat, _: &'a Rows, _: &Scope) {}
    fn end(&mut self, _: &'a Repeat, _: &'a Rows, _: &Scope) {}
}

/// Something of the right shape, for an editor to fill in.
pub fn blank(item: &Item) -> Value {
    match item {
        Item::Field(_) => Value::Number(0),
        Item::Repeat(repeat) => Value::Rows(Rows::new(repeat.body.len()).into()),
        Item::Choice(commands) => Value::Command(0, commands[0].iter().map(blank).collect()),
    }
}

impl Format {
    /// Gives the scope at the end.
    pub(crate) fn edit<E: Editor>(
        &self,
        input: &mut [Value],
        editor: &mut E,
    ) -> Result<Scope, E::Error> {
        let mut scope = self.scope();
        edit_block(&self.body, input, &mut scope, editor).map(|()| scope)
    }

    pub(crate) fn blank(&self) -> ParsedInput {
        self.body.iter().map(blank).collect()
    }

    pub(crate) fn visit<'a>(&'a self, input: &'a [Value], visitor: &mut impl Visitor<'a>) {
        visit_block(&self.body, input, &mut self.scope(), visitor);
    }

    /// Each number, word and text, in order.
    pub fn each_value<'a>(&'a self, input: &'a [Value], see: impl FnMut(FieldId, &'a Value)) {
        self.visit(input, &mut Each(see));
    }

    /// The numbers of rows that each list and repeat has had, by its id.
    pub(crate) fn lengths(&self, inputs: &[ParsedInput]) -> Vec<Vec<usize>> {
        let mut lengths = Lengths(vec![Vec::new(); self.repeats().len()]);
        inputs.iter().for_each(|input| self.visit(input, &mut lengths));
        lengths.0
    }

    pub fn change_each_value(&self, input: &mut [Value], change: impl FnMut(FieldId, &mut Value)) {
        let Ok(_) = self.edit(input, &mut Each(change));
    }
}

struct Lengths(Vec<Vec<usize>>);

impl Visitor<'_> for Lengths {
    fn field(&mut self, _: usize, _: &Value, _: &Scope) {}

    fn begin(&mut self, repeat: &Repeat, rows: &Rows, _: &Scope) {
        self.0[repeat.id].push(rows.len());
    }
}

struct Each<F>(F);

impl<'a, F: FnMut(FieldId, &'a Value)> Visitor<'a> for Each<F> {
    fn field(&mut self, id: FieldId, value: &'a Value, _: &Scope) {
        self.0(id, value);
    }
}

impl<F: FnMut(FieldId, &mut Value)> Editor for Each<F> {
    type Error = Infallible;

    fn field(&mut self, id: FieldId, value: &mut Value, _: &Scope) -> Result<(), Infallible> {
        self.0(id, value);
        Ok(())
    }
}

/// Notes the repeat's columns for the expressions that sum them up.
pub fn note_columns(repeat: &Repeat, rows: &Rows, scope: &mut Scope) {
    for (field, column) in &mut scope.columns {
        if let Some((place, _)) = repeat.columns().find(|(_, id)| id == field) {
            *column = Column::new(rows.column(place).collect());
        }
    }
}

fn edit_block<E: Editor>(
    items: &[Item],
    values: &mut [Value],
    scope: &mut Scope,
    editor: &mut E,
) -> Result<(), E::Error> {
    for (item, value) in items.iter().zip(values.iter_mut()) {
        match (item, value) {
            (Item::Field(id), value) => {
                editor.field(*id, value, scope)?;
                scope.values[*id] = value.number();
            }
            (Item::Repeat(repeat), Value::Rows(rows)) => {
                let outer = scope.index;
                let edited = edit_rows(repeat, rows, scope, editor);
                scope.index = outer;
                edited?;
                note_columns(repeat, rows, scope);
                editor.end(repeat, rows, scope)?;
            }
            (Item::Choice(commands), Value::Command(command, values)) => {
                if let Some(chosen) = editor.choose(commands)? {
                    (*command, *values) =
                        (chosen as u32, commands[chosen].iter().map(blank).collect());
                }
                edit_block(&commands[*command as usize], values, scope, editor)?;
            }
            _ => unreachable!("an input has its format's shape"),
        }
    }
    editor.end_block(items, values);
    Ok(())
}

fn edit_rows<E: Editor>(
    repeat: &Repeat,
    rows: &mut Rows,
    scope: &mut Scope,
    editor: &mut E,
) -> Result<(), E::Error> {
    editor.begin(repeat, rows, scope)?;
    let (width, mut kept) = (repeat.body.len(), 0);
    for start in (0..rows.cells.len()).step_by(width) {
        scope.index = kept as i64 + 1;
        let walked = edit_block(&repeat.body, &mut rows.cells[start..][..width], scope, editor);
        if editor.keeps_row(repeat, walked)? {
            for place in 0..width {
                rows.cells.swap(kept * width + place, start + place);
            }
            kept += 1;
        }
    }
    rows.truncate(kept);
    while editor.wants_row(repeat, kept)? {
        scope.index = kept as i64 + 1;
        rows.cells.extend(repeat.body.iter().map(blank));
        let walked = edit_block(&repeat.body, &mut rows.cells[kept * width..], scope, editor);
        if editor.keeps_row(repeat, walked)? {
            kept += 1;
        } else {
            rows.truncate(kept);
        }
    }
    Ok(())
}

fn visit_block<'a>(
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
                visitor.begin(repeat, rows, scope);
                visit_rows(repeat, rows, scope, visitor);
                note_columns(repeat, rows, scope);
                visitor.end(repeat, rows, scope);
            }
            (Item::Choice(commands), Value::Command(command, values)) => {
                visit_block(&commands[*command as usize], values, scope, visitor);
            }
            _ => unreachable!("an input has its format's shape"),
        }
    }
}

pub fn visit_rows<'a>(
    repeat: &'a Repeat,
    rows: &'a Rows,
    scope: &mut Scope,
    visitor: &mut impl Visitor<'a>,
) {
    let outer = scope.index;
    for (index, row) in (1..).zip(rows.iter()) {
        scope.index = index;
        visit_block(&repeat.body, row, scope, visitor);
    }
    scope.index = outer;
}
