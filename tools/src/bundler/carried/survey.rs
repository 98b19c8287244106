//! The names that one module defines, imports and uses.

use crate::bundler::names;
use crate::bundler::paths::{self, PathUse};
use crate::bundler::source::Source;
use crate::bundler::tokens::{self, words, Token};
use std::collections::BTreeSet;
use syn::spanned::Spanned;
use syn::{Item, ItemImpl, TraitItem, Visibility};

/// A module's children have their own.
#[derive(Default)]
pub struct Contents {
    /// Its own items, and every word in the macro calls that may define more.
    pub defined: BTreeSet<String>,
    pub macros: BTreeSet<String>,
    pub exported_macros: Vec<String>,
    /// The methods of its traits, which a program can call without naming the trait.
    pub methods: BTreeSet<String>,
    /// The types of other modules to which it adds methods or traits.
    pub extended: BTreeSet<String>,
    /// Every import at its top.
    pub imports: Vec<PathUse>,
    /// The paths and the words of its code. A `pub use` only passes a name on, so it is not here.
    pub paths: Vec<PathUse>,
    pub words: BTreeSet<String>,
}

impl Contents {
    pub fn of(source: &Source) -> Contents {
        let (all, mut contents) = (source.tokens(), Contents::default());
        let mut blocks: Vec<&ItemImpl> = Vec::new();
        for item in &source.syntax.items {
            let own = tokens::within(&all, item.span().byte_range());
            match item {
                _ if own.is_empty() => continue,
                Item::Mod(_) => continue,
                Item::Use(import) => {
                    contents.imports.extend(paths::find(own));
                    if !matches!(import.vis, Visibility::Inherited) {
                        continue;
                    }
                }
                Item::Impl(block) => blocks.push(block),
                other => contents.note_definition(other, own),
            }
            contents.words.extend(words(own));
            contents.paths.extend(paths::find(own));
        }
        for block in blocks {
            contents.note_extension(block, &all);
        }
        contents
    }

    fn note_definition(&mut self, item: &Item, own: &[Token]) {
        match item {
            Item::Macro(syn::ItemMacro { ident: None, .. }) => {
                self.defined.extend(words(own).filter(|word| !is_always_in_scope(word)))
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), attrs, .. }) => {
                self.macros.insert(name.to_string());
                if attrs.iter().any(|attribute| attribute.path().is_ident("macro_export")) {
                    self.exported_macros.push(name.to_string());
                }
                // A macro reaches its crate by `$crate::x`, which is `crate::x` without the `$`.
                let plain: Vec<Token> =
                    own.iter().filter(|token| token.text != "$").cloned().collect();
                let into_the_crate = |path: &PathUse| path.root() == "crate";
                self.paths.extend(paths::find(&plain).into_iter().filter(into_the_crate));
            }
            Item::Trait(definition) => {
                self.defined.insert(definition.ident.to_string());
                for member in &definition.items {
                    if let TraitItem::Fn(method) = member {
                        self.methods.insert(method.sig.ident.to_string());
                    }
                }
            }
            other => self.defined.extend(name_of(other)),
        }
    }

    /// An `impl` for a type such as `u32` or `[T]` counts as an extension of its trait.
    fn note_extension(&mut self, block: &ItemImpl, all: &[Token]) {
        let last_name = |path: &syn::Path| Some(path.segments.last()?.ident.to_string());
        let of_trait = block.trait_.as_ref().and_then(|named| last_name(&named.0));
        let of_type = match &*block.self_ty {
            syn::Type::Path(named) => last_name(&named.path),
            other => words(tokens::within(all, other.span().byte_range())).next(),
        };
        let candidates = of_type.into_iter().chain(of_trait);
        if !candidates.clone().any(|name| self.defined.contains(&name)) {
            self.extended.extend(candidates.into_iter().find(|name| is_a_named_type(name)));
        }
    }
}

/// Such a word in a macro call, as in `impl_zero!(u32)`, is not what the macro defines.
fn is_always_in_scope(word: &str) -> bool {
    names::is_built_in(word) || ["Box", "Option", "Self", "String", "Vec"].contains(&word)
}

/// A single capital is a parameter.
fn is_a_named_type(name: &str) -> bool {
    name.len() > 1 && name.starts_with(char::is_uppercase)
}

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(own) => &own.ident,
        Item::Enum(own) => &own.ident,
        Item::Fn(own) => &own.sig.ident,
        Item::Static(own) => &own.ident,
        Item::Struct(own) => &own.ident,
        Item::Type(own) => &own.ident,
        Item::Union(own) => &own.ident,
        _ => return None,
    };
    Some(name.to_string())
}
