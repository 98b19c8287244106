//! `symmetric`: the rows are a matrix that equals its transpose.

use super::matrix::{entry, is_a_matrix, require_square, set_entry};
use super::prelude::*;

pub const KEYWORD: Keyword = Keyword {
    word: "symmetric",
    suits: Subject::is_rows,
    reach: Reach::Rows,
    check: |rows, _| {
        require_square(rows)?;
        let is_mirrored = |y: usize| (0..y).all(|x| entry(rows, y, x) == entry(rows, x, y));
        because(each_row((0..rows.len()).map(is_mirrored)), "this row differs from its column")
    },
    repair: |rows, _| {
        if require_square(rows).is_ok() {
            for y in 0..rows.len() {
                (0..y).for_each(|x| set_entry(rows, y, x, entry(rows, x, y)));
            }
        }
        Vec::new()
    },
    is_worth_testing: is_a_matrix,
    frequency: Frequency::Common,
    // Each pair of entries agrees half the time at most.
    bits_saved: |rows, _| (rows.len() * rows.len().saturating_sub(1) / 2) as f64,
    if_broken: |_| Some("the matrix need not be symmetric".into()),
    ..Keyword::PLAIN
};
