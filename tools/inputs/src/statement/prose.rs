//! Makes the outline from sentences such as "The second line contains n integers a_1, …, a_n".
//!
//! The grammar has found the places and the values. A place starts a line or some rows, and each
//! name of a value becomes a slot.

use super::formula::{Chain, Term};
use super::grammar::{Node, Sense};
use super::outline::{Entry, Form, Outline, Run, Slot};
use super::sentences::Sentence;
use super::token::{has, Token, Var};
use crate::format::expr::Comparison;

/// Each of these says that an input holds several cases.
const CASES: &str = "test case/cases/sets|testcase/testcases|number of tests/cases/datasets/\
    scenarios|sets of input|data sets|each test";
/// Each of these says that a text may have blanks in it.
const BLANKS: &str = "spaces/blanks/whitespace/sentence/sentences/words/printable/ascii";
/// More values than this with no names of their own are a list.
const MOST_SINGLES: i64 = 6;

/// Which names become slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    /// Those that the grammar has found as values.
    OfValues,
    /// Also any other that has limits where a line is described, as in "the cards in your hand (0 ≤ n ≤ 52)".
    WithLimits,
}

pub fn read(sentences: &[Sentence], names: Names) -> Outline {
    let mut reader = Reader::default();
    for (index, sentence) in sentences.iter().enumerate() {
        let (mut is_explaining, mut has_place) = (false, false);
        for (at, node) in sentence.meaning.parts.iter().enumerate() {
            let has_values =
                sentence.meaning.parts[at..].iter().any(|own| own.sense == Sense::Value);
            match node.sense {
                Sense::Value if !is_explaining || reader.is_surely_new(node) => {
                    reader.value(node, index)
                }
                Sense::Aside => reader.measure_last_slot(node),
                Sense::Gloss => is_explaining = !reader.is_line_empty(),
                // In "the vertices are given in clockwise order", nothing more is said of a row.
                Sense::Row if !has_values && !reader.open.is_empty() => {}
                _ if reader.go_to(node) => (is_explaining, has_place) = (false, true),
                _ => {}
            }
            let is_describing = has_place || reader.are_rows_empty() || reader.began_in(index);
            if names == Names::WithLimits && is_describing && node.sense != Sense::Value {
                reader.limited_names(sentence, node, index);
            }
        }
    }
    reader.close_rows(0);
    reader.end_line();
    let says = |phrases: &str| sentences.iter().any(|sentence| has(&sentence.tokens, phrases));
    let is_first_alone =
        matches!(reader.outline.entries[..], [Entry::Slot(_), Entry::EndOfLine, _, ..]);
    Outline {
        has_cases: is_first_alone && says(CASES),
        mentions_blanks: says(BLANKS),
        ..reader.outline
    }
}

#[derive(Default)]
struct Reader {
    outline: Outline,
    /// The counts of the rows that are open, the outermost first.
    open: Vec<Term>,
    /// How many of those have several lines in a row, and so stay open at a new line.
    long_rows: usize,
    /// Whether the latest place was one of the open rows.
    is_at_a_row: bool,
}

impl Reader {
    /// Gives whether the node is a place.
    fn go_to(&mut self, place: &Node) -> bool {
        let is_in_cases = self.outline.slots().count() == 1
            && place.all().iter().any(|own| own.sense == Sense::Case);
        let is_told_singly = place.sense == Sense::Line
            && self.open.last().is_some_and(|count| count.vars().is_empty());
        if self.are_rows_empty() && (is_in_cases || is_told_singly) {
            // After "the next 2t lines hold the cases" or "two lines follow", each line is described.
            self.outline.entries.pop();
            self.open.pop();
        }
        let are_rows_empty = self.are_rows_empty();
        let has_few_lines = matches!(place.terms().next(), Some(Term::Number(2..=MOST_SINGLES)));
        match place.sense {
            // "Each description consists of two lines."
            Sense::Rows if are_rows_empty && has_few_lines && self.is_at_a_row => {
                self.long_rows = self.open.len()
            }
            Sense::Line if are_rows_empty => {}
            Sense::Line | Sense::Case => self.close_rows(self.long_rows),
            Sense::Rows => self.open_rows(place.terms().next().cloned().unwrap_or(Term::Ellipsis)),
            Sense::Row | Sense::LineOfRow if self.open.is_empty() => {
                self.open_uncounted_rows(place)
            }
            Sense::Row => self.forget_unnamed_row(),
            Sense::LineOfRow if are_rows_empty => self.long_rows = self.open.len(),
            Sense::LineOfRow => self.close_rows(self.long_rows),
            Sense::Again => self.repeat_last_line(),
            _ => return false,
        }
        self.is_at_a_row = place.sense == Sense::Row;
        if !self.is_at_a_row {
            self.end_line();
        }
        true
    }

    fn are_rows_empty(&self) -> bool {
        matches!(self.outline.entries.last(), Some(Entry::Open(_)))
    }

