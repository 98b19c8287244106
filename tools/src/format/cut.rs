//! Cuts things out of a document, so that its counts, indices and structure stay right.
//!
//! An axis is one of the input's dimensions, such as the `n` of one case. Cutting a range from it
//! takes those places out of every list, repeat and text that it measures, and renumbers every
//! value that points into it.

use super::doc::{Doc, Rows, Value, Visitor};
use super::expr::{Expr, Linear, Scope};
use super::model::{Field, FieldId, Format, Item, Kind, Repeat};
use super::rules::graph::{self, Components};
use std::ops::Range;

/// Of many cases or texts, only so many are looked at before some have been cut away.
const MOST_INSTANCES: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axis {
    site: Site,
    /// Which of the site's values in the document, counted from 0; or all of them in step.
    instance: Option<usize>,
    pub len: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Site {
    /// A number that measures or bounds something, or a text of free length.
    Field(FieldId),
    /// A repeat with no count, by its place in [`Format::repeats`].
    Open(usize),
    /// Every text of free length.
    Texts,
}

/// What becomes of values that point into an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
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
        (self.site, self.instance) == (other.site, other.instance)
    }
}

impl Format {
    /// Outer ones first.
    pub fn axes(&self, doc: &Doc) -> Vec<Axis> {
        let mut measures = self.sizes();
        for repeat in self.repeats() {
            let is_outer = |bound: &FieldId| repeat.columns().all(|(_, id)| id != *bound);
            let bounds = repeat.columns().flat_map(|(_, id)| self.fields[id].high.fields());
            bounds.filter(is_outer).for_each(|field| measures[field] = true);
        }
        let mut finder = AxisFinder {
            measures,
            repeats: self.repeats(),
            axes: Vec::new(),
            texts: Vec::new(),
            seen: Vec::new(),
        };
        self.walk(doc, &mut finder);
        // A pattern or a second text may have to shrink in step with the first.
        let shortest = finder.texts.iter().copied().min().filter(|_| finder.texts.len() > 1);
        finder.axes.extend(shortest.map(|len| Axis { site: Site::Texts, instance: None, len }));
        finder.axes
    }

    /// The manners that can give different results on this axis.
    pub fn manners(&self, axis: &Axis) -> &'static [Manner] {
        let Site::Field(measure) = axis.site else { return &[Manner::Keep] };
        let points =
            |field: &Field| field.high.has_index() || field.high.fields().any(|id| id == measure);
        if self.fields.iter().any(|field| field.is_number() && points(field)) {
            &[Manner::Merge, Manner::Drop, Manner::Keep]
        } else {
            &[Manner::Keep]
        }
    }

    /// The result still needs [`Format::mend`].
    pub fn cut(&self, doc: &mut Doc, axis: &Axis, range: Range<i64>, manner: Manner) {
        let (sizes, repeats) = (self.sizes(), self.repeats());
        let pointers = self.fields.iter().zip(&sizes).map(|(field, is_size)| match axis.site {
            Site::Field(measure)
                if !is_size && field.kind == Kind::Integer && manner != Manner::Keep =>
            {
                field.high.fields().any(|id| id == measure).then(|| self.first_index(field))
            }
            _ => None,
        });
        let pointers = pointers.collect();
        let mut cutter = Cutter {
            format: self,
            axis,
            range,
            manner,
            sizes,
            repeats,
            pointers,
            seen: 0,
            is_active: false,
        };
        cutter.block(&self.body, doc);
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

struct AxisFinder<'a> {
    measures: Vec<bool>,
    repeats: Vec<&'a Repeat>,
    axes: Vec<Axis>,
    texts: Vec<i64>,
    seen: Vec<(Site, usize)>,
}

impl AxisFinder<'_> {
    fn add(&mut self, site: Site, len: i64) {
        let at = self.seen.iter().position(|known| known.0 == site).unwrap_or_else(|| {
            self.seen.push((site, 0));
            self.seen.len() - 1
        });
        let instance = self.seen[at].1;
        self.seen[at].1 += 1;
        self.axes.extend((instance < MOST_INSTANCES && len > 0).then_some(Axis {
            site,
            instance: Some(instance),
            len,
        }));
    }
}

impl<'a> Visitor<'a> for AxisFinder<'a> {
    fn field(&mut self, id: FieldId, value: &Value, _: &Scope) {
        if self.measures[id] {
            self.add(Site::Field(id), value.number());
            self.texts.extend(matches!(value, Value::Text(_)).then(|| value.number()));
        }
    }

    fn repeat(&mut self, repeat: &Repeat, rows: &Rows, _: &Scope) {
        if repeat.exact_count().is_none()
            && let Some(place) = self.repeats.iter().position(|&known| std::ptr::eq(known, repeat))
        {
            self.add(Site::Open(place), rows.len() as i64);
        }
    }
}

