//! The state of a whole run: its seed and its clock, and what has been covered so far.

use super::plan::Phase;
use crate::run::Runner;
use crate::terminal;
use crate::trial::examiner::{Pass, Refusal};
use indicatif::ProgressBar;
use std::time::Instant;

const BAR_STEPS: f64 = 1000.0;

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
    /// Inputs run so far.
    pub cases: usize,
    pub coverage: Coverage,
    /// The phases for which no time was left.
    pub not_reached: Vec<Phase>,
    /// What went wrong, but is too unsure to accuse the solution of.
    pub warnings: Vec<String>,
    /// Sentences on the limits that were guessed or lost.
    pub unknown_limits: Vec<String>,
    /// The start of a checker for this problem, if some outputs could not be judged without one.
    pub checker: Option<String>,
}

/// How far the inputs that passed have gone.
#[derive(Clone, Default)]
pub struct Coverage {
    /// The inputs that passed in the plain build, and those of them that gave no output.
    pub passed: usize,
    pub silent: usize,
    /// Those of them whose output was judged, and those of these that may be right or wrong.
    pub judged: usize,
    pub unchecked: usize,
    /// Those that the validator refused, and those on which the reference or the checker failed.
    invalid: Skipped,
    unanswered: Skipped,
    /// Counting each case of an input that holds several.
    pub single_cases: usize,
    pub largest_bytes: usize,
    pub largest_compared_bytes: usize,
    pub slowest_seconds: f64,
    /// What the slowest input was made to have, if it was of full size.
    pub slowest_shape: Option<&'static str>,
}

#[derive(Clone, Default)]
pub struct Skipped {
    pub count: usize,
    /// What was said of the smallest input, with that input, and its length.
    pub smallest: String,
    len: usize,
}

impl Coverage {
    pub fn skipped(&self) -> usize {
        self.invalid.count + self.unanswered.count
    }

    /// Each reason for which some input was skipped.
    pub fn kinds_skipped(&self) -> impl Iterator<Item = &Skipped> {
        [&self.invalid, &self.unanswered].into_iter().filter(|skipped| skipped.count > 0)
    }

    pub fn note_pass(&mut self, pass: &Pass, len: usize, shape: Option<&'static str>) {
        self.passed += 1;
        self.silent += usize::from(pass.is_silent);
        self.judged += usize::from(pass.is_compared || pass.is_unchecked);
        self.unchecked += usize::from(pass.is_unchecked);
        self.largest_bytes = self.largest_bytes.max(len);
        if pass.is_compared {
            self.largest_compared_bytes = self.largest_compared_bytes.max(len);
        }
        if pass.seconds > self.slowest_seconds {
            (self.slowest_seconds, self.slowest_shape) = (pass.seconds, shape);
        }
    }

    /// A brute force is expected to be too slow for some inputs, so that does not count.
    pub fn note_refusal(&mut self, refusal: &Refusal, len: usize) {
        if refusal.is_too_slow {
            return;
        }
        let skipped =
            if refusal.is_by_validator { &mut self.invalid } else { &mut self.unanswered };
        if skipped.count == 0 || len < skipped.len {
            (skipped.smallest, skipped.len) = (refusal.error.to_string(), len);
        }
        skipped.count += 1;
    }
}

impl Search {
    pub fn new(seed: u64, case_limit: Option<usize>, seconds: f64, runners: Vec<Runner>) -> Self {
        Search {
            seed,
            case_limit,
            seconds,
            is_thorough: false,
            started: Instant::now(),
            runners,
            bar: terminal::progress_bar(BAR_STEPS as u64),
            cases: 0,
            coverage: Coverage::default(),
            not_reached: Vec::new(),
            warnings: Vec::new(),
            unknown_limits: Vec::new(),
            checker: None,
        }
    }

    pub fn note(&self, text: &str) {
        self.bar.suspend(|| terminal::note(text));
    }
}

/// Moves the bar to whichever is further along, the time or the cases. Both are fractions.
pub fn show_progress(bar: &ProgressBar, by_time: f64, by_cases: f64) {
    bar.set_position((BAR_STEPS * by_time.max(by_cases).min(1.0)) as u64);
}
