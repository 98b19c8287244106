//! What a valid input is, for any problem.
//!
//! ```text
//! n: 1..1e5                 3
//! a[n]: 1..9 sorted         2 2 7
//! ```
//!
//! The [`Format`] on the left [parses](Format::parse) the input on the right into a
//! [`ParsedInput`]. It can also [generate](Format::generate) inputs, and [cut](Format::cut) and
//! [repair](Format::repair) one to make it smaller. Whatever makes an input only does its best:
//! the parser alone says what is valid.

mod bisect;
pub mod builder;
pub mod constraint;
pub mod cut;
mod evidence;
pub mod expr;
pub mod generate;
pub mod model;
mod numerals;
mod parse;
pub mod relation;
mod render;
mod repair;
pub mod rule;
pub mod rules;
mod scanner;
mod size;
mod syntax;
mod tables;
#[cfg(test)]
mod tests;
pub mod texts;
mod value;
pub mod walk;

pub use expr::FieldId;
pub use model::{Field, Format, Kind};
pub use numerals::{integer, units};
pub use syntax::alphabet;
pub use value::{ParsedInput, Rows, Value};
