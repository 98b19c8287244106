//! From what the user calls a PROGRAM to a command line.

mod build;
mod bundles;
mod cache;
mod errors;
mod gcc;
mod headers;
mod java;
mod languages;
mod places;
mod precompiled;
mod python;
mod rust;
mod scripts;
mod settings;
mod snapshot;
mod sources;
mod stack;
mod warnings;
mod words;

pub use bundles::{carried_crates, check_bundle, has_rustc, is_known_bundle, remember_bundle};
pub use languages::has_headers;
pub use rust::atcoder_crates;
pub use settings::template;
pub use words::split;

use crate::run::{Program, Scratch};
use crate::terminal;
use anyhow::{bail, ensure, Context, Result};
use build::{Build, SavedMeanwhile};
use cache::Cache;
use languages::{Driver, Language};
use sources::{language_of, Sources};
use std::ffi::OsString;
use std::fs;
use std::io::Read;
use std::path::{absolute, Path, PathBuf};

/// Commands whose first arguments say which program to run.
const LAUNCHERS: &str = "sh bash dash zsh env timeout py python pypy java kotlin node ruby perl php mono dotnet go cargo wine";

const HEADERS: [&str; 9] = ["h", "hh", "hpp", "hxx", "h++", "inc", "inl", "ipp", "tpp"];

/// A build starts again so many times if its files are saved meanwhile.
const REBUILDS: usize = 3;

/// How to build a program.
#[derive(Clone, Default)]
pub struct Options {
    /// Further words for the compiler.
    pub flags: Vec<String>,
    pub debug: bool,
    /// With `debug`, whether C and C++ go on after an overflow, and after a read beside an array.
    pub is_probe: bool,
    /// Whether it is built unasked, beside other work, and so without a word.
    pub is_quiet: bool,
    /// Whether C and C++ get only the system's headers, as on a judge.
    pub is_standalone: bool,
    /// The memory that it will be allowed.
    pub megabytes: u64,
}

pub struct Toolchain {
    languages: Vec<Language>,
}

/// The file or folder that a PROGRAM is about, if it names one.
pub fn anchor(spec: &str) -> Option<PathBuf> {
    let words = [spec.to_owned()].into_iter().chain(words::split(spec).unwrap_or_default());
    let paths: Vec<PathBuf> = words.map(PathBuf::from).filter(|path| path.exists()).collect();
    paths.iter().find(|path| !is_launcher(path)).cloned()
}

impl Toolchain {
    /// With the settings that hold for a solution at `anchor`.
    pub fn beside(anchor: Option<&Path>) -> Result<Toolchain> {
        Ok(Toolchain { languages: settings::languages(anchor.unwrap_or(Path::new(".")))? })
    }

    /// Whether a build with `debug` would check more than a plain one.
    pub fn has_checks(&self, program: &Program) -> bool {
        let language = program.sources.first().and_then(|file| language_of(file, &self.languages));
        language.is_some_and(|language| {
            matches!(language.driver, Driver::C | Driver::Cpp | Driver::Rust)
        })
    }

    pub fn is_source(&self, file: &Path) -> bool {
        file.is_file() && language_of(file, &self.languages).is_some()
    }

    /// The folders in which the headers of a C or C++ file are looked for.
    pub fn include_path(&self, file: &Path) -> Result<&[PathBuf]> {
        let folders = language_of(file, &self.languages).map_or(&[][..], |own| &own.include);
        headers::check_that_they_exist(folders)?;
        Ok(folders)
    }

    /// Whether the compiler for a source file is installed.
    pub fn can_compile(&self, file: &Path) -> bool {
        let line =
            language_of(file, &self.languages).and_then(|own| words::split(&own.compile).ok());
        line.is_some_and(|line| line.first().and_then(words::locate).is_some())
    }

    /// The files that a program at `anchor` is made of, as far as its text tells.
    pub fn files_of(&self, anchor: &Path, options: &Options) -> Vec<PathBuf> {
        let sources = match language_of(anchor, &self.languages) {
            Some(language) => Some(Sources::of_file(anchor, language)),
            None => Sources::of_folder(anchor, &self.languages).ok(),
        };
        let Some(sources) = sources else { return vec![anchor.into()] };
        let flags: Vec<OsString> = options.flags.iter().map(OsString::from).collect();
        // A program also names the files that it writes.
        let is_code = |file: &PathBuf| match file.extension() {
            Some(extension) => {
                self.is_source(file) || HEADERS.iter().any(|header| extension == *header)
            }
            None => fs::read_to_string(file).is_ok_and(|text| text.contains("#include")),
        };
        let mut files: Vec<PathBuf> =
            sources.with_all_mentioned(&flags).into_iter().filter(is_code).collect();
        if let (Driver::Rust, Ok(cache)) = (sources.language.driver, Cache::open()) {
            files.extend(rust::files_of(&Build::new(&sources, options, &cache)));
        }
        files.push(anchor.into());
        files
    }

