//! `palindrome`: each text reads the same backwards.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "palindrome",
    suits: Subject::is_text,
    reach: Reach::Value,
    check: |rows, _| each_row(rows.texts().map(|text| text.iter().eq(text.iter().rev()))),
    repair: |rows, _| change_each_text(rows, mirror),
    is_worth_testing: Subject::is_text,
    bits_saved: |rows, _| rows.texts().map(|text| (text.len() / 2) as f64).sum(),
    ..Keyword::PLAIN
};

fn mirror(text: &mut [u8]) {
    for at in 0..text.len() / 2 {
        text[text.len() - 1 - at] = text[at];
    }
}
