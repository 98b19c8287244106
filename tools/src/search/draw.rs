//! Where the input of one case comes from: the list of all tiny ones, a walk, or the generator.

use super::plan::{CasePlan, Phase};
use super::tester::Tester;
use super::walk::Walk;
use crate::format::{CaseCount, Format, ParsedInput};
use crate::trial::examiner::Outcome;
use std::sync::{Mutex, MutexGuard, OnceLock};

/// So many tiny inputs can be run in a second or two, one by one or packed.
const MOST_TINY_INPUTS: usize = 700;
const MOST_TINY_CASES: usize = 6000;
const TINY_CASES_IN_AN_INPUT: usize = 100;
/// While walking, every so manyth input is still drawn afresh, to find other places to walk from.
const FRESH_WHILE_WALKING: usize = 8;

pub struct Drawer<'a> {
    tester: &'a Tester<'a>,
    /// With a fixed number of cases, each depends on nothing but its seed and its index.
    pub adapts: bool,
    tiny: OnceLock<Vec<ParsedInput>>,
    walk: Mutex<Walk>,
}

pub struct Drawn {
    pub format: Format,
    pub parsed: ParsedInput,
    pub input: Vec<u8>,
    is_fresh: bool,
}

impl<'a> Drawer<'a> {
    pub fn new(tester: &'a Tester<'a>, adapts: bool) -> Self {
        let adapts = adapts && tester.source.problem().is_none();
        let walk =
            Walk::from(&tester.source.model.strict(), if adapts { tester.samples } else { &[] });
        Drawer { tester, adapts, tiny: OnceLock::new(), walk: walk.into() }
    }

    fn walk(&self) -> MutexGuard<'_, Walk> {
        self.walk.lock().expect("no runner panics")
    }

    pub fn is_walking(&self) -> bool {
        self.adapts && self.walk().is_needed()
    }

    /// Whether anything is known to refuse inputs.
    pub fn is_checked(&self) -> bool {
        self.tester.examiner.validator.is_some() || self.walk().has_refusals()
    }

    pub fn draw(&self, phase: Phase, index: usize, plan: &mut CasePlan) -> Option<Drawn> {
        let (source, is_walking) = (self.tester.source, self.is_walking());
        // One refused case spoils an input, and a leading number is only compared for the first case.
        let has_one_case =
            is_walking || (self.adapts && self.tester.examiner.rules.checker.compares_the_lead());
        let format = source.model.format(&plan.relaxed);
        let (parsed, input) = match phase {
            Phase::Near => self.walk().near_a_sample(&format, &mut plan.rng)?,
            Phase::Every => self.tiny_ones(&format, index, has_one_case)?,
            Phase::Packed if is_walking => self.walk().pack(&format, &mut plan.rng)?,
            _ if is_walking
                && !plan.recipe.is_full
                && !index.is_multiple_of(FRESH_WHILE_WALKING) =>
            {
                self.walk().step(&format, &mut plan.rng)?
            }
            _ => {
                if has_one_case && plan.recipe.cases == CaseCount::Few {
                    plan.recipe.cases = CaseCount::About(1);
                }
                let (format, parsed, input) = source.generate(plan)?;
                return Some(Drawn { format, parsed, input, is_fresh: true });
            }
        };
        Some(Drawn { format, parsed, input, is_fresh: false })
    }

    fn tiny_ones(
        &self,
        format: &Format,
        index: usize,
        has_one_case: bool,
    ) -> Option<(ParsedInput, Vec<u8>)> {
        let together =
            if has_one_case { 1 } else { TINY_CASES_IN_AN_INPUT.min(format.most_cases()) };
        let all = self
            .tiny
            .get_or_init(|| format.tiny_inputs(MOST_TINY_CASES.min(together * MOST_TINY_INPUTS)));
        format.packed(all.chunks(together).nth(index)?)
    }

    pub fn note(&self, drawn: &Drawn, outcome: &Outcome, plan: &mut CasePlan) {
        if !self.adapts || plan.recipe.is_full {
            return;
        }
        let mut walk = self.walk();
        if drawn.is_fresh || !walk.has_refusals() {
            walk.note_fresh(matches!(outcome, Outcome::Refused(refusal) if !refusal.is_too_slow));
        }
        if matches!(outcome, Outcome::Passed(_)) {
            walk.note_accepted(&drawn.format, &drawn.parsed, drawn.input.len(), &mut plan.rng);
        }
    }
}
