//! A command line that is ready to run.

use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use tempfile::TempDir;

#[derive(Clone, Default)]
pub struct Program {
    /// As the user wrote it.
    pub name: String,
    /// What starts it, such as an interpreter and a script. Never empty.
    pub command: Vec<OsString>,
    /// The user's own arguments.
    pub words: Vec<OsString>,
    pub environment: Vec<(OsString, OsString)>,
    /// The files that it was built from, if we built it.
    pub sources: Vec<PathBuf>,
    /// Holds the executable when it is not in the cache.
    pub _scratch: Option<Arc<TempDir>>,
}

impl Program {
    pub fn this_executable(name: &str, args: &[&str]) -> Result<Program> {
        let this = std::env::current_exe().context("cannot find this executable")?;
        let command = [this.into()].into_iter().chain(args.iter().map(OsString::from)).collect();
        Ok(Program { name: name.into(), command, ..Program::default() })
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
