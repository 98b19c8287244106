//! `grid`: the texts of the rows are one text, for rules such as `once`.

use super::prelude::*;

pub const KEYWORD: Keyword =
    Keyword { word: "grid", advise: |hints| hints.is_grid = true, ..Keyword::PLAIN };
