//! What follows a field's name: its kind, bounds and rules.

use super::{word, Reader};
use crate::format::expr::Expr;
use crate::format::model::{Field, Kind, Rule};
use crate::format::parse::units;
use crate::format::syntax::scanner::Scanner;
use crate::format::syntax::{LETTER_RULES, PLAIN_RULES};
use anyhow::Result;

const MAX_PLACES: u32 = 15;

impl Reader<'_> {
    pub(super) fn field(
        &mut self,
        name: &str,
        line: &mut Scanner,
        is_in_list: bool,
    ) -> Result<Field> {
        line.require(":")?;
        let start = *line;
        let is_line = !is_in_list && line.keyword("line");
        let mut field = if line.sees("\"") {
            let mut words = vec![word(line)?];
            while line.sign("|") {
                words.push(word(line)?);
            }
            Field::new(name, Kind::Word(words))
        } else if is_line || line.keyword("text") {
            let (low, high) = self.range(line)?;
            let letters = if line.keyword("of") {
                letters(line, is_line)?
            } else {
                return Err(line.expected("`of` and the letters"));
            };
            Field {
                low,
                high,
                ..Field::new(name, if is_line { Kind::Line(letters) } else { Kind::Text(letters) })
            }
        } else if let Some(field) = decimal(name, line)? {
            field
        } else {
            let (low, high) = self.range(line)?;
            Field { low, high, ..Field::new(name, Kind::Integer) }
        };
        if field.low.constant().zip(field.high.constant()).is_some_and(|(low, high)| low > high) {
            return Err(start.error("this range is empty"));
        }
        self.rules(&mut field, line)?;
        Ok(field)
    }

    fn rules(&mut self, field: &mut Field, line: &mut Scanner) -> Result<()> {
        loop {
            let start = *line;
            let rules: Vec<Rule> = if let Some(rule) = line.keyword_of(&PLAIN_RULES) {
                vec![rule]
            } else if let Some(rule) = line.keyword_of(&LETTER_RULES) {
                line.text()?.into_iter().map(|(letter, _)| rule(letter)).collect()
            } else if line.sign("!=") {
                vec![Rule::Not(self.expression(line)?)]
            } else if line.keyword("total") {
                vec![Rule::Total(self.expression(line)?)]
            } else if line.keyword("multiple of") {
                vec![Rule::MultipleOf(
                    line.number()?
                        .filter(|&step| step > 0)
                        .ok_or_else(|| start.error("expected a step from 1 up"))?,
                )]
            } else {
                return Ok(());
            };
            for rule in rules {
                let (suits, is_of_column) = match rule {
                    Rule::Distinct | Rule::Order { .. } => (true, true),
                    Rule::Permutation | Rule::Total(_) => (field.kind == Kind::Integer, true),
                    Rule::Not(_) | Rule::MultipleOf(_) | Rule::Odd => {
                        (field.kind == Kind::Integer, false)
                    }
                    Rule::Balanced | Rule::Numeral => (field.letters().is_some(), false),
                    Rule::Once(letter)
                    | Rule::First(letter)
                    | Rule::Last(letter)
                    | Rule::Border(letter) => {
                        (field.letters().is_some_and(|letters| letters.contains(&letter)), false)
                    }
                };
                if !suits || (is_of_column && self.depth == 0) {
                    return Err(start.error(if suits {
                        "this rule needs a list or a repeat"
                    } else {
                        "this rule does not suit the field"
                    }));
                }
                field.rules.push(rule);
            }
        }
    }
}

/// Single letters and ranges such as `a-z`.
fn letters(line: &mut Scanner, may_have_blanks: bool) -> Result<Vec<u8>> {
    let (start, text) = (*line, line.text()?);
    let (mut rest, mut letters) = (&text[..], Vec::new());
    while let Some(&(first, _)) = rest.first() {
        let (last, len) =
            if let [_, (b'-', false), (last, _), ..] = *rest { (last, 3) } else { (first, 1) };
        if last < first {
            return Err(
                start.error("a range of letters runs backwards; write `\\-` for the sign itself")
            );
        }
        letters
            .extend((first..=last).filter(|letter| !letters.contains(letter)).collect::<Vec<u8>>());
        rest = &rest[len..];
    }
    if letters.iter().any(|&letter| {
        letter.is_ascii_whitespace() && !(may_have_blanks && b" \t".contains(&letter))
    }) {
        return Err(start.error("only a `line` can have blanks, and nothing can have a line end"));
    }
    Ok(letters)
}

/// A range with a decimal point in it, as in `0..9.99`.
fn decimal(name: &str, line: &mut Scanner) -> Result<Option<Field>> {
    let mut ahead = *line;
    let Some(low) = ahead.decimal() else { return Ok(None) };
    let high = if ahead.sign("..") { ahead.decimal() } else { Some(low) };
    let places = low.1.max(high.map_or(0, |high| high.1));
    if places == 0 {
        return Ok(None);
    }
    let bound = |(text, _): (&str, u32)| units(text.as_bytes(), places).map(Expr::Number);
    let bounds =
        Some(low).filter(|_| places <= MAX_PLACES).and_then(bound).zip(high.and_then(bound));
    let (low, high) = bounds.ok_or_else(|| {
        line.expected(&format!("two plain decimals of up to 18 digits and {MAX_PLACES} places"))
    })?;
    *line = ahead;
    Ok(Some(Field {
        low,
        high,
        ..Field::new(name, Kind::Decimal { places, is_padded: !line.keyword("short") })
    }))
}
