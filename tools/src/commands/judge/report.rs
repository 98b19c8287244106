//! The results as a table, as JSON, and as an exit code.

use super::saved_failures::Tally;
use crate::terminal::panels::{self, Panel};
use crate::terminal::show::INDENT;
use crate::terminal::{self, show};
use crate::trial::diagnosis::Diagnosis;
use crate::verdict::compare::{same_tokens, Comparison};
use crate::verdict::{differences, Fault, Judged, Verdict};
use anstyle::AnsiColor;
use serde_json::{json, Value};
use std::path::Path;
use std::process::ExitCode;

/// Of the cases that are not accepted, so many keep their input and output for the report.
pub const MOST_SHOWN: usize = 5;

/// JSON has so much of each output.
const MOST_OUTPUT_BYTES: usize = 1 << 16;

pub struct Row {
    pub problem: Option<&'static str>,
    pub name: String,
    pub judged: Judged,
    pub has_answer: bool,
    pub points: Option<f64>,
    pub seconds: f64,
    pub memory_kib: u64,
    /// The start of one, and the end of the other.
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub shown: Option<Shown>,
    /// Where it crashed.
    pub diagnosis: Option<Diagnosis>,
}

/// A case in full.
#[derive(Clone)]
pub struct Shown {
    pub input: Vec<u8>,
    pub answer: Option<Vec<u8>>,
    pub output: Vec<u8>,
    /// `None` if a checker decides, so that no single token is wrong.
    pub comparison: Option<Comparison>,
    /// What is known of the cases within it, such as which one this is.
    pub remark: Option<String>,
    pub is_dialogue: bool,
}

impl Row {
    pub fn start_of(output: &[u8]) -> Vec<u8> {
        output[..output.len().min(MOST_OUTPUT_BYTES + 1)].into()
    }

    fn verdict(&self) -> Verdict {
        self.judged.as_ref().map_or_else(|fault| fault.verdict, |()| Verdict::Accepted)
    }

    /// `None` for a case that is accepted or unchecked.
    pub fn fault(&self) -> Option<&Fault> {
        self.judged.as_ref().err().filter(|fault| fault.verdict != Verdict::Unchecked)
    }

    /// Whether both crashed, with the same words of more than a line.
    fn has_the_error_of(&self, other: &Row) -> bool {
        self.fault().is_some_and(|fault| {
            fault.verdict == Verdict::RuntimeError
                && fault.reason.contains('\n')
                && other.fault() == Some(fault)
        })
    }

    /// Why it is not accepted, and `with_texts` its input and outputs.
    fn details(&self, earlier: &[Row], with_texts: bool) -> Option<String> {
        let mut fault = self.judged.clone().err()?;
        if let Some(first) = earlier.iter().find(|row| self.has_the_error_of(row)) {
            fault.reason =
                format!("the same error as in case {}", show::escape(first.name.as_bytes()));
        }
        let is_about_output = matches!(
            fault.verdict,
            Verdict::WrongAnswer | Verdict::RuntimeError | Verdict::Unchecked
        );
        let Some(shown) =
            self.shown.as_ref().filter(|shown| with_texts && is_about_output && !shown.is_dialogue)
        else {
            return Some(terminal::wrapped(&fault.with_stderr(&self.stderr), INDENT));
        };
        let reason = fault
            .clone()
            .beside_both(&shown.output, shown.answer.as_deref())
            .with_stderr(&self.stderr);
        let mut lines: Vec<String> = reason
            .lines()
            .filter(|line| {
                !line.starts_with("answer there: ") && !line.starts_with("output there: ")
            })
            .map(String::from)
            .collect();
        lines.extend(shown.remark.clone());
        let is_compared = fault.verdict == Verdict::WrongAnswer
            && shown.comparison.is_some()
            && self.problem.is_none()
            && !fault.is_near_miss
            && shown
                .answer
                .as_ref()
                .is_some_and(|answer| same_tokens(&shown.output, answer).is_err());
        if is_compared
            && shown
                .answer
                .as_ref()
                .is_some_and(|answer| differences::may_be_another_answer(&shown.output, answer))
        {
            lines.push(
                "this may be another right answer; if the problem allows several, give a --checker"
                    .into(),
            );
        }
        Some(format!("{}\n\n{}\n", terminal::wrapped(&lines.join("\n"), INDENT), shown.panels()))
    }
}

impl Shown {
    fn panels(&self) -> String {
        let [of_output, of_answer] = match (&self.answer, self.comparison) {
            (Some(answer), Some(comparison)) => {
                differences::marks(comparison, &self.output, answer)
            }
            _ => Default::default(),
        };
        let mut outputs = vec![Panel::new("Found", &self.output).marked(of_output, AnsiColor::Red)];
        if let Some(answer) = &self.answer {
            outputs.insert(0, Panel::new("Expected", answer).marked(of_answer, AnsiColor::Green));
        }
        panels::arrange(
            &Panel::new("Input", &self.input),
            &outputs,
            terminal::width() - INDENT,
            terminal::has_colour(),
        )
    }
}

