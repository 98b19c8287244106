//! C and C++: the newest standard, static linking and sanitizers where the compiler has them.

use super::build::{is_machines_fault, Build};
use super::cache::{product, Key};
use super::languages::Driver;
use super::precompiled::{self, Precompiled};
use super::{warnings, words};
use crate::run::paths::{is_trusted, RealPath};
use crate::terminal;
use anyhow::Result;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const STANDARDS: [&str; 7] = ["26", "23", "2b", "20", "17", "14", "11"];
/// Old code fails on what a later standard added or removed: `print`, `requires`, `byte`, `gets`.
const FALLBACKS: [&str; 4] = ["20", "17", "14", "11"];
const SANITIZERS: &str = "-fsanitize=address,undefined -fno-sanitize-recover=all";
const PROBE: &str =
    "-U_GLIBCXX_DEBUG -fsanitize=address,bounds,signed-integer-overflow -fsanitize-recover=all";
const PROBE_FILE: (&str, &str) = ("suffix-kit-probe.c", include_str!("suffix-kit-probe.c"));

const WITH_GOLD: &str = "-static -fuse-ld=gold";

/// macOS sets the size of the stack when it links. This is the most that it allows.
const APPLE_STACK: &str = "-Wl,-stack_size,0x20000000";

pub fn build(build: &Build) -> Result<PathBuf> {
    let mut common: Vec<OsString> = Vec::new();
    if build.options.is_probe {
        let (name, text) = PROBE_FILE;
        let write = |folder: &Path| Ok(fs::write(folder.join(name), text)?);
        common.extend(PROBE.split(' ').map(OsString::from));
        common.push(build.cache.entry(&Key::default().with(text), write)?.join(name).into());
    } else if build.options.debug {
        let checks = first_that_works(build, &[SANITIZERS.into(), "-ftrapv".into()])?;
        if checks != SANITIZERS {
            terminal::note_once(
                "warning: the compiler has no working sanitizers, so the checks miss \
                most faults of memory; install libasan and libubsan",
            );
        }
        common.extend(checks.split_whitespace().map(OsString::from));
    } else if !cfg!(target_vendor = "apple")
        && !build.options.flags.iter().any(|flag| needs_shared_libraries(flag))
    {
        common.extend(
            first_that_works(build, &static_links())?.split_whitespace().map(OsString::from),
        );
    }
    if cfg!(target_vendor = "apple") {
        common.push(APPLE_STACK.into());
    }
    let last_resorts: Vec<OsString> = testlib_folder(build)
        .into_iter()
        .chain(precompiled::supplied_folder(build)?)
        .flat_map(|folder| ["-idirafter".into(), folder.into()])
        .collect();

    let standards = standards(build)?;
    let flags = |standard: &str| -> Vec<OsString> {
        common.iter().cloned().chain(standard.split_whitespace().map(OsString::from)).collect()
    };
    let header = precompiled::header(build, &[&flags(&standards[0])[..], &last_resorts].concat())?;
    let header_for = |standard: &str| header.as_ref().filter(|_| standard == standards[0]);
    let extra = |standard: &str| -> Vec<OsString> {
        let of_header = header_for(standard).map_or(&[][..], |header| &header.flags);
        [&flags(standard), of_header, &last_resorts, &warnings::flags_beside(&build.options.flags)]
            .concat()
    };
    build.in_first_dialect(
        &standards,
        |standard| key(build, &extra(standard), header_for(standard)),
        |standard| {
            look(build, &extra(standard), &["-fsyntax-only"])
                .is_ok_and(|done| done.status.success())
        },
        |errors| match &standards[..] {
            [_, _, .., oldest] => has_the_first_error_too(build, &extra(oldest), errors),
            _ => false,
        },
        |standard, key| build.by_line(key, &extra(standard)),
    )
}

/// An error that the newest standard and the oldest both give is in those between as well. The
/// oldest has the shortest headers, so this is much quicker than trying them all.
fn has_the_first_error_too(build: &Build, of_the_oldest: &[OsString], errors: &str) -> bool {
    let Some(first) = errors.lines().find(|line| line.contains("error: ")) else { return false };
    // The names that are suggested depend on the standard.
    let first = first.split("; did you mean").next().unwrap_or(first);
    look(build, of_the_oldest, &["-fsyntax-only"])
        .is_ok_and(|done| String::from_utf8_lossy(&done.stderr).contains(first))
}

/// A static executable starts in half the time. The gold linker makes one in half the time of the
/// usual one, which saves a seventh of a small program's build. It is little used on other processors.
fn static_links() -> Vec<String> {
    let has_gold = cfg!(all(target_os = "linux", target_arch = "x86_64"))
        && words::locate("ld.gold").is_some();
    if has_gold {
        vec![WITH_GOLD.into(), "-static".into()]
    } else {
        vec!["-static".into()]
    }
}

fn needs_shared_libraries(flag: &str) -> bool {
    ["-l", "-fsanitize", "-fopenmp", "-pie", "-shared"].iter().any(|start| flag.starts_with(start))
}

