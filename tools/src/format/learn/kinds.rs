//! From shapes to a format with no bounds: which tokens are numbers, words and texts, and which
//! lines are commands.

use super::page::{is_numeric, Page};
use super::shape::{Commands, Event, Form, Shape, Tracer};
use crate::format::expr::Expr;
use crate::format::model::{Arm, Count, Field, FieldId, Format, Item, Kind, Repeat};
use crate::format::parse::{integer, units};
use std::collections::BTreeMap;

const MOST_WORDS: usize = 10;
const MOST_PLACES: usize = 15;

/// What the tokens of one field have been.
#[derive(Clone, Default)]
struct Tally<'a> {
    count: usize,
    has_non_integer: bool,
    has_non_decimal: bool,
    /// The fewest and the most, of lengths and of decimal places.
    lengths: Option<(usize, usize)>,
    places: Option<(usize, usize)>,
    most_whole_digits: usize,
    /// The different ones, up to one more than [`MOST_WORDS`].
    words: Vec<&'a [u8]>,
    /// For each byte, whether it has occurred.
    letters: Vec<bool>,
    has_other_than_bits: bool,
    /// The earlier slots whose value has always been the token's length.
    measures: Option<Vec<usize>>,
}

/// What the lines of one shape have been: all together, and by their first token.
#[derive(Default)]
struct LineTally<'a> {
    slots: Vec<Tally<'a>>,
    arms: BTreeMap<&'a [u8], Vec<Tally<'a>>>,
    /// Whether `arms` was given up, as they are too many or of uneven widths.
    has_many_arms: bool,
    /// Whether a line has had no empty line before it.
    has_been_close: bool,
}

fn widen(range: &mut Option<(usize, usize)>, value: usize) {
    *range =
        Some(range.map_or((value, value), |(least, most)| (least.min(value), most.max(value))));
}

impl<'a> Tally<'a> {
    fn add(&mut self, token: &'a [u8], values: &[i64]) {
        self.count += 1;
        widen(&mut self.lengths, token.len());
        if self.words.len() <= MOST_WORDS && !self.words.contains(&token) {
            self.words.push(token);
        }
        self.has_other_than_bits =
            self.has_other_than_bits || token.iter().any(|digit| !b"01".contains(digit));
        self.measures
            .get_or_insert_with(|| (0..values.len()).collect())
            .retain(|&slot| values[slot] == token.len() as i64);
        let point = token.iter().position(|&byte| byte == b'.');
        let places = point.map_or(0, |at| token.len() - at - 1);
        widen(&mut self.places, places);
        self.most_whole_digits = self.most_whole_digits.max(point.unwrap_or(token.len()));
        if integer(token).is_none() {
            self.has_non_integer = true;
            self.has_non_decimal |= !is_numeric(token)
                || places == 0
                || places > MOST_PLACES
                || units(token, places as u32).is_none();
        }
        self.letters.resize(256, false);
        token.iter().for_each(|&letter| self.letters[usize::from(letter)] = true);
    }

    fn letters(&self) -> Vec<u8> {
        let mut letters: Vec<u8> = (0..=u8::MAX)
            .filter(|&letter| self.letters.get(usize::from(letter)) == Some(&true))
            .collect();
        letters.sort_by_key(|letter| {
            (*letter != b'.', !letter.is_ascii_lowercase(), !letter.is_ascii_alphanumeric())
        });
        letters
    }

