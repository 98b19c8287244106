//! Small steps from one valid input to another: a value is changed, copied or swapped, or a row is
//! added or removed. Where a promise makes most inputs invalid, a valid one's neighbours often keep it.

use crate::format::expr::{FieldId, Scope};
use crate::format::model::{Format, Repeat};
use crate::format::texts::Random;
use crate::format::value::{ParsedInput, Rows, Value};
use crate::format::walk::{blank, Editor};
use rand::seq::IndexedRandom;
use rand::RngExt;
use std::convert::Infallible;

/// Some promises survive only two changes together, as a sum does.
const STEPS: [usize; 6] = [1, 1, 1, 2, 2, 3];
const ATTEMPTS: usize = 10;
/// A number moves this far at most, unless it is drawn afresh.
const REACH: i64 = 3;
/// One that is drawn afresh stays this near to its old size, as a brute force needs small numbers.
const SPREAD: i64 = 10;

impl Format {
    /// A valid input that differs a little from this one, unless none was found.
    pub fn step(&self, from: &ParsedInput, rng: &mut Random) -> Option<(ParsedInput, Vec<u8>)> {
        (0..ATTEMPTS).find_map(|_| {
            let mut input = from.clone();
            for _ in 0..*STEPS.choose(rng)? {
                self.change(&mut input, rng)?;
            }
            self.make_valid(input).filter(|(parsed, _)| parsed != from)
        })
    }

    fn change(&self, input: &mut ParsedInput, rng: &mut Random) -> Option<()> {
        let mut values: Vec<(FieldId, Value)> = Vec::new();
        self.each_value(input, |id, value| values.push((id, value.clone())));
        // Each field is as likely as any other, however long its list.
        let id = rng.random_range(0..self.fields.len());
        let places: Vec<usize> = (0..values.len()).filter(|&at| values[at].0 == id).collect();
        let (&at, &other) = (places.choose(rng)?, places.choose(rng)?);
        let changed = match rng.random_range(0..4) {
            _ if self.sizes()[id] && !self.fields[id].is_text() => {
                Value::Number(values[at].1.number().saturating_add(*[1, 1, -1, 2].choose(rng)?))
            }
            0 if at != other => values[other].1.clone(),
            1 if at != other => {
                let own = values[at].1.clone();
                std::mem::replace(&mut values[other].1, own)
            }
            _ => self.nearby(id, &values[at].1, rng),
        };
        values[at].1 = changed;
        let mut values = values.into_iter();
        self.change_each_value(input, |_, value| *value = values.next().expect("it has as many").1);
        let Ok(_) = self.edit(input, &mut Resizer { format: self, place: rng.random(), rng });
        Some(())
    }

    fn nearby(&self, id: FieldId, value: &Value, rng: &mut Random) -> Value {
        let (Value::Text(text), Some(letters)) = (value, self.fields[id].letters()) else {
            let (own, spread) =
                (value.number(), value.number().saturating_abs().saturating_add(SPREAD));
            let (low, high) = self.span(&crate::format::Expr::Field(id));
            let (low, high) = (low.max(-spread), high.min(spread));
            return Value::Number(match rng.random() {
                true if low <= high => rng.random_range(low..=high),
                _ => own.saturating_add(rng.random_range(-REACH..=REACH)),
            });
        };
        let (mut text, letter) = (text.clone(), *letters.choose(rng).expect("it has a letter"));
        let [at, other] = [(); 2].map(|()| rng.random_range(0..text.len().max(1)));
        let is_free = self.fields[id].exact_len().is_none();
        match rng.random_range(0..if is_free { 5 } else { 2 }) {
            _ if text.is_empty() => text.push(letter),
            0 => text[at] = letter,
            1 => text.swap(at, other),
            2 => text.insert(at + usize::from(rng.random::<bool>()), letter),
            3 => drop(text.splice(at..at, text[at.min(other)..=at.max(other)].to_vec())),
            _ => drop(text.remove(at)),
        }
        Value::Text(text)
    }
}

/// Fits lists and texts to a count that has changed. They all gain or lose at the same place, so that
/// the lists of one table stay side by side.
struct Resizer<'a> {
    format: &'a Format,
    /// From 0 to 1.
    place: f64,
    rng: &'a mut Random,
}

impl Resizer<'_> {
    fn among(&self, len: usize) -> usize {
        (self.place * len as f64) as usize
    }
}

/// Beyond this, a count has not moved by a small step, and repair is left to refuse it.
const MOST_ADDED: i64 = 1000;

impl Editor for Resizer<'_> {
    type Error = Infallible;

    fn field(&mut self, id: FieldId, value: &mut Value, scope: &Scope) -> Result<(), Infallible> {
        let field = &self.format.fields[id];
        let (low, high) = field.bounds(scope);
        if let Value::Number(number) = value {
            *number = low.max(high.min(*number));
        } else if let (Value::Text(text), Some(letters)) = (value, field.letters()) {
            for _ in 0..low.saturating_sub(text.len() as i64).min(MOST_ADDED) {
                text.insert(
                    self.among(text.len() + 1),
                    *letters.choose(self.rng).expect("it has a letter"),
                );
            }
            while text.len() as i64 > high.max(0) {
                text.remove(self.among(text.len()));
            }
        }
        Ok(())
    }

    fn begin(&mut self, repeat: &Repeat, rows: &mut Rows, scope: &Scope) -> Result<(), Infallible> {
        let (least, most) = repeat.count.range(scope);
        // With no count of its own, it may change by itself.
        let free = if least < most { self.rng.random_range(-1..=1) } else { 0 };
        let wanted = (rows.len() as i64 + free).min(most).max(least).max(0);
        for _ in 0..(wanted - rows.len() as i64).min(MOST_ADDED) {
            let copied = rows.iter().nth(self.rng.random_range(0..rows.len().max(1)));
            let mut row =
                copied.map_or_else(|| repeat.body.iter().map(blank).collect(), <[Value]>::to_vec);
            // An edge may not come twice, so a new one leads to the last vertex, which may be new too.
            if let (true, Some([_, (place, _)])) =
                (repeat.hints().is_graph, self.format.endpoints(repeat))
            {
                row[place] = Value::Number(i64::MAX);
            }
            let at = self.among(rows.len() + 1) * rows.width();
            rows.cells.splice(at..at, row);
        }
        while rows.len() as i64 > wanted {
            rows.remove([self.among(rows.len())]);
        }
        Ok(())
    }
}
