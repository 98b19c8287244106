//! Limits and rules that are given in words, and the fields that such words are about.

mod graphs;
mod limits;
mod rules;

pub use graphs::graph_rules;
pub use limits::membership;

use super::binder::{Binder, Understood};
use super::token::Token;
use crate::format::{FieldId, Format};

/// A phrase is about a name that is brought in within so many tokens after it.
const REACH_OF_A_PHRASE: usize = 12;

pub struct Clause<'a> {
    pub binder: Binder<'a>,
    pub sentence: usize,
    pub tokens: &'a [Token],
    /// Where it starts in its sentence.
    pub start: usize,
}

/// `None` if no phrase of the clause is understood.
pub fn read(clause: &Clause) -> Understood {
    let parts = [
        clause.limits(),
        clause.signs(),
        clause.rules(),
        clause.distinctness(),
        clause.permutation(),
        clause.existence(),
        clause.divisibility(),
        clause.alternatives(),
        clause.equal_lengths(),
        clause.needed_command(),
    ];
    parts.into_iter().flatten().reduce(|all, more| [all, more].concat())
}

impl Clause<'_> {
    fn format(&self) -> &Format {
        self.binder.format
    }

    /// The fields that some tokens name.
    fn named_in(&self, tokens: &[Token]) -> Vec<FieldId> {
        let mut ids: Vec<FieldId> = tokens
            .iter()
            .filter_map(Token::var)
            .flat_map(|var| self.binder.fields_of(var))
            .collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The fields of the latest sentence that brought any in.
    fn latest(&self) -> Vec<FieldId> {
        let slots = self.binder.slots;
        let latest =
            slots.iter().map(|slot| slot.sentence).filter(|&own| own <= self.sentence).max();
        (0..slots.len())
            .filter(|&id| {
                Some(slots[id].sentence) == latest && !self.format().fields[id].name.is_empty()
            })
            .collect()
    }

    /// What a phrase at `at` is about: the fields that `suit` and are brought in right after it or
    /// are named, or else the latest that suit.
    fn subjects(&self, at: usize, suit: impl Fn(FieldId) -> bool) -> Vec<FieldId> {
        let slots = self.binder.slots;
        let follows = |&id: &FieldId| {
            slots[id].sentence == self.sentence
                && (self.start + at..self.start + at + REACH_OF_A_PHRASE).contains(&slots[id].at)
        };
        let earlier = (0..slots.len()).rfind(|&id| suit(id) && slots[id].sentence <= self.sentence);
        let choices = [
            (0..slots.len()).filter(follows).collect(),
            self.named_in(&self.tokens[..at]),
            self.named_in(self.tokens),
            self.latest(),
            Vec::from_iter(earlier),
        ];
        let suited = choices.into_iter().map(|ids: Vec<FieldId>| {
            ids.into_iter().filter(|&id| suit(id)).collect::<Vec<FieldId>>()
        });
        suited.into_iter().find(|ids| !ids.is_empty()).unwrap_or_default()
    }

    /// In "n integers from 1 to 9", n is only the count.
    fn is_count_of_latest(&self, id: FieldId) -> bool {
        let slots = self.binder.slots;
        slots[id].sentence < self.sentence
            && slots.iter().any(|slot| slot.sentence == self.sentence)
    }
}
