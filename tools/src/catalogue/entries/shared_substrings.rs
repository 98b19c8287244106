//! Several texts, and how many of them must hold a substring. Any k above n + 1 acts as that.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "shared-substrings",
    judge: "Codeforces 204 E",
    versions: &[("codeforces:204E", SAME)],
    format: "
        n: 1..1e5  k: 1..min(n+1, 1e5)
        repeat n
          s: text 1..{len} of a-z
        sum len(s) <= {len}",
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    let all: Vec<Vec<&[u8]>> =
        case.texts.iter().map(|text| brute::distinct_substrings(text)).collect();
    let is_shared = |string: &&&[u8]| {
        all.iter().filter(|own| own.binary_search(string).is_ok()).count() >= case.number("k")
    };
    row(case.texts.iter().map(|text| brute::substrings(text).iter().filter(is_shared).count()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let (automaton, k) = (Automaton::new(&case.texts.join(&b'#')), case.number("k"));
    let states = &automaton.states;
    let step = |id: usize, letter: u8| {
        states[id].next(letter.into()).expect("the automaton has every text")
    };
    // For each state, the last text that was seen to hold it, and how many do.
    let mut holders: Vec<(usize, usize)> = vec![(usize::MAX, 0); states.len()];
    for (index, text) in case.texts.iter().enumerate() {
        text.iter().fold(0, |id, &letter| {
            let mut above = step(id, letter);
            while holders[above].0 != index {
                (holders[above], above) = ((index, holders[above].1 + 1), states[above].link);
            }
            step(id, letter)
        });
    }
    let count = |text: &Vec<u8>| {
        let (mut id, mut len, mut total) = (0, 0, 0);
        for &letter in text {
            (id, len) = (step(id, letter), len + 1);
            while id > 0 && holders[id].1 < k {
                id = states[id].link;
                len = states[id].len;
            }
            total += len;
        }
        total
    };
    same_tokens(output, row(case.texts.iter().map(count)).as_bytes())
}
