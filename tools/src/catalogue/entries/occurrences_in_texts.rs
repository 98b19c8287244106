//! Several texts, and ranges of them. The total length could not be checked against the statement.

use crate::catalogue::case::{lines, Case};
use crate::catalogue::oracle::{brute, count_occurrences};
use crate::catalogue::{Problem, DEFAULT, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "occurrences-in-texts",
    judge: "Codeforces 547 E",
    versions: &[("codeforces:547E", SAME)],
    format: "
        n: 1..2e5  q: 1..5e5
        repeat n
          s: text 1..{len} of a-z
        sum len(s) <= {len}
        repeat q
          l: 1..n  r: l..n  k: 1..n",
    len: 200_000,
    seconds: 3.0,
    megabytes: 256,
    naive,
    verify,
    ..DEFAULT
};

fn naive(case: &Case) -> String {
    let count = |[l, r, k]: [usize; 3]| -> usize {
        case.texts[l - 1..r]
            .iter()
            .map(|text| brute::positions(text, &case.texts[k - 1]).len())
            .sum()
    };
    lines(case.rows(["l", "r", "k"]).into_iter().map(count))
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let mut starts = vec![0];
    case.texts.iter().for_each(|text| starts.push(starts[starts.len() - 1] + text.len() + 1));
    let question =
        |[l, r, k]: [usize; 3]| (starts[k - 1]..starts[k] - 1, starts[l - 1]..starts[r] - 1);
    let questions: Vec<_> = case.rows(["l", "r", "k"]).into_iter().map(question).collect();
    same_tokens(output, lines(count_occurrences(&case.texts.join(&b'#'), &questions)?).as_bytes())
}
