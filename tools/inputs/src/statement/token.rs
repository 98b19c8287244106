//! The words, names, numbers and signs of a statement.

use crate::format::expr::Comparison;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// In lower case.
    Word(String),
    Var(Var),
    Number(i64),
    /// A number with a fraction, or beyond 64 bits.
    Real(f64),
    Compare(Comparison),
    /// `+ - * / ^ ( ) [ ] { } | , : ; .`, and `—`, `…`, `∑`, `∈` and a line end.
    Sign(char),
    /// Text in quotes or in typewriter type.
    Quoted(String),
}

/// A name in a formula, such as `a` with the index `i+1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Var {
    pub base: String,
    pub index: String,
}

impl Var {
    pub fn plain(name: &str) -> Var {
        Var { base: name.into(), index: String::new() }
    }

    /// Without the letters that run over rows: `x1` for `x_{i,1}`, and `a` for `a_{i+1}`.
    pub fn name(&self) -> String {
        let parts = self.index.split(',').filter(|part| !is_running(part));
        let kept = parts.map(|part| {
            if part.contains(|c: char| c.is_ascii_digit()) {
                part.trim_matches(['i', 'j'])
            } else {
                part
            }
        });
        let name: String = [&*self.base].into_iter().chain(kept).collect();
        name.replace('\'', "p").chars().filter(|&c| c.is_ascii_alphanumeric() || c == '_').collect()
    }

    pub fn is_running_letter(&self) -> bool {
        self.index.is_empty() && ["i", "j"].contains(&&*self.base)
    }
}

fn is_running(index: &str) -> bool {
    let letters = index.split(['+', '-']).next().unwrap_or("");
    !letters.is_empty() && letters.chars().all(|c| c == 'i' || c == 'j')
}

impl Token {
    /// Whether it is one of some words, which blanks part.
    pub fn is_any(&self, words: &str) -> bool {
        matches!(self, Token::Word(own) if words.split(' ').any(|word| word == own))
    }

    pub fn is(&self, sign: char) -> bool {
        *self == Token::Sign(sign)
    }

    pub fn var(&self) -> Option<&Var> {
        if let Token::Var(var) = self {
            Some(var)
        } else {
            None
        }
    }
}

/// Whether the tokens have one of some phrases. `|` parts the phrases, and `/` the choices for one
/// word: `at most|no/not more than`.
pub fn has(tokens: &[Token], phrases: &str) -> bool {
    let is_one_of = |token: &Token, choices: &str| matches!(token, Token::Word(own) if choices.split('/').any(|word| word == own));
    phrases.split('|').any(|phrase| {
        let words: Vec<&str> = phrase.split_whitespace().collect();
        tokens.windows(words.len()).any(|own| own.iter().zip(&words).all(|(a, b)| is_one_of(a, b)))
    })
}
