//! The bundles in Rust: the snippet, a built-in problem, or the user's file.

use super::{Args, Judge, Submission, SIZE_LIMIT};
use crate::bundler::{minified, with_snippet_minified, Bundle, Extent, Layout, Solution};
use crate::catalogue::Problem;
use crate::embedded::{KIT_SOURCES, PROBLEM_SOURCES};
use crate::terminal::{self, show};
use crate::toolchain;
use anyhow::{ensure, Result};
use std::path::{Path, PathBuf};

/// For a built-in problem that is not on SPOJ.
const LIMIT_ELSEWHERE: usize = 64_000;

fn embedded(bytes: Option<&'static [u8]>) -> &'static str {
    bytes.and_then(|bytes| str::from_utf8(bytes).ok()).expect("build.rs embeds every source")
}

fn layout(args: &Args, limit: usize) -> Layout {
    Layout { has_short_snippet: args.short, most_bytes: if args.minify { 0 } else { limit } }
}

pub fn snippet(args: &Args) -> Submission {
    let text = embedded(KIT_SOURCES.get(if args.short { "short" } else { "snippet" }));
    let code = if args.minify { minified(&with_snippet_minified(text)) } else { text.into() };
    Submission { code: code.into(), sources: Vec::new(), limit: SIZE_LIMIT }
}

pub fn problem(name: &str, args: &Args) -> Result<Submission> {
    let problem = Problem::named(name)?;
    let mut judges = problem.versions.iter().map(|version| version.0).chain([problem.judge]);
    let is_on_spoj = judges.any(|judge| judge.starts_with("spoj:"));
    let limit = if is_on_spoj { SIZE_LIMIT } else { LIMIT_ELSEWHERE };
    let text = embedded(PROBLEM_SOURCES.get(&format!("bin/{}", problem.name)));
    // Our solutions read through a later proconio than judges have.
    let solution = Solution::from_text(problem.name.as_ref(), text, &[])?;
    let bundle = solution.bundle(false, Extent::UsedModules, layout(args, limit))?;
    Ok(finished(bundle, Vec::new(), limit, args))
}

pub fn file(file: &Path, args: &Args) -> Result<Submission> {
    let crate_name = |name: &String| name.replace('-', "_").replace("ac_library_rs", "ac_library");
    let mut kept: Vec<String> = args.keep.iter().map(crate_name).collect();
    kept.extend(args.judge.map(|Judge::Atcoder| toolchain::atcoder_crates()).unwrap_or_default());
    let mut solution = Solution::load(file, &kept)?;
    let mut carries = false;
    if !solution.foreign_crates().is_empty() {
        match toolchain::carried_crates(file, &solution.foreign_crates(), &kept) {
            Ok(carried) => (carries, solution) = (!carried.is_empty(), solution.carrying(carried)?),
            Err(error) => terminal::note(&format!(
                "bundle: warning: cannot find the sources of other crates: {error:#}"
            )),
        }
    }
    let bundle = match checked_bundle(file, &solution, Extent::UsedModules, args) {
        Err(error) if carries => {
            let whole = checked_bundle(file, &solution, Extent::Whole, args).map_err(|_| error)?;
            terminal::note("bundle: note: the library goes in whole, as the modules that seem to be used do not compile alone");
            whole
        }
        other => other?,
    };
    let sources = solution.files().iter().chain(&bundle.carried_files).cloned().collect();
    Ok(finished(bundle, sources, SIZE_LIMIT, args))
}

fn checked_bundle(file: &Path, solution: &Solution, extent: Extent, args: &Args) -> Result<Bundle> {
    let bundle = solution.bundle(toolchain::has_rustc(), extent, layout(args, SIZE_LIMIT))?;
    if !(toolchain::has_rustc()
        && toolchain::check_bundle(file, solution, &bundle, args.judge.is_some())?)
    {
        ensure!(bundle.doubts.is_empty(), solution.with_advice(&bundle.doubts));
        terminal::note(
            "bundle: warning: not checked, as rustc or one of the kept crates is not at hand",
        );
    }
    Ok(bundle)
}

fn finished(bundle: Bundle, sources: Vec<PathBuf>, limit: usize, args: &Args) -> Submission {
    if bundle.is_renamed && !args.minify {
        terminal::note(&format!(
            "bundle: note: to fit {}, the snippet has short names and one long line. Contest rules may \
             forbid that as obfuscated code; --short keeps all of it readable",
            show::count(limit, "byte")
        ));
    }
    let code = if args.minify { minified(&bundle.code) + &bundle.notices } else { bundle.code };
    Submission { code: code.into(), sources, limit }
}
