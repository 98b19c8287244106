//! Lyndon words: those that are smaller than all their proper suffixes.

use crate::{rank_array, suffix_array, suffix_array_of};
use std::ops::Range;

/// The length of the longest Lyndon word that starts at each position. O(n).
///
/// ```
/// assert_eq!(suffix_kit::lyndon_array(b"banana"), [1, 2, 1, 2, 1, 1]);
/// ```
pub fn lyndon_array(text: &[u8]) -> Vec<usize> {
    distances_to_smaller(&rank_array(&suffix_array(text)))
}

/// [`lyndon_array`] for any ordered items.
///
/// ```
/// assert_eq!(suffix_kit::lyndon_array_of(&[1, 1, 2]), [3, 2, 1]);
/// ```
pub fn lyndon_array_of<T: Ord>(items: &[T]) -> Vec<usize> {
    distances_to_smaller(&rank_array(&suffix_array_of(items)))
}

/// The one way to cut the text into Lyndon words that never increase. O(n), by Duval's method.
///
/// ```
/// assert_eq!(suffix_kit::lyndon_factors(b"banana"), [0..1, 1..3, 3..5, 5..6]);
/// ```
pub fn lyndon_factors<T: Ord>(items: &[T]) -> Vec<Range<usize>> {
    let (mut factors, mut start) = (Vec::new(), 0);
    while start < items.len() {
        // `items[start..end]` is copies of a Lyndon word of length `period`, and a start of another.
        let (mut end, mut period) = (start + 1, 1);
        while end < items.len() && items[end - period] <= items[end] {
            if items[end - period] < items[end] {
                period = end + 1 - start;
            }
            end += 1;
        }
        while start + period <= end {
            factors.push(start..start + period);
            start += period;
        }
    }
    factors
}

/// The longest Lyndon word at a position ends where the next smaller suffix starts.
pub(crate) fn distances_to_smaller(ranks: &[u32]) -> Vec<usize> {
    let mut distances = vec![0; ranks.len()];
    for start in (0..ranks.len()).rev() {
        let mut next = start + 1;
        while next < ranks.len() && ranks[next] > ranks[start] {
            next += distances[next];
        }
        distances[start] = next - start;
    }
    distances
}
