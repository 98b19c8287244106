//! Looks for a failure, and shrinks it.

pub mod generated;
pub mod phases;
mod shrink;
#[cfg(test)]
mod tests;

use crate::run::Runner;
use crate::terminal;
use crate::trial::examiner::Failure;
use indicatif::ProgressBar;
use std::time::Instant;

/// The state of a whole run.
pub struct Search {
    pub seed: u64,
    /// For each problem, if the user set it.
    pub case_limit: Option<usize>,
    /// For all problems together. Endless if only a case count was given.
    pub seconds: f64,
    pub started: Instant,
    pub runners: Vec<Runner>,
    pub bar: ProgressBar,
    /// Cases run so far.
    pub cases: usize,
}

/// A failure, with what it takes to find it again.
pub struct Finding {
    pub failure: Failure,
    /// Where it was found, for the report.
    pub origin: String,
    /// The flags that replay it.
    pub replay: String,
}

impl Search {
    const BAR_STEPS: f64 = 1000.0;

    pub fn new(seed: u64, case_limit: Option<usize>, seconds: f64, runners: Vec<Runner>) -> Self {
        let bar = terminal::progress_bar(Self::BAR_STEPS as u64);
        Search { seed, case_limit, seconds, started: Instant::now(), runners, bar, cases: 0 }
    }
}

/// Moves the bar to whichever is further along, the time or the cases. Both are fractions.
fn show_progress(bar: &ProgressBar, by_time: f64, by_cases: f64) {
    bar.set_position((Search::BAR_STEPS * by_time.max(by_cases).min(1.0)) as u64);
}
