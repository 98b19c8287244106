//! Suffix arrays for competitive programming, and the queries built on them. Std only.
//!
//! ```
//! use suffix_kit::{height_array, suffix_array, Substrings};
//!
//! let sa = suffix_array(b"banana");
//! assert_eq!(sa, [5, 3, 1, 0, 4, 2]);
//! assert_eq!(height_array(b"banana", &sa), [0, 1, 3, 0, 0, 2]);
//! assert_eq!(Substrings::new(b"banana").distinct(), 15);
//! ```
//!
//! Positions and ranks count from 0. A function or a `new` takes bytes; its twin, whose name ends
//! in `of`, takes any ordered items and costs one comparison sort more. A text must be shorter than
//! 2^31. Each type builds only what its own queries need:
//!
//! | to find | use |
//! |---|---|
//! | the arrays | [`suffix_array`], [`rank_array`], [`height_array`] |
//! | a pattern | [`Search`], and [`Leftmost`] for its first position |
//! | a pattern or a substring inside a range, a substring's border | [`RangeSearch`], [`RangeLcp`] |
//! | a common prefix or suffix, the order of two substrings or of their concatenations | [`Lcp`], [`ReverseLcp`] |
//! | distinct, k-th and repeated substrings | [`Substrings`], [`distinct_in_prefixes`], [`distinct_in_ranges`] |
//! | how much of another text occurs | [`Matcher`] |
//! | what several texts share | [`TextSet`], [`TextIndex`], [`longest_common_substring`] |
//! | cyclic shifts | [`sorted_rotations`], [`smallest_rotation`] |
//! | palindromes and repetitions | [`palindromes`], [`runs`], [`lyndon_array`], [`lyndon_factors`] |
//! | the suffix tree, of one text or several | [`SuffixTree`]; with no tree, [`fold_nodes`], or [`fold_intervals`] for inner nodes only |
//! | a text that grows | [`SuffixAutomaton`] |
//! | the paths of a tree or a trie, in order | [`suffix_array_of_tree`], [`height_array_of_tree`] |
//! | a text again | [`BurrowsWheeler`], [`text_of_suffix_array`], [`is_suffix_array`] |
//! | a range's minimum, or its k-th value | [`RangeMin`], [`WaveletMatrix`] |
//! | the arrays in little code, and the textbook methods | [`short`], [`classic`] |
//! | contest input and output | [`io`] |

pub mod classic;
pub mod io;
/// The snippet's five functions in about a hundred lines of safe Rust, to read, type or paste.
pub mod short;

mod automaton;
mod backwards;
mod distinct;
mod grams;
mod intervals;
mod inverse;
mod lcp;
mod letters_before;
mod lyndon;
mod matcher;
mod range_min;
mod range_search;
mod rotations;
mod runs;
mod search;
mod snippet;
mod substrings;
mod suffix_tree;
mod text_index;
mod text_set;
mod transitions;
mod tree_paths;
mod wavelet;
mod window_min;

pub use self::automaton::SuffixAutomaton;
pub use self::backwards::{palindromes, ReverseLcp};
pub use self::distinct::{distinct_in_prefixes, distinct_in_ranges};
pub use self::intervals::{fold_intervals, fold_nodes, for_each_interval, Interval};
pub use self::inverse::{is_suffix_array, text_of_suffix_array, BurrowsWheeler};
pub use self::lcp::Lcp;
pub use self::lyndon::{lyndon_array, lyndon_array_of, lyndon_factors};
pub use self::matcher::Matcher;
pub use self::range_min::RangeMin;
pub use self::range_search::{Occurrences, RangeLcp, RangeSearch};
pub use self::rotations::{smallest_rotation, sorted_rotations, sorted_rotations_of};
pub use self::runs::{runs, runs_of, Run};
pub use self::search::{Leftmost, Search};
pub use self::snippet::{height_array, height_array_of, rank_array, suffix_array, suffix_array_of};
pub use self::substrings::{SortedSubstrings, Substrings};
pub use self::suffix_tree::SuffixTree;
pub use self::text_index::TextIndex;
pub use self::text_set::{longest_common_substring, longest_common_substring_of, Common, TextSet};
pub use self::tree_paths::{height_array_of_tree, suffix_array_of_tree};
pub use self::wavelet::WaveletMatrix;

/// The recipes in the manual are tests too.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
