//! Texts shaped to take each path of the snippet, and to cross each switch between paths. The short
//! snippet gets them too.

mod common;

use common::both::*;
use suffix_kit::classic::{counting_doubling, kasai};

/// Pseudo-random bytes below `letters`.
fn random(len: usize, letters: u64, seed: u64) -> Vec<u8> {
    let step =
        |x: &u64| Some(x.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407));
    std::iter::successors(Some(seed), step)
        .skip(2)
        .take(len)
        .map(|x| ((x >> 33) % letters) as u8)
        .collect()
}

fn assert_sorted(text: &[u8]) {
    let sa = counting_doubling::suffix_array(text);
    let heights = kasai::height_array(text, &sa);
    assert!(suffix_array(text) == sa, "the array of {:?}", &text[..text.len().min(500)]);
    assert!(
        height_array(text, &sa) == heights,
        "the heights of {:?}",
        &text[..text.len().min(500)]
    );
    let wide = common::widen(text);
    assert!(suffix_array_of(&wide) == sa && height_array_of(&wide, &sa) == heights);
}

#[test]
fn every_length_across_the_short_path_the_words_and_the_batches() {
    for len in 0..800 {
        assert_sorted(&random(len, [1, 2, 3, 26, 256][len % 5], 1));
        assert_sorted(&random(7, 3, len as u64).repeat(len / 7 + 1)[..len]);
    }
}

#[test]
fn random_texts_are_sorted_by_radix_at_every_symbol_width() {
    for letters in [2, 3, 5, 9, 17, 33, 65, 129, 256] {
        assert_sorted(&random(2_000, letters, 2));
        assert_sorted(&random(40_000, letters, 3));
    }
}

#[test]
fn a_growing_repeat_goes_from_settled_ties_to_hashing() {
    let base = random(3_000, 26, 4);
    for copied in (0..=3_000).step_by(60) {
        assert_sorted(&[&base[..], &base[..copied]].concat());
    }
}

#[test]
fn a_periodic_stretch_too_short_for_the_sample_exhausts_the_ties_budget() {
    for len in (100..1_500).step_by(50) {
        assert_sorted(&[random(20_000, 26, 5), [1, 0, 2].repeat(len / 3), vec![9]].concat());
    }
}

#[test]
fn a_crowded_hash_table_falls_back_to_the_radix_sort() {
    // Every other position is LMS and nearly all substrings differ, so the table nearly fills.
    let mut text = random(40_000, 128, 6);
    text.iter_mut().step_by(2).for_each(|byte| *byte += 128);
    assert_sorted(&[text, [200, 7].repeat(1_500)].concat());
}

#[test]
fn long_substrings_with_equal_hashes_are_told_apart() {
    // Each block is one LMS substring. Among this many, some share their 31 bits of hash.
    let mut text = random(150_000 * 8, 255, 7);
    for block in text.chunks_mut(8) {
        block.iter_mut().for_each(|byte| *byte += 1);
        block[0] = 0;
        block.sort_unstable();
    }
    let text = text.repeat(3);
    assert_in_order(&text, &suffix_array(&text));
}

#[test]
fn recursion_goes_deep_with_narrow_and_with_wide_names() {
    let thue_morse: Vec<u8> = (0..20_000u32).map(|i| i.count_ones() as u8 % 2).collect();
    assert_sorted(&thue_morse);
    for period in [50, 700, 900, 5_000] {
        assert_sorted(&random(period, 26, 8).repeat(6));
    }
}

#[test]
fn runs_feed_their_own_buckets_and_end_the_text() {
    for seed in 0..40 {
        let (letters, lens) = (random(30, 3, seed), random(30, 250, seed + 100));
        let runs = letters.iter().zip(&lens).flat_map(|(&letter, &len)| vec![letter; len as usize]);
        assert_sorted(&runs.chain(vec![0; 20 * seed as usize]).collect::<Vec<u8>>());
    }
}

#[test]
fn many_copies_are_induced_in_blocks_and_few_are_not() {
    for copies in [3, 5, 6, 8, 40] {
        for letters in [2, 26] {
            let mut text = random(60_000 / copies, letters, 12).repeat(copies);
            assert_sorted(&text);
            text[30_000] = 200;
            assert_sorted(&text);
        }
    }
}

#[test]
fn pairs_that_share_a_long_run_are_neither_ordered_nor_tied_at_a_glance() {
    for run in [20, 31, 32, 33, 70] {
        let start = [&[9, 0][..], &vec![1; run]].concat();
        let copy = |last| [&start[..], &[last]].concat();
        assert_sorted(&[random(500, 200, 13), copy(5), copy(0), random(99, 200, 14)].concat());
        assert_sorted(&[random(500, 200, 13), copy(5), start.clone()].concat());
    }
}

#[test]
fn heights_go_from_direct_to_sampled_as_repeats_grow() {
    for repeat in [10, 40, 100, 390, 410, 2_000] {
        let block = random(repeat, 26, 9);
        assert_sorted(
            &random(12, 200, 10)
                .iter()
                .flat_map(|&gap| [&block[..], &[gap]].concat())
                .collect::<Vec<u8>>(),
        );
    }
}

/// A permutation is the suffix array if each neighbour is ordered by its first item and the rank of the rest.
fn assert_in_order<T: Ord>(items: &[T], sa: &[u32]) {
    let rank = rank_array(sa);
    let key = |start: u32| (&items[start as usize], rank.get(start as usize + 1));
    assert_eq!(sa.len(), items.len());
    assert!(sa.windows(2).all(|pair| key(pair[0]) < key(pair[1])));
}

