//! Finds saved cases, in the layouts that judges and other tools use.

use crate::catalogue::Problem;
use crate::embedded::{CASE_ANSWERS, CASE_INPUTS};
use anyhow::{ensure, Context, Result};
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};
use suffix_kit::io::read_input;
use walkdir::WalkDir;

pub struct SavedCase {
    pub name: String,
    pub input: Content,
    pub answer: Option<Content>,
}

pub enum Content {
    Embedded(&'static [u8]),
    File(PathBuf),
}

impl Content {
    /// The same bytes however the file was saved.
    pub fn read(&self) -> Result<Vec<u8>> {
        match self {
            Content::Embedded(bytes) => Ok(read_input(*bytes)?),
            Content::File(path) => File::open(path)
                .and_then(read_input)
                .with_context(|| format!("cannot read {}", path.display())),
        }
    }
}

/// The problem's cases from testcases/.
pub fn built_in(problem: &Problem) -> Vec<SavedCase> {
    let case = |path: &str| {
        Some(SavedCase {
            name: path.strip_prefix(problem.name)?.strip_prefix('/')?.to_owned(),
            input: Content::Embedded(CASE_INPUTS.get(path)?),
            answer: CASE_ANSWERS.get(path).map(Content::Embedded),
        })
    };
    CASE_INPUTS.names().filter_map(case).collect()
}

/// Every `NAME.in` and `in/NAME.*` under `folder`, in natural order.
pub fn find(folder: &Path) -> Result<Vec<SavedCase>> {
    let root =
        folder.canonicalize().with_context(|| format!("cannot open {}", folder.display()))?;
    ensure!(root.is_dir(), "{} is not a folder", folder.display());
    let files = files_under(&root, usize::MAX)?;

    // An `out` folder lies beside its `in`, so outside the root if the root is that `in`.
    let beside = root.with_file_name("out");
    let outside =
        if root.ends_with("in") && beside.is_dir() { files_under(&beside, 1)? } else { Vec::new() };
    let mut by_stem: BTreeMap<PathBuf, Vec<&PathBuf>> = BTreeMap::new();
    for file in files.iter().chain(&outside) {
        by_stem.entry(file.with_extension("")).or_default().push(file);
    }

    let case = |input: &PathBuf| SavedCase {
        name: name_of(input.strip_prefix(&root).unwrap_or(input)),
        input: Content::File(input.clone()),
        answer: answer_to(input, &by_stem).map(Content::File),
    };
    let mut cases: Vec<SavedCase> = files.iter().filter(|file| is_input(file)).map(case).collect();
    ensure!(
        !cases.is_empty(),
        "no cases in {}: expected NAME.in with NAME.out or NAME.ans, or in/NAME.* with out/NAME.*",
        folder.display()
    );
    cases.sort_by(|a, b| natord::compare(&a.name, &b.name));
    Ok(cases)
}

/// Hidden files are an editor's or a file manager's, and are left out.
fn files_under(root: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    let walk =
        WalkDir::new(root).min_depth(1).max_depth(depth).follow_links(true).sort_by_file_name();
    let visible = walk
        .into_iter()
        .filter_entry(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let entries = visible.collect::<Result<Vec<_>, _>>()?;
    Ok(entries
        .into_iter()
        .filter(|entry| entry.file_type().is_file())
        .map(|entry| entry.into_path())
        .collect())
}

fn has_extension(file: &Path, extension: impl AsRef<OsStr>) -> bool {
    file.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn in_folder(file: &Path) -> Option<&Path> {
    file.parent().filter(|folder| folder.ends_with("in"))
}

fn is_input(file: &Path) -> bool {
    let is_answer = has_extension(file, "out") || has_extension(file, "ans");
    has_extension(file, "in") || (in_folder(file).is_some() && !is_answer)
}

fn answer_to(input: &Path, by_stem: &BTreeMap<PathBuf, Vec<&PathBuf>>) -> Option<PathBuf> {
    let stem = input.with_extension("");
    let with = |stem: &Path, extension: &OsStr| {
        by_stem.get(stem)?.iter().find(|file| has_extension(file, extension))
    };
    // Where both exist, `.ans` is the jury's and `.out` is some program's.
    let usual = |stem: &Path| with(stem, "ans".as_ref()).or_else(|| with(stem, "out".as_ref()));
    let apart = || {
        let stem = in_folder(input)?.with_file_name("out").join(stem.file_name()?);
        usual(&stem)
            .or_else(|| with(&stem, input.extension()?))
            .or_else(|| by_stem.get(&stem)?.first())
    };
    apart().or_else(|| usual(&stem)).map(|&answer| answer.clone())
}

fn name_of(relative: &Path) -> String {
    let folder = in_folder(relative).unwrap_or(relative).parent().unwrap_or(Path::new(""));
    folder.join(relative.file_stem().unwrap_or_default()).to_string_lossy().replace('\\', "/")
}