    /// `is_count` if something is counted by it.
    fn kind(&self, is_count: bool) -> Kind {
        let ((shortest, longest), (fewest, most)) =
            (self.lengths.unwrap_or((1, 1)), self.places.unwrap_or_default());
        let is_measured =
            longest > 2 && self.measures.as_ref().is_some_and(|slots| !slots.is_empty());
        let is_power_of_ten = |word: &&[u8]| word[1..].iter().all(|&digit| digit == b'0');
        let is_bits =
            !self.has_other_than_bits && longest > 3 && !self.words.iter().all(is_power_of_ten);
        let has_digits =
            is_bits || (is_measured && (shortest < longest || self.count > 2 || longest > 4));
        if !self.has_non_integer && (is_count || !has_digits) {
            return Kind::Integer;
        }
        if self.has_non_integer && !self.has_non_decimal && self.most_whole_digits + most <= 18 {
            return Kind::Decimal { places: most as u32, is_padded: fewest == most };
        }
        // Such as a date or a time, which random letters would not make.
        let is_sign = |at: usize| {
            !self.words[0][at].is_ascii_alphanumeric()
                && self.words.iter().all(|word| word[at] == self.words[0][at])
        };
        let has_layout = shortest == longest
            && self.letters().iter().any(u8::is_ascii_digit)
            && (1..shortest).any(is_sign);
        let is_keyword = longest > 1
            && self.count >= 2 * self.words.len()
            && self.words.len() <= 6
            && self.letters().iter().all(u8::is_ascii_alphabetic)
            && self.letters().len() > 3;
        let words: Option<Vec<String>> =
            self.words.iter().map(|word| String::from_utf8(word.to_vec()).ok()).collect();
        match words.filter(|_| {
            !is_count
                && !is_measured
                && self.words.len() <= MOST_WORDS
                && (has_layout || is_keyword)
        }) {
            Some(words) => Kind::Word(words),
            None => Kind::Text(self.letters()),
        }
    }
}

impl<'a> LineTally<'a> {
    fn add(&mut self, form: &Form, page: &Page<'a>, line: usize, values: &[i64]) {
        self.has_been_close |= !page.follows_blank_line(line);
        self.slots.resize(form.slots(), Tally::default());
        let width = page.lines[line].width as usize;
        match form {
            Form::Tokens { .. } => page
                .tokens(line)
                .enumerate()
                .for_each(|(at, token)| self.slots[form.slot_of(at, width)].add(token, values)),
            Form::Sentence => return self.slots[0].add(page.text(line), values),
            Form::Commands => {}
        }
        self.has_many_arms |= self.arms.len() > MOST_WORDS || width > 12;
        if !self.has_many_arms {
            let arm = self
                .arms
                .entry(page.token(line, 0))
                .or_insert_with(|| vec![Tally::default(); width]);
            self.has_many_arms = arm.len() != width;
            arm.iter_mut()
                .zip(page.tokens(line))
                .for_each(|(tally, token)| tally.add(token, values));
        }
    }

    /// Whether lines that fit one form are commands all the same, each with its own bounds.
    fn are_commands(&self, form: &Form) -> bool {
        let Form::Tokens { before, list, after } = form else {
            return matches!(form, Form::Commands);
        };
        let (rows, arms) = (self.slots.first().map_or(0, |first| first.count), self.arms.len());
        if self.has_many_arms
            || arms < 2
            || rows <= arms
            || self.arms.keys().any(|word| !word.is_ascii())
        {
            return false;
        }
        let is_code = |word: &&[u8]| matches!(word, [b'0'..=b'4']);
        let has_codes = self.arms.keys().all(is_code);
        match (before, list, after) {
            // `1 x` and `2 x y` are not a list with its count.
            (1, Some(_), 0) => has_codes && rows >= [0, 0, 4, 20, 100, 1000][arms],
            (2.., None, _) if has_codes => {
                let is_wider = |other: &Tally| other.has_non_integer || other.words.len() > arms;
                let enough = if *before == 2 { 4 * arms } else { arms + 2 };
                rows >= enough && arms <= 2 + rows / 8 && self.slots[1..].iter().any(is_wider)
            }
            (2.., None, _) => {
                let has_argument = self.slots[1..]
                    .iter()
                    .any(|other| !other.has_non_integer || other.words.len() > arms);
                has_argument
                    && self.arms.keys().all(|word| !is_numeric(word))
                    && arms <= 6
                    && 2 * rows >= 3 * arms
            }
            _ => false,
        }
    }
}

pub fn loose_format(shapes: &[Shape], pages: &[Page]) -> Format {
    let mut lines: Vec<LineTally> = Vec::new();
    for page in pages {
        let mut values: Vec<i64> = Vec::new();
        let mut observer = |event: Event| {
            if let Event::Line(slot, form, line) = event {
                lines.resize_with(lines.len().max(slot + 1), LineTally::default);
                values.resize(slot, -1);
                lines[slot].add(form, page, line, &values);
                values.resize(slot + form.slots(), -1);
                for (own, at) in form.singles(page.lines[line].width as usize) {
                    values[slot + own] = integer(page.token(line, at)).unwrap_or(-1);
                }
            }
        };
        Tracer { observer: Some(&mut observer), ..Tracer::new(page, &mut Commands::new()) }
            .fits(shapes);
    }
    let mut builder =
        Builder { lines, format: Format::default(), ids: BTreeMap::new(), counts: Vec::new() };
    builder.note_counts(shapes);
    builder.format.body = builder.block(shapes, false);
    builder.format
}

