//! Gathers what the samples show of each field: its values, and which earlier fields bound it.

use crate::format::expr::{Expr, FieldId, Scope};
use crate::format::walk::Visitor;
use crate::format::{Format, ParsedInput, Value};
use std::borrow::Cow;

/// The bits of a field are worked out from so many of its values. All of them are checked.
pub const KEPT: usize = 200;
/// A field is compared with so many of the numbers before it, and with those of the first line.
const NEAR: usize = 5;
const FIRST_LINE: usize = 3;

pub struct Observed {
    pub count: usize,
    pub first: Vec<Value>,
    /// Of its numbers and its texts' lengths.
    pub least: i64,
    pub most: i64,
    pub has_texts: bool,
    /// The letters of its texts, in the order in which they came.
    pub letters: Vec<u8>,
    is_letter: [bool; 256],
    pub others: Vec<Compared>,
}

/// How a field's values stand to an earlier field, or to the row's number.
pub struct Compared {
    pub other: Expr,
    /// Its value beside each of the first values.
    pub values: Vec<i64>,
    /// The least and the most by which the field is above it.
    pub least_gap: i64,
    pub most_gap: i64,
}

pub fn all(format: &Format, inputs: &[ParsedInput]) -> Vec<Observed> {
    let places = format.places();
    let blank = |id: FieldId| {
        let mut earlier: Vec<FieldId> =
            (0..id).filter(|&other| places[other].is_seen_from(&places[id])).collect();
        if earlier.len() > FIRST_LINE + NEAR {
            earlier.drain(FIRST_LINE..earlier.len() - NEAR);
        }
        let mut others: Vec<Expr> = earlier.into_iter().rev().map(Expr::Field).collect();
        if !places[id].repeats.is_empty() {
            others.push(Expr::Index);
        }
        let compared = |other: Expr| Compared {
            other,
            values: Vec::new(),
            least_gap: i64::MAX,
            most_gap: i64::MIN,
        };
        Observed {
            count: 0,
            first: Vec::new(),
            least: i64::MAX,
            most: i64::MIN,
            has_texts: false,
            letters: Vec::new(),
            is_letter: [false; 256],
            others: others.into_iter().map(compared).collect(),
        }
    };
    let mut observer = Observer((0..format.fields.len()).map(blank).collect());
    for input in inputs {
        format.visit(input, &mut observer);
    }
    observer.0
}

struct Observer(Vec<Observed>);

impl Visitor<'_> for Observer {
    fn field(&mut self, id: FieldId, value: &Value, scope: &Scope) {
        let (seen, number) = (&mut self.0[id], value.number());
        let is_kept = seen.count < KEPT;
        seen.count += 1;
        (seen.least, seen.most) = (seen.least.min(number), seen.most.max(number));
        if is_kept {
            seen.first.push(value.clone());
        }
        if let Value::Text(text) = value {
            seen.has_texts = true;
            for &letter in text {
                if !std::mem::replace(&mut seen.is_letter[usize::from(letter)], true) {
                    seen.letters.push(letter);
                }
            }
        }
        for compared in &mut seen.others {
            let other = compared.other.eval(scope);
            let gap = number.saturating_sub(other);
            (compared.least_gap, compared.most_gap) =
                (compared.least_gap.min(gap), compared.most_gap.max(gap));
            if is_kept {
                compared.values.push(other);
            }
        }
    }
}

impl Observed {
    pub fn numbers(&self) -> impl Iterator<Item = i64> + Clone {
        self.first.iter().map(Value::number)
    }

    /// Its first values as they were written.
    pub fn tokens(&self) -> Vec<Cow<'_, [u8]>> {
        fn token(value: &Value) -> Cow<'_, [u8]> {
            match value {
                Value::Text(text) => Cow::Borrowed(&text[..]),
                number => Cow::Owned(number.number().to_string().into_bytes()),
            }
        }
        self.first.iter().map(token).collect()
    }
}
