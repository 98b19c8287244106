//! The texts of one input. Later ones are often pieces of earlier ones, as patterns should be.

use super::recipe::Recipe;
use crate::format::model::Field;
use crate::format::rule::Hints;
use crate::format::texts::{Family, Random};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

pub struct TextGenerator {
    given: Option<Vec<u8>>,
    family: Family,
    has_all_letters: bool,
    /// Picks the letters, so that fields with the same alphabet use the same ones.
    letter_seed: u64,
    /// A field's alphabet, and the letters of it that are used.
    letters: (Vec<u8>, Vec<u8>),
    /// The longest text so far.
    model: Vec<u8>,
    /// How often a text is a piece of that.
    kinship: f64,
}

impl TextGenerator {
    pub fn new(recipe: &Recipe, rng: &mut Random) -> TextGenerator {
        let plain_or_any = if rng.random() { Family::Random } else { Family::any(rng) };
        TextGenerator {
            given: recipe.first_text.clone(),
            family: recipe.family.unwrap_or(plain_or_any),
            has_all_letters: recipe.has_all_letters,
            letter_seed: rng.random(),
            letters: Default::default(),
            model: Vec::new(),
            kinship: *[0.0, 0.5, 0.5, 1.0].choose(rng).expect("not empty"),
        }
    }

    /// One of `height` rows of a grid, or with a height of 1 a text by itself.
    pub fn text(&mut self, field: &Field, len: usize, height: usize, rng: &mut Random) -> Vec<u8> {
        let all = field.letters().unwrap_or_default();
        if self.letters.0 != all {
            let mut used = field.common_letters();
            if let Some(given) = &self.given {
                used = used.into_iter().take(if given.contains(&b'c') { 3 } else { 2 }).collect();
            } else if !self.has_all_letters {
                used = some_letters(&used, &mut Random::seed_from_u64(self.letter_seed));
            }
            (self.letters, self.model) = ((all.into(), used), Vec::new());
        }
        let letters = &self.letters.1;
        let mut text = match self.given.take().filter(|given| given.len() == len) {
            Some(given) => given,
            None if self.model.is_empty() => self.family.text(len, letters, rng),
            None if height == 1 && rng.random_bool(self.kinship) => self.piece(len, rng),
            None if height > 1 && self.family != Family::OneLetter => {
                scattered(len, letters, self.kinship, rng)
            }
            None => if rng.random() { self.family } else { Family::Random }.text(len, letters, rng),
        };
        if len > self.model.len() {
            self.model.clone_from(&text);
        }
        // Repair keeps the first of several, and adds one that is missing.
        for letter in Hints::of(&field.rules).reserved_letters {
            if rng.random_ratio(2.min(height as u32), height as u32) {
                text[rng.random_range(0..len)] = letter;
            }
        }
        text
    }

    /// Letters of the model, which wrap around if need be. Half the time one is changed.
    fn piece(&self, len: usize, rng: &mut Random) -> Vec<u8> {
        let mut place = |last: usize| {
            *[0, last, rng.random_range(0..=last), rng.random_range(0..=last)]
                .choose(rng)
                .expect("not empty")
        };
        let (start, changed) = (place(self.model.len().saturating_sub(len)), place(len - 1));
        let mut piece: Vec<u8> =
            (start..start + len).map(|at| self.model[at % self.model.len()]).collect();
        if let (true, Some(&letter)) = (rng.random(), self.letters.1.choose(rng)) {
            piece[changed] = letter;
        }
        piece
    }
}

/// A row of a grid: random, or with a `bias` of 1 mostly the first letter.
fn scattered(len: usize, letters: &[u8], bias: f64, rng: &mut Random) -> Vec<u8> {
    let letter = |_| {
        if rng.random_bool(0.7 * bias) {
            letters[0]
        } else {
            letters[rng.random_range(0..letters.len())]
        }
    };
    (0..len).map(letter).collect()
}

/// The first few letters, the extremes, a random few, or all.
fn some_letters(all: &[u8], rng: &mut Random) -> Vec<u8> {
    let few = rng.random_range(2..=4).min(all.len());
    let mut letters: Vec<u8> = match rng.random_range(0..4) {
        0 => all[..few].to_vec(),
        1 => all.iter().min().into_iter().chain(all.iter().max()).copied().collect(),
        2 => all.sample(rng, few).copied().collect(),
        _ => all.to_vec(),
    };
    letters.shuffle(rng);
    letters
}
