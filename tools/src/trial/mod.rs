//! One solution on one case.
//!
//! [`Rules::judge`] runs a program on a [`Question`], and gives its [`Performance`]: on the input
//! `1 2` with the answer `3`, a program that prints `4` gets `WA`. Where there is no answer yet, an
//! [`Examiner`](examiner::Examiner) first gets one from the reference.

pub mod checker;
pub mod checks;
pub mod defect;
pub mod diagnosis;
pub mod examiner;
mod in_process;
mod interactor;
mod performance;
mod question;
pub mod referee;
mod rules;
mod uncaught;
pub mod validation;

pub use performance::Performance;
pub use question::{Question, Scores};
pub use rules::Rules;
