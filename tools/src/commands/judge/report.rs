//! The results as a table, as JSON, and as an exit code.

use crate::terminal::show;
use crate::verdict::{Judged, Verdict};
use serde_json::{json, Value};
use std::process::ExitCode;

pub struct Row {
    pub problem: Option<&'static str>,
    pub name: String,
    pub judged: Judged,
    pub seconds: f64,
    pub memory_kib: Option<u64>,
}

impl Row {
    fn verdict(&self) -> Verdict {
        self.judged.as_ref().map_or_else(|fault| fault.verdict, |()| Verdict::Accepted)
    }
}

/// How many passed, failed and went unchecked.
fn tally(rows: &[Row]) -> (usize, usize, usize) {
    let count = |verdict: Verdict| rows.iter().filter(|row| row.verdict() == verdict).count();
    let (passed, unchecked) = (count(Verdict::Accepted), count(Verdict::Unchecked));
    (passed, rows.len() - passed - unchecked, unchecked)
}

pub fn exit_code(rows: &[Row]) -> ExitCode {
    let checker_broke = rows.iter().any(|row| row.verdict() == Verdict::Fail);
    ExitCode::from(if checker_broke { 2 } else { u8::from(tally(rows).1 > 0) })
}

pub fn json(rows: &[Row]) -> String {
    let case = |row: &Row| {
        json!({
            "problem": row.problem,
            "name": row.name,
            "verdict": row.verdict().code(),
            "time_ms": (row.seconds * 1e4).round() / 10.0,
            "memory_kib": row.memory_kib,
            "reason": row.judged.as_ref().err().map(|fault| &fault.reason),
        })
    };
    let (passed, failed, unchecked) = tally(rows);
    let cases: Vec<Value> = rows.iter().map(case).collect();
    json!({ "passed": passed, "failed": failed, "unchecked": unchecked, "cases": cases })
        .to_string()
}

/// `planned` is above the number of rows if the run was cut short.
pub fn table(rows: &[Row], planned: usize) -> String {
    let several = rows.iter().any(|row| row.problem != rows[0].problem);
    let label = |row: &Row| match row.problem.filter(|_| several) {
        Some(problem) => format!("{problem}/{}", row.name),
        None => show::escape(row.name.as_bytes()),
    };
    let width = rows.iter().map(|row| label(row).chars().count()).fold(4, usize::max);
    let mut lines =
        vec![format!("{:width$}  {:9} {:>10} {:>11}", "case", "verdict", "time", "memory")];
    for row in rows {
        let (code, style) = (row.verdict().code(), row.verdict().style());
        let memory =
            row.memory_kib.map_or("-".into(), |kib| format!("{:.1} MiB", kib as f64 / 1024.0));
        let (label, ms) = (label(row), row.seconds * 1e3);
        lines.push(format!("{label:width$}  {style}{code:9}{style:#} {ms:7.1} ms {memory:>11}"));
        lines.extend(row.judged.as_ref().err().map(|fault| show::indent(&fault.reason)));
    }
    let (passed, failed, unchecked) = tally(rows);
    let mut summary = format!("\n{passed} passed, {failed} failed");
    for (count, what) in [(unchecked, "unchecked"), (planned - rows.len(), "not run")] {
        if count > 0 {
            summary += &format!(", {count} {what}");
        }
    }
    lines.push(summary);
    lines.join("\n")
}
