//! Splits text into tokens, whether its formulas are TeX or plain.
//!
//! `$1 \le a_i \le 2\,000$` and `1 ≤ a_i ≤ 2 000` give the same five tokens.

mod quotes;
mod tex;
mod words;

use super::page::PICTURE;
use super::signs;
use super::token::Token;
use crate::format::expr::Comparison;

/// What setters put between the thousands of a number.
const GAPS: [&str; 18] = [
    " \\ ",
    "\\,",
    "\\ ",
    "\\;",
    "\\:",
    "{,}",
    ",\\!",
    "{\\,}",
    ",\u{2009}",
    ", ",
    "$ $",
    ",",
    " ",
    "\u{2009}",
    "\u{a0}",
    "\u{202f}",
    "~",
    "'",
];
/// A text with one of these speaks of numbers with a fraction.
const FRACTIONS: [&str; 5] = ["real", "decimal", "float", "fraction", "precision"];
pub const FUNCTIONS: [&str; 8] = ["min", "max", "gcd", "lcm", "mod", "log", "and", "or"];

/// Words with formulas among them. Each token comes with where it ends.
pub fn prose(text: &str) -> Vec<(Token, usize)> {
    lex(text, false, 0)
}

/// All of `text` as one formula.
pub fn formula(text: &str) -> Vec<Token> {
    lex(text, true, 0).into_iter().map(|(token, _)| token).collect()
}

fn lex(text: &str, is_math: bool, depth: usize) -> Vec<(Token, usize)> {
    let mut lexer = Lexer { text, at: 0, is_math, depth, tokens: Vec::new() };
    lexer.run();
    lexer.tokens
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    is_math: bool,
    depth: usize,
    /// Each with where it ends.
    tokens: Vec<(Token, usize)>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn push(&mut self, token: Token) {
        // `1 ≤ a, b, ≤ 9` is a common slip.
        if let (Token::Compare(_), [.., (Token::Var(_), _), (Token::Sign(','), _)]) =
            (&token, &self.tokens[..])
        {
            self.tokens.pop();
        }
        self.tokens.push((token, self.at));
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c: char| !test(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn run(&mut self) {
        while let Some(c) = self.rest().chars().next() {
            if c.is_ascii_digit() {
                self.number();
            } else if c.is_ascii_alphabetic() {
                self.word();
            } else if !(self.quote(c) || self.spelled_sign() || self.command()) {
                self.at += c.len_utf8();
                self.other(c);
            }
        }
    }

    fn other(&mut self, c: char) {
        match c {
            '$' => {
                self.is_math = !self.is_math;
                if !self.is_math && self.rest().starts_with("'s") {
                    self.at += 2;
                }
            }
            '\n' => {
                // A dollar sign that was no formula's must not turn the whole page into one.
                self.is_math &= !self.rest().starts_with('\n');
                self.push(Token::Sign(c));
            }
            '{' if !self.is_math && self.tokens.last().is_none_or(|last| !last.0.is('^')) => {
                self.push(Token::Sign(c))
            }
            '{' => {
                self.at -= 1;
                let inner = self.group();
                if let Some(code) = inner.trim().strip_prefix("\\tt") {
                    self.push(Token::Quoted(code.trim().into()));
                } else if let Some(name) = inner.strip_prefix("\\rm ")
                    && name.chars().all(|c| c.is_ascii_alphabetic())
                {
                    self.var(name);
                } else {
                    self.splice_in_brackets(inner);
                }
            }
            '.' if self.rest().starts_with(char::is_alphanumeric) => {}
            '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => {
                let digit = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == c);
                let digits = [c].into_iter().chain(self.take_while(|c| digit(c).is_some()).chars());
                self.push(Token::Sign('^'));
                self.push(Token::Number(
                    digits
                        .filter_map(digit)
                        .take(9)
                        .fold(0, |number, digit| 10 * number + digit as i64),
                ));
            }
            // This is no division, but `and/or`.
            '/' if !self.is_math && matches!(self.tokens.last(), Some((Token::Word(_), _))) => {}
            'α' => self.var("alpha"),
            'β' => self.var("beta"),
            '?' if !self.is_math
                && self.rest().starts_with([' ', '\n'])
                && self.tokens.last().is_some_and(|last| matches!(last.0, Token::Word(_))) =>
            {
                self.push(Token::Sign('.'))
            }
            '，' => self.push(Token::Sign(',')),
            '+' | '/' | '^' | '[' | ']' | '}' | ',' | ':' | ';' | '.' => self.push(Token::Sign(c)),
            PICTURE => self.push(Token::Word("formula".into())),
            '!' | '%' | '&' if self.is_math => self.push(Token::Sign('?')),
            _ => {}
        }
    }

    fn number(&mut self) {
        let mut digits: String = self.take_while(|c| c.is_ascii_digit()).into();
        // `1,234` may be a list of two, but `998,244,353` is none.
        let is_group = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let start = &self.rest()[..self.rest().floor_char_boundary(",244,353 ".len())];
        let parts: Vec<&str> = start.splitn(3, ',').collect();
        let is_millions =
            matches!(parts[..], ["", a, b] if a.len() == 3 && is_group(a) && is_group(b));
        while let Some(gap) = GAPS.iter().find(|gap| self.rest().starts_with(*gap))
            && let rest = &self.rest()[gap.len()..]
            && let rest = if gap.len() > 1 && gap.is_ascii() { rest.trim_start() } else { rest }
            && rest.bytes().take_while(u8::is_ascii_digit).count() == 3
            && (rest.starts_with('0') || !self.rest().starts_with([',', ' ', '$']) || is_millions)
        {
            digits += &rest[..3];
            self.at = self.text.len() - rest.len() + 3;
        }
        // `100.000` is a hundred thousand, where no number has a fraction.
        while let Some(rest) = self.rest().strip_prefix(".000")
            && !rest.starts_with(|c: char| c.is_ascii_digit())
            && !digits.starts_with('0')
            && !FRACTIONS.iter().any(|word| self.text.contains(word))
        {
            digits += "000";
            self.at += ".000".len();
        }
        for mark in ['.', 'e'] {
            if self.rest().strip_prefix(mark).is_some_and(|rest| {
                rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
            }) {
                self.at += 1;
                digits += &format!("{mark}{}", self.take_while(|c| c == '-'));
                digits += self.take_while(|c| c.is_ascii_digit());
            }
        }
        let real: f64 = digits.parse().unwrap_or(f64::INFINITY);
        let is_whole = digits.contains('e') && real.fract() == 0.0 && real < 9e18;
        self.push(digits.parse().map_or(
            if is_whole { Token::Number(real as i64) } else { Token::Real(real) },
            Token::Number,
        ));
    }

    fn spelled_sign(&mut self) -> bool {
        let rest = self.rest();
        let Some((plain, len)) = signs::at_start_of(rest) else { return false };
        let is_spaced =
            self.text[..self.at].ends_with([' ', '\u{a0}']) && rest[len..].starts_with(' ');
        let is_before_prose = rest[len..].chars().skip(1).take(3).all(char::is_alphabetic);
        self.at += len;
        self.push(match Comparison::SIGNS.iter().find(|row| row.0 == plain) {
            Some(&(_, comparison)) => Token::Compare(comparison),
            None if plain == "-" && is_spaced && is_before_prose && !self.is_math => {
                Token::Sign('—')
            }
            None => Token::Sign(plain.chars().next().expect("no sign is empty")),
        });
        if plain == "∑" {
            self.skip_limits_of_sum();
        }
        true
    }
}
