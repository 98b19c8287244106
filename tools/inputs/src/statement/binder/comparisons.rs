//! One comparison of two terms as constraints: a bound, a rule, or a limit on a sum.

use super::{Binder, Understood, MOST_READINGS};
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Op, Summary};
use crate::format::relation::Relation;
use crate::format::rule::{RowShape, Subject};
use crate::format::rules::{
    distinct_with::DistinctWith,
    end::End,
    item::Item,
    next::Next,
    order::{Order, SORTED},
    outside::NotIn,
};
use crate::format::Kind;
use crate::format::Rule;
use crate::statement::formula::{term_at, Term};
use crate::statement::lexer;
use crate::statement::outline::{Form, Slot};
use crate::statement::token::Var;

/// A greater bound on a text is not on its length, but on the number that it spells.
const LONGEST_TEXT: i64 = 10_000_000;
const MATRIX: Subject = Subject::Rows { shape: RowShape::Matrix };

/// As `i` and `j` are, which stand for any two rows.
fn are_two_letters(a: &str, b: &str) -> bool {
    a != b && [a, b].iter().all(|own| ["i", "j", "k", "l"].contains(own))
}

impl Binder<'_> {
    pub fn compare(&self, left: &Term, sign: Comparison, right: &Term) -> Understood {
        if left.is_constant() && right.is_constant() {
            return Some(Vec::new());
        }
        let is_measure =
            |term: &Term| matches!(term, Term::Bars(_) | Term::Over(..)) && !term.is_constant();
        if left.is_constant() || (is_measure(right) && !is_measure(left)) {
            return self.compare(right, sign.mirrored(), left);
        }
        match (left, right) {
            (Term::Var(a), _) if let Some(understood) = self.of_items(a, sign, right) => understood,
            (Term::Tuple(a), Term::Tuple(b))
                if sign == Comparison::Unequal && a.len() == b.len() =>
            {
                self.distinct_tuples(a, b)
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
            (Comparison::AtLeast, Term::Number(..=0)) => Some(Vec::new()),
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
        // In `a_i ≤ b_j` and `d_{i,j} ≤ d_{i,k}`, the items are of different rows.
        let vars = [left.vars(), right.vars()].concat();
        let are_apart = |a: &Var, b: &Var| {
            let row_of = |var: &Var| var.index.chars().next().filter(char::is_ascii_lowercase);
            let count_of = |var: &Var| self.count_around(self.fields_of(var).pop()?);
            let is_other_row = row_of(a).zip(row_of(b)).is_some_and(|(a, b)| a != b)
                && count_of(a).is_some()
                && count_of(a) == count_of(b);
            is_other_row || (a.index != b.index && a.name() == b.name() && count_of(a).is_some())
        };
        if vars.iter().any(|a| vars.iter().any(|b| are_apart(a, b))) {
            return self.of_two_columns(left, sign, right);
        }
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

    /// `a_i ≠ a_j`, `r_i < l_{i+1}`, `a_1 = 1` and `a_{i,j} = a_{j,i}`, which are about some items of a
    /// list. `None` if it is no such comparison.
    fn of_items(&self, a: &Var, sign: Comparison, right: &Term) -> Option<Understood> {
        let ([id], false) = (&self.fields_of(a)[..], a.index.is_empty()) else { return None };
        let repeats = self.places[*id].repeats.iter().map(|&own| self.format.repeats()[own]);
        let matrix = repeats.rev().find(|&own| self.format.subject_of_rows(own) == MATRIX);
        let of_matrix =
            |rule: Rule| matrix.map(|rows| vec![Constraint::Rule(Owner::Rows(rows.id), rule)]);
        let of_field =
            |id: FieldId, rule: Rule| Some(vec![Constraint::Rule(Owner::Field(id), rule)]);
        let is_integer =
            |id: FieldId| self.format.fields[id].kind == Kind::Integer && self.is_in_rows(id);
        let (own, other) =
            (a.index.replace(',', ""), if let Term::Var(var) = right { Some(var) } else { None });
        let others = other.map_or(String::new(), |var| var.index.replace(',', ""));
        let other = other
            .and_then(|var| self.fields_of(var).pop())
            .filter(|&other| self.places[other] == self.places[*id]);
        Some(match (&*own, sign, &*others, other) {
            _ if !self.is_in_rows(*id) => return None,
            ("ij", Comparison::Equal, "ji", _) => of_matrix(Rule::Symmetric),
            ("ii", Comparison::Equal, _, None) if *right == Term::Number(0) => {
                of_matrix(Rule::Hollow)
            }
            ("i+1", _, "i", Some(_)) | ("i", _, "i-1", Some(_)) | ("j", _, "j-1", Some(_)) => {
                self.compare(right, sign.mirrored(), &Term::Var(a.clone()))
            }
            ("i", _, "i+1", Some(next))
            | ("i-1", _, "i", Some(next))
            | ("j-1", _, "j", Some(next))
            | ("j", _, "j+1", Some(next)) => match order(sign) {
                Some(rule) if next == *id => of_field(next, rule),
                _ if next > *id || !is_integer(next) || !is_integer(*id) => None,
                _ => Some(self.of_neighbours(*id, sign, next)),
            },
            (_, Comparison::Unequal, _, Some(same))
                if same == *id && are_two_letters(&own, &others) =>
            {
                of_field(same, Rule::Distinct)
            }
            (_, _, _, Some(same)) if same == *id => None,
            (_, _, _, None) if is_integer(*id) && self.is_one_item(*id, a) => {
                // A later field that is above the greatest item is above this one too.
                let greatest = Term::Over(Op::Max, Term::Var(Var::plain(&a.base)).into());
                let is_below = matches!(sign, Comparison::Less | Comparison::AtMost);
                let by_greatest =
                    || self.relate(&greatest, sign, right).filter(|_| is_below && a.index != "1");
                self.of_one_item(*id, a, sign, right).or_else(by_greatest)
            }
            _ => return None,
        })
    }

    /// `r_i < l_{i+1}`. Where each l is at most its r, l is sorted too, and is drawn so.
    fn of_neighbours(&self, id: FieldId, sign: Comparison, next: FieldId) -> Vec<Constraint> {
        let column = (next != id).then_some(Expr::Column(Summary::Item, next));
        let rule =
            Constraint::Rule(Owner::Field(id), Next { sign: sign.mirrored(), column }.into());
        let is_sorted = matches!(sign, Comparison::Less | Comparison::AtMost)
            && self.format.is_at_most(&Expr::Field(next), &Expr::Field(id));
        let sorted = is_sorted.then_some(Constraint::Rule(Owner::Field(next), SORTED.into()));
        sorted.into_iter().chain([rule]).collect()
    }

    /// `a_i ≠ b_j`.
    fn of_two_columns(&self, left: &Term, sign: Comparison, right: &Term) -> Understood {
        let (Term::Var(a), Comparison::Unequal, Term::Var(b)) = (left, sign, right) else {
            return None;
        };
        let (a, b) = (self.fields_of(a).pop()?, self.fields_of(b).pop()?);
        let are_integers = [a, b].iter().all(|&id| self.format.fields[id].kind == Kind::Integer);
        let rule = NotIn(Expr::Column(Summary::Item, a.min(b)));
        (a != b && are_integers)
            .then(|| vec![Constraint::Rule(Owner::Field(a.max(b)), rule.into())])
    }

    fn of_one_item(&self, id: FieldId, item: &Var, sign: Comparison, right: &Term) -> Understood {
        let tokens = lexer::formula(&item.index);
        let (place, _) = term_at(&tokens, 0).filter(|own| own.1 == tokens.len())?;
        let first_index = self.slots.get(id)?.first_index.unwrap_or(1);
        let place = self.exprs(&place, None)?.pop()?.plus(1 - first_index);
        let value = self.exprs(right, None)?.pop()?;
        let is_fixed = |expr: &Expr| {
            expr.fields().all(|own| {
                own < id && !self.is_in_rows(own) && self.places[own].is_seen_from(&self.places[id])
            })
        };
        let is_in_a_list =
            self.places[id].repeats.len() == 1 + usize::from(self.format.cases().is_some());
        (is_fixed(&place) && is_fixed(&value) && is_in_a_list)
            .then(|| vec![Constraint::Rule(Owner::Field(id), Item { place, sign, value }.into())])
    }

    fn distinct_tuples(&self, parts: &[Term], others: &[Term]) -> Understood {
        let is_of_another_row = |pair: (&Term, &Term)| match pair {
            (Term::Var(a), Term::Var(b)) => a.base == b.base && are_two_letters(&a.index, &b.index),
            _ => false,
        };
        let ids: Vec<FieldId> =
            parts.iter().flat_map(Term::vars).flat_map(|var| self.fields_of(var)).collect();
        if parts.iter().zip(others).all(is_of_another_row)
            && ids.iter().all(|&id| self.is_in_rows(id))
        {
            return self.distinct_rows(&ids);
        }
        // `(u_i, v_i) ≠ (v_j, u_j)` holds in a simple graph.
        if let ([u, _], 2) = (
            &ids[..],
            parts.iter().zip(others.iter().rev()).filter(|&pair| is_of_another_row(pair)).count(),
        ) {
            let rows = self.format.repeats()[*self.places[*u].repeats.last()?];
            return self
                .format
                .endpoints(rows)
                .map(|_| vec![Constraint::Rule(Owner::Rows(rows.id), Rule::Simple)]);
        }
        // Two points differ if the square of their distance is not zero.
        let joined = |op: Op, a: Term, b: Term| Term::Binary(op, a.into(), b.into());
        let square = |(a, b): (&Term, &Term)| {
            joined(Op::Pow, joined(Op::Sub, a.clone(), b.clone()), Term::Number(2))
        };
        let sum = parts.iter().zip(others).map(square).reduce(|a, b| joined(Op::Add, a, b))?;
        let has_two_rows = sum.vars().iter().any(|var| var.index == "j");
        self.relate(&sum, Comparison::Greater, &Term::Number(0)).filter(|_| !has_two_rows)
    }

    /// No two rows agree in all these fields.
    pub fn distinct_rows(&self, ids: &[FieldId]) -> Understood {
        let (&last, earlier) = ids.split_last().filter(|own| self.is_in_rows(*own.0))?;
        let repeat = self.format.repeats()[*self.places[last].repeats.last()?];
        let is_beside = |&id: &FieldId| id < last && self.places[id] == self.places[last];
        let are_integers = ids.iter().all(|&id| self.format.fields[id].kind == Kind::Integer);
        Some(vec![match earlier {
            [] => Constraint::Rule(Owner::Field(last), Rule::Distinct),
            _ if !earlier.iter().all(is_beside) => return None,
            _ if ids.len() == repeat.body.len() => {
                Constraint::Rule(Owner::Rows(repeat.id), Rule::Distinct)
            }
            _ if !are_integers => return None,
            _ => {
                let columns = earlier.iter().map(|&id| Expr::Column(Summary::Item, id)).collect();
                Constraint::Rule(Owner::Field(last), DistinctWith(columns).into())
            }
        }])
    }

    /// A text is compared as a long number, or by one of its letters.
    fn of_text(&self, id: FieldId, var: &Var, sign: Comparison, right: &Term) -> Understood {
        let letter = match *right {
            Term::Letter(letter) => Some(letter),
            Term::Number(digit @ 0..=9) => Some(b'0' + digit as u8),
            _ => None,
        };
        let is_letter_of = !var.base.starts_with('#')
            && var.name() != self.slots.get(id).map_or(var.base.clone(), Slot::name)
            || (!var.index.is_empty() && !self.is_in_rows(id))
            || var.index.len() > 1;
        let is_letter_of = is_letter_of
            && self
                .slots
                .get(id)
                .is_none_or(|slot| slot.form != Form::Integer || slot.name() != var.name());
        match (sign, letter) {
            (Comparison::Equal, Some(letter)) if ["1", "1,1"].contains(&&*var.index) => {
                Some(vec![Constraint::Rule(Owner::Field(id), Rule::from(End::First(letter)))])
            }
            (Comparison::Equal, Some(letter)) if var.index == "n" => {
                Some(vec![Constraint::Rule(Owner::Field(id), Rule::from(End::Last(letter)))])
            }
            // Its letters are gathered from the whole sentence, but no rule is about one cell.
            (_, Some(_)) if is_letter_of => self.is_running(var).then(Vec::new),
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
