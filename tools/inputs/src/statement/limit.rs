//! `--limit`: comparisons as a statement has them, over the names of a format. `a <= 100` and
//! `1 ≤ k < n ≤ 2·10^5` are limits, and so is a name with a rule, such as `a distinct`.

use super::binder::Binder;
use super::{formula, lexer};
use crate::format::constraint::{Constraint, Owner};
use crate::format::Format;
use anyhow::{bail, ensure, Context, Result};

pub fn read(text: &str, format: &Format) -> Result<Vec<Constraint>> {
    let binder = Binder {
        format,
        slots: &[],
        places: &format.places(),
        sentence: None,
        sums_over_cases: true,
    };
    let mut names: Vec<&str> =
        format.fields.iter().map(|field| &*field.name).filter(|name| !name.is_empty()).collect();
    names.dedup();
    let tokens = lexer::formula(text);
    let chains = formula::chains(&tokens);
    if chains.is_empty() {
        let (name, rule) = text.trim().split_once(' ').unwrap_or((text, ""));
        let id = format.fields.iter().position(|field| field.name == name);
        let rule =
            id.and_then(|id| Some((id, Format::read_rule(rule, format.subject_of_field(id))?)));
        let (id, rule) = rule.with_context(|| {
            format!(
                "expected a comparison such as `1 <= n <= 1e5`, \
            or a rule such as `a distinct`; the names are {}",
                names.join(", ")
            )
        })?;
        return Ok(vec![Constraint::Rule(Owner::Field(id), rule)]);
    }
    let is_read = |at: usize| {
        chains.iter().any(|chain| chain.span.contains(&at))
            || tokens[at].is(',')
            || tokens[at].is(';')
            || tokens[at].is_any("and")
    };
    ensure!((0..tokens.len()).all(is_read), "some of it is no comparison");
    let mut constraints: Vec<Constraint> = Vec::new();
    for chain in &chains {
        for term in chain.groups.iter().flatten() {
            if let Some(var) = term.vars().into_iter().find(|var| {
                !var.is_running_letter()
                    && binder.exprs(&formula::Term::Var((*var).clone()), None).is_none()
            }) {
                bail!("the format has no `{}`; its names are {}", var.name(), names.join(", "));
            }
        }
        constraints.extend(
            binder
                .chain(chain)
                .filter(|found| !found.is_empty())
                .context("a format cannot say this")?,
        );
    }
    Ok(constraints)
}
