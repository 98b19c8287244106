//! Shows foreign bytes without flooding the terminal or letting them control it.

pub use suffix_kit_inputs::bytes::{clip, escape};

pub const INDENT: usize = 4;

/// Several lines, each as [`escape`] shows it.
pub fn escape_lines(text: &str) -> String {
    text.split('\n').map(|line| escape(line.as_bytes())).collect::<Vec<String>>().join("\n")
}

pub fn path(path: &std::path::Path) -> String {
    escape(path.as_os_str().as_encoded_bytes())
}

/// As one word of a command line. Double quotes mean the same in `sh`, `cmd.exe` and PowerShell.
pub fn quoted(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "+-./:=_".contains(c) || (cfg!(windows) && c == '\\');
    // In bash, `!` recalls a command, unless a blank or `=` follows.
    let is_special_in_quotes = word.contains(['"', '$', '`', '\\'])
        || word.replace("!=", "").replace("! ", "").contains('!');
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) || !is_special_in_quotes {
        format!("\"{}\"", word.replace('"', "\\\""))
    } else {
        shlex::try_quote(word).map_or(word.into(), String::from)
    }
}

/// The first lines, indented, and a note of what was cut.
pub fn block(bytes: &[u8]) -> String {
    const LINES: usize = 16;
    const WIDTH: usize = 120;
    if bytes.is_empty() {
        return "    (empty)".into();
    }
    let lines = || bytes.strip_suffix(b"\n").unwrap_or(bytes).split(|&byte| byte == b'\n');
    let mut shown: Vec<String> = lines().take(LINES).map(|line| clip(line, WIDTH)).collect();
    if lines().enumerate().any(|(i, line)| i == LINES || line.len() > WIDTH) {
        shown.push(format!(
            "({} and {} in all)",
            count(lines().count(), "line"),
            count(bytes.len(), "byte")
        ));
    }
    indent(&shown.join("\n"))
}

/// The last lines, as for the end of a program's stderr.
pub fn tail(bytes: &[u8]) -> String {
    let lines = bytes.trim_ascii().rsplit(|&byte| byte == b'\n').take(10);
    let mut shown: Vec<String> = lines.map(|line| clip(line.trim_ascii_end(), 200)).collect();
    shown.reverse();
    shown.join("\n")
}

/// The last two kilobytes, not escaped: for JSON.
pub fn end_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(2048)..]).into_owned()
}

pub fn indent(text: &str) -> String {
    text.split('\n').map(|line| " ".repeat(INDENT) + line).collect::<Vec<String>>().join("\n")
}

/// Indented sentences, in lines that fit the terminal.
pub fn paragraph(text: &str) -> String {
    indent(&super::wrapped(text, INDENT))
}

/// `1 case`, `1,200 cases`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", indicatif::HumanCount(number as u64), if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quoted_word_has_double_quotes_where_every_shell_reads_them_alike() {
        assert_eq!(quoted("1 <= k != n"), r#""1 <= k != n""#);
        assert_eq!(quoted("tests/1.in"), "tests/1.in");
        #[cfg(unix)]
        for word in ["", "it's", "a$b", "a\\b", "say \"hi\"", "n<=10^5", "hi!x"] {
            assert_eq!(shlex::split(&quoted(word)).unwrap(), [word]);
        }
    }

    #[test]
    fn a_block_stays_short_and_says_what_it_cut() {
        let shown = block(&b"7\n".repeat(5000));
        assert!(shown.len() < 200 && shown.ends_with("(5,000 lines and 10,000 bytes in all)"));
    }
}
