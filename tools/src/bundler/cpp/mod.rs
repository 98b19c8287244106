//! C or C++ source with the user's headers written in, in place of the lines that include them.
//!
//! Nothing else is preprocessed: macros, conditions and the system's includes stay for the judge.

mod conditions;
mod lines;

use crate::run::paths::RealPath;
use anyhow::{ensure, Context, Result};
use conditions::{Conditions, Truth};
use lines::{lines, split_name, Line};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// GCC's limit on includes within includes.
const DEEPEST: usize = 200;
/// Headers without guards can multiply each other beyond any size.
const MOST_BYTES: usize = 16 << 20;
/// Users of macOS keep a copy of this among their own headers, but judges have it.
const EVERYTHING: &str = "bits/stdc++.h";

/// Which headers go in.
#[derive(Clone, Copy)]
pub struct Headers<'a> {
    pub folders: &'a [PathBuf],
    /// The judge has the headers whose paths start with one of these, such as `atcoder`.
    pub kept: &'a [String],
    /// Whether `__has_include` of one that goes in becomes true. Otherwise the judge decides.
    pub are_present: bool,
}

#[derive(Default)]
pub struct Expansion {
    pub code: Vec<u8>,
    /// The real paths of all that went in.
    pub files: BTreeSet<PathBuf>,
    /// The names of the headers that are left to the judge.
    pub left: BTreeSet<String>,
    /// The names of the user's headers that `__has_include` asks for.
    pub asked_for: BTreeSet<String>,
}

impl Headers<'_> {
    pub fn expand(self, file: &Path) -> Result<Expansion> {
        let (conditions, copies, guarded, result) = Default::default();
        let mut expander = Expander { headers: self, conditions, copies, guarded, result };
        expander.write(file, None, 0)?;
        Ok(expander.result)
    }

    pub fn is_kept(&self, name: &str) -> bool {
        self.kept.iter().any(|kept| Path::new(name).starts_with(kept))
    }

    /// The user's file for `"name"` or `<name>`, where that stands in the `includer`.
    fn find(&self, operand: &str, includer: &Path) -> Option<PathBuf> {
        let name = name_in(operand).filter(|name| *name != EVERYTHING && !self.is_kept(name))?;
        let beside = includer.parent().filter(|_| operand.starts_with('"'));
        let folders = beside.into_iter().chain(self.folders.iter().map(PathBuf::as_path));
        folders.map(|folder| folder.join(name)).find(|file| file.is_file())
    }
}

/// Without comments, indentation and empty lines.
pub fn minified(code: &[u8]) -> Vec<u8> {
    let mut short: Vec<u8> = Vec::new();
    for line in lines(code).iter().filter(|line| !line.code.trim_ascii().is_empty()) {
        short.extend(line.code.trim_ascii().iter().chain(b"\n"));
    }
    short
}

struct Expander<'a> {
    headers: Headers<'a>,
    conditions: Conditions,
    /// For each header that is read only once, the doubtful branches around each of its copies.
    copies: BTreeMap<PathBuf, Vec<Vec<usize>>>,
    /// The headers that have got a guard of our making.
    guarded: Vec<PathBuf>,
    result: Expansion,
}

