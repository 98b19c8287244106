//! A program's files as one text, with its paths and imports made to suit a bundle.
//!
//! What to change in one file depends on the names in all. So a program is read twice: first only
//! to learn those.

use super::attributes::{self, DERIVE_READABLE, FASTOUT};
use super::carried::Crates;
use super::files::{locate, read};
use super::imports::{self, Fate, Leaf};
use super::names::Names;
use super::ours::{CRATES, PROCONIO, STAND_IN_MACROS};
use super::paths::PathUse;
use super::source::{Omit, Source, Traced};
use anyhow::{ensure, Result};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use syn::spanned::Spanned;
use syn::Item;

#[derive(Default)]
pub struct Flat {
    pub code: Traced,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    /// Every path that a judge would compile, with the name of its file.
    pub paths: Vec<(String, PathUse)>,
    pub names: Names,
    /// The names under which the program knows the bundled crates, in any module.
    pub crates: Vec<String>,
    /// Modules that cannot be read.
    pub obstacles: Vec<String>,
    pub needs_stand_in: bool,
    /// Whether `#[macro_use] extern crate proconio` puts `input!` in scope everywhere.
    macro_use: bool,
}

pub struct Flattener<'a> {
    /// What the first reading found.
    pub known: &'a Flat,
    /// The crates that the judge has.
    pub kept: &'a [String],
    /// The crates whose imports go.
    pub dropped: &'a BTreeSet<String>,
    /// The user's own crates, which are bundled too.
    pub carried: &'a Crates,
    pub flat: Flat,
}

impl Flat {
    pub fn is_bundled(&self, path: &PathUse) -> bool {
        path.may_name_a_crate() && self.crates.iter().any(|name| name == path.root())
    }

    fn has_glob(&self, of: [&str; 2]) -> bool {
        self.paths.iter().any(|(_, path)| path.is_import && path.segments == [of[0], of[1], "*"])
    }
}

