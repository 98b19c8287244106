//! How large each size may be, so that the whole input stays within reason.

use super::Recipe;
use crate::format::expr::Scope;
use crate::format::model::{Format, Item, MAX_LEN};
use crate::format::texts::Random;
use anyhow::{ensure, Result};
use rand::seq::IteratorRandom;
use rand::RngExt;

pub const MOST_ROWS: i64 = MAX_LEN / 2;
/// Many small cases in one input find more than few, but are slower to search.
const FEW_CASES: i64 = 4;

pub struct Plan {
    /// By field, for the sizes and what they must not be below.
    pub caps: Vec<Option<i64>>,
    pub open_cap: i64,
}

pub fn plan(format: &Format, recipe: &Recipe, rng: &mut Random) -> Plan {
    let sizes = format.sizes();
    // In `k: 1..1e5  n: k..1e5`, a large k would force a large n.
    let mut capped = sizes.clone();
    for (id, field) in format.fields.iter().enumerate().rev() {
        if capped[id] {
            field.low.fields().for_each(|floor| capped[floor] = true);
        }
    }
    let mut pinned: Vec<Option<i64>> = vec![None; sizes.len()];
    let with = |pinned: &[Option<i64>], cap: i64, open_cap: i64| Plan {
        caps: capped
            .iter()
            .zip(pinned)
            .map(|(is_capped, pin)| is_capped.then_some(pin.unwrap_or(cap)))
            .collect(),
        open_cap,
    };
    // At full size, one size is often as large as can be, and the others give way.
    let is_varied = recipe.is_full && !recipe.has_all_letters;
    let favourite =
        (0..sizes.len()).filter(|&id| sizes[id]).choose(rng).filter(|_| is_varied && rng.random());
    let few = if recipe.is_full { 1 } else { recipe.cap.min(FEW_CASES) };
    if format.cases() == Some(1) {
        pinned[0] = Some(few);
    }
    // Rows that share a limit on a sum are few and long, or many and short.
    for repeat in format.repeats().into_iter().filter(|_| recipe.is_full) {
        let limit =
            repeat.columns().find_map(|(_, id)| format.fields[id].sums.first().map(|sum| sum.1));
        if let (Some(limit), Some(count)) =
            (limit, repeat.exact_count().and_then(|count| count.linear()))
        {
            pinned[count.field].get_or_insert(
                (limit / [1, 4, 30, 1000, limit / 5 + 1][rng.random_range(0..5)]).max(1),
            );
        }
    }
    let open_cap = if format.cases().is_some() && !is_varied {
        recipe.cap.min(10)
    } else {
        recipe.cap.min(1000)
    };
    // Below full size, the input grows only in proportion to the cap.
    let allowed =
        (recipe.cap as f64 * recipe.cap.min(50) as f64 * 40.0).clamp(2000.0, recipe.most_weight);
    if let Some(id) = favourite {
        pinned[id] = Some(greatest(1, recipe.cap, |cap| {
            pinned[id] = Some(cap);
            format.weight(&with(&pinned, 1, 1)) <= allowed / 4.0
        }));
    }
    let at = |cap: i64| with(&pinned, cap, open_cap.min(cap));
    at(greatest(1, recipe.cap, |cap| format.weight(&at(cap)) <= allowed))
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
    pub(in crate::format) fn check_size(&self) -> Result<()> {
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
            let high = count
                .linear()
                .map(|line| &self.fields[line.field])
                .filter(|field| field.sums.is_empty())
                .and_then(|field| field.high.constant());
            ensure!(
                high.is_none_or(|high| high <= most),
                "a count of {} asks for more than the limit of 256 MiB",
                self.show(count)
            );
        }
        let too_long = self
            .fields
            .iter()
            .find(|field| field.letters().is_some() && field.high.constant() > Some(MAX_LEN));
        too_long.map_or(Ok(()), |field| {
            anyhow::bail!("the text {} asks for more than the limit of 256 MiB", field.name)
        })
    }

    /// Of its smallest input: nearly its bytes.
    pub fn least_weight(&self) -> f64 {
        self.weight(&Plan { caps: vec![Some(0); self.fields.len()], open_cap: 0 })
    }

    /// With every size at its cap.
    fn weight(&self, plan: &Plan) -> f64 {
        self.weigh(&self.body, plan, &mut Scope::new(self.fields.len()), 1.0)
    }

    /// Of a block that stands in the input so many `times`.
    fn weigh(&self, items: &[Item], plan: &Plan, scope: &mut Scope, times: f64) -> f64 {
        let mut weigh = |item: &Item| match item {
            Item::Field(id) => {
                let (field, cap) = (&self.fields[*id], plan.caps[*id].unwrap_or(i64::MAX));
                let (low, high) = field.bounds(scope);
                let high = field.sums.iter().fold(high.min(cap).max(low), |high, (term, limit)| {
                    greatest(low, high, |value| {
                        scope.values[*id] = value;
                        term.eval(scope) as f64 * times <= *limit as f64
                    })
                });
                scope.values[*id] = high;
                times * if field.letters().is_some() { 1.0 + high as f64 } else { 2.0 }
            }
            Item::Repeat(repeat) => {
                let (least, most) = repeat.count.range(scope);
                times
                    + self.weigh(
                        &repeat.body,
                        plan,
                        scope,
                        times * most.min(plan.open_cap).max(least).max(0) as f64,
                    )
            }
            Item::Choice(arms) => {
                arms.iter().map(|arm| self.weigh(&arm.body, plan, scope, times)).fold(0.0, f64::max)
            }
        };
        items.iter().map(&mut weigh).sum()
    }

    /// With its large sizes and sums multiplied, for the benchmark.
    #[cfg(feature = "bench")]
    pub fn scaled(mut self, factor: i64) -> Format {
        use crate::format::expr::Expr;
        const LARGE: i64 = 10_000;
        for (is_size, field) in self.sizes().into_iter().zip(&mut self.fields) {
            if let Some(high @ LARGE..) = field.high.constant().filter(|_| is_size) {
                field.high = Expr::Number(high * factor);
            }
            field.sums.iter_mut().for_each(|(_, limit)| *limit *= factor);
        }
        self
    }
}
