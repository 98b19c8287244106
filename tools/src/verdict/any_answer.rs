//! What can be compared where any right answer will do, and there is no checker: whether an answer
//! exists, and the optimum that it begins with.

use crate::terminal::show;
use crate::verdict::compare::{parse, tokens, Comparison};
use crate::verdict::{Fault, Judged, Verdict};

#[derive(Clone, Copy, Debug)]
pub struct AnyAnswer {
    pub comparison: Comparison,
    /// Whether `-1` says that there is no answer.
    pub has_minus_one: bool,
    /// Whether all right answers begin with the same number.
    pub has_unique_lead: bool,
}

/// The number that an output begins with, perhaps after a "yes".
pub fn lead(output: &[u8]) -> Option<&[u8]> {
    let is_yes = |token: &&[u8]| [&b"yes"[..], b"possible"].contains(&&*token.to_ascii_lowercase());
    tokens(output).find(|token| !is_yes(token)).filter(|token| parse::<f64>(token).is_some())
}

impl AnyAnswer {
    pub fn check(&self, output: &[u8], answer: &[u8]) -> Judged {
        if self.comparison.check(output, answer).is_ok() {
            return Ok(());
        }
        let fault = existence(output, answer, self.has_minus_one);
        if self.has_unique_lead
            && fault.verdict == Verdict::Unchecked
            && let Some(expected) = lead(answer)
            && let found = lead(output).unwrap_or_default()
            && self.comparison.check(found, expected).is_err()
        {
            let [found, expected] = [found, expected].map(show::escape);
            return Err(Verdict::WrongAnswer.because(format!(
                "{DIFFERENT_LEAD} `{expected}`, but this begins with `{found}`"
            )));
        }
        Err(fault)
    }
}

pub const DIFFERENT_LEAD: &str = "any right answer will do, and all begin with";

/// For an output that is not the answer, where any will do.
fn existence(output: &[u8], answer: &[u8], has_minus_one: bool) -> Fault {
    let verdicts = |text: &[u8]| -> Vec<bool> {
        let lines =
            text.split(|&byte| byte == b'\n').map(|line| line.trim_ascii().to_ascii_lowercase());
        let said = lines.filter_map(|line| match &line[..] {
            b"yes" | b"possible" => Some(true),
            b"no" | b"impossible" | b"no solution" => Some(false),
            b"-1" if has_minus_one => Some(false),
            _ => None,
        });
        said.collect()
    };
    let (found, expected) = (verdicts(output), verdicts(answer));
    if found == expected && output.trim_ascii().is_empty() == answer.trim_ascii().is_empty() {
        return Verdict::Unchecked.because(
            "it differs from the answer, and any right one will do; a --checker can tell",
        );
    }
    let denials = |verdicts: &[bool]| verdicts.iter().filter(|&&exists| !exists).count();
    Verdict::WrongAnswer.because(format!(
        "they disagree on whether an answer exists: the output denies it {} and the answer {}",
        show::count(denials(&found), "time"),
        show::count(denials(&expected), "time")
    ))
}
