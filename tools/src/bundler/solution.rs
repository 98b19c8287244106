//! A contestant's program, with the files of its modules, on its way into a bundle.

use super::library::{self, Selection, CRATES, PROCONIO, STAND_IN_MACROS};
use super::names::Names;
use super::paths::PathUse;
use super::source::{Omit, Source};
use anyhow::{bail, ensure, Context, Result};
use std::path::{Path, PathBuf};
use suffix_kit::io::read_input;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Item, UseTree};

#[derive(Default)]
pub struct Solution {
    /// The files that were read.
    pub files: Vec<PathBuf>,
    /// The program as one text, with its paths into the bundled crates corrected.
    code: String,
    /// Every path in it, with the name of its file.
    paths: Vec<(String, PathUse)>,
    names: Names,
    /// The names under which the program knows the bundled crates, in any module.
    crates: Vec<String>,
    /// Whether `#[macro_use] extern crate proconio` puts `input!` in scope everywhere.
    macro_use: bool,
}

impl Solution {
    /// Fails on a file that is missing or is not Rust.
    pub fn load(path: &Path) -> Result<Solution> {
        let mut solution = Solution::default();
        let text = solution.read(path)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        solution.code = solution.flatten(path, &text, folder, 0)?;
        Ok(solution)
    }

    pub fn from_text(name: &str, text: &str) -> Result<Solution> {
        let mut solution = Solution::default();
        solution.code = solution.flatten(Path::new(name), text, Path::new(""), 0)?;
        Ok(solution)
    }

    pub fn needs_bundling(&self) -> bool {
        self.paths.iter().any(|(_, path)| self.is_bundled(path))
    }

    /// The program, then what it needs. Fails on anything that a judge would lack.
    pub fn bundle(&self) -> Result<String> {
        let all_paths = || self.paths.iter().map(|(_, path)| path);
        let (mut selection, mentioned) = (Selection::default(), self.names.mentioned(all_paths()));
        let uses_proconio =
            all_paths().any(|path| self.is_bundled(path) && path.root() == PROCONIO);
        for (file, path) in &self.paths {
            let added = if self.is_bundled(path) {
                selection.add(&path.segments, &mentioned)
            } else if let Some(through_alias) =
                self.names.expand(path).filter(|full| self.crates.contains(&full[0]))
            {
                selection.add(&through_alias, &mentioned)
            } else if uses_proconio && library::is_uncovered_attribute(path) {
                selection.add(&[PROCONIO.into(), path.root().into()], &mentioned)
            } else {
                self.check_is_self_contained(path)
            };
            added.with_context(|| format!("{file}: line {}", path.line))?;
        }
        let library = selection.code(&self.code)?;
        let credit = if library.is_empty() {
            ""
        } else {
            "\n// The rest is bundled from suffix-kit (MIT OR Apache-2.0).\n"
        };
        Ok(format!("{}\n{credit}{library}", self.code.trim_end()))
    }

    fn is_bundled(&self, path: &PathUse) -> bool {
        (path.is_import || path.segments.len() > 1)
            && self.crates.iter().any(|name| name == path.root())
    }

    fn check_is_self_contained(&self, path: &PathUse) -> Result<()> {
        let last = path.segments.last().map_or("", String::as_str);
        let reads_a_file =
            path.is_macro_call && matches!(last, "include" | "include_str" | "include_bytes");
        ensure!(!reads_a_file, "`{last}!` reads a file that the judge will not have");
        ensure!(
            !self.names.is_other_crate(path),
            "the crate `{}` cannot be bundled; only std, suffix_kit and proconio can be used",
            path.root()
        );
        Ok(())
    }

    fn read(&mut self, path: &Path) -> Result<String> {
        let cannot_read = || format!("cannot read {}", path.display());
        let bytes = std::fs::File::open(path).and_then(read_input).with_context(cannot_read)?;
        self.files.push(path.to_owned());
        String::from_utf8(bytes).with_context(cannot_read)
    }

