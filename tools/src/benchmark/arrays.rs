//! The suffix array and the heights of each text.

use super::begin_table;
use super::inputs::{Group, Text};
use super::peers::{self, Array};
use super::timing::{geometric_mean, Timer};
use crate::terminal;
use anyhow::Result;
use indicatif::HumanCount;

/// Our time on a text, over each peer's.
pub struct Row<'a> {
    pub text: &'a Text,
    pub to_libsais: f64,
    to_acl: f64,
}

pub fn suffix_arrays(texts: &[Text], timer: Timer) -> Result<Vec<Row<'_>>> {
    table("Suffix array", texts, |text| {
        let ours = || Array::Narrow(suffix_kit::suffix_array(&text.bytes));
        let libsais = || Array::Narrow(peers::libsais_suffix_array(&text.bytes));
        timer.race(&text.name, [&ours, &libsais, &|| peers::acl_suffix_array(&text.bytes)])
    })
}

pub fn heights(texts: &[Text], timer: Timer) -> Result<Vec<Row<'_>>> {
    table("Heights", texts, |text| {
        let sa = peers::libsais_suffix_array(&text.bytes);
        let wide_sa: Vec<usize> = sa.iter().map(|&start| start as usize).collect();
        let ours = || Array::Narrow(suffix_kit::height_array(&text.bytes, &sa));
        // SAFETY: `sa` is this text's, from libsais itself.
        let libsais = || Array::Narrow(unsafe { peers::libsais_heights(&text.bytes, &sa) });
        let acl = || {
            let mut heights = ac_library::lcp_array_arbitrary(&text.bytes, &wide_sa);
            heights.insert(0, 0);
            Array::Wide(heights)
        };
        timer.race(&text.name, [&ours, &libsais, &acl])
    })
}

fn table<'a>(
    title: &str,
    texts: &'a [Text],
    race: impl Fn(&Text) -> Result<[f64; 3]>,
) -> Result<Vec<Row<'a>>> {
    begin_table(
        title,
        "text | bytes | ours, ns a byte | libsais | ours / libsais | ours / ac-library-rs",
    )?;
    let mut rows: Vec<Row> = Vec::new();
    for text in texts {
        let [ours, libsais, acl] =
            race(text)?.map(|seconds| seconds * 1e9 / text.bytes.len() as f64);
        let (len, to_libsais, to_acl) =
            (HumanCount(text.bytes.len() as u64), ours / libsais, ours / acl);
        terminal::print(&format!(
            "| {} | {len} | {ours:.1} | {libsais:.1} | {to_libsais:.2} | {to_acl:.2} |",
            text.name
        ))?;
        rows.push(Row { text, to_libsais, to_acl });
    }
    begin_table(
        &format!("{title}: geometric means"),
        "rows | ours / libsais | worst row | ours / ac-library-rs",
    )?;
    for group in Group::ALL.map(Some).into_iter().chain([None]) {
        let chosen = rows.iter().filter(|row| group.is_none_or(|group| row.text.group == group));
        let (to_libsais, to_acl): (Vec<f64>, Vec<f64>) =
            chosen.map(|row| (row.to_libsais, row.to_acl)).unzip();
        if let Some(worst) = to_libsais.iter().copied().reduce(f64::max) {
            let (name, libsais, acl) = (
                group.map_or("all", Group::name),
                geometric_mean(&to_libsais),
                geometric_mean(&to_acl),
            );
            terminal::print(&format!("| {name} | {libsais:.2} | {worst:.2} | {acl:.2} |"))?;
        }
    }
    Ok(rows)
}
