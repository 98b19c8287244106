//! The search with inputs of our own making: tiny ones first, and full-size ones later.
//!
//! A failure that needs an assumption is held while the search goes on for one that needs none.

mod case;
mod conclusion;

use super::draw::Drawer;
use super::finding::Finding;
use super::pace::Pace;
use super::plan::{Means, Phase, Quota};
use super::reduce::{self, Counterexample};
use super::state::{show_progress, Coverage, Search};
use super::tester::Tester;
use crate::learn::Risk;
use crate::run::in_parallel;
use crate::terminal::interrupt::{self, Interrupted};
use crate::terminal::{call, show};
use crate::verdict::Verdict;
use anyhow::Result;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard};
use std::time::Instant;

/// A phase has run dry after so many cases in a row that were no use.
const DRY_SPELL: usize = 300;
/// Arrays for a guessed size end somewhere. One that ends before this many bytes of input is more
/// likely the problem's limit than a slip.
const BYTES_AT_A_USUAL_LIMIT: usize = 150_000;
/// A search never takes longer than so many times what was asked for, except for a run that has begun.
const MOST_EXTENSION: f64 = 1.5;

/// One search of one problem.
pub struct PhasedSearch<'a> {
    pub tester: &'a Tester<'a>,
    /// Relaxations that hold in every case.
    pub granted: &'a [usize],
    /// It is number `share.0` of `share.1` problems, and gets that share of the time.
    pub share: (usize, usize),
    drawer: Drawer<'a>,
    tally: Mutex<Tally>,
    pace: Mutex<Pace>,
    filter: Mutex<Filter>,
}

/// What has come of the cases so far.
#[derive(Default)]
struct Tally {
    passed: FxHashMap<Phase, usize>,
    coverage: Coverage,
    refused: usize,
    last_refusal: Option<anyhow::Error>,
    /// Cases since the last one that could be run.
    dry: usize,
    /// The first index of each phase that has not been handed out.
    next_index: FxHashMap<Phase, usize>,
}

/// The cases that are left out.
#[derive(Default)]
struct Filter {
    /// The hashes of those that have been run.
    seen: FxHashSet<u64>,
    /// Relaxations that are no longer made. With `is_strict`, none is.
    banned: Vec<usize>,
    is_strict: bool,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no runner panics")
}

impl<'a> PhasedSearch<'a> {
    pub fn new(
        search: &Search,
        tester: &'a Tester<'a>,
        granted: &'a [usize],
        share: (usize, usize),
    ) -> Self {
        let (tally, pace, filter) = Default::default();
        let drawer = Drawer::new(tester, search.case_limit.is_none());
        PhasedSearch { tester, granted, share, drawer, tally, pace, filter }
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
        let (before, longest) = (search.cases, search.seconds * MOST_EXTENSION);
        for quota in
            source.quotas(search.case_limit, means).into_iter().filter(|quota| quota.most > 0)
        {
            search.bar.set_message(format!("{name} {} cases", quota.phase.name()));
            if self.is_too_late(search, &quota, before) {
                continue;
            }
            let phase_started = Instant::now();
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
                lock(&self.filter).is_strict = true;
            }
            // Small cases get back the time by which a slow program or a build has overrun its phase.
            if means.compares_outputs
                && !self.is_built_in()
                && matches!(quota.phase, Phase::Full | Phase::Checks)
            {
                let overrun = search.started.elapsed().as_secs_f64() - quota.until * search.seconds;
                let overrun = overrun.clamp(0.0, phase_started.elapsed().as_secs_f64());
                search.seconds = (search.seconds + overrun).min(longest);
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
        let has_run = lock(&self.tally).next_index.contains_key(&quota.phase);
        let is_missed = quota.least > 0 || self.is_built_in() || search.case_limit.is_some();
        if is_late
            && !is_owed
            && is_missed
            && !has_run
            && !search.not_reached.contains(&quota.phase)
        {
            search.not_reached.push(quota.phase);
        }
        is_late && !is_owed
    }

    pub fn replay(
        &self,
        search: &mut Search,
        (phase, index): (Phase, usize),
    ) -> Result<Option<Finding>> {
        search.cases += 1;
        let found = self.try_case(&mut search.runners[0], search.seed, (phase, index), false)?;
        lock(&self.tally).last_refusal.take().map_or(Ok(()), Err)?;
        search.coverage = lock(&self.tally).coverage.clone();
        if found.is_none() && !self.is_built_in() {
            search.note(&format!(
                "note: a replay is the same input only while the samples and the statement stay; \
                `{} --tests failures` runs the saved case",
                call::command("judge")
            ));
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
            // With nothing to check the promise, shrinking would lead away from what is valid.
            let finding = if phase == Phase::Near && !self.drawer.is_checked() {
                reduce::as_it_is(self.tester, &counterexample, origin)
            } else {
                reduce::reduce(search, self.tester, &mut counterexample, origin)
            };
            scales = guessed_scales(&counterexample.relaxed, &finding.failure.input);
            let is_at_a_usual_limit = finding.failure.input.len() >= BYTES_AT_A_USUAL_LIMIT;
            if scales.is_empty()
                || is_at_a_usual_limit
                || !self.tester.outgrows_an_array(&mut search.runners[0], &finding.failure)
            {
                let mut replay = format!("--seed {}", search.seed);
                // A walk depends on all that came before it, so only the saved case repeats it.
                if !self.drawer.is_walking() {
                    replay += &format!(" --replay {}:{index}", phase.name());
                }
                return Some(Finding { replay, ..finding });
            }
        }
        let assumptions: Vec<String> = scales.iter().map(|&own| model.assumption(own)).collect();
        search.warnings.push(format!(
            "{} on an input of {}, if {}. That is a guess, so it is not counted; give --statement or --limit",
            verdict.code(),
            show::count(counterexample.failure.input.len(), "byte"),
            assumptions.join(" and ")
        ));
        lock(&self.filter).banned.extend(scales);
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
            let mut tally = lock(&self.tally);
            tally.dry = 0;
            (
                *tally.next_index.entry(phase).or_default(),
                tally.passed.get(&phase).copied().unwrap_or(0),
            )
        };
        let mut stops = in_parallel(&mut search.runners, |runner, offset| {
            let (index, by_time) = (first + offset, started.elapsed().as_secs_f64() / seconds);
            let is_over = index >= quota.most || (index >= least && by_time > deadline);
            if is_over || lock(&self.tally).dry > DRY_SPELL || interrupt::requested() {
                return ControlFlow::Break(None);
            }
            lock(&self.tally)
                .next_index
                .entry(phase)
                .and_modify(|next| *next = (index + 1).max(*next));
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
        let mut tally = lock(&self.tally);
        let passed = tally.passed.get(&phase).copied().unwrap_or(0) - passed_before;
        search.coverage = tally.coverage.clone();
        let Some((offset, stop)) = stops.pop_first() else {
            search.cases += passed;
            return Ok(None);
        };
        search.cases += passed.min(offset) + 1;
        let index = first + offset;
        tally.next_index.insert(phase, index + 1);
        Ok(Some((index, stop?)))
    }
}
