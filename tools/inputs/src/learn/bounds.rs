//! Guesses each field's bounds and letters, with the fallbacks to which they may be relaxed.
//!
//! A guess never goes beyond what the samples show: from `7 40 15` it is `7..40`. The fallbacks lead to
//! the bounds that problems usually have, which are 1 and a power of ten.

use super::coding::{self, Bound, Surroundings};
use super::model::{Fallback, Risk};
use super::observe::Observed;
use super::priors;
use crate::format::constraint::Constraint;
use crate::format::expr::{Expr, FieldId};
use crate::format::{Field, Kind};

/// The usual limits on a value, on a size, and on the number of cases.
const USUAL_VALUE: i64 = 1_000_000_000;
const USUAL_SIZE: i64 = 200_000;
const USUAL_CASES: i64 = 100;
/// Nearly every problem allows a size this large.
const SMALL_SIZE: i64 = 10;
/// Up to so many numbers from 0 or 1, each seen twice on average, are kinds and not amounts.
const MOST_KINDS: i64 = 4;

pub type Guess = (Constraint, Vec<Fallback>);

/// The risk of breaking a guess that saves so many bits, or `None` if it is never broken.
pub fn risk_of(bits_saved: f64) -> Option<Risk> {
    match bits_saved {
        priors::FIRM.. => None,
        priors::PROBABLE.. => Some(Risk::Risky),
        _ => Some(Risk::Mild),
    }
}

pub struct FieldGuesser<'a> {
    pub id: FieldId,
    pub seen: &'a Observed,
    pub around: &'a Surroundings<'a>,
    pub sizes: &'a [bool],
    /// The earlier fields that are indices, with their bounds.
    pub indices: &'a [(FieldId, Expr)],
}

