//! The set-ups in docs/editors.md, on what the tools really print.

use crate::{has, Desk};
use serde_json::Value;
use std::path::Path;
use std::process::Command;

/// A tool that it needs, a file, its text, and the first place that the report names.
const FAULTS: [(&str, &str, &str, &str); 13] = [
    ("g++", "a.cpp", "int main() {\n  return x;\n}", "a.cpp:2:10 error"),
    ("g++", "a.cpp", "int f() {\n}\nint main() {}", "a.cpp:2:1 warning"),
    ("gcc", "a b.c", "int main(int n) {\n  return 5 / (n - 1);\n}", "a b.c:2:12 error"),
    ("rustc", "a.rs", "fn main() {\n    let x = y;\n}", "a.rs:2:13 error"),
    ("rustc", "a.rs", "fn main() {\n    if \"\".len() < 0 {}\n}", "a.rs:2:8 warning"),
    ("rustc", "a.rs", "fn main() {\n    panic!();\n}", "a.rs:2:5 error"),
    ("python3", "a.py", "if 1:\n  x = $", "a.py:2:7 error"),
    ("python3", "a.py", "def f():\n  return [][0]\nf()", "a.py:2:3 error"),
    ("javac", "a.java", "public class Main {\n\tint x = y;\n}", "a.java:2:10 error"),
    (
        "javac",
        "a.java",
        "public class Main { public static void main(String[] a) {\n  Long.decode(\"\"); } }",
        "a.java:2:3 error",
    ),
    ("go", "a.go", "package main\nfunc main() {\n\tpanic(1)\n}", "a.go:3:2 error"),
    ("node", "a.js", "let a;\nlet b = (;", "a.js:2:10 error"),
    ("node", "a.js", "let a;\n  a.b;", "a.js:2:3 error"),
];

/// The first block of code in this language.
fn from_the_manual(language: &str) -> String {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/editors.md");
    let page = std::fs::read_to_string(file).unwrap();
    page.split_once(&format!("```{language}\n")).unwrap().1.split("```").next().unwrap().into()
}

#[test]
#[ignore = "slow"]
fn the_pattern_for_vs_code_finds_each_kind_of_fault() {
    let tasks: Value = serde_json::from_str(&from_the_manual("json")).unwrap();
    let matcher = &tasks["tasks"][0]["problemMatcher"];
    assert_eq!(*matcher, tasks["tasks"][1]["problemMatcher"]);
    // VS Code's patterns are JavaScript's.
    let script = "const found = require('fs').readFileSync('report', 'utf8').split('\\n')\
        .map(line => line.match(process.argv[1])).find(Boolean);\
        console.log(`${found[1]}:${found[2]}:${found[3]} ${found[4]}`)";
    for (_, file, text, place) in FAULTS.into_iter().filter(|fault| has("node") && has(fault.0)) {
        let desk = Desk::new();
        desk.write(file, text).write("1.in", "").write("1.out", "");
        let said = desk.process(&format!("suffix-kit judge '{file}'")).output().unwrap();
        let report = String::from_utf8([said.stderr, said.stdout].concat()).unwrap();
        desk.write("report", &report);
        let pattern = matcher["pattern"]["regexp"].as_str().unwrap();
        let mut node = Command::new("node");
        let found = node.args(["-e", script, pattern]).current_dir(desk.path("")).output().unwrap();
        let found = String::from_utf8(found.stdout).unwrap();
        assert!(found.trim_end().ends_with(place), "{found}, and not {place}, in:\n{report}");
    }
}

/// Where the cursor is after a key, in a file that was opened from the folder above it.
fn cursor_after(desk: &Desk, editor: &str, key: &str) -> String {
    desk.write("kit.vim", from_the_manual("vim"));
    let tools = Path::new(env!("CARGO_BIN_EXE_judge")).with_file_name("");
    let path = format!("{}:{}", tools.display(), std::env::var("PATH").unwrap());
    let press = format!("call feedkeys(\"\\<{key}>\", 'x')");
    let tell = "call writefile([expand('%:t') . ':' . line('.') . ':' . col('.')], 'cursor')";
    let mut command = Command::new(editor);
    command.args(["-u", "kit.vim", "-i", "NONE", "-N", "-n", "-es", "a/my a.py"]);
    command.args(["-c", "1", "-c", &press, "-c", tell, "-c", "qall!"]).current_dir(desk.path(""));
    command.env("PATH", path).env("XDG_CACHE_HOME", desk.cache()).output().unwrap();
    desk.read("a/cursor")
}

#[test]
#[ignore = "slow"]
fn the_keys_in_vim_lead_to_the_line() {
    for editor in ["vim", "nvim"].into_iter().filter(|editor| has(editor)) {
        let desk = Desk::new();
        desk.write("a/1.in", "1\n").write("a/1.out", "6\n").write("a/my a.format", "n: 0..3\n");
        desk.write("a/my a.py", "n = int(input())\nif True:\n  print(6 // n)\n");
        desk.write("a/slow.py", "print([0, 6, 3, 2][int(input())])");
        assert_eq!(cursor_after(&desk, editor, "F5"), "my a.py:1:1\n", "{editor}");
        assert_eq!(cursor_after(&desk, editor, "F6"), "my a.py:3:3\n", "{editor}");
        desk.write("a/my a.py", "n = 1\nn = $\n");
        assert_eq!(cursor_after(&desk, editor, "F5"), "my a.py:2:5\n", "{editor}");
    }
}
