//! How large a format's inputs are, without making one.
//!
//! An input weighs one for each letter and two for each token, which is near its bytes if all
//! numbers are short: `3  10 20 30` weighs 8.

use super::expr::Scope;
use super::model::{Format, Item, MAX_LEN};
use anyhow::{bail, ensure, Result};

pub const MOST_ROWS: i64 = MAX_LEN / 2;
/// An input is held as values twice and as text once, while it is made and checked.
const BYTES_FOR_A_WEIGHT: f64 = 48.0;
const MOST_MEMORY: f64 = (4u64 << 30) as f64;

/// How large each size may be.
pub struct Caps {
    /// By field, for the sizes and what they must not be below.
    pub of_fields: Vec<Option<i64>>,
    /// The most rows of a repeat that has no count.
    pub of_open_repeats: i64,
}

/// The greatest number up to `high` that `fits`, which smaller ones do too; or else `low`.
pub fn greatest(mut low: i64, mut high: i64, mut fits: impl FnMut(i64) -> bool) -> i64 {
    if high < low || fits(high) {
        return high;
    }
    while low < high {
        let middle = low.saturating_add_unsigned(high.abs_diff(low).div_ceil(2));
        (low, high) = if fits(middle) { (middle, high) } else { (low, middle - 1) };
    }
    low
}

impl Format {
    /// Refuses a format whose smallest input, or one of whose lists alone, would be too large.
    pub fn check_size(&self) -> Result<()> {
        ensure!(
            self.least_weight() <= MAX_LEN as f64,
            "the smallest input of this format is above the limit of 256 MiB"
        );
        let counts = self
            .repeats()
            .into_iter()
            .filter_map(|repeat| Some((repeat.exact_count()?, MOST_ROWS)));
        let lengths = self.fields.iter().filter_map(|field| Some((field.exact_len()?, MAX_LEN)));
        for (count, most) in counts.chain(lengths) {
            let Some(field) = count.linear().map(|line| &self.fields[line.field]) else { continue };
            ensure!(
                !field.sums.is_empty() || field.high.constant().is_none_or(|high| high <= most),
                "a count of {} asks for more than the limit of 256 MiB",
                self.show(count)
            );
        }
        if let Some(field) = self
            .fields
            .iter()
            .find(|field| field.is_text() && field.high.constant() > Some(MAX_LEN))
        {
            bail!("the text {} asks for more than the limit of 256 MiB", field.name);
        }
        Ok(())
    }

    /// Refuses a format whose smallest input there is no memory to make.
    pub fn check_memory(&self) -> Result<()> {
        let has_numbers = self
            .repeats()
            .iter()
            .any(|repeat| repeat.columns().any(|(_, id)| !self.fields[id].is_text()));
        // A letter takes a byte in each copy.
        let bytes = self.least_weight()
            * if has_numbers { BYTES_FOR_A_WEIGHT } else { BYTES_FOR_A_WEIGHT / 6.0 };
        ensure!(
            bytes <= MOST_MEMORY && Vec::<u8>::new().try_reserve_exact(bytes as usize).is_ok(),
            "even the smallest input of this format is too large: to make it takes about {:.0} MiB of memory",
            bytes / f64::from(1 << 20)
        );
        Ok(())
    }

    /// Of its smallest input.
    pub fn least_weight(&self) -> f64 {
        self.weight(&Caps { of_fields: vec![Some(0); self.fields.len()], of_open_repeats: 0 })
    }

    /// With every size at its cap.
    pub(super) fn weight(&self, caps: &Caps) -> f64 {
        self.weigh(&self.body, caps, &mut self.scope(), 1.0)
    }

    /// Of a block that stands in the input so many `times`.
    fn weigh(&self, items: &[Item], caps: &Caps, scope: &mut Scope, times: f64) -> f64 {
        let mut weigh = |item: &Item| match item {
            Item::Field(id) => {
                let (field, cap) = (&self.fields[*id], caps.of_fields[*id].unwrap_or(i64::MAX));
                let (low, high) = field.bounds(scope);
                let high = field.sums.iter().fold(high.min(cap).max(low), |high, (term, limit)| {
                    greatest(low, high, |value| {
                        term.eval_with(*id, value, scope) as f64 * times <= *limit as f64
                    })
                });
                scope.values[*id] = high;
                times * if field.is_text() { 1.0 + high as f64 } else { 2.0 }
            }
            Item::Repeat(repeat) => {
                let (least, most) = repeat.count.range(scope);
                let rows = most.min(caps.of_open_repeats).max(least).max(0);
                times + self.weigh(&repeat.body, caps, scope, times * rows as f64)
            }
            Item::Choice(commands) => commands
                .iter()
                .map(|command| self.weigh(command, caps, scope, times))
                .fold(0.0, f64::max),
        };
        items.iter().map(&mut weigh).sum()
    }

    /// With its large sizes and sums multiplied, for the benchmark.
    pub fn scaled(mut self, factor: i64) -> Format {
        const LARGE: i64 = 10_000;
        for (is_size, field) in self.sizes().into_iter().zip(&mut self.fields) {
            if let (true, Some(high @ LARGE..)) = (is_size, field.high.constant()) {
                field.high = super::expr::Expr::Number(high * factor);
            }
            field.sums.iter_mut().for_each(|(_, limit)| *limit *= factor);
        }
        self
    }
}
