//! `balanced`: the round brackets of each text match.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "balanced",
    suits: Subject::is_text,
    reach: Reach::Value,
    check: |rows, _| each_row(rows.texts().map(is_balanced)),
    repair: |rows, _| change_each_text(rows, balance),
    is_worth_testing: |subject| subject.letters().contains(&b'('),
    frequency: Frequency::Common,
    // By Catalan's numbers, about one in n^1.5 of the texts of n brackets is balanced.
    bits_saved: |rows, _| rows.texts().map(|text| 1.5 * (text.len() as f64).log2()).sum(),
    ..Keyword::PLAIN
};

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
