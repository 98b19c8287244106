//! What a sanitizer, a checked container or a panic says, as one sentence and one line of source.

use crate::terminal::show;
use std::fs;
use std::path::PathBuf;

/// Each kind of report: the words before its message, and those after it.
const REPORTS: [(&str, &str); 5] = [
    ("runtime error: ", "\n"),
    ("\nError: ", "\n\n"),
    ("Assertion ", " failed"),
    ("  what():  ", "\n"),
    ("ERROR: AddressSanitizer: ", " on "),
];

/// `None` unless the report names a line of the `sources`.
pub fn diagnose(stderr: &[u8], sources: &[PathBuf]) -> Option<String> {
    let report = String::from_utf8_lossy(stderr);
    let (_, file, number) = sources
        .iter()
        .filter_map(|file| {
            let name = format!("{}:", file.file_name()?.to_str()?);
            report.match_indices(&name).find_map(|(at, _)| {
                let is_whole =
                    !report[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == '-');
                let digits =
                    report[at + name.len()..].split(|c: char| !c.is_ascii_digit()).next()?;
                Some((at, file, digits.parse::<usize>().ok().filter(|_| is_whole)?))
            })
        })
        .min()?;
    let source = fs::read(file).ok()?;
    let line = source.split(|&byte| byte == b'\n').nth(number.checked_sub(1)?)?;
    let (what, line) =
        (show::clip(message(&report)?.as_bytes(), 200), show::clip(line.trim_ascii(), 120));
    Some(format!(
        "{what}, at line {number} of {}:\n    {line}",
        show::escape(file.to_string_lossy().as_bytes())
    ))
}

fn message(report: &str) -> Option<String> {
    if let Some((_, panic)) = report.split_once("panicked at ") {
        return panic.lines().nth(1).map(String::from);
    }
    REPORTS.iter().find_map(|(before, after)| {
        let words: Vec<&str> =
            report.split_once(before)?.1.split(after).next()?.split_whitespace().collect();
        let kind = if *before == "Assertion " { "failed assertion " } else { "" };
        Some(format!("{kind}{}", words.join(" ").trim_end_matches('.')))
    })
}
