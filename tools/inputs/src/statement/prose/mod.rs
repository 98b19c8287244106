//! Reads the outline from sentences such as "The second line contains n integers a_1, …, a_n".
//!
//! It goes through each sentence once. A phrase about a line starts a new line or a repeat, a noun
//! such as "integers" says what comes, and a name that is new becomes a slot.

mod completion;
mod slots;
mod words;

pub use completion::{adopt_names, fill_empty_rows, mark_limited};
pub use slots::run_of;

use super::formula::{self, Term};
use super::lexer;
use super::outline::{Entry, Form, Outline, Slot};
use super::token::{find, has, starts_with, Sentence, Token, Var};
use words::{
    ADJECTIVES, BLANKS, CASES, DESCRIBES, NEW_LINE, PLURALS, SAME_ROW, SINGULARS, UNCOUNTED_ROWS,
    VERBS,
};

pub fn read(sentences: &[Sentence]) -> Outline {
    let mut reader = Reader::default();
    for (index, sentence) in sentences.iter().enumerate() {
        reader.sentence(index, &sentence.tokens);
    }
    reader.close_rows();
    reader.end_line();
    let first_line_is_alone =
        matches!(reader.outline.entries[..], [Entry::Slot(_), Entry::EndOfLine, _, ..]);
    reader.outline.has_cases =
        first_line_is_alone && sentences.iter().any(|sentence| has(&sentence.tokens, CASES));
    reader.outline.mentions_blanks = sentences.iter().any(|sentence| has(&sentence.tokens, BLANKS));
    reader.outline
}

/// What a noun has announced, until names for it come.
struct Announced {
    form: Form,
    count: Option<Term>,
    is_plural: bool,
    is_list: bool,
    are_letters: bool,
    are_digits: bool,
    at: usize,
}

#[derive(Default)]
struct Reader {
    outline: Outline,
    /// Whether a repeat is open, and whether its rows have several lines.
    is_in_rows: bool,
    has_long_rows: bool,
    sentence: usize,
    announced: Option<Announced>,
    /// Whether the sentence is about what a line holds, and whether a name here would be a slot.
    is_about_a_line: bool,
    expects_name: bool,
    /// After a dash or "denoting", names are only explained.
    is_explaining: bool,
    form: Form,
}

impl Reader {
    fn sentence(&mut self, index: usize, tokens: &[Token]) {
        (self.sentence, self.expects_name, self.is_explaining, self.form) =
            (index, false, false, Form::Unsaid);
        let promise = find(tokens, "guaranteed|guarantee|please|specifier|note that|hacks");
        // What stands well before a promise may still bring in a name.
        let tokens =
            &tokens[..promise.map_or(tokens.len(), |(at, _)| if at > 12 { at } else { 0 })];
        let is_promise = tokens.is_empty();
        let goes_on =
            starts_with(tokens, "then|next|after|finally|this is followed|it is followed")
                .is_some();
        self.is_about_a_line = !is_promise && (self.is_line_empty() || goes_on);
        let mut at = 0;
        while at < tokens.len() {
            at = self.step(tokens, at);
        }
        self.flush();
        if self.is_about_a_line
            && self.is_line_empty()
            && has(tokens, "same/similar format/way/form/manner|similarly")
        {
            self.repeat_last_line();
        }
    }

    /// For "the third line has the second word in the same format".
    fn repeat_last_line(&mut self) {
        let before =
            self.outline.entries.iter().rev().skip_while(|entry| !matches!(entry, Entry::Slot(_)));
        let mut copies: Vec<Entry> =
            before.take_while(|entry| matches!(entry, Entry::Slot(_))).cloned().collect();
        copies.reverse();
        self.outline.entries.extend(copies);
    }

    fn is_line_empty(&self) -> bool {
        !matches!(self.outline.entries.last(), Some(Entry::Slot(_)))
    }

    fn end_line(&mut self) {
        self.flush();
        if !self.is_line_empty() {
            self.outline.entries.push(Entry::EndOfLine);
        }
    }

