//! A text. Any longest repeat is right.

use crate::catalogue::case::{ascii, lines, Case};
use crate::catalogue::oracle::{brute, Automaton, State};
use crate::catalogue::{Problem, CSES, SAME};
use crate::verdict::compare::tokens;
use crate::verdict::{require, Judged, Verdict};

pub const PROBLEM: Problem = Problem {
    name: "repeating-substring",
    judge: "CSES 2106",
    versions: &[("cses:2106", SAME)],
    naive,
    verify,
    checker: Some(check),
    ..CSES
};

fn naive(case: &Case) -> String {
    lines([brute::longest_repeats(case.text(), 2).pop().map_or("-1".into(), ascii)])
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let text = case.text();
    let spell = |state: &State| state.spell(text);
    check(text, output, Automaton::new(text).longest_repeats(2).pop().map_or(b"-1", spell))
}

fn check(input: &[u8], output: &[u8], answer: &[u8]) -> Judged {
    let (Some(text), Some(best)) = (tokens(input).next(), tokens(answer).next()) else {
        return Err(Verdict::Fail.because("the input or the answer file is empty"));
    };
    let [claim] = tokens(output).take(2).collect::<Vec<&[u8]>>()[..] else {
        return Err(Verdict::WrongAnswer.because("expected exactly one token"));
    };
    if claim != b"-1" && claim != best {
        let repeats = Automaton::new(text).find(claim).is_some_and(|state| state.count >= 2);
        require(repeats, || {
            format!("`{}` does not occur twice", crate::terminal::show::clip(claim, 40))
        })?;
    }
    let len = |repeat: &[u8]| if repeat == b"-1" { 0 } else { repeat.len() };
    crate::catalogue::require_longest(len(claim), len(best))
}