    /// The file's text with its modules inlined. Their files are looked for in `folder`.
    fn flatten(&mut self, file: &Path, text: &str, folder: &Path, depth: usize) -> Result<String> {
        let name = file.display().to_string();
        ensure!(depth < 32, "{name}: its modules include each other without end");
        let mut source = Source::parse(&name, text, Omit::Tests)?;
        if depth == 0 {
            // A module of the program's own, as in a file that is already a bundle, hides the crate.
            let is_own = |name: &str| {
                source
                    .syntax
                    .items
                    .iter()
                    .any(|item| matches!(item, Item::Mod(own) if own.ident == name))
            };
            self.crates =
                CRATES.into_iter().filter(|name| !is_own(name)).map(String::from).collect();
        }
        let mut paths = self.replace_extern_crates(&mut source);
        for mut path in source.paths() {
            if self.macro_use && path.is_macro_call && STAND_IN_MACROS.contains(&path.root()) {
                source.qualify(&path, "crate::proconio");
                path.segments.insert(0, PROCONIO.into());
            } else if self.is_bundled(&path)
                && (path.is_global || depth > 0 || source.is_in_inner_scope(&path))
            {
                source.qualify(&path, "crate");
            }
            paths.push(path);
        }
        self.names.learn(&source.tokens(), &paths);
        self.paths.extend(paths.into_iter().map(|path| (name.clone(), path)));
        if depth == 0 {
            self.remove_imports_of_crates(&mut source);
        }
        for (outer, module) in source.declared_modules.clone() {
            let (child, child_folder) =
                locate(file, &folder.join(outer.join("/")), outer.is_empty(), &module)
                    .with_context(|| {
                        format!("{name}: line {}", module.ident.span().start().line)
                    })?;
            let text = self.read(&child)?;
            source.inline(&module, &self.flatten(&child, &text, &child_folder, depth + 1)?);
            module
                .attrs
                .iter()
                .filter(|attribute| attribute.path().is_ident("path"))
                .for_each(|path| source.remove(path));
        }
        Ok(source.edited())
    }

    /// Gives each `extern crate` as the import that it amounts to.
    fn replace_extern_crates(&mut self, source: &mut Source) -> Vec<PathUse> {
        let mut imports = Vec::new();
        for item in source.extern_crates.clone() {
            let (name, alias) =
                (item.ident.to_string(), item.rename.as_ref().map(|(_, alias)| alias.to_string()));
            if self.crates.contains(&name) {
                self.macro_use |= name == PROCONIO
                    && item.attrs.iter().any(|attribute| attribute.path().is_ident("macro_use"));
                match &alias {
                    Some(alias) => source.replace(
                        item.span().byte_range(),
                        format!("use crate::{name} as {alias};"),
                    ),
                    None => source.remove(&item),
                }
                self.crates.extend(alias.clone());
            }
            let line = item.ident.span().start().line;
            imports.push(PathUse {
                segments: vec![name],
                start: 0,
                is_global: false,
                is_import: true,
                alias,
                is_macro_call: false,
                line,
            });
        }
        imports
    }

    /// At the top level, `use proconio;` and `use proconio::{self}` would clash with `mod proconio`.
    fn remove_imports_of_crates(&self, source: &mut Source) {
        let is_crate = |ident: &syn::Ident| self.crates.iter().any(|name| ident == name);
        for item in source.syntax.items.clone() {
            let Item::Use(import) = &item else { continue };
            let mut pending: Vec<(&UseTree, bool)> = vec![(&import.tree, false)];
            while let Some((tree, inside_crate)) = pending.pop() {
                match tree {
                    UseTree::Name(leaf) if is_crate(&leaf.ident) => source.remove(&item),
                    UseTree::Path(path) if is_crate(&path.ident) => {
                        pending.push((&path.tree, true))
                    }
                    UseTree::Group(group) => {
                        for pair in group.items.pairs() {
                            match pair.value() {
                                UseTree::Name(leaf)
                                    if is_crate(&leaf.ident)
                                        || (inside_crate && leaf.ident == "self") =>
                                {
                                    source.remove(&pair)
                                }
                                other => pending.push((other, inside_crate)),
                            }
                        }
                    }
                    _ => {}
                }
            }
        }
    }
}

/// The file of a `mod x;`, and the folder of that file's own modules, by rustc's rules.
fn locate(
    parent: &Path,
    folder: &Path,
    at_top: bool,
    module: &syn::ItemMod,
) -> Result<(PathBuf, PathBuf)> {
    let name = module.ident.unraw().to_string();
    let attribute = module.attrs.iter().find(|attribute| attribute.path().is_ident("path"));
    let candidates: Vec<(PathBuf, PathBuf)> = match attribute.map(|attribute| &attribute.meta) {
        Some(syn::Meta::NameValue(syn::MetaNameValue {
            value: syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(path), .. }),
            ..
        })) => {
            let file = if at_top { parent.with_file_name("") } else { folder.to_owned() }
                .join(path.value());
            vec![(file.clone(), file.with_file_name(""))]
        }
        _ => [format!("{name}.rs"), format!("{name}/mod.rs")]
            .map(|file| (folder.join(file), folder.join(&name)))
            .into(),
    };
    match candidates.iter().find(|(file, _)| file.is_file()) {
        Some(found) => Ok(found.clone()),
        None => bail!(
            "cannot find the file of `mod {name};`: there is no {}",
            candidates[0].0.display()
        ),
    }
}
