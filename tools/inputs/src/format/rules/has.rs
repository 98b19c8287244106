//! `has "1"`: a text or a grid has the letter at least once.

use super::border::is_on_border;
use super::prelude::*;

pub const PHRASE: Phrase =
    Phrase { openers: &["has"], read: |_, line, site| site.for_letters(line, Has), ..Phrase::RARE };

#[derive(Clone, Debug, PartialEq)]
pub struct Has(pub u8);

/// Puts the letter in the first place that no other rule needs.
pub fn plant(letter: u8, rows: &mut Rows, context: &Context) {
    let (height, hints) = (rows.len(), context.hints);
    for (y, text) in rows.texts_mut().enumerate() {
        let is_free = |&x: &usize| {
            let is_border = hints.has_border && is_on_border(x, text.len(), y, height);
            !is_border && !hints.needed_letters.contains(&text[x])
        };
        if let Some(x) = (0..text.len()).find(is_free) {
            text[x] = letter;
            return;
        }
    }
    // Every letter is a needed one, so some may be there twice.
    if let Some(last) = rows.texts_mut().flatten().next_back() {
        *last = letter;
    }
}

impl Meaning for Has {
    fn text(&self, _: Names) -> String {
        format!("has {}", quoted(&[self.0]))
    }

    fn reach(&self) -> Reach {
        Reach::Text
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        all_rows(rows.texts().any(|text| text.contains(&self.0)))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        plant(self.0, rows, context);
        Vec::new()
    }

    fn advise(&self, hints: &mut Hints) {
        hints.needed_letters.push(self.0);
    }
}
