//! Commands that add things, and others that need them to be there.

use super::Checked;
use crate::format::doc::{Rows, Value};
use crate::format::model::{Arm, Effect, Item, Repeat};
use rustc_hash::FxHashMap;

/// The things that are there now, each named by the values of the command that added it.
#[derive(Default)]
pub struct Stock {
    pub things: Vec<Vec<Value>>,
    /// Where each stands in `things`.
    places: FxHashMap<Vec<Value>, Vec<usize>>,
}

impl Stock {
    /// Carries the command out, if it can be.
    pub fn apply(&mut self, effect: Effect, thing: &[Value]) -> bool {
        let place = match thing {
            [] => self.things.len().checked_sub(1),
            _ => self.places.get(thing).and_then(|places| places.last().copied()),
        };
        match (effect, place) {
            (Effect::AddsNew, Some(_)) | (Effect::Removes | Effect::Needs, None) => return false,
            (Effect::Needs, Some(_)) => {}
            (Effect::Removes, Some(place)) => self.remove(place),
            (Effect::Adds | Effect::AddsNew, _) => {
                self.places.entry(thing.into()).or_default().push(self.things.len());
                self.things.push(thing.into());
            }
        }
        true
    }

    fn remove(&mut self, place: usize) {
        let removed = self.things.swap_remove(place);
        self.replace_place(&removed, place, None);
        if let Some(moved) = self.things.get(place).cloned() {
            self.replace_place(&moved, self.things.len(), Some(place));
        }
    }

    fn replace_place(&mut self, thing: &[Value], old: usize, new: Option<usize>) {
        let places = self.places.get_mut(thing).expect("every thing has its places");
        places
            .swap_remove(places.iter().rposition(|&place| place == old).expect("and this is one"));
        places.extend(new);
    }
}

/// The repeat's commands with their place in a row, if any of them has an effect.
pub fn commands(repeat: &Repeat) -> Option<(usize, &[Arm])> {
    repeat.body.iter().enumerate().find_map(|(place, item)| match item {
        Item::Choice(arms) if arms.iter().any(|arm| arm.effect.is_some()) => {
            Some((place, &arms[..]))
        }
        _ => None,
    })
}

/// For each row, whether its command can be carried out, given each arm's effect.
pub fn possible(
    rows: &Rows,
    place: usize,
    effects: &[Option<Effect>],
) -> impl Iterator<Item = bool> {
    let mut stock = Stock::default();
    rows.iter().map(move |row| match &row[place] {
        Value::Arm(arm, values) => {
            effects[*arm as usize].is_none_or(|effect| stock.apply(effect, &values[1..]))
        }
        _ => true,
    })
}

fn impossible(repeat: &Repeat, rows: &Rows) -> Option<Vec<bool>> {
    let (place, arms) = commands(repeat)?;
    let effects: Vec<Option<Effect>> = arms.iter().map(|arm| arm.effect).collect();
    Some(possible(rows, place, &effects).map(|is_possible| !is_possible).collect())
}

pub fn check(repeat: &Repeat, rows: &Rows) -> Checked {
    match impossible(repeat, rows)
        .and_then(|rows| rows.iter().position(|&is_impossible| is_impossible))
    {
        Some(row) => Err((row, "this command needs what is not there, or adds what is".into())),
        None => Ok(()),
    }
}

pub fn mend(repeat: &Repeat, rows: &mut Rows) {
    if let Some(impossible) = impossible(repeat, rows) {
        rows.retain(|row, _| !impossible[row]);
    }
}
