//! Reading a text in both directions: common suffixes, and palindromes.

use crate::Lcp;

/// Common suffixes of a text's prefixes: an [`Lcp`] of the reversed text.
///
/// ```
/// let lcp = suffix_kit::ReverseLcp::new(b"banana");
/// assert_eq!(lcp.common_suffix(4, 6), 3); // "bana" and "banana" end in "ana"
/// ```
#[derive(Clone, Debug)]
pub struct ReverseLcp {
    len: usize,
    reversed: Lcp,
}

impl ReverseLcp {
    /// Indexes a text of bytes.
    pub fn new(text: &[u8]) -> Self {
        let reversed: Vec<u8> = text.iter().rev().copied().collect();
        ReverseLcp { len: text.len(), reversed: Lcp::new(&reversed) }
    }

    /// Indexes any ordered items.
    pub fn of<T: Ord>(items: &[T]) -> Self {
        let reversed: Vec<&T> = items.iter().rev().collect();
        ReverseLcp { len: items.len(), reversed: Lcp::of(&reversed) }
    }

    /// Length of the longest common suffix of `text[..i]` and `text[..j]`. O(1). Panics where that
    /// slicing would.
    pub fn common_suffix(&self, i: usize, j: usize) -> usize {
        assert!(
            i.max(j) <= self.len,
            "position {} is beyond a text of length {}",
            i.max(j),
            self.len
        );
        self.reversed.common_prefix(self.len - i, self.len - j)
    }
}

/// The length of the longest palindrome at each of the 2n − 1 centres. Centre `2 * i` is item `i`,
/// and the odd ones lie between items. O(n), by Manacher's method.
///
/// ```
/// assert_eq!(suffix_kit::palindromes(b"abaa"), [1, 0, 3, 0, 1, 2, 1]);
/// ```
pub fn palindromes<T: Eq>(items: &[T]) -> Vec<usize> {
    let mut lens: Vec<usize> = Vec::new();
    // The centre whose palindrome reaches furthest. Within it, a centre is like its mirror image.
    let mut furthest = 0;
    for centre in 0..(2 * items.len()).saturating_sub(1) {
        let reach = lens.get(furthest).map_or(0, |len| furthest + len);
        let mut len = if centre < reach {
            lens[2 * furthest - centre].min(reach - centre)
        } else {
            1 - centre % 2
        };
        while len < centre
            && items.get((centre + len + 1) / 2) == Some(&items[(centre - len - 1) / 2])
        {
            len += 2;
        }
        if centre + len > reach {
            furthest = centre;
        }
        lens.push(len);
    }
    lens
}
