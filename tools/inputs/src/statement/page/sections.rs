//! Parts a page at its headings.

use super::{Block, CODE_END, CODE_START, FENCE};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Story,
    Input,
    Constraints,
    Output,
    Examples,
    SampleInput,
    SampleOutput,
    /// Kattis has both on one line.
    SamplePair,
    Interaction,
    Other,
}

/// The English names of each, and those in Russian, Chinese and Japanese.
const HEADINGS: [(Heading, &str, &str); 10] = [
    (Heading::Story, "description|problem statement|problem description|statement|task", "题目描述|問題文"),
    (
        Heading::Input,
        "input|input format|input specification|input data|the input|inputs|input and output",
        "входные данные|исходные данные|формат входных данных|формат ввода|输入|输入格式|入力",
    ),
    (Heading::Constraints, "constraints|constraint|limits|input constraints|restrictions", "制約|数据范围"),
    (
        Heading::Output,
        "output|output format|output specification|output data|the output|outputs",
        "выходные данные|результат|формат выходных данных|формат вывода|输出|输出格式|出力",
    ),
    (
        Heading::Examples,
        "example|examples|sample|samples|sample tests|sample test(s)",
        "пример|примеры|样例|输入输出样例",
    ),
    (Heading::SampleInput, "sample input|example input|input example", "入力例|输入样例|样例输入"),
    (
        Heading::SampleOutput,
        "sample output|example output|output example|output for sample input",
        "出力例|输出样例|样例输出",
    ),
    (Heading::SamplePair, "sample input sample output", ""),
    (Heading::Interaction, "interaction|interactive|interaction protocol", "протокол взаимодействия"),
    (
        Heading::Other,
        "note|notes|explanation|scoring|subtasks|partial score|points|hint|hints|warning|hacks|comments|\
        submit solution!|sample explanation|grading",
        "примечание|提示|说明/提示",
    ),
];
/// What a button beside a heading says.
const BUTTONS: [&str; 4] = ["copy", "скопировать", "复制", "コピー"];
/// A heading is no longer, even with a gap between its columns.
const LONGEST_HEADING: usize = 120;

/// A heading, and the blocks up to the next.
pub struct Part {
    pub heading: Heading,
    /// As the page has it.
    pub title: String,
    pub is_foreign: bool,
    pub blocks: Vec<Block>,
}

/// The sections whose sentences are read.
#[derive(Clone, Default, PartialEq)]
pub struct Prose {
    /// All that comes before the first heading that we know.
    pub story: String,
    pub input: String,
    pub constraints: String,
    pub output: String,
}

impl Prose {
    pub fn of(parts: &[Part]) -> Prose {
        let mut prose = Prose::default();
        for part in parts {
            let text = match part.heading {
                Heading::Story => &mut prose.story,
                Heading::Input if prose.input.is_empty() => &mut prose.input,
                Heading::Constraints => &mut prose.constraints,
                Heading::Output if prose.output.is_empty() => &mut prose.output,
                _ => continue,
            };
            for block in &part.blocks {
                *text += &match block {
                    Block::Preformatted(lines) => format!("{FENCE}\n{}\n{FENCE}\n\n", lines.trim()),
                    other => format!("{}\n\n", other.text()),
                };
            }
        }
        prose
    }

    pub fn texts_mut(&mut self) -> [&mut String; 4] {
        [&mut self.input, &mut self.constraints, &mut self.output, &mut self.story]
    }

    /// Codeforces has English statements under Russian headings too.
    pub fn is_english(&self) -> bool {
        let letters =
            || self.input.chars().chain(self.output.chars()).filter(|c| c.is_alphabetic());
        10 * letters().filter(char::is_ascii).count() > 9 * letters().count()
    }
}

/// With whether it is in another language.
fn heading(line: &str) -> Option<(Heading, bool)> {
    if line.len() > LONGEST_HEADING {
        return None;
    }
    let is_noise =
        |c: char| c.is_ascii_digit() || [':', '：', '#', '*', CODE_START, CODE_END].contains(&c);
    let lowered = line.to_lowercase().replace(is_noise, " ");
    let name = BUTTONS.iter().fold(lowered.trim(), |name, button| name.trim_end_matches(button));
    let name = name.split_whitespace().collect::<Vec<&str>>().join(" ");
    let is_in = |names: &str| !name.is_empty() && names.split('|').any(|own| own == name);
    let row = HEADINGS.iter().find(|(_, english, foreign)| is_in(english) || is_in(foreign))?;
    Some((row.0, !name.is_ascii()))
}

