//! Splits text into tokens, whether its formulas are TeX or plain.
//!
//! `$1 \le a_i \le 2\,000$` and `1 ≤ a_i ≤ 2 000` give the same five tokens.

use super::page::{CODE_END, CODE_START, PICTURE};
use super::signs;
use super::token::{Token, Var};
use crate::format::expr::Comparison;

/// Longer text in quotes is prose.
const LONGEST_QUOTE: usize = 80;
/// Braces are read by recursion, which must not exhaust the stack.
const MOST_NESTING: usize = 20;

/// What setters put between the thousands of a number.
const GAPS: [&str; 15] = [
    " \\ ", "\\,", "\\ ", "\\;", "\\:", "{,}", ",\\!", "{\\,}", ",", " ", "\u{2009}", "\u{a0}",
    "\u{202f}", "~", "'",
];
const ABBREVIATIONS: [&str; 5] = ["i.e.", "i. e.", "i.\u{a0}e.", "e.g.", "e. g."];
/// These only say how a formula looks.
const LAYOUT_COMMANDS: &str =
    "left right big Big bigl bigr Bigl Bigr bigg quad qquad displaystyle \
    textstyle limits nolimits rm it bf tt mathsf boldsymbol bm mathcal underline thinspace forall";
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
            && (rest.starts_with('0') || !self.rest().starts_with([',', ' ']) || is_millions)
        {
            digits += &rest[..3];
            self.at = self.text.len() - rest.len() + 3;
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

    fn word(&mut self) {
        let start = self.at;
        let mut word: String = self.take_while(|c| c.is_ascii_alphabetic()).into();
        let lower = word.to_lowercase();
        if let Some(ordinal) = self.ordinal_ending_in(&lower) {
            return self.push(Token::Word(ordinal.into()));
        }
        if let Some(short) = ABBREVIATIONS.iter().find(|&own| self.text[start..].starts_with(own)) {
            self.at = start + short.len();
            self.push(Token::Word(short.replace(|c: char| !c.is_alphabetic(), "")));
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
                self.push(Token::Word(if lower == "can" {
                    lower
                } else {
                    lower.trim_end_matches('n').into()
                }));
                word = "not".into();
            }
            self.push(Token::Word(if word == "A" { word } else { word.to_lowercase() }));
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

    fn var(&mut self, base: &str) {
        let mut var = Var::plain(base);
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
        } else if self.rest().starts_with('ᵢ') {
            self.take_while(|c| c == 'ᵢ');
            var.index = "i".into();
        } else if let Some((index, _)) = self
            .rest()
            .strip_prefix('[')
            .and_then(|rest| rest.get(..rest.len().min(8))?.split_once(']'))
        {
            self.at += index.len() + 2;
            var.index = index.into();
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

    /// What is in the next braces, or else the next character.
    fn group(&mut self) -> &'a str {
        self.take_while(|c| c == ' ');
        let (rest, mut depth) = (self.rest(), 0);
        let closes = |&(_, c): &(usize, char)| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth <= 0 || c == '\n'
        };
        let Some((end, last)) = rest.char_indices().find(closes) else {
            self.at = self.text.len();
            return "";
        };
        self.at += end + last.len_utf8();
        if end == 0 {
            &rest[..last.len_utf8()]
        } else {
            &rest[1..end]
        }
    }

    fn splice(&mut self, text: &str, is_math: bool) {
        if self.depth < MOST_NESTING {
            for (token, _) in lex(text, is_math, self.depth + 1) {
                self.push(token);
            }
        }
    }

    fn splice_in_brackets(&mut self, text: &str) {
        if self.tokens.last().is_some_and(|last| last.0.is('^')) && text.contains("th") {
            self.tokens.truncate(self.tokens.len().saturating_sub(2));
            return self.push(Token::Word("ith".into()));
        }
        let is_operand = self
            .tokens
            .last()
            .is_some_and(|last| last.0.is('^') || last.0.is('/') || last.0.is('('));
        self.splice(&if is_operand { format!("({text})") } else { text.into() }, true);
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

    fn skip_limits_of_sum(&mut self) {
        self.at = self.text.len()
            - self.rest().trim_start().trim_start_matches("\\limits").trim_start().len();
        while self.rest().starts_with(['_', '^']) {
            self.at += 1;
            self.group();
        }
    }

    fn command(&mut self) -> bool {
        if !self.rest().starts_with('\\') {
            return false;
        }
        self.at += 1;
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" => self.at += self.rest().chars().next().map_or(0, char::len_utf8),
            "frac" | "dfrac" | "tfrac" => {
                let fraction = format!("(({})/({}))", self.group(), self.group());
                self.splice(&fraction, true);
            }
            "texttt" | "mathtt" | "t" => {
                let code = self.group().replace('\\', "");
                self.push_quoted(&code);
            }
            "text" | "textrm" | "mathrm" | "mathit" | "textit" | "operatorname" | "mathbf"
            | "textbf" | "emph" | "mbox" => {
                let inner = self.group();
                if self.tokens.last().is_some_and(|last| last.0.is('^')) && inner == "th" {
                    self.splice_in_brackets(inner);
                } else if self.is_math
                    && inner.chars().all(|c| c.is_ascii_alphabetic())
                    && !FUNCTIONS.contains(&inner)
                    && !inner.is_empty()
                {
                    self.var(inner);
                } else {
                    self.splice(inner, false);
                }
            }
            "color" | "begin" | "end" | "hspace" | "vspace" | "label" | "includegraphics" => {
                self.group();
            }
            "not" if self.rest().trim_start().starts_with('=') => {
                self.take_while(|c| c == ' ' || c == '=');
                self.push(Token::Compare(Comparison::Unequal));
            }
            "implies" | "Rightarrow" | "Longrightarrow" => self.push(Token::Word("implies".into())),
            "land" | "wedge" => self.push(Token::Word("and".into())),
            "lor" | "vee" => self.push(Token::Word("or".into())),
            "ell" => self.var("l"),
            greek @ ("alpha" | "beta" | "delta" | "lambda" | "Delta") => self.var(greek),
            function if FUNCTIONS.contains(&function) => self.push(Token::Word(function.into())),
            // A sign that we do not know must not vanish from its formula.
            other if self.is_math && !LAYOUT_COMMANDS.split(' ').any(|own| own == other) => {
                self.push(Token::Sign('?'))
            }
            _ => {}
        }
        true
    }

    /// Code may have quotes of its own inside, as in `\texttt{'D'}`.
    fn push_quoted(&mut self, text: &str) {
        let within = |mark: char| {
            text.strip_prefix(mark)?
                .strip_suffix(mark)
                .filter(|own| !own.is_empty() && !own.contains(mark))
        };
        self.push(Token::Quoted(within('\'').or(within('"')).unwrap_or(text).into()));
    }

    fn quote(&mut self, open: char) -> bool {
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
        self.push_quoted(quoted.trim().trim_start_matches('\\'));
        true
    }
}
