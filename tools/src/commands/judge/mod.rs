//! `judge`: runs a solution on saved cases.

mod args;
mod bare_call;
mod narrow;
mod own_input;
mod play;
mod receive;
mod report;
mod saved_failures;
mod session;
mod watch;
mod watched;

pub use args::Args;

use crate::catalogue::Problem;
use crate::commands::judging::{Judging, Operands};
use crate::intake::failures::Record;
use crate::intake::{self, Suite};
use crate::terminal::{self, interrupt, Keyboard};
use crate::toolchain::Toolchain;
use anyhow::{bail, ensure, Result};
use report::MOST_SHOWN;
use session::Session;
use std::path::Path;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    super::run_tool(judge, |args| args.judging.json)
}

fn judge(args: &Args) -> Result<ExitCode> {
    interrupt::listen()?;
    if let Some(folder) = &args.listen {
        return receive::run(folder, args.port).map(|()| ExitCode::SUCCESS);
    }
    if args.watch {
        return watch::run(args).map(|()| ExitCode::SUCCESS);
    }
    let (judging, has_own_input) = (&args.judging, args.input.is_some() || args.add);
    // The user may paste while the solution is still being built.
    let _keyboard = if own_input::is_typed(args) { Some(Keyboard::open()) } else { None };
    let operands = judging.operands(&args.words)?;
    ensure!(
        !has_own_input || operands.solution.is_some() || operands.problems.len() == 1,
        "--input and --add need a solution, or one PROBLEM"
    );
    let (suite, problems) = cases(judging, &operands)?;
    if args.add {
        ensure!(
            operands.problems.is_empty() || judging.tests.is_some(),
            "with a PROBLEM, --add needs --tests, to know where the case goes"
        );
        suite.check_that_it_can_grow()?;
    }
    let toolchain = Toolchain::beside(operands.anchor.as_deref())?;
    let mut session = Session::open(judging, &suite, &toolchain, &operands)?;
    let has_interactor = judging.interactor.is_some() || suite.terms.interactor.is_some();
    let is_interactive = has_interactor || suite.terms.is_interactive;
    if let (Some(solution), true) = (
        &session.solution,
        is_interactive && own_input::is_typed(args) && !args.add && !judging.json,
    ) {
        return play::the_judge(solution);
    }
    // With no interactor, an input of the user's own is all that the judge would say.
    if !(has_own_input && is_interactive && !has_interactor) {
        session = session.with_its_rules()?;
    }
    if has_own_input {
        return own_input::run(args, &session, operands.anchor.as_deref());
    }
    ensure!(
        !suite.cases.is_empty(),
        "no cases beside the solution, such as tests/1.in with tests/\
        1.out; give --tests PATH or --input FILE, or name a PROBLEM"
    );
    let code = judge_the_suite(&session, &operands, &problems)?;
    match (&operands.solution, &operands.problems[..]) {
        (Some(_), [problem]) if code != ExitCode::SUCCESS => problem.note_assumed_judge(),
        (None, []) => bare_call::hint_at_a_solution(&toolchain),
        _ => {}
    }
    Ok(code)
}

fn judge_the_suite(
    session: &Session,
    operands: &Operands,
    problems: &[Option<&'static Problem>],
) -> Result<ExitCode> {
    let suite = session.suite;
    let is_the_users_problem = operands.solution.is_some() && operands.problems.is_empty();
    let (saved, others): (Vec<_>, Vec<_>) = suite
        .cases
        .iter()
        .cloned()
        .partition(|case| is_the_users_problem && Record::of(case).is_some());
    let (mut rows, mut judged) = session.judge_all(&others, problems);
    let mut tally = saved_failures::Tally::default();
    if judged.is_ok() {
        judged = saved.iter().try_for_each(|case| {
            let row = saved_failures::judge(session, operands, case)?;
            tally.total += 1;
            tally.failing += usize::from(row.fault().is_some());
            rows.push(row);
            Ok(())
        });
    }
    ensure!(judged.is_err() || !rows.is_empty(), "the interactor can read none of the cases");
    if !session.judging.json && !rows.is_empty() {
        for row in rows.iter_mut().filter(|row| row.judged.is_err()).take(MOST_SHOWN) {
            narrow::to_one_case(session, row);
        }
        terminal::print(&report::table(&rows))?;
    }
    // The build with checks takes seconds, and the verdicts do not wait for it.
    let mut not_among_the_cases = saved_failures::Tally::default();
    if judged.is_ok() {
        session.diagnose_a_crash(&mut rows);
        if is_the_users_problem {
            not_among_the_cases = saved_failures::judge_the_others(session, operands)?;
        }
    }
    let origin = Some(&*suite.origin).filter(|origin| *origin != Path::new(""));
    if session.judging.json {
        judged?;
        tally.total += not_among_the_cases.total;
        tally.failing += not_among_the_cases.failing;
        terminal::print(&report::json(&rows, origin, &tally))?;
    } else {
        if let Some(diagnosis) = report::diagnosis(&rows) {
            terminal::print(&diagnosis)?;
        }
        if !rows.is_empty() {
            terminal::print(&report::summary(
                &rows,
                suite.cases.len(),
                origin,
                &not_among_the_cases,
            ))?;
        }
        judged?;
    }
    report::warn_if_nothing_was_checked(&rows);
    Ok(report::exit_code(&rows))
}

/// The cases, and the problem of each.
fn cases(judging: &Judging, operands: &Operands) -> Result<(Suite, Vec<Option<&'static Problem>>)> {
    let (named, is_own) = (operands.problems.len(), operands.solution.is_some());
    if let Some(extra) = operands.others.first() {
        bail!("judge takes one program, and `{extra}` is a second; cases go after --tests");
    }
    ensure!(
        named <= 1 || !(is_own || judging.tests.is_some()),
        "a solution and --tests go with one PROBLEM, not {named}"
    );
    ensure!(
        named > 0 || is_own || judging.tests.is_none(),
        "--tests needs a PROBLEM, or a solution to run"
    );
    let (suite, _) = judging.suite(operands, is_own)?;
    if !suite.cases.is_empty() || (is_own && named == 0) {
        let problems = vec![operands.problems.first().copied(); suite.cases.len()];
        return Ok((suite, problems));
    }
    let own_cases = |problem: &'static Problem| {
        intake::built_in(problem, is_own).into_iter().map(move |case| (case, Some(problem)))
    };
    let (cases, problems) =
        Problem::or_all(&operands.problems).into_iter().flat_map(own_cases).unzip();
    Ok((Suite::of_cases(cases), problems))
}
