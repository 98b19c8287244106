//! The commands, run as a user runs them. They need rustc, gcc, g++ and python3. A test of another
//! language is skipped without its compiler, except where `CI` is set.

mod any_problem;
#[cfg(feature = "bench")]
mod bench;
mod bundle;
#[cfg(unix)]
mod cache;
mod cases;
mod contest;
#[cfg(unix)]
mod editors;
mod explain;
mod gallery;
mod headers;
mod hidden;
mod interactive;
mod judge;
#[cfg(target_os = "linux")]
mod keyboard;
mod languages;
mod listen;
mod one_command;
mod own_library;
mod packages;
#[cfg(target_os = "linux")]
mod pages;
mod promises;
#[cfg(target_os = "linux")]
mod runner;
#[cfg(unix)]
mod safety;
mod statement;
mod stress;
mod systems;
#[cfg(unix)]
mod watch;

use assert_cmd::assert::Assert;
use assert_cmd::Command;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// An empty folder to work in. Its name has a blank and a quote, as some people's do. The second
/// folder is its own for temporary files.
struct Desk(TempDir, TempDir);

impl Desk {
    fn new() -> Desk {
        Desk(TempDir::with_prefix("kit's desk ").unwrap(), TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Desk {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Brings in a file from tools/tests, under its own name.
    fn copy(&self, fixture: &str) -> &Desk {
        let content = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(fixture));
        self.write(fixture.rsplit('/').next().unwrap(), content.unwrap())
    }

    /// The tests share a cache, except on a desk that has a folder for its own.
    fn cache(&self) -> PathBuf {
        Some(self.path("cache"))
            .filter(|own| own.is_dir())
            .unwrap_or(env!("CARGO_TARGET_TMPDIR").into())
    }

    fn with_own_cache() -> Desk {
        let desk = Desk::new();
        fs::create_dir(desk.path("cache")).unwrap();
        desk
    }

    /// One of our tools, by a command line in shell quoting.
    fn process(&self, line: &str) -> std::process::Command {
        let words = shlex::split(line).unwrap();
        let tool = words[0].clone() + std::env::consts::EXE_SUFFIX;
        let mut command =
            std::process::Command::new(Path::new(env!("CARGO_BIN_EXE_judge")).with_file_name(tool));
        command.args(&words[1..]).current_dir(self.0.path());
        command
            .env("XDG_CACHE_HOME", self.cache())
            .env("XDG_CONFIG_HOME", self.path("config"))
            .env("RUST_BACKTRACE", "1")
            .env("TMPDIR", self.1.path())
            .env_remove("CARGO_PKG_NAME")
            .env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, line: &str) -> Assert {
        Command::from_std(self.process(line)).assert().append_context("line", line.to_owned())
    }

    fn json(&self, line: &str, code: i32) -> Value {
        serde_json::from_str(&stdout(self.run(&format!("{line} --json")).code(code))).unwrap()
    }

    /// Each case's name and verdict.
    fn verdicts(&self, line: &str, code: i32) -> String {
        let report = self.json(line, code);
        let pair = |case: &Value| {
            format!("{}:{}", case["name"].as_str().unwrap(), case["verdict"].as_str().unwrap())
        };
        report["cases"].as_array().unwrap().iter().map(pair).collect::<Vec<_>>().join(" ")
    }
}

fn stdout(finished: Assert) -> String {
    String::from_utf8(finished.get_output().stdout.clone()).unwrap()
}

fn stderr(finished: Assert) -> String {
    String::from_utf8(finished.get_output().stderr.clone()).unwrap()
}

/// Whether an optional tool is installed. It must be in CI.
fn has(tool: &str) -> bool {
    let folders = std::env::var_os("PATH").unwrap();
    let is_there = std::env::split_paths(&folders).any(|folder| folder.join(tool).is_file());
    if !is_there {
        skip(tool);
    }
    is_there
}

fn skip(lacking: &str) {
    assert!(std::env::var_os("CI").is_none(), "CI needs {lacking}");
    // Unlike `eprintln!`, this is shown for a test that passes.
    let note = format!("skipped: it needs {lacking}\n");
    std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
}

/// Every sixth of a long list, to keep a plain `cargo test` short. Where `CI` is set, all of it.
fn some_of<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().step_by(if std::env::var_os("CI").is_some() { 1 } else { 6 }).collect()
}
