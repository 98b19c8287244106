//! Ties the names in a formula to fields, and turns its comparisons into constraints.
//!
//! With a list `a` and a text `s`, `|a_i| ≤ |s|` becomes `a >= -len(s)` and `a <= len(s)`.

mod chains;
mod comparisons;

use super::formula::Term;
use super::layout::product;
use super::outline::Slot;
use super::token::Var;
use crate::format::constraint::Constraint;
use crate::format::expr::{Expr, FieldId, Op, Summary};
use crate::format::model::Place;
use crate::format::Format;

/// A formula with several names that each stand for several fields is not read in all its ways.
const MOST_READINGS: usize = 64;

#[derive(Clone, Copy)]
pub struct Binder<'a> {
    pub format: &'a Format,
    /// Empty for `--limit`, which has only the fields' own names.
    pub slots: &'a [Slot],
    pub places: &'a [Place],
    /// The sentence that is being read, unless it is about the whole input.
    pub sentence: Option<usize>,
    /// Whether a sum is over all the cases of an input.
    pub sums_over_cases: bool,
}

/// `None` stands for what is not understood.
pub type Understood = Option<Vec<Constraint>>;

impl Binder<'_> {
    /// A name may stand for several fields: `x_i` for `x1` and `x2`, or `l` for that of each command.
    pub fn fields_of(&self, var: &Var) -> Vec<FieldId> {
        if let Some(id) = var.base.strip_prefix('#') {
            return id.parse().into_iter().collect();
        }
        let name = |id: FieldId| {
            self.slots.get(id).map_or(self.format.fields[id].name.clone(), Slot::name)
        };
        let base =
            |id: FieldId| self.slots.get(id).and_then(|slot| Some(slot.var.as_ref()?.base.clone()));
        let tests: [&dyn Fn(FieldId) -> bool; 5] = [
            &|id| name(id) == var.name() || name(id) == format!("{}_{}", var.base, var.index),
            &|id| {
                name(id) == var.base
                    && (!self.places[id].repeats.is_empty() || self.format.fields[id].is_text())
            },
            &|id| base(id).as_ref() == Some(&var.base) && var.name() == var.base,
            &|id| name(id).eq_ignore_ascii_case(&var.name()) && !self.slots.is_empty(),
            &|id| name(id) == var.base,
        ];
        let all = |test: &&dyn Fn(FieldId) -> bool| {
            (0..self.places.len()).filter(|&id| test(id)).collect::<Vec<FieldId>>()
        };
        let mut found = tests.iter().map(all).find(|found| !found.is_empty()).unwrap_or_default();
        if let Some(sentence) = self.sentence
            && let Some(latest) =
                found.iter().map(|&id| self.slots[id].sentence).filter(|&own| own <= sentence).max()
        {
            // A limit after all the commands is about each of them.
            let is_about_all = |id: FieldId| {
                self.slots[id].command.is_some()
                    && latest < sentence
                    && self
                        .slots
                        .iter()
                        .all(|slot| slot.command.is_none() || slot.sentence < sentence)
            };
            found.retain(|&id| self.slots[id].sentence == latest || is_about_all(id));
        }
        found
    }

    /// A name for just this field, although the statement may give it none.
    pub fn name_for(id: FieldId) -> Term {
        Term::Var(Var::plain(&format!("#{id}")))
    }

    pub fn is_in_rows(&self, id: FieldId) -> bool {
        self.places[id]
            .repeats
            .last()
            .is_some_and(|&repeat| self.format.cases().is_none_or(|cases| cases.id != repeat))
    }

    /// How many values a field has in its list or its rows.
    pub fn count_around(&self, id: FieldId) -> Option<&Expr> {
        let rows = *self.places[id].repeats.last().filter(|_| self.is_in_rows(id))?;
        self.format.repeats()[rows].exact_count()
    }

    fn is_text(&self, term: &Term) -> bool {
        matches!(term, Term::Var(var) if self.fields_of(var).iter().any(|&id| self.format.fields[id].is_text()))
    }

    /// Every way to read a term. `subject` is the field whose rows an `i` counts.
    pub fn exprs(&self, term: &Term, subject: Option<FieldId>) -> Option<Vec<Expr>> {
        Some(match term {
            Term::Number(number) => vec![Expr::Number(*number)],
            Term::Var(var) => match &self.fields_of(var)[..] {
                [] if var.is_running_letter() => {
                    let first_index =
                        self.slots.get(subject?).and_then(|slot| slot.first_index).unwrap_or(1);
                    vec![Expr::Index.plus(first_index - 1)]
                }
                [] => vec![product(var, &|name| {
                    self.fields_of(&Var::plain(name)).first().copied().map(Expr::Field)
                })?],
                &[id] if self.is_one_item(id, var) => return None,
                ids => ids.iter().copied().map(Expr::Field).collect(),
            },
            Term::Bars(inner) if self.is_text(inner) => {
                self.fields_of(inner.vars()[0]).into_iter().map(Expr::Field).collect()
            }
            Term::Over(op, inner) => {
                let summary = match op {
                    Op::Min => Summary::Min,
                    Op::Max => Summary::Max,
                    _ => Summary::Sum,
                };
                let (Term::Var(_) | Term::Bars(_), [var]) = (&**inner, &inner.vars()[..]) else {
                    return None;
                };
                self.fields_of(&Var::plain(&var.base))
                    .into_iter()
                    .map(|id| Expr::Column(summary, id))
                    .collect()
            }
            Term::Binary(op, a, b) => {
                let (a, b) = (self.exprs(a, subject)?, self.exprs(b, subject)?);
                a.iter()
                    .flat_map(|a| b.iter().map(|b| a.clone().folded(*op, b.clone())))
                    .take(MOST_READINGS)
                    .collect()
            }
            Term::Bars(_)
            | Term::Real(_)
            | Term::Huge(_)
            | Term::Tuple(_)
            | Term::Letter(_)
            | Term::Ellipsis => return None,
        })
    }

    /// `a_1`, `a_n` or `a_{i+1}`, as opposed to `a_i`.
    fn is_one_item(&self, id: FieldId, var: &Var) -> bool {
        let is_own = var.index.is_empty()
            || self
                .slots
                .get(id)
                .is_none_or(|slot| slot.name() == var.name() && !var.index.contains(['+', '-']));
        self.is_in_rows(id) && !is_own && !self.is_running(var)
    }

    /// Whether each subscript stands for any place, as those of `a_{i,j}` do.
    fn is_running(&self, var: &Var) -> bool {
        var.index.split(',').all(|part| {
            (part.len() == 1 || part == "ij")
                && part.chars().all(char::is_alphabetic)
                && self.slots.iter().all(|slot| slot.name() != part)
        })
    }
}
