//! Order statistics of a range of numbers.

use std::ops::Range;

/// Counts and picks values within any range of a fixed list, in O(log of the greatest value).
///
/// This is the wavelet matrix of Claude, Navarro and Ordóñez. Each level holds one bit of every
/// value, from the highest, and passes the values on with the zeros before the ones. A range of
/// one level so becomes two ranges of the next.
///
/// Every query panics on a range that is backwards or passes the end.
///
/// ```
/// let matrix = suffix_kit::WaveletMatrix::new(&[5, 3, 1, 0, 4, 2]);
/// assert_eq!(matrix.count_below(1..5, 4), 3); // 3, 1 and 0
/// ```
#[derive(Clone, Debug)]
pub struct WaveletMatrix {
    len: usize,
    levels: Vec<Level>,
}

#[derive(Clone, Debug)]
struct Level {
    /// 64 bits, and the number of ones before them.
    blocks: Vec<(u64, u32)>,
    zeros: usize,
}

impl Level {
    /// Takes one bit of each value, and moves the values into `next`.
    fn new(values: &[u32], bit: u32, next: &mut [u32]) -> Level {
        let (mut blocks, mut ones) = (Vec::new(), 0);
        for chunk in values.chunks(64).chain(Some(&[][..])) {
            let word =
                chunk.iter().rev().fold(0, |word, value| word << 1 | u64::from(value >> bit & 1));
            blocks.push((word, ones));
            ones += word.count_ones();
        }
        let zeros = values.len() - ones as usize;
        let (mut zero_at, mut one_at) = (0, zeros);
        for &value in values {
            let is_one = (value >> bit & 1) as usize;
            next[if is_one == 1 { one_at } else { zero_at }] = value;
            one_at += is_one;
            zero_at += 1 - is_one;
        }
        Level { blocks, zeros }
    }

    fn ones_before(&self, at: usize) -> usize {
        let (word, before) = self.blocks[at / 64];
        (before + (word & !(!0 << (at % 64))).count_ones()) as usize
    }

    /// Where the range's values with a zero, and those with a one, are on the next level.
    fn split(&self, range: &Range<usize>) -> (Range<usize>, Range<usize>) {
        let (start, end) = (self.ones_before(range.start), self.ones_before(range.end));
        (range.start - start..range.end - end, self.zeros + start..self.zeros + end)
    }
}

impl WaveletMatrix {
    /// Builds the levels. O(n) time and n/4 bytes for each bit of the greatest value.
    pub fn new(values: &[u32]) -> Self {
        let bits = 32 - values.iter().max().map_or(32, |most| most.leading_zeros());
        let (mut values, mut next) = (values.to_vec(), vec![0; values.len()]);
        let mut levels: Vec<Level> = Vec::new();
        for bit in (0..bits).rev() {
            levels.push(Level::new(&values, bit, &mut next));
            std::mem::swap(&mut values, &mut next);
        }
        WaveletMatrix { len: values.len(), levels }
    }

    /// How many values in `range` are below `limit`.
    pub fn count_below(&self, range: Range<usize>, limit: usize) -> usize {
        self.follow(range, limit).0
    }

    /// The k-th smallest value in `range`, **from 0**, or `None` past the last.
    ///
    /// ```
    /// let matrix = suffix_kit::WaveletMatrix::new(&[5, 3, 1, 0, 4, 2]);
    /// assert_eq!((matrix.kth_smallest(0..3, 1), matrix.kth_smallest(0..3, 3)), (Some(3), None));
    /// ```
    pub fn kth_smallest(&self, mut range: Range<usize>, mut k: usize) -> Option<usize> {
        self.check(&range);
        if k >= range.len() {
            return None;
        }
        let mut value = 0;
        for level in &self.levels {
            let (zeros, ones) = level.split(&range);
            let is_one = k >= zeros.len();
            k -= if is_one { zeros.len() } else { 0 };
            range = if is_one { ones } else { zeros };
            value = value << 1 | is_one as usize;
        }
        Some(value)
    }

    /// The smallest value in `range` from `limit` up.
    ///
    /// ```
    /// assert_eq!(suffix_kit::WaveletMatrix::new(&[5, 3, 1]).least_from(0..3, 2), Some(3));
    /// ```
    pub fn least_from(&self, range: Range<usize>, limit: usize) -> Option<usize> {
        self.kth_smallest(range.clone(), self.count_below(range, limit))
    }

    /// The greatest value in `range` that is below `limit`.
    ///
    /// ```
    /// assert_eq!(suffix_kit::WaveletMatrix::new(&[5, 3, 1]).greatest_below(0..3, 3), Some(1));
    /// ```
    pub fn greatest_below(&self, range: Range<usize>, limit: usize) -> Option<usize> {
        self.kth_smallest(range.clone(), self.count_below(range, limit).checked_sub(1)?)
    }

    /// How many values in `range` are below `value`, and where those equal to it end up. After the
    /// last level, all copies of a value stand together, in their first order.
    pub(crate) fn follow(&self, mut range: Range<usize>, value: usize) -> (usize, Range<usize>) {
        self.check(&range);
        if value as u64 >> self.levels.len() > 0 {
            return (range.len(), 0..0);
        }
        let mut below = 0;
        for (level, bit) in self.levels.iter().zip((0..self.levels.len()).rev()) {
            let (zeros, ones) = level.split(&range);
            let is_one = value >> bit & 1 == 1;
            below += if is_one { zeros.len() } else { 0 };
            range = if is_one { ones } else { zeros };
        }
        (below, range)
    }

    fn check(&self, range: &Range<usize>) {
        assert!(
            range.start <= range.end && range.end <= self.len,
            "{:?} is not within 0..{}",
            range,
            self.len
        );
    }
}
