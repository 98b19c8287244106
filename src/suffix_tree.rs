//! The suffix tree, from the suffix array and the heights.

use crate::{for_each_interval, Lcp, Substrings};
use std::ops::Range;

/// The suffix tree of a text, without the text.
///
/// There is no sentinel. A node is the empty string, a suffix, or a substring that goes on in
/// different ways, so there are at most 2n. Nodes are numbered in preorder from the root, 0: a
/// parent comes before its children, and the nodes' strings are in sorted order. Every method
/// panics on a node past the last.
///
/// ```
/// let text = b"banana";
/// let tree = suffix_kit::SuffixTree::new(text);
/// let spell = |node: usize| &text[tree.substring(node)];
/// assert!(tree.children(0).map(spell).eq([&b"a"[..], b"banana", b"na"]));
/// ```
#[derive(Clone, Debug)]
pub struct SuffixTree {
    sa: Vec<u32>,
    lcp: Lcp,
    nodes: Vec<Node>,
    /// For each rank, and for one past the last, the first node whose ranks start there.
    first_nodes: Vec<u32>,
    links: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    parent: u32,
    depth: u32,
    first_rank: u32,
    end_rank: u32,
}

impl SuffixTree {
    /// Builds the tree of a text of bytes. O(n), and the cost of an [`Lcp`].
    pub fn new(text: &[u8]) -> Self {
        Self::from_substrings(&Substrings::new(text))
    }

    /// Builds the tree of any ordered items.
    pub fn of<T: Ord>(items: &[T]) -> Self {
        Self::from_substrings(&Substrings::of(items))
    }

    /// Reuses a suffix array and its heights.
    pub fn from_substrings(substrings: &Substrings) -> Self {
        let (sa, heights) = (substrings.sa(), substrings.heights());
        // A counting sort by the first rank. It fills each rank's nodes from the deepest up.
        let mut first_nodes = vec![0u32; sa.len() + 1];
        for_each_node(sa, heights, |node| first_nodes[node.first_rank as usize] += 1);
        let mut total = 0;
        for count in &mut first_nodes {
            total += *count;
            *count = total;
        }
        let mut nodes = vec![Node::default(); total as usize];
        for_each_node(sa, heights, |node| {
            first_nodes[node.first_rank as usize] -= 1;
            nodes[first_nodes[node.first_rank as usize] as usize] = node;
        });
        let mut tree = SuffixTree {
            sa: sa.to_vec(),
            lcp: Lcp::from_arrays(sa, heights.to_vec()),
            nodes,
            first_nodes,
            links: Vec::new(),
        };
        tree.find_parents_and_links();
        tree
    }

    /// In preorder, a node's ancestors are a stack. Its link is the ancestor, one letter less
    /// deep, of the suffix that starts one position later.
    fn find_parents_and_links(&mut self) {
        const NONE: u32 = u32::MAX;
        // The nodes that wait for each position, as lists through `links`.
        let mut waiting = vec![NONE; self.sa.len() + 1];
        let mut links = vec![0; self.nodes.len()];
        for node in (1..self.nodes.len()).filter(|&node| self.depth(node) > 1) {
            links[node] =
                std::mem::replace(&mut waiting[self.substring(node).start + 1], node as u32);
        }
        let (mut path, mut at_depth) = (vec![0], vec![0; self.sa.len() + 1]);
        for node in 1..self.nodes.len() {
            let Node { depth, first_rank, .. } = self.nodes[node];
            while self.nodes[path[path.len() - 1]].end_rank <= first_rank {
                path.pop();
            }
            self.nodes[node].parent = path[path.len() - 1] as u32;
            path.push(node);
            at_depth[depth as usize] = node as u32;
            let whole = self.substring(node);
            let mut next = if whole.end == self.sa.len() { waiting[whole.start] } else { NONE };
            while next != NONE {
                next = std::mem::replace(
                    &mut links[next as usize],
                    at_depth[self.depth(next as usize) - 1],
                );
            }
        }
        self.links = links;
    }

    /// The number of nodes, the root among them. O(1).
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// `None` for the root. O(1).
    pub fn parent(&self, node: usize) -> Option<usize> {
        Some(self.nodes[node].parent as usize).filter(|_| node > 0)
    }

    /// In the order of their first letters. O(1) for each.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let end = self.subtree(node).end;
        let within = move |child: usize| Some(child).filter(|&child| child < end);
        std::iter::successors(within(node + 1), move |&child| within(self.subtree(child).end))
    }

    /// The node and all that are below it. O(1).
    ///
    /// ```
    /// assert_eq!(suffix_kit::SuffixTree::new(b"banana").subtree(1), 1..4); // a, ana, anana
    /// ```
    pub fn subtree(&self, node: usize) -> Range<usize> {
        node..if node == 0 {
            self.nodes.len()
        } else {
            self.first_nodes[self.ranks(node).end] as usize
        }
    }

    /// The length of the node's string. O(1).
    pub fn depth(&self, node: usize) -> usize {
        self.nodes[node].depth as usize
    }

    /// The suffixes that start with the node's string: one for each occurrence. O(1).
    pub fn ranks(&self, node: usize) -> Range<usize> {
        self.nodes[node].first_rank as usize..self.nodes[node].end_rank as usize
    }

    /// The suffix array, which [`ranks`](Self::ranks) indexes.
    pub fn sa(&self) -> &[u32] {
        &self.sa
    }

    /// One occurrence of the node's string. O(1).
    pub fn substring(&self, node: usize) -> Range<usize> {
        let start = self.sa.get(self.ranks(node).start).map_or(0, |&start| start as usize);
        start..start + self.depth(node)
    }

    /// The node of the same string without its first letter, or `None` for the root. O(1).
    ///
    /// ```
    /// let tree = suffix_kit::SuffixTree::new(b"banana");
    /// assert_eq!(tree.suffix_link(tree.node_of(1..4)), Some(tree.node_of(2..4))); // ana, na
    /// ```
    pub fn suffix_link(&self, node: usize) -> Option<usize> {
        Some(self.links[node] as usize).filter(|_| node > 0)
    }

    /// The highest node whose string starts with `text[substring]`. O(log n). Panics where that
    /// slicing would.
    ///
    /// ```
    /// let tree = suffix_kit::SuffixTree::new(b"banana");
    /// assert_eq!(tree.depth(tree.node_of(1..3)), 3); // "an" always goes on to "ana"
    /// ```
    pub fn node_of(&self, substring: Range<usize>) -> usize {
        let (len, rank) = (substring.len(), self.lcp.rank_range(substring).start);
        let first = self.first_nodes[rank] as usize;
        let end = self.first_nodes.get(rank + 1).map_or(first, |&end| end as usize);
        first + self.nodes[first..end].partition_point(|node| (node.depth as usize) < len)
    }
}

/// Of the nodes with the same first rank, the deeper come first.
fn for_each_node(sa: &[u32], heights: &[u32], mut visit: impl FnMut(Node)) {
    let mut add = |ranks: Range<usize>, depth: usize| {
        visit(Node {
            parent: 0,
            depth: depth as u32,
            first_rank: ranks.start as u32,
            end_rank: ranks.end as u32,
        })
    };
    for (rank, &start) in sa.iter().enumerate() {
        // A suffix that the next one starts with is an interval, and no leaf.
        let len = sa.len() - start as usize;
        if heights.get(rank + 1).map_or(true, |&shared| (shared as usize) < len) {
            add(rank..rank + 1, len);
        }
    }
    for_each_interval(heights, |interval| add(interval.ranks, interval.len));
    if sa.is_empty() {
        add(0..0, 0);
    }
}
