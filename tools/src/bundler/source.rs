//! One source file: what is in it, and edits to it. What is not edited stays as it was written.

use super::conditions::{presence, Presence};
use super::nesting;
use super::paths::{self, PathUse};
use super::tokens::{self, Token};
use anyhow::{anyhow, Context, Result};
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::ops::Range;
use std::sync::Arc;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Item};

pub struct Source {
    name: Arc<str>,
    text: String,
    pub syntax: syn::File,
    /// The kind, the place and the line of each token.
    lexed: Vec<(tokens::Kind, Range<usize>, usize)>,
    edits: Vec<(Range<usize>, Traced)>,
    /// Each `mod x;`, after the names of the inline modules around it.
    pub declared_modules: Vec<(Vec<String>, syn::ItemMod)>,
    /// These three are from every scope. Of functions and structs, only those with attributes.
    pub extern_crates: Vec<syn::ItemExternCrate>,
    pub imports: Vec<syn::ItemUse>,
    pub attributed: Vec<Attributed>,
    /// Inline modules and macro definitions: a name at the top of the file may not be in scope there.
    inner_scopes: Vec<Range<usize>>,
    /// What is under a `cfg` that is off.
    dormant: Vec<Range<usize>>,
}

#[derive(Clone)]
pub enum Attributed {
    Function(Vec<Attribute>, Box<syn::Block>),
    Struct(Box<syn::ItemStruct>),
}

/// A file's name and a line in it.
pub type Place = (Arc<str>, usize);

/// Text that knows where each of its lines came from. New text on one line needs no places.
#[derive(Clone, Default, PartialEq)]
pub struct Traced {
    pub text: String,
    /// Of each line. In an edit, of each line after the first.
    pub places: Vec<Place>,
}

