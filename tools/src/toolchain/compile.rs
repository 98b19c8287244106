//! Compiles source files as judges do, and keeps the executables by content.

use crate::bundler::Solution;
use crate::terminal;
use crate::terminal::interrupt;
use crate::terminal::show;
use anyhow::{anyhow, bail, Context, Result};
use sha2::{Digest, Sha256};
use std::ffi::OsString;
use std::path::{absolute, Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};
use tempfile::TempDir;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Rust,
    Cpp,
    C,
    Python,
}

impl Language {
    pub fn of(path: &Path) -> Option<Language> {
        match path.extension()?.to_str()? {
            "rs" => Some(Language::Rust),
            "cpp" | "cc" | "cxx" => Some(Language::Cpp),
            "c" => Some(Language::C),
            "py" => Some(Language::Python),
            _ => None,
        }
    }
}

struct Compiler {
    name: &'static str,
    flags: &'static str,
    /// Further flags to try in turn. If none works, the first attempt's errors are shown.
    attempts: [&'static str; 2],
}

const RUST: Compiler = Compiler {
    name: "rustc",
    flags: "-O --crate-name solution",
    attempts: ["--edition 2021", "--edition 2024"],
};
// A static executable starts in half the time, but not every system has the libraries for one.
const CPP: Compiler = Compiler {
    name: "g++",
    flags: "-O2 -DONLINE_JUDGE",
    attempts: ["-std=gnu++20 -static", "-std=gnu++17"],
};
const C: Compiler =
    Compiler { name: "gcc", flags: "-O2 -DONLINE_JUDGE", attempts: ["-static -lm", "-lm"] };

/// The command that runs `source`. With no usable cache, the executable goes into `scratch`.
pub fn command_for(
    language: Language,
    source: &Path,
    scratch: &mut Option<TempDir>,
) -> Result<Vec<OsString>> {
    let compiler = match language {
        Language::Python => return python_command(source),
        Language::Rust => RUST,
        Language::Cpp => CPP,
        Language::C => C,
    };
    let (cache, workshop) =
        match cache_folder().and_then(|cache| Some((TempDir::new_in(&cache).ok()?, cache))) {
            Some((workshop, cache)) => (cache, workshop),
            None => (scratch.insert(TempDir::new()?).path().to_owned(), TempDir::new()?),
        };
    // A `./` keeps a name like `-a.cpp` from being read as a flag.
    let mut file = Path::new(".").join(source);
    // What cannot be loaded is left to rustc, which has the better words for it.
    if language == Language::Rust
        && let Ok(solution) = Solution::load(source)
        && solution.needs_bundling()
    {
        file = workshop.path().join(source.file_name().unwrap_or_default());
        fs::write(&file, solution.bundle()?)?;
    }
    let executable = cache.join(compiler.key(&file)? + env::consts::EXE_SUFFIX);
    if !executable.is_file() {
        terminal::note(&format!("compiling {}", source.display()));
        let built = workshop.path().join(format!("built{}", env::consts::EXE_SUFFIX));
        compiler.build(&file, &built).map_err(|error| match error.downcast::<String>() {
            Ok(words) => {
                let words = words.replace(&*file.to_string_lossy(), &source.to_string_lossy());
                anyhow!("{} does not compile:\n{words}", source.display())
            }
            Err(other) => other,
        })?;
        fs::rename(built, &executable).context("cannot store the executable")?;
    }
    Ok(vec![executable.into()])
}

fn cache_folder() -> Option<PathBuf> {
    let set = |name: &str| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let base = set("XDG_CACHE_HOME")
        .or_else(|| set("LOCALAPPDATA"))
        .or_else(|| Some(set("HOME")?.join(".cache")))?;
    let folder = base.join("suffix-kit");
    fs::create_dir_all(&folder).ok().map(|()| folder)
}

impl Compiler {
    fn run(&self, file: &Path, flags: &str, output: Option<&Path>) -> Result<Output> {
        let mut command = Command::new(self.name);
        command.arg(file).args(self.flags.split(' ')).args(flags.split(' '));
        command.args(output.into_iter().flat_map(|output| [Path::new("-o"), output]));
        let result =
            command.output().with_context(|| format!("cannot run the compiler `{}`", self.name));
        interrupt::check()?;
        result
    }

    /// A hash of all that decides the executable: the compiler, its flags, and every file read.
    fn key(&self, file: &Path) -> Result<String> {
        let mut hash = Sha256::new();
        hash.update(self.run(file, "--version", None)?.stdout);
        hash.update([self.flags, self.attempts[0], self.attempts[1]].join(" "));
        hash.update(fs::read(file).with_context(|| format!("cannot read {}", file.display()))?);
        if self.name == RUST.name {
            let rules = self.run(file, "--edition 2021 --emit dep-info=-", None)?.stdout;
            for path in
                String::from_utf8_lossy(&rules).lines().filter_map(|line| line.strip_suffix(':'))
            {
                hash.update(fs::read(path.replace("\\ ", " ")).unwrap_or_default());
            }
        } else {
            hash.update(self.run(file, "-E -P", None)?.stdout);
        }
        Ok(format!("{:.32x}", hash.finalize()))
    }

    /// The error for a program that does not compile is a `String`: the compiler's words.
    fn build(&self, file: &Path, executable: &Path) -> Result<()> {
        let first = self.run(file, self.attempts[0], Some(executable))?;
        if first.status.success()
            || self.run(file, self.attempts[1], Some(executable))?.status.success()
        {
            return Ok(());
        }
        Err(anyhow::Error::msg(first_lines(&first.stderr)))
    }
}

/// Checks the syntax, and finds the real interpreter: `python3` is often a slow wrapper script.
fn python_command(source: &Path) -> Result<Vec<OsString>> {
    const CHECK: &str = "import sys; sys.tracebacklimit = 0; \
        compile(open(sys.argv[1], 'rb').read(), sys.argv[1], 'exec'); print(sys.executable)";
    let check = |python: &str| Command::new(python).args(["-c", CHECK]).arg(source).output();
    let checked = check("python3").or_else(|_| check("python")).context("cannot run `python3`")?;
    interrupt::check()?;
    if !checked.status.success() {
        bail!("{} does not compile:\n{}", source.display(), first_lines(&checked.stderr));
    }
    Ok(vec![String::from_utf8_lossy(&checked.stdout).trim().into(), absolute(source)?.into()])
}

fn first_lines(stderr: &[u8]) -> String {
    let lines = stderr.trim_ascii_end().split(|&byte| byte == b'\n').take(60);
    lines.map(|line| show::clip(line.trim_ascii_end(), 400)).collect::<Vec<String>>().join("\n")
}
