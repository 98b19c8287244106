//! The texts of the benchmark.

use crate::format::texts::{random_stream, Family, ALPHANUMERIC, LOWERCASE};
use anyhow::{ensure, Context, Result};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// Random and real texts of up to a million bytes.
    Ordinary,
    /// The other families, at every size.
    Repetitive,
    /// Random and real texts of more.
    Large,
}

impl Group {
    pub const ALL: [Group; 3] = [Group::Ordinary, Group::Repetitive, Group::Large];

    pub fn name(self) -> &'static str {
        ["ordinary", "repetitive", "large"][self as usize]
    }
}

pub struct Text {
    pub name: String,
    pub group: Group,
    pub bytes: Vec<u8>,
}

pub fn generated(family: Family, len: usize, alphabet: &[u8]) -> Vec<u8> {
    family.text(len, alphabet, &mut random_stream(1, family as u64))
}

pub fn all(files: &[PathBuf], sizes: &[u32]) -> Result<Vec<Text>> {
    let sizes = || sizes.iter().map(|&size| size as usize);
    let plain = |name: &str, bytes: Vec<u8>| {
        let group = if bytes.len() > 1_000_000 { Group::Large } else { Group::Ordinary };
        Text { name: name.into(), group, bytes }
    };
    let mut texts: Vec<Text> = Vec::new();
    for letters in [2, 4, 26, 62] {
        let name = format!("random, {letters} letters");
        texts.extend(
            sizes()
                .map(|len| plain(&name, generated(Family::Random, len, &ALPHANUMERIC[..letters]))),
        );
    }
    for file in files {
        let bytes =
            std::fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        ensure!(
            (1..=1 << 28).contains(&bytes.len()),
            "{} must have from 1 byte to 256 MiB",
            file.display()
        );
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let mut lens: Vec<usize> = sizes()
            .map(|len| if len > 1_000_000 { bytes.len() } else { len.min(bytes.len()) })
            .collect();
        lens.dedup();
        texts.extend(lens.into_iter().map(|len| plain(&name, bytes[..len].to_vec())));
    }
    for family in Family::ALL.into_iter().filter(|&family| family != Family::Random) {
        let text = |len| Text {
            name: family.name().into(),
            group: Group::Repetitive,
            bytes: generated(family, len, LOWERCASE),
        };
        texts.extend(sizes().map(text));
    }
    Ok(texts)
}
