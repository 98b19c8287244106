//! The best input so far, and the trying of edits on it.

use super::budget::Budget;
use crate::format::{Format, ParsedInput, Value};
use crate::run::{in_parallel, Runner};
use crate::search::source::InputSource;
use crate::search::state::Search;
use crate::terminal::show;
use crate::trial::examiner::Failure;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;
use std::ops::ControlFlow;
use std::sync::Mutex;

/// Up to this many things are worked on one by one.
pub const FEW: usize = 48;
/// An input of up to so many bytes is read at a glance.
pub const SMALL_BYTES: usize = 100;

/// The failure on a valid input, if there is one of the kind that is wanted.
pub type Test<'a> =
    dyn Fn(&mut Runner, &Format, &ParsedInput, Vec<u8>) -> Option<Failure> + Sync + 'a;

/// Of two inputs, the one with the lower weight is the simpler: first by its tokens and letters,
/// and then by how far they are from the simplest.
type Weight = (usize, u128);

pub struct Shrinker<'a> {
    search: &'a mut Search,
    source: &'a InputSource,
    test: &'a Test<'a>,
    pub format: Format,
    pub budget: Budget,
    /// The best so far.
    pub parsed: ParsedInput,
    pub failure: Failure,
    /// The hashes of the inputs that did not fail.
    passed: Mutex<FxHashSet<u64>>,
    has_shown_progress: bool,
}

/// What became of one edit.
enum Attempt {
    /// It gave no valid input that is simpler.
    Useless,
    Passed {
        bytes: usize,
    },
    Failed(ParsedInput, Failure),
}

impl<'a> Shrinker<'a> {
    pub fn new(
        search: &'a mut Search,
        source: &'a InputSource,
        test: &'a Test<'a>,
        (parsed, failure): (ParsedInput, Failure),
        budget: Budget,
    ) -> Self {
        let format = source.model.strict();
        Shrinker {
            search,
            source,
            test,
            format,
            budget,
            parsed,
            failure,
            passed: Mutex::default(),
            has_shown_progress: false,
        }
    }

    /// Repairs the input into another format, if that takes no more than `room` bytes and still fails.
    pub fn move_into(&mut self, format: Format, room: usize) -> bool {
        if format.least_weight() > room as f64 || self.budget.is_spent_for_good() {
            return false;
        }
        let Some((parsed, input)) = self
            .source
            .make_valid(&format, self.parsed.clone())
            .filter(|(_, input)| input.len() <= room)
        else {
            return false;
        };
        self.budget.charge(input.len());
        let Some(failure) = (self.test)(&mut self.search.runners[0], &format, &parsed, input)
        else {
            return false;
        };
        (self.parsed, self.failure) = (parsed, failure);
        true
    }

    pub(super) fn is_over(&self) -> bool {
        self.budget.is_spent()
    }

    pub(super) fn weight(&self) -> Weight {
        weight(&self.format, &self.parsed)
    }

    /// Keeps the first of the `edits` that gives a simpler input which still fails, and gives it.
    pub(super) fn first<'e, E: Sync>(
        &mut self,
        edits: &'e [E],
        apply: impl Fn(&Format, &mut ParsedInput, &E) + Sync,
    ) -> Option<&'e E> {
        self.first_below(self.weight(), edits, apply)
    }

    pub(super) fn first_below<'e, E: Sync>(
        &mut self,
        limit: Weight,
        edits: &'e [E],
        apply: impl Fn(&Format, &mut ParsedInput, &E) + Sync,
    ) -> Option<&'e E> {
        let edits = &edits[..edits.len().min(self.budget.runs_left())];
        if edits.is_empty() {
            return None;
        }
        let Shrinker { source, test, ref format, parsed: ref best, ref passed, ref budget, .. } =
            *self;
        let attempt = |runner: &mut Runner, edit: &E| {
            let mut parsed = best.clone();
            apply(format, &mut parsed, edit);
            let Some((parsed, input)) = source
                .make_valid(format, parsed)
                .filter(|(parsed, _)| weight(format, parsed) < limit)
            else {
                return Attempt::Useless;
            };
            let (hash, bytes, passed) = (FxBuildHasher.hash_one(&input), input.len(), || {
                passed.lock().expect("no runner panics")
            });
            if passed().contains(&hash) {
                return Attempt::Passed { bytes };
            }
            let Some(failure) = test(runner, format, &parsed, input) else {
                passed().insert(hash);
                return Attempt::Passed { bytes };
            };
            Attempt::Failed(parsed, failure)
        };
        let runners = edits.len().min(self.search.runners.len());
        let attempts = in_parallel(&mut self.search.runners[..runners], |runner, index| {
            if index >= edits.len() || budget.is_spent() {
                return ControlFlow::Break(None);
            }
            match attempt(runner, &edits[index]) {
                found @ Attempt::Failed(..) => ControlFlow::Break(Some(found)),
                other => ControlFlow::Continue(Some(other)),
            }
        });
        // Only the edits up to the first that fails count, as those are the same for any runners.
        for (index, attempt) in attempts {
            match attempt {
                Attempt::Useless => {}
                Attempt::Passed { bytes } => self.budget.charge(bytes),
                Attempt::Failed(parsed, failure) => {
                    self.budget.charge(failure.input.len());
                    self.budget.note_progress(failure.input.len());
                    (self.parsed, self.failure) = (parsed, failure);
                    self.show_progress();
                    return Some(&edits[index]);
                }
            }
        }
        None
    }

    /// If shrinking is slow, the user sees the input as soon as it can be read.
    fn show_progress(&mut self) {
        let input = &self.failure.input;
        self.search.bar.set_message(format!("shrinking: {}", show::count(input.len(), "byte")));
        if input.len() <= SMALL_BYTES
            && self.budget.is_slow()
            && !std::mem::replace(&mut self.has_shown_progress, true)
        {
            self.search.note(&format!(
                "it fails on this too, and shrinking goes on:\n{}",
                show::block(input)
            ));
        }
    }
}

fn weight(format: &Format, parsed: &ParsedInput) -> Weight {
    let (mut size, mut distance) = (0, 0);
    format.each_value(parsed, |id, value| {
        if let (Value::Text(text), Some(letters)) = (value, format.fields[id].letters()) {
            size += text.len();
            distance += text
                .iter()
                .map(|letter| letters.iter().position(|own| own == letter).unwrap_or(0) as u128)
                .sum::<u128>();
        } else {
            // A number is simpler than its negative.
            size += 1;
            distance +=
                2 * u128::from(value.number().unsigned_abs()) + u128::from(value.number() < 0);
        }
    });
    (size, distance)
}
