//! How large each size of one input may be, so that the whole stays within reason.

use super::recipe::{CaseCount, Recipe};
use crate::format::model::Format;
use crate::format::size::{greatest, Caps};
use crate::format::texts::Random;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::RngExt;

/// Many small cases in one input find more than few, but are slower to shrink.
const FEW_CASES: i64 = 4;
/// Even the smallest cap allows an input this heavy, as some formats have many fields.
const LEAST_ALLOWANCE: f64 = 2000.0;

pub fn choose(format: &Format, recipe: &Recipe, rng: &mut Random) -> Caps {
    let sizes = format.sizes();
    // In `k: 1..1e5  n: k..1e5`, a large k would force a large n.
    let mut is_capped = sizes.clone();
    for (id, field) in format.fields.iter().enumerate().rev() {
        if is_capped[id] {
            field.low.fields().for_each(|floor| is_capped[floor] = true);
        }
    }
    let cases = match recipe.cases {
        CaseCount::About(count) => count.min(most_cases(format)),
        CaseCount::Few if !recipe.is_full => recipe.cap.min(FEW_CASES),
        CaseCount::Few | CaseCount::Filling => 1,
    };
    let is_varied = recipe.is_full && !recipe.has_all_letters;
    let open_cap = match recipe.cases {
        CaseCount::About(_) if format.cases().is_some() => cases,
        _ if format.cases().is_some() && !is_varied => recipe.cap.min(10),
        _ => recipe.cap.min(1000),
    };
    let with = |pinned: &[Option<i64>], cap: i64| {
        let cap_of = |(&is_capped, pin): (&bool, &Option<i64>)| {
            if is_capped {
                pin.or(Some(cap))
            } else {
                None
            }
        };
        let of_open_repeats =
            if matches!(recipe.cases, CaseCount::About(_)) { open_cap } else { open_cap.min(cap) };
        Caps { of_fields: is_capped.iter().zip(pinned).map(cap_of).collect(), of_open_repeats }
    };
    let mut pinned: Vec<Option<i64>> = vec![None; sizes.len()];
    if let Some(count) = format.case_count() {
        pinned[count] = Some(cases);
    }
    if recipe.is_full {
        pin_rows_that_share_a_sum(format, &mut pinned, rng);
    }
    // Below full size, the input grows only in proportion to the cap.
    let for_one_case = (recipe.cap as f64 * recipe.cap.min(50) as f64 * 40.0).max(LEAST_ALLOWANCE);
    let allowed =
        (for_one_case * (cases as f64 / FEW_CASES as f64).max(1.0)).min(recipe.most_weight);
    // At full size, one size is often as large as can be, and the others give way.
    let favourite = (0..sizes.len()).filter(|&id| sizes[id] && pinned[id].is_none()).choose(rng);
    if let (Some(id), true) = (favourite, is_varied && rng.random()) {
        pinned[id] = Some(greatest(1, recipe.cap, |cap| {
            pinned[id] = Some(cap);
            format.weight(&with(&pinned, 1)) <= allowed / 4.0
        }));
    }
    let cap = greatest(1, recipe.cap, |cap| format.weight(&with(&pinned, cap)) <= allowed);
    let has_sums = format.fields.iter().any(|field| !field.sums.is_empty());
    if let (Some(count), CaseCount::Filling, false) = (format.case_count(), recipe.cases, has_sums)
    {
        pinned[count] = Some(greatest(1, recipe.cap, |cases| {
            pinned[count] = Some(cases);
            format.weight(&with(&pinned, cap)) <= allowed
        }));
    }
    with(&pinned, cap)
}

/// So many of the smallest cases stay within the limits on sums.
fn most_cases(format: &Format) -> i64 {
    let sums = format.fields.iter().flat_map(|field| &field.sums);
    sums.map(|(term, limit)| limit / format.span(term).0.max(1)).fold(i64::MAX, i64::min).max(1)
}

/// Such rows are few and long, or many and short.
fn pin_rows_that_share_a_sum(format: &Format, pinned: &mut [Option<i64>], rng: &mut Random) {
    for repeat in format.repeats() {
        let sized = repeat.columns().filter(|&(_, id)| format.sizes()[id]);
        let limit =
            sized.filter_map(|(_, id)| format.fields[id].sums.first()).map(|sum| sum.1).next();
        if let (Some(limit @ 1..), Some(count)) =
            (limit, repeat.exact_count().and_then(|count| count.linear()))
        {
            let row_len = *[1, 4, 30, 1000, limit / 5 + 1].choose(rng).expect("not empty");
            pinned[count.field].get_or_insert((limit / row_len).max(1));
        }
    }
}
