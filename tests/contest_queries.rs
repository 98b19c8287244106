//! Pieces, borders, leaves, several texts, trees and the automaton, against brute force.

mod common;

use common::{
    all_substrings, naive_rank_range, naive_sa, occurrences, range_in, seeded, shared_prefix, text,
    widen,
};
use proptest::collection::vec;
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use suffix_kit::*;

/// Each distinct substring of the texts, with how often it occurs.
fn substring_counts(texts: &[Vec<u8>]) -> BTreeMap<&[u8], usize> {
    let mut counts = BTreeMap::new();
    for substring in texts.iter().flat_map(|text| all_substrings(text)) {
        *counts.entry(substring).or_insert(0) += 1;
    }
    counts
}

/// Periodic stretches with a few edits, which have long borders that nearly hold.
fn edited_periods() -> impl Strategy<Value = Vec<u8>> {
    (vec(0..2u8, 1..9), 1..140usize, vec((any::<usize>(), 0..3u8), 0..4)).prop_map(
        |(block, len, edits)| {
            let mut text: Vec<u8> = block.into_iter().cycle().take(len).collect();
            edits.into_iter().for_each(|(at, letter)| text.insert(at % len, letter));
            text
        },
    )
}

#[test]
#[should_panic(expected = "not the text's suffix array")]
fn a_saved_array_of_another_text_is_refused() {
    Search::from_sa(b"ab", vec![1, 0]);
}

#[test]
#[should_panic(expected = "within one text")]
fn a_substring_across_two_texts_has_no_node() {
    SuffixTree::from_set(&TextSet::new(&["ab", "ab"])).node_of(1..3);
}

#[test]
#[should_panic(expected = "must come before it")]
fn a_parent_after_its_child_is_refused() {
    suffix_array_of_tree(&[0, 2, 0], b"abc");
}

#[test]
fn a_state_with_many_transitions_is_split_whole() {
    let text: Vec<u8> = (10..110).flat_map(|after| [1, 2, after]).chain([3, 2, 200]).collect();
    let automaton = SuffixAutomaton::of(&text);
    let count =
        |pattern: &[u8]| automaton.transitions(automaton.state_of(pattern).unwrap()).count();
    assert_eq!((count(&[1, 2]), count(&[2])), (100, 101));
    assert_eq!(automaton.distinct(), Substrings::new(&text).distinct());
}

