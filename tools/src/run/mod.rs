//! Runs a program on an input, within limits.
//!
//! Each [`Runner`] keeps a supervisor: a small child of our own executable that starts the
//! programs. Because it is small, a program's peak memory includes none of what we hold. Because
//! it runs one program at a time, every orphan that it adopts is that program's. And because it
//! watches its pipe from us, it cleans up however we end.

mod cancellable;
mod dialogue;
pub mod files;
mod job;
mod mirror;
mod os;
mod outcome;
pub mod paths;
mod program;
pub mod scratch;
mod supervisor;
mod warm;
mod watch;

pub use cancellable::{end_with_parent_if_asked, Cancellable};
pub use job::Limits;
pub use mirror::Mirror;
pub use os::reset_signals;
pub use outcome::Run;
pub use program::{stay_silent_if_asked, Program};
pub use scratch::Scratch;
pub use supervisor::supervise_if_asked;

use crate::terminal::interrupt;
use anyhow::{anyhow, Context, Result};
use job::{Job, Report, Streams};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::ops::ControlFlow;
use std::path::{absolute, Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use supervisor::Supervisor;
use tempfile::TempDir;
use warm::WarmStarts;

/// Runs one program at a time. It starts nothing until it is first used.
pub struct Runner {
    // Declared first, so that the programs have ended before their folder goes.
    supervisor: Option<Supervisor>,
    /// `None` while every start is an ordinary one.
    warm: Option<WarmStarts>,
    /// Whether a run has relied on those, since this was last cleared.
    has_started_warm: bool,
    scratch: Option<Scratch>,
    /// Where programs run, if not in the user's own folder.
    pub working_folder: Option<PathBuf>,
    /// How many runners share a core, which stretches the wall-clock guard.
    crowding: usize,
    reports_memory: bool,
}

/// The plain names of the files that a program uses in place of stdin and stdout.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Files {
    pub input: Option<String>,
    pub output: Option<String>,
    /// Whether stdout will do if the output file is not written.
    pub may_print: bool,
}

/// A finished dialogue.
pub struct Dialogue {
    pub runs: [Run; 2],
    /// The side that ended first.
    pub first: usize,
    /// The last lines, each with the side that said it.
    pub lines: Vec<(usize, Vec<u8>)>,
    /// Whether each side said anything at all.
    pub has_spoken: [bool; 2],
}

impl Runner {
    /// Starts are quicker if memory is only held to its limit, and never reported.
    pub fn new(crowding: usize, reports_memory: bool) -> Self {
        Runner {
            supervisor: None,
            warm: None,
            has_started_warm: false,
            scratch: None,
            working_folder: None,
            crowding,
            reports_memory,
        }
    }

    /// For a search, where the number of runs matters more than the exact time of each.
    pub fn allow_warm_starts(&mut self) {
        self.warm.get_or_insert_default();
    }

    /// An error means that the program could not be started, or that we were interrupted.
    pub fn run(&mut self, program: &Program, input: &[u8], limits: Limits) -> Result<Run> {
        let job = self.with_streams(self.job(program, limits), input)?;
        let warm = self.warm.as_mut().and_then(|warm| warm.run(program, &job, input.len()));
        if let Some(((usage, output), true)) = warm {
            interrupt::check()?;
            self.has_started_warm = true;
            return Ok(finished(program, Ok(usage), limits)?.with_output(output));
        }
        let run = self.execute(program, &job)?;
        if let (Some(((usage, output), _)), Some(starts)) = (warm, &mut self.warm) {
            starts.note_comparison(program, usage.end == run.usage.end && output == run.output);
        }
        Ok(run)
    }

    /// Does some work, and again with ordinary starts alone if it has come to a result that
    /// `needs_them` by a warm one. If the two disagree, warm starts are over.
    pub fn confirming<T>(
        &mut self,
        needs_them: impl Fn(&T) -> bool,
        work: impl Fn(&mut Runner) -> Result<T>,
    ) -> Result<T> {
        self.has_started_warm = false;
        let result = work(self)?;
        if !self.has_started_warm || !needs_them(&result) {
            return Ok(result);
        }
        let warm = self.warm.take();
        let result = work(self)?;
        self.warm = warm.filter(|_| needs_them(&result));
        Ok(result)
    }

    /// Runs a program in a new folder that holds only its input file. Gives the output file too,
    /// if it wrote one.
    pub fn run_with_files(
        &mut self,
        program: &Program,
        input: &[u8],
        files: &Files,
        limits: Limits,
    ) -> Result<(Run, Option<Vec<u8>>)> {
        let folder = TempDir::new_in(self.scratch()?).context("cannot make a temporary folder")?;
        if let Some(name) = &files.input {
            fs::write(folder.path().join(name), input)
                .with_context(|| format!("cannot write {name}"))?;
        }
        let output_file = files.output.as_ref().map(|name| folder.path().join(name));
        let mut job = self.job(program, limits);
        job.command[1..].iter_mut().for_each(|word| anchor(word, files));
        job.folder = Some(folder.path().into());
        job.output_file = output_file.clone().map(OsString::from);
        let job = self.with_streams(job, input)?;
        let run = self.execute(program, &job)?;
        let written = output_file.filter(|file| file.is_file() && run.exit_code().is_some());
        Ok((run, written.and_then(|file| fs::read(file).ok())))
    }

