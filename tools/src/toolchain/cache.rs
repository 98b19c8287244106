//! Where built programs are kept. Each entry is a folder, named by a hash of all that made it.

use super::settings::user_folder;
use crate::run::Scratch;
use anyhow::{Context, Result};
use sha2::{Digest, Sha256};
use std::env::consts::EXE_SUFFIX;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};
use tempfile::TempDir;
use walkdir::WalkDir;

const MAX_AGE: Duration = Duration::from_hours(30 * 24);
const MAX_BYTES: u64 = 1 << 30;
/// An entry that was used this recently may be running now, and stays whatever its size.
const IN_USE: Duration = Duration::from_mins(30);
/// In every finished entry. Its time of change is the entry's last use.
const STAMP: &str = "used";

/// A hash in the making, and the files that it rests on.
#[derive(Clone, Default)]
pub struct Key {
    hash: Sha256,
    watched: Vec<(PathBuf, String)>,
}

/// Words that change whenever the file is saved.
pub fn version_of(file: &Path) -> String {
    let metadata = file.metadata().ok();
    format!("{:?}", metadata.map(|metadata| (metadata.len(), metadata.modified().ok())))
}

impl Key {
    pub fn with(mut self, part: impl AsRef<[u8]>) -> Key {
        self.hash.update(part.as_ref().len().to_le_bytes());
        self.hash.update(part);
        self
    }

    /// With a file's name and content. One that cannot be read counts as empty.
    pub fn with_file(mut self, file: &Path) -> Key {
        self.watched.push((file.into(), version_of(file)));
        self.with(file.as_os_str().as_encoded_bytes()).with(fs::read(file).unwrap_or_default())
    }

    /// Notes a file whose content, as some tool read it after `since`, is in the key already.
    pub fn watching(mut self, file: &Path, since: SystemTime) -> Key {
        let saved = file.metadata().and_then(|metadata| metadata.modified());
        let is_unsure = saved.is_ok_and(|saved| (since..SystemTime::now()).contains(&saved));
        self.watched.push((file.into(), if is_unsure { String::new() } else { version_of(file) }));
        self
    }

    /// A file that has been saved since it went into the key.
    pub fn changed_file(&self) -> Option<&Path> {
        let changed = self.watched.iter().find(|(file, version)| version_of(file) != *version);
        changed.map(|(file, _)| &**file)
    }

    fn name(&self) -> String {
        format!("{:.32x}", self.hash.clone().finalize())
    }
}

pub struct Cache {
    pub folder: PathBuf,
    /// Stands in when the user has no cache folder that we can write to.
    pub scratch: Option<Arc<Scratch>>,
}

impl Cache {
    pub fn open() -> Result<Cache> {
        let base = user_folder("XDG_CACHE_HOME", |system| system.cache_dir());
        let is_usable = |folder: &PathBuf| {
            fs::create_dir_all(folder).and_then(|()| TempDir::new_in(folder)).is_ok()
        };
        if let Some(folder) = base.map(|base| base.join("suffix-kit")).filter(is_usable) {
            return Ok(Cache { folder, scratch: None });
        }
        let scratch = Scratch::new()?;
        Ok(Cache { folder: scratch.path().to_owned(), scratch: Some(scratch.into()) })
    }

    /// The entry, if it is finished.
    pub fn find(&self, key: &Key) -> Option<PathBuf> {
        let entry = self.folder.join(key.name());
        let stamp = File::options().write(true).open(entry.join(STAMP)).ok()?;
        let _ = stamp.set_modified(SystemTime::now());
        Some(entry)
    }

    /// The entry, which `fill` makes in an empty folder if need be. Others who want it wait.
    pub fn entry(&self, key: &Key, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        if let Some(entry) = self.find(key) {
            return Ok(entry);
        }
        let (entry, lock_file) =
            (self.folder.join(key.name()), self.folder.join(key.name() + ".lock"));
        let cannot_write = || format!("cannot write to {}", self.folder.display());
        let lock = File::create(&lock_file).with_context(cannot_write)?;
        let _ = lock.lock();
        if self.find(key).is_none() {
            remove(&entry);
            fs::create_dir(&entry).with_context(cannot_write)?;
            fill(&entry).inspect_err(|_| remove(&entry))?;
            File::create(entry.join(STAMP)).with_context(cannot_write)?;
            remove(&lock_file);
        }
        Ok(entry)
    }

    pub fn forget(&self, key: &Key) {
        remove(&self.folder.join(key.name()));
    }

    /// A few words that are worked out once.
    pub fn fact(
        &self,
        key: &Key,
        find_out: impl FnOnce(&Path) -> Result<String>,
    ) -> Result<String> {
        let entry =
            self.entry(key, |folder| Ok(fs::write(folder.join("fact"), find_out(folder)?)?))?;
        Ok(fs::read_to_string(entry.join("fact"))?)
    }

    pub fn known_fact(&self, key: &Key) -> Option<String> {
        fs::read_to_string(self.find(key)?.join("fact")).ok()
    }

    /// Removes what has long been unused, and then the oldest entries until the rest fit.
    pub fn prune(&self) {
        let paths =
            fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut entries: Vec<(Duration, PathBuf)> =
            paths.map(|path| (idle_time(&path), path)).collect();
        entries.sort();
        let mut total: u64 = 0;
        for (idle, path) in entries {
            let files = WalkDir::new(&path).into_iter().flatten();
            let size: u64 = files.filter_map(|file| Some(file.metadata().ok()?.len())).sum();
            if idle > MAX_AGE || (idle > IN_USE && total + size > MAX_BYTES) {
                remove(&path);
            } else {
                total += size;
            }
        }
    }
}

fn idle_time(entry: &Path) -> Duration {
    let metadata = entry.join(STAMP).metadata().or_else(|_| entry.symlink_metadata());
    metadata.ok().and_then(|found| found.modified().ok()?.elapsed().ok()).unwrap_or_default()
}

fn remove(path: &Path) {
    let _ = fs::remove_dir_all(path).or_else(|_| fs::remove_file(path));
}

/// The `{out}` of a cache entry.
pub fn product(entry: &Path) -> PathBuf {
    entry.join(format!("program{EXE_SUFFIX}"))
}
