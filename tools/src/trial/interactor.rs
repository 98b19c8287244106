//! A solution in dialogue with an interactor.

use super::referee::{is_own_defect, Referee};
use super::{Performance, Question};
use crate::run::{Dialogue, Limits, Program, Run, Runner};
use crate::terminal::show;
use crate::verdict::{Fault, Verdict};
use anyhow::Result;
use std::fs;

const SOLUTION: usize = 0;
const INTERACTOR: usize = 1;

/// Whoever ends first and badly decides, as the other's trouble may only follow from that.
pub fn perform(
    runner: &mut Runner,
    solution: &Program,
    interactor: &Referee,
    question: Question,
    limits: Limits,
) -> Result<Performance> {
    let call = interactor.call(runner, question, b"")?;
    let judge = |side: usize, run: &Run| match side {
        SOLUTION => run.check(),
        _ if is_own_defect(run) => Err(call.breakdown(run)),
        _ => call.ruling(run).judged,
    };
    let sides = [(solution, limits), (&call.program, limits.for_helper())];
    let Dialogue { runs, first, lines } =
        runner.converse(sides, |side, run| judge(side, run).is_err())?;

    let mut judged = judge(first, &runs[first]).and_then(|()| judge(1 - first, &runs[1 - first]));
    if first == SOLUTION && runs[SOLUTION].stalled() {
        judged = judged.map_err(|fault| {
            fault.and("both sides were waiting; does the program flush its output after each line?")
        });
    }
    let points = call.ruling(&runs[INTERACTOR]).points;
    if points.is_some_and(|points| points <= 0.0) {
        judged = judged.and(Err(Verdict::WrongAnswer.because("the interactor gives no points")));
    }
    let [mut run, _] = runs;
    run.output = fs::read(&call.output).unwrap_or_default();
    Ok(Performance { run, judged: judged.map_err(|fault| with_dialogue(fault, &lines)), points })
}

fn with_dialogue(fault: Fault, lines: &[(usize, Vec<u8>)]) -> Fault {
    let shown = lines.iter().map(|(side, line)| {
        format!(
            "{} {}",
            ["solution:  ", "interactor:"][*side],
            show::clip(line.trim_ascii_end(), 120)
        )
    });
    match shown.collect::<Vec<String>>().join("\n") {
        dialogue if dialogue.is_empty() => fault.and("neither side said anything"),
        dialogue => fault.and(&format!("the dialogue ends:\n{}", show::indent(&dialogue))),
    }
}
