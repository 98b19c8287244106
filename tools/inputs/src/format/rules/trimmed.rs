//! `trimmed`: each blank of a line stands between two other letters.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "trimmed",
    suits: Subject::is_text,
    reach: Reach::Value,
    check: |rows, _| {
        each_row(rows.texts().map(|text| (0..text.len()).all(|at| !is_stray(text, at))))
    },
    repair: |rows, context| match context.letters.iter().find(|&&letter| letter != b' ') {
        Some(&letter) => change_each_text(rows, |text| fill_strays(text, letter)),
        None => Vec::new(),
    },
    is_worth_testing: |subject| !subject.is_grid() && subject.letters().contains(&b' '),
    frequency: Frequency::Usual,
    if_broken: |field| Some(format!("{field} may have a blank at an end, or two in a row")),
    ..Keyword::PLAIN
};

fn is_stray(text: &[u8], at: usize) -> bool {
    text[at] == b' ' && (at == 0 || text.get(at + 1).is_none_or(|&next| next == b' '))
}

fn fill_strays(text: &mut [u8], letter: u8) {
    for at in 0..text.len() {
        if is_stray(text, at) {
            text[at] = letter;
        }
    }
}