    fn open_rows(&mut self, count: Term) {
        self.end_line();
        if !self.has_long_rows {
            self.close_rows();
        }
        self.outline.entries.push(Entry::Open(count));
        self.is_in_rows = true;
        self.start_line();
    }

    fn close_rows(&mut self) {
        if std::mem::take(&mut self.is_in_rows) {
            self.end_line();
            self.outline.entries.push(Entry::Close);
        }
        self.has_long_rows = false;
    }

    fn start_line(&mut self) {
        (self.is_about_a_line, self.expects_name, self.is_explaining, self.form) =
            (true, false, false, Form::Unsaid);
    }

    /// Reads what starts at `at`, and gives where that ends.
    fn step(&mut self, tokens: &[Token], at: usize) -> usize {
        if let Some(end) = self.counted_noun(tokens, at) {
            return end;
        }
        if let Some(len) = starts_with(&tokens[at..], UNCOUNTED_ROWS)
            && !self.is_in_rows
            && !self.outline.entries.is_empty()
        {
            self.open_rows(Term::Ellipsis);
            return at + len;
        }
        let is_an_aside = at > 2
            && (tokens[at - 1].is_any("on in per") && !self.is_line_empty()
                || tokens[at - 1].is_any("of for")
                    && tokens[at + 1..].first().is_some_and(|next| next.is_any("test testcase")));
        if let Some(len) = starts_with(&tokens[at..], NEW_LINE)
            && !is_an_aside
            && !has(tokens, "multiple/several test/testcases")
        {
            let is_of_a_row = starts_with(&tokens[at + len..], "of each/every/the/a").is_some()
                && !has(
                    &tokens[at..tokens.len().min(at + len + 4)],
                    "test/testcase/input/case/set",
                );
            let are_rows_empty = matches!(self.outline.entries.last(), Some(Entry::Open(_)));
            self.has_long_rows |= self.is_in_rows && is_of_a_row && are_rows_empty;
            let is_the_row = are_rows_empty && tokens[at].is_any("a one single");
            if !self.has_long_rows && !is_the_row {
                self.close_rows();
            }
            self.end_line();
            self.start_line();
            return at + len - usize::from(tokens[at + len - 1].is_any(VERBS));
        }
        if at == 0 {
            self.read_opening(tokens);
        }
        if starts_with(&tokens[at..], SAME_ROW).is_some() && self.is_line_empty_and_unannounced() {
            self.start_line();
        }
        match &tokens[at] {
            Token::Sign('(') => return self.bracket(tokens, at),
            Token::Var(_) => return self.name(tokens, at),
            Token::Quoted(text)
                if self.expects_name
                    && text.len() == 1
                    && self.announced.as_ref().is_some_and(|noun| noun.form == Form::Integer) =>
            {
                self.declare(Slot { var: Some(Var::plain(text)), at, ..Slot::default() });
            }
            Token::Quoted(text)
                if self.is_about_a_line
                    && (self.is_line_empty() || self.announced.is_some())
                    && !self.is_explaining =>
            {
                let names = lexer::formula(text);
                let is_a_name =
                    |name: &Token| name.var().is_some_and(|var| !is_a_proper_noun(&var.base));
                if names.len() > 1 && names.iter().all(is_a_name) {
                    for name in names {
                        self.declare(Slot { var: name.var().cloned(), at, ..Slot::default() });
                    }
                }
            }
            word if word.is(',')
                && tokens.get(at + 1).is_some_and(|next| next.is_any("the"))
                && self.announced.is_none()
                && !self.is_line_empty() =>
            {
                (self.is_explaining, self.expects_name) = (true, false);
            }
            word if word.is('—')
                || word.is_any(
                    "denoting denotes representing describing meaning where which indicating that",
                ) =>
            {
                let is_named_next = tokens.get(at + 1).and_then(Token::var).is_some()
                    && word.is('—')
                    && self.announced.is_some();
                self.is_explaining |= !is_named_next && !self.is_line_empty_and_unannounced();
                self.expects_name = is_named_next;
            }
            noun if self.is_about_a_line && (noun.is_any(PLURALS) || noun.is_any(SINGULARS)) => {
                self.noun(tokens, at, None)
            }
            word if word.is_any(VERBS) || word.is(':') => {
                self.expects_name =
                    self.is_about_a_line && (!self.is_explaining || self.announced.is_some())
            }
            word if word.is(',')
                || word.is_any("and respectively the of") && self.announced.is_some()
                || word.is_any("each")
                    && self.announced.is_some()
                    && self.is_in_rows
                    && !names_several_rows(tokens, at)
                || word.is_any("and") => {}
            word if word.is_any("of")
                && self.is_line_empty()
                && at > 0
                && tokens[at - 1].is_any("consists consist consisting") => {}
            word if word.is_any("the")
                && self.is_line_empty()
                && tokens.get(at + 1).is_some_and(|next| next.is_any("string word text")) => {}
            word if word.is_any(ADJECTIVES)
                || word.is_any("a an one two three four five six only just exactly") => {}
            _ => self.expects_name = false,
        }
        at + 1
    }

