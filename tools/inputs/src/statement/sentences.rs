//! Splits a page's tokens into sentences, and tells its names from its words.

use super::formula::Chain;
use super::grammar::{self, Node, Sense};
use super::lexer::{self, FUNCTIONS};
use super::page::{CODE_END, CODE_START};
use super::signs;
use super::token::{has, Token, Var};
use std::collections::BTreeSet;
use std::ops::Range;

/// A longer sentence is cut, as reading one takes time by the square of its length.
const LONGEST_SENTENCE: usize = 300;
/// So is a longer row of bare names, any part of which may be a list.
const MOST_BARE_NAMES: usize = 40;
/// After one of these, an `a` is a name and no article.
const AFTER_A_NAME: &str =
    "and is are of or to in lines integers consisting which denotes must contains with does has \
    can may will equals consists";
/// A quote leaves these commands out, and keeps their text.
const FONTS: [&str; 7] = ["text", "texttt", "textbf", "textit", "emph", "mathtt", "mathrm"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Input,
    Constraints,
    Story,
    Output,
}

pub struct Sentence {
    pub section: Section,
    pub tokens: Vec<Token>,
    pub meaning: Node,
    /// Whether it is an item of a list that says what is wanted, as after "An array is good if:".
    pub is_supposed: bool,
    /// As the page has it, with where each token ends.
    source: String,
    ends: Vec<usize>,
}

impl Sentence {
    pub fn new(section: Section, tokens: Vec<(Token, usize)>, source: &str) -> Sentence {
        let (tokens, ends): (Vec<Token>, Vec<usize>) = tokens.into_iter().unzip();
        let category = match section {
            Section::Input => "SENTENCE",
            Section::Constraints => "LIMITS",
            Section::Story => "STORY",
            Section::Output => "OUTPUT",
        };
        Sentence {
            section,
            meaning: grammar::parse(category, &tokens),
            is_supposed: false,
            tokens,
            source: source.into(),
            ends,
        }
    }

    pub fn moved_to(&self, section: Section) -> Sentence {
        Sentence::new(
            section,
            self.tokens.iter().cloned().zip(self.ends.clone()).collect(),
            &self.source,
        )
    }

    pub fn text(&self) -> String {
        readable(&self.source)
    }

    pub fn chains(&self) -> impl Iterator<Item = &Chain> {
        self.meaning.all().into_iter().filter_map(|node| match &node.sense {
            Sense::Chain(chain) => Some(chain),
            _ => None,
        })
    }

    /// Whether the name runs over places, as `k` does beside `a_{k+1}`.
    pub fn has_as_a_subscript(&self, var: &Var) -> bool {
        let mut all = self.tokens.iter().filter_map(Token::var);
        var.is_running_letter()
            || all.any(|other| other.index.split([',', '+', '-']).any(|own| own == var.base))
    }

    /// Whether one clause ends and another starts among these tokens.
    pub fn has_a_break(&self, between: Range<usize>) -> bool {
        let is_break =
            |own: &Token| own.is_any("and ie") || matches!(own, Token::Sign(';' | '(' | ')' | '—'));
        let restates =
            |own: &[Token]| own[0].is_any("that") && own[1].is_any("is") && own[2].is(',');
        let tokens = &self.tokens[between];
        tokens.iter().any(is_break) || tokens.windows(3).any(restates)
    }

    /// The words that only say again what has ended here, as those after "that is" do.
    pub fn restatement_after(&self, end: usize) -> Range<usize> {
        let said_again = grammar::parse("RESTATEMENT", &self.tokens[end..]);
        end..end + said_again.parts.first().map_or(0, |own| own.span.end)
    }

    /// Each of the spans with all of its clause, which reaches to a break beside something that was understood.
    pub fn quote(&self, spans: &[Range<usize>]) -> Vec<String> {
        let whole = self.meaning.part(Sense::Promise).unwrap_or(&self.meaning);
        let is_understood =
            |node: &&std::rc::Rc<Node>| node.sense != Sense::Gloss && !spans.contains(&node.span);
        let understood = || whole.parts.iter().filter(is_understood).map(|node| node.span.clone());
        let is_break = |&at: &usize| self.has_a_break(at..at + 1);
        let clause = |span: &Range<usize>| {
            let is_free = |at: &usize| {
                is_break(at)
                    && !whole
                        .parts
                        .iter()
                        .any(|own| own.sense != Sense::Gloss && own.span.contains(at))
            };
            let start = understood().rev().find_map(|own| (own.end..span.start).find(is_free));
            let end = understood().find_map(|own| (span.end..own.start).rfind(is_free));
            let from = start.map_or(0, |at| self.ends[at]);
            let text =
                readable(&self.source[from..end.map_or(self.source.len(), |at| self.ends[at - 1])]);
            let text = text.trim_start_matches([',', '.', '—', ' ']).trim_end_matches(',');
            let is_unclosed = text.matches(')').count() > text.matches('(').count();
            if is_unclosed { text.trim_end_matches([')', '.']) } else { text }.to_string()
        };
        spans.iter().map(clause).collect()
    }
}

