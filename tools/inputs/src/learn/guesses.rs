//! Completes a layout with guesses, for all that no statement has settled.
//!
//! If the statement gives `1 <= a <= 100` and no word on n, then n gets the range that the samples
//! show, and `a` is left alone.

use super::bounds::{risk_of, FieldGuesser, Guess};
use super::coding::Surroundings;
use super::exceptions::are_queries;
use super::model::{Fallback, Model, Risk, Source};
use super::observe::{self, Observed};
use super::priors;
use super::sample::Sample;
use super::typing::parse_all;
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Expr, FieldId};
use crate::format::model::{Repeat, MAX_LEN};
use crate::format::rule::{Clues, Frequency, Reach, RowShape, Stance, Subject};
use crate::format::Rule;
use crate::format::{rules, Format, ParsedInput, Value};

/// For a field that neither a statement nor a sample says anything of.
const UNSEEN_LIMIT: i64 = 10;

/// What a statement says.
#[derive(Default)]
pub struct Stated<'a> {
    pub constraints: Vec<Constraint>,
    /// What it only hints at.
    pub presumed: Vec<Constraint>,
    /// The letters that it quotes one by one, wherever that is.
    pub quoted_letters: Vec<u8>,
    /// On a rule. With no statement, the samples may add any rule, and a search may
    /// break it again.
    pub stance: Option<&'a dyn Fn(&Rule) -> Stance>,
}

/// The layout has kinds, and takes all the samples.
pub fn complete(layout: Format, stated: Stated, samples: &[Sample]) -> Model {
    let parsed = parse_all(&layout, samples).unwrap_or_default();
    let observed = observe::all(&layout, &parsed);
    let mut model = Model::of(layout.clone());
    for constraint in stated.constraints {
        model.add(constraint, Source::Statement, []);
    }
    for (constraint, mut fallbacks) in
        bounds(&layout, &model, &observed).into_iter().chain(row_counts(&layout, &model, &parsed))
    {
        // The story may name the letters, where the samples happen to lack one.
        if let (Constraint::Letters(id, seen), quoted) = (&constraint, &stated.quoted_letters)
            && seen.len() < quoted.len()
            && seen.iter().all(|letter| quoted.contains(letter))
        {
            fallbacks = vec![(Risk::Mild, Some(Constraint::Letters(*id, quoted.clone())))];
        }
        // A statement that says nothing of a field is no licence for the usual limits.
        let is_kept = |step: &Fallback| stated.stance.is_none() || step.0 == Risk::Mild;
        model.add(constraint, Source::Guess, fallbacks.into_iter().take_while(is_kept));
    }
    for rule in stated.presumed {
        model.add(rule, Source::Guess, []);
    }
    let mut guesser = RuleGuesser {
        format: model.strict(),
        model,
        parsed: &parsed,
        observed: &observed,
        stance: stated.stance,
    };
    guesser.guess_all();
    guesser.model
}

fn bounds(layout: &Format, stated: &Model, observed: &[Observed]) -> Vec<Guess> {
    let (mut around, sizes, known) = (Surroundings::of(layout), layout.sizes(), stated.strict());
    around.can_bound = layout
        .fields
        .iter()
        .map(|field| field.is_text() || field.kind == crate::format::Kind::Integer)
        .collect();
    let (mut guesses, mut indices): (Vec<Guess>, Vec<(FieldId, Expr)>) = Default::default();
    for (id, (field, seen)) in known.fields.iter().zip(observed).enumerate() {
        let has = |wanted: fn(&Constraint) -> bool| {
            stated
                .constraints()
                .any(|(known, _)| known.owner() == Owner::Field(id) && wanted(known))
        };
        let is_free =
            (field.is_number() || field.is_text()) && layout.fields[id].exact_len().is_none();
        let lacks_low = is_free && !has(|known| matches!(known, Constraint::AtLeast(..)));
        let lacks_high = is_free && !has(|known| matches!(known, Constraint::AtMost(..)));
        let lacks_letters =
            field.is_text() && !has(|known| matches!(known, Constraint::Letters(..)));

        let guesser = FieldGuesser { id, seen, around: &around, sizes: &sizes, indices: &indices };
        let fixed = |constraint: Constraint| (constraint, Vec::new());
        if lacks_letters {
            guesses.push(if seen.count == 0 {
                fixed(Constraint::Letters(id, b"ab".into()))
            } else {
                guesser.letters()
            });
        }
        if lacks_low && seen.count == 0 {
            guesses.push(fixed(Constraint::AtLeast(id, Expr::Number(1))));
        } else if lacks_low && (lacks_high || !field.is_text()) {
            guesses.push(guesser.at_least());
            guesses.extend(guesser.at_least_the_one_before());
        }
        if lacks_high && seen.count == 0 {
            guesses.push(fixed(Constraint::AtMost(
                id,
                Expr::Number(UNSEEN_LIMIT.max(known.span(&field.low).0)),
            )));
        } else if lacks_high {
            guesses.push(guesser.at_most());
        }
        if seen.count > 0
            && let Some(bound) = guesser.upper_bound()
            && bound.bits_saved >= priors::FIRM
            && around.is_index(id, &bound.expr)
        {
            indices.push((id, bound.expr));
        }
    }
    guesses
}

