//! The ways in which a column of numbers is drawn.

use super::Recipe;
use crate::format::texts::{Family, Random};
use rand::seq::{index, IndexedRandom, SliceRandom};
use rand::RngExt;

#[derive(Clone)]
pub enum Style {
    /// Within this distance of zero, or of the bound that is nearest to it.
    Small(i64),
    /// Within this distance of the upper bound.
    Large(i64),
    Uniform,
    /// At or next to either bound.
    Extreme,
    /// Of any number of digits, and often next to a power of two or ten.
    Magnitude,
    /// These few fractions of the range, which makes ties.
    Pool(Vec<f64>),
    /// Rising or falling through the range.
    Slope {
        is_rising: bool,
    },
    /// A pool, in the order of a text's letters.
    Text(Family, Vec<f64>),
}

impl Style {
    pub fn pick(recipe: &Recipe, rng: &mut Random) -> Style {
        let span = *[1, 2, 3, 5, 10, 30, recipe.cap.clamp(1, 100)].choose(rng).expect("not empty");
        let pool = |rng: &mut Random, most: usize| {
            (0..rng.random_range(1..=most)).map(|_| rng.random::<f64>()).collect()
        };
        match rng.random_range(0..16) {
            _ if recipe.is_modest => Style::Small(span),
            0..4 => Style::Small(span),
            4..8 => Style::Uniform,
            8 | 9 => Style::Large(span - 1),
            10 => Style::Extreme,
            11 => Style::Magnitude,
            12 => Style::Pool(pool(rng, 3)),
            13 => Style::Slope { is_rising: rng.random() },
            _ => Style::Text(recipe.family.unwrap_or_else(|| Family::any(rng)), pool(rng, 26)),
        }
    }

    /// The value at `place.0` of `place.1`, from 1.
    pub fn draw(&self, low: i64, high: i64, place: (i64, i64), rng: &mut Random) -> i64 {
        let (from, to) = self.window(low, high, 1);
        match self {
            Style::Small(_) | Style::Large(_) | Style::Uniform => rng.random_range(from..=to),
            Style::Extreme => {
                let step = *[0, 0, 0, 1].choose(rng).expect("not empty");
                if rng.random() {
                    low.saturating_add(step)
                } else {
                    high.saturating_sub(step)
                }
            }
            Style::Magnitude => {
                let (base, most): (i64, i64) = (
                    if rng.random() { 2 } else { 10 },
                    high.saturating_abs().max(low.saturating_abs()).max(1),
                );
                let power = base.pow(rng.random_range(0..=most.ilog(base)));
                let size = if rng.random() {
                    power + rng.random_range(-1..=1)
                } else {
                    rng.random_range(power / base..=power)
                };
                if low < 0 && rng.random() {
                    -size
                } else {
                    size
                }
            }
            Style::Pool(fractions) | Style::Text(_, fractions) => {
                between(low, high, *fractions.choose(rng).expect("not empty"))
            }
            Style::Slope { is_rising } => {
                let fraction = (place.0 as f64 - rng.random::<f64>()) / place.1 as f64;
                between(low, high, if *is_rising { fraction } else { 1.0 - fraction })
            }
        }
        .clamp(low, high)
    }

    /// The part of the range that it keeps to, with room for `count` values if there is as much.
    fn window(&self, low: i64, high: i64, count: usize) -> (i64, i64) {
        let reach = |span: i64| span.saturating_add(count as i64 - 1);
        match *self {
            Style::Small(span) => {
                let centre = 0.clamp(low, high);
                (
                    centre.saturating_sub(reach(span)).max(low),
                    centre.saturating_add(reach(span)).min(high),
                )
            }
            Style::Large(span) => (high.saturating_sub(reach(span)).max(low), high),
            _ => (low, high),
        }
    }

    /// As many different values as the range has, up to `count`.
    pub fn distinct(&self, low: i64, high: i64, count: usize, rng: &mut Random) -> Vec<i64> {
        let (from, to) = self.window(low, high, count.max(1));
        let width = usize::try_from(to.abs_diff(from)).unwrap_or(usize::MAX).saturating_add(1);
        let offsets = index::sample(rng, width, count.min(width));
        let mut values: Vec<i64> =
            offsets.into_iter().map(|offset| from.saturating_add_unsigned(offset as u64)).collect();
        match rng.random_range(0..8) {
            0 => values.sort_unstable(),
            1 => values.sort_unstable_by(|a, b| b.cmp(a)),
            2 => {
                values.sort_unstable();
                let _ = values.partial_shuffle(rng, 2);
            }
            _ => {}
        }
        values
    }

    pub fn like_a_text(
        &self,
        low: i64,
        high: i64,
        count: usize,
        rng: &mut Random,
    ) -> Option<Vec<i64>> {
        let Style::Text(family, fractions) = self else { return None };
        let letters: Vec<u8> = (0..fractions.len() as u8).collect();
        let text = (count > 0).then(|| family.text(count, &letters, rng))?;
        Some(
            text.into_iter()
                .map(|letter| between(low, high, fractions[usize::from(letter)]))
                .collect(),
        )
    }
}

fn between(low: i64, high: i64, fraction: f64) -> i64 {
    low.saturating_add_unsigned(((high.abs_diff(low) as f64 + 1.0) * fraction) as u64).min(high)
}
