//! The distinct substrings of parts of a text.

use crate::{Substrings, SuffixTree};
use std::ops::Range;

/// The number of distinct non-empty substrings of each prefix, from the empty one to the whole
/// text. O(n).
///
/// ```
/// let substrings = suffix_kit::Substrings::new(b"abab");
/// assert_eq!(suffix_kit::distinct_in_prefixes(&substrings), [0, 1, 3, 5, 7]);
/// ```
pub fn distinct_in_prefixes(substrings: &Substrings) -> Vec<u64> {
    let n = substrings.sa().len();
    // A suffix's prefixes are new from the length at which it parts from every earlier suffix.
    // So from some end on, each start adds one substring for each further letter.
    let mut counts = vec![0u64; n + 2];
    // Suffixes with rising starts, each with what it shares with the one before it here.
    let mut rising: Vec<(u32, u32)> = Vec::new();
    let suffixes =
        substrings.sa().iter().zip(substrings.heights()).map(|(&start, &height)| (start, height));
    for (start, mut shared) in suffixes.chain(Some((0, 0))) {
        while let Some(&(later, before)) = rising.last().filter(|top| top.0 >= start) {
            counts[(later + before.max(shared)) as usize + 1] += 1;
            shared = shared.min(before);
            rising.pop();
        }
        rising.push((start, shared));
    }
    counts.pop();
    let (mut adding, mut total) = (0, 0);
    for count in &mut counts {
        adding += *count;
        total += adding;
        *count = total;
    }
    counts
}

/// The number of distinct non-empty substrings of each of the `ranges` of the tree's text.
/// O(n log² n + q log n) for q ranges. Panics where slicing the text would.
///
/// A sweep from the right keeps each substring's first occurrence from the current start on, and
/// counts how many of those end at each position. A new start becomes the first occurrence of one
/// path from the root, which takes O(log n) stretches from earlier starts, on average.
///
/// ```
/// let tree = suffix_kit::SuffixTree::new(b"aababc");
/// assert_eq!(suffix_kit::distinct_in_ranges(&tree, &[0..2, 1..4, 3..3]), [2, 5, 0]);
/// ```
pub fn distinct_in_ranges(tree: &SuffixTree, ranges: &[Range<usize>]) -> Vec<u64> {
    let n = tree.sa().len();
    let mut order: Vec<usize> =
        (0..ranges.len()).filter(|&at| !tree.sa()[ranges[at].clone()].is_empty()).collect();
    order.sort_unstable_by_key(|&at| ranges[at].start);
    let (mut paths, mut ends, mut counts) =
        (HeavyPaths::new(tree), Ends(vec![(0, 0); n + 2]), vec![0; ranges.len()]);
    for start in (0..n).rev() {
        paths.claim(start, |owner, lens| ends.add(owner + lens.start..owner + lens.end, -1));
        ends.add(start + 1..n + 1, 1);
        while let Some(&at) = order.last().filter(|&&at| ranges[at].start == start) {
            counts[at] = ends.count_to(ranges[at].end);
            order.pop();
        }
    }
    counts
}

/// The tree as paths, each going on into the largest subtree. The way from the root to any node
/// takes the top of O(log n) of them.
struct HeavyPaths {
    /// For each start, the path of its suffix's node.
    path_of_suffix: Vec<u32>,
    paths: Vec<Path>,
}

struct Path {
    /// The path that it hangs from, and at which depth. The root's hangs at 0.
    above: u32,
    top: u32,
    /// From the deepest up, each stretch's last depth and the start that owns it.
    stretches: Vec<(u32, u32)>,
}

impl HeavyPaths {
    fn new(tree: &SuffixTree) -> Self {
        let n = tree.sa().len();
        let mut paths = vec![Path { above: 0, top: 0, stretches: Vec::new() }];
        let (mut path_of, mut path_of_suffix) = (vec![0; tree.node_count()], vec![0; n]);
        for node in 0..tree.node_count() {
            let (own, substring) = (path_of[node], tree.substring(node));
            if node > 0 && substring.end == n {
                path_of_suffix[substring.start] = own;
            }
            let heavy = tree.children(node).max_by_key(|&child| tree.subtree(child).len());
            for child in tree.children(node) {
                path_of[child] = own;
                if Some(child) != heavy {
                    path_of[child] = paths.len() as u32;
                    paths.push(Path {
                        above: own,
                        top: substring.len() as u32,
                        stretches: Vec::new(),
                    });
                }
            }
        }
        HeavyPaths { path_of_suffix, paths }
    }

    /// Gives all the prefixes of a suffix to its start. `release` hears of each former owner, with
    /// the lengths that it loses.
    fn claim(&mut self, start: usize, mut release: impl FnMut(usize, Range<usize>)) {
        let (mut path, mut depth) =
            (self.path_of_suffix[start], (self.path_of_suffix.len() - start) as u32);
        while depth > 0 {
            let Path { above, top, ref mut stretches } = self.paths[path as usize];
            let mut reached = top;
            while let Some(&(last, owner)) = stretches.last().filter(|_| reached < depth) {
                release(owner as usize, reached as usize + 1..last.min(depth) as usize + 1);
                stretches.truncate(stretches.len() - (last <= depth) as usize);
                reached = last;
            }
            stretches.push((depth, start as u32));
            path = above;
            depth = top;
        }
    }
}

/// How many substrings end at each position: a Fenwick tree over the changes, and over each change
/// times its position.
struct Ends(Vec<(i64, i64)>);

impl Ends {
    fn add(&mut self, ends: Range<usize>, amount: i64) {
        for &(from, change) in &[(ends.start, amount), (ends.end, -amount)] {
            let mut at = from;
            while let Some((changes, weighted)) = self.0.get_mut(at) {
                *changes += change;
                *weighted += change * from as i64;
                at += at & at.wrapping_neg();
            }
        }
    }

    fn count_to(&self, end: usize) -> u64 {
        let (mut count, mut at) = (0, end);
        while at > 0 {
            count += self.0[at].0 * (end as i64 + 1) - self.0[at].1;
            at &= at - 1;
        }
        count as u64
    }
}
