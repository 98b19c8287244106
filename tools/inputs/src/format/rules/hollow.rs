//! `hollow`: the rows are a matrix with only the lowest value on its diagonal.

use super::matrix::{entry, is_a_matrix, require_square, set_entry};
use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "hollow",
    suits: Subject::is_rows,
    reach: Reach::Rows,
    check: |rows, context| {
        require_square(rows)?;
        let are_lowest = (0..rows.len()).map(|y| entry(rows, y, y) == context.range().0);
        because(each_row(are_lowest), "the diagonal does not have the lowest value in this row")
    },
    repair: |rows, context| {
        if require_square(rows).is_ok() {
            (0..rows.len()).for_each(|y| set_entry(rows, y, y, context.range().0));
        }
        Vec::new()
    },
    is_worth_testing: is_a_matrix,
    frequency: Frequency::Common,
    bits_saved: |rows, _| rows.len() as f64,
    if_broken: |_| Some("the diagonal may have any values".into()),
    ..Keyword::PLAIN
};
