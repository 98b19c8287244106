//! An input that holds several independent cases, and those cases apart.

use super::expr::Expr;
use super::model::{Count, Format, Item, Repeat};
use super::value::{ParsedInput, Value};
use super::FieldId;
use std::ops::Range;

impl Format {
    /// The repeat whose rows are independent cases, if there is one. It ends the input.
    pub fn cases(&self) -> Option<&Repeat> {
        let (Item::Repeat(repeat), header) = self.body.split_last()? else { return None };
        let is_alone = match (header, repeat.exact_count()) {
            ([], None) => true,
            ([Item::Field(id)], Some(count)) => {
                *count == Expr::Field(*id) && !self.fields.iter().any(|field| field.high.uses(*id))
            }
            _ => false,
        };
        let lines = repeat.columns().filter(|&(_, id)| self.fields[id].ends_line).count();
        let has_inner_lines =
            repeat.body.iter().skip(1).any(|item| matches!(item, Item::Repeat(_)));
        let is_compound = lines > 1 || (lines == 1 && has_inner_lines);
        if repeat.hints().is_cases || (is_alone && is_compound && repeat.rules.is_empty()) {
            Some(repeat)
        } else {
            None
        }
    }

    /// The field that counts the [`cases`](Self::cases), if it is all that comes before them.
    pub fn case_count(&self) -> Option<FieldId> {
        let is_counted =
            self.body.len() == 2 && self.cases()?.exact_count() == Some(&Expr::Field(0));
        if is_counted {
            Some(0)
        } else {
            None
        }
    }

    /// 1 for a format that has no cases.
    pub fn cases_in(&self, input: &ParsedInput) -> usize {
        match (self.cases(), input.last()) {
            (Some(_), Some(cases)) => cases.number() as usize,
            _ => 1,
        }
    }

    /// One input with the cases of them all, as far as the format lets them in.
    pub fn packed(&self, inputs: &[ParsedInput]) -> Option<(ParsedInput, Vec<u8>)> {
        let mut all = inputs.first()?.clone();
        for more in &inputs[1..] {
            if let (Some(Value::Rows(cases)), Some(Value::Rows(more))) =
                (all.last_mut(), more.last())
            {
                cases.cells.extend_from_slice(&more.cells);
            }
        }
        if let Some(count) = self.case_count() {
            all[count] = Value::Number(self.cases_in(&all) as i64);
        }
        self.make_valid(all)
    }

    /// How many cases one input may hold.
    pub fn most_cases(&self) -> usize {
        match self.cases().map(|cases| &cases.count) {
            Some(Count::Exactly(count)) => self.span(count).1.max(1) as usize,
            Some(Count::Open { most, .. }) => *most as usize,
            None => 1,
        }
    }

    /// The input with only these of its cases.
    pub fn only_cases(&self, input: &ParsedInput, kept: Range<usize>) -> ParsedInput {
        let mut part = input.clone();
        if let (Some(_), Some(Value::Rows(cases))) = (self.cases(), part.last_mut()) {
            cases.truncate(kept.end);
            cases.remove(0..kept.start);
        }
        if let Some(count) = self.case_count() {
            part[count] = Value::Number(kept.len() as i64);
        }
        part
    }
}
