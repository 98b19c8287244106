//! The search for the simplest shapes that fit every example.
//!
//! A draft is built line by line, down all the examples at once. Inside a repeat it follows only
//! the first row; when the repeat is closed, all the other rows have to fit. Every step has a
//! cost, which is how unusual it is in problems, and the cheapest whole draft wins.

mod moves;
mod score;

use super::page::Page;
use super::shape::{Commands, Form, Shape, Tracer};
use crate::format::expr::Scope;
use crate::format::model::Count;
use crate::terminal::show;
use anyhow::{anyhow, Result};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// Costs are in tenths of what one single token costs.
type Cost = i32;

/// Drafts with more lines are tried sooner by this much a line, so that long formats are reached.
/// A line that is as wide as the one before gets none: rows can be misread singly in many ways.
const HEAD_START: Cost = 14;
/// Of the drafts that have reached the same lines outside any repeat, so many go on.
const RIVALS: usize = 6;
/// How many moves are tried before giving up, and how many more once something fits.
const PATIENCE: [usize; 2] = [30_000, 6_000];
/// The same for lines visited, as a multiple of all the lines.
const REREADINGS: [usize; 2] = [24, 6];

#[derive(Clone)]
enum Move {
    Line(Form),
    Open(Count),
    Close,
}

#[derive(Clone)]
struct Draft {
    /// The whole input, and then each repeat that is open.
    levels: Vec<Level>,
    /// One for each page.
    places: Vec<Place>,
    slots: usize,
    lines: Cost,
    head_start: Cost,
    cost: Cost,
    /// The slots that counts have used.
    used: Vec<usize>,
}

#[derive(Clone, Default)]
struct Level {
    count: Option<Count>,
    body: Vec<Shape>,
    /// The single tokens of its lines: each one's slot, and whether it is a whole number.
    singles: Vec<(usize, bool)>,
    /// Where the pages stood when it was opened.
    entered: Rc<[Place]>,
}

#[derive(Clone)]
struct Place {
    line: usize,
    scope: Scope,
    /// Whether an open repeat has no rows on this page.
    is_asleep: bool,
}

struct Search<'a> {
    pages: &'a [Page<'a>],
    /// Each move with its draft. The queue holds priorities and indices into this.
    moves: Vec<Option<(Rc<Draft>, Move, Cost)>>,
    queue: BinaryHeap<Reverse<(Cost, usize)>>,
    arrivals: FxHashMap<Vec<usize>, Vec<Cost>>,
    best: Option<(Cost, Vec<Shape>)>,
    steps: usize,
    /// The failure that says most: its merit, its page and its line.
    obstacle: (Cost, usize, usize),
}

pub fn find(pages: &[Page]) -> Result<Vec<Shape>> {
    let places = vec![Place { line: 0, scope: Scope::new(0), is_asleep: false }; pages.len()];
    let start = Draft {
        levels: vec![Level::default()],
        places,
        slots: 0,
        lines: 0,
        head_start: 0,
        cost: 0,
        used: Vec::new(),
    };
    let (moves, queue, arrivals) = Default::default();
    let mut search =
        Search { pages, moves, queue, arrivals, best: None, steps: 0, obstacle: (Cost::MIN, 0, 0) };
    search.expand(start);
    search.run();
    let (_, page, line) = search.obstacle;
    search.best.map(|(_, shapes)| shapes).ok_or_else(|| {
        let (page, name) = (&pages[page], &pages[page].example.name);
        match page.lines.get(line) {
            Some(found) => anyhow!(
                "no format fits all the examples; the obstacle is line {} of {name}: `{}`",
                found.number,
                show::clip(page.text(line), 60)
            ),
            None => anyhow!(
                "no format fits all the examples; the obstacle is that {name} ends after line {}",
                page.lines[line - 1].number
            ),
        }
    })
}

