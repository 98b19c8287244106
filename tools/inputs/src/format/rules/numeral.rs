//! `numeral`: a text has no leading zero.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "numeral",
    suits: Subject::is_text,
    reach: Reach::Value,
    check: |rows, _| each_row(rows.texts().map(|text| text == b"0" || !text.starts_with(b"0"))),
    repair: |rows, _| change_each_text(rows, |text| raise_zero(text, 2)),
    // Texts of zeros and ones are not numbers.
    is_worth_testing: |subject| {
        let letters = subject.letters();
        !subject.is_grid() && letters.len() > 4 && letters.iter().all(u8::is_ascii_digit)
    },
    frequency: Frequency::Usual,
    bits_saved: |rows, _| rows.len() as f64 * (10.0f64 / 9.0).log2(),
    if_broken: |field| Some(format!("{field} may have a leading zero")),
    ..Keyword::PLAIN
};

pub fn raise_zero(text: &mut [u8], least_len: usize) {
    if text.len() >= least_len && text[0] == b'0' {
        text[0] = b'1';
    }
}
