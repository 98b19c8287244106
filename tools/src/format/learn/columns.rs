//! The rules that one field keeps, each with how likely that is to be chance.

use super::knowledge::{Claim, Knowledge, Risk};
use super::observe::Seen;
use crate::format::expr::Expr;
use crate::format::model::{FieldId, Format, Rule};
use crate::format::rules::sheet;

/// What holds over so many rows is beyond doubt.
pub const SURE: usize = 30;

/// A property's risk, from how surprising it would be as chance: beyond doubt from `sure` on.
pub fn by_evidence(evidence: f64, risky: f64, sure: f64) -> Option<(Risk, Option<Claim>)> {
    (evidence < sure).then_some((if evidence < risky { Risk::Mild } else { Risk::Risky }, None))
}

pub fn number_rules(knowledge: &mut Knowledge, id: FieldId, seen: &Seen, is_size: bool) {
    let variety = seen.values.iter().filter(|&&value| value != 0).count() as f64;
    // A size may have to be even or odd, but nothing more.
    let divisor = if is_size { 2 - seen.divisor % 2 } else { seen.divisor };
    if variety >= 2.0 && (divisor > 1 || !seen.has_even) {
        let rule = if divisor > 1 { Rule::MultipleOf(divisor as i64) } else { Rule::Odd };
        // Two values that many rows keep to, such as -1 and 1, are no chance.
        knowledge.claim(
            Claim::Rule(id, rule),
            by_evidence(variety.max(seen.count as f64 / 2.0), 5.0, 9.0),
        );
    }
    let span = seen.most.abs_diff(seen.least) as f64 + 1.0;
    let expected_hits = seen.count as f64 / span;
    if seen.least < 0 && seen.most > 0 && !seen.has_zero && seen.has_even {
        knowledge.claim(
            Claim::Rule(id, Rule::Not(Expr::Number(0))),
            by_evidence(expected_hits, 0.0, 4.0),
        );
    }
    let is_ordered = |other: &&Expr| seen.bounds.iter().any(|bound| bound.expr == **other);
    let is_index = seen
        .bounds
        .iter()
        .any(|bound| bound.is_upper && bound.slack <= 2 && !bound.expr.has_index());
    for other in seen
        .unequal
        .iter()
        .filter(|other| is_index && !is_ordered(other) && span <= 4.0 * seen.count as f64)
    {
        let risky_from = if other.has_index() { 1.5 } else { 0.0 };
        knowledge.claim(
            Claim::Rule(id, Rule::Not(other.clone())),
            by_evidence(expected_hits, risky_from, 5.0),
        );
    }
}

pub fn column_rules(knowledge: &mut Knowledge, id: FieldId, seen: &Seen) {
    let column = &seen.column;
    if seen.count <= column.instances {
        return;
    }
    if !column.has_repeat {
        let is_reached = seen
            .bounds
            .iter()
            .any(|bound| bound.is_upper && bound.slack <= 1 && !bound.expr.has_index());
        let is_permutation = !column.has_gap && is_reached && seen.least <= 1;
        let evidence =
            column.expected_ties + if is_permutation { 1.5 } else { 0.0 } + seen.count as f64 / 1e4;
        knowledge.claim(Claim::Rule(id, Rule::Distinct), by_evidence(evidence, 1.5, 5.0));
    }
    if column.has_rise != column.has_fall {
        // Setters like to write small samples in order, so this takes more than chance would.
        let rule = Rule::Order { is_rising: column.has_rise, is_strict: false };
        knowledge.claim(Claim::Rule(id, rule), by_evidence(column.orders, 4.0, 11.0));
    }
    if let Some(&total) =
        column.totals.first().filter(|_| column.instances > 1 || seen.count >= SURE)
    {
        let evidence = (column.instances + seen.count / SURE) as f64;
        knowledge.claim(
            Claim::Rule(id, Rule::Total(Expr::Field(total))),
            by_evidence(evidence, 0.0, 3.0),
        );
    }
}

/// A few letters may be all there are, as in `ox`. Many are a sample of the alphabet.
pub fn more_letters(knowledge: &mut Knowledge, id: FieldId, letters: &[u8], total: usize) {
    let (mut wider, mut risk) = (Vec::new(), Risk::Mild);
    for class in [b'a'..=b'z', b'A'..=b'Z', b'1'..=b'9'] {
        let own: Vec<u8> =
            letters.iter().copied().filter(|letter| class.contains(letter)).collect();
        let is_start = own.len() >= 2 && own.iter().copied().eq(class.clone().take(own.len()));
        let is_closed = total >= 20 * own.len() || (own.len() <= 4 && !is_start);
        if !own.is_empty() && !is_closed {
            wider.extend(class);
            risk = if own.len() <= 4 { Risk::Risky } else { risk };
        }
    }
    let has_news = wider.iter().any(|letter| !letters.contains(letter));
    wider.extend(letters.iter().filter(|letter| !wider.contains(letter)).collect::<Vec<&u8>>());
    knowledge.claim(
        Claim::Letters(id, letters.into()),
        has_news.then_some((risk, Some(Claim::Letters(id, wider)))),
    );
}

/// Each sheet is one text, or one grid.
pub fn text_rules(knowledge: &mut Knowledge, format: &Format, id: FieldId, sheets: &[Vec<&[u8]>]) {
    let letters = format.fields[id].letters().unwrap_or_default();
    let (is_grid, total) = (
        sheets.iter().any(|sheet| sheet.len() > 1),
        sheets.iter().flatten().map(|text| text.len()).sum::<usize>(),
    );
    let mut candidates: Vec<(Rule, f64)> = Vec::new();
    let evidence = sheets.len() as f64 + total as f64 / 100.0;
    for &letter in letters.iter().filter(|_| letters.len() > 1 && total > sheets.len()) {
        // Among many letters of its kind, one occurs once by chance.
        let is_special = letters
            .iter()
            .filter(|other| {
                (other.is_ascii_lowercase(), other.is_ascii_uppercase())
                    == (letter.is_ascii_lowercase(), letter.is_ascii_uppercase())
            })
            .count()
            <= 4;
        candidates.extend(
            (is_special && total >= 3 * sheets.len())
                .then_some((Rule::Once(letter), evidence + if is_grid { 4.0 } else { 0.0 })),
        );
        candidates
            .extend((is_grid && letter == b'#').then_some((Rule::Border(letter), 6.0 + evidence)));
        if letters.len() <= 4 && (is_grid || sheets.len() > 1) {
            let evidence =
                sheets.len() as f64 / 2.0 + if is_grid && letter == b'.' { 2.0 } else { 0.0 };
            candidates
                .extend([Rule::First(letter), Rule::Last(letter)].map(|rule| (rule, evidence)));
        }
    }
    candidates.extend(letters.contains(&b'(').then_some((Rule::Balanced, 2.0 + evidence)));
    candidates.extend(
        (letters.iter().all(u8::is_ascii_digit) && letters.contains(&b'0') && letters.len() > 2)
            .then_some((Rule::Numeral, 3.0)),
    );
    candidates.retain(|(rule, _)| sheets.iter().all(|sheet| sheet::holds(rule, sheet)));
    let placed = |letter: u8| {
        candidates.iter().any(|(rule, _)| {
            [Rule::Once(letter), Rule::Border(letter), Rule::Balanced].contains(rule)
        })
    };
    for (rule, evidence) in candidates.iter().filter(
        |(rule, _)| !matches!(rule, Rule::First(letter) | Rule::Last(letter) if placed(*letter)),
    ) {
        knowledge.claim(Claim::Rule(id, rule.clone()), by_evidence(*evidence, 2.0, 5.0));
    }
}
