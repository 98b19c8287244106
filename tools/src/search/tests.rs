//! The problems' formats, oracles and checkers against each other, and the search on solutions
//! that are wrong on purpose.

use super::phases::PhasedSearch;
use super::shrink::{Budget, Shrinker};
use super::tester::Tester;
use super::*;
use crate::catalogue::case::Case;
use crate::catalogue::draw::TINY_TEXTS;
use crate::catalogue::Problem;
use crate::catalogue::{PROBLEMS, VERSIONS};
use crate::embedded::SOLUTIONS;
use crate::format::{Format, ParsedInput};
use crate::run::Limits;
use crate::run::Runner;
use crate::trial::examiner::Failure;
use crate::trial::examiner::{Examiner, Subject};
use crate::trial::Rules;
use crate::verdict::Verdict;
use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use suffix_kit_problems::{solve_bytes, Solve};

fn examiner<'a>(problem: &'static Problem, solve: Solve, rules: &'a Rules) -> Examiner<'a> {
    let limits = Limits::new(problem.seconds, problem.megabytes);
    Examiner {
        problem: Some(problem),
        subject: Subject::Ours(solve),
        reference: None,
        validator: None,
        rules,
        setting: Default::default(),
        limits,
        reference_limits: limits,
    }
}

fn new_search() -> Search {
    Search::new(1, Some(400), f64::INFINITY, vec![Runner::new(1, false)])
}

fn drawn(problem: &'static Problem, phase: Phase, index: usize) -> (Format, ParsedInput, Vec<u8>) {
    let source = InputSource::built_in(problem, true);
    source.generate(&mut source.plan(true, 5, phase, index)).unwrap()
}

fn shrunk(
    problem: &'static Problem,
    (format, parsed, input): (Format, ParsedInput, Vec<u8>),
    fails: impl Fn(&Case, &[u8]) -> bool + Sync,
) -> String {
    let failure = |input| Failure {
        fault: Verdict::WrongAnswer.because(""),
        input,
        output: vec![],
        stderr: vec![],
        answer: None,
    };
    let test = |_: &mut Runner, _: &Format, parsed: &ParsedInput, input: Vec<u8>| {
        fails(&Case::new(&format, parsed), &input).then(|| failure(input))
    };
    let (mut search, model) = (new_search(), InputSource::built_in(problem, true));
    let budget = Budget::new(Budget::QUICK_RUN);
    let mut shrinker = Shrinker::new(&mut search, &model, &test, (parsed, failure(input)), budget);
    shrinker.shrink();
    String::from_utf8(shrinker.failure.input).unwrap()
}

fn find(solve: Solve) -> Finding {
    let (problem, rules) = (Problem::named("sarray").unwrap(), Rules::default());
    let source = InputSource::built_in(problem, true);
    let mut search = new_search();
    PhasedSearch::new(
        &search,
        &Tester::new(examiner(problem, solve, &rules), &source, Default::default(), &[]),
        &[],
        (0, 1),
    )
    .run(&mut search)
    .unwrap()
    .unwrap()
}

#[test]
fn every_solution_is_registered() {
    let registered: HashSet<_> = PROBLEMS.iter().map(|problem| problem.name).collect();
    assert_eq!(registered, SOLUTIONS.iter().map(|solution| solution.0).collect());
}

#[test]
fn the_tiny_phase_has_every_text_once() {
    let distinct: HashSet<_> = TINY_TEXTS.iter().collect();
    assert_eq!((TINY_TEXTS.len(), distinct.len()), (2046 + 1092 - 126, 2046 + 1092 - 126));
}

#[test]
fn the_full_size_check_accepts_the_naive_answer_and_nothing_next_to_it() {
    for problem in PROBLEMS {
        for (format, parsed, input) in (0..120).map(|index| drawn(problem, Phase::Small, index)) {
            let (case, what) =
                (Case::new(&format, &parsed), format!("{} {}", problem.name, input.escape_ascii()));
            let answer = (problem.naive)(&case);
            assert_eq!((problem.verify)(&case, answer.as_bytes()), Ok(()), "{what}");
            for wrong in [format!("{}1", answer.trim_end()), format!("{answer} 0"), String::new()] {
                assert!((problem.verify)(&case, wrong.as_bytes()).is_err(), "{what} {wrong:?}");
            }
        }
    }
}

