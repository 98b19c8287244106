//! `bundle`: a solution and the library code that it needs, as one file.

mod cpp;
mod rust;

use crate::run::files;
use crate::run::paths::RealPath;
use crate::terminal::{self, show};
use crate::toolchain;
use anyhow::{bail, ensure, Context, Result};
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// SPOJ's usual limit on a submission, and about that of Codeforces.
const SIZE_LIMIT: usize = 50_000;

/// Makes one file that any judge accepts, of your Rust, C++ or C and its libraries.
///
/// In Rust, your code comes first, as you wrote it. After it come the parts that it uses of your own library,
/// of ac-library-rs and of suffix_kit, and a stand-in for proconio. Imports of other crates go if they are not used.
///
/// In C++ and C, your headers are written in: those beside the file, and those in the folders that
/// suffix-kit.toml names, as in `include = ["~/ac-library"]`.
#[derive(clap::Parser)]
#[command(name = "bundle", version)]
pub struct Args {
    /// A built-in problem (`stress --list` names them), or your own source file
    #[arg(value_name = "PROBLEM|FILE", required_unless_present = "snippet")]
    target: Option<PathBuf>,
    /// Print the paste-in suffix array alone
    #[arg(long, conflicts_with = "target")]
    snippet: bool,
    /// Write to this file instead of stdout
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Take the short suffix array, which is a tenth of the size, in place of the fast one
    #[arg(long)]
    short: bool,
    /// Drop comments and spare blanks, from your code too
    #[arg(long)]
    minify: bool,
    /// Leave this judge's libraries alone, such as proconio and ac-library
    #[arg(long = "for", value_name = "JUDGE")]
    judge: Option<Judge>,
    /// Leave these crates or folders of headers alone, as the judge has them
    #[arg(long, value_name = "CRATE", value_delimiter = ',')]
    keep: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Judge {
    Atcoder,
}

pub fn main() -> ExitCode {
    super::run_tool(bundle, |_| false)
}

/// A finished bundle.
struct Submission {
    code: Vec<u8>,
    /// The files that it was made from, none of which it may replace.
    sources: Vec<PathBuf>,
    /// The size that it should fit.
    limit: usize,
}

fn bundle(args: &Args) -> Result<ExitCode> {
    let extension = args.target.as_deref().and_then(Path::extension).and_then(OsStr::to_str);
    let is_cpp = extension.is_some_and(toolchain::has_headers);
    let Submission { code, sources, limit } = match &args.target {
        None => rust::snippet(args),
        Some(file) if is_cpp => cpp::file(file, args)?,
        Some(file) if extension == Some("rs") => rust::file(file, args)?,
        Some(name) if extension.is_none() => rust::problem(&name.to_string_lossy(), args)?,
        Some(other) => {
            bail!("{} is not a .rs, .cpp or .c file; only those are bundled", other.display())
        }
    };
    match &args.output {
        Some(file) => write(file, &code, &sources)
            .with_context(|| format!("cannot write {}", file.display()))?,
        None => terminal::written(io::stdout().write_all(&code))?,
    }
    toolchain::remember_bundle(&code);
    terminal::note(&format!("bundle: {}", show::count(code.len(), "byte")));
    if code.len() > limit {
        let advice = match (args.short || is_cpp, args.minify) {
            (false, false) => "; try --short or --minify",
            (false, true) => "; try --short",
            (true, false) => "; try --minify",
            (true, true) => "",
        };
        terminal::note(&format!(
            "bundle: warning: above 50,000 bytes, the usual limit on SPOJ{advice}"
        ));
    }
    Ok(ExitCode::SUCCESS)
}

/// A file that is not a bundle, or is one that has been edited, holds someone's work.
fn write(file: &Path, code: &[u8], sources: &[PathBuf]) -> Result<()> {
    if let Ok(target) = file.real_path() {
        let is_target = |source: &PathBuf| source.real_path().is_ok_and(|source| source == target);
        ensure!(!sources.iter().any(is_target), "it is a source file of this bundle");
    }
    let old = if file.is_file() { std::fs::read(file)? } else { Vec::new() };
    if !old.is_empty() && old != code && !toolchain::is_known_bundle(&old) {
        let copy = files::back_up(file).context("cannot make a back-up of it")?;
        terminal::note(&format!(
            "bundle: {} was not a bundle as this tool wrote it, so it is kept as {}",
            file.display(),
            copy.display()
        ));
    }
    Ok(files::replace(file, code)?)
}
