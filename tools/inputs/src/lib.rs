//! What a contest problem's input is. This crate runs no program.
//!
//! A [`Statement`](statement::Statement) is a problem's page, once it has been read. With the
//! samples, it gives a [`Model`](learn::Model): all that is known of the input, and all that is
//! only guessed. The model's [`Format`](format::Format) checks inputs, and makes new ones.
//!
//! ```
//! use suffix_kit_inputs::format::{texts::random_stream, Recipe};
//! use suffix_kit_inputs::learn::Sample;
//! use suffix_kit_inputs::statement::Statement;
//! use suffix_kit_inputs::Understanding;
//!
//! let statement = Statement::read(
//!     "Input
//!     The first line contains an integer n (1 ≤ n ≤ 100).
//!     The second line contains n distinct integers a_i (1 ≤ a_i ≤ 10^9).
//!     It is guaranteed that an answer exists.",
//! )?;
//! let samples = [Sample::new("1.in", "3\n5 1 4\n")];
//! let understanding = Understanding::of(&statement, &samples, None).unwrap();
//!
//! let format = understanding.model.strict();
//! assert_eq!(format.to_string(), "n: 1..100\na[n]: 1..1e9 distinct");
//! assert_eq!(understanding.unread, ["It is guaranteed that an answer exists."]);
//!
//! let (_, input) = format.generate(&Recipe::up_to(5), &mut random_stream(1, 0)).unwrap();
//! assert!(format.accepts(&input) && !format.accepts(b"2\n7 7\n"));
//! # anyhow::Ok(())
//! ```
//!
//! With no statement, [`learn::learn`] makes a model from the samples alone. A format can also be
//! written by hand, for [`Format::read`](format::Format::read).
//!
//! The crate is a part of `suffix-kit-tools`, which needs exactly its own version of it. The
//! commands are what stays stable, and this is not an API for other crates.

pub mod bytes;
pub mod format;
pub mod learn;
pub mod statement;
mod understanding;

pub use understanding::{objections, Understanding};
