//! The insides of the `stress`, `judge`, `bundle`, `explain` and `bench` commands.
//!
//! The commands are this package's interface. It has no API for other crates.

#[cfg(feature = "bench")]
mod benchmark;
mod bundler;
mod catalogue;
mod commands;
mod embedded;
mod intake;
mod run;
mod search;
mod terminal;
mod toolchain;
mod trial;
mod verdict;

use suffix_kit_inputs::{format, learn, statement};

/// For the files in src/bin only.
#[doc(hidden)]
pub mod mains {
    #[cfg(feature = "bench")]
    pub use crate::commands::bench::main as bench;
    pub use crate::commands::bundle::main as bundle;
    pub use crate::commands::explain::main as explain;
    pub use crate::commands::judge::main as judge;
    pub use crate::commands::kit::main as kit;
    pub use crate::commands::stress::main as stress;
}
