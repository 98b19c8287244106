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
//    a. with few repeats, directly: radix_sort, settle_ties
//    b. with many, by naming their substrings: name_by_hashing, and recursion
// 3. Induce all other suffixes from them: induce, Scan
// 4. Heights
#[allow(dead_code)]
mod suffix_kit_core {
    use std::mem::{replace, size_of};
    use std::ops::Range;

    /// The spare top bit of a position. Each phase says what it means.
    const FLAG: u32 = 1 << 31;
    /// Texts up to this length are worth no table.
    const SHORT: usize = 128;
    /// Reads overlap if they are batched, or announced ahead.
    const BATCH: usize = 256;
    const AHEAD: u32 = 32;
    /// In a longer text, random reads miss the cache.
    const CACHE: usize = 1 << 20;

    pub trait Symbol: Copy + Ord + Into<u32> {
        fn index(self) -> usize {
            self.into() as usize
        }
    }
    impl Symbol for u8 {}
    impl Symbol for u32 {}

    /// Every symbol must be below `alphabet`.
    pub fn sort<S: Symbol>(text: &[S], alphabet: usize, sa: &mut [u32]) {
        if text.len() <= SHORT {
            return sort_short(text, sa);
        }
        let (bounds, marks) = (bucket_bounds(text, alphabet), LmsMarks::of(text));
        let has_blocks = sort_lms(text, &bounds, &marks, sa);
        let method = match size_of::<S>() {
            _ if has_blocks => Method::Blocks,
            _ if marks.count < text.len() / 16 => Method::Singles,
            1 => Method::Batches,
            _ => Method::Flat,
        };
        induce(text, &bounds, marks.count, method, sa);
    }

    /// Sorts by seven leading bytes, with the position in the eighth, and ties by comparison.
    fn sort_short<S: Symbol>(text: &[S], sa: &mut [u32]) {
        let (keys, width) = (&mut [0; SHORT][..text.len()], 8 * size_of::<S>());
        let mut leading = 0;
        for (p, symbol) in text.iter().enumerate().rev() {
            leading = leading >> width | (symbol.index() as u64) << (64 - width);
            keys[p] = leading & !0xff | p as u64;
        }
        keys.sort_unstable();
        sa.iter_mut().zip(&*keys).for_each(|(p, &key)| *p = key as u32 & 0xff);
        each_tie(keys, 56, |tie| sa[tie].sort_unstable_by_key(|&p| &text[p as usize..]));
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
        if alphabet > 256 {
            return sort(names, alphabet, sa);
        }
        sort(&names.iter().map(|&name| name as u8).collect::<Vec<u8>>(), 256, sa);
    }

