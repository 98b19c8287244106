//! The rules that a value must keep, given those before it in its column.

use crate::format::doc::Value;
use crate::format::expr::Scope;
use crate::format::model::{Field, Item, Repeat, Rule};
use rustc_hash::FxHashSet;

/// How far from a number another is looked for, before the search starts over from the bottom.
const NEARBY: i64 = 4;

#[derive(Default)]
pub struct Column {
    last: Option<Value>,
    seen: FxHashSet<Value>,
    /// Every number from the lower bound up to this offset is taken.
    taken: i64,
}

/// Begins a new column for each field of the repeat and of its commands.
pub fn reset(repeat: &Repeat, columns: &mut [Column]) {
    let arms = repeat.body.iter().filter_map(|item| {
        if let Item::Choice(arms) = item {
            Some(arms)
        } else {
            None
        }
    });
    for item in repeat.body.iter().chain(arms.flatten().flat_map(|arm| &arm.body)) {
        if let Item::Field(id) = item
            && columns[*id].last.is_some()
        {
            columns[*id] = Column::default();
        }
    }
}

impl Column {
    /// Takes the value into the column, or gives the rule that it breaks.
    pub fn admit<'a>(
        &mut self,
        field: &'a Field,
        value: &Value,
        scope: &Scope,
    ) -> Result<(), &'a Rule> {
        if let Some(broken) = field.rules.iter().find(|rule| !self.keeps(rule, value, scope)) {
            return Err(broken);
        }
        if field.rules.iter().any(|rule| matches!(rule, Rule::Distinct | Rule::Permutation)) {
            self.seen.insert(value.clone());
        }
        self.last = Some(value.clone());
        Ok(())
    }

    fn keeps(&self, rule: &Rule, value: &Value, scope: &Scope) -> bool {
        let number = value.number();
        match *rule {
            Rule::Not(ref other) => number != other.eval(scope),
            Rule::MultipleOf(step) => number % step == 0,
            Rule::Odd => number % 2 != 0,
            Rule::Distinct | Rule::Permutation => !self.seen.contains(value),
            Rule::Order { is_rising, is_strict } => self.last.as_ref().is_none_or(|last| {
                let order = match (last, value) {
                    (Value::Text(last), Value::Text(text)) => last.cmp(text),
                    _ => last.number().cmp(&number),
                };
                if order.is_eq() {
                    !is_strict
                } else {
                    order.is_lt() == is_rising
                }
            }),
            _ => true,
        }
    }

    /// Admits the number nearest to `wanted` that the field allows, if one is found.
    pub fn admit_near(&mut self, field: &Field, wanted: i64, scope: &Scope) -> Option<i64> {
        let (mut low, mut high, mut step) = (field.low.eval(scope), field.high.eval(scope), 1);
        for rule in &field.rules {
            match (rule, self.last.as_ref().map(Value::number)) {
                (&Rule::Order { is_rising: true, is_strict }, Some(last)) => {
                    low = low.max(last.saturating_add(is_strict.into()))
                }
                (&Rule::Order { is_rising: false, is_strict }, Some(last)) => {
                    high = high.min(last.saturating_sub(is_strict.into()))
                }
                (Rule::MultipleOf(multiple), _) => step = *multiple,
                _ => {}
            }
        }
        let wanted = (low <= high).then(|| wanted.clamp(low, high))?;
        if field.rules.is_empty() {
            return Some(wanted);
        }
        let offsets = (0..=NEARBY).flat_map(|distance| [-distance, distance]);
        let around = |centre: i64| {
            offsets
                .clone()
                .map(move |offset| (centre / step).saturating_add(offset).saturating_mul(step))
        };
        let admits = |column: &mut Column, number: i64| {
            (low..=high).contains(&number)
                && column.admit(field, &Value::Number(number), scope).is_ok()
        };
        if let Some(number) = around(wanted).find(|&number| admits(self, number)) {
            return Some(number);
        }
        while self.seen.contains(&Value::Number(low.saturating_add(self.taken)))
            && self.taken <= self.seen.len() as i64
        {
            self.taken += 1;
        }
        around(low.saturating_add(self.taken)).find(|&number| admits(self, number))
    }
}
