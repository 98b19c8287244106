//! Starts Python programs warm: as forks of a process that has loaded their modules already.
//!
//! On a small input, starting the interpreter is nearly the whole cost. A warm start only ever saves
//! time. Whatever does not simply exit, and soon, is run again in the ordinary way.

use super::job::{End, Job, Usage};
use super::{os, Program};
use serde_json::json;
use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

/// A run with more input, more output or more time gains little, and needs the supervisor's care.
const MOST_INPUT: usize = 64 << 10;
const MOST_OUTPUT: u64 = 4 << 20;
const MOST_SECONDS: f64 = 0.15;
const MOST_WALL_SECONDS: f64 = 1.0;

#[derive(Default)]
pub struct WarmStarts {
    /// By each program's command. `None` for one that cannot be started so.
    servers: HashMap<Vec<OsString>, Option<Server>>,
}

struct Server {
    process: Child,
    replies: BufReader<ChildStdout>,
    /// Whether it has once given the same output as an ordinary start.
    is_trusted: bool,
}

/// A finished run, with its output.
pub type Finished = (Usage, Vec<u8>);

impl WarmStarts {
    /// With whether the run can be trusted without an ordinary one beside it.
    pub fn run(
        &mut self,
        program: &Program,
        job: &Job,
        input_len: usize,
    ) -> Option<(Finished, bool)> {
        if !cfg!(unix) || !program.is_python || input_len > MOST_INPUT || job.output_file.is_some()
        {
            return None;
        }
        let known = self.servers.entry(program.command.clone());
        let server = known.or_insert_with(|| Server::start(program, job));
        let Some(finished) = server.as_mut()?.run(program, job) else {
            *server = None;
            return None;
        };
        Some((finished?, server.as_ref()?.is_trusted))
    }

    pub fn note_comparison(&mut self, program: &Program, is_same: bool) {
        match self.servers.get_mut(&program.command) {
            Some(Some(server)) if is_same => server.is_trusted = true,
            Some(server) => *server = None,
            None => {}
        }
    }
}

impl Server {
    fn start(program: &Program, job: &Job) -> Option<Server> {
        let (script, interpreter) = program.command.split_last()?;
        let mut command = Command::new(&interpreter[0]);
        // With `-c`, the working folder's files could pass for the server's own modules.
        let source =
            format!("import sys; del sys.path[0]; exec({})", json!(include_str!("warm.py")));
        command
            .args(&interpreter[1..])
            .arg("-c")
            .arg(source)
            .arg(script)
            .envs(job.environment.iter().cloned());
        command.current_dir(job.folder.as_deref().unwrap_or(".".as_ref()));
        os::detach(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()));
        let mut process = command.spawn().ok()?;
        Some(Server { replies: BufReader::new(process.stdout.take()?), process, is_trusted: false })
    }

    /// `None` if the server has gone, and `Some(None)` if this run needs an ordinary start.
    fn run(&mut self, program: &Program, job: &Job) -> Option<Option<Finished>> {
        let streams = job.streams.as_ref()?;
        let stderr = Path::new(&streams.output).with_file_name("stderr");
        let _ = fs::remove_file(&stderr);
        let words: Vec<&str> =
            program.words.iter().map(|word| word.to_str()).collect::<Option<_>>()?;
        let request = json!({
            "streams": [streams.input.to_str()?, streams.output.to_str()?, stderr.to_str()?],
            "words": words,
            "bytes": MOST_OUTPUT,
            "seconds": MOST_SECONDS.min(job.limits.seconds),
            "wall_seconds": MOST_WALL_SECONDS,
        });
        self.process.stdin.as_mut()?.write_all(format!("{request}\n").as_bytes()).ok()?;
        let mut reply = String::new();
        self.replies.read_line(&mut reply).ok()?;
        let (status, seconds, peak): (i32, f64, u64) = serde_json::from_str(&reply).ok()?;
        let (output, stderr_tail) = (fs::read(&streams.output).ok()?, fs::read(stderr).ok()?);
        let (stdout_len, stderr_len) = (output.len() as u64, stderr_tail.len() as u64);
        // A wait status has the signal in its low byte, and the exit code above that.
        let has_simply_exited = status & 0xff == 0 && stdout_len.max(stderr_len) < MOST_OUTPUT;
        let memory_kib = if cfg!(target_vendor = "apple") { peak / 1024 } else { peak };
        let usage = Usage {
            end: End::Exited(status >> 8),
            seconds,
            memory_kib,
            stdout_len,
            stderr_len,
            stderr_tail,
        };
        Some(has_simply_exited.then_some((usage, output)))
    }
}

impl Drop for Server {
    /// Waiting closes its stdin, at which it exits.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}
