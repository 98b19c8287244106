//! `border "#"`: the letter all around a grid.

use crate::format::rule::{
    all_rows, suggest_if, Checked, Clues, Context, Frequency, Hints, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::{quoted, Scanner};
use crate::format::value::{Rows, Value};
use anyhow::Result;
use std::sync::Arc;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct Border(pub u8);

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("border") {
        return Ok(Vec::new());
    }
    site.for_letters(line, |letter| Arc::new(Border(letter)))
}

fn suggest(subject: &Subject, clues: &Clues) -> Vec<SharedRule> {
    match (subject, clues.example) {
        (Subject::Text { is_in_grid: true, .. }, Value::Text(text)) => {
            suggest_if(true, Border(text[0]))
        }
        _ => Vec::new(),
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

impl Rule for Border {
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
