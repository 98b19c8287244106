//! Where the inputs of a search come from: a built-in problem, a format, a statement or samples,
//! in that order of choice, and then the user's `--limit`s.

use super::finding::Doubt;
use crate::catalogue::case::Case;
use crate::catalogue::Problem;
use crate::format::{Constraint, Owner};
use crate::format::{Format, ParsedInput};
use crate::learn::{self, Model, Sample, Source};
use crate::statement::{self, Statement};
use crate::terminal::show;
use anyhow::{Context, Result};
use suffix_kit_inputs::Understanding;

/// All that the user has given about the input.
#[derive(Clone, Copy, Default)]
pub struct Description<'a> {
    /// With whether our own solution is under test, which takes longer texts.
    pub problem: Option<(&'static Problem, bool)>,
    pub format: Option<&'a Format>,
    pub statement: Option<&'a Statement>,
    pub limits: &'a [String],
}

impl Description<'_> {
    pub fn may_have_other_answers(&self) -> bool {
        self.problem.is_none()
            && self.statement.is_some_and(|own| own.judging.may_have_other_answers)
    }
}

#[derive(Clone, Copy)]
pub enum Origin {
    BuiltIn(&'static Problem),
    Format,
    Statement,
    Samples,
}

#[derive(Clone)]
pub struct InputSource {
    pub model: Model,
    pub origin: Origin,
    /// Why even an input that needs no assumption may be invalid.
    pub doubts: Vec<Doubt>,
    /// For the user, about what was dropped or could not be read.
    pub notes: Vec<String>,
    /// What the statement seems to say, but a sample breaks.
    lost: Vec<String>,
    /// What holds instead, if a formula of the copy was meant as it looks.
    literal: Vec<Constraint>,
    samples: usize,
}

impl InputSource {
    pub fn built_in(problem: &'static Problem, is_own: bool) -> InputSource {
        InputSource::sure(Model::of(problem.format(is_own)), Origin::BuiltIn(problem))
    }

    fn sure(model: Model, origin: Origin) -> InputSource {
        InputSource {
            model,
            origin,
            doubts: Vec::new(),
            notes: Vec::new(),
            lost: Vec::new(),
            literal: Vec::new(),
            samples: 0,
        }
    }

    /// `counts_cases` is what the reference has shown of the first number, if anything.
    pub fn new(
        description: Description,
        samples: &[Sample],
        counts_cases: Option<bool>,
    ) -> Result<InputSource> {
        let learned = || -> Result<InputSource> {
            let model = learn::learn(samples, counts_cases)
                .context("cannot learn the format; write it in a file for --format")?;
            Ok(InputSource {
                doubts: vec![Doubt::Learned],
                ..InputSource::sure(model, Origin::Samples)
            })
        };
        let mut source = if let Some(format) = description.format {
            InputSource::sure(Model::of(format.clone()), Origin::Format)
        } else if let Some((problem, is_own)) = description.problem {
            InputSource::built_in(problem, is_own)
        } else if let Some(statement) =
            description.statement.filter(|own| own.describes_the_input())
        {
            const UNREAD: &str = "the statement's input section was not understood";
            match Understanding::of(statement, samples, counts_cases) {
                Some(understanding) => from_statement(understanding, samples),
                None => InputSource {
                    notes: vec![format!(
                        "note: {UNREAD}, so the format is learned from the samples"
                    )],
                    ..learned().context(UNREAD)?
                },
            }
        } else {
            learned()?
        };
        source.samples = samples.len();
        for text in description.limits {
            source
                .impose_limit(text, samples)
                .with_context(|| format!("cannot use --limit '{text}'"))?;
        }
        Ok(source)
    }

    fn impose_limit(&mut self, text: &str, samples: &[Sample]) -> Result<()> {
        for limit in statement::read_limit(text, &self.model.strict())? {
            let settled = missing_limit(&self.model.strict(), &limit);
            self.doubts.retain(|doubt| *doubt != settled);
            self.literal.retain(|own| own.owner() != limit.owner());
            self.model.correct(limit);
        }
        let format = self.model.strict();
        if let Some(sample) = samples.iter().find(|sample| !format.accepts(&sample.input)) {
            self.notes.push(format!("note: {} does not keep --limit '{text}'", sample.name));
        }
        Ok(())
    }

