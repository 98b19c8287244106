//! What is known of a problem's input: a layout, the constraints on it, and the ways in which those
//! that are only guessed may be relaxed.
//!
//! From the sample `3 / 15 7 40`, the guess `a <= 40` can be relaxed to `a <= 100`, and then to
//! `a <= 1e9`. An input that needs a relaxation rests on an assumption.

use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::Expr;
use crate::format::{alphabet, Field, Format};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Statement,
    /// The user's `--limit`.
    Limit,
    Guess,
}

/// How likely it is that the problem forbids what a relaxation allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    Mild,
    Risky,
    /// Sizes far beyond the samples'.
    Large,
}

/// A weaker constraint, or none at all, and the risk of taking it.
pub type Fallback = (Risk, Option<Constraint>);

#[derive(Clone, Debug)]
pub struct Relaxation {
    pub risk: Risk,
    /// The constraint's index.
    of: usize,
    instead: Option<Constraint>,
}

#[derive(Clone)]
pub struct Model {
    layout: Format,
    /// One that was withdrawn is `None`.
    constraints: Vec<Option<(Constraint, Source)>>,
    /// Those of one constraint go from the weakest to the boldest.
    pub relaxations: Vec<Relaxation>,
    /// That edges form a tree, or that commands remove what was added, speaks for a layout. Other
    /// rules hold by chance in any.
    pub(crate) bits_saved_by_rows: f64,
}

impl Model {
    /// With nothing beyond what the format itself says.
    pub fn of(layout: Format) -> Model {
        Model { layout, constraints: Vec::new(), relaxations: Vec::new(), bits_saved_by_rows: 0.0 }
    }

    pub(crate) fn add(
        &mut self,
        constraint: Constraint,
        source: Source,
        fallbacks: impl IntoIterator<Item = Fallback>,
    ) {
        let of = self.constraints.len();
        self.relaxations.extend(fallbacks.into_iter().map(|(risk, instead)| Relaxation {
            risk,
            of,
            instead,
        }));
        self.constraints.push(Some((constraint, source)));
    }

    /// The user's word replaces the number on that side of that field, and any unsure guess there.
    pub fn correct(&mut self, limit: Constraint) {
        for at in 0..self.constraints.len() {
            let Some((known, source)) = &self.constraints[at] else { continue };
            let is_unsure = self.relaxations.iter().any(|relaxation| relaxation.of == at);
            let is_replaced = match (known, &limit) {
                (Constraint::AtLeast(a, old), Constraint::AtLeast(b, new))
                | (Constraint::AtMost(a, old), Constraint::AtMost(b, new)) => {
                    let are_numbers = old.constant().is_some()
                        && (new.constant().is_some() || *source == Source::Guess);
                    a == b && *source != Source::Limit && (are_numbers || is_unsure)
                }
                (Constraint::Sum(a, _), Constraint::Sum(b, _)) => a == b,
                (Constraint::Letters(a, _), Constraint::Letters(b, _)) => a == b,
                (Constraint::Rule(..), _) => *known == limit,
                _ => false,
            };
            if is_replaced {
                self.constraints[at] = None;
                self.relaxations.retain(|relaxation| relaxation.of != at);
            }
        }
        // A given format has its bounds in the layout itself.
        if let Constraint::AtLeast(id, Expr::Number(_)) | Constraint::AtMost(id, Expr::Number(_)) =
            limit
        {
            let field = &mut self.layout.fields[id];
            let widest = Field::new("", field.kind.clone());
            match limit {
                Constraint::AtLeast(..) if field.low.constant().is_some() => field.low = widest.low,
                Constraint::AtMost(..) if field.high.constant().is_some() => {
                    field.high = widest.high
                }
                _ => {}
            }
        }
        self.add(limit, Source::Limit, []);
    }

    /// Whether it ties a field to another, and is never relaxed.
    pub fn is_firm(&self, constraint: &Constraint) -> bool {
        let is_it = |known: &Option<(Constraint, Source)>| {
            known.as_ref().is_some_and(|known| std::ptr::eq(&known.0, constraint))
        };
        let is_relaxed =
            self.relaxations.iter().any(|relaxation| is_it(&self.constraints[relaxation.of]));
        !is_relaxed
            && matches!(constraint, Constraint::AtMost(_, bound) if bound.constant().is_none())
    }

    /// The `--limit` that keeps a relaxation from being made, if one can.
    pub fn limit_against(&self, relaxation: usize) -> Option<String> {
        match self.before(relaxation) {
            Constraint::Letters(..)
            | Constraint::RowCount(..)
            | Constraint::Rule(Owner::Rows(_), _) => None,
            Constraint::Rule(_, rule) if !rule.operands().is_empty() => None,
            kept => Some(self.layout.show_constraint(kept)),
        }
    }

    pub(crate) fn renamed(mut self, choose: impl FnOnce(&Format) -> Vec<String>) -> Model {
        for (name, field) in choose(&self.strict()).into_iter().zip(&mut self.layout.fields) {
            field.name = name;
        }
        self
    }

    pub fn constraints(&self) -> impl Iterator<Item = &(Constraint, Source)> {
        self.constraints.iter().flatten()
    }

    /// With no relaxation.
    pub fn strict(&self) -> Format {
        self.format(&[])
    }

    #[cfg(test)]
    pub(crate) fn stated(&self) -> Format {
        self.layout.with(self.constraints().filter(|own| own.1 != Source::Guess).map(|own| &own.0))
    }

