//! Both ends of the line to a supervisor.
//!
//! A lasting one reads a line of JSON for each job, and writes one for each report. One that
//! serves a dialogue needs its stdin and stdout for the program, so it finds its single job in a
//! file, and leaves its report there.

use super::job::{Job, Report};
use super::os;
use crate::terminal::interrupt;
use anyhow::{bail, Context, Result};
use std::io::{self, BufRead, BufReader, PipeWriter, Write};
use std::path::Path;
use std::process::{Child, Command, ExitCode, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, fs};

const SUPERVISE_FLAG: &str = "--internal-supervise";

pub struct Supervisor {
    process: Child,
    reports: Receiver<String>,
}

fn command() -> io::Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    os::detach(command.arg(SUPERVISE_FLAG).stdin(Stdio::piped()).stdout(Stdio::piped()));
    Ok(command)
}

impl Supervisor {
    pub fn start() -> io::Result<Self> {
        let mut process = command()?.spawn()?;
        let lines = BufReader::new(process.stdout.take().expect("stdout is piped")).lines();
        let (sender, reports) = mpsc::channel();
        std::thread::spawn(move || {
            lines.map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(Supervisor { process, reports })
    }

    pub fn execute(&mut self, job: &Job) -> Result<Report> {
        interrupt::check()?;
        let pipe = self.process.stdin.as_mut().expect("stdin is piped");
        pipe.write_all((serde_json::to_string(job)? + "\n").as_bytes())
            .context("the supervisor has gone")?;
        Ok(serde_json::from_str(&receive(&self.reports)?)?)
    }
}

impl Drop for Supervisor {
    /// Waiting closes its stdin, at which it kills whatever still runs and exits.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}

/// Starts a supervisor for one job, whose report replaces `file`. The child's stdin and stdout are
/// the program's, and dropping the pipe stops the program.
pub fn start_single(job: &Job, file: &Path) -> Result<(Child, PipeWriter)> {
    fs::write(file, serde_json::to_vec(job)?)?;
    let (their_end, lifeline) = io::pipe()?;
    Ok((command()?.arg(file).stderr(their_end).spawn()?, lifeline))
}

/// Waits for news of a supervisor, or for Ctrl-C.
pub fn receive<T>(news: &Receiver<T>) -> Result<T> {
    loop {
        match news.recv_timeout(Duration::from_millis(20)) {
            Ok(item) => return Ok(item),
            Err(RecvTimeoutError::Timeout) => interrupt::check()?,
            Err(RecvTimeoutError::Disconnected) => bail!("the supervisor has gone"),
        }
    }
}

/// If this process was started as a supervisor, does that job.
pub fn supervise_if_asked() -> Option<ExitCode> {
    let asked = env::args_os().nth(1)? == SUPERVISE_FLAG;
    asked.then(|| supervise().map_or(ExitCode::from(2), |()| ExitCode::SUCCESS))
}

fn supervise() -> Result<()> {
    // A signal to every process of the tool's name must leave this one to clean up.
    interrupt::listen()?;
    if let Some(file) = env::args_os().nth(2) {
        let done = os::execute(&serde_json::from_slice(&fs::read(&file)?)?, io::stderr());
        let report: Report = done.map_err(|error| error.to_string());
        return Ok(fs::write(file, serde_json::to_vec(&report)?)?);
    }
    for line in io::stdin().lines() {
        let done = os::execute(&serde_json::from_str(&line?)?, io::stdin());
        let report: Report = done.map_err(|error| error.to_string());
        io::stdout().write_all((serde_json::to_string(&report)? + "\n").as_bytes())?;
    }
    Ok(())
}
