//! `first "S"` and `last "G"`: the letter with which a text or a grid begins or ends.

use super::border::corner;
use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["first", "last"],
    read: |word, line, site| {
        site.for_letters(line, if word == "first" { End::First } else { End::Last })
    },
    suggest: |subject, clues| {
        Vec::from_iter(corner(subject, clues).map(|own| End::First(own).into()))
    },
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub enum End {
    First(u8),
    Last(u8),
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

impl Meaning for End {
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
