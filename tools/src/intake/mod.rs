//! Finds saved cases, in the layouts that judges and other tools use, and listens for new ones.

mod archive;
mod backup;
mod case;
pub mod companion;
mod compete;
mod content;
pub mod failures;
mod folder;
mod kattis;
pub mod listen;
pub mod page;
mod pairing;
pub mod paste;
mod polygon;
mod save;
mod settings;
pub mod shelter;
mod suite;
mod yaml;

pub use backup::Backups;
pub use case::{samples, Grading, Helper, SavedCase, Terms};
pub use content::Content;
pub use save::{add_case, save_case, save_case_as};
pub use suite::Suite;

use crate::catalogue::Problem;
use crate::embedded::{CASE_ANSWERS, CASE_INPUTS};
use crate::run::paths::{is_trusted, RealPath};
use anyhow::{ensure, Context, Result};
use std::path::{Path, PathBuf};

/// The problem's cases from testcases/. Our own solution takes every judge's, and someone else's
/// only those in the one judge's format.
pub fn built_in(problem: &Problem, is_for_outsider: bool) -> Vec<SavedCase> {
    let format = problem.format(false);
    let is_suitable = |input: &&[u8]| !is_for_outsider || format.parse(input).is_ok();
    let case = |path: &str| {
        let name = path.strip_prefix(problem.name)?.strip_prefix('/')?.to_owned();
        let input = CASE_INPUTS.get(path).filter(is_suitable)?.into();
        let answer = CASE_ANSWERS.get(path).map(Content::from);
        Some(SavedCase { is_exact: true, ..SavedCase::new(name, input, answer) })
    };
    CASE_INPUTS.names().filter_map(case).collect()
}

/// The cases that `--tests` points to, for the solution at `anchor`.
pub fn open(path: &Path, anchor: Option<&Path>) -> Result<Suite> {
    path.metadata().with_context(|| format!("cannot open {}", path.display()))?;
    let mut suite = read(path, anchor)?;
    if suite.cases.is_empty()
        && let Some(other) = of_other_tools(path, anchor)
    {
        suite = read(&other, anchor)?;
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
    suite.with_backups()
}

/// The cases that lie beside the solution at `anchor`, or else in the working folder, if any do.
pub fn discover(anchor: Option<&Path>) -> Result<Option<Suite>> {
    let home = anchor.and_then(Path::parent).filter(|home| *home != Path::new(""));
    for home in home.into_iter().chain([Path::new(".")]) {
        if let Some(suite) = discover_in(home, anchor)? {
            return suite.with_backups().map(Some);
        }
    }
    Ok(None)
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
    let shared = ["tests", "test", "samples", "testcases"].map(|name| near(Path::new(name)));
    let folders =
        own.iter().map(|name| near(name)).chain(shared.clone()).filter(|path| path.is_dir());
    for place in of_other_tools(home, anchor).into_iter().chain(package_around(home)).chain(folders)
    {
        let mut suite = read(&place, anchor)?;
        if shared.contains(&place) {
            folder::drop_other_problems(&mut suite, &stem.to_string_lossy());
        }
        if !suite.cases.is_empty() {
            return Ok(Some(suite));
        }
    }
    let loose = folder::loose_files(home, &stem.to_string_lossy())?;
    if loose.cases.is_empty() {
        return Ok(None);
    }
    settings::apply(loose, home).map(Some)
}

/// The Kattis or Polygon package that `home` is, or among whose solutions it is.
fn package_around(home: &Path) -> Option<PathBuf> {
    let home = home.real_path().ok()?;
    let description = kattis::description_in(&home)
        .or_else(|| kattis::description_around(&home, "submissions"))
        .or_else(|| polygon::description_around(&home))?;
    if is_trusted(&description) {
        description.parent().map(PathBuf::from)
    } else {
        None
    }
}

/// The file in which CPH or cargo-compete keeps this solution's cases.
fn of_other_tools(folder: &Path, anchor: Option<&Path>) -> Option<PathBuf> {
    companion::cph_file(folder, anchor?).or_else(|| compete::file_for(folder, anchor?))
}

fn read(path: &Path, anchor: Option<&Path>) -> Result<Suite> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let suite = match extension.to_str() {
        _ if path.is_dir() => read_folder(path, anchor),
        _ if path.ends_with(kattis::DESCRIPTION) || path.ends_with(polygon::DESCRIPTION) => {
            return read(&Path::new(".").join(path).with_file_name(""), anchor)
        }
        Some("zip" | "kpp") => archive::read(path, |unpacked| read_folder(unpacked, anchor)),
        Some("prob") => companion::read_cph(path),
        Some("yml" | "yaml") => compete::read(path),
        _ => read_one_case(path, anchor),
    };
    Ok(Suite {
        origin: path.into(),
        ..suite.with_context(|| format!("cannot read {}", path.display()))?
    })
}

/// The case that has this file as its input or its answer, with all that holds for its folder.
fn read_one_case(file: &Path, anchor: Option<&Path>) -> Result<Suite> {
    let (folder, real) = (Path::new(".").join(file).with_file_name(""), file.real_path()?);
    let mut suite = if kattis::package_of(&folder).is_some() || folder::holds_inputs(&folder) {
        read_folder(&folder, anchor)?
    } else {
        settings::apply(folder::cases_among(folder::files_under(&folder, "", 1), "")?, &folder)?
    };
    let is_it = |content: &Content| {
        content.path().is_some_and(|path| path.real_path().is_ok_and(|path| path == real))
    };
    suite.cases.retain(|case| is_it(&case.input) || case.answer.as_ref().is_some_and(is_it));
    suite.unpaired.clear();
    ensure!(
        !suite.cases.is_empty(),
        "it is not a folder, a .zip, a .prob or a .yml file, \
        nor a case such as 1.in; `{} --input` runs any file",
        crate::terminal::call::command("judge")
    );
    Ok(suite)
}

fn read_folder(path: &Path, anchor: Option<&Path>) -> Result<Suite> {
    if let Some(package) = kattis::package_of(path) {
        kattis::read(&package, path, anchor)
    } else if let Some(package) = polygon::package_of(path) {
        polygon::read(&package)
    } else {
        settings::apply(folder::read(path)?, path)
    }
}

/// Those of the files that are, by their names, the input or the answer of a case.
pub fn files_of_cases(files: &[PathBuf]) -> Vec<PathBuf> {
    let names: Vec<String> =
        files.iter().map(|file| file.to_string_lossy().replace('\\', "/")).collect();
    let (pairs, _) = pairing::pair(&names, "");
    let used = pairs.iter().flat_map(|pair| [Some(pair.input), pair.answer]);
    used.flatten().map(|index| files[index].clone()).collect()
}
