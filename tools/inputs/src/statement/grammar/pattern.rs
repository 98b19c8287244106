//! Reads the table of rules. The first lines of `english.txt` say how it is written.

use super::pieces::{self, Piece};
use super::Sense;
use rustc_hash::FxHashSet;
use std::iter::Peekable;

pub enum Pattern {
    /// Any one of these words or signs.
    Words(FxHashSet<&'static str>),
    /// Any rule of the category with this index.
    Category(usize),
    Piece(Piece),
    /// It takes nothing, and makes the parse dearer.
    Cost(u32),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeated(Box<Pattern>),
    /// It takes nothing, and fails where the inner one matches.
    Unless(Box<Pattern>),
}

pub struct Rule {
    pub pattern: Pattern,
    /// With none, the results of its parts stand for it.
    pub sense: Option<Sense>,
}

pub struct Grammar {
    pub names: Vec<&'static str>,
    pub categories: Vec<Vec<Rule>>,
}

/// Each row with the lines that continue it, and without its examples.
pub fn rows(table: &'static str) -> Vec<Vec<&'static str>> {
    let mut rows: Vec<Vec<&str>> = Vec::new();
    for line in table.lines().filter(|line| !line.trim_start().starts_with(['#', '`'])) {
        match rows.last_mut() {
            Some(row) if line.is_empty() || line.starts_with(' ') => {
                row.extend(line.split_whitespace())
            }
            _ if line.is_empty() => {}
            _ => rows.push(line.split_whitespace().collect()),
        }
    }
    rows
}

impl Grammar {
    /// The table is ours, so a mistake in it panics, and any test shows that.
    pub fn read(table: &'static str) -> Grammar {
        let rows = rows(table);
        let mut names: Vec<&str> = rows.iter().map(|row| row[0]).collect();
        names.sort_unstable();
        names.dedup();
        let mut grammar = Grammar { categories: names.iter().map(|_| Vec::new()).collect(), names };
        for row in rows {
            let mut words = row[2..].iter().copied().peekable();
            let pattern = grammar.choice(&mut words);
            let sense = words.next().map(|arrow| {
                assert_eq!(arrow, "=>", "in the rule {}", row.join(" "));
                let result: Vec<&str> = words.collect();
                Sense::named(&result).unwrap_or_else(|| panic!("there is no result {result:?}"))
            });
            let category = grammar.index_of(row[0]);
            grammar.categories[category].push(Rule { pattern, sense });
        }
        grammar
    }

    pub fn index_of(&self, name: &str) -> usize {
        self.names.binary_search(&name).unwrap_or_else(|_| panic!("there is no category {name}"))
    }

    fn choice(&self, words: &mut Peekable<impl Iterator<Item = &'static str>>) -> Pattern {
        let mut choices: Vec<Pattern> = Vec::new();
        loop {
            let mut sequence: Vec<Pattern> = Vec::new();
            while let Some(word) = words.next_if(|word| !["|", ")", "]", "}", "=>"].contains(word))
            {
                sequence.push(self.element(word, words));
            }
            choices.push(joined(Pattern::Sequence, sequence));
            if words.next_if_eq(&"|").is_none() {
                return joined(Pattern::Choice, choices);
            }
        }
    }

    fn element(
        &self,
        word: &'static str,
        words: &mut Peekable<impl Iterator<Item = &'static str>>,
    ) -> Pattern {
        if let Some(rest) = word.strip_prefix('!') {
            return Pattern::Unless(self.element(rest, words).into());
        }
        if let Some(rest) = word.strip_prefix('&') {
            return Pattern::Unless(Pattern::Unless(self.element(rest, words).into()).into());
        }
        let mut until = |close: &str| {
            let inner = self.choice(words);
            assert_eq!(words.next(), Some(close), "a bracket is not closed");
            inner
        };
        match word {
            _ if let Some(cost) = word.strip_prefix('~') => {
                Pattern::Cost(cost.parse().expect("a cost"))
            }
            "(" => until(")"),
            "{" => Pattern::Repeated(until("}").into()),
            "[" => optional(until("]")),
            _ if let Some(inner) = word.strip_suffix('?') => optional(self.alternatives(inner)),
            _ => self.alternatives(word),
        }
    }

    /// `is/are/BE/'('`.
    fn alternatives(&self, word: &'static str) -> Pattern {
        let (names, words): (Vec<&str>, Vec<&str>) =
            word.split('/').partition(|own| own.starts_with(char::is_uppercase));
        let named = |name: &str| {
            pieces::named(name)
                .map_or_else(|| Pattern::Category(self.index_of(name)), Pattern::Piece)
        };
        let mut choices: Vec<Pattern> = names.into_iter().map(named).collect();
        if !words.is_empty() {
            choices.push(Pattern::Words(words.iter().map(|own| own.trim_matches('\'')).collect()));
        }
        joined(Pattern::Choice, choices)
    }
}

/// One part stands for itself, which saves the parser a step.
fn joined(join: fn(Vec<Pattern>) -> Pattern, mut parts: Vec<Pattern>) -> Pattern {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        join(parts)
    }
}

fn optional(pattern: Pattern) -> Pattern {
    Pattern::Choice(vec![pattern, Pattern::Sequence(Vec::new())])
}
