//! The search with inputs of our own making: tiny ones first, and full-size ones later.
//!
//! A failure that needs an assumption is held while the search goes on for one that needs none.

use super::finding::Finding;
use super::plan::{CasePlan, Means, Phase, Quota, Tag, FULL_ROUND};
use super::reduce::{self, Counterexample};
use super::state::{show_progress, Coverage, Search};
use super::tester::{Mode, Tester};
use crate::format::{Format, ParsedInput};
use crate::learn::Risk;
use crate::run::{in_parallel, Runner};
use crate::terminal::interrupt::{self, Interrupted};
use crate::terminal::show;
use crate::trial::checks::CheckedBuild;
use crate::trial::examiner::{Outcome, Pass};
use crate::verdict::Verdict;
use anyhow::{bail, Result};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard};

/// A phase has run dry after so many cases in a row that were no use.
const DRY_SPELL: usize = 300;
/// Arrays for a guessed size end somewhere. One that ends before this many bytes of input is more
/// likely the problem's limit than a slip.
const BYTES_AT_A_USUAL_LIMIT: usize = 150_000;
/// A shape is pushed on if it takes so many times the median, and at least so many seconds.
const SLOW_SHAPE: (f64, f64) = (1.5, 0.02);

/// One search of one problem.
pub struct PhasedSearch<'a> {
    pub tester: &'a Tester<'a>,
    /// Relaxations that hold in every case.
    pub granted: &'a [usize],
    /// It is number `share.0` of `share.1` problems, and gets that share of the time.
    pub share: (usize, usize),
    tally: Mutex<Tally>,
}

#[derive(Default)]
struct Tally {
    passed: FxHashMap<Phase, usize>,
    coverage: Coverage,
    refused: usize,
    last_refusal: Option<anyhow::Error>,
    /// Cases since the last one that could be run.
    dry: usize,
    seen: FxHashSet<u64>,
    /// How often the reference has kept up with each tag, and how often it has not.
    pace: FxHashMap<Tag, [usize; 2]>,
    is_reference_too_slow_at_full_size: bool,
    /// The solution's longest time at each place of a round of the full phase.
    shape_seconds: [f64; FULL_ROUND],
    /// Relaxations that are no longer made. With `is_strict`, none is.
    banned: Vec<usize>,
    is_strict: bool,
    /// The first index of each phase that has not been handed out.
    next_index: FxHashMap<Phase, usize>,
}

