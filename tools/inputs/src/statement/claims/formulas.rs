//! The formulas of a sentence: chains, their alternatives, and the names that it defines.

use super::properties::all;
use super::Reader;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Op};
use crate::format::rules::{some::AtLeastOne, unequal::Unequal};
use crate::format::{Format, Kind, Rule};
use crate::statement::binder::Understood;
use crate::statement::formula::{Chain, Term};
use crate::statement::grammar::{Node, Sense};
use crate::statement::token::Var;
use std::rc::Rc;

/// A range may leave out so many values, each by a rule of its own.
const MOST_LEFT_OUT: i64 = 4;

/// With each number positive that has no lower bound, so that `n*m <= k` can be solved for m.
pub fn with_signs(format: &Format) -> Format {
    let mut signed = format.clone();
    for field in &mut signed.fields {
        if field.kind == Kind::Integer && field.low == Expr::Number(-i64::MAX) {
            field.low = Expr::Number(1);
        }
    }
    signed
}

/// One range, without the few values between some smaller ones. The last may end in any expression.
pub fn union(id: FieldId, mut ranges: Vec<(i64, Expr)>) -> Understood {
    ranges.sort_by_key(|range| range.0);
    let mut left_out: Vec<i64> = Vec::new();
    for pair in ranges.windows(2) {
        let gap = pair[0].1.constant()?.saturating_add(1)..pair[1].0;
        left_out.extend(gap.take(MOST_LEFT_OUT as usize + 1));
    }
    if left_out.len() as i64 > MOST_LEFT_OUT {
        return None;
    }
    let rule = |value: i64| Constraint::Rule(Owner::Field(id), Unequal(Expr::Number(value)).into());
    let bounds = [
        Constraint::AtLeast(id, Expr::Number(ranges.first()?.0)),
        Constraint::AtMost(id, ranges.pop()?.1),
    ];
    Some(bounds.into_iter().chain(left_out.into_iter().map(rule)).collect())
}

