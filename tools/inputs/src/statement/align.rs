//! Ties a statement's names to a layout that was learned from the samples, for when the prose gives
//! none that fits. The slots and the fields are aligned as two texts are for an edit distance.

use super::layout::Layout;
use super::outline::{Entry, Outline, Slot};
use crate::format::{Format, Kind};

/// The cost of a slot with no field, of a field with no slot, and of a list for a single value.
const SLOT_LEFT: f64 = 4.0;
const FIELD_LEFT: f64 = 2.0;
const OTHER_SHAPE: f64 = 3.0;
/// A row for a list is nearly right.
const NEAR_SHAPE: f64 = 1.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Single,
    InRow,
    List,
}

/// The layout with names, and how badly they fit.
pub fn align(outline: &Outline, mut format: Format) -> (Layout, f64) {
    let (places, repeats) = (format.places(), format.repeats());
    let outer = if !outline.has_cases {
        None
    } else if format.body.len() == 2 {
        format.cases().or(repeats.first().copied())
    } else {
        format.cases()
    };
    let shape_of = |id: usize| match places[id].repeats.last() {
        Some(&repeat) if repeats[repeat].is_list => Shape::List,
        Some(&repeat) if outer.is_none_or(|cases| cases.id != repeat) => Shape::InRow,
        _ => Shape::Single,
    };
    let fields: Vec<(usize, Shape)> = (0..places.len())
        .filter(|&id| places[id].command.is_none())
        .map(|id| (id, shape_of(id)))
        .collect();
    let (pairs, mut cost) = cheapest(&shapes(outline), &fields);
    let has_cases = outer.is_some();
    if outline.has_cases && !has_cases {
        cost += SLOT_LEFT;
    }
    let mut slots: Vec<Slot> = vec![Slot::default(); places.len()];
    let mut previous = 0;
    for (id, slot) in slots.iter_mut().enumerate() {
        if let Some((_, found)) = pairs.iter().find(|pair| pair.0 == id) {
            *slot = (*found).clone();
            previous = slot.sentence;
        } else {
            slot.sentence = previous;
        }
    }
    for (id, place) in places.iter().enumerate() {
        let Some(first) = place.command else { continue };
        let width = places.iter().filter(|other| other.command == Some(first)).count() - 1;
        let Kind::Word(words) = &format.fields[first].kind else { continue };
        let command = outline
            .commands
            .iter()
            .find(|command| command.word == words[0] && command.slots.len() == width);
        match command {
            Some(command) if id > first => slots[id] = command.slots[id - first - 1].clone(),
            Some(command) => {
                (slots[id].sentence, slots[id].command) =
                    (command.sentence, Some(command.word.clone()))
            }
            None => cost += NEAR_SHAPE,
        }
    }
    for (field, slot) in format.fields.iter_mut().zip(&slots) {
        field.name = slot.name();
    }
    (Layout { format, slots, is_read: cost == 0.0, has_cases }, cost)
}

fn shapes(outline: &Outline) -> Vec<(&Slot, Shape)> {
    let (mut shapes, mut depth) = (Vec::new(), 0);
    let counts_cases = |count: &super::formula::Term| {
        outline.has_cases
            && outline
                .slots()
                .next()
                .is_some_and(|first| count.vars().first().copied() == first.var.as_ref())
    };
    for entry in &outline.entries {
        match entry {
            Entry::Slot(slot) if slot.list.is_some() => shapes.push((slot, Shape::List)),
            Entry::Slot(slot) => {
                shapes.push((slot, if depth > 0 { Shape::InRow } else { Shape::Single }))
            }
            Entry::Open(count) if !counts_cases(count) => depth = 1,
            Entry::Open(_) | Entry::Close => depth = 0,
            Entry::EndOfLine => {}
        }
    }
    shapes
}

/// Each field that gets a slot, and the cost of it all.
fn cheapest<'a>(
    slots: &[(&'a Slot, Shape)],
    fields: &[(usize, Shape)],
) -> (Vec<(usize, &'a Slot)>, f64) {
    let mismatch = |a: Shape, b: Shape| match (a, b) {
        _ if a == b => 0.0,
        (Shape::Single, Shape::List) | (Shape::List, Shape::Single) => OTHER_SHAPE,
        _ => NEAR_SHAPE,
    };
    let left = |slot: &Slot| if slot.var.is_some() { SLOT_LEFT } else { NEAR_SHAPE };
    // The cost of all from this slot and this field on.
    let mut cost = vec![vec![0.0; fields.len() + 1]; slots.len() + 1];
    let options = |cost: &[Vec<f64>], s: usize, f: usize| {
        let (slot, field) = (slots.get(s), fields.get(f));
        [
            slot.zip(field).map_or(f64::INFINITY, |(slot, field)| {
                mismatch(slot.1, field.1) + cost[s + 1][f + 1]
            }),
            slot.map_or(f64::INFINITY, |slot| left(slot.0) + cost[s + 1][f]),
            field.map_or(f64::INFINITY, |_| FIELD_LEFT + cost[s][f + 1]),
        ]
    };
    for s in (0..=slots.len()).rev() {
        for f in (0..=fields.len()).rev().filter(|&f| (s, f) != (slots.len(), fields.len())) {
            cost[s][f] = options(&cost, s, f).into_iter().fold(f64::INFINITY, f64::min);
        }
    }
    let (mut pairs, mut s, mut f) = (Vec::new(), 0, 0);
    while s < slots.len() && f < fields.len() {
        let [both, slot_left, _] = options(&cost, s, f);
        if both == cost[s][f] {
            pairs.push((fields[f].0, slots[s].0));
            (s, f) = (s + 1, f + 1);
        } else if slot_left == cost[s][f] {
            s += 1;
        } else {
            f += 1;
        }
    }
    (pairs, cost[0][0])
}
