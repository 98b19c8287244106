//! `explain`: shows a text's suffix array, how doubling builds it, and how a search uses it.

mod layout;
mod views;

use crate::terminal;
use anyhow::{Context, Result};
use layout::Layout;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::process::ExitCode;
use suffix_kit::io::read_input;
use suffix_kit::Substrings;

/// Shows a text's sorted suffixes, with their ranks, positions and heights.
///
/// Each suffix's height is the length of the prefix that it shares with the one above. That
/// prefix is in colour on a terminal, and in brackets elsewhere.
#[derive(clap::Parser)]
#[command(name = "explain", version)]
pub struct Args {
    /// The text [default: stdin, without its last line end]
    text: Option<OsString>,
    /// Show the rank pairs and the new ranks of each round of prefix doubling
    #[arg(long)]
    rounds: bool,
    /// Show the binary search for a pattern
    #[arg(long, value_name = "PATTERN")]
    find: Option<OsString>,
    /// Draw the suffix tree
    #[arg(long)]
    tree: bool,
    /// Show at most this many rows of each table
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u32).range(2..))]
    rows: u32,
}

pub fn main() -> ExitCode {
    super::run_tool(explain, |_| false)
}

fn explain(args: &Args) -> Result<ExitCode> {
    let text: Vec<u8> = match &args.text {
        Some(text) => text.as_encoded_bytes().to_vec(),
        None => text_from_stdin().context("cannot read stdin")?,
    };
    if text.is_empty() {
        return terminal::print("The text is empty, so it has no suffixes.")
            .map(|()| ExitCode::SUCCESS);
    }
    if !text.is_ascii() {
        terminal::note(
            "explain: note: the text is not all ASCII; positions and lengths count bytes",
        );
    }
    let (layout, substrings) = (Layout::for_stdout(args.rows as usize), Substrings::new(&text));
    let mut sections: Vec<String> = Vec::new();
    if args.rounds {
        sections.extend(views::rounds(&text, &layout));
    }
    sections.extend([
        views::suffixes(&text, &substrings, &layout),
        views::figures(&text, &substrings, &layout),
    ]);
    if args.tree {
        sections.push(views::tree(&text, &substrings, &layout));
    }
    if let Some(pattern) = &args.find {
        sections.extend(views::search(&text, substrings.sa(), pattern.as_encoded_bytes(), &layout));
    }
    terminal::print(&sections.join("\n\n")).map(|()| ExitCode::SUCCESS)
}

fn text_from_stdin() -> io::Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        terminal::note("explain: type the text, then Enter and Ctrl-D; or give it as an argument");
    }
    let mut text = read_input(io::stdin())?;
    text.pop_if(|last| *last == b'\n');
    Ok(text)
}
