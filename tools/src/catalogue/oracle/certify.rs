//! Checks a claimed answer in linear time, without computing one.

use crate::verdict::compare::{parse, tokens};
use crate::verdict::{require, Fault, Judged, Verdict};

/// An output that must be exactly `count` whole numbers.
pub fn numbers(output: &[u8], count: usize) -> Result<Vec<usize>, Fault> {
    let parsed: Option<Vec<usize>> = tokens(output).map(parse).collect();
    let complaint =
        || Verdict::WrongAnswer.because(format!("expected exactly {count} whole numbers"));
    parsed.filter(|numbers| numbers.len() == count).ok_or_else(complaint)
}

/// A permutation is the suffix array if, for all neighbours, the first letters and then the
/// claimed ranks of what follows them are in order.
pub fn check_suffix_array(text: &[u8], sa: &[usize]) -> Judged {
    let mut rank = vec![0; text.len() + 1];
    for (i, &start) in sa.iter().enumerate() {
        let fresh = start < text.len() && rank[start] == 0;
        require(fresh, || format!("position {start} is repeated or beyond the text"))?;
        rank[start] = i + 1;
    }
    let key = |start: usize| (text[start], rank[start + 1]);
    sa.windows(2).try_for_each(|pair| {
        require(key(pair[0]) < key(pair[1]), || format!("suffixes {pair:?} are out of order"))
    })
}

/// The library's suffix array and heights, proved right.
pub fn certified_arrays(text: &[u8]) -> Result<(Vec<usize>, Vec<usize>), Fault> {
    let narrow = suffix_kit::suffix_array(text);
    let widen =
        |array: &[u32]| -> Vec<usize> { array.iter().map(|&value| value as usize).collect() };
    let (sa, heights, hashes) =
        (widen(&narrow), widen(&suffix_kit::height_array(text, &narrow)), Hashes::new(text));
    check_suffix_array(text, &sa)?;
    (1..sa.len())
        .try_for_each(|rank| hashes.check_common_prefix(sa[rank - 1], sa[rank], heights[rank]))?;
    Ok((sa, heights))
}

const MODULUS: u128 = (1 << 61) - 1;
const BASE: u64 = 0x0123_4567_89ab_cdef;

/// Polynomial hashes of a text's prefixes.
pub struct Hashes<'a> {
    text: &'a [u8],
    /// The hash of each prefix, and `BASE` to the power of its length.
    prefixes: Vec<(u64, u64)>,
}

impl<'a> Hashes<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let mut prefixes = vec![(0, 1)];
        for (i, &byte) in text.iter().enumerate() {
            let (hash, power) = prefixes[i];
            prefixes.push((multiply_add(hash, BASE, byte.into()), multiply_add(power, BASE, 0)));
        }
        Hashes { text, prefixes }
    }

    fn are_equal(&self, i: usize, j: usize, len: usize) -> bool {
        let hash = |start: usize| {
            let minus_before = MODULUS as u64 - self.prefixes[start].0;
            multiply_add(minus_before, self.prefixes[len].1, self.prefixes[start + len].0)
        };
        hash(i) == hash(j)
    }

    /// By steps that double while they match, and then halve.
    pub fn common_prefix(&self, i: usize, j: usize) -> usize {
        let (room, mut len, mut step, mut is_growing) = (self.text.len() - i.max(j), 0, 1, true);
        while step > 0 {
            let matches = len + step <= room
                && self.text[i + len] == self.text[j + len]
                && self.are_equal(i, j, len + step);
            (len, is_growing) = (len + if matches { step } else { 0 }, is_growing && matches);
            step = if is_growing { 2 * step } else { step / 2 };
        }
        len
    }

    /// The suffixes at `i` and `j` share `len` letters and no more.
    pub fn check_common_prefix(&self, i: usize, j: usize, len: usize) -> Judged {
        let room = self.text.len() - i.max(j);
        let ends = len == room || (len < room && self.text[i + len] != self.text[j + len]);
        require(ends && self.are_equal(i, j, len), || {
            format!("suffixes {i} and {j} do not share exactly {len} letters")
        })
    }
}

fn multiply_add(a: u64, b: u64, c: u64) -> u64 {
    // 2^61 is 1 modulo this modulus, so the high bits can be added to the low ones.
    let whole = u128::from(a) * u128::from(b) + u128::from(c);
    ((whole >> 61) + (whole & MODULUS)) as u64 % MODULUS as u64
}
