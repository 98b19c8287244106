//! What `stress` prints when a search has ended.

use super::args::Args;
use super::request::Request;
use super::{doubts, pass};
use crate::catalogue::Problem;
use crate::intake::failures::Record;
use crate::intake::save_case;
use crate::run::paths::RealPath;
use crate::search::{Finding, Search};
use crate::terminal::show::quoted;
use crate::terminal::{self, call, interrupt, show};
use crate::trial::checker::Checker;
use crate::trial::diagnosis::Diagnosis;
use crate::trial::examiner::Examiner;
use crate::verdict::Verdict;
use anyhow::{Context, Result};
use serde_json::{json, Value};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub struct Report<'a> {
    pub args: &'a Args,
    pub request: &'a Request,
    pub problem: Option<&'static Problem>,
}

impl Report<'_> {
    /// The keys that every report has. It gives the warnings too.
    fn common(&self, search: &Search) -> Value {
        for warning in &search.warnings {
            terminal::note(&format!("warning: {warning}"));
        }
        let mut report = json!({ "seed": search.seed, "cases": search.cases, "failure": null });
        let coverage = &search.coverage;
        if self.problem.is_none() && coverage.largest_bytes > 0 {
            report["largest_input_bytes"] = coverage.largest_bytes.into();
            report["largest_compared_bytes"] = coverage.largest_compared_bytes.into();
            report["slowest_ms"] = ((coverage.slowest_seconds * 1e4).round() / 10.0).into();
            report["small_cases"] = coverage.single_cases.into();
        }
        if !search.warnings.is_empty() {
            report["warnings"] = search.warnings.clone().into();
        }
        report
    }

    pub fn success(&self, search: &Search, examiner: &Examiner) -> Result<ExitCode> {
        let (seed, seconds) = (search.seed, search.started.elapsed().as_secs_f64());
        let (cases, style) = (show::count(search.cases, "case"), Verdict::Accepted.style());
        let mut report = self.common(search);
        let coverage = &search.coverage;
        if matches!(examiner.rules.checker, Checker::AnyAnswer(_)) && coverage.largest_bytes > 0 {
            report["largest_compared_bytes"] = 0.into();
        }
        if coverage.skipped() > 0 {
            report["skipped"] = coverage.skipped().into();
        }
        let has_stated_time =
            self.args.judging.time_limit.or(self.request.suite.terms.seconds).is_some();
        let worth = pass::worth(search, examiner, has_stated_time);
        if !worth.is_empty() {
            report["summary"] = worth.clone().into();
        }
        if let Some(checker) = &search.checker {
            report["checker"] = checker.clone().into();
            terminal::note(&format!(
                "note: to judge outputs that differ, finish this as check.py, and add --checker check.py:\n\n{checker}\n"
            ));
        }
        if coverage.passed > 0 && coverage.silent == coverage.passed {
            terminal::note(
                "warning: every output was empty, so nothing was compared; \
                if the programs write to a file, give --files IN OUT",
            );
        }
        if !search.not_reached.is_empty() {
            let phases: Vec<&str> = search.not_reached.iter().map(|phase| phase.name()).collect();
            terminal::note(&format!(
                "warning: time was up, and these phases were not reached: {}; give more --seconds",
                phases.join(", ")
            ));
            report["not_reached"] = phases.into();
        }
        terminal::print(&match (self.args.judging.json, interrupt::requested()) {
            (true, _) => report.to_string(),
            (false, true) => format!("Interrupted with no failure in {cases} (seed {seed})."),
            (false, false) => {
                let title =
                    format!("{style}Passed{style:#} {cases} in {seconds:.1} s (seed {seed}).");
                [vec![title], worth].concat().join("\n")
            }
        })?;
        Ok(ExitCode::from(if interrupt::requested() { interrupt::EXIT_CODE } else { 0 }))
    }

    pub fn failure(
        &self,
        search: &Search,
        examiner: &Examiner,
        finding: &Finding,
        diagnosis: Option<Diagnosis>,
    ) -> Result<ExitCode> {
        let (failure, saved) = (&finding.failure, self.save(search, examiner, finding));
        let (verdict, replay) =
            (failure.fault.verdict, self.replay_command(search, finding, saved.as_deref()));
        let mut report = self.common(search);
        if self.problem.is_none() {
            report["largest_input_bytes"] =
                search.coverage.largest_bytes.max(failure.input.len()).into();
            report["slowest_ms"] = ((search.coverage.slowest_seconds * 1e4).round() / 10.0).into();
        }
        report["failure"] = json!({
            "problem": self.problem.map(|problem| problem.name),
            "verdict": verdict.code(),
            "input_path": saved.as_deref().map(Path::to_string_lossy),
            "reason": failure.fault.reason,
            "replay": replay,
            "certain": finding.doubts.is_empty(),
            "doubt": doubts::in_short(finding),
            "assumptions": finding.assumptions(),
            "promises": doubts::promises(finding),
            "cases_at_fault": finding.cases_at_fault,
            "is_different": finding.is_different,
            "diagnosis": diagnosis.as_ref().map(Diagnosis::sentence),
            "stderr": show::end_of(&failure.stderr),
        });
        if self.args.judging.json {
            return terminal::print(&report.to_string()).map(|()| ExitCode::FAILURE);
        }
        let (style, cases) = (verdict.style(), show::count(search.cases, "case"));
        let on =
            self.problem.map_or(String::new(), |problem| format!(" on {}", problem.full_name()));
        let doubt =
            doubts::in_short(finding).map_or(String::new(), |why| format!("; not certain: {why}"));
        let title = format!(
            "{style}{}{style:#}{on} after {cases} (seed {}): {}{doubt}",
            verdict.code(),
            search.seed,
            finding.origin
        );
        let saved = saved.map_or(String::new(), |path| format!("Saved:  {}\n", show::path(&path)));
        terminal::print(&format!(
            "{title}\n{}\n\n{saved}Replay: {}",
            self.details(finding, diagnosis),
            show::escape_lines(&replay)
        ))?;
        Ok(ExitCode::FAILURE)
    }

    fn save(&self, search: &Search, examiner: &Examiner, finding: &Finding) -> Option<PathBuf> {
        let (failure, folder) = (&finding.failure, &self.args.save);
        let mut earlier = self.request.earlier_failures.iter().map(|earlier| &earlier.case);
        if let Some(same) = earlier.find(|case| finding.origin.starts_with(&case.name))
            && (&same.input, &same.answer) == (&failure.input, &failure.answer)
        {
            return Some(same.name.clone().into());
        }
        // A checker that ran without a reference was given an empty answer, and so must `judge` give it.
        let has_checker = matches!(examiner.rules.checker, Checker::Outside(_));
        let answer = failure.answer.as_deref().or(has_checker.then_some(&[]));
        let stem =
            format!("{}-{}", self.problem.map_or("case", |problem| problem.name), search.seed);
        let save = || -> std::io::Result<PathBuf> {
            let file = save_case(folder, &stem, &failure.input, answer)?;
            if self.problem.is_none() {
                let mut record =
                    Record::new(self.request.operands.anchor.as_deref(), &self.request.suite);
                (record.with_checks, record.flags) =
                    (finding.needs_checks, self.args.judging.recorded());
                record.save_beside(&file)?;
            }
            Ok(file)
        };
        let saved = save().with_context(|| format!("cannot save the case in {}", folder.display()));
        saved.inspect_err(|error| terminal::note(&format!("warning: {error:#}"))).ok()
    }

    fn details(&self, finding: &Finding, diagnosis: Option<Diagnosis>) -> String {
        let failure = &finding.failure;
        let fault = failure.fault.clone().beside_both(&failure.output, failure.answer.as_deref());
        let mut sections = vec![match &diagnosis {
            Some(diagnosis) if finding.needs_checks => {
                format!("It fails with checks on:\n{diagnosis}")
            }
            _ => show::paragraph(&fault.with_stderr(&failure.stderr)),
        }];
        match finding.cases_at_fault[..] {
            [one] => sections.push(format!("    case {one} of the input fails by itself")),
            [first, second] => sections
                .push(format!("    cases {first} and {second} of the input fail only together")),
            _ => {}
        }
        sections.push(format!("\nInput:\n{}", show::block(&failure.input)));
        if let Some(answer) = &failure.answer {
            sections.push(format!("Expected:\n{}", show::block(answer)));
        }
        sections.push(format!("Found:\n{}", show::block(&failure.output)));
        if let (Some(diagnosis), false) = (diagnosis, finding.needs_checks) {
            let has_crashed = failure.fault.verdict == Verdict::RuntimeError;
            let heading = if has_crashed { "It fails here" } else { "With checks on" };
            sections.push(format!("{heading}:\n{diagnosis}"));
        }
        sections.extend(doubts::advice(
            finding,
            failure.fault.verdict == Verdict::WrongAnswer && self.args.judging.checker.is_none(),
        ));
        sections.join("\n")
    }

    /// The command as it was typed, with other flags in place of those that chose the cases.
    fn replay_command(&self, search: &Search, finding: &Finding, saved: Option<&Path>) -> String {
        const REPLACED: [&str; 5] = ["--seed", "--cases", "--seconds", "--replay", "--jobs"];
        let under_cargo =
            std::env::var("CARGO_PKG_NAME").is_ok_and(|name| name == env!("CARGO_PKG_NAME"));
        let mut words: Vec<String> = vec![match (under_cargo, call::is_subcommand()) {
            (false, _) => call::command("stress"),
            (true, false) => "cargo run --bin stress --".into(),
            (true, true) => "cargo run --bin suffix-kit -- stress".into(),
        }];
        let is_one_of_several = self.request.targets.len() > 1;
        if let (Some(problem), true) = (self.problem, is_one_of_several) {
            words.push(problem.full_name().into());
        }
        let mut typed = call::arguments().map(|word| word.to_string_lossy().into_owned());
        while let Some(word) = typed.next().filter(|word| word != "--") {
            let is_replaced =
                word.split_once('=').is_some_and(|(flag, _)| REPLACED.contains(&flag));
            let is_a_problem = is_one_of_several && self.args.words.contains(&word);
            // What was pasted has been kept.
            let kept = self.request.page.as_ref().and_then(|page| page.file.as_deref());
            let is_pasted = self.args.judging.statement.as_deref() == Some(Path::new("-"));
            if let (true, Some(file)) =
                (word == "--paste" || (is_pasted && word.starts_with("--statement")), kept)
            {
                words.push(format!("--statement {}", quoted(&file.to_string_lossy())));
                if word == "--statement" {
                    typed.next();
                }
            } else if REPLACED.contains(&word.as_str()) {
                typed.next();
            } else if !is_replaced && !is_a_problem {
                words.push(quoted(&word));
            }
        }
        words.push(match saved {
            // The saved case is now a sample, so the seed would give other inputs.
            Some(path) if self.is_among_the_samples(path) && self.args.shrink.is_none() => {
                format!("--seed {} --shrink {}", search.seed, quoted(&path.to_string_lossy()))
            }
            _ => finding.replay.clone(),
        });
        let after_the_dashes: Vec<String> = typed.map(|word| quoted(&word)).collect();
        if !is_one_of_several && !after_the_dashes.is_empty() {
            words.push(format!("-- {}", after_the_dashes.join(" ")));
        }
        words.join(" ")
    }

    fn is_among_the_samples(&self, saved: &Path) -> bool {
        matches!((saved.real_path(), self.request.suite.origin.real_path()), (Ok(saved), Ok(samples)) if saved.starts_with(&samples))
    }
}
