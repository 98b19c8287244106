//! One pass over the examples that notes, for each field, every simple thing that stays true.

use crate::format::doc::{Doc, Rows, Value, Visitor};
use crate::format::expr::{Expr, Op, Scope};
use crate::format::model::{Field, FieldId, Format, Item, Kind, Repeat, Trait};

/// Bounds are looked for among so many of the latest fields.
const MOST_SOURCES: usize = 8;
/// Different values are counted up to this.
const MOST_VALUES: usize = 16;

/// Of a number, or of a text's length.
#[derive(Clone, Default)]
pub struct Seen {
    pub count: usize,
    pub least: i64,
    pub most: i64,
    pub values: Vec<i64>,
    pub divisor: u64,
    pub has_even: bool,
    pub has_zero: bool,
    /// The bounds that have held so far, and the values that it has never equalled.
    pub bounds: Vec<Bound>,
    pub unequal: Vec<Expr>,
    /// Whether it stands in a list or a repeat, other than that of the cases.
    pub is_column: bool,
    /// The first field of its line.
    pub line: FieldId,
    pub column: Column,
}

#[derive(Clone)]
pub struct Bound {
    pub expr: Expr,
    pub is_upper: bool,
    /// The least distance from it, and the sum of all.
    pub slack: i64,
    pub total_slack: f64,
    /// Whether a value has come within a factor of four.
    pub is_close: bool,
}

/// Of a field's values within one list or repeat.
#[derive(Clone, Default)]
pub struct Column {
    pub has_repeat: bool,
    pub has_rise: bool,
    pub has_fall: bool,
    pub has_gap: bool,
    /// How many equal pairs random values would have had, and the logarithm of their orders.
    pub expected_ties: f64,
    pub orders: f64,
    pub instances: usize,
    /// The earlier fields that its sum has always equalled.
    pub totals: Vec<FieldId>,
}

pub fn all(format: &Format, docs: &[Doc]) -> Vec<Seen> {
    let mut observer = Observer {
        format,
        sizes: format.sizes(),
        seen: vec![Seen::default(); format.fields.len()],
        line: 0,
    };
    observer.prepare(&format.body, &mut Vec::new(), false);
    docs.iter().for_each(|doc| format.walk(doc, &mut observer));
    observer.seen
}

struct Observer<'a> {
    format: &'a Format,
    sizes: Vec<bool>,
    seen: Vec<Seen>,
    line: FieldId,
}

impl Observer<'_> {
    /// Gives each field its candidates.
    fn prepare(&mut self, items: &[Item], visible: &mut Vec<FieldId>, is_column: bool) {
        let outer = visible.len();
        for item in items {
            match item {
                Item::Field(id) => {
                    let field: &Field = &self.format.fields[*id];
                    self.seen[*id] = Seen { is_column, line: self.line, ..Seen::default() };
                    if field.kind == Kind::Integer || field.letters().is_some() {
                        self.add_candidates(
                            *id,
                            &visible[visible.len().saturating_sub(MOST_SOURCES)..],
                        );
                        visible.push(*id);
                    }
                    self.line = if field.ends_line { id + 1 } else { self.line };
                }
                Item::Repeat(repeat) if repeat.has(Trait::Cases) => {
                    self.prepare(&repeat.body, &mut Vec::new(), false)
                }
                Item::Repeat(repeat) => self.prepare(&repeat.body, visible, true),
                Item::Choice(arms) => {
                    arms.iter().for_each(|arm| self.prepare(&arm.body, visible, is_column))
                }
            }
        }
        visible.truncate(outer);
    }

    fn add_candidates(&mut self, id: FieldId, sources: &[FieldId]) {
        let is_number = |id: FieldId| self.format.fields[id].kind == Kind::Integer;
        let Seen { is_column, line, .. } = self.seen[id];
        let lower: Vec<Expr> = sources.iter().map(|&source| Expr::Field(source)).collect();
        let (mut upper, mut unequal) = (lower.clone(), Vec::new());
        if is_number(id) {
            let neighbours =
                || sources.iter().copied().filter(|&source| source >= line && is_number(source));
            let sizes: Vec<FieldId> =
                sources.iter().copied().filter(|&source| self.sizes[source]).collect();
            unequal.extend(neighbours().map(Expr::Field));
            if is_column {
                upper.push(Expr::Index);
                unequal.push(Expr::Index);
                // As in a start and a length.
                for (size, start) in sizes
                    .iter()
                    .filter(|&&size| size < line)
                    .flat_map(|&size| neighbours().map(move |start| (size, start)))
                {
                    upper.push(Expr::Field(size).with(Op::Sub, Expr::Field(start)).plus(1));
                }
            }
            upper.extend(
                sizes
                    .windows(2)
                    .map(|pair| Expr::Field(pair[0]).with(Op::Mul, Expr::Field(pair[1]))),
            );
            upper.extend(
                sizes
                    .iter()
                    .map(|&size| Expr::Number(2).with(Op::Mul, Expr::Field(size)))
                    .filter(|_| is_column),
            );
        }
        let bound = |is_upper: bool| {
            move |expr: Expr| Bound {
                expr,
                is_upper,
                slack: i64::MAX,
                total_slack: 0.0,
                is_close: false,
            }
        };
        let seen = &mut self.seen[id];
        seen.bounds =
            lower.into_iter().map(bound(false)).chain(upper.into_iter().map(bound(true))).collect();
        seen.unequal = unequal;
        seen.column.totals = sources
            .iter()
            .copied()
            .filter(|&source| is_number(id) && is_number(source) && source < line)
            .collect();
    }
}

