//! Lists that make a hash table quadratic. Both tables take an integer as its own hash, so their
//! layout can be foreseen. The ideas are from the Codeforces posts "Blowing up unordered_map" by
//! neal, and "Anti-hash-table test in Python" by pajenegod.

/// The numbers of buckets that libstdc++'s `unordered_map` grows through, since GCC 7.
const BUCKETS: [i64; 10] = [541, 1109, 2357, 5087, 10273, 20753, 42043, 85229, 172_933, 351_061];

/// Multiples of a number of buckets, after enough other values to grow the table to that size.
pub fn in_unordered_map(low: i64, high: i64, count: usize) -> Option<Vec<i64>> {
    let (low, count) = (low.max(1), count as i64);
    let plan = |pair: &[i64]| {
        let (before, buckets) = (pair[0], pair[1]);
        let multiples = (high / buckets - (low - 1) / buckets).min(buckets - 1).min(count);
        (buckets, multiples, (before + 1 - multiples).max(0))
    };
    let plans = BUCKETS
        .windows(2)
        .map(plan)
        .filter(|&(_, multiples, others)| multiples > 0 && multiples + others <= count);
    let (buckets, multiples, others) =
        plans.max_by_key(|&(_, multiples, others)| multiples * (count - others - multiples / 2))?;
    let first = (low - 1) / buckets + 1;
    let colliding = (first..first + multiples).map(|factor| factor * buckets).cycle();
    Some((low..=high).take(others as usize).chain(colliding).take(count as usize).collect())
}

/// Values that fill the slots which a `dict` probes for the key 1, and then that key again and again.
pub fn in_dict(low: i64, high: i64, count: usize) -> Option<Vec<i64>> {
    const KEY: i64 = 1;
    // A table grows when it is two thirds full, so it has this size from one third on.
    let room = (high - 2).min(3 * count as i64 / 2);
    if low > KEY || room < 8 {
        return None;
    }
    let slots: i64 = 1 << room.ilog2();
    let probed = std::iter::successors(Some(KEY), |slot| Some((5 * slot + 1) % slots)).skip(1);
    let blockers =
        [slots + KEY].into_iter().chain(probed.map(|slot| if slot < low { slots } else { slot }));
    let filled = (slots as usize * 2 / 3 - 2).min(count * 2 / 3);
    Some(blockers.take(filled).chain(std::iter::repeat(KEY)).take(count).collect())
}
