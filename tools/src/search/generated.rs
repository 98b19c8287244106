//! The search with the user's generator. After a failure a few more seeds are tried, as a shorter
//! failing input is a better start for shrinking.

use super::state::{show_progress, Coverage, Search};
use crate::learn::Sample;
use crate::run::{in_parallel, Limits, Program, Runner};
use crate::terminal;
use crate::terminal::interrupt::{self, Interrupted};
use crate::trial::examiner::{Examiner, Failure, Outcome};
use anyhow::{anyhow, Result};
use std::collections::HashSet;
use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Instant;
use suffix_kit::io::normalize;

/// How long to go on for a smaller failure, unless a case count says.
const SECONDS_AFTER_FAILURE: f64 = 1.0;
/// The generator's variety is judged on this many inputs.
const SAMPLE: usize = 30;
/// A format is learned from at most this many of its inputs, bytes and seconds.
const EXAMPLES: (u64, usize, f64) = (24, 2 << 20, 2.0);
const SEED_MARK: &str = "{seed}";

#[derive(Default)]
struct Progress {
    cases: usize,
    coverage: Coverage,
    hasher: RandomState,
    first_inputs: HashSet<u64>,
    /// The time of the first failure.
    failed_at: Option<f64>,
    /// The shortest failure, with its index.
    best: Option<(usize, Failure)>,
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
        if seeds < 2 || inputs > seeds.div_ceil(10) {
            return None;
        }
        Some(format!(
                "warning: the generator keeps giving the same input ({inputs} different from {seeds} seeds); \
                 it should take its seed from its last argument, or from where {SEED_MARK} stands in its command"))
    }
}

/// Case `index` gets the seed plus `index`. Gives a failure with its seed.
pub fn search(
    search: &mut Search,
    examiner: &Examiner,
    generator: &Program,
) -> Result<Option<(u64, Failure)>> {
    let Search { seed, case_limit, seconds, started, ref bar, .. } = *search;
    let shared: Mutex<Progress> = Mutex::default();
    let progress = || shared.lock().expect("no runner panics");
    let warn = |warning: Option<String>| {
        warning.inspect(|warning| bar.suspend(|| terminal::note(warning)))
    };

    let try_seed = |runner: &mut Runner, index: usize| -> Result<()> {
        let input = generate(runner, generator, examiner.limits, seed.wrapping_add(index as u64))?;
        let mut now = progress();
        now.cases += 1;
        if now.cases <= SAMPLE {
            let hash = now.hasher.hash_one(&input);
            now.first_inputs.insert(hash);
            if now.cases == SAMPLE {
                warn(now.lacks_variety());
            }
        }
        let worth_trying = now.would_improve(index, &input);
        drop(now);
        if !worth_trying {
            return Ok(());
        }
        let len = input.len();
        let outcome = examiner.examine_fairly(runner, input, None)?.of_valid_input()?;
        let mut now = progress();
        if let Outcome::Passed(pass) = &outcome {
            now.coverage.note_pass(pass, len, None);
        }
        if let Outcome::Failed(failure) = outcome {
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
    let errors = in_parallel(&mut search.runners, |runner, index| {
        let elapsed = started.elapsed().as_secs_f64();
        let failed_at = if case_limit.is_none() { progress().failed_at } else { None };
        let deadline = failed_at.map_or(seconds, |time| time + SECONDS_AFTER_FAILURE.min(seconds));
        if case_limit.is_some_and(|limit| index >= limit)
            || (index > 0 && elapsed > deadline)
            || interrupt::requested()
        {
            return ControlFlow::Break(None);
        }
        show_progress(
            bar,
            elapsed / deadline,
            case_limit.map_or(0.0, |limit| index as f64 / limit as f64),
        );
        match try_seed(runner, index) {
            Ok(()) => ControlFlow::Continue(None),
            Err(error) => ControlFlow::Break(Some(error).filter(|own| !own.is::<Interrupted>())),
        }
    });

    let error = errors.into_values().next();
    let end = std::mem::take(&mut *progress());
    if end.cases < SAMPLE {
        warn(end.lacks_variety());
    }
    (search.cases, search.coverage) = (end.cases, end.coverage);
    let Some((index, failure)) = end.best else {
        return error.map_or(Ok(None), Err);
    };
    warn(
        error.map(|error| {
            format!("warning: the search for a smaller failure ended early: {error:#}")
        }),
    );
    Ok(Some((seed.wrapping_add(index as u64), failure)))
}

/// The inputs of the seeds from `first` on.
pub fn examples(
    runner: &mut Runner,
    generator: &Program,
    limits: Limits,
    first: u64,
) -> Result<Vec<Sample>> {
    let ((most, most_bytes, seconds), started) = (EXAMPLES, Instant::now());
    let mut examples: Vec<Sample> = Vec::new();
    for seed in (0..most).map(|offset| first.wrapping_add(offset)) {
        let input = generate(runner, generator, limits, seed)?;
        examples.push(Sample::new(format!("the input of seed {seed}"), input));
        if examples.iter().map(|example| example.input.len()).sum::<usize>() > most_bytes
            || started.elapsed().as_secs_f64() > seconds
        {
            break;
        }
    }
    Ok(examples)
}

fn generate(
    runner: &mut Runner,
    generator: &Program,
    limits: Limits,
    seed: u64,
) -> Result<Vec<u8>> {
    let run = runner.run(&seeded(generator, seed), b"", limits.for_helper())?;
    run.check()
        .map_err(|fault| anyhow!("the generator failed on seed {seed}: {}", fault.reason))?;
    Ok(normalize(run.output)?)
}

/// With the seed wherever its mark stands, or else last.
fn seeded(generator: &Program, seed: u64) -> Program {
    let (mut program, mut is_placed) = (generator.clone(), false);
    for word in program.command.iter_mut().skip(1).chain(&mut program.words) {
        if let Some(text) = word.to_str().filter(|text| text.contains(SEED_MARK)) {
            (*word, is_placed) = (OsString::from(text.replace(SEED_MARK, &seed.to_string())), true);
        }
    }
    if is_placed {
        program
    } else {
        program.followed_by([seed.to_string()])
    }
}