struct Cutter<'a> {
    format: &'a Format,
    axis: &'a Axis,
    range: Range<i64>,
    manner: Manner,
    sizes: Vec<bool>,
    repeats: Vec<&'a Repeat>,
    /// For each field that points into the axis, its first index.
    pointers: Vec<Option<i64>>,
    /// How many values of the axis's site have been passed.
    seen: usize,
    /// Whether the axis's own value is in scope.
    is_active: bool,
}

impl Cutter<'_> {
    /// False if the block should go, as it points at a place that was cut.
    fn block(&mut self, items: &[Item], values: &mut [Value]) -> bool {
        let (was_active, mut stays) = (self.is_active, true);
        for (item, value) in items.iter().zip(values) {
            match (item, value) {
                (Item::Field(id), value) => stays &= self.field(*id, value),
                (Item::Repeat(repeat), Value::Rows(rows)) => self.repeat(repeat, rows),
                (Item::Choice(arms), Value::Arm(arm, values)) => {
                    stays &= self.block(&arms[*arm as usize].body, values)
                }
                _ => unreachable!("a document has its format's shape"),
            }
        }
        self.is_active = was_active;
        stays
    }

    fn meets_axis(&mut self, site: Site) -> bool {
        self.seen += usize::from(site == self.axis.site);
        site == self.axis.site && self.axis.instance == Some(self.seen - 1)
    }

    fn field(&mut self, id: FieldId, value: &mut Value) -> bool {
        let is_own = self.meets_axis(Site::Field(id));
        self.is_active |= is_own;
        match value {
            Value::Number(number) if is_own => *number -= self.range.end - self.range.start,
            Value::Text(text) if is_own || (self.axis.site == Site::Texts && self.sizes[id]) => {
                text.drain(self.places(text.len(), 1, 0));
            }
            Value::Text(text) => {
                if let Some(Linear { factor, offset, .. }) =
                    self.measured(self.format.fields[id].exact_len())
                {
                    text.drain(self.places(text.len(), factor, offset));
                }
            }
            Value::Number(number)
                if let (Some(first), true) = (self.pointers[id], self.is_active) =>
            {
                let is_lost = self.is_cut(*number, first);
                *number = self.renumbered(*number, first);
                return !(is_lost && self.manner == Manner::Drop);
            }
            _ => {}
        }
        true
    }

    fn repeat(&mut self, repeat: &Repeat, rows: &mut Rows) {
        let is_own = matches!(self.axis.site, Site::Open(place) if std::ptr::eq(self.repeats[place], repeat))
            && self.meets_axis(self.axis.site);
        let measured = self.measured(repeat.exact_count());
        let ends = self.format.endpoints(repeat).filter(|_| self.is_active && repeat.is_graph());
        let is_rigid = measured.is_some();
        if let Some([(u, id), (v, _)]) = ends
            && let Some(first) =
                self.pointers[id].filter(|_| is_rigid || self.manner == Manner::Merge)
        {
            self.contract(repeat, rows, [u, v], first);
        } else if let Some((factor, offset)) =
            measured.map(|line| (line.factor, line.offset)).or(is_own.then_some((1, 0)))
        {
            let gone = self.places(rows.len(), factor, offset);
            for (place, id) in repeat.columns().filter(|_| is_rigid && self.manner != Manner::Keep)
            {
                self.redirect(rows, place, id, offset);
            }
            rows.retain(|row, _| !gone.contains(&row));
        }
        rows.retain(|_, row| self.block(&repeat.body, row) || is_rigid);
    }

    /// How a count depends on the axis, if it does.
    fn measured(&self, count: Option<&Expr>) -> Option<Linear> {
        count?.linear().filter(|line| self.is_active && self.axis.site == Site::Field(line.field))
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
        let Some(first) = self.pointers[id]
            .or_else(|| by_index.then(|| self.first_index_of_parent(field, offset)))
        else {
            return;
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
    fn contract(&self, repeat: &Repeat, rows: &mut Rows, [u, v]: [usize; 2], first: i64) {
        let mut merged = Components::default();
        let edges = graph::edges(self.format, repeat, rows);
        rows.retain(|row, _| {
            let (a, b) = (merged.leader(edges[row].0), merged.leader(edges[row].1));
            !((self.is_cut(b, first) && merged.join(b, a))
                || (self.is_cut(a, first) && merged.join(a, b)))
        });
        let is_ordered = edges.iter().all(|(a, b)| a < b);
        for row in rows.iter_mut() {
            let (a, b) = (merged.leader(row[u].number()), merged.leader(row[v].number()));
            let (a, b) = if is_ordered { (a.min(b), a.max(b)) } else { (a, b) };
            (row[u], row[v]) = (Value::Number(a), Value::Number(b));
        }
    }
}
