//! What the names in a program stand for, as far as its tokens tell. Scopes are not told apart,
//! which errs towards bundling a module too many and towards leaving an error to the compiler.

use super::paths::PathUse;
use super::tokens::Token;
use std::collections::{BTreeMap, BTreeSet};

const STD_CRATES: [&str; 3] = ["std", "core", "alloc"];

/// Lower-case roots of paths that need no declaration.
const BUILT_IN: &str = "crate self super clippy rustfmt diagnostic bool char str f32 f64 \
    i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// The modules that a glob import brings into scope, by the segment before its star.
const GLOB_MODULES: [(&str, &str); 13] = [
    ("std core", "any arch array ascii borrow boxed cell clone cmp collections convert default env error ffi fmt fs \
        hash hint io iter marker mem num ops option os panic path prelude process ptr rc result slice string sync \
        thread time vec"),
    ("collections", "binary_heap btree_map btree_set hash_map hash_set linked_list vec_deque"),
    ("f32 f64", "consts"),
    ("sync", "atomic mpsc"),
    ("io", "prelude"),
    ("arch", "x86 x86_64"),
    ("proconio", "marker source"),
    ("source", "auto line once"),
    ("suffix_kit", "classic io"),
    ("classic", "counting_doubling direct_heights direct_sort doubling kasai phi rank_table"),
    ("num", "bigint cast complex integer iter pow rational traits"),
    ("petgraph", "algo graph graphmap unionfind visit"),
    ("rand", "distributions prelude rngs seq"),
];

pub fn is_built_in(name: &str) -> bool {
    BUILT_IN.split_whitespace().any(|known| known == name)
}

#[derive(Default)]
pub struct Names {
    /// Modules, types and macros that the program defines.
    declared: BTreeSet<String>,
    /// What each imported name stands for.
    imports: BTreeMap<String, Vec<String>>,
    /// The modules that glob imports bring in, each with the root of its import.
    globbed: BTreeMap<&'static str, String>,
    /// Whether a macro defines modules or types, whose names we then cannot know.
    has_unknown: bool,
}

impl Names {
    pub fn learn(&mut self, tokens: &[Token], paths: &[PathUse]) {
        for pair in tokens.windows(2).filter(|pair| {
            matches!(pair[0].text, "mod" | "type" | "struct" | "enum" | "trait" | "union")
        }) {
            self.has_unknown |= pair[1].text == "$" && matches!(pair[0].text, "mod" | "type");
            self.declared.insert(pair[1].text.into());
        }
        let macros = tokens.windows(3).filter(|three| three[0].text == "macro_rules");
        self.declared.extend(macros.map(|three| three[2].text.into()));
        for path in paths {
            if let [.., parent, star] = &path.segments[..]
                && star == "*"
            {
                let lists = GLOB_MODULES
                    .iter()
                    .filter(|(parents, _)| parents.split(' ').any(|own| own == parent));
                self.globbed.extend(
                    lists
                        .flat_map(|list| list.1.split_whitespace())
                        .map(|module| (module, path.root().into())),
                );
            }
            if let Some(name) = path.imported_name().filter(|&name| name != path.root()) {
                self.imports.insert(name.into(), path.segments.clone());
            }
        }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    /// Whether the program defines it, or imports it by name.
    pub fn is_bound(&self, name: &str) -> bool {
        self.is_declared(name) || self.imports.contains_key(name)
    }

    /// The name before `as`.
    pub fn original<'a>(&'a self, name: &'a str) -> &'a str {
        self.imports.get(name).and_then(|import| import.last()).map_or(name, String::as_str)
    }

    /// The root of the import that a name came by, or the name itself.
    pub fn crate_of<'a>(&'a self, mut name: &'a str) -> &'a str {
        // Imports can go in a circle, so only a few are followed.
        for _ in 0..4 {
            name = self
                .imports
                .get(name)
                .filter(|_| !self.is_declared(name))
                .map_or(name, |import| &import[0]);
        }
        name
    }

    /// The path with its first segment replaced by what was imported under that name.
    pub fn expand(&self, path: &PathUse) -> Option<Vec<String>> {
        let import = self
            .imports
            .get(path.root())
            .filter(|_| path.segments.len() > 1 && !self.declared.contains(path.root()))?;
        Some([&import[..], &path.segments[1..]].concat())
    }

    /// Every name that could refer to something of a bundled crate.
    pub fn mentioned<'a>(&self, paths: impl Iterator<Item = &'a PathUse>) -> BTreeSet<&'a str> {
        let is_std = |path: &PathUse| {
            let root = self.imports.get(path.root()).map_or(path.root(), |import| &import[0]);
            STD_CRATES.contains(&root)
        };
        paths
            .filter(|path| !is_std(path))
            .flat_map(|path| path.segments.iter().map(String::as_str))
            .collect()
    }

    /// Whether the path can only start in some other crate.
    pub fn is_other_crate(&self, path: &PathUse) -> bool {
        let root = path.root();
        let is_known = STD_CRATES.contains(&root)
            || is_built_in(root)
            || self.declared.contains(root)
            || self.imports.contains_key(root)
            || self.globbed.get(root).is_some_and(|from| from != root)
            || (self.has_unknown && !path.is_import);
        path.may_name_a_crate() && root.starts_with(char::is_lowercase) && !is_known
    }
}
