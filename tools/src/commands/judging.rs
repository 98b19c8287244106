//! The flags that `judge` and `stress` share.

use super::seconds;
use crate::catalogue::Problem;
use crate::run::{Limits, Program, Runner};
use crate::trial::checker::{Checker, Style};
use crate::verdict::compare::{Comparison, Mode};
use anyhow::Result;
use std::num::NonZero;

/// The flags by which `judge` and `stress` run a solution and decide its verdict.
#[derive(clap::Args)]
pub struct Judging {
    /// The program to test [default: our solution to the PROBLEM]
    #[arg(long, value_name = "PROGRAM")]
    pub solution: Option<String>,
    /// Seconds of CPU time for a case [default: the problem's, or 2]
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub time_limit: Option<f64>,
    /// MiB of memory for a case [default: the problem's, or 512]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..=1 << 20))]
    pub memory_limit: Option<u64>,
    /// How to compare an output with the answer [default: the problem's checker, or tokens]
    #[arg(long, value_name = "MODE", conflicts_with = "checker")]
    compare: Option<Mode>,
    /// Let numbers differ by this much, absolutely or relatively
    #[arg(long, value_name = "EPS", value_parser = tolerance, conflicts_with = "checker")]
    tolerance: Option<f64>,
    /// A program that judges each output
    #[arg(long, value_name = "PROGRAM")]
    pub checker: Option<String>,
    /// How the checker is called
    #[arg(long, value_name = "STYLE", default_value = "testlib", requires = "checker")]
    checker_style: Style,
    /// Cases to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    jobs: Option<u16>,
    /// Print one JSON object instead of the report
    #[arg(long)]
    pub json: bool,
}

impl Judging {
    pub fn limits(&self, problem: Option<&Problem>) -> Limits {
        let seconds = self.time_limit.or(problem.map(|problem| problem.seconds));
        let megabytes = self.memory_limit.or(problem.map(|problem| problem.megabytes));
        Limits::new(seconds.unwrap_or(2.0), megabytes.unwrap_or(512))
    }

    pub fn prepare_solution(&self) -> Result<Option<Program>> {
        self.solution.as_deref().map(crate::toolchain::prepare).transpose()
    }

    pub fn prepare_checker(&self) -> Result<Checker> {
        Ok(match (&self.checker, self.compare, self.tolerance) {
            (Some(checker), ..) => {
                Checker::Outside(crate::toolchain::prepare(checker)?, self.checker_style)
            }
            (None, None, None) => Checker::Default,
            (None, mode, tolerance) => {
                Checker::Compare(Comparison { mode: mode.unwrap_or_default(), tolerance })
            }
        })
    }

    pub fn runners(&self, reports_memory: bool) -> Vec<Runner> {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        let jobs = self.jobs.map_or(cores, usize::from);
        (0..jobs).map(|_| Runner::new(jobs.div_ceil(cores), reports_memory)).collect()
    }
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..f64::INFINITY).contains(value))
        .ok_or("expected a number from 0 up")
}
