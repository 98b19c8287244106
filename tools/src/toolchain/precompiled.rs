//! `bits/stdc++.h`: precompiled once, and supplied where the compiler has none.

use super::build::Build;
use super::cache::{version_of, Key};
use super::languages::Driver;
use super::words::Blanks;

use anyhow::Result;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

const EVERYTHING: &str = "bits/stdc++.h";
/// In a cache entry, each file that the header was made from, with its version.
const VERSIONS: &str = "versions";

const STANDARD_HEADERS: &str = "algorithm any array atomic bit bitset cassert cctype cerrno cfenv \
    cfloat charconv chrono cinttypes climits clocale cmath compare complex concepts csetjmp csignal \
    cstdarg cstddef cstdint cstdio cstdlib cstring ctime cwchar cwctype deque exception \
    forward_list fstream functional initializer_list iomanip ios iosfwd iostream istream iterator \
    limits list locale map memory mutex new numbers numeric optional ostream queue random ranges \
    ratio regex set span sstream stack stdexcept streambuf string string_view thread tuple \
    type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant vector";

pub struct Precompiled {
    /// By these the compiler finds it. It checks by itself that the header suits the program, and
    /// reads the plain one if not.
    pub flags: Vec<OsString>,
    /// Changes whenever a file that it was made from does.
    pub versions: String,
    /// Whether the sources read no file that is not in it, as with most contest programs.
    pub is_all_that_is_included: bool,
}

/// A folder with our own header, for the end of the include path.
pub fn supplied_folder(build: &Build) -> Result<Option<PathBuf>> {
    if build.sources.language.driver != Driver::Cpp {
        return Ok(None);
    }
    let include = |name: &str| format!("#if __has_include(<{name}>)\n#include <{name}>\n#endif\n");
    let text: String = STANDARD_HEADERS.split(' ').map(include).collect();
    let folder = build.cache.entry(&Key::default().with(&text), |folder| {
        fs::create_dir(folder.join("bits"))?;
        Ok(fs::write(folder.join(EVERYTHING), &text)?)
    })?;
    Ok(Some(folder))
}

pub fn header(build: &Build, flags: &[OsString]) -> Result<Option<Precompiled>> {
    let is_wanted =
        build.sources.language.driver == Driver::Cpp && build.sources.mention(EVERYTHING);
    // A probe is needed too seldom to be worth a header of its own.
    if !is_wanted
        || build.options.is_probe
        || build.cache.scratch.is_some()
        || has_own_header(build)
    {
        return Ok(None);
    }
    let include_path = include_path(build.identity()?);
    let places = |name: &str| -> Vec<PathBuf> {
        include_path.iter().map(|folder| folder.join(name)).filter(|file| file.is_file()).collect()
    };
    let key = build.line_key(flags)?.with(format!("{:?}", places(EVERYTHING)));
    if build.cache.find(&key).is_some_and(|entry| is_stale(&entry)) {
        build.cache.forget(&key);
    }
    // If this fails, the program's own build says why.
    let Ok(entry) = build.cache.entry(&key, |entry| precompile(build, flags, entry)) else {
        return Ok(None);
    };
    let versions = fs::read_to_string(entry.join(VERSIONS))?;
    let parts: BTreeSet<&Path> = listed(&versions).map(|(file, _)| file).collect();
    let is_part =
        |name: &str| name == EVERYTHING || places(name).iter().any(|file| parts.contains(&**file));

    let texts: Vec<String> =
        build.sources.files.iter().map(|file| build.sources.text(file)).collect::<Result<_>>()?;
    let mut flags: Vec<OsString> = vec!["-I".into(), entry.clone().into()];
    if texts.iter().all(|text| comes_after_own_parts(text, is_part)) {
        // Only the very first header can be a precompiled one.
        flags.extend(["-include".into(), entry.join(EVERYTHING).into()]);
    }
    let is_plain = |line: &str| {
        !["include", "import", "embed"].iter().any(|word| line.contains(word))
            || included(line).is_some_and(is_part)
    };
    let is_all_that_is_included =
        build.options.flags.is_empty() && texts.iter().flat_map(|text| text.lines()).all(is_plain);
    Ok(Some(Precompiled { flags, is_all_that_is_included, versions }))
}

