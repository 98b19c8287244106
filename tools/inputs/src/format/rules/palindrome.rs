//! `palindrome`: each text reads the same backwards.

use crate::format::rule::{
    each_row, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

#[derive(Debug)]
pub struct Palindrome;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("palindrome") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_text(), Palindrome)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(subject.is_text(), Palindrome)
}

impl Rule for Palindrome {
    fn text(&self, _: Names) -> String {
        "palindrome".into()
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.texts().map(|text| text.iter().eq(text.iter().rev())))
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        for text in rows.texts_mut() {
            let len = text.len();
            for at in 0..len / 2 {
                text[len - 1 - at] = text[at];
            }
        }
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        rows.texts().map(|text| (text.len() / 2) as f64).sum()
    }
}
