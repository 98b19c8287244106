//! Cuts things out of an input, so that its counts, indices and structure stay right.
//!
//! An axis is one of the input's dimensions, such as the `n` of one case. Cutting a range from it
//! takes those places out of every list, repeat and text that it measures, and renumbers every
//! value that points into it. By `n  a[n]  k: 1..n`, cutting the places 1..3 from `4  10 20 30 40  4`
//! leaves `2  10 40  2`.

use super::expr::{Expr, FieldId, Linear, Scope};
use super::model::{Field, Format, Kind, Repeat, RepeatId};
use super::rules::graph::Components;
use super::value::{ParsedInput, Rows, Value};
use super::walk::{Editor, Visitor};
use std::convert::Infallible;
use std::ops::Range;

/// Of many cases or texts, only so many are looked at before some have been cut away.
const MOST_INSTANCES: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axis {
    dimension: Dimension,
    /// Which of the dimension's values in the input, counted from 0; or all of them in step.
    instance: Option<usize>,
    pub len: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dimension {
    /// A number that measures or bounds something, or a text of free length.
    Field(FieldId),
    /// A repeat with no count.
    Open(RepeatId),
    /// Every text of free length.
    Texts,
}

/// What becomes of values that point into an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexPolicy {
    /// One that points at a cut place points at a neighbour instead. Edges are contracted.
    Merge,
    /// Its row goes.
    Drop,
    /// They are taken for plain numbers, and only kept within bounds.
    Keep,
}

impl Axis {
    /// Whether both are the same dimension, at whatever length.
    pub fn is(&self, other: &Axis) -> bool {
        (self.dimension, self.instance) == (other.dimension, other.instance)
    }
}

impl Format {
    /// Outer ones first.
    pub fn axes(&self, input: &ParsedInput) -> Vec<Axis> {
        let mut measures = self.sizes();
        for repeat in self.repeats() {
            let is_outer = |bound: &FieldId| repeat.columns().all(|(_, id)| id != *bound);
            let bounds = repeat.columns().flat_map(|(_, id)| self.fields[id].high.fields());
            for field in bounds.filter(is_outer) {
                measures[field] = true;
            }
        }
        let mut finder =
            AxisFinder { measures, axes: Vec::new(), texts: Vec::new(), seen: Vec::new() };
        self.visit(input, &mut finder);
        // A pattern or a second text may have to shrink in step with the first.
        if let [_, _, ..] = finder.texts[..] {
            let len = finder.texts.iter().copied().min().unwrap_or(0);
            finder.axes.push(Axis { dimension: Dimension::Texts, instance: None, len });
        }
        finder.axes
    }

    /// The policies that can give different results on this axis.
    pub fn index_policies(&self, axis: &Axis) -> &'static [IndexPolicy] {
        let Dimension::Field(measure) = axis.dimension else { return &[IndexPolicy::Keep] };
        let points = |field: &Field| field.high.has_index() || field.high.uses(measure);
        if self.fields.iter().any(|field| field.is_number() && points(field)) {
            &[IndexPolicy::Merge, IndexPolicy::Drop, IndexPolicy::Keep]
        } else {
            &[IndexPolicy::Keep]
        }
    }

    /// The result still needs `Format::repair`.
    pub fn cut(
        &self,
        input: &mut ParsedInput,
        axis: &Axis,
        range: Range<i64>,
        policy: IndexPolicy,
    ) {
        let sizes = self.sizes();
        let mut pointers: Vec<Option<i64>> = vec![None; sizes.len()];
        if let Dimension::Field(measure) = axis.dimension
            && policy != IndexPolicy::Keep
        {
            for (id, field) in self.fields.iter().enumerate() {
                if !sizes[id] && field.kind == Kind::Integer && field.high.uses(measure) {
                    pointers[id] = Some(self.first_index(field));
                }
            }
        }
        let mut cutter = Cutter {
            format: self,
            axis,
            range,
            policy,
            sizes,
            pointers,
            seen: 0,
            active_at: None,
            rows: Vec::new(),
        };
        let Ok(_) = self.edit(input, &mut cutter);
    }

    /// 0 or 1: the value by which a field points at the first place.
    fn first_index(&self, field: &Field) -> i64 {
        let by_leaf = |leaf: &Expr| match leaf {
            Expr::Field(id) if self.fields[*id].is_number() => {
                Some(self.first_index(&self.fields[*id]))
            }
            _ => None,
        };
        let is_below_size = field.high.linear().is_some_and(|line| line.offset < 0);
        let low = field.low.constant().map(|low| i64::from(low > 0 || !is_below_size));
        low.or_else(|| field.low.leaves().into_iter().find_map(by_leaf)).unwrap_or(1)
    }
}

