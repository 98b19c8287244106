//! The rules on the letters of a text, or of a grid's texts together.

use crate::format::model::{Field, Rule};

pub fn check<'a>(field: &'a Field, sheet: &[&[u8]]) -> Result<(), &'a Rule> {
    field.rules.iter().find(|rule| !holds(rule, sheet)).map_or(Ok(()), Err)
}

pub fn holds(rule: &Rule, sheet: &[&[u8]]) -> bool {
    let mut letters = sheet.iter().copied().flatten();
    match rule {
        Rule::Once(letter) => letters.filter(|&own| own == letter).count() == 1,
        Rule::First(letter) => letters.next() == Some(letter),
        Rule::Last(letter) => letters.next_back() == Some(letter),
        Rule::Border(letter) => sheet.iter().enumerate().all(|(y, row)| {
            (0..row.len()).all(|x| row[x] == *letter || !is_border(x, row.len(), y, sheet.len()))
        }),
        Rule::Balanced => sheet.iter().all(|text| {
            text.iter().try_fold(0usize, |depth, &letter| depth.checked_add_signed(nesting(letter)))
                == Some(0)
        }),
        Rule::Numeral => sheet.iter().all(|text| !matches!(text, [b'0', _, ..])),
        _ => true,
    }
}

/// The letters that may stand anywhere.
pub fn common_letters(field: &Field) -> Vec<u8> {
    let all = field.letters().unwrap_or_default();
    let common: Vec<u8> =
        all.iter().copied().filter(|&letter| !field.rules.contains(&Rule::Once(letter))).collect();
    if common.is_empty() {
        all.into()
    } else {
        common
    }
}

pub fn mend(field: &Field, sheet: &mut [&mut Vec<u8>]) {
    let height = sheet.len();
    for (y, row) in sheet.iter_mut().enumerate().filter(|(_, row)| !row.is_empty()) {
        let width = row.len();
        for rule in &field.rules {
            match *rule {
                Rule::First(letter) if y == 0 => row[0] = letter,
                Rule::Last(letter) if y + 1 == height => row[width - 1] = letter,
                Rule::Border(letter) => (0..width)
                    .filter(|&x| is_border(x, width, y, height))
                    .for_each(|x| row[x] = letter),
                Rule::Balanced => balance(row),
                Rule::Numeral if width > 1 && row[0] == b'0' => row[0] = b'1',
                _ => {}
            }
        }
    }
    for rule in &field.rules {
        if let Rule::Once(letter) = *rule {
            make_unique(field, sheet, letter);
        }
    }
}

/// Keeps the letter's first place, or finds it one.
fn make_unique(field: &Field, sheet: &mut [&mut Vec<u8>], letter: u8) {
    let (common, mut is_placed) = (common_letters(field), false);
    for own in sheet.iter_mut().flat_map(|row| row.iter_mut()).filter(|own| **own == letter) {
        if std::mem::replace(&mut is_placed, true) {
            *own = common[0];
        }
    }
    let (height, has_border) =
        (sheet.len(), field.rules.iter().any(|rule| matches!(rule, Rule::Border(_))));
    for (y, row) in sheet.iter_mut().enumerate().filter(|_| !is_placed) {
        let is_free = |&x: &usize| {
            common.contains(&row[x]) && !(has_border && is_border(x, row.len(), y, height))
        };
        if let Some(x) = (0..row.len()).find(is_free) {
            row[x] = letter;
            return;
        }
    }
}

fn is_border(x: usize, width: usize, y: usize, height: usize) -> bool {
    x == 0 || x + 1 == width || y == 0 || y + 1 == height
}

fn nesting(letter: u8) -> isize {
    isize::from(letter == b'(') - isize::from(letter == b')')
}

/// Turns the brackets that close nothing, and those that could not be closed in time.
fn balance(text: &mut [u8]) {
    let (mut depth, mut left) =
        (0, text.iter().filter(|&&letter| nesting(letter) != 0).count() as isize);
    for bracket in text.iter_mut().filter(|letter| nesting(**letter) != 0) {
        *bracket = if depth == 0 {
            b'('
        } else if depth >= left {
            b')'
        } else {
            *bracket
        };
        (depth, left) = (depth + nesting(*bracket), left - 1);
    }
}
