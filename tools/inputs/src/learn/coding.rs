//! The shortest way to write one field's values, and its bits.
//!
//! Beside `n = 5`, the values `1 4 5 2` take 2.3 bits each as numbers from 1 to n. On their own
//! they take 3 bits each, and some more to say that they are small.

use super::observe::{Compared, Observed};
use super::priors;
use crate::format::expr::{Expr, FieldId, Op};
use crate::format::model::Place;
use crate::format::{units, Format, Kind, Value};
use std::collections::BTreeSet;

const MOST_PLACES: usize = 15;
/// More different words than this are texts.
const MOST_WORDS: usize = 8;

/// What the coding of a field depends on, beyond its own values.
pub struct Surroundings<'a> {
    pub format: &'a Format,
    pub places: Vec<Place>,
    /// Whether each field is in a count.
    pub is_count: Vec<bool>,
    /// The count of each field's innermost repeat, and whether that is a list.
    pub counted_by: Vec<Option<(Expr, bool)>>,
    /// Whether each field so far can be named in a bound.
    pub can_bound: Vec<bool>,
}

impl Surroundings<'_> {
    pub fn of(format: &Format) -> Surroundings<'_> {
        let (places, repeats) = (format.places(), format.repeats());
        let mut is_count = vec![false; places.len()];
        for field in repeats.iter().filter_map(|repeat| repeat.exact_count()).flat_map(Expr::fields)
        {
            is_count[field] = true;
        }
        let counted_by = |place: &Place| {
            let repeat = repeats[*place.repeats.last()?];
            Some((repeat.exact_count()?.clone(), repeat.is_list))
        };
        let counted_by = places.iter().map(counted_by).collect();
        Surroundings { format, places, is_count, counted_by, can_bound: Vec::new() }
    }

    /// The count of cases bounds nothing in them.
    fn may_bound(&self, compared: &Compared) -> bool {
        let is_case_count = |other: FieldId| other == 0 && self.format.case_count().is_some();
        compared.other.fields().all(|other| self.can_bound[other] && !is_case_count(other))
    }

    /// Whether it is a row's value that `bound` keeps within something else than its own rows.
    pub fn is_index(&self, id: FieldId, bound: &Expr) -> bool {
        let (Some((count, false)), Some(line)) = (&self.counted_by[id], bound.linear()) else {
            return false;
        };
        let is_outer = self.places[line.field] != self.places[id];
        let is_own_count =
            count.linear().is_some_and(|own| own.field == line.field && own.offset >= 0);
        let is_in_case =
            self.format.cases().is_some_and(|cases| self.places[id].repeats == [cases.id]);
        is_outer && !is_own_count && !is_in_case && !self.is_count[id]
    }
}

/// A bound by an earlier field, with the bits that it saves beyond its prior.
#[derive(Clone)]
pub struct Bound {
    pub expr: Expr,
    pub bits_saved: f64,
}

/// The bits of the values with no format.
pub fn plain_bits(seen: &Observed) -> f64 {
    let bits = |value: &Value| match value {
        Value::Text(text) => {
            priors::of_number(text.len() as i64) + priors::LETTER * text.len() as f64
        }
        number => priors::of_number(number.number()),
    };
    seen.first.iter().map(bits).sum()
}

