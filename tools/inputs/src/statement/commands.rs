//! Finds the forms of commands, such as "1 l r x" or `ADD v`, anywhere in a statement.

use super::lexer;
use super::outline::{Command, Slot};
use super::token::{has, Sentence, Token};

const MOST_COMMANDS: usize = 8;

pub fn find(sentences: &[Sentence]) -> Vec<Command> {
    let mut commands: Vec<Command> = Vec::new();
    for (sentence, Sentence { tokens, .. }) in sentences.iter().enumerate() {
        let is_about_forms = has(tokens, "format/form/formats/forms/type/types/query/queries");
        for at in (0..tokens.len()).filter(|&at| {
            at == 0
                || matches!(tokens[at], Token::Quoted(_))
                || is_about_forms && tokens[at - 1].var().is_none()
        }) {
            let Some((word, names)) = form_at(tokens, at) else { continue };
            let slot = |name: &Token| Slot {
                var: name.var().cloned(),
                sentence,
                command: Some(word.clone()),
                ..Slot::default()
            };
            let command = Command { slots: names.iter().map(slot).collect(), word, sentence };
            match commands.iter_mut().find(|known| known.word == command.word) {
                Some(known) if known.slots.len() < command.slots.len() => *known = command,
                Some(_) => {}
                None => commands.push(command),
            }
        }
    }
    if commands.iter().filter(|command| !command.slots.is_empty()).count() < 2
        && let described @ [_, _, ..] = &in_words(sentences)[..]
    {
        return described.into();
    }
    let has_names = commands.iter().any(|command| !command.slots.is_empty());
    if commands.len() > 2 * MOST_COMMANDS || !has_names {
        commands.clear();
    }
    commands
}

/// A word or a small number, and names with only blanks between them.
fn form_at(tokens: &[Token], at: usize) -> Option<(String, Vec<Token>)> {
    let (word, mut names): (String, Vec<Token>) = match &tokens[at] {
        Token::Number(number @ 0..=9) => (number.to_string(), Vec::new()),
        Token::Quoted(text) => {
            let text = text.replace("\\ ", " ").replace("\\;", " ").replace('~', " ");
            let (word, rest) = text.split_once([' ', '\u{a0}']).unwrap_or((&text, ""));
            (
                word.into(),
                lexer::formula(rest).into_iter().filter(|token| !token.is('\n')).collect(),
            )
        }
        Token::Sign(sign @ ('+' | '-')) if at == 0 => (sign.to_string(), Vec::new()),
        _ => return None,
    };
    let following = tokens[at + 1..].iter().take_while(|token| token.var().is_some());
    let end = at + 1 + following.clone().count();
    names.extend(following.cloned());
    let is_in_formula = matches!(
        tokens.get(end),
        Some(Token::Compare(_) | Token::Sign('+' | '*' | '/' | '^' | '…'))
    ) || (at > 0
        && matches!(tokens[at - 1], Token::Compare(_) | Token::Sign('-' | '+' | '*' | '^')));
    let is_bare = names.is_empty()
        && !(matches!(tokens[at], Token::Quoted(_))
            || at == 0 && matches!(tokens.get(1), None | Some(Token::Sign('—' | ':'))));
    let is_word =
        (1..=12).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_graphic());
    if is_in_formula
        || is_bare
        || !is_word
        || !names.iter().all(|name| name.var().is_some_and(|var| var.base.len() <= 5))
    {
        return None;
    }
    Some((word, names))
}

/// From "If t = 1, three more integers l, r and x follow. Otherwise there are two integers l and r".
fn in_words(sentences: &[Sentence]) -> Vec<Command> {
    let mut commands: Vec<Command> = Vec::new();
    for (sentence, Sentence { tokens, .. }) in sentences.iter().enumerate() {
        let number = match tokens[..] {
            [ref first, Token::Var(_) | Token::Word(_), Token::Compare(_), Token::Number(number), ..]
                if first.is_any("if") =>
            {
                number
            }
            [ref first, ..] if first.is_any("otherwise") && commands.len() == 1 => {
                if commands[0].word == "1" {
                    2
                } else {
                    1
                }
            }
            _ => continue,
        };
        let Some(noun) =
            tokens.iter().position(|token| token.is_any("integer integers number numbers"))
        else {
            continue;
        };
        let from_first_name = tokens[noun..].iter().skip_while(|token| token.var().is_none());
        let names = from_first_name
            .take_while(|token| token.var().is_some() || token.is(',') || token.is_any("and"))
            .filter_map(Token::var);
        let word = number.to_string();
        let slots = names
            .map(|var| Slot {
                var: Some(var.clone()),
                sentence,
                command: Some(word.clone()),
                ..Slot::default()
            })
            .collect();
        if commands.iter().all(|known| known.word != word) {
            commands.push(Command { word, slots, sentence });
        }
    }
    commands
}
