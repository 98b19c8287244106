//! Every kind of rule, each in a file of its own with its syntax, check, repair, advice to the
//! generator and evidence. To add one, write its file and name it here.

mod checks;
pub mod graph;
mod matrix;
mod prelude {
    pub use super::checks::*;
    pub use super::Rule;
    pub use crate::format::expr::{Comparison, Expr};
    pub use crate::format::rule::*;
    pub use crate::format::scanner::{quoted, Scanner};
    pub use crate::format::value::{Rows, Value};
    pub use anyhow::Result;
}

use super::rule::{Keyword, Meaning, Phrase};

macro_rules! register {
    (
        phrases { $($phrase:ident in $file:ident,)* }
        keywords { $($keyword:ident in $own_file:ident,)* }
    ) => {
        $(pub mod $file;)*
        $(pub mod $own_file;)*

        #[derive(Clone, Debug, PartialEq)]
        pub enum Rule {
            $($phrase($file::$phrase),)*
            $($keyword,)*
        }

        pub const PHRASES: &[Phrase] = &[$($file::PHRASE),*];
        pub const KEYWORDS: &[(Rule, Keyword)] = &[$((Rule::$keyword, $own_file::KEYWORD)),*];

        impl std::ops::Deref for Rule {
            type Target = dyn Meaning;

            fn deref(&self) -> &Self::Target {
                match self {
                    $(Rule::$phrase(own) => own,)*
                    $(Rule::$keyword => &$own_file::KEYWORD,)*
                }
            }
        }

        $(impl From<$file::$phrase> for Rule {
            fn from(own: $file::$phrase) -> Rule {
                Rule::$phrase(own)
            }
        })*
    };
}

// A rule comes before those that it implies.
register! {
    phrases {
        Order in order,
        Total in total,
        AtLeastOne in some,
        NotIn in outside,
        DistinctWith in distinct_with,
        Next in next,
        Item in item,
        Unequal in unequal,
        Condition in condition,
        Length in length,
        MultipleOf in multiple,
        Parents in parents,
        Once in once,
        Has in has,
        End in end,
        Border in border,
        Effects in effects,
    }
    keywords {
        Permutation in permutation,
        Occurs in occurs,
        Odd in odd,
        Prime in prime,
        Balanced in balanced,
        Numeral in numeral,
        PositiveNumeral in positive_numeral,
        Palindrome in palindrome,
        Trimmed in trimmed,
        Cases in cases,
        Grid in grid,
        Symmetric in symmetric,
        Hollow in hollow,
        Tree in tree,
        Forest in forest,
        Connected in connected,
        Simple in simple,
        Acyclic in acyclic,
        LoopFree in loop_free,
        DistinctLetters in distinct_letters,
        Distinct in distinct,
    }
}
