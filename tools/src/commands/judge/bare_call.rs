//! What a bare call of `judge` may have meant.

use crate::intake;
use crate::terminal;
use crate::toolchain::Toolchain;

/// For a call with no solution, in a folder that has one with its cases.
pub fn hint_at_a_solution(toolchain: &Toolchain) {
    let files = std::fs::read_dir(".")
        .into_iter()
        .flatten()
        .flatten()
        .filter(|entry| toolchain.is_source(&entry.path()));
    let Some(newest) =
        files.max_by_key(|entry| entry.metadata().and_then(|about| about.modified()).ok())
    else {
        return;
    };
    if matches!(intake::discover(Some(&newest.path())), Ok(Some(_))) {
        let name = newest.file_name().to_string_lossy().into_owned();
        let judge = terminal::call::command("judge");
        terminal::note(&format!(
"hint: those were the built-in solutions; to judge yours on the cases here, run `{judge} {name}`"
));
    }
}