struct Builder<'a> {
    /// By the first slot.
    lines: Vec<LineTally<'a>>,
    format: Format,
    /// The field of each slot.
    ids: BTreeMap<usize, FieldId>,
    /// The slots that count something.
    counts: Vec<usize>,
}

impl Builder<'_> {
    fn note_counts(&mut self, shapes: &[Shape]) {
        for shape in shapes {
            if let Shape::Repeat(Count::Exactly(count), _)
            | Shape::Line(_, Form::Tokens { list: Some(Count::Exactly(count)), .. }) = shape
            {
                self.counts.extend(count.fields());
            }
            if let Shape::Repeat(_, body) = shape {
                self.note_counts(body);
            }
        }
    }

    /// `is_row` if it is the row of a repeat whose count varies.
    fn block(&mut self, shapes: &[Shape], is_row: bool) -> Vec<Item> {
        let mut items: Vec<Item> = Vec::new();
        for shape in shapes {
            match shape {
                Shape::Repeat(count, body) => {
                    let is_free = !matches!(count, Count::Exactly(Expr::Number(_)));
                    let count = self.count(count);
                    items.push(Item::Repeat(Repeat {
                        count,
                        is_list: false,
                        traits: Vec::new(),
                        body: self.block(body, is_free),
                    }));
                }
                Shape::Line(slot, form) => {
                    let tally = self.lines.get_mut(*slot).map(std::mem::take).unwrap_or_default();
                    let first = self.format.fields.len();
                    if matches!(form, Form::Commands)
                        || (is_row && shapes.len() == 1 && tally.are_commands(form))
                    {
                        items.push(Item::Choice(
                            tally
                                .arms
                                .iter()
                                .map(|(word, values)| self.arm(word, &values[1..]))
                                .collect(),
                        ));
                    } else {
                        items.extend(self.line(*slot, form, &tally));
                        self.format.fields[first].follows_blank_line =
                            !tally.has_been_close && !tally.slots.is_empty();
                    }
                }
            }
        }
        items
    }

    fn add(&mut self, kind: Kind) -> Item {
        self.format.fields.push(Field::new("x", kind));
        Item::Field(self.format.fields.len() - 1)
    }

    fn end_line(&mut self) {
        self.format.fields.last_mut().expect("a line has a field").ends_line = true;
    }

    fn line(&mut self, slot: usize, form: &Form, tally: &LineTally) -> Vec<Item> {
        let mut items: Vec<Item> = Vec::new();
        for own in 0..form.slots() {
            let seen = tally.slots.get(own).cloned().unwrap_or_default();
            self.ids.insert(slot + own, self.format.fields.len());
            let item = self.add(if matches!(form, Form::Sentence) {
                Kind::Line(seen.letters())
            } else {
                seen.kind(self.counts.contains(&(slot + own)))
            });
            items.push(match form {
                Form::Tokens { before, list: Some(count), .. } if *before == own => {
                    Item::Repeat(Repeat {
                        count: self.count(count),
                        is_list: true,
                        traits: Vec::new(),
                        body: vec![item],
                    })
                }
                _ => item,
            });
        }
        self.end_line();
        items
    }

    fn arm(&mut self, word: &[u8], values: &[Tally]) -> Arm {
        let word = Kind::Word(vec![String::from_utf8_lossy(word).into()]);
        let kinds = [word].into_iter().chain(values.iter().map(|tally| tally.kind(false)));
        let body = kinds.map(|kind| self.add(kind)).collect();
        self.end_line();
        Arm { body, effect: None }
    }

    fn count(&self, count: &Count) -> Count {
        if let Count::Exactly(count) = count {
            Count::Exactly(self.renamed(count))
        } else {
            count.clone()
        }
    }

    fn renamed(&self, expr: &Expr) -> Expr {
        match expr {
            Expr::Field(slot) => Expr::Field(self.ids[slot]),
            Expr::Binary(op, a, b) => self.renamed(a).with(*op, self.renamed(b)),
            other => other.clone(),
        }
    }
}
