//! A text.

use crate::catalogue::case::{ascii, lines, Case};
use crate::catalogue::{Problem, CSES, SAME};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "minimal-rotation",
    judge: "CSES 1110",
    versions: &[("cses:1110", SAME)],
    len: 1_000_000,
    naive,
    verify,
    ..CSES
};

fn naive(case: &Case) -> String {
    let text = case.text();
    lines(text.repeat(2).windows(text.len()).min().map(ascii))
}

/// The smallest rotation starts at the last Lyndon factor of the doubled text that starts in the
/// first copy. This is Duval's factorisation.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let (n, twice) = (case.text().len(), case.text().repeat(2));
    let (mut start, mut next) = (0, 0);
    while next < n {
        start = next;
        let (mut behind, mut ahead) = (start, start + 1);
        while ahead < 2 * n && twice[behind] <= twice[ahead] {
            behind = if twice[behind] < twice[ahead] { start } else { behind + 1 };
            ahead += 1;
        }
        while next <= behind {
            next += ahead - behind;
        }
    }
    same_tokens(output, &twice[start..start + n])
}
