//! `stress`: looks for an input that breaks a solution, and makes it as small as it can.

mod report;

use crate::catalogue::draw::Phase;
use crate::catalogue::{Problem, PROBLEMS};
use crate::commands::judging::Judging;
use crate::search::{generated, phases, Search};
use crate::terminal;
use crate::terminal::interrupt;
use crate::trial::examiner::{Examiner, Subject};
use anyhow::{ensure, Result};
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::process::ExitCode;

/// Looks for an input that breaks a solution, and shrinks it.
///
/// With no arguments, tests every built-in solution. With a PROBLEM and --solution, tests your
/// program, and needs nothing else. For any other problem, give --generator, --solution, and
/// --reference or --checker.
#[derive(clap::Parser)]
#[command(name = "stress", version, after_help = super::PROGRAM_HELP)]
struct Args {
    /// Built-in problems; --list names them
    #[arg(value_name = "PROBLEM")]
    problems: Vec<String>,
    #[command(flatten)]
    judging: Judging,
    /// A program whose answers are right
    #[arg(long, value_name = "PROGRAM")]
    reference: Option<String>,
    /// A program that prints an input, given a seed as its last argument
    #[arg(long, value_name = "PROGRAM")]
    generator: Option<String>,
    /// Run this many cases of each problem, however long they take
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    cases: Option<u32>,
    /// Search for about this long in all [default: 15 for your program, 10 to 20 for ours]
    #[arg(long, value_name = "S", value_parser = super::seconds)]
    seconds: Option<f64>,
    /// Where the cases come from [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Run just this case of the seed, such as small:12
    #[arg(long, value_name = "PHASE:INDEX", value_parser = phase_and_index, requires = "seed")]
    #[arg(conflicts_with_all = ["generator", "cases", "seconds"])]
    replay: Option<(Phase, usize)>,
    /// Where a failing case is saved
    #[arg(long, value_name = "DIR", default_value = "failures")]
    save: PathBuf,
    /// List the built-in problems with their limits
    #[arg(long)]
    list: bool,
}

fn phase_and_index(text: &str) -> Result<(Phase, usize), &'static str> {
    let parse = |(name, index): (&str, &str)| {
        Some((
            Phase::ALL.into_iter().find(|phase| phase.name() == name)?,
            index.parse::<u32>().ok()? as usize,
        ))
    };
    text.split_once(':').and_then(parse).ok_or("expected tiny, small or full, a colon and a number")
}

pub fn main() -> ExitCode {
    super::run_tool(stress, |args| args.judging.json)
}

fn stress(args: &Args) -> Result<ExitCode> {
    if args.list {
        return terminal::print(&report::list(PROBLEMS, args.judging.json))
            .map(|()| ExitCode::SUCCESS);
    }
    interrupt::listen()?;
    let problems = targets(args)?;
    let prepare =
        |spec: &Option<String>| spec.as_deref().map(crate::toolchain::prepare).transpose();
    let (solution, checker) = (args.judging.prepare_solution()?, args.judging.prepare_checker()?);
    let (reference, generator) = (prepare(&args.reference)?, prepare(&args.generator)?);

    let mut search = new_search(args, problems.len());
    for (index, &problem) in problems.iter().enumerate() {
        // Limits can be enforced only on a process, so asking for one moves our solution into one.
        let limited = args.judging.time_limit.is_some() || args.judging.memory_limit.is_some();
        let built_in = problem.filter(|_| limited).map(Problem::program).transpose()?;
        let subject = match (&solution, &built_in, problem) {
            (Some(program), ..) => Subject::Outside(program),
            (_, Some(program), _) => Subject::OursInChild(program),
            (.., problem) => Subject::Ours(problem.expect("`targets` has checked").solve()),
        };
        let limits = args.judging.limits(problem);
        let examiner =
            Examiner { problem, subject, reference: reference.as_ref(), checker: &checker, limits };
        let finding = match (&generator, problem, args.replay) {
            (Some(generator), ..) => generated::search(&mut search, &examiner, generator)?,
            (None, Some(problem), Some(case)) => {
                phases::replay(&mut search, &examiner, problem, case)?
            }
            (None, Some(problem), None) => {
                phases::search(&mut search, &examiner, problem, (index, problems.len()))?
            }
            (None, None, _) => unreachable!("`targets` has checked"),
        };
        if let Some(finding) = finding {
            search.bar.finish_and_clear();
            return report::failure(args, &search, problem, &finding);
        }
        if interrupt::requested() {
            break;
        }
    }
    search.bar.finish_and_clear();
    report::success(args, &search)
}

/// The problems to test, or a single `None` for a problem that we do not know.
fn targets(args: &Args) -> Result<Vec<Option<&'static Problem>>> {
    let problems = Problem::select(&args.problems)?;
    let Judging { solution, checker, .. } = &args.judging;
    let has_judge = args.reference.is_some() || checker.is_some();
    ensure!(!args.save.is_file(), "--save needs a folder, but {} is a file", args.save.display());
    if solution.is_some() || args.generator.is_some() || has_judge {
        ensure!(
            args.problems.len() <= 1,
            "your programs go with one PROBLEM, not {}",
            args.problems.len()
        );
        if args.problems.is_empty() {
            ensure!(
                solution.is_some() && args.generator.is_some() && has_judge,
                "name a PROBLEM (--list shows them), or give --generator, --solution, and --reference or --checker"
            );
            return Ok(vec![None]);
        }
        ensure!(
            solution.is_some() || has_judge,
            "--generator needs a --solution to test, or a --reference or --checker to test ours by"
        );
    }
    Ok(problems.into_iter().map(Some).collect())
}

fn new_search(args: &Args, problems: usize) -> Search {
    let usual = match (args.cases, &args.judging.solution) {
        (Some(_), _) => f64::INFINITY,
        (None, Some(_)) => 15.0,
        (None, None) => problems.max(10) as f64,
    };
    Search::new(
        args.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000),
        args.cases.map(|cases| cases as usize),
        args.seconds.unwrap_or(usual),
        args.judging.runners(false),
    )
}