impl<'a> Visitor<'a> for Observer<'_> {
    fn field(&mut self, id: FieldId, value: &Value, scope: &Scope) {
        let (seen, value) = (&mut self.seen[id], value.number());
        (seen.least, seen.most) = if seen.count == 0 {
            (value, value)
        } else {
            (seen.least.min(value), seen.most.max(value))
        };
        seen.count += 1;
        if seen.values.len() < MOST_VALUES && !seen.values.contains(&value) {
            seen.values.push(value);
        }
        if seen.divisor != 1 {
            seen.divisor = gcd(seen.divisor, value.unsigned_abs());
        }
        seen.has_even |= value % 2 == 0;
        seen.has_zero |= value == 0;
        seen.unequal.retain(|other| other.eval(scope) != value);
        seen.bounds.retain_mut(|bound| {
            let limit = bound.expr.eval(scope);
            let (low, high) = if bound.is_upper { (value, limit) } else { (limit, value) };
            let slack = high.saturating_sub(low);
            (bound.slack, bound.total_slack) =
                (bound.slack.min(slack), bound.total_slack + slack as f64);
            bound.is_close |= slack <= 2 || low >= high / 4;
            slack >= 0
        });
    }

    fn repeat(&mut self, repeat: &Repeat, rows: &Rows, scope: &Scope) {
        for (place, id) in repeat.columns().filter(|_| rows.len() > 0) {
            let column = &mut self.seen[id].column;
            column.instances += 1;
            if let Value::Text(_) = rows.cells[place] {
                column.add_texts(crate::format::rules::texts(rows, place));
            } else {
                column.add_numbers(rows.column(place).collect(), scope);
            }
        }
    }
}

impl Column {
    fn add_numbers(&mut self, mut numbers: Vec<i64>, scope: &Scope) {
        let sum = numbers.iter().copied().fold(0, i64::saturating_add);
        self.totals.retain(|&field| scope.values[field] == sum);
        let steps = || numbers.windows(2).map(|pair| pair[0].cmp(&pair[1]));
        self.has_rise |= steps().any(|step| step.is_lt());
        self.has_fall |= steps().any(|step| step.is_gt());
        self.orders += (2..=1 + steps().filter(|step| step.is_ne()).count().min(100))
            .map(|k| (k as f64).ln())
            .sum::<f64>();
        if !self.has_repeat {
            numbers.sort_unstable();
            let (len, span) = (
                numbers.len() as f64,
                numbers[numbers.len() - 1].abs_diff(numbers[0]) as f64 + 1.0,
            );
            self.has_repeat = numbers.windows(2).any(|pair| pair[0] == pair[1]);
            self.has_gap |= span > len;
            self.expected_ties += len * (len - 1.0) / 2.0 / span;
        }
    }

    fn add_texts(&mut self, mut texts: Vec<&[u8]>) {
        (self.has_rise, self.has_fall, self.has_gap) = (true, true, true);
        if !self.has_repeat {
            texts.sort_unstable();
            self.has_repeat = texts.windows(2).any(|pair| pair[0] == pair[1]);
            self.expected_ties += texts.len() as f64 / 10.0;
        }
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 {
        a
    } else {
        gcd(b, a % b)
    }
}