/// The bits of numbers that nothing bounds.
fn free_bits(numbers: impl Iterator<Item = i64> + Clone) -> f64 {
    let (count, first) = (numbers.clone().count() as f64, numbers.clone().next().unwrap_or(0));
    let digits = priors::digits_of;
    let most = numbers.clone().map(digits).fold(1.0, f64::max).ceil();
    let signs = if numbers.clone().any(|number| number < 0) { count } else { 0.0 };
    let each_alone: f64 = numbers.clone().map(priors::of_number).sum();
    let of_one_scale = priors::SCALE + signs + count * most;
    let of_any_scale = priors::SCALE
        + signs
        + numbers.clone().map(|number| digits(number) + most.log2()).sum::<f64>();
    // Samples mostly go from small cases to large ones, so neighbours have about as many digits.
    let lengths = numbers.clone().map(|number| digits(number).ceil());
    let steps = lengths.clone().zip([2.0].into_iter().chain(lengths));
    let drifting = |(own, before): (f64, f64)| {
        (own - 1.0).max(0.0) + 1.2 + 1.8 * ((own - before).abs() + 1.0).log2()
    };
    let of_drifting_scale = priors::SCALE + signs + steps.map(drifting).sum::<f64>();
    let constant = if numbers.clone().all(|number| number == first) {
        priors::CONSTANT + priors::of_number(first)
    } else {
        f64::INFINITY
    };
    each_alone.min(of_one_scale).min(of_any_scale).min(of_drifting_scale).min(constant)
}

/// Every upper bound that the values keep, the best first.
pub fn upper_bounds(id: FieldId, seen: &Observed, around: &Surroundings) -> Vec<Bound> {
    let (free, floor) = (free_bits(seen.numbers()), seen.least.min(1));
    let mut bounds: Vec<Bound> = Vec::new();
    let is_one_of_a_pair = around.places.get(id + 1) == Some(&around.places[id])
        || (id > 0 && around.places[id - 1] == around.places[id]);
    for compared in seen.others.iter().filter(|compared| around.may_bound(compared)) {
        let own_count = around.counted_by[id].as_ref().map(|(count, _)| count);
        let is_parent = compared.other == Expr::Index;
        for offset in
            [0, -1].into_iter().filter(|&offset| compared.most_gap <= offset && floor >= 0)
        {
            let prior = match (&compared.other, offset) {
                _ if is_parent && (is_one_of_a_pair || around.is_count[id]) => priors::FALSE_PARENT,
                _ if is_parent
                    && own_count.and_then(Expr::linear).is_some_and(|line| line.offset == -1) =>
                {
                    priors::BOUND
                }
                (Expr::Index, _) => priors::STRICT_BOUND + priors::BOUND,
                // Values from 0 are below their count, as those from 1 are at most it.
                (other, -1)
                    if floor == 1 && (own_count == Some(other) || around.is_index(id, other)) =>
                {
                    priors::STRICT_BOUND + priors::UNLIKELY_BOUND
                }
                (_, -1) if floor == 1 => priors::STRICT_BOUND,
                (&Expr::Field(other), _) if around.is_count[id] && around.is_count[other] => {
                    priors::UNLIKELY_BOUND
                }
                (other, _) if around.counted_by[id] == Some((other.clone(), false)) => {
                    priors::UNLIKELY_BOUND
                }
                _ => priors::BOUND,
            };
            let bits: f64 = compared
                .values
                .iter()
                .map(|&other| (other as f64 + (offset - floor + 1) as f64).max(1.0).log2())
                .sum();
            // Only the first values of a long input are weighed, and those are often its smallest.
            let bits = if seen.count > seen.first.len() { bits.min(free) } else { bits };
            bounds.push(Bound {
                expr: compared.other.clone().plus(offset),
                bits_saved: free - bits - prior,
            });
        }
    }
    bounds.sort_by(|a, b| b.bits_saved.total_cmp(&a.bits_saved));
    bounds
}

/// The bound by the field just before, as in `l <= r`, or by the vertices, as in `n-1 <= m`.
pub fn lower_bound(id: FieldId, seen: &Observed, around: &Surroundings) -> Option<Bound> {
    let compared = seen.others.first().filter(|compared| around.may_bound(compared))?;
    let is_beside = compared.other == Expr::Field(id.checked_sub(1)?)
        && around.places[id - 1] == around.places[id];
    if !is_beside || around.format.fields[id - 1].ends_line || compared.least_gap < 0 {
        return None;
    }
    // By chance, a value is at least another half the time.
    let ties = seen.numbers().zip(&compared.values).filter(|(own, other)| own == *other).count();
    let prior = if around.is_count[id] || around.is_count[id - 1] {
        priors::UNLIKELY_BOUND
    } else {
        priors::BOUND
    };
    let bits_saved = (seen.first.len() - ties) as f64 - prior;
    Some(Bound { expr: compared.other.clone().plus(compared.least_gap.min(1)), bits_saved })
}

