//! A program in its build with checks, and which of the defects that they find are its fault.

use super::defect::Defect;
use super::diagnosis::{diagnose, last_report, Diagnosis};
use super::examiner::{Examiner, Failure};
use crate::learn::Sample;
use crate::run::{Program, Runner};
use crate::toolchain::{Options, Toolchain};
use crate::verdict::Verdict;
use anyhow::Result;
use std::sync::OnceLock;

/// Checked containers can be quadratic, so a search does not wait longer for the build with checks.
const CHECKED_SECONDS: f64 = 1.5;
/// So many samples show whether a program has a defect all the time.
pub const SAMPLES_TO_CHECK: usize = 5;

/// A program's builds with checks, each of which is made when it is first needed.
pub struct CheckedBuild<'a> {
    /// How long a run is waited for.
    pub seconds: f64,
    toolchain: &'a Toolchain,
    plain: &'a Program,
    options: Options,
    texts: Vec<Option<Vec<u8>>>,
    /// It stops at the first defect of any kind.
    strict: Variant,
    /// It goes on after those that are mostly harmless. Its containers are not checked, so it is quicker.
    probe: Variant,
}

#[derive(Default)]
struct Variant {
    is_probe: bool,
    program: OnceLock<Option<Program>>,
    overflows_on_a_sample: OnceLock<bool>,
    /// The length of the first input on which it ran out of time.
    too_long: OnceLock<usize>,
}

/// What the checks say of one input.
pub struct Flaw {
    pub defect: Defect,
    /// `None` if the report names no line of the program's.
    pub diagnosis: Option<Diagnosis>,
    failure: Failure,
}

fn texts_of(program: &Program) -> Vec<Option<Vec<u8>>> {
    program.sources.iter().map(|file| std::fs::read(file).ok()).collect()
}

impl<'a> CheckedBuild<'a> {
    /// `None` if the language has no checks.
    pub fn of(toolchain: &'a Toolchain, plain: &'a Program, options: &Options) -> Option<Self> {
        toolchain.has_checks(plain).then(|| CheckedBuild {
            seconds: CHECKED_SECONDS,
            toolchain,
            plain,
            options: Options { debug: true, ..options.clone() },
            texts: texts_of(plain),
            strict: Variant::default(),
            probe: Variant { is_probe: true, ..Variant::default() },
        })
    }

    /// A source that has been saved since is another program.
    fn build(&self, is_probe: bool) -> Option<Program> {
        let options = Options { is_probe, ..self.options.clone() };
        let checked = self.toolchain.prepare(&self.plain.name, &options).ok()?;
        (texts_of(self.plain) == self.texts).then_some(checked)
    }

    pub fn get(&self) -> Option<&Program> {
        self.program(&self.strict)
    }

    /// The length of an input for which even the quicker build was too slow.
    pub fn too_long(&self) -> Option<usize> {
        self.probe.too_long.get().copied()
    }

    fn program<'v>(&self, variant: &'v Variant) -> Option<&'v Program> {
        variant.program.get_or_init(|| self.build(variant.is_probe)).as_ref()
    }

    /// The defect at which the strict build stops.
    pub fn first_flaw(
        &self,
        runner: &mut Runner,
        examiner: &Examiner,
        input: &[u8],
    ) -> Result<Option<Flaw>> {
        self.flaw_in(&self.strict, runner, examiner, input)
    }

    /// The first defect may be harmless, and hide one that is not. An overflow is `Harmless` if it
    /// also happens on one of the `samples`, which are answered rightly: it is meant, as in a hash.
    /// An input for which the strict build is too slow, as with any large `sort`, goes to the probe.
    pub fn worst_flaw(
        &self,
        runner: &mut Runner,
        examiner: &Examiner,
        input: &[u8],
        samples: &[Sample],
    ) -> Result<Option<Flaw>> {
        let is_too_long = || self.strict.too_long.get().is_some_and(|&len| 2 * input.len() > len);
        let mut first: Option<Flaw> = None;
        if !is_too_long() {
            first = self.weighed_flaw(&self.strict, runner, examiner, input, samples)?;
        }
        let is_settled = match &first {
            Some(flaw) => flaw.is_serious() || flaw.diagnosis.is_none(),
            None => !is_too_long(),
        };
        if is_settled {
            return Ok(first);
        }
        let later = self.weighed_flaw(&self.probe, runner, examiner, input, samples)?;
        Ok(later.filter(Flaw::is_serious).or(first))
    }

    fn weighed_flaw(
        &self,
        variant: &Variant,
        runner: &mut Runner,
        examiner: &Examiner,
        input: &[u8],
        samples: &[Sample],
    ) -> Result<Option<Flaw>> {
        let Some(mut flaw) = self.flaw_in(variant, runner, examiner, input)? else {
            return Ok(None);
        };
        let overflows = |sample: &Sample| {
            let found = self.flaw_in(variant, runner, examiner, &sample.input);
            matches!(found, Ok(Some(Flaw { defect: Defect::Overflow, .. })))
        };
        let mut answered =
            samples.iter().filter(|sample| sample.answer.is_some()).take(SAMPLES_TO_CHECK);
        if flaw.defect == Defect::Overflow
            && *variant.overflows_on_a_sample.get_or_init(|| answered.any(overflows))
        {
            flaw.defect = Defect::Harmless;
        }
        Ok(Some(flaw))
    }

    fn flaw_in(
        &self,
        variant: &Variant,
        runner: &mut Runner,
        examiner: &Examiner,
        input: &[u8],
    ) -> Result<Option<Flaw>> {
        let Some(program) = self.program(variant) else { return Ok(None) };
        let mut limits = examiner.limits.for_debugging();
        limits.seconds = self.seconds;
        let done =
            examiner.rules.perform(runner, program, examiner.question(input, None), limits)?;
        // A probe reports an overflow, and goes on.
        let stderr = last_report(&done.run.usage.stderr_tail).to_vec();
        let (defect, diagnosis) = (Defect::of(&stderr), diagnose(&stderr, &program.sources));
        let fault = match done.judged {
            Err(fault) if fault.verdict == Verdict::RuntimeError => fault,
            _ if defect == Defect::Overflow => Verdict::RuntimeError.because("an overflow"),
            Err(fault) if fault.verdict == Verdict::TimeLimit => {
                variant.too_long.get_or_init(|| input.len());
                return Ok(None);
            }
            _ => return Ok(None),
        };
        let failure =
            Failure { fault, input: input.into(), output: done.run.output, stderr, answer: None };
        Ok(Some(Flaw { defect, diagnosis, failure }))
    }
}

impl Flaw {
    /// Whether it can change an answer.
    pub fn is_serious(&self) -> bool {
        self.diagnosis.is_some() && matches!(self.defect, Defect::OutOfRange | Defect::Overflow)
    }

    pub fn into_failure(self) -> Failure {
        let sentence = self.diagnosis.as_ref().map(Diagnosis::sentence).unwrap_or_default();
        let reason = format!("with checks on: {sentence}");
        Failure { fault: Verdict::RuntimeError.because(reason), ..self.failure }
    }
}
