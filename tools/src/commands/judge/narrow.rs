//! Narrows a failing sample of many cases down to the first case that fails.
//!
//! The outputs of the cases are told apart by running the solution on single cases. So a case is
//! named only if the solution does the same on it alone.

use super::report::{Row, Shown};
use super::session::Session;
use crate::format::{Format, ParsedInput};
use crate::intake::{Content, SavedCase};
use crate::learn::{layout_of_cases, Sample};
use crate::terminal::panels::lines_of;
use crate::verdict::compare::{parse, same_tokens, tokens, Comparison};
use crate::verdict::Verdict;

/// Taking a larger input apart would delay the report.
const LARGEST_SAMPLE: usize = 1 << 20;
/// The report waits for the runs on one case after another, so they are few and must be quick.
const MOST_RUNS: usize = 40;
const MOST_SECONDS: f64 = 1.0;

pub fn to_one_case(session: &Session, row: &mut Row) {
    if let (Some(fault), Some(whole), None) = (row.fault(), &row.shown, row.problem)
        && matches!(fault.verdict, Verdict::WrongAnswer | Verdict::RuntimeError)
        && let Some(sample) = FailedSample::of(session, whole, fault.verdict)
        && let Some(narrowed) = sample.by_equal_shares().or_else(|| sample.case_by_case())
    {
        row.shown = Some(narrowed);
    }
}

struct FailedSample<'a> {
    session: &'a Session<'a>,
    whole: &'a Shown,
    verdict: Verdict,
    comparison: Comparison,
    layout: Format,
    parsed: ParsedInput,
    cases: usize,
    /// The lines of the output and of the answer, but empty ones.
    found: Vec<&'a [u8]>,
    expected: Vec<&'a [u8]>,
}

/// What the solution does on a single case.
struct Alone {
    output: Vec<u8>,
    has_crashed: bool,
    seconds: f64,
}

fn filled_lines(text: &[u8]) -> Vec<&[u8]> {
    lines_of(text).into_iter().filter(|line| !line.trim_ascii().is_empty()).collect()
}

fn joined(lines: &[&[u8]]) -> Vec<u8> {
    lines.join(&b'\n')
}

