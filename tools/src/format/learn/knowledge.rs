//! What is known of a problem's input: claims, and doubts about some of them.

use crate::format::expr::{Expr, Op};
use crate::format::model::{Count, Effect, FieldId, Format, Item, Kind, Repeat, Rule, Trait};
use crate::format::syntax::alphabet;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Claim {
    AtLeast(FieldId, Expr),
    AtMost(FieldId, Expr),
    Rule(FieldId, Rule),
    Letters(FieldId, Vec<u8>),
    /// These name a repeat by its place in [`Format::repeats`].
    Trait(usize, Trait),
    /// The fewest and the most rows of a repeat with no count.
    Rows(usize, i64, i64),
    /// By arm.
    Effects(usize, Vec<Option<Effect>>),
}

/// How likely it is that the statement forbids what a doubt allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    Mild,
    Risky,
    /// Sizes far beyond the examples'.
    Large,
}

/// A claim that may be chance.
#[derive(Clone, Debug)]
pub struct Doubt {
    pub risk: Risk,
    /// Whether the claim can keep an input large.
    pub frees_shrinking: bool,
    /// Whether it only allows larger values or sizes.
    pub is_of_scale: bool,
    claim: usize,
    /// A weaker claim, if anything is left of it.
    instead: Option<Claim>,
}

#[derive(Clone)]
pub struct Knowledge {
    base: Format,
    claims: Vec<Claim>,
    /// Those about one claim go from the weakest to the boldest.
    pub doubts: Vec<Doubt>,
}

impl Knowledge {
    /// A format that is beyond doubt.
    pub fn of(base: Format) -> Knowledge {
        Knowledge { base, claims: Vec::new(), doubts: Vec::new() }
    }

    /// Adds a claim, and the steps by which it may be given up.
    pub(super) fn claim(
        &mut self,
        claim: Claim,
        steps: impl IntoIterator<Item = (Risk, Option<Claim>)>,
    ) {
        let sizes = self.base.sizes();
        for (risk, instead) in steps {
            let frees_shrinking = match (&claim, &instead) {
                // A size of 1 is what statements most often rule out.
                (Claim::AtLeast(id, _), Some(Claim::AtLeast(_, Expr::Number(1)))) if sizes[*id] => {
                    risk == Risk::Mild
                }
                (Claim::AtLeast(id, bound), _) => bound.constant().is_some() || sizes[*id],
                (Claim::AtMost(id, bound), _) => {
                    bound.constant().is_none() && sizes[*id] && risk < Risk::Large
                }
                (Claim::Rule(_, Rule::MultipleOf(3..) | Rule::Total(_)), _) => true,
                (Claim::Rows(_, least, _), Some(Claim::Rows(_, fewer, _))) => fewer < least,
                _ => false,
            };
            let is_of_scale = match (&claim, &instead) {
                (Claim::AtMost(_, Expr::Number(_)), _) => true,
                (_, Some(Claim::AtLeast(_, Expr::Number(low)))) => *low < 0,
                _ => false,
            };
            self.doubts.push(Doubt {
                risk,
                frees_shrinking,
                is_of_scale,
                claim: self.claims.len(),
                instead,
            });
        }
        self.claims.push(claim);
    }

    /// Withdraws claims, with their doubts.
    pub(super) fn withdraw(&mut self, is_gone: impl Fn(&Claim) -> bool) {
        let kept: Vec<usize> =
            (0..self.claims.len()).filter(|&at| !is_gone(&self.claims[at])).collect();
        self.doubts.retain_mut(|doubt| {
            kept.binary_search(&doubt.claim).map(|at| doubt.claim = at).is_ok()
        });
        self.claims.retain(|claim| !is_gone(claim));
    }

    pub(super) fn rename(&mut self, names: &[String]) {
        self.base
            .fields
            .iter_mut()
            .zip(names)
            .for_each(|(field, name)| field.name.clone_from(name));
    }

