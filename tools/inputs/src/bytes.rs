//! Foreign bytes: their tokens, and a way to show them that cannot control a terminal.

use std::fmt::Write;

pub fn tokens(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(u8::is_ascii_whitespace).filter(|token| !token.is_empty())
}

/// One line of text. Control characters, invisible ones and broken UTF-8 are escaped.
pub fn escape(bytes: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            let _ = match c {
                ' '..='~' => write!(shown, "{c}"),
                '\0'..='\x7f' => write!(shown, "{}", (c as u8).escape_ascii()),
                _ => write!(shown, "{}", c.escape_debug()),
            };
        }
        let _ = write!(shown, "{}", chunk.invalid().escape_ascii());
    }
    shown
}

/// At most `width` bytes from the start, escaped.
pub fn clip(bytes: &[u8], width: usize) -> String {
    let more = if bytes.len() > width { "…" } else { "" };
    escape(&bytes[..bytes.len().min(width)]) + more
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_that_drives_a_terminal_gets_through() {
        let shown = escape(b"\x1b[2J\r\x07\xc2\x9b\xff \xe2\x80\xae 'caf\xc3\xa9'");
        assert_eq!(shown, r"\x1b[2J\r\x07\u{9b}\xff \u{202e} 'café'");
    }
}
