//! Cases in a zip file, which is never unpacked to disk.

use super::pairing::{self, is_skipped, Pair};
use super::{Content, SavedCase, Suite};
use anyhow::{ensure, Context, Result};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, Mutex};
use suffix_kit::io::{normalize, MAX_INPUT};
use zip::ZipArchive;

const MAX_UNPACKED_GIB: u64 = 2;

#[derive(Clone)]
pub struct Member {
    archive: Arc<Mutex<ZipArchive<File>>>,
    index: usize,
    name: String,
    /// As the archive states it.
    pub len: u64,
}

pub fn read(path: &Path) -> Result<Suite> {
    let archive = Arc::new(Mutex::new(ZipArchive::new(File::open(path)?)?));
    let mut members: Vec<Member> = Vec::new();
    let mut open = archive.lock().expect("nobody else has it");
    for index in 0..open.len() {
        let entry = open.by_index_raw(index)?;
        let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        let name = name.trim_start_matches("./");
        if entry.is_file() && !name.split('/').any(is_skipped) {
            members.push(Member {
                archive: archive.clone(),
                index,
                name: name.into(),
                len: entry.size(),
            });
        }
    }
    let total = members.iter().fold(0, |total: u64, member| total.saturating_add(member.len));
    ensure!(
        total <= MAX_UNPACKED_GIB << 30,
        "unpacked, it is above the limit of {MAX_UNPACKED_GIB} GiB"
    );

    let names: Vec<String> = members.iter().map(|member| member.name.clone()).collect();
    let (pairs, unpaired) = pairing::pair(&names, "");
    let content = |index: usize| Content::Zipped(members[index].clone());
    let case = |Pair { name, input, answer }: Pair| SavedCase {
        name,
        input: content(input),
        answer: answer.map(content),
        words: Vec::new(),
    };
    Ok(Suite { cases: pairs.into_iter().map(case).collect(), unpaired, ..Suite::default() })
}

impl Member {
    pub fn read(&self) -> Result<Vec<u8>> {
        let unpack = || -> Result<Vec<u8>> {
            ensure!(self.len <= MAX_INPUT as u64, "it is above the limit of 256 MiB");
            let (mut archive, mut bytes) =
                (self.archive.lock().expect("no reader panics"), Vec::new());
            archive.by_index(self.index)?.take(self.len + 1).read_to_end(&mut bytes)?;
            ensure!(bytes.len() as u64 == self.len, "its size is not what the archive states");
            Ok(normalize(bytes)?)
        };
        unpack().with_context(|| format!("cannot unpack {}", self.name.escape_debug()))
    }
}
