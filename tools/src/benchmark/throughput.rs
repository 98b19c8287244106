//! Small cases a second, with a reference in Python.

use super::begin_table;
use super::collection::run_stress;
use crate::terminal;
use anyhow::{ensure, Result};
use std::ffi::OsString;
use std::fs;
use tempfile::TempDir;

/// A search gets the time of so many rows, as its phases each need some.
const ROWS_FOR_A_SEARCH: f64 = 20.0;
/// The search that only compiles the programs may be short.
const WARM_UP_SHARE: f64 = 0.1;
const FORMAT: &str =
    "t: 1..1e4\nrepeat t as cases\n  n: 1..2e5\n  sum n <= 2e5\n  a[n]: -1e9..1e9\n";
const SOLUTION: &str = r#"#include <cstdio>
int main() {
    int t, n;
    for (scanf("%d", &t); t-- && scanf("%d", &n);) {
        long long best = -1e18, sum = 0, a;
        while (n-- && scanf("%lld", &a)) {
            sum = (sum > 0 ? sum : 0) + a;
            if (sum > best) best = sum;
        }
        printf("%lld\n", best);
    }
}
"#;
const REFERENCE: &str = "for _ in range(int(input())):
    n, a = int(input()), list(map(int, input().split()))
    print(max(sum(a[i:j + 1]) for i in range(n) for j in range(i, n)))
";

const ONE_CASE_FORMAT: &str = "t: 1\nn: 1..10\na[n]: -1e9..1e9\n";

/// Of one search of `SOLUTION`, after another that has compiled the programs.
fn rate(reference: (&str, &str), format: &str, seconds: f64) -> Result<f64> {
    let folder = TempDir::new()?;
    // Without a sample of its own, the search would take those in the working folder.
    fs::write(folder.path().join("1.in"), "1\n1\n5\n")?;
    fs::write(folder.path().join("1.out"), "5\n")?;
    let mut words: Vec<OsString> = Vec::new();
    for (name, text) in [("a.cpp", SOLUTION), reference, ("a.format", format)] {
        fs::write(folder.path().join(name), text)?;
        words.push(folder.path().join(name).into());
    }
    words.insert(2, "--format".into());
    run_stress(words.clone(), seconds * WARM_UP_SHARE)?;
    let started = std::time::Instant::now();
    let report = run_stress(words, seconds)?;
    ensure!(
        report["failure"].is_null() && report["small_cases"].is_u64(),
        "the search has failed: {report}"
    );
    Ok(report["small_cases"].as_f64().unwrap_or(0.0) / started.elapsed().as_secs_f64())
}

pub fn small_cases(seconds_for_a_row: f64) -> Result<()> {
    let (python, seconds) = (("slow.py", REFERENCE), ROWS_FOR_A_SEARCH * seconds_for_a_row);
    begin_table(
        "Small cases with a Python reference",
        "problem | small cases a second | over a C++ reference's",
    )?;
    for (name, format) in
        [("one case in an input", ONE_CASE_FORMAT), ("many cases in an input", FORMAT)]
    {
        let (own, peer) =
            (rate(python, format, seconds)?, rate(("b.cpp", SOLUTION), format, seconds)?);
        terminal::print(&format!("| {name} | {own:.0} | {:.2} |", own / peer))?;
    }
    Ok(())
}
