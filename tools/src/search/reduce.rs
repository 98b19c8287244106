//! From a failure to a finding: as small as it gets, with as few assumptions as it can have.

use super::phases::Hunt;
use super::shrink::Shrinker;
use super::{Finding, Model, Search, Source};
use crate::format::Doc;
use crate::run::Runner;
use crate::terminal::{interrupt, show};
use crate::trial::examiner::{Examiner, Failure, Outcome};
use crate::verdict::Verdict;
use anyhow::{Context, Result};
use std::time::{Duration, Instant};

/// An input of up to so many bytes is read at a glance, and is worth no further assumption.
const SMALL: usize = 100;
/// For each stage of shrinking: within what the examples show, beyond it, and back.
const STAGE: Duration = Duration::from_secs(12);
/// For a fresh failure, when the user's own stays large.
const FRESH_SECONDS: f64 = 8.0;

/// A failure on an input whose structure is known.
pub struct Lead {
    pub doc: Doc,
    pub failure: Failure,
    /// With these, the input is valid.
    pub doubts: Vec<usize>,
}

pub fn reduce(
    search: &mut Search,
    examiner: &Examiner,
    model: &Model,
    lead: Lead,
    mut origin: String,
) -> Finding {
    let Lead { doc, failure, doubts } = lead;
    let (found, fault) = (failure.input.clone(), failure.fault.clone());
    search.note(&format!(
        "found {} on {}; shrinking (Ctrl-C keeps the best so far)",
        fault.verdict.code(),
        show::count(found.len(), "byte")
    ));
    let strict = limits_for_shrinking(&mut search.runners[0], examiner, &failure);
    let fails = |runner: &mut Runner, format: &_, doc: &Doc, input: Vec<u8>| match strict.examine(
        runner,
        input,
        model.case(format, doc).as_ref(),
    ) {
        Ok(Outcome::Failed(failure)) if failure.fault.verdict == fault.verdict => Some(failure),
        _ => None,
    };
    let mut reducer =
        Reducer { model, doubts, shrinker: Shrinker::new(search, model, &fails, doc, failure) };
    let cases_at_fault = reducer.run(examiner.validator.is_some(), fault.verdict);

    let knowledge = &model.knowledge;
    let mut failure = reducer.shrinker.failure;
    let needed = if examiner.validator.is_some() {
        Vec::new()
    } else {
        knowledge.needed(&reducer.doubts, &failure.input)
    };
    if fault.verdict == Verdict::TimeLimit {
        failure.fault = fault;
    }
    if failure.input != found {
        origin += &format!(", shrunk from {}", show::count(found.len(), "byte"));
    }
    let assumptions = needed.into_iter().map(|doubt| knowledge.assumption(doubt)).collect();
    Finding { assumptions, cases_at_fault, ..Finding::new(failure, origin) }
}

/// Shrinks a failure on an input of the user's. If it stays above `large` bytes, a fresh one that
/// is smaller takes its place, for which the reference gets the `hasty` limits.
pub fn reduce_own(
    search: &mut Search,
    (examiner, hasty): (&Examiner, &Examiner),
    model: &Model,
    failure: Failure,
    origin: String,
    large: usize,
) -> Result<Finding> {
    let doc = model
        .knowledge
        .format(&[])
        .parse(&failure.input)
        .with_context(|| format!("{origin} does not keep the format"))?;
    let finding =
        reduce(search, examiner, model, Lead { doc, failure, doubts: Vec::new() }, origin.clone());
    if finding.failure.input.len() <= large.max(SMALL)
        || finding.failure.fault.verdict == Verdict::TimeLimit
        || interrupt::requested()
    {
        return Ok(finding);
    }
    search.note(&format!(
        "it stays at {}; looking for a tiny failure instead",
        show::count(finding.failure.input.len(), "byte")
    ));
    let granted = if is_roomy(model, &[]) { Vec::new() } else { freeing(model) };
    let mut fresh =
        Search::new(search.seed, None, FRESH_SECONDS, std::mem::take(&mut search.runners));
    let found = Hunt { granted: &granted, ..Hunt::new(hasty, model) }.search(&mut fresh);
    (search.runners, search.cases) = (fresh.runners, search.cases + fresh.cases);
    Ok(
        match found
            .ok()
            .flatten()
            .filter(|other| 2 * other.failure.input.len() < finding.failure.input.len())
        {
            Some(other) => Finding {
                origin: format!("a different failure, as {origin} stays large"),
                is_different: true,
                cases_at_fault: Vec::new(),
                ..other
            },
            None => finding,
        },
    )
}