fn precompile(build: &Build, flags: &[OsString], entry: &Path) -> Result<()> {
    build.announce(&format!("precompiling {EVERYTHING}, once"));
    let (source, header) = (entry.join("everything.h"), entry.join(EVERYTHING));
    fs::create_dir(entry.join("bits"))?;
    fs::write(&source, format!("#include <{EVERYTHING}>\n"))?;
    // The compiler looks for a header beside the precompiled one if it is included again.
    fs::write(&header, format!("#pragma GCC system_header\n#include_next <{EVERYTHING}>\n"))?;
    let (out, rules) = (header.with_added_extension("gch"), entry.join("rules"));
    let blanks: Blanks = vec![("{source}", vec![source.into()]), ("{out}", vec![out.into()])];
    let mut line = build.line(&blanks, flags)?;
    line.extend(["-c".into(), "-MD".into(), "-MF".into(), rules.clone().into()]);
    let started = std::time::SystemTime::now();
    build.require(&line)?;

    // The rules are make's: a blank parts two names, unless a backslash is before it.
    let rules = fs::read_to_string(rules)?.replace("\\ ", "\0");
    let mut versions = String::new();
    for name in rules.split_whitespace().map(|name| name.replace('\0', " ")) {
        let file = Path::new(&name);
        if file.is_file() {
            anyhow::ensure!(Key::default().watching(file, started).changed_file().is_none());
            versions += &format!("{name}\t{}\n", version_of(file));
        }
    }
    Ok(fs::write(entry.join(VERSIONS), versions)?)
}

fn listed(versions: &str) -> impl Iterator<Item = (&Path, &str)> {
    let rows = versions.lines().filter_map(|line| line.rsplit_once('\t'));
    rows.map(|(name, version)| (Path::new(name), version))
}

fn is_stale(entry: &Path) -> bool {
    let Ok(versions) = fs::read_to_string(entry.join(VERSIONS)) else { return true };
    listed(&versions).any(|(file, version)| version_of(file) != version)
}

/// The folders that `g++ -v` lists.
fn include_path(identity: &str) -> Vec<PathBuf> {
    let lines = identity.lines().skip_while(|line| !line.starts_with("#include <"));
    lines.skip(1).take_while(|line| line.starts_with(' ')).map(|line| line.trim().into()).collect()
}

/// The name in `#include <name>`.
fn included(line: &str) -> Option<&str> {
    let rest = line.trim().strip_prefix('#')?.trim_start().strip_prefix("include")?;
    Some(rest.trim_start().strip_prefix('<')?.split_once('>')?.0)
}

/// Whether some headers come before [`EVERYTHING`], which it has anyway, and nothing else does.
/// To read it first then changes nothing.
fn comes_after_own_parts(text: &str, is_part: impl Fn(&str) -> bool) -> bool {
    let (mut rest, mut has_others) = (text.trim_start_matches('\u{feff}'), false);
    loop {
        rest = rest.trim_start();
        let end = if rest.starts_with("/*") { "*/" } else { "\n" };
        let (line, after) = rest.split_once(end).unwrap_or((rest, ""));
        match included(line) {
            Some(EVERYTHING) => return has_others,
            Some(name) if is_part(name) => has_others = true,
            None if line.starts_with("//") || line.starts_with("/*") => {}
            _ => return false,
        }
        rest = after;
    }
}

/// Whether the user's flags or settings change where the header is found.
fn has_own_header(build: &Build) -> bool {
    let names_a_header = |flag: &String| {
        let folder = flag.trim_start_matches("-I").trim_start_matches("-isystem");
        Path::new(folder).join(EVERYTHING).is_file()
            || ["-include", "-stdlib", "-nostdinc"].iter().any(|start| flag.starts_with(start))
    };
    build.options.flags.iter().any(names_a_header)
        || build.sources.language.include.iter().any(|folder| folder.join(EVERYTHING).is_file())
}
