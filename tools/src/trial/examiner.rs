//! Tries a solution on one input.

use crate::catalogue::case::Case;
use crate::catalogue::Problem;
use crate::run::Program;
use crate::run::{Limits, Runner};
use crate::terminal::show;
use crate::trial::checker::{Checker, Evidence};
use crate::verdict::{Fault, Judged, Verdict};
use anyhow::{anyhow, bail, Result};
use std::cell::RefCell;
use std::panic;
use std::sync::Once;
use suffix_kit_problems::{solve_bytes, Solve};

/// The solution under test.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Ours(Solve),
    OursInChild(&'a Program),
    Outside(&'a Program),
}

#[derive(Clone, Copy)]
pub struct Examiner<'a> {
    pub problem: Option<&'static Problem>,
    pub subject: Subject<'a>,
    pub reference: Option<&'a Program>,
    pub checker: &'a Checker,
    pub limits: Limits,
}

pub struct Failure {
    pub fault: Fault,
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    /// `None` where the output was judged without one.
    pub answer: Option<Vec<u8>>,
}

impl Examiner<'_> {
    pub fn is_ours(&self) -> bool {
        !matches!(self.subject, Subject::Outside(_))
    }

    /// [`examine`](Self::examine), with a second chance after a time-out: a busy machine causes some.
    pub fn examine_fairly(
        &self,
        runner: &mut Runner,
        input: Vec<u8>,
        case: Option<&Case>,
    ) -> Result<Option<Failure>> {
        match self.examine(runner, input, case)? {
            Some(failure) if failure.fault.verdict == Verdict::TimeLimit => {
                self.examine(runner, failure.input, case)
            }
            other => Ok(other),
        }
    }

    /// `case` is the structure of `input`, if we generated it. An error is a fault of the set-up.
    pub fn examine(
        &self,
        runner: &mut Runner,
        input: Vec<u8>,
        case: Option<&Case>,
    ) -> Result<Option<Failure>> {
        let answer = self.answer(runner, &input, case)?;
        let (output, ran) = self.output(runner, &input, answer.as_deref())?;
        let judged = match (ran, &answer, self.problem.zip(case)) {
            (Err(fault), ..) => Err(fault),
            (Ok(()), None, Some((problem, case))) => (problem.verify)(case, &output),
            (Ok(()), answer, _) => {
                let evidence = Evidence {
                    input: &input,
                    output: &output,
                    answer: answer.as_deref().unwrap_or_default(),
                };
                self.checker.check(runner, self.problem, evidence, self.limits)?
            }
        };
        match judged {
            Err(fault) if fault.verdict == Verdict::Fail => {
                bail!("{}\ninput:\n{}", fault.reason, show::block(&input))
            }
            judged => Ok(judged.err().map(|fault| Failure { fault, input, output, answer })),
        }
    }

    fn answer(
        &self,
        runner: &mut Runner,
        input: &[u8],
        case: Option<&Case>,
    ) -> Result<Option<Vec<u8>>> {
        let failed = |who: &str, fault: Fault| {
            anyhow!("{who} failed: {}\ninput:\n{}", fault.reason, show::block(input))
        };
        Ok(match (self.reference, self.problem, case) {
            (Some(reference), ..) => {
                let run = runner.run(reference, &[], input, self.limits.for_helper())?;
                run.check().map_err(|fault| failed("the reference", fault))?;
                Some(run.output)
            }
            (_, Some(problem), Some(case)) if is_small(case) => {
                Some((problem.naive)(case).into_bytes())
            }
            (_, Some(problem), _) if !self.is_ours() => Some(
                solve_here(problem.solve(), input)
                    .map_err(|fault| failed("the built-in reference", fault))?,
            ),
            _ => None,
        })
    }

    fn output(
        &self,
        runner: &mut Runner,
        input: &[u8],
        answer: Option<&[u8]>,
    ) -> Result<(Vec<u8>, Judged)> {
        Ok(match self.subject {
            Subject::Ours(solve) => solve_here(solve, input)
                .map_or_else(|fault| (Vec::new(), Err(fault)), |output| (output, Ok(()))),
            Subject::OursInChild(program) | Subject::Outside(program) => {
                let run = runner.run(program, &[], input, self.limits.expecting(answer))?;
                let ran = run.check();
                (run.output, ran)
            }
        })
    }
}

/// Whether brute force is quick enough.
fn is_small(case: &Case) -> bool {
    case.len() <= 10 && case.iter().all(|part| part.text.len().max(part.numbers.len()) <= 300)
}

thread_local! {
    /// `Some` while this thread runs a solution, and then the words of its panic.
    static PANIC: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs a built-in solution on this thread. A panic becomes `RE`, and is not printed: shrinking
/// would repeat it hundreds of times.
fn solve_here(solve: Solve, input: &[u8]) -> Result<Vec<u8>, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            PANIC.with_borrow_mut(|slot| match slot {
                Some(words) => *words = info.to_string(),
                None => usual(info),
            });
        }));
    });
    PANIC.set(Some(String::new()));
    let result = panic::catch_unwind(|| solve_bytes(solve, input));
    let words = PANIC.take().unwrap_or_default();
    result.unwrap_or(Err(words)).map_err(|reason| Verdict::RuntimeError.because(reason))
}
