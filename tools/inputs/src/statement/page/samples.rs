//! A page's samples. A preformatted block is one half, as it stands. In copied text nothing marks
//! where an answer ends, so that is told from what its lines look like, or else left unsaid.

use super::sections::{Heading, Part};
use super::Block;

/// A line with so many words in lower case is a sentence.
const WORDS_OF_A_SENTENCE: usize = 3;

enum Half {
    Sure(String),
    /// An explanation or the page's footer may follow the data.
    Open(String),
}

/// Each input with its answer, and notes on what was left out. `asked` is the output's section.
pub fn gather(parts: &[Part], asked: &str) -> (Vec<(String, Option<String>)>, Vec<String>) {
    let (mut inputs, mut answers) = (Vec::<String>::new(), Vec::<Half>::new());
    let mut notes: Vec<String> = Vec::new();
    // In a table, both headings come before both halves.
    let mut waits_for_both = false;
    for (index, part) in parts.iter().enumerate() {
        let is_pair = part.heading == Heading::SamplePair
            || (waits_for_both && part.heading == Heading::SampleOutput);
        waits_for_both = part.heading == Heading::SampleInput && part.blocks.is_empty();
        let is_preformatted = |block: &&Block| matches!(block, Block::Preformatted(_));
        let blocks: Vec<&str> =
            part.blocks.iter().filter(is_preformatted).map(Block::text).collect();
        let loose = || Vec::from_iter(part.blocks.iter().map(Block::text)).join("\n\n");
        // Under a bare `Output`, as on Codeforces, only data comes before the next heading.
        let is_closed = index + 1 < parts.len()
            && !part.title.contains(|c: char| c.is_ascii_digit() || c == ':');
        match (part.heading, &blocks[..]) {
            (_, [input, answer, ..]) if is_pair => {
                inputs.push((*input).into());
                answers.push(Half::Sure((*answer).into()));
            }
            (_, []) if is_pair => match side_by_side(part) {
                Some((input, answer)) => {
                    inputs.push(input);
                    answers.push(Half::Open(answer));
                }
                None => notes.push(
                    "a sample's input cannot be told from its answer, so it is left out".into(),
                ),
            },
            (Heading::SampleInput, [input, ..]) => inputs.push((*input).into()),
            (Heading::SampleInput, []) if !waits_for_both => inputs.push(loose()),
            (Heading::SampleOutput | Heading::SamplePair, [answer, ..])
                if answers.len() < inputs.len() =>
            {
                answers.push(Half::Sure((*answer).into()))
            }
            (Heading::SampleOutput, []) if is_closed => answers.push(Half::Sure(loose())),
            (Heading::SampleOutput, []) => answers.push(Half::Open(loose())),
            (Heading::Examples, []) if part.title.contains('#') => notes
                .push("a sample's input cannot be told from its answer, so it is left out".into()),
            (Heading::Examples, _) if blocks.len().is_multiple_of(2) => {
                inputs.extend(blocks.iter().step_by(2).map(|&own| own.into()));
                answers.extend(blocks.iter().skip(1).step_by(2).map(|&own| Half::Sure(own.into())));
            }
            _ => {}
        }
    }
    let mut answers =
        if answers.len() == inputs.len() { ended(&answers, asked) } else { Vec::new() };
    answers.resize(inputs.len(), None);
    if let Some(index) = answers.iter().position(Option::is_none) {
        notes.push(format!(
            "it is not sure where the answer of sample {} ends, so that is not used",
            index + 1
        ));
    }
    notes.dedup();
    let answer = |own: Option<String>| own.map(|own| tidy(&own)).filter(|own| own != "\n");
    (inputs.iter().map(|input| tidy(input)).zip(answers.into_iter().map(answer)).collect(), notes)
}

fn tidy(data: &str) -> String {
    let lines = data.lines().map(str::trim_end).skip_while(|line| line.is_empty());
    lines.collect::<Vec<&str>>().join("\n").trim_end().to_owned() + "\n"
}

