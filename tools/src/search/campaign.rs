//! One problem from start to finish: where its inputs come from, and what is done with a failure.

use super::finding::{Doubt, Finding};
use super::phases::PhasedSearch;
use super::plan::Phase;
use super::reduce::{self, Counterexample};
use super::shrink::SMALL_BYTES;
use super::source::{Description, InputSource};
use super::state::Search;
use super::tester::{CheckedBuilds, Mode, Tester};
use super::{generated, samples};
use crate::learn::Sample;
use crate::run::{Program, Runner};
use crate::terminal::{interrupt, show};
use crate::trial::checker::Checker;
use crate::trial::examiner::{Examiner, Failure, Outcome};
use crate::verdict::any_answer::DIFFERENT_LEAD;
use crate::verdict::{Fault, Verdict};
use anyhow::{Context, Result};

/// A generator knows of rules that we may not, so its failure gives way only if it stays this large.
const LARGE_FROM_GENERATOR: usize = 1000;
/// The cases in which to look for a fresh failure, when the user's own stays large.
const FRESH_CASES: usize = 1000;
const FRESH_SECONDS: f64 = 8.0;

#[derive(Clone, Copy)]
pub struct Campaign<'a> {
    pub examiner: Examiner<'a>,
    pub checked: CheckedBuilds<'a>,
    pub description: Description<'a>,
    pub samples: &'a [Sample],
    /// The first saved case that the solution fails, with its name.
    pub failed_case: Option<&'a (String, Failure)>,
    /// What earlier searches have saved.
    pub earlier_failures: &'a [EarlierFailure],
    pub inputs: Inputs<'a>,
    /// It is number `share.0` of `share.1` problems, and gets that share of the time.
    pub share: (usize, usize),
}

pub struct EarlierFailure {
    pub case: Sample,
    /// Whether it may fail only in the build with checks.
    pub with_checks: bool,
}

