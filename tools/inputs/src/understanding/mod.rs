//! What a statement and the samples together say of the input.

#[cfg(test)]
mod corpus;
mod strays;

pub use strays::objections;

use crate::format::constraint::Constraint;
use crate::format::{Expr, Kind};
use crate::learn::{self, Model, Sample, Source, Stated};
use crate::statement::{Layout, Reading, Statement};

/// A statement's names are tried on so many of the learned layouts.
const LAYOUTS_TO_NAME: usize = 40;

pub struct Understanding {
    pub model: Model,
    /// Whether the statement accounts for every field, and whether it speaks of several cases.
    pub is_layout_read: bool,
    pub has_cases: bool,
    /// The clauses that were not understood, or that the format does not keep.
    pub unread: Vec<String>,
    /// The bounds, lengths and alphabets that the page does not give, and that come from the samples.
    pub guessed: Vec<Constraint>,
    /// What the statement seems to say, each with the index of a sample that breaks it.
    pub dropped: Vec<(String, usize)>,
    /// What holds instead, if a formula that copying has flattened was meant as it looks.
    pub literal: Vec<Constraint>,
}

impl Understanding {
    /// `None` if the statement gives no layout, and no constraint on a learned one. `counts_cases`
    /// says whether the first number counts independent cases, if that is known.
    pub fn of(
        statement: &Statement,
        samples: &[Sample],
        counts_cases: Option<bool>,
    ) -> Option<Understanding> {
        let (layout, reading) = read(statement, samples, counts_cases)?;
        let literal = statement.literal.as_ref().and_then(|own| read(own, samples, counts_cases));
        let literal = literal.filter(|(own, _)| own.slots.len() == layout.slots.len());
        let mut literal = literal.map_or(Vec::new(), |(_, own)| own.constraints);
        literal.retain(|own| !reading.constraints.contains(own));
        let quoted = statement.quoted_letters();
        let stated = Stated {
            constraints: reading.constraints.clone(),
            presumed: reading.presumed.clone(),
            quoted_letters: quoted.clone(),
            stance: Some(&|rule| statement.stance(rule, &reading.unread)),
        };
        let mut guessed = unstated_kinds(&layout, &reading);
        let model = learn::complete(layout.format, stated, samples);
        let format = model.strict();
        for (constraint, source) in model.constraints() {
            let is_on_the_page = match constraint {
                Constraint::AtLeast(id, _) | Constraint::AtMost(id, _) => {
                    format.fields[*id].is_text() && format.fields[*id].high == Expr::Number(1)
                }
                Constraint::Letters(_, shown) => {
                    shown.len() > 1 && shown.iter().all(|own| quoted.contains(own))
                }
                _ => false,
            };
            if *source == Source::Guess
                && !matches!(constraint, Constraint::Rule(..))
                && !is_on_the_page
            {
                guessed.push(constraint.clone());
            }
        }
        let shown = |(rule, sample): &(Constraint, usize)| (format.show_constraint(rule), *sample);
        let mut dropped: Vec<(String, usize)> = Vec::new();
        for own in reading.dropped.iter().map(shown) {
            if !dropped.contains(&own) {
                dropped.push(own);
            }
        }
        Some(Understanding {
            is_layout_read: layout.is_read,
            has_cases: layout.has_cases,
            unread: reading.unread.clone(),
            guessed,
            dropped,
            literal,
            model,
        })
    }
}

fn read(
    statement: &Statement,
    samples: &[Sample],
    counts_cases: Option<bool>,
) -> Option<(Layout, Reading)> {
    if !statement.describes_the_input() {
        return None;
    }
    let inputs: Vec<&[u8]> = samples.iter().map(|sample| &sample.input[..]).collect();
    let typed_as = |mut layout: Layout, counts_cases: Option<bool>| {
        let counts_cases = if layout.has_cases { Some(true) } else { counts_cases };
        layout.format = learn::with_kinds(layout.format, samples, counts_cases).ok()?;
        layout.free_chance_lengths();
        learn::name_fields(&mut layout.format);
        Some(layout)
    };
    let typed = |layout: Layout| typed_as(layout, counts_cases);
    let own = statement.own_layout(&inputs);
    let layout = own.clone().and_then(typed).or_else(|| {
        let mut learned = learn::layouts(samples, counts_cases).ok()?;
        learned.truncate(LAYOUTS_TO_NAME);
        typed(statement.best_layout(learned, &inputs)?)
    })?;
    let reading = statement.constraints(&layout, &inputs);
    // A text of the samples may have its length by chance. The page has the last word, if all of it is read.
    if let Some(apart) = layout.with_lengths_apart(&reading.measured)
        && let reading = statement.constraints(&apart, &inputs)
        && reading.unread.is_empty()
        && reading.limits_each_text_of(&apart.format)
    {
        return Some((apart, reading));
    }
    // Rows with an answer each look like cases, unless the page holds them against each other.
    if !reading.unread.is_empty()
        && (layout.format.cases().is_some() && !layout.has_cases && counts_cases.is_none())
        && let Some(rows) = own.and_then(|own| typed_as(own, Some(false)))
        && let as_rows = statement.constraints(&rows, &inputs)
        && as_rows.unread.len() < reading.unread.len()
    {
        return Some((rows, as_rows));
    }
    if reading.constraints.is_empty() && !layout.is_read {
        return None;
    }
    Some((layout, reading))
}

/// What the samples have given a field along with its kind: a length, or the words that it may be.
fn unstated_kinds(layout: &Layout, reading: &Reading) -> Vec<Constraint> {
    let mut unstated: Vec<Constraint> = Vec::new();
    for (id, (field, place)) in layout.format.fields.iter().zip(layout.format.places()).enumerate()
    {
        if let Some(len) = field.exact_len().filter(|&len| *len != Expr::Number(1)) {
            let bound = Constraint::AtMost(id, len.clone());
            if !reading.constraints.contains(&bound)
                && !len.fields().any(|own| reading.measured.contains(&own))
            {
                unstated.push(bound);
            }
        }
        let has_words = matches!(field.kind, Kind::Word(_)) && place.command != Some(id);
        if has_words && reading.words.iter().all(|own| own.0 != id) {
            unstated.push(Constraint::Letters(id, Vec::new()));
        }
    }
    unstated
}
