//! Drops the library functions that a program cannot reach.
//!
//! It goes by name alone: a function stays if any code that stays has its name. So it can keep too
//! much, but never too little.

use super::source::{Omit, Source};
use super::tokens::{self, Token};
use anyhow::Result;
use std::collections::HashSet;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{ImplItem, Item, UseTree};

/// Things in the library, each with its name and where it stands.
type Named = Vec<(String, Range<usize>)>;

#[derive(Default)]
struct Removable {
    /// Free functions and inherent methods. A trait's methods must stay with the trait.
    functions: Named,
    imports: Named,
}

pub fn unreachable_functions(library: &str, program: &str) -> Result<String> {
    let mut source = Source::parse("the library", library, Omit::Tests)?;
    let mut removable = Removable::default();
    removable.visit_file(&source.syntax);
    let Removable { functions: mut unreached, imports } = removable;

    let (program, library) = (tokens::lex(program), tokens::lex(library));
    let is_in =
        |named: &Named, token: &Token| named.iter().any(|(_, at)| at.contains(&token.range.start));
    let mut names: HashSet<&str> = program.iter().map(|token| token.text).collect();
    loop {
        let staying =
            library.iter().filter(|token| !is_in(&unreached, token) && !is_in(&imports, token));
        names.extend(staying.map(|token| token.text));
        if unreached.extract_if(.., |(name, _)| names.contains(name.as_str())).count() == 0 {
            break;
        }
    }
    let dangling =
        imports.iter().filter(|import| unreached.iter().any(|function| function.0 == import.0));
    unreached.iter().chain(dangling).for_each(|(_, range)| source.replace(range.clone(), ""));
    Ok(source.edited())
}

impl Visit<'_> for Removable {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Fn(function) => {
                self.functions.push((function.sig.ident.to_string(), item.span().byte_range()))
            }
            Item::Impl(block) if block.trait_.is_none() => {
                for member in &block.items {
                    if let ImplItem::Fn(method) = member {
                        self.functions
                            .push((method.sig.ident.to_string(), method.span().byte_range()));
                    }
                }
            }
            Item::Use(import) => self.note_import(&import.tree, item.span().byte_range()),
            Item::Mod(_) => visit::visit_item(self, item),
            _ => {}
        }
    }
}

impl Removable {
    /// `whole` is what must go to take `tree` out of its import.
    fn note_import(&mut self, tree: &UseTree, whole: Range<usize>) {
        match tree {
            UseTree::Name(leaf) => self.imports.push((leaf.ident.to_string(), whole)),
            UseTree::Path(path) => self.note_import(&path.tree, whole),
            UseTree::Group(group) => {
                group
                    .items
                    .pairs()
                    .for_each(|pair| self.note_import(pair.value(), pair.span().byte_range()));
            }
            _ => {}
        }
    }
}
