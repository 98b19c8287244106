//! Finds and reads the files of Rust modules.

use anyhow::{bail, Context, Result};
use std::path::{Path, PathBuf};
use suffix_kit::io::read_input;
use syn::ext::IdentExt;

pub fn read(path: &Path) -> Result<String> {
    let cannot_read = || format!("cannot read {}", path.display());
    let bytes = std::fs::File::open(path).and_then(read_input).with_context(cannot_read)?;
    String::from_utf8(bytes).with_context(cannot_read)
}

/// The file of a `mod x;`, and the folder of that file's own modules, by rustc's rules.
pub fn locate(
    parent: &Path,
    folder: &Path,
    at_top: bool,
    module: &syn::ItemMod,
    exists: impl Fn(&Path) -> bool,
) -> Result<(PathBuf, PathBuf)> {
    let name = module.ident.unraw().to_string();
    let attribute = module.attrs.iter().find(|attribute| attribute.path().is_ident("path"));
    let candidates: Vec<(PathBuf, PathBuf)> = match attribute.map(|attribute| &attribute.meta) {
        Some(syn::Meta::NameValue(syn::MetaNameValue {
            value: syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(path), .. }),
            ..
        })) => {
            let file = if at_top { parent.with_file_name("") } else { folder.to_owned() }
                .join(path.value());
            vec![(file.clone(), file.with_file_name(""))]
        }
        _ => [format!("{name}.rs"), format!("{name}/mod.rs")]
            .map(|file| (folder.join(file), folder.join(&name)))
            .into(),
    };
    match candidates.iter().find(|(file, _)| exists(file)) {
        Some(found) => Ok(found.clone()),
        None => bail!(
            "cannot find the file of `mod {name};`: there is no {}",
            candidates[0].0.display()
        ),
    }
}
