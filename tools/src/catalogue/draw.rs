//! The cases of the three phases. Each depends on the seed, its phase and its index, and on nothing else.

use crate::catalogue::case::Case;
use crate::catalogue::Problem;
use crate::format::texts::{random_stream, Family, Random};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::RngExt;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Every short text over two and three letters.
    Tiny,
    /// Random texts of the families, short enough for the naive solver.
    Small,
    /// The families at the problem's full size.
    Full,
}

impl Phase {
    pub const ALL: [Phase; 3] = [Phase::Tiny, Phase::Small, Phase::Full];

    pub fn name(self) -> &'static str {
        ["tiny", "small", "full"][self as usize]
    }
}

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

/// The random choices that a problem's generator makes around its main text.
pub struct Draw {
    pub rng: Random,
    pub phase: Phase,
    /// The letters that this case uses.
    pub alphabet: Vec<u8>,
    /// Whether the case is for our own solution, which accepts the forms of several judges.
    pub own: bool,
    /// 1, except where the benchmark asks for a multiple of the full size.
    pub scale: usize,
}

impl Draw {
    /// Case `index` of a phase.
    pub fn case(problem: &Problem, seed: u64, phase: Phase, index: usize, own: bool) -> Case {
        let mut rng = random_stream(seed, 4 * index as u64 + phase as u64);
        let first_pass = phase == Phase::Full && index < Family::ALL.len();
        let alphabet = match phase {
            Phase::Tiny => b"abc".to_vec(),
            _ if first_pass => problem.alphabet.to_vec(),
            _ => some_letters(problem.alphabet, &mut rng),
        };
        let mut draw = Draw { rng, phase, alphabet, own, scale: 1 };
        let max_len = problem.max_len(own);
        let len = match (phase, draw.rng.random_range(0..4)) {
            (Phase::Full, 0) if !first_pass => draw.near_power_of_two(max_len.ilog2()).min(max_len),
            (Phase::Full, _) => max_len,
            (_, 0) => draw.near_power_of_two(1 + index as u32 % 8),
            (_, 1) => draw.rng.random_range(1..=60),
            _ => draw.rng.random_range(1..=16),
        };
        let text = match phase {
            Phase::Tiny => TINY_TEXTS[index % TINY_TEXTS.len()].clone(),
            _ => Family::ALL[index % Family::ALL.len()].text(len, &draw.alphabet, &mut draw.rng),
        };
        (problem.generate)(text, &mut draw)
    }

    /// A case of one family at `scale` times the full size.
    #[cfg(feature = "bench")]
    pub fn scaled_case(problem: &Problem, family: Family, scale: usize) -> Case {
        // The text has a generator of its own, so that its length changes no other choice.
        let (rng, alphabet) = (random_stream(0, family as u64), problem.alphabet.to_vec());
        let text = family.text(problem.max_len(true) * scale, &alphabet, &mut rng.clone());
        let mut draw = Draw { rng, phase: Phase::Full, alphabet, own: true, scale };
        (problem.generate)(text, &mut draw)
    }

    /// A number in `range`, often at or near one of its ends.
    pub fn number(&mut self, range: RangeInclusive<u64>) -> u64 {
        let (low, high) = range.clone().into_inner();
        let near = self.rng.random_range(0..=(high - low).min(3));
        match self.rng.random_range(0..6) {
            0 => low,
            1 => high,
            2 => low + near,
            3 => high - near,
            _ => self.rng.random_range(range),
        }
    }

    /// How many queries or texts to make: the `limit` at full size, and a few otherwise.
    pub fn count(&mut self, limit: usize) -> usize {
        match self.phase {
            Phase::Full => limit,
            _ => self.rng.random_range(1..=limit.min(6)),
        }
    }

    /// A second text of at most `text`'s length, which may share much with it or little.
    pub fn relative(&mut self, text: &[u8]) -> Vec<u8> {
        let len = if self.phase == Phase::Full {
            text.len()
        } else {
            self.rng.random_range(1..=text.len())
        };
        if self.rng.random() {
            let family = Family::ALL[self.rng.random_range(0..Family::ALL.len())];
            return family.text(len, &self.alphabet, &mut self.rng);
        }
        self.piece(text, len)
    }

    /// `text`, at a random place among `others` of its relatives.
    pub fn among_relatives(&mut self, text: Vec<u8>, others: usize) -> Vec<Vec<u8>> {
        let mut texts: Vec<Vec<u8>> = (0..others).map(|_| self.relative(&text)).collect();
        texts.insert(self.rng.random_range(0..=others), text);
        texts
    }

    /// `len` letters of `text`, which wrap around if need be. Half the time one is changed.
    pub fn piece(&mut self, text: &[u8], len: usize) -> Vec<u8> {
        let start = self.number(0..=text.len().saturating_sub(len) as u64) as usize;
        let mut piece: Vec<u8> = (start..start + len).map(|i| text[i % text.len()]).collect();
        if let (true, Some(&letter)) = (self.rng.random(), self.alphabet.choose(&mut self.rng)) {
            piece[self.number(0..=len as u64 - 1) as usize] = letter;
        }
        piece
    }

    fn near_power_of_two(&mut self, exponent: u32) -> usize {
        (1 << exponent) + self.rng.random_range(0..=2) - 1
    }
}

/// The first few letters, the extremes, a random few, or all.
fn some_letters(all: &[u8], rng: &mut Random) -> Vec<u8> {
    let few = rng.random_range(2..=4);
    let mut letters: Vec<u8> = match rng.random_range(0..4) {
        0 => all[..few].to_vec(),
        1 => all.iter().min().into_iter().chain(all.iter().max()).copied().collect(),
        2 => all.sample(rng, few).copied().collect(),
        _ => all.to_vec(),
    };
    letters.shuffle(rng);
    letters
}
