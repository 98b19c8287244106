//! What a valid input is, for any problem.
//!
//! One model, the [`Format`], has four uses: [`Format::parse`] validates an input and gives its
//! structure, a [`Doc`]; [`generate`] makes one; [`cut`] and [`Format::mend`] make a smaller one;
//! and [`learn`] makes a format from examples. Whatever makes a `Doc` only does its best. The
//! parser alone says what is valid.

pub mod cut;
mod doc;
mod expr;
pub mod generate;
pub mod learn;
mod mend;
mod model;
mod parse;
mod rules;
mod syntax;
#[cfg(test)]
mod tests;
pub mod texts;

pub use doc::{Doc, Value};
pub use model::{Field, FieldId, Format, Kind};
