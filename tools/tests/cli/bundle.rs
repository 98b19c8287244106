//! What reaches a judge compiles there. Set `OLD_RUSTC` to an old compiler to try that too.

use crate::{stdout, Desk};
use assert_cmd::Command;
use predicates::prelude::*;
use predicates::str::contains;
use std::path::Path;

fn rustc(desk: &Desk, compiler: &str, args: &str) {
    let mut command = Command::new(compiler);
    command
        .current_dir(desk.path(""))
        .args(args.split(' '))
        .assert()
        .append_context("args", args.to_owned())
        .success();
}

/// Each compiler with each edition that it knows.
fn compilers() -> Vec<(String, u32)> {
    let old = std::env::var("OLD_RUSTC")
        .into_iter()
        .flat_map(|old| [2015, 2018, 2021].map(|edition| (old.clone(), edition)));
    old.chain([2015, 2018, 2021, 2024].map(|edition| ("rustc".into(), edition))).collect()
}

fn assert_no_compiler_warns(desk: &Desk, file: &str) {
    for (compiler, edition) in compilers() {
        rustc(desk, &compiler, &format!("{file} --edition {edition} -D warnings --emit metadata"));
    }
}

fn run_compiled(desk: &Desk, file: &str, input: &str) -> String {
    rustc(desk, "rustc", &format!("{file} --edition 2021 -o built"));
    stdout(Command::new(desk.path("built")).write_stdin(input).assert().success())
}

/// The editions take turns, as the problems share most of their code.
fn assert_bundles_pass(half: usize) {
    let desk = Desk::new();
    let list = desk.json("stress --list", 0);
    let problems =
        crate::some_of(list["problems"].as_array().unwrap().iter().rev().skip(half).step_by(2));
    for (problem, edition) in problems.into_iter().zip([2015, 2024, 2018, 2021].into_iter().cycle())
    {
        let name = problem["name"].as_str().unwrap();
        let said = crate::stderr(
            desk.run(&format!("bundle {name} -o main.rs")).success().stderr(contains("bytes")),
        );
        // The limits on source of SPOJ, and of Codeforces for the rest.
        let limit = if problem.to_string().contains("spoj:") { 50_000 } else { 64_000 };
        assert!(desk.read("main.rs").len() < limit, "{name}");
        let is_readable = desk.read("main.rs").lines().all(|line| line.len() <= 200);
        assert!(is_readable != said.contains("--short"), "{name}");
        if let Ok(old) = std::env::var("OLD_RUSTC") {
            let edition = edition.min(2021);
            rustc(&desk, &old, &format!("main.rs --edition {edition} -D warnings --emit metadata"));
        }
        rustc(&desk, "rustc", &format!("main.rs --edition {edition} -D warnings"));
        desk.run(&format!("judge {name} --solution main")).success();
    }
}

#[test]
#[ignore = "slow"]
fn one_half_of_the_problems_bundle_small_and_pass_their_cases() {
    assert_bundles_pass(0);
}

#[test]
#[ignore = "slow"]
fn the_other_half_of_the_problems_bundle_small_and_pass_their_cases() {
    assert_bundles_pass(1);
}

#[test]
#[ignore = "slow"]
fn the_snippet_pastes_into_the_middle_of_a_program() {
    let desk = Desk::new();
    let snippet = stdout(desk.run("bundle --snippet").success());
    // 2,000 bytes of each limit, 60,000 and 26,000, stay free for later changes.
    assert!(snippet.len() <= 58_000, "{}", snippet.len());
    let main = "use std::io::Write;\nfn main() { writeln!(io::stdout(), \"{:?}\", &suffix_array(&b\"ab\".repeat(99))[..2]).unwrap(); }";
    desk.write("main.rs", format!("use std::io;\n{snippet}\n{main}"));
    for (compiler, edition) in compilers() {
        rustc(&desk, &compiler, &format!("main.rs -D warnings --edition {edition}"));
        Command::new(desk.path("main")).assert().stdout("[196, 194]\n");
    }
    desk.write("snippet.rs", snippet).write("main.rs", "mod snippet;\nfn main() {}");
    assert_no_compiler_warns(&desk, "main.rs");
}

