//! Which input each case of each phase is. That depends on the seed, the phase and the index, and
//! on nothing else.

use super::{Model, Source};
use crate::catalogue::draw::TINY_TEXTS;
use crate::format::generate::Recipe;
use crate::format::learn::Risk;
use crate::format::texts::{random_stream, Family, Random};
use crate::format::{Doc, Format};
use crate::trial::examiner::Examiner;
use rand::seq::IndexedRandom;
use rand::RngExt;

/// A doubt is tried alone for so many cases, before several are combined.
const ALONE: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The smallest inputs. With a learned format, they keep every property of the examples.
    Tiny,
    /// Short enough for a brute force. With a learned format, what is probably chance is loosened.
    Small,
    /// Only with a learned format: what may be chance is loosened too.
    Loose,
    /// Up to the full size.
    Full,
}

impl Phase {
    pub const ALL: [Phase; 4] = [Phase::Tiny, Phase::Small, Phase::Loose, Phase::Full];

    pub fn name(self) -> &'static str {
        ["tiny", "small", "loose", "full"][self as usize]
    }
}

/// How far to take one phase.
pub struct Quota {
    pub phase: Phase,
    /// Cases to run even when time is up, in a thorough search.
    pub least: usize,
    pub most: usize,
    /// When time is up, as a fraction of the problem's share.
    pub until: f64,
}

/// What one case is to be.
pub struct Order {
    recipe: Recipe,
    pub doubts: Vec<usize>,
    rng: Random,
}

/// Something about an order that may be why a reference is too slow for it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tag {
    Doubt(usize),
    /// The cap on sizes, in bits.
    Size(u32),
    WideValues,
}

impl Order {
    pub fn tags(&self) -> impl Iterator<Item = Tag> {
        let own = [
            Some(Tag::Size(self.recipe.cap.ilog2())),
            (!self.recipe.is_modest).then_some(Tag::WideValues),
        ];
        self.doubts.iter().copied().map(Tag::Doubt).chain(own.into_iter().flatten())
    }
}

impl Model {
    pub fn quotas(&self, case_limit: Option<usize>, examiner: &Examiner) -> Vec<Quota> {
        let is_built_in = matches!(self.source, Source::BuiltIn(_));
        let most_tiny = if is_built_in { TINY_TEXTS.len() } else { 5000 };
        let (full, tiny, rest) = case_limit.map_or((usize::MAX, most_tiny, usize::MAX), |cases| {
            let full = (cases / 20).clamp(1, 26).min(cases / 3);
            let tiny = (cases - full).div_ceil(2).min(most_tiny);
            (full, tiny, cases - full - tiny)
        });
        let quota = |phase: Phase, least: usize, most: usize, until: f64| Quota {
            phase,
            least,
            most,
            until,
        };
        match self.source {
            Source::Learned => vec![
                quota(Phase::Tiny, 0, tiny, 0.2),
                quota(Phase::Small, 0, rest.div_ceil(2), 0.5),
                quota(Phase::Loose, 0, rest / 2, 0.8),
                quota(Phase::Full, 0, full, 1.0),
            ],
            _ => vec![
                quota(Phase::Tiny, tiny, tiny, 0.25),
                quota(
                    Phase::Small,
                    500,
                    rest,
                    if examiner.is_ours() || !examiner.checks_outputs() { 0.5 } else { 0.75 },
                ),
                // Five reach one letter, random, Fibonacci, almost one letter and Thue-Morse.
                quota(Phase::Full, 5, full, 1.0),
            ],
        }
    }

