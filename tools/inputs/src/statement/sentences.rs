//! Splits a page's tokens into sentences, and tells its names from its words.

use super::lexer::{self, FUNCTIONS};
use super::page::{CODE_END, CODE_START};
use super::token::{Sentence, Token, Var};
use std::collections::BTreeSet;

/// A longer sentence is cut, as reading one takes time by the square of its length.
const LONGEST_SENTENCE: usize = 300;
/// After one of these, an `a` is a name and no article.
const AFTER_A_NAME: &str =
    "and is are of or to in lines integers consisting which denotes must contains with";

pub fn of(text: &str) -> Vec<Sentence> {
    let mut tokens = lexer::prose(text);
    tell_names_from_words(&mut tokens);
    let (mut sentences, mut current, mut start, mut depth) =
        (Vec::new(), Vec::<Token>::new(), 0, 0usize);
    for (index, (token, end)) in tokens.iter().enumerate() {
        let ahead = &tokens[index + 1..];
        let is_paragraph_end = token.is('\n') && ahead.first().is_some_and(|next| next.0.is('\n'));
        let is_end = match token {
            Token::Sign('.') => depth == 0 || ahead.first().is_some_and(|next| next.0.is('\n')),
            Token::Sign('\n') => {
                is_paragraph_end
                    || (depth == 0 && line_ends_sentence(&current, ahead, &text[*end..]))
            }
            _ => current.len() >= LONGEST_SENTENCE,
        };
        depth = if token.is('(') { depth + 1 } else { depth.saturating_sub(token.is(')').into()) };
        if !token.is('\n') && !token.is('.') {
            current.push(token.clone());
        }
        if is_end || ahead.is_empty() {
            if !current.is_empty() {
                sentences.push(Sentence {
                    tokens: std::mem::take(&mut current),
                    text: readable(&text[start..*end]),
                });
            }
            (start, depth) = (*end, 0);
        }
    }
    sentences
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
    let mut text = source.replace(['$', CODE_START, CODE_END], "").replace("\\,", "");
    for (command, sign) in [
        ("\\left", ""),
        ("\\right", ""),
        ("\\leq", "≤"),
        ("\\le", "≤"),
        ("\\geq", "≥"),
        ("\\ge", "≥"),
        ("\\neq", "≠"),
        ("\\ne", "≠"),
        ("\\ldots", "…"),
        ("\\dots", "…"),
        ("\\cdot", "·"),
    ] {
        text = text.replace(command, sign);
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
