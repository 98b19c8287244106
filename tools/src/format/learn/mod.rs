//! Makes a format from examples.
//!
//! First comes the simplest structure that fits them all, then the kind of each field, and then
//! every property that all of them show. A property that may be chance comes with a doubt.

mod bounds;
mod columns;
mod kinds;
mod knowledge;
mod names;
mod observe;
mod page;
mod properties;
mod rows;
mod shape;
mod structure;
#[cfg(test)]
mod tests;

pub use knowledge::{Knowledge, Risk};

use super::doc::Doc;
use anyhow::{ensure, Context, Result};
use page::Page;

pub struct Example {
    /// For messages.
    pub name: String,
    pub input: Vec<u8>,
    /// How many lines its answer has, if it has one.
    pub answer_lines: Option<usize>,
}

pub fn learn(examples: &[Example]) -> Result<Knowledge> {
    let mut examples: Vec<&Example> =
        examples.iter().filter(|example| !example.input.trim_ascii().is_empty()).collect();
    ensure!(!examples.is_empty(), "every example is empty");
    // A wrong guess fails soonest on a short example.
    examples.sort_by_key(|example| example.input.len());
    let pages: Vec<Page> = examples.iter().map(|example| Page::new(example)).collect();
    let mut format = kinds::loose_format(&structure::find(&pages)?, &pages);
    drop(pages);

    let parse = |example: &&Example| {
        format.parse(&example.input).with_context(|| format!("no format fits {}", example.name))
    };
    let docs: Vec<Doc> = examples.iter().map(parse).collect::<Result<_>>()?;
    let answer_lines: Vec<Option<usize>> =
        examples.iter().map(|example| example.answer_lines).collect();
    properties::mark_cases(&mut format, &docs, &answer_lines);
    let seen = observe::all(&format, &docs);
    let mut knowledge = Knowledge::of(format.clone());
    bounds::infer(&mut knowledge, &format, &seen);
    properties::infer(&mut knowledge, &format, &seen, &docs);
    knowledge.rename(&names::choose(&knowledge.format(&[])));
    Ok(knowledge)
}
