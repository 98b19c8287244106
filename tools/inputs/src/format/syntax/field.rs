//! Reads what follows a field's name: its kind and bounds, such as `: text 1..n of a-z`.

use super::expression::Vocabulary;
use crate::format::expr::Expr;
use crate::format::model::{Field, Kind};
use crate::format::numerals::units;
use crate::format::scanner::Scanner;
use anyhow::Result;

const MAX_PLACES: u32 = 15;

pub fn field(name: &str, line: &mut Scanner, names: Vocabulary, is_in_list: bool) -> Result<Field> {
    line.require(":")?;
    let start = *line;
    let is_line = !is_in_list && line.keyword("line");
    let field = if line.sees("\"") {
        let mut words = vec![word(line)?];
        while line.sign("|") {
            words.push(word(line)?);
        }
        Field::new(name, Kind::Word(words))
    } else if is_line || line.keyword("text") {
        let (low, high) = names.range(line)?;
        if !line.keyword("of") {
            return Err(line.expected("`of` and the letters"));
        }
        let letters = letters(line, is_line)?;
        Field {
            low,
            high,
            ..Field::new(name, if is_line { Kind::Line(letters) } else { Kind::Text(letters) })
        }
    } else if let Some(field) = decimal(name, line)? {
        field
    } else {
        let (low, high) = names.range(line)?;
        Field { low, high, ..Field::new(name, Kind::Integer) }
    };
    if field.has_empty_range() {
        return Err(start.error("this range is empty"));
    }
    Ok(field)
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
        for letter in first..=last {
            if !letters.contains(&letter) {
                letters.push(letter);
            }
        }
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
    let (Some(low), Some(high), ..=MAX_PLACES) = (bound(low), high.and_then(bound), places) else {
        return Err(line
            .expected(&format!("two plain decimals of up to 18 digits and {MAX_PLACES} places")));
    };
    *line = ahead;
    Ok(Some(Field {
        low,
        high,
        ..Field::new(name, Kind::Decimal { places, is_padded: !line.keyword("short") })
    }))
}

pub fn words(line: &mut Scanner) -> Result<Vec<String>> {
    let (start, bytes) = (*line, line.text()?.into_iter().map(|(byte, _)| byte).collect());
    let text = String::from_utf8(bytes).ok().filter(|text| !text.trim_ascii().is_empty());
    Ok(text
        .ok_or_else(|| start.expected("words in UTF-8"))?
        .split_ascii_whitespace()
        .map(String::from)
        .collect())
}

pub fn word(line: &mut Scanner) -> Result<String> {
    let start = *line;
    let [word] = <[String; 1]>::try_from(words(line)?)
        .map_err(|_| start.error("a word cannot have a blank"))?;
    Ok(word)
}
