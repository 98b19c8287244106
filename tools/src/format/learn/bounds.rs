//! The bounds of each number and length, and how far each may be loosened.

use super::knowledge::{Claim, Knowledge, Risk};
use super::observe::{Bound, Seen};
use crate::format::expr::Expr;
use crate::format::model::{FieldId, Format, Kind, Trait};

/// A bound by another value is beyond doubt after so many values, or fewer if they reach it.
const SURE: usize = 30;
const SURE_IF_REACHED: usize = 8;
/// What values are mostly bounded by.
const BILLION: i64 = 1_000_000_000;
const LARGER_SIZES: [(Risk, i64); 4] =
    [(Risk::Risky, 50), (Risk::Large, 300), (Risk::Large, 3000), (Risk::Large, 100_000)];

type Steps = Vec<(Risk, i64)>;

pub fn infer(knowledge: &mut Knowledge, format: &Format, seen: &[Seen]) {
    let mut judge = Judge { knowledge, format, seen, sizes: format.sizes() };
    let fields = || (0..seen.len()).filter(|&id| !matches!(format.fields[id].kind, Kind::Word(_)));
    // What measures a text, or is reached by a column, is a size too.
    for id in fields() {
        let measure = judge.measure(id).filter(|_| format.fields[id].letters().is_some());
        let reached = seen[id].bounds.iter().filter(|bound| {
            bound.is_upper && bound.slack <= 1 && seen[id].is_column && seen[id].count >= 4
        });
        let sources: Vec<FieldId> =
            reached.map(|bound| &bound.expr).chain(measure).flat_map(Expr::fields).collect();
        sources
            .into_iter()
            .filter(|&source| !seen[source].is_column || measure.is_some())
            .for_each(|source| judge.sizes[source] = true);
    }
    fields().for_each(|id| judge.field(id));
}

struct Judge<'a> {
    knowledge: &'a mut Knowledge,
    format: &'a Format,
    seen: &'a [Seen],
    sizes: Vec<bool>,
}

