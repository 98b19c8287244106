//! `sorted`, `increasing`, `non-increasing` and `decreasing`: the order of a column.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &WORDS,
    read: |word, line, site| {
        let at = WORDS.iter().position(|own| *own == word).expect("it is an opener");
        site.give(line, |subject| !subject.is_rows(), ORDERS[at])
    },
    suggest: |subject, _| {
        ORDERS.iter().flat_map(|&own| suggest_if(subject.is_integer(), own)).collect()
    },
    frequency: Frequency::Occasional,
};

const WORDS: [&str; 4] = ["increasing", "decreasing", "sorted", "non-increasing"];
const ORDERS: [Order; 4] = [INCREASING, DECREASING, SORTED, NON_INCREASING];

pub const INCREASING: Order = Order { is_rising: true, is_strict: true };
pub const DECREASING: Order = Order { is_rising: false, is_strict: true };
pub const SORTED: Order = Order { is_rising: true, is_strict: false };
pub const NON_INCREASING: Order = Order { is_rising: false, is_strict: false };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub is_rising: bool,
    pub is_strict: bool,
}

impl Order {
    fn are_in_place(self, rows: &Rows) -> impl Iterator<Item = bool> {
        let is_in_order = move |pair: &[Value]| {
            if pair[0] == pair[1] {
                !self.is_strict
            } else {
                (pair[0] < pair[1]) == self.is_rising
            }
        };
        [true].into_iter().chain(rows.cells.windows(2).map(is_in_order))
    }

    /// Pushes sorted numbers apart: onwards, and then back from the far bound.
    fn separate(self, rows: &mut Rows, context: &Context) {
        let forwards: Vec<usize> = (0..rows.len()).collect();
        let backwards: Vec<usize> = forwards.iter().rev().copied().collect();
        for (path, goes_up) in [(forwards, self.is_rising), (backwards, !self.is_rising)] {
            for pair in path.windows(2) {
                let (before, own) = (rows.cells[pair[0]].number(), rows.cells[pair[1]].number());
                let (low, high) = context.bounds[pair[1]];
                let moved = if goes_up && own <= before {
                    (context.first_allowed)(before.saturating_add(1).min(high), high)
                } else if !goes_up && own >= before {
                    (context.first_allowed)(before.saturating_sub(1).max(low), low)
                } else {
                    None
                };
                rows.cells[pair[1]] = Value::Number(moved.unwrap_or(own));
            }
        }
    }
}

impl Meaning for Order {
    fn text(&self, _: Names) -> String {
        WORDS[ORDERS.iter().position(|own| own == self).expect("each order is listed")].into()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(self.are_in_place(rows))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        rows.cells.sort_unstable();
        if !self.is_rising {
            rows.cells.reverse();
        }
        if self.is_strict && matches!(rows.cells[0], Value::Number(_)) {
            self.separate(rows, context);
        }
        wrong_rows(self.are_in_place(rows))
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        // One of all the arrangements of these values is in order.
        let factorial =
            |count: usize| (2..=count).map(|factor| (factor as f64).log2()).sum::<f64>();
        let of_ties: f64 = rows.cells.chunk_by(|a, b| a == b).map(|run| factorial(run.len())).sum();
        let of_distinctness =
            if self.is_strict { Rule::Distinct.bits_saved(rows, context) } else { 0.0 };
        factorial(rows.len()) - of_ties + of_distinctness
    }

    fn advise(&self, hints: &mut Hints) {
        hints.is_ordered = true;
        hints.is_distinct |= self.is_strict;
    }

    fn implies(&self) -> Vec<Rule> {
        if !self.is_strict {
            return Vec::new();
        }
        vec![Order { is_strict: false, ..*self }.into(), Rule::Distinct]
    }

    fn if_broken(&self, field: &str) -> Option<String> {
        if self.is_strict {
            Rule::Distinct.if_broken(field)
        } else {
            Some(format!("{field} may be in any order"))
        }
    }
}
