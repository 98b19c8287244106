//! The bundle of a file in C++ or C, which is compiled as a check.

use super::{Args, Judge, Submission, SIZE_LIMIT};
use crate::bundler::cpp::{minified, Expansion, Headers};
use crate::run::Scratch;
use crate::terminal;
use crate::toolchain::{Options, Toolchain};
use anyhow::{anyhow, ensure, Result};
use std::path::Path;

const AC_LIBRARY: &str = "atcoder";
const MEGABYTES: u64 = 512;

pub fn file(file: &Path, args: &Args) -> Result<Submission> {
    ensure!(
        !args.short,
        "--short chooses a suffix array in Rust, and {} is not Rust",
        file.display()
    );
    let toolchain = Toolchain::beside(Some(file))?;
    let mut kept: Vec<String> = args.keep.clone();
    kept.extend(args.judge.map(|Judge::Atcoder| AC_LIBRARY.into()));
    let headers =
        Headers { folders: toolchain.include_path(file)?, kept: &kept, are_present: false };
    let expand = |headers: Headers| -> Result<Expansion> {
        let expansion = headers.expand(file)?;
        Ok(if args.minify {
            Expansion { code: minified(&expansion.code), ..expansion }
        } else {
            expansion
        })
    };
    let mut expansion = expand(headers)?;
    let check = |expansion: &Expansion| compile(&toolchain, file, expansion, headers);
    if !toolchain.can_compile(file) {
        terminal::note("bundle: warning: not checked, as its compiler is not installed");
    } else if let Err(error) = check(&expansion) {
        // An error of the user's own is best shown at its place in their files.
        toolchain.prepare(&file.to_string_lossy(), &options(false))?;
        ensure!(!expansion.asked_for.is_empty(), error);
        expansion = expand(Headers { are_present: true, ..headers })?;
        check(&expansion)?;
        let names: Vec<String> = expansion.asked_for.iter().cloned().collect();
        terminal::note(&format!(
            "bundle: note: `__has_include` is now true of {}, as it does not compile otherwise",
            names.join(" and ")
        ));
    }
    if !headers.is_kept(AC_LIBRARY)
        && expansion.left.iter().any(|name| name.starts_with("atcoder/"))
    {
        terminal::note(
            "bundle: warning: ac-library is left to the judge, as `include` in suffix-kit.toml does not name its folder",
        );
    }
    let sources = expansion.files.into_iter().collect();
    Ok(Submission { code: expansion.code, sources, limit: SIZE_LIMIT })
}

fn options(is_standalone: bool) -> Options {
    Options { is_standalone, is_quiet: true, megabytes: MEGABYTES, ..Options::default() }
}

/// In an empty folder, so that it finds nothing which a judge would not.
fn compile(
    toolchain: &Toolchain,
    file: &Path,
    expansion: &Expansion,
    headers: Headers,
) -> Result<()> {
    let folder = Scratch::new()?;
    let copy = folder.path().join("bundle").with_extension(file.extension().unwrap_or_default());
    std::fs::write(&copy, &expansion.code)?;
    let is_standalone = !expansion.left.iter().any(|name| headers.is_kept(name));
    let built = toolchain.prepare(&copy.to_string_lossy(), &options(is_standalone));
    built.map(drop).map_err(|error| {
        let errors = format!("{error:#}").replace(&*folder.path().join("").to_string_lossy(), "");
        anyhow!("{} compiles, but not as one file: {errors}", file.display())
    })
}