    /// Runs two programs, each on the other's output. Once one has ended, the other is stopped
    /// if `is_settled` says so of that side and its run.
    pub fn converse(
        &mut self,
        sides: [(&Program, Limits); 2],
        is_settled: impl Fn(usize, &Run) -> bool,
    ) -> Result<Dialogue> {
        let finished = |side: usize, report: Report| finished(sides[side].0, report, sides[side].1);
        let files = [self.fresh_path("first-job")?, self.fresh_path("second-job")?];
        let jobs = sides.map(|(program, limits)| self.job(program, limits));
        let talk = dialogue::hold(jobs, files, |side, report| {
            finished(side, report).map_or(true, |run| is_settled(side, &run))
        })?;
        let [a, b] = talk.reports;
        let runs = [finished(0, a)?, finished(1, b)?];
        let dialogue::Transcript { lines, has_spoken, .. } = talk.transcript;
        Ok(Dialogue { runs, first: talk.first, lines: lines.into(), has_spoken })
    }

    /// Writes a scratch file, which lasts until the name is used again.
    pub fn file(&mut self, name: &str, content: &[u8]) -> Result<PathBuf> {
        let path = self.fresh_path(name)?;
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }

    /// A scratch folder, which keeps its files from one call to the next unless it is `emptied`.
    pub fn folder(&mut self, name: &str, emptied: bool) -> Result<PathBuf> {
        let path = self.scratch()?.join(name);
        if emptied {
            let _ = fs::remove_dir_all(&path);
        }
        fs::create_dir_all(&path).with_context(|| format!("cannot make {}", path.display()))?;
        Ok(path)
    }

    fn job(&self, program: &Program, limits: Limits) -> Job {
        Job {
            command: [&program.command[..], &program.words].concat(),
            environment: program.environment.clone(),
            folder: program.folder.as_ref().or(self.working_folder.as_ref()).map(OsString::from),
            streams: None,
            output_file: None,
            wall_seconds: (2.0 * limits.seconds + 1.0) * self.crowding as f64,
            has_sanitizers: program.has_sanitizers,
            exact_memory: self.reports_memory || limits.megabytes < 32,
            limits,
        }
    }

    fn with_streams(&mut self, job: Job, input: &[u8]) -> Result<Job> {
        let (input, output) = (self.file("stdin", input)?, self.fresh_path("stdout")?);
        Ok(Job { streams: Some(Streams { input: input.into(), output: output.into() }), ..job })
    }

    fn execute(&mut self, program: &Program, job: &Job) -> Result<Run> {
        let output = &job.streams.as_ref().expect("it has been given its streams").output;
        let supervisor = match &mut self.supervisor {
            Some(supervisor) => supervisor,
            empty => empty.insert(Supervisor::start().context("cannot start a supervisor")?),
        };
        let run = finished(program, supervisor.execute(job)?, job.limits)?;
        Ok(Run { output: fs::read(output).context("cannot read the program's output")?, ..run })
    }

    fn scratch(&mut self) -> Result<PathBuf> {
        let folder = match &mut self.scratch {
            Some(folder) => folder,
            empty => empty.insert(Scratch::new()?),
        };
        Ok(folder.path().to_owned())
    }

    /// An old file is removed, not truncated: some file systems write a truncated file to disk at once.
    fn fresh_path(&mut self, name: &str) -> Result<PathBuf> {
        let path = self.scratch()?.join(name);
        let _ = fs::remove_file(&path);
        Ok(path)
    }
}

fn finished(program: &Program, report: Report, limits: Limits) -> Result<Run> {
    let mut usage = report.map_err(|why| anyhow!("cannot run `{}`: {why}", program.name))?;
    usage.stderr_tail = program.with_real_paths(usage.stderr_tail);
    Ok(Run { output: Vec::new(), usage, limits })
}

/// Makes a word that names something in the user's folder mean the same from any other.
fn anchor(word: &mut OsString, files: &Files) {
    let path = Path::new(word);
    let is_ours = files
        .input
        .iter()
        .chain(&files.output)
        .any(|name| Path::new(".").join(name) == Path::new(".").join(path));
    if !is_ours
        && path.exists()
        && let Ok(full) = absolute(path)
    {
        *word = full.into();
    }
}

/// Hands the indices 0, 1, 2, … to the runners, each on its own thread, until a task breaks off.
/// Every index below that one has then been handed out, and is seen through to its end. Gives
/// what the tasks gave, by their indices.
pub fn in_parallel<T: Send>(
    runners: &mut [Runner],
    task: impl Fn(&mut Runner, usize) -> ControlFlow<Option<T>, Option<T>> + Sync,
) -> BTreeMap<usize, T> {
    let (next, stop) = (AtomicUsize::new(0), AtomicBool::new(false));
    let work = |runner: &mut Runner| {
        let mut results: Vec<(usize, T)> = Vec::new();
        while !stop.load(Relaxed) {
            let index = next.fetch_add(1, Relaxed);
            let flow = task(runner, index);
            stop.fetch_or(flow.is_break(), Relaxed);
            let (ControlFlow::Break(result) | ControlFlow::Continue(result)) = flow;
            results.extend(result.map(|result| (index, result)));
        }
        results
    };
    std::thread::scope(|scope| {
        let threads = Vec::from_iter(runners.iter_mut().map(|own| scope.spawn(|| work(own))));
        threads.into_iter().flat_map(|own| own.join().expect("no runner panics")).collect()
    })
}