#[test]
fn the_minified_snippet_is_small_and_sorts_as_the_library_does() {
    let desk = Desk::new();
    let snippet = stdout(desk.run("bundle --snippet --minify").success());
    assert!(snippet.len() <= 24_000, "{}", snippet.len());
    let main = "#[allow(warnings)] static c: u8 = 0;
        fn main() {
            let text = include_bytes!(\"text\");
            print!(\"{:?}\", height_array(text, &suffix_array(text)));
        }";
    let text = [&snippet, &snippet[..9000], &snippet[..9000], &"ab".repeat(999)].concat();
    desk.write("main.rs", snippet + main).write("text", &text);
    assert_no_compiler_warns(&desk, "main.rs");
    let sa = suffix_kit::suffix_array(text.as_bytes());
    let heights = suffix_kit::height_array(text.as_bytes(), &sa);
    assert!(run_compiled(&desk, "main.rs", "") == format!("{heights:?}"));
}

#[test]
fn a_file_without_main_is_bundled_as_a_library() {
    let desk = Desk::new();
    desk.write("a.rs", "pub fn f() -> Vec<u32> { suffix_kit::rank_array(&[0]) }");
    desk.run("bundle a.rs").success().stdout(contains("mod suffix_kit"));
}

#[test]
fn each_textbook_method_stands_alone() {
    let desk = Desk::new();
    for file in Path::new(env!("CARGO_MANIFEST_DIR")).join("../src/classic").read_dir().unwrap() {
        let file = file.unwrap().path();
        if !file.ends_with("mod.rs") {
            desk.write(
                "main.rs",
                format!("pub fn main() {{}}\n{}", std::fs::read_to_string(file).unwrap()),
            );
            rustc(
                &desk,
                "rustc",
                "main.rs --crate-type lib -D warnings -F unsafe_code --emit metadata",
            );
        }
    }
}

#[test]
#[ignore = "slow"]
fn tricky_code_survives_plain_and_minified() {
    let desk = Desk::new();
    let source = desk.copy("programs/tricky.rs").read("tricky.rs");
    desk.write("windows.rs", format!("\u{feff}{}", source.replace('\n', "\r\n")));
    let expected = concat!(
        r#"["//", "/*", "naïve → 字", "suffix_kit::TextSet", "two\n        lines"] "#,
        "(true, -1, 2, 2.0, 2, '\"', 1) [1, 0] [0, 1]\n(\"'a\", 5, 6) [0, 1]\n"
    );
    for flags in ["tricky.rs --minify", "windows.rs --minify", "windows.rs"] {
        desk.run(&format!("bundle {flags} -o main.rs")).success();
        assert_eq!(run_compiled(&desk, "main.rs", "banana"), expected, "{flags}");
    }
    let bundle = desk.read("main.rs");
    assert!(
        bundle.starts_with("//! Imports of every form")
            && bundle.contains("    // This comment stays.\n")
    );
    for absent in [
        "proptest",
        "struct TextSet",
        "struct Writer",
        "mod doubling",
        "mod substrings",
        "fn compare(",
    ] {
        assert!(!bundle.contains(absent), "{absent}");
    }
    assert_eq!(bundle.matches("///").count(), 1);
}

/// Cargo builds the same program against the real proconio, as an example of this package.
#[test]
fn the_stand_in_reads_what_proconio_reads() {
    let desk = Desk::new();
    let input = desk
        .copy("programs/reads_everything.rs")
        .copy("programs/reads_everything.in")
        .read("reads_everything.in")
        .replacen('\n', "\r\n", 2);
    let real =
        Path::new(env!("CARGO_BIN_EXE_bundle")).with_file_name("examples").join("reads_everything");
    let expected = stdout(Command::new(&real).write_stdin(input.clone()).assert().success());
    assert_eq!(expected.lines().count(), 7);
    desk.run("bundle reads_everything.rs -o main.rs").success();
    assert_no_compiler_warns(&desk, "main.rs");
    assert_eq!(run_compiled(&desk, "main.rs", &input), expected);
    desk.write("tests/a.in", &input)
        .write("tests/a.out", &expected)
        .run("judge reads_everything.rs")
        .success();
    for bad in [&input[..20], &input.replacen('3', "0", 1), &input.replacen('2', "x", 1)] {
        for program in [&real, &desk.path("built")] {
            Command::new(program).write_stdin(bad).assert().code(101);
        }
    }
}

#[test]
#[ignore = "slow"]
fn modules_in_files_are_inlined_and_imports_of_the_crate_itself_work() {
    let desk = Desk::new();
    desk.write("src/main.rs", "use suffix_kit::{self, rank_array};\nuse proconio;\nmod a;\n\
        #[cfg(test)] mod missing;\nfn main() { proconio::input!(n: u8); print!(\"{:?}\", rank_array(&a::b::sort(n))) }");
    desk.write("src/a.rs", "pub mod b;")
        .write("src/a/b.rs", "#[path = \"../../c.rs\"] mod c;\npub use self::c::sort;");
    desk.write(
        "c.rs",
        "pub fn sort(n: u8) -> Vec<u32> { suffix_kit::suffix_array(&[n, 1]) } // end",
    );
    desk.run("bundle src/main.rs -o main.rs").success();
    assert_eq!(run_compiled(&desk, "main.rs", "2"), "[1, 0]");
    assert_eq!(
        stdout(desk.run("bundle main.rs")),
        desk.read("main.rs"),
        "a bundle bundles to itself"
    );
}

#[test]
fn what_cannot_be_bundled_is_named_with_its_line_and_the_output_is_kept() {
    let desk = Desk::new();
    for (code, cause) in [
        ("use itertools::Itertools; fn f() { [1].iter().sorted(); }", "the crate `itertools`"),
        ("fn f() { println!(\"{}\", num::integer::gcd(1, 2)); }", "the crate `num`"),
        ("use num::integer::gcd; use std::cmp::*; fn f() { gcd(1, 2); }", "--keep num"),
        ("use im_rc::HashSet; use std::collections::*; type A = HashSet<u8>;", "the crate `im_rc`"),
        ("use proconio::STDIN_SOURCE;", "does not cover `STDIN_SOURCE`"),
        ("#[cfg(test)] mod tests {} fn f() -> u8 { \"\" }", "mismatched types"),
        ("use suffix_kit::Nothing;", "suffix_kit has no `Nothing`"),
        ("mod gone;", "cannot find the file of `mod gone;`"),
        ("const A: &str = include_str!(\"a\");", "`include_str!` reads a file"),
        ("fn f() { let = ; }", "not valid Rust"),
    ] {
        desk.write("mine.rs", format!("fn main() {{}}\n{code}\n")).write("out.rs", "old");
        desk.run("bundle mine.rs -o out.rs")
            .code(2)
            .stderr(contains("mine.rs: line 2: ").and(contains(cause)));
        assert_eq!(desk.read("out.rs"), "old");
    }
}

#[test]
fn one_run_lists_every_obstacle() {
    let desk = Desk::new();
    desk.write("a.rs", "mod gone;\nfn main() { rand::random::<u8>();\nregex::escape(\"\"); }")
        .run("bundle a.rs")
        .code(2)
        .stderr(
            contains("line 1: cannot find")
                .and(contains("line 2: the crate `rand`"))
                .and(contains("line 3: the crate `regex`")),
        );
}

#[test]
fn a_templates_unused_imports_and_dormant_code_are_no_obstacle() {
    let desk = Desk::new();
    desk.copy("programs/template.rs").run("bundle template.rs -o main.rs").success();
    assert_eq!(run_compiled(&desk, "main.rs", "ab 3 1 2"), "[97, 98] 3 (0, 2) mine\n");
}

#[test]
#[ignore = "slow"]
fn kept_crates_are_left_as_they_are() {
    let desk = Desk::new();
    let code = "use proconio::fastout;\nuse their_own::f;\n#[fastout]\nfn main() { f(suffix_kit::rank_array(&[0])) }\n";
    desk.write("a.rs", code)
        .run("bundle a.rs --for atcoder")
        .code(2)
        .stderr(contains("--keep their_own"));
    desk.run("bundle a.rs --for atcoder --keep their-own")
        .success()
        .stderr(contains("not checked"))
        .stdout(
            predicate::str::starts_with(code)
                .and(contains("mod suffix_kit"))
                .and(contains("mod proconio").not()),
        );
}

#[test]
fn source_that_is_nested_too_deeply_is_refused() {
    let desk = Desk::new();
    for (open, close) in [("(", ")"), ("-", ""), ("|a, b|", ""), ("if a {} else ", "")] {
        let code = format!("fn main() {{ {}1{}; }}", open.repeat(100_000), close.repeat(100_000));
        for line in ["bundle a.rs", "judge sarray a.rs"] {
            desk.write("a.rs", &code).run(line).code(2).stderr(contains("nested too deeply"));
        }
    }
    desk.write("a.rs", format!("fn main() {{ let _ = {}1{}; }}", "(".repeat(300), ")".repeat(300)))
        .run("bundle a.rs --minify")
        .success();
}

#[test]
fn no_source_file_is_overwritten() {
    let desk = Desk::new();
    desk.write("mine.rs", "mod part;").write("part.rs", "// part");
    for output in ["./mine.rs", "part.rs"] {
        desk.run(&format!("bundle mine.rs -o {output}")).code(2).stderr(contains("source file"));
    }
    assert_eq!(
        (desk.read("mine.rs"), desk.read("part.rs")),
        ("mod part;".into(), "// part".into())
    );
}

#[test]
fn a_bundle_above_the_usual_limit_gets_a_warning() {
    let desk = Desk::new();
    desk.write("big.rs", format!("fn main() {{}}\n// {}", "x".repeat(50_000)));
    desk.run("bundle big.rs").success().stderr(contains("above 50,000 bytes"));
    desk.run("bundle big.rs --minify")
        .success()
        .stdout("fn main(){}\n")
        .stderr("bundle: 12 bytes\n");
}

#[test]
fn atcoder_has_its_current_crates_and_judge_falls_back_to_the_older_ones() {
    let desk = Desk::new();
    desk.write("tests/1.in", "").write("tests/1.out", "");
    desk.write("new.rs", "fn main() { let _ = rustc_hash::FxBuildHasher; }");
    desk.run("bundle new.rs --for atcoder").success().stderr(contains("not checked").not());
    desk.write("edition.rs", "fn main() { let gen = 1; }");
    desk.run("bundle edition.rs --for atcoder").code(2).stderr(contains("edition 2024"));
    desk.write(
        "old.rs",
        "fn main() { let _: std::hash::BuildHasherDefault<_> = \
        rustc_hash::FxHashSet::<u8>::default().hasher().clone(); }",
    );
    desk.run("bundle old.rs --for atcoder").code(2);
    desk.run("judge old.rs").success().stderr(contains("before October 2025"));
}

#[test]
fn a_file_that_is_no_bundle_gets_a_back_up_before_it_is_replaced() {
    let desk = Desk::new();
    desk.write("b.rs", "// mine\n");
    desk.run("bundle sarray -o b.rs").success().stderr(contains("kept as b.rs.bak"));
    desk.run("bundle k-repeat --minify -o b.rs").success().stderr(contains("kept").not());
    let edited = desk.read("b.rs") + "// my edit\n";
    desk.write("b.rs", &edited).run("bundle sarray -o b.rs").success();
    assert_eq!((desk.read("b.rs.bak"), desk.read("b.rs.2.bak")), ("// mine\n".into(), edited));
}

#[test]
fn the_short_snippet_is_small_and_safe_and_pastes_anywhere() {
    let desk = Desk::new();
    let snippet = stdout(desk.run("bundle --snippet --short").success());
    assert!(snippet.len() <= 6_000 && !snippet.contains("unsafe"), "{}", snippet.len());
    let main = "use std::io::Write;\nfn main() { write!(io::stdout(), \"{:?}\", suffix_array(b\"banana\")).unwrap(); }";
    desk.write("main.rs", format!("use std::io;\n{snippet}\n{main}"));
    assert_no_compiler_warns(&desk, "main.rs");
    assert_eq!(run_compiled(&desk, "main.rs", ""), "[5, 3, 1, 0, 4, 2]");
}

#[test]
fn the_short_snippet_takes_the_fast_ones_place_under_the_library() {
    let desk = Desk::new();
    desk.run("bundle range-prefix --short -o main.rs").success();
    assert!(!desk.read("main.rs").contains("suffix_kit_core"));
    rustc(&desk, "rustc", "main.rs -D warnings");
    desk.run("judge range-prefix --solution main").success();
}

#[test]
#[ignore = "slow"]
fn a_bundle_loses_its_names_only_to_fit_and_says_so() {
    let desk = Desk::new();
    let program = |padding: usize| {
        format!(
            "fn main() {{ suffix_kit::suffix_array(b\"a\"); }}\n{}",
            "// padding\n".repeat(padding)
        )
    };
    desk.write("a.rs", program(0));
    desk.run("bundle a.rs").stdout(contains("fn name_by_hashing")).stderr(contains("note").not());
    desk.write("a.rs", program(2300));
    let finished = desk.run("bundle a.rs").stderr(contains("obfuscated").and(contains("--short")));
    assert!(stdout(finished).len() <= 50_000);
    desk.run("bundle a.rs --short").stderr(contains("note").not());
}
