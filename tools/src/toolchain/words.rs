//! Command lines as words: splitting them, filling them in, and finding their programs.

use anyhow::{Context, Result};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

/// By the shell's quoting rules. On Windows a backslash belongs to a path, and escapes nothing.
pub fn split(line: &str) -> Result<Vec<String>> {
    let words = if cfg!(windows) { split_keeping_backslashes(line) } else { shlex::split(line) };
    words.with_context(|| format!("`{line}` has an open quote"))
}

fn split_keeping_backslashes(line: &str) -> Option<Vec<String>> {
    // No command line can hold a NUL, so one can stand in meanwhile.
    let words = shlex::split(&line.replace('\\', "\0"))?;
    Some(words.iter().map(|word| word.replace('\0', "\\")).collect())
}

/// Each placeholder's name, with its values.
pub type Blanks = Vec<(&'static str, Vec<OsString>)>;

/// Splits `line`, and fills in its blanks. A word is repeated for each value of its blank.
pub fn fill(line: &str, blanks: &Blanks) -> Result<Vec<OsString>> {
    Ok(split(line)?.iter().flat_map(|word| fill_word(word, blanks)).collect())
}

fn fill_word(word: &str, blanks: &Blanks) -> Vec<OsString> {
    let found = blanks.iter().filter_map(|blank| Some((word.find(blank.0)?, blank)));
    let Some((at, (name, values))) = found.min_by_key(|(at, _)| *at) else {
        return vec![word.into()];
    };
    let mut words: Vec<OsString> = Vec::new();
    for rest in fill_word(&word[at + name.len()..], blanks) {
        words.extend(
            values
                .iter()
                .map(|value| [OsStr::new(&word[..at]), value, &rest].into_iter().collect()),
        );
    }
    words
}

/// The file that the system would run for this word.
pub fn locate(program: impl AsRef<Path>) -> Option<PathBuf> {
    which::which(program.as_ref()).ok()
}

#[cfg(unix)]
pub fn is_executable(file: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    file.metadata().is_ok_and(|found| found.is_file() && found.permissions().mode() & 0o111 != 0)
}

#[cfg(windows)]
pub fn is_executable(file: &Path) -> bool {
    let is =
        |extension: &str| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
    file.is_file() && ["exe", "com", "cmd", "bat"].into_iter().any(is)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        let words = split_keeping_backslashes(r#".\a.exe "C:\my dir\" '\x'"#).unwrap();
        assert_eq!(words, [r".\a.exe", r"C:\my dir\", r"\x"]);
    }

    #[test]
    fn values_are_filled_in_after_splitting_and_only_once() {
        let blanks: Blanks =
            vec![("{source}", vec!["a {out}".into(), "b".into()]), ("{out}", vec!["o o".into()])];
        assert_eq!(
            fill("cc -out:{out} {source}", &blanks).unwrap(),
            ["cc", "-out:o o", "a {out}", "b"]
        );
    }
}
