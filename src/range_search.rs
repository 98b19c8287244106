//! Occurrences inside a range of positions.

use crate::{height_array, height_array_of, rank_array, suffix_array, suffix_array_of};
use crate::{Lcp, Search, WaveletMatrix};
use std::ops::Range;

/// Finds patterns and substrings inside ranges of one text: a [`WaveletMatrix`] on its suffix array.
///
/// ```
/// let search = suffix_kit::RangeSearch::new(b"banana");
/// assert_eq!(search.pattern(b"ana").count_in(2..6), 1);
/// assert_eq!(search.substring(1..2).first_from(2), Some(3)); // the next "a"
/// ```
#[derive(Clone, Debug)]
pub struct RangeSearch<'a, T = u8> {
    search: Search<'a, T>,
    lcp: Lcp,
    starts: WaveletMatrix,
}

/// The occurrences of one string, from a [`RangeSearch`]. The empty string occurs at each of the
/// text's n positions.
#[derive(Clone, Debug)]
pub struct Occurrences<'a> {
    starts: &'a WaveletMatrix,
    ranks: Range<usize>,
    len: usize,
}

impl<'a> RangeSearch<'a, u8> {
    /// Indexes a text of bytes. O(n log n).
    pub fn new(text: &'a [u8]) -> Self {
        let search = Search::new(text);
        Self::with_heights(height_array(text, search.sa()), search)
    }
}

impl<'a, T: Ord> RangeSearch<'a, T> {
    /// Indexes any ordered items.
    pub fn of(items: &'a [T]) -> Self {
        let search = Search::of(items);
        Self::with_heights(height_array_of(items, search.sa()), search)
    }

    fn with_heights(heights: Vec<u32>, search: Search<'a, T>) -> Self {
        RangeSearch {
            lcp: Lcp::from_arrays(search.sa(), heights),
            starts: WaveletMatrix::new(search.sa()),
            search,
        }
    }

    /// The occurrences of a pattern. O(|pattern| log n).
    pub fn pattern(&self, pattern: &[T]) -> Occurrences<'_> {
        Occurrences {
            starts: &self.starts,
            ranks: self.search.rank_range(pattern),
            len: pattern.len(),
        }
    }

    /// The occurrences of `text[substring]`. O(log n). Panics where that slicing would.
    pub fn substring(&self, substring: Range<usize>) -> Occurrences<'_> {
        Occurrences {
            starts: &self.starts,
            len: substring.len(),
            ranks: self.lcp.rank_range(substring),
        }
    }
}

impl Occurrences<'_> {
    /// How many lie wholly within `range`, which may pass the text's end. O(log n).
    pub fn count_in(&self, range: Range<usize>) -> u64 {
        let before = |limit: usize| self.starts.count_below(self.ranks.clone(), limit);
        before(range.end.saturating_sub(self.len.max(1) - 1)).saturating_sub(before(range.start))
            as u64
    }

    /// The start of the first one from `position` on. O(log n).
    pub fn first_from(&self, position: usize) -> Option<usize> {
        self.starts.least_from(self.ranks.clone(), position)
    }

    /// The start of the last one that starts before `position`. O(log n).
    ///
    /// ```
    /// let search = suffix_kit::RangeSearch::new(b"banana");
    /// assert_eq!(search.pattern(b"ana").last_before(3), Some(1));
    /// ```
    pub fn last_before(&self, position: usize) -> Option<usize> {
        self.starts.greatest_below(self.ranks.clone(), position)
    }
}

/// Finds how much of one substring occurs within another: a [`WaveletMatrix`] on the ranks.
///
/// ```
/// let lcp = suffix_kit::RangeLcp::new(b"banana");
/// assert_eq!(lcp.longest_prefix_in(1..6, 3..6), 3); // "ana" of "anana"
/// ```
#[derive(Clone, Debug)]
pub struct RangeLcp {
    sa: Vec<u32>,
    rank: Vec<u32>,
    lcp: Lcp,
    ranks: WaveletMatrix,
}

impl RangeLcp {
    /// Indexes a text of bytes. O(n log n).
    pub fn new(text: &[u8]) -> Self {
        let sa = suffix_array(text);
        Self::with_arrays(height_array(text, &sa), sa)
    }

    /// Indexes any ordered items.
    pub fn of<T: Ord>(items: &[T]) -> Self {
        let sa = suffix_array_of(items);
        Self::with_arrays(height_array_of(items, &sa), sa)
    }

    fn with_arrays(heights: Vec<u32>, sa: Vec<u32>) -> Self {
        let rank = rank_array(&sa);
        RangeLcp { lcp: Lcp::from_arrays(&sa, heights), ranks: WaveletMatrix::new(&rank), rank, sa }
    }

    /// The length of the longest prefix of `text[substring]` that occurs in `text[range]`.
    /// O(log² n). Panics where either slicing would.
    pub fn longest_prefix_in(&self, substring: Range<usize>, range: Range<usize>) -> usize {
        let mut most = self.rank[substring.clone()].len().min(self.rank[range.clone()].len());
        let (mut least, mut len) = (0, 1);
        while least < most {
            // These starts leave room for `len` letters, and any longer match starts among them.
            let (shared, start) = self.closest(substring.start, range.start..range.end + 1 - len);
            least = least.max(shared.min(range.end - start).min(most));
            most = most.min(shared.max(len - 1));
            len = (least + most) / 2 + 1;
        }
        least
    }

    /// Of the suffixes at `starts`, one that shares most with the suffix at `own`, after how much.
    /// It is the nearest in rank, on one side or the other.
    fn closest(&self, own: usize, starts: Range<usize>) -> (usize, usize) {
        let found = self.ranks.neighbours(starts, self.rank[own] as usize);
        let with_shared = |start: usize| (self.lcp.common_prefix(own, start), start);
        let starts = found.iter().flatten().map(|&rank| self.sa[rank] as usize);
        starts.map(with_shared).max().expect("there is a start")
    }
}
