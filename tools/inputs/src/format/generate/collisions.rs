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

/// The key whose every look-up is made slow.
const KEY: i64 = 1;

pub fn in_dict(low: i64, high: i64, count: usize) -> Option<Vec<i64>> {
    in_python(low, high, count, 5 * KEY + 1, 1)
}

/// PyPy adds the key itself to its first step. Its sets are dicts too.
pub fn in_pypy(low: i64, high: i64, count: usize) -> Option<Vec<i64>> {
    in_python(low, high, count, 6 * KEY + 1, 1)
}

/// CPython's `set` tries ten slots in a row before each step.
pub fn in_set(low: i64, high: i64, count: usize) -> Option<Vec<i64>> {
    in_python(low, high, count, KEY, 10)
}

/// Values that fill the slots which a table probes for one key, and then that key again and again.
fn in_python(low: i64, high: i64, count: usize, first_slot: i64, run: i64) -> Option<Vec<i64>> {
    // A dict grows when it is two thirds full, and a set at three fifths.
    let room = (high - 2).min(3 * count as i64 / 2);
    if low > KEY || room < 8 {
        return None;
    }
    let slots: i64 = 1 << room.ilog2();
    let steps = std::iter::successors(Some(first_slot), |slot| Some((5 * slot + 1) % slots));
    let probed = steps.flat_map(|slot| slot..(slot + run).min(slots)).filter(|&slot| slot != KEY);
    let blockers =
        [slots + KEY].into_iter().chain(probed.map(|slot| if slot < low { slots } else { slot }));
    let most_filled = if run == 1 { slots * 2 / 3 } else { slots * 3 / 5 };
    let filled = (most_filled as usize - 2).min(count * 2 / 3);
    Some(blockers.take(filled).chain(std::iter::repeat(KEY)).take(count).collect())
}
