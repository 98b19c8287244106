//! A compiler's errors, short enough to read between two saves.
//!
//! One wrong `<` in C++ brings hundreds of lines on each overload in the standard library. The
//! errors stay, and so does every line about the user's own files.

use super::places;
use crate::terminal::show;

/// Later errors mostly follow from the first, and must not scroll it out of sight.
const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 400;

/// What the paths of the compiler's own headers have, on each system.
const OF_A_LIBRARY: [&str; 3] = ["/include/c++/", "/usr/include/", "/lib/gcc/"];

pub fn shortened(said: &[u8]) -> String {
    let said = places::in_front(&String::from_utf8_lossy(said));
    let (mut shown, mut is_hidden) = (Vec::<String>::new(), false);
    for line in said.trim_end().lines() {
        // An indented line quotes the source, or goes on with the line before.
        if !line.starts_with(' ') {
            is_hidden = is_about_a_library(line);
        }
        if !is_hidden {
            shown.push(show::clip(line.trim_end().as_bytes(), LONGEST_LINE));
        }
    }
    if shown.len() > MOST_LINES {
        let rest = shown.drain(MOST_LINES..).count();
        shown.push(format!("… and {}", show::count(rest, "more line")));
    }
    shown.join("\n")
}

fn is_about_a_library(line: &str) -> bool {
    let place = line.split(": ").next().unwrap_or(line);
    OF_A_LIBRARY.iter().any(|folder| place.contains(folder)) && !line.contains("error: ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_on_the_librarys_headers_go_and_errors_stay() {
        let said = "In file included from /usr/include/c++/13/algorithm:60,\n    from a.cpp:1:\n\
            a.cpp:7:9:   required from here\n\
            /usr/include/c++/13/ops.h:9:2: error: no match for operator<\n    9 | a < b\n\
            /usr/include/c++/13/regex.h:4:5: note: candidate\n    4 | operator<\n\
            a.cpp:2:1: note: declared here\n";
        let expected = "a.cpp:7:9:   required from here\n\
            /usr/include/c++/13/ops.h:9:2: error: no match for operator<\n    9 | a < b\n\
            a.cpp:2:1: note: declared here";
        assert_eq!(shortened(said.as_bytes()), expected);
    }

    #[test]
    fn the_end_of_a_long_list_is_counted() {
        assert!(shortened("a.c:1: error: x\n".repeat(70).as_bytes())
            .ends_with("x\n… and 10 more lines"));
    }
}
