//! A chain such as `1 ≤ l < r ≤ n` as single comparisons, or as the order of a list.

use super::comparisons::order;
use super::{Binder, Understood};
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Comparison, Op};
use crate::format::Kind;
use crate::statement::formula::{Chain, Term};
use crate::statement::token::Var;

/// What the terms of one group of a chain are to those of a later one.
struct Link {
    from: usize,
    to: usize,
    sign: Comparison,
    /// Between whole numbers, each `<` after the first widens the gap by one.
    gap: i64,
}

/// Between neighbours, and between each group and the ends of the chain.
fn links(chain: &Chain) -> Vec<Link> {
    let (mut links, last) = (Vec::<Link>::new(), chain.groups.len() - 1);
    for from in 0..last {
        let (mut sign, mut gap) = (Comparison::Equal, 0);
        for to in from + 1..=last {
            let step = chain.signs[to - 1];
            let Some(joined) = transitive(sign, step) else { break };
            if sign == Comparison::Less && step == Comparison::Less {
                gap += 1;
            }
            sign = joined;
            if to == from + 1 || from == 0 || to == last {
                links.push(Link { from, to, sign, gap });
            }
        }
    }
    links
}

impl Binder<'_> {
    /// `None` unless every comparison of neighbours is understood.
    pub fn chain(&self, chain: &Chain) -> Understood {
        if self.numbers_the_commands(chain) {
            return Some(Vec::new());
        }
        if let Some(order) = self.ordered_list(chain) {
            return order;
        }
        let mut constraints: Vec<Constraint> = Vec::new();
        for link in links(chain) {
            let are_neighbours = link.to == link.from + 1;
            let are_the_ends =
                !are_neighbours && link.from == 0 && link.to + 1 == chain.groups.len();
            for a in members(&chain.groups[link.from]) {
                for b in members(&chain.groups[link.to]) {
                    if are_the_ends && !(a.is_subject() && b.is_subject()) {
                        continue;
                    }
                    match self.compare_across(&a, &link, b) {
                        Some(more) => constraints.extend(more),
                        None if are_neighbours => return None,
                        None => {}
                    }
                }
            }
        }
        Some(constraints)
    }

    /// Whether the chain is `1 ≤ t ≤ 3`, where t is no field and the commands are 1, 2 and 3.
    fn numbers_the_commands(&self, chain: &Chain) -> bool {
        let [[Term::Number(low)], [Term::Var(var)], [Term::Number(high)]] =
            Vec::from_iter(chain.groups.iter().map(Vec::as_slice))[..]
        else {
            return false;
        };
        let is_a_command = |number: i64| {
            let word = Kind::Word(vec![number.to_string()]);
            self.format.fields.iter().any(|field| field.kind == word)
        };
        low < high && (*low..=*high).all(is_a_command) && self.fields_of(var).is_empty()
    }

    fn compare_across(&self, a: &Term, link: &Link, b: Term) -> Understood {
        if link.gap > 0 && matches!(b, Term::Number(_) | Term::Var(_)) && self.are_integers(a) {
            self.compare(
                a,
                link.sign,
                &Term::Binary(Op::Sub, b.into(), Term::Number(link.gap).into()),
            )
        } else {
            self.compare(a, link.sign, &b)
        }
    }

    fn are_integers(&self, term: &Term) -> bool {
        term.vars()
            .iter()
            .flat_map(|var| self.fields_of(var))
            .all(|id| self.format.fields[id].kind == Kind::Integer)
    }

    /// `1 ≤ a_1 < a_2 < … < a_n ≤ 100`, if the chain is one.
    fn ordered_list(&self, chain: &Chain) -> Option<Understood> {
        let dots = chain
            .groups
            .iter()
            .position(|group| group.contains(&Term::Ellipsis) && group.len() <= 2)?;
        let member = chain.groups[..=dots].iter().flatten().rev().find_map(|term| {
            if let Term::Var(var) = term {
                Some(var)
            } else {
                None
            }
        })?;
        let is_member = |group: &Vec<Term>| {
            group.iter().all(|term| {
                *term == Term::Ellipsis || matches!(term, Term::Var(var) if var.base == member.base)
            })
        };
        let (first, last) =
            (chain.groups.iter().position(is_member)?, chain.groups.iter().rposition(is_member)?);
        let read = || -> Understood {
            let [id] = self.fields_of(&Var::plain(&member.base))[..] else { return None };
            if first == last || !chain.groups[first..=last].iter().all(is_member) {
                return None;
            }
            let mut constraints =
                vec![Constraint::Rule(Owner::Field(id), order(chain.signs[first])?)];
            // The rest is a chain about the whole list.
            let mut rest = chain.clone();
            rest.groups.splice(first..=last, [vec![Term::Var(Var::plain(&member.base))]]);
            rest.signs.drain(first..last);
            // In `0 = a_1 < … < a_n`, one item is fixed, and bounds the others.
            let rising = match chain.signs[first] {
                Comparison::Less | Comparison::AtMost => Comparison::AtMost,
                _ => Comparison::AtLeast,
            };
            if first > 0 && rest.signs[first - 1] == Comparison::Equal {
                let (item, value) = (&chain.groups[first][0], &chain.groups[first - 1][0]);
                constraints.extend(self.compare(item, Comparison::Equal, value)?);
                rest.signs[first - 1] = rising;
            }
            if rest.signs.get(first) == Some(&Comparison::Equal) {
                let (item, value) = (chain.groups[last].last()?, &chain.groups[last + 1][0]);
                constraints.extend(self.compare(item, Comparison::Equal, value)?);
                rest.signs[first] = rising;
            }
            if !rest.signs.is_empty() {
                constraints.extend(self.chain(&rest)?);
            }
            Some(constraints)
        };
        Some(read())
    }
}

/// The terms of a group. In `a_1, …, a_n`, each stands for the whole list.
fn members(group: &[Term]) -> impl Iterator<Item = Term> {
    let is_a_list = group.contains(&Term::Ellipsis);
    group.iter().filter(|term| **term != Term::Ellipsis).map(move |term| match term {
        Term::Var(var) if is_a_list => Term::Var(Var::plain(&var.base)),
        other => other.clone(),
    })
}

/// What `a` is to `c`, from what `a` is to `b` and `b` to `c`.
fn transitive(first: Comparison, second: Comparison) -> Option<Comparison> {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less};
    match (first, second) {
        (Equal, other) | (other, Equal) => Some(other),
        (AtMost, AtMost) | (AtLeast, AtLeast) => Some(first),
        (Less | AtMost, Less | AtMost) => Some(Less),
        (Greater | AtLeast, Greater | AtLeast) => Some(Greater),
        // `1 ≤ u ≠ v ≤ n` bounds both.
        (AtMost, Comparison::Unequal) | (Comparison::Unequal, AtMost) => Some(AtMost),
        _ => None,
    }
}
