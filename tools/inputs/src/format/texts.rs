//! Families of texts that break or slow down suffix sorters.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

/// The one generator behind every random choice: a seed means the same on every platform.
pub type Random = Xoshiro256PlusPlus;

/// The letters `a` to `z`.
pub const LOWERCASE: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
/// Letters of both cases and digits, the simplest first.
pub const ALPHANUMERIC: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/// An independent generator for each `stream` of a `seed`.
pub fn random_stream(seed: u64, stream: u64) -> Random {
    Random::seed_from_u64(Random::seed_from_u64(seed).random::<u64>() ^ stream)
}

/// A shape of text. The letters come from whichever alphabet is passed to [`Family::text`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    OneLetter,
    Random,
    Fibonacci,
    AlmostOneLetter,
    ThueMorse,
    Twice,
    Periodic,
    NoisyPeriodic,
    Palindrome,
    RandomThenRun,
    LongPeriod,
    Ruler,
    Runs,
    GrowingRuns,
    Alternating,
    PaperFolding,
}

impl Family {
    /// Every family, those that break the most programs first.
    pub const ALL: [Family; 16] = [
        Family::OneLetter,
        Family::Random,
        Family::Fibonacci,
        Family::AlmostOneLetter,
        Family::ThueMorse,
        Family::Twice,
        Family::Periodic,
        Family::NoisyPeriodic,
        Family::Palindrome,
        Family::RandomThenRun,
        Family::LongPeriod,
        Family::Ruler,
        Family::Runs,
        Family::GrowingRuns,
        Family::Alternating,
        Family::PaperFolding,
    ];

    pub fn any(rng: &mut Random) -> Family {
        Family::ALL[rng.random_range(0..Family::ALL.len())]
    }

    pub fn name(self) -> &'static str {
        match self {
            Family::OneLetter => "one letter",
            Family::Random => "random",
            Family::Fibonacci => "Fibonacci",
            Family::AlmostOneLetter => "almost one letter",
            Family::ThueMorse => "Thue-Morse",
            Family::Twice => "written twice",
            Family::Periodic => "periodic",
            Family::NoisyPeriodic => "periodic with noise",
            Family::Palindrome => "palindrome",
            Family::RandomThenRun => "random, then a run",
            Family::LongPeriod => "long period, few errors",
            Family::Ruler => "ruler (abacaba)",
            Family::Runs => "long runs",
            Family::GrowingRuns => "growing runs",
            Family::Alternating => "xyxy…xz",
            Family::PaperFolding => "paper-folding",
        }
    }

    /// A text of exactly `len` letters from `alphabet`.
    pub fn text(self, len: usize, alphabet: &[u8], rng: &mut Random) -> Vec<u8> {
        let letter = |index: u32| alphabet[index as usize % alphabet.len()];
        let mut text: Vec<u8> = match self {
            Family::OneLetter | Family::AlmostOneLetter => vec![letter(0); len],
            Family::Random => random_text(len, alphabet, rng),
            Family::Fibonacci => fibonacci_word(len, letter(0), letter(1)),
            Family::ThueMorse => (0..len).map(|i| letter(i.count_ones() % 2)).collect(),
            Family::Ruler => (1..=len).map(|i| letter(i.trailing_zeros())).collect(),
            Family::PaperFolding => {
                (1..=len).map(|i| letter((i >> i.trailing_zeros() >> 1) as u32 % 2)).collect()
            }
            Family::Alternating => {
                (1..=len).map(|i| letter(if i == len { 2 } else { (i as u32 + 1) % 2 })).collect()
            }
            Family::GrowingRuns => {
                let run = |run: usize| std::iter::repeat_n(letter(0), run).chain([letter(1)]);
                (1..).flat_map(run).take(len).collect()
            }
            Family::Twice => periodic(len, len.div_ceil(2), alphabet, rng),
            Family::Periodic | Family::NoisyPeriodic => {
                let period = rng.random_range(2..=len.isqrt().clamp(2, 40));
                periodic(len, period, alphabet, rng)
            }
            Family::LongPeriod => periodic(len, len / rng.random_range(3..=30), alphabet, rng),
            Family::Palindrome => {
                let half = random_text(len.div_ceil(2), alphabet, rng);
                (0..len).map(|i| half[i.min(len - 1 - i)]).collect()
            }
            Family::RandomThenRun => {
                let mut text = random_text(len / 2, alphabet, rng);
                text.resize(len, letter(0));
                text
            }
            Family::Runs => {
                let mut text = Vec::new();
                while text.len() < len {
                    let run = rng.random_range(1..=len.isqrt());
                    text.resize(len.min(text.len() + run), letter(rng.random()));
                }
                text
            }
        };
        let errors: usize = match self {
            Family::AlmostOneLetter | Family::LongPeriod => rng.random_range(1..=5),
            Family::NoisyPeriodic => 1 + len / 1000,
            _ => 0,
        };
        for _ in 0..errors.min(len) {
            text[rng.random_range(0..len)] = letter(rng.random());
        }
        text
    }
}

fn random_text(len: usize, alphabet: &[u8], rng: &mut Random) -> Vec<u8> {
    (0..len).filter_map(|_| alphabet.choose(rng).copied()).collect()
}

fn periodic(len: usize, period: usize, alphabet: &[u8], rng: &mut Random) -> Vec<u8> {
    random_text(period.max(1), alphabet, rng).into_iter().cycle().take(len).collect()
}

fn fibonacci_word(len: usize, a: u8, b: u8) -> Vec<u8> {
    let (mut word, mut previous) = (vec![a, b], 1);
    while word.len() < len {
        let current = word.len();
        word.extend_from_within(..previous);
        previous = current;
    }
    word.truncate(len);
    word
}
