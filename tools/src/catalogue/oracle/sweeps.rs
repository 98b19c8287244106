//! Questions about ranges, answered all at once by a sweep. A range `[l, r]` counts from 1 and has
//! both its ends.

use super::{certified_arrays, Automaton};
use crate::verdict::Fault;
use std::ops::Range;

/// Prefix sums under changes.
struct Fenwick(Vec<i64>);

impl Fenwick {
    fn add(&mut self, mut at: usize, amount: i64) {
        while at < self.0.len() {
            self.0[at] += amount;
            at |= at + 1;
        }
    }

    fn sum_before(&self, end: usize) -> i64 {
        let ends = std::iter::successors(Some(end), |&end| Some(end & end.wrapping_sub(1)));
        ends.take_while(|&end| end > 0).map(|end| self.0[end - 1]).sum()
    }
}

/// The indices `0..count`, grouped by a key up to `most`.
fn grouped(count: usize, most: usize, key: impl Fn(usize) -> usize) -> Vec<Vec<usize>> {
    let mut groups = vec![Vec::new(); most + 1];
    (0..count).for_each(|index| groups[key(index)].push(index));
    groups
}

/// For each non-empty substring, how often it occurs within a range.
pub fn count_occurrences(
    text: &[u8],
    questions: &[(Range<usize>, Range<usize>)],
) -> Result<Vec<i64>, Fault> {
    let ((sa, heights), n) = (certified_arrays(text)?, text.len());
    let mut rank_of = vec![0; n];
    sa.iter().enumerate().for_each(|(rank, &start)| rank_of[start] = rank);
    // A substring's ranks reach to the nearest lower height on each side, which a stack has.
    let by_rank = grouped(questions.len(), n, |index| rank_of[questions[index].0.start]);
    let mut ranks: Vec<[usize; 2]> = vec![[0, n]; questions.len()];
    for side in 0..2 {
        let mut stack: Vec<usize> = Vec::new();
        for rank in (0..n).map(|step| [step, n - 1 - step][side]) {
            let height = |joint: usize| heights.get(joint).map_or(0, |&height| height);
            while stack.pop_if(|top| height(*top) >= height(rank + side)).is_some() {}
            stack.push(rank + side);
            for &index in &by_rank[rank] {
                ranks[index][side] = stack
                    [stack.partition_point(|&joint| height(joint) < questions[index].0.len()) - 1];
            }
        }
    }

    let limit = |event: usize| {
        let (substring, range) = &questions[event / 2];
        [range.start, (range.end + 1).saturating_sub(substring.len()).max(range.start)][event % 2]
    };
    let (mut counts, mut started) = (vec![0; questions.len()], Fenwick(vec![0; n]));
    for (position, events) in grouped(2 * questions.len(), n, limit).into_iter().enumerate() {
        for event in events {
            let [first, end] = ranks[event / 2];
            counts[event / 2] +=
                [-1, 1][event % 2] * (started.sum_before(end) - started.sum_before(first));
        }
        rank_of.get(position).inspect(|&&rank| started.add(rank, 1));
    }
    Ok(counts)
}

/// Each state's subtree of links, as a range in a preorder.
fn subtrees(automaton: &Automaton) -> Vec<Range<usize>> {
    let states = &automaton.states;
    let mut sizes = vec![1; states.len()];
    automaton.longest_first.iter().for_each(|&id| sizes[states[id].link] += sizes[id]);
    // Each range grows to its whole as the children take their places.
    let mut ranges = vec![0..1; states.len()];
    for &id in automaton.longest_first.iter().rev() {
        let start = ranges[states[id].link].end;
        (ranges[id], ranges[states[id].link].end) = (start..start + 1, start + sizes[id]);
    }
    ranges
}

/// For each other text, how many of its distinct substrings its range of `text` lacks.
pub fn new_substrings(text: &[u8], others: &[Vec<u8>], ranges: &[[usize; 2]]) -> Vec<usize> {
    let automaton = Automaton::new(text);
    let (states, subtrees) = (&automaton.states, subtrees(&automaton));
    // A segment tree over the preorder, of the latest end so far.
    let (mut latest, mut whole, mut counts) =
        (vec![0u32; 2 * states.len()], 0, vec![0; others.len()]);
    for (end, due) in
        grouped(others.len(), text.len(), |index| ranges[index][1]).into_iter().enumerate().skip(1)
    {
        whole = states[whole].next(text[end - 1].into()).expect("the automaton has the text");
        let above = std::iter::successors(Some(states.len() + subtrees[whole].start), |&node| {
            Some(node / 2)
        });
        above.take_while(|&node| node > 0).for_each(|node| latest[node] = end as u32);
        for index in due {
            let room = |id: usize| {
                let (mut low, mut high, mut last) =
                    (states.len() + subtrees[id].start, states.len() + subtrees[id].end, 0);
                while low < high {
                    last = last.max(latest[low]).max(latest[high - 1]);
                    (low, high) = (low.div_ceil(2), high / 2);
                }
                (last as usize + 1).saturating_sub(ranges[index][0])
            };
            let matched = longest_suffixes(&automaton, &others[index], room);
            let own = Automaton::new(&others[index]).states;
            counts[index] = own[1..]
                .iter()
                .map(|state| {
                    state.len.saturating_sub(own[state.link].len.max(matched[state.first_end - 1]))
                })
                .sum();
        }
    }
    counts
}