impl<'a> Judge<'a> {
    /// What a field has always equalled. A number is preferred to a length, and a later to an earlier.
    fn measure(&self, id: FieldId) -> Option<&'a Expr> {
        let equal =
            self.seen[id].bounds.iter().filter(|bound| bound.is_upper && bound.total_slack == 0.0);
        let rank = |expr: &&Expr| {
            expr.linear().map(|line| {
                (line.factor == 1, self.format.fields[line.field].is_number(), line.field)
            })
        };
        equal.map(|bound| &bound.expr).filter(|expr| rank(expr).is_some()).max_by_key(rank)
    }

    fn field(&mut self, id: FieldId) {
        let (field, seen) = (&self.format.fields[id], &self.seen[id]);
        if let Some(measure) =
            self.measure(id).filter(|_| field.letters().is_some() && seen.most > 1)
        {
            // Two texts of the same length in a few examples may be chance. A stated length is not.
            let is_stated = measure.fields().all(|id| self.format.fields[id].is_number());
            let shorter = (Risk::Risky, Some(Claim::AtLeast(id, Expr::Number(1))));
            self.knowledge.claim(
                Claim::AtLeast(id, measure.clone()),
                (!is_stated && seen.count < SURE_IF_REACHED).then_some(shorter),
            );
            return self.knowledge.claim(Claim::AtMost(id, measure.clone()), []);
        }
        let bounds = self.telling_bounds(id);
        // A bound by another value takes the place of the plain one, if it says as much.
        let range_of = |is_upper: bool| {
            let ranges = bounds
                .iter()
                .enumerate()
                .filter(|(_, bound)| bound.is_upper == is_upper && self.is_range(id, bound));
            ranges.min_by_key(|(_, bound)| self.risk(id, bound).is_some()).map(|(at, _)| at)
        };
        let ranges = [range_of(false), range_of(true)];
        if self.counts_cases(id) {
            self.knowledge.claim(Claim::AtLeast(id, Expr::Number(1.min(seen.least))), []);
        } else if ranges[0].is_none() {
            let steps = self
                .lower_steps(id)
                .into_iter()
                .map(|(risk, low)| (risk, Some(Claim::AtLeast(id, Expr::Number(low)))));
            self.knowledge
                .claim(Claim::AtLeast(id, Expr::Number(seen.least)), steps.collect::<Vec<_>>());
        }
        if ranges[1].is_none() {
            let steps = self.upper_steps(id).into_iter().filter(|step| step.1 > seen.most);
            let steps =
                steps.map(|(risk, high)| (risk, Some(Claim::AtMost(id, Expr::Number(high)))));
            self.knowledge
                .claim(Claim::AtMost(id, Expr::Number(seen.most)), steps.collect::<Vec<_>>());
        }
        // A few values that stay clear of their bound may have a lower one, as a command's code has.
        let is_loose =
            |bound: &Bound| bound.expr == Expr::Index || bound.slack > i64::from(seen.least == 0);
        let may_be_code = seen.is_column && seen.line == id && !field.ends_line && seen.most <= 5;
        if may_be_code
            && ranges[1].is_some()
            && bounds.iter().filter(|bound| bound.is_upper).all(|bound| is_loose(bound))
        {
            self.knowledge.claim(Claim::AtMost(id, Expr::Number(seen.most)), [(Risk::Mild, None)]);
        }
        for (at, bound) in bounds.into_iter().enumerate() {
            self.relation(id, bound, ranges.contains(&Some(at)));
        }
    }

    fn is_range(&self, id: FieldId, bound: &Bound) -> bool {
        let (seen, strictness) = (&self.seen[id], bound.slack.min(1));
        match (&bound.expr, bound.is_upper) {
            (expr, true) if self.is_of_size(expr) && bound.is_close && !self.sizes[id] => true,
            (Expr::Field(other), true) => self.seen[*other].most - strictness <= seen.most,
            (Expr::Field(other), false) => {
                self.seen[*other].least + strictness >= seen.least || self.risk(id, bound).is_none()
            }
            _ => false,
        }
    }

    fn is_of_size(&self, expr: &Expr) -> bool {
        expr.has_index() || expr.fields().next().is_some_and(|field| self.sizes[field])
    }

    /// The bounds by other values that say something which the plain range does not.
    fn telling_bounds(&self, id: FieldId) -> Vec<&'a Bound> {
        let seen = &self.seen[id];
        let is_plain = |bound: &Bound| matches!(bound.expr, Expr::Field(_) | Expr::Index);
        let has_plain_upper = seen
            .bounds
            .iter()
            .any(|bound| bound.is_upper && is_plain(bound) && self.is_of_size(&bound.expr));
        let is_small_set =
            seen.is_column && seen.most <= 1 + i64::from(seen.count >= SURE_IF_REACHED);
        let tells = |bound: &&Bound| match &bound.expr {
            _ if self.format.fields[id].letters().is_some() => {
                bound.is_upper && bound.is_close && seen.most > 1
            }
            Expr::Index => seen.count >= seen.column.instances + 3 && !is_small_set,
            Expr::Field(other) if self.sizes[*other] && bound.is_upper => {
                !is_small_set && seen.least >= -1
            }
            // A column that stays above some single number does so by its scale.
            Expr::Field(other) if seen.is_column && !self.seen[*other].is_column => {
                bound.is_close && (bound.is_upper || seen.count >= SURE)
            }
            Expr::Field(other) => {
                bound.is_close
                    && (self.sizes[*other] == self.sizes[id] || bound.is_upper || bound.slack == 0)
            }
            compound if compound.fields().any(|other| other >= seen.line) && seen.is_column => {
                bound.slack <= 1 && seen.count >= 6
            }
            _ => {
                bound.is_close
                    && !has_plain_upper
                    && seen.least >= 0
                    && (bound.slack == 0 || !seen.is_column)
            }
        };
        let mut telling: Vec<&Bound> = seen.bounds.iter().filter(tells).collect();
        // Of several sizes, one that is reached hides those that never are.
        let is_size_bound = |bound: &Bound| bound.is_upper && self.is_of_size(&bound.expr);
        let reach = i64::from(seen.least == 0);
        if telling.iter().any(|bound| {
            is_size_bound(bound) && matches!(bound.expr, Expr::Field(_)) && bound.slack <= reach
        }) && seen.is_column
        {
            telling.retain(|bound| !is_size_bound(bound) || bound.slack <= 1);
        }
        // Of other values, only the nearest on each side is kept: the rest mostly follow from it.
        telling.sort_by(|a, b| a.total_slack.total_cmp(&b.total_slack));
        let mut has_nearest = [false; 2];
        telling.retain(|bound| {
            let is_first = !std::mem::replace(&mut has_nearest[usize::from(bound.is_upper)], true);
            is_first
                || self.risk(id, bound).is_none() && bound.slack <= 1
                || (is_size_bound(bound) && !self.sizes[id])
                || self.is_frame(id, bound)
                // The corners of a rectangle: `x1 y1 x2 y2`.
                || (!bound.is_upper && id >= seen.line + 2 && bound.expr == Expr::Field(id - 2))
        });
        telling
    }

    /// Whether it is the first number of all, which bounds the one before this as well: `n a b`.
    fn is_frame(&self, id: FieldId, bound: &Bound) -> bool {
        let is_first = bound
            .expr
            .linear()
            .is_some_and(|line| (0..line.field).all(|before| self.counts_cases(before)));
        bound.is_upper
            && is_first
            && self.seen[id - 1]
                .bounds
                .iter()
                .any(|other| other.is_upper && other.expr == bound.expr)
    }

    /// `None` if it is beyond doubt.
    fn risk(&self, id: FieldId, bound: &Bound) -> Option<Risk> {
        let seen = &self.seen[id];
        let is_near = |other: FieldId| self.seen[other].line == seen.line;
        let is_sure = seen.count >= SURE
            || (seen.count >= SURE_IF_REACHED
                && (bound.slack <= 1 || bound.expr.fields().all(is_near)));
        // Setters like to fill a sample's list with 1 to n.
        let is_lone = seen.is_column
            && seen.line == id
            && self.format.fields[id].ends_line
            && matches!(bound.expr, Expr::Field(_));
        if is_sure && is_lone && seen.count < SURE {
            return Some(Risk::Large);
        }
        let is_across = !bound.is_upper && !seen.is_column && !bound.expr.fields().all(is_near);
        let are_far_sizes = self.sizes[id] && !bound.expr.fields().all(is_near);
        (!is_sure).then_some(if is_across || are_far_sizes { Risk::Mild } else { Risk::Risky })
    }

    /// `is_range` if no plain upper bound stands behind it.
    fn relation(&mut self, id: FieldId, bound: &Bound, is_range: bool) {
        let (seen, risk) = (&self.seen[id], self.risk(id, bound));
        let claim = |slack: i64| match bound.is_upper {
            true => Claim::AtMost(id, bound.expr.clone().plus(-slack)),
            false => Claim::AtLeast(id, bound.expr.clone().plus(slack)),
        };
        let is_strict = bound.slack >= 1 && matches!(bound.expr, Expr::Field(_) | Expr::Index);
        let mut steps: Vec<(Risk, Option<Claim>)> = Vec::new();
        let is_from_zero = seen.is_column && seen.least == 0 && self.is_of_size(&bound.expr);
        if is_strict && !is_from_zero && !(seen.count >= SURE && bound.slack == 1) {
            let is_index = bound.is_upper
                && seen.is_column
                && self.is_of_size(&bound.expr)
                && !bound.expr.has_index();
            steps.push((if is_index { Risk::Mild } else { Risk::Risky }, Some(claim(0))));
        }
        if let Some(risk) = risk {
            let plain = |limit: i64| {
                Some(if bound.is_upper {
                    Claim::AtMost(id, Expr::Number(limit))
                } else {
                    Claim::AtLeast(id, Expr::Number(limit))
                })
            };
            let (own, further) = if bound.is_upper {
                (seen.most, self.upper_steps(id))
            } else {
                (seen.least, self.lower_steps(id))
            };
            steps.push((risk, plain(own).filter(|_| is_range)));
            steps.extend(
                further
                    .into_iter()
                    .filter(|_| is_range)
                    .map(|(bolder, limit)| (bolder.max(risk), plain(limit))),
            );
        }
        self.knowledge.claim(claim(i64::from(is_strict)), steps);
    }

    fn counts_cases(&self, id: FieldId) -> bool {
        self.format.repeats().first().is_some_and(|repeat| {
            repeat.has(Trait::Cases) && repeat.exact_count() == Some(&Expr::Field(id))
        })
    }

    /// A size that never varies in many examples is probably fixed.
    fn is_fixed(&self, id: FieldId) -> bool {
        let seen = &self.seen[id];
        seen.least == seen.most && seen.count >= if seen.is_column { 6 } else { 3 }
    }

    fn lower_steps(&self, id: FieldId) -> Steps {
        let (seen, is_size) = (&self.seen[id], self.sizes[id]);
        let unit = if let Kind::Decimal { places, .. } = self.format.fields[id].kind {
            10i64.pow(places)
        } else {
            1
        };
        // The first size is the one that statements most often start at 2.
        let is_main = is_size
            && self.format.fields[id].is_number()
            && !(0..id).any(|other| self.sizes[other] && !self.counts_cases(other));
        let mut steps: Steps = match seen.least {
            _ if self.is_fixed(id) && is_size => Vec::new(),
            ..0 if seen.least == -1 && seen.most > 1 => Vec::new(),
            ..0 => self.upper_steps(id).into_iter().map(|(risk, high)| (risk, -high)).collect(),
            _ if is_main || (!seen.is_column && !is_size) => {
                vec![(Risk::Mild, 2 * unit), (Risk::Risky, unit)]
            }
            _ => vec![(Risk::Mild, unit)],
        };
        steps.retain(|step| step.1 < seen.least);
        steps
    }

    fn upper_steps(&self, id: FieldId) -> Steps {
        let seen = &self.seen[id];
        let most = seen.most.max(seen.least.saturating_neg());
        let is_code = most <= 4 && seen.count >= SURE_IF_REACHED * most.max(1) as usize / 2;
        let is_digit = most == 9 && seen.count >= SURE;
        let mut steps: Steps = match self.format.fields[id].kind {
            _ if self.is_fixed(id) && (self.sizes[id] || seen.count >= SURE) => Vec::new(),
            _ if self.counts_cases(id) => vec![(Risk::Mild, 10)],
            _ if self.sizes[id] => [(Risk::Mild, 10)].into_iter().chain(LARGER_SIZES).collect(),
            Kind::Decimal { .. } => vec![(Risk::Mild, round_up(most))],
            _ if is_code || is_digit => Vec::new(),
            _ if most <= 3 => vec![(Risk::Risky, 10), (Risk::Large, BILLION)],
            // A round maximum that is reached is likely to be the limit.
            _ if most >= 100 && most == round_up(most) => vec![(Risk::Large, BILLION)],
            _ => vec![(Risk::Mild, round_up(most)), (Risk::Risky, 100_000), (Risk::Risky, BILLION)],
        };
        steps.retain(|step| step.1 >= most);
        steps
    }
}

/// The next power of ten, from 10.
fn round_up(value: i64) -> i64 {
    (1..19).map(|exponent| 10i64.pow(exponent)).find(|&power| power >= value).unwrap_or(value)
}
