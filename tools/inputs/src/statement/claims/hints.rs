//! What a clause that was not understood probably asks.
//!
//! "All laptops have different prices" stays a doubt if no field is known to be the price. But inputs
//! in which the latest columns are distinct are valid more often than others. So that rule is
//! guessed, if the samples keep it.

use super::letters::spelled;
use super::Reader;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, FieldId};
use crate::format::rule::Subject;
use crate::format::rules::{graph::has_edges, has::Has, once::Once, some::AtLeastOne};
use crate::format::{Format, Kind, Rule};
use crate::statement::grammar::{self, Node, Sense};
use crate::statement::sentences::Section;
use crate::statement::token::Token;
use std::ops::Range;

/// In a larger alphabet, no letter is likely to be a mark that must occur.
const MOST_MARKS: usize = 5;

impl Reader<'_> {
    pub(super) fn follow_hints(&mut self, clause: Range<usize>) {
        let hints = grammar::parse("HINTS", &self.sentence.tokens[clause.clone()]);
        for hint in &hints.parts {
            // Of each list of rivals, the first that the samples keep is taken.
            for rivals in self.hinted(hint, &clause) {
                let is_possible =
                    |own: &Constraint| self.breaker(std::slice::from_ref(own)).is_none();
                self.reading.presumed.extend(rivals.into_iter().find(is_possible));
            }
        }
    }

    fn hinted(&self, hint: &Node, clause: &Range<usize>) -> Vec<Vec<Constraint>> {
        let Sense::Is(names) = &hint.sense else { return self.needed_values(hint, clause) };
        if names[0] == "parents" {
            return Vec::from_iter(self.parents_among(&self.fields_where(|_| true)));
        }
        let (columns, are_meant) = self.near(clause, |id| self.binder.is_in_rows(id));
        let rivals = |owner: Owner, subject: Subject| -> Vec<Constraint> {
            let rules = names.iter().filter_map(|name| Format::read_rule(name, subject.clone()));
            rules.map(|rule| Constraint::Rule(owner, rule)).collect()
        };
        let on_field = |id: FieldId| rivals(Owner::Field(id), self.bounded.subject_of_field(id));
        let Some(&first) = columns.first() else { return Vec::new() };
        if !names.iter().any(|name| name == "distinct") {
            return vec![on_field(first)];
        }
        let rows = self.bounded.repeats()
            [*self.binder.places[first].repeats.last().expect("it is in rows")];
        let subject = self.bounded.subject_of_rows(rows);
        if are_meant || rows.body.len() == 1 {
            columns.into_iter().map(on_field).collect()
        } else if has_edges(&subject) {
            vec![rivals(Owner::Rows(rows.id), subject)]
        } else if let Some(place) = self.tuple(columns.clone()).filter(|own| own.fields.len() > 1) {
            Vec::from_iter(self.binder.distinct_rows(&place.fields))
        } else {
            columns.into_iter().map(on_field).collect()
        }
    }

    /// After "at least one" or "exactly one": some commands, letters or numbers that are not the least.
    fn needed_values(&self, hint: &Node, clause: &Range<usize>) -> Vec<Vec<Constraint>> {
        let (fields, places) = (&self.bounded.fields, self.binder.places);
        let on = |id: FieldId, rule: Rule| vec![Constraint::Rule(Owner::Field(id), rule)];
        if hint.has(Sense::Command) {
            let words = self.fields_where(|id| places[id].command == Some(id));
            return words.into_iter().map(|id| on(id, Rule::Occurs)).collect();
        }
        let marks = |id: FieldId| self.letters_shown(id);
        let has_marks = |id: FieldId| (2..=MOST_MARKS).contains(&marks(id).len());
        let named: Vec<String> = hint.parts.iter().flat_map(|part| spelled(part)).collect();
        if let Some(&id) = self
            .near(clause, |id| has_marks(id) || (fields[id].is_text() && !named.is_empty()))
            .0
            .first()
        {
            let is_meant =
                |letter: &u8| named.is_empty() || named.contains(&char::from(*letter).into());
            let rule = |letter: u8| {
                if hint.sense == Sense::Once {
                    Once(letter).into()
                } else {
                    Has(letter).into()
                }
            };
            return marks(id)
                .into_iter()
                .filter(is_meant)
                .map(|letter| on(id, rule(letter)))
                .collect();
        }
        let may_be_nothing = |id: FieldId| {
            fields[id].kind == Kind::Integer
                && self.binder.is_in_rows(id)
                && fields[id].low.constant() == Some(0)
        };
        let columns = self
            .near(clause, may_be_nothing)
            .0
            .into_iter()
            .take(usize::from(hint.sense == Sense::Some));
        columns
            .map(|id| on(id, AtLeastOne(Comparison::Greater, fields[id].low.clone()).into()))
            .collect()
    }

    /// The fields that suit, of those that the clause names or describes, or else of the latest ones.
    /// With whether the clause points at them.
    fn near(&self, clause: &Range<usize>, suits: impl Fn(FieldId) -> bool) -> (Vec<FieldId>, bool) {
        let (tokens, words) = (&self.sentence.tokens[clause.clone()], self.stems(clause.clone()));
        let named: Vec<FieldId> = tokens
            .iter()
            .filter_map(Token::var)
            .flat_map(|var| self.binder.fields_of(var))
            .collect();
        let is_described =
            |id: FieldId| self.notes[id].gloss.first().is_some_and(|word| words.contains(word));
        let mut meant = self.fields_where(|id| suits(id) && named.contains(&id));
        if meant.is_empty() {
            meant = self.fields_where(|id| suits(id) && is_described(id));
        }
        match meant[..] {
            [_] => (meant, true),
            [] if self.sentence.section == Section::Input => (self.latest_where(suits), false),
            [] => (self.fields_where(suits), false),
            _ => (meant, false),
        }
    }
}
