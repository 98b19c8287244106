//! A text and its patterns. The other two pattern problems share this format.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, CSES, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "finding-patterns",
    judge: "CSES 2102",
    versions: &[("cses:2102", SAME)],
    format: "
        s: text 1..{len} of a-z
        k: 1..5e5
        repeat k
          p: text 1..5e5 of a-z
        sum len(p) <= 5e5",
    naive,
    verify,
    ..CSES
};

fn naive(case: &Case) -> String {
    lines(
        case.texts[1..]
            .iter()
            .map(|pattern| yes_or_no(!brute::positions(case.text(), pattern).is_empty())),
    )
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let automaton = Automaton::new(case.text());
    let answers =
        case.texts[1..].iter().map(|pattern| yes_or_no(automaton.find(pattern).is_some()));
    same_tokens(output, lines(answers).as_bytes())
}

fn yes_or_no(found: bool) -> &'static str {
    if found {
        "YES"
    } else {
        "NO"
    }
}
