//! A contestant's program on its way into a bundle: what it needs, and what stands in the way.

use super::carried::{Carried, CarriedCrate, Crates};
use super::flatten::{Flat, Flattener};
use super::library::Selection;
use super::nesting::on_large_stack;
use super::ours::{check_stand_in, CRATES, PROCONIO};
use super::paths::PathUse;
use super::source::Place;
use super::{files, tokens, with_snippet_minified};
use anyhow::{bail, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

pub struct Solution {
    flat: Flat,
    /// Crates that the judge has.
    kept: Vec<String>,
    /// The others that it names, whose imports have been dropped.
    foreign: BTreeSet<String>,
    carried: Crates,
}

/// How much of each carried crate goes in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    UsedModules,
    Whole,
}

#[derive(Clone, Copy)]
pub struct Layout {
    /// Whether the short snippet takes the place of the fast one.
    pub has_short_snippet: bool,
    /// The size that the bundle must fit, if it can.
    pub most_bytes: usize,
}

impl Layout {
    pub const ANY_SIZE: Layout = Layout { has_short_snippet: false, most_bytes: usize::MAX };

    /// The most readable form of our `library` that fits beside so many `other_bytes`, and whether
    /// that has lost its names.
    fn fit(self, library: &str, other_bytes: usize) -> (String, bool) {
        let (indented, compact) = (tokens::uncommented(library), tokens::compact(library));
        // Blanks are worth their bytes only well within the limit, as some judges have a lower one.
        if 2 * (other_bytes + indented.len()) <= self.most_bytes {
            (indented, false)
        } else if other_bytes + compact.len() <= self.most_bytes {
            (compact, false)
        } else {
            let renamed = with_snippet_minified(&compact);
            let is_renamed = renamed != compact;
            (renamed, is_renamed)
        }
    }
}

pub struct Bundle {
    pub code: String,
    /// Whether the snippet's insides have short names and one line, to save room.
    pub is_renamed: bool,
    /// Where the lines of the program and of the carried crates came from, by their numbers.
    places: BTreeMap<usize, Place>,
    /// The dropped imports that the program may need after all, as obstacles.
    pub doubts: Vec<String>,
    /// The comments that name the carried crates' licences, as the code has them.
    pub notices: String,
    /// The kept crates that the carried ones use, and all their files.
    pub needs: BTreeSet<String>,
    pub carried_files: Vec<PathBuf>,
}

impl Solution {
    /// Fails on a file that cannot be read or is not Rust.
    pub fn load(path: &Path, kept: &[String]) -> Result<Solution> {
        Solution::from_text(path, &files::read(path)?, kept)
    }

    /// With these crates bundled too.
    pub fn carrying(&self, carried: Vec<CarriedCrate>) -> Result<Solution> {
        let path = &self.flat.files[0];
        let carried = on_large_stack(|| Crates::load(carried))?;
        Solution::read(path, &files::read(path)?, &self.kept, carried)
    }

    pub fn from_text(path: &Path, text: &str, kept: &[String]) -> Result<Solution> {
        Solution::read(path, text, kept, Crates::default())
    }

    fn read(path: &Path, text: &str, kept: &[String], carried: Crates) -> Result<Solution> {
        on_large_stack(|| {
            let flatten = |known: &Flat, dropped: &BTreeSet<String>| {
                Flattener { known, kept, dropped, carried: &carried, flat: Flat::default() }
                    .run(path, text)
            };
            let first = flatten(&Flat::default(), &BTreeSet::new())?;
            let others = first
                .paths
                .iter()
                .filter(|(_, path)| !first.is_bundled(path) && first.names.is_other_crate(path));
            // After `use my_lib::*`, a module of that crate looks like another crate.
            let has_glob = first
                .paths
                .iter()
                .any(|(_, path)| first.is_bundled(path) && path.imported_name() == Some("*"));
            let foreign = others
                .map(|(_, path)| path.root().to_owned())
                .filter(|name| !(kept.contains(name) || (has_glob && carried.has_module(name))))
                .collect();
            Ok(Solution { flat: flatten(&first, &foreign)?, kept: kept.into(), foreign, carried })
        })
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.flat.files
    }

    /// Those that are neither kept nor bundled.
    pub fn foreign_crates(&self) -> Vec<&str> {
        self.foreign.iter().map(String::as_str).collect()
    }

