//! `balanced`: the round brackets of each text match.

use crate::format::rule::{
    each_row, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule, RuleKind,
    SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Common };

#[derive(Debug)]
pub struct Balanced;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("balanced") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject.is_text(), Balanced)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(
        matches!(subject, Subject::Text { letters, .. } if letters.contains(&b'(')),
        Balanced,
    )
}

fn nesting(letter: u8) -> isize {
    isize::from(letter == b'(') - isize::from(letter == b')')
}

fn is_balanced(text: &[u8]) -> bool {
    text.iter().try_fold(0usize, |depth, &letter| depth.checked_add_signed(nesting(letter)))
        == Some(0)
}

/// Turns the brackets that close nothing, and those that could not be closed in time.
fn balance(text: &mut [u8]) {
    let mut left = text.iter().filter(|&&letter| nesting(letter) != 0).count() as isize;
    let mut depth = 0;
    for bracket in text.iter_mut().filter(|letter| nesting(**letter) != 0) {
        if depth == 0 {
            *bracket = b'(';
        } else if depth >= left {
            *bracket = b')';
        }
        (depth, left) = (depth + nesting(*bracket), left - 1);
    }
}

impl Rule for Balanced {
    fn text(&self, _: Names) -> String {
        "balanced".into()
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.texts().map(is_balanced))
    }

    fn repair(&self, rows: &mut Rows, _: &Context) -> Vec<usize> {
        rows.texts_mut().for_each(|text| balance(text));
        Vec::new()
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        // By Catalan's numbers, about one in n^1.5 of the texts of n brackets is balanced.
        rows.texts().map(|text| 1.5 * (text.len() as f64).log2()).sum()
    }
}
