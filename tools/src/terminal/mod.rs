//! Printing, progress and Ctrl-C.

pub mod call;
pub mod interrupt;
mod keyboard;
pub mod panels;
pub mod show;

pub use keyboard::{Keyboard, Typed};

use anstyle::Style;
use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeSet;
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use terminal_size::{Height, Width};

/// The keys that end what is typed.
pub const END_OF_INPUT: &str = if cfg!(windows) { "Ctrl-Z on a new line" } else { "Ctrl-D" };

/// What `read` makes of stdin. On a terminal, the `request` says what to type.
pub fn ask(request: &str, read: fn(Typed) -> io::Result<Vec<u8>>) -> Result<Vec<u8>> {
    let keyboard = Keyboard::open();
    if io::stdin().is_terminal() {
        note(&format!("{request}, and end with {END_OF_INPUT}"));
    }
    let typed = keyboard.typed();
    Ok(interrupt::unless_stopped(move || read(typed))??)
}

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

/// Prints lines on stderr. Notes name files and quote them, so control characters are escaped.
pub fn note(text: &str) {
    styled_note(Style::new(), text);
}

pub fn styled_note(style: Style, text: &str) {
    let mut text = show::escape_lines(text);
    if ["hint: ", "note: ", "warning: "].iter().any(|start| text.starts_with(start)) {
        text = wrap(&text, 0, terminal_size::terminal_size_of(io::stderr()));
    }
    let _ = writeln!(anstream::stderr(), "{style}{text}{style:#}");
}

/// A [`note`], unless the same one has been given before.
pub fn note_once(text: &str) {
    static GIVEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if GIVEN.lock().expect("no note panics").insert(text.into()) {
        note(text);
    }
}

/// A bar on stderr, drawn only if that is a terminal.
pub fn progress_bar(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {wide_msg}");
    let bar = ProgressBar::new(len).with_finish(indicatif::ProgressFinish::AndClear);
    bar.with_style(style.expect("the template is valid"))
}

/// The columns that a report may fill.
pub fn width() -> usize {
    const OF_A_FILE: usize = 100;
    columns(terminal_size::terminal_size_of(io::stdout())).unwrap_or(OF_A_FILE)
}

fn columns(size: Option<(Width, Height)>) -> Option<usize> {
    const NARROWEST: usize = 24;
    let stated = || std::env::var("COLUMNS").ok()?.parse().ok();
    Some(size.map(|(width, _)| usize::from(width.0)).or_else(stated)?.max(NARROWEST))
}

/// Sentences for a report, which will be indented by `margin`.
pub fn wrapped(text: &str, margin: usize) -> String {
    wrap(text, margin, terminal_size::terminal_size_of(io::stdout()))
}

/// Breaks lines between words, where there is a width. An indented line is data, and stays whole.
fn wrap(text: &str, margin: usize, size: Option<(Width, Height)>) -> String {
    let Some(columns) = columns(size) else { return text.into() };
    let options = textwrap::Options::new(columns - margin)
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines = text.split('\n').map(|line| {
        if line.starts_with(' ') {
            line.into()
        } else {
            textwrap::fill(line, &options)
        }
    });
    lines.collect::<Vec<String>>().join("\n")
}

pub fn has_colour() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}
