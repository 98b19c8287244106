//! The compile cache never gives a stale program, and never remembers a mishap.

use crate::Desk;
use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;
use std::os::unix::fs::PermissionsExt;

/// One case that wants `42`, and a `g++` that runs `wrapper.sh`, in which `g++` is the real one.
fn desk(wrapper: &str, source: &str) -> Desk {
    let desk = Desk::with_own_cache();
    desk.write("tests/1.in", "").write("tests/1.out", "42").write("a.cpp", source);
    desk.write("bin/g++", "#!/bin/sh\nPATH=${PATH#*:}; . \"$DESK/wrapper.sh\"")
        .write("wrapper.sh", wrapper);
    std::fs::set_permissions(desk.path("bin/g++"), PermissionsExt::from_mode(0o755)).unwrap();
    desk
}

fn judge(desk: &Desk, flags: &str) -> Assert {
    let mut command = desk.process(&format!("judge a.cpp {flags}"));
    let path = format!("{}:{}", desk.path("bin").display(), std::env::var("PATH").unwrap());
    command.env("PATH", path).env("DESK", desk.path(""));
    assert_cmd::Command::from_std(command).assert()
}

const PRINT_N: &str =
    "extern \"C\" int printf(const char *, ...);\nint main() { printf(\"%d\", N); }";

#[test]
fn a_slip_is_reported_without_trying_every_standard() {
    let logs = r#"case "$*" in *a.cpp*) echo "$*" >> calls;; esac; exec g++ "$@""#;
    let desk = desk(logs, "int main() { int n int m; }");
    judge(&desk, "").code(2).stderr(contains("error: expected"));
    assert!(!desk.read("calls").contains("++17"), "{}", desk.read("calls"));

    // This needs C++17 exactly, so the oldest standard and the newest fail in different ways.
    let source = format!("int requires; namespace a::b {{ inline int n = 42; }}\nauto f() {{ return a::b::n; }}\n#define N f()\n{PRINT_N}");
    judge(desk.write("a.cpp", source), "").success().stderr(contains("so it has -std=gnu++17"));
}

#[test]
fn a_full_disk_is_not_remembered() {
    let full = r#"[ -e full ] && case "$*" in *-o*) echo 'No space left on device' >&2; exit 1; esac; exec g++ "$@""#;
    let desk = desk(full, &format!("#define N (__cplusplus >= 202002 ? 42 : 0)\n{PRINT_N}"));
    judge(desk.write("full", ""), "").code(2).stderr(contains("through no fault of its own"));
    judge(&desk, "--debug").code(2).stderr(contains("no working sanitizers"));
    std::fs::remove_file(desk.path("full")).unwrap();
    judge(&desk, "").success();
    judge(&desk, "--debug").success().stderr(contains("sanitizers").not());
}

#[test]
fn a_header_that_is_saved_during_the_compile_is_not_cached_as_the_old_one() {
    let saves = r#"case "$*" in *a.cpp*-o*) [ -e once ] || { : > once; echo '#define N 43' > n.h; } esac; exec g++ "$@""#;
    let desk = desk(saves, &format!("#include \"n.h\"\n{PRINT_N}"));
    judge(desk.write("n.h", "#define N 42"), "").code(1);
    judge(desk.write("n.h", "#define N 42"), "").success();
}

#[test]
fn another_compiler_behind_the_same_wrapper_builds_again() {
    let source = format!("#ifdef __OPTIMIZE__\n#define N 42\n#endif\n{PRINT_N}");
    let desk = desk(r#"exec g++ "$@""#, &source);
    judge(&desk, "").success().stderr(contains("compiling"));
    judge(desk.write("wrapper.sh", r#"exec g++ -fwrapv "$@""#), "").stderr(contains("compiling"));
}

#[test]
fn an_edit_of_ones_own_everything_header_is_seen() {
    let desk = desk(
        r#"exec g++ -isystem "$DESK/own" "$@""#,
        &format!("#include <bits/stdc++.h>\n{PRINT_N}"),
    );
    desk.write("own/bits/stdc++.h", "#include <n.h>").write("own/n.h", "#define N 42");
    judge(&desk, "").success();
    judge(desk.write("own/n.h", "#define N 43"), "").code(1);
    judge(desk.write("own/bits/stdc++.h", "#define N 42"), "").success();
}

#[test]
fn a_missing_everything_header_is_supplied() {
    let desk = desk(
        r#"exec g++ -nostdinc -isystem "$DESK/own" "$@""#,
        &format!("#include <bits/stdc++.h>\n{PRINT_N}"),
    );
    judge(desk.write("own/vector", "#define N 42"), "").success();
}

#[test]
fn the_precompiled_header_is_used_after_a_standard_one() {
    let logs = r#"case "$*" in *a.cpp*-o*) exec g++ -H "$@" 2> log; esac; exec g++ -isystem "$DESK/own" "$@""#
        .replace("g++ -H", "g++ -isystem \"$DESK/own\" -H");
    let desk =
        desk(&logs, &format!("// mine\n#include <part>\n#include <bits/stdc++.h>\n{PRINT_N}"));
    desk.write("own/bits/stdc++.h", "#include <part>").write("own/part", "#define N 42");
    judge(&desk, "").success();
    assert!(desk.read("log").lines().any(|line| line.starts_with("! ")), "{}", desk.read("log"));
}

#[test]
fn a_build_with_checks_runs_as_on_other_unix_systems() {
    let desk = Desk::new();
    desk.write("tests/1.in", "").write("tests/1.out", "").write("a.c", "int main() { return 0; }");
    let mut command = desk.process("judge a.c --debug");
    command.env("SUFFIX_KIT_SYSTEM", "posix");
    assert_cmd::Command::from_std(command).assert().success();
}