/// The flags for each standard to try. One empty entry leaves the choice to the compiler or the user.
fn standards(build: &Build) -> Result<Vec<String>> {
    let is_chosen =
        build.options.flags.iter().any(|flag| flag.trim_start_matches('-').starts_with("std="));
    if is_chosen || build.sources.language.driver == Driver::C {
        // C23 took `bool` and `true`, which old code defines for itself.
        return Ok(if is_chosen {
            vec![String::new()]
        } else {
            vec![String::new(), "-std=gnu17".into()]
        });
    }
    let flag = |year: &str| format!("-std=gnu++{year}");
    let newest = first_that_works(build, &STANDARDS.map(flag))?;
    let older = FALLBACKS.map(flag).into_iter().filter(|older| *older < newest);
    Ok([newest.clone()].into_iter().chain(older).collect())
}

/// The first of these sets of flags with which an empty program builds, or an empty one. That is
/// remembered only if the compiler turned each earlier set down by name: a full disk fails too.
fn first_that_works(build: &Build, choices: &[String]) -> Result<String> {
    let key = build.compiler_key()?.with(choices.join(","));
    if let Some(known) = build.cache.known_fact(&key) {
        return Ok(known);
    }
    let is_c = build.sources.language.driver == Driver::C;
    let (compiler, name) = if is_c { ("gcc", "empty.c") } else { ("g++", "empty.cpp") };
    let folder = tempfile::TempDir::new_in(&build.cache.folder)?;
    let file = folder.path().join(name);
    fs::write(&file, "int main(void) { return 0; }\n")?;
    let (mut chosen, mut is_answer) = (String::new(), true);
    for flags in choices {
        let mut line: Vec<OsString> =
            vec![compiler.into(), file.clone().into(), "-o".into(), product(folder.path()).into()];
        line.extend(flags.split(' ').map(OsString::from));
        let output = build.run(&line)?;
        if output.status.success() {
            chosen.clone_from(flags);
            break;
        }
        let stderr = String::from_utf8_lossy(&output.stderr);
        let cannot_link = (flags.starts_with("-static") && stderr.contains("cannot find -l"))
            || (flags == WITH_GOLD && stderr.contains("gold"));
        is_answer &= !is_machines_fault(&output) && (stderr.contains(flags) || cannot_link);
    }
    if is_answer {
        build.cache.fact(&key, |_| Ok(chosen.clone()))?;
    }
    Ok(chosen)
}

/// Runs the compiler's very line, with `mode` in place of its output.
fn look(build: &Build, extra: &[OsString], mode: &[&str]) -> Result<std::process::Output> {
    let mut line = build.line(&build.sources.blanks(Path::new("")), extra)?;
    let at = line.iter().position(|word| word == "-o").expect("the line has an output");
    line.splice(at..at + 2, mode.iter().map(OsString::from));
    build.run(&line)
}

/// The preprocessor runs with the flags of the build, and so sees what that will. That takes a
/// twentieth of a second, which is saved if the precompiled header is all that is included.
fn key(build: &Build, extra: &[OsString], header: Option<&Precompiled>) -> Result<Key> {
    let linked = build.options.flags.iter().map(Path::new).filter(|path| path.is_file());
    let files = build.sources.files.iter().map(PathBuf::as_path).chain(linked);
    let mut key = files.fold(build.line_key(extra)?, Key::with_file);
    if let Some(header) = header {
        key = key.with(&header.versions);
        if header.is_all_that_is_included {
            return Ok(key);
        }
    }
    let started = SystemTime::now();
    let seen = look(build, extra, &["-E", "-fpch-preprocess"])?;
    for file in files_named_in(&String::from_utf8_lossy(&seen.stdout)) {
        key = key.watching(&file, started);
    }
    Ok(key.with(seen.stdout).with(seen.stderr))
}

/// From the preprocessor's marks, such as `# 1 "part.h" 1`.
fn files_named_in(preprocessed: &str) -> BTreeSet<PathBuf> {
    let marks = preprocessed.lines().filter_map(|line| line.strip_prefix("# 1 \""));
    let names = marks.filter_map(|rest| Some(rest.rsplit_once('"')?.0));
    names
        .map(|name| name.replace("\\\\", "\\").replace("\\\"", "\"").into())
        .filter(|path: &PathBuf| path.is_file())
        .collect()
}

/// Polygon keeps testlib.h in `files`, and Library Checker in `common`.
fn testlib_folder(build: &Build) -> Option<PathBuf> {
    let main =
        build.sources.main.real_path().ok().filter(|_| build.sources.mention("testlib.h"))?;
    let mut nearby = main
        .ancestors()
        .skip(1)
        .take(5)
        .flat_map(|above| ["", "files", "common"].map(|name| above.join(name)));
    nearby
        .find(|folder| folder.join("testlib.h").is_file() && is_trusted(&folder.join("testlib.h")))
}
