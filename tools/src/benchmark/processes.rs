//! Whole processes, reading and printing included, as the judge's runner measures them.

use super::begin_table;
use super::inputs::{generated, Text};
use super::peers::{LIBSAIS_FLAG, USUAL_FLAG};
use super::timing::median;
use crate::catalogue::{Problem, PROBLEMS};
use crate::format::texts::{random_stream, Family, LOWERCASE};
use crate::format::Recipe;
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

/// The median milliseconds and the peak MiB of each program. They take turns, and must agree.
fn race(programs: &[Program; 2], input: &[u8], rounds: usize) -> Result<[(f64, f64); 2]> {
    let (mut runner, mut times, mut memory) =
        (Runner::new(1, true), [Vec::new(), Vec::new()], [0.0; 2]);
    for _ in 0..rounds {
        let runs = [run(&mut runner, &programs[0], input)?, run(&mut runner, &programs[1], input)?];
        ensure!(runs[0].output == runs[1].output, "the answers of {} differ", programs[1].name);
        times.iter_mut().zip(&runs).for_each(|(times, run)| times.push(run.usage.seconds * 1e3));
        memory = runs.map(|run| mebibytes(&run));
    }
    let [ours, theirs] = times.map(median);
    Ok([(ours, memory[0]), (theirs, memory[1])])
}

fn ours_and(name: &str, flag: &str) -> Result<[Program; 2]> {
    Ok([Problem::named("sarray")?.program()?, Program::this_executable(name, &[flag])?])
}

/// A judge scores the slowest case, so each side's own slowest counts.
pub fn beside_libsais(texts: &[Text]) -> Result<()> {
    const JUDGES_LONGEST: usize = 500_000;
    begin_table(
        "sarray as a process, beside a libsais submission",
        "text | bytes | ours, ms | libsais, ms | ours / libsais",
    )?;
    let programs = ours_and("the libsais submission", LIBSAIS_FLAG)?;
    let lens = || texts.iter().map(|text| text.bytes.len()).filter(|&len| len <= JUDGES_LONGEST);
    let mut slowest = [0.0f64; 2];
    let print = |name: &str, len: String, [ours, theirs]: [f64; 2]| {
        terminal::print(&format!(
            "| {name} | {len} | {ours:.1} | {theirs:.1} | {:.2} |",
            ours / theirs
        ))
    };
    for text in texts.iter().filter(|text| Some(text.bytes.len()) == lens().max()) {
        let on_one_line = |&byte: &u8| if byte.is_ascii_control() { b'_' } else { byte };
        let line: Vec<u8> = text.bytes.iter().map(on_one_line).collect();
        let times = race(&programs, &line, 21)?.map(|(ms, _)| ms);
        slowest = [slowest[0].max(times[0]), slowest[1].max(times[1])];
        print(&text.name, HumanCount(line.len() as u64).to_string(), times)?;
    }
    if lens().next().is_some() {
        print("each side's slowest", String::new(), slowest)?;
    }
    Ok(())
}

pub fn beside_the_usual() -> Result<()> {
    begin_table(
        "sarray as a process, beside proconio + ac-library-rs + buffered writeln!",
        "text | bytes | ours, ms | usual / ours | ours, memory a byte | usual, memory a byte",
    )?;
    let programs = ours_and("the usual solution", USUAL_FLAG)?;
    for (family, len, rounds) in [
        (Family::Random, 500_000, 31),
        (Family::Fibonacci, 500_000, 31),
        (Family::Random, 50_000_000, 1),
    ] {
        let [ours, usual] = race(&programs, &generated(family, len, LOWERCASE), rounds)?;
        let memory = [ours.1, usual.1].map(|mebibytes| mebibytes * f64::from(1 << 20) / len as f64);
        let (name, len, ms, ratio) =
            (family.name(), HumanCount(len as u64), ours.0, usual.0 / ours.0);
        terminal::print(&format!(
            "| {name} | {len} | {ms:.1} | {ratio:.1} | {:.1} | {:.1} |",
            memory[0], memory[1]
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

/// Those for whose names `is_wanted` holds.
pub fn problems(is_wanted: impl Fn(&str) -> bool) -> Result<()> {
    begin_table(
        "Each problem as a process, on the slowest family at full size",
        "problem | slowest on | ms | most MiB | time at ten times the size",
    )?;
    let mut runner = Runner::new(1, true);
    for problem in PROBLEMS.iter().filter(|problem| is_wanted(problem.name)) {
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
