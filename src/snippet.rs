// suffix-kit: suffix array, rank and height. Licence: MIT OR Apache-2.0.
//
// Paste this at the top level of a program, or use it as `mod snippet;`. Arrays are 0-based and as
// long as the text, which must be below 2^31. No sentinel is needed, and no value is reserved.
// Tested against a naive sort, by fuzzing, and beside libsais.

/// The start of every suffix of `text`, in sorted order. O(n).
///
/// ```
/// assert_eq!(suffix_kit::suffix_array(b"banana"), [5, 3, 1, 0, 4, 2]);
/// ```
#[allow(dead_code)]
pub fn suffix_array(text: &[u8]) -> Vec<u32> {
    let mut sa = suffix_kit_core::zeros(text.len());
    suffix_kit_core::sort(text, 256, &mut sa);
    sa
}

/// The suffix array of any ordered items. One comparison sort, then O(n).
///
/// ```
/// assert_eq!(suffix_kit::suffix_array_of(&[7, -1, 7]), [1, 2, 0]);
/// ```
#[allow(dead_code)]
pub fn suffix_array_of<T: Ord>(items: &[T]) -> Vec<u32> {
    suffix_kit_core::sort_items(items)
}

/// The inverse of a suffix array: `rank[sa[i]] == i`. O(n). Panics on a position past the end.
///
/// ```
/// assert_eq!(suffix_kit::rank_array(&[1, 2, 0]), [2, 0, 1]);
/// ```
#[allow(dead_code)]
pub fn rank_array(sa: &[u32]) -> Vec<u32> {
    let mut rank = suffix_kit_core::zeros(sa.len());
    sa.iter().zip(0..).for_each(|(&start, i)| rank[start as usize] = i);
    rank
}

/// `height[i]` is the common prefix length of suffixes `sa[i - 1]` and `sa[i]`, and
/// `height[0] = 0`. O(n). An `sa` that is not the text's gives a panic or meaningless numbers.
///
/// ```
/// assert_eq!(suffix_kit::height_array(b"banana", &[5, 3, 1, 0, 4, 2]), [0, 1, 3, 0, 0, 2]);
/// ```
#[allow(dead_code)]
pub fn height_array(text: &[u8], sa: &[u32]) -> Vec<u32> {
    suffix_kit_core::heights::<u8, 32>(text, sa)
}

/// [`height_array`] for any items. O(n).
///
/// ```
/// assert_eq!(suffix_kit::height_array_of(&[7, -1, 7], &[1, 2, 0]), [0, 0, 1]);
/// ```
#[allow(dead_code)]
pub fn height_array_of<T: Eq>(items: &[T], sa: &[u32]) -> Vec<u32> {
    suffix_kit_core::heights::<T, 1>(items, sa)
}

// The frame is SA-IS, by Nong, Zhang and Chan. A suffix is S if it is smaller than the next one,
// and L if not. An S after an L is LMS, and its substring runs up to the next LMS position.
//
// 1. Find the LMS positions: LmsMarks
// 2. Sort them, with no first induced sort
//    a. with few repeats, directly: radix_sort, Repeats, settle_ties
//    b. with many, by naming their substrings: name_by_hashing, and recursion
// 3. Induce all other suffixes from them: induce, Scan
// 4. Heights
#[allow(dead_code)]
mod suffix_kit_core {
    use std::collections::hash_map::RandomState;
    use std::hash::{BuildHasher, Hasher};
    use std::mem::{replace, size_of};
    use std::ops::Range;

    /// The spare top bit of a position. Each phase says what it means.
    const FLAG: u32 = 1 << 31;
    /// Texts up to this length are worth no table.
    const SHORT: usize = 128;
    /// Reads overlap if they are batched, or announced ahead.
    const BATCH: usize = 512;
    const AHEAD: usize = 32;

    /// Names get the narrowest of these types, so that more of them stay in the cache.
    pub trait Symbol:
        'static + Copy + Default + Ord + Into<u32> + std::convert::TryFrom<u32>
    {
        fn of(index: usize) -> Self {
            Self::try_from(index as u32).unwrap_or_default()
        }

        fn index(self) -> usize {
            self.into() as usize
        }

        /// The text itself, if it is made of bytes.
        fn as_bytes(_: &[Self]) -> Option<&[u8]> {
            None
        }
    }

    impl Symbol for u8 {
        fn as_bytes(text: &[u8]) -> Option<&[u8]> {
            Some(text)
        }
    }
    impl Symbol for u16 {}
    impl Symbol for u32 {}

    /// Every symbol must be below `alphabet`, which for bytes is 256.
    pub fn sort<S: Symbol>(text: &[S], alphabet: usize, sa: &mut [u32]) {
        // So few names always fit bytes.
        if let Some(bytes) = S::as_bytes(text).filter(|bytes| bytes.len() <= SHORT) {
            return sort_short(bytes, sa);
        }
        let (bounds, marks) = (bucket_bounds(text, alphabet), LmsMarks::of(text));
        let method = if sort_lms(text, &bounds, &marks, sa) {
            Method::Blocks
        } else if size_of::<S>() == 1 || marks.count < text.len() / 16 {
            Method::Batches
        } else {
            Method::Flat
        };
        induce(text, &bounds, marks.count, method, sa);
    }

    /// Sorts by seven leading bytes, with the position in the eighth, and ties by comparison.
    fn sort_short(text: &[u8], sa: &mut [u32]) {
        let (keys, mut leading) = (&mut [0; SHORT][..text.len()], 0);
        for (p, &byte) in text.iter().enumerate().rev() {
            leading = leading >> 8 | u64::from(byte) << 56;
            keys[p] = leading & !0xff | p as u64;
        }
        quicksort(keys, 56);
        sa.iter_mut().zip(&*keys).for_each(|(p, &key)| *p = key as u32 & 0xff);
        each_tie(keys, 56, |tie| sort_plainly(text, &mut sa[tie]));
    }

    fn sort_plainly(text: &[u8], sa: &mut [u32]) {
        sa.sort_unstable_by_key(|&p| &text[p as usize..]);
    }

    pub fn sort_items<T: Ord>(items: &[T]) -> Vec<u32> {
        let (mut names, mut last) = (zeros(items.len()), 0);
        let mut sa: Vec<u32> = (0..items.len() as u32).collect();
        sa.sort_unstable_by_key(|&p| &items[p as usize]);
        for pair in sa.windows(2) {
            last += u32::from(items[pair[0] as usize] < items[pair[1] as usize]);
            names[pair[1] as usize] = last;
        }
        if last as usize + 1 < items.len() {
            sort_names(&names, last as usize + 1, &mut sa);
        }
        sa
    }

    fn sort_names(names: &[u32], alphabet: usize, sa: &mut [u32]) {
        fn narrowed<S: Symbol>(names: &[u32]) -> Vec<S> {
            names.iter().map(|&name| S::of(name as usize)).collect()
        }
        match alphabet {
            0..=256 => sort(&narrowed::<u8>(names), 256, sa),
            257..=65_536 => sort(&narrowed::<u16>(names), alphabet, sa),
            _ => sort(names, alphabet, sa),
        }
    }

