//! The ways in which one input of our own making is tried, and when a failure on it counts.
//!
//! Nobody has vouched for such an input, and this machine is not the judge's. So a time-out counts
//! only at twice the limit, and no failure counts where the reference itself misbehaves.

use super::source::InputSource;
use crate::format::{Format, ParsedInput};
use crate::learn::Sample;
use crate::run::Runner;
use crate::trial::checks::{CheckedBuild, SAMPLES_TO_CHECK};
use crate::trial::defect::Defect;
use crate::trial::examiner::{Examiner, Failure, Outcome, Pass, Refusal};
use crate::trial::Rules;
use crate::verdict::Verdict;
use anyhow::Result;
use std::sync::{Mutex, OnceLock};

/// A run within this factor of the limit is only called close.
pub const TIME_MARGIN: f64 = 2.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Against the reference, or else against the solution's own answers to the cases alone.
    Compared,
    /// For crashes and limits only.
    Alone,
    /// In the build with checks.
    Checked,
}

#[derive(Clone, Copy, Default)]
pub struct CheckedBuilds<'a> {
    pub solution: Option<&'a CheckedBuild<'a>>,
    pub reference: Option<&'a CheckedBuild<'a>>,
}

pub struct Tester<'a> {
    pub examiner: Examiner<'a>,
    pub source: &'a InputSource,
    pub checked: CheckedBuilds<'a>,
    pub samples: &'a [Sample],
    /// Whether the solution answers the samples' cases alike, alone and together.
    splits_cases: OnceLock<bool>,
    /// Whether the reference passes the samples with checks on, so that a fault there means something.
    is_reference_clean: OnceLock<bool>,
    /// The first defect that the checks have found, and that is too likely harmless to accuse.
    pub defect: Mutex<Option<String>>,
}

impl<'a> Tester<'a> {
    pub fn new(
        examiner: Examiner<'a>,
        source: &'a InputSource,
        checked: CheckedBuilds<'a>,
        samples: &'a [Sample],
    ) -> Self {
        Tester {
            examiner,
            source,
            checked,
            samples,
            splits_cases: OnceLock::new(),
            is_reference_clean: OnceLock::new(),
            defect: Mutex::default(),
        }
    }

