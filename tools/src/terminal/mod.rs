//! Printing, progress and Ctrl-C.

pub mod interrupt;
pub mod show;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};

/// Prints a line on stdout, with its colours only where they are wanted.
pub fn print(text: &str) -> Result<()> {
    written(writeln!(anstream::stdout(), "{text}"))
}

/// A closed pipe is no error: whoever was reading has all they want.
pub fn written(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.context("cannot write to stdout"),
    }
}

/// Prints a line on stderr.
pub fn note(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// A bar on stderr, drawn only if that is a terminal.
pub fn progress_bar(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {wide_msg}");
    let bar = ProgressBar::new(len).with_finish(indicatif::ProgressFinish::AndClear);
    bar.with_style(style.expect("the template is valid"))
}
