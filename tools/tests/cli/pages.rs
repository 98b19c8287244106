//! Problems' pages: from a real browser's clipboard, and what follows from their words.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;
use std::process::Command;

const PAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/inputs/tests/pages");
/// Where Debian's libjs-mathjax puts MathJax 2.
const MATHJAX: &str = "/usr/share/javascript/mathjax";

#[test]
#[ignore = "slow"]
fn a_page_that_chromium_has_copied_leads_to_a_verdict() {
    let is_missing = |name: &&str| which::which(name).is_err();
    let lacking = ["chromium", "xvfb-run", "xdotool", "xclip"].into_iter().find(is_missing);
    if let Some(name) =
        lacking.or(Some("libjs-mathjax").filter(|_| !std::fs::exists(MATHJAX).unwrap()))
    {
        return crate::skip(name);
    }
    let desk = Desk::new();
    desk.write("sum.py", "input()\nprint(max(map(int, input().split())))\n");
    std::os::unix::fs::symlink(MATHJAX, desk.path("mathjax2")).unwrap();
    let mut copy = Command::new("xvfb-run");
    // With a file of ours, xvfb-run has no folder to remove, at which it can fail and hide our exit code.
    copy.args(["-a", "-f", "Xauthority"]);
    copy.args([
        "python3",
        &format!("{PAGES}/copy_pages.py"),
        "chromium",
        ".",
        "copies",
        &format!("{PAGES}/codeforces.html"),
    ])
    .args(["--then", env!("CARGO_BIN_EXE_judge"), "sum.py", "--paste"])
    .current_dir(desk.path(""))
    .env("XDG_CACHE_HOME", desk.cache())
    .env_remove("WAYLAND_DISPLAY");
    assert_cmd::Command::from_std(copy)
        .assert()
        .code(1)
        .stdout(contains("WA").and(contains("1 passed, 1 failed")));
    assert!(desk.read("sum.statement.html").contains("data-mathml"));
    desk.run("stress sum.py --print-format").success().stdout(contains("a[n]: 16..1e9"));
}

#[test]
fn with_no_clipboard_the_other_way_is_named() {
    let desk = Desk::new();
    let mut judge = desk.process("judge 'echo 1' --paste");
    judge.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    assert_cmd::Command::from_std(judge).assert().code(2).stderr(contains("--statement -"));
}

#[test]
fn a_finding_that_needs_a_restored_power_is_not_certain() {
    let desk = Desk::new();
    desk.write("statement.txt", "Input\nThe only line contains n (1≤n≤105).\nOutput\nPrint n.\nExample\nInput\n3\nOutput\n3\n");
    for (least_wrong, is_certain) in [(50, true), (200, false)] {
        desk.write("a.sh", format!("read n; [ $n -lt {least_wrong} ] && echo $n || echo 0"));
        let report = desk
            .json("stress 'sh a.sh' 'sh -c cat' --statement statement.txt --seed 1 --cases 200", 1);
        assert_eq!(report["failure"]["certain"], is_certain, "{report}");
    }
}

#[test]
fn a_page_that_allows_more_rows_than_any_input_holds_gets_inputs_of_a_moderate_size() {
    let desk = Desk::new();
    let page =
        "Input\nThe first line contains n (2 <= n <= 10^18). Each of the next n-1 lines contains \
        two integers u and v (1 <= u, v <= n). The edges form a tree.\n\
        Output\nPrint n.\nExample\nInput\n3\n1 2\n2 3\nOutput\n3\n";
    desk.write("statement.txt", page);
    desk.run("stress --write inputs --cases 20 --seed 1").success();
    let files = std::fs::read_dir(desk.path("inputs")).unwrap();
    let largest = files.map(|file| file.unwrap().metadata().unwrap().len()).max().unwrap();
    assert!((100_000..5_000_000).contains(&largest), "{largest}");
}

fn page_that_asks(output: &str) -> String {
    format!("Input\nThe only line contains n (2 ≤ n ≤ 9).\nOutput\n{output}\nExample\nInput\n2\nOutput\n1 1\n")
}

#[test]
fn another_answer_is_a_certain_failure_only_if_the_page_asks_for_one_answer() {
    let desk = Desk::new();
    desk.write("a.sh", "read n; echo 1 $((n - 1))");
    desk.write("b.sh", "read n; echo $((n - 1)) 1");
    for (output, is_certain) in
        [("Print the sizes of two heaps.", false), ("Print the least heap, and the other.", true)]
    {
        desk.write("statement.txt", page_that_asks(output));
        let report =
            desk.json("stress 'sh a.sh' 'sh b.sh' --statement statement.txt --cases 50", 1);
        assert_eq!(report["failure"]["certain"], is_certain, "{report}");
        let doubts = &desk.json("stress --print-format --statement statement.txt", 0)["doubts"];
        assert_eq!(doubts.as_array().unwrap().is_empty(), is_certain, "{doubts}");
    }
}

#[test]
fn any_order_allows_no_other_values() {
    let desk = Desk::new();
    desk.write("statement.txt", page_that_asks("Print 1 and n-1, in any order."));
    desk.write("a.sh", "read n; echo 1 $((n - 1))");
    desk.write("b.sh", "read n; echo $((n - 1)) 1");
    desk.write("c.sh", "read n; echo 1 1");
    desk.run("stress 'sh a.sh' 'sh b.sh' --statement statement.txt --cases 50").success();
    desk.run("stress 'sh c.sh' 'sh b.sh' --statement statement.txt --cases 50")
        .code(1)
        .stdout(contains("any order"));
}

#[test]
fn a_letter_that_only_the_story_names_is_tried_as_an_assumption() {
    let desk = Desk::new();
    let page = "An \"L\" is a step to the left, and an \"R\" one to the right. An \"S\" is none.\n\
        Input\nThe only line contains a string s (1 ≤ |s| ≤ 9).\nOutput\nPrint its length.\n\
        Example\nInput\nLRR\nOutput\n3\n";
    desk.write("statement.txt", page).write("slow.py", "print(len(input()))");
    desk.write("mine.py", "print(len(input().replace('S', '')))");
    let report = desk.json("stress mine.py slow.py --seed 1 --cases 200", 1);
    assert_eq!(desk.read("failures/case-1.in"), "S\n");
    assert_eq!(report["failure"]["assumptions"].as_array().unwrap().len(), 1);
}