#[test]
fn every_shrinking_step_is_valid_input_for_every_judge() {
    for problem in PROBLEMS.iter().chain(VERSIONS.iter()) {
        for index in 0..8 {
            let calls = AtomicUsize::new(0);
            shrunk(problem, drawn(problem, Phase::Small, index), |case, input| {
                let output = solve_bytes(problem.solve(), input).unwrap();
                assert_eq!(
                    (problem.verify)(case, &output),
                    Ok(()),
                    "{} {}",
                    problem.name,
                    input.escape_ascii()
                );
                calls.fetch_add(1, Relaxed) % 5 == 4
            });
        }
    }
}

#[test]
fn shrinking_reaches_the_simplest_case_with_its_counts_right() {
    let least = |name, fails: fn(&Case) -> bool| {
        let problem = Problem::named(name).unwrap();
        shrunk(problem, drawn(problem, Phase::Full, 1), |case, _| fails(case))
    };
    assert_eq!(
        least("lcp-queries", |case| case.numbers("b").iter().any(|&at| at >= 2)),
        "aaa\n1\n0 2\n"
    );
    assert_eq!(least("counting-patterns", |case| case.texts.len() > 2), "a\n2\na\na\n");
    assert_eq!(least("sarray", |case| case.text().iter().any(u8::is_ascii_uppercase)), "A\n");
    assert_eq!(least("milk-patterns", |_| true), "2 2\n0\n0\n");
    assert_eq!(least("substring-order-1", |case| case.number("k") >= 3), "aaa\n3\n");
}

#[test]
fn checkers_accept_any_longest_answer_and_blame_a_short_answer_file() {
    let verdict = |name, input: &str, output: &str, answer: &str| {
        let checker = Problem::named(name).unwrap().checker.unwrap();
        checker(input.as_bytes(), output.as_bytes(), answer.as_bytes())
            .err()
            .map(|fault| fault.verdict)
    };
    let (wrong, broken) = (Some(Verdict::WrongAnswer), Some(Verdict::Fail));
    for (output, expected) in [("b", None), ("c", wrong), ("-1", wrong), ("", wrong)] {
        assert_eq!(verdict("repeating-substring", "bbaac", output, "a"), expected, "{output}");
    }
    assert_eq!(verdict("repeating-substring", "aaa", "aa", "a"), broken);
    for (output, expected) in
        [("1 2 0 1", None), ("0 1 0 1", wrong), ("0 0 0 0", wrong), ("2 1 9 8", wrong)]
    {
        assert_eq!(
            verdict("longest-common-substring", "ab ba", output, "0 1 1 2"),
            expected,
            "{output}"
        );
    }
}

#[test]
fn a_wrong_built_in_solution_is_caught() {
    let finding = find(|mut input, out| {
        let text = input.line().unwrap();
        let mut sa: Vec<usize> = (0..text.len()).collect();
        sa.sort_by_key(|&i| &text[i..text.len().min(i + 2)]);
        out.lines(sa);
    });
    assert_eq!(
        (finding.failure.fault.verdict, &finding.failure.input[..]),
        (Verdict::WrongAnswer, &b"aaa\n"[..])
    );
}

#[test]
fn a_panic_at_full_size_only_is_caught_and_shrunk_to_its_edge() {
    let finding = find(|mut input, out| {
        let text = input.line().unwrap();
        assert!(text.len() < 5000, "too long");
        out.lines(suffix_kit::suffix_array(text));
    });
    assert_eq!(
        (finding.failure.fault.verdict, finding.failure.input.len()),
        (Verdict::RuntimeError, 5001)
    );
    assert!(
        finding.failure.fault.reason.contains("too long") && finding.replay.ends_with("full:0")
    );
}