pub fn split(blocks: &[Block]) -> Vec<Part> {
    let story = Part {
        heading: Heading::Story,
        title: String::new(),
        is_foreign: false,
        blocks: Vec::new(),
    };
    let mut splitter = Splitter { parts: vec![story], has_input: false, has_output: false };
    for (index, block) in blocks.iter().enumerate() {
        let first_line = block.text().trim_start().lines().next().unwrap_or_default();
        let kind: fn(String) -> Block = match block {
            Block::Paragraph(_) | Block::Heading(_) => Block::Paragraph,
            // SPOJ has both halves of a sample in one block.
            Block::Preformatted(_) if splitter.has_output && heading(first_line).is_some() => {
                Block::Preformatted
            }
            _ => {
                splitter.add(block.clone());
                continue;
            }
        };
        let lines: Vec<&str> = block.text().split('\n').collect();
        let following = blocks.get(index + 1).and_then(|next| next.text().lines().next());
        let mut start = 0;
        for (at, line) in lines.iter().enumerate() {
            if let Some(found) = splitter.heading_at(line, lines.get(at + 1).copied().or(following))
            {
                splitter.add(kind(lines[start..at].join("\n")));
                splitter.open(found, line);
                start = at + 1;
            } else if at == start && BUTTONS.contains(&&*line.trim().to_lowercase()) {
                start += 1;
            }
        }
        splitter.add(kind(lines[start..].join("\n")));
    }
    splitter.parts
}

struct Splitter {
    parts: Vec<Part>,
    has_input: bool,
    has_output: bool,
}

impl Splitter {
    fn add(&mut self, block: Block) {
        if !block.text().trim().is_empty() || ["\n", "\t"].contains(&block.text()) {
            self.parts.last_mut().expect("there is the story").blocks.push(block);
        }
    }

    fn heading_at(&self, line: &str, next: Option<&str>) -> Option<(Heading, bool)> {
        // Library Checker only numbers its samples, and not always under a heading of theirs.
        let is_first_sample = line.trim() == "# 1" && self.has_input;
        let (found, is_foreign) =
            if is_first_sample { (Heading::Examples, false) } else { heading(line)? };
        let current = self.parts[self.parts.len() - 1].heading;
        // Codeforces starts with the lines `input` and `standard input`, which are no section.
        let next = next.unwrap_or_default().trim();
        let names_a_stream = next.len() < 40
            && (next.ends_with(".txt")
                || ["standard ", "std", "стандартный"].iter().any(|own| next.starts_with(own)));
        let is_in_examples = (self.has_input && self.has_output)
            || matches!(current, Heading::Examples | Heading::SampleInput | Heading::SampleOutput);
        let found = match found {
            Heading::Input | Heading::Output if names_a_stream && !self.has_input => return None,
            // Above the statement, these are the items of a menu.
            Heading::Other if !self.has_input && current == Heading::Story => return None,
            Heading::Input if is_in_examples => Heading::SampleInput,
            Heading::Output if current == Heading::SampleInput => Heading::SampleOutput,
            other => other,
        };
        Some((found, is_foreign))
    }

    fn open(&mut self, (heading, is_foreign): (Heading, bool), title: &str) {
        self.has_input |= heading == Heading::Input;
        self.has_output |= matches!(heading, Heading::Output | Heading::Examples);
        self.parts.push(Part { heading, title: title.into(), is_foreign, blocks: Vec::new() });
    }
}

/// The whole `page` is in lower case.
pub fn is_interactive(parts: &[Part], page: &str) -> bool {
    let signs = [
        "is an interactive problem",
        "is an interactive task",
        "problem is interactive",
        "sample interaction",
        "это интерактивная задача",
    ];
    parts.iter().any(|part| part.heading == Heading::Interaction)
        || signs.iter().any(|sign| page.contains(sign))
}
