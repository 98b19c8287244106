//! Keeps the modules that a program's paths lead through, and those that they need in turn.

use super::module::Module;
use super::routes::Route;
use super::Crates;
use crate::bundler::paths::PathUse;
use std::collections::BTreeSet;

/// The part of the crates that goes into one bundle.
pub struct Carried<'a> {
    pub(super) all: &'a Crates,
    pub(super) kept: BTreeSet<usize>,
    /// The published crates that the judge has.
    pub(super) of_the_judge: &'a [String],
}

impl<'a> Carried<'a> {
    pub fn nothing_of(all: &'a Crates, of_the_judge: &'a [String]) -> Carried<'a> {
        Carried { all, kept: BTreeSet::new(), of_the_judge }
    }

    /// Keeps what the program's paths need. Where one ends at a module, the program's `words` tell
    /// what it takes from there.
    pub fn add(&mut self, paths: &[Vec<String>], words: &BTreeSet<String>) {
        let all = self.all;
        self.keep_routes(
            paths.iter().filter_map(|path| all.route_from_outside(path)).collect(),
            words,
        );
        while let Some(index) = (0..all.modules.len())
            .find(|index| !self.kept.contains(index) && self.is_implied(&all.modules[*index]))
        {
            self.keep(index);
        }
    }

    /// For when the paths alone have not been enough: every module of each crate that is used.
    pub fn add_the_rest(&mut self) {
        for (index, module) in self.all.modules.iter().enumerate() {
            if self.kept.contains(&self.all.roots[module.owner]) {
                self.keep(index);
            }
        }
    }

    pub(super) fn modules(&self) -> impl Iterator<Item = &'a Module> {
        self.kept.iter().map(|&index| &self.all.modules[index])
    }

    /// Every word of the kept code.
    pub fn words(&self) -> impl Iterator<Item = &'a str> {
        self.modules().flat_map(|module| &module.contents.words).map(String::as_str)
    }

    /// The kept modules' paths into crates that are not carried, each with its file.
    pub fn paths_into_other_crates(&self) -> Vec<(String, &'a PathUse)> {
        let mut found: Vec<(String, &PathUse)> = Vec::new();
        for &index in &self.kept {
            let module = &self.all.modules[index];
            for path in module.contents.imports.iter().chain(&module.contents.paths) {
                if path.may_name_a_crate() && self.is_published(index, path.root()) {
                    found.push((module.file.display().to_string(), path));
                }
            }
        }
        found
    }

    /// Whether, in this module, the name is that of a crate which is not carried.
    pub(super) fn is_published(&self, index: usize, name: &str) -> bool {
        let published = &self.all.crates[self.all.modules[index].owner].published;
        published.iter().any(|known| known == name) && !self.all.hides(index, name)
    }

    /// Whether no path need lead to the module, as it only adds methods to a kept type, or has a
    /// macro which is called.
    fn is_implied(&self, own: &Module) -> bool {
        self.modules().filter(|other| other.owner == own.owner).any(|other| {
            let calls = |name: &String| {
                let is_a_call = |path: &PathUse| path.is_macro_call && path.root() == name;
                !other.contents.macros.contains(name) && other.contents.paths.iter().any(is_a_call)
            };
            // Types of the same name are common, so an extension has to lie near its type.
            let family = match &other.path[..] {
                [parent @ .., _] if !parent.is_empty() => parent,
                top => top,
            };
            let extends = !own.contents.extended.is_disjoint(&other.contents.defined);
            (extends && own.path.starts_with(family)) || own.contents.macros.iter().any(calls)
        })
    }

    fn keep(&mut self, index: usize) {
        if !self.kept.insert(index) {
            return;
        }
        let (all, module) = (self.all, &self.all.modules[index]);
        // A private inline module is a part of its parent's code.
        let is_a_part =
            |&child: &usize| all.modules[child].is_inline && all.modules[child].is_private;
        for other in module.children.iter().copied().filter(is_a_part).chain(module.parent) {
            self.keep(other);
        }
        let routes = module.contents.paths.iter().map(|path| all.route(index, &path.segments));
        self.keep_routes(routes.collect(), &module.contents.words);
    }

    /// Also keeps whatever a module at the end of a route offers under one of the `words`.
    fn keep_routes(&mut self, mut routes: Vec<Route>, words: &BTreeSet<String>) {
        let (all, mut opened) = (self.all, BTreeSet::<usize>::new());
        while let Some(route) = routes.pop() {
            for index in route.through {
                self.keep(index);
            }
            if let Some(end) = route.end
                && opened.insert(end)
            {
                routes.extend(words.iter().filter_map(|word| all.route_to_name(end, word)));
                routes.extend(self.routes_to_traits(end, words));
            }
        }
    }

    /// To the traits that a module passes on, also by globs, whose methods are among the `words`.
    fn routes_to_traits(&self, start: usize, words: &BTreeSet<String>) -> Vec<Route> {
        let mut found: Vec<Route> = Vec::new();
        let (mut seen, mut open) = (BTreeSet::from([start]), vec![(start, Vec::<usize>::new())]);
        while let Some((index, way)) = open.pop() {
            for import in &self.all.modules[index].contents.imports {
                let route = self.all.route(index, &import.segments);
                let Some(&last) = route.through.last() else { continue };
                let through = [&way[..], &route.through].concat();
                if !self.all.modules[last].contents.methods.is_disjoint(words) {
                    found.push(Route { through: through.clone(), end: None });
                }
                if import.imported_name() == Some("*") && seen.insert(last) {
                    open.push((last, through));
                }
            }
        }
        found
    }
}
