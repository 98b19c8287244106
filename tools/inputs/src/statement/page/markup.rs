//! Markdown's and TeX's marks: `\section*{Input}` and `## **Input**` both become the line `Input`.
//! Formulas stay, between single dollar signs.

use super::{CODE_END, CODE_START, FENCE};

/// Stands for a formula that the page has only as a picture.
pub const PICTURE: &str = "[formula]";

const REPLACEMENTS: [(&str, &str); 22] = [
    ("$$$$$$", "$"),
    ("$$$", "$"),
    ("$$", "$"),
    ("\\(", "$"),
    ("\\)", "$"),
    ("\\[", "$"),
    ("\\]", "$"),
    ("\\_", "_"),
    ("\\item", "\n\n"),
    ("\\InputFile", "\nInput\n"),
    ("\\OutputFile", "\nOutput\n"),
    ("\\Examples", "\nExamples\n"),
    ("\\begin{Input}", "\nInput\n"),
    ("\\begin{Output}", "\nOutput\n"),
    ("@{keyword.input}", "Input"),
    ("@{keyword.output}", "Output"),
    ("@{keyword.constraints}", "Constraints"),
    ("@{keyword.sample}", "Examples"),
    ("\\begin{verbatim}", "\n```\n"),
    ("\\end{verbatim}", "\n```\n"),
    ("``", "\""),
    ("''", "\""),
];

pub fn plain(source: &str) -> String {
    let is_tex = source.contains("\\section")
        || source.contains("\\begin{")
        || source.contains("\\InputFile");
    let (mut text, mut is_fenced) = (String::new(), false);
    for line in source.lines() {
        let is_fence = line.trim() == FENCE || line.trim() == "~~~";
        is_fenced ^= is_fence;
        if is_fence {
            text += FENCE;
        } else if is_fenced {
            text += line;
        } else {
            text += &plain_line(line, is_tex);
        }
        text.push('\n');
    }
    text
}

fn plain_line(line: &str, is_tex: bool) -> String {
    let mut line: String = line.into();
    if is_tex
        && let Some((at, _)) = line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\'))
    {
        line.truncate(at);
    }
    for command in ["\\section*{", "\\section{", "\\subsection*{", "\\subsection{"] {
        if let Some((title, rest)) =
            line.trim().strip_prefix(command).and_then(|rest| rest.split_once('}'))
        {
            line = format!("\n{title}\n{rest}");
        }
    }
    // Two formulas side by side are no display formula, where the page has single dollars.
    for (from, to) in REPLACEMENTS {
        if (from == "``" || from == "''") && !is_tex {
            continue;
        }
        let is_display = from != "$$" || line.trim().starts_with(from) || line.contains(" $$");
        line = line.replace(from, if is_display { to } else { "$ $" });
    }
    let is_quote = line.starts_with("> ") && line.contains('$');
    let body = line.trim_start_matches(|c: char| c == '#' || (c == '>' && is_quote));
    let body =
        if body.len() < line.len() && body.starts_with(' ') && body.contains(char::is_alphabetic) {
            body
        } else {
            &line
        };
    let body = match body.trim_start().split_once(' ') {
        Some(("-" | "*" | "•", item)) if item.contains(char::is_alphabetic) => {
            format!("\n{item}")
        }
        _ => body.into(),
    };
    with_code_marks(&if body.contains(char::is_alphabetic) { body.replace("**", "") } else { body })
}

/// Code with a comparison in it is a formula.
fn with_code_marks(line: &str) -> String {
    if line.contains(FENCE) || line.matches('`').count() % 2 == 1 {
        return line.into();
    }
    let marked = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned(),
        _ if part.len() > 2 && part.contains(['<', '≤', '_', '^']) => format!("${part}$"),
        _ => format!("{CODE_START}{part}{CODE_END}"),
    };
    line.split('`').enumerate().map(marked).collect()
}
