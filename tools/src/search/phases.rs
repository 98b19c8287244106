//! The search with inputs of our own making: tiny ones first, and full-size ones last.

use super::orders::{Quota, Tag};
use super::reduce::{self, Lead};
use super::{show_progress, Finding, Model, Phase, Search, Source};
use crate::run::{in_parallel, Runner};
use crate::terminal::interrupt::{self, Interrupted};
use crate::terminal::show;
use crate::trial::examiner::{Examiner, Outcome};
use anyhow::{anyhow, Result};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard};

/// A phase has run dry after so many cases in a row that were no use.
const DRY_SPELL: usize = 500;

/// One search of one problem.
pub struct Hunt<'a> {
    pub examiner: &'a Examiner<'a>,
    pub model: &'a Model,
    /// Doubts that hold in every case.
    pub granted: &'a [usize],
    /// It is number `share.0` of `share.1` problems, and gets that share of the time.
    pub share: (usize, usize),
}

#[derive(Default)]
struct Tally {
    passed: usize,
    silent: usize,
    refused: usize,
    last_refusal: Option<anyhow::Error>,
    /// Cases since the last one that could be run.
    dry: usize,
    seen: FxHashSet<u64>,
    /// How often the reference has kept up with each tag, and how often it has not.
    pace: FxHashMap<Tag, [usize; 2]>,
    /// Each case that ended the phase, by its index.
    stops: Vec<(usize, Result<Lead>)>,
}

