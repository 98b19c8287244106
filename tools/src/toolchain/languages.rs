//! The languages, as rows of data.
//!
//! A line is split into words, and then these are filled in:
//!
//! - `{source}`: the source file, or each of a folder's
//! - `{main}`: the file that a script starts in, or Java's main class
//! - `{out}`: a path in the cache for what the compiler makes
//! - `{heap}`, `{stack}`, `{stack_kib}`: sizes that fit the memory limit, the first two in MiB

use std::borrow::Cow::{self, Borrowed};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Language {
    pub name: Cow<'static, str>,
    pub extensions: Cow<'static, str>,
    /// Empty for a language that is run from its source.
    pub compile: Cow<'static, str>,
    pub run: Cow<'static, str>,
    /// The words that `--debug` adds: to the compiler's line, or else after the interpreter.
    pub debug: &'static str,
    /// The word of the compiler's line before which flags go, if they do not go last.
    pub flags_before: Option<usize>,
    /// The words that make the compiler say which one it is, as its file may be a wrapper.
    pub identify: &'static str,
    /// The settings file that it comes from.
    pub defined_in: Option<PathBuf>,
    /// The folders of headers that the settings name, for C and C++.
    pub include: Vec<PathBuf>,
    pub driver: Driver,
    /// What to install if its tool is missing.
    pub package: &'static str,
}

/// What a language needs beyond its lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Driver {
    Plain,
    C,
    Cpp,
    Rust,
    Java,
    Python,
    Node,
}

const fn row(
    name: &'static str,
    extensions: &'static str,
    compile: &'static str,
    run: &'static str,
) -> Language {
    let (name, extensions) = (Borrowed(name), Borrowed(extensions));
    let (compile, run) = (Borrowed(compile), Borrowed(run));
    Language {
        name,
        extensions,
        compile,
        run,
        debug: "",
        flags_before: None,
        identify: "",
        defined_in: None,
        include: Vec::new(),
        driver: Driver::Plain,
        package: "",
    }
}

impl Language {
    const fn with(
        mut self,
        driver: Driver,
        package: &'static str,
        debug: &'static str,
    ) -> Language {
        (self.driver, self.package, self.debug) = (driver, package, debug);
        self
    }

    const fn identified_by(mut self, words: &'static str) -> Language {
        self.identify = words;
        self
    }

    const fn with_flags_before(mut self, word: usize) -> Language {
        self.flags_before = Some(word);
        self
    }

    /// A language from the settings.
    pub fn custom(extension: &str, compile: String, run: String, file: &Path) -> Language {
        let (name, extensions) = (format!("`.{extension}`").into(), extension.to_owned().into());
        Language {
            name,
            extensions,
            compile: compile.into(),
            run: run.into(),
            defined_in: Some(file.into()),
            ..row("", "", "", "")
        }
    }

    pub fn has(&self, extension: &str) -> bool {
        self.extensions.split(' ').any(|own| own == extension)
    }
}

/// Whether an extension is one of C or C++.
pub fn has_headers(extension: &str) -> bool {
    let is_c = |language: &&Language| matches!(language.driver, Driver::C | Driver::Cpp);
    BUILT_IN.iter().filter(is_c).any(|language| language.has(extension))
}

macro_rules! on_the_jvm {
    ($what:literal) => {
        // With a small young generation, one array can take most of the heap.
        concat!("java -Xss{stack}m -Xms8m -Xmx{heap}m -XX:+UseSerialGC -XX:NewRatio=7 -XX:-UsePerfData -DONLINE_JUDGE=true ", $what)
    };
}

pub static BUILT_IN: [Language; 8] = [
    row("C++", "cpp cc cxx c++ C", "g++ -O2 -DONLINE_JUDGE {source} -o {out}", "{out}")
        .with(Driver::Cpp, "g++", "-g -O0 -D_GLIBCXX_DEBUG")
        .identified_by("-E -v -x c++ -"),
    row("C", "c", "gcc -O2 -DONLINE_JUDGE {source} -o {out} -lm", "{out}")
        .with(Driver::C, "gcc", "-g -O0")
        .identified_by("-E -v -x c -"),
    row("Rust", "rs", "rustc -O --crate-name solution {main} -o {out}", "{out}")
        .with(Driver::Rust, "Rust", "-g -C debug-assertions -C overflow-checks")
        .identified_by("--version"),
    // Without -B, a module that is edited within a second could run from its stale bytecode.
    row("Python", "py py3 py2", "", "python3 -B {main}").with(
        Driver::Python,
        "Python 3",
        "-X faulthandler",
    ),
    row(
        "Java",
        "java",
        "javac -encoding UTF-8 -J-XX:TieredStopAtLevel=1 -d {out} {source}",
        on_the_jvm!("-cp {out} {main}"),
    )
    .with(Driver::Java, "a JDK", "-g"),
    row(
        "Kotlin",
        "kt",
        "kotlinc {source} -nowarn -include-runtime -d {out}.jar",
        on_the_jvm!("-jar {out}.jar"),
    )
    .with(Driver::Plain, "Kotlin", ""),
    row("Go", "go", "go build -o {out} {source}", "{out}")
        .with(Driver::Plain, "Go", "")
        .identified_by("version")
        .with_flags_before(2),
    row(
        "JavaScript",
        "js mjs cjs",
        "",
        "node --stack-size={stack_kib} --max-old-space-size={heap} {main}",
    )
    .with(Driver::Node, "Node.js", ""),
];
