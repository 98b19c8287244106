//! Runs what `stress` has saved in the way that it failed: with the same flags, and with checks if
//! it took those.

use super::report::Row;
use super::session::Session;
use crate::commands::judging::Operands;
use crate::intake::failures::{self, Owner, Record};
use crate::intake::{self, shelter, SavedCase};
use crate::learn::{self, Sample};
use crate::run::paths::RealPath;
use crate::terminal::{self, interrupt, show};
use crate::trial::checks::CheckedBuild;
use crate::trial::examiner::{Examiner, Subject};
use crate::verdict::Verdict;
use anyhow::{bail, ensure, Result};
use std::path::{Path, PathBuf};

/// A larger input says nothing new of the layout.
const LARGEST_SAMPLE: u64 = 1 << 20;
/// A failure of unknown origin must fit one of so many layouts of the samples.
const LIKELY_LAYOUTS: usize = 3;

#[derive(Default)]
pub struct Tally {
    pub total: usize,
    pub failing: usize,
    /// These are not in the total.
    pub not_run: usize,
}

/// Runs those that are not among the cases anyway, and notes which still fail.
pub fn judge_the_others(session: &Session, operands: &Operands) -> Result<Tally> {
    let (mut tally, mut failing) = (Tally::default(), Vec::<String>::new());
    let mut folder = PathBuf::new();
    for case in of_this_problem(session, operands) {
        let judged = judge(session, operands, &case).and_then(|row| match row.fault() {
            Some(fault) if fault.verdict == Verdict::Fail => bail!("{}", fault.reason),
            _ => Ok(row),
        });
        match judged {
            Ok(row) => {
                tally.total += 1;
                if let (Some(fault), Some(file)) = (row.fault(), case.input.path()) {
                    failing.push(format!("{} ({})", case.name, fault.verdict.code()));
                    folder = file.parent().unwrap_or(file).into();
                }
            }
            Err(error) => {
                interrupt::check()?;
                tally.not_run += 1;
                terminal::note(&format!("warning: cannot run {}: {error:#}", case.label()));
            }
        }
    }
    let all = show::count(tally.total, "saved failure");
    let names =
        format!("{}; see --tests {}", failing.join(", "), show::quoted(&folder.to_string_lossy()));
    match failing.len() {
        0 if tally.total == 0 => {}
        0 => terminal::note(&format!("note: of {all}, none still fails")),
        1 => terminal::note(&format!("note: of {all}, 1 still fails: {names}")),
        count => terminal::note(&format!("note: of {all}, {count} still fail: {names}")),
    }
    Ok(Tally { failing: failing.len(), ..tally })
}

/// Those in the working folder, and those beside the solution.
fn of_this_problem(session: &Session, operands: &Operands) -> Vec<SavedCase> {
    let mut folders: Vec<PathBuf> = vec![failures::FOLDER.into()];
    folders.extend(operands.anchor.iter().map(|own| own.with_file_name(failures::FOLDER)));
    folders.retain(|folder| folder.is_dir());
    folders.dedup_by_key(|folder| folder.real_path().ok());
    // Whoever names one of them wants that one.
    let is_in_use = |folder: &Path| {
        let real = |path: &Path| path.real_path().unwrap_or_default();
        session.suite.files().any(|file| real(file).starts_with(real(folder)))
    };
    folders.retain(|folder| !is_in_use(folder));
    if folders.is_empty() {
        return Vec::new();
    }
    let here = Record::new(operands.anchor.as_deref(), session.suite);
    let layouts = std::cell::LazyCell::new(|| learn::layouts(&samples(session), None));
    let fits = |case: &SavedCase| match (&*layouts, case.read()) {
        (Ok(layouts), Ok((input, _))) => {
            layouts.iter().take(LIKELY_LAYOUTS).any(|(layout, _)| layout.accepts(&input))
        }
        _ => true,
    };
    let is_of_it = |case: &SavedCase| match here.owner_of(case) {
        Owner::Unknown if !fits(case) => {
            terminal::note(&format!(
                "note: {} is not run, as it is laid out unlike the samples",
                case.label()
            ));
            false
        }
        owner => owner != Owner::Another,
    };
    folders.iter().flat_map(|folder| failures::saved_in(folder)).filter(is_of_it).collect()
}

fn samples(session: &Session) -> Vec<Sample> {
    let is_a_sample =
        |case: &&SavedCase| case.input.len() <= LARGEST_SAMPLE && Record::of(case).is_none();
    intake::samples(session.suite.cases.iter().filter(is_a_sample)).unwrap_or_default()
}

/// Flags of this call win over those that were recorded.
pub fn judge(session: &Session, operands: &Operands, case: &SavedCase) -> Result<Row> {
    let record = Record::of(case).unwrap_or_default();
    let mut judging = session.judging.clone();
    if session.suite.cases.iter().all(|own| Record::of(own).is_some()) {
        // The limits and the checker came with the samples.
        judging.tests = None;
    }
    judging.fill_in(&record.flags)?;
    let other_suite;
    let suite = if (&judging.tests, &judging.statement)
        == (&session.judging.tests, &session.judging.statement)
    {
        session.suite
    } else {
        (other_suite, _) = judging.suite(operands, true)?;
        &other_suite
    };
    let reopened;
    let session = if judging == *session.judging {
        session
    } else {
        reopened = Session::open(&judging, suite, session.toolchain, operands)?.with_its_rules()?;
        &reopened
    };
    // `stress` gives its inputs the settings of the first case.
    let like_the_first = suite.cases.first().map(|first| SavedCase {
        name: case.name.clone(),
        input: case.input.clone(),
        answer: case.answer.clone(),
        is_sample: false,
        ..first.clone()
    });
    let mut row = session.judge_alone(like_the_first.as_ref().unwrap_or(case))?;
    if record.with_checks && row.fault().is_none() && !judging.debug {
        judge_with_checks(session, &mut row)?;
    }
    Ok(row)
}

fn judge_with_checks(session: &Session, row: &mut Row) -> Result<()> {
    let (Some(solution), Some(shown)) = (&session.solution, &row.shown) else { return Ok(()) };
    let Some(mut build) = CheckedBuild::of(session.toolchain, solution, &session.options) else {
        return Ok(());
    };
    ensure!(build.get().is_some(), "it cannot be built with checks");
    let limits = session.judging.limits(None, &session.suite.terms);
    build.seconds = limits.for_debugging().seconds;
    let examiner = Examiner::new(Subject::Outside(solution), &session.rules, limits);
    let shelter = shelter::around(session.suite.files())?;
    let runner = &mut session.judging.runners(false, shelter.as_ref())[0];
    let flaw = build.worst_flaw(runner, &examiner, &shown.input, &samples(session))?;
    if let Some(flaw) = flaw.filter(|flaw| flaw.is_serious()) {
        row.diagnosis.clone_from(&flaw.diagnosis);
        row.judged =
            Err(Verdict::RuntimeError.because("it runs cleanly, but fails with checks on"));
    }
    Ok(())
}
