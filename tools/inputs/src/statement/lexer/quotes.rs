//! Text in quotes or in typewriter type, which stands for letters of the input.

use super::Lexer;
use crate::statement::page::{CODE_END, CODE_START};
use crate::statement::token::Token;

/// Longer text in quotes is prose.
const LONGEST_QUOTE: usize = 80;

impl Lexer<'_> {
    /// Code may have quotes of its own inside, as in `\texttt{'D'}`.
    pub(super) fn push_quoted(&mut self, text: &str) {
        let within = |mark: char| {
            text.strip_prefix(mark)?
                .strip_suffix(mark)
                .filter(|own| !own.is_empty() && !own.contains(mark))
        };
        self.push(Token::Quoted(within('\'').or(within('"')).unwrap_or(text).into()));
    }

    pub(super) fn quote(&mut self, open: char) -> bool {
        let closers: &[char] = match open {
            CODE_START => &[CODE_END],
            '"' | '“' | '«' => &['"', '”', '»'],
            '\'' | '‘' | '`'
                if !self.text[..self.at].ends_with(|c: char| c.is_alphanumeric() || c == '$') =>
            {
                &['\'', '’']
            }
            _ => return false,
        };
        let inside = &self.rest()[open.len_utf8()..];
        // The first character may be a quote itself.
        let mut ends = inside
            .char_indices()
            .skip(1)
            .take(LONGEST_QUOTE)
            .take_while(|&(_, c)| c != '\n' || open == '"');
        let Some((len, close)) = ends.find(|(_, c)| closers.contains(c)) else { return false };
        let quoted = inside[..len].replace([CODE_START, CODE_END, '$'], " ");
        let quoted =
            ["\\texttt", "\\mathtt", "\\text", "\\tt"].iter().fold(quoted, |text, command| {
                match text.trim().strip_prefix(command) {
                    Some(group) => {
                        group.trim().trim_start_matches('{').trim_end_matches('}').into()
                    }
                    None => text,
                }
            });
        self.at += open.len_utf8() + len + close.len_utf8();
        if open == CODE_START && self.rest().starts_with("'s") {
            self.at += 2;
        }
        self.push_quoted(quoted.trim().trim_start_matches('\\'));
        true
    }
}
