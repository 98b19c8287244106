//! `cases`: the rows are independent test cases. Any rows may be, so this only gives advice.

use super::prelude::*;

pub const KEYWORD: Keyword =
    Keyword { word: "cases", advise: |hints| hints.is_cases = true, ..Keyword::PLAIN };