struct AxisFinder {
    measures: Vec<bool>,
    axes: Vec<Axis>,
    texts: Vec<i64>,
    /// How many values of each dimension have been passed.
    seen: Vec<(Dimension, usize)>,
}

impl AxisFinder {
    fn add(&mut self, dimension: Dimension, len: i64) {
        let at = self.seen.iter().position(|known| known.0 == dimension).unwrap_or_else(|| {
            self.seen.push((dimension, 0));
            self.seen.len() - 1
        });
        let instance = self.seen[at].1;
        self.seen[at].1 += 1;
        if instance < MOST_INSTANCES && len > 0 {
            self.axes.push(Axis { dimension, instance: Some(instance), len });
        }
    }
}

impl Visitor<'_> for AxisFinder {
    fn field(&mut self, id: FieldId, value: &Value, _: &Scope) {
        if self.measures[id] {
            self.add(Dimension::Field(id), value.number());
            if let Value::Text(_) = value {
                self.texts.push(value.number());
            }
        }
    }

    fn begin(&mut self, repeat: &Repeat, rows: &Rows, _: &Scope) {
        if repeat.exact_count().is_none() {
            self.add(Dimension::Open(repeat.id), rows.len() as i64);
        }
    }
}

struct Cutter<'a> {
    format: &'a Format,
    axis: &'a Axis,
    range: Range<i64>,
    policy: IndexPolicy,
    sizes: Vec<bool>,
    /// For each field that points into the axis, its first index.
    pointers: Vec<Option<i64>>,
    /// How many values of the axis's dimension have been passed.
    seen: usize,
    /// While the axis's own value is in scope, how many repeats are around it.
    active_at: Option<usize>,
    /// The present row of each repeat around this point.
    rows: Vec<RowState>,
}

struct RowState {
    /// Whether the axis counts these rows, so that no others may go.
    is_counted: bool,
    points_at_a_cut: bool,
}

impl Editor for Cutter<'_> {
    type Error = Infallible;

    fn field(&mut self, id: FieldId, value: &mut Value, _: &Scope) -> Result<(), Infallible> {
        let is_own = self.meets_axis(Dimension::Field(id));
        if is_own {
            self.active_at = Some(self.rows.len());
        }
        match value {
            Value::Number(number) if is_own => *number -= self.range.end - self.range.start,
            Value::Text(text)
                if is_own || (self.axis.dimension == Dimension::Texts && self.sizes[id]) =>
            {
                text.drain(self.places(text.len(), 1, 0));
            }
            Value::Text(text)
                if let Some(line) = self.measured(self.format.fields[id].exact_len()) =>
            {
                text.drain(self.places(text.len(), line.factor, line.offset));
            }
            Value::Number(number)
                if let (Some(first), Some(_)) = (self.pointers[id], self.active_at) =>
            {
                if self.is_cut(*number, first)
                    && let Some(row) = self.rows.last_mut()
                {
                    row.points_at_a_cut = true;
                }
                *number = self.renumbered(*number, first);
            }
            _ => {}
        }
        Ok(())
    }

    fn begin(&mut self, repeat: &Repeat, rows: &mut Rows, _: &Scope) -> Result<(), Infallible> {
        let measured = self.measured(repeat.exact_count());
        if self.meets_axis(Dimension::Open(repeat.id)) {
            rows.remove(self.places(rows.len(), 1, 0));
        } else if self.active_at.is_some()
            && (measured.is_some() || self.policy == IndexPolicy::Merge)
            && repeat.hints().is_graph
            && let Some([(u, id), (v, _)]) = self.format.endpoints(repeat)
            && let Some(first) = self.pointers[id]
        {
            self.contract(rows, [u, v], first);
        } else if let Some(Linear { factor, offset, .. }) = measured {
            if self.policy != IndexPolicy::Keep {
                for (place, id) in repeat.columns() {
                    self.redirect(rows, place, id, offset);
                }
            }
            rows.remove(self.places(rows.len(), factor, offset));
        }
        self.rows.push(RowState { is_counted: measured.is_some(), points_at_a_cut: false });
        Ok(())
    }

    fn keeps_row(&mut self, _: &Repeat, _: Result<(), Infallible>) -> Result<bool, Infallible> {
        if self.active_at == Some(self.rows.len()) {
            self.active_at = None;
        }
        let row = self.rows.last_mut().expect("a repeat has begun");
        let is_lost = std::mem::take(&mut row.points_at_a_cut) && self.policy == IndexPolicy::Drop;
        Ok(row.is_counted || !is_lost)
    }

    fn end(&mut self, _: &Repeat, _: &mut Rows, _: &mut Scope) -> Result<(), Infallible> {
        self.rows.pop();
        Ok(())
    }
}