    /// The names of all the crates that it mentions, but std.
    pub fn crates(&self) -> BTreeSet<&str> {
        let is_crate =
            |path: &&PathUse| self.flat.is_bundled(path) || self.flat.names.is_other_crate(path);
        self.paths().filter(is_crate).map(|path| self.flat.names.crate_of(path.root())).collect()
    }

    /// The mentioned crates that a bundle leaves to the judge.
    pub fn kept_crates(&self) -> BTreeSet<&str> {
        self.crates().into_iter().filter(|name| self.kept.iter().any(|kept| kept == name)).collect()
    }

    /// Whether it takes the real proconio to build it as it stands.
    pub fn needs_real_proconio(&self) -> bool {
        let is_uncovered = |path: &PathUse| {
            path.root() == PROCONIO && check_stand_in(&path.segments[1..]).is_err()
        };
        self.flat.needs_stand_in || self.paths().any(is_uncovered)
    }

    fn paths(&self) -> impl Iterator<Item = &PathUse> {
        self.flat.paths.iter().map(|(_, path)| path)
    }

    /// The program, then what it needs. The error lists all that a judge would lack. If the bundle
    /// `is_checked` by a compiler, what only a compiler can tell is left to that.
    pub fn bundle(&self, is_checked: bool, extent: Extent, layout: Layout) -> Result<Bundle> {
        on_large_stack(|| {
            let mut carried = Carried::nothing_of(&self.carried, &self.kept);
            let mut selection = Selection::new(layout.has_short_snippet);
            let mut obstacles = self.select(&mut carried, &mut selection);
            if extent == Extent::Whole {
                carried.add_the_rest();
            }
            let (needed, mut doubts) = self.dropped_imports(is_checked);
            let needs = self.needs_of(&carried, &mut selection, &mut doubts);
            obstacles.extend(needed);
            if !obstacles.is_empty() || !(is_checked || doubts.is_empty()) {
                obstacles.extend(doubts);
                bail!("{}", self.with_advice(&obstacles));
            }
            let (own, others) = (self.flat.code.text.trim_end(), carried.code()?.compact());
            let words = carried.words().chain(self.flat.names.mentioned(self.paths()));
            let library = selection
                .code(&format!("{own}\n{}", others.text), &words.map(String::from).collect())?;
            let credit = if library.is_empty() {
                ""
            } else {
                "\n// The rest is bundled from suffix-kit (MIT OR Apache-2.0).\n"
            };
            let (gap, notices) =
                (if others.text.is_empty() { "" } else { "\n" }, carried.notices());
            let head = format!("{own}\n{gap}{notices}");
            let (library, is_renamed) =
                layout.fit(&library, head.len() + others.text.len() + credit.len());
            let own_places = (1..=own.lines().count()).zip(self.flat.code.places.clone());
            Ok(Bundle {
                code: format!("{head}{}{credit}{library}", others.text),
                places: own_places.chain((head.lines().count() + 1..).zip(others.places)).collect(),
                is_renamed,
                doubts,
                notices,
                needs,
                carried_files: self.carried.files().cloned().collect(),
            })
        })
    }

    /// One obstacle a line, and the way around them.
    pub fn with_advice(&self, obstacles: &[String]) -> String {
        let is_named = |name: &&String| {
            obstacles.iter().any(|obstacle| obstacle.contains(&format!("crate `{name}`")))
        };
        let others = self.foreign.iter().chain(self.carried.published());
        let named =
            Vec::from_iter(BTreeSet::from_iter(others.filter(is_named).map(String::as_str)));
        let advice = format!(
            "\nof published crates, only proconio and ac-library-rs are bundled; \
            if the judge has the rest, give --for atcoder or --keep {}",
            named.join(",")
        );
        obstacles.join("\n") + if named.is_empty() { "" } else { &advice }
    }

    /// The kept crates that the carried modules use. Ours are selected, and any other is a doubt.
    fn needs_of(
        &self,
        carried: &Carried,
        selection: &mut Selection,
        doubts: &mut Vec<String>,
    ) -> BTreeSet<String> {
        let (mut needs, mut lacking) = (BTreeSet::<String>::new(), BTreeSet::<&str>::new());
        for (file, path) in carried.paths_into_other_crates() {
            let (name, line) = (path.root(), path.line);
            if self.kept.iter().any(|kept| kept == name) {
                needs.insert(name.into());
            } else if CRATES.contains(&name) {
                let fault = selection.add(&path.segments).err();
                doubts.extend(fault.map(|fault| format!("{file}: line {line}: {fault}")));
            } else if lacking.insert(name) {
                doubts
                    .push(format!("{file}: line {line}: this library may need the crate `{name}`"));
            }
        }
        needs
    }

