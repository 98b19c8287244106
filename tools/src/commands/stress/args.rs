//! The flags of `stress`.

use crate::commands::judging::Judging;
use crate::search::Phase;
use clap::ValueHint::AnyPath;
use std::path::PathBuf;

/// Looks for an input that breaks a solution, and shrinks it.
///
/// `stress mine.cpp slow.py --paste` reads the input's format from the problem's page, which you have
/// copied. Without a statement, it learns the format from the samples beside the solution. With no
/// reference, it looks for crashes, time-outs, overflows and state left over between cases. A
/// built-in PROBLEM brings its own format and reference. With no arguments, tests every built-in solution.
#[derive(clap::Parser)]
#[command(name = "stress", version, after_help = crate::commands::PROGRAM_HELP)]
pub struct Args {
    /// Built-in problems (--list names them), the program to test, and the reference
    #[arg(value_name = "PROBLEM|SOLUTION|REFERENCE", value_hint = AnyPath)]
    pub words: Vec<String>,
    /// A program whose answers are right
    #[arg(long, value_name = "PROGRAM", value_hint = AnyPath)]
    pub reference: Option<String>,
    /// A program that prints an input, given a seed as its last argument or in place of {seed}
    #[arg(long, value_name = "PROGRAM", value_hint = AnyPath)]
    pub generator: Option<String>,
    /// Shrink this failing input, instead of looking for one
    #[arg(long, value_name = "FILE", conflicts_with_all = ["replay", "cases"])]
    pub shrink: Option<PathBuf>,
    /// What a valid input is [default: NAME.format beside NAME.cpp, or else the statement or the samples]
    #[arg(long, value_name = "FILE")]
    pub format: Option<PathBuf>,
    /// Set or correct a limit, such as "a <= 100" or "1 <= k < n"
    #[arg(long = "limit", value_name = "TEXT", allow_hyphen_values = true)]
    pub limits: Vec<String>,
    /// Save the inputs that a search would try in this folder, and run nothing
    #[arg(long, value_name = "DIR", conflicts_with_all = ["print_format", "shrink", "replay", "generator"])]
    pub write: Option<PathBuf>,
    /// Print the format, and run nothing
    #[arg(long)]
    pub print_format: bool,
    /// A program that reads an input, and exits with 0 or 42 if it is valid
    #[arg(long, value_name = "PROGRAM", value_hint = AnyPath)]
    pub validator: Option<String>,
    #[command(flatten)]
    pub judging: Judging,
    /// Run this many cases of each problem, however long they take
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub cases: Option<u32>,
    /// Search for about this long in all [default: 15 for your program, 10 to 30 for ours]
    #[arg(long, value_name = "S", value_parser = crate::commands::seconds)]
    pub seconds: Option<f64>,
    /// Where the cases come from [default: random]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Run just this case of the seed, such as small:12
    #[arg(long, value_name = "PHASE:INDEX", value_parser = phase_and_index, requires = "seed")]
    #[arg(conflicts_with_all = ["generator", "cases", "seconds"])]
    pub replay: Option<(Phase, usize)>,
    /// Where a failing case is saved
    #[arg(long, value_name = "DIR", default_value = crate::intake::failures::FOLDER)]
    pub save: PathBuf,
    /// List the built-in problems with their limits
    #[arg(long)]
    pub list: bool,
}

fn phase_and_index(text: &str) -> Result<(Phase, usize), &'static str> {
    let parse = |(name, index): (&str, &str)| {
        Some((
            Phase::ALL.into_iter().find(|phase| phase.name() == name)?,
            index.parse::<u32>().ok()? as usize,
        ))
    };
    text.split_once(':')
        .and_then(parse)
        .ok_or("expected a phase such as tiny, small or full, a colon and a number")
}

impl Args {
    /// Whether the call only wants to see the format or its inputs.
    pub fn runs_nothing(&self) -> bool {
        self.print_format || self.write.is_some()
    }
}
