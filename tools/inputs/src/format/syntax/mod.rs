//! A format's text form, which docs/formats.md describes. `Format::read` and `to_string` undo each
//! other.

mod expression;
mod field;
mod print;
mod python;
mod read;

pub use print::alphabet;
