//! What a statement says that the input holds, in order, before any sample has been looked at.
//!
//! "The first line has n. Each of the next n lines has x and y" is the slot n, an opened repeat of
//! n rows, the slots x and y, and a close.

use super::formula::Term;
use super::token::{Token, Var};

/// No real input is described in more parts, and what follows takes time by the square of their number.
pub const MOST_ENTRIES: usize = 300;

#[derive(Clone, Debug)]
pub enum Entry {
    Slot(Slot),
    EndOfLine,
    Open(Term),
    Close,
}

#[derive(Clone, Debug, Default)]
pub struct Slot {
    /// `None` if the statement gives it no name.
    pub var: Option<Var>,
    pub form: Form,
    /// For a list, its count if that is stated.
    pub list: Option<Option<Term>>,
    /// The index of a list's first item, or of a row's.
    pub first_index: Option<i64>,
    /// A text's stated length.
    pub len: Option<Term>,
    /// The sentence that brings it in, and where in that.
    pub sentence: usize,
    pub at: usize,
    /// Whether any formula has its name. One that none has may be a word of an explanation.
    pub is_limited: bool,
    /// The word of the command that it is in.
    pub command: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Unsaid,
    Integer,
    Real,
    Text,
}

/// A line such as `1 l r`.
#[derive(Clone, Debug)]
pub struct Command {
    pub word: String,
    pub slots: Vec<Slot>,
    pub sentence: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub entries: Vec<Entry>,
    pub commands: Vec<Command>,
    /// What the last rows hold if they are only given a gloss, such as "the grid".
    pub last_described: Option<Slot>,
    /// Whether the first number is said to count test cases.
    pub has_cases: bool,
    /// Whether a text is said to have blanks or words in it.
    pub mentions_blanks: bool,
}

impl Slot {
    pub fn name(&self) -> String {
        match &self.var {
            Some(var) if self.list.is_some() => Var::plain(&var.base).name(),
            Some(var) => var.name(),
            None => String::new(),
        }
    }

    /// Takes the name that comes later, and the count or the length that its run gives.
    pub fn name_as(&mut self, named: Slot) {
        (self.var, self.first_index) = (named.var, named.first_index);
        match (self.list.take(), named.list) {
            (Some(count), stated) => self.list = Some(count.or(stated.flatten())),
            (None, Some(len)) if self.form == Form::Text => {
                self.len = self.len.take().or(len);
                self.var = self.var.take().map(|var| Var::plain(&var.base));
            }
            (None, stated) => self.list = stated,
        }
    }
}

impl Outline {
    pub fn slots(&self) -> impl DoubleEndedIterator<Item = &Slot> {
        self.entries.iter().filter_map(|entry| {
            if let Entry::Slot(slot) = entry {
                Some(slot)
            } else {
                None
            }
        })
    }

    pub fn declares(&self, var: &Var) -> bool {
        self.slots().any(|slot| {
            slot.name() == var.name() || (slot.list.is_some() && slot.name() == var.base)
        })
    }
}

/// The count of `a_first … a_last`, and its first index. In `a_{i,1} … a_{i,m}`, the part that changes counts.
pub fn count_between(first: &Var, last: &Var) -> Option<(Term, i64)> {
    let parts = |var: &'_ Var| var.index.split(',').map(String::from).collect::<Vec<String>>();
    let (mut from, mut to) =
        parts(first).into_iter().zip(parts(last)).rfind(|(from, to)| from != to)?;
    while from.len() > 1 && from.chars().next() == to.chars().next() {
        from.remove(0);
        to.remove(0);
    }
    // Without a comma, the rows run from `a_{11}` to `a_{n1}`.
    while from.len() > 1 && from.chars().last() == to.chars().last() {
        from.pop();
        to.pop();
    }
    let first_index: i64 = from.parse().ok()?;
    let tokens = super::lexer::formula(&to);
    let (term, end) = super::formula::term_at(&tokens, 0)?;
    let offset = Term::Number(1 - first_index);
    let count = if first_index == 1 {
        term
    } else {
        Term::Binary(crate::format::expr::Op::Add, term.into(), offset.into())
    };
    if end == tokens.len() {
        Some((count, first_index))
    } else {
        None
    }
}

/// `a_1, a_2, …, a_n`, with its count and its first index where they can be told.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub first: Var,
    pub count: Option<Term>,
    pub first_index: Option<i64>,
}

/// The run that starts at `at`, and where it ends.
pub fn run_of(tokens: &[Token], at: usize) -> Option<(Run, usize)> {
    let first = tokens.get(at)?.var().filter(|var| !var.index.is_empty())?;
    let belongs = |token: &&Token| {
        token.is(',')
            || token.is('…')
            || token.is_any("and")
            || token.var().is_some_and(|var| var.base == first.base && !var.index.is_empty())
    };
    let run = &tokens[at..][..tokens[at..].iter().take_while(belongs).count()];
    let dots = run.iter().position(|token| token.is('…'))?;
    let end = run.iter().rposition(|token| token.var().is_some())?;
    let last = if end > dots { run[end].var() } else { None };
    let (count, first_index) = last.and_then(|last| count_between(first, last)).unzip();
    Some((Run { first: first.clone(), count, first_index }, at + end.max(dots) + 1))
}
