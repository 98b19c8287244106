//! What a valid input is, for any problem.
//!
//! ```text
//! n: 1..1e5                 3
//! a[n]: 1..9 sorted         2 2 7
//! ```
//!
//! The [`Format`] on the left [parses](Format::parse) the input on the right into a
//! [`ParsedInput`]. It can also [generate](Format::generate) inputs, and [cut](Format::cut) and
//! repair one to make it smaller. Whatever makes an input only does its best:
//! the parser alone says what is valid.

mod bisect;
pub(crate) mod builder;
mod cases;
pub(crate) mod constraint;
mod cut;
mod evidence;
pub(crate) mod expr;
mod generate;
pub(crate) mod model;
mod numerals;
mod parse;
pub(crate) mod relation;
mod render;
mod repair;
pub(crate) mod rule;
pub(crate) mod rules;
mod scanner;
mod size;
mod syntax;
mod tables;
#[cfg(test)]
mod tests;
pub mod texts;
mod value;
pub(crate) mod walk;

pub use constraint::{Constraint, Owner};
pub use cut::{Axis, IndexPolicy};
pub use expr::{Expr, FieldId};
pub use generate::{CaseCount, Recipe, Shape};
pub use model::{Field, Format, Item, Kind};
pub use numerals::integer;
pub use value::{ParsedInput, Rows, Value};

pub(crate) use numerals::units;
pub(crate) use rules::Rule;
pub(crate) use syntax::alphabet;
