//! What a judge says of one run.

pub mod any_answer;
pub mod compare;
pub mod differences;
pub mod pasted;

use crate::terminal::show;
use anstyle::{AnsiColor, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    WrongAnswer,
    TimeLimit,
    MemoryLimit,
    RuntimeError,
    OutputLimit,
    /// The checker broke.
    Fail,
    /// The program ran cleanly, but there is no answer to compare with.
    Unchecked,
}

impl Verdict {
    pub fn code(self) -> &'static str {
        match self {
            Verdict::Accepted => "AC",
            Verdict::WrongAnswer => "WA",
            Verdict::TimeLimit => "TLE",
            Verdict::MemoryLimit => "MLE",
            Verdict::RuntimeError => "RE",
            Verdict::OutputLimit => "OLE",
            Verdict::Fail => "FAIL",
            Verdict::Unchecked => "UNCHECKED",
        }
    }

    pub fn style(self) -> Style {
        let colour = match self {
            Verdict::Accepted => AnsiColor::Green,
            Verdict::Unchecked => AnsiColor::Yellow,
            _ => AnsiColor::Red,
        };
        colour.on_default().bold()
    }

    pub fn because(self, reason: impl Into<String>) -> Fault {
        Fault { verdict: self, reason: reason.into(), is_near_miss: false }
    }
}

/// Any verdict but `AC`. The reason is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub verdict: Verdict,
    pub reason: String,
    /// Whether only the case of letters or the last digits of numbers differ, which many judges allow.
    pub is_near_miss: bool,
}

impl Fault {
    /// With one more line of reason.
    pub fn and(self, remark: &str) -> Fault {
        Fault { reason: format!("{}\n{remark}", self.reason), ..self }
    }

    /// With a line on how a wrong output differs from the answer, if a look at both would not tell.
    pub fn beside_both(self, output: &[u8], answer: Option<&[u8]>) -> Fault {
        let names_the_place = self.reason.starts_with("line ");
        if self.verdict == Verdict::WrongAnswer
            && let Some(answer) = answer
            && (!names_the_place || compare::same_tokens(output, answer).is_ok())
            && let Some(difference) = differences::unseen_difference(output, answer)
        {
            return self.and(&difference);
        }
        self
    }

    /// The reason, and the end of the program's stderr. A crash's reason has that already.
    pub fn with_stderr(&self, stderr: &[u8]) -> String {
        match show::tail(stderr) {
            tail if tail.is_empty() || self.verdict == Verdict::RuntimeError => self.reason.clone(),
            tail => format!("{}\nstderr ends:\n{}", self.reason, show::indent(&tail)),
        }
    }
}

pub type Judged = Result<(), Fault>;

/// `WA` unless `holds`.
pub fn require(holds: bool, reason: impl FnOnce() -> String) -> Judged {
    if holds {
        Ok(())
    } else {
        Err(Verdict::WrongAnswer.because(reason()))
    }
}
