//! What the tools know of each problem: its format, limits, naive solver and checker.

pub mod case;
pub mod draw;
mod entries;
mod oracle;

pub use entries::PROBLEMS;

use crate::embedded::SOLUTIONS;
use crate::format::Format;
use crate::run::Program;
use crate::terminal;
use crate::verdict::{require, Judged, Verdict};
use anyhow::{anyhow, Result};
use case::Case;
use std::process::ExitCode;
use std::sync::LazyLock;
use suffix_kit_problems::Solve;

/// With a problem's name after it, this makes a tool act as that problem's binary.
const SOLVE_FLAG: &str = "--internal-solve";

/// Judges an output, given the input and one right answer.
pub type Checker = fn(input: &[u8], output: &[u8], answer: &[u8]) -> Judged;

/// The greatest value of a field that a case allows.
pub type Ceiling = (&'static str, fn(&Case) -> u64);

#[derive(Clone, Copy)]
pub struct Problem {
    /// The name of its binary and of its folder in testcases/.
    pub name: &'static str,
    pub judge: &'static str,
    /// The first is the one that the bare name stands for.
    pub versions: &'static [Version],
    /// Its input, with `{len}` for the longest text.
    pub format: &'static str,
    /// The longest text that the judge gives.
    pub len: usize,
    /// A greater length for our own solution, where that also serves another judge.
    pub own_len: Option<usize>,
    pub seconds: f64,
    pub megabytes: u64,
    /// A bound that the format cannot state.
    pub ceiling: Option<Ceiling>,
    pub derived: Option<Derived>,
    /// A right answer by brute force.
    pub naive: fn(&Case) -> String,
    /// Judges an output at full size, by another method than the solution's.
    pub verify: fn(&Case, output: &[u8]) -> Judged,
    /// For a problem with several right answers.
    pub checker: Option<Checker>,
}

/// For a problem whose inputs are best made from a text.
#[derive(Clone, Copy)]
pub struct Derived {
    pub encode: fn(&[u8]) -> String,
    /// Makes an input valid, if the format allows ones that are not.
    pub repair: Option<fn(&Case) -> String>,
}

/// One judge's form of a problem: its name, such as `cses:2105`, and what it changes.
pub type Version = (&'static str, fn(Problem) -> Problem);

/// For a version that changes nothing.
const SAME: fn(Problem) -> Problem = |problem| problem;

/// A single text. Every problem sets its own name, judge, `naive` and `verify`.
const DEFAULT: Problem = Problem {
    name: "",
    judge: "",
    versions: &[],
    format: "s: text 1..{len} of a-z",
    len: 100_000,
    own_len: None,
    seconds: 2.0,
    megabytes: 512,
    ceiling: None,
    derived: None,
    naive: |_| String::new(),
    verify: |_, _| Err(Verdict::Fail.because("this problem has no check for full-size cases")),
    checker: None,
};
const CSES: Problem = Problem { seconds: 1.0, ..DEFAULT };
const LIBRARY_CHECKER: Problem = Problem { len: 500_000, seconds: 5.0, megabytes: 1024, ..DEFAULT };

/// Every judge's version, with that version's name as its `judge`.
pub static VERSIONS: LazyLock<Vec<Problem>> = LazyLock::new(|| {
    let versions = |problem: &'static Problem| {
        problem.versions.iter().map(|&(judge, change)| {
            change(Problem { judge, versions: &[], own_len: None, ..*problem })
        })
    };
    PROBLEMS.iter().flat_map(versions).collect()
});

impl Problem {
    pub fn named(name: &str) -> Result<&'static Problem> {
        let bare = PROBLEMS.iter().find(|problem| problem.name.eq_ignore_ascii_case(name));
        bare.or_else(|| VERSIONS.iter().find(|version| version.judge.eq_ignore_ascii_case(name)))
            .ok_or_else(|| {
                let judges = VERSIONS.iter().map(|version| version.judge);
                let names = PROBLEMS.iter().map(|problem| problem.name).chain(judges);
                let distance = |known: &&str| {
                    strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase())
                };
                // A third of a name may be mistyped.
                let advice = match names.min_by_key(distance) {
                    Some(near) if 3 * distance(&near) <= near.len() => {
                        format!("was `{near}` meant?")
                    }
                    _ => format!(
                        "`{} --list` names the problems",
                        crate::terminal::call::command("stress")
                    ),
                };
                anyhow!("no problem is called `{name}`, and no file\n{advice}")
            })
    }

    /// The chosen problems, or all of them for none.
    pub fn or_all(chosen: &[&'static Problem]) -> Vec<&'static Problem> {
        if chosen.is_empty() {
            PROBLEMS.iter().collect()
        } else {
            chosen.into()
        }
    }

    /// The name by which a command finds it again.
    pub fn full_name(&self) -> &'static str {
        if self.judge.contains(':') {
            self.judge
        } else {
            self.name
        }
    }

    /// After someone's program has failed under the bare name, which may mean another judge to them.
    pub fn note_assumed_judge(&self) {
        if let [(assumed, _), others @ ..] = self.versions
            && !others.is_empty()
        {
            let others: Vec<&str> = others.iter().map(|version| version.0).collect();
            terminal::note(&format!(
                "note: `{}` has the format and limits of {assumed}; for another judge, name {}",
                self.name,
                others.join(" or ")
            ));
        }
    }

    pub fn max_len(&self, is_own: bool) -> usize {
        self.own_len.filter(|_| is_own).unwrap_or(self.len)
    }

    pub fn format(&self, is_own: bool) -> Format {
        let text = self.format.replace("{len}", &self.max_len(is_own).to_string());
        Format::read(&text).unwrap_or_else(|error| panic!("the format of {}: {error}", self.name))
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
