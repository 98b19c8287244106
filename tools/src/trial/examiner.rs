//! Tries a solution on one input, with whatever there is to tell the right answer.

use super::checker::Checker;
use super::validation::Validation;
use super::{in_process, Performance, Question, Rules};
use crate::catalogue::case::Case;
use crate::catalogue::Problem;
use crate::run::{Limits, Program, Runner};
use crate::terminal::show;
use crate::verdict::{Fault, Verdict};
use anyhow::{anyhow, Result};
use suffix_kit_problems::Solve;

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
    pub validator: Option<&'a Validation>,
    pub rules: &'a Rules,
    /// The words and the points that go with every input.
    pub setting: Question<'a>,
    pub limits: Limits,
    pub reference_limits: Limits,
}

#[derive(Clone)]
pub struct Failure {
    pub fault: Fault,
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    pub stderr: Vec<u8>,
    /// `None` where the output was judged without one.
    pub answer: Option<Vec<u8>>,
}

pub enum Outcome {
    Passed(Pass),
    Failed(Failure),
    Refused(Refusal),
}

#[derive(Default)]
pub struct Pass {
    pub output: Vec<u8>,
    /// Whether the output is empty, although there is no dialogue.
    pub is_silent: bool,
    /// Whether anything has vouched for the output.
    pub is_compared: bool,
    /// Whether it differs from the answer, where any right one will do.
    pub is_unchecked: bool,
    pub seconds: f64,
}

/// The validator, the reference or the checker would not take the input.
pub struct Refusal {
    pub is_too_slow: bool,
    pub is_by_validator: bool,
    pub error: anyhow::Error,
}

impl Refusal {
    pub fn new(what: String, verdict: Verdict, input: &[u8]) -> Refusal {
        let is_too_slow = matches!(verdict, Verdict::TimeLimit | Verdict::MemoryLimit);
        let error = anyhow!("{what}\ninput:\n{}", show::block(input));
        Refusal { is_too_slow, is_by_validator: false, error }
    }
}

impl Outcome {
    fn is_failed(&self) -> bool {
        matches!(self, Outcome::Failed(_))
    }

    /// For an input that is known to be valid, so that a refusal is a fault of the set-up.
    pub fn of_valid_input(self) -> Result<Outcome> {
        if let Outcome::Refused(refusal) = self {
            Err(refusal.error)
        } else {
            Ok(self)
        }
    }
}

