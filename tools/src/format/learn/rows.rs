//! What holds of a repeat's rows together: grids, matrices, graphs, and commands that need others.

use super::columns::{by_evidence, text_rules, SURE};
use super::knowledge::{Claim, Knowledge, Risk};
use super::observe::Seen;
use crate::format::doc::Rows;
use crate::format::expr::{Expr, Scope};
use crate::format::model::{Effect, FieldId, Format, Item, Repeat, Rule, Trait};
use crate::format::rules::{self, graph, stock};

/// One repeat, with all its rows in all the examples.
pub struct Whole<'a> {
    pub knowledge: &'a mut Knowledge,
    pub place: usize,
    pub repeat: &'a Repeat,
    pub instances: &'a [(&'a Rows, Scope)],
    pub rows: usize,
}

impl Whole<'_> {
    fn claim(&mut self, own: Trait, step: Option<(Risk, Option<Claim>)>) {
        self.knowledge.claim(Claim::Trait(self.place, own), step);
    }

    fn holds(&self, format: &Format, own: Trait) -> bool {
        let repeat = Repeat { traits: vec![own], ..self.repeat.clone() };
        self.instances
            .iter()
            .all(|(rows, scope)| rules::check(format, &repeat, rows, scope).is_ok())
    }

    pub fn row_count(&mut self) {
        let lens = || self.instances.iter().map(|(rows, _)| rows.len() as i64);
        if let (None, Some(least), Some(most)) =
            (self.repeat.exact_count(), lens().min(), lens().max())
        {
            let least = if self.repeat.has(Trait::Cases) { least.min(1) } else { least };
            let steps = [
                (Risk::Mild, least.min(2), most.max(10)),
                (Risk::Risky, least.min(1), most.max(50)),
            ];
            let steps = steps.into_iter().filter(|&(_, from, to)| (from, to) != (least, most));
            self.knowledge.claim(
                Claim::Rows(self.place, least, most),
                steps.map(|(risk, from, to)| (risk, Some(Claim::Rows(self.place, from, to)))),
            );
        }
    }

    /// The field of the grid, if the rows are texts of one stated length.
    pub fn grid(&mut self) -> Option<FieldId> {
        let format = self.knowledge.format(&[]);
        let [Item::Field(id)] = self.repeat.body[..] else { return None };
        format.fields[id].exact_len().filter(|_| {
            !self.repeat.is_list
                && format.fields[id].letters().is_some_and(|letters| letters.len() <= 12)
        })?;
        self.claim(Trait::Grid, None);
        let sheets: Vec<Vec<&[u8]>> =
            self.instances.iter().map(|(rows, _)| rules::texts(rows, 0)).collect();
        text_rules(self.knowledge, &format, id, &sheets);
        Some(id)
    }

    pub fn row_traits(&mut self, seen: &[Seen]) {
        let format = self.knowledge.format(&[]);
        let columns: Vec<FieldId> = self.repeat.columns().map(|(_, id)| id).collect();
        if self.repeat.is_list || self.rows <= self.instances.len() {
            return;
        }
        let has_distinct_column = columns
            .iter()
            .any(|&id| format.fields[id].rules.contains(&Rule::Distinct) && seen[id].count >= SURE);
        if columns.len() > 1
            && columns.len() == self.repeat.body.len()
            && !has_distinct_column
            && self.holds(&format, Trait::Distinct)
        {
            self.claim(Trait::Distinct, by_evidence(self.rows as f64, 0.0, SURE as f64));
        }
        for own in [Trait::Symmetric, Trait::Hollow] {
            if self.repeat.body.len() == 1
                && columns.iter().all(|&id| format.fields[id].letters().is_some())
                && self.holds(&format, own)
            {
                self.claim(own, by_evidence(self.rows as f64, 0.0, 6.0));
            }
        }
    }

    /// Whether the rows are edges: two columns side by side that keep within one size, and never meet.
    pub fn graph(&mut self, seen: &[Seen]) -> bool {
        let Some(([u, v], size)) = self.ends(seen) else { return false };
        let first = seen[u].least.min(seen[v].least).min(1);
        let mut recast = self.knowledge.clone();
        let is_of_ends = |claim: &Claim| match claim {
            Claim::Rule(id, rule) => [u, v].contains(id) && !matches!(rule, Rule::Distinct),
            // In `l r x`, the last two may look like an edge.
            Claim::AtLeast(id, bound)
                if *id == u && bound.fields().any(|other| other >= seen[u].line) =>
            {
                false
            }
            Claim::AtLeast(id, _) | Claim::AtMost(id, _) => [u, v].contains(id),
            _ => false,
        };
        recast.withdraw(is_of_ends);
        let last = Expr::Field(size)
            .plus(i64::from(first == 1 || seen[u].most.max(seen[v].most) == seen[size].most) - 1);
        let rises =
            seen[v].bounds.iter().any(|bound| !bound.is_upper && bound.expr == Expr::Field(u));
        let from_first = |id: FieldId| Claim::AtLeast(id, Expr::Number(first));
        recast.claim(from_first(u), []);
        let unordered = (self.rows < SURE).then(|| (Risk::Risky, Some(from_first(v))));
        recast.claim(
            if rises { Claim::AtLeast(v, Expr::Field(u).plus(1)) } else { from_first(v) },
            unordered.filter(|_| rises),
        );
        [u, v].into_iter().for_each(|id| recast.claim(Claim::AtMost(id, last.clone()), []));

        let format = recast.format(&[]);
        let has_ends = format.endpoints(self.repeat).is_some_and(|[a, b]| [a.1, b.1] == [u, v]);
        let graphs: Vec<(Vec<graph::Edge>, i64)> = self
            .instances
            .iter()
            .map(|(rows, scope)| {
                (
                    graph::edges(&format, self.repeat, rows),
                    last.eval(scope).saturating_sub(first - 1),
                )
            })
            .collect();
        let is_within = graphs
            .iter()
            .all(|(edges, count)| edges.iter().all(|&(a, b)| a.max(b) - first < *count));
        let holds = |own: Trait| {
            graphs.iter().all(|(edges, count)| graph::check_trait(own, edges, *count).is_ok())
        };
        if !(has_ends && is_within && holds(Trait::LoopFree)) {
            return false;
        }
        *self.knowledge = recast;
        if self.repeat.exact_count() == Some(&Expr::Field(size).plus(-1)) && holds(Trait::Tree) {
            self.claim(Trait::Tree, None);
            return true;
        }
        if self.rows < SURE {
            self.knowledge
                .withdraw(|claim| matches!(claim, Claim::Rule(id, _) if [u, v].contains(id)));
        }
        let doubt = || (self.rows < SURE).then_some((Risk::Risky, None));
        let mut traits = vec![(Trait::Connected, doubt()), (Trait::Acyclic, doubt())];
        traits.retain(|&(own, _)| !(own == Trait::Acyclic && rises) && holds(own));
        if holds(Trait::Simple) {
            traits.push((
                Trait::Simple,
                doubt().map(|(risk, _)| (risk, Some(Claim::Trait(self.place, Trait::LoopFree)))),
            ));
        } else {
            traits.extend(self.holds(&format, Trait::Distinct).then(|| (Trait::Distinct, doubt())));
            traits.push((Trait::LoopFree, None));
        }
        traits.into_iter().for_each(|(own, step)| self.claim(own, step));
        true
    }

    /// The two columns, and the size that they keep closest to.
    fn ends(&self, seen: &[Seen]) -> Option<([FieldId; 2], FieldId)> {
        let columns: Vec<FieldId> = self.repeat.columns().map(|(_, id)| id).collect();
        let uppers = |id: FieldId| seen[id].bounds.iter().filter(|bound| bound.is_upper);
        columns.windows(2).find_map(|pair| {
            let [u, v] = [pair[0], pair[1]];
            let is_pair =
                seen[v].unequal.contains(&Expr::Field(u)) && seen[u].least.min(seen[v].least) >= 0;
            let shared = uppers(u).filter_map(|own| {
                match (&own.expr, uppers(v).find(|other| other.expr == own.expr)) {
                    (&Expr::Field(size), Some(other))
                        if size < columns[0]
                            && own.slack.min(other.slack) <= 1 + seen[size].most / 100 =>
                    {
                        Some((own.total_slack as u64, size))
                    }
                    _ => None,
                }
            });
            Some(([u, v], shared.min().filter(|_| is_pair)?.1))
        })
    }

    /// Finds the command whose things the most other commands need, if any do.
    pub fn effects(&mut self) {
        let [Item::Choice(arms)] = &self.repeat.body[..] else { return };
        let holds = |effects: &[Option<Effect>]| {
            self.instances
                .iter()
                .all(|(rows, _)| stock::possible(rows, 0, effects).all(|is_possible| is_possible))
        };
        let with_adder = |adder: usize| {
            let mut effects: Vec<Option<Effect>> = vec![None; arms.len()];
            effects[adder] = Some(Effect::Adds);
            // Those that name their thing come first, as their evidence is the better.
            let mut others: Vec<usize> = (0..arms.len())
                .filter(|&arm| {
                    arm != adder && [1, arms[adder].body.len()].contains(&arms[arm].body.len())
                })
                .collect();
            others.sort_by_key(|&arm| arms[arm].body.len() == 1);
            for (arm, effect) in others
                .into_iter()
                .flat_map(|arm| [(arm, Effect::Needs), (arm, Effect::Removes)])
                .chain([(adder, Effect::AddsNew)])
            {
                let before = effects[arm].replace(effect);
                if !holds(&effects) {
                    effects[arm] = before;
                }
            }
            effects
        };
        let adders = (0..arms.len()).filter(|&arm| arms[arm].body.len() > 1).rev();
        let best = adders.map(with_adder).max_by_key(|effects| effects.iter().flatten().count());
        if let Some(effects) = best.filter(|effects| effects.iter().flatten().count() > 1) {
            let is_named = |arm: usize| {
                arms[arm].body.len() > 1
                    && matches!(effects[arm], Some(Effect::Removes | Effect::Needs))
            };
            let is_sure = self.rows >= if (0..arms.len()).any(is_named) { 8 } else { SURE };
            let with_copies: Vec<Option<Effect>> = effects
                .iter()
                .map(|&own| if own == Some(Effect::AddsNew) { Some(Effect::Adds) } else { own })
                .collect();
            let claim = |effects: &[Option<Effect>]| Claim::Effects(self.place, effects.into());
            let kept = if (0..arms.len()).any(is_named) { &effects } else { &with_copies };
            let copies = (*kept != with_copies && self.rows < SURE)
                .then(|| (Risk::Risky, Some(claim(&with_copies))));
            self.knowledge.claim(
                claim(kept),
                copies.into_iter().chain((!is_sure).then_some((Risk::Large, None))),
            );
        }
    }
}
