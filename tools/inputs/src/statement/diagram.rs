//! Reads the outline from a picture of the input, as AtCoder and Library Checker give it:
//!
//! ```text
//! N M
//! A_1 … A_N
//! u_1 v_1
//! ⋮
//! u_M v_M
//! ```

use super::formula::Term;
use super::lexer;
use super::outline::{count_between, run_of, Entry, Form, Outline, Slot};
use super::token::{Token, Var};

/// Names that stand for a whole block of lines, which a later picture shows.
const CASE_NAMES: [&str; 3] = ["case", "test", "testcase"];
const QUERY_NAMES: [&str; 4] = ["query", "operation", "event", "op"];

/// The runs of lines that have only names and dots. `None` if the text has no picture.
pub fn read(text: &str) -> Option<Outline> {
    let mut pictures: Vec<Vec<Vec<Token>>> = vec![Vec::new()];
    for line in text
        .lines()
        .map(|line| line.trim().trim_start_matches('>'))
        .filter(|line| !line.trim().is_empty())
    {
        let tokens = lexer::formula(&line.replace('$', " "));
        let is_name =
            |var: &Var| var.base.len() <= 3 && var.index.len() <= 12 || !var.index.is_empty();
        let is_picture = tokens.iter().all(|token| {
            token.var().is_some_and(is_name) || matches!(token, Token::Sign('…' | ':' | '.'))
        });
        if is_picture && !tokens.is_empty() {
            pictures.last_mut().expect("there is one").push(tokens);
        } else {
            pictures.push(Vec::new());
        }
    }
    let has_no_prose = pictures.len() == 1;
    pictures.retain(|lines| !lines.is_empty());
    let is_introduced = has_no_prose
        || text.to_lowercase().contains("format")
        || text.trim_start().starts_with("```");
    if !is_introduced {
        return None;
    }
    let mut outline = Outline::default();
    // Queries of several kinds begin with a word or a number, and are found among the sentences.
    let query: &[Token] = match &pictures[..] {
        [_, second] if second.len() == 1 => &second[0],
        _ => &[],
    };
    for lines in pictures.iter().take(2) {
        if !read_picture(lines, query, &mut outline) {
            break;
        }
    }
    if outline.entries.is_empty() {
        None
    } else {
        Some(outline)
    }
}

/// Gives whether it ends in cases, which the next picture shows.
fn read_picture(lines: &[Vec<Token>], query: &[Token], outline: &mut Outline) -> bool {
    let bases = |line: &[Token]| {
        let mut bases: Vec<String> =
            line.iter().filter_map(Token::var).map(|var| var.base.clone()).collect();
        bases.dedup();
        bases
    };
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        let is_alike = |other: &&Vec<Token>| bases(other) == bases(line) || bases(other).is_empty();
        let run = &lines[at..][..lines[at..].iter().take_while(is_alike).count()];
        let has_dots = run.iter().any(|line| bases(line).is_empty());
        let ends = if has_dots { line[0].var().zip(run[run.len() - 1][0].var()) } else { None };
        let Some((count, first_index)) = ends.and_then(|(first, last)| count_between(first, last))
        else {
            outline.entries.extend(slots(line, None));
            at += 1;
            continue;
        };
        let name = bases(line)[0].to_lowercase();
        if CASE_NAMES.contains(&&*name) {
            outline.has_cases = true;
            return true;
        }
        outline.entries.push(Entry::Open(count));
        if QUERY_NAMES.contains(&&*name) {
            outline.entries.extend(slots(query, None));
        } else {
            outline.entries.extend(slots(line, Some(first_index)));
        }
        outline.entries.push(Entry::Close);
        at += run.len();
    }
    false
}

/// `row` is the index of the first row, if the line stands for several.
fn slots(line: &[Token], row: Option<i64>) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut at = 0;
    while at < line.len() {
        let Some(var) = line[at].var() else {
            at += 1;
            continue;
        };
        let (run, end) = run_of(line, at).unzip();
        let mut var = var.clone();
        if let Some(row) = row {
            var.index = var.index.replacen(&row.to_string(), "i", 1);
        }
        let (list, first_index): (Option<Option<Term>>, _) =
            run.map_or((None, row), |run| (Some(run.count), run.first_index));
        entries.push(Entry::Slot(Slot {
            var: Some(var),
            list,
            first_index,
            form: Form::Unsaid,
            ..Slot::default()
        }));
        at = end.unwrap_or(at + 1);
    }
    if !entries.is_empty() {
        entries.push(Entry::EndOfLine);
    }
    entries
}
