//! Rules in words: "all a_i are distinct", "a permutation", "at least one query of type 2".

use super::Clause;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Summary};
use crate::format::relation::Relation;
use crate::format::Rule;
use crate::format::rules::{
    has::Has, multiple::MultipleOf, once::Once, outside::NotIn, some::AtLeastOne,
};
use crate::format::{Format, Kind};
use crate::statement::binder::Understood;
use crate::statement::formula::{self, Term};
use crate::statement::token::{find, has, Token};

/// Each phrase, with the rule that it stands for. Where the samples break one, the next is tried.
const RULES: [(&str, &[&str]); 11] = [
    ("strictly increasing/ascending", &["increasing"]),
    ("strictly decreasing/descending", &["decreasing"]),
    ("nondecreasing|not decreasing|chronological", &["sorted"]),
    ("nonincreasing", &["non-increasing"]),
    ("increasing/ascending/increase", &["sorted", "increasing"]),
    ("decreasing/descending", &["non-increasing", "decreasing"]),
    ("is/are/a/all prime/primes|prime number/numbers/integer", &["prime"]),
    ("is/are/an/one/single even|even integer/number/integers/numbers/positive/length", &["even"]),
    ("is/are/an/one/single odd|odd integer/number/integers/numbers/positive/length", &["odd"]),
    ("is/are a palindrome|are palindromes", &["palindrome"]),
    (
        "regular/balanced/correct/valid bracket/brackets/parentheses/parenthesis|is balanced",
        &["balanced"],
    ),
];
const DISTINCT: &str =
    "distinct/different/unique|no two|not coincide/repeat|are not equal|at most once|exactly once";
const DENIAL: &str =
    "not necessarily/guaranteed|number of distinct/different|different from|not equal to|may/can/might be/coincide/repeat";

