//! Goes through all the tiny inputs of a format, which drawing and repair may never reach.
//!
//! Each value is one of the few that are nearest to zero within its bounds. Every way to choose is
//! tried, like the digits of a counter, and what breaks a rule is thrown away.

use crate::format::expr::{FieldId, Scope};
use crate::format::model::{Format, Item, Repeat};
use crate::format::value::{ParsedInput, Rows, Value};
use crate::format::walk::Editor;

/// For each input that is wanted, so many choices may be tried.
const TRIES_FOR_EACH: usize = 20;
/// An input that takes more choices than this is not tiny.
const MOST_CHOICES: usize = 60;
const WIDEST: usize = 40;

impl Format {
    /// At most `most` inputs, the shortest first. They are all whose values lie within some width,
    /// which is as great as can be. Where there are cases, each input has one.
    pub fn tiny_inputs(&self, most: usize) -> Vec<ParsedInput> {
        let (mut found, mut tries) = (Vec::<(ParsedInput, Vec<u8>)>::new(), most * TRIES_FOR_EACH);
        for width in 1..=WIDEST {
            match self.all_within((width, width), most, &mut tries) {
                Some(all) => found = all,
                None => break,
            }
        }
        // With only two values of each field, lists can be longer.
        tries = most * TRIES_FOR_EACH;
        for sizes in 1..=WIDEST {
            let Some(all) =
                self.all_within((sizes, 2), most.saturating_sub(found.len()), &mut tries)
            else {
                break;
            };
            found.extend(all);
            found.sort();
            found.dedup();
        }
        found.sort_by_key(|(_, text)| text.len());
        found.into_iter().map(|(parsed, _)| parsed).collect()
    }

    /// `None` if they are too many.
    fn all_within(
        &self,
        widths: (usize, usize),
        most: usize,
        tries: &mut usize,
    ) -> Option<Vec<(ParsedInput, Vec<u8>)>> {
        let (sizes, mut found) = (self.sizes(), Vec::new());
        let mut counter = Counter {
            format: self,
            sizes: &sizes,
            widths,
            digits: Vec::new(),
            used: 0,
            rows: Vec::new(),
        };
        loop {
            *tries = tries.checked_sub(1)?;
            let mut input = self.blank();
            if self.edit(&mut input, &mut counter).is_ok() {
                let text = self.render(&input);
                if self.accepts(&text) {
                    found.push((input, text));
                }
            }
            if found.len() > most {
                return None;
            }
            if !counter.advance() {
                return Some(found);
            }
        }
    }
}

struct Counter<'a> {
    format: &'a Format,
    sizes: &'a [bool],
    /// How many values a size may take, and how many any other field may.
    widths: (usize, usize),
    /// Each choice so far, with how many there were to choose from.
    digits: Vec<(usize, usize)>,
    used: usize,
    /// How many rows each open repeat is to have.
    rows: Vec<i64>,
}

struct NoChoice;

impl Counter<'_> {
    fn pick(&mut self, choices: usize) -> Result<usize, NoChoice> {
        if choices == 0 || self.used == MOST_CHOICES {
            return Err(NoChoice);
        }
        if self.used == self.digits.len() {
            self.digits.push((0, choices));
        }
        self.used += 1;
        Ok(self.digits[self.used - 1].0)
    }

    /// One of the `width` numbers within the bounds that are nearest to zero.
    fn number(&mut self, (low, high): (i64, i64), width: usize) -> Result<i64, NoChoice> {
        let span = width as i64 - 1;
        let first = (-span / 2).min(high.saturating_sub(span)).max(low);
        let choices = high.saturating_sub(first).saturating_add(1).clamp(0, width as i64);
        Ok(first + self.pick(choices as usize)? as i64)
    }

    fn advance(&mut self) -> bool {
        self.digits.truncate(std::mem::take(&mut self.used));
        self.rows.clear();
        while self.digits.pop_if(|(digit, choices)| *digit + 1 == *choices).is_some() {}
        self.digits.last_mut().map(|(digit, _)| *digit += 1).is_some()
    }
}

impl Editor for Counter<'_> {
    type Error = NoChoice;

    fn field(&mut self, id: FieldId, value: &mut Value, scope: &Scope) -> Result<(), NoChoice> {
        let field = &self.format.fields[id];
        let width = match self.widths {
            _ if self.format.case_count() == Some(id) => 1,
            (of_sizes, _) if self.sizes[id] => of_sizes,
            (_, of_others) => of_others,
        };
        let number = self.number(field.bounds(scope), width)?;
        *value = match field.letters() {
            None => Value::Number(number),
            Some(letters) => {
                let choices = letters.len().min(self.widths.1);
                Value::Text(
                    (0..number)
                        .map(|_| Ok(letters[self.pick(choices)?]))
                        .collect::<Result<_, _>>()?,
                )
            }
        };
        Ok(())
    }

    fn begin(&mut self, repeat: &Repeat, _: &mut Rows, scope: &Scope) -> Result<(), NoChoice> {
        let are_cases = self.format.cases().is_some_and(|cases| cases.id == repeat.id);
        let rows =
            self.number(repeat.count.range(scope), if are_cases { 1 } else { self.widths.0 })?;
        self.rows.push(rows);
        Ok(())
    }

    fn wants_row(&mut self, _: &Repeat, rows: usize) -> Result<bool, NoChoice> {
        Ok(self.rows.last().is_some_and(|&wanted| (rows as i64) < wanted))
    }

    fn end(&mut self, _: &Repeat, _: &mut Rows, _: &mut Scope) -> Result<(), NoChoice> {
        self.rows.pop();
        Ok(())
    }

    fn choose(&mut self, commands: &[Vec<Item>]) -> Result<Option<usize>, NoChoice> {
        self.pick(commands.len()).map(Some)
    }
}
