//! From a failure to a finding: as small as it gets, with as few assumptions as it can have.
//!
//! A failure on `n = 40` with a repeated value is first moved back within the guesses, if it still
//! fails there. It is then shrunk, and guesses give way only if it would otherwise stay large.

use super::finding::{Doubt, Finding};
use super::shrink::{Budget, Shrinker, SMALL_BYTES};
use super::source::InputSource;
use super::state::Search;
use super::tester::{Mode, Tester, TIME_MARGIN};
use crate::format::{Format, ParsedInput};
use crate::learn::Model;
use crate::run::Runner;
use crate::terminal::show;
use crate::trial::examiner::{Examiner, Failure, Outcome, Subject};
use crate::verdict::Verdict;

/// A time-out on an input this short is an endless loop, which a short wait shows as well.
const ENDLESS_LOOP_BYTES: usize = 200;
const ENDLESS_LOOP_SECONDS: f64 = 0.4;

/// A failure on an input whose structure is known.
pub struct Counterexample {
    pub parsed: ParsedInput,
    pub failure: Failure,
    /// With these, the input is valid.
    pub relaxed: Vec<usize>,
    pub mode: Mode,
}

/// Leaves the `counterexample` as it is after shrinking.
pub fn reduce(
    search: &mut Search,
    tester: &Tester,
    counterexample: &mut Counterexample,
    mut origin: String,
) -> Finding {
    let Counterexample { parsed, failure, relaxed, mode } = counterexample;
    let (found, mode, verdict, source) =
        (failure.clone(), *mode, failure.fault.verdict, tester.source);
    search.note(&format!(
        "found {} on {}; shrinking (Ctrl-C keeps the best so far)",
        verdict.code(),
        show::count(found.input.len(), "byte")
    ));
    let is_endless = verdict == Verdict::TimeLimit
        && found.input.len() <= ENDLESS_LOOP_BYTES
        && source.problem().is_none();
    let examiner = examiner_for_shrinking(tester, verdict, is_endless);
    let fails_with = |examiner: &Examiner,
                      runner: &mut Runner,
                      format: &Format,
                      parsed: &ParsedInput,
                      input: Vec<u8>| {
        match tester.test(runner, examiner, mode, (format, parsed), input) {
            Ok(Outcome::Failed(failure)) if failure.fault.verdict == verdict => Some(failure),
            _ => None,
        }
    };
    let fails = |runner: &mut Runner, format: &Format, parsed: &ParsedInput, input: Vec<u8>| {
        fails_with(&examiner, runner, format, parsed, input)
    };
    let mut budget = Budget::new(cost_of_a_run(&examiner, mode, verdict, is_endless));
    // For a crash, the exact size at which it begins often names the array.
    if mode == Mode::Checked || (verdict == Verdict::WrongAnswer && source.problem().is_none()) {
        budget = budget.impatient(found.input.len());
    }
    let mut shrinker =
        Shrinker::new(search, source, &fails, (parsed.clone(), found.clone()), budget);
    let (has_validator, first_relaxed) = (examiner.validator.is_some(), relaxed.clone());
    let cases_at_fault = Reducer { source, relaxed, shrinker: &mut shrinker }.run(has_validator);
    let Shrinker { format, parsed: shrunk, failure: smallest, .. } = shrinker;
    let is_confirmed = !is_endless
        || smallest.input == found.input
        || fails_with(
            &tester.lenient(),
            &mut search.runners[0],
            &format,
            &shrunk,
            smallest.input.clone(),
        )
        .is_some();
    if is_confirmed {
        (*parsed, *failure) = (shrunk, smallest);
    } else {
        *relaxed = first_relaxed;
    }
    if verdict == Verdict::TimeLimit {
        failure.fault = found.fault;
        let (limit, lenient) = (tester.examiner.limits.seconds, tester.lenient().limits.seconds);
        failure.fault.reason = failure.fault.reason.replace(
            &format!("more than {lenient} s"),
            &format!(
                "more than {} {limit} s",
                if lenient > limit { "twice the limit of" } else { "the limit of" }
            ),
        );
    }
    if failure.input != found.input {
        origin += &format!(", shrunk from {}", show::count(found.input.len(), "byte"));
    }
    Finding { cases_at_fault, ..as_it_is(tester, counterexample, origin) }
}

