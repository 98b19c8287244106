//! Matching statistics: how much of another text, from each of its positions, occurs in this one.

use crate::{Substrings, WaveletMatrix};
use std::ops::Range;

/// So few suffixes are quicker to scan than to look up.
const FEW: usize = 48;

/// Matches other texts against one text, or against a range of it.
///
/// It reads the other text backwards, as Ohlebusch, Gog and Kügel do. A letter is put in front by
/// a step through the Burrows–Wheeler transform, and letters are taken off the end by going up to
/// the enclosing interval.
///
/// ```
/// let matcher = suffix_kit::Matcher::new(b"banana");
/// let lens: Vec<usize> = matcher.matches(b"nanny").iter().map(|found| found.len()).collect();
/// assert_eq!(lens, [3, 2, 1, 1, 0]); // nan, an, n, n
/// ```
#[derive(Clone, Debug)]
pub struct Matcher<'a, T = u8> {
    text: &'a [T],
    /// With the empty suffix at rank 0.
    sa: Vec<u32>,
    starts: WaveletMatrix,
    /// For each rank, 1 more than the index of the letter before its suffix, or 0 for none.
    letters_before: WaveletMatrix,
    letters: Vec<Letter<'a, T>>,
    /// For each boundary between ranks, and at both ends.
    joints: Vec<Joint>,
}

#[derive(Clone, Debug)]
struct Letter<'a, T> {
    item: &'a T,
    /// Where its suffixes start in the suffix array, and its copies under `letters_before`.
    first_rank: usize,
    first_copy: usize,
}

/// The height at a boundary, and the ranks of all the suffixes that share so much across it.
#[derive(Clone, Debug)]
struct Joint {
    height: u32,
    ranks: Range<u32>,
}

/// A string that occurs within the range: its suffixes, and one such occurrence.
struct Match {
    ranks: Range<usize>,
    at: Range<usize>,
}

impl<'a> Matcher<'a, u8> {
    /// Indexes a text of bytes. O(n log n).
    pub fn new(text: &'a [u8]) -> Self {
        Self::with_arrays(text, &Substrings::new(text))
    }
}

impl<'a, T: Ord> Matcher<'a, T> {
    /// Indexes any ordered items.
    pub fn of(items: &'a [T]) -> Self {
        Self::with_arrays(items, &Substrings::of(items))
    }

    fn with_arrays(text: &'a [T], substrings: &Substrings) -> Self {
        let sa = [&[text.len() as u32], substrings.sa()].concat();
        let heights = [&[0], substrings.heights(), &[0]].concat();
        let (mut letters, mut code_before) = (Vec::new(), vec![0; sa.len()]);
        for rank in 1..sa.len() {
            if heights[rank] == 0 {
                letters.push(Letter {
                    item: &text[sa[rank] as usize],
                    first_rank: rank,
                    first_copy: 0,
                });
            }
            code_before[sa[rank] as usize + 1] = letters.len() as u32;
        }
        let codes: Vec<u32> = sa.iter().map(|&start| code_before[start as usize]).collect();
        let letters_before = WaveletMatrix::new(&codes);
        for (index, letter) in letters.iter_mut().enumerate() {
            letter.first_copy = letters_before.follow(0..0, index + 1).1.start;
        }
        Matcher {
            text,
            starts: WaveletMatrix::new(&sa),
            sa,
            letters_before,
            letters,
            joints: joints(&heights),
        }
    }

    /// For each position of `other`, an occurrence in the text of the longest piece that starts
    /// there and has one. O(|other| log n).
    pub fn matches(&self, other: &[T]) -> Vec<Range<usize>> {
        self.matches_in(other, 0..self.text.len())
    }

    /// [`matches`](Self::matches) against `text[range]` alone, at the same cost. Positions are
    /// those of the whole text. Panics where that slicing would.
    ///
    /// ```
    /// let matcher = suffix_kit::Matcher::new(b"banana");
    /// assert_eq!(matcher.matches_in(b"nan", 3..6), [4..6, 3..5, 4..5]);
    /// ```
    pub fn matches_in(&self, other: &[T], range: Range<usize>) -> Vec<Range<usize>> {
        let start = range.end - self.text[range.clone()].len();
        let empty = || Match { ranks: 0..self.sa.len(), at: start..start };
        let (mut found, mut last) = (vec![start..start; other.len()], empty());
        for (item, slot) in other.iter().zip(&mut found).rev() {
            let letter = self.letters.binary_search_by(|letter| letter.item.cmp(item));
            last = letter
                .ok()
                .and_then(|letter| self.prepend(letter, &last, &range))
                .unwrap_or_else(empty);
            *slot = last.at.clone();
        }
        found
    }

    /// The letter, and as much of `after` as can follow it within the range.
    fn prepend(&self, letter: usize, after: &Match, range: &Range<usize>) -> Option<Match> {
        let Letter { item, first_rank, first_copy } = self.letters[letter];
        let step_back = |ranks: &Range<usize>| {
            let copies = self.letters_before.follow(ranks.clone(), letter + 1).1;
            first_rank + copies.start - first_copy..first_rank + copies.end - first_copy
        };
        if after.at.start > range.start && self.text[after.at.start - 1] == *item {
            return Some(Match {
                ranks: step_back(&after.ranks),
                at: after.at.start - 1..after.at.end,
            });
        }
        let (mut ranks, mut len) = (after.ranks.clone(), after.at.len());
        loop {
            let (left, right) = (&self.joints[ranks.start], &self.joints[ranks.end]);
            let outer = if left.height > right.height { left } else { right };
            // These ranks stand for every length above the outer height, or for the empty string.
            let shortest = if len == 0 { 0 } else { outer.height as usize + 1 };
            let longer = step_back(&ranks);
            match self.first_start(&longer, range.start) {
                Some(start) if start + shortest < range.end => {
                    return Some(Match { ranks: longer, at: start..range.end.min(start + 1 + len) })
                }
                _ if len == 0 => return None,
                _ => {}
            }
            ranks = outer.ranks.start as usize..outer.ranks.end as usize;
            len = outer.height as usize;
        }
    }

    fn first_start(&self, ranks: &Range<usize>, from: usize) -> Option<usize> {
        if ranks.len() > FEW {
            return self.starts.least_from(ranks.clone(), from);
        }
        self.sa[ranks.clone()]
            .iter()
            .map(|&start| start as usize)
            .filter(|&start| start >= from)
            .min()
    }
}

/// A joint's ranks reach to the nearest lower height on each side. Each search jumps over what its
/// neighbour has covered, which makes it linear.
fn joints(heights: &[u32]) -> Vec<Joint> {
    let everything = 0..heights.len() as u32 - 1;
    let mut joints: Vec<Joint> =
        heights.iter().map(|&height| Joint { height, ranks: everything.clone() }).collect();
    let inner = || (0..heights.len()).filter(|&at| heights[at] > 0);
    for at in inner() {
        let mut lower = at - 1;
        while heights[lower] >= heights[at] {
            lower = joints[lower].ranks.start as usize;
        }
        joints[at].ranks.start = lower as u32;
    }
    for at in inner().rev() {
        let mut lower = at + 1;
        while heights[lower] >= heights[at] {
            lower = joints[lower].ranks.end as usize;
        }
        joints[at].ranks.end = lower as u32;
    }
    joints
}
