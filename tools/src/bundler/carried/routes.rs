//! Follows a path through the modules, the imports and the globs of the carried crates.

use super::Crates;
use anyhow::{ensure, Result};

/// Imports can go in a circle, so only so many in a row are followed.
const MOST_HOPS: usize = 8;
/// A glob costs as much as so many imports, as each level of globs multiplies the work.
const HOPS_OF_A_GLOB: usize = 3;

/// Where a path leads.
#[derive(Default)]
pub struct Route {
    /// The modules that it needs.
    pub through: Vec<usize>,
    /// The module that it names, or whose glob it is.
    pub end: Option<usize>,
}

impl Route {
    fn to_an_item_of(module: usize) -> Route {
        Route { through: vec![module], end: None }
    }

    fn and(self, other: Route) -> Route {
        Route { through: [self.through, other.through].concat(), end: self.end.or(other.end) }
    }
}

impl Crates {
    /// The route of a path as it stands in the module `from`.
    pub(super) fn route(&self, from: usize, path: &[String]) -> Route {
        self.follow(from, path, 0)
    }

    /// The route of a path that starts with a carried crate's name.
    pub(super) fn route_from_outside(&self, path: &[String]) -> Option<Route> {
        let owner = self.names().position(|name| *name == path[0])?;
        Some(self.descend(self.roots[owner], &path[1..], 0))
    }

    /// Fails if such a path comes to a module that lacks its next name.
    pub fn check_path(&self, path: &[String]) -> Result<()> {
        for (len, name) in path.iter().enumerate().skip(1).filter(|(_, name)| *name != "*") {
            if let Some(module) = self.route_from_outside(&path[..len]).and_then(|own| own.end) {
                let is_there = name == "self" || self.route_to_name(module, name).is_some();
                ensure!(is_there, "{} has no `{name}`", path[..len].join("::"));
            }
        }
        Ok(())
    }

    /// `None` if the module has no such name.
    pub(super) fn route_to_name(&self, module: usize, name: &str) -> Option<Route> {
        self.look_up(module, name, &[], 0)
    }

    /// Whether the module has a child or an import of this name, which then hides a crate.
    pub(super) fn hides(&self, module: usize, name: &str) -> bool {
        let mut imports = self.modules[module].contents.imports.iter();
        self.child(module, name).is_some()
            || imports.any(|import| import.imported_name() == Some(name) && import.root() != name)
    }

    /// The carried crate that a path with this first name leads into.
    pub(super) fn dependency(&self, module: usize, name: &str) -> Option<usize> {
        let dependencies = &self.crates[self.modules[module].owner].dependencies;
        let &(_, owner) = dependencies.iter().find(|(known, _)| known == name)?;
        if self.hides(module, name) {
            None
        } else {
            Some(owner)
        }
    }

    fn child(&self, module: usize, name: &str) -> Option<usize> {
        let mut children = self.modules[module].children.iter().copied();
        children.find(|&child| self.modules[child].name() == Some(name))
    }

    fn follow(&self, from: usize, path: &[String], hops: usize) -> Route {
        let (first, rest) = (&*path[0], &path[1..]);
        match first {
            _ if hops > MOST_HOPS => Route::default(),
            "crate" => self.descend(self.roots[self.modules[from].owner], rest, hops),
            "self" | "super" => self.descend(from, path, hops),
            _ => match self.dependency(from, first) {
                Some(owner) => self.descend(self.roots[owner], rest, hops),
                None => self.look_up(from, first, rest, hops).unwrap_or_default(),
            },
        }
    }

    fn descend(&self, index: usize, path: &[String], hops: usize) -> Route {
        let further = match path.first().map(String::as_str) {
            None | Some("*") => Route { through: Vec::new(), end: Some(index) },
            Some("self") => self.descend(index, &path[1..], hops),
            Some("super") => {
                self.descend(self.modules[index].parent.unwrap_or(index), &path[1..], hops)
            }
            Some(name) => self.look_up(index, name, &path[1..], hops).unwrap_or_default(),
        };
        Route::to_an_item_of(index).and(further)
    }

    fn look_up(&self, index: usize, name: &str, rest: &[String], hops: usize) -> Option<Route> {
        let (module, child) = (&self.modules[index], self.child(index, name));
        let mut routes: Vec<Route> = Vec::new();
        // A function or a macro may have the name of the module that it is passed on from.
        if rest.is_empty() || child.is_none() {
            for import in &module.contents.imports {
                let is_of_a_crate = self.dependency(index, name).is_some();
                let names_itself = import.segments == [name] && !is_of_a_crate;
                if import.imported_name() == Some(name) && !names_itself {
                    routes.push(self.follow(index, &[&import.segments, rest].concat(), hops + 1));
                }
            }
        }
        routes.extend(child.map(|child| self.descend(child, rest, hops)));
        if module.parent.is_none() {
            routes.extend(self.exporter(module.owner, name).map(Route::to_an_item_of));
        }
        if routes.is_empty() && hops < MOST_HOPS {
            if module.contents.defined.contains(name) || module.contents.macros.contains(name) {
                routes.push(Route::to_an_item_of(index));
            }
            routes.extend(self.look_up_in_globs(index, name, rest, hops + HOPS_OF_A_GLOB));
        }
        routes.into_iter().reduce(Route::and)
    }

    /// The module of a crate that has a `#[macro_export]` of this name.
    fn exporter(&self, owner: usize, name: &str) -> Option<usize> {
        self.modules.iter().position(|module| {
            module.owner == owner && module.contents.exported_macros.iter().any(|own| own == name)
        })
    }

    fn look_up_in_globs(
        &self,
        index: usize,
        name: &str,
        rest: &[String],
        hops: usize,
    ) -> Option<Route> {
        let imports = self.modules[index].contents.imports.iter();
        let mut globs =
            imports.filter(|import| import.imported_name() == Some("*") && import.root() != name);
        globs.find_map(|glob| {
            let outer = self.follow(index, &glob.segments, hops);
            let inner = self.look_up(outer.end.filter(|&end| end != index)?, name, rest, hops)?;
            Some(Route { end: None, ..outer }.and(inner))
        })
    }
}
