//! Compiling, the cache, and the settings.

use crate::{has, Desk};
use predicates::prelude::*;
use predicates::str::contains;
use std::fs::File;
use std::time::{Duration, SystemTime};

/// One case, which wants `42`.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("tests/1.in", "").write("tests/1.out", "42");
    desk
}

#[test]
fn a_source_is_compiled_once_and_again_when_a_file_it_reads_changes() {
    for (main, code, part, right, wrong) in [
        (
            "my \"a\".c",
            "#include \"part.h\"\nint main() { return CODE; }",
            "part.h",
            "#define CODE 0",
            "#define CODE 1",
        ),
        (
            "my b.rs",
            "mod part;\nfn main() { std::process::exit(part::CODE) }",
            "part.rs",
            "pub const CODE: i32 = 0;",
            "pub const CODE: i32 = 1;",
        ),
    ] {
        let (desk, line) = (Desk::with_own_cache(), format!("judge --tests t --solution '{main}'"));
        desk.write("t/a.in", "").write("t/a.out", "").write(main, code).write(part, right);
        desk.run(&line).success().stderr(contains("compiling"));
        desk.run(&line).success().stderr("");
        desk.write(part, wrong).run(&line).code(1);
    }
}

#[test]
fn the_cache_key_sees_what_the_build_sees() {
    let desk = desk();
    desk.write("a.cpp", "#if __cplusplus >= 202002L\n#include \"n.h\"\n#endif\n\
        #if __has_include(\"m.h\")\n#undef N\n#define N 42\n#endif\n#include <cstdio>\nint main() { printf(\"%d\", N); }");
    desk.write("n.h", "#define N 42").run("judge a.cpp").success();
    desk.write("n.h", "#define N 43").run("judge a.cpp").code(1);
    desk.write("m.h", "").run("judge a.cpp").success();
}

#[test]
fn old_cpp_falls_back_once_and_flags_reach_the_compiler() {
    let desk = desk();
    std::fs::create_dir(desk.path("cache")).unwrap();
    desk.write(
        "a.cpp",
        "#include <cstdio>\n#include <cstddef>\nusing namespace std;\nchar byte[9];\n\
        int main() { gets(byte); printf(\"%d\", N); }",
    );
    desk.run("judge 'a.cpp -DN=42'").code(2).stderr(contains("--flags=-DN=42"));
    desk.run("judge a.cpp --flags -DN=42").success().stderr(contains("-std=gnu++11"));
    desk.run("judge a.cpp --flags -DN=42").success().stderr("");
}

#[test]
#[ignore = "slow"]
fn a_precompiled_header_yields_to_a_macro_before_it() {
    let desk = desk();
    let code = "#include <bits/stdc++.h>\n#include <bits/stdc++.h>\nint main() { assert(false); std::cout << 42; }";
    desk.write("a.cpp", code).run("judge a.cpp").code(1).stdout(contains("SIGABRT"));
    desk.write("a.cpp", format!("#define NDEBUG\n{code}"))
        .run("judge a.cpp")
        .success()
        .stderr(contains("precompiling").not());
}

#[test]
#[ignore = "slow"]
fn an_edit_is_seen_beside_a_precompiled_header() {
    let desk = desk();
    desk.write(
        "a.cpp",
        "#include <bits/stdc++.h>\n#include \"n.h\"\nint main() { std::cout << N; }",
    );
    desk.write("n.h", "#define N 42").run("judge a.cpp").success();
    desk.write("n.h", "#define N 43").run("judge a.cpp").code(1);
}

#[test]
fn testlib_is_found_nearby_and_a_folder_is_one_program() {
    let desk = desk();
    desk.write("files/testlib.h", "int answer();")
        .write("p/answer.cpp", "int answer() { return 42; }");
    desk.write(
        "p/main.cpp",
        "#include \"testlib.h\"\n#include <cstdio>\nint main() { printf(\"%d\", answer()); }",
    );
    desk.write("q/main.py", "import part").write("q/part.py", "print(42)");
    desk.run("judge p").success();
    desk.run("judge q").success();
}

#[test]
fn a_build_with_checks_names_the_line() {
    let desk = desk();
    desk.write("a.c", "#include <stdio.h>\nint main(int count, char **words) {\n  printf(\"%d\", 2147483647 + count);\n}");
    desk.write(
        "a.rs",
        "fn main() {\n    print!(\"{}\", i32::MAX + std::env::args().count() as i32);\n}",
    );
    desk.run("judge a.c --debug")
        .code(1)
        .stdout(contains("signed integer overflow").and(contains("at line 3 of a.c")));
    desk.run("judge a.rs --debug").code(1).stdout(contains("add with overflow, at line 2 of a.rs"));
    desk.run("stress a.c 'echo 42' --generator echo --cases 1")
        .code(1)
        .stdout(contains("\na.c:3:3: error: signed integer overflow"));
}

