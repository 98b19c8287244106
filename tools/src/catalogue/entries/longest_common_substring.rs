//! Two texts. Any longest common substring is right.

use crate::catalogue::case::{row, Case};
use crate::catalogue::oracle::{brute, numbers, Automaton};
use crate::catalogue::{Problem, LIBRARY_CHECKER, SAME};
use crate::verdict::compare::tokens;
use crate::verdict::{require, Judged, Verdict};

pub const PROBLEM: Problem = Problem {
    name: "longest-common-substring",
    judge: "Library Checker",
    versions: &[("library-checker:longest_common_substring", SAME)],
    format: "
        s: text 1..{len} of a-z
        t: text 1..{len} of a-z",
    naive,
    verify,
    checker: Some(check),
    ..LIBRARY_CHECKER
};

fn naive(case: &Case) -> String {
    let (s, t) = (case.text(), &case.texts[1]);
    let starts = (0..s.len()).flat_map(|i| (0..t.len()).map(move |j| (i, j)));
    match starts.map(|(i, j)| (brute::common_prefix(&s[i..], &t[j..]), i, j)).max() {
        Some((len @ 1.., i, j)) => row([i, i + len, j, j + len]),
        _ => row([0; 4]),
    }
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let (s, t) = (case.text(), &case.texts[1][..]);
    check_claim(s, t, output, Automaton::new(s).longest_shared([t].into_iter()))
}

fn check(input: &[u8], output: &[u8], answer: &[u8]) -> Judged {
    let texts: Vec<&[u8]> = tokens(input).take(2).collect();
    match (&texts[..], numbers(answer, 4).as_deref()) {
        (&[s, t], Ok(&[a, b, _, _])) if a <= b => check_claim(s, t, output, b - a),
        _ => {
            Err(Verdict::Fail
                .because("expected two texts in the input, and `a b c d` in the answer"))
        }
    }
}

fn check_claim(s: &[u8], t: &[u8], output: &[u8], longest: usize) -> Judged {
    let ends = numbers(output, 4)?;
    let (in_s, in_t) = (ends[0]..ends[1], ends[2]..ends[3]);
    let equal = s.get(in_s.clone()).is_some_and(|piece| t.get(in_t.clone()) == Some(piece));
    require(equal, || format!("S[{in_s:?}] and T[{in_t:?}] are not equal substrings"))?;
    require(longest > 0 || !in_s.is_empty() || ends == [0; 4], || "expected `0 0 0 0`".into())?;
    crate::catalogue::require_longest(in_s.len(), longest)
}
