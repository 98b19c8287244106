//! `first "S"` and `last "G"`: the letter with which a text or a grid begins or ends.

use crate::format::rule::{
    all_rows, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::{quoted, Scanner};
use crate::format::value::{Rows, Value};
use anyhow::Result;
use std::sync::Arc;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub enum End {
    First(u8),
    Last(u8),
}

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if line.keyword("first") {
        site.for_letters(line, |letter| Arc::new(End::First(letter)))
    } else if line.keyword("last") {
        site.for_letters(line, |letter| Arc::new(End::Last(letter)))
    } else {
        Ok(Vec::new())
    }
}

fn suggest(subject: &Subject, clues: &Clues) -> Vec<SharedRule> {
    match (subject, clues.example) {
        (Subject::Text { is_in_grid: true, .. }, Value::Text(text)) => {
            suggest_if(true, End::First(text[0]))
        }
        _ => Vec::new(),
    }
}

impl End {
    fn letter(&self) -> u8 {
        let (End::First(letter) | End::Last(letter)) = self;
        *letter
    }

    fn of<T>(&self, mut letters: impl DoubleEndedIterator<Item = T>) -> Option<T> {
        match self {
            End::First(_) => letters.next(),
            End::Last(_) => letters.next_back(),
        }
    }
}

impl Rule for End {
    fn text(&self, _: Names) -> String {
        let word = if matches!(self, End::First(_)) { "first" } else { "last" };
        format!("{word} {}", quoted(&[self.letter()]))
    }

    fn reach(&self) -> Reach {
        Reach::Text
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        all_rows(self.of(rows.texts().flatten()) == Some(&self.letter()))
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        if let Some(letter) = self.of(rows.texts_mut().flatten()) {
            *letter = self.letter();
        }
        Vec::new()
    }

    fn bits_saved(&self, _: &Rows, context: &Context) -> f64 {
        (context.letters.len().max(1) as f64).log2()
    }
}
