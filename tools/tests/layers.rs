//! Each folder of the two crates uses only the folders on the lines below its own.

use std::fs;
use std::path::Path;
use walkdir::WalkDir;

const LAYERS: [&[&str]; 13] = [
    &["commands"],
    &["benchmark"],
    &["search", "intake"],
    &["trial"],
    &["toolchain", "catalogue"],
    &["understanding"],
    &["learn", "statement"],
    &["bundler", "format"],
    &["run"],
    &["verdict"],
    &["terminal"],
    &["embedded"],
    &["bytes"],
];

fn depth(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// The modules named right after `crate::`, or anywhere in a `crate::{…}`.
fn modules_used(code: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for rest in code.split("crate::").skip(1) {
        let statement = rest.split(';').next().unwrap();
        let all = statement.split(|c: char| !c.is_alphanumeric() && c != '_');
        words.extend(all.take(if rest.starts_with('{') { usize::MAX } else { 1 }));
    }
    words.retain(|word| depth(word).is_some());
    words
}

#[test]
fn both_forms_of_import_are_seen() {
    let code = "use crate::run::format; use crate::{search, trial::checker};";
    assert_eq!(modules_used(code), ["run", "search", "trial"]);
}

#[test]
fn a_folder_uses_only_those_below_it() {
    let roots = ["src", "inputs/src"].map(|root| Path::new(env!("CARGO_MANIFEST_DIR")).join(root));
    let mut loose = 0;
    for entry in roots.iter().flat_map(|root| fs::read_dir(root).unwrap()) {
        let top = entry.unwrap().path();
        let name = top.file_stem().unwrap().to_str().unwrap();
        loose += usize::from(top.is_file());
        if name == "lib" || name == "bin" {
            continue;
        }
        let own = depth(name).unwrap_or_else(|| panic!("`{name}` is on no layer"));
        for file in WalkDir::new(&top).into_iter().map(Result::unwrap) {
            let code = fs::read_to_string(file.path()).unwrap_or_default();
            let way_out = "super::".repeat(file.depth().max(1) + 1);
            assert!(!code.contains(&way_out), "{:?} leaves its folder by `super`", file.path());
            for used in modules_used(&code) {
                assert!(used == name || depth(used) > Some(own), "{:?} uses {used}", file.path());
            }
        }
    }
    assert!(loose <= 4);
}
