//! The commands: their flags and their reports.

#[cfg(feature = "bench")]
pub mod bench;
pub mod bundle;
pub mod explain;
pub mod judge;
mod judging;
pub mod kit;
pub mod stress;

use crate::terminal::interrupt::{self, Interrupted};
use crate::terminal::{call, note, print};
use crate::{catalogue, run};
use anyhow::Result;
use std::process::ExitCode;

const PROGRAM_HELP: &str = "\
A PROGRAM is a source file (.cpp, .c, .rs, .py, .java, .kt, .go, .js), a folder of them, an
executable, or a quoted command line.
Exit codes: 0 all passed, 1 a solution failed, 2 the call or the set-up is wrong.";

/// Parses the arguments and runs `tool`. An error becomes a message and exit code 2.
fn run_tool<A: clap::Parser>(
    tool: fn(&A) -> Result<ExitCode>,
    wants_json: fn(&A) -> bool,
) -> ExitCode {
    run::reset_signals();
    run::end_with_parent_if_asked();
    let as_helper = run::supervise_if_asked().or_else(run::stay_silent_if_asked);
    if let Some(code) = as_helper.or_else(catalogue::solve_if_asked) {
        return code;
    }
    let name = call::command(A::command().get_name());
    let args = A::parse_from(std::iter::once(name.clone().into()).chain(call::arguments()));
    tool(&args).unwrap_or_else(|error| {
        note(&format!("{name}: {error:#}"));
        if wants_json(&args) {
            let _ = print(&serde_json::json!({ "error": format!("{error:#}") }).to_string());
        }
        ExitCode::from(if error.is::<Interrupted>() { interrupt::EXIT_CODE } else { 2 })
    })
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|&value| value > 0.0 && value <= 1e6);
    value.ok_or("expected seconds, above 0 and at most 1000000")
}