    /// `spec` is a file or a folder if one has that name, and otherwise a command line, whose first
    /// word may be one too.
    pub fn prepare(&self, spec: &str, options: &Options) -> Result<Program> {
        let mut words: Vec<String> = if Path::new(spec).exists() {
            vec![spec.to_owned()]
        } else {
            words::split(spec).with_context(|| format!("`{spec}` is no file, and no command"))?
        };
        ensure!(!words.is_empty(), "a PROGRAM cannot be empty");
        let first = words.remove(0);
        let path = Path::new(&first);
        let is_folder = path.is_dir() && words::locate(path).is_none();
        let program = if is_folder && scripts::has_scripts(path) {
            scripts::prepare(path)?
        } else if is_folder {
            from_sources(&Sources::of_folder(path, &self.languages)?, options)?
        } else if let Some(language) = language_of(path, &self.languages) {
            ensure!(path.is_file(), "there is no source file `{first}`");
            if let Some(flag) =
                words.iter().find(|word| is_compiler_flag(word) && !language.compile.is_empty())
            {
                terminal::note(&format!("hint: `{flag}` goes to the program, not to its compiler; for that, use --flags={flag}"));
            }
            from_sources(&Sources::of_file(path, language), options)?
        } else {
            if !options.flags.is_empty() || options.debug {
                terminal::note(&format!("warning: `{spec}` is not compiled here, so --flags and --debug do not change it"));
            }
            let mut program = self.ready_made(path)?;
            let launch: Vec<String> = words.drain(..launch_len(path, &words)).collect();
            program.command.extend(launch.iter().map(OsString::from));
            program.starts_slowly = is_launcher(path);
            let own_file =
                if is_launcher(path) { launch.last().map(Path::new) } else { Some(path) };
            match own_file {
                Some(file) if is_users_own(file) && program._scratch.is_none() => {
                    snapshot::take(program, file)?
                }
                _ => program,
            }
        };
        Ok(Program {
            name: spec.to_owned(),
            words: words.into_iter().map(OsString::from).collect(),
            ..program
        })
    }

    /// A program of a package, which runs among its own files.
    pub fn prepare_at_home(&self, path: &str, options: &Options) -> Result<Program> {
        let (program, path) = (self.prepare(path, options)?, absolute(path)?);
        let home = if !path.is_dir() {
            path.with_file_name("")
        } else if scripts::has_scripts(&path) {
            // Its `run` lies in the copy in which it was built.
            Path::new(&program.command[program.command.len() - 1]).with_file_name("")
        } else {
            path
        };
        Ok(Program { folder: Some(home), ..program })
    }

    /// An executable, or a command on the PATH.
    fn ready_made(&self, path: &Path) -> Result<Program> {
        let name = path.display();
        let run = |file: PathBuf| Program { command: vec![file.into()], ..Program::default() };
        if !path.is_file() {
            let found = words::locate(path).with_context(|| {
                format!("cannot run `{name}`: it is no file, and no command on the PATH")
            })?;
            return Ok(run(absolute(found)?));
        }
        let mut start: Vec<u8> = Vec::new();
        let _ = fs::File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
        let is_program = start.starts_with(b"#!") || start.contains(&0);
        if cfg!(unix) && is_program && !words::is_executable(path) {
            bail!("`{name}` may not be executed; run `chmod +x` on it, name its interpreter before it, \
                or add its language to suffix-kit.toml");
        }
        // A shell script needs no first line.
        if !words::is_executable(path)
            || (cfg!(unix) && !is_program && path.extension().is_some_and(|own| own != "sh"))
        {
            let known: Vec<&str> = self.languages.iter().map(|language| &*language.name).collect();
            let extension =
                path.extension().map_or("EXTENSION".into(), |own| own.to_string_lossy());
            bail!(
                "`{name}` is no executable, and in no language that is known ({}). Give a command that runs it, \
                 in quotes, or add [language.{extension}] with `compile` and `run` to suffix-kit.toml",
                known.join(", ")
            );
        }
        if cfg!(windows) && stack::can_be_copied(path) {
            let scratch = Scratch::new()?;
            let copy = scratch.path().join(path.file_name().unwrap_or_default());
            fs::copy(path, &copy).with_context(|| format!("cannot copy {name}"))?;
            stack::widen(&copy);
            return Ok(Program { _scratch: Some(scratch.into()), ..run(copy) });
        }
        Ok(run(absolute(path)?))
    }
}

fn from_sources(sources: &Sources, options: &Options) -> Result<Program> {
    if let Some(file) = &sources.language.defined_in {
        terminal::note_once(&format!(
            "note: {sources} is run by the commands in {}",
            file.display()
        ));
    }
    for _ in 0..REBUILDS {
        match build_once(sources, options) {
            Err(error) if error.is::<SavedMeanwhile>() => {}
            built => return built,
        }
    }
    build_once(sources, options)
}