impl Clause<'_> {
    fn rule(&self, id: FieldId, text: &str) -> Option<Constraint> {
        Some(Constraint::Rule(
            Owner::Field(id),
            Format::read_rule(text, self.format().subject_of_field(id))?,
        ))
    }

    pub(super) fn rules(&self) -> Understood {
        let (at, texts) = RULES
            .iter()
            .find_map(|(phrases, texts)| Some((find(self.tokens, phrases)?.0, *texts)))?;
        if has(self.tokens, DENIAL) || has(&self.tokens[..at], "if/not") {
            return None;
        }
        let is_order = texts[0].contains("ing") || texts[0] == "sorted";
        let suits = |id: FieldId| {
            self.rule(id, texts[0]).is_some()
                && if is_order { self.binder.is_in_rows(id) } else { !self.is_count_of_latest(id) }
        };
        let mut ids = self.subjects(at, suits);
        if is_order {
            ids.truncate(1);
        } else if at > 0 && self.tokens[at].is_any("is") {
            let named = self.named_in(&self.tokens[at - 1..at]);
            ids.retain(|id| named.is_empty() || named.contains(id));
        }
        let constraints: Vec<Constraint> = ids
            .iter()
            .flat_map(|&id| texts.iter().filter_map(move |text| self.rule(id, text)))
            .collect();
        if constraints.is_empty() {
            None
        } else {
            Some(constraints)
        }
    }

    pub(super) fn distinctness(&self) -> Understood {
        let (at, _) = find(self.tokens, DISTINCT)?;
        let is_about_more = has(self.tokens, "no two")
            && !has(self.tokens, "same/equal/coincide/identical")
            || has(self.tokens, "adjacent/consecutive/neighboring/three");
        let names_follow = self
            .binder
            .slots
            .iter()
            .any(|slot| slot.sentence == self.sentence && slot.at > self.start + at);
        if has(self.tokens, DENIAL) || is_about_more || (has(self.tokens, "if") && !names_follow) {
            return None;
        }
        let (is_in_rows, places) = (|id: FieldId| self.binder.is_in_rows(id), self.binder.places);
        let named = self.named_in(self.tokens);
        let are_singles = named.len() > 1 && !named.iter().any(|&id| is_in_rows(id));
        let ids = if are_singles { named } else { self.subjects(at, is_in_rows) };
        let (first, last) = (*ids.first()?, *ids.last()?);
        let is_of_pairs = has(self.tokens, "pairs/pair/points/point/cells/cell/positions/segments/edges/roads/coordinates/locations/queries");
        let are_two_ends = ids.len() == 2
            && has(self.tokens, "two different/distinct|pair/pairs of distinct/different")
            && places[first] == places[last];
        if are_singles || are_two_ends {
            let pairs = ids
                .iter()
                .enumerate()
                .flat_map(|(index, &b)| ids[..index].iter().map(move |&a| (a, b)));
            let is_integer = |id: FieldId| self.format().fields[id].kind == Kind::Integer;
            return pairs
                .map(|(a, b)| {
                    let differ = Relation::new(Expr::Field(b), Comparison::Unequal, Expr::Field(a));
                    if is_integer(a) {
                        self.format().constraints_for(differ)
                    } else {
                        None
                    }
                })
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat());
        }
        let is_of_ends = has(self.tokens, "endpoints/ends/borders");
        let is_of_rows = !is_of_ends && (is_of_pairs || self.named_in(self.tokens).is_empty());
        if places[first] == places[last] && is_of_rows {
            return self.binder.distinct_rows(&ids);
        }
        let mut constraints: Vec<Constraint> =
            ids.iter().filter_map(|&id| self.rule(id, "distinct")).collect();
        if has(self.tokens, "all")
            && ids.len() == 2
            && places[first].repeats.len() == places[last].repeats.len()
            && self.format().fields[last].kind == Kind::Integer
        {
            let other = Expr::Column(Summary::Item, first);
            constraints.push(Constraint::Rule(Owner::Field(last), Rule::from(NotIn(other))));
        }
        Some(constraints)
    }

    pub(super) fn permutation(&self) -> Understood {
        let (at, _) = find(self.tokens, "permutation/permutations")?;
        if has(&self.tokens[at.saturating_sub(4)..at], "length/size/lengths/number") {
            return None;
        }
        let ids = self.subjects(at, |id| {
            self.binder.is_in_rows(id)
                && self.format().fields[id].kind == Kind::Integer
                && self.binder.slots[id].sentence <= self.sentence
        });
        let mut constraints: Vec<Constraint> = Vec::new();
        for id in ids {
            let count = self.format().repeats()[*self.binder.places[id].repeats.last()?]
                .exact_count()?
                .clone();
            let first = i64::from(!self.tokens.contains(&Token::Number(0)));
            constraints.extend([
                Constraint::AtLeast(id, Expr::Number(first)),
                Constraint::AtMost(id, count.plus(first - 1)),
            ]);
            constraints.extend(self.rule(id, "permutation"));
        }
        if constraints.is_empty() {
            None
        } else {
            Some(constraints)
        }
    }

    /// "at least one a_i is positive", and "exactly one `S`".
    pub(super) fn existence(&self) -> Understood {
        let (at, end) =
            find(self.tokens, "at least one/once|exactly one/once|there is/exists a/an/some")?;
        let letters: Vec<u8> = self
            .tokens
            .iter()
            .filter_map(|token| match token {
                Token::Quoted(text) if text.len() == 1 => Some(text.as_bytes()[0]),
                _ => None,
            })
            .collect();
        if let (Some(&id), false) =
            (self.subjects(at, |id| self.format().fields[id].is_text()).last(), letters.is_empty())
        {
            let rule = |letter: u8| -> Rule {
                if self.tokens[at].is_any("exactly") {
                    Rule::from(Once(letter))
                } else {
                    Rule::from(Has(letter))
                }
            };
            return Some(
                letters
                    .into_iter()
                    .map(|letter| Constraint::Rule(Owner::Field(id), rule(letter)))
                    .collect(),
            );
        }
        let rest = &self.tokens[end..];
        let id = *self
            .subjects(at, |id| {
                self.binder.is_in_rows(id) && self.format().fields[id].kind == Kind::Integer
            })
            .first()?;
        let (sign, bound) = match formula::chains(rest).pop() {
            _ if self.tokens[at].is_any("exactly") => return None,
            Some(ref chain)
                if let ([sign], [Term::Var(_)], [Term::Number(bound)]) =
                    (&chain.signs[..], &chain.groups[0][..], &chain.groups[1][..]) =>
            {
                (*sign, *bound)
            }
            None if let Some((_, end)) = find(rest, "greater/more/larger than")
                && let Some(&Token::Number(bound)) = rest.get(end) =>
            {
                (Comparison::Greater, bound)
            }
            None if has(rest, "positive") => (Comparison::Greater, 0),
            None if has(rest, "nonzero|not zero") => (Comparison::Unequal, 0),
            None if rest.first().is_some_and(|word| word.is_any("zero")) => (Comparison::Equal, 0),
            None if let Some(&Token::Number(value)) = rest.last()
                && rest.len() <= 6
                && !has(rest, "query/type") =>
            {
                (Comparison::Equal, value)
            }
            _ => return None,
        };
        Some(vec![Constraint::Rule(
            Owner::Field(id),
            Rule::from(AtLeastOne(sign, Expr::Number(bound))),
        )])
    }

    /// "there is at least one query of the second type".
    pub(super) fn needed_command(&self) -> Understood {
        let (_, end) = find(self.tokens, "at least one")?;
        let rest = &self.tokens[end..];
        let word_of = |token: &Token| match token {
            Token::Number(number) => Some(number.to_string()),
            Token::Quoted(text) => Some(text.split(' ').next()?.to_string()),
            _ => ["first", "second", "third", "fourth"]
                .iter()
                .position(|word| token.is_any(word))
                .map(|at| (at + 1).to_string()),
        };
        if !has(self.tokens, "type/query/queries/operation/event/kind") {
            return None;
        }
        let word = rest.iter().find_map(word_of)?;
        let fields = &self.format().fields;
        if let Some(id) =
            fields.iter().position(|field| field.kind == Kind::Word(vec![word.clone()]))
        {
            return Some(vec![Constraint::Rule(Owner::Field(id), Rule::Occurs)]);
        }
        let is_type = |&id: &FieldId| {
            self.binder.is_in_rows(id)
                && fields[id].kind == Kind::Integer
                && self.binder.places[id - 1] != self.binder.places[id]
        };
        let id = (1..fields.len()).rfind(is_type)?;
        Some(vec![Constraint::Rule(
            Owner::Field(id),
            Rule::from(AtLeastOne(Comparison::Equal, Expr::Number(word.parse().ok()?))),
        )])
    }

    /// "n is divisible by 3".
    pub(super) fn divisibility(&self) -> Understood {
        let (at, end) = find(self.tokens, "is/are divisible by|is a multiple of|are multiples of")?;
        let (Token::Number(step @ 1..), [id]) =
            (self.tokens.get(end)?, &self.named_in(&self.tokens[at.checked_sub(1)?..at])[..])
        else {
            return None;
        };
        if self.format().fields[*id].kind != Kind::Integer {
            return None;
        }
        Some(vec![Constraint::Rule(Owner::Field(*id), Rule::from(MultipleOf(*step)))])
    }
}
