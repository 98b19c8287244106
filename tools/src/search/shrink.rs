//! Makes a failing case smaller and simpler, one greedy step at a time, while it stays valid and
//! keeps its verdict.

use crate::catalogue::case::{Case, Part};
use crate::catalogue::Problem;
use crate::run::Runner;
use crate::terminal::interrupt;
use crate::trial::examiner::{Examiner, Failure};
use crate::verdict::Verdict;
use std::collections::{BTreeSet, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_secs(10);
/// Up to this length, a list is worked on at every position. A longer one is probed at a few.
const SHORT: usize = 48;

/// The smallest failure found within the budget, or before Ctrl-C.
pub fn failure(
    runner: &mut Runner,
    examiner: &Examiner,
    problem: &Problem,
    case: Case,
    mut best: Failure,
) -> Failure {
    let (mut examiner, fault) = (*examiner, best.fault.clone());
    let timed_out = fault.verdict == Verdict::TimeLimit;
    if timed_out {
        // A case that is only just too slow would pass on the next run.
        examiner.limits.seconds *= 2.0;
    }
    let deadline = Instant::now() + BUDGET;
    shrink(problem, case, &mut |candidate| {
        if Instant::now() > deadline || interrupt::requested() {
            return None;
        }
        let found = examiner
            .examine(runner, (problem.render)(candidate).into_bytes(), Some(candidate))
            .ok()?;
        let same = found.filter(|found| found.fault.verdict == fault.verdict);
        Some(same.map(|found| best = found).is_some())
    });
    if timed_out {
        Failure { fault, ..best }
    } else {
        best
    }
}

/// `fails` says whether a valid candidate still fails, or `None` to stop.
pub fn shrink(problem: &Problem, case: Case, fails: &mut dyn FnMut(&Case) -> Option<bool>) -> Case {
    let mut shrinker =
        Shrinker { problem, best: case, fails, hasher: RandomState::new(), tried: HashSet::new() };
    while shrinker.pass() == Some(true) {}
    shrinker.best
}

/// Its steps return `None` once `fails` has.
struct Shrinker<'a> {
    problem: &'a Problem,
    best: Case,
    fails: &'a mut dyn FnMut(&Case) -> Option<bool>,
    hasher: RandomState,
    tried: HashSet<u64>,
}

