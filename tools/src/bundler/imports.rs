//! Changes to single names in `use` declarations.

use super::source::Source;
use syn::spanned::Spanned;
use syn::UseTree;

/// What becomes of one imported name.
pub enum Fate {
    Stays,
    Goes,
    /// Its last segment is replaced by this.
    Becomes(String),
}

/// One imported name.
pub struct Leaf<'a> {
    /// A glob is `*`, and a final `self` is left out.
    pub path: &'a [String],
    pub is_renamed: bool,
    pub is_at_top: bool,
}

/// Imports under a `cfg` that is off are left alone.
pub fn revise(source: &mut Source, fate: impl Fn(&Leaf) -> Fate) {
    for import in source.imports.clone() {
        let range = import.span().byte_range();
        let is_at_top = source
            .syntax
            .items
            .iter()
            .any(|item| matches!(item, syn::Item::Use(_)) && item.span().byte_range() == range);
        if !source.is_dormant(range.start)
            && revise_tree(source, &import.tree, &mut Vec::new(), is_at_top, &fate)
        {
            source.remove(&import);
        }
    }
}

/// Says whether all of the tree goes, which is then for the caller to remove.
fn revise_tree(
    source: &mut Source,
    tree: &UseTree,
    path: &mut Vec<String>,
    is_at_top: bool,
    fate: &impl Fn(&Leaf) -> Fate,
) -> bool {
    let depth = path.len();
    path.extend(match tree {
        UseTree::Path(syn::UsePath { ident, .. })
        | UseTree::Name(syn::UseName { ident })
        | UseTree::Rename(syn::UseRename { ident, .. }) => {
            Some(ident.to_string()).filter(|name| name != "self" || depth == 0)
        }
        UseTree::Glob(_) => Some("*".into()),
        UseTree::Group(_) => None,
    });
    let goes = match tree {
        UseTree::Path(inner) => revise_tree(source, &inner.tree, path, is_at_top, fate),
        UseTree::Group(group) if !group.items.is_empty() => {
            let gone: Vec<_> = group
                .items
                .pairs()
                .filter(|pair| revise_tree(source, pair.value(), path, is_at_top, fate))
                .collect();
            let is_emptied = gone.len() == group.items.len();
            gone.iter().filter(|_| !is_emptied).for_each(|pair| source.remove(pair));
            is_emptied
        }
        _ if path.is_empty() => false,
        _ => {
            match fate(&Leaf { path, is_renamed: matches!(tree, UseTree::Rename(_)), is_at_top }) {
                Fate::Stays => false,
                Fate::Goes => true,
                Fate::Becomes(text) => {
                    source.replace(tree.span().byte_range(), text);
                    false
                }
            }
        }
    };
    path.truncate(depth);
    goes
}
