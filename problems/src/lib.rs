//! What every problem binary shares: input that proconio's `input!` can read, and a `main` that
//! turns bad input into one clear line.
//!
//! ```
//! use proconio::input;
//! use suffix_kit_problems::{number, solve_bytes, word, Input, Output};
//!
//! fn solve(mut input: Input, out: &mut Output) {
//!     input! { from &mut input, text: with word("the text"), k: with number("k", 0..=text.len()) }
//!     out.line(&text[..k]);
//! }
//!
//! assert_eq!(solve_bytes(solve, b"banana 3").unwrap(), b"ban\n");
//! assert_eq!(
//!     solve_bytes(solve, b"banana\nten").unwrap_err(),
//!     "line 2: expected k, a whole number from 0 to 6, found `ten`"
//! );
//! ```

mod fields;
mod input;
mod program;

pub use self::fields::{list, number, pair, span, word, Field};
pub use self::input::Input;
pub use self::program::{run, run_on_stdin, solve_bytes, Output, Solve};
