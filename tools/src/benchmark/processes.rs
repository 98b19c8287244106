//! Whole processes, reading and printing included, as the judge's runner measures them.

use super::begin_table;
use super::inputs::generated;
use super::peers::USUAL_FLAG;
use super::timing::median;
use crate::catalogue::{Problem, PROBLEMS};
use crate::format::generate::Recipe;
use crate::format::texts::{random_stream, Family, LOWERCASE};
use crate::run::Program;
use crate::run::{Limits, Run, Runner};
use crate::terminal;
use anyhow::{anyhow, ensure, Result};
use indicatif::HumanCount;

fn run(runner: &mut Runner, program: &Program, input: &[u8]) -> Result<Run> {
    let limits = Limits { answer_len: Some(1 << 30), ..Limits::new(100.0, 8192) };
    let run = runner.run(program, input, limits)?;
    run.check().map_err(|fault| anyhow!("{} failed: {}", program.name, fault.reason))?;
    Ok(run)
}

fn mebibytes(run: &Run) -> f64 {
    run.usage.memory_kib as f64 / 1024.0
}

pub fn beside_the_usual() -> Result<()> {
    begin_table(
        "sarray as a process, beside proconio + ac-library-rs + buffered writeln!",
        "text | bytes | ours, ms | usual / ours | ours, memory a byte | usual, memory a byte",
    )?;
    let (ours, usual) = (
        Problem::named("sarray")?.program()?,
        Program::this_executable("the usual solution", &[USUAL_FLAG])?,
    );
    let mut runner = Runner::new(1, true);
    for (family, len, rounds) in [
        (Family::Random, 500_000, 31),
        (Family::Fibonacci, 500_000, 31),
        (Family::Random, 50_000_000, 1),
    ] {
        let input = generated(family, len, LOWERCASE);
        let (mut times, mut memory) = ([Vec::new(), Vec::new()], [0.0; 2]);
        for _ in 0..rounds {
            let runs = [run(&mut runner, &ours, &input)?, run(&mut runner, &usual, &input)?];
            ensure!(runs[0].output == runs[1].output, "the answers differ on {}", family.name());
            times
                .iter_mut()
                .zip(&runs)
                .for_each(|(times, run)| times.push(run.usage.seconds * 1e3));
            memory = runs.map(|run| mebibytes(&run) * f64::from(1 << 20) / len as f64);
        }
        let ([ours, usual], name, len) = (times.map(median), family.name(), HumanCount(len as u64));
        terminal::print(&format!(
            "| {name} | {len} | {ours:.1} | {:.1} | {:.1} | {:.1} |",
            usual / ours,
            memory[0],
            memory[1]
        ))?;
    }
    Ok(())
}

/// A case of one family at `scale` times the full size.
fn scaled_input(problem: &Problem, family: Family, scale: usize) -> Result<Vec<u8>> {
    let format = problem.format(true).scaled(scale as i64);
    let recipe = Recipe { most_weight: 2e8, ..Recipe::largest(family, true) };
    let drawn = problem.draw(&format, &recipe, &mut random_stream(0, family as u64));
    Ok(drawn.ok_or_else(|| anyhow!("no input for {}", problem.name))?.1)
}

pub fn problems() -> Result<()> {
    begin_table(
        "Each problem as a process, on the slowest family at full size",
        "problem | slowest on | ms | most MiB | time at ten times the size",
    )?;
    let mut runner = Runner::new(1, true);
    for problem in PROBLEMS {
        let program = Problem::program(problem)?;
        let mut measure = |family: Family, scale: usize| -> Result<(f64, f64)> {
            let input = scaled_input(problem, family, scale)?;
            let mut one = || {
                run(&mut runner, &program, &input)
                    .map(|run| (run.usage.seconds * 1e3, mebibytes(&run)))
            };
            let runs = [one()?, one()?, one()?];
            Ok((median(runs.map(|run| run.0).into()), runs[0].1))
        };
        let (mut slowest, mut ms, mut memory) = (Family::Random, 0.0, 0.0f64);
        for family in Family::ALL {
            let measured = measure(family, 1)?;
            memory = memory.max(measured.1);
            if measured.0 > ms {
                (slowest, ms) = (family, measured.0);
            }
        }
        let growth = measure(slowest, 10)?.0 / ms;
        terminal::print(&format!(
            "| {} | {} | {ms:.0} | {memory:.0} | {growth:.1} × |",
            problem.name,
            slowest.name()
        ))?;
    }
    Ok(())
}
