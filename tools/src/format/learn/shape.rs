//! A format's bare structure: how many tokens each line has, and how often lines repeat.

use super::page::Page;
use crate::format::expr::Scope;
use crate::format::model::Count;

const MOST_COMMANDS: usize = 10;

#[derive(Clone, Debug)]
pub enum Shape {
    /// Its tokens have slots from this one on, by which counts name them. A list has one slot.
    Line(usize, Form),
    Repeat(Count, Vec<Shape>),
}

#[derive(Clone, Debug)]
pub enum Form {
    /// Single tokens, perhaps around a list.
    Tokens { before: usize, list: Option<Count>, after: usize },
    /// The first token says how many there are.
    Commands,
    /// Any words.
    Sentence,
}

impl Form {
    pub fn plain(width: usize) -> Form {
        Form::Tokens { before: width, list: None, after: 0 }
    }

    pub fn slots(&self) -> usize {
        match self {
            Form::Tokens { before, list, after } => before + usize::from(list.is_some()) + after,
            Form::Commands | Form::Sentence => 1,
        }
    }

    /// Each single token's slot from the line's first, and its place in a line of this width.
    pub fn singles(&self, width: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (before, after) =
            if let Form::Tokens { before, after, .. } = *self { (before, after) } else { (0, 0) };
        (0..before)
            .map(|at| (at, at))
            .chain((0..after).map(move |at| (before + 1 + at, width.saturating_sub(after) + at)))
    }

    /// The slot of any token, from the line's first.
    pub fn slot_of(&self, place: usize, width: usize) -> usize {
        match *self {
            Form::Tokens { before, after, .. } if place >= before => {
                before + (place + after + 1).saturating_sub(width)
            }
            Form::Tokens { .. } => place,
            Form::Commands | Form::Sentence => 0,
        }
    }
}

/// What a [`Tracer`] passes on its way.
pub enum Event<'a> {
    /// The first slot, the form, and the index of the line.
    Line(usize, &'a Form, usize),
    Count(&'a Count, i64),
}

/// Each command seen: its line's slot, its word, and its width.
pub type Commands<'a> = Vec<(usize, &'a [u8], usize)>;

/// Follows shapes down a page.
pub struct Tracer<'a, 'b> {
    pub page: &'b Page<'a>,
    pub line: usize,
    pub scope: Scope,
    pub commands: &'b mut Commands<'a>,
    /// With none, runs of like lines are skipped at once.
    pub observer: Option<&'b mut dyn FnMut(Event)>,
    /// It counts the lines that are visited, and stops at the limit.
    pub steps: usize,
    pub step_limit: usize,
}

impl<'a, 'b> Tracer<'a, 'b> {
    pub fn new(page: &'b Page<'a>, commands: &'b mut Commands<'a>) -> Self {
        Tracer {
            page,
            line: 0,
            scope: Scope::new(0),
            commands,
            observer: None,
            steps: 0,
            step_limit: usize::MAX,
        }
    }

    /// If they do not fit, `line` is where that showed.
    pub fn fits(&mut self, shapes: &[Shape]) -> bool {
        shapes.iter().all(|shape| match shape {
            Shape::Line(slot, form) => self.fits_line(*slot, form),
            Shape::Repeat(count, body) => self.fits_repeat(count, body),
        })
    }

    fn tell(&mut self, event: Event) {
        if let Some(observer) = &mut self.observer {
            observer(event);
        }
    }

    fn fits_line(&mut self, slot: usize, form: &Form) -> bool {
        self.steps += 1;
        self.scope.values.resize(self.scope.values.len().max(slot + form.slots()), 0);
        if let Form::Tokens { before: 0, list: Some(count), after: 0 } = form
            && count.range(&self.scope).1 == 0
        {
            self.tell(Event::Count(count, 0));
            return self.steps <= self.step_limit;
        }
        let Some(width) = self.page.width(self.line).filter(|_| self.steps <= self.step_limit)
        else {
            return false;
        };
        let fits = match form {
            Form::Tokens { before, list: None, .. } => width == *before,
            Form::Tokens { before, after, .. } => width >= before + after,
            Form::Commands => self.fits_command(slot, width),
            Form::Sentence => true,
        };
        for (own, place) in form.singles(width).take_while(|_| fits) {
            self.scope.values[slot + own] = self.page.value(self.line, place);
        }
        if let (Form::Tokens { before, list: Some(count), after }, true) = (form, fits) {
            let ((least, most), len) = (count.range(&self.scope), (width - before - after) as i64);
            if !(least..=most).contains(&len) {
                return false;
            }
            self.tell(Event::Count(count, len));
        }
        if fits {
            self.tell(Event::Line(slot, form, self.line));
            self.line += 1;
        }
        fits
    }

    fn fits_command(&mut self, slot: usize, width: usize) -> bool {
        let word = self.page.token(self.line, 0);
        if let Some(known) = self.commands.iter().find(|known| known.0 == slot && known.1 == word) {
            return known.2 == width;
        }
        self.commands.push((slot, word, width));
        let is_word = word.is_ascii() && (word.len() == 1 || !super::page::is_numeric(word));
        is_word
            && width <= 12
            && self.commands.iter().filter(|known| known.0 == slot).count() <= MOST_COMMANDS
    }

    fn fits_repeat(&mut self, count: &Count, body: &[Shape]) -> bool {
        let ((least, most), left) =
            (count.range(&self.scope), (self.page.lines.len() - self.line) as i64);
        if least < 0 || least > left {
            self.line = if least > left { self.run_end(self.line) } else { self.line };
            return false;
        }
        if let (
            Count::Exactly(_),
            [Shape::Line(_, Form::Tokens { before, list: None, .. })],
            None,
            1..,
        ) = (count, body, &self.observer, most)
        {
            let end = if self.page.width(self.line) == Some(*before) {
                self.run_end(self.line)
            } else {
                self.line
            };
            let wanted = self.line + most as usize;
            self.line = wanted.min(end);
            return wanted <= end;
        }
        let (outer, mut rows) = (self.scope.index, 0);
        while rows < most && !(rows >= least && self.is_at_end(count)) {
            let start = self.line;
            rows += 1;
            self.scope.index = rows;
            if !self.fits(body) || (self.line == start && rows >= least && least < most) {
                return false;
            }
        }
        self.scope.index = outer;
        self.tell(Event::Count(count, rows));
        let has_mark = matches!(count, Count::Open { mark: Some(_), .. });
        self.line += usize::from(has_mark && self.is_at_end(count));
        true
    }

    fn run_end(&self, line: usize) -> usize {
        self.page.lines.get(line).map_or(line, |line| line.run_end as usize)
    }

    fn is_at_end(&self, count: &Count) -> bool {
        match count {
            Count::Open { mark: Some(mark), .. } => {
                self.line < self.page.lines.len()
                    && self.page.tokens(self.line).eq(mark.split(' ').map(str::as_bytes))
            }
            _ => self.line == self.page.lines.len(),
        }
    }
}
