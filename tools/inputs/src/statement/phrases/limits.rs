//! Bounds in words: "does not exceed 10^5", "positive", "either 0 or 1".

use super::Clause;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Expr, FieldId, Op};
use crate::format::Rule;
use crate::format::rules::unequal::Unequal;
use crate::format::Kind;
use crate::statement::binder::{Binder, Understood};
use crate::statement::formula::{term_at, Term};
use crate::statement::token::{find, has, starts_with, Token};

/// Each phrase is followed by a bound. The longer ones come first.
const LIMITS: [(&str, Comparison); 5] = [
    (
        "not/never exceed/exceeds/exceeding|at most|no/not more/greater/larger/longer/bigger/higher than|\
         not be more/greater/larger/longer than|less/smaller than or equal to|less or equal to/than|up to|bounded by",
        Comparison::AtMost,
    ),
    ("at least|no/not less/smaller/shorter/fewer than|greater/larger than or equal to", Comparison::AtLeast),
    ("less/smaller than", Comparison::Less),
    ("greater/larger than", Comparison::Greater),
    ("is/are equal to|equals|is exactly", Comparison::Equal),
];

/// `a_i ∈ {0, 1}` or `x ∈ [1, n]`, with the sign at `at`.
pub fn membership(binder: Binder, tokens: &[Token], at: usize) -> Understood {
    let subjects = tokens[..at]
        .iter()
        .rev()
        .take_while(|token| token.var().is_some() || token.is(','))
        .filter_map(Token::var);
    let mut members: Vec<Term> = Vec::new();
    let mut next = at + 2;
    while let Some((term, end)) = term_at(tokens, next) {
        members.push(term);
        next = end + 1;
        if !tokens.get(end).is_some_and(|token| token.is(',')) {
            break;
        }
    }
    let mut constraints: Vec<Constraint> = Vec::new();
    for var in subjects {
        let ids = binder.fields_of(var);
        if ids.is_empty() || !binder.format.fields[ids[0]].is_number() {
            continue;
        }
        let mut numbers: Vec<i64> = members
            .iter()
            .filter_map(|term| if let Term::Number(number) = term { Some(*number) } else { None })
            .collect();
        numbers.sort_unstable();
        let is_set = numbers.len() == members.len() && tokens.get(at + 1)?.is('{');
        let (low, high) = if is_set {
            (Term::Number(*numbers.first()?), Term::Number(*numbers.last()?))
        } else {
            (members.first()?.clone(), members.last()?.clone())
        };
        constraints.extend(binder.compare(&Term::Var(var.clone()), Comparison::AtLeast, &low)?);
        constraints.extend(binder.compare(&Term::Var(var.clone()), Comparison::AtMost, &high)?);
        if is_set {
            let gaps: Vec<i64> = (numbers[0]..numbers[numbers.len() - 1])
                .take(20)
                .filter(|number| !numbers.contains(number))
                .collect();
            if gaps.len() > 4 {
                return None;
            }
            constraints.extend(gaps.into_iter().map(|gap| {
                Constraint::Rule(Owner::Field(ids[0]), Rule::from(Unequal(Expr::Number(gap))))
            }));
        }
    }
    Some(constraints)
}

