//! Reads a problem's page: what a valid input is, its samples, its limits, and how answers compare.
//!
//! ```text
//! The first line has n (1 ≤ n ≤ 2⋅105).          n: 1..2e5
//! The second has n distinct integers ai≤109.     a[n]: ..1e9 distinct
//! ```
//!
//! The `page` becomes sentences, and those an outline of the input. The samples choose among its
//! readings, which gives a `Layout`. Then the `claims` are tied to its fields. All the English is in
//! the `grammar`.

mod align;
mod answers;
mod binder;
mod claims;
mod commands;
mod completion;
mod diagram;
mod formula;
mod grammar;
mod kinds;
mod layout;
mod lexer;
mod limit;
mod line_ends;
mod outline;
mod page;
mod prose;
mod sentences;
mod signs;
mod stance;
#[cfg(test)]
mod tests;
mod token;

pub use answers::Judging;
pub use limit::read as read_limit;
pub use page::{decode, is_html};

pub(crate) use claims::Reading;
pub(crate) use layout::Layout;

use crate::format::Format;
use anyhow::{ensure, Result};
use outline::Outline;
use page::{Page, Prose, Restoring};
use prose::Names;
use sentences::{Section, Sentence};
use std::collections::BTreeSet;
use token::{has, Token};

/// A saved page with its scripts has less.
pub const MOST_BYTES: usize = 4 << 20;
/// A bit of the learner's weighs as much as this part of a misplaced name.
const BITS_FOR_A_MISFIT: f64 = 5.0;

pub struct Statement {
    /// Each input, with its answer.
    pub samples: Vec<(String, Option<String>)>,
    pub judging: Judging,
    pub is_interactive: bool,
    /// For the user, on all that could not be taken from the page.
    pub notes: Vec<String>,
    /// Those of the input's own section, then of the constraints, and then of the rest of the page.
    sentences: Vec<Sentence>,
    general: usize,
    outline: Outline,
    /// They are tried if the samples do not fit the first. The order of their names may be chance, so they are a doubt.
    bolder_outlines: Vec<Outline>,
    /// A picture of the input has lost its subscripts in plain text, so only a sample can confirm it.
    needs_a_sample: bool,
    /// The same page with no formula restored that has another plausible reading, if that differs.
    pub(crate) literal: Option<Box<Statement>>,
}

impl Statement {
    pub fn read(source: &str) -> Result<Statement> {
        ensure!(source.len() <= MOST_BYTES, "it is above the limit of {} MiB", MOST_BYTES >> 20);
        let page = Page::read(source);
        let (likely, sure) = (page.prose(Restoring::Likely), page.prose(Restoring::Sure));
        let literal = if sure == likely { None } else { Some(Statement::of(&page, sure)?.into()) };
        Ok(Statement { literal, ..Statement::of(&page, likely)? })
    }

    /// Whether it has sentences on the input, and not just samples and limits.
    pub fn describes_the_input(&self) -> bool {
        self.general > 0
    }

