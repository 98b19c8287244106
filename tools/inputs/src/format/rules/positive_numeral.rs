//! `positive numeral`: a text does not start with a zero.

use super::numeral::{self, raise_zero};
use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "positive numeral",
    check: |rows, _| each_row(rows.texts().map(|text| !text.starts_with(b"0"))),
    repair: |rows, _| change_each_text(rows, |text| raise_zero(text, 1)),
    implies: &[Rule::Numeral],
    is_worth_testing: |_| false,
    ..numeral::KEYWORD
};
