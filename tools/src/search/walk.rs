//! Inputs near those that are known to be valid, for a problem with a promise that no format can say.
//!
//! Where a validator or an `assert` in the reference refuses many inputs that are drawn afresh, the
//! search walks on from those that were accepted, one case at a time. It starts at the samples.

use crate::format::texts::Random;
use crate::format::{Format, ParsedInput};
use crate::learn::Sample;
use rand::seq::IndexedRandom;
use rand::RngExt;

/// Walking starts once so many fresh inputs have been refused, if those are at least this share of all.
const LEAST_REFUSED: usize = 12;
const SHARE_REFUSED: f64 = 0.3;
/// A walk does not go on from a longer input, which a brute force may not manage.
const MOST_BYTES: usize = 400;
const MOST_KEPT: usize = 2000;
const MOST_PACKED: usize = 100;
/// With nothing to check them, inputs stay within so many moves of a sample.
const MOST_UNCHECKED_MOVES: usize = 3;

type Drawn = Option<(ParsedInput, Vec<u8>)>;

pub struct Walk {
    /// Each has one case, if the format has cases.
    samples: Vec<ParsedInput>,
    accepted: Vec<ParsedInput>,
    /// The fresh inputs that were tried, and those of them that were refused.
    tried: usize,
    refused: usize,
}

fn cases_of(format: &Format, input: &ParsedInput) -> Vec<ParsedInput> {
    (0..format.cases_in(input).min(MOST_PACKED))
        .map(|case| format.only_cases(input, case..case + 1))
        .collect()
}

impl Walk {
    pub fn from(format: &Format, samples: &[Sample]) -> Walk {
        let short = samples.iter().filter(|sample| sample.input.len() <= MOST_BYTES * MOST_PACKED);
        let mut cases: Vec<ParsedInput> = short
            .flat_map(|sample| format.parse(&sample.input))
            .flat_map(|own| cases_of(format, &own))
            .collect();
        cases.retain(|case| format.render(case).len() <= MOST_BYTES);
        Walk { accepted: cases.clone(), samples: cases, tried: 0, refused: 0 }
    }

    pub fn has_refusals(&self) -> bool {
        self.refused > 0
    }

    pub fn is_needed(&self) -> bool {
        self.refused >= LEAST_REFUSED && self.refused as f64 >= SHARE_REFUSED * self.tried as f64
    }

    pub fn note_fresh(&mut self, is_refused: bool) {
        self.tried += 1;
        self.refused += usize::from(is_refused);
    }

    pub fn note_accepted(
        &mut self,
        format: &Format,
        input: &ParsedInput,
        len: usize,
        rng: &mut Random,
    ) {
        if len <= MOST_BYTES {
            self.accepted.extend(cases_of(format, input));
        }
        while self.accepted.len() > MOST_KEPT {
            self.accepted.swap_remove(rng.random_range(0..self.accepted.len()));
        }
    }

    pub fn near_a_sample(&self, format: &Format, rng: &mut Random) -> Drawn {
        let first = format.step(self.samples.choose(rng)?, rng)?;
        (1..rng.random_range(1..=MOST_UNCHECKED_MOVES))
            .try_fold(first, |(from, _), _| format.step(&from, rng))
    }

    pub fn step(&self, format: &Format, rng: &mut Random) -> Drawn {
        format.step(self.accepted.choose(rng)?, rng)
    }

    /// Accepted cases together, in which one may spoil the next.
    pub fn pack(&self, format: &Format, rng: &mut Random) -> Drawn {
        let count = MOST_PACKED.min(format.most_cases());
        format.packed(&self.accepted.sample(rng, count).cloned().collect::<Vec<ParsedInput>>())
    }
}
