//! One text on a single line, or on SPOJ several after their count.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, LIBRARY_CHECKER, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "distinct-substrings",
    judge: "Library Checker, SPOJ SUBST1, CSES 2105, AtCoder practice2 I",
    versions: &[
        ("library-checker:number_of_substrings", SAME),
        ("spoj:SUBST1", |problem| Problem {
            format: SEVERAL,
            len: 50_000,
            seconds: 2.0,
            ..problem
        }),
        ("spoj:DISUBSTR", |problem| Problem {
            format: SEVERAL,
            len: 1000,
            seconds: 2.0,
            ..problem
        }),
        ("cses:2105", |problem| Problem { len: 100_000, seconds: 1.0, megabytes: 512, ..problem }),
        ("atcoder:practice2_i", SAME),
    ],
    naive,
    verify,
    ..LIBRARY_CHECKER
};

const SEVERAL: &str = "
    t: 1..20
    repeat t as cases
      s: text 1..{len} of A-Z";

fn naive(case: &Case) -> String {
    lines(case.texts.iter().map(|text| brute::distinct_substrings(text).len()))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    same_tokens(
        output,
        lines(case.texts.iter().map(|text| Automaton::new(text).distinct())).as_bytes(),
    )
}