    fn restored(&self, literal: &Constraint) -> String {
        format!(
            "the page does not mean `{}`, as its copy has it",
            self.model.strict().show_constraint(literal)
        )
    }

    /// All that could keep a finding from being certain.
    pub fn all_doubts(&self, description: Description) -> Vec<Doubt> {
        let restored = self.literal.iter().map(|own| Doubt::Restored(self.restored(own)));
        let of_answers = description.may_have_other_answers().then_some(Doubt::OtherAnswers);
        self.doubts.iter().cloned().chain(restored).chain(of_answers).collect()
    }

    /// The restored formulas that an input rests on.
    pub fn restored_for(&self, relaxed: &[usize], input: &[u8]) -> Vec<Doubt> {
        let format = self.model.format(relaxed);
        let broken = self.literal.iter().filter(|&own| !format.with([own]).accepts(input));
        broken.map(|own| Doubt::Restored(self.restored(own))).collect()
    }

    pub fn problem(&self) -> Option<&'static Problem> {
        if let Origin::BuiltIn(problem) = self.origin {
            Some(problem)
        } else {
            None
        }
    }

    /// Whether the limits on sizes are the problem's own, and no guess. A page that allows
    /// 10¹⁸ rows has some other limit, which was not read.
    pub fn has_stated_limits(&self) -> bool {
        match self.origin {
            Origin::Samples => false,
            Origin::Statement => self.model.strict().check_size().is_ok(),
            Origin::BuiltIn(_) | Origin::Format => true,
        }
    }

    /// The start of the format, for the user to glance at, unless the user wrote it.
    pub fn summary(&self) -> Option<String> {
        let from = match self.origin {
            Origin::BuiltIn(_) | Origin::Format => return None,
            Origin::Statement => "the statement gives".into(),
            Origin::Samples => {
                show::count(self.samples, "example")
                    + if self.samples == 1 { " shows" } else { " show" }
            }
        };
        Some(format!(
            "the format, as {from} it (--print-format, --limit):\n{}",
            show::block(self.model.strict().to_string().as_bytes())
        ))
    }

    /// Sentences on each limit that was guessed or lost. A pass says nothing beyond those.
    pub fn unknown_limits(&self) -> Vec<String> {
        let format = self.model.strict();
        let guesses = self.model.constraints().filter(|(constraint, source)| {
            *source == Source::Guess
                && !matches!(constraint, Constraint::Rule(..))
                && !self.model.is_firm(constraint)
        });
        let guessed: Vec<String> =
            guesses.map(|(constraint, _)| format.show_constraint(constraint)).collect();
        let mut sentences: Vec<String> = Vec::new();
        if !guessed.is_empty() {
            let flag = if self.has_stated_limits() { "--limit" } else { "--statement or --limit" };
            sentences.push(format!(
                "These limits are guessed from the samples, and {flag} sets them: {}.",
                guessed.join(", ")
            ));
        }
        if !self.lost.is_empty() {
            sentences.push(format!(
                "These were dropped, as a sample breaks them: {}.",
                self.lost.join(", ")
            ));
        }
        sentences.extend(
            self.literal.iter().map(|own| format!("It is assumed that {}.", self.restored(own))),
        );
        for doubt in &self.doubts {
            if let Doubt::Promise(sentence) = doubt {
                sentences.push(format!(
                    "This was not understood: \"{}\"",
                    show::clip(sentence.as_bytes(), 400)
                ));
            }
        }
        sentences
    }

