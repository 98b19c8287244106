//! The blocks of Markdown, of TeX and of plain text: `\section*{Input}` and `## **Input**` are both a
//! heading.

use super::{html, Block, CODE_END, CODE_START, FENCE};

/// Commands of Polygon and of the ICPC's classes, and those of Library Checker.
const REPLACEMENTS: [(&str, &str); 16] = [
    ("\\item", "\n- "),
    ("\\InputFile", "\n# Input\n"),
    ("\\OutputFile", "\n# Output\n"),
    ("\\Examples", "\n# Examples\n"),
    ("\\Interaction", "\n# Interaction\n"),
    ("\\begin{Input}", "\n# Input\n"),
    ("\\begin{Output}", "\n# Output\n"),
    ("\\begin{Interaction}", "\n# Interaction\n"),
    ("\\begin{verbatim}", "\n```\n"),
    ("\\end{verbatim}", "\n```\n"),
    ("@{keyword.input}", "Input"),
    ("@{keyword.output}", "Output"),
    ("@{keyword.constraints}", "Constraints"),
    ("@{keyword.sample}", "Examples"),
    ("@{lang.en}", ""),
    ("~~~", FENCE),
];
const SIGNS_OF_TEX: [&str; 4] = ["\\section", "\\begin{", "\\InputFile", "\\subsection"];
/// A macro may use an earlier one. Each is cut at this length, so that they cannot fill the memory.
const LONGEST_MACRO: usize = 200;
const MOST_MACROS: usize = 100;

pub fn is_marked_up(source: &str) -> bool {
    let is_marked = |line: &str| {
        let title = line.trim_start_matches('#').strip_prefix(' ').or(line.strip_prefix("**"));
        line.starts_with(FENCE)
            || (line.starts_with(['#', '*']) && title.is_some_and(|own| own.contains("nput")))
    };
    SIGNS_OF_TEX.iter().any(|sign| source.contains(sign)) || source.lines().any(is_marked)
}

/// Each run of lines is one, as it stands.
pub fn paragraphs(text: &str) -> Vec<Block> {
    let lines: Vec<&str> = text.lines().map(|line| line.trim_start_matches('\u{c}')).collect();
    // KaTeX leaves a line of one blank within a formula, and Firefox a tab between a table's cells.
    let runs = lines.split(|line| line.trim().is_empty() && *line != " " && *line != "\t");
    runs.filter(|run| !run.is_empty()).map(|run| Block::Paragraph(run.join("\n"))).collect()
}

/// Markdown, TeX or HTML.
pub fn read(source: &str) -> Vec<Block> {
    let has_html = html::is_html(source);
    let is_tex = !has_html && SIGNS_OF_TEX[..].iter().any(|sign| source.contains(sign));
    let mut text = if is_tex { without_tex(source) } else { without_japanese(source) };
    for (from, to) in REPLACEMENTS {
        text = text.replace(from, to);
    }
    let (mut blocks, mut lines) = (Vec::<Block>::new(), text.split_inclusive('\n').peekable());
    let is_fence =
        |line: &&str| line.trim_start().starts_with(FENCE) && line.matches(FENCE).count() == 1;
    while lines.peek().is_some() {
        let prose: String = std::iter::from_fn(|| lines.next_if(|line| !is_fence(line))).collect();
        blocks.extend(if has_html { html::read(&prose) } else { markdown(&prose) });
        let Some(fence) = lines.next() else { break };
        // Hydro labels its samples `input1` and `output1`.
        let label = fence.trim().trim_start_matches('`');
        if label.starts_with("input") || label.starts_with("output") {
            blocks.push(Block::Heading(format!(
                "Sample {}",
                label.replace('|', " ").split(' ').next().unwrap_or(label)
            )));
        }
        let data: String = lines.by_ref().take_while(|line| !is_fence(line)).collect();
        let data =
            if has_html { super::dom::parse(&data.replace('<', "&lt;")).text() } else { data };
        blocks.push(Block::Preformatted(data));
    }
    blocks
}

fn without_japanese(source: &str) -> String {
    let mut parts = source.split("@{lang.ja}");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.find("@{lang.").map_or("", |end| &part[end..]));
    [first].into_iter().chain(rest).collect::<String>().replace("@{lang.end}", "")
}

