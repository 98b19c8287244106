//! Compiles sources by their language's line, unless the cache has the result.

use super::cache::{product, version_of, Cache, Key};
use super::sources::Sources;
use super::words::{self, Blanks};
use super::{errors, headers, Options};
use crate::run::paths::RealPath;
use crate::terminal::{self, interrupt, show};
use anyhow::{anyhow, bail, Context, Result};

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::OnceLock;

/// The error for a program that does not compile, with the compiler's words.
#[derive(Debug)]
pub struct Rejected(pub String);

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Rejected {}

pub struct Build<'a> {
    pub sources: &'a Sources,
    pub options: &'a Options,
    pub cache: &'a Cache,
    identity: OnceLock<String>,
}

/// The error for a source file that was saved while the compiler ran.
#[derive(Debug)]
pub struct SavedMeanwhile(PathBuf);

impl fmt::Display for SavedMeanwhile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} keeps changing while it is compiled", self.0.display())
    }
}

impl std::error::Error for SavedMeanwhile {}

/// Whether a tool failed for lack of disk or memory, which says nothing about what it was asked.
pub fn is_machines_fault(output: &Output) -> bool {
    const SIGNS: [&str; 7] = [
        "No space left",
        "quota exceeded",
        "File size limit",
        "File too large",
        "Killed signal",
        "out of memory",
        "Cannot allocate memory",
    ];
    let stderr = String::from_utf8_lossy(&output.stderr);
    // A compiler quotes the source after a `|`.
    let mut own_words = stderr.lines().filter(|line| !line.contains(" | "));
    output.status.code().is_none()
        || own_words.any(|line| SIGNS.iter().any(|sign| line.contains(sign)))
}

