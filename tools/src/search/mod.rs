//! Looks for a failure, and shrinks it.
//!
//! For `stress a.cpp slow.py`, an [`InputSource`] is made from the statement, a format or the
//! samples. A [`Campaign`](campaign::Campaign) then runs its inputs phase by phase, from tiny to full
//! size, and turns the first failure into a small [`Finding`].

pub mod campaign;
mod draw;
mod finding;
pub mod generated;
mod pace;
mod phases;
mod plan;
mod reduce;
pub mod samples;
mod shrink;
mod source;
mod state;
pub mod tester;
#[cfg(test)]
mod tests;
mod walk;
pub mod write;

pub use finding::{Doubt, Finding};
pub use plan::Phase;
pub use source::{Description, InputSource};
pub use state::{Coverage, Search};