    /// A sentence that starts with "each" or "the i-th" and limits a new name describes rows, even if
    /// no phrase has opened them, or an earlier sentence has said "pairs of integers".
    fn read_opening(&mut self, tokens: &[Token]) {
        let is_new = |var: &Var| !self.outline.declares(var) && !var.is_running_letter();
        let limits_a_new_name = formula::chains(tokens)
            .iter()
            .any(|chain| chain.groups.iter().flatten().flat_map(Term::vars).any(is_new));
        let opens = starts_with(tokens, "each/every|the ith").is_some() && has(tokens, DESCRIBES);
        if !opens || !limits_a_new_name || has(tokens, "lines/rows/set") || has(tokens, CASES) {
            return;
        }
        let entries = &mut self.outline.entries;
        let start = entries.iter().rposition(|entry| !matches!(entry, Entry::Slot(_)));
        let line = start.map_or(0, |start| start + 1);
        let is_unnamed = |entry: &Entry| matches!(entry, Entry::Slot(Slot { var: None, .. }));
        match &entries[line..] {
            slots if self.is_in_rows && slots.iter().all(is_unnamed) => {
                entries.truncate(line);
                self.start_line();
            }
            [Entry::Slot(Slot { var: Some(count), list: None, form, .. })]
                if !self.is_in_rows && *form != Form::Text =>
            {
                let count = Term::Var(count.clone());
                self.open_rows(count);
            }
            _ => {}
        }
    }

    fn is_line_empty_and_unannounced(&self) -> bool {
        self.is_line_empty() && self.announced.is_none()
    }

    /// Brackets hold limits or remarks, unless they hold just names.
    fn bracket(&mut self, tokens: &[Token], at: usize) -> usize {
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += i32::from(token.is('(')) - i32::from(token.is(')'));
            depth == 0
        };
        let end = tokens[at..].iter().position(closes).map_or(tokens.len(), |len| at + len + 1);
        let holds_names = tokens[at + 1..end]
            .iter()
            .all(|token| matches!(token, Token::Var(_) | Token::Sign(',' | ')' | '…')));
        if holds_names {
            return at + 1;
        }
        self.name_from_limits(&tokens[at..end], at);
        end
    }

    /// In "a single integer (2 ≤ n ≤ 9)", only the limits have the name.
    fn name_from_limits(&mut self, bracket: &[Token], at: usize) {
        let is_one_number = self
            .announced
            .as_ref()
            .is_some_and(|noun| noun.at + 1 == at && noun.form == Form::Integer && !noun.is_plural);
        let mut names =
            bracket.iter().filter_map(Token::var).filter(|var| !self.outline.declares(var));
        if is_one_number && let (Some(var), None) = (names.next(), names.next()) {
            self.declare(Slot { var: Some(var.clone()), at, ..Slot::default() });
        }
    }
}

/// Such as a title in quotes.
fn is_a_proper_noun(word: &str) -> bool {
    word.len() > 2 && word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase)
}

/// As in "two integers each, x_1, y_1 and x_2, y_2".
fn names_several_rows(tokens: &[Token], at: usize) -> bool {
    let first = tokens[at..].iter().find_map(Token::var);
    first.is_some_and(|var| var.index == "1")
}
