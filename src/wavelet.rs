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
    /// 32 bits, and the number of ones before them.
    blocks: Vec<(u32, u32)>,
    zeros: usize,
}

impl Level {
    /// Takes one bit of each value, and moves the values into `next`.
    fn new(values: &[u32], bit: u32, next: &mut [u32]) -> Level {
        let (mut blocks, mut ones) = (Vec::new(), 0);
        for chunk in values.chunks(32).chain(Some(&[][..])) {
            let word = chunk.iter().rev().fold(0, |word, value| word << 1 | value >> bit & 1);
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

    #[inline]
    fn ones_before(&self, at: usize) -> usize {
        let (word, before) = self.blocks[at / 32];
        (before + (word & !(!0 << (at % 32))).count_ones()) as usize
    }

    /// Where the range's values with a zero, and those with a one, are on the next level.
    #[inline]
    fn split(&self, range: &Range<usize>) -> (Range<usize>, Range<usize>) {
        let (start, end) = (self.ones_before(range.start), self.ones_before(range.end));
        (range.start - start..range.end - end, self.zeros + start..self.zeros + end)
    }

    /// Narrows `range` to the values that have this bit, and gives how many have a lower one.
    #[inline]
    fn narrow(&self, range: &mut Range<usize>, is_one: bool) -> usize {
        let (zeros, ones) = self.split(range);
        let lower = if is_one { zeros.end - zeros.start } else { 0 };
        *range = if is_one { ones } else { zeros };
        lower
    }
}

/// The values of a range that have these first `depth` bits.
#[derive(Clone, Default)]
struct Branch {
    range: Range<usize>,
    bits: usize,
    depth: usize,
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

    /// How many values in `range` are among `values`. The two searches run side by side.
    pub(crate) fn count_among(&self, range: Range<usize>, values: Range<usize>) -> usize {
        if values.is_empty() || values.end as u64 >> self.levels.len() > 0 {
            let below = |limit: usize| self.count_below(range.clone(), limit);
            return below(values.end).saturating_sub(below(values.start));
        }
        self.check(&range);
        let (mut low, mut high, mut below) = (range.clone(), range, [0, 0]);
        for (level, shift) in self.levels.iter().zip((0..self.levels.len()).rev()) {
            below[0] += level.narrow(&mut low, values.start >> shift & 1 == 1);
            below[1] += level.narrow(&mut high, values.end >> shift & 1 == 1);
        }
        below[1] - below[0]
    }

    /// The k-th smallest value in `range`, **from 0**, or `None` past the last.
    ///
    /// ```
    /// let matrix = suffix_kit::WaveletMatrix::new(&[5, 3, 1, 0, 4, 2]);
    /// assert_eq!((matrix.kth_smallest(0..3, 1), matrix.kth_smallest(0..3, 3)), (Some(3), None));
    /// ```
    pub fn kth_smallest(&self, range: Range<usize>, k: usize) -> Option<usize> {
        self.check(&range);
        self.kth_of(Branch { range, bits: 0, depth: 0 }, k)
    }

    /// The smallest value in `range` from `limit` up.
    ///
    /// ```
    /// assert_eq!(suffix_kit::WaveletMatrix::new(&[5, 3, 1]).least_from(0..3, 2), Some(3));
    /// ```
    pub fn least_from(&self, range: Range<usize>, limit: usize) -> Option<usize> {
        let [_, above] = self.around(range, limit);
        self.kth_of(above, 0)
    }

    /// The greatest value in `range` that is below `limit`.
    ///
    /// ```
    /// assert_eq!(suffix_kit::WaveletMatrix::new(&[5, 3, 1]).greatest_below(0..3, 3), Some(1));
    /// ```
    pub fn greatest_below(&self, range: Range<usize>, limit: usize) -> Option<usize> {
        let [below, _] = self.around(range, limit);
        self.greatest_of(below)
    }

    /// [`greatest_below`](Self::greatest_below) and [`least_from`](Self::least_from) together.
    pub(crate) fn neighbours(&self, range: Range<usize>, limit: usize) -> [Option<usize>; 2] {
        let [below, above] = self.around(range, limit);
        [self.greatest_of(below), self.kth_of(above, 0)]
    }

    /// The last branches that leave the path of `limit` downwards and upwards. They hold its
    /// neighbours, or nothing.
    fn around(&self, range: Range<usize>, limit: usize) -> [Branch; 2] {
        self.check(&range);
        let mut own = Branch { range, bits: 0, depth: 0 };
        if limit as u64 >> self.levels.len() > 0 {
            return [own, Branch::default()];
        }
        // Empty branches go to the third slot.
        let mut sides: [Branch; 3] = Default::default();
        while own.depth < self.levels.len() && !own.range.is_empty() {
            let ((zeros, ones), depth) = (self.levels[own.depth].split(&own.range), own.depth + 1);
            let bits = limit >> (self.levels.len() - depth);
            let (range, other) = if bits % 2 == 1 { (ones, zeros) } else { (zeros, ones) };
            let side = if other.is_empty() { 2 } else { 1 - bits % 2 };
            sides[side] = Branch { range: other, bits: bits ^ 1, depth };
            own = Branch { range, bits, depth };
        }
        let [below, above, _] = sides;
        [below, if own.range.is_empty() { above } else { own }]
    }

    fn greatest_of(&self, branch: Branch) -> Option<usize> {
        let last = branch.range.len().checked_sub(1)?;
        self.kth_of(branch, last)
    }

    fn kth_of(&self, branch: Branch, mut k: usize) -> Option<usize> {
        let Branch { mut range, mut bits, depth } = branch;
        if k >= range.len() {
            return None;
        }
        for level in &self.levels[depth..] {
            let (zeros, ones) = level.split(&range);
            let is_one = k >= zeros.end - zeros.start;
            k -= if is_one { zeros.end - zeros.start } else { 0 };
            range = if is_one { ones } else { zeros };
            bits = bits << 1 | usize::from(is_one);
        }
        Some(bits)
    }

    /// How many values in `range` are below `value`, and where those equal to it end up. After the
    /// last level, all copies of a value stand together, in their first order.
    pub(crate) fn follow(&self, mut range: Range<usize>, value: usize) -> (usize, Range<usize>) {
        self.check(&range);
        if value as u64 >> self.levels.len() > 0 {
            return (range.len(), 0..0);
        }
        let mut below = 0;
        for (level, shift) in self.levels.iter().zip((0..self.levels.len()).rev()) {
            below += level.narrow(&mut range, value >> shift & 1 == 1);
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
