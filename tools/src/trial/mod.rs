//! One solution on one case.

pub mod checker;
pub mod diagnosis;
pub mod examiner;
mod in_process;
mod interactor;
pub mod referee;

use crate::catalogue::Problem;
use crate::run::{Files, Limits, Program, Run, Runner};
use crate::terminal::show;
use crate::verdict::{Fault, Judged, Verdict};
use anyhow::Result;
use checker::{Checker, Ruling};
use referee::Referee;

/// How a problem's solutions are run and judged.
#[derive(Default)]
pub struct Rules {
    pub checker: Checker,
    pub interactor: Option<Referee>,
    pub files: Option<Files>,
}

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub input: &'a [u8],
    pub answer: Option<&'a [u8]>,
    /// Further words for the checker or the interactor, on this case.
    pub words: &'a [String],
}

/// A program's run, before its output is looked at.
pub struct Performance {
    /// Its output is what counts as such: its stdout, its file, or what the interactor wrote.
    pub run: Run,
    pub judged: Judged,
    pub points: Option<f64>,
}

impl Rules {
    pub fn perform(
        &self,
        runner: &mut Runner,
        program: &Program,
        question: Question,
        limits: Limits,
    ) -> Result<Performance> {
        let limits = limits.expecting(question.answer);
        if let Some(interactor) = &self.interactor {
            return interactor::perform(runner, program, interactor, question, limits);
        }
        let (mut run, written) = match &self.files {
            Some(files) => runner.run_with_files(program, question.input, files, limits)?,
            None => (runner.run(program, question.input, limits)?, None),
        };
        let mut judged = run.check().map_err(|fault| out_of_heap(&run).unwrap_or(fault));
        match (self.files.as_ref().and_then(|files| files.output.as_ref()), written) {
            (_, Some(written)) => run.output = written,
            (Some(name), None) if question.answer.is_some() => {
                let name = show::escape(name.as_bytes());
                judged =
                    judged
                        .and(Err(Verdict::WrongAnswer
                            .because(format!("the program wrote no file {name}"))));
            }
            _ => {}
        }
        Ok(Performance { run, judged, points: None })
    }

    /// Whether an interactor's word is final.
    pub fn ends_with_dialogue(&self) -> bool {
        self.interactor.is_some() && !matches!(self.checker, Checker::Outside(_))
    }

    /// Runs a solution and judges it.
    pub fn judge(
        &self,
        runner: &mut Runner,
        program: &Program,
        problem: Option<&Problem>,
        question: Question,
        limits: Limits,
    ) -> Result<Performance> {
        let mut done = self.perform(runner, program, question, limits)?;
        if done.judged.is_ok() && !self.ends_with_dialogue() {
            Ruling { judged: done.judged, points: done.points } =
                if question.answer.is_some() || self.interactor.is_some() {
                    self.checker.check(runner, problem, question, &done.run.output, limits)?
                } else {
                    Err(Verdict::Unchecked.because("no answer file")).into()
                };
        }
        if done.run.output.is_empty() && self.files.is_none() && self.interactor.is_none() {
            done.judged = done.judged.map_err(|fault| with_hint_at_files(fault, program));
        }
        Ok(done)
    }
}

/// A virtual machine is given a heap that fits the limit, so it fails before it exceeds that.
fn out_of_heap(run: &Run) -> Option<Fault> {
    let stderr = String::from_utf8_lossy(&run.usage.stderr_tail);
    let signs = ["OutOfMemoryError: Java heap space", "JavaScript heap out of memory"];
    let is_full = signs.iter().any(|sign| stderr.contains(sign));
    is_full
        .then(|| Verdict::MemoryLimit.because("its heap outgrew the memory limit (--memory-limit)"))
}

/// For a program that printed nothing.
fn with_hint_at_files(fault: Fault, program: &Program) -> Fault {
    let opens_files = || {
        let mut texts =
            program.sources.iter().filter_map(|file| std::fs::read_to_string(file).ok());
        texts.any(|text| {
            ["freopen(", "fstream ", ".in\"", ".in'", ".txt"].iter().any(|sign| text.contains(sign))
        })
    };
    if fault.verdict == Verdict::WrongAnswer || opens_files() {
        return fault
            .and("the output is empty; if the program writes to a file, give --files IN OUT");
    }
    fault
}
