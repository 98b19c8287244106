//! Compiles sources by their language's line, unless the cache has the result.

use super::cache::{Cache, Key};
use super::sources::Sources;
use super::words::{self, Blanks};
use super::Options;
use crate::terminal::{self, interrupt, show};
use anyhow::{anyhow, bail, Context, Result};
use std::env::consts::EXE_SUFFIX;
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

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
}

/// The `{out}` of a cache entry.
pub fn product(entry: &Path) -> PathBuf {
    entry.join(format!("program{EXE_SUFFIX}"))
}

impl Build<'_> {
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
        // Go takes no flag after its files.
        let at = if language.name == "Go" { 2 } else { line.len() };
        let debug = words::split(if self.options.debug { language.debug } else { "" })?;
        let flags = self.options.flags.iter().map(OsString::from);
        line.splice(
            at..at,
            debug.into_iter().map(OsString::from).chain(extra.iter().cloned()).chain(flags),
        );
        Ok(line)
    }

    /// A key for the compiler. An update changes its file.
    pub fn compiler_key(&self) -> Result<Key> {
        let tool = self.tool(&words::split(&self.sources.language.compile)?[0])?.canonicalize()?;
        let file = tool.metadata()?;
        Ok(Key::default().with(format!("{tool:?} {} {:?}", file.len(), file.modified().ok())))
    }

    /// A key for the compiler and its line.
    pub fn line_key(&self, extra: &[OsString]) -> Result<Key> {
        Ok(self.compiler_key()?.with(format!("{:?}", self.line(&Blanks::new(), extra)?)))
    }

    pub fn run(&self, line: &[impl AsRef<OsStr>]) -> Result<Output> {
        let mut command = Command::new(self.tool(line[0].as_ref())?);
        let output = command.args(&line[1..]).stdin(Stdio::null()).output();
        interrupt::check()?;
        output.with_context(|| format!("cannot run `{}`", line[0].as_ref().display()))
    }

    /// [`run`](Self::run), where a failure is the program's fault.
    pub fn require(&self, line: &[impl AsRef<OsStr>]) -> Result<Output> {
        let output = self.run(line)?;
        if !output.status.success() {
            bail!(self.rejection(&[output.stderr, output.stdout].concat()));
        }
        Ok(output)
    }

    pub fn rejection(&self, words: &[u8]) -> Rejected {
        let lines = words.trim_ascii_end().split(|&byte| byte == b'\n').take(60);
        let shown: Vec<String> = lines.map(|line| show::clip(line.trim_ascii_end(), 400)).collect();
        Rejected(format!("{} does not compile:\n{}", self.sources, shown.join("\n")))
    }

    /// The entry of `key`, which `compile` fills if it is new.
    pub fn cached(&self, key: &Key, compile: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        self.cache.entry(key, |entry| {
            let how = if self.options.debug { " with checks" } else { "" };
            terminal::note(&format!("compiling {}{how}", self.sources));
            std::thread::scope(|scope| {
                scope.spawn(|| self.cache.prune());
                compile(entry)
            })?;
            super::stack::widen(&product(entry));
            Ok(())
        })
    }

    /// Builds with the language's line and `extra`. `key` stands for every file that this reads.
    pub fn by_line(&self, key: Key, extra: &[OsString]) -> Result<PathBuf> {
        self.cached(&key, |entry| {
            self.require(&self.line(&self.sources.blanks(entry), extra)?).map(drop)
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
    pub fn in_first_dialect(
        &self,
        dialects: &[String],
        key: impl Fn(&str) -> Result<Key>,
        takes: impl Fn(&str) -> bool + Sync,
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
        terminal::note(&format!(
            "note: {} does not compile with {newest}, so it has {dialect}",
            self.sources
        ));
        self.cache.fact(&detour, |_| Ok(dialect.clone()))?;
        Ok(entry)
    }
}