    /// The format in which these doubts, by their indices, are taken to be right.
    pub fn format(&self, doubts: &[usize]) -> Format {
        let mut format = self.base.clone();
        let mut bounds: Vec<[Option<Expr>; 2]> = vec![[None, None]; format.fields.len()];
        for (at, claim) in self.claims.iter().enumerate() {
            let boldest = doubts.iter().filter(|&&doubt| self.doubts[doubt].claim == at).max();
            let join = |bound: &mut Option<Expr>, op: Op, more: &Expr| {
                *bound = Some(
                    bound.take().map_or_else(|| more.clone(), |bound| bound.with(op, more.clone())),
                );
            };
            match boldest.map_or(Some(claim), |&doubt| self.doubts[doubt].instead.as_ref()) {
                Some(Claim::AtLeast(id, bound)) => join(&mut bounds[*id][0], Op::Max, bound),
                Some(Claim::AtMost(id, bound)) => join(&mut bounds[*id][1], Op::Min, bound),
                Some(other) => impose(&mut format, other),
                None => {}
            }
        }
        for (field, [low, high]) in format.fields.iter_mut().zip(bounds) {
            low.into_iter().for_each(|low| field.low = low);
            high.into_iter().for_each(|high| field.high = high);
        }
        format
    }

    /// What a doubt assumes, for the user to check against the statement.
    pub fn assumption(&self, doubt: usize) -> String {
        let (format, Doubt { claim, instead, .. }) = (&self.base, &self.doubts[doubt]);
        let name = |id: &FieldId| format.show(&Expr::Field(*id));
        let value = |id: &FieldId, bound: &Expr| match (&format.fields[*id].kind, bound.constant())
        {
            (Kind::Decimal { places, .. }, Some(units)) => {
                crate::format::doc::decimal(units, *places, false)
            }
            _ => format.show(bound),
        };
        let is_freed =
            |old: &Expr, new: &Expr| old.constant().is_none() && new.constant().is_some();
        match (&self.claims[*claim], instead) {
            (Claim::AtLeast(id, old), Some(Claim::AtLeast(_, new))) if is_freed(old, new) => {
                format!("{} may be below {}, down to {}", name(id), value(id, old), value(id, new))
            }
            (Claim::AtMost(id, old), Some(Claim::AtMost(_, new))) if is_freed(old, new) => {
                format!("{} may be above {}, up to {}", name(id), value(id, old), value(id, new))
            }
            (_, Some(Claim::AtLeast(id, bound))) => {
                format!("{} may be as small as {}", name(id), value(id, bound))
            }
            (_, Some(Claim::AtMost(id, bound))) => {
                format!("{} may be as large as {}", name(id), value(id, bound))
            }
            (_, Some(Claim::Letters(id, letters))) => {
                format!("{} may have any of {}", format.fields[*id].name, alphabet(letters))
            }
            (_, Some(Claim::Rows(_, least, most))) => {
                format!("there may be from {least} to {most} rows")
            }
            (Claim::AtLeast(id, bound), _) => {
                format!("{} may be below {}", name(id), value(id, bound))
            }
            (Claim::AtMost(id, bound), _) => {
                format!("{} may be above {}", name(id), value(id, bound))
            }
            (Claim::Rule(id, rule), _) => {
                let name = &format.fields[*id].name;
                match rule {
                    Rule::Distinct | Rule::Permutation => format!("{name} may repeat a value"),
                    Rule::Order { .. } => format!("{name} may be in any order"),
                    Rule::Not(other) => format!("{name} may equal {}", format.show(other)),
                    _ => format!("{name} need not keep the rule `{}`", format.rule(rule)),
                }
            }
            (Claim::Trait(_, own), _) => match own {
                Trait::Distinct => "a row may occur twice",
                Trait::Symmetric => "the matrix need not be symmetric",
                Trait::Hollow => "the diagonal may have any values",
                Trait::Connected | Trait::Tree => "the graph need not be connected",
                Trait::Simple => "an edge may occur twice",
                Trait::Acyclic => "the graph may have a cycle",
                Trait::LoopFree | Trait::Cases | Trait::Grid => {
                    "a row may have the same vertex twice"
                }
            }
            .into(),
            (_, Some(Claim::Effects(..))) => "a command may add what is there already".into(),
            _ => "a command may come before what it needs was added".into(),
        }
    }

