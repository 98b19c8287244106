//! C and C++ source as the preprocessor sees it: lines, with the comments told from the code.
//!
//! It is read as bytes, because comments come in every encoding.

/// The words that begin a raw string.
const RAW_PREFIXES: [&[u8]; 5] = [b"R", b"LR", b"uR", b"UR", b"u8R"];

/// One logical line. A backslash, a comment or a raw string carries it over a line end.
#[derive(Default)]
pub struct Line<'a> {
    /// As it was written, with its line end.
    pub text: &'a [u8],
    /// In one piece, with a blank for each comment.
    pub code: Vec<u8>,
    pub comments: Vec<&'a [u8]>,
}

impl Line<'_> {
    /// Of `# include <a>`, that is `include` and `<a>`.
    pub fn directive(&self) -> Option<(String, String)> {
        let rest = String::from_utf8_lossy(self.code.trim_ascii().strip_prefix(b"#")?);
        let (name, operand) = split_name(rest.trim_start());
        Some((name.into(), operand.trim().into()))
    }
}

/// The identifier that a text starts with, and the rest.
pub fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| is_in_a_name(byte)).count())
}

fn is_in_a_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub fn lines(mut source: &[u8]) -> Vec<Line<'_>> {
    let mut lines: Vec<Line> = Vec::new();
    while !source.is_empty() {
        let line = first_line(source);
        source = &source[line.text.len()..];
        lines.push(line);
    }
    lines
}

fn first_line(source: &[u8]) -> Line<'_> {
    let (mut line, mut rest) = (Line::default(), source);
    while !rest.is_empty() && rest[0] != b'\n' {
        let len = if let Some(len) = splice_len(rest) {
            len
        } else if let Some(len) = comment_len(rest) {
            line.comments.push(rest[..len].trim_ascii_end());
            line.code.push(b' ');
            len
        } else {
            let len = token_len(rest);
            line.code.extend(&rest[..len]);
            len
        };
        rest = &rest[len..];
    }
    line.text = &source[..source.len() - rest.len().saturating_sub(1)];
    line
}

/// A backslash at the end of a line joins the next one to it.
fn splice_len(text: &[u8]) -> Option<usize> {
    let rest = text.strip_prefix(b"\\")?;
    let blanks = rest.iter().take_while(|byte| b" \t\r".contains(byte)).count();
    (rest.get(blanks) == Some(&b'\n')).then_some(blanks + 2)
}

fn comment_len(text: &[u8]) -> Option<usize> {
    if text.starts_with(b"/*") {
        return Some(len_through(text, 2, b"*/"));
    }
    text.starts_with(b"//").then(|| {
        let mut len = 2;
        while len < text.len() && text[len] != b'\n' {
            len += splice_len(&text[len..]).unwrap_or(1);
        }
        len
    })
}

fn token_len(text: &[u8]) -> usize {
    match text[0] {
        b'"' | b'\'' => literal_len(text),
        // The apostrophes of `1'000'000` begin no literal.
        b'0'..=b'9' => text.iter().take_while(|&&byte| is_in_a_name(byte) || byte == b'\'').count(),
        _ => {
            let len = text.iter().take_while(|&&byte| is_in_a_name(byte)).count().max(1);
            raw_string_len(text, len).unwrap_or(len)
        }
    }
}

/// One that is not closed, as in `#error don't`, ends with its line.
fn literal_len(text: &[u8]) -> usize {
    let mut len = 1;
    while len < text.len() && text[len] != b'\n' {
        if text[len] == text[0] {
            return len + 1;
        }
        len += if text[len] == b'\\' { splice_len(&text[len..]).unwrap_or(2) } else { 1 };
    }
    len.min(text.len())
}

fn raw_string_len(text: &[u8], prefix_len: usize) -> Option<usize> {
    let (prefix, rest) = text.split_at(prefix_len);
    let rest = rest.strip_prefix(b"\"").filter(|_| RAW_PREFIXES.contains(&prefix))?;
    let delimiter = &rest[..rest.iter().position(|&byte| byte == b'(')?];
    Some(len_through(text, prefix_len, &[b")", delimiter, b"\""].concat()))
}

/// Up to the end of the first `end` from `start` on, or else all of the text.
fn len_through(text: &[u8], start: usize, end: &[u8]) -> usize {
    let found = text[start..].windows(end.len()).position(|window| window == end);
    found.map_or(text.len(), |at| start + at + end.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn includes(source: &str) -> Vec<String> {
        let directives = lines(source.as_bytes()).into_iter().filter_map(|line| line.directive());
        directives.filter(|(name, _)| name == "include").map(|(_, operand)| operand).collect()
    }

    #[test]
    fn a_directive_in_a_comment_or_a_string_is_none() {
        for source in [
            "// #include <a>",
            "/*\n#include <a>\n*/",
            "// joined \\\n#include <a>",
            "auto s = R\"x(\n)\"\n#include <a>\n)x\";",
            "auto s = \"\\\n#include <a>\";",
            "int n = 1'000; /* '\n#include <a>\n*/",
        ] {
            assert_eq!(includes(source), [""; 0], "{source}");
        }
    }

    #[test]
    fn a_directive_is_found_among_comments_and_blanks() {
        for source in [
            "  #  include<a>\r\n",
            "/* one\ntwo */ #include /**/ <a> // three",
            "#inc\\\nlude \\\r\n <a>",
            "auto s = \"/*\";\n#include <a>",
            "char c = '\"'; // /*\n#include <a>",
            "#error don't\n#include <a>",
        ] {
            assert_eq!(includes(source), ["<a>"], "{source}");
        }
    }

    #[test]
    fn the_lines_of_any_bytes_make_up_the_source() {
        const BYTES: &[u8] = b"R\"'\\\n/*(1\xff";
        for mut number in 0..BYTES.len().pow(5) {
            let mut source = Vec::new();
            for _ in 0..5 {
                source.push(BYTES[number % BYTES.len()]);
                number /= BYTES.len();
            }
            let texts: Vec<&[u8]> = lines(&source).iter().map(|line| line.text).collect();
            assert_eq!(texts.concat(), source);
        }
    }
}
