//! The flags that `judge` and `stress` share, and the set-up that follows from them.

mod rules;

pub use rules::{helper, helper_options, packaged};

use super::seconds;
use crate::catalogue::Problem;
use crate::intake::companion::is_plain_name;
use crate::intake::page::{self, Page, Used};
use crate::intake::{self, paste, Suite, Terms};
use crate::run::{Limits, Mirror, Runner};
use crate::terminal::{self, show};
use crate::toolchain::{self, Options, Toolchain};
use crate::trial::referee::Style;
use crate::verdict::compare::Mode;
use anyhow::{bail, ensure, Context, Result};
use clap::ValueHint::AnyPath;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::num::NonZero;
use std::path::{Path, PathBuf};

/// The flags by which `judge` and `stress` run a solution and decide its verdict.
// The record of a saved failure holds them under these names, so those are a stored format.
#[derive(Clone, Default, PartialEq, clap::Args, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[command(group = clap::ArgGroup::new("referee").args(["checker", "interactor"]).multiple(true))]
pub struct Judging {
    /// The program to test [default: our solution to the PROBLEM]
    #[arg(long, value_name = "PROGRAM", value_hint = AnyPath)]
    solution: Option<String>,
    /// Saved cases: a folder, one case's file, a .zip, a package, a .prob or a .yml [default: beside the solution]
    #[arg(long, value_name = "PATH")]
    pub tests: Option<PathBuf>,
    /// The problem's page, saved or copied; `-` to read it from stdin [default: statement.txt, .md, .html or .tex nearby]
    #[arg(long, value_name = "FILE")]
    pub statement: Option<PathBuf>,
    /// Take the problem's page from the clipboard, after Ctrl-A and Ctrl-C in the browser
    #[arg(long, conflicts_with = "statement")]
    #[serde(skip)]
    pub paste: bool,
    /// Further words for the solution's compiler
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    flags: Vec<String>,
    /// Build the solution with sanitizers and checks, and widen the limits to suit
    #[arg(long)]
    pub debug: bool,
    /// The files that the solution uses for stdin and stdout; `-` for one that it does not
    #[arg(long, num_args = 2, value_names = ["IN", "OUT"], value_parser = file_name, conflicts_with = "interactor")]
    #[arg(action = clap::ArgAction::Set)]
    files: Option<Vec<String>>,
    /// Seconds of CPU time for a case [default: the problem's, or 2]
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub time_limit: Option<f64>,
    /// MiB of memory for a case [default: the problem's, or 512]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..=1 << 20))]
    pub memory_limit: Option<u64>,
    /// How to compare an output with the answer [default: the problem's checker, or tokens]
    #[arg(long, value_name = "MODE", conflicts_with = "referee")]
    compare: Option<Mode>,
    /// Take `Yes` for `YES`
    #[arg(long, conflicts_with = "referee")]
    ignore_case: bool,
    /// Let numbers differ by this much, absolutely or relatively
    #[arg(long, value_name = "EPS", value_parser = tolerance, conflicts_with = "referee")]
    tolerance: Option<f64>,
    /// A program that judges each output
    #[arg(long, value_name = "PROGRAM", value_hint = AnyPath)]
    pub checker: Option<String>,
    /// A program that talks to the solution, and judges it
    #[arg(long, value_name = "PROGRAM", value_hint = AnyPath)]
    pub interactor: Option<String>,
    /// How the checker and the interactor are called
    #[arg(long, value_name = "STYLE", default_value = "testlib", requires = "referee")]
    checker_style: Style,
    /// Cases to run at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    jobs: Option<u16>,
    /// Print one JSON object instead of the report
    #[arg(long)]
    pub json: bool,
}

/// What the bare words of a call, and `--solution`, stand for.
pub struct Operands {
    /// Empty if none was named.
    pub problems: Vec<&'static Problem>,
    pub solution: Option<String>,
    /// The programs that were named after the solution.
    pub others: Vec<String>,
    /// The solution's file or folder.
    pub anchor: Option<PathBuf>,
}

