//! The compiler's warnings that point at real bugs, such as a missing `return` or a wrong `%d`.
//!
//! Contest code is full of unused names and mixed signs, so the others are shown only to a user who
//! asks for warnings with a flag of their own.

use super::languages::Driver;
use super::places;
use crate::terminal::show;
use std::ffi::OsString;

/// The file in a cache entry that has the compiler's words.
pub const FILE: &str = "warnings";

/// GCC's and Clang's. The others in `SIGNS` are on by default.
const FLAGS: &str = "-Wreturn-type -Wuninitialized -Wformat -Warray-bounds -Wsequence-point -Wparentheses -Wsizeof-pointer-memaccess";
const SIGNS: [&str; 19] = [
    "[-Wreturn-type",
    "[-Wuninitialized",
    "[-Wformat=]",
    "[-Wformat]",
    "[-Warray-bounds",
    "[-Wsequence-point",
    "[-Wunsequenced",
    "[-Wsizeof-pointer-memaccess",
    "[-Woverflow",
    "[-Winteger-overflow",
    "[-Wshift-count-overflow",
    "[-Wdiv-by-zero",
    "[-Waggressive-loop-optimizations",
    "[-Wreturn-local-addr",
    "parentheses around comparison in operand",
    // These are rustc's.
    "cannot return without recursing",
    "comparison is useless",
    "that must be used",
    "unreachable pattern",
];
const MOST_SHOWN: usize = 8;

fn are_asked_for(flags: &[String]) -> bool {
    flags.iter().any(|flag| {
        flag.starts_with("-W") && !flag.starts_with("-Wl,") && !flag.starts_with("-Wno-")
    })
}

/// None are added to the user's own, as `-Werror` would turn them into errors.
pub fn flags_beside(flags: &[String]) -> Vec<OsString> {
    if are_asked_for(flags) {
        Vec::new()
    } else {
        FLAGS.split(' ').map(OsString::from).collect()
    }
}

/// Each warning that is worth showing, with the source that it quotes.
pub fn chosen(said: &str, driver: Driver, flags: &[String]) -> Vec<String> {
    let is_quotation = |line: &&str| {
        line.starts_with(' ')
            || (driver == Driver::Rust && line.starts_with(|c: char| c.is_ascii_digit()))
    };
    let said = places::in_front(said);
    let (mut lines, mut warnings) = (said.lines().peekable(), Vec::<String>::new());
    while let Some(line) = lines.next() {
        let is_of_a_library = line.starts_with("/usr/") || line.ends_with("emitted");
        if !line.contains("warning: ")
            || is_of_a_library
            || !(are_asked_for(flags) || SIGNS.iter().any(|sign| line.contains(sign)))
        {
            continue;
        }
        let quoted = std::iter::from_fn(|| lines.next_if(is_quotation)).take(4);
        let shown: Vec<String> =
            [line].into_iter().chain(quoted).map(|line| show::clip(line.as_bytes(), 240)).collect();
        warnings.push(shown.join("\n"));
    }
    if warnings.len() > MOST_SHOWN {
        let rest = warnings.drain(MOST_SHOWN..).count();
        warnings.push(format!("and {}", show::count(rest, "more warning")));
    }
    warnings
}
