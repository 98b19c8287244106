//! Completes an outline once all its sentences are read: rows and names that were left out.

use super::formula::Term;
use super::outline::{Entry, Form, Outline, Slot};
use super::sentences::Sentence;
use super::token::{Token, Var};

/// Rows that were counted and never described hold one value, unless they are commands.
pub fn fill_empty_rows(outline: &mut Outline) {
    let last = outline.slots().next_back().map_or(0, |slot| slot.sentence);
    if let [.., Entry::Open(_), Entry::Close] = outline.entries[..]
        && outline.commands.iter().filter(|command| !command.slots.is_empty()).count() < 2
    {
        let at = outline.entries.len() - 1;
        let described = outline.last_described.take().filter(|slot| slot.sentence >= last);
        let slot = described.unwrap_or(Slot { sentence: last + 1, ..Slot::default() });
        outline.entries.splice(at..at, [Entry::Slot(slot), Entry::EndOfLine]);
    }
}

/// Gives each slot that has no name the first name after it that nothing else has.
pub fn adopt_names(outline: &mut Outline, sentences: &[Sentence]) {
    for index in 0..outline.entries.len() {
        let Entry::Slot(Slot { var: None, sentence, at, form, list, .. }) = &outline.entries[index]
        else {
            continue;
        };
        let mut later = sentences.iter().enumerate().skip(*sentence).flat_map(|(number, later)| {
            let compared: Vec<Var> = later
                .chains()
                .flat_map(|chain| chain.groups.concat())
                .flat_map(|term| term.vars().into_iter().cloned().collect::<Vec<Var>>())
                .collect();
            let vars = later
                .tokens
                .iter()
                .skip(if number == *sentence { *at } else { 0 })
                .filter_map(Token::var);
            vars.filter(move |var| {
                compared.contains(var)
                    || (list.is_some() || *form == Form::Text) && !var.index.is_empty()
            })
        });
        let found = later
            .find(|var| {
                let is_a_length =
                    outline.slots().any(|slot| slot.len == Some(Term::Var((*var).clone())));
                !outline.declares(var)
                    && !is_a_length
                    && !var.is_running_letter()
                    && !is_a_product(var, outline)
            })
            .cloned();
        if let Entry::Slot(slot) = &mut outline.entries[index] {
            slot.var = found;
        }
    }
}

pub fn mark_limited(outline: &mut Outline, sentences: &[Sentence]) {
    let limited: Vec<&Var> = sentences
        .iter()
        .flat_map(Sentence::chains)
        .flat_map(|chain| chain.groups.iter().flatten())
        .flat_map(Term::vars)
        .collect();
    for entry in &mut outline.entries {
        if let Entry::Slot(slot) = entry {
            slot.is_limited =
                slot.var.as_ref().is_some_and(|own| limited.iter().any(|var| var.base == own.base));
        }
    }
}

/// `nm`, where n and m are known.
fn is_a_product(var: &Var, outline: &Outline) -> bool {
    var.base.chars().all(|letter| outline.declares(&Var::plain(&letter.to_string())))
}
