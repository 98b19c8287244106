//! cargo-compete's test suites, which are YAML files.

use super::{yaml, Content, Grading, Helper, SavedCase, Suite, Terms};
use crate::run::paths::{is_trusted, RealPath};
use crate::terminal;
use crate::trial::referee::Style;
use crate::verdict::compare::{Comparison, Mode, Tolerance};
use anyhow::{bail, Context, Result};
use std::fs;
use std::path::{Path, PathBuf};
use yaml_rust2::Yaml;

/// `a.yml` for `a.rs`: in `folder`, or in `testcases` there or in the package around it.
pub fn file_for(folder: &Path, solution: &Path) -> Option<PathBuf> {
    let name = Path::new(solution.file_name()?).with_extension("yml");
    let folder = folder.real_path().ok()?;
    let package = folder.ancestors().find(|above| above.join("Cargo.toml").is_file());
    let places = [
        Some(folder.clone()),
        Some(folder.join("testcases")),
        package.map(|package| package.join("testcases")),
    ];
    let is_suite = |file: &PathBuf| {
        fs::read_to_string(file).is_ok_and(|text| text.contains("type:")) && is_trusted(file)
    };
    places.into_iter().flatten().map(|place| place.join(&name)).find(is_suite)
}

pub fn read(file: &Path) -> Result<Suite> {
    let suite = yaml::load(file)?;
    match suite["type"].as_str() {
        Some("Batch") => {}
        Some(other) => bail!("its type is {}, which has no cases", other.escape_debug()),
        None => bail!("expected a suite of cargo-compete, with `type: Batch`"),
    }
    let items = |key: &str| suite[key].as_vec().into_iter().flatten();
    let mut cases: Vec<SavedCase> = Vec::new();
    for (index, case) in items("cases").enumerate() {
        let content = |key: &str| yaml::text(&case[key]).map(|text| Content::Bytes(text.into()));
        let name = yaml::text(&case["name"]).unwrap_or_else(|| (index + 1).to_string());
        let input = content("in").with_context(|| format!("case {} has no `in`", index + 1))?;
        cases.push(with_own_terms(SavedCase::new(name, input, content("out")), case, file)?);
    }
    for more in items("extend") {
        match more["type"].as_str() {
            Some("Text") => {
                for case in extension(file, more)? {
                    cases.push(with_own_terms(case, more, file)?);
                }
            }
            Some("SystemTestCases") => {
                terminal::note("note: the system tests that cargo-compete downloads are not run")
            }
            other => bail!("`extend` has the unknown type `{}`", other.unwrap_or_default()),
        }
    }
    let terms = Terms {
        seconds: time_limit(&suite)?,
        grading: grading(&suite["match"], file)?,
        ..Terms::default()
    };
    for case in &mut cases {
        // A checker needs no answer.
        if matches!(case.grading.as_ref().unwrap_or(&terms.grading), Grading::Checkers(_)) {
            case.answer.get_or_insert(Content::Bytes(Vec::new()));
        }
    }
    Ok(Suite { cases, terms, ..Suite::default() })
}

fn with_own_terms(case: SavedCase, entry: &Yaml, file: &Path) -> Result<SavedCase> {
    let grading = match grading(&entry["match"], file)? {
        Grading::Unstated => None,
        stated => Some(stated),
    };
    Ok(SavedCase { seconds: time_limit(entry)?, grading, ..case })
}

fn time_limit(entry: &Yaml) -> Result<Option<f64>> {
    yaml::text(&entry["timelimit"]).map(|text| duration(&text)).transpose()
}

/// The cases in files, which two patterns such as `/in/*.txt` describe.
fn extension(file: &Path, more: &Yaml) -> Result<Vec<SavedCase>> {
    let base = file.with_file_name("").join(more["path"].as_str().unwrap_or("."));
    let pattern = |key: &str| -> Result<String> {
        let text = more[key].as_str().filter(|text| text.matches('*').count() == 1);
        Ok(text
            .with_context(|| format!("expected a pattern with one `*` for `{key}`"))?
            .trim_start_matches('/')
            .into())
    };
    let (inputs, answers) = (base.join(pattern("in")?), pattern("out")?);
    let name_pattern = inputs.file_name().unwrap_or_default().to_string_lossy();
    let (before, after) =
        name_pattern.split_once('*').context("the `*` of `in` must be in the file's name")?;
    let mut cases: Vec<SavedCase> = Vec::new();
    for entry in fs::read_dir(inputs.with_file_name("")).into_iter().flatten().flatten() {
        let file_name = entry.file_name().to_string_lossy().into_owned();
        let Some(name) = file_name.strip_prefix(before).and_then(|rest| rest.strip_suffix(after))
        else {
            continue;
        };
        let answer = Some(base.join(answers.replace('*', name))).filter(|answer| answer.is_file());
        let answer = answer.as_deref().map(Content::of_file).transpose()?;
        cases.push(SavedCase::new(name.into(), Content::of_file(&entry.path())?, answer));
    }
    cases.sort_by(|a, b| natord::compare(&a.name, &b.name));
    Ok(cases)
}

fn grading(rule: &Yaml, file: &Path) -> Result<Grading> {
    let compare = |mode: Mode, tolerance: Option<Tolerance>| {
        Grading::Compare(Comparison { mode, tolerance, ..Comparison::default() })
    };
    Ok(match (rule.as_str(), rule["Checker"]["cmd"].as_str()) {
        (Some("Exact"), _) => compare(Mode::Exact, None),
        (Some("Lines"), _) => compare(Mode::Lines, None),
        (Some("SplitWhitespace"), _) => compare(Mode::Tokens, None),
        (_, Some(script)) => {
            let line = format!(
                "export INPUT=$1 ACTUAL_OUTPUT=$2 EXPECTED_OUTPUT=$3\n(\n{script}\n) || exit 1"
            );
            let spec = shlex::try_join(["bash", "-c", &line, "checker"])?;
            Grading::Checkers(vec![Helper::new(spec, Style::Testlib, file)])
        }
        _ if rule["Float"].is_hash() => {
            let error =
                |key: &str| yaml::number(&rule["Float"], key).map(Option::unwrap_or_default);
            compare(
                Mode::Tokens,
                Some(Tolerance {
                    absolute: error("absolute_error")?,
                    relative: error("relative_error")?,
                }),
            )
        }
        _ if rule.is_badvalue() || rule.is_null() => Grading::Unstated,
        _ => bail!("expected Exact, Lines, SplitWhitespace, Float or Checker for `match`"),
    })
}

/// Such as `2s` or `5s 250ms`, in seconds.
fn duration(text: &str) -> Result<f64> {
    let part = |word: &str| {
        let (number, unit) = word.split_at(word.find(char::is_alphabetic)?);
        let (_, scale) =
            [("ms", 1e-3), ("s", 1.0), ("m", 60.0)].into_iter().find(|known| known.0 == unit)?;
        Some(number.parse::<f64>().ok()? * scale)
    };
    let seconds: Option<f64> = text.split_whitespace().map(part).sum();
    seconds.with_context(|| {
        format!("expected a time such as `2s` for `timelimit`, found `{}`", text.escape_debug())
    })
}
