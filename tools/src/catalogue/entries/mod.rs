//! A file for each built-in problem.

use super::Problem;

macro_rules! register {
    ($($module:ident,)*) => {
        $(mod $module;)*
        pub static PROBLEMS: &[Problem] = &[$($module::PROBLEM),*];
    };
}

register! {
    sarray,
    distinct_substrings,
    k_repeat,
    sarray_sentinel,
    sarray_height,
    suffix_sorting,
    lcp_queries,
    milk_patterns,
    stammering_aliens,
    finding_patterns,
    counting_patterns,
    pattern_positions,
    repeating_substring,
    substring_order_1,
    substring_order_2,
    substring_distribution,
    minimal_rotation,
    sublex,
    longest_common_substring,
    lcs2,
    runs,
    lyndon_factorization,
    inverse_suffix_array,
    string_transform,
    similar_pairs,
    range_prefix,
    new_substrings,
    range_distinct,
    shared_substrings,
    occurrences_in_texts,
}
