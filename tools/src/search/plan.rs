//! Which input each case of each phase is. That depends on the seed, the phase and the index, and
//! on nothing else, so `--seed 7 --replay small:12` is always the same input.

use super::finding::Doubt;
use super::source::InputSource;
use crate::catalogue::draw::TINY_TEXTS;
use crate::format::texts::{random_stream, Family, Random};
use crate::format::{CaseCount, Recipe, Shape};
use crate::format::{Format, ParsedInput};
use crate::learn::Risk;
use rand::seq::IndexedRandom;
use rand::RngExt;

/// The caps on sizes, which come into use one after another.
const TINY_CAPS: [i64; 8] = [2, 3, 4, 4, 5, 6, 8, 10];
const SMALL_CAPS: [i64; 8] = [3, 4, 5, 6, 8, 10, 15, 40];
const MEDIUM_CAPS: [i64; 5] = [30, 100, 300, 1000, 5000];
/// The cases in one packed input. The first are few, in case the reference is slow.
const PACKED_CASES: [i64; 3] = [30, 200, 1000];
/// A relaxation is tried alone for so many cases, before several are combined.
const ALONE: usize = 12;
/// One round of the full phase: each shape, and the most cases at the smallest size.
pub const FULL_ROUND: usize = Shape::ALL.len() + 1;
const PLACE_OF_MOST_CASES: usize = 3;
/// No statement has said that a heavier input is allowed.
const MOST_GUESSED_WEIGHT: f64 = 1e6;
/// The inputs for the build with checks come in rounds of so many, two of which are of full size.
const CHECKED_ROUND: usize = 6;
/// A seed's random streams are dealt to so many phases in turn. Changing it would change every replay.
const STREAMS: u64 = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// The smallest inputs. They keep every guess.
    Tiny,
    /// Short enough for a brute force. Guesses that are probably chance are relaxed.
    Small,
    /// Guesses that may be chance are relaxed too.
    Loose,
    /// At full size, in each of the setters' shapes.
    Full,
    /// Hundreds of small cases in one input.
    Packed,
    /// Sizes that rise as far as the reference keeps up.
    Medium,
    /// Tiny and full-size inputs, for the build with checks.
    Checks,
    /// A few small steps from a sample, where a promise was not understood.
    Near,
    /// All the tiny inputs, the shortest first.
    Every,
}

impl Phase {
    pub const ALL: [Phase; 9] = [
        Phase::Tiny,
        Phase::Small,
        Phase::Loose,
        Phase::Full,
        Phase::Packed,
        Phase::Medium,
        Phase::Checks,
        Phase::Near,
        Phase::Every,
    ];

    pub fn name(self) -> &'static str {
        ["tiny", "small", "loose", "full", "packed", "medium", "checks", "near", "every"]
            [self as usize]
    }
}

/// How far to take a phase. One that comes again goes on where it stopped.
#[derive(Clone, Copy)]
pub struct Quota {
    pub phase: Phase,
    /// The cases to run even when time is up, and the most to run.
    pub least: usize,
    pub most: usize,
    /// When time is up, as a fraction of the problem's share.
    pub until: f64,
}

/// What a search has to work with.
#[derive(Clone, Copy)]
pub struct Means {
    pub is_ours: bool,
    pub compares_outputs: bool,
    pub has_checks: bool,
}

/// What one case is to be.
pub struct CasePlan {
    pub recipe: Recipe,
    pub relaxed: Vec<usize>,
    pub rng: Random,
}

/// Something about a case that may be why a reference is too slow for it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tag {
    Relaxation(usize),
    /// The cap on sizes, and the number of cases, in bits.
    Size(u32),
    Cases(u32),
    WideValues,
}

impl CasePlan {
    pub fn tags(&self) -> Vec<Tag> {
        let mut tags: Vec<Tag> = self.relaxed.iter().copied().map(Tag::Relaxation).collect();
        tags.push(Tag::Size(self.recipe.cap.ilog2()));
        if let CaseCount::About(cases) = self.recipe.cases {
            tags.push(Tag::Cases(cases.ilog2()));
        }
        if !self.recipe.is_modest {
            tags.push(Tag::WideValues);
        }
        tags
    }

    /// For a case of full size.
    pub fn shape_name(&self) -> Option<&'static str> {
        match (self.recipe.cases, self.recipe.shape) {
            (CaseCount::About(i64::MAX), _) => Some("the most cases, at the smallest size"),
            (_, Some(shape)) if self.recipe.is_full => Some(shape.name()),
            _ => None,
        }
    }
}

fn quota(phase: Phase, least: usize, most: usize, until: f64) -> Quota {
    Quota { phase, least, most, until }
}

