//! Learning a format from one large input.

use super::begin_table;
use super::timing::Timer;
use crate::format::texts::{random_stream, Family};
use crate::format::Format;
use crate::format::Recipe;
use crate::learn::{learn, Sample};
use crate::terminal;
use anyhow::{Context, Result};

/// Each with the N at which an input has about 10 MB.
const KINDS: [(&str, usize, &str); 6] = [
    ("a list", 1_000_000, "n: N\na[n]: 1..1e9"),
    ("a weighted tree", 500_000, "n: N\nrepeat n-1 as tree\n  u: 1..n  v: 1..n  w: 1..1e6"),
    ("a grid", 10_000, "h: N  w: 1000\nrepeat h as grid\n  s: text w of .#"),
    ("a matrix of digits", 5_000, "h: N  w: 1000\nrepeat h\n  a[w]: 0..9"),
    ("many small cases", 270_000, "t: N\nrepeat t\n  n: 1..9\n  a[n]: 1..999"),
    (
        "commands",
        750_000,
        "n: N  q: N\nrepeat q\n  one of\n    \"1\"  x: 1..n\n    \"2\"  l: 1..n  r: l..n",
    ),
];

pub fn formats(timer: Timer) -> Result<()> {
    begin_table(
        "Learning a format",
        "input | MB | seconds | over the time at a tenth of the size",
    )?;
    for (name, size, format) in KINDS {
        let examples = |size: usize| -> Result<[Sample; 1]> {
            let format = Format::read(&format.replace('N', &size.to_string()))?;
            let recipe = Recipe { most_weight: 2e8, ..Recipe::largest(Family::Random, true) };
            let (_, input) = format.generate(&recipe, &mut random_stream(1, 0)).context(name)?;
            Ok([Sample::new(name, input)])
        };
        let (large, small) = (examples(size)?, examples(size / 10)?);
        learn(&large, None)?;
        let [slow, quick] =
            timer.race(name, [&|| learn(&large, None).is_ok(), &|| learn(&small, None).is_ok()])?;
        let megabytes = large[0].input.len() as f64 / 1e6;
        terminal::print(&format!(
            "| {name} | {megabytes:.1} | {slow:.2} | {:.1} × |",
            slow / quick
        ))?;
    }
    Ok(())
}
