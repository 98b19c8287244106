//! `bench --problems DIR`: how well `stress` does on real problems, one in each folder of DIR.
//!
//! ```text
//! 1234A/tests/1.in, 1.out, …    or ex_1.txt, …, as atcoder-tools has them
//! 1234A/page.md                 or page.html, .tex or .txt; or format.txt, AtCoder's picture of the input
//! 1234A/validator.py            or in any other language, if there is one
//! 1234A/accepted/…, wrong/…     solutions, if there are any
//! ```

use super::{begin_table, readings, validity};
use crate::format::Format;
use crate::format::Item;
use crate::learn::{self, Sample};
use crate::run::{Limits, Program, Runner};
use crate::statement::Statement;
use crate::terminal;
use anyhow::{ensure, Context, Result};
use serde_json::Value;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use suffix_kit_inputs::Understanding;
use tempfile::TempDir;

/// This makes `bench` act as `stress`.
pub const STRESS_FLAG: &str = "--internal-stress";

struct Problem {
    folder: PathBuf,
    samples: Vec<Sample>,
    page: Option<PathBuf>,
    statement: Option<Statement>,
}

/// How many of how many.
#[derive(Default)]
struct Share(usize, usize);

impl Share {
    fn count(&mut self, is_one: bool) {
        *self = Share(self.0 + usize::from(is_one), self.1 + 1);
    }

    fn print(&self, what: &str) -> Result<()> {
        let share = if self.1 == 0 {
            "".into()
        } else {
            format!("{:.1}%", 100.0 * self.0 as f64 / self.1 as f64)
        };
        terminal::print(&format!("| {what} | {} | {} | {share} |", self.0, self.1))
    }
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    files.sort();
    files
}

impl Problem {
    fn read(folder: PathBuf) -> Option<Problem> {
        let is_input = |file: &PathBuf| {
            file.extension().is_some_and(|own| own == "in")
                || file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"ex_"))
        };
        let sample = |file: PathBuf| {
            let input = suffix_kit::io::normalize(fs::read(&file).ok()?).ok()?;
            Some(Sample {
                answer: fs::read(file.with_extension("out")).ok(),
                ..Sample::new(file.to_string_lossy(), input)
            })
        };
        let samples: Vec<Sample> = [files_in(&folder.join("tests")), files_in(&folder)]
            .concat()
            .into_iter()
            .filter(is_input)
            .filter_map(sample)
            .collect();
        let page = ["page.md", "page.html", "page.tex", "page.txt"]
            .map(|name| folder.join(name))
            .into_iter()
            .find(|file| file.is_file());
        let picture = || {
            Ok(format!(
                "Input\nThe input has this format:\n\n{}\n",
                fs::read_to_string(folder.join("format.txt"))?
            ))
        };
        let statement = page
            .as_ref()
            .map_or_else(picture, fs::read_to_string)
            .ok()
            .and_then(|text| Statement::read(&text).ok());
        if samples.is_empty() {
            None
        } else {
            Some(Problem { folder, samples, page, statement })
        }
    }

    /// The report on a failure, or `Null` for a pass. `None` if the programs do not run, or fail a sample.
    fn stress(
        &self,
        programs: &[&PathBuf],
        with_page: bool,
        seconds: f64,
    ) -> Result<Option<Value>> {
        let failures = TempDir::new()?;
        let mut words: Vec<OsString> = programs.iter().map(|&program| program.into()).collect();
        words.extend([
            "--tests".into(),
            self.folder.join("tests").into(),
            "--save".into(),
            failures.path().into(),
        ]);
        if let (Some(page), true) = (&self.page, with_page) {
            words.extend(["--statement".into(), page.into()]);
        }
        let report = run_stress(words, seconds)?;
        let found = report["failure"]["input_path"].as_str().and_then(|path| fs::read(path).ok());
        let fails_a_sample = found.is_some_and(|found| {
            self.samples.iter().any(|sample| sample.input.trim_ascii() == found.trim_ascii())
        });
        Ok(if report["cases"].is_null() || fails_a_sample {
            None
        } else {
            Some(report["failure"].clone())
        })
    }
}

pub fn run_stress(words: Vec<OsString>, seconds: f64) -> Result<Value> {
    let stress = Program::this_executable(
        "stress",
        &[STRESS_FLAG, "--json", "--seed", "1", "--seconds", &seconds.to_string()],
    )?;
    let run = Runner::new(1, false).run(
        &stress.followed_by(words),
        b"",
        Limits::new(600.0 + 10.0 * seconds, 1 << 16),
    )?;
    Ok(serde_json::from_slice(&run.output).unwrap_or_default())
}

