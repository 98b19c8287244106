//! The recipes for a built-in problem's three phases.

use super::Problem;
use crate::format::generate::Recipe;
use crate::format::texts::{Family, Random};
use rand::RngExt;
use std::sync::LazyLock;

/// How many queries or further texts go with a text that is not of full size.
const FEW: i64 = 6;

/// Every text of up to 10 letters over `ab` and up to 6 over `abc`, the smallest groups first.
pub static TINY_TEXTS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut groups: Vec<(u32, u32)> =
        (1..=10).map(|len| (2, len)).chain((1..=6).map(|len| (3, len))).collect();
    groups.sort_by_key(|&(letters, len)| letters.pow(len));
    let texts = groups.into_iter().flat_map(|(letters, len)| {
        let spell = move |code: u32| {
            (0..len).map(|i| b'a' + (code / letters.pow(i) % letters) as u8).collect()
        };
        (0..letters.pow(len))
            .map(spell)
            .filter(move |text: &Vec<u8>| letters == 2 || text.contains(&b'c'))
    });
    texts.collect()
});

impl Problem {
    /// Every short text over two and three letters.
    pub fn tiny(&self, index: usize) -> Recipe {
        let text = TINY_TEXTS[index % TINY_TEXTS.len()].clone();
        Recipe { is_modest: true, first_text: Some(text), ..Recipe::up_to(FEW) }
    }

    /// The families, short enough for the naive solver.
    pub fn small(&self, index: usize, rng: &mut Random) -> Recipe {
        let family = Some(Family::ALL[index % Family::ALL.len()]);
        let length = match rng.random_range(0..4) {
            0 => near_power_of_two(1 + index as u32 % 8, rng),
            1 => rng.random_range(1..=60),
            _ => rng.random_range(1..=16),
        };
        Recipe { family, length: Some(length), ..Recipe::up_to(FEW) }
    }

    /// The families at full size: first each with all the letters, and then with variations.
    pub fn full(&self, index: usize, is_own: bool, rng: &mut Random) -> Recipe {
        let (family, is_first_pass) =
            (Family::ALL[index % Family::ALL.len()], index < Family::ALL.len());
        let longest = self.max_len(is_own) as i64;
        let length = (!is_first_pass && rng.random_ratio(1, 4))
            .then(|| near_power_of_two(longest.ilog2(), rng).min(longest));
        Recipe { length, ..Recipe::largest(family, is_first_pass) }
    }
}

fn near_power_of_two(exponent: u32, rng: &mut Random) -> i64 {
    (1 << exponent) + rng.random_range(-1..=1)
}
