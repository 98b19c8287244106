//! What a contest problem's input is. This crate runs no program.

pub mod bytes;
pub mod format;
pub mod learn;
pub mod statement;
