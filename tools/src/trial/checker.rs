//! Decides whether an output is right.

use super::question::Question;
use super::referee::{Referee, Ruling, Style};
use super::uncaught::has_died;
use crate::catalogue::Problem;
use crate::run::{Limits, Run, Runner};
use crate::verdict::any_answer::AnyAnswer;
use crate::verdict::compare::{same_tokens, Comparison, Mode, Tolerance};
use crate::verdict::Verdict;
use anyhow::{bail, Context, Result};

#[derive(Clone, Default)]
pub enum Checker {
    /// The problem's own checker, or else tokens.
    #[default]
    Default,
    Compare(Comparison),
    /// For a problem with several right answers and no checker.
    AnyAnswer(AnyAnswer),
    /// Kattis's default validator, with each case's words as its flags.
    KattisFlags,
    /// All of these must accept.
    Outside(Vec<Referee>),
    /// There is one, but it needs an answer, and nothing can give that.
    Withheld,
}

impl Checker {
    /// Whether an output that differs from the answer may be right.
    pub fn allows_other_answers(&self) -> bool {
        match self {
            Checker::Default | Checker::KattisFlags => false,
            Checker::Compare(comparison) => comparison.any_order,
            Checker::AnyAnswer(_) | Checker::Outside(_) | Checker::Withheld => true,
        }
    }

    pub fn compares_the_lead(&self) -> bool {
        matches!(self, Checker::AnyAnswer(any) if any.has_unique_lead)
    }

    /// By which single tokens can be called wrong, if any can.
    pub fn comparison(&self, question: Question) -> Option<Comparison> {
        match self {
            Checker::Default => Some(Comparison::default()),
            Checker::Compare(comparison) => Some(*comparison).filter(|own| !own.any_order),
            Checker::KattisFlags => kattis_comparison(question.words).ok(),
            Checker::AnyAnswer(_) | Checker::Outside(_) | Checker::Withheld => None,
        }
    }

    pub fn check(
        &self,
        runner: &mut Runner,
        problem: Option<&Problem>,
        question: Question,
        output: &[u8],
        limits: Limits,
    ) -> Result<Ruling> {
        let answer = question.answer.unwrap_or_default();
        Ok(match (self, problem.and_then(|problem| problem.checker)) {
            (Checker::Default, Some(checker)) => checker(question.input, output, answer).into(),
            (Checker::Default, None) => same_tokens(output, answer).into(),
            (Checker::Compare(comparison), _) => comparison.check(output, answer).into(),
            (Checker::AnyAnswer(any), _) => any.check(output, answer).into(),
            (Checker::Withheld, _) => Err(Verdict::Unchecked.because("no answer")).into(),
            (Checker::KattisFlags, _) => {
                kattis_comparison(question.words)?.check(output, answer).into()
            }
            (Checker::Outside(checkers), _) => {
                let mut ruling = Ruling::from(Ok(()));
                for checker in checkers {
                    if ruling.judged.is_ok() {
                        ruling = ask(runner, checker, question, output, checker.limits(limits))?;
                    }
                }
                ruling
            }
        })
    }
}

/// Where a checker's word is unclear, what it says of the jury's own answer explains it.
fn ask(
    runner: &mut Runner,
    checker: &Referee,
    question: Question,
    output: &[u8],
    limits: Limits,
) -> Result<Ruling> {
    let mut consult = |output: &[u8]| -> Result<(Ruling, Run)> {
        let call = checker.call(runner, question, output)?;
        let run = runner.run(
            &call.program,
            if checker.style == Style::Kattis { output } else { b"" },
            limits,
        )?;
        Ok((call.ruling(&run), run))
    };
    let (mut ruling, run) = consult(output)?;
    let answer = question.answer.filter(|answer| !answer.is_empty());
    if let (Some(points), Style::Testlib) = (ruling.points, checker.style) {
        let full = match answer.map(&mut consult).transpose()? {
            // A plain `ok` is more than any points.
            Some((jury, _)) if jury.judged.is_ok() => jury.points.or(Some(f64::INFINITY)),
            _ => question.full_points.filter(|&full| full > 0.0),
        };
        ruling.judged = checker.weigh(points, full);
    } else if let (Err(fault), Some(answer)) = (&ruling.judged, answer)
        && fault.verdict == Verdict::WrongAnswer
        && has_died(&run)
        && let (_, jury) = consult(answer)?
        && has_died(&jury)
    {
        let how = jury.check().err().map_or(String::new(), |fault| fault.reason);
        ruling.judged =
            Err(Verdict::Fail.because(format!("the checker fails on the answer itself: {how}")));
    }
    Ok(ruling)
}

/// The flags are those of the Kattis problem package format.
fn kattis_comparison(flags: &[String]) -> Result<Comparison> {
    let mut comparison = Comparison { ignore_case: true, ..Comparison::default() };
    let mut flags = flags.iter();
    while let Some(flag) = flags.next() {
        let mut value = || -> Result<f64> {
            flags
                .next()
                .and_then(|word| word.parse().ok())
                .with_context(|| format!("the package's `{flag}` needs a number"))
        };
        let tolerance = &mut comparison.tolerance;
        match flag.as_str() {
            "case_sensitive" => comparison.ignore_case = false,
            "space_change_sensitive" => comparison.mode = Mode::Exact,
            "float_tolerance" => *tolerance = Some(Tolerance::both(value()?)),
            "float_absolute_tolerance" => tolerance.get_or_insert_default().absolute = value()?,
            "float_relative_tolerance" => tolerance.get_or_insert_default().relative = value()?,
            _ => bail!("the package has `{flag}`, which is no flag of the default validator"),
        }
    }
    Ok(comparison)
}
