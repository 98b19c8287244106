//! `stress`: looks for an input that breaks a solution, and makes it as small as it can.

mod args;
mod doubts;
mod list;
mod pass;
mod preview;
mod report;
mod request;
mod saved;
mod validators;

pub use args::Args;

use crate::catalogue::{Problem, PROBLEMS};
use crate::commands::judging::{helper, helper_options};
use crate::intake::shelter;
use crate::run::{Mirror, Program};
use crate::search::campaign::{Campaign, Inputs};
use crate::search::samples::{bear_out_the_lead, checker_needs_an_answer};
use crate::search::tester::CheckedBuilds;
use crate::search::{Doubt, Finding, Search};
use crate::terminal::{self, interrupt};
use crate::toolchain::{Options, Toolchain};
use crate::trial::checker::Checker;
use crate::trial::checks::CheckedBuild;
use crate::trial::diagnosis::{diagnose, Diagnosis};
use crate::trial::examiner::{Examiner, Outcome, Subject};
use crate::trial::validation::Validation;
use crate::trial::Rules;
use crate::verdict::Verdict;
use anyhow::Result;
use report::Report;
use request::Request;
use std::hash::{BuildHasher, RandomState};
use std::process::ExitCode;

/// How long to search, for someone's program and for each of ours.
const USUAL_SECONDS: f64 = 15.0;
const SECONDS_FOR_EACH_OF_OURS: f64 = 0.8;
const LEAST_SECONDS_FOR_OURS: f64 = 10.0;

pub fn main() -> ExitCode {
    super::run_tool(stress, |args| args.judging.json)
}

fn stress(args: &Args) -> Result<ExitCode> {
    if args.list {
        return terminal::print(&list::problems(PROBLEMS, args.judging.json))
            .map(|()| ExitCode::SUCCESS);
    }
    let request = Request::new(args)?;
    interrupt::listen()?;
    let toolchain = Toolchain::beside(request.operands.anchor.as_deref())?;
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
    if args.runs_nothing() {
        return preview::run(args, &request, &toolchain, seed).map(|()| ExitCode::SUCCESS);
    }
    let programs = Programs::build(args, &request, &toolchain)?;
    programs
        .solution
        .iter()
        .flat_map(|solution| &solution.warnings)
        .for_each(|warning| terminal::note(warning));
    let shelter = shelter::around(request.files())?;
    let mut search = new_search(args, &request, seed, shelter.as_ref());
    let [solution, reference] =
        [(&programs.solution, &programs.options), (&programs.reference, &programs.helper_options)]
            .map(|(program, options)| {
                let quietly = Options { is_quiet: true, ..options.clone() };
                CheckedBuild::of(&toolchain, program.as_ref()?, &quietly)
            });
    let checked = CheckedBuilds { solution: solution.as_ref(), reference: reference.as_ref() };
    let session =
        Session { args, request: &request, toolchain: &toolchain, programs: &programs, checked };
    std::thread::scope(|scope| {
        let has_checks_phase =
            request.targets[0].is_none() && args.cases.is_none() && args.generator.is_none();
        if let (Some(build), true) = (checked.solution, has_checks_phase) {
            scope.spawn(|| build.get());
        }
        session.run(&mut search)
    })
}

/// All that a search runs, ready to start.
struct Programs {
    solution: Option<Program>,
    reference: Option<Program>,
    generator: Option<Program>,
    validator: Option<Validation>,
    /// For saved cases, and for inputs of our making.
    rules: Rules,
    search_rules: Rules,
    /// How the solution is built, and how the others are.
    options: Options,
    helper_options: Options,
}