#[derive(Clone, Copy)]
pub enum Inputs<'a> {
    /// By the format: all phases, or just one case.
    Ours(Option<(Phase, usize)>),
    Generator(&'a Program),
    /// One input, to be shrunk.
    File(&'a Sample),
}

impl Campaign<'_> {
    pub fn run(&self, search: &mut Search) -> Result<Option<Finding>> {
        let Some(mut finding) = self.look_for_a_failure(search)? else { return Ok(None) };
        // Of a built-in problem, we know how its judge compares.
        if finding.failure.fault.is_near_miss && self.examiner.problem.is_none() {
            finding.doubts.insert(0, Doubt::NearMiss);
        }
        let is_compared =
            matches!(self.examiner.rules.checker, Checker::Default | Checker::Compare(_));
        let Fault { verdict, reason, .. } = &finding.failure.fault;
        let may_be_right = is_compared && self.description.may_have_other_answers();
        if *verdict == Verdict::WrongAnswer && (may_be_right || reason.starts_with(DIFFERENT_LEAD))
        {
            finding.doubts.push(Doubt::OtherAnswers);
        }
        Ok(Some(finding))
    }

    fn look_for_a_failure(&self, search: &mut Search) -> Result<Option<Finding>> {
        let sample_seconds = samples::try_helpers(search, &self.examiner, self.samples)?;
        // A reference that takes long on an input of our making says that the input is too large.
        let mut hasty = self.examiner;
        if hasty.problem.is_none() {
            let seconds = (hasty.limits.seconds / 2.0).max(5.0 * sample_seconds).max(1.0);
            hasty.reference_limits.seconds = hasty.reference_limits.seconds.min(seconds);
        }
        search.runners.iter_mut().for_each(Runner::allow_warm_starts);
        if self.share.0 == 0 {
            search.started = std::time::Instant::now();
        }
        if let Some((name, failure)) = self.failed_case {
            return Ok(Some(self.with_failed_case(search, hasty, name, failure)));
        }
        match self.inputs {
            Inputs::Ours(replay) => self.with_our_inputs(search, hasty, replay),
            Inputs::Generator(generator) => self.with_generator(search, hasty, generator),
            Inputs::File(file) => self.with_file(search, hasty, file),
        }
    }

    fn with_our_inputs(
        &self,
        search: &mut Search,
        hasty: Examiner,
        replay: Option<(Phase, usize)>,
    ) -> Result<Option<Finding>> {
        if replay.is_none()
            && let Some((sample, failure)) =
                samples::try_unanswered(search, &self.examiner, self.samples)?
        {
            return Ok(Some(self.with_failed_case(search, hasty, &sample.name, &failure)));
        }
        let source = self.source(search, Vec::new())?;
        let tester = Tester::new(hasty, &source, self.checked, self.samples);
        let phases = PhasedSearch::new(search, &tester, &[], self.share);
        if let Some(case) = replay {
            return phases.replay(search, case);
        }
        match self.retry_earlier_failures(search, &tester)? {
            None => phases.run(search),
            found => Ok(found),
        }
    }

    fn retry_earlier_failures(
        &self,
        search: &mut Search,
        tester: &Tester,
    ) -> Result<Option<Finding>> {
        let (model, lenient) = (&tester.source.model, tester.lenient());
        let relaxed = model.relaxations_where(|_| true);
        let format = model.format(&relaxed);
        for EarlierFailure { case: Sample { name, input, answer }, with_checks } in
            self.earlier_failures
        {
            let Ok(parsed) = format.parse(input) else { continue };
            let (runner, mut mode) = (&mut search.runners[0], Mode::Compared);
            let trusts_the_file = answer.is_some() && !lenient.checks_outputs();
            let mut outcome =
                tester.test(runner, &lenient, mode, (&format, &parsed), input.clone())?;
            if matches!(&outcome, Outcome::Refused(refusal) if refusal.is_too_slow) {
                mode = Mode::Alone;
                outcome = tester.test(runner, &lenient, mode, (&format, &parsed), input.clone())?;
            }
            if *with_checks && matches!(outcome, Outcome::Passed(_)) {
                mode = Mode::Checked;
                outcome = tester.test(runner, &lenient, mode, (&format, &parsed), input.clone())?;
            }
            let origin = format!("{name}, which an earlier search saved");
            let finding = match outcome {
                Outcome::Failed(failure) => reduce::reduce(
                    search,
                    tester,
                    &mut Counterexample { parsed, failure, relaxed: relaxed.clone(), mode },
                    origin,
                ),
                Outcome::Passed(_)
                    if trusts_the_file
                        && let Outcome::Failed(failure) = lenient.examine_against(
                            runner,
                            input.clone(),
                            answer.clone(),
                            None,
                        )? =>
                {
                    Finding { doubts: vec![Doubt::SavedAnswer], ..Finding::new(failure, origin) }
                }
                _ => continue,
            };
            search.cases += 1;
            return Ok(Some(Finding { replay: format!("--seed {}", search.seed), ..finding }));
        }
        Ok(None)
    }

    /// A saved case is certain as it is, so it gives way only to a much smaller one, or one as certain.
    fn with_failed_case(
        &self,
        search: &mut Search,
        hasty: Examiner,
        name: &str,
        failure: &Failure,
    ) -> Finding {
        search.cases += 1;
        let is_a_sample = self.samples.iter().any(|sample| sample.name == name);
        let examples =
            if is_a_sample { Vec::new() } else { vec![Sample::new(name, failure.input.clone())] };
        let shrunk = self.source(search, examples).and_then(|source| {
            let is_worth_it = source.doubts.is_empty()
                || self.examiner.validator.is_some()
                || failure.input.len() > SMALL_BYTES;
            anyhow::ensure!(is_worth_it, "it is small already");
            self.reduce_own(
                search,
                hasty,
                &source,
                (failure.clone(), Mode::Compared),
                name.into(),
                usize::MAX,
            )
        });
        let finding = shrunk
            .ok()
            .filter(|shrunk| shrunk.failure.input != failure.input)
            .unwrap_or_else(|| Finding::new(failure.clone(), name.into()));
        Finding { replay: format!("--seed {}", search.seed), ..finding }
    }

    fn with_generator(
        &self,
        search: &mut Search,
        hasty: Examiner,
        generator: &Program,
    ) -> Result<Option<Finding>> {
        let Some((seed, failure)) = generated::search(search, &self.examiner, generator)? else {
            return Ok(None);
        };
        let origin = format!("the generator's seed {seed}");
        let more = generated::examples(
            &mut search.runners[0],
            generator,
            self.examiner.limits,
            seed.wrapping_add(1),
        );
        let mut examples = more.unwrap_or_default();
        examples.push(Sample::new(&origin, failure.input.clone()));
        let shrunk = self.source(search, examples).and_then(|source| {
            self.reduce_own(
                search,
                hasty,
                &source,
                (failure.clone(), Mode::Compared),
                origin.clone(),
                LARGE_FROM_GENERATOR,
            )
        });
        let finding = shrunk.unwrap_or_else(|error| {
            search.note(&format!("warning: the input is not shrunk: {error:#}"));
            let doubts = if self.examiner.validator.is_some() {
                Vec::new()
            } else {
                vec![Doubt::Unvalidated]
            };
            Finding { doubts, ..Finding::new(failure, origin) }
        });
        let (replay, is_generated) = (format!("--seed {seed} --cases 1"), !finding.is_different);
        Ok(Some(Finding { replay, is_generated, ..finding }))
    }

    fn with_file(
        &self,
        search: &mut Search,
        hasty: Examiner,
        file: &Sample,
    ) -> Result<Option<Finding>> {
        let source = self.source(search, vec![file.clone()])?;
        search.cases += 1;
        let outcome =
            self.examiner.examine_fairly(&mut search.runners[0], file.input.clone(), None)?;
        let (mut outcome, mut mode) = (
            outcome.of_valid_input().with_context(|| format!("on {}", file.name))?,
            Mode::Compared,
        );
        if matches!(outcome, Outcome::Passed(_)) {
            let tester = Tester::new(self.examiner, &source, self.checked, self.samples);
            (outcome, mode) =
                (tester.run_checked(&mut search.runners[0], file.input.clone())?, Mode::Checked);
        }
        let Outcome::Failed(failure) = outcome else {
            search.note(&format!("{} does not fail, so there is nothing to shrink", file.name));
            return Ok(None);
        };
        let finding =
            self.reduce_own(search, hasty, &source, (failure, mode), file.name.clone(), 0)?;
        Ok(Some(Finding { replay: format!("--seed {}", search.seed), ..finding }))
    }

    /// Shrinks a failure on an input of the user's. If it stays above `large` bytes, a fresh one
    /// that is smaller takes its place, for which the reference gets the `hasty` limits.
    fn reduce_own(
        &self,
        search: &mut Search,
        hasty: Examiner,
        source: &InputSource,
        (failure, mode): (Failure, Mode),
        origin: String,
        large: usize,
    ) -> Result<Finding> {
        let parsed = source
            .model
            .strict()
            .parse(&failure.input)
            .with_context(|| format!("{origin} does not keep the format"))?;
        let mut counterexample = Counterexample { parsed, failure, relaxed: Vec::new(), mode };
        let tester = Tester::new(self.examiner, source, self.checked, self.samples);
        let finding = reduce::reduce(search, &tester, &mut counterexample, origin.clone());
        let len = finding.failure.input.len();
        if len <= large.max(SMALL_BYTES)
            || finding.failure.fault.verdict == Verdict::TimeLimit
            || interrupt::requested()
        {
            return Ok(finding);
        }
        search.note(&format!(
            "it stays at {}; looking for a tiny failure instead",
            show::count(len, "byte")
        ));
        let granted = if reduce::is_roomy(&source.model, &[]) {
            Vec::new()
        } else {
            reduce::freeing(&source.model)
        };
        let mut fresh = Search::new(
            search.seed,
            Some(FRESH_CASES),
            FRESH_SECONDS,
            std::mem::take(&mut search.runners),
        );
        let found = PhasedSearch::new(
            &fresh,
            &Tester::new(hasty, source, self.checked, self.samples),
            &granted,
            (0, 1),
        )
        .run(&mut fresh);
        (search.runners, search.cases) = (fresh.runners, search.cases + fresh.cases);
        Ok(match found {
            Ok(Some(other)) if 2 * other.failure.input.len() < len => Finding {
                origin: format!("a different failure, as {origin} stays large"),
                is_different: true,
                cases_at_fault: Vec::new(),
                ..other
            },
            _ => finding,
        })
    }

    fn source(&self, search: &mut Search, mut examples: Vec<Sample>) -> Result<InputSource> {
        examples.extend_from_slice(self.samples);
        let is_settled = self.description.format.is_some() || self.description.problem.is_some();
        let counts_cases = if is_settled {
            None
        } else {
            samples::counts_cases(&mut search.runners[0], &self.examiner, self.samples)
        };
        let source = InputSource::new(self.description, &examples, counts_cases)?;
        // With a generator, the format only serves to shrink.
        let summary =
            if matches!(self.inputs, Inputs::Generator(_)) { None } else { source.summary() };
        for note in source.notes.iter().chain(&summary) {
            search.note(note);
        }
        Ok(source)
    }
}
