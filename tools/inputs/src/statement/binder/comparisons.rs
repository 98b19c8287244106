//! One comparison of two terms as constraints: a bound, a rule, or a limit on a sum.

use super::{Binder, Understood, MOST_READINGS};
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Op};
use crate::format::relation::Relation;
use crate::format::rules::{end::End, order::Order};
use crate::format::Kind;
use crate::format::Rule;
use crate::statement::formula::Term;
use crate::statement::outline::{Form, Slot};
use crate::statement::token::Var;

/// A greater bound on a text is not on its length, but on the number that it spells.
const LONGEST_TEXT: i64 = 10_000_000;

impl Binder<'_> {
    pub fn compare(&self, left: &Term, sign: Comparison, right: &Term) -> Understood {
        if let Some(length) = self.as_length(left) {
            return self.compare(&length, sign, right);
        }
        if left.is_constant() && right.is_constant() {
            return Some(Vec::new());
        }
        let is_measure =
            |term: &Term| matches!(term, Term::Bars(_) | Term::Over(..)) && !term.is_constant();
        if left.is_constant() || (is_measure(right) && !is_measure(left)) {
            return self.compare(right, sign.mirrored(), left);
        }
        match (left, right) {
            (Term::Var(a), Term::Var(b)) if a.base == b.base && a.name() == b.name() => {
                self.within_a_list(a, sign, b)
            }
            (Term::Tuple(a), Term::Tuple(_)) if sign == Comparison::Unequal => {
                self.distinct_tuples(a, right)
            }
            (Term::Var(var), _)
                if let [id] = self.fields_of(var)[..]
                    && self.format.fields[id].is_text() =>
            {
                self.of_text(id, var, sign, right)
            }
            (Term::Bars(inner), _) if !self.is_text(inner) => {
                self.of_absolute_value(inner, sign, right)
            }
            (Term::Over(Op::Add, inner), &Term::Number(limit))
                if matches!(sign, Comparison::AtMost | Comparison::Less)
                    && self.is_over_cases(inner) =>
            {
                self.of_sum_over_cases(inner, limit - i64::from(sign == Comparison::Less))
            }
            (Term::Var(var), Term::Number(_) | Term::Real(_) | Term::Huge(_))
                if self
                    .fields_of(var)
                    .iter()
                    .any(|&id| self.format.fields[id].kind != Kind::Integer)
                    || !matches!(right, Term::Number(_)) =>
            {
                self.fields_of(var)
                    .into_iter()
                    .map(|id| self.numeric_bound(id, sign, right))
                    .collect::<Option<Vec<_>>>()
                    .map(|all| all.concat())
            }
            _ => self.relate(left, sign, right),
        }
    }

    fn of_absolute_value(&self, inner: &Term, sign: Comparison, bound: &Term) -> Understood {
        match (sign, bound) {
            (Comparison::AtMost | Comparison::Less, _) => {
                let negated = match bound {
                    Term::Number(number) => Term::Number(-number),
                    Term::Real(real) => Term::Real(-real),
                    other => Term::Binary(Op::Sub, Term::Number(0).into(), other.clone().into()),
                };
                let above = self.compare(inner, sign, bound)?;
                Some([above, self.compare(inner, sign.mirrored(), &negated)?].concat())
            }
            (Comparison::AtLeast, Term::Number(0)) => Some(Vec::new()),
            (Comparison::AtLeast, Term::Number(1)) | (Comparison::Greater, Term::Number(0)) => {
                self.compare(inner, Comparison::Unequal, &Term::Number(0))
            }
            _ => None,
        }
    }

    /// Fields that never stand in one place cannot be added up together, so each gets the limit.
    fn of_sum_over_cases(&self, summed: &Term, limit: i64) -> Understood {
        let readings = match (self.exprs(summed, None), summed) {
            (Some(readings), _) => readings,
            // The sum of each case's `a_n` is at most that of all of `a`.
            (None, Term::Var(var)) => self.exprs(&Term::Var(Var::plain(&var.base)), None)?,
            (None, _) => return None,
        };
        let is_plain = |leaf: &&Expr| matches!(leaf, Expr::Field(_) | Expr::Number(_));
        let are_together = |term: &Expr| {
            let Some(last) = term.fields().max() else { return false };
            term.fields().all(|id| self.places[id].is_seen_from(&self.places[last]))
        };
        let mut constraints: Vec<Constraint> = Vec::new();
        for reading in &readings {
            let terms =
                if are_together(reading) { vec![reading] } else { reading.operands(Op::Add) };
            for term in terms {
                if !are_together(term) || !term.leaves().iter().all(is_plain) {
                    return None;
                }
                constraints.push(Constraint::Sum(term.clone(), limit));
            }
        }
        Some(constraints)
    }

    /// A sum of what stands once in a case can only be over the cases.
    fn is_over_cases(&self, term: &Term) -> bool {
        let mut fields = term.vars().into_iter().flat_map(|var| self.fields_of(var));
        self.sums_over_cases
            || self.format.cases().is_none()
            || fields.all(|id| !self.is_in_rows(id))
    }

    fn relate(&self, left: &Term, sign: Comparison, right: &Term) -> Understood {
        let subject = [left, right]
            .iter()
            .flat_map(|term| term.vars())
            .flat_map(|var| self.fields_of(var))
            .max();
        let (lefts, rights) = (self.exprs(left, subject)?, self.exprs(right, subject)?);
        let mut found: Understood = None;
        for (a, b) in
            lefts.iter().flat_map(|a| rights.iter().map(move |b| (a, b))).take(MOST_READINGS)
        {
            if a == b {
                continue;
            }
            let involved: Vec<FieldId> = a.fields().chain(b.fields()).collect();
            let is_decimal = involved
                .iter()
                .any(|&id| matches!(self.format.fields[id].kind, Kind::Decimal { .. }));
            if let (Some(more), false) =
                (self.format.constraints_for(Relation::new(a.clone(), sign, b.clone())), is_decimal)
            {
                found.get_or_insert_default().extend(more);
            }
        }
        found
    }

    /// `a_i < a_{i+1}` and `a_i ≠ a_j`.
    fn within_a_list(&self, a: &Var, sign: Comparison, b: &Var) -> Understood {
        let [id] = self.fields_of(a)[..] else { return None };
        let rule: Rule = match (&*a.index, sign, &*b.index) {
            _ if !self.is_in_rows(id) => return None,
            ("i", Comparison::Unequal, "j") => Rule::Distinct,
            ("i", _, "i+1") | ("i-1", _, "i") | ("j", _, "j+1") => order(sign)?,
            ("i+1", _, "i") | ("i", _, "i-1") => order(sign.mirrored())?,
            _ => return None,
        };
        Some(vec![Constraint::Rule(Owner::Field(id), rule)])
    }

    fn distinct_tuples(&self, parts: &[Term], other: &Term) -> Understood {
        let ids: Vec<FieldId> =
            parts.iter().flat_map(Term::vars).flat_map(|var| self.fields_of(var)).collect();
        let are_rows = other.vars().iter().all(|var| var.index == "j") && !other.is_constant();
        if are_rows {
            return self.distinct_rows(&ids);
        }
        // Two points differ if their last coordinates do, which asks a little more than needed.
        let Term::Tuple(others) = other else { return None };
        self.relate(parts.last()?, Comparison::Unequal, others.last()?)
    }

    /// No two rows agree in all these fields.
    pub fn distinct_rows(&self, ids: &[FieldId]) -> Understood {
        let id = *ids.first().filter(|&&id| self.is_in_rows(id))?;
        let repeat = self.format.repeats()[*self.places[id].repeats.last()?];
        // A part of a row is distinct if its first field is.
        let owner = if ids.len() >= repeat.body.len() && repeat.body.len() > 1 {
            Owner::Rows(repeat.id)
        } else {
            Owner::Field(id)
        };
        Some(vec![Constraint::Rule(owner, Rule::Distinct)])
    }

    /// A text is compared as a long number, or by one of its letters.
    fn of_text(&self, id: FieldId, var: &Var, sign: Comparison, right: &Term) -> Understood {
        let letter = match *right {
            Term::Letter(letter) => Some(letter),
            Term::Number(digit @ 0..=9) => Some(b'0' + digit as u8),
            _ => None,
        };
        let is_letter_of = var.name() != self.slots.get(id).map_or(var.base.clone(), Slot::name)
            || (!var.index.is_empty() && !self.is_in_rows(id))
            || var.index.len() > 1;
        match (sign, letter) {
            (Comparison::Equal, Some(letter)) if ["1", "1,1"].contains(&&*var.index) => {
                Some(vec![Constraint::Rule(Owner::Field(id), Rule::from(End::First(letter)))])
            }
            (Comparison::Equal, Some(letter)) if var.index == "n" => {
                Some(vec![Constraint::Rule(Owner::Field(id), Rule::from(End::Last(letter)))])
            }
            // Its letters are gathered from the whole sentence.
            (_, Some(_)) if is_letter_of => Some(Vec::new()),
            _ if is_letter_of => None,
            // Copying may lose the bars of `|s|`.
            _ if self.slots.get(id).is_some_and(|slot| slot.form == Form::Text)
                && matches!(right, Term::Number(..=LONGEST_TEXT)) =>
            {
                self.relate(&Term::Bars(Self::name_for(id).into()), sign, right)
            }

            _ => self.numeric_bound(id, sign, right),
        }
    }

    /// A bound by a number, for a decimal or for a number that is too long for 64 bits.
    fn numeric_bound(&self, id: FieldId, sign: Comparison, bound: &Term) -> Understood {
        let field = &self.format.fields[id];
        let (is_upper, is_strict) = match sign {
            Comparison::Less | Comparison::AtMost => (true, sign == Comparison::Less),
            Comparison::Greater | Comparison::AtLeast => (false, sign == Comparison::Greater),
            Comparison::Equal | Comparison::Unequal => return None,
        };
        let value = match *bound {
            Term::Number(number) => number as f64,
            Term::Real(real) => real,
            Term::Huge(digits) if field.is_text() && is_upper => {
                return Some(vec![Constraint::AtMost(id, Expr::Number(digits))])
            }
            _ => return None,
        };
        let scale = match field.kind {
            Kind::Text(_) if is_upper => {
                return Some(vec![Constraint::AtMost(
                    id,
                    Expr::Number((value.log10() as i64).max(1)),
                )])
            }
            Kind::Text(_) if value <= 0.0 => return Some(Vec::new()),
            Kind::Text(_) if value <= 9.0 => {
                return Some(vec![Constraint::Rule(Owner::Field(id), Rule::PositiveNumeral)])
            }
            Kind::Decimal { places, .. } => 10f64.powi(places as i32),
            Kind::Integer => 1.0,
            _ => return None,
        };
        let units = ((value * scale).round() as i64).max(-i64::MAX);
        Some(vec![if is_upper {
            Constraint::AtMost(id, Expr::Number(units.saturating_sub(is_strict.into())))
        } else {
            Constraint::AtLeast(id, Expr::Number(units.saturating_add(is_strict.into())))
        }])
    }
}

/// For a list in which each item compares so with the next.
pub(super) fn order(sign: Comparison) -> Option<Rule> {
    let (is_rising, is_strict) = match sign {
        Comparison::Less => (true, true),
        Comparison::AtMost => (true, false),
        Comparison::Greater => (false, true),
        Comparison::AtLeast => (false, false),
        Comparison::Equal | Comparison::Unequal => return None,
    };
    Some(Rule::from(Order { is_rising, is_strict }))
}
