//! A pasted page, which is kept beside its solution so that the next run needs no flag.

use crate::run::files;
use crate::statement::Statement;
use crate::terminal::{self, show};
use anyhow::{anyhow, Context, Result};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// A page that belongs to no one solution has this name, and is never replaced.
pub const SHARED: &str = "statement.txt";

/// Where the solution's page is, if it is text and if it is HTML.
pub fn places(solution: &Path) -> [PathBuf; 2] {
    ["statement.txt", "statement.html"].map(|extension| solution.with_extension(extension))
}

/// The HTML that a browser has put there, as that keeps formulas and samples whole. Or else the text.
pub fn from_the_clipboard() -> Result<Vec<u8>> {
    let mut clipboard = arboard::Clipboard::new().map_err(|_| {
        anyhow!("there is no clipboard here, as over SSH; give --statement - and paste the page into the terminal")
    })?;
    let html = clipboard.get().html().ok().map(|html| without_styles(&html));
    // An editor copies HTML too, but of the source that it shows.
    let is_a_page = |html: &String| Statement::read(html).is_ok();
    let page = html.filter(is_a_page).or_else(|| clipboard.get_text().ok());
    let page =
        page.context("the clipboard has no text; select the problem's whole page and copy that")?;
    Ok(suffix_kit::io::normalize(page.into_bytes())?)
}

/// Chromium writes every element's whole style into it, which can be megabytes that say nothing.
fn without_styles(html: &str) -> String {
    let mut parts = html.split(" style=\"");
    let mut bare = String::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.split_once('"') {
            Some((style, rest))
                if !style.contains("display: none") && !style.contains(['<', '>']) =>
            {
                bare += rest
            }
            _ => bare += &format!(" style=\"{part}"),
        }
    }
    bare
}

/// Gives the file, unless it could not be written.
pub fn keep(page: &[u8], is_html: bool, solution: Option<&Path>, folder: &Path) -> Option<PathBuf> {
    let file =
        solution.map_or(folder.join(SHARED), |own| places(own)[usize::from(is_html)].clone());
    let written = match solution {
        _ if fs::read(&file).is_ok_and(|old| old == page) => Ok(()),
        Some(solution) => replace(&file, page, solution),
        None => files::write_new(&file, page),
    };
    let name = show::path(file.strip_prefix(".").unwrap_or(&file));
    match &written {
        Ok(()) => terminal::note(&format!("the statement is kept as {name}")),
        Err(error) => {
            terminal::note(&format!("note: the statement is not kept as {name}: {error}"))
        }
    }
    written.ok().map(|()| file)
}

fn replace(file: &Path, page: &[u8], solution: &Path) -> io::Result<()> {
    for old in places(solution).iter().filter(|old| old.is_file()) {
        let copy = files::back_up(old)?;
        terminal::note(&format!("the earlier statement is now {}", show::path(&copy)));
        if old != file {
            fs::remove_file(old)?;
        }
    }
    files::replace(file, page)
}

/// What was on the clipboard instead of a page, if that is plain to see.
pub fn mistake(text: &str) -> Option<&'static str> {
    const SIGNS_OF_CODE: [&str; 14] = [
        "#include",
        "int main(",
        "fn main(",
        "func main(",
        "fun main(",
        "static void main(",
        "input()",
        "stdin.read",
        "print(",
        "println",
        "printf(",
        "console.log(",
        "WriteLine(",
        "writeln(",
    ];
    let is_a_heading = |line: &str| {
        let words = line.trim_end().trim_end_matches(':').trim_start_matches(['#', ' ']);
        ["Input", "Output", "Constraints"].iter().any(|heading| words.starts_with(heading))
    };
    // A saved page has scripts, and a statement may quote code, as on how to flush.
    let may_be_a_page = ["</p>", "</div>", "</pre>", "\\section", "\\begin{"]
        .iter()
        .any(|markup| text.contains(markup))
        || text.lines().any(is_a_heading);
    match text.split_whitespace().collect::<Vec<&str>>()[..] {
        [] => Some("nothing was pasted"),
        [word] if word.contains("://") || (word.contains('/') && word.contains('.')) => {
            Some("that is an address; open it, select the whole page and copy that")
        }
        _ if !may_be_a_page && SIGNS_OF_CODE.iter().any(|sign| text.contains(sign)) => {
            Some("that is source code; select the problem's whole page and copy that")
        }
        _ => None,
    }
}
