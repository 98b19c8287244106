//! Words, ordinals such as `i-th`, and names with their subscripts.

use super::{Lexer, FUNCTIONS};
use crate::statement::token::{Token, Var};

const ABBREVIATIONS: [&str; 5] = ["i.e.", "i. e.", "i.\u{a0}e.", "e.g.", "e. g."];
/// The full stop after one of these ends no sentence.
const TITLES: [&str; 5] = ["Mr", "Mrs", "Ms", "Dr", "St"];
/// Setters often mistype these, and no other word is one slip away from any of them.
const MISTYPED: [&str; 9] = [
    "coincide",
    "consisting",
    "consists",
    "containing",
    "contains",
    "distinct",
    "guaranteed",
    "integers",
    "separated",
];

/// With a slip mended, as in `conatins`. The last letter must be right, as it tells `separates` from `separated`.
fn respelled(word: String) -> String {
    let is_meant = |right: &&str| {
        right.bytes().last() == word.bytes().last()
            && right.len().abs_diff(word.len()) <= 1
            && strsim::osa_distance(right, &word) == 1
    };
    MISTYPED.into_iter().find(is_meant).map_or(word, String::from)
}

impl Lexer<'_> {
    pub(super) fn word(&mut self) {
        let start = self.at;
        let mut word: String = self.take_while(|c| c.is_ascii_alphabetic()).into();
        let lower = word.to_lowercase();
        if let Some(ordinal) = self.ordinal_ending_in(&lower) {
            return self.push(Token::Word(ordinal.into()));
        }
        if let Some(short) = ABBREVIATIONS.iter().find(|&own| self.text[start..].starts_with(own)) {
            self.at = start + short.len();
            self.push(Token::Word(short.replace(|c: char| !c.is_alphabetic(), "")));
        } else if TITLES.contains(&&*word) && self.rest().starts_with('.') {
            self.at += 1;
            self.push(Token::Word(lower));
        } else if self.is_math && !FUNCTIONS.contains(&&*lower)
            || self.rest().starts_with(['_', 'ᵢ'])
            || (word.len() == 1 && lower != "a")
            || (lower == "a" && self.rest().starts_with(|c: char| c.is_ascii_digit() || c == '['))
        {
            self.var(&word);
        } else {
            // `doesn't` is `does not`, and `non-empty` one word.
            let is_negated = self.rest().starts_with("'t") || self.rest().starts_with("’t");
            if self.rest().starts_with(['\'', '’']) {
                self.take_while(|c| c == '\'' || c == '’' || c.is_ascii_alphabetic());
            }
            if lower == "non" && self.rest().starts_with(['-', ' ']) {
                self.at += 1;
                word += self.take_while(|c| c.is_ascii_alphabetic());
            } else if self
                .rest()
                .strip_prefix('-')
                .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            {
                self.at += 1;
            }
            if is_negated {
                self.push(Token::Word(match &*lower {
                    "can" => "can".into(),
                    "won" => "will".into(),
                    other => other.trim_end_matches('n').into(),
                }));
                word = "not".into();
            }
            self.push(Token::Word(if word == "A" { word } else { respelled(word.to_lowercase()) }));
        }
    }

    /// Takes back the `i-` of `i-th`, or the `(i+1)-` of `(i+1)-th`.
    fn ordinal_ending_in(&mut self, word: &str) -> Option<&'static str> {
        if word == "ith" || word == "jth" {
            return Some("ith");
        }
        if !["th", "st", "nd", "rd"].contains(&word) {
            return None;
        }
        while self
            .tokens
            .pop_if(|last| matches!(last.0, Token::Sign('-' | '^' | '\n' | '(')))
            .is_some()
        {}
        let start = if self.tokens.last().is_some_and(|last| last.0.is(')')) {
            self.tokens.iter().rposition(|token| token.0.is('(')).unwrap_or(0)
        } else if let [.., (Token::Var(_), _), (Token::Sign('+'), _), _] = self.tokens[..] {
            self.tokens.len() - 3
        } else {
            self.tokens.len().saturating_sub(1)
        };
        let place: Vec<Token> = self.tokens.drain(start..).map(|(token, _)| token).collect();
        // The `(n+2)-th line` is one line, and the `(i+2)-th line` is each of many.
        let is_running = place.len() == 1 && place[0].var().is_some()
            || place.iter().filter_map(Token::var).any(Var::is_running_letter);
        Some(if is_running || !self.rest().starts_with(" line ") {
            "ith"
        } else if place == [Token::Number(1)] {
            "first"
        } else {
            "next"
        })
    }

    fn index_in_brackets(&mut self) -> Option<String> {
        let rest = self.rest().strip_prefix('[')?;
        let (index, _) = rest[..rest.floor_char_boundary(8)].split_once(']')?;
        self.at += index.len() + "[]".len();
        Some(index.into())
    }

    pub(super) fn var(&mut self, base: &str) {
        let mut var = Var::plain(base);
        // In `r1_i`, the digit is a part of the name.
        if self.rest().trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('_') {
            var.base += self.take_while(|c| c.is_ascii_digit());
        }
        let primes =
            |lexer: &mut Self| if lexer.is_math { lexer.take_while(|c| c == '\'') } else { "" };
        var.base += primes(self);
        if self.is_math && self.rest().starts_with(" _") {
            self.at += 1;
        }
        if let Some(rest) = self.rest().strip_prefix('_') {
            self.at += 1;
            var.index = if self.is_math || rest.starts_with('{') {
                self.group()
            } else {
                self.take_while(|c| c.is_ascii_alphanumeric())
            }
            .into();
            // Old pages write `a_{i}_{j}`.
            if self.rest().starts_with("_{") {
                self.at += 1;
                var.index += &format!(",{}", self.group().trim_start_matches(','));
            }
        } else if self.rest().starts_with('ᵢ') {
            self.take_while(|c| c == 'ᵢ');
            var.index = "i".into();
        } else if let Some(index) = self.index_in_brackets() {
            var.index = index;
            if let Some(second) = self.index_in_brackets() {
                var.index += &format!(",{second}");
            }
        } else {
            var.index = self.take_while(|c| c.is_ascii_digit()).into();
        }
        var.base += primes(self);
        for noise in ["\\text", "\\mathrm", "\\mathit", "\\,", "\\ "] {
            var.index = var.index.replace(noise, "");
        }
        var.index = var
            .index
            .replace('−', "-")
            .replace("\\cdot", "*")
            .replace(['·', '⋅'], "*")
            .replace(|c: char| c.is_whitespace() || "{}$".contains(c), "");
        if !self.is_math && self.rest().starts_with("'s") {
            self.at += 2;
        }
        self.push(Token::Var(var));
    }
}
