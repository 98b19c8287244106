//! The ways in which a layout can go on, given the lines that come next in the samples.
//!
//! After `n = 3`, the line `4 9 2` may be three numbers or a list of n, or the first of n rows.

mod commands;
mod counts;

pub use commands::{command_bits, command_of, MOST_COMMANDS};

use super::priors;
use super::sample::lines;
use crate::bytes::tokens;
use crate::format::builder::Builder;
use crate::format::expr::{Expr, Op, Scope};
use crate::format::model::{Count, MAX_LEN};
use crate::format::{integer, Field, Kind};
use counts::{counts, is_in_a_count};

/// A line with more tokens than this is a list.
const MOST_FIELDS_ON_A_LINE: usize = 10;
/// No list with a fixed count is this short.
const MOST_FIXED_FIELDS: usize = 5;
/// As in `x y k a1 … ak`.
const MOST_FIELDS_BEFORE_A_LIST: usize = 3;
/// So many lines ahead are looked at.
const LOOKAHEAD: usize = 200;
/// Cases may hold blocks, and blocks rows.
const MOST_DEPTH: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// So many single fields, and then perhaps a list.
    Line(usize, Option<Count>),
    Sentence,
    Open(Count),
    Close,
    /// Each with its word, and its number of fields.
    Commands(Vec<(String, usize)>),
}

pub struct Move {
    pub steps: Vec<Step>,
    pub bits: f64,
}

/// Where one sample stands.
pub struct Position<'a> {
    /// The next lines, each as its first tokens and the number of all of them.
    lines: Vec<(Vec<&'a [u8]>, usize)>,
    rest: &'a [u8],
    scope: Scope,
}

impl<'a> Position<'a> {
    pub fn new(rest: &'a [u8], scope: Scope) -> Position<'a> {
        let summary = |line: &'a [u8]| {
            (tokens(line).take(MOST_FIELDS_ON_A_LINE).collect(), tokens(line).count())
        };
        Position { lines: lines(rest).take(LOOKAHEAD).map(summary).collect(), rest, scope }
    }

    fn width(&self) -> usize {
        self.lines.first().map_or(0, |line| line.1)
    }
}

pub fn build(steps: &[Step]) -> Builder {
    let (mut builder, unknown) = (Builder::default(), || Field::new("", Kind::Unknown));
    for step in steps {
        match step {
            Step::Line(singles, list) => {
                (0..*singles).for_each(|_| builder.field(unknown()));
                if let Some(count) = list {
                    builder.list(unknown(), count.clone());
                }
                builder.end_line();
            }
            Step::Sentence => {
                builder
                    .field(Field::new("", Kind::Line((b' '..=u8::MAX).chain([b'\t']).collect())));
                builder.end_line();
            }
            Step::Open(count) => builder.open(count.clone()),
            Step::Close => builder.close(),
            Step::Commands(commands) => {
                builder.choice(
                    commands
                        .iter()
                        .map(|(word, width)| (word.clone(), vec![unknown(); *width]))
                        .collect(),
                );
            }
        }
    }
    builder
}

/// `is_text` says which fields are not numbers. `positions` are of the samples that reach this point.
pub fn all(
    steps: &[Step],
    builder: &Builder,
    is_text: &[bool],
    positions: &[Position],
) -> Vec<Move> {
    let mut moves: Vec<Move> = Vec::new();
    let depth = builder.open_repeats().len();
    if depth > 0 && !builder.items().is_empty() {
        moves.push(Move { steps: vec![Step::Close], bits: 0.0 });
    }
    let next =
        Next { steps, builder, positions, counts: counts(steps, builder, is_text, positions) };
    moves
        .extend(next.lines(false).into_iter().map(|(step, bits)| Move { steps: vec![step], bits }));
    if depth < MOST_DEPTH {
        moves.extend(next.rows());
        moves.extend(next.blocks());
    }
    for next in moves.iter_mut().filter(|next| next.steps != [Step::Close]) {
        if builder.fields().len() >= priors::USUAL_FIELDS {
            next.bits += priors::LINE_OF_A_LONG_FORMAT;
        }
        if sets_a_row_apart(steps, &next.steps, is_text) {
            next.bits += priors::ROW_APART;
        }
    }
    moves
}

/// Whether rows and a single line of the same shape meet here, or rows that one number counts twice.
fn sets_a_row_apart(before: &[Step], next: &[Step], is_text: &[bool]) -> bool {
    let fields = is_text.len();
    match (before, next) {
        ([.., Step::Open(_), row, Step::Close], [line]) => {
            row == line && (*line != Step::Line(1, None) || is_text.last() == Some(&true))
        }
        (
            [.., Step::Open(Count::Exactly(first)), row, Step::Close],
            [Step::Open(Count::Exactly(second)), other, Step::Close],
        ) => {
            row == other
                && (first != second
                    || (*row == Step::Line(1, None) && !matches!(first, Expr::Field(_))))
                && first.fields().eq(second.fields())
        }
        (
            [.., line @ Step::Line(singles, _)],
            [Step::Open(Count::Exactly(count)), row, Step::Close],
        ) => row == line && count.fields().all(|size| size + singles < fields),
        _ => false,
    }
}