impl Judging {
    /// Those that are set, by their names.
    fn set_flags(&self) -> Map<String, Value> {
        let unset = serde_json::to_value(Judging::default()).unwrap_or_default();
        let Ok(Value::Object(mut flags)) = serde_json::to_value(self) else { return Map::new() };
        flags.retain(|name, value| *value != unset[name]);
        flags
    }

    /// Those that decide a verdict, for the record of a failure. A pasted page is found without its flag.
    pub fn recorded(&self) -> Value {
        let statement = self.statement.clone().filter(|file| file != Path::new("-"));
        let deciding =
            Judging { solution: None, jobs: None, json: false, statement, ..self.clone() };
        deciding.set_flags().into()
    }

    /// Takes the `recorded` flags that are not set here.
    pub fn fill_in(&mut self, recorded: &Value) -> Result<()> {
        let mut flags = recorded.as_object().cloned().unwrap_or_default();
        flags.extend(self.set_flags());
        let filled =
            serde_json::from_value(flags.into()).context("its recorded flags cannot be read")?;
        *self = Judging { paste: self.paste, ..filled };
        Ok(())
    }

    pub fn names_a_page(&self) -> bool {
        self.paste || self.statement.is_some()
    }

    pub fn operands(&self, words: &[String]) -> Result<Operands> {
        let (mut problems, mut programs) = (Vec::new(), Vec::from_iter(self.solution.clone()));
        for word in words {
            match Problem::named(word) {
                Ok(problem) => problems.push(problem),
                Err(_) if Path::new(word).exists() || word.contains(['.', '/', '\\', ' ']) => {
                    programs.push(word.clone())
                }
                Err(error) => match probably_meant(word) {
                    Some(advice) => bail!("no problem is called `{word}`, and no file\n{advice}"),
                    None => return Err(error),
                },
            }
        }
        let solution = if programs.is_empty() { None } else { Some(programs.remove(0)) };
        let anchor = solution.as_deref().and_then(toolchain::anchor);
        Ok(Operands { problems, solution, others: programs, anchor })
    }

    /// The cases of `--tests`, or with `looks_nearby` any that lie beside the solution, and the statement.
    pub fn suite(&self, operands: &Operands, looks_nearby: bool) -> Result<(Suite, Option<Page>)> {
        let (anchor, looks_nearby) =
            (operands.anchor.as_deref(), looks_nearby && operands.problems.is_empty());
        let mut suite = match &self.tests {
            Some(path) => intake::open(path, anchor)?,
            None if looks_nearby => intake::discover(anchor)?.unwrap_or_default(),
            None => Suite::default(),
        };
        if !operands.problems.is_empty() {
            // To the built-in problems, text is bytes.
            for case in &mut suite.cases {
                case.is_exact = case.is_exact || !case.input.read()?.is_ascii();
            }
        }
        if !suite.unpaired.is_empty() {
            let files = show::count(suite.unpaired.len(), "file");
            terminal::note(&format!(
                "warning: {files} without a partner, and not used: {}",
                suite.unpaired_names()
            ));
        }
        ensure!(
            !self.names_a_page() || operands.problems.is_empty(),
            "a built-in PROBLEM needs no --statement"
        );
        let page = if self.paste {
            page::pasted(&paste::from_the_clipboard()?, anchor, &suite)?
        } else if looks_nearby || self.statement.is_some() {
            page::find(self.statement.as_deref(), anchor, &suite)?
        } else {
            None
        };
        let Some(page) = page else { return Ok((suite, None)) };
        for note in &page.statement.notes {
            terminal::note_once(&format!("note: {}: {note}", page.name().display()));
        }
        if page.statement.is_interactive
            && self.interactor.is_none()
            && suite.terms.interactor.is_none()
        {
            let judge = terminal::call::command("judge");
            let advice =
                format!("give an --interactor, or play the judge with `{judge} --input -`");
            terminal::note_once(&format!("note: this problem is interactive; {advice}"));
        }
        if self.tests.is_none()
            && let Some(other) = page.other_owner_of(&suite)
        {
            terminal::note_once(&format!(
                "note: the cases in {} are left out, as they go with {}",
                suite.origin.display(),
                other.display()
            ));
            suite = Suite::default();
        }
        let used: Vec<String> = page::complete(&mut suite, &page, self.tests.is_some())
            .into_iter()
            .filter_map(|used| self.unless_overridden(used))
            .collect();
        if !used.is_empty() {
            terminal::note_once(&format!("from {}: {}", page.name().display(), used.join("; ")));
        }
        Ok((suite, Some(page)))
    }

