//! Looks for a failure, and shrinks it.

pub mod campaign;
pub mod generated;
mod orders;
mod phases;
mod reduce;
pub mod samples;
mod shrink;
#[cfg(test)]
mod tests;

pub use orders::Phase;

use crate::catalogue::case::Case;
use crate::catalogue::Problem;
use crate::format::learn::{self, Example, Knowledge};
use crate::format::{Doc, Format};
use crate::run::Runner;
use crate::terminal::{self, show};
use crate::trial::examiner::Failure;
use anyhow::Result;
use indicatif::ProgressBar;
use std::time::Instant;

/// The state of a whole run.
pub struct Search {
    pub seed: u64,
    /// For each problem, if the user set it.
    pub case_limit: Option<usize>,
    /// For all problems together. Endless if only a case count was given.
    pub seconds: f64,
    /// Whether a set number of cases runs even when time is up.
    pub is_thorough: bool,
    pub started: Instant,
    pub runners: Vec<Runner>,
    pub bar: ProgressBar,
    /// Cases run so far, and those of them that passed with no output.
    pub cases: usize,
    pub silent_cases: usize,
    /// The phases for which no time was left.
    pub not_reached: Vec<Phase>,
}

/// A failure, with what it takes to find it again.
pub struct Finding {
    pub failure: Failure,
    /// Where it was found, for the report.
    pub origin: String,
    /// The flags that replay it.
    pub replay: String,
    /// What must be true of the problem for the input to be valid, beyond what the examples show.
    pub assumptions: Vec<String>,
    /// Of several cases in the input as it was found, those that it takes to fail, from 1.
    pub cases_at_fault: Vec<usize>,
    /// Whether it was found afresh, as the user's own input would not shrink.
    pub is_different: bool,
}

/// What is known of the valid inputs, and from where.
#[derive(Clone)]
pub struct Model {
    pub knowledge: Knowledge,
    pub source: Source,
}

#[derive(Clone, Copy)]
pub enum Source {
    BuiltIn(&'static Problem),
    Given,
    Learned,
}

impl Search {
    const BAR_STEPS: f64 = 1000.0;

    pub fn new(seed: u64, case_limit: Option<usize>, seconds: f64, runners: Vec<Runner>) -> Self {
        let (bar, started) = (terminal::progress_bar(Self::BAR_STEPS as u64), Instant::now());
        Search {
            seed,
            case_limit,
            seconds,
            is_thorough: false,
            started,
            runners,
            bar,
            cases: 0,
            silent_cases: 0,
            not_reached: Vec::new(),
        }
    }

    pub fn note(&self, text: &str) {
        self.bar.suspend(|| terminal::note(text));
    }
}

impl Finding {
    fn new(failure: Failure, origin: String) -> Finding {
        Finding {
            failure,
            origin,
            replay: String::new(),
            assumptions: Vec::new(),
            cases_at_fault: Vec::new(),
            is_different: false,
        }
    }
}

impl Model {
    pub fn built_in(problem: &'static Problem, is_own: bool) -> Model {
        Model { knowledge: Knowledge::of(problem.format(is_own)), source: Source::BuiltIn(problem) }
    }

    pub fn learned(examples: &[Example]) -> Result<Model> {
        Ok(Model { knowledge: learn::learn(examples)?, source: Source::Learned })
    }

    /// The start of a learned format, for the user to glance at.
    pub fn summary(&self, examples: usize) -> String {
        let format = self.knowledge.format(&[]).to_string();
        format!(
            "the format, as {} it (--print-format, --format):\n{}",
            show::count(examples, "example") + if examples == 1 { " shows" } else { " show" },
            show::block(format.as_bytes())
        )
    }

    fn settle(&self, format: &Format, doc: Doc) -> Option<(Doc, Vec<u8>)> {
        if let Source::BuiltIn(problem) = self.source {
            problem.settle(format, doc)
        } else {
            format.settle(doc)
        }
    }

    fn case(&self, format: &Format, doc: &Doc) -> Option<Case> {
        matches!(self.source, Source::BuiltIn(_)).then(|| Case::new(format, doc))
    }
}

/// Moves the bar to whichever is further along, the time or the cases. Both are fractions.
fn show_progress(bar: &ProgressBar, by_time: f64, by_cases: f64) {
    bar.set_position((Search::BAR_STEPS * by_time.max(by_cases).min(1.0)) as u64);
}
