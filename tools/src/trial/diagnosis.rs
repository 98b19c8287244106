//! What a sanitizer, a checked container, a panic or an exception says, and at which line of source.

use super::defect::FAR_READ;
use crate::terminal::show;
use crate::toolchain::has_headers;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

/// Each kind of report: the words before its message, and those after it.
const REPORTS: [(&str, &str); 5] = [
    ("runtime error: ", "\n"),
    ("\nError: ", "\n\n"),
    ("Assertion ", " failed"),
    ("  what():  ", "\n"),
    ("ERROR: AddressSanitizer: ", " on "),
];

/// The packages whose frames in a trace of the JVM are not the user's.
const OF_THE_JVM: [&str; 5] = ["java.", "javax.", "jdk.", "sun.", "kotlin."];

/// It is displayed as `file:line:column: error: message`, which editors jump to, above the source.
#[derive(Clone)]
pub struct Diagnosis {
    file: String,
    line: usize,
    column: usize,
    message: String,
    source: String,
}

impl Diagnosis {
    /// For the middle of a report.
    pub fn sentence(&self) -> String {
        let Diagnosis { file, line, message, source, .. } = self;
        format!("{message}, at line {line} of {file}:\n    {source}")
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Diagnosis { file, line, column, message, source } = self;
        write!(f, "{file}:{line}:{column}: error: {message}\n    {source}")
    }
}

/// Of several reports by sanitizers, the last.
pub fn last_report(stderr: &[u8]) -> &[u8] {
    let (mut start, mut at) = (0, 0);
    for line in stderr.split_inclusive(|&byte| byte == b'\n') {
        let text = String::from_utf8_lossy(line);
        // A checked container aborts after its own report, and the sanitizer adds the trace to that.
        if text.contains("runtime error: ")
            || (text.contains("ERROR: AddressSanitizer: ") && !text.contains("ABRT"))
        {
            start = at;
        }
        at += line.len();
    }
    &stderr[start..]
}

/// `None` unless the report names a line of the `sources`.
pub fn diagnose(stderr: &[u8], sources: &[PathBuf]) -> Option<Diagnosis> {
    let report = String::from_utf8_lossy(stderr);
    let mentions = sources.iter().filter_map(|file| Some((innermost_frame(&report, file)?, file)));
    let (place, file) = match sources {
        [file] if has_extension(file, "java") => (innermost_jvm_frame(&report)?, file),
        _ => mentions.max_by_key(|(place, file)| {
            // Python's innermost frame is its last.
            if has_extension(file, "py") {
                report.len() - place.len()
            } else {
                place.len()
            }
        })?,
    };
    let (line, rest) = split_number(place)?;
    let text = fs::read(file).ok()?;
    let source = text.split(|&byte| byte == b'\n').nth(line.checked_sub(1)?)?;
    let first_column = source.len() - source.trim_ascii_start().len() + 1;
    Some(Diagnosis {
        file: show::escape(file.to_string_lossy().as_bytes()),
        line,
        column: rest.strip_prefix(':').and_then(split_number).map_or(first_column, |found| found.0),
        message: show::clip(message(&report, file)?.as_bytes(), 200),
        source: show::clip(source.trim_ascii(), 120),
    })
}

fn has_extension(file: &Path, extension: &str) -> bool {
    file.extension().is_some_and(|own| own == extension)
}

fn split_number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok()?, rest))
}

/// The rest of the report, from the number of the line in this `file`.
fn innermost_frame<'a>(report: &'a str, file: &Path) -> Option<&'a str> {
    let is_python = has_extension(file, "py");
    let name =
        format!("{}{}", file.file_name()?.to_str()?, if is_python { "\", line " } else { ":" });
    let mut places = report.match_indices(&name).filter_map(|(at, _)| {
        let is_whole =
            !report[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == '-');
        let place = &report[at + name.len()..];
        (is_whole && split_number(place).is_some()).then_some(place)
    });
    if is_python {
        places.last()
    } else {
        places.next()
    }
}

/// Java is compiled under the name of its public class, so its frames have another file's name.
fn innermost_jvm_frame(report: &str) -> Option<&str> {
    let frames = report.lines().filter_map(|line| line.trim_start().strip_prefix("at "));
    let mut own = frames.filter(|frame| !OF_THE_JVM.iter().any(|start| frame.starts_with(start)));
    own.find_map(|frame| Some(frame.split_once(".java:")?.1))
}

/// The line of an uncaught exception, such as `IndexError: list index out of range`.
fn exception(report: &str) -> Option<&str> {
    report.lines().rev().find_map(|line| {
        if let Some(rest) = line.strip_prefix("Exception in thread \"") {
            return Some(rest.split_once("\" ")?.1);
        }
        let kind = line.split([':', ' ']).next()?;
        let is_one = ["Error", "Exception", "StopIteration"].iter().any(|end| kind.ends_with(end));
        line.strip_prefix("panic: ").or(is_one.then_some(line))
    })
}

fn message(report: &str, file: &Path) -> Option<String> {
    if !file.extension()?.to_str().is_some_and(|own| own == "rs" || has_headers(own)) {
        // A long trace may have pushed the exception out of the end that is kept.
        return Some(exception(report).unwrap_or("an uncaught error").into());
    }
    if let Some((_, panic)) = report.split_once("panicked at ") {
        return panic.lines().nth(1).map(String::from);
    }
    REPORTS.iter().find_map(|(before, after)| {
        let words: Vec<&str> =
            report.split_once(before)?.1.split(after).next()?.split_whitespace().collect();
        let kind = match *before {
            "Assertion " => "failed assertion ",
            _ if report.contains("WRITE of size") => "a write out of bounds: ",
            _ if report.contains(FAR_READ) => "a read well out of bounds: ",
            _ => "",
        };
        Some(format!("{kind}{}", words.join(" ").trim_end_matches('.')))
    })
}
