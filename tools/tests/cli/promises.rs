//! Searches that go beyond the format: promises, answers of which any will do, and warm starts.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;

const LIST: &str = "The first line contains n (1 ≤ n ≤ 100). The second line contains n integers a_i (1 ≤ a_i ≤ 100).";

fn with_page(input: &str, output: &str, sample: (&str, &str)) -> Desk {
    let desk = Desk::new();
    let (given, answer) = sample;
    desk.write(
        "statement.txt",
        format!("Input\n{input}\nOutput\n{output}\nExample\nInput\n{given}\nOutput\n{answer}\n"),
    );
    desk
}

fn program(body: &str) -> String {
    format!("n = int(input())\na = list(map(int, input().split()))\n{body}\n")
}

#[test]
#[ignore = "slow"]
fn a_search_walks_on_from_what_an_assert_has_accepted() {
    let promise = format!(
        "{LIST} It is guaranteed that neighbours differ by one, and that the first number is 50."
    );
    let desk = with_page(&promise, "Print the maximum.", ("3\n50 51 50", "51"));
    let check = "assert a[0] == 50 and all(abs(x - y) == 1 for x, y in zip(a, a[1:]))";
    desk.write("slow.py", program(&format!("{check}\nprint(max(a))")));
    desk.write("mine.py", program("print(max(a[:6]))"));
    let report = desk.json("stress mine.py slow.py --seed 1 --seconds 120", 1);
    let input = desk.read(report["failure"]["input_path"].as_str().unwrap());
    let numbers: Vec<i64> =
        input.split_whitespace().skip(1).map(|own| own.parse().unwrap()).collect();
    assert!(
        numbers[0] == 50 && numbers.windows(2).all(|own| own[0].abs_diff(own[1]) == 1),
        "{input}"
    );
}

#[test]
#[ignore = "slow"]
fn a_finding_under_an_unread_promise_asks_for_an_assert() {
    let desk = with_page(
        &format!("{LIST} It is guaranteed that the numbers are squares."),
        "Print the sum.",
        ("2\n1 4", "5"),
    );
    desk.write("slow.py", program("print(sum(a))"));
    desk.write("mine.py", program("print(sum(x for x in a if round(x ** 0.5) ** 2 == x))"));
    desk.run("stress mine.py slow.py --seed 1")
        .code(1)
        .stdout(contains("near case").and(contains("add an `assert`")));
    desk.write(
        "slow.py",
        program("assert all(round(x ** 0.5) ** 2 == x for x in a)\nprint(sum(a))"),
    );
    desk.run("stress mine.py slow.py --seed 1 --seconds 2 --save others").success();
}

#[test]
fn several_unread_promises_get_one_next_step() {
    let promises = "The numbers are squares. Their sum is a cube.";
    let desk = with_page(&format!("{LIST} {promises}"), "Print the sum.", ("1\n1", "1"));
    desk.write("slow.py", program("print(sum(a))")).write("mine.py", program("print(1)"));
    let report = crate::stdout(desk.run("stress mine.py slow.py --seed 1").code(1));
    assert!(report.contains("are squares") && report.contains("is a cube"), "{report}");
    assert_eq!(report.matches("add an `assert`").count(), 1, "{report}");
}

#[test]
#[ignore = "slow"]
fn a_wrong_optimum_is_found_where_any_answer_will_do() {
    let asked = "Print the least price, and then a shop that has it. If there are several answers, print any.";
    let desk = with_page(LIST, asked, ("3\n2 5 8", "2\n1"));
    desk.write("slow.py", program("print(min(a))\nprint(a.index(min(a)) + 1)"));
    desk.write("wrong.py", program("print(a[0])\nprint(1)"));
    desk.write("right.py", program("print(min(a))\nprint(n - a[::-1].index(min(a)))"));
    desk.run("stress wrong.py slow.py --seed 1")
        .code(1)
        .stdout(contains("all begin with"))
        .stderr(contains("first number"));

    let report = desk.json("stress right.py slow.py --seed 1 --cases 60 --save others", 0);
    let start = report["checker"].as_str().unwrap().split("raise").next().unwrap();
    desk.write(
        "check.py",
        format!("{start}assert int(next(found)) == min(a) == a[int(next(found)) - 1]\n"),
    );
    desk.run("stress right.py slow.py --seed 1 --cases 60 --save others --checker check.py")
        .success();
    desk.run("stress wrong.py slow.py --seed 1 --cases 60 --save others --checker check.py")
        .code(1);
}

#[test]
fn a_first_number_that_the_reference_does_not_bear_out_is_not_compared() {
    let desk = with_page(
        LIST,
        "Print the largest number that you like. Any answer will be accepted.",
        ("1\n2", "7"),
    );
    desk.write("slow.py", program("print(8)")).write("mine.py", program("print(9)"));
    desk.run("stress mine.py slow.py --cases 20").success();
}

#[test]
fn the_one_failing_input_among_few_is_found() {
    let desk = Desk::new();
    desk.write("mine.format", "b[3]: -2..2\nsum b <= -2\n");
    desk.write("mine.py", "assert input().split() != ['-2', '-2', '2']");
    desk.write("slow.py", "input()");
    desk.run("stress mine.py slow.py --seed 1 --seconds 60").code(1).stdout(contains("-2 -2 2"));
}

#[cfg(unix)]
#[test]
#[ignore = "slow"]
fn a_python_program_is_forked_afresh_for_each_case_and_its_failure_is_confirmed() {
    let desk = Desk::new();
    desk.write("mine.format", "n: 1..1000\n").write("slow.py", "print(input())");
    // Under a warm start, the interpreter was not started for this script.
    let is_warm = "import sys\nis_warm = 'json' in sys.modules\nassert not hasattr(sys, 'mark')\nsys.mark = 1\nn = int(input())";
    let log = desk.path("log");
    desk.write("mine.py", format!("{is_warm}\nprint(is_warm, file=open({log:?}, 'a'))\nprint(n)"));
    desk.run("stress mine.py slow.py --seed 1 --cases 60").success();
    let log = desk.read("log");
    assert!(log.matches("True").count() > 4 * log.matches("False").count(), "{log}");

    desk.write("mine.py", format!("{is_warm}\nprint(n + (is_warm and n > 500))"));
    desk.run("stress mine.py slow.py --seed 1 --cases 200").success();
}
