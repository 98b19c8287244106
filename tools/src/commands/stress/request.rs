//! What a call of `stress` asks for, with the files that it names read and checked.

use super::args::Args;
use crate::catalogue::Problem;
use crate::commands::judging::Operands;
use crate::format::Format;
use crate::intake::failures::{self, Owner, Record};
use crate::intake::page::Page;
use crate::intake::{samples, Backups, Content, SavedCase, Suite};
use crate::learn::Sample;
use crate::search::campaign::EarlierFailure;
use crate::search::Description;
use crate::terminal::{self, show};
use crate::trial::Question;
use crate::verdict::pasted;
use anyhow::{bail, ensure, Context, Result};
use std::path::Path;

/// So many are run again before a search, the shortest first.
const MOST_EARLIER_FAILURES: usize = 40;

pub struct Request {
    pub operands: Operands,
    pub reference: Option<String>,
    /// The problems to test, or a single `None` for one that is not built in.
    pub targets: Vec<Option<&'static Problem>>,
    pub suite: Suite,
    pub samples: Vec<Sample>,
    pub earlier_failures: Vec<EarlierFailure>,
    pub to_shrink: Option<Sample>,
    pub page: Option<Page>,
    format: Option<Format>,
    /// The file to shrink, and its copy.
    file_to_shrink: Option<Content>,
    _backups: Backups,
}

impl Request {
    pub fn new(args: &Args) -> Result<Request> {
        ensure!(
            !args.save.is_file(),
            "--save needs a folder, but {} is a file",
            args.save.display()
        );
        let operands = args.judging.operands(&args.words)?;
        let references: Vec<&String> = args.reference.iter().chain(&operands.others).collect();
        if let [_, extra, ..] = references[..] {
            bail!("stress takes a solution and a reference, and `{extra}` is a third program");
        }
        // A call that names all its programs by flags, a generator among them, depends on no files nearby.
        let is_self_contained = args.generator.is_some() && args.words.is_empty();
        let looks_nearby =
            !is_self_contained && (operands.solution.is_some() || args.runs_nothing());
        let (mut suite, page) = args.judging.suite(&operands, looks_nearby)?;
        let mut file_to_shrink = args.shrink.as_deref().map(Content::of_file).transpose()?;
        let _backups = Backups::of(file_to_shrink.iter_mut())?;
        let to_shrink = match (&args.shrink, &file_to_shrink) {
            (Some(path), Some(content)) => Some(Sample::new(show::path(path), content.read()?)),
            _ => None,
        };
        let format = match (&args.format, &operands.anchor) {
            (Some(file), _) => Some(read_format(file)?),
            (None, Some(solution))
                if looks_nearby && operands.problems.is_empty() && !args.judging.names_a_page() =>
            {
                format_beside(solution)?
            }
            (None, _) => None,
        };
        if format.is_none() && operands.problems.is_empty() {
            leave_out_strays(&mut suite, page.as_ref())?;
        }
        let remembers = operands.problems.is_empty() && looks_nearby && !args.runs_nothing();
        let request = Request {
            reference: references.first().map(|&spec| spec.clone()),
            targets: targets(args, &operands, !references.is_empty())?,
            samples: samples(&suite.cases)?,
            earlier_failures: if remembers {
                earlier_failures(&args.save, &Record::new(operands.anchor.as_deref(), &suite))
            } else {
                Vec::new()
            },
            format,
            to_shrink,
            page,
            operands,
            suite,
            file_to_shrink,
            _backups,
        };
        request.check(args).map(|()| request)
    }

    fn check(&self, args: &Args) -> Result<()> {
        let has_examples =
            !self.samples.is_empty() || args.generator.is_some() || self.to_shrink.is_some();
        ensure!(
            self.targets[0].is_some()
                || has_examples
                || self.format.is_some()
                || self.page.is_some(),
            "no samples beside the solution, such as tests/1.in; give --statement, --tests, \
                --format or --generator, or name a PROBLEM (--list shows them)"
        );
        if let Some(format) = &self.format {
            for sample in self.samples.iter().chain(&self.to_shrink) {
                format
                    .parse(&sample.input)
                    .with_context(|| format!("{} does not keep the format", sample.name))?;
            }
        }
        Ok(())
    }

