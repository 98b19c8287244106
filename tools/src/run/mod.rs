//! Runs a program on an input, within limits.
//!
//! Each [`Runner`] keeps a supervisor: a small child of our own executable that starts the
//! programs. Because it is small, a program's peak memory includes none of what we hold. Because it runs one
//! program at a time, every orphan that it adopts is that program's. And because it watches its
//! pipe from us, it cleans up however we end.

mod capture;
mod job;
mod os;
mod program;
mod supervisor;

pub use job::Limits;
pub use program::Program;
pub use supervisor::supervise_if_asked;

use crate::terminal::show;
use crate::verdict::{Judged, Verdict};
use anyhow::{anyhow, Context, Result};
use job::{End, Job, Usage};
use std::ffi::OsStr;
use std::fs;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use supervisor::Supervisor;
use tempfile::TempDir;

/// Runs one program at a time. It starts nothing until it is first used.
pub struct Runner {
    // Declared first, so that the programs have ended before their folder goes.
    supervisor: Option<Supervisor>,
    folder: Option<TempDir>,
    /// How many runners share a core, which stretches the wall-clock guard.
    crowding: usize,
    reports_memory: bool,
}

/// A finished run.
pub struct Run {
    pub output: Vec<u8>,
    pub usage: Usage,
    limits: Limits,
}

impl Runner {
    /// Starts are quicker if memory is only held to its limit, and never reported.
    pub fn new(crowding: usize, reports_memory: bool) -> Self {
        Runner { supervisor: None, folder: None, crowding, reports_memory }
    }

    /// An error means that the program could not be started, or that we were interrupted.
    pub fn run(
        &mut self,
        program: &Program,
        args: &[&OsStr],
        input: &[u8],
        limits: Limits,
    ) -> Result<Run> {
        let output = self.fresh_path("stdout")?;
        let job = Job {
            command: program
                .command
                .iter()
                .cloned()
                .chain(args.iter().map(|&arg| arg.into()))
                .collect(),
            input: self.file("stdin", input)?.into(),
            output: output.clone().into(),
            wall_seconds: (2.0 * limits.seconds + 1.0) * self.crowding as f64,
            exact_memory: self.reports_memory || limits.megabytes < 32,
            limits,
        };
        let supervisor = match &mut self.supervisor {
            Some(supervisor) => supervisor,
            empty => empty.insert(Supervisor::start().context("cannot start a supervisor")?),
        };
        let usage = supervisor
            .execute(&job)?
            .map_err(|why| anyhow!("cannot run `{}`: {why}", program.name))?;
        Ok(Run {
            output: fs::read(output).context("cannot read the program's output")?,
            usage,
            limits,
        })
    }

    /// Writes a scratch file, which lasts until the name is used again.
    pub fn file(&mut self, name: &str, content: &[u8]) -> Result<PathBuf> {
        let path = self.fresh_path(name)?;
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }

    /// An old file is removed, not truncated: some file systems write a truncated file to disk at once.
    fn fresh_path(&mut self, name: &str) -> Result<PathBuf> {
        let folder = match &mut self.folder {
            Some(folder) => folder,
            empty => empty.insert(
                TempDir::with_prefix("suffix-kit-").context("cannot make a temporary folder")?,
            ),
        };
        let path = folder.path().join(name);
        let _ = fs::remove_file(&path);
        Ok(path)
    }
}

impl Run {
    /// The exit code, if the program ended by itself and within its limits.
    pub fn exit_code(&self) -> Option<i32> {
        match self.usage.end {
            End::Exited(code) if self.check_limits().is_ok() => Some(code),
            _ => None,
        }
    }

    /// Every verdict that does not depend on what the output says.
    pub fn check(&self) -> Judged {
        self.check_limits()?;
        let how = match &self.usage.end {
            End::Exited(0) => return Ok(()),
            End::Exited(code) => format!("exit code {code}"),
            End::Signalled(signal) => format!("killed by {signal}"),
            End::Stopped | End::Stalled => "stopped".into(),
        };
        let stderr = show::tail(&self.usage.stderr_tail);
        let said = if stderr.is_empty() {
            stderr
        } else {
            format!("; stderr ends:\n{}", show::indent(&stderr))
        };
        Err(Verdict::RuntimeError.because(how + &said))
    }

    fn check_limits(&self) -> Judged {
        let (usage, limits) = (&self.usage, &self.limits);
        let too_slow = usage.seconds > limits.seconds;
        // A slow endless printer runs out of time first, but by then it has said far too much.
        let flooding =
            too_slow && limits.answer_len.is_some_and(|len| usage.stdout_len > 2 * len + 16_384);
        Err(if flooding || limits.is_too_much_output(usage.stdout_len, usage.stderr_len) {
            let (out, err) = (usage.stdout_len, usage.stderr_len);
            Verdict::OutputLimit
                .because(format!("stopped after {out} bytes on stdout and {err} on stderr"))
        } else if usage.memory_kib.is_some_and(|kib| kib > limits.megabytes * 1024) {
            Verdict::MemoryLimit.because(format!(
                "used more than {} MiB of memory (--memory-limit)",
                limits.megabytes
            ))
        } else if too_slow {
            Verdict::TimeLimit
                .because(format!("used more than {} s of CPU time (--time-limit)", limits.seconds))
        } else if usage.end == End::Stalled {
            Verdict::TimeLimit.because("stopped by the wall-clock guard: it was asleep or waiting")
        } else {
            return Ok(());
        })
    }
}

/// Hands the indices 0, 1, 2, … to the runners, each on its own thread, until a task breaks off.
/// Every index below that one has then been handed out, and is seen through to its end.
pub fn in_parallel(
    runners: &mut [Runner],
    task: impl Fn(&mut Runner, usize) -> ControlFlow<()> + Sync,
) {
    let (next, stop) = (AtomicUsize::new(0), AtomicBool::new(false));
    std::thread::scope(|scope| {
        for runner in runners {
            scope.spawn(|| {
                while !stop.load(Relaxed) {
                    if task(runner, next.fetch_add(1, Relaxed)).is_break() {
                        stop.store(true, Relaxed);
                    }
                }
            });
        }
    });
}
