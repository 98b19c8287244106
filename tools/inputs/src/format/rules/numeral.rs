//! `numeral`: a text has no leading zero. A `positive numeral` is not `0` either.

use crate::format::rule::{
    each_row, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Usual };

#[derive(Debug)]
pub struct Numeral {
    pub allows_zero: bool,
}

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    match line.keyword_of(&[("numeral", true), ("positive numeral", false)]) {
        Some(allows_zero) => site.give(line, site.subject.is_text(), Numeral { allows_zero }),
        None => Ok(Vec::new()),
    }
}

/// Texts of zeros and ones are not numbers.
fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    let are_digits = |letters: &[u8]| letters.len() > 4 && letters.iter().all(u8::is_ascii_digit);
    suggest_if(
        matches!(subject, Subject::Text { letters, is_in_grid: false } if are_digits(letters)),
        Numeral { allows_zero: true },
    )
}

impl Numeral {
    fn is_kept_by(&self, text: &[u8]) -> bool {
        !text.starts_with(b"0") || (self.allows_zero && text.len() == 1)
    }
}

impl Rule for Numeral {
    fn text(&self, _: Names) -> String {
        if self.allows_zero { "numeral" } else { "positive numeral" }.into()
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.texts().map(|text| self.is_kept_by(text)))
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        for text in rows.texts_mut().filter(|text| !self.is_kept_by(text)) {
            text[0] = b'1';
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        rows.len() as f64 * (10.0f64 / 9.0).log2()
    }

    fn if_broken(&self, field: &str) -> Option<String> {
        Some(format!("{field} may have a leading zero"))
    }
}
