//! A table from the first few bytes of a pattern to the ranks that start with them.

use std::ops::Range;

/// A larger table would miss the cache as often as the bisection that it saves.
const MOST_BITS: usize = 18;

#[derive(Clone, Debug)]
pub struct Grams {
    /// Each byte's place among those of the text, from 1. Past the text's end there are zeros.
    digits: Vec<u16>,
    digit_bits: usize,
    /// The digits in a code.
    len: usize,
    /// For each code, how many suffixes have a lower one.
    starts: Vec<u32>,
}

impl Grams {
    pub fn new(text: &[u8]) -> Self {
        let bit_len = |value: usize| 64 - (value as u64 | 1).leading_zeros() as usize;
        let (mut digits, mut letters) = (vec![0; 256], 0);
        text.iter().for_each(|&byte| digits[usize::from(byte)] = 1);
        for digit in digits.iter_mut().filter(|digit| **digit > 0) {
            letters += 1;
            *digit = letters;
        }
        let digit_bits = bit_len(letters.into());
        let len = (bit_len(text.len()).min(MOST_BITS) / digit_bits).max(1);
        let (mut starts, mut code) = (vec![0; (1 << (len * digit_bits)) + 1], 0);
        for &byte in text.iter().rev() {
            code |= usize::from(digits[usize::from(byte)]) << (len * digit_bits);
            code >>= digit_bits;
            starts[code + 1] += 1;
        }
        (1..starts.len()).for_each(|code| starts[code] += starts[code - 1]);
        Grams { digits, digit_bits, len, starts }
    }

    /// How many bytes of the pattern the table covers, and the ranks that start with those.
    pub fn look_up(&self, pattern: &[u8]) -> (usize, Range<usize>) {
        let digits = pattern.iter().take(self.len).map(|&byte| self.digits[usize::from(byte)]);
        let (mut known, mut code) = (0, 0);
        for digit in digits.take_while(|&digit| digit > 0) {
            code = code << self.digit_bits | usize::from(digit);
            known += 1;
        }
        let start = |code: usize| self.starts[code << ((self.len - known) * self.digit_bits)];
        (known, start(code) as usize..start(code + 1) as usize)
    }
}
