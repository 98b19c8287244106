//! C and C++: the newest standard, static linking and sanitizers where the compiler has them, and
//! a precompiled `bits/stdc++.h`.

use super::build::{product, Build};
use super::cache::Key;
use super::languages::Driver;
use super::words::Blanks;
use crate::terminal;
use anyhow::Result;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

const STANDARDS: [&str; 7] = ["26", "23", "2b", "20", "17", "14", "11"];
/// Old code fails on what a later standard added or removed: `print`, `requires`, `byte`, `gets`.
const FALLBACKS: [&str; 4] = ["20", "17", "14", "11"];
const SANITIZERS: &str = "-fsanitize=address,undefined -fno-sanitize-recover=all";
const EVERYTHING: &str = "bits/stdc++.h";
/// macOS sets the size of the stack when it links. This is the most that it allows.
const APPLE_STACK: &str = "-Wl,-stack_size,0x20000000";

pub fn build(build: &Build) -> Result<PathBuf> {
    let mut common: Vec<OsString> = Vec::new();
    if build.options.debug {
        common.extend(
            first_that_works(build, &[SANITIZERS.into(), "-ftrapv".into()])?
                .split_whitespace()
                .map(OsString::from),
        );
    } else if !build.options.flags.iter().any(|flag| needs_shared_libraries(flag)) {
        // A static executable starts in half the time.
        common.extend(
            first_that_works(build, &["-static".into()])?.split_whitespace().map(OsString::from),
        );
    }
    if cfg!(target_vendor = "apple") {
        common.push(APPLE_STACK.into());
    }
    let testlib: Vec<OsString> = testlib_folder(build)
        .into_iter()
        .flat_map(|folder| ["-idirafter".into(), folder.into()])
        .collect();

    let standards = standards(build)?;
    let flags = |standard: &str| -> Vec<OsString> {
        common.iter().cloned().chain(standard.split_whitespace().map(OsString::from)).collect()
    };
    let header = precompiled_header(build, &flags(&standards[0]))?;
    let extra = |standard: &str| -> Vec<OsString> {
        let header: &[OsString] = if standard == standards[0] { &header } else { &[] };
        [&flags(standard), header, &testlib].concat()
    };
    let is_whole = !header.is_empty() && includes_nothing_else(build);
    build.in_first_dialect(
        &standards,
        |standard| key(build, &extra(standard), is_whole),
        |standard| {
            look(build, &extra(standard), &["-fsyntax-only"])
                .is_ok_and(|done| done.status.success())
        },
        |standard, key| build.by_line(key, &extra(standard)),
    )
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

/// The first of these sets of flags with which an empty program builds, or an empty one.
fn first_that_works(build: &Build, choices: &[String]) -> Result<String> {
    build.cache.fact(&build.compiler_key()?.with(choices.join(",")), |folder| {
        let is_c = build.sources.language.driver == Driver::C;
        let (compiler, file) = if is_c { ("gcc", "empty.c") } else { ("g++", "empty.cpp") };
        fs::write(folder.join(file), "int main(void) { return 0; }\n")?;
        for flags in choices {
            let mut line: Vec<OsString> = vec![
                compiler.into(),
                folder.join(file).into(),
                "-o".into(),
                product(folder).into(),
            ];
            line.extend(flags.split(' ').map(OsString::from));
            if build.run(&line)?.status.success() {
                fs::remove_file(product(folder)).ok();
                return Ok(flags.clone());
            }
        }
        Ok(String::new())
    })
}

/// Runs the compiler's very line, with `mode` in place of its output.
fn look(build: &Build, extra: &[OsString], mode: &[&str]) -> Result<std::process::Output> {
    let mut line = build.line(&build.sources.blanks(Path::new("")), extra)?;
    let at = line.iter().position(|word| word == "-o").expect("the line has an output");
    line.splice(at..at + 2, mode.iter().map(OsString::from));
    build.run(&line)
}

/// Whether the sources can read no file but [`EVERYTHING`], as with most contest programs.
fn includes_nothing_else(build: &Build) -> bool {
    let is_plain = |text: String| {
        let rest = text.replace(" <", "<").replace(&format!("#include<{EVERYTHING}>"), "");
        !["include", "import", "embed"].iter().any(|word| rest.contains(word))
    };
    let sources = build.sources;
    build.options.flags.is_empty()
        && sources.files.iter().all(|file| sources.text(file).is_ok_and(is_plain))
}

/// The preprocessor runs with the flags of the build, and so sees what that will. That takes a
/// twentieth of a second, which is saved if the source files are the whole program.
fn key(build: &Build, extra: &[OsString], is_whole: bool) -> Result<Key> {
    let mut key = build.line_key(extra)?;
    if !is_whole {
        let seen = look(build, extra, &["-E", "-fpch-preprocess"])?;
        key = key.with(seen.stdout).with(seen.stderr);
    }
    let linked = build.options.flags.iter().map(Path::new).filter(|path| path.is_file());
    let files = build.sources.files.iter().map(PathBuf::as_path).chain(linked);
    Ok(files.fold(key, Key::with_file))
}

/// The flags by which the compiler finds a precompiled [`EVERYTHING`]. It checks by itself that
/// one suits the program, and reads the plain header if not.
fn precompiled_header(build: &Build, flags: &[OsString]) -> Result<Vec<OsString>> {
    let is_wanted =
        build.sources.language.driver == Driver::Cpp && build.sources.mention(EVERYTHING);
    if !is_wanted
        || build.options.is_one_off
        || build.cache.scratch.is_some()
        || has_own_header(build)
    {
        return Ok(Vec::new());
    }
    let entry = build.cache.entry(&build.line_key(flags)?.with(EVERYTHING), |entry| {
        terminal::note(&format!("precompiling {EVERYTHING}, once"));
        let (source, header) = (entry.join("everything.h"), entry.join(EVERYTHING));
        fs::create_dir(entry.join("bits"))?;
        fs::write(&source, format!("#include <{EVERYTHING}>\n"))?;
        // The compiler looks for a header beside the precompiled one if it is included again.
        fs::write(&header, format!("#pragma GCC system_header\n#include_next <{EVERYTHING}>\n"))?;
        let out = header.with_added_extension("gch");
        let blanks: Blanks = vec![("{source}", vec![source.into()]), ("{out}", vec![out.into()])];
        let mut line = build.line(&blanks, flags)?;
        line.push("-c".into());
        // If this fails, the program's own build says why.
        build.run(&line).map(drop)
    })?;
    Ok(vec!["-I".into(), entry.into()])
}

/// Whether the user's include path has a header of that name, which may be edited.
fn has_own_header(build: &Build) -> bool {
    let lists = ["CPATH", "CPLUS_INCLUDE_PATH"].into_iter().filter_map(env::var_os);
    let mut folders: Vec<PathBuf> =
        lists.flat_map(|list| env::split_paths(&list).collect::<Vec<PathBuf>>()).collect();
    let flags = &build.options.flags;
    folders.extend(
        flags
            .iter()
            .map(|flag| flag.trim_start_matches("-I").trim_start_matches("-isystem").into()),
    );
    flags.iter().any(|flag| flag.starts_with("-include"))
        || folders.iter().any(|folder| folder.join(EVERYTHING).is_file())
}

/// Polygon keeps testlib.h in `files`, and Library Checker in `common`.
fn testlib_folder(build: &Build) -> Option<PathBuf> {
    let main =
        build.sources.main.canonicalize().ok().filter(|_| build.sources.mention("testlib.h"))?;
    let mut nearby = main
        .ancestors()
        .skip(1)
        .take(5)
        .flat_map(|above| ["", "files", "common"].map(|name| above.join(name)));
    nearby.find(|folder| folder.join("testlib.h").is_file())
}
