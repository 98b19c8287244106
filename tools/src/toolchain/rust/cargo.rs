//! Other crates, built by Cargo in a package of our own, for rustc to link.
//!
//! The user's package is only read: it gets no lock file and no `target`.

use crate::run::paths::{is_trusted, RealPath};
use crate::terminal::{self, show};
use crate::toolchain::build::Build;
use crate::toolchain::cache::Key;
use anyhow::{bail, Context, Result};
use serde_json::{json, Value};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Dependency {
    /// As code names it.
    pub name: String,
    /// Its line in a manifest.
    pub entry: String,
    /// Where it lies, if it is the user's own.
    pub folder: Option<PathBuf>,
}

/// The package that a source file is in.
pub struct Package {
    pub edition: String,
    /// Its own library among them.
    pub dependencies: Vec<Dependency>,
    /// Those that are on by default.
    pub features: Vec<String>,
    pub lock_file: PathBuf,
}

pub fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or("")
}

impl Package {
    /// `None` for a loose file, or if Cargo cannot read the package.
    pub fn around(build: &Build) -> Option<Package> {
        let file = build.sources.main.real_path().ok()?;
        let manifest = file
            .ancestors()
            .map(|above| above.join("Cargo.toml"))
            .find(|manifest| manifest.is_file() && is_trusted(manifest))?;
        let metadata = cargo(build, &["metadata", "--no-deps", "--format-version=1"], &manifest)
            .inspect_err(|error| {
                terminal::note(&format!("warning: {} is not used: {error:#}", manifest.display()))
            });
        let metadata: Value = serde_json::from_slice(&metadata.ok()?).ok()?;
        let is_it = |package: &&Value| {
            Path::new(text(&package["manifest_path"]))
                .real_path()
                .is_ok_and(|path| path == manifest)
        };
        let package = items(&metadata["packages"]).find(is_it)?;

        let mut dependencies: Vec<Dependency> = items(&package["dependencies"])
            .filter(|used| used["kind"].is_null())
            .map(dependency)
            .collect();
        let library = items(&package["targets"])
            .find(|target| items(&target["kind"]).any(|kind| kind == "lib" || kind == "rlib"));
        dependencies.extend(library.map(|library| Dependency {
            name: text(&library["name"]).replace('-', "_"),
            entry: format!("{} = {{ path = {} }}", package["name"], json!(manifest.parent())),
            folder: manifest.parent().map(PathBuf::from),
        }));
        Some(Package {
            edition: text(&package["edition"]).into(),
            dependencies,
            features: items(&package["features"]["default"])
                .map(|feature| text(feature).into())
                .collect(),
            lock_file: Path::new(text(&metadata["workspace_root"])).join("Cargo.lock"),
        })
    }

    /// A library may be called otherwise than its package, so a name that is unknown takes them all.
    pub fn dependencies_for(&self, crates: &[&str]) -> Vec<Dependency> {
        let is_known =
            |name: &&str| self.dependencies.iter().any(|dependency| dependency.name == *name);
        let is_wanted = |dependency: &&Dependency| {
            crates.contains(&&*dependency.name) || !crates.iter().all(is_known)
        };
        self.dependencies.iter().filter(is_wanted).cloned().collect()
    }
}

/// From Cargo's metadata. JSON's strings and lists are TOML's too.
fn dependency(used: &Value) -> Dependency {
    let name = if used["rename"].is_null() { &used["name"] } else { &used["rename"] };
    let origin = match text(&used["source"]).strip_prefix("git+") {
        _ if used["path"].is_string() => format!("path = {}", used["path"]),
        Some(url) => {
            match url.split_once('?').and_then(|(url, query)| Some((url, query.split_once('=')?))) {
                Some((url, (kind, which))) => {
                    format!("git = {}, {kind} = {}", json!(url), json!(which))
                }
                None => format!("git = {}", json!(url)),
            }
        }
        None => format!("version = {}", used["req"]),
    };
    let renamed = if used["rename"].is_null() {
        String::new()
    } else {
        format!("package = {}, ", used["name"])
    };
    let entry = format!(
        "{name} = {{ {renamed}{origin}, features = {}, default-features = {} }}",
        used["features"], used["uses_default_features"]
    );
    Dependency {
        name: text(name).replace('-', "_").replace("ac_library_rs", "ac_library"),
        entry,
        folder: used["path"].as_str().map(PathBuf::from),
    }
}