impl<'a> Build<'a> {
    pub fn new(sources: &'a Sources, options: &'a Options, cache: &'a Cache) -> Build<'a> {
        Build { sources, options, cache, identity: OnceLock::new() }
    }

    /// The file of a tool that the language needs.
    pub fn tool(&self, name: impl AsRef<Path>) -> Result<PathBuf> {
        let (name, language) = (name.as_ref(), &self.sources.language);
        words::locate(name).with_context(|| {
            let remedy = match language.package {
                "" => "install it, or correct suffix-kit.toml".into(),
                package => format!("install {package}, or name another tool in suffix-kit.toml"),
            };
            format!(
                "{} needs `{}`, which is not on the PATH; {remedy}",
                self.sources,
                name.display()
            )
        })
    }

    /// The compiler's line: its own words, `extra`, and the user's, which so have the last word.
    pub fn line(&self, blanks: &Blanks, extra: &[OsString]) -> Result<Vec<OsString>> {
        let language = &self.sources.language;
        let mut line = words::fill(&language.compile, blanks)?;
        let at = language.flags_before.unwrap_or(line.len());
        let debug = words::split(if self.options.debug { language.debug } else { "" })?;
        let flags = self.options.flags.iter().map(OsString::from);
        line.splice(
            at..at,
            debug.into_iter().map(OsString::from).chain(extra.iter().cloned()).chain(flags),
        );
        Ok(line)
    }

    fn compiler(&self) -> Result<PathBuf> {
        self.tool(&words::split(&self.sources.language.compile)?[0])
    }

    /// What the compiler says of itself. Behind ccache, rustup or Apple's `g++` stand many.
    pub fn identity(&self) -> Result<&str> {
        let words = self.sources.language.identify;
        if self.identity.get().is_none() && !words.is_empty() {
            let mut command = Command::new(self.compiler()?);
            command.args(words.split(' ')).env("LC_ALL", "C").stdin(Stdio::null());
            let said = command.output().context("cannot run the compiler")?;
            let text = String::from_utf8_lossy(&[said.stdout, said.stderr].concat()).into_owned();
            // clang names the working folder, which changes nothing.
            let here = std::env::current_dir()?;
            let _ = self.identity.set(text.replace(&format!("-dir={}", here.display()), ""));
        }
        Ok(self.identity.get().map_or("", |identity| identity))
    }

    pub fn compiler_key(&self) -> Result<Key> {
        let tool = self.compiler()?.real_path()?;
        let java_home = std::env::var_os("JAVA_HOME");
        let key = Key::default().with(format!("{tool:?} {} {java_home:?}", version_of(&tool)));
        Ok(key.with(self.identity()?))
    }

    /// A key for the compiler and its line.
    pub fn line_key(&self, extra: &[OsString]) -> Result<Key> {
        let key = self.compiler_key()?.with(format!("{:?}", self.line(&Blanks::new(), extra)?));
        let folders = self.sources.language.include.iter();
        Ok(folders.fold(key, |key, folder| key.with(folder.as_os_str().as_encoded_bytes())))
    }

    pub fn run(&self, line: &[impl AsRef<OsStr>]) -> Result<Output> {
        let mut command = Command::new(self.tool(line[0].as_ref())?);
        headers::put_on_the_path(&mut command, &self.sources.language.include, self.options)?;
        let output = command.args(&line[1..]).stdin(Stdio::null()).output();
        interrupt::check()?;
        output.with_context(|| format!("cannot run `{}`", line[0].as_ref().display()))
    }

    /// [`run`](Self::run), where a failure is the program's fault.
    pub fn require(&self, line: &[impl AsRef<OsStr>]) -> Result<Output> {
        let output = self.run(line)?;
        if !output.status.success() && is_machines_fault(&output) {
            bail!(
                "cannot compile {}, through no fault of its own:\n{}",
                self.sources,
                show::tail(&output.stderr)
            );
        }
        if !output.status.success() {
            bail!(self.rejection(&[output.stderr, output.stdout].concat()));
        }
        Ok(output)
    }

    pub fn announce(&self, text: &str) {
        if !self.options.is_quiet {
            terminal::note(text);
        }
    }

    pub fn rejection(&self, words: &[u8]) -> Rejected {
        let errors = errors::shortened(words);
        let hint = headers::hint_if_one_is_missing(&errors);
        Rejected(format!("{} does not compile:\n{errors}{hint}", self.sources))
    }

    /// The entry of `key`, which `compile` fills if it is new.
    pub fn cached(&self, key: &Key, compile: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        self.cache.entry(key, |entry| {
            let how = if self.options.debug { " with checks" } else { "" };
            self.announce(&format!("compiling {}{how}", self.sources));
            std::thread::scope(|scope| {
                scope.spawn(|| self.cache.prune());
                compile(entry)
            })?;
            if let Some(file) = key.changed_file() {
                bail!(SavedMeanwhile(file.into()));
            }
            super::stack::widen(&product(entry));
            Ok(())
        })
    }

    /// Builds with the language's line and `extra`. `key` stands for every file that this reads.
    pub fn by_line(&self, key: Key, extra: &[OsString]) -> Result<PathBuf> {
        self.cached(&key, |entry| {
            let said = self.require(&self.line(&self.sources.blanks(entry), extra)?)?.stderr;
            Ok(std::fs::write(entry.join(super::warnings::FILE), said)?)
        })
    }

    /// For a compiler that cannot tell us what it reads.
    pub fn plain(&self) -> Result<PathBuf> {
        let line = self.line(&Blanks::new(), &[])?;
        let key = self
            .sources
            .with_all_mentioned(&line)
            .iter()
            .fold(self.line_key(&[])?, |key, file| key.with_file(file));
        self.by_line(key, &[])
    }

    /// Builds in the first of `dialects` that takes the program, or gives the first one's errors.
    /// `key` says what a dialect would read, and `takes` tries one more cheaply than `build`.
    /// `is_a_slip` tells from the first one's errors that no other would help.
    pub fn in_first_dialect(
        &self,
        dialects: &[String],
        key: impl Fn(&str) -> Result<Key>,
        takes: impl Fn(&str) -> bool + Sync,
        is_a_slip: impl FnOnce(&str) -> bool,
        build: impl Fn(&str, Key) -> Result<PathBuf>,
    ) -> Result<PathBuf> {
        let (newest, older) = dialects.split_first().ok_or_else(|| anyhow!("no dialect to try"))?;
        let newest_key = key(newest)?;
        let detour = newest_key.clone().with("builds as");
        if let Some(dialect) = self.cache.known_fact(&detour)
            && let Ok(entry) = build(&dialect, key(&dialect)?)
        {
            return Ok(entry);
        }
        let error = match build(newest, newest_key) {
            Err(error) if error.is::<Rejected>() => error,
            other => return other,
        };
        if is_a_slip(&error.to_string()) {
            return Err(error);
        }
        let fit: Option<&String> = std::thread::scope(|scope| {
            let tries: Vec<_> =
                older.iter().map(|dialect| scope.spawn(|| takes(dialect))).collect();
            older
                .iter()
                .zip(tries)
                .find_map(|(dialect, tried)| tried.join().ok()?.then_some(dialect))
        });
        interrupt::check()?;
        let Some(dialect) = fit else { return Err(error) };
        let entry = build(dialect, key(dialect)?)?;
        self.announce(&format!(
            "note: {} does not compile with {newest}, so it has {dialect}",
            self.sources
        ));
        self.cache.fact(&detour, |_| Ok(dialect.clone()))?;
        Ok(entry)
    }
}
