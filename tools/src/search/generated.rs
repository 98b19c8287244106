//! The search with the user's generator. The format is unknown, so nothing can be shrunk: after a
//! failure more seeds are tried, and the shortest failing input is kept.

use super::{show_progress, Finding, Search};
use crate::run::Program;
use crate::run::{in_parallel, Runner};
use crate::terminal;
use crate::terminal::interrupt::{self, Interrupted};
use crate::trial::examiner::{Examiner, Failure};
use anyhow::{anyhow, Result};
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;
use std::sync::Mutex;
use suffix_kit::io::normalize;

/// How long to go on for a smaller failure, unless a case count says.
const SECONDS_AFTER_FAILURE: f64 = 5.0;
/// The generator's variety is judged on this many inputs.
const SAMPLE: usize = 30;

#[derive(Default)]
struct Progress {
    cases: usize,
    hasher: RandomState,
    first_inputs: HashSet<u64>,
    /// The time of the first failure.
    failed_at: Option<f64>,
    /// The shortest failure, with its index.
    best: Option<(usize, Failure)>,
    error: Option<anyhow::Error>,
}

impl Progress {
    /// Shorter wins, and then earlier, so the order in which runners finish does not matter.
    fn would_improve(&self, index: usize, input: &[u8]) -> bool {
        self.best
            .as_ref()
            .is_none_or(|(best_index, best)| (input.len(), index) < (best.input.len(), *best_index))
    }

    fn lacks_variety(&self) -> Option<String> {
        let (inputs, seeds) = (self.first_inputs.len(), self.cases.min(SAMPLE));
        (seeds > 1 && inputs <= seeds.div_ceil(10)).then(|| {
            format!(
                "warning: the generator keeps giving the same input ({inputs} different from {seeds} seeds); \
                 it should take its seed from its last argument"
            )
        })
    }
}

/// Case `index` gets the seed plus `index`.
pub fn search(
    search: &mut Search,
    examiner: &Examiner,
    generator: &Program,
) -> Result<Option<Finding>> {
    let Search { seed, case_limit, seconds, started, ref bar, .. } = *search;
    let shared: Mutex<Progress> = Mutex::default();
    let progress = || shared.lock().expect("no runner panics");
    let warn = |warning: Option<String>| {
        warning.inspect(|warning| bar.suspend(|| terminal::note(warning)))
    };

    let try_seed = |runner: &mut Runner, index: usize| -> Result<()> {
        let input = generate(runner, examiner, generator, seed.wrapping_add(index as u64))?;
        let mut now = progress();
        now.cases += 1;
        if now.cases <= SAMPLE {
            let hash = now.hasher.hash_one(&input);
            now.first_inputs.insert(hash);
            warn(now.lacks_variety().filter(|_| now.cases == SAMPLE));
        }
        let worth_trying = now.would_improve(index, &input);
        drop(now);
        if worth_trying && let Some(failure) = examiner.examine_fairly(runner, input, None)? {
            let mut now = progress();
            now.failed_at.get_or_insert(started.elapsed().as_secs_f64());
            if now.would_improve(index, &failure.input) {
                bar.set_message(format!(
                    "failed on {} bytes; trying for fewer",
                    failure.input.len()
                ));
                now.best = Some((index, failure));
            }
        }
        Ok(())
    };
    in_parallel(&mut search.runners, |runner, index| {
        let elapsed = started.elapsed().as_secs_f64();
        let failed_at = progress().failed_at.filter(|_| case_limit.is_none());
        let deadline = failed_at.map_or(seconds, |time| time + SECONDS_AFTER_FAILURE.min(seconds));
        if case_limit.is_some_and(|limit| index >= limit)
            || (index > 0 && elapsed > deadline)
            || interrupt::requested()
        {
            return ControlFlow::Break(());
        }
        show_progress(
            bar,
            elapsed / deadline,
            case_limit.map_or(0.0, |limit| index as f64 / limit as f64),
        );
        let Err(error) = try_seed(runner, index) else { return ControlFlow::Continue(()) };
        if !error.is::<Interrupted>() {
            progress().error.get_or_insert(error);
        }
        ControlFlow::Break(())
    });

    let end = std::mem::take(&mut *progress());
    warn(end.lacks_variety().filter(|_| end.cases < SAMPLE));
    search.cases = end.cases;
    let Some((index, failure)) = end.best else { return end.error.map_or(Ok(None), Err) };
    warn(
        end.error.map(|error| {
            format!("warning: the search for a smaller failure ended early: {error:#}")
        }),
    );
    let seed = seed.wrapping_add(index as u64);
    Ok(Some(Finding {
        failure,
        origin: format!("the generator's seed {seed}"),
        replay: format!("--seed {seed} --cases 1"),
    }))
}

fn generate(
    runner: &mut Runner,
    examiner: &Examiner,
    generator: &Program,
    seed: u64,
) -> Result<Vec<u8>> {
    let run =
        runner.run(generator, &[seed.to_string().as_ref()], b"", examiner.limits.for_helper())?;
    run.check()
        .map_err(|fault| anyhow!("the generator failed on seed {seed}: {}", fault.reason))?;
    Ok(normalize(run.output)?)
}
