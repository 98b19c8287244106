//! From what the user calls a PROGRAM to a command line.

mod compile;

use crate::run::Program;
use anyhow::{ensure, Context, Result};
use compile::Language;
use std::ffi::OsString;
use std::path::{absolute, Path};

/// `spec` is a file if one has that name, and otherwise a command line, whose first word may
/// be a source file too.
pub fn prepare(spec: &str) -> Result<Program> {
    let words: Vec<String> = if Path::new(spec).is_file() {
        vec![spec.to_owned()]
    } else {
        shlex::split(spec).with_context(|| {
            format!("`{spec}` is no file, and as a command it has an open quote")
        })?
    };
    let (first, args) = words.split_first().context("a PROGRAM cannot be empty")?;
    let (path, mut scratch) = (Path::new(first), None);
    let mut command: Vec<OsString> = match Language::of(path) {
        Some(language) => {
            ensure!(path.is_file(), "there is no source file `{first}`");
            compile::command_for(language, path, &mut scratch)?
        }
        None if path.is_file() => vec![absolute(path)?.into()],
        None => vec![first.into()],
    };
    command.extend(args.iter().map(OsString::from));
    Ok(Program { name: spec.to_owned(), command, _scratch: scratch })
}
