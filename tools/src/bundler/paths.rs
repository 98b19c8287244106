//! Every path in some code, found on tokens so that macro arguments count too.

use super::tokens::{Kind, Token};

/// Words that can stand just before a path that starts with `::`.
const KEYWORDS: [&str; 17] = [
    "as", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "mut", "pub",
    "return", "use", "while", "with",
];

/// One path. A `use` with braces gives one for each leaf, all with the same start.
#[derive(Clone, Debug)]
pub struct PathUse {
    /// A glob is `*`. A final `self` is left out.
    pub segments: Vec<String>,
    /// The byte offset of the first segment, or of the `::` before it.
    pub start: usize,
    pub is_global: bool,
    pub is_import: bool,
    /// The name after `as`, in an import.
    pub alias: Option<String>,
    pub is_macro_call: bool,
    /// The line of the last segment.
    pub line: usize,
}

impl PathUse {
    pub fn root(&self) -> &str {
        &self.segments[0]
    }

    /// A single name in code is a variable, a type or a macro.
    pub fn may_name_a_crate(&self) -> bool {
        self.is_import || self.segments.len() > 1
    }

    /// The name that an import brings into scope.
    pub fn imported_name(&self) -> Option<&str> {
        self.alias.as_ref().or(self.segments.last()).filter(|_| self.is_import).map(String::as_str)
    }
}

pub fn find(tokens: &[Token]) -> Vec<PathUse> {
    let mut finder = Finder { tokens, at: 0, paths: Vec::new() };
    let mut in_import = false;
    while let Some(token) = tokens.get(finder.at) {
        let before = |back: usize| finder.at.checked_sub(back).map(|index| &tokens[index]);
        let text_before = |back: usize| before(back).map_or("", |token| token.text);
        in_import =
            (in_import && token.text != ";") || (text_before(1) == "use" && token.text != "<");
        let is_global = finder.at >= 2 && finder.is_separator(finder.at - 2);
        let is_member =
            (text_before(1) == "." && text_before(2) != ".") || matches!(text_before(1), "$" | "'");
        // As in `$crate::x` and `Vec::<u8>::new`.
        let is_continuation = is_global
            && before(3)
                .is_some_and(|token| token.kind == Kind::Ident && !KEYWORDS.contains(&token.text));
        if token.kind != Kind::Ident
            || KEYWORDS.contains(&token.text)
            || is_member
            || is_continuation
        {
            finder.at += 1;
            continue;
        }
        let start = tokens[finder.at - 2 * usize::from(is_global)].range.start;
        let empty = PathUse {
            segments: Vec::new(),
            start,
            is_global,
            is_import: in_import,
            alias: None,
            is_macro_call: false,
            line: token.line,
        };
        finder.follow(empty);
    }
    finder.paths
}

struct Finder<'a> {
    tokens: &'a [Token<'a>],
    at: usize,
    paths: Vec<PathUse>,
}

impl Finder<'_> {
    fn text(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    fn is_ident(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| token.kind == Kind::Ident)
    }

    /// Whether `::` starts here. In `x: ::y` the first two colons do not touch.
    fn is_separator(&self, index: usize) -> bool {
        self.text(index) == ":"
            && self.text(index + 1) == ":"
            && self.tokens[index].range.end == self.tokens[index + 1].range.start
    }

    /// Reads the rest of `path`, from a segment, a glob or an opening brace.
    fn follow(&mut self, mut path: PathUse) {
        let token = &self.tokens[self.at];
        self.at += 1;
        if token.text == "{" {
            while !matches!(self.text(self.at), "}" | "") {
                if self.is_ident(self.at) || matches!(self.text(self.at), "{" | "*") {
                    self.follow(path.clone());
                } else {
                    self.at += 1;
                }
            }
            self.at += 1;
            return;
        }
        if token.text != "self" || path.segments.is_empty() {
            path.segments.push(token.text.into());
        }
        let next = self.at + 2;
        if self.is_separator(self.at)
            && (self.is_ident(next) || matches!(self.text(next), "{" | "*"))
        {
            self.at = next;
            return self.follow(path);
        }
        if path.is_import && self.text(self.at) == "as" {
            path.alias = Some(self.text(self.at + 1).into());
            self.at += 2;
        }
        path.is_macro_call =
            self.text(self.at) == "!" && matches!(self.text(self.at + 1), "(" | "[" | "{");
        self.paths.push(PathUse { line: token.line, ..path });
    }
}
