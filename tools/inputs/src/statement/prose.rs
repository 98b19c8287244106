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
    let says = |phrases: &str| sentences.iter().any(|sentence| has(&sentence.tokens, phrases));
    let mut reader = Reader { speaks_of_cases: says(CASES), ..Reader::default() };
    for (index, sentence) in sentences.iter().enumerate() {
        reader.read_sentence(sentence, index, names);
    }
    reader.add_what_was_described();
    reader.close_rows(0);
    reader.end_line();
    let is_first_alone =
        matches!(reader.outline.entries[..], [Entry::Slot(_), Entry::EndOfLine, _, ..]);
    Outline {
        has_cases: is_first_alone && reader.speaks_of_cases,
        mentions_blanks: says(BLANKS),
        ..reader.outline
    }
}

#[derive(Default)]
struct Reader {
    outline: Outline,
    speaks_of_cases: bool,
    /// The counts of the rows that are open, the outermost first.
    open: Vec<Term>,
    /// How many of those have several lines in a row, and so stay open at a new line.
    long_rows: usize,
    /// Whether the latest place was one of the open rows.
    is_at_a_row: bool,
    /// What the latest place holds if no value comes, as in "the second line contains the grade".
    described: Option<Slot>,
}

impl Reader {
    fn read_sentence(&mut self, sentence: &Sentence, index: usize, names: Names) {
        let (parts, mut is_explaining, mut has_place) = (&sentence.meaning.parts, false, false);
        for (at, node) in parts.iter().enumerate() {
            let has_values = parts[at..].iter().any(|own| own.sense == Sense::Value);
            let before = parts[..at].last();
            let is_in_a_gloss = is_explaining
                && before.is_some_and(|own| {
                    own.sense == Sense::Gloss && own.span.end == node.span.start
                });
            // This is the line after all the rows.
            if node.sense == Sense::Line
                && self.are_rows_only_named()
                && !has_place
                && has(&sentence.tokens[node.span.clone()], "next/last line")
            {
                self.described = None;
                self.close_rows(self.long_rows);
            }
            match node.sense {
                Sense::Value if !is_explaining || self.is_surely_new(node) => {
                    self.value(node, index)
                }
                Sense::Aside => self.measure_last_slot(node),
                Sense::Gloss => {
                    is_explaining = !self.is_line_empty();
                    if before.is_some_and(|place| names_one_thing(sentence, place, node)) {
                        let at = node.span.start;
                        self.described = Some(Slot { sentence: index, at, ..Slot::default() });
                    }
                }
                // "The number of houses in each row" starts no rows.
                Sense::Row | Sense::Case if is_in_a_gloss && self.open.is_empty() => {}
                // In "the vertices are given in clockwise order", nothing more is said of a row.
                Sense::Row if !has_values && !self.open.is_empty() => {}
                _ if self.go_to(node) => (is_explaining, has_place) = (false, true),
                _ => {}
            }
            let is_describing = has_place || self.are_rows_empty() || self.began_in(index);
            if names == Names::WithLimits && is_describing && node.sense != Sense::Value {
                self.limited_names(sentence, node, index);
            }
        }
    }