#[test]
fn java_runs_under_any_file_name_with_a_deep_stack_and_a_bounded_heap() {
    if has("javac") {
        let (desk, class) = (
            desk(),
            "public class Task { static int f(int n) { return n == 0 ? 42 : \
            f(n - 1) | 2; } public static void main(String[] a)",
        );
        desk.write("1-a.java", format!("{class} {{ System.out.println(a.length == 0 ? f(500000) : new long[50000000].length); }} }}"));
        desk.run("judge 1-a.java --memory-limit 256 --time-limit 10").success();
        assert_eq!(
            desk.verdicts("judge '1-a.java hog' --memory-limit 256 --time-limit 10", 1),
            "1:MLE"
        );
    }
}

#[test]
#[ignore = "slow"]
fn every_other_language_runs() {
    for (tool, file, code) in [
        ("pypy3", "a.py", "#!/usr/bin/env pypy3\nimport __pypy__\nprint(42)"),
        (
            "go",
            "a.go",
            "package main\nimport \"os\"\nfunc main() { os.Stdout.WriteString(\"42\") }",
        ),
        ("kotlinc", "a.kt", "fun main(words: Array<String>) = println(42)"),
        ("node", "a.js", "const f = n => n ? f(n - 1) + 0 : 42; console.log(f(100000))"),
    ] {
        if has(tool) {
            desk().write(file, code).run(&format!("judge {file} --time-limit 10")).success();
        }
    }
}

#[test]
fn rust_errors_and_panics_name_the_users_own_line() {
    let desk = desk();
    desk.write("util.rs", "// one\n// two\npub fn f() {}");
    let code = |last: &str| {
        format!("mod util;\n#[cfg(test)]\nmod tests {{}}\n#[proconio::fastout]\nfn main() {{ util::f();\n{last} }}")
    };
    desk.write("a.rs", code("suffix_kit::suffix_array(b\"\")[0];"))
        .run("judge a.rs")
        .code(1)
        .stdout(contains("at a.rs:6:"));
    desk.write("a.rs", code("nothing();"))
        .run("judge a.rs")
        .code(2)
        .stderr(contains("--> a.rs:6:"));
}

#[test]
fn a_file_in_a_cargo_package_gets_its_dependencies_and_leaves_it_alone() {
    let desk = desk();
    let manifest = |name: &str, rest: &str| {
        format!("[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '2018'\n{rest}")
    };
    desk.write("my-lib/Cargo.toml", manifest("my-lib", ""))
        .write("my-lib/src/lib.rs", "pub const N: u8 = 42;");
    desk.write(
        "p/Cargo.toml",
        manifest("p", "[dependencies]\nmine = { path = '../my-lib', package = 'my-lib' }"),
    );
    desk.write("p/src/bin/a.rs", "fn main() { print!(\"{}\", mine::N) }")
        .run("judge p/src/bin/a.rs")
        .success();
    desk.write("my-lib/src/lib.rs", "pub const N: u8 = 43;").run("judge p/src/bin/a.rs").code(1);
    assert_eq!(std::fs::read_dir(desk.path("p")).unwrap().count(), 2);
}

#[test]
fn settings_add_and_replace_languages() {
    let desk = desk();
    desk.write("sub/a b.txt", "part").write("sub/part.txt", "42");
    desk.run("judge 'sub/a b.txt'").code(2).stderr(contains("[language.txt]"));
    desk.write(
        "config/suffix-kit/suffix-kit.toml",
        "[language.txt]\nrun = 'no-such-tool {source}'",
    );
    desk.run("judge 'sub/a b.txt'").code(2).stderr(contains("needs `no-such-tool`"));
    desk.write(
        "suffix-kit.toml",
        "[language.txt]\ncompile = 'sh -c \"cp sub/$(cat \\\"$0\\\").txt $1\" \
        {source} {out}'\nrun = 'cat {out}'",
    );
    desk.run("judge 'sub/a b.txt'").success();
    desk.write("sub/part.txt", "43").run("judge 'sub/a b.txt'").code(1);
    desk.write("suffix-kit.toml", "[language.py]\nrun = 'echo 42'")
        .write("a.py", "(")
        .run("judge a.py")
        .success();
    desk.write("suffix-kit.toml", "[language.py]\nrum = ''")
        .run("judge a.py")
        .code(2)
        .stderr(contains("suffix-kit.toml").and(contains("rum")));
}

#[test]
fn the_cache_is_pruned_by_age_and_by_size() {
    let desk = Desk::with_own_cache();
    let entries = [
        ("stale", 40 * 24, 1),
        ("older-large", 3, 600 << 20),
        ("large", 2, 600 << 20),
        ("small", 4, 1),
    ];
    for (name, hours, len) in entries {
        let file = File::create(
            desk.write(&format!("cache/suffix-kit/{name}"), "")
                .path(&format!("cache/suffix-kit/{name}")),
        )
        .unwrap();
        file.set_len(len)
            .and_then(|()| file.set_modified(SystemTime::now() - Duration::from_hours(hours)))
            .unwrap();
    }
    desk.write("a.c", "int main() {}").run("judge sarray a.c").code(1);
    assert_eq!(
        entries.map(|entry| desk.path(&format!("cache/suffix-kit/{}", entry.0)).exists()),
        [false, false, true, true]
    );
}

#[test]
fn slow_python_gets_a_hint_at_pypy() {
    if has("pypy3") {
        desk()
            .write("a.py", "while 1: pass")
            .run("judge a.py --time-limit 0.2")
            .stdout(contains("PyPy"));
    }
}
