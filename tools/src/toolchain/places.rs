//! Errors and warnings as `file:line:column: message`, which editors jump to.
//!
//! GCC, Clang, Go and Kotlin write that themselves. The others are rewritten here.

pub fn in_front(said: &str) -> String {
    let mut lines: Vec<String> = said.lines().map(String::from).collect();
    for at in 0..lines.len() {
        let rest = &lines[at..];
        if let Some(line) = of_rustc(rest).or_else(|| of_javac(rest)).or_else(|| of_a_script(rest))
        {
            lines[at] = line;
        }
    }
    // Tabs would be shown as `\t`.
    lines.join("\n").replace('\t', "    ")
}

/// `error: message`, above ` --> a.rs:2:13`.
fn of_rustc(lines: &[String]) -> Option<String> {
    let place = lines.get(1)?.trim_start().strip_prefix("--> ")?;
    let is_a_fault = lines[0].starts_with("error") || lines[0].starts_with("warning");
    is_a_fault.then(|| format!("{place}: {}", lines[0]))
}

/// `A.java:3: error: message`, above the source and a caret.
fn of_javac(lines: &[String]) -> Option<String> {
    let (place, message) = lines[0].split_once(": ")?;
    let (file, line) = place.rsplit_once(':')?;
    let is_of_javac = file.ends_with(".java") && line.parse::<u32>().is_ok();
    is_of_javac.then(|| format!("{place}:{}: {message}", caret_column(lines)))
}

/// Python's `File "a.py", line 2` or Node's `a.js:2`, above the source, a caret and the error.
fn of_a_script(lines: &[String]) -> Option<String> {
    let in_python = lines[0].trim_start().strip_prefix("File \"");
    let (file, line) = match in_python {
        Some(rest) => rest.rsplit_once("\", line ")?,
        None => lines[0].rsplit_once(':').filter(|(file, _)| file.ends_with("js"))?,
    };
    let line: usize = line.parse().ok()?;
    let is_the_error =
        |line: &&String| line.split(':').next().is_some_and(|kind| kind.ends_with("Error"));
    let message = lines.iter().skip(1).find(is_the_error)?;
    let column =
        if in_python.is_some() { column_in_python(file, line, lines) } else { caret_column(lines) };
    Some(format!("{file}:{line}:{column}: error: {message}"))
}

fn caret_column(lines: &[String]) -> usize {
    let caret = lines.get(2).filter(|line| line.trim_start().starts_with('^'));
    caret.and_then(|line| line.find('^')).unwrap_or(0) + 1
}

/// Python quotes a line with four blanks in place of its indentation.
fn column_in_python(file: &str, line: usize, lines: &[String]) -> usize {
    let text = std::fs::read_to_string(file).unwrap_or_default();
    let source = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
    source.len() - source.trim_start().len() + caret_column(lines).saturating_sub(4).max(1)
}
