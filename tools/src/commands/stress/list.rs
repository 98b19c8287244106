//! `--list`: the built-in problems, with their limits.

use crate::catalogue::{Problem, VERSIONS};
use serde_json::{json, Value};

pub fn problems(problems: &[Problem], as_json: bool) -> String {
    let versions = |problem: &Problem| {
        VERSIONS.iter().filter(|version| version.name == problem.name).collect::<Vec<&Problem>>()
    };
    if as_json {
        let limits = |name: &str, p: &Problem| {
            let (length, seconds, megabytes) = (p.len, p.seconds, p.megabytes);
            json!({ "name": name, "length": length, "time_limit": seconds, "memory_limit": megabytes })
        };
        let entry = |problem: &Problem| {
            let mut entry = limits(problem.name, problem);
            entry["judge"] = problem.judge.into();
            entry["versions"] = versions(problem)
                .into_iter()
                .map(|version| limits(version.judge, version))
                .collect();
            entry
        };
        return json!({ "problems": problems.iter().map(entry).collect::<Vec<Value>>() })
            .to_string();
    }
    let line = |p: &Problem| {
        let names: Vec<&str> = versions(p).iter().map(|version| version.judge).collect();
        let judges = if names.is_empty() { p.judge.into() } else { names.join(" ") };
        format!(
            "{:<25} n ≤ {:<8} {:>3} s {:>5} MiB  {judges}",
            p.name, p.len, p.seconds, p.megabytes
        )
    };
    problems.iter().map(line).collect::<Vec<String>>().join("\n")
}