/// Smaller inputs should be no slower, so one that takes much longer is not waited for.
fn limits_for_shrinking<'a>(
    runner: &mut Runner,
    examiner: &Examiner<'a>,
    failure: &Failure,
) -> Examiner<'a> {
    let (mut strict, started) = (*examiner, Instant::now());
    if failure.fault.verdict == Verdict::TimeLimit {
        // A case that is only just too slow would pass on the next run.
        strict.limits.seconds *= 2.0;
    } else if examiner.problem.is_none()
        && examiner.examine(runner, failure.input.clone(), None).is_ok()
    {
        let enough = (4.0 * started.elapsed().as_secs_f64()).max(0.5);
        strict.limits.seconds = strict.limits.seconds.min(enough);
        strict.reference_limits.seconds = strict.reference_limits.seconds.min(enough);
    }
    strict
}

fn freeing(model: &Model) -> Vec<usize> {
    model.knowledge.with_weaker(&model.knowledge.doubts_where(|doubt| doubt.frees_shrinking))
}

/// Whether the format has small inputs at all. One that was learned from a huge input has not.
fn is_roomy(model: &Model, doubts: &[usize]) -> bool {
    model.knowledge.format(doubts).least_weight() <= SMALL as f64
}

struct Reducer<'a> {
    model: &'a Model,
    doubts: Vec<usize>,
    shrinker: Shrinker<'a>,
}

impl Reducer<'_> {
    /// Gives the cases at fault.
    fn run(&mut self, has_validator: bool, verdict: Verdict) -> Vec<usize> {
        // Every candidate that is too slow takes its whole time, so one stage must do.
        let last_deadline =
            Instant::now() + if verdict == Verdict::TimeLimit { STAGE } else { 3 * STAGE };
        let next_stage = |reducer: &mut Self| {
            reducer.shrinker.format = reducer.model.knowledge.format(&reducer.doubts);
            reducer.shrinker.deadline = last_deadline.min(Instant::now() + STAGE);
        };
        next_stage(self);
        self.tighten();
        let cases_at_fault = self.shrinker.isolate_cases();
        if is_roomy(self.model, &self.doubts) || !matches!(self.model.source, Source::Learned) {
            self.shrinker.shrink();
        }
        let freed = if has_validator {
            self.model.knowledge.doubts_where(|_| true)
        } else {
            freeing(self.model)
        };
        if (has_validator || self.shrinker.failure.input.len() > SMALL)
            && freed.iter().any(|doubt| !self.doubts.contains(doubt))
        {
            self.doubts.extend(freed);
            next_stage(self);
            self.shrinker.shrink();
        }
        self.shrinker.deadline = Instant::now() + STAGE / 3;
        if !has_validator && self.tighten() {
            self.shrinker.shrink();
        }
        cases_at_fault
    }

    /// Gives up each doubt that the failure can do without, as it is or mended. Says whether the
    /// input changed.
    fn tighten(&mut self) -> bool {
        let (knowledge, before) = (&self.model.knowledge, self.shrinker.failure.input.clone());
        self.doubts = knowledge.with_weaker(&knowledge.needed(&self.doubts, &before));
        for doubt in knowledge.boldest_first(&self.doubts) {
            let others: Vec<usize> =
                self.doubts.iter().copied().filter(|&other| other != doubt).collect();
            let room = SMALL.max(self.shrinker.failure.input.len() * 5 / 4);
            if knowledge.with_weaker(&others).len() == others.len()
                && self.shrinker.move_into(knowledge.format(&others), room)
            {
                self.doubts = others;
            }
        }
        self.shrinker.format = knowledge.format(&self.doubts);
        self.shrinker.failure.input != before
    }
}
