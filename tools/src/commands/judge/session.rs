//! Runs one solution on cases, and looks further into what fails.

use super::report::{Row, Shown, MOST_SHOWN};
use crate::catalogue::Problem;
use crate::commands::judging::{Judging, Operands};
use crate::intake::{shelter, SavedCase, Suite};
use crate::run::{in_parallel, Program, Runner};
use crate::terminal;
use crate::toolchain::{Options, Toolchain};
use crate::trial::diagnosis::{diagnose, Diagnosis};
use crate::trial::{Performance, Question, Rules};
use crate::verdict::Verdict;
use anyhow::{Context, Result};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

pub struct Session<'a> {
    pub judging: &'a Judging,
    pub suite: &'a Suite,
    pub toolchain: &'a Toolchain,
    pub solution: Option<Program>,
    pub options: Options,
    pub rules: Rules,
    /// For a case that is not one of the suite's.
    pub problem: Option<&'static Problem>,
}

impl<'a> Session<'a> {
    /// Builds the solution. The rules are still the plain ones.
    pub fn open(
        judging: &'a Judging,
        suite: &'a Suite,
        toolchain: &'a Toolchain,
        operands: &Operands,
    ) -> Result<Session<'a>> {
        let problem = operands.problems.first().copied();
        let options = judging.options(judging.limits(problem, &suite.terms))?;
        let solution = operands
            .solution
            .as_deref()
            .map(|spec| toolchain.prepare(spec, &options))
            .transpose()?;
        for warning in solution.iter().flat_map(|solution| &solution.warnings) {
            terminal::note_once(warning);
        }
        Ok(Session {
            judging,
            suite,
            toolchain,
            solution,
            options,
            rules: Rules::default(),
            problem,
        })
    }

    /// Builds the checker and the interactor.
    pub fn with_its_rules(self) -> Result<Session<'a>> {
        let limits = self.judging.limits(self.problem, &self.suite.terms);
        Ok(Session {
            rules: self.judging.rules(self.toolchain, &self.suite.terms, limits)?,
            ..self
        })
    }

    /// The rows up to the first error of the set-up, and that error.
    pub fn judge_all(
        &self,
        cases: &[SavedCase],
        problems: &[Option<&'static Problem>],
    ) -> (Vec<Row>, Result<()>) {
        let shelter = match shelter::around(
            self.suite.files().chain(cases.iter().filter_map(|case| case.input.path())),
        ) {
            Ok(shelter) => shelter,
            Err(error) => return (Vec::new(), Err(error)),
        };
        let (bar, kept) = (terminal::progress_bar(cases.len() as u64), AtomicUsize::new(0));
        let mut runners = self.judging.runners(true, shelter.as_ref());
        // Cases end out of order, so each runner may keep one that turns out not to be among the first.
        let most_kept = MOST_SHOWN + runners.len();
        let results = in_parallel(&mut runners, |runner, index| {
            let Some(case) = cases.get(index) else { return ControlFlow::Break(None) };
            let mut judged = self.judge(runner, problems[index], case);
            if let Ok(Some(row)) = &mut judged
                && cases.len() > 1
                && (row.judged.is_ok() || kept.fetch_add(1, Ordering::Relaxed) >= most_kept)
            {
                row.shown = None;
            }
            bar.inc(1);
            match judged {
                Ok(row) => ControlFlow::Continue(row.map(Ok)),
                Err(error) => ControlFlow::Break(Some(Err(error))),
            }
        });
        let mut rows: Vec<Row> = Vec::new();
        let judged = results.into_values().try_for_each(|row| row.map(|row| rows.push(row)));
        (rows, judged)
    }

    pub fn judge_alone(&self, case: &SavedCase) -> Result<Row> {
        let (mut rows, judged) = self.judge_all(std::slice::from_ref(case), &[self.problem]);
        judged?;
        rows.pop().context("the interactor cannot read this input")
    }

    /// `None` for a sample that is skipped.
    fn judge(
        &self,
        runner: &mut Runner,
        problem: Option<&'static Problem>,
        case: &SavedCase,
    ) -> Result<Option<Row>> {
        let (input, answer) = case.read()?;
        let question = case.question(&input, answer.as_deref());
        let solution = match &self.solution {
            Some(program) => program,
            None => &problem.expect("a case has a solution or a problem").program()?,
        };
        let limits = self.judging.limits(problem, &self.suite.terms);
        let (rules, mut limits) =
            self.judging.for_case(self.toolchain, case, self.rules.clone(), limits)?;
        // Running on to twice the limit tells a slow program from an endless loop.
        limits.overtime = if self.judging.debug { 0.0 } else { limits.seconds };
        let Performance { run, mut judged, points, is_unplayable, .. } =
            rules.judge(runner, solution, problem, question, limits)?;
        if is_unplayable && case.is_sample {
            case.note_skipped_dialogue();
            return Ok(None);
        }
        if let (Err(fault), true) = (
            &mut judged,
            self.judging.debug && run.check().is_err() && self.toolchain.has_checks(solution),
        ) && let Some(diagnosis) = diagnose(&run.usage.stderr_tail, &solution.sources)
        {
            fault.reason = diagnosis.sentence();
        }
        let has_own_checker = problem.is_some_and(|problem| problem.checker.is_some());
        let comparison = if has_own_checker { None } else { rules.checker.comparison(question) };
        Ok(Some(Row {
            problem: problem.map(|problem| problem.name),
            name: case.name.clone(),
            judged,
            has_answer: answer.is_some(),
            points,
            seconds: run.usage.seconds,
            memory_kib: run.usage.memory_kib,
            stdout: Row::start_of(&run.output),
            stderr: run.usage.stderr_tail,
            shown: Some(Shown {
                input,
                answer,
                output: run.output,
                comparison,
                remark: None,
                is_dialogue: rules.interactor.is_some(),
            }),
            diagnosis: None,
        }))
    }

    /// Finds the line of the first crash, in the build with checks if the language has one.
    pub fn diagnose_a_crash(&self, rows: &mut [Row]) {
        let has_crashed = |row: &&mut Row| {
            row.fault().is_some_and(|fault| fault.verdict == Verdict::RuntimeError)
                && row.shown.is_some()
                && row.diagnosis.is_none()
        };
        let (Some(row), Some(solution)) = (rows.iter_mut().find(has_crashed), &self.solution)
        else {
            return;
        };
        let with_checks = || -> Option<Diagnosis> {
            let checked = self
                .toolchain
                .prepare(&solution.name, &Options { debug: true, ..self.options.clone() })
                .ok()?;
            let (shelter, limits) = (
                shelter::around(self.suite.files()).ok()?,
                self.judging.limits(self.problem, &self.suite.terms),
            );
            let question = Question::new(&row.shown.as_ref()?.input, None);
            let done = self
                .rules
                .perform(
                    &mut self.judging.runners(false, shelter.as_ref())[0],
                    &checked,
                    question,
                    limits.for_debugging(),
                )
                .ok()?;
            diagnose(&done.run.usage.stderr_tail, &checked.sources)
        };
        let needs_a_build = self.toolchain.has_checks(solution) && !self.judging.debug;
        let found = if needs_a_build { with_checks() } else { None };
        row.diagnosis = found.or_else(|| diagnose(&row.stderr, &solution.sources));
    }
}
