//! `once "S"`: a text or a grid has the letter exactly once.

use super::has::plant;
use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["once"],
    read: |_, line, site| site.for_letters(line, Once),
    suggest: |subject, _| {
        let may_have_marks = subject.is_grid() && subject.letters().len() <= MOST_LETTERS;
        subject.letters().iter().flat_map(|&own| suggest_if(may_have_marks, Once(own))).collect()
    },
    frequency: Frequency::Occasional,
};

/// A grid's marks are few, so a large alphabet has none.
const MOST_LETTERS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Once(pub u8);

impl Meaning for Once {
    fn text(&self, _: Names) -> String {
        format!("once {}", quoted(&[self.0]))
    }

    fn reach(&self) -> Reach {
        Reach::Text
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        all_rows(rows.texts().flatten().filter(|&&letter| letter == self.0).count() == 1)
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        let mut places = rows.texts_mut().flatten().filter(|letter| **letter == self.0);
        if places.next().is_some() {
            places.for_each(|letter| *letter = context.letters[0]);
        } else {
            drop(places);
            plant(self.0, rows, context);
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        let (places, chance) =
            (rows.texts().flatten().count() as f64, 1.0 / context.letters.len().max(2) as f64);
        -((places * chance).log2() + (places - 1.0) * (1.0 - chance).log2())
    }

    fn advise(&self, hints: &mut Hints) {
        hints.needed_letters.push(self.0);
        hints.reserved_letters.push(self.0);
    }

    fn if_broken(&self, field: &str) -> Option<String> {
        Some(format!("{field} need not have exactly one {}", quoted(&[self.0])))
    }
}
