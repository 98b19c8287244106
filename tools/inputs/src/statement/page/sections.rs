//! Parts a page at its headings, and takes out its samples.

use super::{CODE_END, CODE_START, FENCE};

#[derive(Default)]
pub struct Sections {
    /// All that comes before the first heading that we know.
    pub legend: String,
    pub input: String,
    pub constraints: String,
    pub output: String,
    /// Each input, with its answer.
    pub samples: Vec<(String, Option<String>)>,
    pub is_interactive: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Heading {
    Legend,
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

const HEADINGS: [(&str, Heading); 10] = [
    ("description|problem statement|problem description|statement|task", Heading::Legend),
    ("input|input format|input specification|input data|the input|inputs|input and output", Heading::Input),
    ("constraints|constraint|limits|input constraints|restrictions", Heading::Constraints),
    ("output|output format|output specification|output data|the output|outputs", Heading::Output),
    ("example|examples|sample|samples|sample tests|sample test(s)", Heading::Examples),
    ("sample input|example input|input example", Heading::SampleInput),
    ("sample output|example output|output example|output for sample input", Heading::SampleOutput),
    ("sample input sample output", Heading::SamplePair),
    ("interaction|interactive", Heading::Interaction),
    ("note|notes|explanation|scoring|subtasks|partial score|points|hint|hints|warning|hacks|comments|submit solution!|sample explanation|grading", Heading::Other),
];
/// A page's footer starts with one of these.
const FOOTERS: [&str; 5] =
    ["Codeforces (c)", "Added by:", "Edit & Submit", "Language\u{a0}", "CSES Problem Set"];

fn heading(line: &str) -> Option<Heading> {
    let line = line.trim().trim_end_matches("Copy");
    if line.len() > 40 {
        return None;
    }
    let lowered = line.to_lowercase().replace(
        |c: char| c.is_ascii_digit() || [':', '#', '*', CODE_START, CODE_END].contains(&c),
        " ",
    );
    let words = lowered.split_whitespace().collect::<Vec<&str>>().join(" ");
    HEADINGS.iter().find(|(names, _)| names.split('|').any(|name| name == words)).map(|row| row.1)
}

pub fn split(text: &str) -> Sections {
    let mut parts: Vec<(Heading, Vec<&str>)> = vec![(Heading::Legend, Vec::new())];
    let (mut is_fenced, mut has_output) = (false, false);
    let lines: Vec<&str> = text.lines().collect();
    for (index, &line) in lines.iter().enumerate() {
        let fence = line.trim().strip_prefix(FENCE);
        let current = parts[parts.len() - 1].0;
        let found = match fence {
            Some(label) if label.starts_with("input") => Some(Heading::SampleInput),
            Some(label) if label.starts_with("output") => Some(Heading::SampleOutput),
            // SPOJ has both halves of a sample in one block.
            _ if is_fenced && !(has_output && line.trim_end().ends_with(':')) => None,
            _ if has_output && FOOTERS.iter().any(|footer| line.starts_with(footer)) => {
                Some(Heading::Other)
            }
            _ if names_a_stream(&lines[index + 1..]) => None,
            _ => heading(line),
        };
        is_fenced ^= fence.is_some();
        let is_in_examples = has_output && parts.iter().any(|part| part.0 == Heading::Input)
            || matches!(current, Heading::Examples | Heading::SampleInput | Heading::SampleOutput);
        match found {
            Some(Heading::Input) if is_in_examples => {
                parts.push((Heading::SampleInput, Vec::new()))
            }
            Some(Heading::Output) if current == Heading::SampleInput => {
                parts.push((Heading::SampleOutput, Vec::new()))
            }
            Some(other) => parts.push((other, Vec::new())),
            None => {}
        }
        has_output |= matches!(found, Some(Heading::Output | Heading::Examples));
        if found.is_none() || fence.is_some() {
            parts.last_mut().expect("there is a part").1.push(line);
        }
    }
    gather(parts)
}

/// Codeforces starts with the lines `input` and `standard input`, which are no section.
fn names_a_stream(following: &[&str]) -> bool {
    let next = following.iter().take(8).map(|line| line.trim()).find(|line| !line.is_empty());
    next.is_some_and(|next| {
        ["standard input", "standard output", "stdin", "stdout", "input.txt", "output.txt"]
            .contains(&next)
    })
}

fn gather(parts: Vec<(Heading, Vec<&str>)>) -> Sections {
    let (mut sections, mut answers) = (Sections::default(), Vec::<String>::new());
    let mut inputs: Vec<String> = Vec::new();
    for (heading, lines) in parts {
        let text = lines.join("\n") + "\n";
        match heading {
            Heading::Legend => sections.legend += &text,
            Heading::Input if sections.input.trim().is_empty() => sections.input = text,
            Heading::Constraints => sections.constraints += &text,
            Heading::Output if sections.output.trim().is_empty() => sections.output = text,
            Heading::SampleInput | Heading::SampleOutput | Heading::SamplePair => {
                let mut blocks = blocks(&lines, heading).into_iter();
                if heading != Heading::SampleOutput {
                    inputs.extend(blocks.next());
                }
                if heading != Heading::SampleInput {
                    answers.push(blocks.next().unwrap_or_default());
                }
                // In a table, both headings come before both halves.
                if heading == Heading::SampleOutput
                    && inputs.len() < answers.len()
                    && let Some(answer) = blocks.next()
                {
                    inputs.push(std::mem::replace(
                        answers.last_mut().expect("one was pushed"),
                        answer,
                    ));
                }
            }
            Heading::Interaction => sections.is_interactive = true,
            Heading::Input | Heading::Output | Heading::Examples | Heading::Other => {}
        }
    }
    let has_all_answers = inputs.len() == answers.len();
    let mut answers = answers.into_iter().map(|answer| {
        if has_all_answers && !answer.is_empty() {
            Some(answer)
        } else {
            None
        }
    });
    sections.samples = inputs.into_iter().map(|input| (input, answers.next().flatten())).collect();
    sections
}

/// The blocks of data under a sample's heading. Without fences, an explanation ends an answer.
fn blocks(lines: &[&str], heading: Heading) -> Vec<String> {
    let is_fence = |line: &&str| line.trim().starts_with(FENCE);
    let fences = lines.iter().filter(|line| is_fence(line)).count();
    let lines: Vec<&str> = lines.iter().copied().filter(|line| line.trim() != "Copy").collect();
    let runs: Vec<&[&str]> = match heading {
        _ if fences >= 2 => lines.split(is_fence).skip(1).step_by(2).collect(),
        _ if fences == 1 => lines.split(is_fence).collect(),
        Heading::SampleInput => vec![&lines],
        _ => lines.split(|line| line.trim().is_empty()).collect(),
    };
    let is_prose = |line: &str| {
        fences == 0
            && line.split(' ').filter(|word| word.starts_with(char::is_lowercase)).count() >= 3
    };
    let block = |run: &[&str]| {
        let run: Vec<&str> =
            run.iter().map(|line| line.trim_end()).skip_while(|line| line.is_empty()).collect();
        let is_explanation = |&(index, line): &(usize, &&str)| {
            heading == Heading::SampleOutput && index > 0 && is_prose(line) && !is_prose(run[0])
        };
        let end = run.iter().enumerate().find(is_explanation).map_or(run.len(), |(index, _)| index);
        run[..end].join("\n").trim_end().to_owned() + "\n"
    };
    runs.into_iter().map(block).filter(|block| block != "\n").collect()
}
