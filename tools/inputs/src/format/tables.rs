//! Brings rules and values together: it takes out the rows that a rule is to see, and tells the
//! rule its context.

use super::expr::{Expr, FieldId, Scope};
use super::model::{Field, Format, Item, Kind, Repeat};
use super::rule::{Context, Hints, Reach, RowShape, Subject};
use super::value::{Rows, Value};
use super::walk::{visit_rows, Visitor};
use super::Rule;

/// Rules on one value can undo each other's repairs, so a search among them has to end.
const MOST_STEPS: usize = 32;

/// A field with what its rules need, worked out once.
pub struct FieldRules<'a> {
    pub field: &'a Field,
    hints: Hints,
    letters: Vec<u8>,
    /// Those that see one value at a time, and those that see the whole column.
    pub of_value: Vec<&'a Rule>,
    pub of_column: Vec<&'a Rule>,
}

/// One field's values in a repeat.
pub struct Table {
    pub values: Rows,
    pub bounds: Vec<(i64, i64)>,
    /// The repeat's row that each comes from. A command's field is not in every row.
    pub rows: Vec<usize>,
}

impl Reach {
    pub fn needs_column(self, is_in_grid: bool) -> bool {
        self == Reach::Rows || (self == Reach::Text && is_in_grid)
    }
}

impl FieldRules<'_> {
    pub fn with_context<T>(
        &self,
        bounds: &[(i64, i64)],
        scope: &Scope,
        work: impl FnOnce(&Context) -> T,
    ) -> T {
        let first_allowed = |from: i64, to: i64| self.first_allowed(from, to, scope);
        let (letters, hints) = (&self.letters, &self.hints);
        work(&Context { scope, bounds, letters, ends: None, hints, first_allowed: &first_allowed })
    }

    /// The first of its rules on one value that the `cell`'s value breaks.
    pub fn broken_by(&self, cell: &Rows, bounds: (i64, i64), scope: &Scope) -> Option<&Rule> {
        self.with_context(&[bounds], scope, |context| {
            self.of_value.iter().copied().find(|rule| rule.check(cell, context).is_err())
        })
    }

    /// The number within `bounds` that is nearest to `wanted`, and keeps the rules on one value.
    pub fn nearest_allowed(
        &self,
        wanted: i64,
        (low, high): (i64, i64),
        scope: &Scope,
    ) -> Option<i64> {
        let from = wanted.clamp(low, high);
        let below = self.first_allowed(from, low, scope);
        if below == Some(from) {
            return below;
        }
        below
            .into_iter()
            .chain(self.first_allowed(from, high, scope))
            .min_by_key(|number| number.abs_diff(from))
    }

    /// The first number on the way `from` one `to` another that keeps the rules on one value.
    pub fn first_allowed(&self, from: i64, to: i64, scope: &Scope) -> Option<i64> {
        if self.of_value.is_empty() {
            return Some(from);
        }
        let mut cell = Rows::of_column(vec![Value::Number(from)]);
        for _ in 0..MOST_STEPS {
            let now = cell.cells[0].number();
            let ahead = (now.min(to), now.max(to));
            let Some(rule) = self.broken_by(&cell, ahead, scope) else { return Some(now) };
            if !self
                .with_context(&[ahead], scope, |context| rule.repair(&mut cell, context))
                .is_empty()
            {
                break;
            }
        }
        None
    }
}