    /// The doubts that `input` cannot do without. It must be valid with all of `doubts`.
    pub fn needed(&self, doubts: &[usize], input: &[u8]) -> Vec<usize> {
        if doubts.is_empty() || self.format(&[]).parse(input).is_ok() {
            return Vec::new();
        }
        let mut needed = doubts.to_vec();
        for doubt in self.boldest_first(doubts) {
            let others: Vec<usize> =
                needed.iter().copied().filter(|&other| other != doubt).collect();
            if self.format(&others).parse(input).is_ok() {
                needed = others;
            }
        }
        needed
    }

    pub fn boldest_first(&self, doubts: &[usize]) -> Vec<usize> {
        let mut sorted = doubts.to_vec();
        sorted.sort_by_key(|&doubt| std::cmp::Reverse((self.doubts[doubt].risk, doubt)));
        sorted
    }

    /// The doubts, with the weaker ones about the same claims.
    pub fn with_weaker(&self, doubts: &[usize]) -> Vec<usize> {
        let is_implied = |&weak: &usize| {
            doubts
                .iter()
                .any(|&bold| weak <= bold && self.doubts[weak].claim == self.doubts[bold].claim)
        };
        (0..self.doubts.len()).filter(is_implied).collect()
    }

    /// Those of scale come first: a statement mostly allows more than its samples show.
    pub fn doubts_at(&self, risk: Risk) -> Vec<usize> {
        let mut doubts = self.doubts_where(|doubt| doubt.risk == risk);
        doubts.sort_by_key(|&doubt| !self.doubts[doubt].is_of_scale);
        doubts
    }

    pub fn doubts_where(&self, is_chosen: impl Fn(&Doubt) -> bool) -> Vec<usize> {
        (0..self.doubts.len()).filter(|&doubt| is_chosen(&self.doubts[doubt])).collect()
    }
}

fn impose(format: &mut Format, claim: &Claim) {
    match claim {
        Claim::Rule(id, rule) => format.fields[*id].rules.push(rule.clone()),
        Claim::Letters(id, letters) => {
            if let Kind::Text(own) | Kind::Line(own) = &mut format.fields[*id].kind {
                own.clone_from(letters);
            }
        }
        Claim::Trait(place, _) | Claim::Rows(place, ..) | Claim::Effects(place, _) => {
            let repeat =
                nth_repeat(&mut format.body, &mut place.clone()).expect("a claim names a repeat");
            match (claim, &mut repeat.count, &mut repeat.body[0]) {
                (Claim::Trait(_, own), ..) => repeat.traits.push(*own),
                (Claim::Rows(_, from, to), Count::Open { least, most, .. }, _) => {
                    (*least, *most) = (*from, *to)
                }
                (Claim::Effects(_, effects), _, Item::Choice(arms)) => {
                    arms.iter_mut().zip(effects).for_each(|(arm, effect)| arm.effect = *effect)
                }
                _ => unreachable!("a claim suits its repeat"),
            }
        }
        Claim::AtLeast(..) | Claim::AtMost(..) => unreachable!("bounds are joined first"),
    }
}

/// A learned command has no lists, so arms need no search.
fn nth_repeat<'a>(items: &'a mut [Item], to_skip: &mut usize) -> Option<&'a mut Repeat> {
    items.iter_mut().find_map(|item| match (item, to_skip.checked_sub(1)) {
        (Item::Repeat(repeat), None) => Some(repeat),
        (Item::Repeat(repeat), Some(fewer)) => {
            *to_skip = fewer;
            nth_repeat(&mut repeat.body, to_skip)
        }
        _ => None,
    })
}
