//! `prime`: each number is a prime.

use crate::format::rule::{
    each_row, move_to_nearest, suggest_if, Checked, Clues, Context, Frequency, Names, Reach, Rule,
    RuleKind, SharedRule, Site, Subject,
};
use crate::format::scanner::Scanner;
use crate::format::value::Rows;
use anyhow::Result;

pub const KIND: RuleKind = RuleKind { read, suggest, frequency: Frequency::Rare };

/// No two neighbouring primes below 2^64 are further apart.
const WIDEST_GAP: i64 = 1550;

#[derive(Debug)]
pub struct Prime;

fn read(line: &mut Scanner, site: &mut Site) -> Result<Vec<SharedRule>> {
    if !line.keyword("prime") {
        return Ok(Vec::new());
    }
    site.give(line, site.subject == Subject::Integer, Prime)
}

fn suggest(subject: &Subject, _: &Clues) -> Vec<SharedRule> {
    suggest_if(*subject == Subject::Integer, Prime)
}

impl Rule for Prime {
    fn text(&self, _: Names) -> String {
        "prime".into()
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.column(0).map(is_prime))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        move_to_nearest(rows, context, WIDEST_GAP, is_prime)
    }

    fn bits_saved(&self, rows: &Rows, _: &Context) -> f64 {
        // About one in ln n of the numbers near n is a prime.
        rows.column(0).map(|number| (number as f64).ln().max(1.0).log2()).sum()
    }
}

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