fn row_counts(layout: &Format, stated: &Model, parsed: &[ParsedInput]) -> Vec<Guess> {
    let is_open = |repeat: &&Repeat| {
        let is_its_count =
            |known: &Constraint| matches!(known, Constraint::RowCount(id, ..) if *id == repeat.id);
        repeat.exact_count().is_none() && !stated.constraints().any(|own| is_its_count(&own.0))
    };
    let guess = |repeat: &Repeat| {
        let lengths =
            layout.lengths(parsed).swap_remove(repeat.id).into_iter().map(|len| len as i64);
        let (least, most) = (lengths.clone().fold(MAX_LEN, i64::min), lengths.fold(1, i64::max));
        let rows = |least: i64, most: i64| Constraint::RowCount(repeat.id, least, most);
        let fallbacks = vec![
            (Risk::Mild, Some(rows(1, most.max(UNSEEN_LIMIT)))),
            (Risk::Large, Some(rows(1, most.max(1000)))),
        ];
        // A case that is valid among others is valid alone.
        let are_cases = layout.cases().is_some_and(|cases| cases.id == repeat.id);
        (rows(if are_cases { 1 } else { least.min(most) }, most), fallbacks)
    };
    layout.repeats().into_iter().filter(is_open).map(guess).collect()
}

struct RuleGuesser<'a> {
    model: Model,
    /// The model's, with the rules so far.
    format: Format,
    parsed: &'a [ParsedInput],
    observed: &'a [Observed],
    stance: Option<&'a dyn Fn(&Rule) -> Stance>,
}

