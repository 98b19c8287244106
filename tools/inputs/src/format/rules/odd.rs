//! `odd`: each number is odd.

use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "odd",
    suits: Subject::is_integer,
    reach: Reach::Value,
    check: |rows, _| each_row(rows.column(0).map(|number| number % 2 != 0)),
    repair: |rows, context| move_to_nearest(rows, context, 1, |number| number % 2 != 0),
    is_worth_testing: Subject::is_integer,
    bits_saved: |rows, _| rows.len() as f64,
    ..Keyword::PLAIN
};
