//! Gives the fields of a layout their kinds, and marks its grids, cases and blank lines.
//!
//! After `n = 4`, the token `0110` becomes a text of length n, and `12.5` a decimal.

use super::coding::{self, Surroundings};
use super::exceptions::has_structure;
use super::observe::{self, Observed};
use super::sample::Sample;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::Expr;
use crate::format::model::{Item, Repeat};
use crate::format::Rule;
use crate::format::{Field, Format, Kind, ParsedInput};
use anyhow::{Context, Result};
use std::collections::BTreeSet;

/// Of tokens with a structure of their own, so many different ones are kept.
const MOST_STRUCTURED_TOKENS: usize = 30;

pub fn parse_all(format: &Format, samples: &[Sample]) -> Result<Vec<ParsedInput>> {
    let parse = |sample: &Sample| {
        format.parse(&sample.input).with_context(|| format!("no format fits {}", sample.name))
    };
    samples.iter().filter(|sample| !sample.is_empty()).map(parse).collect()
}

/// A field that has a kind keeps it. One that no sample shows is a whole number.
pub fn with_kinds(
    mut layout: Format,
    samples: &[Sample],
    counts_cases: Option<bool>,
) -> Result<Format> {
    let skim =
        |sample: &Sample| layout.skim(&sample.input, usize::MAX).ok().map(|start| start.parsed);
    let parsed: Vec<ParsedInput> = samples.iter().filter_map(skim).collect();
    let observed = observe::all(&layout, &parsed);
    drop(parsed);
    let untyped = layout.clone();
    let mut around = Surroundings::of(&untyped);
    for (id, seen) in observed.iter().enumerate() {
        let field = &mut layout.fields[id];
        if seen.count > 0 {
            choose_kind(field, id, seen, &around);
        } else if field.kind == Kind::Unknown {
            field.set_kind(Kind::Integer);
        }
        // A text of digits stood for its value so far, and not for its length.
        let is_as_seen = seen
            .first
            .iter()
            .all(|value| matches!(value, crate::format::Value::Text(_)) == field.is_text());
        around.can_bound.push(is_as_seen && (field.is_text() || field.kind == Kind::Integer));
    }
    let mut marks: Vec<Constraint> = Vec::new();
    for repeat in layout.repeats() {
        let is_cases = repeat.id == 0 && are_cases(&layout, repeat, samples, counts_cases);
        if is_cases {
            marks.push(Constraint::Rule(Owner::Rows(repeat.id), Rule::Cases));
        } else if is_grid(&layout, repeat, &observed) {
            marks.push(Constraint::Rule(Owner::Rows(repeat.id), Rule::Grid));
        }
    }
    let mut layout = layout.with(&marks);
    let parsed = parse_all(&layout, samples)?;
    mark_blank_lines(&mut layout, samples, &parsed);
    Ok(layout)
}

fn choose_kind(field: &mut Field, id: usize, seen: &Observed, around: &Surroundings) {
    let tokens = seen.tokens();
    let tokens: Vec<&[u8]> = tokens.iter().map(|token| &token[..]).collect();
    let (kind, len, _) = match &field.kind {
        Kind::Unknown => coding::best_kind(id, seen, around),
        Kind::Text(_) if field.exact_len().is_none() => {
            (field.kind.clone(), coding::as_text(&tokens, seen, around).0, 0.0)
        }
        _ => return,
    };
    let words: BTreeSet<String> =
        tokens.iter().map(|token| String::from_utf8_lossy(token).into()).collect();
    let is_structured = len.is_none()
        && has_structure(&seen.letters)
        && words.len() <= MOST_STRUCTURED_TOKENS
        && seen.count == tokens.len();
    field.set_kind(match kind {
        Kind::Text(_) if is_structured && field.kind == Kind::Unknown => {
            Kind::Word(words.into_iter().collect())
        }
        Kind::Text(_) => Kind::any_text(),
        other => other,
    });
    if let Some(len) = len {
        (field.low, field.high) = (len.clone(), len);
    }
}

fn are_cases(
    layout: &Format,
    repeat: &Repeat,
    samples: &[Sample],
    counts_cases: Option<bool>,
) -> bool {
    let is_counted_by_first_line = layout.body.len() == 2
        && layout.fields[0].ends_line
        && repeat.exact_count() == Some(&Expr::Field(0));
    if repeat.is_list
        || !(is_counted_by_first_line || (layout.body.len() == 1 && repeat.exact_count().is_none()))
    {
        return false;
    }
    let has_a_line_each = |sample: &Sample| {
        let Ok(start) = layout.skim(&sample.input, usize::MAX) else { return false };
        sample
            .answer_lines()
            .is_some_and(|lines| lines as i64 == start.parsed[layout.body.len() - 1].number())
    };
    let has_several = samples.iter().any(|sample| sample.answer_lines() > Some(1));
    match counts_cases {
        Some(counts_cases) if is_counted_by_first_line => counts_cases,
        _ => layout.cases().is_some() || (has_several && samples.iter().all(has_a_line_each)),
    }
}

fn is_grid(layout: &Format, repeat: &Repeat, observed: &[Observed]) -> bool {
    let ([Item::Field(id)], false) = (&repeat.body[..], repeat.is_list) else { return false };
    let (field, seen) = (&layout.fields[*id], &observed[*id]);
    field.exact_len().is_some_and(|len| !len.has_index())
        || (field.is_text() && seen.count > 2 && seen.least == seen.most && seen.most > 1)
}

/// Some formats have an empty line before each case, which a program that reads lines expects.
fn mark_blank_lines(layout: &mut Format, samples: &[Sample], parsed: &[ParsedInput]) {
    let pattern = |text: &[u8]| -> Vec<bool> {
        text.trim_ascii_end()
            .split(|&byte| byte == b'\n')
            .map(|line| line.trim_ascii().is_empty())
            .collect()
    };
    let Some((sample, parsed)) = samples
        .iter()
        .filter(|sample| !sample.is_empty())
        .zip(parsed)
        .min_by_key(|(sample, _)| sample.input.len())
    else {
        return;
    };
    let wanted = pattern(&sample.input);
    if !wanted.contains(&true) || pattern(&layout.render(parsed)) == wanted {
        return;
    }
    for id in 0..layout.fields.len() {
        layout.fields[id].follows_blank_line = id == 0 || layout.fields[id - 1].ends_line;
        if pattern(&layout.render(parsed)) == wanted {
            return;
        }
        layout.fields[id].follows_blank_line = false;
    }
}