/// For each prefix of `other`, its longest suffix that the automaton has, within each state's `room`.
fn longest_suffixes(
    automaton: &Automaton,
    other: &[u8],
    room: impl Fn(usize) -> usize,
) -> Vec<usize> {
    let (states, mut id, mut len) = (&automaton.states, 0, 0);
    let step = |&letter: &u8| {
        while id > 0 && states[id].next(letter.into()).is_none() {
            id = states[id].link;
            len = states[id].len;
        }
        (id, len) = states[id].next(letter.into()).map_or((0, 0), |next| (next, len + 1));
        while id > 0 {
            let (fitting, shorter) = (len.min(room(id)), states[id].link);
            if fitting > states[shorter].len {
                len = fitting;
                break;
            }
            (id, len) = (shorter, states[shorter].len);
        }
        len
    };
    other.iter().map(step).collect()
}

/// The number of distinct substrings of each range. A link-cut tree on the automaton's links keeps
/// each substring's last end, and two Fenwick trees count the last starts.
pub fn distinct_in_ranges(text: &[u8], ranges: &[[usize; 2]]) -> Vec<i64> {
    let states = Automaton::new(text).states;
    let nodes = states.iter().enumerate().map(|(id, state)| Splay {
        parent: if id > 0 { state.link } else { NONE },
        children: [NONE; 2],
        end: 0,
    });
    let (mut nodes, mut whole, mut counts) =
        (nodes.collect::<Vec<Splay>>(), 0, vec![0; ranges.len()]);
    let (mut changes, mut weighted) =
        (Fenwick(vec![0; text.len() + 1]), Fenwick(vec![0; text.len() + 1]));
    for (end, due) in
        grouped(ranges.len(), text.len(), |index| ranges[index][1]).into_iter().enumerate().skip(1)
    {
        let mut add = |starts: Range<usize>, amount: i64| {
            for (at, change) in [(starts.start, amount), (starts.end, -amount)] {
                changes.add(at, change);
                weighted.add(at, change * at as i64);
            }
        };
        whole = states[whole].next(text[end - 1].into()).expect("the automaton has the text");
        let (mut id, mut below) = (whole, NONE);
        while id != NONE {
            splay(&mut nodes, id);
            let Splay { parent, children: [_, deeper], end: old } = nodes[id];
            nodes.get_mut(deeper).into_iter().for_each(|rest| rest.end = old);
            if old > 0 {
                add(
                    old - states[id].len..old - states.get(parent).map_or(0, |above| above.len),
                    -1,
                );
            }
            (nodes[id].children[1], nodes[id].end) = (below, end);
            (below, id) = (id, parent);
        }
        add(0..end, 1);
        let before =
            |start: usize| changes.sum_before(start) * start as i64 - weighted.sum_before(start);
        due.into_iter()
            .for_each(|index| counts[index] = before(end) - before(ranges[index][0] - 1));
    }
    counts
}

const NONE: usize = usize::MAX;

/// A splay tree is one path of links, and its root has the path's last end.
#[derive(Clone, Copy)]
struct Splay {
    parent: usize,
    children: [usize; 2],
    end: usize,
}

fn splay(nodes: &mut [Splay], id: usize) {
    let side = |nodes: &[Splay], id: usize| {
        nodes.get(nodes[id].parent)?.children.iter().position(|&child| child == id)
    };
    let rotate = |nodes: &mut [Splay], id: usize| {
        let (own, parent) = (side(nodes, id).expect("it is no root"), nodes[id].parent);
        let (inner, above) = (nodes[id].children[1 - own], nodes[parent].parent);
        side(nodes, parent).into_iter().for_each(|upper| nodes[above].children[upper] = id);
        nodes.get_mut(inner).into_iter().for_each(|inner| inner.parent = parent);
        (nodes[parent].children[own], nodes[parent].parent) = (inner, id);
        (nodes[id].children[1 - own], nodes[id].parent, nodes[id].end) =
            (parent, above, nodes[parent].end);
    };
    while let Some(own) = side(nodes, id) {
        let parent = nodes[id].parent;
        if let Some(upper) = side(nodes, parent) {
            rotate(nodes, if upper == own { parent } else { id });
        }
        rotate(nodes, id);
    }
}