    fn of(page: &Page, sections: Prose) -> Result<Statement> {
        let mut input = sentences::of(&sections.input, Section::Input);
        let mut constraints = sentences::of(&sections.constraints, Section::Constraints);
        let mut legend = sentences::of(&sections.story, Section::Story);
        let output = sentences::of(&sections.output, Section::Output);
        legend.retain(|sentence| {
            !input.iter().chain(&output).any(|own| own.tokens == sentence.tokens)
        });
        let judging = Judging {
            seconds: page.seconds,
            megabytes: page.megabytes,
            ..answers::read(&legend, &output)
        };
        if input.is_empty() && constraints.is_empty() {
            // Someone has pasted just the part about the input.
            input = legend
                .extract_if(.., |sentence| {
                    sentence.tokens.iter().any(|token| matches!(token, Token::Compare(_)))
                        || has(&sentence.tokens, "line/lines/guaranteed")
                })
                .map(|sentence| sentence.moved_to(Section::Input))
                .collect();
        }
        if !page.is_readable {
            (input, constraints) = Default::default();
        }
        let has_more = !page.is_readable || page.is_interactive;
        ensure!(
            !input.is_empty() || !constraints.is_empty() || has_more,
            "it has no section on the input"
        );
        let (own, general) = (input.len(), input.len() + constraints.len());
        // Promises stand in the output's section too.
        let output = output.iter().map(|sentence| sentence.moved_to(Section::Story)).collect();
        let sentences: Vec<Sentence> =
            [input, constraints, legend, output].into_iter().flatten().collect();
        let picture = diagram::read(&sections.input);
        let needs_a_sample = picture.is_some() && page.is_copied_text;
        let [plain, bold] = [Names::OfValues, Names::WithLimits].map(|names| {
            let read = picture.clone().unwrap_or_else(|| prose::read(&sentences[..own], names));
            if read.entries.len() > outline::MOST_ENTRIES {
                return Outline::default();
            }
            let mut commands = commands::by_conditions(&read, &sentences);
            if commands.len() < 2 {
                commands = commands::find(&sentences);
            }
            Outline { commands, ..read }
        });
        let mut bolder_outlines = vec![completion::complete(bold, &sentences[..general])];
        bolder_outlines.extend(completion::with_wider_rows(&plain, &sentences[..general]));
        let outline = completion::complete(plain, &sentences[..general]);
        Ok(Statement {
            samples: page.samples.clone(),
            notes: page.notes.clone(),
            judging,
            is_interactive: page.is_interactive,
            sentences,
            general,
            outline,
            bolder_outlines,
            needs_a_sample,
            literal: None,
        })
    }

    /// As the page describes it, if that takes all the `inputs`.
    pub(crate) fn own_layout(&self, inputs: &[&[u8]]) -> Option<Layout> {
        let layout_of = |outline: &Outline, is_read: bool| {
            let layout = layout::from_outline(outline, inputs)?;
            Some(self.with_stated_kinds(Layout { is_read, ..layout }, inputs))
        };
        if inputs.is_empty() {
            return layout_of(&self.outline, !self.needs_a_sample);
        }
        layout_of(&self.outline, true).or_else(|| {
            let mut bolder = self.bolder_outlines.iter().filter_map(|own| layout_of(own, false));
            bolder.find(|layout| !layout.has_a_word_for_a_number())
        })
    }

    /// Of layouts that were learned, each with its bits, the one that the page's names fit best.
    pub(crate) fn best_layout(
        &self,
        learned: Vec<(Format, f64)>,
        inputs: &[&[u8]],
    ) -> Option<Layout> {
        let weigh = |(format, bits): (Format, f64)| {
            let (layout, misfit) = align::align(&self.outline, format);
            (layout, bits + BITS_FOR_A_MISFIT * misfit)
        };
        let (best, _) = learned.into_iter().map(weigh).min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(self.with_stated_kinds(best, inputs))
    }

    fn with_stated_kinds(&self, layout: Layout, inputs: &[&[u8]]) -> Layout {
        kinds::with_stated_kinds(layout, &self.sentences[..self.general], inputs)
    }

    pub(crate) fn quoted_letters(&self) -> Vec<u8> {
        let letter = |token: &Token| match token {
            Token::Quoted(text) if text.len() == 1 => Some(text.as_bytes()[0]),
            _ => None,
        };
        let tokens = self.sentences.iter().flat_map(|sentence| &sentence.tokens);
        Vec::from_iter(tokens.filter_map(letter).collect::<BTreeSet<u8>>())
    }

    /// What the page asks of a layout whose fields all have their kinds.
    pub(crate) fn constraints(&self, layout: &Layout, inputs: &[&[u8]]) -> Reading {
        claims::read(layout, &self.sentences, inputs)
    }
}
