//! What `bundle` needs of the compiler and of the cache.

use super::build::Build;
use super::cache::{Cache, Key};
use super::sources::{language_of, Sources};
use super::{languages, rust, words, Options};
use crate::bundler::{Bundle, CarriedCrate, Solution};
use anyhow::Result;
use std::path::Path;

pub fn has_rustc() -> bool {
    words::locate("rustc").is_some()
}

fn with_rust_build<T>(file: &Path, work: impl FnOnce(&Build) -> Result<T>) -> Result<T> {
    let rust = language_of(Path::new("any.rs"), &languages::BUILT_IN).expect("Rust is built in");
    work(&Build::new(&Sources::of_file(file, rust), &Options::default(), &Cache::open()?))
}

/// Fails unless the bundle of `file` compiles, and `for_atcoder` as it would there. Gives whether
/// that could be tried.
pub fn check_bundle(
    file: &Path,
    solution: &Solution,
    bundle: &Bundle,
    for_atcoder: bool,
) -> Result<bool> {
    with_rust_build(file, |build| rust::check(build, solution, bundle, for_atcoder))
}

fn key_of_bundle(code: &[u8]) -> Key {
    Key::default().with("bundle").with(code)
}

/// Notes that `bundle` has made this text. If the cache loses that, it only costs a back-up.
pub fn remember_bundle(code: &[u8]) {
    let _ = Cache::open().and_then(|cache| cache.entry(&key_of_bundle(code), |_| Ok(())));
}

pub fn is_known_bundle(code: &[u8]) -> bool {
    Cache::open().is_ok_and(|cache| cache.find(&key_of_bundle(code)).is_some())
}

/// Of the `crates` that `file` names, those that a bundle can carry, and those that they need.
pub fn carried_crates(file: &Path, crates: &[&str], kept: &[String]) -> Result<Vec<CarriedCrate>> {
    with_rust_build(file, |build| rust::carried::find(build, crates, kept))
}
