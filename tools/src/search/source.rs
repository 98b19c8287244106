//! Where the inputs of a search come from: a built-in problem, a format, a statement or samples,
//! in that order of choice, and then the user's `--limit`s.

use super::finding::Doubt;
use crate::catalogue::case::Case;
use crate::catalogue::Problem;
use crate::format::{Constraint, Owner};
use crate::format::{Format, ParsedInput};
use crate::learn::{self, Model, Sample, Source, Stated};
use crate::statement::{self, Statement};
use crate::terminal::show;
use anyhow::{Context, Result};

/// A statement's names are tried on so many of the learned layouts.
const LAYOUTS_TO_NAME: usize = 40;

/// All that the user has given about the input.
#[derive(Clone, Copy, Default)]
pub struct Description<'a> {
    /// With whether our own solution is under test, which takes longer texts.
    pub problem: Option<(&'static Problem, bool)>,
    pub format: Option<&'a Format>,
    pub statement: Option<&'a Statement>,
    pub limits: &'a [String],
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
        let mut source = match description {
            Description { format: Some(format), .. } => InputSource::sure(Model::of(format.clone()), Origin::Format),
            Description { problem: Some((problem, is_own)), .. } => InputSource::built_in(problem, is_own),
            Description { statement: Some(statement), .. } => match from_statement(statement, samples, counts_cases) {
                Some(source) => source,
                None => InputSource {
                    notes: vec!["note: the statement's input section was not understood, so the format is learned from the samples".into()],
                    ..learned().context("the statement's input section was not understood")?
                },
            },
            _ => learned()?,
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
            if let (Constraint::AtMost(..), Owner::Field(id)) = (&limit, limit.owner()) {
                let settled = missing_limit(&self.model.strict(), id);
                self.doubts.retain(|doubt| *doubt != settled);
            }
            self.model.correct(limit);
        }
        let format = self.model.strict();
        if let Some(sample) = samples.iter().find(|sample| !format.accepts(&sample.input)) {
            self.notes.push(format!("note: {} does not keep --limit '{text}'", sample.name));
        }
        Ok(())
    }

    pub fn problem(&self) -> Option<&'static Problem> {
        if let Origin::BuiltIn(problem) = self.origin {
            Some(problem)
        } else {
            None
        }
    }

    /// Whether the limits on sizes are the problem's own, and no guess.
    pub fn has_stated_limits(&self) -> bool {
        !matches!(self.origin, Origin::Samples)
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

fn missing_limit(format: &Format, id: usize) -> Doubt {
    Doubt::NotFound(format!("a limit on {}", format.show(&crate::format::expr::Expr::Field(id))))
}

/// `None` if the statement gives no layout, and no constraint on a learned one.
pub(super) fn read_statement(
    statement: &Statement,
    samples: &[Sample],
    counts_cases: Option<bool>,
) -> Option<(statement::Layout, statement::Reading)> {
    let inputs: Vec<&[u8]> = samples.iter().map(|sample| &sample.input[..]).collect();
    let typed = |mut layout: statement::Layout| {
        let counts_cases = if layout.has_cases { Some(true) } else { counts_cases };
        layout.format = learn::with_kinds(layout.format, samples, counts_cases).ok()?;
        learn::name_fields(&mut layout.format);
        Some(layout)
    };
    let layout = statement.own_layout(&inputs).and_then(typed).or_else(|| {
        let mut learned = learn::layouts(samples, counts_cases).ok()?;
        learned.truncate(LAYOUTS_TO_NAME);
        typed(statement.best_layout(learned, &inputs)?)
    })?;
    let reading = statement.constraints(&layout, &inputs);
    if reading.constraints.is_empty() && !layout.is_read {
        return None;
    }
    Some((layout, reading))
}

fn from_statement(
    statement: &Statement,
    samples: &[Sample],
    counts_cases: Option<bool>,
) -> Option<InputSource> {
    let (layout, reading) = read_statement(statement, samples, counts_cases)?;
    let stated = Stated {
        constraints: reading.constraints.iter().map(|(own, _)| own.clone()).collect(),
        stance: Some(&|rule| statement.stance(rule)),
    };
    let model = learn::complete(layout.format, stated, samples);
    let format = model.strict();

    let mut doubts: Vec<Doubt> =
        reading.unkept_promises(&format).into_iter().map(Doubt::Promise).collect();
    if !layout.is_read {
        doubts.push(Doubt::NotFound("the whole layout".into()));
    }
    for (constraint, source) in model.constraints() {
        // An index needs no limit of its own, and nor does a text that always has one length.
        if let (Constraint::AtMost(id, bound), Source::Guess) = (constraint, source)
            && !model.is_firm(constraint)
            && !(format.fields[*id].is_text() && format.fields[*id].low == *bound)
        {
            doubts.push(missing_limit(&format, *id));
        }
    }
    let note = |(constraint, sample): &(Constraint, usize)| {
        format!(
            "note: the statement seems to say `{}`, but {} breaks that, so it is dropped",
            format.show_constraint(constraint),
            samples[*sample].name
        )
    };
    let mut notes: Vec<String> = reading.dropped.iter().map(note).collect();
    notes.dedup();
    let mut lost: Vec<String> =
        reading.dropped.iter().map(|(constraint, _)| format.show_constraint(constraint)).collect();
    lost.dedup();
    Some(InputSource { doubts, notes, lost, ..InputSource::sure(model, Origin::Statement) })
}
