//! A source and the library code that it needs, as one file. All but `cpp` is for Rust.

mod attributes;
mod carried;
mod conditions;
pub mod cpp;
mod files;
mod flatten;
mod imports;
mod library;
mod names;
mod nesting;
mod ours;
mod paths;
mod prune;
mod shorten;
mod solution;
mod source;
mod tokens;

pub use attributes::FASTOUT_PRELUDE;
pub use carried::CarriedCrate;
pub use nesting::TooDeep;
pub use ours::{KIT, PROCONIO, STAND_IN};
pub use shorten::with_snippet_minified;
pub use solution::{Bundle, Extent, Layout, Solution};

/// With no comments, and on one line.
pub fn minified(code: &str) -> String {
    nesting::on_large_stack(|| tokens::minified(code))
}