    /// Inputs of our making get the words and the points of the first saved case.
    pub fn setting(&self) -> Question<'_> {
        self.suite.cases.first().map(|case| case.question(b"", None)).unwrap_or_default()
    }

    /// The user's files that no program may change.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.suite.files().chain(self.file_to_shrink.as_ref().and_then(Content::path))
    }

    pub fn description<'a>(
        &'a self,
        args: &'a Args,
        problem: Option<&'static Problem>,
    ) -> Description<'a> {
        let is_own = self.operands.solution.is_none() && !args.runs_nothing();
        Description {
            problem: problem.map(|problem| (problem, is_own)),
            format: self.format.as_ref(),
            statement: self.page.as_ref().map(|page| &page.statement),
            limits: &args.limits,
        }
    }
}

fn targets(
    args: &Args,
    operands: &Operands,
    has_reference: bool,
) -> Result<Vec<Option<&'static Problem>>> {
    let (has_solution, named) = (operands.solution.is_some(), operands.problems.len());
    let has_judge = has_reference || args.judging.checker.is_some();
    let has_inputs = args.generator.is_some() || args.format.is_some() || args.shrink.is_some();
    let has_more = args.judging.tests.is_some()
        || args.judging.names_a_page()
        || args.validator.is_some()
        || !args.limits.is_empty();
    if !(has_solution || has_judge || has_inputs || has_more || args.runs_nothing()) {
        return Ok(Problem::or_all(&operands.problems).into_iter().map(Some).collect());
    }
    ensure!(named <= 1, "your programs and files go with one PROBLEM, not {named}");
    ensure!(
        named == 1 || has_solution || args.runs_nothing(),
        "name a solution to test, or a PROBLEM (--list shows them)"
    );
    ensure!(
        has_solution || has_judge || args.runs_nothing() || !has_inputs,
        "your own inputs need a solution to test, or a --reference or --checker to test ours by"
    );
    Ok(vec![operands.problems.first().copied()])
}

/// Names and removes the cases that do not fit the problem's own samples and its statement.
fn leave_out_strays(suite: &mut Suite, page: Option<&Page>) -> Result<()> {
    let is_on_the_page = |case: &SavedCase| page.is_some_and(|page| page.has_as_a_sample(case));
    let page_tells = suite.cases.iter().any(is_on_the_page);
    let (own, others): (Vec<&SavedCase>, Vec<&SavedCase>) = suite.cases.iter().partition(|case| {
        if page_tells {
            case.is_exact || is_on_the_page(case)
        } else {
            case.looks_like_a_sample()
        }
    });
    let (mut own, others) = (samples(own)?, samples(others)?);
    if others.is_empty() {
        return Ok(());
    }
    let statement = page.map(|page| &page.statement);
    if own.is_empty() {
        let of_the_page = statement.iter().flat_map(|statement| &statement.samples);
        own.extend(of_the_page.map(|(input, _)| Sample::new("", pasted::plain(input))));
    }
    if own.is_empty() {
        own.extend(
            others
                .iter()
                .filter(|other| other.answer.is_some() && !other.is_empty())
                .take(1)
                .cloned(),
        );
    }
    let objections = suffix_kit_inputs::objections(statement, &own, &others);
    let is_all_there_is = own.is_empty() && objections.iter().all(Option::is_some);
    for (Sample { name, .. }, objection) in others.iter().zip(objections) {
        if let (Some(why), false) = (objection, is_all_there_is && statement.is_none()) {
            terminal::note(&format!("warning: {name} is left out, as {why}"));
            suite.cases.retain(|case| case.label() != *name);
        }
    }
    Ok(())
}

fn earlier_failures(folder: &Path, here: &Record) -> Vec<EarlierFailure> {
    let mut cases = failures::saved_in(folder);
    cases.retain(|case| here.owner_of(case) != Owner::Another);
    let failure = |case: &SavedCase| {
        let with_checks = Record::of(case).is_some_and(|record| record.with_checks);
        Some(EarlierFailure { case: samples([case]).ok()?.pop()?, with_checks })
    };
    cases.iter().take(MOST_EARLIER_FAILURES).filter_map(failure).collect()
}

/// An empty one is what `--print-format > a.format` has just made.
fn format_beside(solution: &Path) -> Result<Option<Format>> {
    let file = solution.with_extension("format");
    if std::fs::read(&file).unwrap_or_default().trim_ascii().is_empty() {
        return Ok(None);
    }
    terminal::note(&format!("the format is from {}", file.display()));
    read_format(&file).map(Some)
}

fn read_format(file: &Path) -> Result<Format> {
    let read = || {
        let bytes = suffix_kit::io::read_input(std::fs::File::open(file)?)?;
        Format::read(&String::from_utf8(pasted::clean(bytes, &file.display().to_string()))?)
    };
    read().with_context(|| format!("cannot use the format {}", file.display()))
}