    fn unless_overridden(&self, used: Used) -> Option<String> {
        let has_referee = self.checker.is_some() || self.interactor.is_some();
        let (words, is_overridden) = match used {
            Used::Samples(words) => (words, false),
            Used::Time(words) => (words, self.time_limit.is_some()),
            Used::Memory(words) => (words, self.memory_limit.is_some()),
            Used::Tolerance(words) => (words, self.tolerance.is_some() || has_referee),
            Used::Comparison(words) => (words, self.compare.is_some() || has_referee),
        };
        if is_overridden {
            None
        } else {
            Some(words)
        }
    }

    /// The flags' limits, or else those that came with the cases, or else the problem's.
    pub fn limits(&self, problem: Option<&Problem>, terms: &Terms) -> Limits {
        let stated = terms.seconds.filter(|&seconds| seconds > 0.0).map(|seconds| seconds.min(1e6));
        let seconds = self.time_limit.or(stated).or(problem.map(|problem| problem.seconds));
        let stated = terms.megabytes.map(|megabytes| megabytes.clamp(1, 1 << 20));
        let megabytes = self.memory_limit.or(stated).or(problem.map(|problem| problem.megabytes));
        let limits = Limits {
            output_len: terms.output_megabytes.map(|megabytes| megabytes << 20),
            ..Limits::new(seconds.unwrap_or(2.0), megabytes.unwrap_or(512))
        };
        if self.debug {
            limits.for_debugging()
        } else {
            limits
        }
    }

    /// How the solution is built.
    pub fn options(&self, limits: Limits) -> Result<Options> {
        let flags = toolchain::split(&self.flags.join(" ")).context("in --flags")?;
        Ok(Options { flags, debug: self.debug, megabytes: limits.megabytes, ..Options::default() })
    }

    pub fn runners(&self, reports_memory: bool, shelter: Option<&Mirror>) -> Vec<Runner> {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        let jobs = self.jobs.map_or(cores, usize::from);
        let runner = |_| {
            let mut runner = Runner::new(jobs.div_ceil(cores), reports_memory);
            runner.working_folder = shelter.map(|shelter| shelter.folder.clone());
            runner
        };
        (0..jobs).map(runner).collect()
    }
}

/// For a bare word that names no problem and no file.
fn probably_meant(word: &str) -> Option<String> {
    if word.parse::<u32>().is_ok() {
        let cases = ["tests", "test", "."].map(|folder| format!("{folder}/{word}.in"));
        return Some(match cases.iter().find(|case| Path::new(case).is_file()) {
            Some(case) => format!("for that case alone, give --tests {case}"),
            None => format!("a number needs its flag, such as --time-limit {word}"),
        });
    }
    let toolchain = Toolchain::beside(None).ok()?;
    let files =
        std::fs::read_dir(".").ok()?.flatten().map(|entry| PathBuf::from(entry.file_name()));
    let mut names: Vec<String> = files
        .filter(|file| file.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(word)))
        .filter(|file| toolchain.is_source(file))
        .map(|file| format!("`{}`", file.display()))
        .collect();
    names.sort();
    if names.is_empty() {
        None
    } else {
        Some(format!("was {} meant?", names.join(" or ")))
    }
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (0.0..f64::INFINITY).contains(value))
        .ok_or("expected a number from 0 up")
}

fn file_name(text: &str) -> Result<String, &'static str> {
    let name = text.strip_prefix("./").unwrap_or(text);
    if is_plain_name(name) {
        Ok(name.into())
    } else {
        Err("expected a file's name, without a folder")
    }
}
