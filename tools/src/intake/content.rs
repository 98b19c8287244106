//! The bytes of a case's file, kept safe from the programs that we run.

use super::archive::Member;
use crate::terminal;
use anyhow::{Context, Result};
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use suffix_kit::io::read_input;
use tempfile::{NamedTempFile, TempPath};

/// Files are held in memory up to this total, and as temporary files beyond it.
const MEMORY_ALLOWANCE: u64 = 256 << 20;

pub enum Content {
    Bytes(Vec<u8>),
    File(Guarded),
    Zipped(Member),
}

impl From<&[u8]> for Content {
    fn from(bytes: &[u8]) -> Content {
        Content::Bytes(bytes.to_vec())
    }
}

impl Content {
    pub fn of_file(path: &Path) -> Result<Content> {
        Guarded::new(path)
            .map(Content::File)
            .with_context(|| format!("cannot read {}", path.display()))
    }

    /// The same bytes however the file was saved.
    pub fn read(&self) -> Result<Vec<u8>> {
        match self {
            Content::Bytes(bytes) => Ok(read_input(&bytes[..])?),
            Content::File(file) => file
                .original()
                .and_then(read_input)
                .with_context(|| format!("cannot read {}", file.path.display())),
            Content::Zipped(member) => member.read(),
        }
    }

    pub fn len(&self) -> u64 {
        match self {
            Content::Bytes(bytes) => bytes.len() as u64,
            Content::File(file) => file.metadata.len(),
            Content::Zipped(member) => member.len,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Content::File(file) = self {
            Some(&file.path)
        } else {
            None
        }
    }
}

/// A file with a copy of it, from which it is put back if it has changed when this is dropped.
pub struct Guarded {
    path: PathBuf,
    metadata: Metadata,
    backup: Backup,
}

enum Backup {
    Memory(Vec<u8>),
    Disk(TempPath),
}

impl Guarded {
    fn new(path: &Path) -> io::Result<Guarded> {
        static HELD: AtomicU64 = AtomicU64::new(0);
        let metadata = path.metadata()?;
        let backup = if !metadata.is_file() {
            // A pipe can be read only once, and has nothing to put back.
            Backup::Memory(read_input(File::open(path)?)?)
        } else if HELD.fetch_add(metadata.len(), Relaxed) + metadata.len() <= MEMORY_ALLOWANCE {
            Backup::Memory(fs::read(path)?)
        } else {
            let mut copy = NamedTempFile::new()?;
            io::copy(&mut File::open(path)?, copy.as_file_mut())?;
            Backup::Disk(copy.into_temp_path())
        };
        Ok(Guarded { path: path.into(), metadata, backup })
    }

    fn original(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match &self.backup {
            Backup::Memory(bytes) => Box::new(&bytes[..]),
            Backup::Disk(copy) => Box::new(File::open(copy)?),
        })
    }

    /// The change may be the user's own edit, so it is set aside. Gives where.
    fn restore(&self) -> io::Result<Option<PathBuf>> {
        let mut aside = None;
        if let Ok(mut changed) = File::open(&self.path) {
            let (mut copy, path) = NamedTempFile::with_prefix("suffix-kit-changed-")?.keep()?;
            io::copy(&mut changed, &mut copy)?;
            aside = Some(path);
        }
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = File::create(&self.path)?;
        io::copy(&mut self.original()?, &mut file)?;
        self.metadata.modified().and_then(|time| file.set_modified(time)).ok();
        Ok(aside)
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        let state = |metadata: &Metadata| (metadata.len(), metadata.modified().ok());
        if !self.metadata.is_file()
            || self.path.metadata().is_ok_and(|now| state(&now) == state(&self.metadata))
        {
            return;
        }
        let outcome = match self.restore() {
            Ok(Some(aside)) => {
                format!("was put back; what it had become is in {}", aside.display())
            }
            Ok(None) => "was put back".into(),
            Err(error) => format!("cannot be put back: {error}"),
        };
        terminal::note(&format!(
            "warning: {} changed during the run, and {outcome}",
            self.path.display()
        ));
    }
}
