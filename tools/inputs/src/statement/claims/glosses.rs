//! The words that say what a value means, as "the number of towns". Later sentences find a field by them.

use super::Reader;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::FieldId;
use crate::format::Rule;
use crate::statement::grammar::{Node, Sense};
use crate::statement::token::Token;
use std::ops::Range;

/// These say nothing of which value is meant.
const EMPTY_WORDS: &str =
    "the a an in all each every both any these those this given input two ith no its their not";
/// A gloss with one of these says that its number is the length of a text.
const LENGTHS: [&str; 9] =
    ["length", "size", "column", "width", "character", "letter", "digit", "dimension", "symbol"];

impl Reader<'_> {
    /// In the singular, so that "the towns" finds "the number of each town".
    pub(super) fn stems(&self, span: Range<usize>) -> Vec<String> {
        let stem = |token: &Token| match token {
            Token::Word(word) if !token.is_any(EMPTY_WORDS) => {
                Some(match word.strip_suffix("ies") {
                    Some(start) => format!("{start}y"),
                    None => word.trim_end_matches('s').into(),
                })
            }
            _ => None,
        };
        self.sentence.tokens[span].iter().filter_map(stem).collect()
    }

    /// `None` if a word of it, as in "the elements of the permutation", names a rule that is not kept.
    pub(super) fn gloss(&mut self, fields: &[FieldId], gloss: &Node) -> Option<()> {
        self.note_gloss(fields, gloss);
        let says_parents = gloss.has(Sense::Is(vec!["tree".into()]));
        if let (true, Some(parents)) = (says_parents, self.parents_among(fields)) {
            self.impose(parents);
        }
        // What is said of a list must hold of that list, but other values only refer to one.
        let has_a_list = fields.iter().any(|&id| self.layout.slots[id].list.is_some());
        let keeps = |constraint: &Constraint, name: &str| match (name, constraint) {
            (
                "permutation",
                Constraint::Rule(Owner::Field(id), Rule::Permutation | Rule::Distinct),
            )
            | ("prime", Constraint::Rule(Owner::Field(id), Rule::Prime)) => {
                fields.contains(id) || !has_a_list
            }
            ("tree", Constraint::AtMost(id, bound)) => {
                bound.has_index() && (fields.contains(id) || !has_a_list)
            }
            ("tree", Constraint::Rule(_, Rule::Tree | Rule::Parents(_))) => true,
            _ => false,
        };
        let is_kept = |word: &Node| match &word.sense {
            Sense::Is(names) => {
                self.known.iter().chain(&self.reading.constraints).any(|own| keeps(own, &names[0]))
            }
            _ => true,
        };
        gloss.parts.iter().all(|word| is_kept(word)).then_some(())
    }

    pub(super) fn note_gloss(&mut self, fields: &[FieldId], gloss: &Node) {
        let parts = self.parts_of(gloss);
        // After "n (n ≤ 9) and k (k ≤ 9)", a gloss in two parts has one for each of them.
        let slots = &self.layout.slots;
        let is_waiting = |id: FieldId| {
            slots[id].sentence == self.index
                && slots[id].at < gloss.span.start
                && !self.notes[id].has_a_gloss
        };
        let waiting = self.fields_where(is_waiting);
        let is_for_all = waiting.len() == parts.len() && waiting.ends_with(fields);
        let fields = if is_for_all && gloss.sense == Sense::Gloss { &waiting } else { fields };
        let whole = parts.concat();
        if whole.iter().any(|word| LENGTHS.contains(&&**word)) {
            self.reading.measured.extend(fields);
        }
        for (place, &id) in fields.iter().enumerate() {
            let own = if parts.len() == fields.len() { &parts[place] } else { &whole };
            self.notes[id].gloss.extend_from_slice(own);
            self.notes[id].has_a_gloss |= gloss.sense == Sense::Gloss;
        }
    }

    /// The stems of each part. "The number of towns and the budget" has two parts.
    /// In "the results of the first and second race", each of the two is a result.
    fn parts_of(&self, gloss: &Node) -> Vec<Vec<String>> {
        let is_cut = |&at: &usize| {
            self.sentence.tokens[at].is(',') || self.sentence.tokens[at].is_any("and")
        };
        let (mut parts, mut start) = (Vec::<Vec<String>>::new(), gloss.span.start);
        for cut in gloss.span.clone().filter(is_cut).chain([gloss.span.end]) {
            parts.extend(Some(self.stems(start..cut)).filter(|part| !part.is_empty()));
            start = cut + 1;
        }
        let words = &self.sentence.tokens[gloss.span.clone()];
        let head = words.iter().position(|own| own.is_any("of")).and_then(|of| words[..of].last());
        if let Some(Token::Word(plural)) = head
            && plural.ends_with('s')
            && parts.iter().skip(1).all(|part| !part.contains(&"of".into()))
        {
            let head = self.stems(gloss.span.clone()).into_iter().take_while(|word| word != "of");
            let head: Vec<String> = head.collect();
            for part in parts.iter_mut().skip(1) {
                *part = [&head[..], part].concat();
            }
        }
        parts
    }
}
