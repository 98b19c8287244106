//! All that depends on the operating system.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::{detach, execute, give_up_streams, reset_signals};
#[cfg(windows)]
pub use windows::{detach, execute, give_up_streams, reset_signals};