pub fn of(text: &str, section: Section) -> Vec<Sentence> {
    let mut tokens = lexer::prose(text);
    tell_names_from_words(&mut tokens);
    let (mut sentences, mut current, mut start, mut depth) =
        (Vec::new(), Vec::<Token>::new(), 0, 0usize);
    let mut ends: Vec<usize> = Vec::new();
    for (index, (token, end)) in tokens.iter().enumerate() {
        let ahead = &tokens[index + 1..];
        let is_paragraph_end = token.is('\n') && ahead.first().is_some_and(|next| next.0.is('\n'));
        let is_end = match token {
            Token::Sign('.') => depth == 0 || ahead.first().is_some_and(|next| next.0.is('\n')),
            Token::Sign('\n') => {
                is_paragraph_end
                    || (depth == 0 && line_ends_sentence(&current, ahead, &text[*end..]))
            }
            _ => is_too_long(&current),
        };
        depth = if token.is('(') { depth + 1 } else { depth.saturating_sub(token.is(')').into()) };
        if !token.is('\n') && !token.is('.') {
            current.push(token.clone());
            ends.push(end - start);
        }
        if is_end || ahead.is_empty() {
            if !current.is_empty() {
                let tokens = current.drain(..).zip(ends.drain(..)).collect();
                sentences.push(Sentence::new(section, tokens, &text[start..*end]));
            }
            (start, depth) = (*end, 0);
        }
    }
    mark_what_is_supposed(&mut sentences);
    sentences
}

fn is_too_long(sentence: &[Token]) -> bool {
    let is_bare = |token: &&Token| matches!(token, Token::Var(_) | Token::Sign(',' | '…'));
    sentence.len() >= LONGEST_SENTENCE
        || sentence.iter().rev().take_while(is_bare).count() >= MOST_BARE_NAMES
}

/// A list goes on for as long as its items end in a comma or a semicolon.
fn mark_what_is_supposed(sentences: &mut [Sentence]) {
    for at in 1..sentences.len() {
        let Sentence { tokens, is_supposed, .. } = &sentences[at - 1];
        let ends_in = |sign: char| tokens.last().is_some_and(|last| last.is(sign));
        let asks = has(tokens, "if/such/that/conditions/satisfy/satisfies")
            && !has(tokens, "guaranteed/known/assume/given/constraints");
        sentences[at].is_supposed =
            (ends_in(':') && asks) || ((ends_in(';') || ends_in(',')) && *is_supposed);
    }
}

/// Lines are often broken within a sentence. But a list of limits has no full stops.
fn line_ends_sentence(current: &[Token], ahead: &[(Token, usize)], rest: &str) -> bool {
    let is_compare = |token: &Token| matches!(token, Token::Compare(_));
    let next_line = || ahead.iter().map(|next| &next.0).take_while(|token| !token.is('\n'));
    let starts_with_capital = matches!(ahead.first(), Some((Token::Word(_), _)))
        && rest.trim_start().starts_with(char::is_uppercase);
    let is_complete = current.last().is_some_and(|last| {
        !matches!(last, Token::Compare(_) | Token::Sign(',' | '-' | '+' | '*'))
            && !last.is_any("and that")
    });
    let starts_formula = matches!(
        ahead.first(),
        Some((Token::Number(_) | Token::Var(_) | Token::Sign('-' | '|'), _))
    );
    let mut next_formula = next_line().take_while(|token| !matches!(token, Token::Word(_)));
    let is_listed = starts_formula
        && (current.iter().any(is_compare) && !current.contains(&Token::Sign('('))
            || next_formula.any(is_compare)
            || next_line().take(6).any(is_compare));
    is_complete && (starts_with_capital || is_listed || current.last() == Some(&Token::Sign(':')))
}

fn readable(source: &str) -> String {
    let source = source.replace(['$', CODE_START, CODE_END], "").replace("\\,", "");
    let mut parts = source.split('\\');
    let mut text = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (name, rest) =
            part.split_at(part.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(part.len()));
        let command = format!("\\{name}");
        let group = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        match (name, group) {
            ("begin" | "end", Some((_, after))) => text += after,
            (_, Some((inside, after))) if FONTS.contains(&name) => text.extend([inside, after]),
            ("left" | "right" | "item" | "displaystyle" | "limits", _) => text += rest,
            _ => text.extend([signs::drawn(&command).unwrap_or(&command), rest]),
        }
    }
    text.split_whitespace().collect::<Vec<&str>>().join(" ")
}

/// Outside TeX, a word is a name if it is ever compared, and an `a` unless it is an article.
fn tell_names_from_words(tokens: &mut [(Token, usize)]) {
    let is_compare = |at: usize| matches!(tokens.get(at), Some((Token::Compare(_), _)));
    let is_compared = |at: usize| {
        let is_listed = |at: usize| tokens.get(at).is_some_and(|token| token.0.is(','));
        is_compare(at + 1) && (is_compare(at.wrapping_sub(1)) || is_listed(at.wrapping_sub(1)))
            || is_compare(at.wrapping_sub(1)) && is_listed(at + 1)
    };
    let compared: BTreeSet<String> = (0..tokens.len())
        .filter_map(|at| match &tokens[at].0 {
            Token::Word(word)
                if word.len() > 1
                    && is_compared(at)
                    && (word == "mod" || !FUNCTIONS.contains(&&**word)) =>
            {
                Some(word.clone())
            }
            _ => None,
        })
        .collect();
    for at in 0..tokens.len() {
        let next = tokens[at + 1..].iter().map(|next| &next.0).find(|next| !next.is('\n'));
        let is_before_noun = matches!(
            next,
            Some(Token::Word(_) | Token::Number(_) | Token::Quoted(_) | Token::Var(_))
        ) && !next.is_some_and(|next| next.is_any(AFTER_A_NAME));
        let follows_sign = at > 0 && matches!(tokens[at - 1].0, Token::Compare(_));
        match &tokens[at].0 {
            Token::Word(word)
                if word.eq_ignore_ascii_case("a") && is_before_noun && !follows_sign =>
            {
                tokens[at].0 = Token::Word("a".into())
            }
            Token::Word(word) if word.eq_ignore_ascii_case("a") || compared.contains(word) => {
                tokens[at].0 = Token::Var(Var::plain(word))
            }
            _ => {}
        }
    }
}
