//! One source file: what is in it, and edits to it. What is not edited stays as it was written.

use super::paths::{self, PathUse};
use super::tokens::{self, Token};
use anyhow::{anyhow, Result};
use quote::ToTokens;
use std::ops::Range;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Item, Meta};

pub struct Source {
    text: String,
    pub syntax: syn::File,
    edits: Vec<(Range<usize>, String)>,
    /// Each `mod x;`, after the names of the inline modules around it.
    pub declared_modules: Vec<(Vec<String>, syn::ItemMod)>,
    pub extern_crates: Vec<syn::ItemExternCrate>,
    /// Inline modules and macro definitions: a name at the top of the file may not be in scope there.
    inner_scopes: Vec<Range<usize>>,
}

/// Which conditional code a bundle leaves out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Omit {
    Tests,
    TestsAndFeatures,
}

impl Source {
    pub fn parse(name: &str, text: &str, omit: Omit) -> Result<Source> {
        let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        if text.starts_with("#!/") {
            text.drain(..text.find('\n').unwrap_or(text.len()));
        }
        let syntax: syn::File = syn::parse_str(&text).map_err(|error| {
            anyhow!("{name}: line {}: not valid Rust: {error}", error.span().start().line)
        })?;
        let empty = syn::parse_str("")?;
        let source = Source {
            text,
            syntax: empty,
            edits: Vec::new(),
            declared_modules: Vec::new(),
            extern_crates: Vec::new(),
            inner_scopes: Vec::new(),
        };
        let mut survey = Survey { source, omit, modules: Vec::new() };
        survey.visit_file(&syntax);
        Ok(Source { syntax, ..survey.source })
    }

    /// The tokens that no edit has replaced.
    pub fn tokens(&self) -> Vec<Token<'_>> {
        let mut tokens = tokens::lex(&self.text);
        tokens.retain(|token| !self.edits.iter().any(|edit| edit.0.contains(&token.range.start)));
        tokens
    }

    pub fn paths(&self) -> Vec<PathUse> {
        paths::find(&self.tokens())
    }

    pub fn is_in_inner_scope(&self, path: &PathUse) -> bool {
        self.inner_scopes.iter().any(|scope| scope.contains(&path.start))
    }

    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push((range, text.into()));
    }

    /// Removes a node, and its lines if it has them to itself.
    pub fn remove(&mut self, node: &impl Spanned) {
        let Range { start, end } = node.span().byte_range();
        let (before, after) = (self.text[..start].trim_end_matches([' ', '\t']), &self.text[end..]);
        let alone = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
        self.replace(if alone { before.len()..end + 1 } else { start..end }, "");
    }

    /// Puts `prefix`, such as `crate`, in front of a path.
    pub fn qualify(&mut self, path: &PathUse, prefix: &str) {
        self.replace(
            path.start..path.start,
            format!("{prefix}{}", if path.is_global { "" } else { "::" }),
        );
    }

    /// Turns `mod x;` into `mod x { body }`.
    pub fn inline(&mut self, module: &syn::ItemMod, body: &str) {
        self.replace(module.semi.span().byte_range(), format!(" {{\n{}\n}}", body.trim_end()));
    }

    pub fn edited(mut self) -> String {
        self.edits.sort_by_key(|edit| (edit.0.start, edit.0.end));
        self.edits.dedup();
        let (mut edited, mut done) = (String::new(), 0);
        for (range, text) in self.edits {
            if range.start >= done {
                edited = edited + &self.text[done..range.start] + &text;
                done = range.end;
            }
        }
        edited + &self.text[done..]
    }
}

struct Survey {
    source: Source,
    omit: Omit,
    /// The inline modules around the current node.
    modules: Vec<String>,
}

impl Survey {
    /// Whether the node stays in the bundle. If not, it is removed.
    fn keeps(&mut self, node: &impl ToTokens) -> bool {
        let leading_attributes = |input: ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            input.parse::<proc_macro2::TokenStream>().map(|_| attributes)
        };
        let attributes = leading_attributes.parse2(node.to_token_stream()).unwrap_or_default();
        let kept = !attributes.iter().any(|attribute| self.is_omitted(&attribute.meta));
        if !kept {
            self.source.remove(node);
        }
        kept
    }

    fn is_omitted(&self, meta: &Meta) -> bool {
        match meta {
            Meta::Path(path) => path.is_ident("test"),
            Meta::NameValue(pair) => {
                pair.path.is_ident("feature") && self.omit == Omit::TestsAndFeatures
            }
            Meta::List(list) => {
                let conditions =
                    list.parse_args_with(Punctuated::<Meta, syn::Token![,]>::parse_terminated);
                (list.path.is_ident("cfg") || list.path.is_ident("all"))
                    && conditions
                        .is_ok_and(|conditions| conditions.iter().any(|meta| self.is_omitted(meta)))
            }
        }
    }
}

impl Visit<'_> for Survey {
    fn visit_item(&mut self, item: &Item) {
        if !self.keeps(item) {
            return;
        }
        match item {
            Item::Mod(module) if module.content.is_none() => {
                self.source.declared_modules.push((self.modules.clone(), module.clone()));
            }
            Item::Mod(module) => {
                self.source.inner_scopes.push(item.span().byte_range());
                self.modules.push(module.ident.to_string());
                visit::visit_item(self, item);
                self.modules.pop();
            }
            Item::Macro(_) => self.source.inner_scopes.push(item.span().byte_range()),
            Item::ExternCrate(item) => self.source.extern_crates.push(item.clone()),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        if self.keeps(item) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_trait_item(&mut self, item: &syn::TraitItem) {
        if self.keeps(item) {
            visit::visit_trait_item(self, item);
        }
    }

    fn visit_stmt(&mut self, statement: &syn::Stmt) {
        if self.keeps(statement) {
            visit::visit_stmt(self, statement);
        }
    }
}
