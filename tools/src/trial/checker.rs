//! Decides whether an output is right.

use crate::catalogue::Problem;
use crate::run::Program;
use crate::run::{Limits, Run, Runner};
use crate::terminal::show;
use crate::verdict::compare::{same_tokens, Comparison};
use crate::verdict::{Judged, Verdict};
use anyhow::Result;
use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::path::MAIN_SEPARATOR_STR;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Style {
    /// checker INPUT OUTPUT ANSWER: exit 0 accepts; 1, 2, 4 and 8 reject
    Testlib,
    /// validator INPUT ANSWER FEEDBACK_DIR < OUTPUT: exit 42 accepts; 43 rejects
    Kattis,
}

pub enum Checker {
    /// The problem's own checker, or else tokens.
    Default,
    Compare(Comparison),
    Outside(Program, Style),
}

/// One run's files.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub input: &'a [u8],
    pub output: &'a [u8],
    pub answer: &'a [u8],
}

impl Checker {
    pub fn check(
        &self,
        runner: &mut Runner,
        problem: Option<&Problem>,
        evidence: Evidence,
        limits: Limits,
    ) -> Result<Judged> {
        let Evidence { input, output, answer } = evidence;
        Ok(match (self, problem.and_then(|problem| problem.checker)) {
            (Checker::Default, Some(checker)) => checker(input, output, answer),
            (Checker::Default, None) => same_tokens(output, answer),
            (Checker::Compare(comparison), _) => comparison.check(output, answer),
            (Checker::Outside(program, Style::Testlib), _) => {
                testlib(runner, program, evidence, limits.for_helper())?
            }
            (Checker::Outside(program, Style::Kattis), _) => {
                kattis(runner, program, evidence, limits.for_helper())?
            }
        })
    }
}

fn testlib(
    runner: &mut Runner,
    checker: &Program,
    evidence: Evidence,
    limits: Limits,
) -> Result<Judged> {
    let (input, answer) =
        (runner.file("input", evidence.input)?, runner.file("answer", evidence.answer)?);
    let output = runner.file("output", evidence.output)?;
    let run =
        runner.run(checker, &[input.as_ref(), output.as_ref(), answer.as_ref()], b"", limits)?;
    Ok(match run.exit_code() {
        Some(0) => Ok(()),
        Some(1 | 2 | 4 | 8) => rejected(&[&run.output[..], &run.usage.stderr_tail].concat()),
        _ => broken(&run),
    })
}

fn kattis(
    runner: &mut Runner,
    validator: &Program,
    evidence: Evidence,
    limits: Limits,
) -> Result<Judged> {
    let (input, answer) =
        (runner.file("input", evidence.input)?, runner.file("answer", evidence.answer)?);
    let message_file = runner.file("judgemessage.txt", b"")?;
    // Validators append the file's name to this argument, so it ends in a separator.
    let mut folder = message_file.parent().unwrap_or(&message_file).as_os_str().to_owned();
    folder.push(MAIN_SEPARATOR_STR);
    let args: [&OsStr; 3] = [input.as_ref(), answer.as_ref(), &folder];
    let run = runner.run(validator, &args, evidence.output, limits)?;
    let mut message = Vec::new();
    let _ = File::open(message_file).and_then(|file| file.take(1 << 16).read_to_end(&mut message));
    Ok(match run.exit_code() {
        Some(42) => Ok(()),
        Some(43) => rejected(&message),
        _ => broken(&run),
    })
}

fn rejected(message: &[u8]) -> Judged {
    Err(Verdict::WrongAnswer.because(match show::tail(message) {
        words if words.is_empty() => "the checker rejects it".into(),
        words => format!("the checker says: {words}"),
    }))
}

fn broken(run: &Run) -> Judged {
    let how = run.check().map_or_else(|fault| fault.reason, |()| "exit code 0".into());
    Err(Verdict::Fail.because(format!("the checker gave no verdict: {how}")))
}