impl FieldGuesser<'_> {
    fn field(&self) -> &Field {
        &self.around.format.fields[self.id]
    }

    fn indices_in_its_row(&self) -> usize {
        self.indices
            .iter()
            .filter(|(other, _)| self.around.places[*other] == self.around.places[self.id])
            .count()
    }

    /// The units of a decimal in 1.
    fn unit(&self) -> i64 {
        if let Kind::Decimal { places, .. } = self.field().kind {
            10i64.pow(places)
        } else {
            1
        }
    }

    /// The best bound by a field, if the samples support one. An edge or a range has two indices.
    pub fn upper_bound(&self) -> Option<Bound> {
        if !(self.field().kind == Kind::Integer || self.field().is_text()) {
            return None;
        }
        let mut bounds = coding::upper_bounds(self.id, self.seen, self.around);
        for bound in &mut bounds {
            if self.around.is_index(self.id, &bound.expr)
                && !self.field().is_text()
                && self.indices_in_its_row() < 2
                && !self.is_of_kinds()
            {
                let is_shared = self.indices.iter().any(|(_, other)| *other == bound.expr);
                bound.bits_saved -= if is_shared { priors::SHARED_INDEX } else { priors::INDEX };
            }
        }
        // Any number is above the length of a short text.
        let needed = if self.field().is_text() { priors::FIRM } else { priors::BELIEVED };
        bounds
            .into_iter()
            .filter(|bound| {
                bound.bits_saved >= needed && !(self.field().is_text() && self.seen.most == 1)
            })
            .reduce(|best, other| if other.bits_saved > best.bits_saved { other } else { best })
    }

    fn is_of_kinds(&self) -> bool {
        let Observed { least, most, count, .. } = *self.seen;
        let has_each = (least..=most)
            .take(MOST_KINDS as usize + 1)
            .all(|kind| self.seen.numbers().any(|number| number == kind));
        !self.sizes[self.id]
            && least >= -1
            && most < MOST_KINDS.min(least.saturating_add(MOST_KINDS))
            && has_each
            && count as i64 >= 2 * (most - least + 1)
    }

    pub fn at_most(&self) -> Guess {
        let (id, most) = (self.id, self.seen.most);
        let step =
            |risk: Risk, limit: i64| (risk, Some(Constraint::AtMost(id, Expr::Number(limit))));
        let mut fallbacks: Vec<Fallback> =
            self.wider_limits().into_iter().map(|(risk, limit)| step(risk, limit)).collect();
        let Some(bound) = self.upper_bound() else {
            return (Constraint::AtMost(id, Expr::Number(most)), fallbacks);
        };
        match risk_of(bound.bits_saved) {
            None => fallbacks.clear(),
            Some(risk) => fallbacks.iter_mut().for_each(|step| step.0 = step.0.max(risk)),
        }
        (Constraint::AtMost(id, bound.expr), fallbacks)
    }

    /// The limits beyond the largest value that is seen.
    fn wider_limits(&self) -> Vec<(Risk, i64)> {
        let (unit, seen) = (self.unit(), self.seen);
        let most = seen.most.max(seen.least.saturating_neg());
        let powers = std::iter::successors(Some(10 * unit), |power| power.checked_mul(10));
        let round = powers.into_iter().find(|&power| power >= most).unwrap_or(most);
        let has_one_length =
            self.field().is_text() && seen.least == seen.most && (seen.count > 2 || seen.most == 1);
        // Setters like to show the limit itself.
        let shows_its_limit = most == round && most >= 1000 * unit;
        let mut limits = match self.sizes[self.id] {
            _ if has_one_length || self.is_of_kinds() || shows_its_limit => {
                vec![(Risk::Mild, most)]
            }
            true if self.around.format.case_count() == Some(self.id) => {
                vec![(Risk::Mild, SMALL_SIZE), (Risk::Large, USUAL_CASES)]
            }
            true => vec![
                (Risk::Mild, SMALL_SIZE),
                (Risk::Risky, round.max(50)),
                (Risk::Large, USUAL_SIZE),
            ],
            false => vec![(Risk::Mild, round), (Risk::Risky, USUAL_VALUE.saturating_mul(unit))],
        };
        limits.retain(|&(_, limit)| limit > seen.most);
        limits.dedup_by(|later, earlier| later.1 <= earlier.1);
        limits
    }

    pub fn at_least(&self) -> Guess {
        let (id, least, unit) = (self.id, self.seen.least, self.unit());
        let number = |low: i64| Constraint::AtLeast(id, Expr::Number(low));
        let is_index = self
            .upper_bound()
            .is_some_and(|bound| bound.bits_saved >= priors::FIRM || bound.expr.has_index());
        if least >= 0 && is_index && !self.sizes[id] || self.around.format.case_count() == Some(id)
        {
            return (number(least.min(1)), Vec::new());
        }
        let has_one_length =
            self.field().is_text() && least == self.seen.most && self.seen.count > 2;
        let mut lows: Vec<(Risk, i64)> = match self.sizes[id] {
            _ if has_one_length || self.is_of_kinds() => Vec::new(),
            _ if least < 0 => {
                self.wider_limits().into_iter().map(|(risk, limit)| (risk, -limit)).collect()
            }
            true if self.field().is_text() => vec![(Risk::Mild, 1)],
            true => vec![(Risk::Mild, 2), (Risk::Risky, 1)],
            // Zero is rarely allowed in a list, but often among a few numbers.
            false
                if self
                    .sizes
                    .iter()
                    .skip(usize::from(self.around.format.case_count().is_some()))
                    .all(|is_size| !is_size) =>
            {
                vec![(Risk::Mild, unit), (Risk::Risky, 0)]
            }
            false => vec![(Risk::Mild, unit)],
        };
        lows.retain(|&(_, low)| low < least);
        (number(least), lows.into_iter().map(|(risk, low)| (risk, Some(number(low)))).collect())
    }

    /// As in `l <= r`.
    pub fn at_least_the_one_before(&self) -> Option<Guess> {
        if self.field().kind != Kind::Integer {
            return None;
        }
        let mut bound = coding::lower_bound(self.id, self.seen, self.around)?;
        if self.indices_in_its_row() == 1 && self.upper_bound().is_some() {
            bound.bits_saved += priors::BOUND;
        }
        if bound.bits_saved < priors::BELIEVED {
            return None;
        }
        let mut fallbacks: Vec<Fallback> = Vec::new();
        if let Some(line) = bound.expr.linear().filter(|line| line.offset == 1) {
            fallbacks
                .push((Risk::Risky, Some(Constraint::AtLeast(self.id, Expr::Field(line.field)))));
        }
        if let Some(risk) = risk_of(bound.bits_saved) {
            fallbacks = vec![(risk, None)];
        }
        Some((Constraint::AtLeast(self.id, bound.expr), fallbacks))
    }

    /// Those that are seen. Small letters are mostly all allowed, and a few capitals or digits are
    /// mostly all there are.
    pub fn letters(&self) -> Guess {
        let mut letters = self.seen.letters.clone();
        let count = |letter: u8| {
            self.seen
                .tokens()
                .iter()
                .flat_map(|token| token.iter())
                .filter(|&&own| own == letter)
                .count()
        };
        // The simplest letter of a grid is its commonest.
        letters.sort_by_cached_key(|&letter| {
            if letter.is_ascii_alphanumeric()
                && self.seen.letters.iter().all(u8::is_ascii_alphanumeric)
            {
                (0, letter)
            } else {
                (-(count(letter) as i64), letter)
            }
        });
        let mut wider = letters.clone();
        for (class, enough) in [(b'a'..=b'z', 3), (b'A'..=b'Z', 7), (b'0'..=b'9', 4)] {
            if letters.iter().filter(|letter| class.contains(letter)).count() >= enough {
                wider.retain(|letter| !class.contains(letter));
                wider.splice(..0, class);
            }
        }
        let mut fallbacks: Vec<Fallback> = Vec::new();
        if wider.len() > letters.len() {
            fallbacks.push((
                if letters.len() > 4 { Risk::Mild } else { Risk::Risky },
                Some(Constraint::Letters(self.id, wider)),
            ));
        }
        (Constraint::Letters(self.id, letters), fallbacks)
    }
}
