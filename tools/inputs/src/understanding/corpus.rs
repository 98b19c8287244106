//! Holds the reader against `corpus.txt`.

use super::Understanding;
use crate::learn::Sample;
use crate::statement::Statement;

/// The format with no guessed rule, whether anything is quoted, and whether the layout is the page's.
fn read(story: &str, input: &str, sample: &str) -> (String, bool, bool) {
    let statement =
        Statement::read(&format!("{story}\n\n## Input\n{input}\n\n## Output\nPrint the sum.\n"))
            .unwrap();
    let samples = [Sample::new("sample", sample.replace('/', "\n"))];
    let Some(read) = Understanding::of(&statement, &samples, None) else {
        return (String::new(), true, false);
    };
    (read.model.stated().to_string(), !read.unread.is_empty(), read.is_layout_read)
}

#[test]
fn each_sentence_is_read_or_quoted_as_the_corpus_says() {
    let (mut page, mut sample, mut faults) = ("", "", Vec::new());
    for line in
        include_str!("corpus.txt").lines().filter(|line| !line.starts_with('#') && !line.is_empty())
    {
        let (text, expected) = line.split_once(" => ").unwrap();
        if let Some(start) = text.strip_prefix("@ ") {
            (page, sample) = (start, expected);
            continue;
        }
        let (format, is_quoted, is_layout_read) = match text.strip_prefix("< ") {
            Some(story) => read(story, page, sample),
            None => read("", &format!("{page} {text}"), sample),
        };
        let is_right = match expected {
            "doubt" => is_quoted,
            "nothing" => {
                (format.clone(), is_quoted, is_layout_read) == read("", page, sample) && !is_quoted
            }
            _ if let Some(part) = expected.strip_prefix("guessed ") => {
                !is_quoted && !is_layout_read && format.contains(part)
            }
            part => !is_quoted && is_layout_read && format.contains(part),
        };
        if !is_right {
            faults.push(format!("{line}, but got {format:?}, quoted: {is_quoted}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn samples_suggest_a_permutation_only_beside_a_clause_that_is_not_understood() {
    let guessed = |clause: &str| {
        let input =
            "The first line has n (1 ≤ n ≤ 9). The second line has n integers a_i (1 ≤ a_i ≤ n).";
        let statement = Statement::read(&format!("## Input\n{input} {clause}\n")).unwrap();
        let samples = [Sample::new("sample", "8\n3 1 8 4 7 5 2 6\n")];
        Understanding::of(&statement, &samples, None).unwrap().model.strict().to_string()
    };
    assert!(guessed("Every friend has got a gift.").contains("permutation"));
    assert!(!guessed("").contains("permutation"));
}
