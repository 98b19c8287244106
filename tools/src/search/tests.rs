//! The problems' generators, oracles and checkers against each other, and the search on solutions
//! that are wrong on purpose.

use super::shrink::shrink;
use super::*;
use crate::catalogue::case::Case;
use crate::catalogue::draw::{Draw, TINY_TEXTS};
use crate::catalogue::{draw::Phase, Problem, PROBLEMS};
use crate::embedded::SOLUTIONS;
use crate::run::Limits;
use crate::trial::checker::Checker;
use crate::trial::examiner::{Examiner, Subject};
use crate::verdict::Verdict;
use std::collections::HashSet;
use suffix_kit_problems::{solve_bytes, Solve};

fn small_cases(problem: &Problem) -> impl Iterator<Item = Case> {
    (0..120).map(|index| Draw::case(problem, 5, Phase::Small, index, true))
}

fn find(solve: Solve) -> Finding {
    let problem = Problem::named("sarray").unwrap();
    let limits = Limits::new(problem.seconds, problem.megabytes);
    let examiner = Examiner {
        problem: Some(problem),
        subject: Subject::Ours(solve),
        reference: None,
        checker: &Checker::Default,
        limits,
    };
    phases::search(
        &mut Search::new(1, Some(400), f64::INFINITY, vec![Runner::new(1, false)]),
        &examiner,
        problem,
        (0, 1),
    )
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
        for case in small_cases(problem) {
            let answer = (problem.naive)(&case);
            assert_eq!(
                (problem.verify)(&case, answer.as_bytes()),
                Ok(()),
                "{} {case:?}",
                problem.name
            );
            for wrong in [format!("{}1", answer.trim_end()), format!("{answer} 0"), String::new()] {
                let judged = (problem.verify)(&case, wrong.as_bytes());
                assert!(judged.is_err(), "{} {case:?} {wrong:?}", problem.name);
            }
        }
    }
}

#[test]
fn generated_and_shrunk_cases_are_valid_input() {
    for problem in PROBLEMS {
        for case in small_cases(problem).take(30) {
            let mut repaired = case.clone();
            assert!(
                (problem.repair)(&mut repaired) && repaired == case,
                "{} {case:?}",
                problem.name
            );
            let mut calls = 0;
            shrink(problem, case, &mut |candidate| {
                let output =
                    solve_bytes(problem.solve(), (problem.render)(candidate).as_bytes()).unwrap();
                assert_eq!(
                    (problem.verify)(candidate, &output),
                    Ok(()),
                    "{} {candidate:?}",
                    problem.name
                );
                calls += 1;
                (calls < 60).then_some(calls % 7 == 0)
            });
        }
    }
}

#[test]
fn shrinking_reaches_the_simplest_case_with_its_counts_right() {
    let shrunk = |name, fails: fn(&Case) -> bool| {
        let problem = Problem::named(name).unwrap();
        let case = Draw::case(problem, 1, Phase::Full, 1, false);
        (problem.render)(&shrink(problem, case, &mut |candidate| Some(fails(candidate))))
    };
    assert_eq!(
        shrunk("lcp-queries", |case| case[0].numbers.iter().any(|&i| i >= 2)).len(),
        "aaa\n1\n0 2\n".len()
    );
    assert_eq!(shrunk("counting-patterns", |case| case.len() > 2), "a\n2\na\na\n");
    assert_eq!(shrunk("sarray", |case| case[0].text.iter().any(u8::is_ascii_uppercase)), "A\n");
    assert_eq!(shrunk("milk-patterns", |_| true), "2 2\n0\n0\n");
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