    /// Whether the line so far has a slot of this sentence.
    fn began_in(&self, sentence: usize) -> bool {
        matches!(self.outline.entries.last(), Some(Entry::Slot(slot)) if slot.sentence == sentence)
    }

    fn is_line_empty(&self) -> bool {
        !matches!(self.outline.entries.last(), Some(Entry::Slot(_)))
    }

    fn end_line(&mut self) {
        if !self.is_line_empty() {
            self.outline.entries.push(Entry::EndOfLine);
        }
    }

    fn open_rows(&mut self, count: Term) {
        if self.are_rows_empty() && (self.open.last() == Some(&count) || count == Term::Ellipsis) {
            return;
        }
        self.close_rows(self.long_rows);
        self.end_line();
        self.outline.entries.push(Entry::Open(count.clone()));
        self.open.push(count);
    }

    /// "Each game is described by" follows the number of games.
    fn open_uncounted_rows(&mut self, place: &Node) {
        let mut line =
            self.outline.entries.iter().rev().skip_while(|own| matches!(own, Entry::EndOfLine));
        match (line.next(), line.next()) {
            (Some(Entry::Slot(slot)), _) if slot.list.is_some() || slot.form == Form::Text => {}
            (
                Some(Entry::Slot(Slot { var: Some(count), .. })),
                None | Some(Entry::EndOfLine | Entry::Close),
            ) => self.open_rows(Term::Var(count.clone())),
            (Some(Entry::Slot(_)), _) => self.open_rows(Term::Ellipsis),
            _ => {}
        }
        if place.sense == Sense::LineOfRow {
            self.long_rows = self.open.len();
        }
    }

    fn close_rows(&mut self, left_open: usize) {
        while self.open.len() > left_open {
            self.end_line();
            self.outline.entries.push(Entry::Close);
            self.open.pop();
        }
    }

    /// After "n lines with pairs of integers", "the i-th line has a and b" tells of the same values.
    fn forget_unnamed_row(&mut self) {
        let is_unnamed = |entry: &mut Entry| matches!(entry, Entry::Slot(Slot { var: None, .. }));
        let mut entries = self.outline.entries.clone();
        while entries.pop_if(is_unnamed).is_some() {}
        if matches!(entries.last(), Some(Entry::Open(_))) {
            self.outline.entries = entries;
        }
    }

    fn repeat_last_line(&mut self) {
        let is_slot = |entry: &&Entry| matches!(entry, Entry::Slot(_));
        let before = self.outline.entries.iter().rev().skip_while(|entry| !is_slot(entry));
        let line: Vec<Entry> = before.take_while(is_slot).cloned().collect();
        if self.is_line_empty() {
            self.outline.entries.extend(line.into_iter().rev());
        }
    }

    /// A gloss often mentions values, as in "the length of a and the string b".
    fn is_surely_new(&self, value: &Node) -> bool {
        let is_counted =
            value.part(Sense::Count).is_some_and(|count| !count.has(Sense::Term(Term::Number(1))));
        let has_noun = value.parts.iter().any(|part| form_of(part).is_some());
        is_counted || !has_noun || (value.has(Sense::Count) && value.terms().next().is_some())
    }

    fn value(&mut self, value: &Node, sentence: usize) {
        let mut slots = slots_of(value);
        let count = count_of(value);
        if let ([_, _, ..], Some(count)) = (&slots[..], &count)
            && value.has(Sense::Pair)
            && !count.is_constant()
            && self.open.last() != Some(count)
        {
            self.open_rows(count.clone());
        }
        for slot in &mut slots {
            slot.sentence = sentence;
            // In "n lines hold a_1, …, a_n", each line has one of them.
            if self.open.last().is_some_and(|rows| slot.list == Some(Some(rows.clone())))
                && count.is_none()
            {
                slot.list = None;
            }
        }
        // A new line may use a name again, but a sentence that goes on about a line only mentions it.
        let may_redeclare =
            self.is_line_empty() && value.parts.iter().any(|part| form_of(part).is_some());
        slots.retain(|slot| {
            may_redeclare || slot.var.as_ref().is_none_or(|var| !self.outline.declares(var))
        });
        slots.dedup_by(|a, b| a.var.is_some() && a.var == b.var);
        self.add(slots, value.has(Sense::Count));
    }

    /// The names among the node's words that the sentence limits, and that have no slot yet.
    fn limited_names(&mut self, sentence: &Sentence, node: &Node, index: usize) {
        let limited: Vec<&Term> = sentence.chains().flat_map(Chain::limited).collect();
        for var in sentence.tokens[node.span.clone()].iter().filter_map(Token::var) {
            let is_limited = limited.iter().any(|term| term.vars().contains(&var));
            if is_limited && !sentence.has_as_a_subscript(var) && !self.outline.declares(var) {
                let is_list = var.index == "i" && self.open.is_empty();
                // "The integers 1 ≤ n ≤ 9 and 0 ≤ k ≤ 9" are no list.
                if let Some(Entry::Slot(last @ Slot { var: None, list: Some(None), .. })) =
                    self.outline.entries.last_mut()
                    && !is_list
                {
                    last.list = None;
                }
                let slot = Slot {
                    var: Some(var.clone()),
                    list: is_list.then_some(None),
                    sentence: index,
                    at: node.span.start,
                    ..Slot::default()
                };
                self.add(vec![slot], false);
            }
        }
    }

