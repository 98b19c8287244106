//! `prime`: each number is a prime.

use super::prelude::*;

/// No two neighbouring primes below 2^64 are further apart.
const WIDEST_GAP: i64 = 1550;

pub const KEYWORD: Keyword = Keyword {
    word: "prime",
    suits: Subject::is_integer,
    reach: Reach::Value,
    check: |rows, _| each_row(rows.column(0).map(is_prime)),
    repair: |rows, context| move_to_nearest(rows, context, WIDEST_GAP, is_prime),
    is_worth_testing: Subject::is_integer,
    // About one in ln n of the numbers near n is a prime.
    bits_saved: |rows, _| rows.column(0).map(|number| (number as f64).ln().max(1.0).log2()).sum(),
    ..Keyword::PLAIN
};

/// Miller and Rabin's test, with bases that are known to suffice below 2^64.
pub fn is_prime(number: i64) -> bool {
    const BASES: [u128; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let Ok(n @ 2..) = u128::try_from(number) else { return false };
    if let Some(&base) = BASES.iter().find(|&&base| n % base == 0) {
        return n == base;
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = power(base, (n - 1) >> twos, n);
        let mut squares =
            std::iter::successors(Some(start), |x| Some(x * x % n)).take(twos as usize);
        start == 1 || squares.any(|square| square == n - 1)
    })
}

fn power(mut base: u128, mut exponent: u128, modulus: u128) -> u128 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = result * base % modulus;
        }
        (base, exponent) = (base * base % modulus, exponent / 2);
    }
    result
}
