//! `suffix-kit`: all the tools in one executable, under a name that no other program has.

use super::{bundle, explain, judge, stress};
use crate::terminal::{self, call};
use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;
use std::process::ExitCode;

/// A local judge, a stress tester and a bundler, for competitive programmers.
#[derive(clap::Parser)]
#[command(name = "suffix-kit", version)]
enum Args {
    Judge(Box<judge::Args>),
    Stress(Box<stress::Args>),
    Bundle(bundle::Args),
    Explain(explain::Args),
    /// Prints a script that completes these commands and their flags.
    ///
    /// In bash, `source <(suffix-kit completions bash)` turns it on.
    Completions {
        shell: Shell,
    },
}

pub fn main() -> ExitCode {
    let tool: fn() -> ExitCode = match std::env::args_os().nth(1) {
        Some(name) if name == "judge" => judge::main,
        Some(name) if name == "stress" => stress::main,
        Some(name) if name == "bundle" => bundle::main,
        Some(name) if name == "explain" => explain::main,
        _ => return super::run_tool(completions, |_| false),
    };
    call::enter_subcommand();
    tool()
}

fn completions(args: &Args) -> Result<ExitCode> {
    let Args::Completions { shell } = args else {
        anyhow::bail!("the name of the tool must be the first word")
    };
    let (name, mut script) = (call::executable(), Vec::<u8>::new());
    clap_complete::generate(*shell, &mut Args::command(), &name, &mut script);
    let mut script = String::from_utf8(script)?;
    if *shell == Shell::Bash && name.contains('-') {
        // clap_complete 4.6 spells a dash of the name in two ways, and then completes no flag.
        script = script.replace(&name.replace('-', "__subcmd__"), &name.replace('-', "__"));
    }
    terminal::print(script.trim_end())?;
    Ok(ExitCode::SUCCESS)
}
