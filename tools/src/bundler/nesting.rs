//! Parsing recurses, so source has a limit on its depth, and the work has a stack to match.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::fmt;

/// Each open bracket counts ten, and each operator or keyword in the statements around it one.
const MAX_DEPTH: usize = 10_000;
const BRACKET: usize = 10;
const STACK_BYTES: usize = 1 << 30;
const NESTING_WORDS: [&str; 9] =
    ["as", "break", "else", "for", "if", "match", "return", "while", "yield"];

/// With the line at which the limit is passed.
#[derive(Debug)]
pub struct TooDeep(usize);

impl fmt::Display for TooDeep {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let brackets = MAX_DEPTH / BRACKET;
        write!(f, "line {}: nested too deeply: the limit is {brackets} brackets, or {MAX_DEPTH} operators in one statement", self.0)
    }
}

impl std::error::Error for TooDeep {}

pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        thread
            .expect("a stack is only reserved")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The tokens between one pair of brackets.
struct Level {
    tokens: proc_macro2::token_stream::IntoIter,
    /// The depth at the opening bracket, and now.
    base: usize,
    depth: usize,
    /// Whether a comma may stand between type arguments or a closure's, and so end nothing.
    is_open: bool,
    follows_block: bool,
}

/// An upper bound on how deep a parser would go, found without recursion.
pub fn check(tokens: TokenStream) -> Result<(), TooDeep> {
    let level = |tokens: TokenStream, base: usize| Level {
        tokens: tokens.into_iter(),
        base,
        depth: base,
        is_open: false,
        follows_block: false,
    };
    let mut levels = vec![level(tokens, 0)];
    while let Some(top) = levels.last_mut() {
        let Some(token) = top.tokens.next() else {
            levels.pop();
            continue;
        };
        let ends_statement = match &token {
            TokenTree::Punct(sign) => {
                sign.as_char() == ';'
                    || (sign.as_char() == ',' && !top.is_open)
                    || (sign.as_char() == '#' && top.follows_block)
            }
            TokenTree::Ident(word) => top.follows_block && word != "else" && word != "as",
            TokenTree::Literal(_) => top.follows_block,
            TokenTree::Group(_) => false,
        };
        if ends_statement {
            (top.depth, top.is_open) = (top.base, false);
        }
        top.is_open |= matches!(&token, TokenTree::Punct(sign) if "<|".contains(sign.as_char()));
        top.follows_block =
            matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        top.depth += match &token {
            TokenTree::Ident(word) => usize::from(NESTING_WORDS.iter().any(|known| word == known)),
            TokenTree::Literal(_) => 0,
            _ => 1,
        };
        let depth = top.depth;
        if depth > MAX_DEPTH {
            return Err(TooDeep(token.span().start().line));
        }
        if let TokenTree::Group(group) = token {
            levels.push(level(group.stream(), depth + BRACKET - 1));
        }
    }
    Ok(())
}