impl Flattener<'_> {
    pub fn run(mut self, file: &Path, text: &str) -> Result<Flat> {
        self.flat.code = self.flatten(file, text, file.parent().unwrap_or(Path::new("")), 0)?;
        Ok(self.flat)
    }

    /// The file's text with its modules inlined. Their files are looked for in `folder`.
    fn flatten(&mut self, file: &Path, text: &str, folder: &Path, depth: usize) -> Result<Traced> {
        let name = file.display().to_string();
        ensure!(depth < 32, "{name}: its modules include each other without end");
        let mut source = Source::parse(&name, text, Omit::Tests)?;
        self.flat.files.push(file.into());
        if depth == 0 {
            // A module of the program's own, as in a file that is already a bundle, hides the crate.
            let is_own = |name: &str| {
                source
                    .syntax
                    .items
                    .iter()
                    .any(|item| matches!(item, Item::Mod(own) if own.ident == name))
            };
            let crates = CRATES.into_iter().map(String::from).chain(self.carried.names().cloned());
            self.flat.crates =
                crates.filter(|name| !is_own(name) && !self.kept.contains(name)).collect();
        }
        let (mut paths, extern_crates) = (source.paths(), self.replace_extern_crates(&mut source));
        // `extern crate x` gives a path of its own, and the words are no use of anything.
        paths.retain(|path| {
            !source.extern_crates.iter().any(|item| item.span().byte_range().contains(&path.start))
        });
        self.flat.names.learn(&source.tokens(), &paths);
        self.flat.names.learn(&[], &extern_crates);
        paths.iter_mut().for_each(|path| self.qualify(&mut source, path, depth));
        let live = extern_crates
            .into_iter()
            .chain(paths)
            .filter(|path| !source.is_dormant(path.start) || self.flat.is_bundled(path));
        self.flat.paths.extend(live.map(|path| (name.clone(), path)).collect::<Vec<_>>());
        if self.flat.crates.iter().any(|name| name == PROCONIO) {
            self.flat.needs_stand_in |=
                attributes::write_out(&mut source, |name| self.known.names.original(name).into());
        }
        imports::revise(&mut source, |leaf| self.fate(leaf, depth));
        for (outer, module) in source.declared_modules.clone() {
            self.inline(
                &mut source,
                file,
                &folder.join(outer.join("/")),
                outer.is_empty(),
                &module,
                depth,
            )?;
        }
        Ok(source.edited())
    }

    fn qualify(&self, source: &mut Source, path: &mut PathUse, depth: usize) {
        let is_ours =
            STAND_IN_MACROS.contains(&path.root()) && !self.known.names.is_declared(path.root());
        if self.flat.macro_use && path.is_macro_call && is_ours {
            source.qualify(path, "crate::proconio");
            path.segments.insert(0, PROCONIO.into());
        } else if self.flat.is_bundled(path)
            && (path.is_global || depth > 0 || source.is_in_inner_scope(path))
        {
            source.qualify(path, "crate");
        }
    }

    fn fate(&self, leaf: &Leaf, depth: usize) -> Fate {
        let path: Vec<&str> = leaf.path.iter().map(String::as_str).collect();
        let is_bundled = self.flat.crates.contains(&leaf.path[0]);
        match path[..] {
            [root, ..] if self.dropped.contains(self.known.names.crate_of(root)) => Fate::Goes,
            // At the top level, `use proconio;` would clash with `mod proconio`.
            [_] if is_bundled && depth == 0 && leaf.is_at_top && !leaf.is_renamed => Fate::Goes,
            [PROCONIO, FASTOUT | DERIVE_READABLE] if is_bundled => Fate::Goes,
            // Between two globs, rustc lets another crate's name win, but not a module's.
            [PROCONIO, "marker", "*"] if is_bundled => {
                let rivals = [("Bytes", "io"), ("Bytes", "str"), ("Chars", "str")].into_iter();
                let clashes = rivals.filter(|&(name, module)| {
                    self.known.has_glob(["std", module]) && !self.known.names.is_bound(name)
                });
                let names: Vec<&str> =
                    clashes.map(|clash| clash.0).collect::<BTreeSet<&str>>().into_iter().collect();
                if names.is_empty() {
                    Fate::Stays
                } else {
                    Fate::Becomes(format!("{{*, {}}}", names.join(", ")))
                }
            }
            _ => Fate::Stays,
        }
    }

    fn inline(
        &mut self,
        source: &mut Source,
        file: &Path,
        folder: &Path,
        is_at_top: bool,
        module: &syn::ItemMod,
        depth: usize,
    ) -> Result<()> {
        let is_dormant = source.is_dormant(module.ident.span().byte_range().start);
        let (child, child_folder) = match locate(file, folder, is_at_top, module, Path::is_file) {
            Ok(found) => found,
            Err(error) => {
                let line = module.ident.span().start().line;
                if !is_dormant {
                    self.flat.obstacles.push(format!("{}: line {line}: {error}", file.display()));
                }
                return Ok(());
            }
        };
        let (paths, obstacles) = (self.flat.paths.len(), self.flat.obstacles.len());
        source.inline(module, self.flatten(&child, &read(&child)?, &child_folder, depth + 1)?);
        module
            .attrs
            .iter()
            .filter(|attribute| attribute.path().is_ident("path"))
            .for_each(|path| source.remove(path));
        if is_dormant {
            self.flat.paths.truncate(paths);
            self.flat.obstacles.truncate(obstacles);
        }
        Ok(())
    }

    /// Gives each `extern crate` as the import that it amounts to.
    fn replace_extern_crates(&mut self, source: &mut Source) -> Vec<PathUse> {
        let mut imports = Vec::new();
        for item in source.extern_crates.clone() {
            let (name, alias) =
                (item.ident.to_string(), item.rename.as_ref().map(|(_, alias)| alias.to_string()));
            let range = item.span().byte_range();
            if self.flat.crates.contains(&name) {
                let takes_macros =
                    item.attrs.iter().any(|attribute| attribute.path().is_ident("macro_use"));
                self.flat.macro_use |= name == PROCONIO && takes_macros;
                match &alias {
                    None if takes_macros && self.carried.names().any(|own| *own == name) => {
                        source.replace(range.clone(), format!("use crate::{name}::*;"))
                    }
                    Some(alias) => {
                        source.replace(range.clone(), format!("use crate::{name} as {alias};"))
                    }
                    None => source.remove(&item),
                }
                self.flat.crates.extend(alias.clone());
            } else if self.dropped.contains(&name) {
                source.remove(&item);
            }
            let line = item.ident.span().start().line;
            imports.push(PathUse {
                segments: vec![name],
                start: range.start,
                is_global: false,
                is_import: true,
                alias,
                is_macro_call: false,
                line,
            });
        }
        imports
    }
}