struct Next<'a> {
    steps: &'a [Step],
    builder: &'a Builder,
    positions: &'a [Position<'a>],
    counts: Vec<(Expr, f64)>,
}

impl Next<'_> {
    /// The single lines that fit. The first of some `rows` need only fit the samples that have lines left.
    fn lines(&self, are_rows: bool) -> Vec<(Step, f64)> {
        let mut found: Vec<(Step, f64)> = Vec::new();
        let positions: Vec<&Position> =
            self.positions.iter().filter(|position| !are_rows || position.width() > 0).collect();
        let mut widths: Vec<usize> = positions.iter().map(|position| position.width()).collect();
        widths.sort_unstable();
        widths.dedup();
        for &width in widths.iter().filter(|&&width| width > 0 && (are_rows || widths.len() == 1)) {
            if width <= MOST_FIELDS_ON_A_LINE {
                let beyond_the_usual =
                    priors::FIELD_OF_A_LONG_LINE * width.saturating_sub(MOST_FIXED_FIELDS) as f64;
                found.push((
                    Step::Line(width, None),
                    priors::LINE + priors::FIELD * width as f64 + beyond_the_usual,
                ));
            }
            if width > MOST_FIXED_FIELDS {
                let bits = priors::FIXED_COUNT + priors::of_number(width as i64);
                found.push((
                    Step::Line(0, Some(Count::Exactly(Expr::Number(width as i64)))),
                    list_bits(0) + bits,
                ));
            }
        }
        for (count, bits) in self.counts.iter().cloned().chain(self.triangle_counts(are_rows)) {
            let len =
                |position: &Position| count.eval(&Scope { index: 1, ..position.scope.clone() });
            for singles in
                0..=if matches!(count, Expr::Field(_)) { MOST_FIELDS_BEFORE_A_LIST } else { 0 }
            {
                // An empty list leaves no line.
                let fits = |position: &&Position| {
                    len(position) + singles as i64 == position.width() as i64
                        || (len(position), singles) == (0, 0)
                };
                let is_seen = singles == 0 || positions.iter().any(|position| len(position) > 0);
                if is_seen && positions.iter().all(fits) {
                    let strangers = if singles > 0 { priors::LIST_AFTER_STRANGERS } else { 0.0 };
                    found.push((
                        Step::Line(singles, Some(Count::Exactly(count.clone()))),
                        list_bits(singles) + strangers + bits,
                    ));
                }
            }
        }
        found.extend(self.self_counted_lists(&positions));
        let has_idle_number = self.builder.visible().any(|id| !is_in_a_count(self.steps, id));
        let lines = || {
            positions
                .iter()
                .flat_map(|position| position.lines.iter().take(if are_rows { 3 } else { 1 }))
        };
        let has_words = lines().any(|line| line.0.iter().any(|token| integer(token).is_none()));
        if !widths.contains(&0) && lines().any(|line| line.1 > 1) {
            if has_words && self.builder.open_repeats().len() < 2 {
                found.push((Step::Sentence, priors::LINE + priors::SENTENCE));
            } else if !has_words
                && (!has_idle_number || are_rows)
                && self.builder.open_repeats().is_empty()
            {
                found.push((
                    Step::Line(0, Some(Count::UNTIL_END)),
                    list_bits(0) + if are_rows { priors::RAGGED_ROWS } else { priors::NO_COUNT },
                ));
            }
        }
        found
    }

    /// For rows whose lengths rise or fall by one.
    fn triangle_counts(&self, are_rows: bool) -> Vec<(Expr, f64)> {
        let (true, Some(last)) = (are_rows, self.builder.visible().next_back()) else {
            return Vec::new();
        };
        let falling = Expr::Field(last).with(Op::Sub, Expr::Index);
        [Expr::Index, falling.clone().plus(1), falling]
            .map(|count| (count, priors::OTHER_FORMULA))
            .into()
    }

    /// Lines such as `k a1 … ak`.
    fn self_counted_lists(&self, positions: &[&Position]) -> Vec<(Step, f64)> {
        let mut found: Vec<(Step, f64)> = Vec::new();
        for singles in 1..=MOST_FIELDS_BEFORE_A_LIST {
            for (place, factor) in (0..singles).flat_map(|place| [(place, 1), (place, 2)]) {
                let fits = |position: &&Position| {
                    let count = position.lines.first().and_then(|line| integer(line.0.get(place)?));
                    count.is_some_and(|count| {
                        count.saturating_mul(factor) == position.width() as i64 - singles as i64
                    })
                };
                if positions.iter().all(fits) {
                    let own = Expr::Field(self.builder.fields().len() + place);
                    let (count, bits) = if factor == 1 {
                        (own, 0.0)
                    } else {
                        (Expr::Number(2).with(Op::Mul, own), priors::ONE_MORE_OR_TWICE)
                    };
                    found.push((
                        Step::Line(singles, Some(Count::Exactly(count))),
                        list_bits(singles) + bits,
                    ));
                }
            }
        }
        found
    }

    /// Repeats of a single line.
    fn rows(&self) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        let lines = self.lines(true);
        let mut counts: Vec<(Count, f64)> = self
            .counts
            .iter()
            .map(|(count, bits)| (Count::Exactly(count.clone()), *bits))
            .collect();
        counts.extend(self.fixed_counts());
        counts.extend(self.open_counts());
        for (count, count_bits) in counts {
            let rows =
                |position: &Position| count.range(&position.scope).1.min(LOOKAHEAD as i64) as usize;
            let is_exact = matches!(count, Count::Exactly(_));
            if is_exact
                && self.positions.iter().any(|position| rows(position) > position.lines.len())
            {
                continue;
            }
            let mut bodies = lines.clone();
            let has_a_formula = matches!(&count, Count::Exactly(count)
                if count.linear().is_none_or(|line| line.factor != 1 || line.offset.abs() > 1));
            if has_a_formula
                && !self.builder.open_repeats().is_empty()
                && self.positions.iter().all(|position| rows(position) <= 1)
            {
                // Every formula gives 0 or 1 for some small first case.
                continue;
            }
            if self.positions.iter().all(|position| rows(position) == 0) {
                // No row has been seen yet, and a later case will tell.
                bodies = (1..=3)
                    .map(|width| {
                        (Step::Line(width, None), priors::LINE + priors::FIELD * width as f64)
                    })
                    .collect();
            }
            let ahead = || {
                self.positions
                    .iter()
                    .flat_map(|position| position.lines.iter().take(rows(position)))
            };
            bodies.retain(|(body, _)| !matches!(body, Step::Line(width, None) if is_exact && ahead().any(|line| line.1 != *width)));
            let is_wordy = |commands: &(Step, f64)| {
                matches!(&commands.0, Step::Commands(all)
                if all.iter().all(|own| integer(own.0.as_bytes()).is_none()))
            };
            let is_plain_count = matches!(count, Count::Exactly(Expr::Field(_)));
            bodies.retain(|(body, _)| {
                is_plain_count || !matches!(body, Step::Line(_, Some(Count::Open { .. })))
            });
            bodies.extend(self.commands(ahead()).filter(|commands| is_exact || is_wordy(commands)));
            for (body, bits) in bodies {
                let steps = vec![Step::Open(count.clone()), body, Step::Close];
                moves.push(Move { steps, bits: priors::ROWS + count_bits + bits });
            }
        }
        moves
    }

    /// As many rows as there are lines of one width.
    fn fixed_counts(&self) -> Option<(Count, f64)> {
        let run = |position: &Position| {
            position.lines.iter().take_while(|line| line.1 == position.width()).count()
        };
        let rows = self.positions.iter().map(run).min().filter(|&rows| rows > 2)? as i64;
        Some((Count::Exactly(Expr::Number(rows)), priors::FIXED_COUNT + priors::of_number(rows)))
    }

    /// To the end of the input, or to a last line such as `0 0`.
    fn open_counts(&self) -> Vec<(Count, f64)> {
        if !self.builder.open_repeats().is_empty() {
            return Vec::new();
        }
        let bits =
            if self.steps.is_empty() { priors::NO_COUNT } else { priors::NO_COUNT_AFTER_A_HEAD };
        let mut counts = vec![(Count::UNTIL_END, bits)];
        let last: Vec<&[u8]> = self
            .positions
            .first()
            .and_then(|position| lines(position.rest).next_back())
            .map_or(Vec::new(), |line| tokens(line).collect());
        let is_mark = |token: &&[u8]| {
            ["0", "-1", "#", "*", ".", "end"]
                .iter()
                .any(|mark| token.eq_ignore_ascii_case(mark.as_bytes()))
        };
        if !last.is_empty() && last.iter().all(is_mark) {
            let mark = Some(String::from_utf8_lossy(&last.join(&b' ')).into_owned());
            counts
                .push((Count::Open { least: 1, most: MAX_LEN, mark }, bits - priors::FIXED_COUNT));
        }
        counts
    }

    /// Repeats of several lines.
    fn blocks(&self) -> Vec<Move> {
        let open = |count: Count, bits: f64| Move { steps: vec![Step::Open(count)], bits };
        if (self.builder.items().is_empty() && !self.steps.is_empty())
            || self.builder.open_repeats().len() > 1
        {
            return Vec::new();
        }
        let mut moves: Vec<Move> =
            self.open_counts().into_iter().map(|(count, bits)| open(count, bits)).collect();
        for (count, bits) in &self.counts {
            let has_rows = self.positions.iter().any(|position| count.eval(&position.scope) > 0);
            // The loop over cases has a search of its own.
            if matches!(count, Expr::Field(_)) && has_rows && self.steps != [Step::Line(1, None)] {
                moves.push(open(Count::Exactly(count.clone()), priors::BLOCKS + bits));
            }
        }
        moves
    }
}

fn list_bits(singles: usize) -> f64 {
    let before =
        if singles > 0 { priors::LIST_IN_MID_LINE + priors::FIELD * singles as f64 } else { 0.0 };
    priors::LINE + priors::LIST + priors::FIELD + before
}
