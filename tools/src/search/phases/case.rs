//! One case of a phase: whether it is worth running, and what its outcome adds to the tally.

use super::{lock, PhasedSearch};
use crate::run::Runner;
use crate::search::draw::Drawn;
use crate::search::plan::{CasePlan, Phase, FULL_ROUND};
use crate::search::reduce::Counterexample;
use crate::search::tester::{Mode, Tester};
use crate::trial::examiner::Outcome;
use anyhow::Result;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

impl PhasedSearch<'_> {
    pub(super) fn try_case(
        &self,
        runner: &mut Runner,
        seed: u64,
        (phase, index): (Phase, usize),
        skips_repeats: bool,
    ) -> Result<Option<Counterexample>> {
        let Tester { examiner, source, .. } = self.tester;
        let mut plan = source.plan(examiner.is_ours(), seed, phase, index);
        plan.relaxed.extend(self.granted);
        let Some(mut mode) = self.mode_for(&plan, phase, index) else { return Ok(None) };
        let Some(drawn) = self.drawer.draw(phase, index, &mut plan) else { return Ok(None) };
        let Drawn { format, parsed, input, .. } = &drawn;
        let is_repeated = skips_repeats
            && !self.is_built_in()
            && !lock(&self.filter)
                .seen
                .insert(FxBuildHasher.hash_one((input, mode == Mode::Checked)));
        let is_strict = lock(&self.filter).is_strict;
        if is_repeated || (is_strict && !source.model.strict().accepts(input)) {
            return Ok(None);
        }
        let (len, lenient) = (input.len(), self.tester.lenient());
        let mut outcome =
            self.tester.test(runner, &lenient, mode, (format, parsed), input.clone())?;
        let is_too_slow = matches!(&outcome, Outcome::Refused(refusal) if refusal.is_too_slow);
        if phase == Phase::Full && is_too_slow && !self.is_built_in() {
            (lock(&self.pace).is_reference_too_slow_at_full_size, mode) = (true, Mode::Alone);
            outcome = self.tester.test(runner, &lenient, mode, (format, parsed), input.clone())?;
        }
        if mode == Mode::Compared {
            lock(&self.pace).note_reference(plan.tags(), is_too_slow);
            self.drawer.note(&drawn, &outcome, &mut plan);
        }
        let mut tally = lock(&self.tally);
        match outcome {
            Outcome::Failed(failure) => {
                return Ok(Some(Counterexample {
                    parsed: drawn.parsed,
                    failure,
                    relaxed: plan.relaxed,
                    mode,
                }))
            }
            Outcome::Refused(refusal) if self.is_built_in() && examiner.validator.is_none() => {
                return Err(refusal.error)
            }
            Outcome::Refused(refusal) => {
                tally.coverage.note_refusal(&refusal, len);
                (tally.refused, tally.last_refusal) = (tally.refused + 1, Some(refusal.error))
            }
            Outcome::Passed(pass) => {
                *tally.passed.entry(phase).or_default() += 1;
                tally.dry = 0;
                if phase != Phase::Checks {
                    tally.coverage.note_pass(&pass, len, plan.shape_name());
                }
                if !plan.recipe.is_full {
                    tally.coverage.single_cases += format.cases_in(parsed);
                }
                if phase == Phase::Full {
                    lock(&self.pace).note_full_size(index, pass.seconds);
                }
            }
        }
        Ok(None)
    }

    /// `None` if the case is not worth running.
    fn mode_for(&self, plan: &CasePlan, phase: Phase, index: usize) -> Option<Mode> {
        lock(&self.tally).dry += 1;
        let (filter, pace) = (lock(&self.filter), lock(&self.pace));
        let is_beyond_the_samples =
            filter.is_strict && !plan.relaxed.is_empty() && phase != Phase::Small;
        if is_beyond_the_samples || plan.relaxed.iter().any(|own| filter.banned.contains(own)) {
            return None;
        }
        let is_another_shape_slower = || {
            index >= FULL_ROUND && pace.slowest_shape().is_some_and(|own| own != index % FULL_ROUND)
        };
        let can_compare =
            self.tester.examiner.checks_outputs() && !pace.is_reference_too_slow_at_full_size;
        match phase {
            Phase::Checks => Some(Mode::Checked),
            Phase::Full if self.is_built_in() => Some(Mode::Compared),
            Phase::Full if is_another_shape_slower() => None,
            Phase::Full if can_compare => Some(Mode::Compared),
            Phase::Full => Some(Mode::Alone),
            _ if plan.tags().into_iter().any(|tag| pace.is_too_slow(tag)) => None,
            _ => Some(Mode::Compared),
        }
    }
}
