//! `border "#"`: the letter all around a grid.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["border"],
    read: |_, line, site| site.for_letters(line, Border),
    suggest: |subject, clues| Vec::from_iter(corner(subject, clues).map(|own| Border(own).into())),
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub struct Border(pub u8);

/// The first letter of a grid.
pub fn corner(subject: &Subject, clues: &Clues) -> Option<u8> {
    match clues.example {
        Value::Text(text) if subject.is_grid() => Some(text[0]),
        _ => None,
    }
}

pub fn is_on_border(x: usize, width: usize, y: usize, height: usize) -> bool {
    x == 0 || x + 1 == width || y == 0 || y + 1 == height
}

fn border_letters(rows: &Rows) -> impl Iterator<Item = u8> {
    rows.texts().enumerate().flat_map(move |(y, text)| {
        (0..text.len())
            .filter(move |&x| is_on_border(x, text.len(), y, rows.len()))
            .map(|x| text[x])
    })
}

impl Meaning for Border {
    fn text(&self, _: Names) -> String {
        format!("border {}", quoted(&[self.0]))
    }

    fn reach(&self) -> Reach {
        Reach::Text
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        all_rows(border_letters(rows).all(|letter| letter == self.0))
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        let height = rows.len();
        for (y, text) in rows.texts_mut().enumerate() {
            let width = text.len();
            for x in (0..width).filter(|&x| is_on_border(x, width, y, height)) {
                text[x] = self.0;
            }
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        border_letters(rows).count() as f64 * (context.letters.len().max(1) as f64).log2()
    }

    fn advise(&self, hints: &mut Hints) {
        hints.has_border = true;
    }
}