impl Shrinker<'_> {
    /// Takes every kind of step once, and says whether any helped.
    fn pass(&mut self) -> Option<bool> {
        let before = self.best.clone();
        self.cut_chunks(|case| case.len(), 1, |case, chunk| drop(case.drain(chunk)))?;
        for i in probes(self.best.len()) {
            self.cut_chunks(
                |case| case[i].numbers.len(),
                0,
                |case, chunk| drop(case[i].numbers.drain(chunk)),
            )?;
            self.cut_chunks(
                |case| case[i].text.len(),
                1,
                |case, chunk| drop(case[i].text.drain(chunk)),
            )?;
            // Positions, and counts that are near the length, must fall with it.
            self.cut_chunks(
                |case| case[i].text.len(),
                1,
                |case, chunk| cut_and_shift(&mut case[i], chunk),
            )?;
        }
        // A pattern or a second text may have to shrink in step with the first.
        let shortest = |case: &Case| case.iter().map(|part| part.text.len()).min().unwrap_or(0);
        self.cut_chunks(shortest, 1, |case, chunk| {
            case.iter_mut().for_each(|part| drop(part.text.drain(chunk.clone())))
        })?;
        self.simplify_letters()?;
        self.lower_numbers()?;
        Some(self.best != before)
    }

    /// Keeps the edit if the case is still valid and still fails.
    fn attempt(&mut self, edit: impl FnOnce(&mut Case)) -> Option<bool> {
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        let worth_trying = (self.problem.repair)(&mut candidate)
            && candidate != self.best
            && self.tried.insert(self.hasher.hash_one(&candidate));
        let kept = worth_trying && (self.fails)(&candidate)?;
        if kept {
            self.best = candidate;
        }
        Some(kept)
    }

    /// Cuts chunks of falling size out of a list of `len` things, and leaves at least `keep`.
    fn cut_chunks(
        &mut self,
        len: impl Fn(&Case) -> usize,
        keep: usize,
        cut: impl Fn(&mut Case, Range<usize>),
    ) -> Option<()> {
        let mut size = len(&self.best).next_power_of_two();
        while size > 0 {
            let now = len(&self.best);
            let mut helped = false;
            if now >= size + keep {
                for start in probes(now - size + 1).into_iter().rev() {
                    helped = self.attempt(|case| cut(case, start..start + size))?;
                    if helped {
                        break;
                    }
                }
            }
            if !helped {
                size = if size > 8 { size / 2 } else { size - 1 };
            }
        }
        Some(())
    }

    fn simplify_letters(&mut self) -> Option<()> {
        let alphabet = self.problem.alphabet;
        let used = |case: &Case| -> Vec<u8> {
            case.iter()
                .flat_map(|part| part.text.clone())
                .collect::<BTreeSet<u8>>()
                .into_iter()
                .collect()
        };
        let rename = |case: &mut Case, new_name: &dyn Fn(u8) -> u8| {
            case.iter_mut()
                .flat_map(|part| &mut part.text)
                .for_each(|letter| *letter = new_name(*letter));
        };
        let simpler =
            |letter: u8| alphabet.iter().copied().take_while(move |&other| other != letter);

        // First all at once: to one letter, or to the simplest letters in the same order.
        self.attempt(|case| rename(case, &|_| alphabet[0]))?;
        let old = used(&self.best);
        let mut new = alphabet[..old.len()].to_vec();
        new.sort_unstable();
        self.attempt(|case| {
            rename(case, &|letter| new[old.partition_point(|&other| other < letter)])
        })?;

        if self.best.iter().map(|part| part.text.len()).sum::<usize>() > 4 * SHORT {
            return Some(());
        }
        for from in used(&self.best) {
            for to in simpler(from) {
                if self.attempt(|case| {
                    rename(case, &|letter| if letter == from { to } else { letter })
                })? {
                    break;
                }
            }
        }
        for i in 0..self.best.len() {
            for at in 0..self.best[i].text.len() {
                for to in simpler(self.best[i].text[at]).take(3) {
                    if self.attempt(|case| case[i].text[at] = to)? {
                        break;
                    }
                }
            }
        }
        Some(())
    }

    /// Lowers each number by falling steps: with all that equal it, and then alone.
    fn lower_numbers(&mut self) -> Option<()> {
        for i in probes(self.best.len()) {
            for at in probes(self.best[i].numbers.len()) {
                for together in [true, false] {
                    let mut step = self.best[i].numbers[at];
                    while step > 0 {
                        let from = self.best[i].numbers[at];
                        let lower = |case: &mut Case| {
                            let chosen = case[i].numbers.iter_mut().enumerate();
                            chosen
                                .filter(|(j, number)| *j == at || (together && **number == from))
                                .for_each(|(_, number)| *number = from.saturating_sub(step));
                        };
                        if !self.attempt(lower)? {
                            step /= 2;
                        }
                    }
                }
            }
        }
        Some(())
    }
}

/// The indices worth trying in a list of `len`: all of a short one, and five spread over a long one.
fn probes(len: usize) -> Vec<usize> {
    if len <= SHORT {
        (0..len).collect()
    } else {
        (0..=4).map(|i| i * (len - 1) / 4).collect()
    }
}

fn cut_and_shift(part: &mut Part, chunk: Range<usize>) {
    for number in part.numbers.iter_mut().filter(|number| **number >= chunk.end as u64) {
        *number -= chunk.len() as u64;
    }
    part.text.drain(chunk);
}