/// The finding, with its doubts.
pub fn as_it_is(tester: &Tester, counterexample: &Counterexample, origin: String) -> Finding {
    let (Counterexample { failure, relaxed, mode, .. }, source) = (counterexample, tester.source);
    let mut finding =
        Finding { needs_checks: *mode == Mode::Checked, ..Finding::new(failure.clone(), origin) };
    if tester.examiner.validator.is_none() {
        let assumption = |own: usize| Doubt::Assumption {
            text: source.model.assumption(own),
            limit: source.model.limit_against(own),
        };
        finding.doubts =
            source.model.needed(relaxed, &failure.input).into_iter().map(assumption).collect();
        finding.doubts.extend(source.restored_for(relaxed, &failure.input));
        finding.doubts.extend(source.doubts.iter().cloned());
    }
    finding
}

fn examiner_for_shrinking<'a>(
    tester: &Tester<'a>,
    verdict: Verdict,
    is_endless: bool,
) -> Examiner<'a> {
    let mut examiner = tester.examiner;
    if is_endless {
        examiner.limits.seconds = examiner.limits.seconds.min(ENDLESS_LOOP_SECONDS);
    } else if verdict == Verdict::TimeLimit {
        // A case that is only just too slow would pass on the next run.
        examiner.limits.seconds *= TIME_MARGIN;
    }
    examiner
}

/// It is counted in runs and not in seconds, so that a busy machine ends with the same input.
fn cost_of_a_run(examiner: &Examiner, mode: Mode, verdict: Verdict, is_endless: bool) -> usize {
    let starts_slowly = matches!(examiner.subject, Subject::Outside(program) if program.starts_slowly)
        || examiner.reference.is_some_and(|program| program.starts_slowly);
    match verdict {
        Verdict::TimeLimit if is_endless => Budget::SHORT_WAIT,
        Verdict::TimeLimit => Budget::TIME_OUT,
        Verdict::MemoryLimit | Verdict::OutputLimit => Budget::SHORT_WAIT,
        _ if mode == Mode::Checked => Budget::CHECKED_RUN,
        _ if starts_slowly => Budget::SLOW_START,
        _ => Budget::QUICK_RUN,
    }
}

/// The relaxations without which a format may have no small inputs.
pub fn freeing(model: &Model) -> Vec<usize> {
    model.with_weaker(&model.relaxations_where(|own| model.frees_shrinking(own)))
}

/// Whether the format has small inputs at all. One that was learned from a huge input has not.
pub fn is_roomy(model: &Model, relaxed: &[usize]) -> bool {
    model.format(relaxed).least_weight() <= SMALL_BYTES as f64
}

struct Reducer<'a, 'b> {
    source: &'a InputSource,
    relaxed: &'a mut Vec<usize>,
    shrinker: &'a mut Shrinker<'b>,
}

impl Reducer<'_, '_> {
    /// Gives the cases at fault.
    fn run(&mut self, has_validator: bool) -> Vec<usize> {
        let model = &self.source.model;
        self.shrinker.format = model.format(self.relaxed);
        let cases_at_fault = self.shrinker.isolate_cases();
        self.tighten();
        if is_roomy(model, self.relaxed) || self.source.has_stated_limits() {
            self.shrinker.shrink();
        }
        let freed = if has_validator { model.relaxations_where(|_| true) } else { freeing(model) };
        let is_large = self.shrinker.failure.input.len() > SMALL_BYTES;
        if (has_validator || is_large) && freed.iter().any(|own| !self.relaxed.contains(own)) {
            self.relaxed.extend(freed);
            self.shrinker.format = model.format(self.relaxed);
            self.shrinker.shrink();
        }
        if !has_validator && self.tighten() {
            self.shrinker.shrink();
        }
        cases_at_fault
    }

    /// Gives up each relaxation that the failure can do without, as it is or repaired. Says whether
    /// the input changed.
    fn tighten(&mut self) -> bool {
        let (model, before) = (&self.source.model, self.shrinker.failure.input.clone());
        *self.relaxed = model.with_weaker(&model.needed(self.relaxed, &before));
        for relaxation in model.boldest_first(self.relaxed) {
            let others: Vec<usize> =
                self.relaxed.iter().copied().filter(|&other| other != relaxation).collect();
            let room = SMALL_BYTES.max(self.shrinker.failure.input.len() * 5 / 4);
            if model.with_weaker(&others).len() == others.len()
                && self.shrinker.move_into(model.format(&others), room)
            {
                *self.relaxed = others;
            }
        }
        self.shrinker.format = model.format(self.relaxed);
        self.shrinker.failure.input != before
    }
}
