//! The suffix tree, queries inside ranges, repetitions and inverses, against brute force.

mod common;

use common::{all_substrings, naive_sa, occurrences, seeded, shared_prefix, text, widen};
use proptest::collection::vec;
use proptest::prelude::*;
use std::ops::Range;
use suffix_kit::*;

fn ranges(len: usize) -> Vec<Range<usize>> {
    (0..=len).flat_map(|end| (0..=end).map(move |start| start..end)).collect()
}

fn range_in(len: usize, (a, b): (usize, usize)) -> Range<usize> {
    let (a, b) = (a % (len + 1), b % (len + 1));
    a.min(b)..a.max(b)
}

fn distinct(text: &[u8]) -> Vec<&[u8]> {
    let mut all = all_substrings(text);
    all.dedup();
    all
}

fn longest_prefix_in(other: &[u8], text: &[u8]) -> usize {
    (0..text.len()).map(|start| shared_prefix(other, &text[start..])).max().unwrap_or(0)
}

fn is_lyndon(word: &[u8]) -> bool {
    (1..word.len()).all(|start| word < &word[start..])
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_wavelet_matrix_agrees_with_sorting(
        values in prop_oneof![vec(0..9u32, 0..200), vec(any::<u32>(), 0..200)], ends: (usize, usize), k in 0..12usize
    ) {
        let (matrix, range) = (WaveletMatrix::new(&values), range_in(values.len(), ends));
        let mut sorted: Vec<usize> = values[range.clone()].iter().map(|&value| value as usize).collect();
        sorted.sort_unstable();
        assert_eq!(matrix.kth_smallest(range.clone(), k), sorted.get(k).copied());
        for limit in sorted.iter().copied().chain(vec![k, usize::MAX]) {
            let below = sorted.partition_point(|&value| value < limit);
            assert_eq!(matrix.count_below(range.clone(), limit), below);
            assert_eq!(matrix.least_from(range.clone(), limit), sorted.get(below).copied());
            assert_eq!(matrix.greatest_below(range.clone(), limit), sorted[..below].last().copied());
        }
    }

    #[test]
    fn the_suffix_tree_has_the_suffixes_and_the_branching_substrings(text in text(24)) {
        let tree = SuffixTree::new(&text);
        let spell = |node: usize| &text[tree.substring(node)];
        let is_node = |string: &&[u8]| {
            let mut next = occurrences(&text, string).into_iter().map(|start| text.get(start + string.len()));
            let first = next.next().unwrap();
            first.is_none() || next.any(|other| other != first)
        };
        let nodes: Vec<&[u8]> = Some(&[][..]).into_iter().chain(distinct(&text).into_iter().filter(is_node)).collect();
        assert!((0..tree.node_count()).map(spell).eq(nodes.iter().copied()));
        for (node, string) in nodes.iter().enumerate() {
            assert_eq!(tree.parent(node), nodes[..node].iter().rposition(|above| string.starts_with(above)));
            assert!(tree.children(node).eq((0..nodes.len()).filter(|&child| tree.parent(child) == Some(node))));
            assert_eq!(tree.suffix_link(node).map(spell), string.get(1..));
            assert_eq!(tree.ranks(node), Search::new(&text).rank_range(string));
        }
        let wide = SuffixTree::of(&widen(&text));
        for range in ranges(text.len()) {
            assert_eq!(Some(wide.node_of(range.clone())), nodes.iter().position(|string| string.starts_with(&text[range.clone()])));
        }
    }

    #[test]
    fn matches_are_the_longest_and_lie_in_the_range(text in text(300), other in text(60), ends: (usize, usize)) {
        let (other, range) = ([&other[..], &text[text.len() / 2..]].concat(), range_in(text.len(), ends));
        let (wide, wide_other) = (widen(&text), widen(&other));
        let whole = (Matcher::of(&wide).matches(&wide_other), 0..text.len());
        for (found, range) in [whole, (Matcher::new(&text).matches_in(&other, range.clone()), range)] {
            for (start, at) in found.into_iter().enumerate() {
                assert_eq!(at.len(), longest_prefix_in(&other[start..], &text[range.clone()]));
                assert!(range.start <= at.start && at.end <= range.end && other[start..].starts_with(&text[at]));
            }
        }
    }

    #[test]
    fn occurrences_inside_a_range_are_counted_and_found(text in text(80), own: (usize, usize), ends: (usize, usize)) {
        let (own, range, wide) = (range_in(text.len(), own), range_in(text.len(), ends), widen(&text));
        let (search, wide_search) = (RangeSearch::new(&text), RangeSearch::of(&wide));
        let piece = own.start..own.end.min(own.start + ends.0 % 5);
        let starts = occurrences(&text, &text[piece.clone()]);
        for found in &[search.pattern(&text[piece.clone()]), wide_search.substring(piece.clone())] {
            assert_eq!(found.count_in(range.clone()), occurrences(&text[range.clone()], &text[piece.clone()]).len() as u64);
            assert_eq!(found.first_from(range.start), starts.iter().copied().find(|&start| start >= range.start));
            assert_eq!(found.last_before(range.end), starts.iter().copied().rfind(|&start| start < range.end));
        }
        for lcp in &[RangeLcp::new(&text), RangeLcp::of(&wide)] {
            for range in ranges(text.len()).into_iter().step_by(7) {
                assert_eq!(lcp.longest_prefix_in(own.clone(), range.clone()), longest_prefix_in(&text[own.clone()], &text[range]));
            }
        }
    }

    #[test]
    fn distinct_substrings_of_parts_are_counted(text in text(20), other in text(8)) {
        let (substrings, all) = (Substrings::new(&text), ranges(text.len()));
        let count = |range: Range<usize>| distinct(&text[range]).len() as u64;
        assert!(distinct_in_prefixes(&substrings).into_iter().eq((0..=text.len()).map(|end| count(0..end))));
        assert!(distinct_in_ranges(&SuffixTree::new(&text), &all).into_iter().eq(all.iter().cloned().map(count)));
        let new = distinct(&text).into_iter().filter(|string| occurrences(&other, string).is_empty());
        assert_eq!(substrings.distinct_longer_than(|start| longest_prefix_in(&text[start..], &other)), new.count() as u64);
    }

    #[test]
    fn any_string_has_its_place_among_the_substrings(text in text(16), other in text(5)) {
        let (substrings, all) = (Substrings::new(&text), distinct(&text));
        let sorted = substrings.sorted_distinct();
        let extended = ranges(text.len()).into_iter().map(|range| [&text[range], &other[..]].concat());
        for pattern in all.iter().map(|string| string.to_vec()).chain(extended) {
            let smaller = all.partition_point(|string| **string < *pattern);
            assert_eq!(sorted.count_smaller(&text, &pattern), smaller as u64);
            assert_eq!(sorted.predecessor(&text, &pattern).map(|at| &text[at]), all[..smaller].last().copied());
            assert_eq!(sorted.successor(&text, &pattern).map(|at| &text[at]), all.iter().copied().find(|string| **string > *pattern));
        }
    }

    #[test]
    fn common_suffixes_and_palindromes_read_backwards(text in text(30)) {
        let (lcp, wide) = (ReverseLcp::new(&text), ReverseLcp::of(&widen(&text)));
        let mut longest = vec![0; (2 * text.len()).saturating_sub(1)];
        for Range { start, end } in ranges(text.len()) {
            let shared = text[..start].iter().rev().zip(text[..end].iter().rev()).take_while(|(a, b)| a == b).count();
            assert_eq!((lcp.common_suffix(start, end), wide.common_suffix(end, start)), (shared, shared));
            if start < end && text[start..end].iter().eq(text[start..end].iter().rev()) {
                longest[start + end - 1] = end - start;
            }
        }
        assert_eq!(palindromes(&text), longest);
    }

    #[test]
    fn lyndon_words_and_runs_keep_their_definitions(text in text(40)) {
        let n = text.len();
        let longest: Vec<usize> = (0..n).map(|start| (1..=n - start).rfind(|len| is_lyndon(&text[start..start + len])).unwrap()).collect();
        assert_eq!((&lyndon_array(&text), &lyndon_array_of(&widen(&text))), (&longest, &longest));
        let factors: Vec<&[u8]> = lyndon_factors(&text).into_iter().map(|factor| &text[factor]).collect();
        assert!(factors.concat() == text && factors.iter().all(|word| is_lyndon(word)));
        assert!(factors.windows(2).all(|pair| pair[0] >= pair[1]));

        let as_run = |Range { start, end }: Range<usize>| {
            let period = (1..=(end - start) / 2).find(|period| text[start..end - period] == text[start + period..end])?;
            let goes_on = (start > 0 && text[start - 1] == text[start - 1 + period]) || (end < n && text[end] == text[end - period]);
            Some(Run { period, start, end }).filter(|_| !goes_on)
        };
        let mut all: Vec<Run> = ranges(n).into_iter().filter_map(as_run).collect();
        all.sort_unstable();
        assert_eq!((&runs(&text), &runs_of(&widen(&text))), (&all, &all));
    }

    #[test]
    fn several_texts_are_searched_and_compared(texts in vec(text(8), 1..5), k in 0..5usize) {
        let wide: Vec<Vec<i64>> = texts.iter().map(|text| widen(text)).collect();
        let (index, wide_index) = (TextIndex::new(&texts), TextIndex::of(&wide));
        let holders = |string: &[u8]| texts.iter().filter(|text| !occurrences(text, string).is_empty()).count();
        let pieces: Vec<(usize, Range<usize>)> =
            (0..texts.len()).flat_map(|t| ranges(texts[t].len()).into_iter().map(move |range| (t, range))).collect();
        for (t, range) in pieces.iter().cloned() {
            let (string, ranks) = (&texts[t][range.clone()], wide_index.substring(t, range.clone()));
            assert_eq!((index.pattern(string), index.count_texts(ranks.clone())), (ranks.clone(), holders(string)));
            assert_eq!(index.count_in(ranks, 1..k), texts.iter().take(k).skip(1).map(|text| occurrences(text, string).len() as u64).sum());
            for (u, other) in pieces.iter().step_by(5).cloned() {
                let shared = shared_prefix(&texts[t][range.start..], &texts[u][other.start..]);
                assert_eq!(index.common_prefix((t, range.start), (u, other.start)), shared);
                assert_eq!(index.compare((t, range.clone()), (u, other.clone())), string.cmp(&texts[u][other]));
            }
        }
        for (rank, len) in index.set().prefixes_common_to(k).into_iter().enumerate() {
            let (t, start) = index.set().suffix(rank);
            assert_eq!(len, (start + 1..=texts[t].len()).filter(|&end| holders(&texts[t][start..end]) >= k).count());
        }
    }

    #[test]
    fn a_transform_leads_back_to_its_text_or_to_none(text in text(30), mark in 0..33usize) {
        let transform = BurrowsWheeler::new(&text);
        let before = naive_sa(&text).into_iter().filter(|&start| start > 0).map(|start| text[start as usize - 1]);
        assert!(transform.items.iter().copied().eq(text.last().copied().into_iter().chain(before)));
        assert_eq!((transform.text(), BurrowsWheeler::of(&widen(&text)).text()), (Some(text.clone()), Some(widen(&text))));
        let any = BurrowsWheeler { items: text, mark };
        assert!(any.text().map_or(true, |text| BurrowsWheeler::new(&text) == any));
    }

    #[test]
    fn a_suffix_array_gives_the_plainest_text_and_is_checked(text in text(30), at: usize, value in 0..32u32) {
        let mut sa = naive_sa(&text);
        let plainest = text_of_suffix_array(&sa).unwrap();
        assert!(naive_sa(&plainest) == sa && is_suffix_array(&text, &sa));
        for letter in 1..=plainest.iter().copied().max().unwrap_or(0) {
            assert_ne!(naive_sa(&plainest.iter().map(|&own| own - (own >= letter) as u32).collect::<Vec<u32>>()), sa);
        }
        if let Some(at) = at.checked_rem(sa.len()).filter(|&at| at > 0 && sa[at] != value) {
            sa.swap(0, at);
            assert!(!is_suffix_array(&text, &sa) && !is_suffix_array(&text[1..], &sa));
            sa[0] = value;
            assert_eq!((text_of_suffix_array(&sa), is_suffix_array(&text, &sa)), (None, false));
        }
    }
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let tree = SuffixTree::new(&vec![b'a'; 500_000]);
    assert_eq!(distinct_in_ranges(&tree, &[7..400_007, 0..1]), [400_000, 1]);
}
