//! `distinct letters`: no letter comes twice in a text.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "distinct letters",
    suits: Subject::is_text,
    reach: Reach::Value,
    check: |rows, _| {
        each_row(rows.texts().map(|text| (0..text.len()).all(|at| !text[..at].contains(&text[at]))))
    },
    repair: |rows, context| change_each_text(rows, |text| replace_repeats(text, context.letters)),
    ..Keyword::PLAIN
};

fn replace_repeats(text: &mut [u8], letters: &[u8]) {
    for at in 0..text.len().min(letters.len()) {
        if text[..at].contains(&text[at])
            && let Some(&unused) = letters.iter().find(|letter| !text.contains(letter))
        {
            text[at] = unused;
        }
    }
}
