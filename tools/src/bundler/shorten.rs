//! Short names for the variables of the snippet's private module, when it is minified.
//!
//! Every occurrence of a name changes alike, so scopes need not be told apart. That is sound only
//! for code that we know, and whose minified form is tested.

use super::tokens::{lex, Kind, Token};
use std::cmp::Reverse;
use std::collections::BTreeSet;
use syn::visit::Visit;

const SHORT_KEYWORDS: [&str; 5] = ["as", "do", "fn", "if", "in"];

#[derive(Default)]
struct Declared {
    variables: BTreeSet<String>,
    fields: BTreeSet<String>,
}

impl Visit<'_> for Declared {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        // With a capital, it is a constant or a variant.
        let name = pattern.ident.to_string();
        self.variables.extend(name.starts_with(char::is_lowercase).then_some(name));
    }

    fn visit_field(&mut self, field: &syn::Field) {
        self.fields.extend(field.ident.as_ref().map(syn::Ident::to_string));
    }
}

impl Declared {
    /// Whether the name at `at` may be of std's: in a path, as a method, or as a field.
    fn may_be_foreign(&self, tokens: &[Token], at: usize) -> bool {
        let follows = |signs: [&str; 2]| [tokens[at - 2].text, tokens[at - 1].text] == signs;
        let is_member = tokens[at - 1].text == "." && !follows([".", "."]);
        let is_own_field = self.fields.contains(tokens[at].text) && tokens[at + 1].text != "(";
        follows([":", ":"]) || (is_member && !is_own_field)
    }
}

/// What stands before the module keeps its names, as it shares a scope with the user's code.
pub fn with_short_names(snippet: &str) -> String {
    let mut declared = Declared::default();
    declared.visit_file(&syn::parse_file(snippet).expect("the snippet parses"));
    let tokens = lex(snippet);
    let module = tokens.iter().position(|token| token.text == "mod").unwrap_or(tokens.len());
    let is_variable = |at: &usize| {
        tokens[*at].kind == Kind::Ident && declared.variables.contains(tokens[*at].text)
    };
    let places: Vec<usize> = (module..tokens.len()).filter(is_variable).collect();
    let places_of = |name: &str| -> Vec<usize> {
        places.iter().copied().filter(|&at| tokens[at].text == name).collect()
    };
    let mut variables: Vec<Vec<usize>> =
        declared.variables.iter().map(|name| places_of(name)).collect();
    variables.retain(|own| own.iter().all(|&at| !declared.may_be_foreign(&tokens, at)));
    variables.sort_by_key(|own| Reverse(own.len()));

    let mut texts: Vec<&str> = tokens.iter().map(|token| token.text).collect();
    let names: Vec<String> = short_names().filter(|name| !texts.contains(&&**name)).collect();
    for (own, name) in variables.iter().zip(&names) {
        own.iter()
            .filter(|&&at| name.len() < tokens[at].text.len())
            .for_each(|&at| texts[at] = name);
    }
    let (mut shortened, mut copied) = (String::new(), 0);
    for (token, text) in tokens.iter().zip(texts) {
        shortened.extend([&snippet[copied..token.range.start], text]);
        copied = token.range.end;
    }
    shortened
}

fn short_names() -> impl Iterator<Item = String> {
    let pairs =
        ('a'..='z').flat_map(|first| ('a'..='z').map(move |second| format!("{first}{second}")));
    ('a'..='z').map(String::from).chain(pairs).filter(|name| !SHORT_KEYWORDS.contains(&&**name))
}
