//! What counts against a whole draft, once all its rows can be seen.

use super::Cost;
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
/// For a repeat with no count that never has more than two rows.
const BRIEF: Cost = 20;
/// For a row of several lines that look alike.
const ALIKE: Cost = 18;
const EACH_COMMAND: Cost = 6;

/// `None` if the draft explains nothing.
pub fn extra_cost(shapes: &[Shape], pages: &[Page]) -> Option<Cost> {
    // For each slot, whether it has had words, and numbers. For each count, its least and its most.
    let (mut kinds, mut counts) =
        (Vec::<[bool; 2]>::new(), Vec::<(*const Count, Count, i64, i64)>::new());
    let mut commands = Commands::new();
    for page in pages {
        let mut observer = |event: Event| match event {
            Event::Line(slot, form, line) => {
                kinds.resize(kinds.len().max(slot + form.slots()), [false; 2]);
                let width = page.lines[line].width as usize;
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
                match counts.iter_mut().find(|known| std::ptr::eq(known.0, count)) {
                    Some((_, _, least, most)) => {
                        (*least, *most) = (value.min(*least), value.max(*most))
                    }
                    None => counts.push((count, count.clone(), value, value)),
                }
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
    for (_, count, least, most) in counts {
        cost += match count {
            _ if most == 0 => return None,
            Count::Exactly(count) if least == most && count.constant().is_none() => {
                STEADY[most.min(3) as usize - 1]
            }
            Count::Open { .. } if most <= 2 => BRIEF,
            _ => 0,
        };
    }
    Some(cost + EACH_COMMAND * commands.len() as Cost + alike(shapes, &kinds, false))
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
