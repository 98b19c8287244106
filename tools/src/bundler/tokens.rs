//! Rust source as a flat list of tokens, and ways to print it again.

use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Ident,
    Literal,
    Punct,
    Bracket,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    /// Exactly as written. Punctuation is one character a token.
    pub text: &'a str,
    pub range: Range<usize>,
    pub line: usize,
}

/// The tokens of source that is known to parse. Comments are not among them, nor are doc comments.
pub fn lex(source: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    flatten(source.parse().expect("the source has been parsed before"), source, &mut tokens);
    tokens
}

fn flatten<'a>(stream: TokenStream, source: &'a str, tokens: &mut Vec<Token<'a>>) {
    let token = |kind: Kind, span: proc_macro2::Span| {
        let range = span.byte_range();
        Token { kind, text: &source[range.clone()], range, line: span.start().line }
    };
    let mut trees = stream.into_iter();
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Ident(own) => tokens.push(token(Kind::Ident, own.span())),
            TokenTree::Literal(own) => tokens.push(token(Kind::Literal, own.span())),
            TokenTree::Punct(own) => match token(Kind::Punct, own.span()) {
                // A doc comment is lexed as `#[doc = "…"]`, with the comment as the span of every part.
                comment if own.as_char() == '#' && comment.text.starts_with('/') => {
                    trees.find(|part| matches!(part, TokenTree::Group(_)));
                }
                sign => tokens.push(sign),
            },
            TokenTree::Group(group) => {
                tokens.push(token(Kind::Bracket, group.span_open()));
                flatten(group.stream(), source, tokens);
                tokens.push(token(Kind::Bracket, group.span_close()));
            }
        }
    }
}

/// The names and keywords among the tokens.
pub fn words(tokens: &[Token]) -> impl Iterator<Item = String> {
    tokens.iter().filter(|token| token.kind == Kind::Ident).map(|token| token.text.into())
}

/// Those of the tokens that start in this range of bytes.
pub fn within<'a, 'b>(tokens: &'a [Token<'b>], range: Range<usize>) -> &'a [Token<'b>] {
    let index = |at: usize| tokens.partition_point(|token| token.range.start < at);
    &tokens[index(range.start)..index(range.end)]
}

/// The first token, and if that opens a bracket, all up to the one that closes it.
pub fn group<'a, 'b>(tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let mut depth: isize = 0;
    let last = tokens.iter().position(|token| {
        if token.kind == Kind::Bracket {
            depth += if matches!(token.text, "(" | "[" | "{") { 1 } else { -1 };
        }
        depth <= 0
    });
    &tokens[..last.map_or(0, |last| last + 1)]
}

/// The same lines, indented as they were, but with no comments and no empty line.
pub fn uncommented(source: &str) -> String {
    reprint(source, |gap, _| match gap.rfind('\n') {
        Some(last) if gap[last..].trim().is_empty() => &gap[last..],
        Some(_) => "\n",
        None => " ",
    })
}

/// The same lines, with no comments and no blank that the compiler can do without.
pub fn compact(source: &str) -> String {
    reprint(source, |gap, least| if gap.contains('\n') { "\n" } else { least })
}

/// [`compact`], on one line.
pub fn minified(source: &str) -> String {
    reprint(source, |_, least| least)
}

fn must_stay_apart(before: &Token, after: &Token) -> bool {
    let is_closed = |token: &Token| token.kind == Kind::Bracket || matches!(token.text, "," | ";");
    // `1 .max(2)`, `r #x` and `& 'a` would read differently, or be reserved, if they touched.
    let is_operator =
        |token: &Token| token.kind == Kind::Punct && !matches!(token.text, "." | "#" | "'");
    let word_by_operator = |a: &Token, b: &Token| a.kind != Kind::Punct && is_operator(b);
    !(is_closed(before)
        || is_closed(after)
        || word_by_operator(before, after)
        || word_by_operator(after, before))
}

/// Tokens that touched still touch. Of any other gap, and of the least that would do in its place,
/// `fill` makes the new one.
fn reprint<'a>(source: &'a str, fill: fn(&'a str, &'a str) -> &'a str) -> String {
    let tokens = lex(source);
    let mut printed = String::new();
    for (index, token) in tokens.iter().enumerate() {
        printed += token.text;
        printed += match tokens.get(index + 1) {
            None => "\n",
            Some(next) if next.range.start == token.range.end => "",
            Some(next) => {
                let least = if must_stay_apart(token, next) { " " } else { "" };
                fill(&source[token.range.end..next.range.start], least)
            }
        };
    }
    printed
}
