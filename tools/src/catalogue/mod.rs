//! What the tools know of each problem: its limits, generator, naive solver and checker.

pub mod case;
pub mod draw;
mod entries;
mod oracle;

pub use entries::PROBLEMS;

use crate::catalogue::case::{render_plain, Case, Part};
use crate::catalogue::draw::Draw;
use crate::embedded::SOLUTIONS;
use crate::format::texts::LOWERCASE;
use crate::run::Program;
use crate::verdict::{require, Judged, Verdict};
use anyhow::{anyhow, Result};
use std::process::ExitCode;
use suffix_kit_problems::Solve;

/// With a problem's name after it, this makes a tool act as that problem's binary.
const SOLVE_FLAG: &str = "--internal-solve";

/// Judges an output, given the input and one right answer.
pub type Checker = fn(input: &[u8], output: &[u8], answer: &[u8]) -> Judged;

pub struct Problem {
    /// The name of its binary and of its folder in testcases/.
    pub name: &'static str,
    pub judge: &'static str,
    /// The letters of its texts, the simplest first.
    pub alphabet: &'static [u8],
    /// The longest text that the judge gives.
    pub len: usize,
    /// A greater length for our own solution, where that also serves another judge.
    pub own_len: Option<usize>,
    pub seconds: f64,
    pub megabytes: u64,
    /// Builds a valid case around a text.
    pub generate: fn(Vec<u8>, &mut Draw) -> Case,
    /// Pulls the numbers of a shrunk case back into range. False if it cannot be made valid.
    pub repair: fn(&mut Case) -> bool,
    pub render: fn(&Case) -> String,
    /// A right answer by brute force.
    pub naive: fn(&Case) -> String,
    /// Judges an output at full size, by another method than the solution's.
    pub verify: fn(&Case, output: &[u8]) -> Judged,
    /// For a problem with several right answers.
    pub checker: Option<Checker>,
}

/// A single text. Every problem sets its own name, judge, `naive` and `verify`.
const DEFAULT: Problem = Problem {
    name: "",
    judge: "",
    alphabet: LOWERCASE,
    len: 100_000,
    own_len: None,
    seconds: 2.0,
    megabytes: 512,
    generate: |text, _| vec![Part::new(text, [])],
    repair: |_| true,
    render: render_plain,
    naive: |_| String::new(),
    verify: |_, _| Err(Verdict::Fail.because("this problem has no check for full-size cases")),
    checker: None,
};
const CSES: Problem = Problem { seconds: 1.0, ..DEFAULT };
const LIBRARY_CHECKER: Problem = Problem { len: 500_000, seconds: 5.0, megabytes: 1024, ..DEFAULT };

impl Problem {
    pub fn named(name: &str) -> Result<&'static Problem> {
        PROBLEMS.iter().find(|problem| problem.name == name).ok_or_else(|| {
            let names: Vec<&str> = PROBLEMS.iter().map(|problem| problem.name).collect();
            let hint =
                if name.contains(['.', '/']) { "; a program goes after --solution" } else { "" };
            anyhow!("no problem is called `{name}`{hint}. The problems: {}", names.join(", "))
        })
    }

    /// The named problems, or all of them for no names.
    pub fn select(names: &[String]) -> Result<Vec<&'static Problem>> {
        match names {
            [] => Ok(PROBLEMS.iter().collect()),
            _ => names.iter().map(|name| Problem::named(name)).collect(),
        }
    }

    pub fn max_len(&self, own: bool) -> usize {
        self.own_len.filter(|_| own).unwrap_or(self.len)
    }

    /// Our solution, as a child of this executable.
    pub fn program(&self) -> Result<Program> {
        Program::this_executable(self.name, &[SOLVE_FLAG, self.name])
    }

    /// Our solution.
    pub fn solve(&self) -> Solve {
        let linked = SOLUTIONS.iter().find(|(name, _)| *name == self.name);
        linked.expect("every problem has a file in problems/src/bin").1
    }
}

/// The last step of a checker, once the output is known to be a valid substring.
fn require_longest(found: usize, longest: usize) -> Judged {
    if found > longest {
        return Err(Verdict::Fail.because(format!(
            "the output has length {found} and is valid, but the answer has only {longest}"
        )));
    }
    require(found == longest, || format!("expected a length of {longest}, found {found}"))
}

/// If this process was started as a built-in solution, does that job.
pub fn solve_if_asked() -> Option<ExitCode> {
    let mut args = std::env::args_os().skip(1);
    args.next().filter(|flag| flag == SOLVE_FLAG)?;
    let problem = Problem::named(args.next()?.to_str()?).ok()?;
    suffix_kit_problems::run_on_stdin(problem.name, problem.solve());
    Some(ExitCode::SUCCESS)
}