impl<'a> Hunt<'a> {
    pub fn new(examiner: &'a Examiner, model: &'a Model) -> Hunt<'a> {
        Hunt { examiner, model, granted: &[], share: (0, 1) }
    }

    pub fn search(&self, search: &mut Search) -> Result<Option<Finding>> {
        let name =
            if let Source::BuiltIn(problem) = self.model.source { problem.full_name() } else { "" };
        let (shared, mut counts, all_before) =
            (Mutex::new(Tally::default()), Vec::new(), search.cases);
        for quota in self.model.quotas(search.case_limit, self.examiner) {
            let (phase, before) = (quota.phase, search.cases);
            search.bar.set_message(format!("{name} {} cases", phase.name()));
            let is_late = search.started.elapsed().as_secs_f64() > search.seconds
                && search.cases > all_before;
            if is_late && !search.is_thorough {
                search.not_reached.extend((!search.not_reached.contains(&phase)).then_some(phase));
                continue;
            }
            self.run_phase(search, &quota, &shared);
            let mut tally = lock(&shared);
            search.cases += std::mem::take(&mut tally.passed);
            search.silent_cases += std::mem::take(&mut tally.silent);
            // The lowest index is the same for any number of runners.
            if let Some((index, lead)) = tally.stops.drain(..).min_by_key(|stop| stop.0) {
                search.cases = search.cases.min(before + index) + 1;
                return Ok(Some(self.follow(search, lead?, phase, index)));
            }
            counts.push(format!(
                "{} {}",
                indicatif::HumanCount((search.cases - before) as u64),
                phase.name()
            ));
        }
        let Tally { refused, last_refusal, .. } = std::mem::take(&mut *lock(&shared));
        if search.cases == all_before && !interrupt::requested() {
            let none = || anyhow!("no input keeps all the bounds and rules of this format");
            return Err(last_refusal
                .map_or_else(none, |error| error.context("no input of our making was accepted")));
        }
        let skipped = if refused == 0 {
            String::new()
        } else {
            format!(
                "; skipped {} that a helper refused or was too slow for",
                show::count(refused, "input")
            )
        };
        search.note(&format!(
            "{name:<0$}passed {1}{skipped}",
            if name.is_empty() { 0 } else { 26.max(name.len() + 1) },
            counts.join(", ")
        ));
        Ok(None)
    }

    pub fn replay(
        &self,
        search: &mut Search,
        (phase, index): (Phase, usize),
    ) -> Result<Option<Finding>> {
        search.cases += 1;
        let shared = Mutex::new(Tally::default());
        let lead =
            self.try_case(&mut search.runners[0], search.seed, (phase, index), false, &shared)?;
        lock(&shared).last_refusal.take().map_or(Ok(()), Err)?;
        Ok(lead.map(|lead| self.follow(search, lead, phase, index)))
    }

    fn follow(&self, search: &mut Search, lead: Lead, phase: Phase, index: usize) -> Finding {
        let finding = reduce::reduce(
            search,
            self.examiner,
            self.model,
            lead,
            format!("{} case {index}", phase.name()),
        );
        Finding {
            replay: format!("--seed {} --replay {}:{index}", search.seed, phase.name()),
            ..finding
        }
    }

    fn run_phase(&self, search: &mut Search, quota: &Quota, shared: &Mutex<Tally>) {
        let Search { seed, case_limit, seconds, is_thorough, started, ref bar, cases, .. } =
            *search;
        let (position, problems) = self.share;
        let deadline = (position as f64 + quota.until) / problems as f64;
        let least = if is_thorough { quota.least.max(1) } else { 1 };
        lock(shared).dry = 0;
        in_parallel(&mut search.runners, |runner, index| {
            let by_time = started.elapsed().as_secs_f64() / seconds;
            let is_over = index >= quota.most || (index >= least && by_time > deadline);
            if is_over || lock(shared).dry > DRY_SPELL || interrupt::requested() {
                return ControlFlow::Break(());
            }
            show_progress(
                bar,
                by_time,
                case_limit.map_or(0.0, |limit| (cases + index) as f64 / (limit * problems) as f64),
            );
            match self
                .try_case(runner, seed, (quota.phase, index), case_limit.is_none(), shared)
                .transpose()
            {
                None => return ControlFlow::Continue(()),
                Some(Err(error)) if error.is::<Interrupted>() => {}
                Some(stop) => lock(shared).stops.push((index, stop)),
            }
            ControlFlow::Break(())
        });
    }

    fn try_case(
        &self,
        runner: &mut Runner,
        seed: u64,
        (phase, index): (Phase, usize),
        skips_repeats: bool,
        shared: &Mutex<Tally>,
    ) -> Result<Option<Lead>> {
        let is_built_in = matches!(self.model.source, Source::BuiltIn(_));
        let mut order = self.model.order(self.examiner, seed, phase, index);
        order.doubts.extend(self.granted);
        lock(shared).dry += 1;
        if order.tags().any(|tag| lock(shared).is_too_slow(tag)) {
            return Ok(None);
        }
        let Some((format, doc, input)) = self.model.fill(&mut order) else { return Ok(None) };
        if skips_repeats
            && !is_built_in
            && !lock(shared).seen.insert(FxBuildHasher.hash_one(&input))
        {
            return Ok(None);
        }
        let outcome =
            self.examiner.examine_fairly(runner, input, self.model.case(&format, &doc).as_ref())?;
        let mut tally = lock(shared);
        let is_too_slow = matches!(&outcome, Outcome::Refused(refusal) if refusal.is_too_slow);
        order
            .tags()
            .for_each(|tag| tally.pace.entry(tag).or_default()[usize::from(is_too_slow)] += 1);
        match outcome {
            Outcome::Failed(failure) => {
                return Ok(Some(Lead { doc, failure, doubts: order.doubts }))
            }
            Outcome::Refused(refusal) if is_built_in && self.examiner.validator.is_none() => {
                return Err(refusal.error)
            }
            Outcome::Refused(refusal) => {
                (tally.refused, tally.last_refusal) = (tally.refused + 1, Some(refusal.error))
            }
            Outcome::Passed { is_silent } => {
                (tally.passed, tally.silent, tally.dry) =
                    (tally.passed + 1, tally.silent + usize::from(is_silent), 0)
            }
        }
        Ok(None)
    }
}

impl Tally {
    /// A time-out costs as much as hundreds of cases, so a few are enough to give a tag up. With a
    /// size, all larger ones go too.
    fn is_too_slow(&self, tag: Tag) -> bool {
        let covers = |known: Tag| {
            known == tag
                || matches!((known, tag), (Tag::Size(known), Tag::Size(own)) if known < own && known > 4)
        };
        self.pace.iter().any(|(&known, &[kept_up, late])| {
            covers(known)
                && late > 0
                && 5 * late > kept_up
                && (late > 1 || matches!(known, Tag::Size(5..)))
        })
    }
}

fn lock(shared: &Mutex<Tally>) -> MutexGuard<'_, Tally> {
    shared.lock().expect("no runner panics")
}
