//! `adds`, `adds new`, `removes` and `needs`: commands that need what earlier ones added.
//!
//! These words stand after the commands, and not after the repeat whose rule they are.

use super::prelude::*;
use rustc_hash::FxHashMap;

pub const PHRASE: Phrase = Phrase { suggest, frequency: Frequency::Common, ..Phrase::RARE };

/// The longer phrase comes first.
pub const WORDS: [(&str, Effect); 4] = [
    ("adds new", Effect::AddsNew),
    ("adds", Effect::Adds),
    ("removes", Effect::Removes),
    ("needs", Effect::Needs),
];

/// One for each of the repeat's commands.
#[derive(Clone, Debug, PartialEq)]
pub struct Effects(pub Vec<Option<Effect>>);

/// One command adds, another removes, and those with no values may need something to be there.
fn suggest(subject: &Subject, _: &Clues) -> Vec<Rule> {
    let Subject::Rows { shape: RowShape::Commands { widths } } = subject else { return Vec::new() };
    let widths: Vec<usize> = widths.iter().flatten().copied().collect();
    let mut suggested: Vec<Rule> = Vec::new();
    for adder in (0..widths.len()).filter(|&adder| widths[adder] > 0) {
        let can_remove =
            |&other: &usize| other != adder && [0, widths[adder]].contains(&widths[other]);
        for remover in (0..widths.len()).filter(can_remove) {
            for of_others in [Some(Effect::Needs), None] {
                let mut effects: Vec<Option<Effect>> =
                    widths.iter().map(|&width| if width == 0 { of_others } else { None }).collect();
                (effects[adder], effects[remover]) = (Some(Effect::Adds), Some(Effect::Removes));
                suggested.push(Effects(effects).into());
            }
        }
    }
    suggested
}

/// The things that are there now, each named by the values of the command that added it.
#[derive(Default)]
pub struct Collection {
    /// With how often each is there, which is at least once.
    things: Vec<(Vec<Value>, usize)>,
    places: FxHashMap<Vec<Value>, usize>,
}

impl Collection {
    pub fn things(&self) -> &[(Vec<Value>, usize)] {
        &self.things
    }

    /// Carries the command out, if it can be. O(1).
    pub fn apply(&mut self, effect: Effect, thing: &[Value]) -> bool {
        let place = if thing.is_empty() {
            self.things.len().checked_sub(1)
        } else {
            self.places.get(thing).copied()
        };
        match (effect, place) {
            (Effect::AddsNew, Some(_)) | (Effect::Removes | Effect::Needs, None) => return false,
            (Effect::Needs, Some(_)) => {}
            (Effect::Removes, Some(place)) => self.remove(place),
            (Effect::Adds, Some(place)) => self.things[place].1 += 1,
            (Effect::Adds | Effect::AddsNew, None) => {
                self.places.insert(thing.into(), self.things.len());
                self.things.push((thing.into(), 1));
            }
        }
        true
    }

    fn remove(&mut self, place: usize) {
        self.things[place].1 -= 1;
        if self.things[place].1 == 0 {
            self.places.remove(&self.things.swap_remove(place).0);
            if let Some((moved, _)) = self.things.get(place) {
                self.places.insert(moved.clone(), place);
            }
        }
    }
}

impl Effects {
    /// The effect of a row's command, and the thing that it names.
    fn of<'a>(&self, row: &'a [Value]) -> Option<(Effect, &'a [Value])> {
        row.iter().find_map(|cell| match cell {
            Value::Command(command, values) => {
                Some(((*self.0.get(*command as usize)?)?, &values[1..]))
            }
            _ => None,
        })
    }

    fn are_possible(&self, rows: &Rows) -> impl Iterator<Item = bool> {
        let mut collection = Collection::default();
        rows.iter().map(move |row| {
            self.of(row).is_none_or(|(effect, thing)| collection.apply(effect, thing))
        })
    }
}

impl Meaning for Effects {
    fn text(&self, _: Names) -> String {
        String::new()
    }

    fn reach(&self) -> Reach {
        Reach::Rows
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        because(
            each_row(self.are_possible(rows)),
            "this command needs what is not there, or adds what is",
        )
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        wrong_rows(self.are_possible(rows))
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        // To name what is there is less likely by chance than to come after something.
        let bits = |(effect, thing): (Effect, &[Value])| match effect {
            Effect::Adds | Effect::AddsNew => 0.0,
            Effect::Removes | Effect::Needs if thing.is_empty() => 1.0,
            Effect::Removes | Effect::Needs => 3.0,
        };
        rows.iter().filter_map(|row| self.of(row)).map(bits).sum()
    }

    fn advise(&self, hints: &mut Hints) {
        hints.effects.clone_from(&self.0);
    }

    fn if_broken(&self, _: &str) -> Option<String> {
        Some("a command may come before what it needs was added".into())
    }
}
