//! Keeps what was read from each page of a collection, and shows what has changed since.
//!
//! ```text
//! 1234A
//! - a[n]: 1..1e9  # read
//! + a[n]: 1..1e9 distinct  # read
//! ```

use crate::learn::Sample;
use crate::search::{Description, InputSource};
use crate::statement::Statement;
use crate::terminal;
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

const FILE: &str = "suffix-kit-readings.json";

/// The lines of each problem's reading, by its name.
pub type Readings = BTreeMap<String, Vec<String>>;

/// With whether it has no doubt.
pub fn of(statement: &Statement, samples: &[Sample]) -> (Vec<String>, bool) {
    let description = Description { statement: Some(statement), ..Description::default() };
    let source = InputSource::new(description, samples, None);
    let is_sure = source.as_ref().is_ok_and(|source| source.all_doubts(description).is_empty());
    let text = source.map_or_else(|error| format!("{error:#}"), |source| source.annotated());
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<&str>>().join(" "));
    (lines.chain([format!("{:?}", statement.judging)]).collect(), is_sure)
}

pub fn compare_and_save(collection: &Path, readings: &Readings) -> Result<()> {
    let file = collection.join(FILE);
    if let Ok(saved) = fs::read(&file) {
        let saved: Readings = serde_json::from_slice(&saved)
            .with_context(|| format!("cannot read {}", file.display()))?;
        for (name, new) in readings {
            let Some(old) = saved.get(name).filter(|&old| old != new) else { continue };
            terminal::print(name)?;
            for (sign, lines, others) in [('-', old, new), ('+', new, old)] {
                for line in lines.iter().filter(|line| !others.contains(line)) {
                    terminal::print(&format!("{sign} {line}"))?;
                }
            }
        }
    }
    fs::write(&file, serde_json::to_vec_pretty(readings)?)
        .with_context(|| format!("cannot write {}", file.display()))
}
