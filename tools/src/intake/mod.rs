//! Finds saved cases, in the layouts that judges and other tools use, and listens for new ones.

mod archive;
pub mod companion;
mod compete;
mod content;
mod folder;
mod kattis;
pub mod listen;
mod pairing;
pub mod shelter;
mod yaml;

pub use content::Content;

use crate::catalogue::Problem;
use crate::embedded::{CASE_ANSWERS, CASE_INPUTS};
use crate::run::Files;
use crate::verdict::compare::Comparison;
use anyhow::{bail, ensure, Context, Result};
use std::path::{Path, PathBuf};

pub struct SavedCase {
    pub name: String,
    pub input: Content,
    pub answer: Option<Content>,
    /// Further words for the checker.
    pub words: Vec<String>,
}

/// Cases, with what their source says about judging them.
#[derive(Default)]
pub struct Suite {
    pub origin: PathBuf,
    pub cases: Vec<SavedCase>,
    /// Files that look like part of a case, and are in none.
    pub unpaired: Vec<String>,
    pub terms: Terms,
}

#[derive(Default)]
pub struct Terms {
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
    pub files: Option<Files>,
    pub is_interactive: bool,
    pub grading: Grading,
}

#[derive(Default)]
pub enum Grading {
    #[default]
    Unstated,
    Compare(Comparison),
    /// Kattis's default validator.
    KattisFlags,
    /// A Kattis validator's sources. It is the interactor, if the problem has one.
    KattisValidator(PathBuf),
    /// A command line that is called in testlib's style.
    Command(Vec<String>),
}

/// The problem's cases from testcases/. Our own solution takes every judge's, and someone else's
/// only those in the one judge's format.
pub fn built_in(problem: &Problem, is_for_outsider: bool) -> Vec<SavedCase> {
    let format = problem.format(false);
    let is_suitable = |input: &&[u8]| !is_for_outsider || format.parse(input).is_ok();
    let case = |path: &str| {
        Some(SavedCase {
            name: path.strip_prefix(problem.name)?.strip_prefix('/')?.to_owned(),
            input: CASE_INPUTS.get(path).filter(is_suitable)?.into(),
            answer: CASE_ANSWERS.get(path).map(Content::from),
            words: Vec::new(),
        })
    };
    CASE_INPUTS.names().filter_map(case).collect()
}

/// The cases that `--tests` points to, for the solution at `anchor`.
pub fn open(path: &Path, anchor: Option<&Path>) -> Result<Suite> {
    path.metadata().with_context(|| format!("cannot open {}", path.display()))?;
    let mut suite = read(path)?;
    if suite.cases.is_empty()
        && let Some(other) = of_other_tools(path, anchor)
    {
        suite = read(&other)?;
    }
    let unpaired = if suite.unpaired.is_empty() {
        String::new()
    } else {
        format!("; unpaired: {}", suite.unpaired_names())
    };
    ensure!(
        !suite.cases.is_empty(),
        "no cases in {}: expected pairs such as NAME.in with NAME.out, or input1.txt with output1.txt{unpaired}",
        path.display()
    );
    Ok(suite)
}

/// The cases that lie beside the solution at `anchor`, or else in the working folder, if any do.
pub fn discover(anchor: Option<&Path>) -> Result<Option<Suite>> {
    let home = anchor.and_then(Path::parent).filter(|home| *home != Path::new(""));
    home.into_iter()
        .chain([Path::new(".")])
        .find_map(|home| discover_in(home, anchor).transpose())
        .transpose()
}

fn discover_in(home: &Path, anchor: Option<&Path>) -> Result<Option<Suite>> {
    let near = |name: &Path| if home == Path::new(".") { name.to_owned() } else { home.join(name) };
    let stem = Path::new(anchor.and_then(Path::file_stem).unwrap_or_default());
    let own = [
        stem.join("tests"),
        stem.join("test"),
        Path::new("tests").join(stem),
        Path::new("test").join(stem),
    ];
    let shared = ["tests", "test", "samples", "testcases"].map(PathBuf::from);
    let folders = own.iter().chain(&shared).map(|name| near(name)).filter(|path| path.is_dir());
    let package =
        home.canonicalize().ok().and_then(|home| kattis::package_around(&home, "submissions"));
    for place in of_other_tools(home, anchor).into_iter().chain(package).chain(folders) {
        let suite = read(&place)?;
        if !suite.cases.is_empty() {
            return Ok(Some(suite));
        }
    }
    let loose = Suite { terms: companion::terms_for(home)?, ..folder::loose_files(home, stem)? };
    Ok(Some(loose).filter(|suite| !suite.cases.is_empty()))
}

/// The file in which CPH or cargo-compete keeps this solution's cases.
fn of_other_tools(folder: &Path, anchor: Option<&Path>) -> Option<PathBuf> {
    companion::cph_file(folder, anchor?).or_else(|| compete::file_for(folder, anchor?))
}

fn read(path: &Path) -> Result<Suite> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let suite = match extension.to_str() {
        _ if path.is_dir() => match kattis::package_of(path) {
            Some(package) => kattis::read(&package, path),
            None => folder::read(path)
                .and_then(|suite| Ok(Suite { terms: companion::terms_for(path)?, ..suite })),
        },
        Some("zip") => archive::read(path),
        Some("prob") => companion::read_cph(path),
        Some("yml" | "yaml") if path.ends_with("problem.yaml") => {
            return read(&Path::new(".").join(path).with_file_name(""))
        }
        Some("yml" | "yaml") => compete::read(path),
        _ => bail!("{} is not a folder, a .zip, a .prob or a .yml file", path.display()),
    };
    Ok(Suite {
        origin: path.into(),
        ..suite.with_context(|| format!("cannot read {}", path.display()))?
    })
}

impl Suite {
    pub fn unpaired_names(&self) -> String {
        const SHOWN: usize = 10;
        let more =
            self.unpaired.len().checked_sub(SHOWN + 1).map(|rest| format!("and {} more", rest + 1));
        let names = self
            .unpaired
            .iter()
            .take(SHOWN)
            .map(|name| crate::terminal::show::escape(name.as_bytes()));
        names.chain(more).collect::<Vec<String>>().join(", ")
    }

    /// The user's files that hold the cases.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let contents = self.cases.iter().flat_map(|case| [Some(&case.input), case.answer.as_ref()]);
        contents.flatten().filter_map(Content::path)
    }
}
