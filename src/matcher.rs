//! Matching statistics: how much of another text, from each of its positions, occurs in this one.

use crate::letters_before::LettersBefore;
use crate::{Substrings, WaveletMatrix};
use std::ops::Range;
use std::sync::{Arc, Mutex};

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
    rank: Vec<u32>,
    /// It is built by the first query that has a range.
    starts: Arc<Mutex<Option<Arc<WaveletMatrix>>>>,
    letters: Vec<&'a T>,
    letters_before: LettersBefore,
    /// For each boundary between ranks, and at both ends.
    joints: Vec<Joint>,
}

/// The height at a boundary, and the ranks of all the suffixes that share so much across it.
#[derive(Clone, Debug)]
struct Joint {
    height: u32,
    ranks: Range<u32>,
}

impl Joint {
    fn ranks(&self) -> Range<usize> {
        self.ranks.start as usize..self.ranks.end as usize
    }
}

/// A string that occurs within the range: its suffixes, and one such occurrence.
struct Match {
    ranks: Range<usize>,
    at: Range<usize>,
}

impl<'a> Matcher<'a, u8> {
    /// Indexes a text of bytes. O(n).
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
        let first_ranks: Vec<usize> = (1..sa.len()).filter(|&rank| heights[rank] == 0).collect();
        let letters = first_ranks.iter().map(|&rank| &text[sa[rank] as usize]).collect();
        let (mut rank, mut code_before) = (vec![0; sa.len()], vec![0; sa.len()]);
        let mut code = 0;
        for (own, &start) in sa.iter().enumerate().skip(1) {
            code += u32::from(heights[own] == 0);
            code_before[start as usize + 1] = code;
            rank[start as usize] = own as u32;
        }
        let codes: Vec<u32> = sa.iter().map(|&start| code_before[start as usize]).collect();
        let letters_before = LettersBefore::new(&codes, &first_ranks);
        Matcher {
            text,
            sa,
            rank,
            starts: Arc::default(),
            letters,
            letters_before,
            joints: joints(&heights),
        }
    }

    /// The text's suffix array, which [`matching_ranks`](Self::matching_ranks) indexes. O(1).
    ///
    /// ```
    /// assert_eq!(suffix_kit::Matcher::new(b"aba").sa(), [2, 0, 1]);
    /// ```
    pub fn sa(&self) -> &[u32] {
        &self.sa[1..]
    }

    /// For each position of `other`, an occurrence in the text of the longest piece that starts
    /// there and has one. O(|other| log σ), for a text of σ different items.
    pub fn matches(&self, other: &[T]) -> Vec<Range<usize>> {
        self.describe_matches(other, usize::MAX, |found| found.at.clone())
    }

    /// For each position of `other`: the length of the longest piece that starts there, occurs in
    /// the text and has at most `most` items, and its ranks, one for each occurrence.
    /// O(|other| log σ).
    ///
    /// Two pieces of one length are equal if their ranks are. The empty piece has every rank. With
    /// `usize::MAX`, the lengths are those of [`matches`](Self::matches).
    ///
    /// ```
    /// let found = suffix_kit::Matcher::new(b"banana").matching_ranks(b"anab", 2);
    /// assert_eq!(found, [(2, 1..3), (2, 4..6), (1, 0..3), (1, 3..4)]); // an, na, a, b
    /// ```
    pub fn matching_ranks(&self, other: &[T], most: usize) -> Vec<(usize, Range<usize>)> {
        // The empty suffix has rank 0 here, and none in the result.
        self.describe_matches(other, most, |Match { ranks, at }| {
            (at.len(), ranks.start.saturating_sub(1)..ranks.end - 1)
        })
    }

    fn describe_matches<D>(
        &self,
        other: &[T],
        most: usize,
        describe: impl Fn(&Match) -> D,
    ) -> Vec<D> {
        let mut last = Match { ranks: 0..self.sa.len(), at: 0..0 };
        let step = |item: &T| {
            last = self.put_in_front(item, &last);
            if last.at.len() > most {
                last.at.end -= 1;
                let outer = self.enclosing(&last.ranks);
                if outer.height as usize == most {
                    last.ranks = outer.ranks();
                }
            }
            describe(&last)
        };
        let mut found: Vec<D> = other.iter().rev().map(step).collect();
        found.reverse();
        found
    }

    /// The item, and as much of `after` as follows it anywhere.
    #[inline]
    fn put_in_front(&self, item: &T, after: &Match) -> Match {
        let (mut ranks, mut len) = (after.ranks.clone(), after.at.len());
        // A piece that occurs once is followed through the text, with no jump in memory.
        if ranks.len() == 1 && after.at.start > 0 && self.text[after.at.start - 1] == *item {
            let rank = self.rank[after.at.start - 1] as usize;
            return Match { ranks: rank..rank + 1, at: after.at.start - 1..after.at.end };
        }
        if let Ok(letter) = self.letters.binary_search(&item) {
            // Letters come off the end until this one can go in front.
            loop {
                let longer = self.letters_before.step_back(letter, &ranks);
                if !longer.is_empty() {
                    let start = self.sa[longer.start] as usize;
                    return Match { ranks: longer, at: start..start + len + 1 };
                }
                let outer = self.enclosing(&ranks);
                ranks = outer.ranks();
                len = outer.height as usize;
            }
        }
        Match { ranks: 0..self.sa.len(), at: 0..0 }
    }

    /// The interval just around these ranks.
    fn enclosing(&self, ranks: &Range<usize>) -> &Joint {
        let (left, right) = (&self.joints[ranks.start], &self.joints[ranks.end]);
        if left.height > right.height {
            left
        } else {
            right
        }
    }

    fn starts(&self) -> Arc<WaveletMatrix> {
        let mut starts = self.starts.lock().expect("building it does not panic");
        starts.get_or_insert_with(|| Arc::new(WaveletMatrix::new(&self.sa))).clone()
    }

    /// [`matches`](Self::matches) against `text[range]` alone. O(|other| log n), and O(n log n)
    /// once. Positions are those of the whole text. Panics where that slicing would.
    ///
    /// ```
    /// let matcher = suffix_kit::Matcher::new(b"banana");
    /// assert_eq!(matcher.matches_in(b"nan", 3..6), [4..6, 3..5, 4..5]);
    /// ```
    pub fn matches_in(&self, other: &[T], range: Range<usize>) -> Vec<Range<usize>> {
        let start = range.end - self.text[range.clone()].len();
        let empty = || Match { ranks: 0..self.sa.len(), at: start..start };
        let (mut found, mut last, starts) =
            (vec![start..start; other.len()], empty(), self.starts());
        for (item, slot) in other.iter().zip(&mut found).rev() {
            let letter = self.letters.binary_search(&item).ok();
            last = letter
                .and_then(|own| self.prepend(own, &last, &range, &starts))
                .unwrap_or_else(empty);
            *slot = last.at.clone();
        }
        found
    }

    /// The letter, and as much of `after` as can follow it within the range.
    fn prepend(
        &self,
        letter: usize,
        after: &Match,
        range: &Range<usize>,
        starts: &WaveletMatrix,
    ) -> Option<Match> {
        let step_back = |ranks: &Range<usize>| self.letters_before.step_back(letter, ranks);
        if after.at.start > range.start && self.text[after.at.start - 1] == *self.letters[letter] {
            return Some(Match {
                ranks: step_back(&after.ranks),
                at: after.at.start - 1..after.at.end,
            });
        }
        let (mut ranks, mut len) = (after.ranks.clone(), after.at.len());
        loop {
            let outer = self.enclosing(&ranks);
            // These ranks stand for every length above the outer height, or for the empty string.
            let shortest = if len == 0 { 0 } else { outer.height as usize + 1 };
            let longer = step_back(&ranks);
            match self.first_start(&longer, range.start, starts) {
                Some(start) if start + shortest < range.end => {
                    return Some(Match { ranks: longer, at: start..range.end.min(start + 1 + len) })
                }
                _ if len == 0 => return None,
                _ => {}
            }
            ranks = outer.ranks();
            len = outer.height as usize;
        }
    }

    fn first_start(
        &self,
        ranks: &Range<usize>,
        from: usize,
        starts: &WaveletMatrix,
    ) -> Option<usize> {
        if ranks.len() > FEW {
            return starts.least_from(ranks.clone(), from);
        }
        self.sa[ranks.clone()]
            .iter()
            .map(|&start| start as usize)
            .filter(|&start| start >= from)
            .min()
    }
}

/// A joint's ranks reach to the nearest lower height on each side, or are all ranks at height 0.
fn joints(heights: &[u32]) -> Vec<Joint> {
    let mut joints = vec![Joint { height: 0, ranks: 0..heights.len() as u32 - 1 }; heights.len()];
    // The joints whose ranks have not ended yet, with heights that never fall.
    let mut open = vec![0];
    for (at, &height) in heights.iter().enumerate().skip(1) {
        let mut top = open[open.len() - 1];
        while heights[top] > height {
            joints[top].ranks.end = at as u32;
            open.pop();
            top = open[open.len() - 1];
        }
        joints[at].height = height;
        joints[at].ranks.start =
            if heights[top] == height { joints[top].ranks.start } else { top as u32 };
        open.push(at);
    }
    joints
}
