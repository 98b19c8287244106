//! Maximal repetitions.

use crate::lyndon::distances_to_smaller;
use crate::{rank_array, Lcp, ReverseLcp, Substrings};

/// A stretch that is at least twice as long as its least period, and that no letter on either side
/// continues. Runs sort by period, and then by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    /// Its least period.
    pub period: usize,
    /// Its first position.
    pub start: usize,
    /// The position after its last.
    pub end: usize,
}

/// Every run, in sorted order. There are fewer than n. O(n log n).
///
/// ```
/// assert_eq!(suffix_kit::runs(b"abcbcba"), [suffix_kit::Run { period: 2, start: 1, end: 6 }]);
/// ```
pub fn runs(text: &[u8]) -> Vec<Run> {
    find_runs(&Substrings::new(text), &ReverseLcp::new(text))
}

/// [`runs`] for any ordered items.
///
/// ```
/// assert_eq!(suffix_kit::runs_of(&[7, 7, 7])[0].end, 3);
/// ```
pub fn runs_of<T: Ord>(items: &[T]) -> Vec<Run> {
    find_runs(&Substrings::of(items), &ReverseLcp::of(items))
}

/// By the runs theorem of Bannai and others, one period of each run is the longest Lyndon word at
/// its position, in the usual order or in the opposite one.
fn find_runs(substrings: &Substrings, backwards: &ReverseLcp) -> Vec<Run> {
    let forwards = Lcp::from_arrays(substrings.sa(), substrings.heights().to_vec());
    let ranks = rank_array(substrings.sa());
    let opposite: Vec<u32> = ranks.iter().map(|rank| !rank).collect();
    let mut found: Vec<Run> = Vec::new();
    for order in &[ranks, opposite] {
        for (root, period) in distances_to_smaller(order).into_iter().enumerate() {
            let before = backwards.common_suffix(root, root + period);
            let after = forwards.common_prefix(root, root + period);
            // Later copies of the word would only give the same run again.
            if before + after >= period && before < period {
                found.push(Run { period, start: root - before, end: root + period + after });
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}
