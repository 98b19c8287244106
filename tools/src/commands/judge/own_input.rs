//! `--input` and `--add`: one input of the user's own, and what the solution makes of it.

use super::args::Args;
use super::report::{self, Row};
use super::session::Session;
use crate::intake::{self, Content, SavedCase};
use crate::terminal::{self, show};
use anyhow::{Context, Result};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use suffix_kit::io::read_input;

/// As the whole answer, this takes the solution's output.
const TAKE_THE_OUTPUT: &[u8] = b"=";

pub fn is_typed(args: &Args) -> bool {
    args.input.as_deref().map_or(args.add, |file| file == Path::new("-"))
}

pub fn run(args: &Args, session: &Session, anchor: Option<&Path>) -> Result<ExitCode> {
    let input = match &args.input {
        Some(file) if !is_typed(args) => {
            Content::of_file(file).with_context(|| format!("cannot read {}", file.display()))?
        }
        _ => Content::Bytes(terminal::ask("type the input", read_input)?),
    };
    let case = SavedCase::new("input".into(), input, None);
    let mut rows = [session.judge_alone(&case)?];
    session.diagnose_a_crash(&mut rows);
    if args.judging.json {
        terminal::print(&report::json(&rows, None, &Default::default()))?;
    } else {
        show_whole(&rows[0])?;
        if rows[0].stderr.is_empty() {
            hint_at_debugging_output(session, anchor);
        }
    }
    if args.add {
        let shown = rows[0].shown.as_ref().expect("the only case is kept");
        let request = "type the right answer, or `=` if the output above is right, or nothing";
        let answer = terminal::ask(request, read_input)?;
        let answer = match answer.trim_ascii() {
            b"" => None,
            TAKE_THE_OUTPUT => Some(&shown.output[..]),
            _ => Some(&answer[..]),
        };
        let saved = intake::add_case(session.suite, anchor, &shown.input, answer)?;
        terminal::note(&format!(
            "saved as {}{}",
            saved.display(),
            if answer.is_some() { ", with its answer" } else { ", with no answer" }
        ));
    }
    Ok(report::exit_code(&rows))
}

/// The output is all that goes to stdout, so it can be sent to a file.
fn show_whole(row: &Row) -> Result<()> {
    let output = row.shown.as_ref().map_or(&[][..], |shown| &shown.output);
    if io::stdout().is_terminal() {
        terminal::note("Output:");
        terminal::print(&show::escape_lines(
            String::from_utf8_lossy(output).replace("\r\n", "\n").trim_end(),
        ))?;
    } else {
        terminal::written(io::stdout().write_all(output))?;
    }
    if !row.stderr.trim_ascii().is_empty() {
        terminal::note(&format!(
            "stderr:\n{}",
            show::indent(String::from_utf8_lossy(&row.stderr).trim_end())
        ));
    }
    let usage = format!("{:.1} ms, {:.1} MiB", row.seconds * 1e3, row.memory_kib as f64 / 1024.0);
    match row.fault() {
        Some(fault) => terminal::styled_note(
            fault.verdict.style(),
            &format!(
                "{} after {usage}: {}",
                fault.verdict.code(),
                fault.reason.split("; stderr ends").next().unwrap_or_default()
            ),
        ),
        None if row.judged.is_ok() => terminal::note(&format!("AC in {usage}")),
        None => terminal::note(&format!("ran in {usage}")),
    }
    if let Some(diagnosis) = &row.diagnosis {
        terminal::note(&diagnosis.to_string());
    }
    Ok(())
}

/// Contestants keep their debugging output behind a macro that only one of the two machines defines.
fn hint_at_debugging_output(session: &Session, anchor: Option<&Path>) {
    let Some(anchor) = anchor else { return };
    let files = session.toolchain.files_of(anchor, &session.options);
    let texts: Vec<String> = files.iter().flat_map(std::fs::read_to_string).collect();
    let conditions = texts
        .iter()
        .flat_map(|text| text.lines())
        .filter_map(|line| line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("if"));
    let mut names =
        conditions.flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let flag = names.find_map(|name| match name {
        "ONLINE_JUDGE" => Some(format!("-U{name}")),
        "LOCAL" | "DEBUG" | "_DEBUG" => Some(format!("-D{name}")),
        _ => None,
    });
    if let Some(flag) = flag.filter(|flag| !session.options.flags.contains(flag)) {
        terminal::note(&format!(
            "hint: it is built as on a judge; for your debugging output, add --flags={flag}"
        ));
    }
}
