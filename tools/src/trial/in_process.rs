//! A built-in solution, run without a process of its own.

use crate::verdict::{Fault, Verdict};
use std::cell::RefCell;
use std::panic;
use std::sync::Once;
use suffix_kit_problems::{solve_bytes, Solve};

thread_local! {
    /// `Some` while this thread runs a solution, and then the words of its panic.
    static PANIC: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs a built-in solution on this thread. A panic becomes `RE`, and is not printed: shrinking
/// would repeat it hundreds of times.
pub fn solve(solve: Solve, input: &[u8]) -> Result<Vec<u8>, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            PANIC.with_borrow_mut(|slot| match slot {
                Some(words) => *words = info.to_string(),
                None => usual(info),
            });
        }));
    });
    PANIC.set(Some(String::new()));
    let result = panic::catch_unwind(|| solve_bytes(solve, input));
    let words = PANIC.take().unwrap_or_default();
    result.unwrap_or(Err(words)).map_err(|reason| Verdict::RuntimeError.because(reason))
}
