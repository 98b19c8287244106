//! Goes through a format's fields and repeats, and claims every rule that the examples keep.

use super::columns::{column_rules, more_letters, number_rules, text_rules};
use super::knowledge::Knowledge;
use super::observe::Seen;
use super::rows::Whole;
use crate::format::doc::{Doc, Rows, Value, Visitor};
use crate::format::expr::{Expr, Scope};
use crate::format::model::{FieldId, Format, Item, Kind, Repeat, Trait};

/// Marks the repeat whose rows are independent cases: by its shape, or by a line of answer for each.
pub fn mark_cases(format: &mut Format, docs: &[Doc], answer_lines: &[Option<usize>]) {
    let mut answered = docs
        .iter()
        .zip(answer_lines)
        .filter_map(|(doc, lines)| Some((doc.last()?.number(), (*lines)? as i64)))
        .peekable();
    let has_line_each = answered.peek().is_some()
        && answered.clone().all(|(rows, lines)| rows == lines)
        && answered.clone().any(|(rows, _)| rows > 1);
    let has_one_answer = answered.any(|(rows, lines)| lines < rows);
    let is_alone = match &format.body[..] {
        [Item::Repeat(repeat)] => repeat.exact_count().is_none(),
        [Item::Field(_), Item::Repeat(repeat)] => repeat.exact_count() == Some(&Expr::Field(0)),
        _ => false,
    };
    let is_compound = format.cases().is_some() && !has_one_answer;
    if let Some(Item::Repeat(repeat)) = format.body.last_mut()
        && !repeat.is_list
        && (is_compound
            || (is_alone
                && has_line_each
                && docs.len() <= 2
                && !matches!(repeat.body[0], Item::Choice(_))))
    {
        repeat.traits.push(Trait::Cases);
    }
}

pub fn infer(knowledge: &mut Knowledge, format: &Format, seen: &[Seen], docs: &[Doc]) {
    let (repeats, sizes) = (format.repeats(), format.sizes());
    let mut gatherer = Gatherer {
        repeats: &repeats,
        instances: vec![Vec::new(); repeats.len()],
        texts: vec![Vec::new(); seen.len()],
    };
    docs.iter().for_each(|doc| format.walk(doc, &mut gatherer));
    let Gatherer { instances, texts, .. } = gatherer;

    for (id, field) in format.fields.iter().enumerate() {
        match &field.kind {
            Kind::Integer if id == 0 && format.cases() == Some(1) => {}
            Kind::Integer => number_rules(knowledge, id, &seen[id], sizes[id]),
            Kind::Text(letters) | Kind::Line(letters) => {
                more_letters(knowledge, id, letters, texts[id].iter().map(|text| text.len()).sum())
            }
            _ => {}
        }
    }
    let mut in_grids: Vec<FieldId> = Vec::new();
    for (place, (repeat, instances)) in repeats.iter().zip(&instances).enumerate() {
        let mut whole = Whole {
            knowledge,
            place,
            repeat,
            instances,
            rows: instances.iter().map(|(rows, _)| rows.len()).sum(),
        };
        whole.row_count();
        if !repeat.has(Trait::Cases) {
            in_grids.extend(whole.grid());
            repeat
                .columns()
                .filter(|(_, id)| !in_grids.contains(id))
                .for_each(|(_, id)| column_rules(whole.knowledge, id, &seen[id]));
            whole.effects();
            if !whole.graph(seen) {
                whole.row_traits(seen);
            }
        }
    }
    for (id, texts) in
        texts.iter().enumerate().filter(|(id, texts)| !texts.is_empty() && !in_grids.contains(id))
    {
        text_rules(
            knowledge,
            format,
            id,
            &texts.iter().map(|&text| vec![text]).collect::<Vec<_>>(),
        );
    }
}

/// Collects each repeat's rows, with the values around them, and each field's texts.
struct Gatherer<'a, 'b> {
    repeats: &'b [&'a Repeat],
    instances: Vec<Vec<(&'a Rows, Scope)>>,
    texts: Vec<Vec<&'a [u8]>>,
}

impl<'a> Visitor<'a> for Gatherer<'a, '_> {
    fn field(&mut self, id: FieldId, value: &'a Value, _: &Scope) {
        if let Value::Text(text) = value {
            self.texts[id].push(text);
        }
    }

    fn repeat(&mut self, repeat: &'a Repeat, rows: &'a Rows, scope: &Scope) {
        let place = self
            .repeats
            .iter()
            .position(|&known| std::ptr::eq(known, repeat))
            .expect("it is the format's");
        self.instances[place]
            .push((rows, if repeat.is_list { Scope::default() } else { scope.clone() }));
    }
}
