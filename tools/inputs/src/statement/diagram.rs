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
use super::outline::{count_between, run_of, Entry, Form, Outline, Slot, MOST_ENTRIES};
use super::token::{Token, Var};
use crate::format::expr::Op;

/// Names that stand for a whole block of lines, which a later picture shows.
const CASE_NAMES: [&str; 3] = ["case", "test", "testcase"];
const QUERY_NAMES: [&str; 4] = ["query", "operation", "event", "op"];
/// A row with a count, a list and another list has three.
const MOST_LINES_IN_A_ROW: usize = 3;

type Line = Vec<Token>;

/// The runs of lines that have only names and dots. `None` if the text has no picture.
pub fn read(text: &str) -> Option<Outline> {
    let mut pictures: Vec<Vec<Line>> = vec![Vec::new()];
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
    pictures.retain(|lines| (1..=MOST_ENTRIES).contains(&lines.len()));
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
    let first = pictures.first()?;
    let is_only_a_count = first.concat().len() == 1 && text.contains("test cases");
    let ends_in_cases = read_picture(first, query, &mut outline);
    outline.has_cases = ends_in_cases || (is_only_a_count && pictures.len() > 1);
    if let Some(case) = pictures.get(1).filter(|_| outline.has_cases) {
        read_picture(case, query, &mut outline);
    }
    if outline.entries.is_empty() {
        None
    } else {
        Some(outline)
    }
}

/// Gives whether it ends in cases, which the next picture shows.
fn read_picture(mut lines: &[Line], query: &[Token], outline: &mut Outline) -> bool {
    while let Some(line) = lines.first() {
        let Some(rows) = (1..=MOST_LINES_IN_A_ROW).find_map(|height| Rows::at(lines, height))
        else {
            outline.entries.extend(slots(line, None));
            lines = &lines[1..];
            continue;
        };
        let name = bases(line)[0].to_lowercase();
        if CASE_NAMES.contains(&&*name) {
            return true;
        }
        outline.entries.push(Entry::Open(rows.count.clone()));
        if QUERY_NAMES.contains(&&*name) {
            outline.entries.extend(slots(query, None));
        } else {
            outline.entries.extend(rows.entries());
        }
        outline.entries.push(Entry::Close);
        lines = &lines[rows.lines_drawn..];
    }
    false
}

/// The names of a line, without their indices. A line of dots has none.
fn bases(line: &[Token]) -> Vec<&str> {
    let mut bases: Vec<&str> = line.iter().filter_map(Token::var).map(|var| &*var.base).collect();
    bases.dedup();
    bases
}

/// Rows that are alike, with dots among them.
struct Rows<'a> {
    /// The lines of the first row, and the first line of the last row.
    first: &'a [Line],
    last: &'a Line,
    count: Term,
    first_index: i64,
    lines_drawn: usize,
}

impl<'a> Rows<'a> {
    /// Those at the start of `lines`, if each has `height` lines.
    fn at(lines: &'a [Line], height: usize) -> Option<Rows<'a>> {
        let first = lines.get(..height)?;
        let (mut named, mut lines_drawn): (Vec<&Line>, usize) = Default::default();
        for line in lines {
            if bases(line) == bases(&first[named.len() % height]) {
                named.push(line);
            } else if !bases(line).is_empty() {
                break;
            }
            lines_drawn += 1;
        }
        if named.len() == lines_drawn || named.len() % height != 0 {
            return None;
        }
        let last = named[named.len() - height];
        let (count, first_index) = count_between(first[0][0].var()?, last[0].var()?)?;
        Some(Rows { first, last, count, first_index, lines_drawn })
    }

    fn entries(&self) -> Vec<Entry> {
        let of_line = |line: &Line| slots(line, Some(self.first_index));
        let mut entries: Vec<Entry> = self.first.iter().flat_map(of_line).collect();
        // In a triangle, one end has a list and the other a single value.
        if let ([Entry::Slot(first), _], [Entry::Slot(last), _]) =
            (&mut entries[..], &of_line(self.last)[..])
        {
            let row = Term::Var(Var::plain("i"));
            let beyond = Term::Binary(Op::Add, self.count.clone().into(), Term::Number(1).into());
            match (&first.list, &last.list) {
                (None, Some(_)) => first.list = Some(Some(row)),
                (Some(_), None) => {
                    first.list = Some(Some(Term::Binary(Op::Sub, beyond.into(), row.into())))
                }
                _ => {}
            }
        }
        entries
    }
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
