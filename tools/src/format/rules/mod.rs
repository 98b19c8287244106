//! What a format can ask beyond bounds. Each kind of rule has a check, and a way to mend a breach.

pub mod column;
pub mod graph;
mod matrix;
pub mod sheet;
pub mod stock;

use super::doc::{Rows, Value};
use super::expr::Scope;
use super::model::{Field, Format, Repeat, Rule, Trait};
use rustc_hash::FxHashSet;

/// The index of the row at fault, and what is wrong.
pub type Checked = Result<(), (usize, String)>;

/// Whether [`check`] has anything to look at.
pub fn apply_to(format: &Format, repeat: &Repeat) -> bool {
    let is_of_whole = |rule: &Rule| matches!(rule, Rule::Permutation | Rule::Total(_));
    !repeat.traits.is_empty()
        || stock::commands(repeat).is_some()
        || repeat.columns().any(|(_, id)| format.fields[id].rules.iter().any(is_of_whole))
}

/// The rules that can be checked only when all rows are there.
pub fn check(format: &Format, repeat: &Repeat, rows: &Rows, scope: &Scope) -> Checked {
    for (place, id) in repeat.columns() {
        let field = &format.fields[id];
        let breach = |rule: &Rule| {
            (0, format!("the values from here on break {}", format.name_rule(field, rule)))
        };
        for rule in &field.rules {
            let (low, high) = field.bounds(scope);
            let holds = match rule {
                Rule::Permutation => high.checked_sub(low) == Some(rows.len() as i64 - 1),
                Rule::Total(total) => {
                    rows.column(place).fold(0, i64::saturating_add) == total.eval(scope)
                }
                _ => true,
            };
            holds.then_some(()).ok_or_else(|| breach(rule))?;
        }
        if repeat.has(Trait::Grid) {
            sheet::check(field, &texts(rows, place)).map_err(breach)?;
        }
    }
    if repeat.has(Trait::Distinct)
        && let Some(row) = repeated_rows(rows).position(|is_repeated| is_repeated)
    {
        return Err((row, "this row was there before".into()));
    }
    matrix::check(format, repeat, rows, scope)?;
    graph::check(format, repeat, rows, scope)?;
    stock::check(repeat, rows)
}

/// Before the rows are mended one by one: puts each column in its order.
pub fn arrange(format: &Format, repeat: &Repeat, rows: &mut Rows, scope: &Scope) {
    for (place, id) in repeat.columns().filter(|&(_, id)| format.fields[id].is_number()) {
        let field = &format.fields[id];
        for rule in &field.rules {
            let mut numbers: Vec<i64> = rows.column(place).collect();
            match rule {
                Rule::Order { is_rising: true, .. } => numbers.sort_unstable(),
                Rule::Order { is_rising: false, .. } => numbers.sort_unstable_by(|a, b| b.cmp(a)),
                Rule::Permutation => numbers = ranks(&numbers, field.low.eval(scope)),
                Rule::Total(total) => spread(&mut numbers, total.eval(scope), field, scope),
                _ => continue,
            }
            rows.set_column(place, numbers);
        }
    }
}

/// After that: mends the rest, and drops the rows that cannot stay.
pub fn mend(format: &Format, repeat: &Repeat, rows: &mut Rows, scope: &Scope) {
    matrix::mend(format, repeat, rows, scope);
    for (place, id) in repeat.columns().filter(|_| repeat.has(Trait::Grid)) {
        let texts = rows.iter_mut().filter_map(|row| {
            if let Value::Text(text) = &mut row[place] {
                Some(text)
            } else {
                None
            }
        });
        sheet::mend(&format.fields[id], &mut texts.collect::<Vec<_>>());
    }
    if repeat.has(Trait::Distinct) {
        let repeated: Vec<bool> = repeated_rows(rows).collect();
        rows.retain(|row, _| !repeated[row]);
    }
    graph::mend(format, repeat, rows);
    stock::mend(repeat, rows);
}

pub fn texts(rows: &Rows, place: usize) -> Vec<&[u8]> {
    rows.iter()
        .filter_map(|row| if let Value::Text(text) = &row[place] { Some(&text[..]) } else { None })
        .collect()
}

fn repeated_rows(rows: &Rows) -> impl Iterator<Item = bool> {
    let mut seen: FxHashSet<&[Value]> = FxHashSet::default();
    rows.iter().map(move |row| !seen.insert(row))
}

/// Consecutive numbers from `first`, in the same order. Of equal ones, the earlier is lower.
fn ranks(numbers: &[i64], first: i64) -> Vec<i64> {
    let mut order: Vec<usize> = (0..numbers.len()).collect();
    order.sort_by_key(|&at| numbers[at]);
    let mut ranks = vec![0; numbers.len()];
    order.into_iter().zip(0..).for_each(|(at, rank)| ranks[at] = first.saturating_add(rank));
    ranks
}

/// Changes the numbers, within the field's bounds, until they have this sum.
fn spread(numbers: &mut [i64], total: i64, field: &Field, scope: &Scope) {
    let (low, high) = field.bounds(scope);
    let mut excess =
        numbers.iter().map(|&number| i128::from(number)).sum::<i128>() - i128::from(total);
    // First each takes an even share, and then the rest goes wherever there is room.
    for is_even in [true, false] {
        for at in 0..numbers.len() {
            let share = if is_even { excess / (numbers.len() - at) as i128 } else { excess };
            let changed = (i128::from(numbers[at]) - share).min(high.into()).max(low.into());
            excess -= i128::from(numbers[at]) - changed;
            numbers[at] = changed as i64;
        }
    }
}
