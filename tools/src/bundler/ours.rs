//! The crates that come with the tools: our two, and a stand-in for proconio.

use crate::embedded::{KIT_SOURCES, PROBLEM_SOURCES};
use anyhow::{bail, Result};
use std::path::Path;

pub const KIT: &str = "suffix_kit";
pub const PROBLEMS: &str = "suffix_kit_problems";
pub const PROCONIO: &str = "proconio";
pub const CRATES: [&str; 3] = [PROBLEMS, KIT, PROCONIO];

pub const STAND_IN: &str = include_str!("stand_in.rs");
pub const STAND_IN_MACROS: [&str; 6] = [
    "input",
    "input_interactive",
    "input_once",
    "read_value",
    "read_value_interactive",
    "read_value_once",
];
const STAND_IN_ITEMS: [&str; 13] = [
    "derive_readable",
    "fastout",
    "is_stdin_empty",
    "marker::Bytes",
    "marker::Chars",
    "marker::Isize1",
    "marker::Usize1",
    "source::Readable",
    "source::RuntimeReadable",
    "source::Source",
    "source::auto::AutoSource",
    "source::line::LineSource",
    "source::once::OnceSource",
];

/// The text of a file such as `suffix_kit/io/reader.rs`.
pub fn source(file: &Path) -> Option<&'static str> {
    let name = file.with_extension("").to_string_lossy().replace('\\', "/");
    let (owner, module) = name.split_once('/')?;
    let files = if owner == KIT { &KIT_SOURCES } else { &PROBLEM_SOURCES };
    str::from_utf8(files.get(module)?).ok()
}

pub fn check_stand_in(path: &[String]) -> Result<()> {
    let agrees = |covered: &&str| {
        covered.split("::").zip(path).all(|(have, want)| have == want || want == "*")
    };
    if STAND_IN_MACROS.iter().chain(&STAND_IN_ITEMS).any(agrees) {
        return Ok(());
    }
    bail!("the stand-in for proconio does not cover `{}`", path.join("::"))
}
