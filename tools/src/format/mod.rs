//! Inputs, whatever the problem.

pub mod texts;