    /// The format as a file, with comments on what was read and what was guessed.
    pub fn annotated(&self) -> String {
        let format = self.model.strict();
        let is_all_guessed = self.model.constraints().all(|(_, source)| *source == Source::Guess);
        match self.origin {
            Origin::BuiltIn(_) | Origin::Format => return format.to_string(),
            Origin::Samples if is_all_guessed => {
                return format!(
                    "{format}\n# All of this is guessed from {}.",
                    show::count(self.samples, "sample")
                )
            }
            Origin::Samples | Origin::Statement => {}
        }
        let lines = format.lines();
        let width =
            lines.iter().map(|line| line.text.len()).filter(|&len| len <= 60).max().unwrap_or(0);
        let mut text: Vec<String> = Vec::new();
        for line in lines {
            let is_here = |constraint: &Constraint| match constraint.owner() {
                Owner::Field(id) => line.fields.contains(&id),
                Owner::Rows(id) => line.repeats.contains(&id),
            };
            let from = |wanted: Source| {
                self.model
                    .constraints()
                    .filter(move |(constraint, source)| *source == wanted && is_here(constraint))
            };
            let mut remarks: Vec<String> = Vec::new();
            for (source, remark) in [(Source::Statement, "read"), (Source::Limit, "from --limit")] {
                if from(source).next().is_some() {
                    remarks.push(remark.into());
                }
            }
            let guesses: Vec<String> = from(Source::Guess)
                .map(|(constraint, _)| format.show_constraint(constraint))
                .collect();
            if !guesses.is_empty() {
                remarks.push(format!("guessed: {}", guesses.join(", ")));
            }
            text.push(if remarks.is_empty() {
                line.text
            } else {
                format!("{:width$}  # {}", line.text, remarks.join("; "))
            });
        }
        for doubt in &self.doubts {
            match doubt {
                Doubt::Promise(sentence) => {
                    text.push(format!("# Not understood: {}", show::escape(sentence.as_bytes())))
                }
                Doubt::NotFound(what) => {
                    text.push(format!("# Not found in the statement: {what}."))
                }
                _ => {}
            }
        }
        text.extend(self.literal.iter().map(|own| format!("# Assumed: {}.", self.restored(own))));
        text.join("\n")
    }

    pub(super) fn make_valid(
        &self,
        format: &Format,
        parsed: ParsedInput,
    ) -> Option<(ParsedInput, Vec<u8>)> {
        match self.problem() {
            Some(problem) => problem.make_valid(format, parsed),
            None => format.make_valid(parsed),
        }
    }

    pub(super) fn case(&self, format: &Format, parsed: &ParsedInput) -> Option<Case> {
        self.problem().map(|_| Case::new(format, parsed))
    }
}

fn missing_limit(format: &Format, limit: &Constraint) -> Doubt {
    let name = |id: &usize| format.show(&crate::format::Expr::Field(*id));
    Doubt::NotFound(match limit {
        Constraint::AtLeast(id, _) => format!("a lower limit on {}", name(id)),
        Constraint::AtMost(id, _) => format!("a limit on {}", name(id)),
        Constraint::Letters(id, _) => format!("the alphabet of {}", format.fields[*id].name),
        Constraint::RowCount(..) => "a limit on the number of rows".into(),
        other => format!("`{}`", format.show_constraint(other)),
    })
}

fn from_statement(understanding: Understanding, samples: &[Sample]) -> InputSource {
    let Understanding { model, is_layout_read, unread, guessed, dropped, literal, .. } =
        understanding;
    let mut doubts: Vec<Doubt> = unread.into_iter().map(Doubt::Promise).collect();
    if !is_layout_read {
        doubts.push(Doubt::NotFound("the whole layout".into()));
    }
    let format = model.strict();
    for missing in guessed.iter().map(|guess| missing_limit(&format, guess)) {
        if !doubts.contains(&missing) {
            doubts.push(missing);
        }
    }
    let note = |(rule, sample): &(String, usize)| {
        let sample = &samples[*sample].name;
        format!(
            "note: the statement seems to say `{rule}`, but {sample} breaks that, so it is dropped"
        )
    };
    let mut notes: Vec<String> = dropped.iter().map(note).collect();
    notes.dedup();
    let mut lost: Vec<String> = dropped.into_iter().map(|(rule, _)| rule).collect();
    lost.dedup();
    InputSource { doubts, notes, lost, literal, ..InputSource::sure(model, Origin::Statement) }
}
