//! The user's own crates, ac-library-rs and ours, cut down to the modules that a program needs.
//!
//! For `use my_lib::graph::Dinic`, the bundle gets `mod my_lib { pub mod graph { … } }`, with
//! whatever that module uses in turn. Paths are followed through `pub use`, also across crates.

mod module;
mod output;
mod routes;
mod selection;
mod survey;

pub use selection::Carried;

use anyhow::Result;
use module::Module;
use std::path::PathBuf;

#[derive(Default)]
pub struct CarriedCrate {
    /// The name of its module in the bundle.
    pub name: String,
    /// Its `lib.rs`.
    pub root: PathBuf,
    pub home: Home,
    pub features: Vec<String>,
    /// Its name and its licence, as plain lines.
    pub notice: String,
    /// The other carried crates that it uses: its name for each, and that one's index.
    pub dependencies: Vec<(String, usize)>,
    /// The names of the crates that it depends on, and that are not carried.
    pub published: Vec<String>,
}

/// Where a crate's files are.
#[derive(Clone, Copy, Default)]
pub enum Home {
    #[default]
    Disk,
    Embedded {
        has_short_snippet: bool,
    },
}

/// The crates that a bundle may carry, with all their modules.
#[derive(Default)]
pub struct Crates {
    crates: Vec<CarriedCrate>,
    modules: Vec<Module>,
    /// The root module of each crate.
    roots: Vec<usize>,
}

impl Crates {
    pub fn load(crates: Vec<CarriedCrate>) -> Result<Crates> {
        let (mut modules, mut roots) = (Vec::new(), Vec::new());
        for (owner, own) in crates.iter().enumerate() {
            roots.push(module::load_crate(own, owner, &mut modules)?);
        }
        Ok(Crates { crates, modules, roots })
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.crates.iter().map(|own| &own.name)
    }

    /// The crates that these depend on, and that are not carried.
    pub fn published(&self) -> impl Iterator<Item = &String> {
        self.crates.iter().flat_map(|own| &own.published)
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.modules.iter().map(|module| &module.file)
    }

    pub fn has_module(&self, name: &str) -> bool {
        self.modules.iter().any(|module| module.name() == Some(name))
    }
}