    fn add(&mut self, slots: Vec<Slot>, are_counted: bool) {
        for slot in slots {
            let line = self.outline.entries.iter_mut().rev().map_while(|entry| match entry {
                Entry::Slot(own) => Some(own),
                _ => None,
            });
            // In "two integers, the width w (w ≤ 9) and …", the names come later.
            match line.filter(|own| own.var.is_none()).last() {
                Some(unnamed) if slot.var.is_some() && !are_counted => {
                    unnamed.var = slot.var;
                    unnamed.first_index = slot.first_index;
                    unnamed.list = unnamed.list.take().map(|count| count.or(slot.list.flatten()));
                }
                _ => self.outline.entries.push(Entry::Slot(slot)),
            }
        }
    }

    /// "of length n", and "of n letters".
    fn measure_last_slot(&mut self, aside: &Node) {
        if let (Some(Entry::Slot(slot)), Some(len)) =
            (self.outline.entries.last_mut(), exact_length(aside))
        {
            match &mut slot.list {
                Some(count @ None) => *count = Some(len),
                None if slot.form == Form::Text => slot.len = Some(len),
                _ => {}
            }
        }
    }
}

fn exact_length(node: &Node) -> Option<Term> {
    node.part(Sense::Length)?.part(Sense::Compare(Comparison::Equal, None))?.terms().next().cloned()
}

pub fn form_of(noun: &Node) -> Option<Form> {
    match noun.sense {
        Sense::Integer => Some(Form::Integer),
        Sense::Real => Some(Form::Real),
        Sense::Text | Sense::Letter | Sense::Digit => Some(Form::Text),
        Sense::Number | Sense::List | Sense::Pair => Some(Form::Unsaid),
        _ => None,
    }
}

/// In "an array of n integers" it is n.
fn count_of(value: &Node) -> Option<Term> {
    let count = value.parts.iter().rfind(|part| part.sense == Sense::Count)?.terms().next()?;
    match count {
        Term::Number(1) if value.has(Sense::Pair) => Some(Term::Number(2)),
        Term::Number(1) if value.has(Sense::List) => None,
        count => Some(count.clone()),
    }
}

pub fn slots_of(value: &Node) -> Vec<Slot> {
    let noun = value.parts.iter().rfind(|part| form_of(part).is_some());
    let named = |var: &Var| Slot { var: Some(var.clone()), ..Slot::default() };
    let name = |part: &Node| match &part.sense {
        Sense::Term(Term::Var(var)) => Some(named(var)),
        Sense::Run(Run { first, count, first_index }) => {
            Some(Slot { list: Some(count.clone()), first_index: *first_index, ..named(first) })
        }
        _ => None,
    };
    let mut slots: Vec<Slot> = value.parts.iter().filter_map(|part| name(part)).collect();
    let (count, is_plural) = (count_of(value), noun.is_some_and(|noun| noun.has(Sense::Plural)));
    let are_letters = value.has(Sense::Letter) || value.has(Sense::Digit);
    if slots.is_empty() {
        let singles = match count {
            Some(Term::Number(count @ 2..=MOST_SINGLES)) if !are_letters => count,
            _ if value.has(Sense::Pair) => 2,
            _ => 1,
        };
        slots = vec![Slot::default(); singles as usize];
    }
    let is_alone = slots.len() == 1;
    for slot in &mut slots {
        (slot.at, slot.form) =
            (value.span.start, noun.and_then(|own| form_of(own)).unwrap_or_default());
        // In "four integers n (n ≤ 9), …", the other names are still to come.
        let is_first_of_few = slot.var.as_ref().is_some_and(|var| var.index != "i")
            && slot.list.is_none()
            && !are_letters;
        let is_many = match count {
            Some(Term::Number(count)) => count > MOST_SINGLES || (count > 1 && !is_first_of_few),
            Some(_) => true,
            None => is_plural && slot.var.is_none(),
        };
        if is_alone && (is_many || value.has(Sense::List)) {
            slot.list = Some(count.clone().or(slot.list.take().flatten()));
        }
        if are_letters || (slot.form == Form::Text && !is_plural) {
            slot.len = slot.list.take().unwrap_or(Some(Term::Number(1)).filter(|_| are_letters));
            slot.var = slot.var.take().map(|var| {
                if slot.first_index.is_some() {
                    Var::plain(&var.base)
                } else {
                    var
                }
            });
        }
        slot.len = slot.len.take().or(exact_length(value).filter(|_| slot.form == Form::Text));
    }
    slots
}
