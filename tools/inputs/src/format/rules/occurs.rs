//! `"2" occurs`: at least one row is this command.

use super::prelude::*;

/// It has no repair, as it sees only its own command's rows.
pub const KEYWORD: Keyword = Keyword {
    word: "occurs",
    suits: |subject| *subject == Subject::OtherValue,
    reach: Reach::Rows,
    check: |rows, _| because(all_rows(!rows.is_empty()), "a command that must occur does not"),
    ..Keyword::PLAIN
};