#[test]
fn matches_at_one_distance_are_remembered_across_errors_and_overlaps() {
    for errors in [0, 1, 7, 150] {
        let mut text = random(15_000, 4, 15).repeat(2);
        (1..=errors).for_each(|error| text[error * 7_919 % 30_000] = 4);
        assert_sorted(&text);
        assert_sorted(&[&text[..], &text[5_000..6_000], &text[5_500..7_000]].concat());
    }
}

#[test]
fn matches_at_many_distances_spend_the_budget_for_comparing() {
    // Each run makes a few suffixes that agree for very long, and no two at the same distance.
    let mut text = random(60_000, 26, 16);
    for group in 0..60 {
        for copy in 0..8 {
            text.extend([250, 30 + group]);
            text.extend(vec![200; 1_500 + copy]);
        }
    }
    assert_in_order(&text, &suffix_array(&text));
}

#[test]
fn names_of_one_two_and_four_bytes_are_sorted_and_induced() {
    for kinds in [256, 257, 65_536, 65_537] {
        let items: Vec<u32> = (0..kinds).map(|i| (i * 40_507u64 % kinds) as u32).collect();
        for copies in [2, 7] {
            let items = items.repeat(copies);
            assert_in_order(&items, &suffix_array_of(&items));
        }
    }
}

#[test]
fn skewed_names_take_more_radix_passes() {
    // Half of the items are from four common ones, as the words of prose are.
    let (rare, common) = (random(300_000, 256, 17), random(300_000, 8, 18));
    let item = |i: usize| {
        if common[i] < 4 {
            u32::from(common[i])
        } else {
            4 + 7 * u32::from(rare[i]) + i as u32 % 7
        }
    };
    for len in [3_000, 300_000] {
        let items: Vec<u32> = (0..len).map(item).collect();
        assert_in_order(&items, &suffix_array_of(&items));
    }
}

#[test]
fn wide_names_in_runs_cut_the_windows_of_a_flat_scan_short() {
    for longest in [2, 12, 200] {
        let lens = random(3_000, longest, 19);
        let run = |(i, &len): (usize, &u8)| vec![i * 611 % 1_000; 1 + usize::from(len)];
        let items: Vec<usize> = lens.iter().enumerate().flat_map(run).collect();
        assert_in_order(&items, &suffix_array_of(&items));
    }
}

#[test]
fn items_whose_order_contradicts_itself_still_give_a_permutation() {
    #[derive(PartialEq, Eq)]
    struct Fickle(u8);
    impl Ord for Fickle {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering {
            self.0.cmp(&other.0)
        }
    }
    #[allow(clippy::non_canonical_partial_ord_impl)] // the point of the test
    impl PartialOrd for Fickle {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            (self.0 % 7).partial_cmp(&(other.0 % 7))
        }
    }
    let items: Vec<Fickle> = random(1_000, 256, 11).into_iter().map(Fickle).collect();
    for mut sa in [suffix_kit::suffix_array_of(&items), suffix_kit::short::suffix_array_of(&items)]
    {
        sa.sort_unstable();
        assert!(sa.into_iter().eq(0..1_000));
    }
}

#[test]
fn items_that_all_differ_need_no_more_than_their_sort() {
    let items: Vec<u32> = (0..1_000).map(|i| i * 377 % 1_000).collect();
    assert_eq!(suffix_array_of(&items), common::naive_sa(&items));
}

#[test]
fn runs_of_every_mean_length_are_written_by_rounds_or_copied() {
    for (count, longest) in [(4_000, 20), (900, 130), (300, 250), (12, 250)] {
        for letters in [2, 5] {
            let (symbols, lens) = (random(count, letters, 20), random(count, longest, 21));
            let run = |(&symbol, &len): (&u8, &u8)| vec![symbol; usize::from(len)];
            let text: Vec<u8> = symbols.iter().zip(&lens).flat_map(run).collect();
            assert_in_order(&text, &suffix_array(&text));
            assert_in_order(&text.repeat(9), &suffix_array(&text.repeat(9)));
        }
    }
}

#[test]
fn a_radix_sort_that_gets_nowhere_changes_roads() {
    // Each word shares its first 300 letters with some twenty others, but the sample sees that the
    // words differ.
    let word = |letters: &[u8]| {
        let mut tail: Vec<u8> = letters[1..].iter().map(|byte| byte + 101).collect();
        tail.sort_unstable();
        [&[0][..], &[letters[0] + 1; 300], &tail].concat()
    };
    let text: Vec<u8> = random(12_000, 100, 22).chunks(6).flat_map(word).collect();
    assert_in_order(&text, &suffix_array(&text));
}

#[test]
fn long_substrings_of_a_sparse_text_are_sorted_by_comparing() {
    for rarity in [60, 120, 250] {
        let (chances, letters) = (random(60_000, rarity, 21), random(60_000, 5, 22));
        let letter = |(&chance, &letter): (&u8, &u8)| if chance == 0 { letter } else { 2 };
        assert_sorted(&chances.iter().zip(&letters).map(letter).collect::<Vec<u8>>());
    }
}

#[test]
fn a_few_copies_in_a_row_sort_upwards_downwards_or_neither() {
    for copies in 2..=9 {
        let mut text: Vec<u8> =
            random(6_000, 256, 23).chunks(15).flat_map(|word| word.repeat(copies)).collect();
        assert_sorted(&text);
        text.iter_mut().step_by(53).for_each(|byte| *byte ^= 1);
        assert_sorted(&text);
    }
}
