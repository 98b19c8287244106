//! A command line that is ready to run.

use super::{Mirror, Scratch};
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

/// This flag makes a tool listen to its stdin, and say nothing.
const SILENT_FLAG: &str = "--internal-stay-silent";

#[derive(Clone, Default)]
pub struct Program {
    /// As the user wrote it.
    pub name: String,
    /// What starts it, such as an interpreter and a script. Never empty.
    pub command: Vec<OsString>,
    /// The user's own arguments.
    pub words: Vec<OsString>,
    pub environment: Vec<(OsString, OsString)>,
    /// Where it must run, if not where the user is.
    pub folder: Option<PathBuf>,
    /// The files that it was built from, if we built it.
    pub sources: Vec<PathBuf>,
    /// What its compiler has said that is worth showing.
    pub warnings: Vec<String>,
    pub has_sanitizers: bool,
    /// Whether an interpreter or a virtual machine has to start first, which takes ten times as long.
    pub starts_slowly: bool,
    /// Whether its command is a Python interpreter with its flags, and then a script.
    pub is_python: bool,
    /// What to suggest if it runs out of time.
    pub hint_if_slow: Option<&'static str>,
    /// Holds its files as they were at the start, if it runs from the user's own.
    pub snapshot: Option<Arc<Mirror>>,
    /// Holds the executable when it is not in the cache.
    pub _scratch: Option<Arc<Scratch>>,
}

impl Program {
    pub fn this_executable(name: &str, args: &[&str]) -> Result<Program> {
        let this = std::env::current_exe().context("cannot find this executable")?;
        let command = [this.into()].into_iter().chain(args.iter().map(OsString::from)).collect();
        Ok(Program { name: name.into(), command, ..Program::default() })
    }

    /// A partner for a dialogue that only listens.
    pub fn silent() -> Result<Program> {
        Program::this_executable("a silent program", &[SILENT_FLAG])
    }

    /// Its stderr, with the user's own paths in place of the snapshot's.
    pub(super) fn with_real_paths(&self, stderr: Vec<u8>) -> Vec<u8> {
        let (Some(snapshot), Ok(text)) = (&self.snapshot, str::from_utf8(&stderr)) else {
            return stderr;
        };
        let (copy, real) = (snapshot.root().join(""), snapshot.top.join(""));
        text.replace(&*copy.to_string_lossy(), &real.to_string_lossy()).into_bytes()
    }

    /// With further arguments, after the user's.
    pub fn followed_by(&self, args: impl IntoIterator<Item = impl Into<OsString>>) -> Program {
        let mut program = self.clone();
        program.words.extend(args.into_iter().map(Into::into));
        program
    }

    /// With further arguments, before the user's.
    pub fn preceded_by(&self, args: impl IntoIterator<Item = impl Into<OsString>>) -> Program {
        let mut program = self.clone();
        program.command.extend(args.into_iter().map(Into::into));
        program
    }
}

/// If this process was started as [`Program::silent`], does that job.
pub fn stay_silent_if_asked() -> Option<ExitCode> {
    if std::env::args_os().nth(1)? != SILENT_FLAG {
        return None;
    }
    let _ = std::io::copy(&mut std::io::stdin(), &mut std::io::sink());
    Some(ExitCode::SUCCESS)
}
