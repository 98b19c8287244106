//! A built-in problem's inputs: the recipes of its three phases, and what its format cannot say.

use super::case::Case;
use super::{Derived, Problem, DEFAULT};
use crate::format::texts::{Family, Random};
use crate::format::Recipe;
use crate::format::{Format, ParsedInput, Value};
use rand::RngExt;
use std::sync::LazyLock;

/// How many queries or further texts go with a text that is not of full size.
const FEW: i64 = 6;

/// A ceiling may rule out a draw.
const DRAWS: usize = 100;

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
        let is_near_a_power = !is_first_pass && rng.random_ratio(1, 4);
        let length = if is_near_a_power {
            Some(near_power_of_two(longest.ilog2(), rng).min(longest))
        } else {
            None
        };
        Recipe { length, ..Recipe::largest(family, is_first_pass) }
    }

    /// A valid input of `format`, which is this problem's, and its text.
    pub fn draw(
        &self,
        format: &Format,
        recipe: &Recipe,
        rng: &mut Random,
    ) -> Option<(ParsedInput, Vec<u8>)> {
        // Where every input is valid, some are not made from a text.
        let is_plain =
            recipe.first_text.is_none() && !recipe.has_all_letters && rng.random_ratio(1, 4);
        if let Some(derived) = self.derived.filter(|derived| derived.repair.is_some() || !is_plain)
        {
            let longest =
                format.fields[0].high.constant()? as usize - usize::from(derived.repair.is_some());
            let (_, text) =
                Problem { len: longest, ..DEFAULT }.format(false).generate(recipe, rng)?;
            let input = (derived.encode)(text.trim_ascii_end()).into_bytes();
            return Some((format.parse(&input).ok()?, input));
        }
        (0..DRAWS).find_map(|_| {
            let drawn = format.generate(recipe, rng)?;
            let wrap = |value: i64, most: i64| if value % 4 == 0 { most } else { 1 + value % most };
            if self.ceiling.is_some() {
                self.make_valid_with(format, drawn.0, wrap)
            } else {
                Some(drawn)
            }
        })
    }

    /// [`Format::make_valid`], with this problem's further rules.
    pub fn make_valid(
        &self,
        format: &Format,
        parsed: ParsedInput,
    ) -> Option<(ParsedInput, Vec<u8>)> {
        self.make_valid_with(format, parsed, |_, most| most)
    }

    /// `lower` brings a value under the ceiling.
    fn make_valid_with(
        &self,
        format: &Format,
        parsed: ParsedInput,
        lower: fn(i64, i64) -> i64,
    ) -> Option<(ParsedInput, Vec<u8>)> {
        let (mut parsed, input) = format.make_valid(parsed)?;
        if let Some(Derived { repair: Some(repair), .. }) = self.derived {
            let input = repair(&Case::new(format, &parsed)).into_bytes();
            return Some((format.parse(&input).ok()?, input));
        }
        let Some((name, ceiling)) = self.ceiling else { return Some((parsed, input)) };
        let most = ceiling(&Case::new(format, &parsed)) as i64;
        format.change_each_value(&mut parsed, |id, value| {
            let field = &format.fields[id];
            if field.name == name && value.number() > most {
                *value = Value::Number(
                    lower(value.number(), most).max(field.low.constant().unwrap_or(1).min(most)),
                );
            }
        });
        let input = format.render(&parsed);
        Some((format.parse(&input).ok()?, input))
    }
}

fn near_power_of_two(exponent: u32, rng: &mut Random) -> i64 {
    (1 << exponent) + rng.random_range(-1..=1)
}
