//! The folders of C and C++ headers that the settings name under `include`.

use super::Options;
use anyhow::{ensure, Context, Result};
use std::env;
use std::path::PathBuf;
use std::process::Command;

/// The variables that add to the include path of GCC and Clang. The first acts as `-I` does.
const VARIABLES: [&str; 3] = ["CPATH", "CPLUS_INCLUDE_PATH", "C_INCLUDE_PATH"];

const HINT: &str =
    "\nhint: to use ac-library, name the folder that holds `atcoder` in suffix-kit.toml, \
    as in `include = [\"~/ac-library\"]`";

pub fn check_that_they_exist(folders: &[PathBuf]) -> Result<()> {
    for folder in folders {
        let name = folder.display();
        ensure!(folder.is_dir(), "`include` in suffix-kit.toml names {name}, which is no folder");
    }
    Ok(())
}

/// By a variable and not by flags, so that they also reach a compiler's line from the settings.
pub fn put_on_the_path(
    compiler: &mut Command,
    folders: &[PathBuf],
    options: &Options,
) -> Result<()> {
    if options.is_standalone {
        for variable in VARIABLES {
            compiler.env_remove(variable);
        }
    } else if !folders.is_empty() {
        check_that_they_exist(folders)?;
        let own = env::var_os(VARIABLES[0]).filter(|path| !path.is_empty());
        let all = folders.iter().cloned().chain(own.iter().flat_map(env::split_paths));
        let path = env::join_paths(all).context("cannot use `include` in suffix-kit.toml")?;
        compiler.env(VARIABLES[0], path);
    }
    Ok(())
}

/// What to add to a compiler's errors. It is empty unless a header of ac-library was not found.
pub fn hint_if_one_is_missing(errors: &str) -> &'static str {
    let is_missing = |line: &str| {
        line.split_once("fatal error: ").is_some_and(|(_, message)| message.contains("atcoder/"))
    };
    if errors.lines().any(is_missing) {
        HINT
    } else {
        ""
    }
}
