//! The benchmark runs and agrees with its peers. No time is checked here.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;

#[test]
fn generated_texts_and_files_are_compared_grouped_and_drawn() {
    let desk = Desk::new();
    desk.write("a&b.txt", b"\xff\0 not UTF-8".repeat(100));
    let line =
        "bench a&b.txt --only arrays,heights --sizes 1000,30000 --seconds 0.001 --svg chart.svg";
    let tables = contains("| a&b.txt | 1,200 |").count(2).and(contains("| repetitive |").count(2));
    desk.run(line).success().stdout(tables);
    assert!(desk.read("chart.svg").contains(">a&amp;b.txt</text>"));
}

#[test]
fn the_rate_of_small_cases_ignores_the_cases_in_the_working_folder() {
    let desk = Desk::new();
    desk.write("tests/1.in", "banana\n").write("tests/1.out", "15\n");
    desk.run("bench --only cases --seconds 0.05")
        .success()
        .stdout(contains("| many cases in an input |"));
}

#[test]
fn a_missing_file_is_named() {
    Desk::new().run("bench nowhere.txt").code(2).stderr(contains("cannot read nowhere.txt"));
}

#[test]
fn a_folder_of_problems_gets_its_figures() {
    let desk = Desk::new();
    desk.write("all/a/tests/1.in", "2\n7\n12\n")
        .write(
            "all/a/page.md",
            "## Input\nThe first line has the number of test cases t (1 ≤ t ≤ 9). \
            Each test case contains one integer n (1 ≤ n ≤ 99).\n## Output\nIt.",
        )
        .write("all/a/validator.py", "assert max(map(int, open(0).read().split())) <= 99")
        .write("all/a/accepted/a.py", "print(open(0).read())")
        .write("all/a/wrong/b.py", "print(open(0).read().replace('99', '9'))")
        .write("all/b/ex_1.txt", "3\n5 1 4\n")
        .write("all/b/format.txt", "N\nA_1 ... A_N\n");
    let rows = contains("the same structure | 2 | 2 |")
        .and(contains("loop over cases | 1 | 1 |"))
        .and(contains("gets a failing input | 1 | 1 |"));
    desk.run("bench --problems all --seconds 2")
        .success()
        .stdout(rows.and(contains("that are made | 1 | 1 |")));
    desk.write("all/a/validator.py", "assert '99' not in open(0).read()");
    desk.run("bench --problems all --seconds 0.1")
        .success()
        .stdout(contains("that are made | 0 | 1 |"));
}

#[test]
fn drawn_texts_are_reported_with_their_seeds_and_the_short_snippet_agrees() {
    let line = "bench --only drawn,short --sizes 3000 --seed 5 --texts 60 --seconds 0.001";
    let tables = contains("| geometric mean of all 60 | 5 to 64 |").and(contains("colliding keys"));
    Desk::new().run(line).success().stdout(tables.and(contains("The short snippet")));
}

#[test]
fn each_query_agrees_with_the_usual_way() {
    let last_row = contains("| a growing text | array automaton | 7000 |");
    Desk::new().run("bench --only queries --sizes 700 --seconds 0.001").success().stdout(last_row);
}
