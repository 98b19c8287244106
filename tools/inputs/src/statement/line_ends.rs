//! Takes the line ends of a layout from the samples.
//!
//! "n integers follow" may be one line or n. A statement gives only the order of things, so both
//! fit, and a sample decides.

use crate::bytes::tokens;
use crate::format::expr::{FieldId, Scope};
use crate::format::model::{Item, Repeat};
use crate::format::walk::Visitor;
use crate::format::{Format, Rows, Value};

/// The layout with its lines broken as in the inputs, if those agree with it but for that.
pub fn with_line_ends_of(format: &Format, inputs: &[&[u8]]) -> Option<Format> {
    let mut unbroken = format.clone();
    unbroken.fields.iter_mut().for_each(|field| field.ends_line = false);
    let mut finder =
        LineEnds { ends: Vec::new(), seen: vec![Seen::default(); format.fields.len()], last: None };
    for input in inputs {
        let lines = input.split(|&byte| byte == b'\n').map(|line| tokens(line).count());
        finder.ends = lines.flat_map(|len| (1..=len).map(move |at| at == len)).rev().collect();
        let one_line: Vec<u8> =
            input.iter().map(|&byte| if byte == b'\n' { b' ' } else { byte }).collect();
        unbroken.visit(&unbroken.parse(&one_line).ok()?, &mut finder);
    }
    let mut broken = format.clone();
    for (field, seen) in broken.fields.iter_mut().zip(&finder.seen) {
        if seen.ends + seen.goes_on > 0 {
            field.ends_line = seen.ends > 0;
        }
    }
    for repeat in format.repeats() {
        if let ([(_, id)], 1) = (&repeat.columns().collect::<Vec<_>>()[..], repeat.body.len())
            && finder.seen[*id].has_several
        {
            broken.repeat_mut(repeat.id).is_list = finder.seen[*id].goes_on > 0;
        }
    }
    if has_whole_lines(&broken, &broken.body) {
        Some(broken)
    } else {
        None
    }
}

/// Only a list may start in the middle of a line, and a block must end with a line.
fn has_whole_lines(format: &Format, items: &[Item]) -> bool {
    let mut is_mid_line = false;
    for item in items {
        let is_whole = match item {
            Item::Repeat(repeat) if !repeat.is_list => {
                !is_mid_line && has_whole_lines(format, &repeat.body)
            }
            Item::Choice(commands) => {
                !is_mid_line && commands.iter().all(|command| has_whole_lines(format, command))
            }
            Item::Field(_) | Item::Repeat(_) => true,
        };
        if !is_whole {
            return false;
        }
        is_mid_line = item.field().is_some_and(|id| !format.fields[id].ends_line);
    }
    !is_mid_line
}

#[derive(Clone, Copy, Default)]
struct Seen {
    ends: usize,
    goes_on: usize,
    has_several: bool,
}

struct LineEnds {
    /// For each token still to come, from the last, whether its line ends after it.
    ends: Vec<bool>,
    seen: Vec<Seen>,
    last: Option<FieldId>,
}

impl Visitor<'_> for LineEnds {
    fn field(&mut self, id: FieldId, _: &Value, _: &Scope) {
        let seen = &mut self.seen[id];
        seen.has_several |= self.last.replace(id) == Some(id);
        if self.ends.pop() == Some(true) {
            seen.ends += 1
        } else {
            seen.goes_on += 1
        }
    }

    fn begin(&mut self, _: &Repeat, _: &Rows, _: &Scope) {
        self.last = None;
    }
}