impl InputSource {
    pub fn quotas(&self, case_limit: Option<usize>, means: Means) -> Vec<Quota> {
        if self.problem().is_some() {
            return built_in_quotas(case_limit, means);
        }
        let is_loose =
            self.model.relaxations.iter().any(|relaxation| relaxation.risk == Risk::Risky);
        if let Some(cases) = case_limit {
            let large = (cases / 6).clamp(1, 2 * FULL_ROUND).min(cases / 3);
            let (medium, tiny) =
                (if means.compares_outputs { large / 3 } else { 0 }, (cases - large).div_ceil(2));
            let loose = if is_loose { (cases - large - tiny) / 2 } else { 0 };
            return vec![
                quota(Phase::Tiny, 0, tiny, 0.2),
                quota(Phase::Small, 0, cases - large - tiny - loose, 0.5),
                quota(Phase::Loose, 0, loose, 0.7),
                quota(Phase::Medium, 0, medium, 0.8),
                quota(Phase::Full, 0, large - medium, 1.0),
            ];
        }
        let most_if = |is_wanted: bool, most: usize| if is_wanted { most } else { 0 };
        let is_packed = self.model.strict().cases().is_some();
        let has_promise = self.doubts.iter().any(|doubt| matches!(doubt, Doubt::Promise(_)));
        // With nothing to compare, small inputs find little, and so get less of the time.
        let (early, full, checks) =
            if means.compares_outputs { (1.0, 0.72, 0.82) } else { (0.3, 0.8, 1.0) };
        vec![
            quota(Phase::Near, 0, most_if(has_promise, 1500), 0.12 * early),
            quota(Phase::Tiny, 1, 400, 0.18 * early),
            quota(Phase::Small, 1, 400, 0.24 * early),
            quota(Phase::Packed, 1, most_if(is_packed, 20), 0.3 * early),
            quota(Phase::Every, 0, most_if(means.compares_outputs, usize::MAX), 0.38),
            // The first large inputs find most time-outs and overflows, so they do not wait.
            quota(Phase::Full, PLACE_OF_MOST_CASES + 1, PLACE_OF_MOST_CASES + 1, 0.42),
            quota(Phase::Loose, 1, most_if(is_loose, 600), 0.5 * early),
            quota(Phase::Medium, 1, most_if(means.compares_outputs, 60), 0.56),
            quota(Phase::Checks, CHECKED_ROUND, most_if(means.has_checks, CHECKED_ROUND), 0.6),
            quota(Phase::Full, 0, 12 * FULL_ROUND, full),
            quota(Phase::Checks, 0, most_if(means.has_checks, 20 * CHECKED_ROUND), checks),
            // The rest of the time goes where each second finds most.
            quota(Phase::Packed, 0, most_if(is_packed, usize::MAX), 1.0),
            quota(Phase::Loose, 0, most_if(is_loose, usize::MAX), 0.9),
            quota(Phase::Small, 0, usize::MAX, 1.0),
            quota(Phase::Tiny, 0, usize::MAX, 1.0),
        ]
    }

    pub fn plan(&self, is_ours: bool, seed: u64, phase: Phase, index: usize) -> CasePlan {
        if phase == Phase::Checks {
            let (round, place) = (index / CHECKED_ROUND, index % CHECKED_ROUND);
            let has_cases = self.model.strict().cases().is_some();
            return match place {
                // One shape is too few: the greatest values may all be alike, or in order.
                1 | 3 => self.plan(is_ours, seed, Phase::Full, 2 * round + place / 2),
                2 if has_cases => self.plan(is_ours, seed, Phase::Packed, round % 2),
                _ => self.plan(is_ours, seed, Phase::Small, index),
            };
        }
        let mut rng = random_stream(seed, STREAMS * index as u64 + phase as u64);
        let recipe = match (self.problem(), phase) {
            (Some(problem), Phase::Tiny) => problem.tiny(index),
            (Some(problem), Phase::Full) => problem.full(index, is_ours, &mut rng),
            (Some(problem), _) => problem.small(index, &mut rng),
            (None, Phase::Full) => self.full_recipe(index, &mut rng),
            (None, Phase::Medium) => medium_recipe(index, &mut rng),
            (None, _) => small_recipe(phase, index, &mut rng),
        };
        let relaxed = self.model.with_weaker(&self.relaxed_in(phase, index, &mut rng));
        CasePlan { recipe, relaxed, rng }
    }

    fn full_recipe(&self, index: usize, rng: &mut Random) -> Recipe {
        let (round, place) = (index / FULL_ROUND, index % FULL_ROUND);
        let mut recipe = Recipe::largest(
            Family::ALL[(index + round) % Family::ALL.len()],
            round == 0 || rng.random(),
        );
        recipe.shape = Some(Shape::ALL[place - usize::from(place >= PLACE_OF_MOST_CASES)]);
        if !self.has_stated_limits() {
            recipe.most_weight = MOST_GUESSED_WEIGHT;
        }
        // A limit on the sum over all cases may be in what was not understood.
        let format = self.model.strict();
        let has_sums = format.fields.iter().any(|field| !field.sums.is_empty());
        if place == PLACE_OF_MOST_CASES && format.cases().is_some() {
            (recipe.cases, recipe.cap, recipe.shape) = (CaseCount::About(i64::MAX), 2, None);
        } else if has_sums && round % 3 == 2 {
            recipe.cases = CaseCount::About(*[2, 10, 100].choose(rng).expect("not empty"));
        } else if self.doubts.is_empty() {
            recipe.cases = CaseCount::Filling;
        }
        recipe
    }