    pub fn order(&self, examiner: &Examiner, seed: u64, phase: Phase, index: usize) -> Order {
        let mut rng = random_stream(seed, 4 * index as u64 + phase as u64);
        let recipe = match (self.source, phase) {
            (Source::BuiltIn(problem), Phase::Tiny) => problem.tiny(index),
            (Source::BuiltIn(problem), Phase::Full) => {
                problem.full(index, examiner.is_ours(), &mut rng)
            }
            (Source::BuiltIn(problem), _) => problem.small(index, &mut rng),
            (_, Phase::Full) => self.large_recipe(index, examiner.reference.is_some()),
            _ => {
                let caps: &[i64] = if phase == Phase::Tiny {
                    &[2, 3, 4, 4, 5, 6, 8, 10]
                } else {
                    &[3, 4, 5, 6, 8, 10, 15, 40]
                };
                let cap =
                    *caps[..caps.len().min(2 + index / 4)].choose(&mut rng).expect("not empty");
                Recipe {
                    is_modest: rng.random_bool(if phase == Phase::Loose { 0.25 } else { 0.5 }),
                    ..Recipe::up_to(cap)
                }
            }
        };
        let doubts = self.doubts(phase, index, &mut rng);
        Order { recipe, doubts: self.knowledge.with_weaker(&doubts), rng }
    }

    /// A reference may be slow, so with one the sizes rise by steps.
    fn large_recipe(&self, index: usize, has_reference: bool) -> Recipe {
        const FULL: i64 = 1 << 28;
        let caps: &[i64] =
            if has_reference { &[100, 300, 1000, 5000, FULL] } else { &[FULL, FULL, FULL, 1000] };
        let round = index / if has_reference { caps.len() } else { 1 };
        let family = Family::ALL[(round + 1) % Family::ALL.len()];
        let recipe = Recipe {
            cap: caps[index % caps.len()],
            ..Recipe::largest(family, round.is_multiple_of(3))
        };
        // No statement has said that so much is allowed.
        if matches!(self.source, Source::Learned) {
            Recipe { most_weight: 1e6, ..recipe }
        } else {
            recipe
        }
    }

    fn doubts(&self, phase: Phase, index: usize, rng: &mut Random) -> Vec<usize> {
        let [mild, risky, large] =
            [Risk::Mild, Risk::Risky, Risk::Large].map(|risk| self.knowledge.doubts_at(risk));
        let mut some = |doubts: &[usize], chance: f64| -> Vec<usize> {
            doubts.iter().copied().filter(|_| rng.random_bool(chance)).collect()
        };
        match phase {
            Phase::Tiny => Vec::new(),
            Phase::Small => {
                mild.get(index / (ALONE / 3)).map_or_else(|| some(&mild, 0.8), |&doubt| vec![doubt])
            }
            Phase::Loose => {
                // Most of the time goes to the likelier half, which comes first.
                let chance = (2.0 / risky.len() as f64).min(0.5);
                let (likelier, others) = risky.split_at(
                    risky
                        .iter()
                        .take_while(|&&doubt| self.knowledge.doubts[doubt].is_of_scale)
                        .count(),
                );
                let bold = match (index / ALONE).checked_sub(2 * likelier.len()) {
                    None if index / ALONE < likelier.len() => vec![likelier[index / ALONE]],
                    None => some(likelier, 0.7),
                    Some(turn) => others.get(turn).map_or_else(
                        || [some(likelier, 0.5), some(others, chance)].concat(),
                        |&doubt| vec![doubt],
                    ),
                };
                [some(&mild, 0.7), bold].concat()
            }
            Phase::Full => {
                let is_of_scale = |&doubt: &usize| self.knowledge.doubts[doubt].is_of_scale;
                let (scales, others): (Vec<usize>, Vec<usize>) =
                    large.into_iter().partition(is_of_scale);
                let values: Vec<usize> = risky.into_iter().filter(is_of_scale).collect();
                [mild, some(&scales, 0.8), some(&values, 0.3), some(&others, 0.2)].concat()
            }
        }
    }

    /// The order's format, with a document of it and its text, unless none can be found.
    pub fn fill(&self, order: &mut Order) -> Option<(Format, Doc, Vec<u8>)> {
        let format = self.knowledge.format(&order.doubts);
        let (doc, input) = match self.source {
            Source::BuiltIn(problem) => problem.draw(&format, &order.recipe, &mut order.rng)?,
            _ => format.generate(&order.recipe, &mut order.rng)?,
        };
        Some((format, doc, input))
    }
}
