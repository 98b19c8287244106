//! What counts against a whole draft, once all its rows can be seen.

use super::Cost;
use crate::format::expr::Expr;
use crate::format::learn::page::{is_numeric, Page};
use crate::format::learn::shape::{Commands, Event, Form, Shape, Tracer};
use crate::format::model::Count;

/// The start of a long example says as much as all of it.
const LINES_READ: usize = 3000;
const TOKENS_READ: usize = 16;

/// For a column with both numbers and words.
const MIXED: Cost = 35;
/// For a count that is always 1, 2, or some other one number, and so may match by chance.
const STEADY: [Cost; 3] = [25, 16, 6];
/// For a count such as `n-1` that never varies, for each token or line beyond an edge's.
const CONTRIVED: Cost = 10;
/// For a repeat with no count that never has more than two rows.
const BRIEF: Cost = 20;
/// For a row of several lines that look alike.
const ALIKE: Cost = 30;
/// For a list that has three values in every row, as weighted edges have.
const TRIPLE: Cost = 18;
/// In favour of a line whose length the line before it gives.
const MEASURED: Cost = -4;
/// For a number alone on the first line that counts nothing.
const IDLE: Cost = 12;
const EACH_COMMAND: Cost = 6;
/// For a command of three words or more that occurs once, and so reads as a sentence.
const WORDY: Cost = 30;

/// The values that one count has had.
struct Counted {
    place: *const Count,
    count: Count,
    values: Vec<i64>,
}

/// `None` if the draft explains nothing.
pub fn extra_cost(shapes: &[Shape], pages: &[Page]) -> Option<Cost> {
    // For each slot, whether it has had words, and numbers.
    let (mut kinds, mut counts) = (Vec::<[bool; 2]>::new(), Vec::<Counted>::new());
    // For each line's first slot, whether the line before has always given the length of its token.
    let (mut commands, mut measured) = (Commands::new(), Vec::<bool>::new());
    let mut wordy: Vec<&[u8]> = Vec::new();
    for page in pages {
        let mut observer = |event: Event| match event {
            Event::Line(slot, form, line) => {
                kinds.resize(kinds.len().max(slot + form.slots()), [false; 2]);
                measured.resize(measured.len().max(slot + 1), true);
                measured.resize(kinds.len(), false);
                measured[slot] &=
                    line > 0 && page.value(line - 1, 0) == page.token(line, 0).len() as i64;
                let width = page.lines[line].width as usize;
                if matches!(form, Form::Commands) && width > 2 && !page.tokens(line).any(is_numeric)
                {
                    wordy.push(page.token(line, 0));
                }
                for place in (0..width).take(if matches!(form, Form::Tokens { .. }) {
                    TOKENS_READ
                } else {
                    0
                }) {
                    kinds[slot + form.slot_of(place, width)]
                        [usize::from(is_numeric(page.token(line, place)))] = true;
                }
            }
            Event::Count(count, value) => {
                let at = counts
                    .iter()
                    .position(|known| std::ptr::eq(known.place, count))
                    .unwrap_or(counts.len());
                counts.extend((at == counts.len()).then(|| Counted {
                    place: count,
                    count: count.clone(),
                    values: Vec::new(),
                }));
                counts[at].values.push(value);
            }
        };
        Tracer {
            observer: Some(&mut observer),
            step_limit: LINES_READ,
            ..Tracer::new(page, &mut commands)
        }
        .fits(shapes);
    }
    let mut cost = MIXED * kinds.iter().filter(|&&kind| kind == [true; 2]).count() as Cost;
    let is_of_first = |counted: &Counted| matches!(&counted.count, Count::Exactly(count) if count.fields().any(|slot| slot == 0));
    if matches!(shapes, [Shape::Line(_, Form::Tokens { before: 1, list: None, .. }), ..])
        && (!counts.is_empty() || shapes.len() > 4)
        && !counts.iter().any(is_of_first)
    {
        cost += IDLE;
    }
    wordy.sort_unstable();
    cost += WORDY * wordy.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).count() as Cost;
    cost += contrived(shapes, &counts, false);
    for Counted { count, values, .. } in counts {
        let most = values.iter().copied().max().filter(|&most| most > 0)?;
        cost += match count {
            Count::Exactly(count)
                if count.constant().is_none() && values.iter().all(|&value| value == most) =>
            {
                if most == 3 && values.len() > pages.len() {
                    TRIPLE + STEADY[2]
                } else {
                    STEADY[most.min(3) as usize - 1]
                }
            }
            Count::Open { .. } if most <= 2 => BRIEF,
            _ => 0,
        };
    }
    for (kind, _) in kinds.iter_mut().zip(measured).filter(|(_, is_measured)| *is_measured) {
        (*kind, cost) = ([true, false], cost + MEASURED);
    }
    Some(cost + EACH_COMMAND * commands.len() as Cost + alike(shapes, &kinds, false))
}

/// With one example, some sum of its numbers matches almost any short row.
fn contrived(shapes: &[Shape], counts: &[Counted], is_row: bool) -> Cost {
    let steady_value = |count: &Count| {
        let values = &counts.iter().find(|known| std::ptr::eq(known.place, count))?.values;
        let is_compound = matches!(count, Count::Exactly(count) if !matches!(count, Expr::Field(_) | Expr::Number(_)));
        (is_compound && values.iter().all(|&value| value == values[0])).then(|| values[0])
    };
    let cost = |shape: &Shape| match shape {
        Shape::Line(_, Form::Tokens { list: Some(count), .. }) if is_row => steady_value(count)
            .filter(|&width| width <= 6)
            .map_or(0, |width| CONTRIVED * width as Cost),
        Shape::Repeat(count, body) => {
            let extra_lines = steady_value(count).map_or(0, |_| body.len() as Cost - 1);
            3 * CONTRIVED * extra_lines + contrived(body, counts, true)
        }
        Shape::Line(..) => 0,
    };
    shapes.iter().map(cost).sum()
}

fn alike(shapes: &[Shape], kinds: &[[bool; 2]], is_row: bool) -> Cost {
    let look = |shape: &Shape| match shape {
        Shape::Line(slot, form @ Form::Tokens { list: None, .. }) => {
            kinds.get(*slot..slot + form.slots())
        }
        _ => None,
    };
    let is_alike = is_row
        && shapes.len() > 1
        && look(&shapes[0]).is_some()
        && shapes.iter().all(|shape| look(shape) == look(&shapes[0]));
    let inner = shapes.iter().map(|shape| {
        if let Shape::Repeat(_, body) = shape {
            alike(body, kinds, true)
        } else {
            0
        }
    });
    inner.sum::<Cost>() + if is_alike { ALIKE } else { 0 }
}
