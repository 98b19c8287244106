//! A stand-in for the user's folder, for when case files lie right in it.
//!
//! A program that opens `sum.out` for writing would destroy the answer. In the stand-in it meets a
//! copy, while every other relative path leads through a link to the real thing.

use anyhow::{Context, Result};
use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};
use tempfile::TempDir;

/// How many `..` still lead where they should.
const LEVELS_ABOVE: usize = 3;

pub struct Shelter {
    /// Where programs should run.
    pub folder: PathBuf,
    real: PathBuf,
    /// The names of the case files, without their extensions.
    stems: HashSet<OsString>,
    _root: TempDir,
}

impl Shelter {
    /// `None` if none of the `files` is in the working folder, or if the system has no links.
    pub fn around<'a>(files: impl Iterator<Item = &'a Path>) -> Result<Option<Shelter>> {
        let real = env::current_dir().and_then(|folder| folder.canonicalize())?;
        let is_here = |file: &&Path| {
            Path::new(".")
                .join(file)
                .with_file_name("")
                .canonicalize()
                .is_ok_and(|home| home == real)
        };
        let names: HashSet<OsString> =
            files.filter(is_here).filter_map(Path::file_name).map(OsString::from).collect();
        if names.is_empty() || cfg!(windows) {
            return Ok(None);
        }
        Shelter::build(real, &names)
            .map(Some)
            .context("cannot make a working folder that protects the cases")
    }

    fn build(real: PathBuf, names: &HashSet<OsString>) -> io::Result<Shelter> {
        let root = TempDir::with_prefix("suffix-kit-")?;
        let mut levels: Vec<&Path> = real.ancestors().take(LEVELS_ABOVE + 1).collect();
        let mut folder = root.path().to_owned();
        while let Some(level) = levels.pop() {
            let below = levels.last().and_then(|below| below.file_name());
            for entry in fs::read_dir(level).into_iter().flatten().flatten() {
                let (name, twin) = (entry.file_name(), folder.join(entry.file_name()));
                match below {
                    Some(below) if below == name => {}
                    None if names.contains(&name) => drop(fs::copy(entry.path(), twin)?),
                    _ => link(&entry.path(), &twin)?,
                }
            }
            folder.extend(below);
            fs::create_dir_all(&folder)?;
        }
        let stems = names.iter().map(|name| Path::new(name).with_extension("").into()).collect();
        Ok(Shelter { folder, real, stems, _root: root })
    }
}

impl Drop for Shelter {
    /// Hands over the files that the programs made, unless one could be taken for part of a case.
    fn drop(&mut self) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let name = PathBuf::from(entry.file_name());
            let is_new = self.real.join(&name).symlink_metadata().is_err();
            let is_file = entry.file_type().is_ok_and(|kind| kind.is_file());
            if is_new && is_file && !self.stems.contains(name.with_extension("").as_os_str()) {
                let _ = fs::copy(entry.path(), self.real.join(name));
            }
        }
    }
}

#[cfg(unix)]
fn link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

#[cfg(windows)]
fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
