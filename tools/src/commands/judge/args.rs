//! The flags of `judge`.

use crate::commands::judging::Judging;
use clap::ValueHint::AnyPath;
use std::path::PathBuf;

/// Runs a solution on saved cases, within a judge's limits.
///
/// `judge a.cpp` takes the cases that lie beside it. With a PROBLEM, takes that problem's cases,
/// limits and checker. With no arguments, runs every built-in solution on its own cases.
#[derive(clap::Parser)]
#[command(name = "judge", version, after_help = crate::commands::PROGRAM_HELP)]
pub struct Args {
    /// Built-in problems (`stress --list` names them), and the program to test
    #[arg(value_name = "PROBLEM|SOLUTION", value_hint = AnyPath)]
    pub words: Vec<String>,
    /// Run this one input, and show the output; `-` to type it, or to play the judge of an interactive problem
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Keep the input as a new case, and ask for its answer
    #[arg(long, conflicts_with = "watch")]
    pub add: bool,
    /// Judge again whenever the solution, a file that it includes or a case is saved
    #[arg(long, conflicts_with = "json")]
    pub watch: bool,
    #[command(flatten)]
    pub judging: Judging,
    /// Receive problems from the Competitive Companion extension, into this folder. Each gets a copy
    /// of the file that suffix-kit.toml names as `template = "main.cpp"`
    #[arg(long, value_name = "DIR", conflicts_with_all = ["words", "solution", "tests", "json", "input", "add", "watch"])]
    pub listen: Option<PathBuf>,
    /// Listen here [default: the first free port of the extension's]
    #[arg(long, value_name = "N", requires = "listen")]
    pub port: Option<u16>,
}