    /// The suffixes that start with `symbol` have the slots `bounds[symbol]..bounds[symbol + 1]`.
    fn bucket_bounds<S: Symbol>(text: &[S], alphabet: usize) -> Vec<u32> {
        let mut counts = vec![0; alphabet + 1];
        if size_of::<S>() == 1 {
            // Eight sets of counters keep equal neighbours from waiting on each other.
            let (mut lanes, chunks) = ([[0; 256]; 8], text.chunks_exact(8));
            chunks.remainder().iter().for_each(|symbol| lanes[0][symbol.index()] += 1);
            for chunk in chunks {
                lanes.iter_mut().zip(chunk).for_each(|(lane, symbol)| lane[symbol.index()] += 1);
            }
            for lane in &lanes {
                counts.iter_mut().zip(lane).for_each(|(count, own)| *count += own);
            }
        } else {
            text.iter().for_each(|symbol| counts[symbol.index()] += 1);
        }
        running_totals(&mut counts);
        counts
    }

    // 1. Finding the LMS positions.

    /// Bit `b` of word `w` is set if position `64 * (w + 1) - b` is LMS. The bits run backwards
    /// because types spread to the left, and carries towards the high bits.
    struct LmsMarks {
        words: Vec<u64>,
        count: usize,
    }

    impl LmsMarks {
        fn of<S: Symbol>(text: &[S]) -> LmsMarks {
            let (mut words, mut next_is_s) = (vec![0u64; (text.len() + 63) / 64], 0);
            // Repeating the last symbol fills the last word, and changes no type.
            let tail = [&text[64 * (words.len() - 1)..], &[text[text.len() - 1]; 64]].concat();
            for (w, word) in words.iter_mut().enumerate().rev() {
                let part = &text.get(64 * w..64 * w + 65).unwrap_or(&tail)[..65];
                let rises = mask(part, &part[1..], S::lt).reverse_bits();
                let no_fall = mask(part, &part[1..], S::le).reverse_bits();
                // S spreads from a rise through equal symbols, as a carry does through ones.
                let is_s = rises | no_fall & !no_fall.wrapping_add(rises).wrapping_add(next_is_s);
                *word = (is_s << 1 | next_is_s) & !is_s;
                next_is_s = is_s >> 63;
            }
            LmsMarks { count: words.iter().map(|word| word.count_ones() as usize).sum(), words }
        }

        /// Writes the positions, from left to right.
        fn list(&self, list: &mut [u32]) {
            // Four are written for each byte, and those of the next byte replace the spare ones.
            let (mut table, mut done) = ([(0, [0; 4]); 256], 0);
            // A byte's marks are its highest one, and then those of a smaller byte.
            for byte in 1..256 {
                let (count, [a, b, c, _]) = table[byte ^ 1 << (bit_len(byte) - 1)];
                table[byte] = (count + 1, [9 - bit_len(byte) as u32, a, b, c]);
            }
            for (w, word) in self.words.iter().enumerate().filter(|own| *own.1 != 0) {
                for (i, &byte) in word.to_be_bytes().iter().enumerate() {
                    let (count, offsets) = table[usize::from(byte)];
                    let positions = offsets.map(|offset| (64 * w + 8 * i) as u32 + offset);
                    match list.get_mut(done..done + 4) {
                        Some(slots) => slots.copy_from_slice(&positions),
                        None => list[done..][..count].copy_from_slice(&positions[..count]),
                    }
                    done += count;
                }
            }
        }
    }

    // 2. Sorting them.

    /// Puts them at the start of `sa`, in order. Says whether it flagged blocks.
    fn sort_lms<S: Symbol>(text: &[S], bounds: &[u32], marks: &LmsMarks, sa: &mut [u32]) -> bool {
        // No two LMS positions are adjacent, so `spare` has a slot at `p / 2` for each.
        let (lms, spare) = sa.split_at_mut(marks.count);
        marks.list(lms);
        if lms.len() < 2 {
            return false;
        }
        let alphabet = match sort_or_name(text, bounds, marks, lms, spare) {
            Some(alphabet) => alphabet,
            None => return false,
        };
        let names = &mut spare[..lms.len()];
        sort_names(names, alphabet, lms);
        // Long runs would split blocks.
        let has_blocks =
            size_of::<S>() < 4 && 32 * lms.len() > text.len() && flag_blocks(names, lms);
        let positions = names;
        marks.list(positions);
        lms.iter_mut().for_each(|entry| *entry = positions[unflagged(*entry)] | *entry & FLAG);
        has_blocks
    }

    /// Sorts `lms`, or else writes a name for each to `spare` and gives the number of names.
    fn sort_or_name<S: Symbol>(
        text: &[S],
        bounds: &[u32],
        marks: &LmsMarks,
        lms: &mut [u32],
        spare: &mut [u32],
    ) -> Option<usize> {
        let (mut codes, is_bytes) = ([0; 256], size_of::<S>() == 1);
        for (code, bucket) in codes.iter_mut().zip(bounds.windows(2)) {
            *code = u32::from(bucket[0] < bucket[1]);
        }
        let used = if is_bytes { running_totals(&mut codes) as usize } else { bounds.len() - 1 };
        let width = bit_len(used - 1);
        // Bytes are hashed as they stand, and only packed to be sorted.
        let names = if is_bytes { Vec::new() } else { pack(text, width, S::into) };
        let (len, salt) = (text.len(), RandomState::new().build_hasher().finish() >> 2 | 1 << 62);
        let plain = match S::as_bytes(text) {
            Some(bytes) => Bits { bytes, width: 8, len, salt },
            None => Bits { bytes: &names, width, len, salt },
        };
        let mut repeats = Repeats::new(text);
        let sort_few: SortFew = &mut |group| repeats.sort(group);
        // A text that takes much more than a first pass to get going is repetitive after all.
        let mut budget = if is_repetitive(plain, width, lms) { 0 } else { lms.len() + len / 3 };
        loop {
            if budget > 0 {
                // Packing bytes pays only if there is much to sort.
                let is_packed = is_bytes && lms.len() > len / 32;
                let bytes = is_packed.then(|| pack(text, width, |own| codes[own.index()]));
                let packed = bytes.as_ref().map_or(plain, |bytes| Bits { bytes, width, ..plain });
                if radix_sort(packed, !is_bytes, budget, sort_few, lms, spare) {
                    break;
                }
                marks.list(lms);
            }
            if let Some(alphabet) = name_by_hashing::<S>(plain, sort_few, lms, spare) {
                return Some(alphabet);
            }
            marks.list(lms);
            budget = usize::MAX;
        }
        if settle_ties(marks, lms, spare) {
            return None;
        }
        Some(name_tied_groups(marks, lms, spare))
    }

    /// Writes the `code` of each symbol in `width` bits, as many at a time as fit a word.
    fn pack<S: Symbol>(text: &[S], width: usize, code: impl Fn(S) -> u32) -> Vec<u8> {
        let (mut bytes, mut latest, mut done) = (vec![0; text.len() * width / 8 + 16], 0, 0);
        let mut put = |chunk: &[S]| {
            // Each write repeats the byte that the last one left unfinished.
            let bits = chunk.iter().fold(0, |bits, &own| bits << width | u64::from(code(own)));
            let len = chunk.len() * width;
            latest = latest << len | bits;
            let word = latest << 1 << (63 - done % 8 - len);
            bytes[done / 8..][..8].copy_from_slice(&word.to_be_bytes());
            done += len;
        };
        let mut chunks = text.chunks_exact(Bits::WORD / 8 / size_of::<S>());
        chunks.by_ref().for_each(&mut put);
        put(chunks.remainder());
        bytes
    }

