//! A format's text form. docs/formats.md describes it.

mod print;
mod read;
mod scanner;

pub use print::alphabet;

use super::model::{Effect, Rule, Trait};

const TRAITS: [(&str, Trait); 10] = [
    ("cases", Trait::Cases),
    ("distinct", Trait::Distinct),
    ("grid", Trait::Grid),
    ("symmetric", Trait::Symmetric),
    ("hollow", Trait::Hollow),
    ("tree", Trait::Tree),
    ("connected", Trait::Connected),
    ("simple", Trait::Simple),
    ("loop-free", Trait::LoopFree),
    ("acyclic", Trait::Acyclic),
];

/// The longer phrase comes first.
const EFFECTS: [(&str, Effect); 4] = [
    ("adds new", Effect::AddsNew),
    ("adds", Effect::Adds),
    ("removes", Effect::Removes),
    ("needs", Effect::Needs),
];

/// The rules that are one word.
const PLAIN_RULES: [(&str, Rule); 10] = [
    ("distinct", Rule::Distinct),
    ("permutation", Rule::Permutation),
    ("sorted", Rule::Order { is_rising: true, is_strict: false }),
    ("increasing", Rule::Order { is_rising: true, is_strict: true }),
    ("non-increasing", Rule::Order { is_rising: false, is_strict: false }),
    ("decreasing", Rule::Order { is_rising: false, is_strict: true }),
    ("even", Rule::MultipleOf(2)),
    ("odd", Rule::Odd),
    ("balanced", Rule::Balanced),
    ("numeral", Rule::Numeral),
];

type LetterRule = fn(u8) -> Rule;

/// The rules that are a word and a letter.
const LETTER_RULES: [(&str, LetterRule); 4] =
    [("once", Rule::Once), ("first", Rule::First), ("last", Rule::Last), ("border", Rule::Border)];

fn word_for<T: PartialEq>(table: &[(&'static str, T)], wanted: &T) -> Option<&'static str> {
    table.iter().find(|row| row.1 == *wanted).map(|row| row.0)
}