    /// Gives whether the node is a place.
    fn go_to(&mut self, place: &Node) -> bool {
        if matches!(place.sense, Sense::Line | Sense::Rows) {
            self.add_what_was_described();
        }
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

    /// Rows are left empty, as their lines or their commands may be described later.
    fn add_what_was_described(&mut self) {
        if let Some(slot) = self.described.take()
            && self.is_line_empty()
        {
            if self.open.is_empty() {
                self.outline.entries.push(Entry::Slot(slot));
            } else {
                self.outline.last_described = Some(slot);
            }
        }
    }

    fn are_rows_empty(&self) -> bool {
        matches!(self.outline.entries.last(), Some(Entry::Open(_)))
    }

    /// As after "the next n lines describe the graph". The lines of cases, or a fixed few, are still to come.
    fn are_rows_only_named(&self) -> bool {
        let are_cases = self.speaks_of_cases && self.outline.slots().count() == 1;
        let is_varying = self.open.last().is_some_and(|count| !count.vars().is_empty());
        self.are_rows_empty() && is_varying && !are_cases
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
        let is_unnamed = |entry: &mut Entry| {
            matches!(entry, Entry::Slot(Slot { var: None, list: None | Some(None), .. }))
        };
        let mut entries = self.outline.entries.clone();
        while entries.pop_if(is_unnamed).is_some() {}
        if matches!(entries.last(), Some(Entry::Open(_))) {
            self.outline.entries = entries;
        }
    }

    fn repeat_last_line(&mut self) {
        self.described = None;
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
            self.settle_count(slot, value);
        }
        // A new line may use a name again, but a sentence that goes on about a line only mentions it.
        let has_noun = value.parts.iter().any(|part| form_of(part).is_some());
        let may_redeclare =
            (self.is_line_empty() && has_noun) || (self.are_rows_empty() && slots.len() > 1);
        slots.retain(|slot| {
            may_redeclare || slot.var.as_ref().is_none_or(|var| !self.outline.declares(var))
        });
        slots.dedup_by(|a, b| a.var.is_some() && a.var == b.var);
        self.add(slots, value.has(Sense::Count));
    }

    /// Whether `a_i` is a list or one value depends on whether it stands in rows.
    fn settle_count(&self, slot: &mut Slot, value: &Node) {
        let Some(var) = &mut slot.var else { return };
        let is_plural = value.all().iter().any(|own| own.sense == Sense::Plural);
        match (self.open.last(), count_of(value)) {
            // In "n lines hold a_1, …, a_n", each line has one of them.
            (Some(rows), None)
                if slot.list == Some(Some(rows.clone())) && !var.index.contains(',') =>
            {
                (slot.list, var.index) = (None, "i".into())
            }
            // In "three integers t_i (t_i ≤ 2), l_i, r_i", the other names are still to come.
            (Some(_), Some(Term::Number(2..=MOST_SINGLES))) if var.index == "i" => slot.list = None,
            (None, None) if is_plural && var.index == "i" && value.terms().count() == 1 => {
                slot.list = slot.list.take().or(Some(None).filter(|_| slot.form != Form::Text))
            }
            _ => {}
        }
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
        // In "two lines of n integers, the arrays a and b", each name is such a list.
        if let Some(Entry::Slot(list @ Slot { var: None, list: Some(Some(_)), .. })) =
            self.outline.entries.last()
            && self.open.last() == Some(&Term::Number(slots.len() as i64))
            && !are_counted
        {
            self.outline.entries.extend(vec![Entry::Slot(list.clone()); slots.len().max(1) - 1]);
        }
        for slot in slots {
            let line = self.outline.entries.iter_mut().rev().map_while(|entry| match entry {
                Entry::Slot(own) => Some(own),
                _ => None,
            });
            // In "two integers, the width w (w ≤ 9) and …", the names come later.
            match line.filter(|own| own.var.is_none()).last() {
                Some(unnamed) if slot.var.is_some() && !are_counted => unnamed.name_as(slot),
                // "n lines of m integers each. The i-th line has m integers a_{i,j}."
                Some(unnamed)
                    if self.is_at_a_row && slot.list.is_some() && slot.list == unnamed.list =>
                {
                    *unnamed = slot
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
                None if matches!(slot.form, Form::Text | Form::Unsaid) => {
                    (slot.len, slot.form) = (Some(len), Form::Text)
                }
                _ => {}
            }
        }
    }
}

/// "The second line contains the grade" does, and "then the test cases follow" does not.
fn names_one_thing(sentence: &Sentence, place: &Node, gloss: &Node) -> bool {
    let (place_words, words) =
        (&sentence.tokens[place.span.clone()], &sentence.tokens[gloss.span.clone()]);
    let is_a_line = place.sense == Sense::Line && has(place_words, "line");
    (is_a_line && words[0].is_any("the a an") && !has(words, CASES)) || place.sense == Sense::Rows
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
