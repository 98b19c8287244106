//! A saved case, and what its source says about judging it.

use super::Content;
use crate::learn::Sample;
use crate::run::Files;
use crate::terminal::{self, show};
use crate::trial::referee::Style;
use crate::trial::{Question, Scores};
use crate::verdict::any_answer::AnyAnswer;
use crate::verdict::compare::Comparison;
use crate::verdict::pasted;
use anyhow::Result;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct SavedCase {
    pub name: String,
    pub input: Content,
    pub answer: Option<Content>,
    /// Further words for the checker.
    pub words: Vec<String>,
    /// Further words for the solution.
    pub args: Vec<String>,
    /// Its own time limit and comparison, where those differ from the other cases'.
    pub seconds: Option<f64>,
    pub grading: Option<Grading>,
    /// What a perfect solution scores on it.
    pub full_points: Option<f64>,
    pub scores: Scores,
    /// Whether it is a statement's sample, which for an interactive problem may be a dialogue.
    pub is_sample: bool,
    /// Whether every byte is meant, as in a jury's data. Other cases may be pasted from a page.
    pub is_exact: bool,
}

/// What holds for all the cases of a source.
#[derive(Default)]
pub struct Terms {
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
    pub output_megabytes: Option<u64>,
    pub files: Option<Files>,
    pub is_interactive: bool,
    /// How often a solution may be run on one case, if that is more than once.
    pub passes: Option<usize>,
    pub grading: Grading,
    pub interactor: Option<Helper>,
    /// Those for each group of cases that has its own words for them, the last group first.
    pub input_validators: Vec<Vec<Helper>>,
}

#[derive(Clone, Default)]
pub enum Grading {
    #[default]
    Unstated,
    Compare(Comparison),
    /// Several answers are right, and nothing can tell which.
    AnyAnswer(AnyAnswer),
    /// Kattis's default validator.
    KattisFlags,
    /// All of these must accept.
    Checkers(Vec<Helper>),
}

/// A checker, an interactor or a validator that comes with the cases.
#[derive(Clone, PartialEq)]
pub struct Helper {
    /// As a PROGRAM.
    pub spec: String,
    /// Further words for it.
    pub words: Vec<String>,
    /// Whether it is a file or a folder that may open the files beside it.
    pub runs_at_home: bool,
    pub style: Style,
    /// The file that asks for it.
    pub named_in: PathBuf,
    /// The CPU time and the MiB that it is promised.
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
}

impl Helper {
    pub fn new(spec: impl Into<String>, style: Style, named_in: impl Into<PathBuf>) -> Helper {
        Helper {
            spec: spec.into(),
            words: Vec::new(),
            runs_at_home: false,
            style,
            named_in: named_in.into(),
            seconds: None,
            megabytes: None,
        }
    }

    pub fn file_name(&self) -> String {
        Path::new(&self.spec).file_name().unwrap_or_default().to_string_lossy().into()
    }
}

impl SavedCase {
    pub fn new(name: String, input: Content, answer: Option<Content>) -> SavedCase {
        SavedCase {
            name,
            input,
            answer,
            words: Vec::new(),
            args: Vec::new(),
            seconds: None,
            grading: None,
            full_points: None,
            scores: Scores::default(),
            is_sample: false,
            is_exact: false,
        }
    }

    /// Its input's file, or else its name, ready to print.
    pub fn label(&self) -> String {
        self.label_of(&self.input)
    }

    fn label_of(&self, content: &Content) -> String {
        match content.path() {
            Some(path) => show::path(path),
            None => format!("case {}", show::escape(self.name.as_bytes())),
        }
    }

    pub fn question<'a>(&'a self, input: &'a [u8], answer: Option<&'a [u8]>) -> Question<'a> {
        let &SavedCase { ref words, ref args, full_points, scores, .. } = self;
        Question { words, args, full_points, scores, ..Question::new(input, answer) }
    }

    /// By its source or its name, which for a sample is little more than a number.
    pub fn looks_like_a_sample(&self) -> bool {
        const WORDS: [&str; 7] = ["sample", "example", "ex", "test", "input", "in", "sampleinput"];
        let own_name = self.name.rsplit('/').next().unwrap_or_default().to_lowercase();
        let letters = own_name.replace(|c: char| !c.is_alphabetic(), "");
        let is_named_so = letters.len() <= 1 || WORDS.contains(&&*letters);
        self.is_sample
            || self.is_exact
            || (is_named_so && self.answer.is_some() && self.input.len() > 0)
    }

    pub fn note_skipped_dialogue(&self) {
        terminal::note_once(&format!(
            "note: {} is skipped: the interactor cannot read it, so it seems to be a dialogue; give the interactor's own input as a case",
            self.label()
        ));
    }

    /// Its input and its answer.
    pub fn read(&self) -> Result<(Vec<u8>, Option<Vec<u8>>)> {
        let mut input = self.input.read()?;
        if !self.is_exact {
            input = pasted::clean(input, &self.label());
        }
        let Some(content) = &self.answer else { return Ok((input, None)) };
        let mut answer = content.read()?;
        if !self.is_exact {
            answer = pasted::clean(answer, &self.label_of(content));
        }
        Ok((input, Some(answer)))
    }
}

/// Of many saved cases, the shortest are the samples: up to this many, and this many bytes.
const MOST_SAMPLES: usize = 40;
const MOST_SAMPLE_BYTES: u64 = 16 << 20;

pub fn samples<'a>(cases: impl IntoIterator<Item = &'a SavedCase>) -> Result<Vec<Sample>> {
    let mut cases: Vec<&SavedCase> = cases.into_iter().collect();
    cases.sort_by_key(|case| case.input.len());
    let (mut samples, mut bytes) = (Vec::new(), 0);
    for case in cases.into_iter().take(MOST_SAMPLES) {
        bytes += case.input.len();
        if samples.is_empty() || bytes <= MOST_SAMPLE_BYTES {
            let (input, answer) = case.read()?;
            samples.push(Sample { name: case.label(), input, answer });
        }
    }
    Ok(samples)
}