    /// The examiner, with the margin on time that an input of our making gets.
    pub fn lenient(&self) -> Examiner<'a> {
        let mut lenient = self.examiner;
        if lenient.problem.is_none() {
            lenient.limits.seconds *= TIME_MARGIN;
        }
        lenient
    }

    pub fn test(
        &self,
        runner: &mut Runner,
        examiner: &Examiner,
        mode: Mode,
        (format, parsed): (&Format, &ParsedInput),
        input: Vec<u8>,
    ) -> Result<Outcome> {
        if examiner.problem.is_some() {
            return examiner.examine_fairly(
                runner,
                input,
                self.source.case(format, parsed).as_ref(),
            );
        }
        let outcome = match mode {
            Mode::Compared => match examiner.examine(runner, input.clone(), None)? {
                Outcome::Passed(pass) if !pass.is_compared => {
                    self.compare_with_parts(runner, format, parsed, input, pass)?
                }
                other => other,
            },
            Mode::Alone => run_alone(runner, examiner, input)?,
            Mode::Checked => self.run_checked(runner, input)?,
        };
        match outcome {
            Outcome::Failed(failure) => self.weigh(runner, mode, failure),
            other => Ok(other),
        }
    }

    fn weigh(&self, runner: &mut Runner, mode: Mode, failure: Failure) -> Result<Outcome> {
        let refuse = |why: &str| {
            Ok(Outcome::Refused(Refusal::new(why.into(), Verdict::Fail, &failure.input)))
        };
        let may_be_invalid = !self.source.doubts.is_empty() && self.examiner.validator.is_none();
        if may_be_invalid
            && mode != Mode::Compared
            && self.fails_the_reference(runner, &failure.input)?
        {
            return refuse("the reference fails on it too");
        }
        if may_be_invalid
            && failure.answer.as_ref().is_some_and(|answer| self.is_unlike_the_samples(answer))
        {
            return refuse("the reference finds no answer, and in the samples there always is one");
        }
        if (may_be_invalid || failure.fault.verdict == Verdict::WrongAnswer)
            && self.trips_the_reference(runner, &failure.input)?
        {
            return refuse("the reference has undefined behaviour on it");
        }
        Ok(Outcome::Failed(failure))
    }

    fn fails_the_reference(&self, runner: &mut Runner, input: &[u8]) -> Result<bool> {
        Ok(self.examiner.answer(runner, input, None)?.is_err_and(|refusal| !refusal.is_too_slow))
    }

    /// Whether a failure is a crash, or a wrong answer that comes from memory out of range.
    pub fn outgrows_an_array(&self, runner: &mut Runner, failure: &Failure) -> bool {
        let mut with_checks =
            || self.checked.solution?.first_flaw(runner, &self.examiner, &failure.input).ok()?;
        failure.fault.verdict != Verdict::WrongAnswer
            || with_checks()
                .is_some_and(|flaw| matches!(flaw.defect, Defect::OutOfRange | Defect::OffByOne))
    }

    fn is_unlike_the_samples(&self, answer: &[u8]) -> bool {
        let is_empty = |answer: &[u8]| answer.trim_ascii().is_empty();
        let mut known =
            self.samples.iter().filter_map(|sample| sample.answer.as_deref()).peekable();
        is_empty(answer) && known.peek().is_some() && !known.any(is_empty)
    }

    fn trips_the_reference(&self, runner: &mut Runner, input: &[u8]) -> Result<bool> {
        let Some(build) = self.checked.reference else { return Ok(false) };
        let mut trips = |input: &[u8]| -> Result<bool> {
            let flaw = build.first_flaw(runner, &self.examiner, input)?;
            Ok(flaw.is_some_and(|flaw| flaw.defect != Defect::Harmless))
        };
        let is_clean = *self.is_reference_clean.get_or_init(|| {
            let mut samples = self.samples.iter().take(SAMPLES_TO_CHECK);
            samples.all(|sample| matches!(trips(&sample.input), Ok(false)))
        });
        Ok(is_clean && trips(input)?)
    }

    /// A defect counts if it can change an answer, unless the reference shows that it has not.
    pub fn run_checked(&self, runner: &mut Runner, input: Vec<u8>) -> Result<Outcome> {
        let passed = Outcome::Passed(Pass::default());
        let Some(build) = self.checked.solution else { return Ok(passed) };
        if let Some(refusal) = self.examiner.validate(runner, &input)? {
            return Ok(Outcome::Refused(refusal));
        }
        let Some(flaw) = build.worst_flaw(runner, &self.examiner, &input, self.samples)? else {
            return Ok(passed);
        };
        let is_right = flaw.defect == Defect::Overflow
            && matches!(
                self.examiner.examine(runner, input.clone(), None)?,
                Outcome::Passed(Pass { is_compared: true, .. })
            );
        if flaw.is_serious() && !is_right {
            return Ok(Outcome::Failed(flaw.into_failure()));
        }
        let defect = || self.defect.lock().expect("no runner panics");
        let is_first = defect().is_none();
        if let Some(diagnosis) = flaw.diagnosis
            && is_first
            && (is_right || !self.fails_the_reference(runner, &input)?)
        {
            defect().get_or_insert(diagnosis.sentence());
        }
        Ok(passed)
    }

    /// An answer must not depend on the cases before it.
    fn compare_with_parts(
        &self,
        runner: &mut Runner,
        format: &Format,
        parsed: &ParsedInput,
        input: Vec<u8>,
        pass: Pass,
    ) -> Result<Outcome> {
        if self.examiner.rules.checker.allows_other_answers()
            || !*self.splits_cases.get_or_init(|| self.splits_the_samples(runner))
        {
            return Ok(Outcome::Passed(pass));
        }
        let Some(apart) = self.output_in_parts(runner, format, parsed)? else {
            return Ok(Outcome::Passed(pass));
        };
        let question = self.examiner.question(&input, Some(&apart));
        let Err(fault) = self
            .examiner
            .rules
            .checker
            .check(runner, None, question, &pass.output, self.examiner.limits)?
            .judged
        else {
            return Ok(Outcome::Passed(pass));
        };
        let is_random = self.output(runner, input.clone())?.as_ref() != Some(&pass.output)
            || self.output_in_parts(runner, format, parsed)?.as_ref() != Some(&apart);
        if is_random {
            return Ok(Outcome::Passed(pass));
        }
        let fault = fault.and("an answer depends on the cases before it: `Expected` is what the program prints for the cases apart");
        Ok(Outcome::Failed(Failure {
            fault,
            input,
            output: pass.output,
            stderr: Vec::new(),
            answer: Some(apart),
        }))
    }

    /// Outputs that are numbered, as `Case #2` is, or queries that only look like cases, cannot be parted.
    fn splits_the_samples(&self, runner: &mut Runner) -> bool {
        let format = self.source.model.strict();
        let mut agrees = |sample: &Sample| {
            let apart = self
                .output_in_parts(runner, &format, &format.parse(&sample.input).ok()?)
                .ok()??;
            Some(
                crate::verdict::compare::same_tokens(
                    &self.output(runner, sample.input.clone()).ok()??,
                    &apart,
                )
                .is_ok(),
            )
        };
        let answers: Vec<bool> = self.samples.iter().take(5).filter_map(&mut agrees).collect();
        let is_numbered = |sample: &Sample| {
            sample
                .answer
                .as_ref()
                .is_some_and(|answer| answer.to_ascii_lowercase().starts_with(b"case"))
        };
        format.cases().is_some()
            && !answers.contains(&false)
            && !self.samples.iter().any(is_numbered)
    }

    /// What the solution prints for the first half of the cases, and then for the second.
    fn output_in_parts(
        &self,
        runner: &mut Runner,
        format: &Format,
        parsed: &ParsedInput,
    ) -> Result<Option<Vec<u8>>> {
        let (count, mut joined) = (format.cases_in(parsed), Vec::<u8>::new());
        if count < 2 {
            return Ok(None);
        }
        for half in [0..count / 2, count / 2..count] {
            let text = format.render(&format.only_cases(parsed, half));
            let output = if format.accepts(&text) { self.output(runner, text)? } else { None };
            let Some(output) = output else { return Ok(None) };
            joined.extend(output.trim_ascii_end().iter().chain(b"\n"));
        }
        Ok(Some(joined))
    }

    fn output(&self, runner: &mut Runner, input: Vec<u8>) -> Result<Option<Vec<u8>>> {
        Ok(if let Outcome::Passed(pass) = run_alone(runner, &self.examiner, input)? {
            Some(pass.output)
        } else {
            None
        })
    }
}

fn run_alone(runner: &mut Runner, examiner: &Examiner, input: Vec<u8>) -> Result<Outcome> {
    let mut rules: Rules = examiner.rules.clone();
    if rules.interactor.is_none() && rules.passes.is_none() {
        rules.checker = crate::trial::checker::Checker::Default;
    }
    Examiner { reference: None, rules: &rules, ..*examiner }.examine(runner, input, None)
}