    /// With these relaxations, by their indices.
    pub fn format(&self, relaxed: &[usize]) -> Format {
        let in_force = |(at, known): (usize, &'_ Option<(Constraint, Source)>)| match relaxed
            .iter()
            .filter(|&&index| self.relaxations[index].of == at)
            .max()
        {
            Some(&boldest) => self.relaxations[boldest].instead.clone(),
            None => known.as_ref().map(|known| known.0.clone()),
        };
        self.layout.with(
            &self.constraints.iter().enumerate().filter_map(in_force).collect::<Vec<Constraint>>(),
        )
    }

    fn original(&self, relaxation: usize) -> &Constraint {
        &self.constraints[self.relaxations[relaxation].of]
            .as_ref()
            .expect("its relaxations go with it")
            .0
    }

    /// The constraint that was in force just before the relaxation.
    pub fn before(&self, relaxation: usize) -> &Constraint {
        let weaker = self.relaxations[..relaxation]
            .last()
            .filter(|weaker| weaker.of == self.relaxations[relaxation].of);
        weaker.and_then(|weaker| weaker.instead.as_ref()).unwrap_or(self.original(relaxation))
    }

    /// Whether it only allows larger values or sizes.
    pub fn is_of_scale(&self, relaxation: usize) -> bool {
        match &self.relaxations[relaxation].instead {
            Some(Constraint::AtMost(_, Expr::Number(_)) | Constraint::RowCount(..)) => true,
            Some(Constraint::AtLeast(_, Expr::Number(low))) => *low < 0,
            _ => false,
        }
    }

    /// Whether the constraint that it relaxes can keep an input large.
    pub fn frees_shrinking(&self, relaxation: usize) -> bool {
        let (sizes, Relaxation { risk, instead, .. }) =
            (self.layout.sizes(), &self.relaxations[relaxation]);
        match (self.original(relaxation), instead) {
            // A size of 1 is what statements most often rule out.
            (Constraint::AtLeast(..), Some(Constraint::AtLeast(_, Expr::Number(low)))) => {
                *risk == Risk::Mild && *low > 0
            }
            (Constraint::AtLeast(id, _), None) => sizes[*id],
            (Constraint::AtMost(id, bound), _) => {
                bound.constant().is_none() && sizes[*id] && *risk < Risk::Large
            }
            (Constraint::Rule(_, rule), _) => !rule.operands().is_empty(),
            (Constraint::RowCount(_, least, _), Some(Constraint::RowCount(_, fewer, _))) => {
                fewer < least
            }
            _ => false,
        }
    }

    /// What a relaxation assumes, for the user to check against the statement.
    pub fn assumption(&self, relaxation: usize) -> String {
        let format = &self.layout;
        let name = |id: &usize| format.show(&Expr::Field(*id));
        match (self.original(relaxation), &self.relaxations[relaxation].instead) {
            (Constraint::AtMost(id, old), Some(Constraint::AtMost(_, new)))
                if old.constant().is_none() =>
            {
                format!(
                    "{} may be above {}, up to {}",
                    name(id),
                    format.show(old),
                    format.show_bound(*id, new)
                )
            }
            (Constraint::AtLeast(_, old), Some(Constraint::AtLeast(id, new)))
                if old.constant().is_none() =>
            {
                format!("{} may equal {}", name(id), format.show(new))
            }
            (_, Some(Constraint::AtLeast(id, bound))) => {
                format!("{} may be as small as {}", name(id), format.show_bound(*id, bound))
            }
            (_, Some(Constraint::AtMost(id, bound))) => {
                format!("{} may be as large as {}", name(id), format.show_bound(*id, bound))
            }
            (_, Some(Constraint::Letters(id, letters))) => {
                format!("{} may have any of {}", format.fields[*id].name, alphabet(letters))
            }
            (_, Some(Constraint::RowCount(_, least, most))) => {
                format!("there may be from {least} to {most} rows")
            }
            (Constraint::AtLeast(id, bound), _) => {
                format!("{} may be below {}", name(id), format.show_bound(*id, bound))
            }
            (Constraint::AtMost(id, bound), _) => {
                format!("{} may be above {}", name(id), format.show_bound(*id, bound))
            }
            _ => {
                let broken = self.before(relaxation);
                let Constraint::Rule(owner, rule) = broken else {
                    return format!("`{}` need not hold", format.show_constraint(broken));
                };
                let name = if let Owner::Field(id) = owner { &format.fields[*id].name } else { "" };
                rule.if_broken(name).unwrap_or_else(|| {
                    format!("`{}` need not hold", format.show_constraint(broken))
                })
            }
        }
    }

    /// Those of the `relaxed` that `input` cannot do without. It must be valid with all of them.
    pub fn needed(&self, relaxed: &[usize], input: &[u8]) -> Vec<usize> {
        if relaxed.is_empty() || self.strict().accepts(input) {
            return Vec::new();
        }
        let mut needed = relaxed.to_vec();
        for relaxation in self.boldest_first(relaxed) {
            let others: Vec<usize> =
                needed.iter().copied().filter(|&other| other != relaxation).collect();
            if self.format(&others).accepts(input) {
                needed = others;
            }
        }
        needed
    }

    pub fn boldest_first(&self, relaxed: &[usize]) -> Vec<usize> {
        let mut sorted = relaxed.to_vec();
        sorted.sort_by_key(|&index| std::cmp::Reverse((self.relaxations[index].risk, index)));
        sorted
    }

    /// The relaxations, with the weaker ones of the same constraints.
    pub fn with_weaker(&self, relaxed: &[usize]) -> Vec<usize> {
        self.relaxations_where(|weak| {
            relaxed
                .iter()
                .any(|&bold| weak <= bold && self.relaxations[weak].of == self.relaxations[bold].of)
        })
    }

    pub fn relaxations_where(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.relaxations.len()).filter(|&index| is_chosen(index)).collect()
    }
}
