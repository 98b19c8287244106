//! A failure, with how sure it is and what it takes to find it again.

use crate::trial::examiner::Failure;

pub struct Finding {
    pub failure: Failure,
    /// Where it was found, for the report.
    pub origin: String,
    /// The flags that replay it.
    pub replay: String,
    /// Why the input may be invalid, or the output right. With none, the finding is certain.
    pub doubts: Vec<Doubt>,
    /// Of several cases in the input as it was found, those that it takes to fail, from 1.
    pub cases_at_fault: Vec<usize>,
    /// Whether it was found afresh, as the user's own input would not shrink.
    pub is_different: bool,
    /// Whether the user's generator made it, or the input that it was shrunk from.
    pub is_generated: bool,
    /// Whether it shows only in the build with checks.
    pub needs_checks: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The input needs this to be true of the problem. `limit` is the `--limit` that denies it.
    Assumption { text: String, limit: Option<String> },
    /// The input needs a formula to have lost a raised or lowered part in copying.
    Restored(String),
    /// The whole format is learned from samples.
    Learned,
    /// The statement was read, but not this part of it.
    NotFound(String),
    /// A sentence of the statement promises something that the format does not keep.
    Promise(String),
    /// The input is the user's own, from a generator or a file, and nothing has vouched for it.
    Unvalidated,
    /// The package has this input validator, which could not be run.
    Unasked(String),
    /// The answer was saved by an earlier search, perhaps of another problem.
    SavedAnswer,
    /// The statement asks for something that may have several right forms, and nothing checks it.
    OtherAnswers,
    /// The output differs only in a way that the problem may allow.
    NearMiss,
}

impl Finding {
    /// A certain one, until it is given doubts.
    pub fn new(failure: Failure, origin: String) -> Finding {
        Finding {
            failure,
            origin,
            replay: String::new(),
            doubts: Vec::new(),
            cases_at_fault: Vec::new(),
            is_different: false,
            is_generated: false,
            needs_checks: false,
        }
    }

    pub fn needs_a_relaxation(&self) -> bool {
        self.doubts.iter().any(|doubt| matches!(doubt, Doubt::Assumption { .. }))
    }

    pub fn assumptions(&self) -> Vec<&str> {
        let texts = self.doubts.iter().filter_map(|doubt| match doubt {
            Doubt::Assumption { text, .. } | Doubt::Restored(text) => Some(&**text),
            _ => None,
        });
        texts.collect()
    }
}