impl Expander<'_> {
    /// Writes the main file, or the header of this `name`.
    fn write(&mut self, file: &Path, name: Option<&str>, depth: usize) -> Result<()> {
        let context = || format!("cannot read {}", file.display());
        let real = file.real_path().with_context(context)?;
        let branches = self.conditions.doubtful_branches();
        let copies = self.copies.get(&real).map_or(&[][..], |copies| copies);
        if copies.iter().any(|copy| branches.starts_with(copy)) {
            return Ok(());
        }
        let may_come_twice = !copies.is_empty() || !branches.is_empty();
        ensure!(
            depth < DEEPEST && self.result.code.len() < MOST_BYTES,
            "{} is included without end; give it `#pragma once`",
            file.display()
        );
        let source = std::fs::read(file).with_context(context)?;
        let lines = lines(source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&source));
        let (guard, has_pragma) = (guard_of(&lines), lines.iter().any(is_pragma_once));
        if guard.is_some() || has_pragma {
            self.copies.entry(real.clone()).or_default().push(branches);
        }
        // The pragma knows nothing of copies within one file, so a guard takes its place.
        let own_guard = (has_pragma && may_come_twice).then(|| self.guard_for(&real));
        self.result.files.insert(real);
        if let Some(name) = name {
            self.push(format!("// begin {name}\n"));
        }
        if let Some(guard) = &own_guard {
            self.push(format!("#ifndef {guard}\n#define {guard}\n"));
        }
        for (index, line) in lines.iter().enumerate() {
            self.write_line(line, guard == Some(index), file, depth)?;
        }
        if let Some(name) = name {
            self.end_the_line();
            self.push(if own_guard.is_some() { "#endif\n" } else { "" });
            self.push(format!("// end {name}\n"));
        }
        Ok(())
    }

    fn write_line(&mut self, line: &Line, is_guard: bool, file: &Path, depth: usize) -> Result<()> {
        let (directive, operand) = line.directive().unwrap_or_default();
        if directive == "include" && self.conditions.is_compiled() != Truth::No {
            if let Some(header) = self.headers.find(&operand, file) {
                self.write_comments(line);
                return self.write(&header, name_in(&operand), depth + 1);
            }
            self.result.left.extend(name_in(&operand).map(String::from));
        }
        let answered =
            if directive.ends_with("if") { self.answer(&operand, file) } else { operand.clone() };
        if is_guard {
            self.conditions.follow_guard(guarded_name(&directive, &operand).unwrap_or_default());
        } else {
            self.conditions.follow(&directive, &answered);
        }
        if is_pragma_once(line) {
            self.write_comments(line);
        } else if answered != operand && self.headers.are_present {
            self.write_comments(line);
            self.push(format!("#{directive} {answered}\n"));
        } else {
            self.push(line.text);
        }
        Ok(())
    }

    /// The condition, with 0 or 1 for each `__has_include` of a header of the user's.
    fn answer(&mut self, condition: &str, file: &Path) -> String {
        let mut parts = condition.split("__has_include");
        let mut answered: String = parts.next().unwrap_or_default().into();
        for part in parts {
            let call = part.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')'));
            match call.filter(|(operand, _)| self.headers.find(operand.trim(), file).is_some()) {
                Some((operand, rest)) => {
                    self.result.asked_for.extend(name_in(operand.trim()).map(String::from));
                    answered += &format!("{}{rest}", u8::from(self.headers.are_present));
                }
                None => answered += &format!("__has_include{part}"),
            }
        }
        answered
    }

    /// The same for each copy of a header, and for no other header.
    fn guard_for(&mut self, header: &Path) -> String {
        let known = self.guarded.iter().position(|own| own == header);
        if known.is_none() {
            self.guarded.push(header.into());
        }
        format!("BUNDLED_HEADER_{}", known.map_or(self.guarded.len(), |index| index + 1))
    }

    fn write_comments(&mut self, line: &Line) {
        for comment in &line.comments {
            self.push(comment);
            self.push("\n");
        }
    }

    fn end_the_line(&mut self) {
        if !self.result.code.ends_with(b"\n") {
            self.push("\n");
        }
    }

    fn push(&mut self, text: impl AsRef<[u8]>) {
        self.result.code.extend(text.as_ref());
    }
}

/// Of `"name"` or `<name>`.
fn name_in(operand: &str) -> Option<&str> {
    let between = |open: char, close: char| Some(operand.strip_prefix(open)?.split_once(close)?.0);
    between('"', '"').or_else(|| between('<', '>'))
}

fn is_pragma_once(line: &Line) -> bool {
    line.directive().is_some_and(|(directive, operand)| directive == "pragma" && operand == "once")
}

/// Of `#ifndef NAME` or `#if !defined(NAME)`.
fn guarded_name<'a>(directive: &str, operand: &'a str) -> Option<&'a str> {
    let name = match directive {
        "ifndef" => operand,
        "if" => operand.strip_prefix('!')?.trim_start().strip_prefix("defined")?,
        _ => return None,
    };
    let (name, rest) = split_name(name.trim_matches([' ', '(', ')']));
    rest.is_empty().then_some(name)
}

/// The index of the line that opens an include guard around all of the code.
fn guard_of(lines: &[Line]) -> Option<usize> {
    let is_code = |line: &Line| !line.code.trim_ascii().is_empty() && !is_pragma_once(line);
    let (first, last) = (lines.iter().position(is_code)?, lines.iter().rposition(is_code)?);
    let (directive, operand) = lines[first].directive()?;
    let name = guarded_name(&directive, &operand)?;
    let (mut depth, mut is_defined) = (0, false);
    for (index, line) in lines.iter().enumerate().skip(first + 1) {
        let (directive, operand) = line.directive().unwrap_or_default();
        match &*directive {
            "define" | "undef" if depth == 0 && split_name(&operand).0 == name => {
                is_defined = directive == "define";
            }
            "if" | "ifdef" | "ifndef" => depth += 1,
            "endif" if depth > 0 => depth -= 1,
            "endif" => return (is_defined && index == last).then_some(first),
            other if depth == 0 && other.starts_with("el") => return None,
            _ => {}
        }
    }
    None
}