    /// Gives the obstacles.
    fn select(&self, carried: &mut Carried, selection: &mut Selection) -> Vec<String> {
        let words: BTreeSet<String> = tokens::words(&tokens::lex(&self.flat.code.text)).collect();
        let Flat { names, paths, crates, .. } = &self.flat;
        let mut obstacles = self.flat.obstacles.clone();
        selection.has_stand_in = self.flat.needs_stand_in;
        let mut into_crates: Vec<Vec<String>> = Vec::new();
        for (file, path) in paths {
            let full = if self.flat.is_bundled(path) {
                Some(path.segments.clone())
            } else {
                names.expand(path)
            };
            let last = path.segments.last().map_or("", String::as_str);
            let fault = match full.filter(|full| crates.contains(&full[0])) {
                Some(full) => {
                    into_crates.push(full.clone());
                    selection.add(&full).err().map(|error| error.to_string())
                }
                None if path.is_macro_call
                    && matches!(last, "include" | "include_str" | "include_bytes") =>
                {
                    Some(format!("`{last}!` reads a file that the judge will not have"))
                }
                None => None,
            };
            obstacles.extend(fault.map(|fault| format!("{file}: line {}: {fault}", path.line)));
        }
        carried.add(&into_crates, &words);
        obstacles
    }

    /// For each foreign crate, its first sure use; or else its first import that may be needed.
    fn dropped_imports(&self, is_checked: bool) -> (Vec<String>, Vec<String>) {
        let (names, mut findings) = (&self.flat.names, BTreeMap::<&str, (u8, String)>::new());
        let has_glob = self
            .paths()
            .any(|path| path.imported_name() == Some("*") && !self.foreign.contains(path.root()));
        for (file, path) in &self.flat.paths {
            let (name, root) = (names.crate_of(path.root()), path.root());
            let is_used = !path.is_import && (path.segments.len() > 1 || name != root);
            let may_be_trait = path
                .imported_name()
                .is_some_and(|own| own == root || !own.starts_with(char::is_lowercase));
            // A glob could give the same name another meaning, which the compiler would let pass.
            let is_sure = path.segments.len() > 1
                || path.is_macro_call
                || (has_glob && root.starts_with(char::is_uppercase));
            // So could the name of a module that another crate's glob brings in.
            let is_hidden = is_checked
                && !self.kept.is_empty()
                && !self.paths().any(|other| other.is_import && other.root() == name);
            let (strength, words) = match (is_used, may_be_trait) {
                _ if !self.foreign.contains(name) => continue,
                (true, _) if (is_sure && !is_hidden) || !is_checked => (2, "is used"),
                (true, _) => (1, "seems to be used"),
                (false, true) => (0, "may be used, through this import"),
                (false, false) => continue,
            };
            if findings.get(name).is_none_or(|known| known.0 < strength) {
                findings.insert(
                    name,
                    (strength, format!("{file}: line {}: the crate `{name}` {words}", path.line)),
                );
            }
        }
        let with = |is_sure: bool| {
            findings
                .values()
                .filter(|found| (found.0 == 2) == is_sure)
                .map(|found| found.1.clone())
                .collect()
        };
        (with(true), with(false))
    }
}

impl Bundle {
    /// A compiler's words about the file `name`, which holds the code, with the places that it
    /// came from instead.
    pub fn trace(&self, words: &str, name: &str) -> String {
        let trace_line = |line: &str| {
            let (number, rest) = line.strip_prefix(name)?.strip_prefix(':')?.split_once(':')?;
            let (_column, message) = rest.split_once(": ")?;
            Some(match self.places.get(&number.parse().ok()?) {
                Some((file, line)) => format!("{file}: line {line}: {message}"),
                None => format!("in the bundled part: {message}"),
            })
        };
        let mut lines: Vec<String> = words.lines().filter_map(trace_line).collect();
        lines.dedup();
        lines.join("\n")
    }
}
