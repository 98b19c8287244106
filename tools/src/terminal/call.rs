//! How this process was called: as `judge …`, or as `suffix-kit judge …`. Hints and replay lines
//! must name a command that the user has.

use std::env::args_os;
use std::ffi::OsString;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_SUBCOMMAND: AtomicBool = AtomicBool::new(false);

/// Notes that the first argument is the name of the tool.
pub fn enter_subcommand() {
    IS_SUBCOMMAND.store(true, Ordering::Relaxed);
}

pub fn is_subcommand() -> bool {
    IS_SUBCOMMAND.load(Ordering::Relaxed)
}

/// The name of this executable, which a user may have changed.
pub fn executable() -> String {
    let path: OsString = args_os().next().unwrap_or_default();
    let name = Path::new(&path).file_name().unwrap_or_default().to_string_lossy();
    name.strip_suffix(".exe").unwrap_or(&name).into()
}

/// What to type to start a tool.
pub fn command(tool: &str) -> String {
    if is_subcommand() {
        format!("{} {tool}", executable())
    } else {
        tool.into()
    }
}

/// The words after the name of the tool.
pub fn arguments() -> impl Iterator<Item = OsString> {
    args_os().skip(if is_subcommand() { 2 } else { 1 })
}
