//! One solution on one case.

pub mod checker;
pub mod examiner;