impl<'a> PhasedSearch<'a> {
    pub fn new(tester: &'a Tester<'a>, granted: &'a [usize], share: (usize, usize)) -> Self {
        PhasedSearch { tester, granted, share, tally: Mutex::default() }
    }

    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().expect("no runner panics")
    }

    fn is_built_in(&self) -> bool {
        self.tester.source.problem().is_some()
    }

    pub fn run(&self, search: &mut Search) -> Result<Option<Finding>> {
        let Tester { examiner, source, checked, .. } = self.tester;
        source.model.strict().check_memory()?;
        let means = Means {
            is_ours: examiner.is_ours(),
            compares_outputs: examiner.checks_outputs(),
            has_checks: checked.solution.is_some(),
        };
        let name = source.problem().map_or("", |problem| problem.full_name());
        let mut held = None;
        let before = search.cases;
        for quota in
            source.quotas(search.case_limit, means).into_iter().filter(|quota| quota.most > 0)
        {
            search.bar.set_message(format!("{name} {} cases", quota.phase.name()));
            if self.is_too_late(search, &quota, before) {
                continue;
            }
            while let Some((index, counterexample)) = self.run_phase(search, &quota)? {
                let Some(finding) = self.follow(search, counterexample, quota.phase, index) else {
                    continue;
                };
                if !finding.needs_a_relaxation()
                    || search.case_limit.is_some()
                    || interrupt::requested()
                {
                    return Ok(Some(finding));
                }
                search.note(&format!(
                    "this fails if {}; looking on for an input that needs no assumption (Ctrl-C stops):\n{}",
                    finding.assumptions().join(" and "),
                    show::block(&finding.failure.input)
                ));
                held.get_or_insert(finding);
                self.tally().is_strict = true;
            }
        }
        if held.is_none() {
            self.conclude(search, name)?;
        }
        Ok(held)
    }

    /// Notes a phase that time has not sufficed for.
    fn is_too_late(&self, search: &mut Search, quota: &Quota, cases_before: usize) -> bool {
        let is_late =
            search.started.elapsed().as_secs_f64() > search.seconds && search.cases > cases_before;
        let is_owed = if self.is_built_in() { search.is_thorough } else { quota.least > 1 };
        let has_run = self.tally().next_index.contains_key(&quota.phase);
        if is_late && !is_owed && !has_run && !search.not_reached.contains(&quota.phase) {
            search.not_reached.push(quota.phase);
        }
        is_late && !is_owed
    }

    fn conclude(&self, search: &mut Search, name: &str) -> Result<()> {
        let Tally { passed, refused, last_refusal, coverage, .. } =
            std::mem::take(&mut *self.tally());
        let tested =
            if self.tester.examiner.checks_outputs() { coverage.judged } else { coverage.passed };
        if tested == 0 && !interrupt::requested() {
            let Some(last) = last_refusal else {
                bail!("no input keeps all the bounds and rules of this format")
            };
            let smallest = coverage.skipped.into_iter().rfind(|skipped| skipped.count > 0);
            bail!(
                "nothing was compared, as no input of our making was accepted; 100% of {} were skipped: {}",
                show::count(refused, "input"),
                smallest.map_or(last.to_string(), |skipped| skipped.smallest)
            );
        }
        search.unknown_limits = self.tester.source.unknown_limits();
        if let Some(defect) = self.tester.defect.lock().expect("no runner panics").take() {
            search.warnings.push(format!(
                "the build with checks found undefined behaviour, which may be harmless: {defect}"
            ));
        }
        if let Some(len) = self.tester.checked.solution.and_then(CheckedBuild::too_long) {
            search.warnings.push(format!(
                "the build with checks was too slow for an input of {}, so an overflow there would be missed",
                show::count(len, "byte")
            ));
        }
        let count = |phase: &Phase| {
            Some(format!("{} {}", indicatif::HumanCount(*passed.get(phase)? as u64), phase.name()))
        };
        let mut note = format!(
            "passed {}",
            Phase::ALL.iter().filter_map(count).collect::<Vec<String>>().join(", ")
        );
        if !name.is_empty() {
            note = format!("{name:<25} {note}");
        }
        if refused > 0 {
            note += &format!(
                "; skipped {} that a helper refused or was too slow for",
                show::count(refused, "input")
            );
        }
        search.note(&note);
        Ok(())
    }

    pub fn replay(
        &self,
        search: &mut Search,
        (phase, index): (Phase, usize),
    ) -> Result<Option<Finding>> {
        search.cases += 1;
        let found = self.try_case(&mut search.runners[0], search.seed, (phase, index), false)?;
        self.tally().last_refusal.take().map_or(Ok(()), Err)?;
        search.coverage = self.tally().coverage.clone();
        if found.is_none() && !self.is_built_in() {
            search.note("note: a replay is the same input only while the samples and the statement stay; `judge --tests failures` runs the saved case");
        }
        Ok(found.and_then(|counterexample| self.follow(search, counterexample, phase, index)))
    }

    /// `None` if the failure is only worth a warning, as its input is beyond any scale that is known.
    fn follow(
        &self,
        search: &mut Search,
        mut counterexample: Counterexample,
        phase: Phase,
        index: usize,
    ) -> Option<Finding> {
        let model = &self.tester.source.model;
        let guessed_scales = |relaxed: &[usize], input: &[u8]| {
            let mut needed = if self.tester.examiner.validator.is_some() {
                Vec::new()
            } else {
                model.needed(relaxed, input)
            };
            needed.retain(|&own| {
                model.is_of_scale(own)
                    && model.relaxations[own].risk >= Risk::Risky
                    && !self.granted.contains(&own)
            });
            needed
        };
        let verdict = counterexample.failure.fault.verdict;
        let is_of_resources =
            matches!(verdict, Verdict::TimeLimit | Verdict::MemoryLimit | Verdict::OutputLimit);
        let mut scales = guessed_scales(&counterexample.relaxed, &counterexample.failure.input);
        if scales.is_empty() || !is_of_resources {
            let origin = format!("{} case {index}", phase.name());
            let finding = reduce::reduce(search, self.tester, &mut counterexample, origin);
            scales = guessed_scales(&counterexample.relaxed, &finding.failure.input);
            let is_at_a_usual_limit = finding.failure.input.len() >= BYTES_AT_A_USUAL_LIMIT;
            if scales.is_empty()
                || is_at_a_usual_limit
                || !self.tester.outgrows_an_array(&mut search.runners[0], &finding.failure)
            {
                return Some(Finding {
                    replay: format!("--seed {} --replay {}:{index}", search.seed, phase.name()),
                    ..finding
                });
            }
        }
        let assumptions: Vec<String> = scales.iter().map(|&own| model.assumption(own)).collect();
        search.warnings.push(format!(
            "{} on an input of {}, if {}. That is a guess, so it is not counted; give --statement or --limit",
            verdict.code(),
            show::count(counterexample.failure.input.len(), "byte"),
            assumptions.join(" and ")
        ));
        self.tally().banned.extend(scales);
        None
    }

    /// Gives the case that failed. That has the lowest index, which is the same for any number of runners.
    fn run_phase(
        &self,
        search: &mut Search,
        quota: &Quota,
    ) -> Result<Option<(usize, Counterexample)>> {
        let Search { seed, case_limit, seconds, is_thorough, started, ref bar, cases, .. } =
            *search;
        let ((position, problems), phase) = (self.share, quota.phase);
        let deadline = (position as f64 + quota.until) / problems as f64;
        let least = if is_thorough || !self.is_built_in() { quota.least.max(1) } else { 1 };
        let (first, passed_before) = {
            let mut tally = self.tally();
            tally.dry = 0;
            (
                *tally.next_index.entry(phase).or_default(),
                tally.passed.get(&phase).copied().unwrap_or(0),
            )
        };
        let mut stops = in_parallel(&mut search.runners, |runner, offset| {
            let (index, by_time) = (first + offset, started.elapsed().as_secs_f64() / seconds);
            let is_over = index >= quota.most || (index >= least && by_time > deadline);
            if is_over || self.tally().dry > DRY_SPELL || interrupt::requested() {
                return ControlFlow::Break(None);
            }
            self.tally().next_index.entry(phase).and_modify(|next| *next = (index + 1).max(*next));
            show_progress(
                bar,
                by_time,
                case_limit.map_or(0.0, |limit| (cases + index) as f64 / (limit * problems) as f64),
            );
            match self.try_case(runner, seed, (phase, index), case_limit.is_none()).transpose() {
                None => ControlFlow::Continue(None),
                Some(Err(error)) if error.is::<Interrupted>() => ControlFlow::Break(None),
                stop => ControlFlow::Break(stop),
            }
        });
        let mut tally = self.tally();
        let passed = tally.passed.get(&phase).copied().unwrap_or(0) - passed_before;
        search.coverage = tally.coverage.clone();
        let Some((index, stop)) = stops.pop_first() else {
            search.cases += passed;
            return Ok(None);
        };
        search.cases += passed.min(index - first) + 1;
        tally.next_index.insert(phase, index + 1);
        Ok(Some((index, stop?)))
    }

    fn try_case(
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
        let Some((format, parsed, input)) = source.generate(&mut plan) else { return Ok(None) };
        let is_repeated = skips_repeats
            && !self.is_built_in()
            && !self.tally().seen.insert(FxBuildHasher.hash_one((&input, mode == Mode::Checked)));
        let is_strict = self.tally().is_strict;
        if is_repeated || (is_strict && !source.model.strict().accepts(&input)) {
            return Ok(None);
        }
        let (len, lenient) = (input.len(), self.tester.lenient());
        let mut outcome =
            self.tester.test(runner, &lenient, mode, (&format, &parsed), input.clone())?;
        let is_too_slow = matches!(&outcome, Outcome::Refused(refusal) if refusal.is_too_slow);
        if phase == Phase::Full && is_too_slow && !self.is_built_in() {
            (self.tally().is_reference_too_slow_at_full_size, mode) = (true, Mode::Alone);
            outcome = self.tester.test(runner, &lenient, mode, (&format, &parsed), input)?;
        }
        let mut tally = self.tally();
        if mode == Mode::Compared {
            for tag in plan.tags() {
                tally.pace.entry(tag).or_default()[usize::from(is_too_slow)] += 1;
            }
        }
        match outcome {
            Outcome::Failed(failure) => {
                return Ok(Some(Counterexample { parsed, failure, relaxed: plan.relaxed, mode }))
            }
            Outcome::Refused(refusal) if self.is_built_in() && examiner.validator.is_none() => {
                return Err(refusal.error)
            }
            Outcome::Refused(refusal) => {
                tally.coverage.note_refusal(&refusal, len);
                (tally.refused, tally.last_refusal) = (tally.refused + 1, Some(refusal.error))
            }
            Outcome::Passed(pass) => {
                tally.note_pass(&pass, (phase, index), &plan, len, cases_in(&format, &parsed))
            }
        }
        Ok(None)
    }

    /// `None` if the case is not worth running.
    fn mode_for(&self, plan: &CasePlan, phase: Phase, index: usize) -> Option<Mode> {
        let mut tally = self.tally();
        tally.dry += 1;
        let is_beyond_the_samples =
            tally.is_strict && !plan.relaxed.is_empty() && !matches!(phase, Phase::Small);
        if is_beyond_the_samples || plan.relaxed.iter().any(|own| tally.banned.contains(own)) {
            return None;
        }
        match phase {
            Phase::Checks => Some(Mode::Checked),
            Phase::Full if self.is_built_in() => Some(Mode::Compared),
            Phase::Full
                if index >= FULL_ROUND
                    && tally
                        .slowest_shape()
                        .is_some_and(|slowest| slowest != index % FULL_ROUND) =>
            {
                None
            }
            Phase::Full
                if tally.is_reference_too_slow_at_full_size
                    || !self.tester.examiner.checks_outputs() =>
            {
                Some(Mode::Alone)
            }
            Phase::Full => Some(Mode::Compared),
            _ if plan.tags().into_iter().any(|tag| tally.is_too_slow(tag)) => None,
            _ => Some(Mode::Compared),
        }
    }
}

