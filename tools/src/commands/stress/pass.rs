//! How much a pass is worth: what was checked, what was skipped, and which limits are not known.

use crate::search::tester::TIME_MARGIN;
use crate::search::{Coverage, Search};
use crate::terminal::{self, show};
use crate::trial::checker::Checker;
use crate::trial::examiner::Examiner;

/// Which of the runs below this is the slowest says nothing about its input.
const NOISE_SECONDS: f64 = 0.02;

/// The lines after `Passed`.
pub fn worth(search: &Search, examiner: &Examiner, has_stated_time: bool) -> Vec<String> {
    let coverage = &search.coverage;
    let mut sentences: Vec<String> = Vec::new();
    if examiner.problem.is_none() && coverage.largest_bytes > 0 {
        sentences.push(format!(
            "The largest input had {}, and {}.",
            show::count(coverage.largest_bytes, "byte"),
            what_was_checked(coverage, examiner)
        ));
        sentences.push(slowest_run(coverage, examiner.limits.seconds, has_stated_time));
    }
    for skipped in coverage.kinds_skipped() {
        let tried = coverage.passed + coverage.skipped();
        sentences.push(format!(
            "Of {}, {} ({}%) could not be used. On the smallest of those:\n{}",
            show::count(tried, "input"),
            indicatif::HumanCount(skipped.count as u64),
            (100 * skipped.count).div_ceil(tried).min(99),
            show::indent(&skipped.smallest)
        ));
    }
    sentences.extend(search.unknown_limits.iter().cloned());
    sentences.iter().map(|sentence| terminal::wrapped(sentence, 0)).collect()
}

fn what_was_checked(coverage: &Coverage, examiner: &Examiner) -> String {
    let size = match coverage.largest_compared_bytes {
        bytes if bytes == coverage.largest_bytes => "that size".into(),
        bytes => show::count(bytes, "byte"),
    };
    match &examiner.rules.checker {
        _ if coverage.judged == 0 => "no answer was compared with a reference's".into(),
        _ if examiner.rules.interactor.is_some() => format!("the interactor played up to {size}"),
        Checker::Outside(_) => format!("the checker judged outputs up to {size}"),
        _ if coverage.silent == coverage.passed => "every output was empty".into(),
        Checker::AnyAnswer(any) => format!(
            "as any right answer will do, outputs were only checked for {}. \
             Of {}, {} differed from the reference's, and only a --checker can judge those",
            if any.has_unique_lead { "their first number" } else { "whether they give one" },
            indicatif::HumanCount(coverage.judged as u64),
            indicatif::HumanCount(coverage.unchecked as u64)
        ),
        _ => format!("answers were compared up to {size}"),
    }
}

fn slowest_run(coverage: &Coverage, limit: f64, is_stated: bool) -> String {
    let slowest = coverage.slowest_seconds;
    let shape = coverage
        .slowest_shape
        .filter(|_| slowest >= NOISE_SECONDS)
        .map_or(String::new(), |shape| format!(" ({shape})"));
    let is = if is_stated { "is" } else { "is taken to be" };
    let mut sentence =
        format!("The slowest run took {slowest:.2} s{shape}, and the limit {is} {limit} s.");
    if slowest * TIME_MARGIN >= limit {
        sentence += " That is close: the judge's machine may be slower or faster than this one.";
    }
    sentence
}