/// Lists and repeats with their counts, and single fields. A list is rows of one field, and commands are one thing.
fn structure(items: &[Item]) -> String {
    let of_item = |item: &Item| match item {
        Item::Field(_) => "field".into(),
        Item::Choice(_) => "commands".into(),
        Item::Repeat(repeat) => {
            format!("{:?} of ({})", repeat.exact_count(), structure(&repeat.body))
        }
    };
    items.iter().map(of_item).collect::<Vec<String>>().join(" ")
}

fn loops_over_first_number(format: &Format) -> bool {
    matches!(&format.body[..], [Item::Field(_), Item::Repeat(cases)] if cases.exact_count() == Some(&crate::format::Expr::Field(0)))
}

pub fn measure(collection: &Path, seconds: f64) -> Result<()> {
    collection.read_dir().with_context(|| format!("cannot read {}", collection.display()))?;
    let problems: Vec<Problem> =
        files_in(collection).into_iter().filter_map(Problem::read).collect();
    ensure!(
        !problems.is_empty(),
        "no folder in {} has samples, such as tests/1.in",
        collection.display()
    );
    let (mut all, mut sure) = (readings::Readings::new(), Share::default());
    for Problem { folder, samples, statement, .. } in &problems {
        let Some(statement) = statement else { continue };
        let (lines, is_sure) = readings::of(statement, samples);
        all.insert(folder.file_name().unwrap_or_default().to_string_lossy().into(), lines);
        sure.count(is_sure);
    }
    readings::compare_and_save(collection, &all)?;
    begin_table("Problems", "figure | count | of | share")?;
    sure.print("the statement is read with no doubt")?;
    let mut valid = Share::default();
    for Problem { folder, page, .. } in &problems {
        if let Some(page) = page
            && let Some(are_valid) = validity::are_all_valid(folder, page)?
        {
            valid.count(are_valid);
        }
    }
    valid.print("its validator accepts all the inputs that are made")?;
    layouts(&problems)?;
    solutions(&problems, seconds)
}

/// The true layout is the statement's, where it gives one that the samples keep.
fn layouts(problems: &[Problem]) -> Result<()> {
    let [mut read, mut same, mut looped]: [Share; 3] = Default::default();
    for Problem { samples, statement, .. } in problems {
        let Some(statement) = statement else { continue };
        let stated = Understanding::of(statement, samples, None).filter(|own| own.is_layout_read);
        read.count(stated.is_some());
        let Some(stated) = stated else { continue };
        let learned = learn::learn(samples, None).map(|model| model.strict()).unwrap_or_default();
        same.count(structure(&learned.body) == structure(&stated.model.strict().body));
        if stated.has_cases {
            looped.count(loops_over_first_number(&learned));
        }
    }
    read.print("the statement gives the layout")?;
    same.print("the samples alone give the same structure")?;
    looped.print("the samples alone keep the loop over cases")
}

fn solutions(problems: &[Problem], seconds: f64) -> Result<()> {
    let [mut by_samples, mut by_page, mut as_certain, mut alone]: [Share; 4] = Default::default();
    let [mut found, mut found_certain, mut found_alone]: [Share; 3] = Default::default();
    for problem in problems {
        let (accepted, wrong) =
            (files_in(&problem.folder.join("accepted")), files_in(&problem.folder.join("wrong")));
        let judging = problem
            .statement
            .as_ref()
            .map(|statement| statement.judging.clone())
            .unwrap_or_default();
        let run = |programs: Option<Vec<&PathBuf>>,
                   with_page: bool,
                   shares: &mut [&mut Share]|
         -> Result<()> {
            let (Some(programs), true) = (programs, problem.page.is_some() || !with_page) else {
                return Ok(());
            };
            if let Some(failure) = problem.stress(&programs, with_page, seconds)? {
                for (share, is_one) in
                    shares.iter_mut().zip([!failure.is_null(), failure["certain"] == true])
                {
                    share.count(is_one);
                }
            }
            Ok(())
        };
        let pair = || Some(vec![accepted.first()?, accepted.get(1)?]);
        if judging.any_answer.is_none() && judging.tolerance.is_none() && !judging.ignores_case {
            run(pair(), false, &mut [&mut by_samples])?;
        }
        run(pair(), true, &mut [&mut by_page, &mut as_certain])?;
        run(accepted.first().map(|only| vec![only]), true, &mut [&mut alone])?;
        run(
            wrong.first().zip(accepted.first()).map(|(wrong, right)| vec![wrong, right]),
            true,
            &mut [&mut found, &mut found_certain],
        )?;
        run(wrong.first().map(|only| vec![only]), true, &mut [&mut found_alone])?;
    }
    by_samples.print("one accepted solution is accused by another, from the samples")?;
    by_page.print("the same, with the statement")?;
    as_certain.print("the same, as certain")?;
    alone.print("an accepted solution is accused with no reference")?;
    found.print("a wrong solution gets a failing input")?;
    found_certain.print("the same, as certain")?;
    found_alone.print("the same, with no reference")
}