    /// The suffixes that start with `symbol` have the slots `bounds[symbol]..bounds[symbol + 1]`.
    fn bucket_bounds<S: Symbol>(text: &[S], alphabet: usize) -> Vec<u32> {
        let mut counts = vec![0; alphabet + 1];
        if size_of::<S>() == 1 {
            // Four sets of counters keep equal neighbours from waiting on each other.
            let mut lanes = [[0; 4]; 256];
            text.iter().enumerate().for_each(|(i, symbol)| lanes[symbol.index()][i % 4] += 1);
            counts.iter_mut().zip(&lanes).for_each(|(count, own)| *count = own.iter().sum());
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

        fn each_from_right(&self, mut visit: impl FnMut(usize)) {
            for (w, &word) in self.words.iter().enumerate().rev() {
                each_bit(word, |bit| visit(64 * (w + 1) - bit));
            }
        }

        /// Writes the positions from left to right.
        fn list(&self, list: &mut [u32]) {
            let mut slots = list.iter_mut().rev();
            self.each_from_right(|p| slots.next().map_or((), |slot| *slot = p as u32));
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
        let (packed, mut alphabet) = (Packed::new(text, bounds), None);
        if is_repetitive(&packed, lms) {
            alphabet = name_by_hashing(text, &packed, lms, spare);
            if alphabet.is_none() {
                marks.list(lms);
            }
        }
        if alphabet.is_none() {
            radix_sort(text, &packed, lms, spare);
            if settle_ties(marks, lms, spare) {
                return false;
            }
        }
        drop(packed);
        let alphabet = alphabet.unwrap_or_else(|| name_tied_groups(marks, lms, spare));
        let names = &mut spare[..lms.len()];
        sort_names(names, alphabet, lms);
        let has_blocks = flag_blocks(names, lms);
        let positions = names;
        marks.list(positions);
        lms.iter_mut().for_each(|entry| *entry = positions[unflagged(*entry)] | *entry & FLAG);
        has_blocks
    }

    /// The text as a string of bits, with as few for a symbol as its alphabet needs.
    struct Packed {
        bytes: Vec<u8>,
        width: usize,
    }

    impl Packed {
        /// One read gives at least this many bits, wherever it starts.
        const WORD: usize = 56;

        fn new<S: Symbol>(text: &[S], bounds: &[u32]) -> Packed {
            let is_used = |bucket: &[u32]| u32::from(bucket[0] < bucket[1]);
            let mut codes: Vec<u32> = bounds.windows(2).map(is_used).collect();
            let width = bit_len(running_totals(&mut codes) as usize - 1);
            let append = |bits: u64, symbol: &S| bits << width | u64::from(codes[symbol.index()]);
            let chunks = text.chunks_exact(7 / size_of::<S>());
            let (len, rest) = (7 / size_of::<S>() * width, chunks.remainder());
            let last = rest.iter().fold(0, append) << (len - rest.len() * width);
            let (mut bytes, mut latest, mut done) = (vec![0; text.len() * width / 8 + 16], 0, 0);
            for bits in chunks.map(|chunk| chunk.iter().fold(0, append)).chain(Some(last)) {
                // Each write repeats the byte that the last one left unfinished.
                latest = latest << len | bits;
                let word = latest << (64 - done % 8 - len);
                bytes[done / 8..][..8].copy_from_slice(&word.to_be_bytes());
                done += len;
            }
            Packed { bytes, width }
        }

        /// From `skip` bits into suffix `p`, with the first bit highest. Zeros follow the text.
        fn read(&self, p: u32, skip: usize) -> u64 {
            let (bit, mut word) = (p as usize * self.width + skip, [0; 8]);
            if let Some(bytes) = self.bytes.get(bit / 8..bit / 8 + 8) {
                word.copy_from_slice(bytes);
            }
            u64::from_be_bytes(word) << (bit % 8)
        }

        /// A key for the `len` symbols at `p`.
        #[inline(always)]
        fn key(&self, p: u32, len: u32) -> Key {
            let (bits, step) = (len as usize * self.width, Packed::WORD);
            if bits <= step {
                return (self.read(p, 0) >> 1 | 1 << 63) >> (63 - bits);
            }
            // The last word overlaps the one before it, so that it ends with the symbols.
            let word = |skip: usize| self.read(p, skip) >> (64 - step);
            let stir = |hash: u64, skip: usize| mix(hash).rotate_left(32) ^ word(skip);
            let hash = (0..bits - step).step_by(step).fold(word(bits - step), stir);
            HASHED | mix(hash) >> 32 << 32 | u64::from(len)
        }
    }

    /// A 1 bit and a short string itself. Or `HASHED`, a hash, and the length in the low half.
    type Key = u64;
    const HASHED: Key = 1 << 63;

    /// Counts equal contexts among 8√m of the m suffixes. By the birthday bound, a text written
    /// k times has some 32(k - 1). Up to two copies, sorting directly is quicker.
    fn is_repetitive(packed: &Packed, lms: &[u32]) -> bool {
        const TOO_MANY: usize = 48;
        // Names must agree for longer than letters, as common words make many short repeats.
        let context = if packed.width <= 8 { 64 / packed.width as u32 } else { 24 };
        let chunks = lms.chunks((lms.len() as f64).sqrt() as usize / 8 + 1);
        let pick = |chunk: &[u32]| chunk[hash_below(u64::from(chunk[0]).pow(2), chunk.len())];
        let mut keys: Vec<Key> = chunks.map(|chunk| packed.key(pick(chunk), context)).collect();
        keys.sort_unstable();
        keys.windows(2).filter(|pair| pair[0] == pair[1]).count() > TOO_MANY.min(keys.len() / 2)
    }

    // 2a. Directly. Here a flagged position is tied with the one before it.

    /// The suffixes in these slots agree in their first `depth` bits.
    struct Group {
        slots: Range<usize>,
        depth: usize,
    }

    /// Sorts from the first bit on. A group is left tied once it shares a whole LMS substring, so
    /// that O(n) bits are read in all.
    fn radix_sort<S: Symbol>(text: &[S], packed: &Packed, lms: &mut [u32], spare: &mut [u32]) {
        /// This many keys fit the cache.
        const FEW: usize = 8192;
        const FIRST_LOOK: usize = 32;
        let (mut keys, mut scratch, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut groups = vec![Group { slots: 0..lms.len(), depth: 0 }];
        while let Some(Group { slots, depth }) = groups.pop() {
            let (start, group) = (slots.start, &mut lms[slots]);
            let mut defer = |part: Range<usize>, bits: usize| {
                let slots = start + part.start..start + part.end;
                groups.push(Group { slots, depth: depth + bits });
            };
            let key = |p: u32| packed.read(p, depth);
            // Looking costs as much as the depth, so it is done only each time that has doubled.
            let has_doubled = (depth / FIRST_LOOK).is_power_of_two();
            if has_doubled && spans_substring(&text[group[0] as usize..], depth / packed.width) {
                group[1..].iter_mut().for_each(|p| *p |= FLAG);
            } else if group.len() > FEW {
                // Parts of some hundreds, but no more of them than the cache can write to.
                let (bits, mut last) = ((bit_len(group.len()) - 9).min(11), 0);
                spare[..group.len()].copy_from_slice(group);
                distribute(&spare[..group.len()], group, &mut ends, bits, key);
                let parts = ends.iter().map(|&end| replace(&mut last, end as usize)..end as usize);
                parts.filter(|part| part.len() > 1).for_each(|part| defer(part, bits));
            } else {
                // A key has 32 bits of text, and then the position.
                keys.clear();
                keys.extend(group.iter().map(|&p| key(p) >> 32 << 32 | u64::from(p)));
                let bits = sort_top_bits(&mut keys, &mut scratch, &mut ends);
                group.iter_mut().zip(&keys).for_each(|(p, &key)| *p = key as u32);
                each_tie(&keys, bits, |tie| {
                    if tie.len() > 2 || !sort_pair(text, &mut group[tie.clone()]) {
                        defer(tie, bits);
                    }
                });
            }
        }
    }

    /// Whether an LMS suffix falls and then rises within `len` symbols, which ends its substring.
    fn spans_substring<S: Symbol>(suffix: &[S], len: usize) -> bool {
        let mut pairs = suffix.windows(2).take(len.saturating_sub(1));
        pairs.any(|pair| pair[0] > pair[1]) && pairs.any(|pair| pair[0] < pair[1])
    }

    /// Orders or ties two suffixes by one look at their first symbols. False if that cannot.
    fn sort_pair<S: Symbol>(text: &[S], pair: &mut [u32]) -> bool {
        const LOOK: usize = 32;
        let (a, b) = (pair[0] as usize, pair[1] as usize);
        let shared = matching::<S, LOOK>(&text[..text.len().min(a.max(b) + LOOK)], a, b, 0);
        if shared < LOOK {
            pair.swap(0, usize::from(text.get(a + shared) > text.get(b + shared)));
        } else if spans_substring(&text[a..], LOOK) {
            pair[1] |= FLAG;
        }
        shared < LOOK || pair[1] >= FLAG
    }

    /// Sorts by enough top bits to part most keys, and says how many.
    fn sort_top_bits(keys: &mut [u64], scratch: &mut Vec<u64>, ends: &mut Vec<u32>) -> usize {
        if keys.len() < 64 {
            keys.sort_unstable();
            return 32;
        }
        let half = (bit_len(keys.len()) - 1).min(10);
        scratch.resize(keys.len(), 0);
        distribute(keys, scratch, ends, half, |key| key << half);
        distribute(scratch, keys, ends, half, |key| key);
        2 * half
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
        marks.each_from_right(|p| {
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
            keys.sort_unstable();
            for i in 0..len {
                let is_tied = i > 0 && keys[i - 1] >> 32 == keys[i] >> 32;
                group[i] = keys[i] as u32 | flag_if(is_tied);
            }
            rank_groups(group, start, ranks);
        });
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
    fn name_by_hashing<S: Symbol>(
        text: &[S],
        packed: &Packed,
        lms: &mut [u32],
        spare: &mut [u32],
    ) -> Option<usize> {
        // The last substring is like no other, as it meets the end of the text. It has id 0.
        let last = lms.len() - 1;
        let (keys, firsts) = (vec![0], vec![lms[last]]);
        spare.fill(0);
        let mut table = IdTable { slots: spare, keys, firsts, budget: 4 * text.len() };
        for i in 0..last {
            lms[i] = table.id_of(text, lms[i], packed.key(lms[i], lms[i + 1] - lms[i] + 1))?;
        }
        lms[last] = 0;
        drop(table.keys);

        // The first substring of each kind stands for it, and its place in the order is its name.
        let (ids, mut names) = (lms, table.firsts);
        let mut sorted = names.clone();
        radix_sort(text, packed, &mut sorted, spare);
        sorted.iter().zip(0..).for_each(|(&p, name)| spare[p as usize / 2] = name);
        names.iter_mut().for_each(|first| *first = spare[*first as usize / 2]);
        spare.iter_mut().zip(ids).for_each(|(name, id)| *name = names[*id as usize]);
        Some(names.len())
    }

    /// An open hash table from LMS substrings to ids, with 0 in a free slot.
    struct IdTable<'a> {
        slots: &'a mut [u32],
        /// By id: the key, and the position of the first such substring.
        keys: Vec<Key>,
        firsts: Vec<u32>,
        /// The work that collisions may still cause.
        budget: usize,
    }

    impl IdTable<'_> {
        /// The id of the substring at `p`, which is a new one if it is the first of its kind.
        fn id_of<S: Symbol>(&mut self, text: &[S], p: u32, key: Key) -> Option<u32> {
            let unsure_len = if key < HASHED { 0 } else { key as u32 as usize };
            let at = |p: u32| &text[p as usize..][..unsure_len];
            let mut slot = hash_below(key, self.slots.len());
            while self.slots[slot] != 0 {
                let id = self.slots[slot] as usize;
                let has_key = self.keys[id] == key;
                if has_key && (key < HASHED || at(p) == at(self.firsts[id])) {
                    return Some(id as u32);
                }
                self.budget = self.budget.checked_sub(if has_key { unsure_len } else { 4 })?;
                slot = slot.checked_sub(1).unwrap_or(self.slots.len() - 1);
            }
            self.slots[slot] = self.keys.len() as u32;
            self.keys.push(key);
            self.firsts.push(p);
            Some(self.slots[slot])
        }
    }

    /// A block is neighbours in `order` that follow the same name. If a sample shows that blocks
    /// are long, this flags the first of each.
    fn flag_blocks(names: &[u32], order: &mut [u32]) -> bool {
        const SAMPLES: u64 = 256;
        const MOST_BREAKS: usize = SAMPLES as usize / 5;
        let before = |at: u32| names.get((at as usize).wrapping_sub(1));
        let places = (0..SAMPLES).map(|sample| hash_below(sample, order.len() - 1));
        if places.filter(|&i| before(order[i]) != before(order[i + 1])).count() > MOST_BREAKS {
            return false;
        }
        let mut last = Some(&u32::MAX);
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
        /// For ordinary texts, where a branch on a symbol would be a guess.
        Batches,
        /// For long runs, where it would not.
        Singles,
        /// The suffixes of a block have the same symbols before them, back to the last LMS
        /// position. So they stay neighbours, and one look moves them all.
        Blocks,
    }

    /// `sa` starts with the `count` LMS suffixes, sorted.
    fn induce<S: Symbol>(text: &[S], bounds: &[u32], count: usize, method: Method, sa: &mut [u32]) {
        let mut seeds = bounds[1..].to_vec();
        let place = if size_of::<S>() > 1 { place_singly } else { place_by_bucket };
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
    fn place_singly<S: Symbol>(text: &[S], ends: &mut [u32], count: usize, sa: &mut [u32]) {
        sa[count..].fill(0);
        for i in (0..count).rev() {
            let end = &mut ends[text[unflagged(sa[i])].index()];
            *end -= 1;
            sa[*end as usize] = replace(&mut sa[i], 0);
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
            let lowest = if IS_UP { slot } else { slot + 1 - len };
            lowest as usize..(lowest + len) as usize
        }

        /// The indices below `len`, in the order of the scan.
        fn order(len: usize) -> impl Iterator<Item = usize> {
            (0..len).map(move |i| if IS_UP { i } else { len - 1 - i })
        }

        fn put(&mut self, symbol: S, entry: u32) {
            let head = &mut self.heads[symbol.index()];
            self.sa[replace(head, Self::on(*head, 1)) as usize] = entry;
        }

        fn run(&mut self, bounds: &[u32], seeds: &[u32]) {
            if self.method == Method::Flat {
                return self.flat();
            }
            for symbol in Self::order(seeds.len()) {
                let (start, end) = (bounds[symbol], bounds[symbol + 1]);
                self.through_queue(symbol, if IS_UP { start } else { end.wrapping_sub(1) });
                // The rest is LMS going up, and L going down. Before an L, an equal symbol is L.
                let rest = if IS_UP { seeds[symbol] } else { self.heads[symbol] };
                self.through(rest, if IS_UP { end } else { start.wrapping_sub(1) }, symbol);
            }
        }

        /// A suffix that induces nothing is written back where it is, which saves a branch.
        fn flat(&mut self) {
            let (text, sa) = (self.text, &mut *self.sa);
            for slot in Self::order(text.len()).map(|slot| slot as u32) {
                prefetch(text, sa, Self::on(slot, AHEAD));
                let p = sa[slot as usize];
                let (before, own) = (text[p.saturating_sub(1) as usize], text[p as usize]);
                let head = &mut self.heads[before.index()];
                // Going down, the suffix in hand is S if the head has passed it.
                let fits = if IS_UP { before >= own } else { (before <= own) & (*head < slot) };
                let steps = u32::from(fits & (p > 0));
                sa[if steps > 0 { *head } else { slot } as usize] = p - steps;
                *head = Self::on(*head, steps);
            }
        }

        /// Scans up to the bucket's head, which moves on as equal symbols are met.
        fn through_queue(&mut self, symbol: usize, mut slot: u32) {
            while slot != self.heads[symbol] {
                if Self::on(slot, 1) == self.heads[symbol] {
                    // A suffix alone in the queue induces the whole run before it.
                    let entry = self.sa[slot as usize];
                    let before = self.text[..unflagged(entry)].iter().rev();
                    for (_, steps) in before.take_while(|own| own.index() == symbol).zip(1..) {
                        slot = Self::on(slot, 1);
                        self.sa[slot as usize] = entry - steps;
                    }
                    self.heads[symbol] = Self::on(slot, 1);
                }
                let end = self.heads[symbol];
                self.through(replace(&mut slot, end), end, symbol + usize::from(!IS_UP));
            }
        }

        /// Induces the suffix before each of these, if its symbol is at least `pivot` going up, or
        /// below it going down. Each method gives how many slots it has done.
        #[inline(always)]
        fn through(&mut self, mut slot: u32, end: u32, pivot: usize) {
            let is_due = |symbol: &S| (symbol.index() >= pivot) == IS_UP;
            while slot != end {
                let left = if IS_UP { end - slot } else { slot.wrapping_sub(end) };
                let done = match self.method {
                    Method::Blocks => self.block(slot, left, is_due),
                    Method::Batches if left >= 8 => self.batch(slot, left, is_due),
                    _ => self.singles(slot, left, is_due),
                };
                slot = Self::on(slot, done);
            }
        }

        /// Keeps the latest bucket's head at hand.
        fn singles(&mut self, first: u32, len: u32, is_due: impl Fn(&S) -> bool) -> u32 {
            let (mut latest, mut head) = (0, self.heads[0]);
            for steps in 0..len {
                let p = self.sa[Self::on(first, steps) as usize].wrapping_sub(1);
                if let Some(symbol) = self.text.get(p as usize).filter(|&own| is_due(own)) {
                    if symbol.index() != latest {
                        self.heads[replace(&mut latest, symbol.index())] = head;
                        head = self.heads[latest];
                    }
                    self.sa[head as usize] = p;
                    head = Self::on(head, 1);
                }
            }
            self.heads[latest] = head;
            len
        }

        fn block(&mut self, slot: u32, left: u32, is_due: impl Fn(&S) -> bool) -> u32 {
            let (entries, is_first) = (&self.sa[Self::span(slot, left)], |&p: &u32| p >= FLAG);
            let others = match IS_UP {
                UP => entries[1..].iter().position(is_first),
                DOWN => entries.iter().rev().position(is_first),
            };
            let len = others.map_or(left, |others| others as u32 + 1);
            let p = unflagged(self.sa[slot as usize]).wrapping_sub(1);
            if let Some(symbol) = self.text.get(p).filter(|&own| is_due(own)) {
                let head = &mut self.heads[symbol.index()];
                let to = Self::span(replace(head, Self::on(*head, len)), len);
                self.sa.copy_within(Self::span(slot, len), to.start);
                self.sa[to].iter_mut().for_each(|entry| *entry -= 1);
            }
            len
        }

        /// Reads all symbols before it writes anything.
        fn batch(&mut self, slot: u32, left: u32, is_due: impl Fn(&S) -> bool) -> u32 {
            let (text, len) = (self.text, left.min(BATCH as u32));
            let (mut found, mut symbols, mut count) = ([0; BATCH], [text[0]; BATCH], 0);
            let entries = &self.sa[Self::span(slot, len)];
            for p in Self::order(entries.len()).map(|i| entries[i].wrapping_sub(1)) {
                if let Some(symbol) = text.get(p as usize) {
                    found[count % BATCH] = p;
                    symbols[count % BATCH] = *symbol;
                    count += usize::from(is_due(symbol));
                }
            }
            for (i, (&symbol, &p)) in (0..).zip(symbols[..count].iter().zip(&found)) {
                self.put(symbol, p);
                if text.len() > CACHE {
                    // The next batch has about two slots for each write here.
                    prefetch(text, self.sa, Self::on(slot, len + 2 * i));
                    prefetch(text, self.sa, Self::on(slot, len + 2 * i + 1));
                }
            }
            len
        }
    }

    // 4. Heights. `N` items are compared at a time.

    /// Compares neighbours from their start, for as long as they share little on average.
    pub fn heights<T: Eq, const N: usize>(text: &[T], sa: &[u32]) -> Vec<u32> {
        assert_eq!(sa.len(), text.len(), "the suffix array must be as long as the text");
        let (mut height, mut budget) = (zeros(sa.len()), sa.len() as i64);
        for i in 1..sa.len() {
            if budget < 0 {
                from_samples::<T, N>(text, sa, &mut height[i..]);
                break;
            }
            prefetch(text, sa, i as u32 + AHEAD);
            height[i] = matching::<T, N>(text, sa[i - 1] as usize, sa[i] as usize, 0) as u32;
            budget += (N * 3 / 2) as i64 - i64::from(height[i]);
        }
        height
    }

    /// From one position to the next a height falls by at most 1. So those of every `STEP`-th
    /// position bound the ones between, as Kärkkäinen, Manzini and Puglisi showed.
    #[inline(never)]
    fn from_samples<T: Eq, const N: usize>(text: &[T], sa: &[u32], rest: &mut [u32]) {
        const STEP: usize = 16;
        // First each sample's neighbour, and then its height.
        let (unused, mut known) = (sa.len() / STEP + 1, 0);
        let mut samples = vec![sa.len() as u32; unused + 1];
        for pair in sa.windows(2) {
            // The rotation divides a multiple of `STEP`, and makes any other number huge.
            samples[unused.min(pair[1].rotate_right(STEP.trailing_zeros()) as usize)] = pair[0];
        }
        for (sample, p) in samples.iter_mut().zip((0..).step_by(STEP)) {
            let neighbour = *sample as usize;
            if text.get(p + known) == text.get(neighbour + known) {
                known = matching::<T, N>(text, p, neighbour, known);
            }
            *sample = known as u32;
            known = known.saturating_sub(STEP);
        }
        for (pair, height) in sa[sa.len() - rest.len() - 1..].windows(2).zip(rest) {
            let (neighbour, p) = (pair[0] as usize, pair[1] as usize);
            *height = samples[p / STEP].saturating_sub((p % STEP) as u32);
            // If it falls all the way to the next sample, the bound is exact.
            if samples[p / STEP] != samples[p / STEP + 1] + STEP as u32 {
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
        let (mut bytes, pairs) = ([0; 64], a.iter().zip(b));
        bytes.iter_mut().zip(pairs).for_each(|(byte, (a, b))| *byte = 0xff * u8::from(test(a, b)));
        let portable = || (0..64).fold(0, |bits, i| bits | u64::from(bytes[i] & 1) << i);
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("sse2") {
            use std::arch::x86_64::{_mm_loadu_si128 as load, _mm_movemask_epi8 as top_bits};
            // SAFETY: each lane has 16 bytes.
            let lane = |lane: &[u8]| unsafe { top_bits(load(lane.as_ptr().cast())) as u64 };
            let bits = bytes.chunks_exact(16).rev().fold(0, |bits, next| bits << 16 | lane(next));
            debug_assert_eq!(bits, portable());
            return bits;
        }
        portable()
    }

    /// Announces a read of the suffix in this slot.
    #[allow(unused_variables)]
    fn prefetch<T>(text: &[T], sa: &[u32], slot: u32) {
        #[cfg(target_arch = "x86_64")]
        if let Some(&p) = sa.get(slot as usize) {
            let start = text.as_ptr().wrapping_add(p as usize);
            // SAFETY: a prefetch is a hint, valid for any address.
            unsafe { std::arch::x86_64::_mm_prefetch::<3>(start.cast()) }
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