/// The shortest coding of a field whose kind is unknown: the field with its kind, and its bits.
pub fn best_kind(id: FieldId, seen: &Observed, around: &Surroundings) -> (Kind, Option<Expr>, f64) {
    let mut choices: Vec<(Kind, Option<Expr>, f64)> = Vec::new();
    if !seen.has_texts {
        let upper =
            upper_bounds(id, seen, around).first().map_or(0.0, |bound| bound.bits_saved.max(0.0));
        let lower = lower_bound(id, seen, around).map_or(0.0, |bound| bound.bits_saved.max(0.0));
        choices.push((Kind::Integer, None, free_bits(seen.numbers()) - upper - lower));
    }
    // A count is a number if it can be, and so is a column of short numbers.
    if seen.has_texts
        || !(around.is_count[id] || seen.most < 10 || seen.least < 0 || seen.count == 1)
    {
        let tokens = seen.tokens();
        let tokens: Vec<&[u8]> = tokens.iter().map(|token| &token[..]).collect();
        choices.extend(as_decimals(&tokens).map(|(kind, bits)| (kind, None, bits)));
        choices.extend(as_words(&tokens, seen).map(|(kind, bits)| (kind, None, bits)));
        let (len, bits) = as_text(&tokens, seen, around);
        choices.push((Kind::Text(Vec::new()), len, bits));
    }
    choices.into_iter().min_by(|a, b| a.2.total_cmp(&b.2)).expect("anything is a text")
}

fn as_decimals(tokens: &[&[u8]]) -> Option<(Kind, f64)> {
    let places_of = |token: &&[u8]| {
        token.iter().position(|&byte| byte == b'.').map_or(0, |point| token.len() - point - 1)
    };
    let places =
        tokens.iter().map(places_of).max().filter(|places| (1..=MOST_PLACES).contains(places))?;
    let values: Vec<i64> =
        tokens.iter().map(|token| units(token, places as u32)).collect::<Option<_>>()?;
    let is_padded = tokens.iter().all(|token| places_of(token) == places);
    let bits = free_bits(values.into_iter()).min(priors::DECIMAL * tokens.len() as f64);
    Some((Kind::Decimal { places: places as u32, is_padded }, bits))
}

fn as_words(tokens: &[&[u8]], seen: &Observed) -> Option<(Kind, f64)> {
    let words: BTreeSet<&[u8]> = tokens.iter().copied().collect();
    let is_a_word = |word: &&[u8]| word.len() > 1 && word.iter().all(u8::is_ascii_alphabetic);
    if !(2..=MOST_WORDS).contains(&words.len())
        || seen.count > tokens.len() * MOST_WORDS
        || 2 * words.len() > tokens.len()
        || !words.iter().all(is_a_word)
    {
        return None;
    }
    let spelling: f64 = words.iter().map(|word| priors::LETTER * word.len() as f64).sum();
    let bits = priors::WORDS + spelling + tokens.len() as f64 * (words.len() as f64).log2();
    Some((
        Kind::Word(words.iter().map(|word| String::from_utf8_lossy(word).into()).collect()),
        bits,
    ))
}