impl Cutter<'_> {
    fn meets_axis(&mut self, dimension: Dimension) -> bool {
        self.seen += usize::from(dimension == self.axis.dimension);
        dimension == self.axis.dimension && self.axis.instance == Some(self.seen - 1)
    }

    /// How a count depends on the axis, if it does.
    fn measured(&self, count: Option<&Expr>) -> Option<Linear> {
        count?.linear().filter(|line| {
            self.active_at.is_some() && self.axis.dimension == Dimension::Field(line.field)
        })
    }

    /// The places to cut from `len` things, which are `factor * axis + offset`.
    fn places(&self, len: usize, factor: i64, offset: i64) -> Range<usize> {
        let count = ((self.range.end - self.range.start).saturating_mul(factor) as usize).min(len);
        let start = (self.range.start.saturating_mul(factor).saturating_add(offset.min(0)).max(0)
            as usize)
            .min(len - count);
        start..start + count
    }

    fn is_cut(&self, pointer: i64, first: i64) -> bool {
        self.range.contains(&pointer.saturating_sub(first))
    }

    fn renumbered(&self, pointer: i64, first: i64) -> i64 {
        let cut_up_to_it =
            pointer.saturating_sub(first).saturating_add(1).clamp(self.range.start, self.range.end)
                - self.range.start;
        if cut_up_to_it == 0 {
            pointer
        } else {
            (pointer - cut_up_to_it).max(first)
        }
    }

    /// In a column of parents or successors, a pointer at a cut place goes on to where that points.
    fn redirect(&self, rows: &mut Rows, place: usize, id: FieldId, offset: i64) {
        let field = &self.format.fields[id];
        let by_index = field.kind == Kind::Integer && field.high.has_index();
        let first = match self.pointers[id] {
            Some(first) => first,
            None if by_index => self.first_index_of_parent(field, offset),
            None => return,
        };
        let mut chains = Components::default();
        for (row, target) in (first - offset.min(0)..).zip(rows.column(place)) {
            if self.is_cut(row, first) {
                chains.join(row, target);
            }
        }
        let followed = rows.column(place).map(|pointer| chains.leader(pointer));
        // A field that is bounded by the axis is renumbered with all the others.
        let finished: Vec<i64> = followed
            .map(|to| if self.pointers[id].is_some() { to } else { self.renumbered(to, first) })
            .collect();
        rows.set_column(place, finished);
    }

    /// With a row for every vertex, a parent of 0 means none. Without the root's, it is the root.
    fn first_index_of_parent(&self, field: &Field, offset: i64) -> i64 {
        i64::from(offset == 0 || field.low.constant() != Some(0))
    }

    /// Merges each cut vertex into a neighbour, and drops the edge between them.
    fn contract(&self, rows: &mut Rows, [u, v]: [usize; 2], first: i64) {
        let edges: Vec<(i64, i64)> = rows.column(u).zip(rows.column(v)).collect();
        let (mut merged, mut contracted) = (Components::default(), Vec::new());
        for (row, &(a, b)) in edges.iter().enumerate() {
            let (a, b) = (merged.leader(a), merged.leader(b));
            if (self.is_cut(b, first) && merged.join(b, a))
                || (self.is_cut(a, first) && merged.join(a, b))
            {
                contracted.push(row);
            }
        }
        rows.remove(contracted);
        let is_ordered = edges.iter().all(|(a, b)| a < b);
        for row in rows.iter_mut() {
            let (a, b) = (merged.leader(row[u].number()), merged.leader(row[v].number()));
            let (a, b) = if is_ordered { (a.min(b), a.max(b)) } else { (a, b) };
            (row[u], row[v]) = (Value::Number(a), Value::Number(b));
        }
    }
}