/// The two halves under one line of headings: in columns, as `pdftotext -layout` has them, with a
/// tab between them, or as two paragraphs.
fn side_by_side(part: &Part) -> Option<(String, String)> {
    let texts: Vec<&str> = part.blocks.iter().map(Block::text).collect();
    if let Some(gap) = part.title.rfind("   ") {
        let column = part.title[..gap].chars().count() + 2;
        let split = |line: &str| -> Option<(String, String)> {
            let (left, right) =
                line.split_at(line.char_indices().nth(column).map_or(line.len(), |own| own.0));
            Some((format!("{}\n", left.trim()), format!("{}\n", right.trim())))
                .filter(|_| right.is_empty() || left.ends_with(' '))
        };
        return texts.first()?.lines().map(split).collect();
    }
    if part.title.contains('\t') {
        let tab = texts.iter().position(|text| *text == "\t")?;
        return Some((texts[..tab].join("\n\n"), texts[tab + 1..].join("\n\n")));
    }
    let is_data = |text: &&&str| !text.lines().next().is_some_and(starts_a_sentence);
    match texts[..] {
        [input, answer, ..] if !is_a_sentence(answer) && texts.get(2).filter(is_data).is_none() => {
            Some((input.into(), answer.into()))
        }
        _ => None,
    }
}

/// Each answer up to where its data ends, if that is sure.
fn ended(answers: &[Half], asked: &str) -> Vec<Option<String>> {
    let sure_lines = answers.iter().flat_map(|half| match half {
        Half::Sure(text) => text.lines().take(usize::MAX),
        Half::Open(text) => text.lines().take(1),
    });
    let openers: std::collections::BTreeSet<&str> =
        sure_lines.filter_map(|line| line.split(' ').next()).collect();
    let is_data = |line: &str| {
        let first = line.split(' ').next().unwrap_or_default();
        let is_asked_for = line == first && line.len() < 20 && asked.contains(line);
        let is_known = !first.is_empty() && (openers.contains(first) || is_asked_for);
        line.is_empty()
            || (line.is_ascii()
                && !line.starts_with([' ', ','])
                && !is_a_sentence(line)
                && (is_known || !starts_a_sentence(line)))
    };
    let lengths: Vec<Option<usize>> = Vec::from_iter(answers.iter().map(|half| match half {
        Half::Sure(text) => Some(text.trim_end().lines().count()),
        Half::Open(text) => {
            let lines: Vec<&str> = text.lines().collect();
            // An explanation may be just an equation, but so may a line of the answer.
            let is_an_equation = |line: &str| {
                line.contains('=')
                    && line.contains(char::is_alphanumeric)
                    && !lines[0].contains('=')
            };
            let data =
                lines.iter().skip(1).take_while(|line| is_data(line) && !is_an_equation(line));
            let len = 1 + data.count();
            // An explanation that starts with a formula leaves the formula's parts on lines of their own.
            let is_sure = lines.get(len).is_none_or(|next| match lines[len - 1] {
                "" => true,
                _ if is_a_sentence(lines[0]) || (is_data(next) && is_an_equation(next)) => false,
                last => {
                    len == 1
                        || (next.starts_with(char::is_alphanumeric)
                            && (starts_a_sentence(next) || !next.starts_with(last)))
                }
            });
            Some(
                lines[..len.min(lines.len())]
                    .iter()
                    .rposition(|line| !line.is_empty())
                    .map_or(0, |last| last + 1),
            )
            .filter(|_| is_sure)
        }
    }));
    // If two or more answers are all one line, so is the next.
    let are_single =
        lengths.iter().flatten().count() >= 2 && lengths.iter().flatten().all(|&len| len == 1);
    let cut = |(half, len): (&Half, &Option<usize>)| {
        let (Half::Sure(text) | Half::Open(text)) = half;
        let len = len.or(Some(1)
            .filter(|_| are_single && !is_a_sentence(text.lines().next().unwrap_or_default())))?;
        Some(text.lines().take(len).collect::<Vec<&str>>().join("\n"))
    };
    answers.iter().zip(&lengths).map(cut).collect()
}

fn is_a_sentence(line: &str) -> bool {
    let is_a_word = |word: &&str| word.len() > 1 && word.starts_with(char::is_lowercase);
    line.split(' ').filter(is_a_word).count() >= WORDS_OF_A_SENTENCE
}

/// As `The`, `A judge` and `CPU Time` do, and `YES` and `A 5` do not.
fn starts_a_sentence(line: &str) -> bool {
    let first = line.chars().next().unwrap_or_default();
    let has_a_word =
        line.split(' ').take(2).any(|word| word.chars().nth(1).is_some_and(char::is_lowercase));
    first.is_alphabetic() && (!first.is_ascii() || (first.is_uppercase() && has_a_word))
}
