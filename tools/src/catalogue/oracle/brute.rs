//! The definitions, written out.

pub fn suffix_array<T: Ord>(text: &[T]) -> Vec<usize> {
    let mut starts: Vec<usize> = (0..text.len()).collect();
    starts.sort_by_key(|&start| &text[start..]);
    starts
}

pub fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(x, y)| x == y).count()
}

pub fn positions<T: Eq>(text: &[T], pattern: &[T]) -> Vec<usize> {
    (0..text.len()).filter(|&start| text[start..].starts_with(pattern)).collect()
}

/// Every non-empty substring in sorted order, repeats included.
pub fn substrings(text: &[u8]) -> Vec<&[u8]> {
    let mut all: Vec<&[u8]> = (1..=text.len()).flat_map(|len| text.windows(len)).collect();
    all.sort_unstable();
    all
}

pub fn distinct_substrings(text: &[u8]) -> Vec<&[u8]> {
    let mut all = substrings(text);
    all.dedup();
    all
}

/// The longest substrings that pass `test`, from left to right. What passes must have prefixes
/// that pass too, so the search stops at the first length where nothing does.
pub fn longest_where<T>(text: &[T], test: impl Fn(&[T]) -> bool) -> Vec<&[T]> {
    let lengths = (1..=text.len()).take_while(|&len| text.windows(len).any(&test));
    lengths
        .last()
        .map_or(Vec::new(), |len| text.windows(len).filter(|window| test(window)).collect())
}

/// The longest substrings that occur at least `times` times, from left to right.
pub fn longest_repeats<T: Eq>(text: &[T], times: usize) -> Vec<&[T]> {
    longest_where(text, |window| positions(text, window).len() >= times)
}
