//! Finds a problem's statement, and takes from it what the cases leave unsaid.

use super::case::{Grading, SavedCase};
use super::content::Content;
use super::paste;
use super::suite::Suite;
use crate::statement::Judging;
use crate::statement::{decode, is_html, Statement, MOST_BYTES};
use crate::terminal::{self, show};
use crate::verdict::any_answer::AnyAnswer;
use crate::verdict::compare::{same_tokens, Comparison, Tolerance};
use crate::verdict::pasted;
use anyhow::{anyhow, bail, Context, Result};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const BESIDE: [&str; 6] =
    [paste::SHARED, "statement.md", "statement.html", "statement.tex", "problem.md", "task.md"];
/// Kattis's two formats, and Polygon's.
const IN_A_PACKAGE: [&str; 7] = [
    "statement/problem.en.tex",
    "statement/problem.en.md",
    "problem_statement/problem.en.tex",
    "problem_statement/problem.en.md",
    "problem_statement/problem.tex",
    "statements/english/problem.tex",
    "statements/.html/english/problem.html",
];

pub struct Page {
    /// `None` for one that was pasted, and could not be kept.
    pub file: Option<PathBuf>,
    pub statement: Statement,
}

impl Page {
    fn read(file: &Path, bytes: &[u8]) -> Result<Page> {
        let text = if bytes.len() > MOST_BYTES {
            String::from_utf8_lossy(bytes).into()
        } else {
            decode(bytes)?
        };
        if let Some(mistake) = paste::mistake(&text).filter(|_| !text.trim().is_empty()) {
            bail!(mistake);
        }
        let statement = Statement::read(&with_parameters(text, file))?;
        Ok(Page { file: Some(file.strip_prefix(".").unwrap_or(file).into()), statement })
    }

    pub fn name(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new("the pasted statement"))
    }

    pub fn has_as_a_sample(&self, case: &SavedCase) -> bool {
        if case.input.len() > MOST_BYTES as u64 {
            return false;
        }
        let Ok((input, _)) = case.read() else { return false };
        let mut samples = self.statement.samples.iter();
        samples.any(|(sample, _)| same_tokens(&input, pasted::plain(sample).as_bytes()).is_ok())
    }

    fn shares_a_sample_with(&self, suite: &Suite) -> bool {
        suite.cases.iter().any(|case| self.has_as_a_sample(case))
    }

    /// In a folder with several problems, a page may be another's.
    fn may_go_with(&self, suite: &Suite) -> bool {
        let is_surely_its_own = suite.cases.iter().any(|case| case.is_exact)
            || (suite.origin.is_file() && suite.folder().is_some());
        self.statement.samples.is_empty()
            || is_surely_its_own
            || !suite.cases.iter().any(SavedCase::looks_like_a_sample)
            || self.shares_a_sample_with(suite)
    }

    /// Another page in this one's folder, or an earlier paste, if the cases are its samples.
    pub fn other_owner_of(&self, suite: &Suite) -> Option<PathBuf> {
        if self.statement.samples.is_empty() || self.shares_a_sample_with(suite) {
            return None;
        }
        let file = self.file.as_ref()?;
        let neighbours = fs::read_dir(Path::new(".").join(file).with_file_name("")).ok()?.flatten();
        let mut pages = neighbours
            .map(|entry| entry.path())
            .filter(|other| may_be_a_page(other) || other.to_string_lossy().contains(".statement."))
            .filter_map(|other| Page::read(&other, &read(&other).ok()?).ok());
        pages.find(|other| other.shares_a_sample_with(suite))?.file
    }
}

/// The statement that `--statement` names, or else one that lies beside the solution or the cases.
/// What cannot be read gets a note.
pub fn find(named: Option<&Path>, solution: Option<&Path>, suite: &Suite) -> Result<Option<Page>> {
    let found = |file: &PathBuf| Page::read(file, &read(file)?);
    match named {
        Some(file) if file == Path::new("-") => {
            let bytes = terminal::ask("paste the problem's page", read_from)
                .context("cannot read the statement")?;
            pasted(&bytes, solution, suite)
        }
        Some(address) if address.to_string_lossy().contains("://") => {
            bail!(
                "--statement fetches nothing; copy the whole page, and give --paste, or paste it into --statement -"
            )
        }
        Some(file) => {
            let bytes = read(file).with_context(|| format!("cannot read {}", file.display()))?;
            Ok(usable(file, Page::read(file, &bytes)))
        }
        None => {
            let own = solution.into_iter().flat_map(paste::places).filter(|file| file.is_file());
            let of_the_cases = |page: Page| {
                if page.may_go_with(suite) {
                    Ok(page)
                } else {
                    Err(anyhow!("its samples are not among the cases"))
                }
            };
            let shared = nearby(&home_of(solution), suite);
            let shared =
                shared.iter().filter_map(|file| usable(file, found(file).and_then(of_the_cases)));
            Ok(own.filter_map(|file| usable(&file, found(&file))).chain(shared).next())
        }
    }
}

/// Reads it, and keeps it for the next run.
pub fn pasted(bytes: &[u8], solution: Option<&Path>, suite: &Suite) -> Result<Option<Page>> {
    let text = String::from_utf8_lossy(bytes);
    if let Some(mistake) = paste::mistake(&text) {
        bail!("expected the problem's page, but {mistake}");
    }
    let folder = if suite.origin.is_dir() { suite.origin.clone() } else { home_of(solution) };
    let page = usable(Path::new("what was pasted"), Page::read(Path::new("-"), bytes));
    Ok(page
        .map(|page| Page { file: paste::keep(bytes, is_html(&text), solution, &folder), ..page }))
}