pub fn diagnosis(rows: &[Row]) -> Option<String> {
    let (row, diagnosis) = rows.iter().find_map(|row| Some((row, row.diagnosis.as_ref()?)))?;
    Some(format!("\nCase {} fails here:\n{diagnosis}", show::escape(row.name.as_bytes())))
}

/// How many passed, failed and went unchecked.
fn tally(rows: &[Row]) -> (usize, usize, usize) {
    let count = |verdict: Verdict| rows.iter().filter(|row| row.verdict() == verdict).count();
    let (passed, unchecked) = (count(Verdict::Accepted), count(Verdict::Unchecked));
    (passed, rows.len() - passed - unchecked, unchecked)
}

fn has_failure(rows: &[Row]) -> bool {
    tally(rows).1 > 0
}

pub fn warn_if_nothing_was_checked(rows: &[Row]) {
    if rows.iter().all(|row| !row.has_answer) && tally(rows).2 == rows.len() {
        let style = Verdict::WrongAnswer.style();
        terminal::styled_note(
            style,
            "warning: NOTHING WAS CHECKED: no case has an answer file, such as 1.out for 1.in",
        );
    }
}

pub fn exit_code(rows: &[Row]) -> ExitCode {
    let checker_broke = rows.iter().any(|row| row.verdict() == Verdict::Fail);
    ExitCode::from(if checker_broke { 2 } else { u8::from(has_failure(rows)) })
}

pub fn json(rows: &[Row], origin: Option<&Path>, saved: &Tally) -> String {
    let case = |row: &Row| {
        json!({
            "problem": row.problem,
            "name": row.name,
            "verdict": row.verdict().code(),
            "time_ms": (row.seconds * 1e4).round() / 10.0,
            "memory_kib": row.memory_kib,
            "reason": row.judged.as_ref().err().map(|fault| &fault.reason),
            "points": row.points,
            "stdout": String::from_utf8_lossy(&row.stdout[..row.stdout.len().min(MOST_OUTPUT_BYTES)]),
            "is_stdout_cut": row.stdout.len() > MOST_OUTPUT_BYTES,
            "diagnosis": row.diagnosis.as_ref().map(Diagnosis::sentence),
            "stderr": show::end_of(&row.stderr),
        })
    };
    let (passed, failed, unchecked) = tally(rows);
    let cases: Vec<Value> = rows.iter().map(case).collect();
    let tests = origin.map(Path::to_string_lossy);
    let report = json!({
        "passed": passed,
        "failed": failed,
        "unchecked": unchecked,
        "saved_failures": { "total": saved.total, "failing": saved.failing },
        "cases": cases,
        "tests": tests,
    });
    report.to_string()
}

pub fn table(rows: &[Row]) -> String {
    let several = rows.iter().any(|row| row.problem != rows[0].problem);
    let label = |row: &Row| match row.problem {
        Some(problem) if several => format!("{problem}/{}", row.name),
        _ => show::escape(row.name.as_bytes()),
    };
    let width = rows.iter().map(|row| label(row).chars().count()).fold(4, usize::max);
    let mut lines =
        vec![format!("{:width$}  {:9} {:>10} {:>11}", "case", "verdict", "time", "memory")];
    let mut not_accepted = 0;
    for (index, row) in rows.iter().enumerate() {
        let (code, style) = (row.verdict().code(), row.verdict().style());
        let (label, ms, mib) = (label(row), row.seconds * 1e3, row.memory_kib as f64 / 1024.0);
        let points = row.points.map_or(String::new(), |points| format!("  {points} points"));
        lines.push(format!(
            "{label:width$}  {style}{code:9}{style:#} {ms:7.1} ms {mib:7.1} MiB{points}"
        ));
        if let Some(details) = row.details(&rows[..index], not_accepted < MOST_SHOWN) {
            lines.extend(show::indent(&details).split('\n').map(|line| line.trim_end().into()));
            not_accepted += 1;
        }
    }
    lines.pop_if(|last| last.is_empty());
    lines.join("\n")
}

/// The last line. `planned` is above the number of rows if the run was cut short.
pub fn summary(rows: &[Row], planned: usize, origin: Option<&Path>, saved: &Tally) -> String {
    let (passed, failed, unchecked) = tally(rows);
    let mut summary = format!("\n{passed} passed, {failed} failed");
    for (count, what) in [(unchecked, "unchecked"), (planned - rows.len(), "not run")] {
        if count > 0 {
            summary += &format!(", {count} {what}");
        }
    }
    summary.extend(origin.map(|origin| {
        format!(" (cases from {})", show::escape(origin.to_string_lossy().as_bytes()))
    }));
    let style = Verdict::WrongAnswer.style();
    let verb = if saved.failing == 1 { "still fails" } else { "still fail" };
    for (count, what) in [(saved.failing, verb), (saved.not_run, "could not be run")] {
        if count > 0 {
            summary += &format!("; {style}{} {what}{style:#}", show::count(count, "saved failure"));
        }
    }
    summary
}