#[test]
fn a_matcher_can_still_be_shared_between_threads() {
    fn shared<T: Send + Sync + Clone + std::panic::RefUnwindSafe>(matcher: T) -> T {
        matcher
    }
    assert_eq!(shared(Matcher::new(b"ab")).matches_in(b"bb", 1..2), [1..2, 1..2]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn pieces_compare_as_their_concatenations(
        text in text(30), a in vec(any::<(usize, usize)>(), 0..5), b in vec(any::<(usize, usize)>(), 0..5)
    ) {
        let [a, b]: [Vec<Range<usize>>; 2] = [a, b].map(|ends| ends.into_iter().map(|ends| range_in(text.len(), ends)).collect());
        let spelt = |pieces: &[Range<usize>]| pieces.iter().flat_map(|piece| &text[piece.clone()]).collect::<Vec<_>>();
        let lcp = Lcp::new(&text);
        for (a, b) in [(&a[..], &b[..]), (&a, &a), (&[&a[..], &b].concat(), &[&a[..], &a].concat())] {
            assert_eq!(lcp.compare_pieces(a, b), spelt(a).cmp(&spelt(b)));
            assert_eq!(lcp.common_prefix_of_pieces(a, b), shared_prefix(&spelt(a), &spelt(b)));
        }
    }

    #[test]
    fn ranks_and_rank_ranges_hold_across_many_blocks(text in text(900), ends in vec(any::<usize>(), 9)) {
        let lcp = Lcp::new(&text);
        assert!(naive_sa(&text).iter().enumerate().all(|(rank, &start)| lcp.rank(start as usize) == rank));
        for (len, end) in ends.into_iter().enumerate() {
            let start = end % (text.len() + 1);
            let substring = start..text.len().min(start + len * len);
            assert_eq!(lcp.rank_range(substring.clone()), naive_rank_range(&text, &text[substring]));
        }
    }

    #[test]
    fn narrowing_finds_each_prefix_of_a_pattern_also_within_a_range(
        text in text(60), other in text(6), ends: (usize, usize), start: usize
    ) {
        let (index, range) = (RangeSearch::new(&text), range_in(text.len(), ends));
        let (loaded, wide) = (Search::from_sa(&text, naive_sa(&text)), widen(&text));
        let loaded_wide = Search::from_sa_of(&wide, naive_sa(&text));
        let pattern = [&text[range_in(text.len(), (start, ends.0))], &other[..]].concat();
        let mut ranks = 0..text.len();
        for (depth, letter) in pattern.iter().enumerate() {
            let prefix = &pattern[..=depth];
            ranks = index.search().narrow(ranks, depth, letter);
            assert_eq!(ranks, naive_rank_range(&text, prefix));
            assert_eq!((loaded.rank_range(prefix), loaded_wide.rank_range(&widen(prefix))), (ranks.clone(), ranks.clone()));
            let found = index.occurrences(ranks.clone(), depth + 1);
            assert_eq!(found.count_in(range.clone()), occurrences(&text[range.clone()], prefix).len() as u64);
            assert_eq!(found.ranks(), ranks);
        }
        assert_eq!(index.lcp().common_prefix(0, range.start), shared_prefix(&text, &text[range.start..]));
    }

    #[test]
    fn every_substring_has_its_longest_border(text in prop_oneof![text(90), edited_periods()]) {
        let search = RangeSearch::new(&text);
        for (start, end) in (0..=text.len()).flat_map(|end| (0..=end).map(move |start| (start, end))) {
            let own = &text[start..end];
            let border = (0..own.len()).rev().find(|&len| own.ends_with(&own[..len])).unwrap_or(0);
            assert_eq!(search.longest_border(start..end), border, "{}..{}", start, end);
        }
    }

    #[test]
    fn matching_ranks_are_those_of_the_capped_match(text in text(200), other in text(30), most in 0..9usize, ends: (usize, usize)) {
        let (matcher, other) = (Matcher::new(&text), [&other[..], &text[range_in(text.len(), ends)], &other[..]].concat());
        assert_eq!(matcher.sa(), naive_sa(&text));
        for most in [most, usize::MAX] {
            for (start, (len, ranks)) in matcher.matching_ranks(&other, most).into_iter().enumerate() {
                let longest = (0..text.len()).map(|at| shared_prefix(&other[start..], &text[at..])).max().unwrap_or(0);
                assert_eq!((len, ranks), (longest.min(most), naive_rank_range(&text, &other[start..start + len])));
            }
        }
    }

    #[test]
    fn a_fold_with_leaves_meets_every_distinct_substring_once(texts in vec(text(12), 0..5)) {
        let set = TextSet::new(&texts);
        let mut met = Vec::new();
        set.fold_nodes(|_| 1, |a, b| a + b, |node, &count| {
            let (text, start) = set.suffix(node.ranks.start);
            met.extend((node.parent_len + 1..=node.len).map(|len| (&texts[text][start..start + len], count)));
        });
        met.sort();
        assert!(met.into_iter().eq(substring_counts(&texts)));

        let joined = [texts.concat()];
        let (substrings, mut met) = (Substrings::new(&joined[0]), Vec::new());
        substrings.fold_nodes(|rank| substrings.sa()[rank] as usize, usize::min, |node, &start| {
            met.extend((node.parent_len + 1..=node.len).map(|len| (&joined[0][start..start + len], node.ranks.len())));
        });
        met.sort();
        assert!(met.into_iter().eq(substring_counts(&joined)));
    }

    #[test]
    fn the_tree_of_several_texts_has_their_suffixes_and_their_forks(texts in vec(text(10), 0..5)) {
        let (set, joined, counts) = (TextSet::new(&texts), texts.concat(), substring_counts(&texts));
        let tree = SuffixTree::from_set(&set);
        let spelt = |node: usize| &joined[tree.substring(node)];
        let ends = |own: &[u8]| texts.iter().filter(|text| !own.is_empty() && text.ends_with(own)).count();
        let forks = |own: &[u8]| counts.keys().filter(|longer| longer.len() == own.len() + 1 && longer.starts_with(own)).count() > 1;
        let nodes = counts.keys().copied().filter(|own| ends(own) > 0 || forks(own));
        assert!((1..tree.node_count()).map(spelt).eq(nodes));
        for node in 0..tree.node_count() {
            assert_eq!((tree.suffix_ranks(node).len(), tree.is_suffix(node)), (ends(spelt(node)), ends(spelt(node)) > 0));
            if let (Some(parent), Some(link)) = (tree.parent(node), tree.suffix_link(node)) {
                assert_eq!((tree.ranks(node).len(), spelt(link)), (counts[spelt(node)], &spelt(node)[1..]));
                assert!(spelt(node).starts_with(spelt(parent)) && tree.children(parent).any(|child| child == node));
            }
        }
        for (index, text) in texts.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            let node = tree.node_of(set.offset(index)..set.offset(index) + text.len() / 2 + 1);
            assert_eq!(tree.ranks(node).len(), counts[&text[..text.len() / 2 + 1]]);
        }
    }

    #[test]
    fn the_paths_of_a_tree_are_sorted_with_their_heights(items in text(80), steps in vec(any::<usize>(), 80), reach in 1..9usize) {
        let parents: Vec<usize> = (0..items.len()).map(|vertex| vertex.saturating_sub(1 + steps[vertex] % (reach * reach))).collect();
        let path = |vertex: u32| {
            let upwards = std::iter::successors(Some(vertex as usize), |&own| Some(parents[own]).filter(|_| own > 0));
            upwards.map(|own| items[own]).collect::<Vec<u8>>()
        };
        let mut sorted: Vec<u32> = (0..items.len() as u32).collect();
        sorted.sort_by_key(|&vertex| path(vertex));
        assert_eq!(suffix_array_of_tree(&parents, &items), sorted);
        let height = |i: usize| if i == 0 { 0 } else { shared_prefix(&path(sorted[i - 1]), &path(sorted[i])) as u32 };
        assert!(height_array_of_tree(&parents, &items, &sorted).into_iter().eq((0..items.len()).map(height)));
    }

    #[test]
    fn the_automaton_has_a_state_for_each_set_of_ends(text in prop_oneof![text(30), vec(any::<u8>(), 100)]) {
        let (mut automaton, mut links) = (SuffixAutomaton::new(), vec![None]);
        for (len, &letter) in (1..).zip(&text) {
            automaton.push(letter);
            links.push(automaton.suffix_link(automaton.last()));
            if let Some((new, old)) = automaton.last_split() {
                links.push(links[old]);
                links[old] = Some(new);
            }
            assert_eq!((automaton.depth(automaton.last()), automaton.distinct()), (len, Substrings::new(&text[..len]).distinct()));
        }
        assert!((0..automaton.state_count()).map(|state| automaton.suffix_link(state)).eq(links));
        let (counts, mut states) = (SuffixAutomaton::of(&text).counts(), BTreeMap::new());
        for own in all_substrings(&text) {
            let (state, starts) = (automaton.state_of(own).unwrap(), occurrences(&text, own));
            let ends: Vec<usize> = starts.iter().map(|start| start + own.len()).collect();
            let next: BTreeSet<&u8> = ends.iter().filter_map(|&end| text.get(end)).collect();
            assert!(automaton.transitions(state).map(|own| own.0).eq(next));
            assert_eq!((*states.entry(ends).or_insert(state), counts[state]), (state, starts.len() as u64));
            assert!(automaton.depth(automaton.suffix_link(state).unwrap()) < own.len() && own.len() <= automaton.depth(state));
        }
        assert_eq!(automaton.state_count(), states.len() + 1);
        assert!(automaton.transitions(0).all(|(letter, target)| automaton.next_state(0, letter) == Some(target)));
    }
}
