//! Whether samples keep a rule that the format does not have yet, and how much that says.

use super::constraint::Owner;
use super::expr::{FieldId, Scope};
use super::model::{Format, Repeat};
use super::rule::Context;
use super::tables::FieldRules;
use super::value::{ParsedInput, Rows, Value};
use super::walk::Visitor;
use super::Rule;

impl Format {
    /// The bits that the rule saves each time that it applies, or `None` if the inputs break it.
    pub(crate) fn evidence(
        &self,
        owner: Owner,
        rule: &Rule,
        inputs: &[ParsedInput],
    ) -> Option<Vec<f64>> {
        let is_in_grid = matches!(owner, Owner::Field(id) if self.fields_in_grids()[id]);
        let mut witness = Witness {
            format: self,
            fields: self.field_rules(),
            column_fields: self.column_fields(),
            owner,
            rule,
            needs_column: rule.reach().needs_column(is_in_grid),
            bits: Some(Vec::new()),
        };
        for input in inputs {
            if witness.bits.is_some() {
                self.visit(input, &mut witness);
            }
        }
        witness.bits
    }
}

struct Witness<'a> {
    format: &'a Format,
    fields: Vec<FieldRules<'a>>,
    column_fields: Vec<Vec<FieldId>>,
    owner: Owner,
    rule: &'a Rule,
    needs_column: bool,
    bits: Option<Vec<f64>>,
}

impl Witness<'_> {
    fn weigh(&self, rows: &Rows, context: &Context) -> Option<f64> {
        self.rule.check(rows, context).ok().map(|()| self.rule.bits_saved(rows, context))
    }

    fn note(&mut self, saved: Option<f64>) {
        match (saved, &mut self.bits) {
            (Some(saved), Some(bits)) => bits.push(saved),
            _ => self.bits = None,
        }
    }
}

impl Visitor<'_> for Witness<'_> {
    fn field(&mut self, id: FieldId, value: &Value, scope: &Scope) {
        if self.owner == Owner::Field(id) && !self.needs_column && self.bits.is_some() {
            let (rules, cell) = (&self.fields[id], Rows::of_column(vec![value.clone()]));
            self.note(rules.with_context(&[rules.field.bounds(scope)], scope, |context| {
                self.weigh(&cell, context)
            }));
        }
    }

    fn end(&mut self, repeat: &Repeat, rows: &Rows, scope: &Scope) {
        match self.owner {
            _ if self.bits.is_none() || !self.needs_column => {}
            Owner::Rows(id) if id == repeat.id => {
                self.note(
                    self.format
                        .with_row_context(repeat, scope, |context| self.weigh(rows, context)),
                );
            }
            Owner::Field(id) if self.column_fields[repeat.id].contains(&id) => {
                let table = self.format.table(id, repeat, rows, &mut scope.clone());
                self.note(self.fields[id].with_context(&table.bounds, scope, |context| {
                    self.weigh(&table.values, context)
                }));
            }
            Owner::Rows(_) | Owner::Field(_) => {}
        }
    }
}
