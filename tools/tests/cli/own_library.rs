//! `bundle` puts in the user's own crates, and ac-library-rs.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;

pub fn package() -> Desk {
    let desk = Desk::new();
    let manifest = |name: &str, more: &str| {
        format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"\nlicense = \"MIT\"\n{more}")
    };
    desk.write("Cargo.toml", manifest("my-lib", "[dependencies]\nbits = { path = \"bits\" }\n[workspace]\n"))
        .write("LICENSE", "Copyright 2026 The Owner\n\nDo as you like.\n")
        .write("src/lib.rs", "#![allow(dead_code)]\npub mod graph;\nmod macros;\nmod number;\n\
            mod unused;\npub use number::*;\npub use unused::Spare;\n")
        .write("src/graph/mod.rs", "pub mod flow;\npub mod tree;\n")
        .write("src/graph/flow.rs", "pub fn never_called() {}\n")
        .write("src/graph/tree.rs", "use crate::Number;\npub fn height(n: Number) -> u32 { bits::log(n.0) }\n#[test] fn a_test() {}\n")
        .write("src/macros.rs", "#[macro_export]\nmacro_rules! number { ($n:expr) => { $crate::Number($n).doubled() }; }\n")
        .write("src/number.rs", "mod doubling;\npub struct Number(pub u32);\n")
        .write("src/number/doubling.rs", "impl super::Number { pub fn doubled(self) -> Self { Self(2 * self.0) } }\n")
        .write("src/unused.rs", "pub struct Spare;\n")
        .write("bits/Cargo.toml", manifest("bits", ""))
        .write("bits/src/lib.rs", "pub fn log(n: u32) -> u32 { 31 - n.leading_zeros() }\n")
        .write("src/bin/a.rs", "use my_lib::{graph::tree, number};\nfn main() { println!(\"{}\", tree::height(number!(16))); }\n");
    desk
}

fn runs_alone(code: &str, answer: &str) {
    let desk = Desk::new();
    desk.write("b.rs", code)
        .write("tests/1.in", "")
        .write("tests/1.out", answer)
        .run("judge b.rs")
        .success();
}

#[test]
fn only_the_used_files_of_a_library_and_its_path_dependencies_go_in() {
    let code = crate::stdout(
        package().run("bundle src/bin/a.rs").success().stderr(contains("whole").not()),
    );
    for absent in ["never_called", "Spare", "a_test"] {
        assert!(!code.contains(absent), "{code}");
    }
    runs_alone(&code, "5");
}

#[test]
fn licences_stay_when_minified_and_a_librarys_file_is_never_overwritten() {
    let desk = package();
    desk.run("bundle src/bin/a.rs --minify")
        .success()
        .stdout(contains("// Bundled from my-lib, 0.1.0, MIT\n// Copyright 2026 The Owner\n"));
    desk.run("bundle src/bin/a.rs -o src/unused.rs")
        .code(2)
        .stderr(contains("it is a source file of this bundle"));
}

#[test]
fn ac_library_goes_in_unless_the_judge_has_it() {
    let desk = Desk::new();
    desk.write(
        "a.rs",
        "use ac_library::{Dsu, ModInt998244353 as Mint};\nfn main() { println!(\"{}\", \
        Mint::new(Dsu::new(3).size(0)) - 2); }\n",
    );
    let code = crate::stdout(desk.run("bundle a.rs").success());
    assert!(!code.contains("Legal Code"), "a long licence is named, not quoted");
    assert!(code.contains("CC0") && code.contains("mod dsu") && !code.contains("mod segtree"));
    runs_alone(&code, "998244352");
    desk.run("bundle a.rs --keep ac-library-rs").success().stdout(contains("mod dsu").not());
}

/// A package whose library is this one file, beside `src/bin/a.rs`.
fn library(dependencies: &str, library: &str, program: &str) -> Desk {
    let desk = Desk::new();
    let manifest = format!(
        "[package]\nname = \"my-lib\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[workspace]\n[dependencies]\n{dependencies}"
    );
    desk.write("Cargo.toml", manifest).write("src/lib.rs", library).write("src/bin/a.rs", program);
    desk
}

fn bundled(desk: &Desk) -> String {
    crate::stdout(desk.run("bundle src/bin/a.rs").success().stderr(contains("whole").not()))
}

#[test]
fn inline_modules_are_cut_down_as_files_are() {
    let desk = library(
        "",
        "pub(crate) use crate as own;
        pub const BASE: u32 = 40;
        pub mod math {
            pub mod sum;
            pub mod spare { pub fn never_called() {} }
            pub mod two { #[macro_export] macro_rules! two { () => { 2 } } }
        }",
        "use my_lib::math::*;\nuse sum::plus;\nfn main() { println!(\"{}\", plus(my_lib::two!())); }",
    );
    desk.write("src/math/sum.rs", "pub fn plus(n: u32) -> u32 { crate::own::BASE + n }");
    let code = bundled(&desk);
    assert!(!code.contains("never_called"), "{code}");
    runs_alone(&code, "42");
}

#[test]
fn a_prelude_brings_only_what_the_program_takes_from_it() {
    let desk = library(
        "proconio = \"0.6\"\nitoa = \"1\"",
        "pub mod prelude {
            pub use crate::{half::*, spare::*, square};
            pub use itoa::Buffer;
            pub use proconio::{fastout, input, source::once::OnceSource};
        }
        pub mod half { pub trait Half { fn half(self) -> u32; } impl Half for u32 { fn half(self) -> u32 { self / 2 } } }
        pub mod spare { pub fn never_called() -> itoa::Buffer { itoa::Buffer::new() } }
        #[macro_export] macro_rules! square { ($n:expr) => { $n * $n } }",
        "use my_lib::prelude::*;
        #[fastout]
        fn main() { input! { from OnceSource::from(\"6\"), n: u32 } println!(\"{}\", square!(n).half()); }",
    );
    runs_alone(&bundled(&desk), "18");

    desk.write("src/bin/a.rs", "use my_lib::prelude::*;\nfn main() { never_called(); }");
    desk.run("bundle src/bin/a.rs").code(2).stderr(
        contains("lib.rs: line 7: error")
            .and(contains("this library may need the crate `itoa`"))
            .and(contains("--keep itoa")),
    );
}

#[test]
fn attributes_for_snippet_tools_and_for_rustdoc_go() {
    let desk = library(
        "",
        "#![doc = include_str!(\"../README.md\")]
        #[codesnip::entry(\"one\", include(\"two\"))]
        pub mod one {
            #[snippet(name = \"one\")]
            #[cfg_attr(nightly, cargo_snippet::snippet)]
            #[inline]
            pub fn one() -> u32 { 1 }
        }",
        "fn main() { println!(\"{}\", my_lib::one::one()); }",
    );
    let code = bundled(&desk);
    assert!(code.contains("#[inline]") && !code.contains("snip"), "{code}");
    runs_alone(&code, "1");
}