/// With its length, if that is an earlier number or never changes.
pub fn as_text(tokens: &[&[u8]], seen: &Observed, around: &Surroundings) -> (Option<Expr>, f64) {
    let letters: BTreeSet<u8> =
        tokens.iter().flat_map(|token| token.iter().take(1000)).copied().collect();
    let (alphabet, each) = match letters.iter().all(u8::is_ascii_digit) {
        true if letters.iter().all(|&digit| digit <= b'1') => (priors::BINARY_TEXT, 1.0),
        true => (priors::DIGITS_AS_TEXT, 10f64.log2()),
        false => (
            priors::LETTER * letters.len().min(12) as f64 / 2.0,
            (letters.len() as f64).max(2.0).log2(),
        ),
    };
    let lengths = || tokens.iter().map(|token| token.len() as i64);
    let as_numerals =
        if seen.has_texts { 0.0 } else { priors::NUMERAL_OF_ANY_LENGTH * tokens.len() as f64 };
    let mut best: (Option<Expr>, f64) = (None, free_bits(lengths()) + as_numerals);
    for (back, compared) in
        seen.others.iter().filter(|compared| around.may_bound(compared)).enumerate()
    {
        let other = || compared.other.clone();
        let forms = [
            (1, 0, other(), priors::EXACT_LENGTH),
            (1, -1, other().plus(-1), priors::STRICT_BOUND),
            (2, 0, Expr::Number(2).with(Op::Mul, other()), priors::STRICT_BOUND),
        ];
        for (factor, offset, expr, prior) in forms {
            let is_length = |(len, &other): (i64, &i64)| {
                other.saturating_mul(factor).saturating_add(offset) == len
            };
            let is_of_text = expr.fields().any(|other| around.format.fields[other].is_text());
            let bits = prior
                + priors::FIELD_FURTHER_BACK * back as f64
                + if is_of_text || expr.has_index() { priors::BOUND } else { 0.0 };
            if bits < best.1
                && !(is_of_text && lengths().all(|len| len == 1))
                && lengths().zip(&compared.values).all(is_length)
            {
                best = (Some(expr), bits);
            }
        }
    }
    // One case's text may have far fewer letters than all have together.
    let by_own_letters = |token: &&[u8]| {
        let own = token.iter().take(1000).collect::<BTreeSet<&u8>>().len() as f64;
        (own * each + own.log2() * token.len() as f64).min(each * token.len() as f64)
    };
    (best.0, alphabet + best.1 + tokens.iter().map(by_own_letters).sum::<f64>())
}

/// The bits that a layout saves on the values that it has read, or `None` if it cannot be right.
pub fn bits_saved(format: &Format, observed: &[Observed]) -> Option<f64> {
    let (mut around, mut saved) = (Surroundings::of(format), 0.0);
    for (id, seen) in observed.iter().enumerate() {
        let (is_integer, bits) = match format.fields[id].kind {
            // A command's word is one of about four.
            Kind::Word(_) => (false, 2.0 * seen.first.len() as f64),
            Kind::Line(_) => (false, sentence_bits(seen)),
            _ if seen.count == 0 => (true, 0.0),
            _ => {
                let (kind, _, bits) = best_kind(id, seen, &around);
                (kind == Kind::Integer, bits)
            }
        };
        let is_all_text = seen.first.iter().all(|value| matches!(value, Value::Text(_)));
        if around.is_count[id] && !is_integer && !is_all_text {
            return None;
        }
        around
            .can_bound
            .push(is_integer || (is_all_text && format.fields[id].kind == Kind::Unknown));
        saved += match &format.fields[id].kind {
            Kind::Word(words) => seen.first.len() as f64 * plain_word_bits(&words[0]),
            _ => plain_bits(seen),
        } - bits;
    }
    Some(saved)
}

/// A line that has numbers among its words is fields, and no prose.
fn sentence_bits(seen: &Observed) -> f64 {
    let has_numbers = seen.tokens().iter().any(|line| {
        line.split(u8::is_ascii_whitespace)
            .any(|word| units(word, MOST_PLACES as u32 / 2).is_some())
    });
    plain_bits(seen)
        * if has_numbers { priors::LETTER_AMONG_NUMBERS } else { priors::LETTER_OF_PROSE }
        / priors::LETTER
}

fn plain_word_bits(word: &str) -> f64 {
    match crate::format::integer(word.as_bytes()) {
        Some(number) => priors::of_number(number),
        None => priors::of_number(word.len() as i64) + priors::LETTER * word.len() as f64,
    }
}
