//! Holds what a statement says against the samples: a rule that one of them breaks is dropped.

use super::facts::{self, Fact, Promise};
use super::formula::{self, Term};
use super::layout::Layout;
use super::outline::Form;
use super::page::power_for;
use super::token::Sentence;
use crate::format::constraint::Constraint;
use crate::format::expr::{Expr, Op};
use crate::format::{Format, Kind, Value};

pub struct Reading {
    /// Each with a bolder one, if a power may have been lost in copying.
    pub constraints: Vec<(Constraint, Option<Constraint>)>,
    /// Each rule that was dropped, with the index of the input that breaks it.
    pub dropped: Vec<(Constraint, usize)>,
    /// What the page promises, each with the rules any of which keeps that.
    promises: Vec<(String, &'static [&'static str])>,
}

impl Reading {
    /// The sentences that promise something which the format does not keep.
    pub fn unkept_promises(&self, format: &Format) -> Vec<String> {
        let repeats = format.repeats();
        let mut rules: Vec<String> = repeats
            .iter()
            .flat_map(|repeat| &repeat.rules)
            .map(|rule| format.show_rule(rule))
            .collect();
        // Parents that come before their children make a tree.
        if format
            .fields
            .iter()
            .any(|field| field.low == Expr::Number(1) && field.high == Expr::Index)
        {
            rules.push("tree".into());
        }
        let mut unkept: Vec<String> = Vec::new();
        for (text, kept_by) in &self.promises {
            if !rules.iter().any(|rule| kept_by.contains(&&**rule)) && !unkept.contains(text) {
                unkept.push(text.clone());
            }
        }
        unkept
    }
}

/// Gives the kind of a text to each field that the page calls one, or lets grow beyond 64 bits.
/// A field that it calls an integer is one, if the `inputs` agree.
pub fn with_stated_kinds(mut layout: Layout, sentences: &[Sentence], inputs: &[&[u8]]) -> Layout {
    let chains: Vec<formula::Chain> =
        sentences.iter().flat_map(|sentence| formula::chains(&sentence.tokens)).collect();
    for (field, slot) in layout
        .format
        .fields
        .iter_mut()
        .zip(&mut layout.slots)
        .filter(|(field, _)| field.kind == Kind::Unknown)
    {
        let is_own = |term: &Term| matches!(term, Term::Var(var) if var.name() == slot.name());
        let is_huge = chains.iter().any(|chain| {
            chain.groups.iter().flatten().any(is_own)
                && matches!(chain.groups[chain.groups.len() - 1][0], Term::Huge(_))
        });
        let is_called_text = |sentence: &Sentence| {
            sentence
                .tokens
                .first()
                .and_then(super::token::Token::var)
                .is_some_and(|var| var.name() == slot.name())
                && super::token::has(&sentence.tokens, "is/are a string|are strings")
        };
        let is_in_range = |chain: &formula::Chain| {
            chain.groups.len() > 2
                && chain.groups[1].iter().any(is_own)
                // From 0, it may be a letter of a text of digits.
                && matches!(chain.groups[0][0], Term::Number(low) if low != 0)
                && slot.len.is_none()
        };
        if is_huge || chains.iter().any(is_in_range) {
            slot.form = Form::Integer;
        } else if slot.form == Form::Unsaid && sentences.iter().any(is_called_text) {
            slot.form = Form::Text;
        }
        if is_huge || slot.form == Form::Text {
            field.set_kind(Kind::Text(
                (0..=u8::MAX).filter(|byte| !byte.is_ascii_whitespace()).collect(),
            ));
        }
    }
    for id in 0..layout.slots.len() {
        if layout.slots[id].form == Form::Integer && layout.format.fields[id].kind == Kind::Unknown
        {
            layout.format.fields[id].set_kind(Kind::Integer);
            if !inputs.iter().all(|input| layout.format.accepts(input)) {
                layout.format.fields[id].set_kind(Kind::Unknown);
            }
        }
    }
    layout
}

pub fn check(
    layout: &Layout,
    sentences: &[Sentence],
    (own, general): (usize, usize),
    has_unsure_powers: bool,
    inputs: &[&[u8]],
) -> Reading {
    let facts::Facts { mut facts, mut promises } = facts::gather(
        &with_signs(layout, facts::gather(layout, sentences, own, general)),
        sentences,
        own,
        general,
    );
    drop_overruled(&mut facts);
    add_implied_limits(&layout.format, &mut facts);
    // A rule may rest on bounds, as a permutation does.
    facts.sort_by_key(|fact| matches!(fact.constraint, Constraint::Rule(..)));
    let mut reading =
        Reading { constraints: Vec::new(), dropped: Vec::new(), promises: Vec::new() };
    let mut kept: Vec<Constraint> = Vec::new();
    let mut kept_of: Vec<usize> = Vec::new();
    let mut lost_of: Vec<usize> = Vec::new();
    for Fact { mut constraint, sentence, is_tentative } in facts {
        if let Constraint::Letters(id, letters) = &mut constraint {
            fit_to_samples(&layout.format, *id, letters, inputs);
        }
        let mut bolder = if has_unsure_powers { as_power(&constraint) } else { None };
        let breaker = |constraint: &Constraint| {
            let format = layout.format.with(kept.iter().chain([constraint]));
            inputs.iter().position(|input| !format.accepts(input))
        };
        if breaker(&constraint).is_some()
            && let Some(power) = bolder.take()
        {
            constraint = power;
        }
        // Rows that describe the vertices from 2 on are numbered so.
        if let Constraint::AtMost(id, bound) = &constraint
            && bound.has_index()
            && breaker(&constraint).is_some()
        {
            constraint = Constraint::AtMost(*id, bound.clone().plus(1));
        }
        match breaker(&constraint) {
            None if kept.iter().any(|known| format!("{known:?}") == format!("{constraint:?}")) => {
                kept_of.push(sentence)
            }
            None => {
                kept.push(constraint.clone());
                reading.constraints.push((constraint, bolder));
                kept_of.push(sentence);
            }
            Some(_) if is_tentative => lost_of.push(sentence),
            Some(input) => {
                reading.dropped.push((constraint, input));
                promises.push(Promise { sentence, kept_by: &[] });
            }
        }
    }
    // A sentence of which every reading fails was not understood after all.
    promises.extend(
        lost_of
            .into_iter()
            .filter(|sentence| !kept_of.contains(sentence))
            .map(|sentence| Promise { sentence, kept_by: &[] }),
    );
    promises.sort_by_key(|promise| promise.sentence);
    reading.promises = promises
        .into_iter()
        .map(|promise| (sentences[promise.sentence].text.clone(), promise.kept_by))
        .collect();
    reading
}

