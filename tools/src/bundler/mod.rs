//! Rust source and the library code that it needs, as one file.

mod library;
mod names;
mod paths;
mod prune;
mod solution;
mod source;
mod tokens;

pub use solution::Solution;
pub use tokens::minified;