/// The folder of an empty package that has these dependencies.
fn package_with(
    build: &Build,
    dependencies: &[Dependency],
    lock_file: Option<&Path>,
) -> Result<PathBuf> {
    let entries: Vec<&str> = dependencies.iter().map(|dependency| &*dependency.entry).collect();
    let manifest = format!(
        "[package]\nname = \"suffix-kit-crates\"\nedition = \"2021\"\n\
        version = \"0.0.0\"\n[lib]\npath = \"lib.rs\"\n[workspace]\n[dependencies]\n{}\n",
        entries.join("\n")
    );
    let lock = lock_file.and_then(|file| fs::read(file).ok());
    let key = build.compiler_key()?.with(&manifest).with(lock.as_deref().unwrap_or_default());
    build.cache.entry(&key, |folder| {
        if let Some(lock) = &lock {
            fs::write(folder.join("Cargo.lock"), lock)?;
        }
        fs::write(folder.join("lib.rs"), "")?;
        Ok(fs::write(folder.join("Cargo.toml"), &manifest)?)
    })
}

/// What Cargo knows of these crates and of all that they need. It fetches their sources.
pub fn metadata(
    build: &Build,
    dependencies: &[Dependency],
    lock_file: Option<&Path>,
) -> Result<Value> {
    let manifest = package_with(build, dependencies, lock_file)?.join("Cargo.toml");
    Ok(serde_json::from_slice(&cargo(build, &["metadata", "--format-version=1"], &manifest)?)?)
}

/// The flags that give rustc these crates.
pub fn externs(
    build: &Build,
    dependencies: &[Dependency],
    lock_file: Option<&Path>,
) -> Result<Vec<OsString>> {
    // One folder of products serves every set of crates.
    let target = build.cache.entry(&Key::default().with("cargo's target"), |_| Ok(()))?;
    let package = package_with(build, dependencies, lock_file)?;
    let (memo, is_local) = (
        package.join("externs"),
        dependencies.iter().any(|dependency| dependency.folder.is_some()),
    );
    let remembered: Option<Vec<(String, PathBuf)>> =
        fs::read(&memo).ok().and_then(|json| serde_json::from_slice(&json).ok());
    let libraries = match remembered {
        Some(libraries) if !is_local && libraries.iter().all(|(_, file)| file.is_file()) => {
            libraries
        }
        _ => {
            if remembered.is_none() {
                let names: Vec<&str> =
                    dependencies.iter().map(|dependency| &*dependency.name).collect();
                terminal::note(&format!("building {} with Cargo", names.join(", ")));
            }
            let libraries = libraries(build, &package.join("Cargo.toml"), &target)?;
            fs::write(memo, serde_json::to_vec(&libraries)?)?;
            libraries
        }
    };
    let mut folders: Vec<&Path> = libraries.iter().filter_map(|(_, file)| file.parent()).collect();
    folders.dedup();
    let searches = folders.into_iter().map(|folder| joined("-Ldependency=", folder));
    Ok(libraries
        .iter()
        .map(|(name, file)| joined(&format!("--extern={name}="), file))
        .chain(searches)
        .collect())
}

pub fn joined(flag: &str, path: &Path) -> OsString {
    [OsStr::new(flag), path.as_os_str()].into_iter().collect()
}

/// Builds the package, and gives each of its own dependencies' names and files.
fn libraries(build: &Build, manifest: &Path, target: &Path) -> Result<Vec<(String, PathBuf)>> {
    let target = format!("--target-dir={}", target.display());
    let messages = cargo(
        build,
        &["build", "--release", "--message-format=json-render-diagnostics", &target],
        manifest,
    )?;
    let artifacts: Vec<Value> =
        serde_json::Deserializer::from_slice(&messages).into_iter().flatten().collect();
    let metadata: Value =
        serde_json::from_slice(&cargo(build, &["metadata", "--format-version=1"], manifest)?)?;
    let root = items(&metadata["resolve"]["nodes"])
        .find(|node| node["id"] == metadata["resolve"]["root"])
        .context("Cargo names no package")?;
    let library = |used: &Value| {
        let is_library = |artifact: &&Value| {
            artifact["package_id"] == used["pkg"] && artifact["target"]["kind"][0] != "custom-build"
        };
        // A crate that a macro needs too is also built for the compiler, without optimisation.
        let built =
            artifacts.iter().filter(is_library).filter(|artifact| artifact["filenames"].is_array());
        let artifact = built.max_by_key(|artifact| artifact["profile"]["opt_level"] != "0")?;
        Some((text(&used["name"]).to_owned(), PathBuf::from(text(&artifact["filenames"][0]))))
    };
    Ok(items(&root["deps"]).filter_map(library).collect())
}

fn cargo(build: &Build, args: &[&str], manifest: &Path) -> Result<Vec<u8>> {
    let words = ["cargo"].iter().chain(args).chain(&["--quiet"]).map(OsString::from);
    let output = build
        .run(&words.chain([joined("--manifest-path=", manifest)]).collect::<Vec<OsString>>())?;
    if !output.status.success() {
        bail!("Cargo fails:\n{}", show::indent(&show::tail(&output.stderr)));
    }
    Ok(output.stdout)
}
