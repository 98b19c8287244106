// suffix-kit's short snippet: suffix array, rank and height. Licence: MIT OR Apache-2.0.
// Arrays are 0-based and as long as the text, which must be below 2^31. No sentinel is needed.

/// The start of every suffix, sorted. O(n). `banana` gives `[5, 3, 1, 0, 4, 2]`.
#[allow(dead_code)]
pub fn suffix_array(text: &[u8]) -> Vec<u32> {
    suffix_kit_sais::sort(text, 256)
}

/// The suffix array of any ordered items. O(n log n).
#[allow(dead_code)]
pub fn suffix_array_of<T: Ord>(items: &[T]) -> Vec<u32> {
    let mut kinds: Vec<&T> = items.iter().collect();
    kinds.sort_unstable();
    kinds.dedup();
    let name = |item: &T| kinds.partition_point(|&kind| kind < item) as u32;
    suffix_kit_sais::sort(&items.iter().map(name).collect::<Vec<_>>(), kinds.len() + 1)
}

/// The inverse of a suffix array: `rank[sa[i]] == i`.
pub fn rank_array(sa: &[u32]) -> Vec<u32> {
    let mut rank = vec![0; sa.len()];
    sa.iter().zip(0..).for_each(|(&p, i)| rank[p as usize] = i);
    rank
}

/// `height[i]` is the common prefix length of suffixes `sa[i - 1]` and `sa[i]`, or 0 at 0. O(n).
#[allow(dead_code)]
pub fn height_array(text: &[u8], sa: &[u32]) -> Vec<u32> {
    height_array_of(text, sa)
}

/// [`height_array`] for any items.
pub fn height_array_of<T: Eq>(items: &[T], sa: &[u32]) -> Vec<u32> {
    let n = items.len();
    assert_eq!(sa.len(), n, "the suffix array must be as long as the text");
    // Each position gets the suffix just below it, and then its height.
    let (mut at, mut len) = (vec![n as u32; n], 0);
    sa.windows(2).for_each(|pair| at[pair[1] as usize] = pair[0]);
    for (p, slot) in at.iter_mut().enumerate() {
        let below = *slot as usize;
        while p.max(below) + len < n && items[p + len] == items[below + len] {
            len += 1;
        }
        *slot = len as u32;
        // The next height is at most 1 less.
        len = len.saturating_sub(1);
    }
    sa.iter().map(|&p| at[p as usize]).collect()
}

// SA-IS, by Nong, Zhang and Chan. A suffix is S if it is smaller than the next one, and L if not.
// An S after an L is LMS. The order of the LMS suffixes, at most half of all, induces the rest.
mod suffix_kit_sais {
    /// Marks a suffix that follows an S.
    const FLAG: u32 = 1 << 31;

    /// Every symbol is below `alphabet`.
    pub fn sort<T: Copy + Ord + Into<u32>>(text: &[T], alphabet: usize) -> Vec<u32> {
        if text.is_empty() {
            return Vec::new();
        }
        // Suffixes with the same first symbol share a bucket, in which the Ls come first.
        let (lms, mut bounds) = (lms_positions(text), vec![0; alphabet + 1]);
        text.iter().for_each(|&symbol| bounds[symbol.into() as usize + 1] += 1);
        (0..alphabet).for_each(|i| bounds[i + 1] += bounds[i]);
        // Seeds in any order come out sorted by their substrings, up to the next LMS position.
        let (names, kinds) = name_substrings(text, &lms, &induce(text, &bounds, &lms));
        // The suffixes of the names sort as the LMS suffixes do.
        let mut order =
            if kinds == lms.len() { super::rank_array(&names) } else { sort(&names, kinds) };
        order.iter_mut().for_each(|i| *i = lms[*i as usize]);
        induce(text, &bounds, &order)
    }

    fn lms_positions<T: Ord>(text: &[T]) -> Vec<u32> {
        let (mut lms, mut count, mut is_s) = (vec![0; text.len() / 2 + 1], 0, false);
        for p in (1..text.len()).rev() {
            let follows_s = (text[p - 1] < text[p]) | ((text[p - 1] == text[p]) & is_s);
            // To write all and keep some is quicker than a branch.
            lms[count] = p as u32;
            count += usize::from(is_s & !follows_s);
            is_s = follows_s;
        }
        lms[..count].iter().rev().copied().collect()
    }

    /// Numbers the kinds of LMS substring in order, and counts them.
    fn name_substrings<T: Ord>(text: &[T], lms: &[u32], rough: &[u32]) -> (Vec<u32>, usize) {
        let mut index = vec![u32::MAX; text.len()];
        lms.iter().zip(0..).for_each(|(&p, i)| index[p as usize] = i);
        let (mut names, mut kinds, mut previous) = (vec![0; lms.len()], 0, &text[..0]);
        for i in rough.iter().map(|&p| index[p as usize] as usize).filter(|&i| i < lms.len()) {
            // The last one meets the text's end, so it is like no other.
            let own = lms.get(i + 1).map_or(&[][..], |&end| &text[lms[i] as usize..=end as usize]);
            kinds += usize::from(own.is_empty() || own != previous);
            names[i] = kinds as u32 - 1;
            previous = own;
        }
        (names, kinds)
    }

    fn induce<T: Copy + Into<u32>>(text: &[T], bounds: &[u32], seeds: &[u32]) -> Vec<u32> {
        let (n, bucket) = (text.len(), |p: u32| text[p as usize].into() as usize);
        let (mut sa, mut tails) = (vec![0; n], bounds[1..].to_vec());
        for &p in seeds.iter().rev() {
            tails[bucket(p)] -= 1;
            sa[tails[bucket(p)] as usize] = p;
        }
        // Going up from the empty suffix, each puts the L before it at the head of its bucket.
        // It passes over flagged slots, and empty ones, which hold 0.
        let mut heads = bounds.to_vec();
        for i in 0..n + 1 {
            let p = if i == 0 { n as u32 } else { sa[i - 1] }.wrapping_sub(1);
            if p < n as u32 {
                let (own, before) = (bucket(p), bucket(p.max(1) - 1));
                sa[heads[own] as usize] = p + FLAG * u32::from(before < own);
                heads[own] += 1;
            }
        }
        // Going down, each flagged one puts its S at the tail.
        tails.copy_from_slice(&bounds[1..]);
        for i in (0..n).rev() {
            if sa[i] >= FLAG {
                sa[i] -= FLAG;
                let p = sa[i] - 1;
                let (own, before) = (bucket(p), bucket(p.max(1) - 1));
                tails[own] -= 1;
                sa[tails[own] as usize] = p + FLAG * u32::from(p > 0 && before <= own);
            }
        }
        sa
    }
}
