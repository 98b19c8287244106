//! Reads a problem's page: what a valid input is, its samples, its limits, and how answers compare.
//!
//! ```text
//! The first line has n (1 ≤ n ≤ 2⋅105).          n: 1..2e5
//! The second has n distinct integers ai≤109.     a[n]: ..1e9 distinct
//! ```
//!
//! The [`page`] becomes sentences, and those an outline of the input. The samples choose among its
//! readings, which gives a [`Layout`]. Then the formulas and the phrases are tied to its fields.

mod align;
mod answers;
mod binder;
mod commands;
mod diagram;
mod facts;
mod formula;
mod layout;
mod letters;
mod lexer;
mod limit;
mod line_ends;
mod outline;
mod page;
mod phrases;
mod prose;
mod reading;
mod sentences;
mod stance;
#[cfg(test)]
mod tests;
mod token;

pub use answers::Judging;
pub use layout::Layout;
pub use limit::read as read_limit;
pub use page::is_html;
pub use reading::Reading;

use crate::format::Format;
use anyhow::{ensure, Result};
use outline::Outline;
use token::{has, Sentence};

/// A saved page with its scripts has less. Of each section, only so much is read.
pub const MOST_BYTES: usize = 4 << 20;
const MOST_SECTION_BYTES: usize = 32 << 10;
/// A bit of the learner's weighs as much as this part of a misplaced name.
const BITS_FOR_A_MISFIT: f64 = 5.0;

const GIVEN: &str = "given|you have|has/have a/an|guaranteed|all";
const SOUGHT: &str = "find/count/determine/such/if/must/should/want/wants/make/called/call/become/becomes/print/output/can/whether";

pub struct Statement {
    /// Each input, with its answer.
    pub samples: Vec<(String, Option<String>)>,
    pub judging: Judging,
    pub is_interactive: bool,
    /// Those of the input's own section, then of the constraints, and then of the rest of the page.
    sentences: Vec<Sentence>,
    own: usize,
    general: usize,
    outline: Outline,
    has_unsure_powers: bool,
}

impl Statement {
    pub fn read(source: &str) -> Result<Statement> {
        ensure!(source.len() <= MOST_BYTES, "it is above the limit of {} MiB", MOST_BYTES >> 20);
        let page::Page { sections, has_unsure_powers } = page::read(source);
        let split =
            |text: &str| sentences::of(&text[..text.floor_char_boundary(MOST_SECTION_BYTES)]);
        let (mut input, constraints) = (split(&sections.input), split(&sections.constraints));
        let (mut legend, output) = (split(&sections.legend), split(&sections.output));
        legend.retain(|sentence| !input.iter().chain(&output).any(|own| own.text == sentence.text));
        let judging = answers::read(&legend, &output);
        if input.is_empty() && constraints.is_empty() {
            // Someone has pasted just the part about the input.
            input = legend
                .extract_if(.., |sentence| {
                    sentence.tokens.iter().any(|token| matches!(token, token::Token::Compare(_)))
                        || has(&sentence.tokens, "line/lines/guaranteed")
                })
                .collect();
        }
        ensure!(!input.is_empty() || !constraints.is_empty(), "it has no section on the input");
        let (own, general) = (input.len(), input.len() + constraints.len());
        let sentences: Vec<Sentence> = [input, constraints, legend, output].concat();
        let mut outline =
            diagram::read(&sections.input).unwrap_or_else(|| prose::read(&sentences[..own]));
        outline.commands = commands::find(&sentences);
        prose::fill_empty_rows(&mut outline);
        prose::adopt_names(&mut outline, &sentences[..general]);
        prose::mark_limited(&mut outline, &sentences[..general]);
        let (samples, is_interactive) = (sections.samples, sections.is_interactive);
        Ok(Statement {
            samples,
            judging,
            is_interactive,
            sentences,
            own,
            general,
            outline,
            has_unsure_powers,
        })
    }

    /// As the page describes it, if that takes all the `inputs`.
    pub fn own_layout(&self, inputs: &[&[u8]]) -> Option<Layout> {
        layout::from_outline(&self.outline, inputs)
            .map(|layout| self.with_stated_kinds(layout, inputs))
    }

    /// Of layouts that were learned, each with its bits, the one that the page's names fit best.
    pub fn best_layout(&self, learned: Vec<(Format, f64)>, inputs: &[&[u8]]) -> Option<Layout> {
        let weigh = |(format, bits): (Format, f64)| {
            let (layout, misfit) = align::align(&self.outline, format);
            (layout, bits + BITS_FOR_A_MISFIT * misfit)
        };
        let (best, _) = learned.into_iter().map(weigh).min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(self.with_stated_kinds(best, inputs))
    }

    fn with_stated_kinds(&self, layout: Layout, inputs: &[&[u8]]) -> Layout {
        reading::with_stated_kinds(layout, &self.sentences[..self.general], inputs)
    }

    /// What the page asks of a layout whose fields all have their kinds.
    pub fn constraints(&self, layout: &Layout, inputs: &[&[u8]]) -> Reading {
        reading::check(
            layout,
            &self.sentences,
            (self.own, self.general),
            self.has_unsure_powers,
            inputs,
        )
    }

    /// In the story, such words are mostly about what is to be found.
    fn says_of_the_input(&self, phrases: &str) -> bool {
        let is_about_input = |(index, sentence): &(usize, &Sentence)| {
            *index < self.general
                || (has(&sentence.tokens, GIVEN) && !has(&sentence.tokens, SOUGHT))
        };
        let mut about_input = self.sentences.iter().enumerate().filter(is_about_input);
        about_input.any(|(_, sentence)| {
            has(&sentence.tokens, phrases)
                && !has(&sentence.tokens, "not necessarily|number of distinct/different")
        })
    }
}