    fn relaxed_in(&self, phase: Phase, index: usize, rng: &mut Random) -> Vec<usize> {
        let model = &self.model;
        let at = |risk: Risk, is_of_scale: bool| {
            model.relaxations_where(|own| {
                model.relaxations[own].risk == risk && model.is_of_scale(own) == is_of_scale
            })
        };
        let mild = [at(Risk::Mild, true), at(Risk::Mild, false)].concat();
        let (scales, others) = (at(Risk::Risky, true), at(Risk::Risky, false));
        let mut some = |relaxations: &[usize], chance: f64| -> Vec<usize> {
            let mut chosen = relaxations.to_vec();
            chosen.retain(|_| rng.random_bool(chance));
            chosen
        };
        match phase {
            Phase::Tiny | Phase::Checks | Phase::Near | Phase::Every => Vec::new(),
            Phase::Small => {
                mild.get(index / (ALONE / 3)).map_or_else(|| some(&mild, 0.8), |&alone| vec![alone])
            }
            Phase::Packed => {
                let of_cases = model.relaxations_where(|own| {
                    model.before(own).owner() == crate::format::Owner::Field(0)
                });
                [some(&mild, 0.8), of_cases].concat()
            }
            Phase::Loose => {
                // A statement mostly allows more than its samples show, so scales come first.
                let turn = index / ALONE;
                let bold = match turn.checked_sub(2 * scales.len()) {
                    None if turn < scales.len() => vec![scales[turn]],
                    None => some(&scales, 0.7),
                    Some(turn) if turn < others.len() => vec![others[turn]],
                    Some(_) => [some(&scales, 0.5), some(&others, 0.5)].concat(),
                };
                [some(&mild, 0.7), bold].concat()
            }
            Phase::Full if index < 2 => [mild, at(Risk::Large, true)].concat(),
            Phase::Medium | Phase::Full => {
                [mild, some(&at(Risk::Large, true), 0.8), some(&scales, 0.3)].concat()
            }
        }
    }

    /// The plan's format, with an input of it and its text, unless none can be found.
    pub fn generate(&self, plan: &mut CasePlan) -> Option<(Format, ParsedInput, Vec<u8>)> {
        let format = self.model.format(&plan.relaxed);
        let (parsed, input) = match self.problem() {
            Some(problem) => problem.draw(&format, &plan.recipe, &mut plan.rng)?,
            None => format.generate(&plan.recipe, &mut plan.rng)?,
        };
        Some((format, parsed, input))
    }
}

fn built_in_quotas(case_limit: Option<usize>, means: Means) -> Vec<Quota> {
    let (full, tiny, small) =
        case_limit.map_or((usize::MAX, TINY_TEXTS.len(), usize::MAX), |cases| {
            let full = (cases / 20).clamp(1, 26).min(cases / 3);
            let tiny = (cases - full).div_ceil(2).min(TINY_TEXTS.len());
            (full, tiny, cases - full - tiny)
        });
    vec![
        quota(Phase::Tiny, tiny, tiny, 0.25),
        quota(Phase::Small, 500, small, if means.is_ours { 0.5 } else { 0.75 }),
        // Five reach one letter, random, Fibonacci, almost one letter and Thue-Morse.
        quota(Phase::Full, 5, full, 1.0),
    ]
}

fn small_recipe(phase: Phase, index: usize, rng: &mut Random) -> Recipe {
    let caps = if matches!(phase, Phase::Tiny | Phase::Packed) { TINY_CAPS } else { SMALL_CAPS };
    let in_use = if phase == Phase::Packed { caps.len() } else { caps.len().min(2 + index / 4) };
    let mut recipe = Recipe::up_to(*caps[..in_use].choose(rng).expect("not empty"));
    recipe.is_modest = rng.random_bool(if phase == Phase::Loose { 0.25 } else { 0.5 });
    if phase == Phase::Packed {
        recipe.cases = CaseCount::About(PACKED_CASES[index.min(PACKED_CASES.len() - 1)]);
    }
    recipe
}

fn medium_recipe(index: usize, rng: &mut Random) -> Recipe {
    let round = index / MEDIUM_CAPS.len();
    let mut recipe = Recipe::largest(Family::any(rng), rng.random());
    recipe.cap = MEDIUM_CAPS[index % MEDIUM_CAPS.len()];
    if round.is_multiple_of(2) {
        recipe.shape = Some(Shape::ALL[round / 2 % Shape::ALL.len()]);
    }
    recipe
}