fn cases_in(format: &Format, parsed: &ParsedInput) -> usize {
    if format.cases().is_some() {
        parsed[parsed.len() - 1].number() as usize
    } else {
        1
    }
}

impl Tally {
    fn note_pass(
        &mut self,
        pass: &Pass,
        (phase, index): (Phase, usize),
        plan: &CasePlan,
        len: usize,
        cases: usize,
    ) {
        *self.passed.entry(phase).or_default() += 1;
        self.dry = 0;
        if phase != Phase::Checks {
            self.coverage.note_pass(pass, len, plan.shape_name());
        }
        if !plan.recipe.is_full {
            self.coverage.single_cases += cases;
        }
        if phase == Phase::Full {
            let longest = &mut self.shape_seconds[index % FULL_ROUND];
            *longest = longest.max(pass.seconds);
        }
    }

    /// The place in a round of a shape that is clearly slower than the rest.
    fn slowest_shape(&self) -> Option<usize> {
        let mut places: Vec<usize> = (0..FULL_ROUND).collect();
        places.sort_by(|&a, &b| self.shape_seconds[a].total_cmp(&self.shape_seconds[b]));
        let (median, slowest) =
            (self.shape_seconds[places[FULL_ROUND / 2]], places[FULL_ROUND - 1]);
        if self.shape_seconds[slowest] > (SLOW_SHAPE.0 * median).max(SLOW_SHAPE.1) {
            Some(slowest)
        } else {
            None
        }
    }

    /// A time-out costs as much as hundreds of cases, so a few are enough to give a tag up. With a
    /// size or a number of cases, one is, and all larger ones go too.
    fn is_too_slow(&self, tag: Tag) -> bool {
        /// The bits of the largest cap that any brute force should manage.
        const SMALL: u32 = 4;
        self.pace.iter().any(|(&known, &[kept_up, late])| match (known, tag) {
            _ if 5 * late <= kept_up => false,
            (Tag::Size(known), Tag::Size(own)) if known > SMALL => known <= own,
            (Tag::Cases(known), Tag::Cases(own)) => known <= own,
            _ => known == tag && late > 1,
        })
    }
}
