//! Finds the forms of commands, such as "1 l r x" or `ADD v`, anywhere in a statement.

use super::formula::Term;
use super::grammar::{Node, Sense};
use super::lexer;
use super::outline::{Command, Entry, Outline, Slot};
use super::prose::slots_of;
use super::sentences::{Section, Sentence};
use super::token::{has, Token, Var};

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
            let Some((word, names, _)) = form_at(tokens, at) else { continue };
            let command = command(word, names, sentence);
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

/// From the constraints "If T_i = 1, then X_i ≤ N" and "If T_i = 2, then …", where T_i starts each row.
pub fn by_conditions(outline: &Outline, sentences: &[Sentence]) -> Vec<Command> {
    let rows = outline.entries.iter().rposition(|entry| matches!(entry, Entry::Open(_)));
    let name_of = |entry: &Entry| match entry {
        Entry::Slot(slot) => slot.var.clone(),
        _ => None,
    };
    let row: Vec<Var> =
        rows.map_or(Vec::new(), |at| outline.entries[at + 1..].iter().map_while(name_of).collect());
    let Some((kind, names)) = row.split_first() else { return Vec::new() };
    let mut commands: Vec<Command> = Vec::new();
    for (index, sentence) in sentences.iter().enumerate() {
        let condition = sentence.meaning.part(Sense::If).and_then(|own| own.part(Sense::Condition));
        if let Some([only]) = condition.map(|own| &own.parts[..])
            && let Sense::Chain(chain) = &only.sense
            && let ([Term::Var(var)], [Term::Number(number)]) =
                (&chain.groups[0][..], &chain.groups[1][..])
            && sentence.section == Section::Constraints
            && chain.is_equation()
            && var.base == kind.base
            && commands.iter().all(|known| known.word != number.to_string())
        {
            commands.push(command(number.to_string(), names.into(), index));
        }
    }
    commands
}

fn command(word: String, names: Vec<Var>, sentence: usize) -> Command {
    let slot = |name: Var| Slot {
        var: Some(name),
        sentence,
        command: Some(word.clone()),
        ..Slot::default()
    };
    Command { slots: names.into_iter().map(slot).collect(), word, sentence }
}

/// A word or a small number, and names with only blanks between them, with where they end.
pub fn form_at(tokens: &[Token], at: usize) -> Option<(String, Vec<Var>, usize)> {
    let (word, mut names): (String, Vec<Token>) = match tokens.get(at)? {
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
    Some((word, names.iter().filter_map(Token::var).cloned().collect(), end))
}

/// From "If t = 1, three more integers l, r and x follow. Otherwise there are two integers l and r".
fn in_words(sentences: &[Sentence]) -> Vec<Command> {
    let mut commands: Vec<Command> = Vec::new();
    for (sentence, Sentence { meaning, .. }) in sentences.iter().enumerate() {
        for node in meaning.parts.iter().filter(|node| node.sense == Sense::If) {
            let is_first_taken = commands.first().is_some_and(|first| first.word == "1");
            let number = node
                .part(Sense::Condition)
                .and_then(type_in)
                .unwrap_or(1 + i64::from(is_first_taken));
            let values = node.parts.iter().filter(|part| part.sense == Sense::Value);
            let names: Vec<Var> =
                values.flat_map(|own| slots_of(own)).filter_map(|slot| slot.var).collect();
            if !names.is_empty() && commands.iter().all(|known| known.word != number.to_string()) {
                commands.push(command(number.to_string(), names, sentence));
            }
        }
    }
    commands
}

fn type_in(condition: &Node) -> Option<i64> {
    condition.all().iter().find_map(|node| match &node.sense {
        Sense::Chain(chain) if let Term::Number(number) = chain.groups[1][0] => Some(number),
        Sense::Term(Term::Number(number)) => Some(*number),
        _ => None,
    })
}
