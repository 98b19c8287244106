//! Finds the sources of the crates that no judge has, and that a bundle has to carry: the package's
//! own library, those that it takes by path or from Git, and ac-library-rs.

use super::cargo::{self, items, text, Dependency, Package};
use super::{atcoder, own_crates};
use crate::bundler::CarriedCrate;
use crate::toolchain::build::Build;
use anyhow::Result;
use serde_json::Value;
use std::fs;
use std::path::Path;

const AC_LIBRARY: &str = "ac_library";
/// A licence of this length, such as MIT's, is quoted whole. Of a longer one, its name and its
/// lines on copyright are.
const LONGEST_LICENCE: usize = 2000;

pub fn find(build: &Build, crates: &[&str], kept: &[String]) -> Result<Vec<CarriedCrate>> {
    let package = Package::around(build);
    let mut wanted: Vec<Dependency> =
        package.as_ref().map_or(Vec::new(), |package| package.dependencies_for(crates));
    wanted.retain(|dependency| {
        dependency.folder.is_some()
            || dependency.entry.contains("git = ")
            || dependency.name == AC_LIBRARY
    });
    if crates.contains(&AC_LIBRARY) && wanted.iter().all(|dependency| dependency.name != AC_LIBRARY)
    {
        wanted.extend(
            atcoder::dependencies(atcoder::CURRENT)
                .find(|dependency| dependency.name == AC_LIBRARY),
        );
    }
    wanted.retain(|dependency| {
        !own_crates::is_own(&dependency.name) && !kept.contains(&dependency.name)
    });
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let metadata =
        cargo::metadata(build, &wanted, package.as_ref().map(|package| &*package.lock_file))?;
    let mut finder = Finder { metadata: &metadata, kept, ids: Vec::new(), found: Vec::new() };
    finder.dependencies_of(&metadata["resolve"]["root"]);
    Ok(finder.found)
}

struct Finder<'a> {
    metadata: &'a Value,
    kept: &'a [String],
    /// Cargo's, for each crate that is found.
    ids: Vec<&'a Value>,
    found: Vec<CarriedCrate>,
}

impl<'a> Finder<'a> {
    fn used_by(&self, id: &'a Value) -> impl Iterator<Item = &'a Value> + use<'a> {
        let nodes = items(&self.metadata["resolve"]["nodes"]);
        nodes.filter(move |node| node["id"] == *id).flat_map(|node| items(&node["deps"]))
    }

    /// Each that is carried, by the name that this package gives it, with its index.
    fn dependencies_of(&mut self, id: &'a Value) -> Vec<(String, usize)> {
        // The program's own names go first, so that they are the modules' names too.
        let known = self.found.len();
        let dependencies: Vec<(String, usize)> = self
            .used_by(id)
            .filter_map(|used| Some((text(&used["name"]).into(), self.add(used)?)))
            .collect();
        for index in known..self.found.len() {
            let carried = self.dependencies_of(self.ids[index]);
            let names = self.used_by(self.ids[index]).map(|used| text(&used["name"]).to_owned());
            self.found[index].published =
                names.filter(|name| carried.iter().all(|(known, _)| known != name)).collect();
            self.found[index].dependencies = carried;
        }
        dependencies
    }

    fn add(&mut self, used: &'a Value) -> Option<usize> {
        let (id, mut name) = (&used["pkg"], text(&used["name"]).to_owned());
        if let Some(index) = self.ids.iter().position(|known| *known == id) {
            return Some(index);
        }
        let package = items(&self.metadata["packages"]).find(|package| package["id"] == *id)?;
        let library = items(&package["targets"])
            .find(|target| items(&target["kind"]).any(|kind| kind == "lib" || kind == "rlib"))?;
        let is_published =
            text(&package["source"]).starts_with("registry") && package["name"] != "ac-library-rs";
        let is_for_code = items(&used["dep_kinds"]).any(|kind| kind["kind"].is_null());
        if is_published || !is_for_code || own_crates::is_own(&name) || self.kept.contains(&name) {
            return None;
        }
        while self.found.iter().any(|known| known.name == name) {
            name.push('_');
        }
        let node = items(&self.metadata["resolve"]["nodes"]).find(|node| node["id"] == *id)?;
        let features = items(&node["features"]).map(|feature| text(feature).into()).collect();
        self.ids.push(id);
        self.found.push(CarriedCrate {
            name,
            root: text(&library["src_path"]).into(),
            features,
            notice: notice(package),
            ..CarriedCrate::default()
        });
        Some(self.found.len() - 1)
    }
}

/// Its name and its licence, which in a workspace or a repository may lie a few folders up.
fn notice(package: &Value) -> String {
    let title =
        [&package["name"], &package["version"], &package["license"], &package["repository"]]
            .map(text);
    let mut lines: Vec<String> =
        vec![title.into_iter().filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(", ")];
    let mut folders: Vec<&Path> = Vec::new();
    for folder in Path::new(text(&package["manifest_path"])).ancestors().skip(1).take(4) {
        if folder.join("Cargo.toml").is_file() || folder.join(".git").exists() {
            folders.push(folder);
        }
    }
    let names = [
        text(&package["license_file"]),
        "LICENSE-MIT",
        "LICENSE",
        "LICENSE.md",
        "LICENSE.txt",
        "LICENCE",
        "COPYING",
    ];
    let mut files = folders.iter().flat_map(|folder| names.map(|name| folder.join(name)));
    if let Some(licence) = files.find_map(|file| fs::read_to_string(file).ok()) {
        let all = licence.lines().map(str::trim).filter(|line| !line.is_empty()).enumerate();
        let is_quoted = |&(index, line): &(usize, &str)| {
            licence.len() <= LONGEST_LICENCE
                || (index == 0 && package["license"].is_null())
                || (line.starts_with("Copyright ") && line.contains(char::is_numeric))
        };
        lines.extend(all.filter(is_quoted).map(|(_, line)| line.into()));
    }
    lines.join("\n")
}