fn home_of(solution: Option<&Path>) -> PathBuf {
    Path::new(".").join(solution.unwrap_or(Path::new("a"))).with_file_name("")
}

fn usable(file: &Path, page: Result<Page>) -> Option<Page> {
    let name = file.strip_prefix(".").unwrap_or(file).display();
    let note = |error: &_| {
        terminal::note_once(&format!("note: {name} is not used as a statement: {error}"))
    };
    page.inspect_err(note).ok()
}

/// By its name alone.
pub fn may_be_a_page(file: &Path) -> bool {
    BESIDE.iter().any(|name| file.to_string_lossy().ends_with(name))
}

/// One byte more than a statement may have, so that it is refused by name.
fn read_from(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MOST_BYTES {
        Ok(bytes)
    } else {
        suffix_kit::io::normalize(bytes)
    }
}

fn read(file: &Path) -> io::Result<Vec<u8>> {
    read_from(File::open(file)?)
}

fn nearby(home: &Path, suite: &Suite) -> Vec<PathBuf> {
    let mut folders: Vec<PathBuf> = vec![home.into()];
    if let Some(folder) = suite.folder() {
        folders.insert(0, folder.clone());
        if ["tests", "test", "samples"].iter().any(|name| folder.ends_with(name)) {
            folders.insert(1, Path::new(".").join(folder).with_file_name(""));
        }
    }
    let in_package = IN_A_PACKAGE
        .iter()
        .map(|name| suite.unpacked_package().unwrap_or(&suite.origin).join(name));
    folders
        .iter()
        .flat_map(|folder| BESIDE.map(|name| folder.join(name)))
        .chain(in_package)
        .filter(|file| file.is_file())
        .collect()
}

/// Library Checker writes a limit as `@{param.N_MAX}`, and has its value in `info.toml`.
fn with_parameters(mut text: String, file: &Path) -> String {
    let info = fs::read_to_string(file.with_file_name("info.toml")).unwrap_or_default();
    for line in info.lines().skip_while(|line| line.trim() != "[params]") {
        if let Some((name, value)) = line.split_once('=') {
            let value = value.split('#').next().unwrap_or_default().trim().replace('_', "");
            text = text.replace(&format!("@{{param.{}}}", name.trim()), &value);
        }
    }
    text
}

/// Fills in the samples, the limits and the comparison, where the suite has none. Gives what it used.
/// Cases that were `chosen` by a flag get no samples beside them.
pub fn complete(suite: &mut Suite, page: &Page, are_chosen: bool) -> Vec<Used> {
    let (statement, mut used) = (&page.statement, Vec::new());
    suite.terms.is_interactive |= statement.is_interactive && suite.cases.is_empty();
    let has_samples =
        page.shares_a_sample_with(suite) || suite.cases.iter().any(SavedCase::looks_like_a_sample);
    if !has_samples && !are_chosen && !statement.samples.is_empty() {
        if suite.cases.is_empty() {
            suite.origin = page.name().into();
        }
        let content = |text: &String| Content::Bytes(text.clone().into_bytes());
        let samples = (1..).zip(&statement.samples).map(|(number, (input, answer))| SavedCase {
            is_sample: true,
            ..SavedCase::new(
                format!("sample-{number}"),
                content(input),
                answer.as_ref().map(content),
            )
        });
        suite.cases.splice(..0, samples);
        used.push(Used::Samples(show::count(statement.samples.len(), "sample")));
    }
    let (terms, judging) = (&mut suite.terms, &statement.judging);
    if let (None, Some(seconds)) = (terms.seconds, judging.seconds) {
        terms.seconds = Some(seconds);
        used.push(Used::Time(format!("the time limit of {seconds} s")));
    }
    if let (None, Some(megabytes)) = (terms.megabytes, judging.megabytes) {
        terms.megabytes = Some(megabytes);
        used.push(Used::Memory(format!("the memory limit of {megabytes} MiB")));
    }
    if matches!(terms.grading, Grading::Unstated) {
        let comparison = Comparison {
            ignore_case: judging.ignores_case,
            tolerance: judging.tolerance.map(Tolerance::both),
            any_order: judging.any_order && judging.any_answer.is_none(),
            ..Comparison::default()
        };
        if comparison.any_order {
            used.push(Used::Comparison("that any order will do".into()));
        }
        used.extend(
            judging
                .tolerance
                .map(|tolerance| Used::Tolerance(format!("a tolerance of {tolerance:e}"))),
        );
        if judging.ignores_case {
            used.push(Used::Comparison("letters in any case".into()));
        }
        terms.grading = Grading::Compare(comparison);
        if judging.any_answer.is_some() {
            let Judging { has_minus_one, has_unique_lead, .. } = *judging;
            terms.grading =
                Grading::AnyAnswer(AnyAnswer { comparison, has_minus_one, has_unique_lead });
            let lead = if has_unique_lead { ", but for its first number" } else { "" };
            used.push(Used::Comparison(format!("that any right answer will do{lead}")));
        }
    }
    used
}

/// Something that a statement has supplied, in words. A flag may still override it.
pub enum Used {
    Samples(String),
    Time(String),
    Memory(String),
    Tolerance(String),
    Comparison(String),
}
