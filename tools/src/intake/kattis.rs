//! A problem package in Kattis's format: its cases, limits, flags and validator.

use super::{folder, yaml, Grading, Suite, Terms};
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

/// The format's usual default, in MiB.
const MEMORY: f64 = 2048.0;

fn is_package(folder: &Path) -> bool {
    folder.join("problem.yaml").is_file() && folder.join("data").is_dir()
}

/// The package that has `folder` somewhere in its `part`.
pub fn package_around(folder: &Path, part: &str) -> Option<PathBuf> {
    let parts = folder.ancestors().filter(|above| above.ends_with(part));
    parts.filter_map(Path::parent).find(|package| is_package(package)).map(PathBuf::from)
}

/// The package that `folder` is, or whose data it is in.
pub fn package_of(folder: &Path) -> Option<PathBuf> {
    let folder = folder.canonicalize().ok()?;
    if is_package(&folder) {
        Some(folder)
    } else {
        package_around(&folder, "data")
    }
}

/// The cases under `chosen`, which is the package or a part of its data.
pub fn read(package: &Path, chosen: &Path) -> Result<Suite> {
    let problem = yaml::load(&package.join("problem.yaml"))?;
    let is_whole = is_package(chosen);
    let mut suite = folder::read(&if is_whole { chosen.join("data") } else { chosen.into() })?;
    for case in &mut suite.cases {
        case.name.insert_str(0, if is_whole { "data/" } else { "" });
        let input = case.input.path().context("a case has no file")?.canonicalize()?;
        case.words =
            [yaml::words(&problem["validator_flags"]), flags_for(&input, package)?].concat();
    }

    let kinds = [yaml::words(&problem["type"]), yaml::words(&problem["validation"])].concat();
    let is = |kind: &str| kinds.iter().any(|word| word == kind);
    let grading = match validator(package) {
        Some(sources) if !is("default") => Grading::KattisValidator(sources),
        None if is("custom") => {
            anyhow::bail!("problem.yaml asks for a custom validator, and the package has none")
        }
        _ => Grading::KattisFlags,
    };
    let noted = || fs::read_to_string(package.join(".timelimit")).ok()?.trim().parse().ok();
    suite.terms = Terms {
        seconds: yaml::number(&problem["limits"], "time_limit")?.or_else(noted),
        megabytes: Some(yaml::number(&problem["limits"], "memory")?.unwrap_or(MEMORY) as u64),
        files: None,
        is_interactive: is("interactive"),
        grading,
    };
    Ok(suite)
}

/// The validator's flags from the case's own settings, or from those of the nearest group.
fn flags_for(input: &Path, package: &Path) -> Result<Vec<String>> {
    let groups = input.ancestors().skip(1).take_while(|group| group.starts_with(package));
    let settings =
        groups.flat_map(|group| ["test_group.yaml", "testdata.yaml"].map(|name| group.join(name)));
    for file in
        [input.with_extension("yaml")].into_iter().chain(settings).filter(|file| file.is_file())
    {
        let settings = yaml::load(&file)?;
        let keys = ["output_validator_args", "output_validator_flags"];
        if let Some(flags) =
            keys.into_iter().map(|key| &settings[key]).find(|flags| !flags.is_badvalue())
        {
            return Ok(yaml::words(flags));
        }
    }
    Ok(Vec::new())
}

/// The folder of its sources.
fn validator(package: &Path) -> Option<PathBuf> {
    let folders = ["output_validator", "output_validators"].map(|name| package.join(name));
    folders
        .into_iter()
        .find(|folder| fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some()))
}
