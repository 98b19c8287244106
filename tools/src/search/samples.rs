//! What the samples and the reference show of each other, before any search.

use super::state::Search;
use crate::format::integer;
use crate::learn::Sample;
use crate::run::{Limits, Program, Runner};
use crate::terminal::{self, show};
use crate::trial::checker::Checker;
use crate::trial::examiner::{Examiner, Failure, Outcome, Subject};
use crate::trial::Rules;
use crate::verdict::any_answer::lead;
use crate::verdict::compare::{parse, tokens};
use crate::verdict::Verdict;
use anyhow::{bail, Result};
use std::time::Instant;

/// A longer case may be too much for a brute force.
const SHORT: usize = 2000;
/// Two prints of one real number differ by no more than this part of it.
const ROUNDING: f64 = 1e-4;

fn short(samples: &[Sample]) -> impl Iterator<Item = &Sample> {
    samples.iter().filter(|sample| sample.input.len() <= SHORT)
}

/// A wrong brute force must be caught before it accuses anyone. Gives the longest time that it
/// took, in seconds.
pub fn try_helpers(search: &mut Search, examiner: &Examiner, samples: &[Sample]) -> Result<f64> {
    let (runner, mut longest) = (&mut search.runners[0], 0.0);
    for Sample { name, input, answer } in short(samples) {
        if let Some(refusal) = examiner.validate(runner, input)? {
            return Err(refusal.error.context(format!("on {name}")));
        }
        let Some(reference) = examiner.reference else { continue };
        let limits = examiner.reference_limits;
        let of_reference =
            Examiner { subject: Subject::Outside(reference), reference: None, limits, ..*examiner };
        let started = Instant::now();
        let fault = if answer.is_some() {
            match of_reference
                .examine_against(runner, input.clone(), answer.clone(), None)?
                .of_valid_input()?
            {
                Outcome::Failed(failure) => Some(failure.fault),
                _ => None,
            }
        } else {
            examiner
                .rules
                .perform(runner, reference, examiner.question(input, None), limits)?
                .judged
                .err()
        };
        match fault {
            Some(fault) if fault.verdict == Verdict::TimeLimit => {
                search.bar.suspend(|| {
                    terminal::note(&format!("note: the reference is too slow for {name}"))
                });
                break;
            }
            Some(fault) => {
                let hint = if fault.verdict == Verdict::WrongAnswer {
                    "\nif several answers are right, give a --checker, a --tolerance or the --statement"
                } else {
                    ""
                };
                bail!(
                    "the reference fails on {name}, with {}:\n{}{hint}",
                    fault.verdict.code(),
                    show::indent(&fault.reason)
                );
            }
            None => longest = started.elapsed().as_secs_f64().max(longest),
        }
    }
    Ok(longest)
}

/// Whether a checker turns down a sample's own answer when it is given none to compare with.
pub fn checker_needs_an_answer(examiner: &Examiner, samples: &[Sample]) -> Result<bool> {
    let Rules { checker: checker @ Checker::Outside(_), interactor: None, passes: None, .. } =
        examiner.rules
    else {
        return Ok(false);
    };
    let Some((sample, answer)) = short(samples).find_map(|own| Some((own, own.answer.as_ref()?)))
    else {
        return Ok(false);
    };
    let mut runner = Runner::new(1, false);
    let mut accepts = |given: &[u8]| -> Result<bool> {
        let question = examiner.question(&sample.input, Some(given));
        Ok(checker.check(&mut runner, None, question, answer, examiner.limits)?.judged.is_ok())
    };
    Ok(!accepts(b"")? && accepts(answer)?)
}

/// Asks the reference whether the first line counts cases: then the rest of a sample, written
/// twice under twice the count, gets its answer twice. With no reference, only a yes is believed.
pub fn counts_cases(runner: &mut Runner, examiner: &Examiner, samples: &[Sample]) -> Option<bool> {
    let program = match (examiner.reference, examiner.subject) {
        _ if examiner.rules.interactor.is_some() => return None,
        (Some(program), _) | (None, Subject::Outside(program)) => program,
        (None, _) => return None,
    };
    let mut limits = examiner.limits;
    limits.seconds = limits.seconds.min(1.0);
    let mut answer_to = |input: &[u8]| -> Option<Vec<Vec<u8>>> {
        let done =
            examiner.rules.perform(runner, program, examiner.question(input, None), limits).ok()?;
        let lines = done.run.output.split(|&byte| byte == b'\n');
        // `Case #3:` is not the same the second time.
        let words = lines.flat_map(|line| {
            tokens(line).skip(if line.to_ascii_lowercase().starts_with(b"case") { 2 } else { 0 })
        });
        done.judged.ok().map(|()| words.map(Vec::from).collect())
    };
    for sample in short(samples).take(2) {
        let input = sample.input.trim_ascii();
        let (first, rest) = input.split_at(input.iter().position(|&byte| byte == b'\n')?);
        let count =
            integer(first.trim_ascii()).filter(|count| (1..=SHORT as i64).contains(count))?;
        let once = answer_to(&sample.input).filter(|words| !words.is_empty())?;
        let twice = answer_to(&[(2 * count).to_string().as_bytes(), rest, rest, b"\n"].concat());
        if twice.as_ref().is_none_or(|twice| *twice != [&once[..], &once].concat()) {
            // As much output again, but another, comes from a program that is random.
            let is_clear = examiner.reference.is_some()
                && twice.is_none_or(|twice| twice.len() != 2 * once.len());
            return if is_clear { Some(false) } else { None };
        }
    }
    short(samples).next().map(|_| true)
}

/// The first of the samples without an answer on which the solution fails.
pub fn try_unanswered<'a>(
    search: &mut Search,
    examiner: &Examiner,
    samples: &'a [Sample],
) -> Result<Option<(&'a Sample, Failure)>> {
    for sample in short(samples).filter(|sample| sample.answer.is_none()) {
        let outcome = examiner.examine(&mut search.runners[0], sample.input.clone(), None)?;
        if matches!(&outcome, Outcome::Refused(refusal) if refusal.is_too_slow) {
            continue;
        }
        if let Outcome::Failed(failure) = outcome.of_valid_input()? {
            return Ok(Some((sample, failure)));
        }
    }
    Ok(None)
}

/// Whether the samples' answers begin with a number, and the reference's with the same.
pub fn bear_out_the_lead(
    samples: &[Sample],
    reference: Option<&Program>,
    limits: Limits,
) -> Result<bool> {
    let (mut runner, mut has_lead) = (Runner::new(1, false), false);
    let value = |output: &[u8]| lead(output).and_then(parse::<f64>);
    for sample in short(samples) {
        let Some(expected) = sample.answer.as_deref().and_then(value) else { continue };
        has_lead = true;
        if let Some(reference) = reference {
            let run = runner.run(reference, &sample.input, limits)?;
            let differs =
                |found: f64| (found - expected).abs() > ROUNDING * expected.abs().max(1.0);
            if run.check().is_ok() && value(&run.output).is_none_or(differs) {
                return Ok(false);
            }
        }
    }
    Ok(has_lead)
}