impl Search<'_> {
    fn run(&mut self) {
        let all_lines: usize =
            self.pages.iter().map(|page| page.lines.len()).sum::<usize>() + 200_000;
        let (mut tries_left, mut step_limit) = (PATIENCE[0], REREADINGS[0] * all_lines);
        while tries_left > 0
            && self.steps < step_limit
            && let Some(Reverse((_, index))) = self.queue.pop()
        {
            let (parent, step, cost) = self.moves[index].take().expect("a move is made once");
            if self.best.as_ref().is_some_and(|best| cost >= best.0) {
                continue;
            }
            tries_left -= 1;
            let Some(draft) = self.apply(Draft { cost, ..Draft::clone(&parent) }, step) else {
                continue;
            };
            let is_whole = draft.levels.len() == 1
                && draft
                    .places
                    .iter()
                    .zip(self.pages)
                    .all(|(place, page)| place.line == page.lines.len());
            if !is_whole {
                self.expand(draft);
            } else if let Some(extra) = score::extra_cost(&draft.levels[0].body, self.pages)
                && self.best.as_ref().is_none_or(|best| cost + extra < best.0)
            {
                if self.best.is_none() {
                    (tries_left, step_limit) =
                        (PATIENCE[1], self.steps + REREADINGS[1] * all_lines);
                }
                self.best = Some((cost + extra, draft.levels[0].body.clone()));
            }
        }
    }

    fn expand(&mut self, draft: Draft) {
        if draft.levels.len() == 1 {
            let earlier = self
                .arrivals
                .entry(draft.places.iter().map(|place| place.line).collect())
                .or_default();
            if earlier.iter().filter(|&&cost| cost <= draft.cost).count() >= RIVALS {
                return;
            }
            earlier.push(draft.cost);
            self.note_uneven_ends(&draft);
        }
        let draft = Rc::new(draft);
        for (step, extra) in moves::from(&draft, self.pages) {
            let gained = self.head_start(&draft, &step);
            let priority = draft.cost + extra - draft.head_start - gained;
            self.queue.push(Reverse((priority, self.moves.len())));
            self.moves.push(Some((draft.clone(), step, draft.cost + extra)));
        }
    }

    /// How much sooner than its cost says a move is tried, and all that follows from it.
    fn head_start(&self, draft: &Draft, step: &Move) -> Cost {
        let mut awake = draft.places.iter().zip(self.pages).filter(|(place, _)| !place.is_asleep);
        let repeats_width = |(place, page): (&Place, &Page)| {
            place.line > 0 && page.width(place.line) == page.width(place.line - 1)
        };
        match step {
            Move::Line(_) if !awake.clone().all(repeats_width) => HEAD_START,
            // A repeat of one row fits anything, and is scored down only at the end.
            Move::Open(count) if awake.all(|(place, _)| count.range(&place.scope).1 == 1) => {
                -2 * HEAD_START
            }
            // Rows that one repeat takes together count as lines too.
            Move::Close => match &draft.levels[1..] {
                [Level { count: Some(count), entered, .. }]
                    if entered.iter().any(|place| count.range(&place.scope).0 > 2) =>
                {
                    2 * HEAD_START
                }
                _ => 0,
            },
            _ => 0,
        }
    }

    fn apply(&mut self, mut draft: Draft, step: Move) -> Option<Draft> {
        draft.head_start += self.head_start(&draft, &step);
        let shape = match step {
            Move::Open(count) => {
                let entered: Rc<[Place]> = draft.places.clone().into();
                for place in draft.places.iter_mut().filter(|place| !place.is_asleep) {
                    (place.is_asleep, place.scope.index) = (count.range(&place.scope).1 == 0, 1);
                }
                draft.note_use(Some(&count));
                draft.levels.push(Level { count: Some(count), entered, ..Level::default() });
                return Some(draft);
            }
            Move::Line(form) => {
                let singles = moves::singles(&draft, self.pages, &form);
                draft.levels.last_mut()?.singles.extend(singles);
                draft.note_use(if let Form::Tokens { list, .. } = &form {
                    list.as_ref()
                } else {
                    None
                });
                let slot = draft.slots;
                (draft.slots, draft.lines) = (slot + form.slots(), draft.lines + 1);
                Shape::Line(slot, form)
            }
            Move::Close => {
                let level = draft.levels.pop()?;
                draft.places = level.entered.to_vec();
                Shape::Repeat(level.count?, level.body)
            }
        };
        self.advance(&mut draft, &shape)?;
        draft.levels.last_mut()?.body.push(shape);
        Some(draft)
    }

    /// Follows one shape on every page that is awake.
    fn advance(&mut self, draft: &mut Draft, shape: &Shape) -> Option<()> {
        let mut commands = Commands::new();
        for (index, (place, page)) in draft.places.iter_mut().zip(self.pages).enumerate() {
            place.scope.values.resize(draft.slots, 0);
            if place.is_asleep {
                continue;
            }
            let scope = std::mem::take(&mut place.scope);
            let mut tracer = Tracer { line: place.line, scope, ..Tracer::new(page, &mut commands) };
            let fits = tracer.fits(std::slice::from_ref(shape));
            self.steps += tracer.steps;
            if !fits {
                self.note_obstacle(draft.cost, index, tracer.line);
                return None;
            }
            (place.line, place.scope) = (tracer.line, tracer.scope);
        }
        Some(())
    }

    /// A cheap draft that got far shows best what is wrong.
    fn note_obstacle(&mut self, cost: Cost, page: usize, line: usize) {
        let merit = 8 * (page + line.min(1000)) as Cost - cost;
        if merit > self.obstacle.0 {
            self.obstacle = (merit, page, line);
        }
    }

    fn note_uneven_ends(&mut self, draft: &Draft) {
        let has_ended = |&page: &usize| draft.places[page].line == self.pages[page].lines.len();
        let (ended, going): (Vec<usize>, Vec<usize>) = (0..self.pages.len()).partition(has_ended);
        let odd_one = if ended.len() < going.len() { ended.first() } else { going.first() };
        if let Some(&page) = odd_one {
            self.note_obstacle(draft.cost, page, draft.places[page].line);
        }
    }
}

impl Draft {
    fn note_use(&mut self, count: Option<&Count>) {
        if let Some(Count::Exactly(count)) = count {
            self.used.extend(count.fields());
        }
    }
}
