//! Finds saved cases that are no valid inputs, such as an empty file or one whose count is wrong.
//!
//! Only the problem's own samples may overrule a statement, or say what the layout is. Any other
//! case has to fit what they and the statement give.

use crate::learn::{self, Sample};
use crate::statement::Statement;

/// A layout that is so many bits worse than the best is no longer a likely reading of the samples.
const UNLIKELY_BITS: f64 = 12.0;

/// For each of the `others`, why it does not fit, unless it does.
pub fn objections(
    statement: Option<&Statement>,
    own: &[Sample],
    others: &[Sample],
) -> Vec<Option<String>> {
    let stated = statement.and_then(|statement| super::read(statement, own, None));
    let layouts = learn::layouts(own, None).unwrap_or_default();
    let is_unlikely = |other: &Sample| {
        let mut likely = layouts.iter().filter(|(_, bits)| *bits <= layouts[0].1 + UNLIKELY_BITS);
        !layouts.is_empty() && !likely.any(|(layout, _)| layout.accepts(&other.input))
    };
    // Where most of the files do not fit, it is the guess that is wrong.
    let unlikely = others.iter().filter(|other| !other.is_empty() && is_unlikely(other));
    let trusts_the_guess = unlikely.count() <= own.len();
    let objection = |other: &Sample| match &stated {
        _ if other.is_empty() && !own.iter().any(Sample::is_empty) => Some("it is empty".into()),
        Some((layout, reading)) if layout.is_read || layout.format.accepts(&other.input) => {
            let error = layout.format.with(&reading.constraints).parse(&other.input).err()?;
            Some(format!("it does not keep the statement: {error}"))
        }
        _ if trusts_the_guess && is_unlikely(other) => {
            let error = layouts[0].0.parse(&other.input).err()?;
            Some(format!("it is not laid out as the samples are: {error}"))
        }
        _ => None,
    };
    others.iter().map(objection).collect()
}