impl<'a> FailedSample<'a> {
    fn of(session: &'a Session, whole: &'a Shown, verdict: Verdict) -> Option<FailedSample<'a>> {
        let cases: usize = parse(lines_of(&whole.input)[0].trim_ascii())?;
        let (expected, comparison) = (filled_lines(whole.answer.as_ref()?), whole.comparison?);
        if cases < 2
            || cases > expected.len()
            || whole.input.len() > LARGEST_SAMPLE
            || whole.is_dialogue
        {
            return None;
        }
        let sample = Sample { answer: whole.answer.clone(), ..Sample::new("", &*whole.input) };
        let layout = layout_of_cases(&sample)?;
        let (parsed, found) = (layout.parse(&sample.input).ok()?, filled_lines(&whole.output));
        Some(FailedSample {
            session,
            whole,
            verdict,
            comparison,
            layout,
            parsed,
            cases,
            found,
            expected,
        })
    }

    fn input_of(&self, index: usize) -> Vec<u8> {
        self.layout.render(&self.layout.only_cases(&self.parsed, index..index + 1))
    }

    /// `None` if the case exceeds a limit.
    fn run_alone(&self, index: usize) -> Option<Alone> {
        let case = SavedCase::new(String::new(), Content::Bytes(self.input_of(index)), None);
        let row = self.session.judge_alone(&case).ok()?;
        let has_crashed = match row.fault() {
            None => false,
            Some(fault) if fault.verdict == Verdict::RuntimeError => true,
            Some(_) => return None,
        };
        Some(Alone { output: row.shown?.output, has_crashed, seconds: row.seconds })
    }

    fn agree(&self, found: &[&[u8]], expected: &[&[u8]]) -> bool {
        self.comparison.check(&joined(found), &joined(expected)).is_ok()
    }

    fn shown(&self, index: usize, output: &[u8], answer: &[&[u8]], more: &str) -> Shown {
        Shown {
            input: self.input_of(index),
            answer: Some(joined(answer)),
            output: output.into(),
            remark: Some(format!("this is case {} of its {}{more}", index + 1, self.cases)),
            ..*self.whole
        }
    }

    /// For when every case has equally many lines of output. This takes one run.
    fn by_equal_shares(&self) -> Option<Shown> {
        let (cases, lines) = (self.cases, self.expected.len());
        if self.verdict != Verdict::WrongAnswer || self.found.len() != lines || lines % cases != 0 {
            return None;
        }
        let share = |index: usize| index * lines / cases..(index + 1) * lines / cases;
        let is_wrong =
            |&index: &usize| !self.agree(&self.found[share(index)], &self.expected[share(index)]);
        let wrong: Vec<usize> = (0..cases).filter(is_wrong).collect();
        let index = *wrong.first()?;
        let output = self.run_alone(index)?.output;
        same_tokens(&output, &joined(&self.found[share(index)])).ok()?;
        let more = match wrong.len() {
            1 => String::new(),
            count => format!(", the first of {count} that are wrong"),
        };
        Some(self.shown(index, &output, &self.expected[share(index)], &more))
    }

    /// Runs the cases in order, and crosses off the lines of each that is right.
    fn case_by_case(&self) -> Option<Shown> {
        let (cases, mut done, mut spent) = (self.cases, 0, 0.0);
        for index in 0..cases {
            if index == MOST_RUNS || spent > MOST_SECONDS {
                return None;
            }
            let Alone { output, has_crashed, seconds } = self.run_alone(index)?;
            spent += seconds;
            let (own, expected) = (filled_lines(&output), &self.expected[done..]);
            let is_last = index + 1 == cases;
            let share = if is_last { expected.len() } else { own.len().min(expected.len()) };
            if !has_crashed && share > 0 && self.agree(&own, &expected[..share]) {
                done += share;
                continue;
            }
            let is_the_same_fault = match self.verdict {
                Verdict::RuntimeError => has_crashed,
                _ => !has_crashed && !own.is_empty() && self.found.get(done..)?.starts_with(&own),
            };
            if !is_the_same_fault || expected.is_empty() {
                return None;
            }
            let known = self.lines_of_answer(index, done, &own);
            let agreeing = own.iter().zip(expected).take_while(|(a, b)| self.agree(&[a], &[b]));
            let len = known.unwrap_or(expected.len().min(agreeing.count() + 1));
            let more = if known.is_none() { "; its answer may go on" } else { "" };
            return Some(self.shown(index, &output, &expected[..len], more));
        }
        let remark = format!("each of its {cases} cases is right alone, so one may leave something behind for the next");
        Some(Shown { remark: Some(remark), ..self.whole.clone() })
    }

    /// How many lines of the answer, after the `done` ones, belong to the case with this output.
    fn lines_of_answer(&self, index: usize, done: usize, own: &[&[u8]]) -> Option<usize> {
        let (expected, later_cases) = (&self.expected[done..], self.cases - index - 1);
        if later_cases == 0 {
            return Some(expected.len());
        }
        if expected.len() == later_cases + 1 {
            return Some(1);
        }
        if self.verdict == Verdict::RuntimeError {
            return None;
        }
        let later = &self.found[done + own.len()..];
        if let Some(len) = expected.len().checked_sub(later.len()).filter(|&len| len > 0)
            && self.agree(later, &expected[len..])
        {
            return Some(len);
        }
        // If every line of the two has equally many tokens, their cases end on the same lines.
        let widths =
            |lines: &[&[u8]]| Vec::from_iter(lines.iter().map(|line| tokens(line).count()));
        if widths(&self.found) == widths(&self.expected) {
            Some(own.len())
        } else {
            None
        }
    }
}
