//! Reads the modules of a carried crate, those in files and those that are written inline.

use super::survey::Contents;
use super::{CarriedCrate, Home};
use crate::bundler::files::{self, locate};
use crate::bundler::ours;
use crate::bundler::source::{Omit, Source};
use crate::bundler::tokens::{self, Token};
use anyhow::{ensure, Result};
use std::ops::Range;
use std::path::{Path, PathBuf};
use syn::ext::IdentExt;
use syn::{Item, ItemMod, Visibility};

/// No library nests so deep, unless `#[path]` leads in a circle.
const MOST_DEPTH: usize = 32;

/// An attribute with one of these words is for rustdoc, or for a tool that makes an editor's
/// snippets. It changes no code, and needs a file or a crate that the judge lacks.
const WORDS_OF_TOOLS: [&str; 4] = ["doc", "snippet", "cargo_snippet", "codesnip"];

#[derive(Default)]
pub struct Module {
    /// The index of its crate.
    pub owner: usize,
    pub parent: Option<usize>,
    /// From its crate's root.
    pub path: Vec<String>,
    pub file: PathBuf,
    /// An inline module's text starts with empty lines, so that its lines have the file's numbers.
    pub text: String,
    pub is_inline: bool,
    pub is_private: bool,
    /// One for each of its [`declarations`].
    pub children: Vec<usize>,
    pub contents: Contents,
}

impl Module {
    /// `None` for a crate's root.
    pub fn name(&self) -> Option<&str> {
        self.path.last().map(String::as_str)
    }

    /// Without its tests, the code of features that are off, and the attributes for tools.
    pub fn parse(&self) -> Result<Source> {
        let name = self.file.display().to_string();
        let mut source = Source::parse(&name, &self.text, Omit::TestsAndFeatures)?;
        for attribute in attributes_for_tools(&source.tokens()) {
            source.replace(attribute, "");
        }
        Ok(source)
    }
}

/// Each `mod x;` and `mod x { … }` at the top of a source, but those that are left out.
pub fn declarations(source: &Source) -> Vec<ItemMod> {
    let modules = source.syntax.items.iter().filter_map(|item| match item {
        Item::Mod(module) => Some(module),
        _ => None,
    });
    modules.filter(|module| !source.is_replaced(&module.ident)).cloned().collect()
}

fn attributes_for_tools(all: &[Token]) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, hash) in all.iter().enumerate().filter(|(_, token)| token.text == "#") {
        let is_inner = all.get(at + 1).is_some_and(|next| next.text == "!");
        let attribute = tokens::group(&all[at + 1 + usize::from(is_inner)..]);
        let is_of_a_tool = |token: &Token| WORDS_OF_TOOLS.contains(&token.text);
        if let [open, name, arguments @ .., close] = attribute
            && open.text == "["
            && (is_of_a_tool(name)
                || (name.text == "cfg_attr" && arguments.iter().any(is_of_a_tool)))
            && arguments.iter().all(|token| token.text != "$")
        {
            found.push(hash.range.start..close.range.end);
        }
    }
    found
}

/// Appends the modules of a crate, and gives the index of its root.
pub fn load_crate(own: &CarriedCrate, owner: usize, modules: &mut Vec<Module>) -> Result<usize> {
    let text = read(own, &own.root)?;
    let root = Module { owner, file: own.root.clone(), text, ..Module::default() };
    load(own, root, &own.root.with_file_name(""), modules)
}

fn read(own: &CarriedCrate, file: &Path) -> Result<String> {
    let mut text = match own.home {
        Home::Disk => files::read(file)?,
        Home::Embedded { has_short_snippet: true } if file.ends_with("snippet.rs") => {
            return read(own, &file.with_file_name("short.rs"))
        }
        Home::Embedded { .. } => ours::source(file).expect("it has been found").into(),
    };
    for feature in &own.features {
        // An `all` of nothing is true.
        text = text.replace(&format!("feature = \"{feature}\""), "all()");
    }
    Ok(text)
}

/// The files of the module's children are looked for in `folder`.
fn load(
    own: &CarriedCrate,
    module: Module,
    folder: &Path,
    modules: &mut Vec<Module>,
) -> Result<usize> {
    ensure!(
        module.path.len() < MOST_DEPTH,
        "{}: its modules include each other without end",
        module.file.display()
    );
    let (source, index) = (module.parse()?, modules.len());
    modules.push(Module { contents: Contents::of(&source), ..module });
    for declared in declarations(&source) {
        let parent = &modules[index];
        let (file, text, child_folder) = match &declared.content {
            Some((braces, _)) => {
                let child_folder = folder.join(declared.ident.unraw().to_string());
                (parent.file.clone(), source.text_inside(braces), child_folder)
            }
            None => {
                let exists = |file: &Path| match own.home {
                    Home::Disk => file.is_file(),
                    Home::Embedded { .. } => ours::source(file).is_some(),
                };
                let (file, child_folder) =
                    locate(&parent.file, folder, !parent.is_inline, &declared, exists)?;
                let text = read(own, &file)?;
                (file, text, child_folder)
            }
        };
        let child = Module {
            owner: parent.owner,
            parent: Some(index),
            path: [&parent.path[..], &[declared.ident.to_string()]].concat(),
            file,
            text,
            is_inline: declared.content.is_some(),
            is_private: matches!(declared.vis, Visibility::Inherited),
            ..Module::default()
        };
        let child = load(own, child, &child_folder, modules)?;
        modules[index].children.push(child);
    }
    Ok(index)
}
