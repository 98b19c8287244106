//! Other shapes of work: integers, many tiny texts, and the textbook methods.

use super::begin_table;
use super::inputs::generated;
use super::peers::{self, Array};
use super::timing::{geometric_mean, Timer};
use crate::format::texts::{random_stream, Family, LOWERCASE};
use crate::terminal;
use anyhow::Result;
use rand::RngExt;
use suffix_kit::classic::rank_table::RankTable;
use suffix_kit::classic::{counting_doubling, direct_heights, direct_sort, doubling, kasai, phi};
use suffix_kit::{height_array, suffix_array, suffix_array_of};

pub fn integers(timer: Timer) -> Result<()> {
    const LEN: usize = 500_000;
    let random = |len: usize, end: i64| -> Vec<i64> {
        let mut rng = random_stream(1, end as u64);
        (0..len).map(|_| rng.random_range(0..end)).collect()
    };
    let lists = [
        ("below 10", random(LEN, 10)),
        ("below 1,000", random(LEN, 1_000)),
        ("below 1,000,000", random(LEN, 1_000_000)),
        ("below 10^18", random(LEN, 10i64.pow(18))),
        ("below 1,000,000, written twice", random(LEN / 2, 1_000_000).repeat(2)),
    ];
    ratios(
        "500,000 integers",
        "ac-library-rs",
        lists.map(|(name, items)| {
            let acl = || Array::Wide(ac_library::suffix_array_arbitrary(&items));
            (name, timer.race(name, [&|| Array::Narrow(suffix_array_of(&items)), &acl]))
        }),
    )
}

pub fn tiny_texts(timer: Timer) -> Result<()> {
    let kinds = [
        ("random, 2 letters", Family::Random, 2),
        ("random, 26 letters", Family::Random, 26),
        ("one letter", Family::OneLetter, 26),
        ("almost one letter", Family::AlmostOneLetter, 26),
        ("periodic", Family::Periodic, 26),
        ("Fibonacci", Family::Fibonacci, 26),
    ];
    ratios(
        "100,000 texts of 10 to 100 bytes",
        "libsais",
        kinds.map(|(name, family, letters)| {
            let mut rng = random_stream(1, 0);
            let text = |_| family.text(rng.random_range(10..=100), &LOWERCASE[..letters], &mut rng);
            let texts: Vec<Vec<u8>> = (0..100_000).map(text).collect();
            // A checksum stands for the arrays, which a solution would not keep either.
            let sort_all = |sort: fn(&[u8]) -> Vec<u32>| {
                texts
                    .iter()
                    .flat_map(|text| sort(text))
                    .fold(0u64, |sum, start| sum.rotate_left(7) ^ u64::from(start))
            };
            (
                name,
                timer.race(
                    name,
                    [&|| sort_all(suffix_array), &|| sort_all(peers::libsais_suffix_array)],
                ),
            )
        }),
    )
}

fn ratios<const N: usize>(
    title: &str,
    peer: &str,
    races: [(&str, Result<[f64; 2]>); N],
) -> Result<()> {
    begin_table(title, &format!("kind | ours, ms | ours / {peer}"))?;
    let mut all: Vec<f64> = Vec::new();
    for (name, times) in races {
        let [ours, theirs] = times?;
        terminal::print(&format!("| {name} | {:.1} | {:.2} |", ours * 1e3, ours / theirs))?;
        all.push(ours / theirs);
    }
    terminal::print(&format!("| geometric mean | | {:.2} |", geometric_mean(&all)))
}

/// From a text and its suffix array, to the array that a method builds.
type Method = fn(&[u8], &[u32]) -> Vec<u32>;

pub fn classic_methods(timer: Timer) -> Result<()> {
    let (sort, heights): (Method, Method) = (|text, _| suffix_array(text), height_array);
    let methods: [(&str, Method, Method, bool); 8] = [
        ("direct_sort", |text, _| direct_sort::suffix_array(text), sort, true),
        ("doubling", |text, _| doubling::suffix_array(text), sort, false),
        ("counting_doubling", |text, _| counting_doubling::suffix_array(text), sort, false),
        ("rank_table", |text, _| RankTable::new(text).suffix_array().to_vec(), sort, false),
        ("direct_heights", direct_heights::height_array, heights, true),
        ("kasai", kasai::height_array, heights, false),
        ("phi", phi::height_array, heights, false),
        (
            "rank_table, and its heights",
            |text, _| RankTable::new(text).height_array(),
            |text, _| height_array(text, &suffix_array(text)),
            false,
        ),
    ];
    let texts = [
        (Family::Random, 20_000),
        (Family::OneLetter, 20_000),
        (Family::Random, 500_000),
        (Family::Fibonacci, 500_000),
    ];
    begin_table(
        "Textbook methods: ms, and times the snippet's",
        "method | random, 20,000 | one letter, 20,000 | random, 500,000 | Fibonacci, 500,000",
    )?;
    for (name, method, snippet, is_quadratic) in methods {
        let mut line = format!("| {name} |");
        for (family, len) in texts {
            if is_quadratic && family == Family::Fibonacci {
                line += " too slow |";
                continue;
            }
            let text = generated(family, len, LOWERCASE);
            let sa = suffix_array(&text);
            let [theirs, ours] =
                timer.race(name, [&|| method(&text, &sa), &|| snippet(&text, &sa)])?;
            line += &format!(" {:.2} ({:.1} ×) |", theirs * 1e3, theirs / ours);
        }
        terminal::print(&line)?;
    }
    Ok(())
}
