//! Ways to the right answer that share no algorithm with the library: brute force for small cases,
//! and a suffix automaton, hashes or a check through ranks for cases at full size.

mod automaton;
pub mod brute;
mod certify;
pub mod sweeps;

pub use automaton::{Automaton, State};
pub use certify::{certified_arrays, check_suffix_array, numbers, Hashes};
pub use sweeps::count_occurrences;
