//! The letters, words or values that a field may have, and those that it must have.
//!
//! "lowercase Latin letters and `?`" is `a-z?`, and "either 0 or 1" is `0..1`.

use super::formulas::union;
use super::properties::all;
use super::subjects::Subject;
use super::Reader;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId};
use crate::format::rules::{has::Has, once::Once, some::AtLeastOne};
use crate::format::{Format, Kind, Rule, Value};
use crate::statement::binder::Understood;
use crate::statement::formula::Term;
use crate::statement::grammar::{Node, Sense};
use crate::statement::outline::Form;
use std::collections::BTreeSet;

/// What a member spells, with a range such as `a`–`z` filled in.
pub fn spelled(member: &Node) -> Vec<String> {
    let own = |node: &&Node| match &node.sense {
        Sense::Quote(text) => Some(text.clone()),
        Sense::Term(Term::Number(number)) => Some(number.to_string()),
        Sense::Term(Term::Var(var)) => Some(format!("{}{}", var.base, var.index)),
        _ => None,
    };
    let texts: Vec<String> = member.all().iter().filter_map(own).collect();
    match &texts[..] {
        [first, last] if first.len() == 1 && last.len() == 1 => (first.as_bytes()[0]
            ..=last.as_bytes()[0])
            .map(|letter| char::from(letter).into())
            .collect(),
        [range]
            if let &[first, b'-', last] = range.as_bytes()
                && first < last =>
        {
            (first..=last).map(|letter| char::from(letter).into()).collect()
        }
        [_, _] => vec![texts.join(" to ")],
        _ => texts,
    }
}

/// Letters that are named one by one win over their class, as in "the capital letters L and R".
fn united(classes: &[Vec<String>], named: &[String]) -> Vec<String> {
    let is_spelled_out =
        |class: &&Vec<String>| class.iter().filter(|own| named.contains(own)).count() > 1;
    let mut members: Vec<String> = Vec::new();
    for member in classes.iter().filter(|class| !is_spelled_out(class)).flatten().chain(named) {
        if !members.contains(member) {
            members.push(member.clone());
        }
    }
    members
}

fn class_of(node: &Node) -> Option<Vec<String>> {
    match &node.sense {
        Sense::Class(class) => {
            Some(class.iter().map(|&letter| char::from(letter).into()).collect())
        }
        Sense::Digit => Some((0..10).map(|digit: u8| digit.to_string()).collect()),
        _ => None,
    }
}

fn numbers(id: FieldId, members: &[String]) -> Understood {
    let range = |text: &String| text.parse().ok().map(|number| (number, Expr::Number(number)));
    union(id, members.iter().map(range).collect::<Option<_>>()?)
}

