//! Cases of a number and a text. The judge states no limit on their count.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "stammering-aliens",
    judge: "SPOJ STAMMER",
    versions: &[("spoj:STAMMER", SAME)],
    format: "
        repeat 1..10 until \"0\" as cases
          m: 1..{len}
          s: text m..{len} of a-z",
    len: 40_000,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    answers(case, |text, times| {
        let repeat = brute::longest_repeats(text, times).pop()?;
        Some((repeat.len(), brute::positions(text, repeat).pop()?))
    })
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let rightmost = |text: &[u8], times: usize| {
        let automaton = Automaton::new(text);
        automaton
            .longest_repeats(times)
            .iter()
            .map(|state| (state.len, state.last_end - state.len))
            .max()
    };
    same_tokens(output, answers(case, rightmost).as_bytes())
}

fn answers(case: &Case, solve: impl Fn(&[u8], usize) -> Option<(usize, usize)>) -> String {
    let found = case.texts.iter().zip(case.numbers("m")).map(|(text, times)| solve(text, times));
    lines(found.map(|found| found.map_or("none".into(), |(len, start)| format!("{len} {start}"))))
}