impl Programs {
    fn build(args: &Args, request: &Request, toolchain: &Toolchain) -> Result<Programs> {
        let limits = args.judging.limits(request.targets[0], &request.suite.terms);
        let options = args.judging.options(limits)?;
        let prepare = |spec: &Option<String>| {
            spec.as_deref().map(|spec| helper(toolchain, spec, limits)).transpose()
        };
        let mut rules = args.judging.rules(toolchain, &request.suite.terms, limits)?;
        // Inputs of our making are judged as the first saved case is.
        if let Some(case) = request.suite.cases.first() {
            (rules, _) = args.judging.for_case(toolchain, case, rules, limits)?;
        }
        let mut programs = Programs {
            solution: request
                .operands
                .solution
                .as_deref()
                .map(|spec| toolchain.prepare(spec, &options))
                .transpose()?,
            reference: prepare(&request.reference)?,
            generator: prepare(&args.generator)?,
            validator: validators::build(args, request, toolchain, limits)?,
            search_rules: rules.clone(),
            rules,
            helper_options: helper_options(limits),
            options,
        };
        if let Checker::AnyAnswer(any) = &mut programs.rules.checker {
            any.has_unique_lead = any.has_unique_lead
                && bear_out_the_lead(&request.samples, programs.reference.as_ref(), limits)?;
            programs.search_rules = programs.rules.clone();
        }
        if let (Some(solution), None, None) =
            (&programs.solution, &programs.reference, request.targets[0])
        {
            let plain = Examiner::new(Subject::Outside(solution), &programs.rules, limits);
            if checker_needs_an_answer(
                &Examiner { setting: request.setting(), ..plain },
                &request.samples,
            )? {
                terminal::note("note: the checker needs an answer to compare with, so without a reference it judges only the saved cases");
                programs.search_rules.checker = Checker::Withheld;
            }
        }
        Ok(programs)
    }
}

fn new_search(args: &Args, request: &Request, seed: u64, shelter: Option<&Mirror>) -> Search {
    let usual = match (args.cases, &request.operands.solution) {
        (Some(_), _) => f64::INFINITY,
        (None, Some(_)) => USUAL_SECONDS,
        (None, None) => {
            (SECONDS_FOR_EACH_OF_OURS * request.targets.len() as f64).max(LEAST_SECONDS_FOR_OURS)
        }
    };
    let runners = args.judging.runners(false, shelter);
    let search = Search::new(
        seed,
        args.cases.map(|cases| cases as usize),
        args.seconds.unwrap_or(usual),
        runners,
    );
    let is_all_ours = request.operands.solution.is_none()
        && request.reference.is_none()
        && args.judging.checker.is_none();
    Search { is_thorough: is_all_ours && args.seconds.is_none(), ..search }
}

struct Session<'a> {
    args: &'a Args,
    request: &'a Request,
    toolchain: &'a Toolchain,
    programs: &'a Programs,
    checked: CheckedBuilds<'a>,
}

