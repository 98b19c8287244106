//! `distinct`: no value of a column, or no row of a repeat, comes twice.

use super::prelude::*;
use rustc_hash::FxHashSet;

pub const KEYWORD: Keyword = Keyword {
    word: "distinct",
    suits: |_| true,
    reach: Reach::Rows,
    check: |rows, _| each_row(are_new(rows)),
    repair,
    advise: |hints| hints.is_distinct = true,
    is_worth_testing: |subject| match subject {
        Subject::Rows { shape } => matches!(shape, RowShape::Plain | RowShape::Edges { .. }),
        other => !other.is_grid(),
    },
    frequency: Frequency::Common,
    bits_saved,
    if_broken: |field| match field {
        "" => Some("a row may occur twice".into()),
        _ => Some(format!("{field} may repeat a value")),
    },
    ..Keyword::PLAIN
};

fn are_new(rows: &Rows) -> impl Iterator<Item = bool> {
    let mut seen: FxHashSet<&[Value]> = FxHashSet::default();
    rows.iter().map(move |row| seen.insert(row))
}

/// Gives each of the `repeated` rows a number that is not `taken`: a neighbour of its own, or else
/// the lowest. Gives the rows for which there is none.
pub fn renumber(
    rows: &mut Rows,
    repeated: Vec<usize>,
    mut taken: FxHashSet<i64>,
    context: &Context,
) -> Vec<usize> {
    let (mut lowest, mut lost) = (i64::MIN, Vec::new());
    for row in repeated {
        let ((low, high), own) = (context.bounds[row], rows.cells[row].number());
        let allowed = |from: i64, to: i64| {
            if (low..=high).contains(&from) {
                (context.first_allowed)(from, to)
            } else {
                None
            }
        };
        let neighbours =
            [allowed(own.saturating_sub(1), low), allowed(own.saturating_add(1), high)];
        let mut free = neighbours.into_iter().flatten().find(|number| !taken.contains(number));
        while free.is_none()
            && let Some(number) = allowed(lowest.max(low), high)
        {
            if !taken.contains(&number) {
                free = Some(number);
            } else if number == i64::MAX {
                break;
            }
            lowest = number.saturating_add(1);
        }
        match free {
            Some(number) => {
                taken.insert(number);
                rows.cells[row] = Value::Number(number);
            }
            None => lost.push(row),
        }
    }
    lost
}

fn repair(rows: &mut Rows, context: &Context) -> Vec<usize> {
    let repeated = wrong_rows(are_new(rows));
    let is_of_numbers = matches!(rows.cells[0], Value::Number(_))
        && rows.width() == 1
        && context.bounds.len() == rows.len();
    if !is_of_numbers {
        return repeated;
    }
    let taken = rows.column(0).collect();
    renumber(rows, repeated, taken, context)
}

fn bits_saved(rows: &Rows, context: &Context) -> f64 {
    let choices = match rows.texts().next() {
        Some(text) => (context.letters.len().max(2) as f64).powi(text.len().min(64) as i32),
        None => context.choices().powi(rows.width() as i32),
    };
    (0..rows.len()).map(|taken| (choices / (choices - taken as f64).max(1.0)).log2()).sum()
}
