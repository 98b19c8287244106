//! Both ends of the pipe to a supervisor: a line of JSON for each job, and one for each report.

use super::job::{Job, Usage};
use super::os;
use crate::terminal::interrupt;
use anyhow::{bail, Context, Result};
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, ExitCode, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

const SUPERVISE_FLAG: &str = "--internal-supervise";

/// What the program used, or why it could not be run.
type Report = Result<Usage, String>;

pub struct Supervisor {
    process: Child,
    reports: Receiver<String>,
}

impl Supervisor {
    pub fn start() -> io::Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        os::detach(command.arg(SUPERVISE_FLAG).stdin(Stdio::piped()).stdout(Stdio::piped()));
        let mut process = command.spawn()?;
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
        loop {
            match self.reports.recv_timeout(Duration::from_millis(20)) {
                Ok(line) => return Ok(serde_json::from_str(&line)?),
                Err(RecvTimeoutError::Timeout) => interrupt::check()?,
                Err(RecvTimeoutError::Disconnected) => bail!("the supervisor has gone"),
            }
        }
    }
}

impl Drop for Supervisor {
    /// Waiting closes its stdin, at which it kills whatever still runs and exits.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}

/// If this process was started as a supervisor, does that job.
pub fn supervise_if_asked() -> Option<ExitCode> {
    let asked = std::env::args_os().nth(1)? == SUPERVISE_FLAG;
    asked.then(|| supervise().map_or(ExitCode::from(2), |()| ExitCode::SUCCESS))
}

fn supervise() -> Result<()> {
    // A signal to every process of the tool's name must leave this one to clean up.
    interrupt::listen()?;
    for line in io::stdin().lines() {
        let report: Report =
            os::execute(&serde_json::from_str(&line?)?).map_err(|error| error.to_string());
        io::stdout().write_all((serde_json::to_string(&report)? + "\n").as_bytes())?;
    }
    Ok(())
}