impl Clause<'_> {
    pub(super) fn limits(&self) -> Understood {
        let (tokens, mut found): (_, Understood) = (self.tokens, None);
        let (mut at, mut subject_start) = (0, 0);
        while at < tokens.len() {
            let Some((bounds, end)) = self.bounds_at(at) else {
                at += 1;
                continue;
            };
            let counts_letters = tokens[end..]
                .iter()
                .take(4)
                .any(|token| token.is_any("characters letters symbols digits"));
            let counts_things = matches!(tokens.get(end), Some(Token::Word(_))) && !counts_letters && starts_with(&tokens[end..], "inclusive/inclusively/and/in/by/over/for/across/each/or/that/characters/but/respectively").is_none();
            let is_explanation = tokens[..at].iter().any(|token| token.is('—'))
                && tokens[..at].iter().any(|token| matches!(token, Token::Compare(_)));
            if !counts_things
                && !is_explanation
                && !has(&tokens[..at], "numbered/indexed/answer/if")
            {
                let is_absolute = has(tokens, "absolute/modulus");
                for subject in self.limited(subject_start, at, counts_letters) {
                    let subject = if is_absolute { Term::Bars(subject.into()) } else { subject };
                    for (sign, bound) in &bounds {
                        if let Some(more) = self.binder.compare(&subject, *sign, bound) {
                            found.get_or_insert_default().extend(more);
                        }
                    }
                }
            }
            at = end;
            if has(&tokens[at..], "sum/length/total") {
                subject_start = at;
            }
        }
        found
    }

    /// "at most n", or "from 1 to n", with where it ends.
    fn bounds_at(&self, at: usize) -> Option<(Vec<(Comparison, Term)>, usize)> {
        let rest = &self.tokens[at..];
        if let Some(len) = starts_with(rest, "from/between/range/interval") {
            let start = at + len + usize::from(rest.get(len).is_some_and(|token| token.is('[')));
            let (low, middle) = term_at(self.tokens, start)?;
            let joint = self.tokens.get(middle)?;
            let (high, end) = term_at(self.tokens, middle + 1)?;
            let is_range = joint.is_any("to and through") || joint.is(',') || joint.is('…');
            return if is_range && matches!(low, Term::Number(_)) {
                Some((vec![(Comparison::AtLeast, low), (Comparison::AtMost, high)], end))
            } else {
                None
            };
        }
        let (len, sign) =
            LIMITS.iter().find_map(|(phrases, sign)| Some((starts_with(rest, phrases)?, *sign)))?;
        let (bound, end) = term_at(self.tokens, at + len)?;
        let is_of_sum = has(&self.tokens[..at], "sum/total");
        if matches!(bound, Term::Letter(_))
            || (sign == Comparison::Equal
                && !is_of_sum
                && !has(&self.tokens[..at], "length/lengths"))
        {
            return None;
        }
        Some((vec![(sign, bound)], end))
    }

    /// The terms that the words from `start` to `end` speak of.
    fn limited(&self, start: usize, end: usize, counts_letters: bool) -> Vec<Term> {
        let words = &self.tokens[start..end];
        let is_text = |id: FieldId| self.format().fields[id].is_text();
        let is_of_length = counts_letters
            || has(words, "length/lengths/characters/letters")
                && (0..self.binder.slots.len()).any(is_text);
        let Some((sum, _)) = find(words, "sum/sums/total") else {
            let ids = self
                .subjects(end, |id| is_text(id) == is_of_length && !self.is_count_of_latest(id));
            return ids.into_iter().map(|id| self.term_of(id)).collect();
        };
        let mut terms: Vec<Term> = Vec::new();
        let mut at = start + sum;
        while at < end {
            match term_at(&self.tokens[..end], at).filter(|(term, _)| !term.is_constant()) {
                Some((term, next)) => {
                    let is_known = term.vars().iter().all(|var| !var.is_running_letter());
                    let is_a_text = matches!(&term, Term::Var(var) if self.binder.fields_of(var).into_iter().any(is_text));
                    let is_cases = matches!(&term, Term::Var(var) if self.binder.fields_of(var) == [0] && self.format().case_count().is_some());
                    if is_known && !is_cases && term != Term::Ellipsis {
                        terms.push(if is_a_text { Term::Bars(term.into()) } else { term });
                    }
                    at = next;
                }
                None => at += 1,
            }
        }
        if terms.is_empty() {
            let sizes = self.format().sizes();
            let is_wanted = |&id: &FieldId| {
                if is_of_length {
                    is_text(id)
                } else {
                    sizes[id] && id > 0 && self.binder.sums_over_cases
                }
            };
            let each = (0..sizes.len()).filter(is_wanted).map(|id| self.term_of(id));
            if is_of_length
                && (0..sizes.len())
                    .filter(is_wanted)
                    .all(|id| self.binder.places[id].repeats.len() <= 1)
            {
                terms.extend(
                    each.reduce(|all, next| Term::Binary(Op::Add, all.into(), next.into())),
                );
            } else {
                terms.extend(each);
            }
        }
        terms.into_iter().map(|term| Term::Over(Op::Add, term.into())).collect()
    }

    fn term_of(&self, id: FieldId) -> Term {
        let var = Binder::name_for(id);
        if self.format().fields[id].is_text() {
            Term::Bars(var.into())
        } else {
            var
        }
    }

    /// "positive" and "non-negative".
    pub(super) fn signs(&self) -> Understood {
        let (at, _) = find(self.tokens, "positive/nonnegative/natural/nonzero")?;
        let is_number = |id: FieldId| {
            self.format().fields[id].kind == Kind::Integer && !self.is_count_of_latest(id)
        };
        let constraint = |id: FieldId| match &self.tokens[at] {
            word if word.is_any("nonzero") => {
                Constraint::Rule(Owner::Field(id), Rule::from(Unequal(Expr::Number(0))))
            }
            word => Constraint::AtLeast(id, Expr::Number((!word.is_any("nonnegative")).into())),
        };
        if has(self.tokens, "at least one|or negative|if") {
            None
        } else {
            Some(self.subjects(at, is_number).into_iter().map(constraint).collect())
        }
    }

    /// "both strings have the same length". No format can say that of the texts of some rows.
    pub(super) fn equal_lengths(&self) -> Understood {
        let is_said = has(self.tokens, "same/equal length/lengths")
            || (has(self.tokens, "lengths") && has(self.tokens, "are equal|are the same"));
        let texts: Vec<FieldId> =
            (0..self.binder.slots.len()).filter(|&id| self.format().fields[id].is_text()).collect();
        let [first, second] = texts[..] else { return None };
        if !is_said
            || has(self.tokens, "not/if")
            || self.binder.places[first] != self.binder.places[second]
        {
            return None;
        }
        self.binder.compare(&self.term_of(second), Comparison::Equal, &self.term_of(first))
    }

    /// "each is either 0 or 1".
    pub(super) fn alternatives(&self) -> Understood {
        let digit = |token: &Token| match token {
            Token::Number(number) => Some(*number),
            Token::Quoted(text) => text.parse().ok(),
            _ => None,
        };
        let pair_at = |at: usize| {
            Some((
                at,
                digit(self.tokens.get(at.checked_sub(1)?)?)?,
                digit(self.tokens.get(at + 1)?)?,
            ))
        };
        let (at, low, high) =
            (0..self.tokens.len()).filter(|&at| self.tokens[at].is_any("or")).find_map(pair_at)?;
        if low.checked_add(1) != Some(high)
            || at < 2
            || !self.tokens[at - 2].is_any("is are either to be equals")
            || has(self.tokens, "if")
        {
            return None;
        }
        let id = *self
            .subjects(at, |id| {
                self.format().fields[id].kind == Kind::Integer
                    && !self.is_count_of_latest(id)
                    && !self.format().sizes()[id]
            })
            .last()?;
        Some(vec![
            Constraint::AtLeast(id, Expr::Number(low)),
            Constraint::AtMost(id, Expr::Number(high)),
        ])
    }
}
