//! `--watch`: runs the same command again, as a child, whenever one of its files is saved.
//!
//! Files are looked at by name a hundred times a second. That also sees an editor that saves by
//! renaming, and a folder that is shared with another system, where notifications do not come.

use super::args::Args;
use super::watched::{State, Watched};
use crate::run::Cancellable;
use crate::terminal::{self, interrupt, show};
use anyhow::{ensure, Context, Result};
use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(10);
/// Where there are many files, looking takes at most a tenth of the time.
const PAUSE_FOR_A_LOOK: u32 = 9;

pub fn run(args: &Args) -> Result<()> {
    let is_typed = |file: &Option<PathBuf>| file.as_deref() == Some(Path::new("-"));
    ensure!(
        !is_typed(&args.input) && !is_typed(&args.judging.statement),
        "--watch runs many times, so it needs a file in place of `-`"
    );
    ensure!(
        !args.judging.paste,
        "--watch runs many times, so run once with --paste, which keeps the page"
    );
    let anchor = args
        .judging
        .operands(&args.words)?
        .anchor
        .context("--watch needs a solution that is a file or a folder")?;
    let (mut watched, mut written) = (Watched::of(args, &anchor), BTreeSet::new());
    while !interrupt::requested() {
        let mut state = watched.state();
        if std::io::stdout().is_terminal() {
            terminal::print("\x1b[2J\x1b[H")?;
        }
        let mut command = Command::new(std::env::current_exe()?);
        command.args(std::env::args_os().skip(1).filter(|word| word != "--watch"));
        let run = Cancellable::start(command).context("cannot start judge")?;
        // The solution may include other files by now. Finding them need not delay the verdict.
        let before = std::mem::replace(&mut watched, Watched::of(args, &anchor));
        let now = watched.state();
        if before.state() == state {
            state = now;
        }
        written = wait_for_a_save(&watched, &anchor, run, state, &written);
    }
    Ok(())
}

/// Gives the cases that changed during the `run`. One that also did during the last is taken to be
/// the program's own output, and starts no further run.
fn wait_for_a_save(
    watched: &Watched,
    anchor: &Path,
    run: Cancellable,
    mut state: State,
    written_last_time: &BTreeSet<PathBuf>,
) -> BTreeSet<PathBuf> {
    let (mut run, mut written) = (Some(run), BTreeSet::new());
    while !interrupt::requested() {
        let (started, was_running) = (Instant::now(), run.is_some());
        let has_ended = run.take_if(Cancellable::has_ended).is_some();
        // An editor may remove the file for a moment while it saves.
        let now = if anchor.exists() { watched.state() } else { state.clone() };
        let mut is_saved = now.sources != state.sources;
        for file in now.cases_changed_since(&state) {
            if !was_running || !written_last_time.contains(&file) {
                is_saved = true;
            } else if !written.contains(&file) {
                terminal::note(&format!(
                    "note: {} changes during every run, so that starts no other",
                    show::path(&file)
                ));
            }
            if was_running {
                written.insert(file);
            }
        }
        if is_saved {
            if run.take().is_some() {
                terminal::note("saved again, so that run is cancelled");
            }
            break;
        }
        if has_ended {
            terminal::note(&format!("watching {} and its cases; Ctrl-C stops", anchor.display()));
        }
        state = now;
        sleep(PAUSE.max(started.elapsed() * PAUSE_FOR_A_LOOK));
    }
    written
}
