//! Writes the kept modules of the carried crates as modules of one file.
//!
//! `crate::x` becomes `crate::my_lib::x`. An exported macro would land at the top of the bundle, so
//! it becomes an ordinary one that its crate's module passes on.

use super::module::{declarations, Module};
use super::selection::Carried;
use crate::bundler::attributes::{self, DERIVE_READABLE, FASTOUT};
use crate::bundler::imports::{self, Fate, Leaf};
use crate::bundler::ours::{CRATES, PROCONIO};
use crate::bundler::source::{Omit, Source, Traced};
use anyhow::Result;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::{Attribute, Item, Visibility};

impl Carried<'_> {
    fn kept_roots(&self) -> impl Iterator<Item = usize> {
        self.all.roots.iter().copied().filter(|root| self.kept.contains(root))
    }

    /// With no comments or tests. Imports of published crates go, unless the judge has those.
    pub fn code(&self) -> Result<Traced> {
        let name = |root: usize| &self.all.crates[self.all.modules[root].owner].name;
        let outline: String = self
            .kept_roots()
            .map(|root| format!("#[allow(unused)]\nmod {};\n", name(root)))
            .collect();
        let mut source = Source::parse("the bundle", &outline, Omit::Tests)?;
        for (declared, root) in declarations(&source).iter().zip(self.kept_roots()) {
            source.inline(declared, self.body(root)?);
        }
        Ok(source.edited())
    }

    /// As comments: each crate's licence, and the lines on copyright at the top of its files.
    pub fn notices(&self) -> String {
        let mut lines: Vec<String> = Vec::new();
        for root in self.kept_roots() {
            let notice = &self.all.crates[self.all.modules[root].owner].notice;
            lines.extend(
                format!("Bundled from {notice}").lines().map(|line| format!("// {line}\n")),
            );
        }
        let is_legal = |line: &&str| {
            ["copyright", "licen"].iter().any(|word| line.to_lowercase().contains(word))
        };
        for module in self.modules() {
            let head =
                module.text.lines().take_while(|line| line.starts_with("//") || line.is_empty());
            for line in head.filter(is_legal) {
                let line = format!("// {}\n", line.trim_start_matches(['/', '!', ' ']));
                if !lines.contains(&line) {
                    lines.push(line);
                }
            }
        }
        lines.concat()
    }

    fn body(&self, index: usize) -> Result<Traced> {
        let module = &self.all.modules[index];
        let mut source = module.parse()?;
        let declared_children = declarations(&source);
        self.move_paths(index, &mut source);
        self.drop_imports(index, &mut source);
        keep_macros_inside(module, &mut source);
        for (declared, &child) in declared_children.iter().zip(&module.children) {
            if !self.kept.contains(&child) {
                source.remove(declared);
                continue;
            }
            source.inline(declared, self.body(child)?);
            remove_attributes(&mut source, &declared.attrs, "path");
            // The root has to reach the macros in it.
            if self.all.modules[child].is_private && module.parent.is_some() {
                let at = declared.mod_token.span.byte_range().start;
                source.replace(at..at, "pub(crate) ");
            }
        }
        if module.parent.is_none() {
            // These are about a whole crate.
            for attribute in source.syntax.attrs.clone() {
                source.remove(&attribute);
            }
            source.replace(0..0, self.imports_of_exported_macros(module.owner));
        }
        Ok(source.edited())
    }

    fn imports_of_exported_macros(&self, owner: usize) -> String {
        let mut imports = String::new();
        for module in
            self.modules().filter(|module| module.owner == owner && module.parent.is_some())
        {
            for name in &module.contents.exported_macros {
                imports += &format!("pub(crate) use self::{}::{name}; ", module.path.join("::"));
            }
        }
        imports
    }

    /// The module of the bundle that stands for the crate with this name.
    fn module_for(&self, index: usize, name: &str) -> Option<String> {
        if let Some(owner) = self.all.dependency(index, name) {
            return Some(self.all.crates[owner].name.clone());
        }
        let is_ours = CRATES.contains(&name) && !self.of_the_judge.iter().any(|kept| kept == name);
        if is_ours && self.is_published(index, name) {
            Some(name.into())
        } else {
            None
        }
    }

    fn move_paths(&self, index: usize, source: &mut Source) {
        let own = &self.all.crates[self.all.modules[index].owner].name;
        let tokens = source.tokens();
        let starts_of_paths: Vec<Range<usize>> = tokens
            .windows(2)
            .filter(|pair| pair[0].text == "crate" && matches!(pair[1].text, ":" | "as"))
            .map(|pair| pair[0].range.clone())
            .collect();
        for path in source.paths().iter().filter(|path| path.may_name_a_crate()) {
            if let Some(name) = self.module_for(index, path.root()) {
                let len = path.root().len() + if path.is_global { "::".len() } else { 0 };
                source.replace(path.start..path.start + len, format!("crate::{name}"));
            }
        }
        for range in starts_of_paths {
            source.replace(range, format!("crate::{own}"));
        }
        if self.module_for(index, PROCONIO).is_some() {
            attributes::write_out(source, |name| name.into());
        }
    }

    /// Drops what leads to a module that is not kept, or to a crate that the judge lacks.
    fn drop_imports(&self, index: usize, source: &mut Source) {
        let is_moved = |name: &str| self.module_for(index, name).is_some();
        let is_lacking = |name: &String| {
            self.is_published(index, name) && !is_moved(name) && !self.of_the_judge.contains(name)
        };
        let fate = |leaf: &Leaf| {
            let route = self.all.route(index, leaf.path);
            let is_cut =
                leaf.is_at_top && !route.through.iter().all(|other| self.kept.contains(other));
            let is_written_out = matches!(leaf.path, [root, name]
                if root == PROCONIO && is_moved(root) && [FASTOUT, DERIVE_READABLE].contains(&&**name));
            if is_cut || is_written_out || is_lacking(&leaf.path[0]) {
                Fate::Goes
            } else {
                Fate::Stays
            }
        };
        imports::revise(source, fate);
        for item in source.extern_crates.clone() {
            let name = item.ident.to_string();
            if is_moved(&name) || is_lacking(&name) {
                source.remove(&item);
            }
        }
    }
}

/// Makes each exported macro an ordinary one. Only a `pub(crate) use` can pass such a macro on, so
/// every `pub use` becomes that.
fn keep_macros_inside(module: &Module, source: &mut Source) {
    for item in source.syntax.items.clone() {
        match &item {
            Item::Use(syn::ItemUse { vis: Visibility::Public(word), .. }) => {
                source.replace(word.span.byte_range(), "pub(crate)");
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), attrs, .. })
                if module.contents.exported_macros.contains(&name.to_string())
                    && !source.is_replaced(name) =>
            {
                remove_attributes(source, attrs, "macro_export");
                let end = item.span().byte_range().end;
                if module
                    .contents
                    .imports
                    .iter()
                    .all(|import| import.segments != [name.to_string()])
                {
                    source.replace(end..end, format!(" pub(crate) use {name};"));
                }
            }
            _ => {}
        }
    }
}

fn remove_attributes(source: &mut Source, attributes: &[Attribute], name: &str) {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(name)) {
        source.remove(attribute);
    }
}
