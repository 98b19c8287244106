//! The solution on the user's saved cases, before any search.

use crate::commands::judging::Judging;
use crate::intake::{SavedCase, Suite};
use crate::run::{in_parallel, Runner};
use crate::toolchain::Toolchain;
use crate::trial::examiner::{Examiner, Failure, Outcome};
use anyhow::{Context, Result};
use std::ops::ControlFlow;

/// The shortest case with an answer that the solution fails, and its name.
pub fn first_failure(
    judging: &Judging,
    toolchain: &Toolchain,
    suite: &Suite,
    examiner: &Examiner,
    runners: &mut [Runner],
) -> Result<Option<(String, Failure)>> {
    let is_interactive = examiner.rules.interactor.is_some();
    let mut cases: Vec<&SavedCase> =
        suite.cases.iter().filter(|case| case.answer.is_some() || is_interactive).collect();
    cases.sort_by_key(|case| case.input.len());
    let judge = |runner: &mut Runner, case: &SavedCase| -> Result<Option<Failure>> {
        let (rules, limits) =
            judging.for_case(toolchain, case, examiner.rules.clone(), examiner.limits)?;
        let examiner =
            Examiner { rules: &rules, limits, setting: case.question(b"", None), ..*examiner };
        let (input, answer) = case.read()?;
        match examiner.examine_against(runner, input, answer, None)? {
            Outcome::Passed(_) => Ok(None),
            Outcome::Failed(failure) => Ok(Some(failure)),
            Outcome::Refused(_) if is_interactive && case.is_sample => {
                case.note_skipped_dialogue();
                Ok(None)
            }
            Outcome::Refused(refusal) => {
                Err(refusal.error).with_context(|| format!("on {}", case.label()))
            }
        }
    };
    let first = in_parallel(runners, |runner, index| {
        match cases.get(index).map(|case| judge(runner, case).transpose()) {
            Some(None) => ControlFlow::Continue(None),
            stop => ControlFlow::Break(stop.flatten()),
        }
    })
    .pop_first();
    first.map(|(index, failure)| Ok((cases[index].label(), failure?))).transpose()
}