    /// The text as a string of bits, with `width` of them for each symbol.
    #[derive(Clone, Copy)]
    struct Bits<'a> {
        bytes: &'a [u8],
        width: usize,
        len: usize,
        /// Random, so that no text can be made to fool the sample or to crowd a hash table.
        salt: u64,
    }

    impl Bits<'_> {
        /// One read gives at least this many bits, wherever it starts.
        const WORD: usize = 56;

        /// From `skip` bits into suffix `p`, with the first bit highest. Zeros follow the text.
        #[inline(always)]
        fn read(self, p: u32, skip: usize) -> u64 {
            let (bit, mut word) = (p as usize * self.width + skip, [0; 8]);
            match self.bytes.get(bit / 8..bit / 8 + 8) {
                Some(bytes) => word.copy_from_slice(bytes),
                None => word = self.last_bytes(bit / 8),
            }
            u64::from_be_bytes(word) << (bit % 8)
        }

        #[cold]
        fn last_bytes(self, start: usize) -> [u8; 8] {
            let mut word = [0; 8];
            word.iter_mut().zip(self.bytes.iter().skip(start)).for_each(|(to, &byte)| *to = byte);
            word
        }

        /// The key of the `len` symbols at `p`, if they fit a word. If not, it is no key at all.
        #[inline(always)]
        fn short_key(self, p: u32, len: u32) -> Key {
            let bits = (len as usize * self.width).min(Bits::WORD + 1);
            (self.read(p, 0) >> 1 | 1 << 63) >> (63 - bits) ^ self.salt
        }

        /// A key for the `len` symbols at `p`.
        #[inline(always)]
        fn key(self, p: u32, len: u32) -> Key {
            let (bits, step) = (len as usize * self.width, Bits::WORD);
            if bits <= step {
                return self.short_key(p, len);
            }
            // The last word overlaps the one before it, so that it ends with the symbols.
            let word = |skip: usize| self.read(p, skip) >> (64 - step);
            let stir = |hash: u64, skip: usize| mix(hash).rotate_left(32) ^ word(skip);
            let hash = (0..bits - step).step_by(step).fold(word(bits - step) ^ self.salt, stir);
            HASHED | mix(hash) >> 32 << 32 | u64::from(len)
        }

        fn agree(self, a: u32, b: u32, len: usize) -> bool {
            if self.width == 8 {
                return self.bytes[a as usize..][..len] == self.bytes[b as usize..][..len];
            }
            let (bits, step) = (len * self.width, Bits::WORD);
            let agrees = |skip| (self.read(a, skip) ^ self.read(b, skip)) >> (64 - step) == 0;
            (0..bits - step).step_by(step).all(agrees) && agrees(bits - step)
        }

        /// Whether an LMS suffix falls and rises within so many `bits`, which ends its substring.
        fn spans_substring(self, p: u32, bits: usize) -> bool {
            let symbol = |p: usize| self.read(p as u32, 0) >> (64 - self.width);
            let mut rest = p as usize + 1..self.len.min(p as usize + bits / self.width);
            rest.any(|p| symbol(p - 1) > symbol(p)) && rest.any(|p| symbol(p - 1) < symbol(p))
        }
    }

    /// A 1 bit and a short string itself, salted, and never 0. Or `HASHED`, a hash and the length.
    type Key = u64;
    const HASHED: Key = 1 << 63;

    /// Counts equal contexts among 8√m of the m suffixes. By the birthday bound, a text written
    /// k times has some 32(k - 1). Up to two copies, sorting directly is quicker.
    fn is_repetitive(text: Bits, width: usize, lms: &[u32]) -> bool {
        const TOO_MANY: usize = 46;
        // Names must agree for longer than letters, as common words make many short repeats.
        let context = if width <= 8 { 64 / width as u32 } else { 24 };
        let chunks = lms.chunks((lms.len() as f64).sqrt() as usize / 8 + 1);
        let (samples, mut repeats) = (chunks.len(), 0);
        let mut seen: Vec<u32> = vec![0; 8 * samples];
        for chunk in chunks {
            let picked = &chunk[hash_below(u64::from(chunk[0]).pow(2) ^ text.salt, chunk.len())..];
            // Within long runs all contexts look alike, so each takes in a whole substring.
            let len = picked.get(1).map_or(0, |next| next - picked[0]);
            let key = text.key(picked[0], len.max(context));
            let tag = (key >> 32) as u32;
            repeats += usize::from(replace(&mut seen[hash_below(key, 8 * samples)], tag) == tag);
        }
        repeats > TOO_MANY.min(samples / 2)
    }

    // 2a. Directly. Here a flagged position is tied with the one before it.

    /// The suffixes in these slots agree in their first `depth` bits.
    struct Group {
        slots: Range<usize>,
        depth: usize,
    }

    /// Sorts from the first bit on. A group is left tied once it shares a whole LMS substring, so
    /// that O(n) bits are read in all. Gives up after `budget` moves, and three for each suffix done.
    fn radix_sort(
        text: Bits,
        is_skewed: bool,
        budget: usize,
        sort_few: SortFew,
        lms: &mut [u32],
        spare: &mut [u32],
    ) -> bool {
        const FIRST_LOOK: usize = 128;
        // This many keys fit the cache. Skewed ones part slowly, so they may fill the next level.
        let few = if is_skewed { 65_536 } else { 8192 };
        // A key has bits of the text, and then the position.
        let text_bits = Bits::WORD.min(64 - bit_len(text.len));
        let (mut keys, mut scratch, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let (mut groups, mut moved) = (vec![Group { slots: 0..lms.len(), depth: 0 }], 0usize);
        while let Some(Group { slots, depth }) = groups.pop() {
            if moved.saturating_sub(3 * (lms.len() - slots.end)) > budget {
                return false;
            }
            let (start, group) = (slots.start, &mut lms[slots]);
            let mut defer = |part: Range<usize>, bits: usize| {
                let slots = start + part.start..start + part.end;
                groups.push(Group { slots, depth: depth + bits });
            };
            let key = |p: u32| text.read(p, depth);
            // Looking costs as much as the depth, so it waits for that to double.
            let has_doubled = (depth / FIRST_LOOK).is_power_of_two();
            if depth >= 64 && group.len() <= FEW_TIES && sort_few(group) {
                continue;
            }
            moved += group.len();
            if has_doubled && text.spans_substring(group[0], depth) {
                group[1..].iter_mut().for_each(|p| *p |= FLAG);
            } else if group.len() > few {
                // Parts of some hundreds, but no more of them than the cache can write to.
                let (bits, mut last) = ((bit_len(group.len()) - 9).min(11), 0);
                spare[..group.len()].copy_from_slice(group);
                distribute(&spare[..group.len()], group, &mut ends, bits, key);
                let parts = ends.iter().map(|&end| replace(&mut last, end as usize)..end as usize);
                parts.filter(|part| part.len() > 1).for_each(|part| defer(part, bits));
            } else {
                let position = u64::MAX >> text_bits;
                keys.clear();
                keys.extend(group.iter().map(|&p| key(p) & !position | u64::from(p)));
                let bits = sort_top_bits(&mut keys, text_bits, is_skewed, &mut scratch, &mut ends);
                group.iter_mut().zip(&keys).for_each(|(p, &key)| *p = (key & position) as u32);
                each_tie(&keys, bits, |tie| {
                    if tie.len() > FEW_TIES / 2 || !sort_few(&mut group[tie.clone()]) {
                        defer(tie, bits);
                    }
                });
            }
        }
        true
    }

    /// The largest group in which it pays to compare all pairs.
    const FEW_TIES: usize = 8;

    /// `Repeats::sort`. Behind this, the radix sort is compiled once for all symbols.
    type SortFew<'a> = &'a mut dyn FnMut(&mut [u32]) -> bool;

    /// Compares whole suffixes, and remembers long matches by their distance and their place. In a
    /// text that is written twice, one comparison then settles every pair up to the next edit.
    struct Repeats<'a, S> {
        text: &'a [S],
        /// A distance, a start, and where all matches at that distance end from there on.
        known: Vec<[u32; 3]>,
        /// The symbols that may still be compared, beyond short matches. This keeps it linear.
        budget: usize,
    }

    impl<S: Symbol> Repeats<'_, S> {
        const WORTH_A_NOTE: usize = 32;
        /// A match is noted once in so many symbols, with room for four distances.
        const STRETCH: usize = 256;

        fn new(text: &[S]) -> Repeats<'_, S> {
            let known = vec![[0; 3]; 4 * text.len() / Self::STRETCH + 2];
            Repeats { text, known, budget: text.len().saturating_mul(64) }
        }

        /// Sorts by counting wins. False if the budget is spent.
        fn sort(&mut self, group: &mut [u32]) -> bool {
            if self.budget == 0 {
                return false;
            }
            // Copies mostly sort by their places, up or down.
            let rises = group.windows(2).filter(|pair| self.is_less(pair[0], pair[1])).count();
            if rises == 0 {
                group.reverse();
            }
            if rises == 0 || rises == group.len() - 1 {
                return true;
            }
            let (mut suffixes, mut places) = ([0; FEW_TIES], [0; FEW_TIES]);
            for (i, &own) in group.iter().enumerate() {
                suffixes[i] = own;
                for (j, &other) in group[..i].iter().enumerate() {
                    let is_less = self.is_less(other, own);
                    places[i] += usize::from(is_less);
                    places[j] += usize::from(!is_less);
                }
            }
            (0..group.len()).for_each(|i| group[places[i]] = suffixes[i]);
            true
        }

        fn is_less(&mut self, a: u32, b: u32) -> bool {
            let (a, b) = (a as usize, b as usize);
            let shared = self.matching(a.min(b), a.max(b) - a.min(b));
            self.text.get(a + shared) < self.text.get(b + shared)
        }

        fn matching(&mut self, start: usize, distance: usize) -> usize {
            let (salt, slots) = (mix(distance as u64), self.known.len());
            let slot = |p: usize| hash_below((p / Self::STRETCH) as u64 ^ salt, slots);
            let mut p = start;
            let end = loop {
                let [known, from, to] = self.known[slot(p)].map(|value| value as usize);
                if known == distance && from <= p && p <= to {
                    break to;
                }
                let stop = p + Self::STRETCH;
                let part = &self.text[..self.text.len().min(stop + distance)];
                p += matching::<S, 32>(part, p, p + distance, 0);
                if p < stop {
                    break p;
                }
            };
            if p - start >= Self::WORTH_A_NOTE {
                self.budget = self.budget.saturating_sub(p - start);
                for place in (start..p).step_by(Self::STRETCH) {
                    self.known[slot(place)] = [distance, start, end].map(|value| value as u32);
                }
            }
            end - start
        }
    }

    /// Sorts by enough of the top `bits` to part most keys, and says by how many.
    fn sort_top_bits(
        keys: &mut [u64],
        bits: usize,
        is_skewed: bool,
        scratch: &mut Vec<u64>,
        ends: &mut Vec<u32>,
    ) -> usize {
        let (passes, fewest_keys) = if is_skewed { (4, 512) } else { (2, 64) };
        let top = |key: &u64| key >> (64 - bits);
        // Where most keys are equal, a quicksort is done in two passes.
        let is_tied = |part: usize| top(&keys[keys.len() / part]) == top(&keys[keys.len() / 2]);
        if keys.len() < fewest_keys || is_tied(3) && is_tied(5) {
            quicksort(keys, bits);
            return bits;
        }
        let digit = (bit_len(keys.len()) - 1).min(bits / passes).min(8 + passes);
        scratch.resize(keys.len(), 0);
        for pass in (0..passes).step_by(2).rev() {
            distribute(keys, scratch, ends, digit, |key| key << ((pass + 1) * digit));
            distribute(scratch, keys, ends, digit, |key| key << (pass * digit));
        }
        passes * digit
    }

    /// By the top `bits`. Std's sort is slow to compile, so all share this one.
    fn quicksort(keys: &mut [u64], bits: usize) {
        keys.sort_unstable_by_key(|key| key >> (64 - bits));
    }

    /// A stable counting sort by the top `bits` of `key`. `ends` gets the end of each digit.
    fn distribute<T: Copy>(
        from: &[T],
        to: &mut [T],
        ends: &mut Vec<u32>,
        bits: usize,
        key: impl Fn(T) -> u64,
    ) {
        *ends = vec![0; 1 << bits];
        let (ends, digit) = (&mut ends[..], |item: T| (key(item) >> (64 - bits)) as usize);
        from.iter().for_each(|&item| ends[digit(item)] += 1);
        running_totals(ends);
        for &item in from {
            let end = &mut ends[digit(item)];
            to[replace(end, *end + 1) as usize] = item;
        }
    }

    /// Visits each run of two or more keys that agree in their top `bits`.
    fn each_tie(keys: &[u64], bits: usize, mut visit: impl FnMut(Range<usize>)) {
        let agree = |a: &u64, b: &u64| (a ^ b) >> (64 - bits) == 0;
        let (mut start, mut is_open) = (0, 0);
        for base in (0..keys.len()).step_by(64) {
            let ties_next = mask(&keys[base..], &keys[base + 1..], agree);
            // A run starts and ends where that changes.
            each_bit(ties_next ^ (ties_next << 1 | is_open), |bit| match ties_next >> bit & 1 {
                1 => start = base + bit,
                _ => visit(start..base + bit + 1),
            });
            is_open = ties_next >> 63;
        }
    }

    /// Splits each tied group by the ranks of the next LMS suffixes. Going from the right, one
    /// split settles the position in hand. False if the work outgrows its budget.
    fn settle_ties(marks: &LmsMarks, order: &mut [u32], ranks: &mut [u32]) -> bool {
        if order.iter().fold(0, |all, &p| all | p) < FLAG {
            return true;
        }
        rank_groups(order, 0, ranks);
        let (mut budget, mut next, mut keys) = (12 * order.len(), 0, Vec::new());
        let mut settle = |p: usize| {
            // The whole group shares a substring, so its next LMS positions are all this far on.
            let step = replace(&mut next, p).wrapping_sub(p);
            if ranks[p / 2] < FLAG || budget == 0 {
                return;
            }
            let start = unflagged(ranks[p / 2]);
            let len = 1 + order[start + 1..].iter().take_while(|&&q| q >= FLAG).count();
            let group = &mut order[start..start + len];
            budget = budget.saturating_sub(len * bit_len(len));
            let key = |q: usize| (unflagged(ranks[(q + step) / 2]) as u64) << 32 | q as u64;
            keys.clear();
            keys.extend(group.iter().map(|&entry| key(unflagged(entry))));
            quicksort(&mut keys, 32);
            for i in 0..len {
                let is_tied = i > 0 && keys[i - 1] >> 32 == keys[i] >> 32;
                group[i] = keys[i] as u32 | flag_if(is_tied);
            }
            rank_groups(group, start, ranks);
        };
        for (w, &word) in marks.words.iter().enumerate().rev() {
            each_bit(word, |bit| settle(64 * (w + 1) - bit));
        }
        budget > 0
    }

    /// A rank is where the group starts, flagged if the group has others in it.
    fn rank_groups(order: &[u32], offset: usize, ranks: &mut [u32]) {
        let mut rank = 0;
        for (i, &entry) in order.iter().enumerate() {
            rank = if entry < FLAG { (offset + i) as u32 } else { rank };
            ranks[unflagged(entry) / 2] = rank | (entry | order.get(i + 1).unwrap_or(&0)) & FLAG;
        }
    }

    /// Writes the text of the groups' names to the start of `spare`, and gives their number.
    fn name_tied_groups(marks: &LmsMarks, lms: &mut [u32], spare: &mut [u32]) -> usize {
        let mut count = 0;
        for &entry in lms.iter() {
            count += u32::from(entry < FLAG);
            spare[unflagged(entry) / 2] = count - 1;
        }
        marks.list(lms);
        lms.iter().enumerate().for_each(|(i, &p)| spare[i] = spare[p as usize / 2]);
        count as usize
    }

    // 2b. By naming.

    /// As `name_tied_groups`, but sorts only one of each kind of substring. Gives up, with `lms`
    /// spoilt, if the hashes collide too much.
    fn name_by_hashing<S>(
        text: Bits,
        sort_few: SortFew,
        lms: &mut [u32],
        spare: &mut [u32],
    ) -> Option<usize> {
        // The compiler then knows the width of a byte.
        let text = if size_of::<S>() == 1 { Bits { width: 8, ..text } } else { text };
        // The last substring is like no other, as it meets the end of the text. It has id 0.
        let last = lms.len() - 1;
        let (keys, firsts) = (vec![0], vec![lms[last]]);
        let mut table = IdTable { room: spare, len: 0, keys, firsts, budget: 4 * text.len };
        let mut ids = [0; 64];
        for start in (0..last).step_by(64) {
            let part = &mut lms[start..=last.min(start + 64)];
            let (len, mut missed) = (part.len() - 1, 0u64);
            table.make_room(len)?;
            // One probe for each, with no branch on its outcome. Only a miss takes a full search.
            let (slots, keys) = (&table.room[..table.len], &table.keys[..]);
            for (pair, id) in part.windows(2).zip(&mut ids).rev() {
                let key = text.short_key(pair[0], pair[1] - pair[0] + 1);
                *id = slots[hash_below(key, slots.len())];
                missed = 2 * missed + u64::from(keys[*id as usize] != key);
            }
            while missed != 0 {
                let i = missed.trailing_zeros() as usize;
                missed &= missed - 1;
                ids[i] = table.id_of(text, part[i], part[i + 1] - part[i] + 1)?;
            }
            part[..len].copy_from_slice(&ids[..len]);
        }
        lms[last] = 0;
        drop(table.keys);

        // The first substring of each kind stands for it, and its place in the order is its name.
        let (ids, mut names) = (lms, table.firsts);
        let mut sorted = names.clone();
        // On substrings this long, comparing beats a radix sort.
        if size_of::<S>() == 1 && ids.len() < text.len / 100 {
            sort_plainly(text.bytes, &mut sorted);
        } else {
            radix_sort(text, true, usize::MAX, sort_few, &mut sorted, spare);
        }
        sorted.iter().zip(0..).for_each(|(&p, name)| spare[p as usize / 2] = name);
        names.iter_mut().for_each(|first| *first = spare[*first as usize / 2]);
        spare.iter_mut().zip(ids).for_each(|(name, id)| *name = names[*id as usize]);
        Some(names.len())
    }

    /// An open hash table from LMS substrings to ids, with 0 in a free slot. It uses only the
    /// first `len` slots of its room, so that it stays in the cache while there are few kinds.
    struct IdTable<'a> {
        room: &'a mut [u32],
        len: usize,
        /// By id: the key, and the position of the first such substring.
        keys: Vec<Key>,
        firsts: Vec<u32>,
        /// The work that collisions may still cause.
        budget: usize,
    }

    impl IdTable<'_> {
        /// Grows, if it can, so that `more` kinds would leave it at most an eighth full.
        fn make_room(&mut self, more: usize) -> Option<()> {
            let needed = 8 * (self.keys.len() + more);
            if self.len < needed.min(self.room.len()) {
                self.len = self.room.len().min(needed.max(4 * self.len));
                self.room[..self.len].fill(0);
                for id in 1..self.keys.len() {
                    let mut slot = hash_below(self.keys[id], self.len);
                    while self.room[slot] != 0 {
                        slot = self.next_slot(slot, 4)?;
                    }
                    self.room[slot] = id as u32;
                }
            }
            Some(())
        }

        /// After a collision that has cost so much `work`.
        fn next_slot(&mut self, slot: usize, work: usize) -> Option<usize> {
            self.budget = self.budget.checked_sub(work)?;
            Some(slot.checked_sub(1).unwrap_or(self.len - 1))
        }

        /// The id of the substring at `p`, which is a new one if it is the first of its kind.
        #[inline(always)]
        fn id_of(&mut self, text: Bits, p: u32, len: u32) -> Option<u32> {
            let (key, len) = (text.key(p, len), len as usize);
            let mut slot = hash_below(key, self.len);
            while self.room[slot] != 0 {
                let id = self.room[slot] as usize;
                let has_key = self.keys[id] == key;
                if has_key && (key < HASHED || text.agree(p, self.firsts[id], len)) {
                    return Some(id as u32);
                }
                slot = self.next_slot(slot, if has_key { len } else { 4 })?;
            }
            self.room[slot] = self.keys.len() as u32;
            self.keys.push(key);
            self.firsts.push(p);
            Some(self.room[slot])
        }
    }

    /// A block is neighbours in `order` that follow the same name. If a sample shows that blocks
    /// are long, this flags the first of each.
    fn flag_blocks(names: &[u32], order: &mut [u32]) -> bool {
        const SAMPLES: u64 = 256;
        const MOST_BREAKS: usize = SAMPLES as usize / 8;
        let before = |at: u32| *names.get((at as usize).wrapping_sub(1)).unwrap_or(&FLAG);
        let places = (0..SAMPLES).map(|sample| hash_below(sample, order.len() - 1));
        if places.filter(|&i| before(order[i]) != before(order[i + 1])).count() > MOST_BREAKS {
            return false;
        }
        let mut last = u32::MAX;
        for at in order {
            let own = before(*at);
            *at |= flag_if(replace(&mut last, own) != own);
        }
        true
    }

    // 3. Inducing. A scan upwards puts every L suffix in place, at the head of its bucket, when it
    // meets the suffix after it. A scan downwards then does the same for S, from the buckets' ends.

    const UP: bool = true;
    const DOWN: bool = false;

    #[derive(Clone, Copy, PartialEq)]
    enum Method {
        /// Straight through, for many small buckets. The others go bucket by bucket, so they know
        /// the type of what they meet, and skip the empty slots.
        Flat,
        /// For few buckets, or long runs.
        Batches,
        /// The suffixes of a block have the same symbols before them, back to the last LMS
        /// position. So they stay neighbours, and one look moves them all.
        Blocks,
    }

    /// `sa` starts with the `count` LMS suffixes, sorted.
    fn induce<S: Symbol>(text: &[S], bounds: &[u32], count: usize, method: Method, sa: &mut [u32]) {
        let mut seeds = bounds[1..].to_vec();
        let place = if size_of::<S>() > 1 { place_one_by_one } else { place_by_bucket };
        place(text, &mut seeds, count, sa);
        let (last, heads) = (text.len() - 1, &mut bounds.to_vec());
        let mut up = Scan::<S, UP> { text, sa, heads, method };
        up.put(text[last], last as u32 | flag_if(method == Method::Blocks));
        up.run(bounds, &seeds);
        heads.iter_mut().zip(&bounds[1..]).for_each(|(head, end)| *head = end.wrapping_sub(1));
        Scan::<S, DOWN> { text, sa, heads, method }.run(bounds, &seeds);
        if method == Method::Blocks {
            sa.iter_mut().for_each(|entry| *entry &= !FLAG);
        }
    }

    /// Moves the LMS suffixes to their buckets' `ends`, which it lowers. Other slots get 0.
    fn place_one_by_one<S: Symbol>(text: &[S], ends: &mut [u32], count: usize, sa: &mut [u32]) {
        sa[count..].fill(0);
        for i in (0..count).rev() {
            let entry = replace(&mut sa[i], 0);
            let end = &mut ends[text[unflagged(entry)].index()];
            *end -= 1;
            sa[*end as usize] = entry;
        }
    }

    /// The same for few buckets, with few reads and no zeros.
    fn place_by_bucket<S: Symbol>(text: &[S], ends: &mut [u32], mut left: usize, sa: &mut [u32]) {
        let symbol_of = |&entry: &u32| text[unflagged(entry)];
        while let Some(symbol) = sa[..left].last().map(symbol_of) {
            let start = sa[..left].partition_point(|p| symbol_of(p) < symbol);
            ends[symbol.index()] -= (left - start) as u32;
            sa.copy_within(start..left, ends[symbol.index()] as usize);
            left = start;
        }
    }

    struct Scan<'a, S, const IS_UP: bool> {
        text: &'a [S],
        sa: &'a mut [u32],
        /// Each bucket's next free slot.
        heads: &'a mut [u32],
        method: Method,
    }

    impl<S: Symbol, const IS_UP: bool> Scan<'_, S, IS_UP> {
        /// The slot `steps` further on, in the scan's direction.
        fn on(slot: u32, steps: u32) -> u32 {
            slot.wrapping_add(if IS_UP { steps } else { steps.wrapping_neg() })
        }

        /// The `len` slots from `slot` on, lowest first.
        fn span(slot: u32, len: u32) -> Range<usize> {
            let lowest = if IS_UP { slot } else { slot.wrapping_add(1) - len };
            lowest as usize..(lowest + len) as usize
        }

        /// The indices below `len`, in the order of the scan.
        fn order(len: usize) -> impl Iterator<Item = usize> {
            (0..len).map(move |i| if IS_UP { i } else { len - 1 - i })
        }

        /// Whether a suffix that starts with `symbol` is induced here, where `edge` just is.
        fn is_due(symbol: &S, edge: &S) -> bool {
            if IS_UP {
                symbol >= edge
            } else {
                symbol <= edge
            }
        }

        fn put(&mut self, symbol: S, entry: u32) {
            let head = &mut self.heads[symbol.index()];
            self.sa[replace(head, Self::on(*head, 1)) as usize] = entry;
        }

        /// Puts the suffixes that start `back` earlier than those in `slots`, all with one symbol.
        fn put_all(&mut self, symbol: S, slots: Range<usize>, back: u32) {
            let (head, len) = (&mut self.heads[symbol.index()], slots.len() as u32);
            let to = Self::span(replace(head, Self::on(*head, len)), len);
            let (below, above) = self.sa.split_at_mut(to.start.max(slots.start));
            let (from, to) = if IS_UP { (&below[slots], above) } else { (&*above, &mut below[to]) };
            to.iter_mut().zip(from).for_each(|(to, from)| *to = from - back);
        }

        fn run(&mut self, bounds: &[u32], seeds: &[u32]) {
            // The widest names have too many buckets for another method.
            if size_of::<S>() == 4 || self.method == Method::Flat {
                return self.flat();
            }
            for symbol in Self::order(seeds.len()).filter(|&own| bounds[own] < bounds[own + 1]) {
                let (start, end) = (bounds[symbol], bounds[symbol + 1]);
                self.through_queue(S::of(symbol), if IS_UP { start } else { end - 1 });
                // The rest is LMS going up, and L going down. Before an L, an equal symbol is L,
                // so the lowest bucket's induce nothing.
                if IS_UP {
                    self.through(seeds[symbol], end, S::of(symbol));
                } else if start > 0 {
                    self.through(self.heads[symbol], start - 1, S::of(symbol - 1));
                }
            }
        }

        /// Scans up to the bucket's head, which moves on as equal symbols are met.
        fn through_queue(&mut self, symbol: S, mut slot: u32) {
            /// What is left after so many rounds is mostly in long runs.
            const ROUNDS: usize = 6;
            for _ in 0..ROUNDS {
                let end = self.heads[symbol.index()];
                if slot == end {
                    return;
                }
                self.through(replace(&mut slot, end), end, symbol);
            }
            self.through_runs(symbol, slot);
        }

        /// Each round of the queue has one suffix of every run that has not ended. So the runs'
        /// lengths give the rounds, with no look at the text.
        fn through_runs(&mut self, symbol: S, slot: u32) {
            let (text, head) = (self.text, self.heads[symbol.index()]);
            let entries = &self.sa[Self::span(slot, Self::distance(slot, head))];
            let run = |i: usize| (entries[i], run_before(text, unflagged(entries[i]), symbol));
            let mut runs: Vec<(u32, u32)> = Self::order(entries.len()).map(run).collect();
            let mut round = 0;
            while !runs.is_empty() {
                let (start, mut kept, mut shortest) = (self.heads[symbol.index()], 0, FLAG);
                for i in 0..runs.len() {
                    let (entry, len) = runs[i];
                    if len > round {
                        self.sa[Self::on(start, kept) as usize] = entry - round - 1;
                        runs[kept as usize] = (entry, len);
                        shortest = shortest.min(len);
                        kept += 1;
                    } else {
                        self.single(entry - round, symbol);
                    }
                }
                runs.truncate(kept as usize);
                self.heads[symbol.index()] = Self::on(start, kept);
                // Until the next run ends, rounds are copied. The copies double, within the cache.
                let mut done = 1;
                while kept > 0 && round + done < shortest {
                    let rounds = done.min(shortest - round - done).min(BATCH as u32 / kept + 1);
                    let from = Self::on(start, (done - rounds) * kept);
                    self.put_all(symbol, Self::span(from, rounds * kept), rounds);
                    done += rounds;
                }
                round = shortest;
            }
        }

        /// The slots from one up to another.
        fn distance(slot: u32, end: u32) -> u32 {
            Self::on(0, end.wrapping_sub(slot))
        }

        /// Induces the suffix before each of these, if it is due. Each method counts its slots.
        fn through(&mut self, mut slot: u32, end: u32, edge: S) {
            while slot != end {
                let left = Self::distance(slot, end);
                let has_room = slot >= 32 && slot as usize + 32 <= self.sa.len();
                let done = match self.method {
                    Method::Blocks if has_room => self.block(slot, left, edge),
                    Method::Batches if left >= 8 => self.batch(slot, left.min(BATCH as u32), edge),
                    _ => self.single(self.sa[slot as usize], edge),
                };
                slot = Self::on(slot, done);
            }
        }

        fn single(&mut self, entry: u32, edge: S) -> u32 {
            match self.text.get(unflagged(entry).wrapping_sub(1)) {
                Some(before) if Self::is_due(before, &edge) => self.put(*before, entry - 1),
                _ => {}
            }
            1
        }

        /// Up to 32 suffixes of one block.
        #[inline(always)]
        fn block(&mut self, slot: u32, left: u32, edge: S) -> u32 {
            let entries = &self.sa[Self::span(slot, 32)][..32];
            let firsts = mask(entries, entries, |&p, _| p >= FLAG) as u32;
            let len = match IS_UP {
                UP => (firsts & !1).trailing_zeros().min(left),
                DOWN => ((firsts | 1).leading_zeros() + 1).min(left),
            };
            match self.text.get(unflagged(self.sa[slot as usize]).wrapping_sub(1)) {
                Some(before) if Self::is_due(before, &edge) => {
                    self.put_all(*before, Self::span(slot, len), 1)
                }
                _ => {}
            }
            len
        }

        /// Reads all symbols first, and then visits only the slots that a mask shows to be due.
        #[inline(never)]
        fn batch(&mut self, slot: u32, len: u32, edge: S) -> u32 {
            let (text, slots) = (self.text, Self::span(slot, len));
            let (mut symbols, mut whole_text) = ([edge; BATCH], BATCH);
            for (i, (symbol, &p)) in symbols.iter_mut().zip(&self.sa[slots.clone()]).enumerate() {
                match text.get((p as usize).wrapping_sub(1)) {
                    Some(before) => *symbol = *before,
                    None => whole_text = i,
                }
            }
            for w in Self::order((slots.len() + 63) / 64) {
                let (symbols, first) = (&symbols[64 * w..][..64], slots.start + 64 * w);
                let in_batch = !0 >> 64usize.saturating_sub(slots.end - first);
                let has_none_before = u64::from(whole_text / 64 == w) << (whole_text % 64);
                let due = mask(symbols, &[edge; 64], Self::is_due) & in_batch & !has_none_before;
                let (sa, heads) = (&mut *self.sa, &mut *self.heads);
                let heads = if size_of::<S>() == 1 { &mut heads[..256] } else { heads };
                each_bit(if IS_UP { due } else { due.reverse_bits() }, |bit| {
                    let i = if IS_UP { bit } else { 63 - bit };
                    let head = &mut heads[symbols[i].index()];
                    let to = replace(head, Self::on(*head, 1));
                    sa[to as usize] = sa[first + i] - 1;
                    prefetch(sa, Self::on(to, AHEAD as u32) as usize);
                });
            }
            len
        }

        /// Goes by windows of 64 slots, or slot by slot where those are cut short.
        fn flat(&mut self) {
            let (len, mut done) = (self.text.len(), 0);
            while done < len {
                let steps = if done + 64 <= len { self.window(done) } else { 0 };
                done += steps;
                if steps < 8 {
                    let end = len.min(done + 32);
                    (replace(&mut done, end)..end).for_each(|step| self.flat_single(step));
                }
            }
        }

        /// The slot that a flat scan meets after so many steps. This is its own inverse.
        fn nth(&self, step: usize) -> usize {
            if IS_UP {
                step
            } else {
                (self.text.len() - 1).wrapping_sub(step)
            }
        }

        /// Going down, the suffix in hand is S only if the head has passed it.
        fn flat_single(&mut self, step: usize) {
            let p = self.sa[self.nth(step)] as usize;
            if let Some(&[before, own]) = self.text.get(p.wrapping_sub(1)..p + 1) {
                if Self::is_due(&before, &own)
                    && self.nth(self.heads[before.index()] as usize) > step
                {
                    self.put(before, p as u32 - 1);
                }
            }
        }

        /// As `batch`, from this step on. Gives the slots done, as a write among them ends it.
        #[inline(never)]
        fn window(&mut self, start: usize) -> usize {
            let text = self.text;
            let entries = &self.sa[Self::span(self.nth(start) as u32, 64)][..64];
            let (mut before, mut own, mut induced) = ([text[0]; 64], [text[0]; 64], [0; 64]);
            for (i, entry) in Self::order(64).enumerate() {
                induced[i] = entries[entry].wrapping_sub(1);
            }
            for i in 0..64 {
                // An empty slot reads the text's first pair, and is masked out.
                let p = (induced[i] as i32).max(0) as usize;
                own[i] = text[p + 1];
                before[i] = text[p];
            }
            let mut due = mask(&before, &own, Self::is_due) & mask(&induced, &[!0; 64], u32::ne);
            let mut len = 64;
            while due != 0 {
                let i = due.trailing_zeros() as usize;
                due &= due - 1;
                let target = self.nth(self.heads[before[i].index()] as usize);
                if target < start + len {
                    if target <= start + i {
                        continue;
                    }
                    len = target - start;
                    due &= (1 << len) - 1;
                }
                self.put(before[i], induced[i]);
            }
            len
        }
    }

    /// How often `symbol` stands right before position `p`.
    fn run_before<S: Symbol>(text: &[S], p: usize, symbol: S) -> u32 {
        let mut len = 0;
        for chunk in text[..p].rchunks_exact(32) {
            let alike = (mask(chunk, &[symbol; 32], S::eq) as u32).leading_ones();
            len += alike;
            if alike < 32 {
                return len;
            }
        }
        len + text[..p % 32].iter().rev().take_while(|&&own| own == symbol).count() as u32
    }

    // 4. Heights. `N` items are compared at a time.

    /// Compares neighbours from their start, for as long as they share little on average.
    pub fn heights<T: Eq, const N: usize>(text: &[T], sa: &[u32]) -> Vec<u32> {
        assert_eq!(sa.len(), text.len(), "the suffix array must be as long as the text");
        let (mut height, mut budget) = (zeros(sa.len()), sa.len() as i64);
        for start in (1..sa.len()).step_by(64) {
            let (end, mut unsure) = (sa.len().min(start + 64), 0);
            let (suffixes, heights) = (&sa[start - 1..end], &mut height[start..end]);
            let ahead = sa.get(end..end + 64).unwrap_or(suffixes);
            // One look at each pair, with no branch on its outcome, settles most.
            for ((pair, height), &next) in suffixes.windows(2).zip(&mut *heights).zip(ahead).rev() {
                prefetch(text, next as usize);
                prefetch(text, next as usize + N);
                let block = |p: u32| text.get(p as usize..p as usize + N);
                let equal = block(pair[0]).zip(block(pair[1])).map(|(a, b)| mask(a, b, T::eq));
                *height = equal.map_or(0, u64::trailing_ones);
                unsure = 2 * unsure + u64::from(equal.is_none() | (*height as usize == N));
            }
            // This beats the samples up to three quarters of a look more for each.
            budget += 64 * 3 / 4 * N as i64;
            each_bit(unsure, |i| {
                if budget >= 0 {
                    let (neighbour, p) = (suffixes[i] as usize, suffixes[i + 1] as usize);
                    heights[i] = matching::<T, N>(text, neighbour, p, heights[i] as usize) as u32;
                    budget -= i64::from(heights[i]);
                }
            });
            if budget < 0 {
                from_samples::<T, N>(text, sa, &mut height[start..]);
                break;
            }
        }
        height
    }

    /// From one position to the next a height falls by at most 1. So those of every `STEP`-th
    /// position bound the ones between, as Kärkkäinen, Manzini and Puglisi showed.
    #[inline(never)]
    fn from_samples<T: Eq, const N: usize>(text: &[T], sa: &[u32], rest: &mut [u32]) {
        const STEP: usize = 16;
        // First each sample's neighbour, and then its height.
        let mut known = 0;
        let mut samples = vec![sa.len() as u32; sa.len() / STEP + 2];
        for (before, own) in sa.chunks(64).zip(sa[1..].chunks(64)) {
            let sampled = mask(own, own, |&p, _| p as usize % STEP == 0);
            each_bit(sampled, |i| samples[own[i] as usize / STEP] = before[i]);
        }
        for (sample, p) in samples.iter_mut().zip((0..).step_by(STEP)) {
            let neighbour = *sample as usize;
            if text.get(p + known) == text.get(neighbour + known) {
                known = matching::<T, N>(text, p, neighbour, known);
            }
            *sample = known as u32;
            known = known.saturating_sub(STEP);
        }
        let suffixes = &sa[sa.len() - rest.len() - 1..];
        for (i, (pair, height)) in suffixes.windows(2).zip(rest).enumerate() {
            let (neighbour, p) = (pair[0] as usize, pair[1] as usize);
            let around = &samples[p / STEP..p / STEP + 2];
            *height = around[0].saturating_sub((p % STEP) as u32);
            // If it falls all the way to the next sample, the bound is exact.
            if around[0] != around[1] + STEP as u32 {
                prefetch(text, suffixes.get(i + AHEAD).map_or(0, |&next| next as usize));
                *height = matching::<T, N>(text, neighbour, p, *height as usize) as u32;
            }
        }
    }

    /// The common prefix length of suffixes `a` and `b`, given that it is at least `len`.
    #[inline(always)]
    fn matching<T: Eq, const N: usize>(text: &[T], a: usize, b: usize, mut len: usize) -> usize {
        let room = text.len().saturating_sub(a.max(b));
        while len + N <= room {
            debug_assert!(a.max(b) + len + N <= text.len());
            // SAFETY: both suffixes have `room` items, whatever `a` and `b` are.
            let block = |p: usize| unsafe { text.get_unchecked(p + len..p + len + N) };
            let equal = mask(block(a), block(b), T::eq);
            if equal != (1 << N) - 1 {
                return len + equal.trailing_ones() as usize;
            }
            len += N;
        }
        matching_at_end(text, a, b, len..room)
    }

    /// Out of line, to spare the loop's registers.
    #[inline(never)]
    fn matching_at_end<T: Eq>(text: &[T], a: usize, b: usize, mut rest: Range<usize>) -> usize {
        rest.find(|&i| text[a + i] != text[b + i]).unwrap_or(rest.end)
    }

    // Small tools.

    /// Bit `i` is `test(a[i], b[i])`, for up to 64 pairs.
    #[inline(always)]
    fn mask<T>(a: &[T], b: &[T], test: impl Fn(&T, &T) -> bool) -> u64 {
        let mut bytes = [0; 64];
        for i in 0..a.len().min(b.len()).min(64) {
            bytes[i] = 0xff * u8::from(test(&a[i], &b[i]));
        }
        top_bits(&bytes)
    }

    #[inline(always)]
    fn top_bits(bytes: &[u8; 64]) -> u64 {
        let portable = || (0..64).fold(0, |bits, i| bits | u64::from(bytes[i] >> 7) << i);
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("sse2") {
            use std::arch::x86_64::{_mm_loadu_si128 as load, _mm_movemask_epi8 as top};
            // SAFETY: each lane has 16 bytes.
            let lane = |at: usize| unsafe { top(load(bytes[at..].as_ptr().cast())) as u64 } << at;
            let bits = lane(0) | lane(16) | lane(32) | lane(48);
            debug_assert_eq!(bits, portable());
            return bits;
        }
        portable()
    }

    /// Announces that an item will be needed. The index may be past the end.
    #[allow(unused_variables)]
    fn prefetch<T>(items: &[T], index: usize) {
        // SAFETY: a prefetch is a hint, valid for any address.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::x86_64::_mm_prefetch::<3>(items.as_ptr().wrapping_add(index).cast())
        }
    }

    fn each_bit(mut bits: u64, mut visit: impl FnMut(usize)) {
        while bits != 0 {
            visit(bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }

    fn flag_if(is_set: bool) -> u32 {
        FLAG * u32::from(is_set)
    }

    fn unflagged(entry: u32) -> usize {
        (entry & !FLAG) as usize
    }

    pub fn zeros(len: usize) -> Vec<u32> {
        assert!(len < FLAG as usize, "the text must be shorter than 2^31");
        vec![0; len]
    }

    /// Turns counts into the sums before them, and gives the total.
    fn running_totals(counts: &mut [u32]) -> u32 {
        counts.iter_mut().fold(0, |total, count| total + replace(count, total))
    }

    /// Fibonacci hashing: the high bits depend on all of the key's.
    fn mix(key: u64) -> u64 {
        key.wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    fn hash_below(key: u64, end: usize) -> usize {
        (((mix(key) >> 32) * end as u64) >> 32) as usize
    }

    fn bit_len(value: usize) -> usize {
        64 - (value as u64).leading_zeros() as usize
    }
}
