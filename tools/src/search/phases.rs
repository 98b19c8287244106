//! The search on a built-in problem: tiny cases, then small ones, then the full size.

use super::{show_progress, shrink, Finding, Search};
use crate::catalogue::case::Case;
use crate::catalogue::draw::{Draw, Phase, TINY_TEXTS};
use crate::catalogue::Problem;
use crate::run::{in_parallel, Runner};
use crate::terminal;
use crate::terminal::interrupt::{self, Interrupted};
use crate::terminal::show;
use crate::trial::examiner::{Examiner, Failure};
use anyhow::Result;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Mutex;

/// How far to take one phase.
struct Quota {
    /// Cases to run even when time is up.
    least: usize,
    most: usize,
    /// When time is up, as a fraction of the problem's share.
    until: f64,
}

fn quota(phase: Phase, case_limit: Option<usize>, ours: bool) -> Quota {
    let (full, tiny, small) = match case_limit {
        None => (usize::MAX, TINY_TEXTS.len(), usize::MAX),
        Some(cases) => {
            let full = (cases / 20).clamp(1, 26).min(cases / 3);
            let tiny = (cases - full).div_ceil(2).min(TINY_TEXTS.len());
            (full, tiny, cases - full - tiny)
        }
    };
    match phase {
        Phase::Tiny => Quota { least: if ours { tiny } else { 14 }, most: tiny, until: 0.25 },
        Phase::Small => Quota {
            least: if ours { 500 } else { 13 },
            most: small,
            until: if ours { 0.5 } else { 0.75 },
        },
        // Five reach one letter, random, Fibonacci, almost one letter and Thue-Morse.
        Phase::Full => Quota { least: 5, most: full, until: 1.0 },
    }
}

/// Tests `problem`, which is number `place.0` of `place.1` and gets that share of the time.
pub fn search(
    search: &mut Search,
    examiner: &Examiner,
    problem: &Problem,
    place: (usize, usize),
) -> Result<Option<Finding>> {
    let mut counts: Vec<String> = Vec::new();
    for phase in Phase::ALL {
        search.bar.set_message(format!("{}: {} cases", problem.name, phase.name()));
        let before = search.cases;
        if let Some((index, case, failure)) = run_phase(search, examiner, problem, phase, place)? {
            search.cases = before + index + 1;
            return Ok(Some(shrunk(search, examiner, problem, (phase, index), case, failure)));
        }
        counts.push(format!(
            "{} {}",
            indicatif::HumanCount((search.cases - before) as u64),
            phase.name()
        ));
    }
    search
        .bar
        .suspend(|| terminal::note(&format!("{:<25} passed {}", problem.name, counts.join(", "))));
    Ok(None)
}

pub fn replay(
    search: &mut Search,
    examiner: &Examiner,
    problem: &Problem,
    which: (Phase, usize),
) -> Result<Option<Finding>> {
    search.cases += 1;
    let found = try_case(&mut search.runners[0], examiner, problem, search.seed, which)?;
    Ok(found.map(|(case, failure)| shrunk(search, examiner, problem, which, case, failure)))
}

/// The failure with the lowest index, which is the same for any number of runners.
fn run_phase(
    search: &mut Search,
    examiner: &Examiner,
    problem: &Problem,
    phase: Phase,
    (position, problems): (usize, usize),
) -> Result<Option<(usize, Case, Failure)>> {
    let Search { seed, case_limit, seconds, started, ref bar, cases, .. } = *search;
    let quota = quota(phase, case_limit, examiner.is_ours());
    let deadline = (position as f64 + quota.until) / problems as f64;
    let (passed, stops) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    in_parallel(&mut search.runners, |runner, index| {
        let by_time = started.elapsed().as_secs_f64() / seconds;
        if index >= quota.most
            || (index >= quota.least && by_time > deadline)
            || interrupt::requested()
        {
            return ControlFlow::Break(());
        }
        show_progress(
            bar,
            by_time,
            case_limit.map_or(0.0, |limit| (cases + index) as f64 / (limit * problems) as f64),
        );
        match try_case(runner, examiner, problem, seed, (phase, index)).transpose() {
            None => {
                passed.fetch_add(1, Relaxed);
                return ControlFlow::Continue(());
            }
            Some(Err(error)) if error.is::<Interrupted>() => {}
            Some(stop) => stops.lock().expect("no runner panics").push((index, stop)),
        }
        ControlFlow::Break(())
    });
    search.cases += passed.into_inner();
    let first = stops.into_inner().expect("no runner panics").into_iter().min_by_key(|stop| stop.0);
    first.map(|(index, stop)| stop.map(|(case, failure)| (index, case, failure))).transpose()
}

fn try_case(
    runner: &mut Runner,
    examiner: &Examiner,
    problem: &Problem,
    seed: u64,
    (phase, index): (Phase, usize),
) -> Result<Option<(Case, Failure)>> {
    let case = Draw::case(problem, seed, phase, index, examiner.is_ours());
    let failure =
        examiner.examine_fairly(runner, (problem.render)(&case).into_bytes(), Some(&case))?;
    Ok(failure.map(|failure| (case, failure)))
}

fn shrunk(
    search: &mut Search,
    examiner: &Examiner,
    problem: &Problem,
    (phase, index): (Phase, usize),
    case: Case,
    failure: Failure,
) -> Finding {
    let (found_len, found_input) = (failure.input.len(), failure.input.clone());
    let what =
        format!("found {} on {}", failure.fault.verdict.code(), show::count(found_len, "byte"));
    search
        .bar
        .suspend(|| terminal::note(&format!("{what}; shrinking (Ctrl-C keeps the best so far)")));
    search.bar.set_message("shrinking");
    let failure = shrink::failure(&mut search.runners[0], examiner, problem, case, failure);
    let mut origin = format!("{} case {index}", phase.name());
    if failure.input != found_input {
        origin += &format!(", shrunk from {}", show::count(found_len, "byte"));
    }
    Finding {
        failure,
        origin,
        replay: format!("--seed {} --replay {}:{index}", search.seed, phase.name()),
    }
}
