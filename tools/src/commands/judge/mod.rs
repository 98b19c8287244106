//! `judge`: runs a solution on saved cases.

mod report;

use crate::catalogue::Problem;
use crate::commands::judging::Judging;
use crate::intake::{self, Content, SavedCase};
use crate::run::Program;
use crate::run::{in_parallel, Runner};
use crate::terminal;
use crate::terminal::interrupt;
use crate::trial::checker::{Checker, Evidence};
use crate::verdict::Verdict;
use anyhow::{bail, ensure, Result};
use report::Row;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

/// Runs a solution on saved cases, within a judge's limits.
///
/// With no arguments, runs every built-in solution on its own cases. With a PROBLEM, takes that
/// problem's cases, limits and checker. With only --solution and --tests, judges any problem.
#[derive(clap::Parser)]
#[command(name = "judge", version, after_help = super::PROGRAM_HELP)]
struct Args {
    /// Built-in problems; `stress --list` names them
    #[arg(value_name = "PROBLEM")]
    problems: Vec<String>,
    /// A folder of NAME.in with NAME.out or NAME.ans, or of in/NAME.* with out/NAME.*
    #[arg(long, value_name = "DIR")]
    tests: Option<PathBuf>,
    #[command(flatten)]
    judging: Judging,
}

type Task = (Option<&'static Problem>, SavedCase);

pub fn main() -> ExitCode {
    super::run_tool(judge, |args| args.judging.json)
}

fn judge(args: &Args) -> Result<ExitCode> {
    interrupt::listen()?;
    let tasks = tasks(args)?;
    let court = Court {
        args,
        solution: args.judging.prepare_solution()?,
        checker: args.judging.prepare_checker()?,
    };

    let results: Vec<OnceLock<Result<Row>>> = tasks.iter().map(|_| OnceLock::new()).collect();
    let bar = terminal::progress_bar(tasks.len() as u64);
    in_parallel(&mut args.judging.runners(true), |runner, index| {
        let Some(task) = tasks.get(index) else { return ControlFlow::Break(()) };
        let judged = results[index].get_or_init(|| court.judge(runner, task)).is_ok();
        bar.inc(1);
        if judged {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    drop(bar);

    let mut rows: Vec<Row> = Vec::new();
    let judged: Result<()> = results
        .into_iter()
        .map_while(OnceLock::into_inner)
        .try_for_each(|row| row.map(|row| rows.push(row)));
    match (args.judging.json, judged.is_ok()) {
        (true, true) => terminal::print(&report::json(&rows))?,
        (false, _) if !rows.is_empty() => terminal::print(&report::table(&rows, tasks.len()))?,
        _ => {}
    }
    judged.map(|()| report::exit_code(&rows))
}

fn tasks(args: &Args) -> Result<Vec<Task>> {
    let problems = Problem::select(&args.problems)?;
    let (named, own_solution) = (args.problems.len(), args.judging.solution.is_some());
    ensure!(
        named <= 1 || !(own_solution || args.tests.is_some()),
        "--solution and --tests go with one PROBLEM, not {named}"
    );
    match &args.tests {
        None if named == 0 && own_solution => {
            bail!("--solution needs a PROBLEM, or cases in --tests DIR")
        }
        Some(_) if named == 0 && !own_solution => {
            bail!("--tests needs a PROBLEM, or a --solution to run")
        }
        Some(folder) => {
            let problem = (named == 1).then(|| problems[0]);
            Ok(intake::find(folder)?.into_iter().map(|case| (problem, case)).collect())
        }
        None => {
            let cases = |problem: &'static Problem| {
                intake::built_in(problem).into_iter().map(move |case| (Some(problem), case))
            };
            Ok(problems.into_iter().flat_map(cases).collect())
        }
    }
}

struct Court<'a> {
    args: &'a Args,
    solution: Option<Program>,
    checker: Checker,
}

impl Court<'_> {
    fn judge(&self, runner: &mut Runner, (problem, case): &Task) -> Result<Row> {
        let (input, answer) =
            (case.input.read()?, case.answer.as_ref().map(Content::read).transpose()?);
        let limits = self.args.judging.limits(*problem).expecting(answer.as_deref());
        let solution = match &self.solution {
            Some(program) => program,
            None => &Problem::program(problem.expect("a task has a solution or a problem"))?,
        };
        let run = runner.run(solution, &[], &input, limits)?;
        let judged = match (run.check(), &answer) {
            (Err(fault), _) => Err(fault),
            (Ok(()), None) => Err(Verdict::Unchecked.because("no answer file")),
            (Ok(()), Some(answer)) => self.checker.check(
                runner,
                *problem,
                Evidence { input: &input, output: &run.output, answer },
                limits,
            )?,
        };
        Ok(Row {
            problem: problem.map(|problem| problem.name),
            name: case.name.clone(),
            judged,
            seconds: run.usage.seconds,
            memory_kib: run.usage.memory_kib,
        })
    }
}
