//! Completes an outline once all its sentences are read: rows and names that were left out.

use super::formula::Term;
use super::outline::{Entry, Form, Outline, Slot};
use super::sentences::Sentence;
use super::token::{Token, Var};

/// A row with more values is described value by value, or is a list.
const WIDEST_ROW: usize = 5;

/// Rows that were counted and never described get one value.
pub fn complete(mut outline: Outline, sentences: &[Sentence]) -> Outline {
    fill_empty_rows(&mut outline, 1);
    adopt_names(&mut outline, sentences);
    mark_limited(&mut outline, sentences);
    outline
}

/// The outlines in which such rows have several values. Without names for these, a width that fits
/// the samples may be a coincidence, so only a pair, or the kind that starts a query, may have none.
pub fn with_wider_rows(outline: &Outline, sentences: &[Sentence]) -> Vec<Outline> {
    let (mut wider, mut with_a_kind): (Vec<Outline>, Vec<Outline>) = Default::default();
    for width in 1..=WIDEST_ROW {
        let mut own = outline.clone();
        let starts = fill_empty_rows(&mut own, width);
        if starts.is_empty() {
            break;
        }
        adopt_names(&mut own, sentences);
        mark_limited(&mut own, sentences);
        let names =
            starts.iter().flat_map(|&start| &own.entries[start..][..width]).filter_map(name_of);
        let names: Vec<&Var> = names.collect();
        if names.iter().any(|var| var.index.contains(',') || var.index == "ij") {
            // A name with two indices is that of a table.
            if let (1, [start]) = (width, &starts[..])
                && let Entry::Slot(slot) = &mut own.entries[*start]
            {
                slot.list = Some(None);
                wider.push(own);
            }
            break;
        }
        let are_all_named = names.len() == starts.len() * width;
        if width > 1 && (are_all_named || (width == 2 && names.is_empty())) {
            wider.push(own.clone());
        }
        if are_all_named && let Some(&last) = starts.last() {
            own.entries.insert(last, Entry::Slot(Slot::default()));
            with_a_kind.push(own);
        }
    }
    wider.extend(with_a_kind);
    wider
}

fn name_of(entry: &Entry) -> Option<&Var> {
    if let Entry::Slot(slot) = entry {
        slot.var.as_ref()
    } else {
        None
    }
}

/// Gives where each of these rows starts. Those of commands, or of the cases, stay empty.
fn fill_empty_rows(outline: &mut Outline, width: usize) -> Vec<usize> {
    let has_commands = outline.commands.iter().filter(|own| !own.slots.is_empty()).count() > 1;
    let (mut filled, mut sentence, mut at) = (Vec::new(), 0, 0);
    while at < outline.entries.len() {
        let is_last = at + 2 == outline.entries.len();
        let is_told_later = if is_last { has_commands } else { outline.has_cases && at == 2 };
        match &outline.entries[at..] {
            [Entry::Slot(slot), ..] => sentence = slot.sentence,
            [Entry::Open(_), Entry::Close, ..] if !is_told_later => {
                let described =
                    outline.last_described.take_if(|slot| is_last && slot.sentence >= sentence);
                let slot = described.unwrap_or(Slot { sentence: sentence + 1, ..Slot::default() });
                let row = vec![Entry::Slot(slot); width].into_iter().chain([Entry::EndOfLine]);
                outline.entries.splice(at + 1..at + 1, row);
                filled.push(at + 1);
            }
            _ => {}
        }
        at += 1;
    }
    filled
}

/// Gives each slot that has no name the first name after it that nothing else has.
fn adopt_names(outline: &mut Outline, sentences: &[Sentence]) {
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

fn mark_limited(outline: &mut Outline, sentences: &[Sentence]) {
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
