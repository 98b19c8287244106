//! `stress` finds what fails only on large or many-case tests, with no reference.

use crate::Desk;
use predicates::prelude::*;
use predicates::str::contains;
use std::process::Command;

const LIST: &str = "n: 1..2e5\na[n]: 1..1e9";
const CASES: &str = "t: 1..1e4\nrepeat t as cases\n  n: 1..2e5\n  sum n <= 2e5\n  a[n]: 1..1e9";

fn desk_with(format: &str, body: &str) -> Desk {
    let desk = Desk::new();
    let head = "#include <iostream>\n#include <numeric>\n#include <set>\n#include <vector>\nusing namespace std;\n";
    desk.write("a.format", format).write("a.cpp", format!("{head}{body}\n"));
    desk
}

#[test]
#[ignore = "slow"]
fn each_of_the_setters_shapes_breaks_its_problem_of_the_gallery() {
    let desk = Desk::new();
    desk.copy("gallery/shapes.cpp");
    assert!(Command::new("g++")
        .args(["-O2", "-std=c++17", "shapes.cpp", "-o", "shapes"])
        .current_dir(desk.path(""))
        .status()
        .unwrap()
        .success());
    let listed =
        String::from_utf8(Command::new(desk.path("shapes")).output().unwrap().stdout).unwrap();
    assert_eq!(listed.lines().count(), 11);
    for (name, format) in listed.lines().map(|line| line.split_once(' ').unwrap()) {
        desk.write("f", format.replace(';', "\n"))
            .run(&format!("stress --format f --write {name} --cases 200 --seed 1"))
            .success();
        let fails = |number: &u32| {
            let input = std::fs::File::open(desk.path(&format!("{name}/{number}.in"))).unwrap();
            !Command::new(desk.path("shapes")).arg(name).stdin(input).status().unwrap().success()
        };
        assert!((1..=200).rev().any(|number| fails(&number)), "{name}");
    }
}

