//! Makes a format from samples. docs/learning.md has a worked example.
//!
//! There is one measure: the bits to write a format, plus the bits to write the samples given
//! that format. The samples `3 / 4 9 2` and `2 / 7 7` are shortest as `n  a[n]`, where the length
//! of a line costs nothing. Each bound and rule is kept, and trusted, by the bits that it saves.

mod bounds;
mod coding;
mod exceptions;
mod guesses;
mod layouts;
mod model;
mod moves;
mod names;
mod observe;
mod priors;
mod sample;
#[cfg(test)]
mod tests;
mod typing;

pub use model::{Model, Risk, Source};
pub use sample::Sample;

pub(crate) use guesses::{complete, Stated};
pub(crate) use typing::with_kinds;

use crate::format::{Constraint, Format, Owner, Rule};
use anyhow::{bail, ensure, Result};

/// So many of the best layouts are weighed again, with the rules that each would have.
const FINALISTS: usize = 4;
/// Beyond so many bytes of samples, the layout is never in doubt, and weighing takes long.
const MOST_BYTES_FOR_FINALISTS: usize = 1 << 16;

/// `counts_cases` says whether the first number counts independent cases, if that is known.
pub fn learn(samples: &[Sample], counts_cases: Option<bool>) -> Result<Model> {
    let is_small =
        samples.iter().map(|sample| sample.input.len()).sum::<usize>() <= MOST_BYTES_FOR_FINALISTS;
    let mut finalists: Vec<(f64, Model)> = Vec::new();
    let mut first_error: Option<anyhow::Error> = None;
    for (layout, bits) in layouts(samples, counts_cases)? {
        if finalists.len() == if is_small { FINALISTS } else { 1 } {
            break;
        }
        match with_kinds(layout, samples, counts_cases) {
            Ok(layout) => {
                let model = complete(layout, Stated::default(), samples);
                finalists.push((bits - model.bits_saved_by_rows, model));
            }
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    match (finalists.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)), first_error) {
        (Some((_, model)), _) => Ok(model.renamed(names::choose)),
        (None, Some(error)) => Err(error),
        (None, None) => bail!("no format fits the samples"),
    }
}

/// The layouts that fit all the samples, each with its bits, the best first. Their fields have no
/// names or kinds yet.
pub fn layouts(samples: &[Sample], counts_cases: Option<bool>) -> Result<Vec<(Format, f64)>> {
    let mut samples: Vec<&Sample> = samples.iter().filter(|sample| !sample.is_empty()).collect();
    ensure!(!samples.is_empty(), "every example is empty");
    // A wrong guess fails soonest on a short sample.
    samples.sort_by_key(|sample| sample.input.len());
    layouts::search(&samples, counts_cases)
}

/// Gives a name to each field that has none, or has one that an earlier field hides or a format reserves.
pub(crate) fn name_fields(format: &mut Format) {
    let places = format.places();
    for id in 0..places.len() {
        let name = &format.fields[id].name;
        let hides_another = (0..id).any(|other| {
            format.fields[other].name == *name && places[other].is_seen_from(&places[id])
        });
        if name == "i" || hides_another || name.starts_with(|c: char| c.is_ascii_digit()) {
            format.fields[id].name.clear();
        }
    }
    for (name, field) in names::choose(format).into_iter().zip(&mut format.fields) {
        field.name = name;
    }
}

/// The layout of a sample whose first line is known to count its cases, if one fits.
pub fn layout_of_cases(sample: &Sample) -> Option<Format> {
    let (layout, _) = layouts(std::slice::from_ref(sample), Some(true)).ok()?.into_iter().next()?;
    layout.repeats().first()?;
    let layout = layout.with([&Constraint::Rule(Owner::Rows(0), Rule::Cases)]);
    layout.case_count().map(|_| layout)
}