impl Session<'_> {
    fn run(&self, search: &mut Search) -> Result<ExitCode> {
        let Session { args, request, programs, .. } = *self;
        let report = |problem: Option<&'static Problem>| Report { args, request, problem };
        for (index, &problem) in request.targets.iter().enumerate() {
            if interrupt::requested() {
                break;
            }
            // Limits can be enforced only on a process, so asking for one moves our solution into one.
            let is_limited = args.judging.time_limit.is_some()
                || args.judging.memory_limit.is_some()
                || programs.rules.interactor.is_some();
            let in_child =
                if is_limited { problem.map(Problem::program).transpose()? } else { None };
            let examiner = self.examiner(problem, in_child.as_ref());
            if let Some(finding) = self.search_one(search, examiner, index)? {
                search.bar.finish_and_clear();
                let diagnosis = self.diagnose(search, examiner, &finding);
                let code = report(problem).failure(search, &examiner, &finding, diagnosis);
                if let (Some(problem), Some(_)) = (problem, &programs.solution) {
                    problem.note_assumed_judge();
                }
                return code;
            }
        }
        search.bar.finish_and_clear();
        report(request.targets[0]).success(search, &self.examiner(request.targets[0], None))
    }

    fn examiner<'e>(
        &'e self,
        problem: Option<&'static Problem>,
        in_child: Option<&'e Program>,
    ) -> Examiner<'e> {
        let (programs, suite) = (self.programs, &self.request.suite);
        let subject = match (&programs.solution, in_child, problem) {
            (Some(program), ..) => Subject::Outside(program),
            (_, Some(program), _) => Subject::OursInChild(program),
            (.., problem) => Subject::Ours(problem.expect("the request has checked").solve()),
        };
        let limits = self.args.judging.limits(problem, &suite.terms);
        Examiner {
            problem,
            reference: programs.reference.as_ref(),
            validator: programs.validator.as_ref(),
            setting: self.request.setting(),
            ..Examiner::new(subject, &programs.search_rules, limits)
        }
    }

    fn search_one(
        &self,
        search: &mut Search,
        examiner: Examiner,
        index: usize,
    ) -> Result<Option<Finding>> {
        let Session { args, request, programs, .. } = *self;
        if !examiner.checks_outputs() {
            let last = if programs.rules.checker.allows_other_answers() {
                " and undefined behaviour"
            } else {
                ", undefined behaviour and answers that depend on earlier cases"
            };
            terminal::note(&format!(
                "note: with no reference, this looks for crashes, exceeded limits{last}"
            ));
        } else if programs.rules.checker.compares_the_lead() {
            terminal::note(
                "note: any right answer will do, so only an output's first number is compared, which the \
                statement asks to be the best; crashes and limits count too, and a --checker can judge the rest",
            );
        } else if matches!(programs.rules.checker, Checker::AnyAnswer(_)) {
            terminal::note(
                "note: any right answer will do, so outputs need only agree on whether one \
                exists; crashes and limits count too, and a --checker can judge the rest",
            );
        }
        let inputs = match (&request.to_shrink, &programs.generator) {
            (Some(file), _) => Inputs::File(file),
            (None, Some(generator)) => Inputs::Generator(generator),
            (None, None) => Inputs::Ours(args.replay),
        };
        let mut failed_case = None;
        if args.replay.is_none() && args.shrink.is_none() {
            failed_case = saved::first_failure(
                &args.judging,
                self.toolchain,
                &request.suite,
                &Examiner { rules: &programs.rules, ..examiner },
                &mut search.runners,
            )?;
        }
        let campaign = Campaign {
            examiner,
            checked: if examiner.problem.is_none() {
                self.checked
            } else {
                CheckedBuilds::default()
            },
            description: request.description(args, examiner.problem),
            samples: &request.samples,
            failed_case: failed_case.as_ref(),
            earlier_failures: &request.earlier_failures,
            inputs,
            share: (index, request.targets.len()),
        };
        let Some(mut finding) = campaign.run(search)? else { return Ok(None) };
        let is_saved = failed_case.is_some_and(|(_, saved)| saved.input == finding.failure.input);
        if let (Some(group), None, false) =
            (request.suite.terms.input_validators.first(), &programs.validator, is_saved)
        {
            finding.doubts.push(Doubt::Unasked(group[0].file_name()));
        }
        Ok(Some(finding))
    }

    /// Runs the shrunk case in the build with checks, and gives what they say, if they name a line.
    fn diagnose(
        &self,
        search: &mut Search,
        examiner: Examiner,
        finding: &Finding,
    ) -> Option<Diagnosis> {
        let (failure, sources) = (&finding.failure, &self.programs.solution.as_ref()?.sources);
        let is_worth_it =
            matches!(failure.fault.verdict, Verdict::WrongAnswer | Verdict::RuntimeError)
                && !interrupt::requested();
        let had_checks = finding.needs_checks || self.programs.options.debug;
        let (Some(build), true) = (self.checked.solution, is_worth_it && !had_checks) else {
            return diagnose(&failure.stderr, sources);
        };
        let examiner = Examiner {
            subject: Subject::Outside(build.get()?),
            limits: examiner.limits.for_debugging(),
            ..examiner
        };
        match examiner
            .examine_against(
                &mut search.runners[0],
                failure.input.clone(),
                failure.answer.clone(),
                None,
            )
            .ok()?
        {
            Outcome::Failed(failure) => diagnose(&failure.stderr, sources),
            _ => None,
        }
    }
}
