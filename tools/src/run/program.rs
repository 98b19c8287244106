//! A command line that is ready to run.

use anyhow::{Context, Result};
use std::ffi::OsString;
use tempfile::TempDir;

pub struct Program {
    /// As the user wrote it.
    pub name: String,
    /// Never empty.
    pub command: Vec<OsString>,
    /// Holds the executable when there is no cache to put it in.
    pub _scratch: Option<TempDir>,
}

impl Program {
    pub fn this_executable(name: &str, args: &[&str]) -> Result<Program> {
        let this = std::env::current_exe().context("cannot find this executable")?;
        let command = [this.into()].into_iter().chain(args.iter().map(OsString::from)).collect();
        Ok(Program { name: name.into(), command, _scratch: None })
    }
}