impl<'a> Examiner<'a> {
    /// With nothing to tell an answer, or a valid input.
    pub fn new(subject: Subject<'a>, rules: &'a Rules, limits: Limits) -> Examiner<'a> {
        Examiner {
            problem: None,
            subject,
            reference: None,
            validator: None,
            rules,
            setting: Question::default(),
            limits,
            reference_limits: limits.for_helper(),
        }
    }

    pub fn question<'q>(&'q self, input: &'q [u8], answer: Option<&'q [u8]>) -> Question<'q> {
        Question { input, answer, ..self.setting }
    }

    pub fn is_ours(&self) -> bool {
        !matches!(self.subject, Subject::Outside(_))
    }

    /// Whether anything can tell a wrong output from a right one.
    pub fn checks_outputs(&self) -> bool {
        self.problem.is_some()
            || self.reference.is_some()
            || self.rules.interactor.is_some()
            || matches!(self.rules.checker, Checker::Outside(_))
    }

    /// [`examine`](Self::examine), with a second chance after a time-out: a busy machine causes some.
    pub fn examine_fairly(
        &self,
        runner: &mut Runner,
        input: Vec<u8>,
        case: Option<&Case>,
    ) -> Result<Outcome> {
        match self.examine(runner, input, case)? {
            Outcome::Failed(failure) if failure.fault.verdict == Verdict::TimeLimit => {
                self.examine(runner, failure.input, case)
            }
            other => Ok(other),
        }
    }

    /// `case` is the structure of `input`, if it is a built-in problem's and known to be valid.
    pub fn examine(
        &self,
        runner: &mut Runner,
        input: Vec<u8>,
        case: Option<&Case>,
    ) -> Result<Outcome> {
        runner.confirming(Outcome::is_failed, |runner| {
            if let Some(refusal) = self.validate(runner, &input)? {
                return Ok(Outcome::Refused(refusal));
            }
            match self.answer(runner, &input, case)? {
                Ok(answer) => self.judge(runner, input.clone(), answer, case),
                Err(refusal) => Ok(Outcome::Refused(refusal)),
            }
        })
    }

    pub fn validate(&self, runner: &mut Runner, input: &[u8]) -> Result<Option<Refusal>> {
        let Some(validator) = self.validator else { return Ok(None) };
        Ok(validator.objection(runner, input, self.limits)?.map(|reason| {
            let what = format!("the validator rejects it: {reason}");
            Refusal { is_by_validator: true, ..Refusal::new(what, Verdict::Fail, input) }
        }))
    }

    /// With an answer that is known already, or with none.
    pub fn examine_against(
        &self,
        runner: &mut Runner,
        input: Vec<u8>,
        answer: Option<Vec<u8>>,
        case: Option<&Case>,
    ) -> Result<Outcome> {
        runner.confirming(Outcome::is_failed, |runner| {
            self.judge(runner, input.clone(), answer.clone(), case)
        })
    }

    fn judge(
        &self,
        runner: &mut Runner,
        input: Vec<u8>,
        answer: Option<Vec<u8>>,
        case: Option<&Case>,
    ) -> Result<Outcome> {
        let certifier = if answer.is_none() { self.problem.zip(case) } else { None };
        let is_judged = certifier.is_none() && (answer.is_some() || self.checks_outputs());
        let question = self.question(
            &input,
            if is_judged { Some(answer.as_deref().unwrap_or_default()) } else { None },
        );
        let (output, stderr, seconds, mut judged) = match self.subject {
            Subject::Ours(solve) => match in_process::solve(solve, &input) {
                Ok(output) if is_judged => {
                    let ruling = self.rules.checker.check(
                        runner,
                        self.problem,
                        question,
                        &output,
                        self.limits,
                    )?;
                    (output, Vec::new(), 0.0, ruling.judged)
                }
                Ok(output) => (output, Vec::new(), 0.0, Ok(())),
                Err(fault) => (Vec::new(), Vec::new(), 0.0, Err(fault)),
            },
            Subject::OursInChild(program) | Subject::Outside(program) => {
                let Performance { run, judged, .. } = if is_judged {
                    self.rules.judge(runner, program, self.problem, question, self.limits)?
                } else {
                    self.rules.perform(runner, program, question, self.limits)?
                };
                (run.output, run.usage.stderr_tail, run.usage.seconds, judged)
            }
        };
        if let (Ok(()), Some((problem, case))) = (&judged, certifier) {
            judged = (problem.verify)(case, &output);
        }
        Ok(match judged {
            Ok(()) | Err(Fault { verdict: Verdict::Unchecked, .. }) => {
                let is_silent = output.trim_ascii().is_empty() && self.rules.interactor.is_none();
                Outcome::Passed(Pass {
                    output,
                    is_silent,
                    is_compared: judged.is_ok() && (is_judged || certifier.is_some()),
                    is_unchecked: judged.is_err(),
                    seconds,
                })
            }
            Err(Fault { verdict: Verdict::Fail, reason, .. }) => {
                Outcome::Refused(Refusal::new(reason, Verdict::Fail, &input))
            }
            Err(fault) => Outcome::Failed(Failure { fault, input, output, stderr, answer }),
        })
    }

    /// The right output, if anything can tell it.
    pub fn answer(
        &self,
        runner: &mut Runner,
        input: &[u8],
        case: Option<&Case>,
    ) -> Result<Result<Option<Vec<u8>>, Refusal>> {
        let (who, answer) = match (self.reference, self.problem, case) {
            (Some(reference), ..) => {
                let question = self.question(input, None);
                let Performance { run, judged, .. } =
                    self.rules.perform(runner, reference, question, self.reference_limits)?;
                ("the reference", judged.map(|()| run.output))
            }
            (_, Some(problem), Some(case)) if case.is_small() => {
                return Ok(Ok(Some((problem.naive)(case).into_bytes())))
            }
            (_, Some(problem), _) if !self.is_ours() => {
                ("the built-in reference", in_process::solve(problem.solve(), input))
            }
            _ => return Ok(Ok(None)),
        };
        Ok(answer.map(Some).map_err(|fault| {
            Refusal::new(format!("{who} failed: {}", fault.reason), fault.verdict, input)
        }))
    }
}