impl Reader<'_> {
    pub(super) fn chain(&self, chain: &Chain) -> Understood {
        if self.is_index_range(chain) {
            return Some(Vec::new());
        }
        let mut chain = chain.clone();
        chain.groups.iter_mut().flatten().for_each(|term| *term = self.expanded(term));
        let is_overall = chain
            .groups
            .iter()
            .flatten()
            .any(|term| self.reading.definitions.iter().any(|own| own.1 == *term));
        let sums_over_cases = self.binder.sums_over_cases || is_overall;
        super::Binder { sums_over_cases, ..self.binder }.chain(&chain)
    }

    pub(super) fn expanded(&self, term: &Term) -> Term {
        let is_it = |own: &&(Var, Term)| matches!(term, Term::Var(var) if *var == own.0);
        self.reading.definitions.iter().find(is_it).map_or(term, |own| &own.1).clone()
    }

    /// `1 ≤ i < j ≤ n` only says what the subscripts run over.
    pub(super) fn is_index_range(&self, chain: &Chain) -> bool {
        let is_index = |var: &Var| {
            self.sentence.has_as_a_subscript(var) && self.binder.fields_of(var).is_empty()
        };
        let vars: Vec<&Var> = chain.groups.iter().flatten().flat_map(Term::vars).collect();
        vars.iter().all(|var| var.index.is_empty()) && vars.iter().any(|var| is_index(var))
    }

    /// Whether it relates the input's own names, and is no example such as `n = 5`.
    pub(super) fn is_on_fields(&self, chain: &Chain) -> bool {
        let mut vars = chain.groups.iter().flatten().flat_map(Term::vars).peekable();
        let is_own = |var: &Var| {
            self.layout
                .slots
                .iter()
                .any(|slot| slot.var.as_ref().is_some_and(|own| own.base == var.base))
        };
        // With a j, it is about a pair that the task is to find.
        let is_of_each = |var: &Var| is_own(var) && !var.index.contains(['j', 'k', 'l', 'r', '_']);
        !chain.is_equation()
            && vars.peek().is_some()
            && vars.all(|var| is_of_each(var) || *var == Var::plain("i"))
    }

    /// Whether it bounds a field on a side that has no bound yet.
    pub(super) fn fills_a_gap(&self, constraint: &Constraint) -> bool {
        let is_alike = |own: &Constraint| {
            own.owner() == constraint.owner()
                && std::mem::discriminant(own) == std::mem::discriminant(constraint)
        };
        let is_bound = matches!(constraint, Constraint::AtLeast(..) | Constraint::AtMost(..));
        is_bound && !self.reading.constraints.iter().any(is_alike)
    }

    /// `a = -1 or 1 ≤ a ≤ n`, and `x_1 ≠ x_2 or y_1 ≠ y_2`.
    pub(super) fn either(&mut self, node: &Node) -> Understood {
        let unequal = |part: &Rc<Node>| match &part.sense {
            Sense::Chain(Chain { groups, signs, .. }) if *signs == [Comparison::Unequal] => {
                Some((groups[0][0].clone(), groups[1][0].clone()))
            }
            _ => None,
        };
        if let Some((left, right)) =
            node.parts.iter().map(unequal).collect::<Option<(Vec<Term>, Vec<Term>)>>()
        {
            return self.binder.compare(
                &Term::Tuple(left),
                Comparison::Unequal,
                &Term::Tuple(right),
            );
        }
        if let Some(letters) = self.either_letter(node) {
            return letters;
        }
        let mut ranges: Vec<(FieldId, (i64, Expr))> = Vec::new();
        for part in &node.parts {
            match &self.claim(part)?[..] {
                [Constraint::AtLeast(id, Expr::Number(low)), Constraint::AtMost(other, high)]
                    if id == other =>
                {
                    ranges.push((*id, (*low, high.clone())))
                }
                _ => return None,
            }
        }
        let (ids, ranges): (Vec<FieldId>, Vec<(i64, Expr)>) = ranges.into_iter().unzip();
        union(*ids.first().filter(|&&id| ids.iter().all(|&own| own == id))?, ranges)
    }

    /// `s_i = "A" or s_i = "B"`. `None` if it is not about the letters of one text.
    fn either_letter(&mut self, node: &Node) -> Option<Understood> {
        let text_of = |part: &Rc<Node>| match &part.sense {
            Sense::Chain(chain)
                if let (true, [Term::Var(var)]) = (chain.is_equation(), &chain.groups[0][..]) =>
            {
                let is_any_letter = ["i", "ij", "i,j"].contains(&&*var.index);
                let is_a_text = |&id: &FieldId| self.bounded.fields[id].is_text() && is_any_letter;
                self.binder.fields_of(var).pop().filter(is_a_text)
            }
            _ => None,
        };
        let texts: Vec<FieldId> = node.parts.iter().map(text_of).collect::<Option<_>>()?;
        self.note_meaning(node);
        Some(texts.iter().all(|&id| id == texts[0]).then(Vec::new))
    }

    /// "The same holds for m", after a limit on the sum of n.
    pub(super) fn likewise(&mut self, node: &Node) -> Understood {
        let Constraint::Sum(_, limit) = *self.reading.constraints.last()? else { return None };
        let subject = self.subject(node.part(Sense::Subject)?)?;
        let on_its_sum = |term: Term| {
            let is_a_sum = matches!(term, Term::Over(..));
            let sum = if is_a_sum { term } else { Term::Over(Op::Add, term.into()) };
            self.binder.compare(&sum, Comparison::AtMost, &Term::Number(limit))
        };
        all(subject.terms.into_iter().map(on_its_sum))
    }

    /// What holds of each value of a column, said of at least one.
    pub(super) fn for_some(&self, each: &[Constraint]) -> Understood {
        let (id, sign, bound) = match each {
            [Constraint::AtLeast(id, bound)] => (id, Comparison::AtLeast, bound),
            [Constraint::AtMost(id, bound)] => (id, Comparison::AtMost, bound),
            [Constraint::AtLeast(id, low), Constraint::AtMost(other, high)]
                if (id, low) == (other, high) =>
            {
                (id, Comparison::Equal, low)
            }
            [Constraint::Rule(Owner::Field(id), Rule::Unequal(Unequal(bound)))] => {
                (id, Comparison::Unequal, bound)
            }
            _ => return None,
        };
        let is_fixed =
            !bound.has_index() && bound.fields().all(|other| !self.binder.is_in_rows(other));
        let rule = Constraint::Rule(Owner::Field(*id), AtLeastOne(sign, bound.clone()).into());
        (is_fixed && self.binder.is_in_rows(*id) && self.bounded.fields[*id].kind == Kind::Integer)
            .then(|| vec![rule])
    }

    /// "n is the number of towns", and "let S be the sum of n".
    pub(super) fn define(&mut self, node: &Node) -> Option<()> {
        if let Some(subject) = node.part(Sense::Subject) {
            let (Term::Var(name), [term]) =
                (node.terms().next()?, &self.subject(subject)?.terms[..])
            else {
                return None;
            };
            self.reading.definitions.push((name.clone(), term.clone()));
        } else if let Some(named) = self.named(node) {
            return self.gloss(&named.fields, node.part(Sense::Gloss)?);
        }
        Some(())
    }
}
