//! TeX's commands, and its groups in braces.

use super::{lex, Lexer, FUNCTIONS};
use crate::format::expr::Comparison;
use crate::statement::token::Token;

/// Braces are read by recursion, which must not exhaust the stack.
const MOST_NESTING: usize = 20;
/// These only say how a formula looks.
const LAYOUT_COMMANDS: &str =
    "left right big Big bigl bigr Bigl Bigr bigg quad qquad displaystyle \
    textstyle limits nolimits rm it bf tt mathsf boldsymbol bm pmb mathcal underline thinspace forall";

impl<'a> Lexer<'a> {
    /// What is in the next braces, or else the next character.
    pub(super) fn group(&mut self) -> &'a str {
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

    pub(super) fn splice_in_brackets(&mut self, text: &str) {
        // A dagger only points to a footnote.
        if text.contains("dagger") && self.tokens.pop_if(|last| last.0.is('^')).is_some() {
            return;
        }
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

    pub(super) fn skip_limits_of_sum(&mut self) {
        self.at = self.text.len()
            - self.rest().trim_start().trim_start_matches("\\limits").trim_start().len();
        while self.rest().starts_with(['_', '^']) {
            self.at += 1;
            self.group();
        }
    }

    pub(super) fn command(&mut self) -> bool {
        if !self.rest().starts_with('\\') {
            return false;
        }
        self.at += 1;
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        match if name == "rm" && self.rest().starts_with('{') { "mathrm" } else { name } {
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
            greek @ ("alpha" | "beta" | "delta" | "lambda" | "theta" | "Delta") => self.var(greek),
            function if FUNCTIONS.contains(&function) => self.push(Token::Word(function.into())),
            // A sign that we do not know must not vanish from its formula.
            other if self.is_math && !LAYOUT_COMMANDS.split(' ').any(|own| own == other) => {
                self.push(Token::Sign('?'))
            }
            _ => {}
        }
        true
    }
}
