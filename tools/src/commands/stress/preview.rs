//! `--print-format` and `--write`, which show what a search would do, and test nothing.

use super::args::Args;
use super::doubts;
use super::request::Request;
use crate::commands::judging::helper;
use crate::intake::save_case_as;
use crate::run::Runner;
use crate::search::{generated, write, InputSource};
use crate::terminal::{self, show};
use crate::toolchain::Toolchain;
use anyhow::{ensure, Context, Result};
use serde_json::json;

const INPUTS_TO_WRITE: u32 = 100;

pub fn run(args: &Args, request: &Request, toolchain: &Toolchain, seed: u64) -> Result<()> {
    let limits = args.judging.limits(request.targets[0], &request.suite.terms);
    let mut examples: Vec<_> = request.samples.iter().chain(&request.to_shrink).cloned().collect();
    let mut runner = Runner::new(1, false);
    if let Some(generator) = &args.generator {
        examples.extend(generated::examples(
            &mut runner,
            &helper(toolchain, generator, limits)?,
            limits,
            args.seed.unwrap_or(1),
        )?);
    }
    let description = request.description(args, request.targets[0]);
    let source = InputSource::new(description, &examples, None)?;
    source.notes.iter().for_each(|note| terminal::note(note));
    let Some(folder) = &args.write else {
        let text = source.annotated();
        return terminal::print(&if args.judging.json {
            let doubts: Vec<String> =
                source.all_doubts(description).iter().map(doubts::in_words).collect();
            json!({ "format": text, "doubts": doubts }).to_string()
        } else {
            text
        });
    };
    source.summary().inspect(|summary| terminal::note(summary));
    let validator = super::validators::build(args, request, toolchain, limits)?;
    let (mut names, mut written) = ((1..).map(|number: u64| number.to_string()), 0);
    write::inputs(&source, seed, args.cases.unwrap_or(INPUTS_TO_WRITE) as usize, |input| {
        if let Some(validator) = &validator
            && validator.objection(&mut runner, input, limits)?.is_some()
        {
            return Ok(false);
        }
        save_case_as(folder, &mut names, input, None)
            .with_context(|| format!("cannot write to {}", folder.display()))?;
        written += 1;
        Ok(true)
    })?;
    ensure!(written > 0, "no input keeps all the bounds and rules of this format");
    terminal::print(&if args.judging.json {
        json!({ "seed": seed, "cases": written, "failure": null }).to_string()
    } else {
        format!("Wrote {} to {} (seed {seed}).", show::count(written, "input"), show::path(folder))
    })
}