fn build_once(sources: &Sources, options: &Options) -> Result<Program> {
    let (cache, language) = (Cache::open()?, &sources.language);
    let build = Build::new(sources, options, &cache);
    let mut main: OsString = absolute(&sources.main)?.into();
    let entry: PathBuf = match language.driver {
        Driver::C | Driver::Cpp => gcc::build(&build)?,
        Driver::Rust => rust::build(&build)?,
        Driver::Java => java::build(&build).map(|(entry, class)| {
            main = class.into();
            entry
        })?,
        Driver::Node => build
            .require(&["node".into(), "--check".into(), main.clone()])
            .map(|_| PathBuf::new())?,
        _ if language.compile.is_empty() => PathBuf::new(),
        _ => build.plain()?,
    };

    let mut command =
        words::fill(&language.run, &blanks_for_running(sources, main, &entry, options.megabytes)?)?;
    let mut hint_if_slow = None;
    if language.driver == Driver::Python {
        command[0] = python::interpreter(&build)?;
        hint_if_slow = python::hint_if_slow(&command[0]);
    } else if !Path::new(&command[0]).starts_with(&entry) || language.compile.is_empty() {
        command[0] = absolute(build.tool(&command[0])?)?.into();
    }
    if language.compile.is_empty() {
        let debug = words::split(if options.debug { language.debug } else { "" })?;
        command.splice(1..1, debug.iter().chain(&options.flags).map(OsString::from));
    } else if options.debug && language.run.starts_with("java ") {
        command.insert(1, "-ea".into());
    }
    let said = || {
        String::from_utf8_lossy(&fs::read(entry.join(warnings::FILE)).unwrap_or_default())
            .into_owned()
    };
    let mut program = Program {
        command,
        sources: sources.files.clone(),
        warnings: if language.compile.is_empty() {
            Vec::new()
        } else {
            warnings::chosen(&said(), language.driver, &options.flags)
        },
        has_sanitizers: options.debug
            || options.flags.iter().any(|flag| flag.starts_with("-fsanitize")),
        hint_if_slow,
        is_python: language.driver == Driver::Python && language.run.ends_with("{main}"),
        starts_slowly: !language.run.starts_with("{out}"),
        _scratch: cache.scratch.clone(),
        ..Program::default()
    };
    if options.debug {
        // Leaks are no fault in a contest, and an abort is worth a stack trace.
        program
            .environment
            .push(("ASAN_OPTIONS".into(), "detect_leaks=0:handle_abort=1:print_legend=0".into()));
        // A fault inside the standard library names the user's line only in its trace.
        program.environment.push(("UBSAN_OPTIONS".into(), "print_stacktrace=1".into()));
    }
    if language.compile.is_empty() {
        program = snapshot::take(program, &sources.main)?;
    }
    Ok(program)
}

fn blanks_for_running(
    sources: &Sources,
    main: OsString,
    entry: &Path,
    megabytes: u64,
) -> Result<words::Blanks> {
    // A virtual machine needs some 40 MiB for itself, and takes no stack above 1 GiB.
    let heap = megabytes.saturating_sub(48).max(megabytes / 2).max(16);
    let stack = (megabytes / 2).clamp(2, 512);
    // Node trusts this number, and on Windows its real stack is 8 MiB.
    let stack_kib = if cfg!(target_os = "linux") { stack * 1024 } else { 7000 };
    let files = sources.files.iter().map(|file| absolute(file).map(OsString::from));
    Ok(vec![
        ("{source}", files.collect::<Result<_, _>>()?),
        ("{main}", vec![main]),
        ("{out}", vec![cache::product(entry).into()]),
        ("{heap}", vec![heap.to_string().into()]),
        ("{stack}", vec![stack.to_string().into()]),
        ("{stack_kib}", vec![stack_kib.to_string().into()]),
    ])
}

/// Whether a file is work in progress, and not an installed program that finds its parts by its path.
fn is_users_own(file: &Path) -> bool {
    let is_here = || std::env::current_dir().is_ok_and(|here| file.starts_with(here));
    file.is_file() && !file.is_symlink() && (file.is_relative() || is_here())
}

fn is_compiler_flag(word: &str) -> bool {
    ["-D", "-std=", "-O2", "-O3", "-fsanitize", "-Wall"].iter().any(|start| word.starts_with(start))
}

fn is_launcher(command: &Path) -> bool {
    let name = command.file_stem().unwrap_or_default().to_string_lossy();
    LAUNCHERS
        .split(' ')
        .any(|launcher| launcher == name.trim_end_matches(|c: char| c.is_ascii_digit()))
}

/// How many of the words after `command` still say which program it is, as in `python3 -u check.py`.
fn launch_len(command: &Path, words: &[String]) -> usize {
    let through_script = words.iter().position(|word| Path::new(word).is_file()).map(|at| at + 1);
    match (is_launcher(command), command.is_file()) {
        (true, _) => through_script.unwrap_or(words.len()),
        (false, true) => 0,
        (false, false) => through_script.unwrap_or(0),
    }
}