/// The layout with each field positive that has no lower limit to the contrary, so that `n*m <= k` can be solved for m.
fn with_signs(layout: &Layout, read: facts::Facts) -> Layout {
    let stated_low = |id: usize| {
        read.facts.iter().find_map(|fact| match fact.constraint {
            Constraint::AtLeast(own, Expr::Number(low)) if own == id => Some(low),
            _ => None,
        })
    };
    let mut signed = layout.clone();
    for (id, field) in signed.format.fields.iter_mut().enumerate() {
        if field.kind == Kind::Integer && stated_low(id).is_none_or(|low| low > 0) {
            field.low = Expr::Number(1);
        }
    }
    signed
}

/// A formula wins over words: in "positive integers n and k (0 ≤ k)", k may be 0.
fn drop_overruled(facts: &mut Vec<Fact>) {
    let side = |fact: &Fact| match fact.constraint {
        Constraint::AtLeast(id, Expr::Number(_)) => Some((id, false)),
        Constraint::AtMost(id, Expr::Number(_)) => Some((id, true)),
        _ => None,
    };
    let by_formula: Vec<(usize, bool)> =
        facts.iter().filter(|fact| !fact.is_tentative).filter_map(side).collect();
    facts.retain(|fact| {
        !fact.is_tentative || side(fact).is_none_or(|side| !by_formula.contains(&side))
    });
}

/// A limit on a sum or on a product is one on each of its parts that has none.
fn add_implied_limits(format: &Format, facts: &mut Vec<Fact>) {
    for at in 0..facts.len() {
        let (parts, limit): (Vec<usize>, i64) = match &facts[at].constraint {
            Constraint::Sum(term, limit) => (term.fields().collect(), *limit),
            Constraint::AtMost(_, Expr::Binary(Op::Div | Op::Sub, whole, part))
                if let Some(limit) = whole.constant() =>
            {
                (part.fields().collect(), limit)
            }
            _ => continue,
        };
        for id in parts {
            let has_limit = facts
                .iter()
                .any(|fact| matches!(fact.constraint, Constraint::AtMost(own, _) if own == id));
            if !has_limit && format.fields[id].exact_len().is_none() {
                facts.push(Fact {
                    constraint: Constraint::AtMost(id, Expr::Number(limit)),
                    ..facts[at]
                });
            }
        }
    }
}

/// A letter that a sample has is allowed, whatever was read. Digits or letters of which the
/// samples have none at all were mentioned for another reason, as in "the i-th digit is for `a`".
fn fit_to_samples(format: &Format, field: usize, letters: &mut Vec<u8>, inputs: &[&[u8]]) {
    /// So many letters would have shown each class.
    const ENOUGH: usize = 20;
    let mut counts = [0usize; 256];
    for parsed in inputs.iter().filter_map(|input| format.parse(input).ok()) {
        format.each_value(&parsed, |id, value| {
            if let (true, Value::Text(text)) = (id == field, value) {
                text.iter().for_each(|&letter| counts[usize::from(letter)] += 1);
            }
        });
    }
    let seen: Vec<u8> = (0..=u8::MAX).filter(|&letter| counts[usize::from(letter)] > 0).collect();
    for class in [u8::is_ascii_digit, u8::is_ascii_alphabetic] {
        if counts.iter().sum::<usize>() >= ENOUGH && !seen.iter().any(class) {
            letters.retain(|letter| !class(letter));
        }
    }
    for letter in seen {
        if !letters.contains(&letter) {
            letters.push(letter);
        }
    }
}

/// `n <= 10^5` for `n <= 105`.
fn as_power(constraint: &Constraint) -> Option<Constraint> {
    match constraint {
        Constraint::AtMost(id, Expr::Number(number)) => {
            Some(Constraint::AtMost(*id, Expr::Number(power_for(*number)?)))
        }
        Constraint::AtLeast(id, Expr::Number(number @ ..0)) => {
            Some(Constraint::AtLeast(*id, Expr::Number(-power_for(-number)?)))
        }
        Constraint::Sum(term, limit) => Some(Constraint::Sum(term.clone(), power_for(*limit)?)),
        _ => None,
    }
}
