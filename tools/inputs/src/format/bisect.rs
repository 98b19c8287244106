//! Bisection between two whole numbers, in either direction.

/// A number that passes the test, next to one that fails it. It lies from `good` towards `bad`.
pub fn boundary(mut good: i64, mut bad: i64, mut test: impl FnMut(i64) -> bool) -> i64 {
    while good.abs_diff(bad) > 1 {
        let middle = good.midpoint(bad);
        if test(middle) {
            good = middle;
        } else {
            bad = middle;
        }
    }
    good
}
