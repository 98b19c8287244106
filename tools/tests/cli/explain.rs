//! What a learner sees.

use crate::{stdout, Desk};
use assert_cmd::Command;
use predicates::prelude::*;
use predicates::str::contains;

#[test]
fn banana_is_shown_with_its_shared_prefixes_and_figures() {
    let expected = "\
rank  position  height  suffix
   0         5       0  a
   1         3       1  [a]na
   2         1       3  [ana]na
   3         0       0  banana
   4         4       0  na
   5         2       2  [na]na

length               6
distinct substrings  15 (21 in all, less 6, the sum of the heights)
longest repeat       ana (the greatest height, 3)
";
    let desk = Desk::new();
    desk.run("explain banana").success().stdout(expected);
    Command::from_std(desk.process("explain")).write_stdin("banana\r\n").assert().stdout(expected);
}

#[test]
fn rounds_show_pairs_and_new_ranks_until_all_differ() {
    let shown =
        contains("Round 2").and(contains("1  (1, 1)     2  anan")).and(contains("Round 3").not());
    Desk::new().run("explain banana --rounds").success().stdout(shown);
}

#[test]
fn a_search_closes_in_on_the_ranks() {
    let desk = Desk::new();
    let found = contains("0..6    3").and(contains("`an` occurs 2 times: ranks 1..3, at 1, 3."));
    desk.run("explain banana --find an").success().stdout(found);
    desk.run("explain banana --find c")
        .success()
        .stdout(contains("does not occur. It would sort at rank 4"));
}

#[test]
fn a_long_text_is_cut_and_control_bytes_are_escaped() {
    let mut command = Command::from_std(Desk::new().process("explain"));
    let shown =
        stdout(command.current_dir(".").write_stdin("\x1b\0\n.".repeat(50_000)).assert().success());
    assert!(shown.lines().count() < 50 && shown.lines().all(|line| line.chars().count() <= 110));
    assert!(shown.contains(r"\x1b\x00\n") && shown.contains("199,960 rows not shown"));
}

#[test]
fn the_tree_is_drawn_with_its_links() {
    let drawing = "
node  depth  ranks  suffix  link  tree
   0      0   0..6                (root)
   1      1   0..3       5     0  ├─a
   2      3   1..3       3     5  │ └─na
   3      5   2..3       1     6  │   └─na
   4      6   3..4       0     3  ├─banana
   5      2   4..6       4     1  └─na
   6      4   5..6       2     2    └─na
";
    Desk::new().run("explain banana --tree").success().stdout(predicates::str::ends_with(drawing));
}
