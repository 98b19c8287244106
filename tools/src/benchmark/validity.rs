//! Whether a problem's own validator accepts the inputs that `stress` makes from its statement.

use super::collection::{files_in, run_stress};
use crate::run::{Limits, Runner};
use crate::toolchain::{Options, Toolchain};
use anyhow::Result;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const INPUTS: &str = "60";
/// A validator's exit codes for a valid input, in testlib's style and in that of Kattis.
const VALID: [i32; 2] = [0, 42];

/// `None` if the problem has no validator.
pub fn are_all_valid(folder: &Path, page: &Path) -> Result<Option<bool>> {
    let is_it = |file: &&PathBuf| file.file_stem().is_some_and(|stem| stem == "validator");
    let files = files_in(folder);
    let Some(file) = files.iter().find(is_it) else { return Ok(None) };
    let limits = Limits::new(60.0, 4096);
    let options = Options { megabytes: limits.megabytes, is_quiet: true, ..Options::default() };
    let validator = Toolchain::beside(Some(folder))?.prepare(&file.to_string_lossy(), &options)?;

    let written = TempDir::new()?;
    let mut words: Vec<OsString> = vec!["--cases".into(), INPUTS.into()];
    for (flag, path) in
        [("--statement", page), ("--tests", &folder.join("tests")), ("--write", written.path())]
    {
        words.extend([flag.into(), path.into()]);
    }
    run_stress(words, 600.0)?;

    let (inputs, mut runner) = (files_in(written.path()), Runner::new(1, false));
    for input in &inputs {
        let run = runner.run(&validator, &std::fs::read(input)?, limits)?;
        if !run.exit_code().is_some_and(|code| VALID.contains(&code)) {
            return Ok(Some(false));
        }
    }
    Ok(Some(!inputs.is_empty()))
}
