//! Our own crates, cut down to what a program needs. They are carried as the user's are, and then
//! pruned.

use super::carried::{Carried, CarriedCrate, Crates, Home};
use super::ours::{check_stand_in, KIT, PROBLEMS, PROCONIO, STAND_IN};
use super::prune;
use anyhow::Result;
use std::cell::OnceCell;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Selection {
    has_short_snippet: bool,
    pub has_stand_in: bool,
    paths: Vec<Vec<String>>,
    /// Reading them takes a while, so it waits for a path that leads into them.
    crates: OnceCell<Crates>,
}

impl Selection {
    pub fn new(has_short_snippet: bool) -> Selection {
        Selection { has_short_snippet, ..Selection::default() }
    }

    fn crates(&self) -> &Crates {
        let own = |name: &str, dependencies: Vec<(String, usize)>| CarriedCrate {
            name: name.into(),
            root: format!("{name}/lib.rs").into(),
            home: Home::Embedded { has_short_snippet: self.has_short_snippet },
            dependencies,
            published: vec![PROCONIO.into()],
            ..CarriedCrate::default()
        };
        let both = || vec![own(KIT, Vec::new()), own(PROBLEMS, vec![(KIT.into(), 0)])];
        self.crates.get_or_init(|| Crates::load(both()).expect("our own crates can be read"))
    }

    /// Adds what a path needs, if it leads into one of our crates.
    pub fn add(&mut self, path: &[String]) -> Result<()> {
        if path[0] == PROCONIO {
            self.has_stand_in = true;
            check_stand_in(&path[1..])?;
        } else if path[0] == KIT || path[0] == PROBLEMS {
            self.crates().check_path(path)?;
            self.paths.push(path.into());
        }
        Ok(())
    }

    /// Each crate that `program` needs, as a module, with no tests or unused parts. Where a path
    /// ends at a module or a glob, the `words` tell what the program takes from there.
    pub fn code(&self, program: &str, words: &BTreeSet<String>) -> Result<String> {
        let none = Crates::default();
        let mut carried = Carried::nothing_of(self.crates.get().unwrap_or(&none), &[]);
        carried.add(&self.paths, words);
        let mut code = carried.code()?.text;
        if self.has_stand_in || !carried.paths_into_other_crates().is_empty() {
            code.insert_str(0, &format!("#[allow(unused)]\nmod {PROCONIO} {{\n{STAND_IN}\n}}\n"));
        }
        prune::unreachable_things(&code, program)
    }
}
