//! Libraries in C and C++: the `include` setting, and `bundle a.cpp`.

use crate::{stderr, stdout, Desk};
use predicates::prelude::*;
use predicates::str::contains;

const MAIN: &str = "int main() { std::printf(\"%d\\n\", twice(one())); }\n";

/// A library in the manner of ac-library, and a solution in a folder below the settings.
fn desk_with(start: &str) -> Desk {
    let desk = Desk::new();
    desk.write("suffix-kit.toml", "include = [\"lib\"]")
        .write("lib/atcoder/one", "#include \"atcoder/one.hpp\"")
        .write("lib/atcoder/one.hpp", "#ifndef ONE\n#define ONE 1\nint one() { return 1; }\n#endif // ONE")
        .write("lib/my/twice.h", "\u{feff}#pragma once\r\n#include \"../atcoder/one.hpp\"\r\nint twice(int x) { return 2 * x; }")
        .write("a/a.cpp", format!("#include <cstdio>\n{start}\n{MAIN}"))
        .write("a/1.in", "")
        .write("a/1.out", "2");
    desk
}

const BOTH: &str = "#include <atcoder/one> // mine\n#include <my/twice.h>\n#include \"my/twice.h\"";

#[test]
fn included_folders_are_on_the_path_and_an_edit_there_is_seen() {
    let desk = desk_with(BOTH);
    assert_eq!(desk.verdicts("judge a/a.cpp", 0), "1:AC");
    desk.write("lib/atcoder/one.hpp", "#pragma once\nint one() { return 5; }");
    assert_eq!(desk.verdicts("judge a/a.cpp", 1), "1:WA");
    desk.write(
        "suffix-kit.toml",
        "include = ['lib']\n[language.cpp]\ncompile = 'g++ {source} -o {out}'\nrun = '{out}'",
    );
    assert_eq!(desk.verdicts("judge a/a.cpp", 1), "1:WA");
    desk.write("lib/atcoder/one.hpp", "#pragma once\nint one() { return 1; }");
    assert_eq!(desk.verdicts("judge a/a.cpp", 0), "1:AC");
}

#[test]
fn each_header_goes_in_once_and_the_users_text_stays() {
    let local = "#ifdef LOCAL\n#include \"debug.h\"\n#endif\n/*\n#include <my/twice.h>\n*/";
    let desk = desk_with(&format!("{local}\n{BOTH}"));
    desk.write("a/debug.h", "#error only at home");
    let code = stdout(desk.run("bundle a/a.cpp").success());
    assert!(code.starts_with(&format!("#include <cstdio>\n{local}\n// mine\n")), "{code}");
    assert!(code.ends_with(MAIN) && !code.contains("pragma") && !code.contains("at home"));
    assert_eq!((code.matches("int one").count(), code.matches("int twice").count()), (1, 1));
    let short = stdout(desk.run("bundle a/a.cpp --minify").success());
    assert!(!short.contains("mine") && !short.contains("\n\n"), "{short}");
    desk.write("suffix-kit.toml", "").write("a/a.cpp", code);
    assert_eq!(desk.verdicts("judge a/a.cpp", 0), "1:AC");
}

#[test]
fn a_header_under_an_unknown_condition_is_there_either_way() {
    let desk =
        desk_with(&format!("#ifdef __OTHER_COMPILER\n#include <my/twice.h>\n#endif\n{BOTH}"));
    desk.run("bundle a/a.cpp -o a/b.cpp").success();
    desk.write("suffix-kit.toml", "");
    assert_eq!(desk.verdicts("judge a/b.cpp", 0), "1:AC");
    assert_eq!(desk.verdicts("judge a/b.cpp --flags=-D__OTHER_COMPILER", 0), "1:AC");
}

#[test]
fn a_header_that_is_asked_for_goes_in_only_if_it_is_needed() {
    let asked = |name: &str| format!("#if __has_include(<{name}>)\n#include <{name}>\n#endif");
    let desk = desk_with(&asked("my/twice.h"));
    desk.run("bundle a/a.cpp").success().stdout(contains("#if 1\n")).stderr(contains("my/twice.h"));
    let desk = desk_with(&format!("{}\n{BOTH}", asked("debug.h")));
    desk.write("lib/debug.h", "// only at home");
    desk.run("bundle a/a.cpp").success().stdout(contains("at home").not());
}

#[test]
fn what_the_judge_has_is_left_to_it() {
    let desk = desk_with("#include <atcoder/one>\nint twice(int x) { return 2 * x; }");
    let source = desk.read("a/a.cpp");
    desk.run("bundle a/a.cpp --for atcoder").success().stdout(source.clone());
    desk.run("bundle a/a.cpp --keep atcoder").success().stdout(source);
}

#[test]
fn c_is_bundled_with_comments_in_any_encoding() {
    let desk = Desk::new();
    desk.write("a.c", b"#include \"b.h\"\nint main(void) { return b; }\n")
        .write("b.h", b"/* \xe4\xf6 */ int b;");
    desk.run("bundle a.c -o c.c").success();
    let code = std::fs::read(desk.path("c.c")).unwrap();
    assert!(code.starts_with(b"// begin b.h\n/* \xe4\xf6 */ int b;\n// end b.h\nint main"));
    desk.run("bundle a.c -o b.h").code(2).stderr(contains("a source file of this bundle"));
}

#[test]
fn a_bundle_that_would_not_compile_is_refused_with_the_cause() {
    let desk = desk_with("#define HEADER <my/twice.h>\n#include HEADER");
    desk.run("bundle a/a.cpp")
        .code(2)
        .stdout("")
        .stderr(contains("not as one file").and(contains("my/twice.h")));
    desk.write("a/a.cpp", "#include <atcoder/one>\nint main() { oops; }");
    desk.run("bundle a/a.cpp").code(2).stderr(contains("a.cpp:2:14: error"));
    desk.write("a/a.cpp", "#include \"a.cpp\"");
    desk.run("bundle a/a.cpp").code(2).stderr(contains("without end"));
}

#[test]
fn a_missing_library_gets_a_hint_at_the_setting() {
    let desk = desk_with(BOTH);
    desk.write("suffix-kit.toml", "");
    for tool in ["judge", "bundle"] {
        let error = stderr(desk.run(&format!("{tool} a/a.cpp")).code(2));
        assert!(error.contains("`include = [\"~/ac-library\"]`"), "{error}");
    }
    desk.write("suffix-kit.toml", "include = ['elsewhere']");
    desk.run("judge a/a.cpp").code(2).stderr(contains("elsewhere, which is no folder"));
}
