//! The ways in which a column of numbers is drawn: `Style::Large(1)` on `1..100` gives 99 and 100.

use super::collisions;
use super::recipe::{Recipe, Shape};
use crate::format::rules::prime::is_prime;
use crate::format::texts::{Family, Random};
use rand::seq::{index, IndexedRandom, SliceRandom};
use rand::RngExt;

/// So many primes, or numbers with many divisors, are found once and then drawn from.
const POOL_LEN: usize = 4;

#[derive(Clone)]
pub enum Style {
    /// Within this distance of zero, or of the bound that is nearest to it.
    Small(i64),
    /// Within this distance of the upper bound.
    Large(i64),
    /// The lower bound.
    Least,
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
    /// One of the greatest primes, or of the numbers with the most divisors.
    Special {
        are_primes: bool,
        found_for: i64,
        pool: Vec<i64>,
    },
    /// A power of two or its neighbour, most often the greatest.
    PowerOfTwo,
    Colliding(fn(i64, i64, usize) -> Option<Vec<i64>>),
}

/// What a field is for, as far as a shape cares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A number that is in no list or repeat.
    Parameter,
    /// Where a range starts and ends.
    Start,
    End,
    Parent,
    Other,
}

impl Style {
    pub fn pick(recipe: &Recipe, rng: &mut Random) -> Style {
        let span = *[1, 2, 3, 5, 10, 30, recipe.cap.clamp(1, 100)].choose(rng).expect("not empty");
        match rng.random_range(0..18) {
            _ if recipe.is_modest => Style::Small(span),
            0..4 => Style::Small(span),
            4..8 => Style::Uniform,
            8 | 9 => Style::Large(span - 1),
            10 => Style::Extreme,
            11 => Style::Magnitude,
            12 => Style::Pool(fractions(3, rng)),
            13 => Style::Slope { is_rising: rng.random() },
            14 => Style::PowerOfTwo,
            15 => Style::special(rng.random()),
            _ => Style::Text(recipe.family.unwrap_or_else(|| Family::any(rng)), fractions(26, rng)),
        }
    }

    pub fn of_shape(shape: Shape, role: Role, rng: &mut Random) -> Style {
        match (shape, role) {
            (Shape::Greatest, _) => Style::Large(0),
            (Shape::Primes, Role::Parameter | Role::Other) => Style::special(true),
            (Shape::Composites, Role::Parameter | Role::Other) => Style::special(false),
            (Shape::PowersOfTwo, Role::Parameter | Role::Other) => Style::PowerOfTwo,
            // Work often grows with a parameter, or with its distance from either end.
            (_, Role::Parameter) => {
                let styles = [
                    Style::Large(0),
                    Style::Large(0),
                    Style::Least,
                    Style::Uniform,
                    Style::Pool(vec![0.5]),
                ];
                styles.choose(rng).expect("not empty").clone()
            }
            (Shape::Spanning, Role::Start) | (Shape::Star, Role::Parent) | (Shape::Least, _) => {
                Style::Least
            }
            (Shape::Spanning, Role::End | Role::Parent) => Style::Large(0),
            (Shape::Caterpillar, Role::Parent) => Style::Large(1),
            (Shape::Caterpillar, Role::Other) => Style::Large(1000),
            (Shape::Star, Role::Other) => Style::Small(3),
            (Shape::Rising, _) => Style::Slope { is_rising: true },
            (Shape::Falling, _) => Style::Slope { is_rising: false },
            (Shape::Extremes, _) => Style::Extreme,
            (Shape::FewValues, _) => Style::Pool(fractions(3, rng)),
            (Shape::HashCollisions, Role::Other) => Style::Colliding(collisions::in_unordered_map),
            (Shape::DictCollisions, Role::Other) => Style::Colliding(collisions::in_dict),
            (Shape::PyPyCollisions, Role::Other) => Style::Colliding(collisions::in_pypy),
            (Shape::SetCollisions, Role::Other) => Style::Colliding(collisions::in_set),
            _ => Style::Uniform,
        }
    }

    fn special(are_primes: bool) -> Style {
        Style::Special { are_primes, found_for: i64::MIN, pool: Vec::new() }
    }

    /// The value at `place.0` of `place.1`, from 1.
    pub fn draw(&mut self, low: i64, high: i64, place: (i64, i64), rng: &mut Random) -> i64 {
        let (from, to) = self.window(low, high, 1);
        match self {
            Style::Small(_) | Style::Large(_) | Style::Uniform | Style::Colliding(_) => {
                rng.random_range(from..=to)
            }
            Style::Least => low,
            Style::PowerOfTwo => {
                let top = high.max(1).ilog2();
                let exponent = if rng.random() { top } else { rng.random_range(0..=top) };
                (1 << exponent) + rng.random_range(-1..=1)
            }
            Style::Special { are_primes, found_for, pool } => {
                // A bound that changes from row to row is not worth a search each time.
                if pool.is_empty() || *found_for / 2 > high || high / 2 > *found_for {
                    (*found_for, *pool) =
                        (high, if *are_primes { primes(high) } else { composites(high) });
                }
                pool.choose(rng).copied().unwrap_or(high)
            }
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
            Style::Least => (low, low.saturating_add(reach(0)).min(high)),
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
        let order = match self {
            Style::Slope { is_rising } => u8::from(!is_rising),
            _ => rng.random_range(0..8),
        };
        match order {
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

    /// A whole column, if this style draws its values together.
    pub fn column(&self, low: i64, high: i64, count: usize, rng: &mut Random) -> Option<Vec<i64>> {
        match self {
            Style::Colliding(collide) => collide(low, high, count),
            Style::Text(family, fractions) if count > 0 => {
                let letters: Vec<u8> = (0..fractions.len() as u8).collect();
                let text = family.text(count, &letters, rng);
                Some(
                    text.into_iter()
                        .map(|letter| between(low, high, fractions[usize::from(letter)]))
                        .collect(),
                )
            }
            _ => None,
        }
    }
}

fn fractions(most: usize, rng: &mut Random) -> Vec<f64> {
    (0..rng.random_range(1..=most)).map(|_| rng.random()).collect()
}

fn primes(high: i64) -> Vec<i64> {
    (2..=high).rev().filter(|&number| is_prime(number)).take(POOL_LEN).collect()
}

/// The numbers up to `high` with the most divisors. Their exponents fall as their primes rise.
fn composites(high: i64) -> Vec<i64> {
    const PRIMES: [i64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    // Each with its count of divisors, and its last exponent.
    let mut best: Vec<(i64, i64, i64)> = vec![(1, 1, i64::MAX)];
    let mut growing = best.clone();
    for prime in PRIMES {
        let mut grown = Vec::new();
        for (number, divisors, most) in growing {
            let multiples = std::iter::successors(number.checked_mul(prime), |number| {
                number.checked_mul(prime)
            });
            // Beyond the tenth power, a new prime always gives more divisors.
            for (exponent, multiple) in
                (1..=most.min(10)).zip(multiples.take_while(|&multiple| multiple <= high))
            {
                grown.push((multiple, divisors * (exponent + 1), exponent));
            }
        }
        best.extend(&grown);
        growing = grown;
    }
    best.sort_unstable_by_key(|&(number, divisors, _)| (-divisors, number));
    best.into_iter().take(POOL_LEN).map(|found| found.0).collect()
}

fn between(low: i64, high: i64, fraction: f64) -> i64 {
    low.saturating_add_unsigned(((high.abs_diff(low) as f64 + 1.0) * fraction) as u64).min(high)
}
