//! What `stress` prints and saves.

use super::Args;
use crate::catalogue::Problem;
use crate::search::{Finding, Search};
use crate::terminal;
use crate::terminal::interrupt;
use crate::terminal::show;
use crate::trial::examiner::Failure;
use crate::verdict::Verdict;
use anyhow::{Context, Result};
use serde_json::{json, Value};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub fn list(problems: &[Problem], as_json: bool) -> String {
    if as_json {
        let entry = |p: &Problem| json!({ "name": p.name, "judge": p.judge, "length": p.len, "time_limit": p.seconds, "memory_limit": p.megabytes });
        return json!({ "problems": problems.iter().map(entry).collect::<Vec<Value>>() })
            .to_string();
    }
    let line = |p: &Problem| {
        format!(
            "{:<25} n ≤ {:<8} {:>3} s {:>5} MiB  {}",
            p.name, p.len, p.seconds, p.megabytes, p.judge
        )
    };
    problems.iter().map(line).collect::<Vec<String>>().join("\n")
}

pub fn success(args: &Args, search: &Search) -> Result<ExitCode> {
    let (seed, seconds) = (search.seed, search.started.elapsed().as_secs_f64());
    let (cases, style) = (show::count(search.cases, "case"), Verdict::Accepted.style());
    terminal::print(&match (args.judging.json, interrupt::requested()) {
        (true, _) => json!({ "seed": seed, "cases": search.cases, "failure": null }).to_string(),
        (false, true) => format!("Interrupted with no failure in {cases} (seed {seed})."),
        (false, false) => {
            format!("{style}Passed{style:#} {cases} in {seconds:.1} s (seed {seed}).")
        }
    })?;
    Ok(ExitCode::from(if interrupt::requested() { interrupt::EXIT_CODE } else { 0 }))
}

pub fn failure(
    args: &Args,
    search: &Search,
    problem: Option<&Problem>,
    finding: &Finding,
) -> Result<ExitCode> {
    let (name, failure) = (problem.map(|problem| problem.name), &finding.failure);
    // A checker that ran without a reference was given an empty answer, and so must `judge` give it.
    let answer = failure.answer.as_deref().or(args.judging.checker.as_ref().map(|_| &[][..]));
    let saved = save(
        &args.save,
        &format!("{}-{}", name.unwrap_or("case"), search.seed),
        &failure.input,
        answer,
    )
    .with_context(|| format!("cannot save the case in {}", args.save.display()))
    .inspect_err(|error| terminal::note(&format!("warning: {error:#}")))
    .ok();
    let (verdict, replay) = (
        failure.fault.verdict,
        replay_command(name.filter(|_| args.problems.len() != 1), args, &finding.replay),
    );
    terminal::print(&if args.judging.json {
        let failure = json!({
            "problem": name,
            "verdict": verdict.code(),
            "input_path": saved.as_deref().map(Path::to_string_lossy),
            "reason": failure.fault.reason,
            "replay": replay,
        });
        json!({ "seed": search.seed, "cases": search.cases, "failure": failure }).to_string()
    } else {
        let (style, cases) = (verdict.style(), show::count(search.cases, "case"));
        let on = name.map_or(String::new(), |name| format!(" on {name}"));
        let title = format!(
            "{style}{}{style:#}{on} after {cases} (seed {}): {}",
            verdict.code(),
            search.seed,
            finding.origin
        );
        let saved = saved.map_or(String::new(), |path| format!("Saved:  {}\n", path.display()));
        format!("{title}\n{}\n\n{saved}Replay: {replay}", details(failure))
    })?;
    Ok(ExitCode::FAILURE)
}

fn details(failure: &Failure) -> String {
    let mut sections = vec![format!(
        "{}\n\nInput:\n{}",
        show::indent(&failure.fault.reason),
        show::block(&failure.input)
    )];
    sections.extend(
        failure.answer.as_ref().map(|answer| format!("Expected:\n{}", show::block(answer))),
    );
    sections.push(format!("Found:\n{}", show::block(&failure.output)));
    sections.join("\n")
}

/// Writes `STEM.in` and `STEM.out`, or `STEM-2` and so on if any file of the case is there already.
fn save(folder: &Path, stem: &str, input: &[u8], answer: Option<&[u8]>) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let mut copy = 0;
    loop {
        copy += 1;
        let path =
            folder.join(if copy == 1 { format!("{stem}.in") } else { format!("{stem}-{copy}.in") });
        if ["out", "ans"]
            .iter()
            .any(|extension| path.with_extension(extension).symlink_metadata().is_ok())
        {
            continue;
        }
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => continue,
            file => file?.write_all(input)?,
        }
        if let Some(answer) = answer {
            File::create_new(path.with_extension("out"))?.write_all(answer)?;
        }
        return Ok(path);
    }
}

/// The command as it was typed, with `flags` in place of those that chose the cases. If several
/// problems were run, `only` is the one that failed.
fn replay_command(only: Option<&str>, args: &Args, flags: &str) -> String {
    const REPLACED: [&str; 5] = ["--seed", "--cases", "--seconds", "--replay", "--jobs"];
    let under_cargo =
        std::env::var("CARGO_PKG_NAME").is_ok_and(|name| name == env!("CARGO_PKG_NAME"));
    let mut words: Vec<String> =
        vec![if under_cargo { "cargo run --bin stress --" } else { "stress" }.into()];
    words.extend(only.map(String::from));
    let mut typed = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    while let Some(word) = typed.next() {
        if REPLACED.contains(&word.as_str()) {
            typed.next();
        } else if !(word.split_once('=').is_some_and(|(flag, _)| REPLACED.contains(&flag))
            || (only.is_some() && args.problems.contains(&word)))
        {
            words.push(shlex::try_quote(&word).map_or(word.clone(), String::from));
        }
    }
    format!("{} {flags}", words.join(" "))
}
