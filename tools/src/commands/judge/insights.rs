//! What `judge` works out unasked: whether saved failures still fail, and what a bare call meant.

use super::session::Session;
use crate::intake;
use crate::learn::{self, Sample};
use crate::terminal::{self, show};
use crate::toolchain::Toolchain;

use std::path::Path;

/// Where `stress` saves its findings unless it is told otherwise.
const FAILURES: &str = "failures";
/// This is a note after the verdicts, so it must not take long.
const MOST_FAILURES: usize = 20;
/// A larger input says nothing new of the layout.
const LARGEST_SAMPLE: usize = 1 << 20;

pub fn note_saved_failures(session: &Session) {
    let mut failures = intake::earlier_failures(Path::new(FAILURES));
    if failures.is_empty()
        || session.problem.is_some()
        || session
            .judging
            .tests
            .as_ref()
            .is_some_and(|tests| tests.iter().any(|part| part == FAILURES))
    {
        return;
    }
    // Several problems may share the folder, and another's input has another layout.
    let short = session
        .suite
        .cases
        .iter()
        .filter(|case| case.input.len() <= LARGEST_SAMPLE as u64)
        .take(MOST_FAILURES);
    let samples: Vec<Sample> =
        short.filter_map(|case| Some(Sample::new("", case.read().ok()?.0))).collect();
    if let Ok(layouts) = learn::layouts(&samples, None) {
        failures.retain(|case| {
            case.read().is_ok_and(|(input, _)| {
                layouts.iter().take(3).any(|(layout, _)| layout.accepts(&input))
            })
        });
    }
    failures.truncate(MOST_FAILURES);
    let (rows, _) = session.judge_all(&failures, &vec![None; failures.len()]);
    let (all, failing) = (
        show::count(rows.len(), "saved failure"),
        rows.iter().filter(|row| row.fault().is_some()).count(),
    );
    match failing {
        _ if rows.is_empty() => {}
        0 => terminal::note(&format!("note: of {all}, none still fails")),
        1 => terminal::note(&format!("note: of {all}, 1 still fails; --tests {FAILURES} shows it")),
        _ => terminal::note(&format!(
            "note: of {all}, {failing} still fail; --tests {FAILURES} shows them"
        )),
    }
}

/// For a call with no solution, in a folder that has one with its cases.
pub fn hint_at_a_solution(toolchain: &Toolchain) {
    let files = std::fs::read_dir(".")
        .into_iter()
        .flatten()
        .flatten()
        .filter(|entry| toolchain.is_source(&entry.path()));
    let Some(newest) =
        files.max_by_key(|entry| entry.metadata().and_then(|about| about.modified()).ok())
    else {
        return;
    };
    if matches!(intake::discover(Some(&newest.path())), Ok(Some(_))) {
        let name = newest.file_name().to_string_lossy().into_owned();
        terminal::note(&format!("hint: those were the built-in solutions; to judge yours on the cases here, run `judge {name}`"));
    }
}
