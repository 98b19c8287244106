//! YAML files, and their loosely typed values.

use anyhow::{ensure, Context, Result};
use std::fs::File;
use std::path::Path;
use suffix_kit::io::read_input;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::{Yaml, YamlLoader};

const MAX_DEPTH: usize = 32;
/// An alias is expanded in place, so a few of them can stand for a huge document.
const MAX_ALIASES: usize = 12;

pub fn load(file: &Path) -> Result<Yaml> {
    let read = || -> Result<Yaml> {
        let text = String::from_utf8(read_input(File::open(file)?)?)?;
        check_shape(&text)?;
        Ok(YamlLoader::load_from_str(&text)?.into_iter().next().unwrap_or(Yaml::Null))
    };
    read().with_context(|| format!("in {}", file.display()))
}

fn check_shape(text: &str) -> Result<()> {
    let (mut parser, mut depth, mut aliases) = (Parser::new_from_str(text), 0, 0);
    loop {
        match parser.next_token()?.0 {
            Event::StreamEnd => return Ok(()),
            Event::SequenceStart(..) | Event::MappingStart(..) => depth += 1,
            Event::SequenceEnd | Event::MappingEnd => depth -= 1,
            Event::Alias(_) => aliases += 1,
            _ => {}
        }
        ensure!(depth <= MAX_DEPTH, "it is nested more than {MAX_DEPTH} deep");
        ensure!(aliases <= MAX_ALIASES, "it has more than {MAX_ALIASES} aliases");
    }
}

/// A scalar as text.
pub fn text(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) | Yaml::Real(text) => Some(text.clone()),
        Yaml::Integer(number) => Some(number.to_string()),
        Yaml::Boolean(truth) => Some(truth.to_string()),
        _ => None,
    }
}

/// A number from 0 up, unless the key is absent.
pub fn number(value: &Yaml, key: &str) -> Result<Option<f64>> {
    let parse = |text: String| {
        let number = text.parse().ok().filter(|number| (0.0..=1e6).contains(number));
        number.with_context(|| {
            format!("expected a number for `{key}`, found `{}`", text.escape_debug())
        })
    };
    text(&value[key]).map(parse).transpose()
}

/// The items of a list, or the words of a string.
pub fn words(value: &Yaml) -> Vec<String> {
    match value {
        Yaml::Array(items) => items.iter().filter_map(text).collect(),
        _ => text(value).unwrap_or_default().split_whitespace().map(String::from).collect(),
    }
}