impl Format {
    pub(super) fn field_rules(&self) -> Vec<FieldRules<'_>> {
        let in_grid = self.fields_in_grids();
        let prepare = |(field, is_in_grid): (_, bool)| {
            let Field { rules, .. }: &Field = field;
            let (of_column, of_value) =
                rules.iter().partition(|rule| rule.reach().needs_column(is_in_grid));
            FieldRules {
                field,
                hints: Hints::of(rules),
                letters: field.common_letters(),
                of_value,
                of_column,
            }
        };
        self.fields.iter().zip(in_grid).map(prepare).collect()
    }

    pub(super) fn fields_in_grids(&self) -> Vec<bool> {
        let mut in_grid = vec![false; self.fields.len()];
        for grid in self.repeats().into_iter().filter(|repeat| repeat.hints().is_grid) {
            for (_, id) in grid.columns() {
                in_grid[id] = true;
            }
        }
        in_grid
    }

    /// The fields that have a column in each repeat, by its id.
    pub(super) fn column_fields(&self) -> Vec<Vec<FieldId>> {
        let mut fields = vec![Vec::new(); self.repeats().len()];
        for (id, place) in self.places().iter().enumerate() {
            if let Some(&repeat) = place.repeats.last() {
                fields[repeat].push(id);
            }
        }
        fields
    }

    pub(super) fn table(
        &self,
        id: FieldId,
        repeat: &Repeat,
        rows: &Rows,
        scope: &mut Scope,
    ) -> Table {
        let table = Table { values: Rows::new(1), bounds: Vec::new(), rows: Vec::new() };
        let mut gatherer = Gatherer { id, field: &self.fields[id], table };
        visit_rows(repeat, rows, scope, &mut gatherer);
        gatherer.table
    }

    pub(super) fn with_row_context<T>(
        &self,
        repeat: &Repeat,
        scope: &Scope,
        work: impl FnOnce(&Context) -> T,
    ) -> T {
        let ends = self.endpoints(repeat).map(|ends| ends.map(|(place, _)| place));
        let bounds = match (ends, repeat.body[0].field().map(|id| &self.fields[id])) {
            (Some(_), _) => self.vertices(repeat, scope),
            (None, Some(field)) => match field.letters() {
                Some(&[lowest, ..]) => (lowest.into(), lowest.into()),
                _ => field.bounds(scope),
            },
            (None, None) => (0, 0),
        };
        let (hints, first_allowed) = (&repeat.hints(), &|from: i64, _: i64| Some(from));
        work(&Context { scope, bounds: &[bounds], letters: &[], ends, hints, first_allowed })
    }

    /// The first and the last vertex: the widest bounds that do not depend on the row.
    pub(crate) fn vertices(&self, repeat: &Repeat, scope: &Scope) -> (i64, i64) {
        let Some([(_, u), (_, v)]) = self.endpoints(repeat) else { return (0, -1) };
        let ((mut low, mut high), second) = (self.fields[u].bounds(scope), &self.fields[v]);
        if second.low.fields().all(|field| field < u) {
            low = low.min(second.low.eval(scope));
        }
        if second.high.fields().all(|field| field < u) {
            high = high.max(second.high.eval(scope));
        }
        (low, high)
    }

    pub(crate) fn subject_of_field(&self, id: FieldId) -> Subject {
        subject_of(&self.fields[id], self.fields_in_grids()[id])
    }

    pub(crate) fn subject_of_rows(&self, repeat: &Repeat) -> Subject {
        let shape = match &repeat.body[..] {
            [Item::Choice(commands)] => RowShape::Commands {
                widths: std::array::from_fn(|at| Some(commands.get(at)?.len() - 1)),
            },
            [Item::Repeat(list)] if list.is_list => RowShape::Matrix,
            [Item::Field(id)] if self.fields[*id].is_text() => RowShape::Matrix,
            body if body.len() != repeat.columns().count() || body.len() == 1 => RowShape::Nested,
            _ => match self.vertex_count(repeat) {
                Some(count) => RowShape::Edges {
                    has_tree_count: repeat.exact_count() == Some(&Expr::Field(count).plus(-1)),
                },
                None => RowShape::Plain,
            },
        };
        Subject::Rows { shape }
    }

    /// The field from outside the repeat that bounds both ends of its edges.
    fn vertex_count(&self, repeat: &Repeat) -> Option<FieldId> {
        let [(_, u), (_, v)] = self.endpoints(repeat)?;
        let first = repeat.columns().next()?.1;
        let high = &self.fields[v].high;
        self.fields[u]
            .high
            .fields()
            .find(|&bound| bound < first && (high.uses(bound) || high.uses(u)))
    }
}

pub fn subject_of(field: &Field, is_in_grid: bool) -> Subject {
    match &field.kind {
        Kind::Integer => Subject::Integer,
        Kind::Text(letters) | Kind::Line(letters) => {
            Subject::Text { letters: letters.clone(), is_in_grid }
        }
        Kind::Decimal { .. } | Kind::Word(_) | Kind::Unknown => Subject::OtherValue,
    }
}

struct Gatherer<'a> {
    id: FieldId,
    field: &'a Field,
    table: Table,
}

impl Visitor<'_> for Gatherer<'_> {
    fn field(&mut self, id: FieldId, value: &Value, scope: &Scope) {
        if id == self.id {
            self.table.values.cells.push(value.clone());
            self.table.bounds.push(self.field.bounds(scope));
            self.table.rows.push(scope.index as usize - 1);
        }
    }
}

impl Table {
    /// Puts the values back where they were taken from.
    pub fn put_back(self, id: FieldId, repeat: &Repeat, rows: &mut Rows) {
        let width = rows.width();
        for (value, row) in self.values.cells.into_iter().zip(self.rows) {
            if let Some(cell) = cell_of(id, &repeat.body, &mut rows.cells[row * width..][..width]) {
                *cell = value;
            }
        }
    }
}

fn cell_of<'a>(id: FieldId, items: &[Item], values: &'a mut [Value]) -> Option<&'a mut Value> {
    items.iter().zip(values).find_map(|(item, value)| match (item, value) {
        (Item::Field(own), value) if *own == id => Some(value),
        (Item::Choice(commands), Value::Command(command, values)) => {
            cell_of(id, &commands[*command as usize], values)
        }
        _ => None,
    })
}