impl RuleGuesser<'_> {
    fn guess_all(&mut self) {
        let (format, sizes) = (self.format.clone(), self.format.sizes());
        let (places, cases) = (format.places(), format.cases().map(|repeat| repeat.id));
        let mut edges: Vec<FieldId> = Vec::new();
        for repeat in format
            .repeats()
            .into_iter()
            .filter(|repeat| Some(repeat.id) != cases && !repeat.is_list)
        {
            let mut subject = format.subject_of_rows(repeat);
            let is_a_board = subject == (Subject::Rows { shape: RowShape::Matrix })
                && repeat.exact_count().and_then(Expr::constant).is_some();
            if is_a_board
                || (subject == (Subject::Rows { shape: RowShape::Edges { has_tree_count: false } })
                    && are_queries(&format, repeat, &edges))
            {
                subject = Subject::Rows { shape: RowShape::Nested };
            }
            self.guess(
                Owner::Rows(repeat.id),
                &subject,
                &Clues { example: &Value::Number(0), others: &[] },
                true,
            );
            if self.format.repeats()[repeat.id].hints().is_graph {
                edges.extend(format.endpoints(repeat).into_iter().flatten().map(|(_, id)| id));
            }
        }
        for (id, seen) in self.observed.iter().enumerate() {
            let field = &format.fields[id];
            if seen.count == 0
                || edges.contains(&id)
                || !(field.is_number() || field.is_text())
                || format.case_count() == Some(id)
            {
                continue;
            }
            let others: Vec<Expr> = seen
                .others
                .iter()
                .map(|compared| compared.other.clone())
                .filter(|other| {
                    other.fields().any(|other| {
                        format.fields[other].kind == crate::format::Kind::Integer
                            && places[other] != places[id]
                    })
                })
                .collect();
            let has_column = places[id].repeats.last().is_some_and(|&repeat| Some(repeat) != cases)
                && (!sizes[id] || field.is_text())
                && places[id].command.is_none();
            self.guess(
                Owner::Field(id),
                &format.subject_of_field(id),
                &Clues { example: &seen.first[0], others: &others },
                has_column,
            );
        }
    }

    fn guess(&mut self, owner: Owner, subject: &Subject, clues: &Clues, has_column: bool) {
        let places = self.format.places();
        let has_neighbours =
            |id: FieldId| places.iter().filter(|&own| *own == places[id]).count() > 1;
        let is_one_of_several = matches!(owner, Owner::Field(id) if has_column && !subject.is_text() && has_neighbours(id));
        let handicap = if is_one_of_several { priors::ONE_COLUMN_OF_SEVERAL } else { 0.0 };
        let of_phrases =
            rules::PHRASES.iter().map(|own| ((own.suggest)(subject, clues), own.frequency));
        let keywords = rules::KEYWORDS.iter().filter(|(_, own)| (own.is_worth_testing)(subject));
        let of_keywords = keywords.map(|(rule, own)| (vec![rule.clone()], own.frequency));
        for (rivals, frequency) in of_phrases.chain(of_keywords) {
            let mut believed: Vec<(Rule, f64)> = Vec::new();
            for rule in rivals {
                let needs_rows = rule.reach() == Reach::Rows
                    || rule.operands().iter().any(|operand| operand.has_index());
                let stance = self.stance.map_or(Stance::Allows, |stance| stance(&rule));
                if (needs_rows && !has_column)
                    || stance == Stance::Denies
                    || self.format.has_rule(owner, &rule)
                {
                    continue;
                }
                let Some(evidence) = self.evidence(owner, &rule) else { continue };
                let bits_saved =
                    evidence - priors::of_rule(frequency) - if needs_rows { handicap } else { 0.0 };
                let is_shown =
                    evidence > 0.0 || rule.is_essential() || frequency == Frequency::Usual;
                if stance == Stance::Presumes {
                    believed.push((rule, f64::INFINITY));
                } else if bits_saved >= priors::BELIEVED && !self.parsed.is_empty() && is_shown {
                    if matches!(
                        subject,
                        Subject::Rows { shape: RowShape::Edges { .. } | RowShape::Commands { .. } }
                    ) {
                        self.model.bits_saved_by_rows += bits_saved.min(evidence).max(0.0);
                    }
                    believed.push((rule, bits_saved));
                }
            }
            believed.sort_by(|a, b| b.1.total_cmp(&a.1));
            // Several letters may each be there once, but other rules of one kind are rivals.
            believed.truncate(if subject.is_text() { usize::MAX } else { 1 });
            for (rule, bits_saved) in believed {
                let (constraint, fallbacks) = (
                    Constraint::Rule(owner, rule.clone()),
                    self.fallbacks(owner, &rule, bits_saved),
                );
                self.format = self.format.with([&constraint]);
                self.model.add(constraint, Source::Guess, fallbacks);
            }
        }
    }

    /// Setters write tidy lists by habit, so that one list can only say so much.
    fn evidence(&self, owner: Owner, rule: &Rule) -> Option<f64> {
        let may_be_habit = matches!(owner, Owner::Field(_))
            && rule.reach() == Reach::Rows
            && rule.operands().is_empty();
        let despite_habit = |bits: f64| {
            if may_be_habit {
                -(priors::HABIT + (1.0 - priors::HABIT) * (-bits).exp2()).log2()
            } else {
                bits
            }
        };
        Some(self.format.evidence(owner, rule, self.parsed)?.into_iter().map(despite_habit).sum())
    }

    /// A rule gives way to one that it implies, and that to none.
    fn fallbacks(&self, owner: Owner, rule: &Rule, bits_saved: f64) -> Vec<Fallback> {
        let (Some(risk), false, None) = (risk_of(bits_saved), rule.is_essential(), self.stance)
        else {
            return Vec::new();
        };
        match rule.implies().into_iter().next() {
            Some(weaker) if weaker.if_broken("") != rule.if_broken("") => {
                vec![(risk, Some(Constraint::Rule(owner, weaker))), (risk, None)]
            }
            _ => vec![(risk, None)],
        }
    }
}
