//! Rust.

use super::build::Build;
use crate::bundler::Solution;
use anyhow::Result;
use std::ffi::OsString;
use std::path::PathBuf;

pub fn build(build: &Build) -> Result<PathBuf> {
    let mut text = None;
    if let Ok(solution) = Solution::load(&build.sources.main)
        && solution.needs_bundling()
    {
        text = Some(solution.bundle()?);
    }
    let dir = tempfile::TempDir::new()?;
    let file = match &text {
        Some(text) => {
            let f = dir.path().join(build.sources.main.file_name().unwrap_or_default());
            std::fs::write(&f, text)?;
            f
        }
        None => build.sources.main.clone(),
    };
    let rules = build
        .run(&[
            OsString::from("rustc"),
            "--crate-name=solution".into(),
            "--edition=2021".into(),
            "--emit=dep-info=-".into(),
            file.clone().into(),
        ])?
        .stdout;
    let mut key = build.line_key(&[])?.with(build.run(&["rustc", "--version"])?.stdout);
    for path in String::from_utf8_lossy(&rules).lines().filter_map(|line| line.strip_suffix(':')) {
        key = key.with(std::fs::read(path.replace("\\ ", " ")).unwrap_or_default());
    }
    build.in_first_dialect(
        &["--edition=2021".into(), "--edition=2024".into()],
        |edition| Ok(key.clone().with(edition)),
        |_| true,
        |edition, key| {
            build.cached(&key, |entry| {
                let mut blanks = build.sources.blanks(entry);
                blanks[1].1 = vec![file.clone().into()];
                build.require(&build.line(&blanks, &[edition.into()])?).map(drop)
            })
        },
    )
}
