//! Makes a failing input smaller and simpler, while it stays valid and keeps its verdict.
//!
//! Each pass proposes a few edits of one kind. They are tried side by side, on all runners, and
//! the first that still fails is kept. A candidate is mended and parsed before any program sees it.

mod cuts;
mod letters;
mod numbers;

use super::{Model, Search};
use crate::format::{Doc, Format, Value};
use crate::run::{in_parallel, Runner};
use crate::terminal::{interrupt, show};
use crate::trial::examiner::Failure;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Up to this many things are worked on one by one.
const FEW: usize = 48;
/// The last digits of a value, and the last letters, are worth only so much waiting.
const POLISH: Duration = Duration::from_millis(1500);

/// The failure on a valid input, if there is one of the kind that is wanted.
pub type Test<'a> = dyn Fn(&mut Runner, &Format, &Doc, Vec<u8>) -> Option<Failure> + Sync + 'a;

/// Of two inputs, the one with the lower weight is the simpler: first by its tokens and letters,
/// and then by how far they are from the simplest.
type Weight = (usize, u128);

pub struct Shrinker<'a> {
    search: &'a mut Search,
    model: &'a Model,
    test: &'a Test<'a>,
    pub format: Format,
    pub deadline: Instant,
    /// The best so far.
    doc: Doc,
    pub failure: Failure,
    /// The hashes of the inputs that did not fail.
    passed: Mutex<FxHashSet<u64>>,
    /// The time that polishing has taken.
    polished: Duration,
}

impl<'a> Shrinker<'a> {
    pub fn new(
        search: &'a mut Search,
        model: &'a Model,
        test: &'a Test<'a>,
        doc: Doc,
        failure: Failure,
    ) -> Self {
        let (format, deadline) =
            (model.knowledge.format(&[]), Instant::now() + Duration::from_secs(60));
        Shrinker {
            search,
            model,
            test,
            format,
            deadline,
            doc,
            failure,
            passed: Mutex::default(),
            polished: Duration::ZERO,
        }
    }

    pub fn shrink(&mut self) {
        for round in 0.. {
            let (before, bytes) = (self.weight(), self.failure.input.len());
            self.cut_coarsely();
            self.flatten_numbers();
            self.flatten_letters();
            self.cut_finely();
            if self.weight().0 < before.0 && self.weight().0 > FEW {
                continue;
            }
            self.lower_each_number();
            self.polish();
            // Values that keep a sum can fall by ones for ever.
            if self.weight() == before || (round >= 2 && self.failure.input.len() >= bytes) {
                return;
            }
        }
    }

    /// The passes that take many runs for little gain.
    fn polish(&mut self) {
        let (started, deadline) = (Instant::now(), self.deadline);
        self.deadline = deadline.min(started + POLISH.saturating_sub(self.polished));
        self.simplify_each_letter();
        self.cut_anywhere();
        self.bisect_numbers();
        (self.deadline, self.polished) = (deadline, self.polished + started.elapsed());
    }

    /// Mends the input into another format, if that takes no more than `room` bytes and still fails.
    pub fn move_into(&mut self, format: Format, room: usize) -> bool {
        let fits = format.least_weight() <= room as f64 && !self.is_over();
        let settled = fits.then(|| self.model.settle(&format, self.doc.clone())).flatten();
        let Some((doc, input)) = settled.filter(|(_, input)| input.len() <= room) else {
            return false;
        };
        let failure = (self.test)(&mut self.search.runners[0], &format, &doc, input);
        failure.map(|failure| (self.doc, self.failure) = (doc, failure)).is_some()
    }

    fn is_over(&self) -> bool {
        Instant::now() > self.deadline || interrupt::requested()
    }

    fn weight(&self) -> Weight {
        weight(&self.format, &self.doc)
    }

    /// Keeps the first of the `edits` that gives a simpler input which still fails, and gives it.
    fn first<'e, E: Sync>(
        &mut self,
        edits: &'e [E],
        apply: impl Fn(&Format, &mut Doc, &E) + Sync,
    ) -> Option<&'e E> {
        self.first_below(self.weight(), edits, apply)
    }

    fn first_below<'e, E: Sync>(
        &mut self,
        limit: Weight,
        edits: &'e [E],
        apply: impl Fn(&Format, &mut Doc, &E) + Sync,
    ) -> Option<&'e E> {
        if edits.is_empty() || self.is_over() {
            return None;
        }
        let found = Mutex::new(Vec::new());
        let Shrinker { model, test, deadline, ref format, doc: ref best, ref passed, .. } = *self;
        let attempt = |runner: &mut Runner, edit: &E| {
            let mut doc = best.clone();
            apply(format, &mut doc, edit);
            let (doc, input) =
                model.settle(format, doc).filter(|(doc, _)| weight(format, doc) < limit)?;
            let (hash, passed) =
                (FxBuildHasher.hash_one(&input), || passed.lock().expect("no runner panics"));
            if passed().contains(&hash) {
                return None;
            }
            let failure = test(runner, format, &doc, input);
            passed().extend(failure.is_none().then_some(hash));
            Some((doc, failure?))
        };
        let runners = edits.len().min(self.search.runners.len());
        in_parallel(&mut self.search.runners[..runners], |runner, index| {
            let edit =
                edits.get(index).filter(|_| Instant::now() <= deadline && !interrupt::requested());
            match edit.map(|edit| attempt(runner, edit)) {
                Some(None) => return ControlFlow::Continue(()),
                Some(Some(better)) => found.lock().expect("no runner panics").push((index, better)),
                None => {}
            }
            ControlFlow::Break(())
        });
        let (index, better) = found
            .into_inner()
            .expect("no runner panics")
            .into_iter()
            .min_by_key(|found| found.0)?;
        (self.doc, self.failure) = better;
        self.search
            .bar
            .set_message(format!("shrinking: {}", show::count(self.failure.input.len(), "byte")));
        Some(&edits[index])
    }
}

fn weight(format: &Format, doc: &Doc) -> Weight {
    let (mut size, mut distance) = (0, 0);
    format.each_leaf(doc, |id, value| match (value, format.fields[id].letters()) {
        (Value::Text(text), Some(letters)) => {
            size += text.len();
            distance += text
                .iter()
                .map(|letter| letters.iter().position(|own| own == letter).unwrap_or(0) as u128)
                .sum::<u128>();
        }
        // A number is simpler than its negative.
        _ => {
            (size, distance) = (
                size + 1,
                distance
                    + 2 * u128::from(value.number().unsigned_abs())
                    + u128::from(value.number() < 0),
            )
        }
    });
    (size, distance)
}
