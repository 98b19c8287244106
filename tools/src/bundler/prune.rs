//! Drops the library functions and types that a program cannot reach.
//!
//! It goes by name alone: a thing stays if any code that stays has its name. So it can keep too
//! much, but never too little.

use super::source::{Omit, Source};
use super::tokens;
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
    /// Free functions, inherent methods, constants, and structs with their `impl`s. A trait's
    /// methods must stay with the trait.
    things: Named,
    impls: Named,
    imports: Named,
}

pub fn unreachable_things(library: &str, program: &str) -> Result<String> {
    let mut source = Source::parse("the library", library, Omit::Tests)?;
    let mut removable = Removable::default();
    removable.visit_file(&source.syntax);
    let Removable { things: mut unreached, mut impls, imports } = removable;
    impls.retain(|(name, _)| unreached.iter().any(|thing| thing.0 == *name));
    unreached.append(&mut impls);

    let len = library.len();
    let (program, library) = (tokens::lex(program), tokens::lex(library));
    let mut names: HashSet<&str> = program.iter().map(|token| token.text).collect();
    loop {
        let mut is_left_out: Vec<bool> = vec![false; len];
        for (_, range) in unreached.iter().chain(&imports) {
            is_left_out[range.clone()].fill(true);
        }
        let staying = library.iter().filter(|token| !is_left_out[token.range.start]);
        names.extend(staying.map(|token| token.text));
        if unreached.extract_if(.., |(name, _)| names.contains(name.as_str())).count() == 0 {
            break;
        }
    }
    let dangling =
        imports.iter().filter(|import| unreached.iter().any(|thing| thing.0 == import.0));
    unreached.iter().chain(dangling).for_each(|(_, range)| source.replace(range.clone(), ""));
    Ok(source.edited().text)
}

impl Visit<'_> for Removable {
    fn visit_item(&mut self, item: &Item) {
        let whole = item.span().byte_range();
        match item {
            Item::Fn(function) => self.things.push((function.sig.ident.to_string(), whole)),
            Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Const(syn::ItemConst { ident, .. }) => {
                self.things.push((ident.to_string(), whole))
            }
            Item::Impl(block) => {
                if let syn::Type::Path(own) = &*block.self_ty {
                    self.impls.extend(
                        own.path.segments.last().map(|last| (last.ident.to_string(), whole)),
                    );
                }
                for member in block.items.iter().filter(|_| block.trait_.is_none()) {
                    if let ImplItem::Fn(method) = member {
                        self.things
                            .push((method.sig.ident.to_string(), method.span().byte_range()));
                    }
                }
            }
            Item::Use(import) => self.note_import(&import.tree, whole),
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
            UseTree::Rename(leaf) if leaf.rename != "_" => {
                self.things.push((leaf.rename.to_string(), whole))
            }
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