impl Reader<'_> {
    pub(super) fn among(&mut self, subject: &Subject, node: &Node) -> Understood {
        let classes: Vec<Vec<String>> = node.all().into_iter().filter_map(class_of).collect();
        let named =
            node.parts.iter().filter(|own| own.sense == Sense::Member).flat_map(|own| spelled(own));
        let members = united(&classes, &named.collect::<Vec<String>>());
        let are_letters = members.iter().all(|own| own.len() == 1);
        // In "k is n or m", those are no letters.
        let is_a_field = |own: &&Node| matches!(&own.sense, Sense::Term(Term::Var(var)) if !self.binder.fields_of(var).is_empty());
        if members.len() < 3 && !node.has(Sense::Letter) && node.all().iter().any(is_a_field) {
            return None;
        }
        // "T is 1 or 2" only lists the commands, as T is no field then.
        let commands = self.layout.slots.iter().filter_map(|slot| slot.command.as_ref());
        if subject.fields.is_empty() && BTreeSet::from_iter(commands) == members.iter().collect() {
            return Some(Vec::new());
        }
        let is_text = |id: &FieldId| self.bounded.fields[*id].is_text();
        // Beside a text, numbers are not meant.
        let has_texts = subject.fields.iter().any(is_text);
        let fields: Vec<FieldId> =
            subject.fields.iter().copied().filter(|id| !has_texts || is_text(id)).collect();
        let mut each: Vec<Understood> = Vec::new();
        for &id in &fields {
            self.note_explained(id, node);
            each.push(match &self.bounded.fields[id].kind {
                Kind::Integer => numbers(id, &members),
                Kind::Text(_) | Kind::Line(_) if are_letters && members.len() > 1 => {
                    self.notes[id].classes.extend(classes.clone());
                    Some(Vec::new())
                }
                Kind::Word(words) if words.iter().all(|word| members.contains(word)) => {
                    Some(Vec::new())
                }
                _ => None,
            });
            self.reading.words.push((id, members.clone()));
        }
        all(each).filter(|_| !fields.is_empty())
    }

    /// "Each character is a number from 1 to 9" bounds the letters, and not the length.
    pub(super) fn take_digits(&mut self, subject: &Subject, claim: &Node) -> Option<()> {
        let end = |sign: Comparison| match claim.part(Sense::Compare(sign, None))?.terms().next()? {
            &Term::Number(digit @ 0..=9) => Some(digit),
            _ => None,
        };
        let digits = end(Comparison::AtLeast)?..=end(Comparison::AtMost)?;
        let [id] = subject.fields[..] else { return None };
        let has_a_noun =
            [Sense::Digit, Sense::Number, Sense::Integer].into_iter().any(|noun| claim.has(noun));
        let is_no_length = has_a_noun || self.layout.slots[id].len.is_some();
        if !is_no_length || !self.bounded.fields[id].is_text() {
            return None;
        }
        self.notes[id].explained.extend(digits.map(|digit| (digit.to_string(), Vec::new())));
        Some(())
    }

    fn note_explained(&mut self, id: FieldId, node: &Node) {
        for member in node.parts.iter().filter(|own| own.sense == Sense::Member) {
            let gloss =
                self.stems(if node.sense == Sense::Meaning { node } else { member }.span.clone());
            self.notes[id]
                .explained
                .extend(spelled(member).into_iter().map(|own| (own, gloss.clone())));
        }
    }

    /// "`#` is a wall", and "t = 1 for a purchase".
    pub(super) fn note_meaning(&mut self, node: &Node) {
        for part in &node.parts {
            if let Sense::Chain(chain) = &part.sense
                && let (true, [Term::Var(var)], [value]) =
                    (chain.is_equation(), &chain.groups[0][..], &chain.groups[1][..])
            {
                let text = match *value {
                    Term::Number(number) => number.to_string(),
                    Term::Letter(letter) => char::from(letter).into(),
                    _ => continue,
                };
                for id in self.binder.fields_of(var) {
                    self.notes[id].explained.push((text.clone(), Vec::new()));
                }
            }
        }
        // In a row of a letter and a number, a letter that is explained is not the number's.
        let mut members = node.parts.iter().filter(|own| own.sense == Sense::Member);
        let are_numbers =
            members.all(|own| spelled(own).iter().all(|text| text.parse::<i64>().is_ok()));
        let is_text = |id: FieldId| self.bounded.fields[id].is_text();
        let latest = self.last_value.iter().copied().rfind(|&id| are_numbers || is_text(id));
        if let Some(id) = latest.or(self.fields_where(is_text).pop()) {
            self.note_explained(id, node);
        }
    }

    /// Where no range or alphabet is stated, the values that are explained are all there are.
    pub(super) fn add_what_was_explained(&mut self) {
        for (id, notes) in self.notes.clone().into_iter().enumerate() {
            let named: Vec<String> = notes.explained.into_iter().map(|own| own.0).collect();
            let members = united(&notes.classes, &named);
            let field = &self.bounded.fields[id];
            let is_unbounded = self.fills_a_gap(&Constraint::AtMost(id, Expr::Number(0)));
            if field.kind == Kind::Integer && members.len() > 1 && is_unbounded {
                let range = numbers(id, &members).filter(|own| self.breaker(own).is_none());
                self.impose(range.unwrap_or_default());
            }
            let is_letter = |own: &&String| {
                own.len() == 1 && (*own != " " || matches!(field.kind, Kind::Line(_)))
            };
            let named: Vec<u8> =
                members.iter().filter(is_letter).map(|own| own.as_bytes()[0]).collect();
            let alphabets = match self.layout.slots[id].form {
                Form::Integer if notes.classes.is_empty() => vec!["0123456789".into()],
                Form::Integer => vec![named, "0123456789".into()],
                _ => vec![named],
            };
            // If a sample has another letter, the alphabet was misread, and is left to be guessed.
            let is_kept = |letters: &Vec<u8>| {
                field.is_text()
                    && letters.len() > 1
                    && self.letters_shown(id).iter().all(|own| letters.contains(own))
            };
            if let Some(letters) = alphabets.into_iter().find(is_kept) {
                self.reading.constraints.push(Constraint::Letters(id, letters));
            }
        }
    }

    /// Those that the samples have in this field.
    pub(super) fn letters_shown(&self, field: FieldId) -> BTreeSet<u8> {
        let mut letters: BTreeSet<u8> = BTreeSet::new();
        for parsed in self.inputs.iter().filter_map(|input| self.layout.format.parse(input).ok()) {
            self.layout.format.each_value(&parsed, |id, value| {
                if let (true, Value::Text(text)) = (id == field, value) {
                    letters.extend(text);
                }
            });
        }
        letters
    }

    /// The lengths that the outline has for its texts.
    pub(super) fn add_lengths(&mut self) {
        for id in self.fields_where(|id| self.bounded.fields[id].is_text()) {
            let len = self.layout.slots[id]
                .len
                .as_ref()
                .and_then(|len| self.binder.exprs(len, Some(id))?.pop());
            if let Some(len) = len.filter(|len| len.fields().all(|other| other < id)) {
                self.impose(vec![
                    Constraint::AtLeast(id, len.clone()),
                    Constraint::AtMost(id, len),
                ]);
            }
        }
    }

    /// "at least one free cell", "exactly one `S`", and "at least one query of type 2".
    pub(super) fn existence(&mut self, subject: &Subject, node: &Node) -> Understood {
        let (fields, thing) = (&self.bounded.fields, node.parts.first()?);
        let suited = |suits: &dyn Fn(FieldId) -> bool| {
            let named = subject.fields.iter().copied().rfind(|&id| suits(id));
            named.or(self.latest_where(suits).pop())
        };
        let (text, column) = (
            suited(&|id| fields[id].is_text()),
            suited(&|id| fields[id].kind == Kind::Integer && self.binder.is_in_rows(id)),
        );
        let (id, value) = match thing.sense {
            Sense::Command if node.sense == Sense::Some => {
                return self.needed_command(spelled(thing).first()?)
            }
            Sense::Member => (text.or(column)?, spelled(thing).pop()?),
            Sense::Subject => {
                let (id, words) = (text.or(column)?, self.stems(thing.span.clone()));
                let mut meant = self.notes[id]
                    .explained
                    .iter()
                    .filter(|own| words.first().is_some_and(|word| own.1.contains(word)));
                let (first, second) = (meant.next()?, meant.next());
                (id, Some(first.0.clone()).filter(|_| second.is_none_or(|own| own.0 == first.0))?)
            }
            _ if node.sense == Sense::Some => {
                let each = self.properties(&Subject::of(vec![column?]), node)?;
                return self.for_some(&each);
            }
            _ => return None,
        };
        let rule: Rule = match (value.as_bytes(), &node.sense) {
            (&[letter], Sense::Once) if fields[id].is_text() => Once(letter).into(),
            (&[letter], _) if fields[id].is_text() => Has(letter).into(),
            (_, Sense::Some) if !fields[id].is_text() => {
                AtLeastOne(Comparison::Equal, Expr::Number(value.parse().ok()?)).into()
            }
            _ => return None,
        };
        Some(vec![Constraint::Rule(Owner::Field(id), rule)])
    }

    /// "The first letter of s is `a`", where `end` is the rule's word.
    pub(super) fn at_an_end(&mut self, latest: &Subject, end: &str, node: &Node) -> Understood {
        let subject = match node.part(Sense::Subject) {
            Some(named) => self.subject(named)?,
            None => latest.clone(),
        };
        let (&[id], [letter]) = (&subject.fields[..], &spelled(node.part(Sense::Member)?)[..])
        else {
            return None;
        };
        let rule =
            Format::read_rule(&format!("{end} \"{letter}\""), self.bounded.subject_of_field(id))?;
        // In a grid, the rule would be about its first row alone.
        (!self.binder.is_in_rows(id)).then(|| vec![Constraint::Rule(Owner::Field(id), rule)])
    }

    /// Where all rows have one shape, their first number is the type.
    fn needed_command(&self, word: &str) -> Understood {
        let (fields, places) = (&self.bounded.fields, self.binder.places);
        let word = word.split(' ').next()?;
        let commands = self.fields_where(|id| places[id].command == Some(id));
        let is_spelled = |&id: &FieldId| fields[id].kind == Kind::Word(vec![word.into()]);
        // Commands such as `+` and `?` are numbered in the order of the page.
        let are_numbered =
            commands.iter().any(|&id| fields[id].kind == Kind::Word(vec!["1".into()]));
        let by_place =
            || commands.get(word.parse::<usize>().ok()?.checked_sub(1)?).filter(|_| !are_numbered);
        if let Some(&id) = commands.iter().find(|id| is_spelled(id)).or_else(by_place) {
            return Some(vec![Constraint::Rule(Owner::Field(id), Rule::Occurs)]);
        }
        let is_type = |&id: &FieldId| self.binder.is_in_rows(id) && places[id - 1] != places[id];
        let id = (1..fields.len()).rfind(is_type).filter(|&id| fields[id].kind == Kind::Integer)?;
        let rule = AtLeastOne(Comparison::Equal, Expr::Number(word.parse().ok()?));
        Some(vec![Constraint::Rule(Owner::Field(id), rule.into())])
    }
}