/// With no comments, with its macros written out, and with its headings as Markdown has them.
fn without_tex(source: &str) -> String {
    let (mut text, mut macros) = (String::new(), Vec::<(String, String)>::new());
    for line in source.lines() {
        let comment = line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\'));
        let line = &line[..comment.map_or(line.len(), |(at, _)| at)];
        if let Some((name, body)) = definition(line).filter(|_| macros.len() < MOST_MACROS) {
            let body = expanded(body, &macros).chars().take(LONGEST_MACRO).collect();
            macros.push((name.into(), body));
        } else if let Some((command, rest)) = line.trim().split_once('{')
            && command.trim_end_matches('*').ends_with("section")
            && let Some((title, rest)) = rest.split_once('}')
        {
            text += &format!("\n# {title}\n{}\n", expanded(rest, &macros));
        } else if comment.is_none() || !line.trim().is_empty() {
            text += &(expanded(line, &macros) + "\n");
        }
    }
    without_japanese(&text)
        .replace("``", "\"")
        .replace("''", "\"")
        .replace('`', "‘")
        .replace('~', " ")
}

/// The name and the body of `\newcommand{\maxn}{10^9}` or `\def\maxn{10^9}`.
fn definition(line: &str) -> Option<(&str, &str)> {
    let commands = ["\\newcommand", "\\renewcommand", "\\providecommand", "\\def"];
    let rest = commands.iter().find_map(|command| line.trim().strip_prefix(command))?;
    let (name, body) = split_name(rest.trim_start_matches(['*', '{', ' ']).strip_prefix('\\')?);
    Some((name, body.trim_start_matches(['}', ' ']).strip_prefix('{')?.strip_suffix('}')?))
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()))
}

fn expanded(line: &str, macros: &[(String, String)]) -> String {
    let mut parts = line.split('\\');
    let mut text = String::from(parts.next().unwrap_or_default());
    for (name, rest) in parts.map(split_name) {
        match macros
            .iter()
            .rfind(|own| own.0 == name)
            .filter(|_| text.len() < line.len() + LONGEST_MACRO * 10)
        {
            Some((_, body)) => {
                text += &format!(" {body}{}", rest.strip_prefix("{}").unwrap_or(rest))
            }
            None => text += &format!("\\{name}{rest}"),
        }
    }
    text
}

/// Text with no fences.
pub fn markdown(text: &str) -> Vec<Block> {
    let (mut blocks, mut goes_on) = (Vec::<Block>::new(), false);
    let text =
        text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&").replace("<br>", " ");
    for line in text.lines() {
        let has_letters = line.contains(char::is_alphabetic);
        let line = with_code_marks(&if has_letters { line.replace("**", "") } else { line.into() });
        let line = line
            .strip_prefix("> ")
            .filter(|own| own.contains('$') || own.trim().len() < 4)
            .unwrap_or(&line);
        let is_a_heading = |mark: &str| !mark.is_empty() && mark.chars().all(|c| c == '#');
        match (line.trim_start().split_once(' '), blocks.last_mut()) {
            _ if line.trim().is_empty() => {}
            (Some((mark, title)), _) if is_a_heading(mark) && has_letters => {
                blocks.push(Block::Heading(title.into()))
            }
            (Some(("-" | "*" | "•", item)), _) if has_letters || item.is_empty() => {
                blocks.push(Block::Item(item.into()))
            }
            (_, Some(Block::Paragraph(own) | Block::Item(own))) if goes_on => {
                *own += &format!("\n{line}")
            }
            _ => blocks.push(Block::Paragraph(line.into())),
        }
        goes_on = !line.trim().is_empty();
    }
    blocks
}

/// Code with a comparison in it is a formula.
fn with_code_marks(line: &str) -> String {
    if line.contains(FENCE) || line.matches('`').count() % 2 == 1 {
        return line.into();
    }
    let marked = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned(),
        _ if part.len() > 2 && part.contains(['<', '≤', '_', '^']) && !part.contains('$') => {
            format!("${part}$")
        }
        _ => format!("{CODE_START}{part}{CODE_END}"),
    };
    line.split('`').enumerate().map(marked).collect()
}

/// Every way to mark a formula as `$`.
pub fn with_single_dollars(text: &str) -> String {
    let of_line = |line: &str| {
        // Two formulas side by side are no display formula.
        let is_display = line.trim().starts_with("$$") || line.contains(" $$");
        let line = line.replace("$$$$$$", "$").replace("$$$", "$");
        let line = line.replace("$$", if is_display { "$" } else { "$ $" }).replace("\\_", "_");
        ["\\(", "\\)", "\\[", "\\]"].iter().fold(line, |line, mark| line.replace(mark, "$"))
    };
    text.split_inclusive('\n').map(of_line).collect()
}
