//! `suffix-kit.toml`, which adds languages or replaces built-in ones, and names a template
//! and folders of headers.

use super::languages::{has_headers, Language, BUILT_IN};
use super::words;
use crate::run::paths::{is_trusted, RealPath};
use anyhow::{ensure, Context, Result};
use etcetera::BaseStrategy;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{absolute, Path, PathBuf};
use std::{env, fs};

const FILE_NAME: &str = "suffix-kit.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Settings {
    #[serde(default)]
    language: BTreeMap<String, Lines>,
    template: Option<PathBuf>,
    #[serde(default)]
    include: Vec<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Lines {
    #[serde(default)]
    compile: String,
    run: String,
}

/// The nearest file at or above `folder`, and then the user's.
fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let folder = folder.real_path().or_else(|_| absolute(folder))?;
    let nearest = folder
        .ancestors()
        .map(|above| above.join(FILE_NAME))
        .find(|file| file.is_file() && is_trusted(file));
    Ok(nearest.into_iter().chain(personal_file()).collect())
}

/// Every language, the ones that win first. The built-in ones come last.
pub fn languages(folder: &Path) -> Result<Vec<Language>> {
    let mut languages: Vec<Language> = Vec::new();
    let mut include: Vec<PathBuf> = Vec::new();
    for file in files(folder)? {
        let context = || format!("cannot use {}", file.display());
        let settings = read(&file).with_context(context)?;
        include.extend(settings.include.iter().map(|name| resolve(name, &file)));
        languages.extend(languages_in(settings, &file).with_context(context)?);
    }
    languages.extend(BUILT_IN.iter().cloned());
    for language in &mut languages {
        if language.extensions.split(' ').any(has_headers) {
            language.include.clone_from(&include);
        }
    }
    Ok(languages)
}

/// The file that each new problem in `folder` starts from.
pub fn template(folder: &Path) -> Result<Option<PathBuf>> {
    for file in files(folder)? {
        let Some(name) =
            read(&file).with_context(|| format!("cannot use {}", file.display()))?.template
        else {
            continue;
        };
        let template = resolve(&name, &file);
        ensure!(
            template.is_file(),
            "{} names the template {}, which is no file",
            file.display(),
            template.display()
        );
        return Ok(Some(template));
    }
    Ok(None)
}

/// A path in the settings starts at the home folder, or else at that of their `file`.
fn resolve(name: &Path, file: &Path) -> PathBuf {
    match (name.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => file.with_file_name("").join(name),
    }
}

/// The folder that an XDG variable names, on any system, or else the system's `usual` one.
pub fn user_folder(variable: &str, usual: fn(&dyn BaseStrategy) -> PathBuf) -> Option<PathBuf> {
    let named = env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    named.or_else(|| Some(usual(&etcetera::choose_base_strategy().ok()?)))
}

fn personal_file() -> Option<PathBuf> {
    let base = user_folder("XDG_CONFIG_HOME", |system| system.config_dir())?;
    [base.join("suffix-kit"), base]
        .map(|folder| folder.join(FILE_NAME))
        .into_iter()
        .find(|file| file.is_file())
}

fn read(file: &Path) -> Result<Settings> {
    Ok(toml::from_str(&String::from_utf8(suffix_kit::io::normalize(fs::read(file)?)?)?)?)
}

fn languages_in(settings: Settings, file: &Path) -> Result<Vec<Language>> {
    let language = |(extension, lines): (String, Lines)| {
        let context = || format!("in [language.{extension}]");
        words::split(&lines.compile).with_context(context)?;
        let run = words::split(&lines.run).with_context(context)?;
        ensure!(!run.is_empty(), "{}: `run` is empty", context());
        Ok(Language::custom(extension.trim_start_matches('.'), lines.compile, lines.run, file))
    };
    settings.language.into_iter().map(language).collect()
}