#[test]
#[ignore = "slow"]
fn a_slow_reference_does_not_hide_a_failure_at_full_size() {
    let desk = desk_with(LIST, "int main() { int n; cin >> n; cout << n; return n > 150000; }");
    desk.write("slow.sh", r#"read n; [ "$n" -gt 1000 ] && sleep 60; echo "$n""#);
    let report = desk.json("stress a.cpp 'sh slow.sh' --seed 1 --seconds 1", 1);
    assert_eq!(
        (&report["failure"]["verdict"], &report["failure"]["certain"]),
        (&"RE".into(), &true.into())
    );
}

#[test]
#[ignore = "slow"]
fn an_overflow_inside_accumulate_names_the_users_line() {
    let body =
        "int main() {\n int n; cin >> n; vector<int> a(n); for (int &x : a) cin >> x;\n cout << \
        accumulate(a.begin(), a.end(), 0);\n}";
    desk_with(LIST, body)
        .run("stress a.cpp --seed 1 --seconds 1")
        .code(1)
        .stdout(contains("signed integer overflow").and(contains("\na.cpp:8:")));
}

#[test]
#[ignore = "slow"]
fn harmless_undefined_behaviour_is_only_a_warning() {
    let body = "int main() { int n; cin >> n; cout << (n << (n % 2 + 40) ? 1 : 1) << (n << (n % 2 + 40)); }";
    desk_with(LIST, body)
        .run("stress a.cpp --seed 1 --seconds 1")
        .success()
        .stderr(contains("may be harmless"));
}

#[test]
fn a_set_that_is_never_cleared_is_found_and_remembered() {
    let body = "set<int> seen;\nint main() { int t, n, a; for (cin >> t; t--; \
        cout << seen.size() << endl) for (cin >> n; n--; seen.insert(a)) cin >> a; }";
    let desk = desk_with(CASES, body);
    desk.run("stress a.cpp --seed 1").code(1).stdout(contains("depends on the cases before it"));
    assert_eq!(desk.read("failures/case-1.in").lines().count(), 5);
    desk.run("stress a.cpp --seed 2").code(1).stdout(contains("which an earlier search saved"));
}

#[test]
#[ignore = "slow"]
fn a_pass_says_how_far_the_search_got_and_packs_many_cases() {
    let desk = desk_with(CASES, "int main() { int t, n, a; for (cin >> t; t--; cout << a << endl) for (cin >> n; n--;) cin >> a; }");
    let report = desk.json("stress a.cpp a.cpp --seed 1 --seconds 1", 0);
    assert!(
        report["largest_compared_bytes"].as_u64() > Some(2_000_000)
            && report["slowest_ms"].is_f64(),
        "{report}"
    );

    desk.write("few.sh", r#"read t; [ "$t" -lt 500 ]"#)
        .run("stress 'sh few.sh' --format a.format --seed 1 --replay packed:2")
        .code(1)
        .stdout(contains("    500\n"));
}

/// Each with whether it is a fault. The count `n` is 200,000, and every value is 1.
const ARRAYS: [(&str, &str, bool); 12] = [
    ("int b[200000], a[100000];", "for (int i = 0; i < n; i++) a[i] = 1; s = a[0] + b[0];", true),
    ("int b[200000], a[100000];", "for (int i = 0; i < n; i++) s += a[i] + b[i];", true),
    ("int a[200000];", "for (int i = 1; i <= n; i++) a[i] = 1; s = a[1];", true),
    ("int a[9][100000];", "for (int i = 0; i < n; i++) s += a[0][i];", true),
    ("vector<int> a(n - 9);", "for (int i = 0; i < n; i++) s += a[i];", true),
    ("vector<int> a(n);", "a[n] = 1;", true),
    ("int a[200000];", "s = a[n]; for (int i = 0; i < n; i++) s += n;", true),
    ("int a[200000];", "for (int i = 0; i <= n; i++) s += a[i] + a[i - 1];", false),
    ("int a[9][50];", "for (int i = 0; i < 50; i++) s += a[n / n - 2][i] == 7;", false),
    ("vector<long long> a(n);", "s = a[n] == a[n - n - 1];", false),
    ("", "int a[n]; a[0] = 1; s = a[n] == a[0];", false),
    ("", "s = n << (n / 5000);", false),
];

#[test]
#[ignore = "slow"]
fn an_index_out_of_range_counts_if_it_goes_on_or_writes() {
    for (arrays, body, is_a_fault) in crate::some_of(ARRAYS) {
        let program =
            format!("int n = 200000, s; {arrays}\nint main() {{ {body} cout << s % 1; }}");
        let run = desk_with("n: 1..1", &program).run("stress a.cpp --seed 1 --replay checks:0");
        if is_a_fault {
            run.code(1).stdout(contains("RE").and(contains("\na.cpp:7:")));
        } else {
            run.success();
        }
    }
}

#[test]
#[ignore = "slow"]
fn an_array_of_half_the_size_in_c_is_found() {
    let desk = Desk::new();
    let body =
        r#"int n, x; scanf("%d", &n); for (int i = 0; i < n; i++) { scanf("%d", &x); a[i] = x; }"#;
    desk.write("a.format", LIST).write(
        "a.c",
        format!("#include <stdio.h>\nint b[200000], a[100000];\nint main() {{ {body} printf(\"%d\", b[0] * 0); }}"),
    );
    desk.run("stress a.c --seed 1 --seconds 1").code(1).stdout(contains("a write out of bounds"));
}

#[test]
#[ignore = "slow"]
fn a_failure_that_needs_checks_still_fails_until_it_is_mended() {
    let program = |sum: &str| {
        format!("#include <stdio.h>\nint main() {{ int n, a; {sum} s = 0; for (scanf(\"%d\", &n); n--; \
            s += a) scanf(\"%d\", &a); printf(\"%lld\", (long long) s); }}")
    };
    let desk = Desk::new();
    desk.write("tests/1.in", "2\n1 2\n").write("tests/1.out", "3\n");
    desk.write("a.format", "n: 1..9\na[n]: 1..1e9").write("a.c", program("int"));
    desk.run("stress a.c --seed 1 --seconds 1").code(1).stdout(contains("with checks on"));
    let failing = || desk.json("judge a.c", 0)["saved_failures"].to_string();
    assert_eq!(failing(), r#"{"failing":1,"total":1}"#);
    assert!(crate::stdout(desk.run("judge a.c"))
        .trim_end()
        .ends_with("1 saved failure still fails"));
    desk.run("stress a.c --shrink failures/case-1.in --save other").code(1);

    // The earlier releases saved no record.
    std::fs::remove_file(desk.path("failures/case-1.json")).unwrap();
    assert_eq!(desk.verdicts("judge a.c --tests failures", 1), "case-1:RE");
    desk.write("a.c", program("long long"));
    assert_eq!(failing(), r#"{"failing":0,"total":1}"#);
    desk.write("a.c", program("int"));
    desk.run("stress a.c --seed 2").code(1).stdout(contains("which an earlier search saved"));
}

#[test]
#[ignore = "slow"]
fn an_overflow_is_found_where_checked_containers_are_too_slow() {
    // With checks, each `pop_heap` first looks at the whole heap.
    let body = "int n, sum = 0; cin >> n; vector<int> a(n); for (int &x : a) cin >> x;
        make_heap(a.begin(), a.end());
        for (; n; n--) { sum += a[0]; pop_heap(a.begin(), a.begin() + n); }
        cout << sum;";
    desk_with("n: 1..1e5\nx[n]: 1..1e5", &format!("#include <algorithm>\nint main() {{ {body} }}"))
        .run("stress a.cpp --seed 1 --replay checks:1")
        .code(1)
        .stdout(contains("signed integer overflow"));
}

#[test]
#[ignore = "slow"]
fn a_build_with_checks_that_is_too_slow_says_so() {
    let body = "#ifdef __SANITIZE_ADDRESS__\nfor (volatile int spins = 1; spins;);\n#endif\n";
    desk_with("n: 1..9", &format!("int main() {{\n{body}}}"))
        .run("stress a.cpp --seed 1 --seconds 1")
        .success()
        .stderr(contains("the build with checks was too slow"));
}
