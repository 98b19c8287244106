//! The ways back: from a transform or a suffix array to a text.

use crate::{suffix_array, suffix_array_of};

/// A Burrows–Wheeler transform. Think of the text with an end mark that is smaller than every
/// item: this is the item before each of its suffixes, in their sorted order.
///
/// ```
/// let transform = suffix_kit::BurrowsWheeler::new(b"banana"); // annb$aa
/// assert_eq!((&transform.items[..], transform.mark), (&b"annbaa"[..], 4));
/// assert_eq!(transform.text().unwrap(), b"banana");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BurrowsWheeler<T = u8> {
    /// All but the end mark, so no value is reserved.
    pub items: Vec<T>,
    /// How many of them come before the end mark.
    pub mark: usize,
}

impl BurrowsWheeler<u8> {
    /// Transforms a text of bytes. O(n).
    pub fn new(text: &[u8]) -> Self {
        Self::with_array(text, &suffix_array(text))
    }
}

impl<T: Ord + Clone> BurrowsWheeler<T> {
    /// Transforms any ordered items.
    pub fn of(items: &[T]) -> Self {
        Self::with_array(items, &suffix_array_of(items))
    }

    fn with_array(text: &[T], sa: &[u32]) -> Self {
        let before = sa.iter().filter_map(|&start| text[..start as usize].last());
        let mark = sa.iter().position(|&start| start == 0).map_or(0, |rank| rank + 1);
        BurrowsWheeler { items: text.last().into_iter().chain(before).cloned().collect(), mark }
    }

    /// The text that has this transform, or `None` if none has. One stable sort, then O(n).
    ///
    /// ```
    /// assert_eq!(suffix_kit::BurrowsWheeler { items: b"ab".to_vec(), mark: 1 }.text(), None);
    /// ```
    pub fn text(&self) -> Option<Vec<T>> {
        // The k-th smallest item starts the suffix of rank k + 1, and stands before the next suffix.
        let mut sorted: Vec<(T, u32)> = self.items.iter().cloned().zip(0..).collect();
        sorted.sort_by(|a, b| a.0.cmp(&b.0));
        let (mut text, mut rank) = (Vec::new(), self.mark);
        while rank > 0 {
            let (item, place) = sorted.get(rank - 1)?;
            text.push(item.clone());
            rank = *place as usize + (*place as usize >= self.mark) as usize;
        }
        Some(text).filter(|text| text.len() == self.items.len())
    }
}

/// The text with this suffix array that has the fewest letters, as numbers from 0. O(n). `None` if
/// `sa` is no permutation.
///
/// ```
/// assert_eq!(suffix_kit::text_of_suffix_array(&[5, 3, 1, 0, 4, 2]).unwrap(), [1, 0, 2, 0, 2, 0]);
/// ```
pub fn text_of_suffix_array(sa: &[u32]) -> Option<Vec<u32>> {
    let (ranks, mut text) = (ranks_from_one(sa)?, vec![0; sa.len()]);
    for pair in sa.windows(2) {
        // Neighbours can start alike if what follows is in the same order.
        let (a, b) = (pair[0] as usize, pair[1] as usize);
        text[b] = text[a] + (ranks[a + 1] > ranks[b + 1]) as u32;
    }
    Some(text)
}

/// Whether `sa` is the suffix array of `items`. O(n), by the check of Burkhardt and Kärkkäinen.
///
/// ```
/// assert!(suffix_kit::is_suffix_array(b"aba", &[2, 0, 1]));
/// assert!(!suffix_kit::is_suffix_array(b"aba", &[0, 2, 1]));
/// ```
pub fn is_suffix_array<T: Ord>(items: &[T], sa: &[u32]) -> bool {
    ranks_from_one(sa).filter(|_| sa.len() == items.len()).map_or(false, |ranks| {
        let key = |start: u32| (&items[start as usize], ranks[start as usize + 1]);
        sa.windows(2).all(|pair| key(pair[0]) < key(pair[1]))
    })
}

/// With 0 for the empty suffix. `None` if `sa` is no permutation.
fn ranks_from_one(sa: &[u32]) -> Option<Vec<u32>> {
    let mut ranks = vec![0; sa.len() + 1];
    for (&start, rank) in sa.iter().zip(1..) {
        *ranks[..sa.len()].get_mut(start as usize).filter(|own| **own == 0)? = rank;
    }
    Some(ranks)
}
