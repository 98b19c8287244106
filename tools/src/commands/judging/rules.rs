//! The rules by which a case is judged: its checker, its interactor and its files. A flag wins over
//! what came with the cases.

use super::Judging;
use crate::intake::{Grading, Helper, SavedCase, Terms};
use crate::run::{Files, Limits, Program};
use crate::terminal;
use crate::toolchain::{Options, Toolchain};
use crate::trial::checker::Checker;
use crate::trial::referee::Referee;
use crate::trial::Rules;
use crate::verdict::any_answer::AnyAnswer;
use crate::verdict::compare::{Comparison, Tolerance};
use anyhow::{bail, ensure, Result};

impl Judging {
    pub fn rules(&self, toolchain: &Toolchain, terms: &Terms, limits: Limits) -> Result<Rules> {
        let interactor = match (&self.interactor, &terms.interactor) {
            (Some(spec), _) => Some(Referee::new(
                helper(toolchain, spec, limits)?,
                self.checker_style,
                "interactor",
            )),
            (None, Some(packaged)) => Some(referee(toolchain, packaged, "interactor", limits)?),
            (None, None) if terms.is_interactive => bail!(
                "this problem is interactive, so its samples are no cases; give an --interactor"
            ),
            (None, None) => None,
        };
        // The user's own interactor writes nothing that a package's checker could read.
        let grading = if self.interactor.is_some() { &Grading::Unstated } else { &terms.grading };
        Ok(Rules {
            checker: self.checker(toolchain, grading, limits)?,
            interactor,
            files: self.files()?.or_else(|| terms.files.clone()),
            passes: terms.passes,
        })
    }

    /// The rules and the limits for a case that may have its own. Flags still win.
    pub fn for_case(
        &self,
        toolchain: &Toolchain,
        case: &SavedCase,
        mut rules: Rules,
        mut limits: Limits,
    ) -> Result<(Rules, Limits)> {
        if let (Some(seconds), None) = (case.seconds, self.time_limit) {
            limits.seconds =
                self.limits(None, &Terms { seconds: Some(seconds), ..Terms::default() }).seconds;
        }
        if let (Some(grading), None) = (&case.grading, &self.checker) {
            rules.checker = self.checker(toolchain, grading, limits)?;
        }
        Ok((rules, limits))
    }

    fn checker(&self, toolchain: &Toolchain, grading: &Grading, limits: Limits) -> Result<Checker> {
        if let Some(spec) = &self.checker {
            let program = helper(toolchain, spec, limits)?;
            return Ok(Checker::Outside(vec![Referee::new(
                program,
                self.checker_style,
                "checker",
            )]));
        }
        Ok(match grading {
            &Grading::AnyAnswer(any) if self.compare.is_none() => {
                Checker::AnyAnswer(AnyAnswer { comparison: self.comparison(any.comparison), ..any })
            }
            Grading::Compare(comparison) | Grading::AnyAnswer(AnyAnswer { comparison, .. }) => {
                Checker::Compare(self.comparison(*comparison))
            }
            _ if self.compare.is_some() || self.ignore_case || self.tolerance.is_some() => {
                Checker::Compare(self.comparison(Comparison::default()))
            }
            Grading::Unstated => Checker::Default,
            Grading::KattisFlags => Checker::KattisFlags,
            Grading::Checkers(helpers) => {
                let build = |packaged: &Helper| referee(toolchain, packaged, "checker", limits);
                Checker::Outside(helpers.iter().map(build).collect::<Result<_>>()?)
            }
        })
    }

    /// What the flags leave open stays as `stated`.
    fn comparison(&self, stated: Comparison) -> Comparison {
        if let Some(tolerance) = self.tolerance.filter(|&tolerance| tolerance >= 1.0) {
            terminal::note_once(&format!("warning: --tolerance {tolerance} accepts almost any number; is the minus of 1e-6 missing?"));
        }
        Comparison {
            mode: self.compare.unwrap_or(stated.mode),
            ignore_case: self.ignore_case || stated.ignore_case,
            tolerance: self.tolerance.map(Tolerance::both).or(stated.tolerance),
            any_order: stated.any_order && self.compare.is_none(),
        }
    }

    fn files(&self) -> Result<Option<Files>> {
        let Some([input, output]) = self.files.as_deref() else { return Ok(None) };
        ensure!(input != output || input == "-", "--files needs two different names");
        let file = |name: &String| Some(name.clone()).filter(|name| name != "-");
        Ok(Some(Files { input: file(input), output: file(output), may_print: false }))
    }
}

/// A generator, a reference, a validator or a referee, for a solution with these limits.
pub fn helper(toolchain: &Toolchain, spec: &str, limits: Limits) -> Result<Program> {
    toolchain.prepare(spec, &helper_options(limits))
}

/// One that comes with the cases.
pub fn packaged(toolchain: &Toolchain, own: &Helper, limits: Limits) -> Result<Program> {
    let program = if own.runs_at_home {
        toolchain.prepare_at_home(&own.spec, &helper_options(limits))?
    } else {
        helper(toolchain, &own.spec, limits)?
    };
    Ok(program.followed_by(&own.words))
}

pub fn helper_options(limits: Limits) -> Options {
    Options { megabytes: limits.for_helper().megabytes, ..Options::default() }
}

fn referee(
    toolchain: &Toolchain,
    own: &Helper,
    role: &'static str,
    limits: Limits,
) -> Result<Referee> {
    terminal::note_once(&format!(
        "note: running the {role} that {} asks for",
        own.named_in.display()
    ));
    Ok(Referee {
        promised: Limits::new(own.seconds.unwrap_or(0.0), own.megabytes.unwrap_or(0)),
        ..Referee::new(packaged(toolchain, own, limits)?, own.style, role)
    })
}
