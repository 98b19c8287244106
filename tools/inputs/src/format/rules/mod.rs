//! Every kind of rule, each in a file of its own with its syntax, check, repair, advice to the
//! generator and evidence. To add one, write its file and name it here.

pub mod graph;
mod matrix;

use super::rule::RuleKind;

macro_rules! register {
    ($($kind:ident,)*) => {
        $(pub mod $kind;)*

        /// A rule comes before those that it implies.
        pub const ALL: &[RuleKind] = &[$($kind::KIND),*];
    };
}

register! {
    permutation,
    order,
    total,
    some,
    occurs,
    outside,
    unequal,
    condition,
    multiple,
    odd,
    prime,
    once,
    has,
    end,
    border,
    balanced,
    numeral,
    palindrome,
    mark,
    symmetric,
    hollow,
    tree,
    connected,
    simple,
    acyclic,
    loop_free,
    distinct,
    effects,
}
