//! Cases as files in a folder.

use super::pairing::{self, is_skipped};
use super::{Content, SavedCase, Suite};
use crate::terminal;
use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Every case under `folder`, at any depth.
pub fn read(folder: &Path) -> Result<Suite> {
    let real = folder.canonicalize()?;
    let name = real.file_name().unwrap_or_default().to_string_lossy();
    if !["in", "input", "inputs"].contains(&&*name.to_lowercase()) {
        return cases_among(files_under(folder, "", usize::MAX), "");
    }
    // The answers lie in a folder beside this one.
    let root = format!("{name}/");
    let mut files = files_under(folder, &root, usize::MAX);
    for entry in fs::read_dir(real.with_file_name("")).into_iter().flatten().flatten() {
        let other = entry.file_name().to_string_lossy().into_owned();
        if ["out", "ans", "expected"].iter().any(|start| other.to_lowercase().starts_with(start)) {
            files.extend(files_under(&entry.path(), &format!("{other}/"), usize::MAX));
        }
    }
    cases_among(files, &root)
}

/// The answered cases right in `folder`. If some are named after the solution's `stem`, only those.
pub fn loose_files(folder: &Path, stem: &Path) -> Result<Suite> {
    let mut files = files_under(folder, "", 1);
    files.extend(
        ["in", "out"]
            .into_iter()
            .flat_map(|name| files_under(&folder.join(name), &format!("{name}/"), 1)),
    );
    let mut cases = cases_among(files, "")?.cases;
    cases.retain(|case| case.answer.is_some());
    let stem = stem.to_string_lossy().to_lowercase();
    let is_own = |case: &SavedCase| {
        case.name
            .to_lowercase()
            .strip_prefix(&stem)
            .is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    };
    if cases.iter().any(is_own) {
        cases.retain(is_own);
    }
    Ok(Suite { origin: folder.into(), cases, ..Suite::default() })
}

/// Each file's name, which is `prefix` and its path from `root`, and where it is.
fn files_under(root: &Path, prefix: &str, depth: usize) -> Vec<(String, PathBuf)> {
    if !root.is_dir() {
        return Vec::new();
    }
    let mut files: Vec<(String, PathBuf)> = Vec::new();
    let walk =
        WalkDir::new(root).min_depth(1).max_depth(depth).follow_links(true).sort_by_file_name();
    let is_visible =
        |path: &Path| !is_skipped(&path.file_name().unwrap_or_default().to_string_lossy());
    for entry in walk.into_iter().filter_entry(|entry| is_visible(entry.path())) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => {
                let parts = entry.path().strip_prefix(root).unwrap_or(entry.path()).iter();
                let name: Vec<_> = parts.map(|part| part.to_string_lossy()).collect();
                files.push((format!("{prefix}{}", name.join("/")), entry.into_path()));
            }
            Err(error) if error.path().is_none_or(is_visible) => {
                terminal::note(&format!("warning: skipped: {error}"))
            }
            _ => {}
        }
    }
    files
}

fn cases_among(files: Vec<(String, PathBuf)>, root: &str) -> Result<Suite> {
    let (names, paths): (Vec<String>, Vec<PathBuf>) = files.into_iter().unzip();
    let (pairs, unpaired) = pairing::pair(&names, root);
    let case = |pair: pairing::Pair| {
        let answer = pair.answer.map(|index| Content::of_file(&paths[index])).transpose()?;
        Ok(SavedCase {
            name: pair.name,
            input: Content::of_file(&paths[pair.input])?,
            answer,
            words: Vec::new(),
        })
    };
    Ok(Suite {
        cases: pairs.into_iter().map(case).collect::<Result<_>>()?,
        unpaired,
        ..Suite::default()
    })
}
