//! How checkers and interactors are called, and what their exits mean.

use super::checker::Ruling;
use super::Question;
use crate::run::{Program, Run, Runner};
use crate::terminal::show;
use crate::verdict::compare::{parse, tokens};
use crate::verdict::{Fault, Verdict};
use anyhow::Result;
use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf, MAIN_SEPARATOR_STR};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    /// checker INPUT OUTPUT ANSWER: exit 0 accepts; 1, 2, 4 and 8 reject; 7 gives points
    Testlib,
    /// validator INPUT ANSWER FEEDBACK_DIR < OUTPUT: exit 42 accepts; 43 rejects
    Kattis,
}

/// A checker or an interactor.
pub struct Referee {
    pub program: Program,
    pub style: Style,
    /// Which of the two it is, for messages.
    pub role: &'static str,
}

/// A referee with the files of one case.
pub struct Call<'a> {
    referee: &'a Referee,
    pub program: Program,
    /// The OUTPUT of the testlib style.
    pub output: PathBuf,
    /// The files in which one of the Kattis style explains itself.
    feedback: Vec<PathBuf>,
}

impl Referee {
    pub fn call(&self, runner: &mut Runner, question: Question, output: &[u8]) -> Result<Call<'_>> {
        let input = runner.file("input", question.input)?;
        let answer = runner.file("answer", question.answer.unwrap_or_default())?;
        let output =
            runner.file("output", if self.style == Style::Testlib { output } else { b"" })?;
        let (program, feedback) = match self.style {
            Style::Testlib => (self.program.followed_by([&input, &output, &answer]), Vec::new()),
            Style::Kattis => {
                // Validators append a file's name to this argument, so it ends in a separator.
                let mut folder: OsString = input.parent().unwrap_or(&input).into();
                folder.push(MAIN_SEPARATOR_STR);
                let program = self.program.preceded_by([input.into(), answer.into(), folder]);
                let names = ["judgemessage.txt", "judgeerror.txt", "teammessage.txt"];
                let files = names.into_iter().map(|name| runner.file(name, b""));
                (program.followed_by(question.words), files.collect::<Result<_>>()?)
            }
        };
        Ok(Call { referee: self, program, output, feedback })
    }
}

impl Call<'_> {
    /// Points alone accept. Whoever can compare them with the jury's decides whether they suffice.
    pub fn ruling(&self, run: &Run) -> Ruling {
        let message: Vec<u8> = self.feedback.iter().flat_map(|file| start_of(file)).collect();
        let printed = || [&run.output[..], &run.usage.stderr_tail].concat();
        match (self.referee.style, run.exit_code()) {
            (Style::Testlib, Some(0)) | (Style::Kattis, Some(42)) => Ok(()),
            (Style::Testlib, Some(1 | 2 | 4 | 8)) => Err(self.rejection(&printed())),
            (Style::Testlib, Some(7)) if let points @ Some(_) = points_in(&printed()) => {
                return Ruling { judged: Ok(()), points };
            }
            (Style::Kattis, Some(43)) if message.is_empty() => Err(self.rejection(&printed())),
            (Style::Kattis, Some(43)) => Err(self.rejection(&message)),
            _ if message.is_empty() => Err(self.breakdown(run)),
            _ => Err(self.breakdown(run).and(&format!("its message: {}", show::tail(&message)))),
        }
        .into()
    }

    pub fn breakdown(&self, run: &Run) -> Fault {
        let how = run.check().map_or_else(|fault| fault.reason, |()| "exit code 0".into());
        let fault =
            Verdict::Fail.because(format!("the {} gave no verdict: {how}", self.referee.role));
        match (self.referee.style, run.exit_code()) {
            (Style::Testlib, Some(42 | 43)) => {
                fault.and("that exit code goes with --checker-style kattis")
            }
            _ => fault,
        }
    }

    fn rejection(&self, message: &[u8]) -> Fault {
        let role = self.referee.role;
        Verdict::WrongAnswer.because(match show::tail(message) {
            words if words.is_empty() => format!("the {role} rejects it"),
            words => format!("the {role} says: {words}"),
        })
    }
}

/// testlib prints `points 0.5 its words`.
fn points_in(message: &[u8]) -> Option<f64> {
    let after_the_word = tokens(message).skip_while(|token| token != b"points");
    after_the_word
        .chain(tokens(message))
        .find_map(|token| parse::<f64>(token).filter(|points| points.is_finite()))
}

fn start_of(file: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = File::open(file).and_then(|file| file.take(1 << 16).read_to_end(&mut start));
    start
}

/// The last line of an uncaught error's report. An interpreter then exits with 1 or 2, which in
/// testlib's style would reject the output.
pub fn uncaught_error(run: &Run) -> Option<String> {
    const SIGNS: [&str; 10] = [
        "Traceback (most",
        "Exception in thread",
        "Error: ",
        "Error [",
        "Error)",
        "panic: ",
        "yntax error",
        "can't open file",
        "Can't locate",
        "annot open",
    ];
    let stderr = String::from_utf8_lossy(&run.usage.stderr_tail);
    let last = stderr.trim_end().lines().last().map(String::from);
    last.filter(|_| {
        matches!(run.exit_code(), Some(1 | 2)) && SIGNS.iter().any(|sign| stderr.contains(sign))
    })
}

/// Whether an uncaught error lies in the program itself, whatever it was given to read.
pub fn is_own_defect(run: &Run) -> bool {
    const SIGNS: [&str; 9] = [
        "ImportError",
        "ModuleNotFoundError",
        "NameError",
        "SyntaxError",
        "ReferenceError",
        "Cannot find module",
        "NoClassDefFoundError",
        "can't open file",
        "Syntax error",
    ];
    let stderr = String::from_utf8_lossy(&run.usage.stderr_tail);
    uncaught_error(run).is_some() && SIGNS.iter().any(|sign| stderr.contains(sign))
}
