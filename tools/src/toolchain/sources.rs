//! The files of one program: a single source, or a folder of them.

use super::cache::product;
use super::languages::{Driver, Language};
use super::words::Blanks;
use crate::run::paths::RealPath;
use anyhow::{bail, ensure, Context, Result};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fmt, fs};
use walkdir::WalkDir;

/// A mentioned file above this size is data, and is not searched for further names.
const LARGEST_SOURCE: u64 = 1 << 20;

pub struct Sources {
    /// As the user gave it.
    pub path: PathBuf,
    pub language: Language,
    pub files: Vec<PathBuf>,
    /// The file that the program starts in, where its language has such a thing.
    pub main: PathBuf,
}

impl fmt::Display for Sources {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.path.display().fmt(f)
    }
}

pub fn language_of<'a>(file: &Path, languages: &'a [Language]) -> Option<&'a Language> {
    let extension = file.extension()?.to_str()?;
    languages.iter().find(|language| language.has(extension))
}

impl Sources {
    pub fn of_file(path: &Path, language: &Language) -> Sources {
        let file = not_a_flag(path);
        Sources {
            path: path.into(),
            language: language.clone(),
            files: vec![file.clone()],
            main: file,
        }
    }

    pub fn of_folder(path: &Path, languages: &[Language]) -> Result<Sources> {
        let is_skipped =
            |name: &[u8]| name.starts_with(b".") || name == b"target" || name == b"node_modules";
        let walk = WalkDir::new(not_a_flag(path))
            .min_depth(1)
            .max_depth(8)
            .sort_by_file_name()
            .into_iter();
        let entries = walk.filter_entry(|entry| !is_skipped(entry.file_name().as_encoded_bytes()));
        let found: Vec<(PathBuf, &Language)> = entries
            .flatten()
            .filter_map(|entry| {
                Some((entry.path().to_owned(), language_of(entry.path(), languages)?))
            })
            .collect();
        let names: BTreeSet<&str> = found.iter().map(|(_, language)| &*language.name).collect();
        let names: Vec<&str> = names.into_iter().collect();
        let folder = path.display();
        ensure!(!found.is_empty(), "the folder {folder} has no source file in a known language");
        ensure!(
            names.len() == 1 || names == ["C", "C++"],
            "the folder {folder} mixes {}; name the file to run",
            names.join(" and ")
        );
        let language = found
            .iter()
            .map(|file| file.1)
            .max_by_key(|language| &language.name)
            .expect("not empty");
        let files: Vec<PathBuf> = found.iter().map(|file| file.0.clone()).collect();
        let has_main =
            [&language.compile, &language.run].iter().any(|line| line.contains("{main}"));
        let main = match main_of(&files) {
            Some(main) => main.clone(),
            None if has_main && language.driver != Driver::Java => {
                bail!("the folder {folder} has several files, and none is called main; name the one to run")
            }
            None => files[0].clone(),
        };
        Ok(Sources { path: path.into(), language: language.clone(), files, main })
    }

    pub fn text(&self, file: &Path) -> Result<String> {
        let bytes = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    pub fn mention(&self, word: &str) -> bool {
        self.files.iter().any(|file| self.text(file).is_ok_and(|text| text.contains(word)))
    }

    /// For a line whose product is in the cache's `entry`.
    pub fn blanks(&self, entry: &Path) -> Blanks {
        vec![
            ("{source}", self.files.iter().map(OsString::from).collect()),
            ("{main}", vec![self.main.clone().into()]),
            ("{out}", vec![product(entry).into()]),
        ]
    }

    /// The sources, and every file that they or the compiler's `line` name, at any remove: with or
    /// without the sources' extension, beside them or in a folder that the line names.
    pub fn with_all_mentioned(&self, line: &[OsString]) -> BTreeSet<PathBuf> {
        let line: Vec<String> =
            line.iter().map(|word| word.to_string_lossy().into_owned()).collect();
        let named = || {
            line.iter().flat_map(|word| [word, word.trim_start_matches("-I")]).map(PathBuf::from)
        };
        let mut folders: Vec<PathBuf> = named().filter(|path| path.is_dir()).collect();
        folders.extend(self.language.include.iter().cloned());
        // A Go program imports folders by their paths in its module.
        folders.extend(
            self.main
                .real_path()
                .iter()
                .flat_map(|main| main.ancestors())
                .find(|above| above.join("go.mod").is_file())
                .map(PathBuf::from),
        );
        let extension = self.main.extension().unwrap_or_default();
        let mut pending: Vec<PathBuf> =
            named().filter(|path| path.is_file()).chain(self.files.clone()).collect();
        let mut found: BTreeSet<PathBuf> = BTreeSet::new();
        while let Some(file) = pending.pop() {
            let Ok(file) = file.real_path() else { continue };
            if !found.insert(file.clone())
                || file.metadata().is_ok_and(|file| file.len() > LARGEST_SOURCE)
            {
                continue;
            }
            let text = self.text(&file).unwrap_or_default();
            let words = text.split(|c: char| !c.is_alphanumeric() && !"_-./".contains(c));
            let names: BTreeSet<&str> = words
                .chain(text.split(['"', '\n']))
                .filter(|name| name.contains(char::is_alphabetic))
                .collect();
            for folder in folders.iter().map(PathBuf::as_path).chain(file.parent()) {
                for name in &names {
                    let path = folder.join(name);
                    pending.extend(
                        [path.with_added_extension(extension), path]
                            .into_iter()
                            .filter(|path| path.is_file()),
                    );
                    if extension == "go"
                        && let Some((_, package)) = name.rsplit_once('/')
                    {
                        pending.extend(go_files(folder, package));
                    }
                }
            }
        }
        found
    }
}

/// The files of any package of this name under `module`.
fn go_files(module: &Path, package: &str) -> Vec<PathBuf> {
    if package.is_empty() || !module.join("go.mod").is_file() {
        return Vec::new();
    }
    let files =
        WalkDir::new(module).max_depth(4).into_iter().flatten().map(|entry| entry.into_path());
    files
        .filter(|file| {
            file.is_file() && file.parent().is_some_and(|folder| folder.ends_with(package))
        })
        .collect()
}

/// A `./` keeps a name like `-a.cpp` from being read as a flag.
fn not_a_flag(path: &Path) -> PathBuf {
    if path.as_os_str().as_encoded_bytes().starts_with(b"-") {
        Path::new(".").join(path)
    } else {
        path.into()
    }
}

/// The only file, the one with a usual name, or the only one that reads as a program.
fn main_of(files: &[PathBuf]) -> Option<&PathBuf> {
    let only = |is_it: &dyn Fn(&Path) -> bool| {
        let mut chosen = files.iter().filter(|file| is_it(file));
        chosen.next().filter(|_| chosen.next().is_none())
    };
    let is_called = |file: &Path, name: &str| {
        file.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(name))
    };
    let starts = |file: &Path| {
        fs::read_to_string(file)
            .is_ok_and(|text| text.contains("__main__") || text.contains("fn main("))
    };
    only(&|_| true)
        .or_else(|| {
            ["__main__", "main", "index"]
                .into_iter()
                .find_map(|name| only(&|file| is_called(file, name)))
        })
        .or_else(|| only(&starts))
}