impl Traced {
    /// As [`tokens::compact`], which keeps each line that has a part of a token.
    pub fn compact(&self) -> Traced {
        let lines_of = |token: &Token| token.line..=token.line + token.text.matches('\n').count();
        let mut lines: Vec<usize> = tokens::lex(&self.text).iter().flat_map(lines_of).collect();
        lines.dedup();
        let places = lines.iter().filter_map(|line| self.places.get(line - 1)).cloned().collect();
        Traced { text: tokens::compact(&self.text), places }
    }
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
        let invalid = |error: syn::Error| {
            anyhow!("{name}: line {}: not valid Rust: {error}", error.span().start().line)
        };
        let tokens: TokenStream = text.parse().map_err(syn::Error::from).map_err(invalid)?;
        nesting::check(tokens.clone()).context(name.to_owned())?;
        let syntax: syn::File = syn::parse2(tokens).map_err(invalid)?;
        let source = Source {
            name: name.into(),
            lexed: tokens::lex(&text)
                .into_iter()
                .map(|own| (own.kind, own.range, own.line))
                .collect(),
            text,
            syntax: syn::parse_str("")?,
            edits: Vec::new(),
            declared_modules: Vec::new(),
            extern_crates: Vec::new(),
            imports: Vec::new(),
            attributed: Vec::new(),
            inner_scopes: Vec::new(),
            dormant: Vec::new(),
        };
        let mut survey = Survey { source, omit, modules: Vec::new() };
        survey.visit_file(&syntax);
        Ok(Source { syntax, ..survey.source })
    }

    pub fn is_dormant(&self, at: usize) -> bool {
        self.dormant.iter().any(|range| range.contains(&at))
    }

    pub fn text_of(&self, node: &impl Spanned) -> &str {
        &self.text[node.span().byte_range()]
    }

    /// What stands between these braces, on the lines that it has here.
    pub fn text_inside(&self, braces: &syn::token::Brace) -> String {
        let (open, close) = (braces.span.open(), braces.span.close());
        "\n".repeat(open.start().line - 1)
            + &self.text[open.byte_range().end..close.byte_range().start]
    }

    pub fn is_replaced(&self, node: &impl Spanned) -> bool {
        self.is_replaced_at(node.span().byte_range().start)
    }

    fn is_replaced_at(&self, at: usize) -> bool {
        self.edits.iter().any(|(range, _)| range.contains(&at))
    }

    /// The tokens that no edit has replaced.
    pub fn tokens(&self) -> Vec<Token<'_>> {
        let kept = self.lexed.iter().filter(|(_, range, _)| !self.is_replaced_at(range.start));
        kept.cloned()
            .map(|(kind, range, line)| Token { kind, text: &self.text[range.clone()], range, line })
            .collect()
    }

    pub fn paths(&self) -> Vec<PathUse> {
        paths::find(&self.tokens())
    }

    pub fn is_in_inner_scope(&self, path: &PathUse) -> bool {
        self.inner_scopes.iter().any(|scope| scope.contains(&path.start))
    }

    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push((range, Traced { text: text.into(), places: Vec::new() }));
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

    /// Turns `mod x;`, or `mod x { … }`, into `mod x { body }`.
    pub fn inline(&mut self, module: &syn::ItemMod, body: Traced) {
        let old =
            module.content.as_ref().map_or(module.semi.span(), |(braces, _)| braces.span.join());
        let text = format!(" {{\n{}\n}}", body.text.trim_end());
        let mut places: Vec<Place> = body.places;
        places.truncate(text.matches('\n').count() - 1);
        places.push((self.name.clone(), old.end().line));
        self.edits.push((old.byte_range(), Traced { text, places }));
    }

    /// An edit within another gives way to it.
    pub fn edited(mut self) -> Traced {
        self.edits
            .sort_by_key(|edit| (edit.0.start, !edit.0.is_empty(), std::cmp::Reverse(edit.0.end)));
        self.edits.dedup();
        self.edits.push((self.text.len()..self.text.len(), Traced::default()));
        let (mut edited, mut done, mut line) =
            (Traced { text: String::new(), places: vec![(self.name.clone(), 1)] }, 0, 1);
        for (range, new) in self.edits {
            if range.start < done {
                continue;
            }
            let (kept, removed) = (&self.text[done..range.start], &self.text[range.clone()]);
            edited.places.extend(
                (1..=kept.matches('\n').count()).map(|later| (self.name.clone(), line + later)),
            );
            line += kept.matches('\n').count() + removed.matches('\n').count();
            edited.text = edited.text + kept + &new.text;
            edited.places.extend(new.places);
            // After whole lines have gone, this line is the next one.
            if let Some(place) = edited.places.last_mut().filter(|_| removed.ends_with('\n')) {
                place.1 = line;
            }
            done = range.end;
        }
        edited
    }
}

struct Survey {
    source: Source,
    omit: Omit,
    /// The inline modules around the current node.
    modules: Vec<String>,
}

impl Survey {
    fn note_function(&mut self, attributes: &[Attribute], body: &syn::Block) {
        if !attributes.is_empty() {
            self.source
                .attributed
                .push(Attributed::Function(attributes.into(), body.clone().into()));
        }
    }

    /// Whether the node stays in the bundle. If not, it is removed.
    fn keeps(&mut self, node: &impl ToTokens) -> bool {
        let leading_attributes = |input: ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            input.parse::<TokenStream>().map(|_| attributes)
        };
        let attributes = leading_attributes.parse2(node.to_token_stream()).unwrap_or_default();
        let presence = presence(&attributes);
        let kept =
            presence == Presence::Live || (presence, self.omit) == (Presence::Dormant, Omit::Tests);
        if !kept {
            self.source.remove(node);
        } else if presence == Presence::Dormant {
            self.source.dormant.push(node.span().byte_range());
        }
        kept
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
            Item::Use(import) => self.source.imports.push(import.clone()),
            Item::Struct(item) if !item.attrs.is_empty() => {
                self.source.attributed.push(Attributed::Struct(item.clone().into()))
            }
            Item::Fn(function) => {
                self.note_function(&function.attrs, &function.block);
                visit::visit_item(self, item);
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        if self.keeps(item) {
            if let syn::ImplItem::Fn(method) = item {
                self.note_function(&method.attrs, &method.block);
            }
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
