//! The ways in which a draft can go on, and what each costs.

use super::{Cost, Draft, Move, Place};
use crate::format::expr::{Expr, Op, Scope};
use crate::format::learn::page::{is_numeric, Page};
use crate::format::learn::shape::{Form, Shape};
use crate::format::model::{Count, MAX_LEN};
use crate::format::parse::integer;

const MOST_LINES: Cost = 24;
const MOST_DEPTH: usize = 3;
const MOST_SINGLES: usize = 12;
/// Counts are looked for among so many of the latest single tokens.
const MOST_SOURCES: usize = 10;

const LINE: Cost = 5;
const SINGLE: Cost = 10;
const LIST: Cost = 10;
/// For single tokens beside a list that none of them counts.
const CROWDED: Cost = 20;
const REPEAT: Cost = 15;
const FIXED_COUNT: Cost = 45;
/// For twice as many rows, which are mostly two repeats.
const DOUBLED: Cost = 25;
/// For a count that is zero wherever it can be seen so far.
const UNSEEN: Cost = 12;
const COMMANDS: Cost = 35;
const SENTENCE: Cost = 100;
const TO_MARK: Cost = 5;
const TO_END: Cost = 65;
/// For a list or a repeat with no count, after numbers that could have been one.
const UNCOUNTED: Cost = 50;

type Awake<'a> = Vec<(&'a Place, &'a Page<'a>)>;

pub fn from(draft: &Draft, pages: &[Page]) -> Vec<(Move, Cost)> {
    let awake: Awake =
        draft.places.iter().zip(pages).filter(|(place, _)| !place.is_asleep).collect();
    let level = draft.levels.last().expect("the top level stays");
    let mut moves: Vec<(Move, Cost)> = Vec::new();
    if level.count.is_some() && !level.body.is_empty() {
        moves.push((Move::Close, 0));
    }
    let is_unseen = awake.is_empty();
    if is_unseen && level.body.is_empty() {
        moves.extend(
            (1..=4).map(|width| (Move::Line(Form::plain(width)), LINE + SINGLE * width as Cost)),
        );
    }
    let has_ended = matches!(level.body.last(), Some(Shape::Repeat(Count::Open { .. }, _)));
    if is_unseen || has_ended || draft.lines >= MOST_LINES {
        return moves;
    }
    let counts = counts(draft);
    moves.extend(
        lines(draft, &awake, &counts)
            .into_iter()
            .map(|(form, cost)| (Move::Line(form), LINE + cost)),
    );
    if draft.levels.len() <= MOST_DEPTH {
        moves.extend(
            repeats(draft, &awake, &counts)
                .into_iter()
                .map(|(count, cost)| (Move::Open(count), REPEAT + cost)),
        );
    }
    moves
}

/// The slots of a new line's single tokens, each with whether it is a whole number.
pub fn singles(draft: &Draft, pages: &[Page], form: &Form) -> Vec<(usize, bool)> {
    let mut kinds: Vec<[bool; 2]> = vec![[false; 2]; form.slots()];
    for (place, page) in draft.places.iter().zip(pages).filter(|(place, _)| !place.is_asleep) {
        let width = page.width(place.line).filter(|&width| width + 1 >= form.slots());
        for (own, at) in width.into_iter().flat_map(|width| form.singles(width)) {
            kinds[own][usize::from(integer(page.token(place.line, at)).is_some())] = true;
        }
    }
    let is_of_one_kind = |(_, [text, number]): &(usize, [bool; 2])| text != number;
    (draft.slots..)
        .zip(kinds)
        .filter(is_of_one_kind)
        .map(|(slot, [_, is_number])| (slot, is_number))
        .collect()
}

/// Every count that the tokens in sight could give.
fn counts(draft: &Draft) -> Vec<(Expr, Cost)> {
    let mut sources: Vec<(usize, bool)> =
        draft.levels.iter().flat_map(|level| level.singles.clone()).collect();
    sources.drain(..sources.len().saturating_sub(MOST_SOURCES));
    let (number, is_inside) = (Expr::Number, draft.levels.len() > 1);
    let mut counts: Vec<(Expr, Cost)> = Vec::from_iter(is_inside.then_some((Expr::Index, 20)));
    for (at, &(slot, is_number)) in sources.iter().enumerate() {
        let n = || Expr::Field(slot);
        let mut forms: Vec<(Expr, Cost)> = vec![(n(), 0), (n().plus(-1), 9)];
        if is_number {
            let (twice, power) = (|| number(2).with(Op::Mul, n()), || number(2).with(Op::Pow, n()));
            forms.extend([
                (twice(), 20),
                (n().plus(1), 24),
                (power(), 28),
                (number(3).with(Op::Mul, n()), 30),
            ]);
            let pairs = n().with(Op::Mul, n().plus(-1)).with(Op::Div, number(2));
            let rare = [
                n().plus(-2),
                n().plus(2),
                twice().plus(-1),
                twice().plus(1),
                power().plus(-1),
                n().with(Op::Mul, n()),
                pairs,
            ];
            forms.extend(rare.map(|form| (form, 38)));
            let rest = || n().with(Op::Sub, Expr::Index);
            forms.extend([(rest(), 18), (rest().plus(1), 24)].into_iter().filter(|_| is_inside));
            for &(other, _) in sources[..at].iter().filter(|source| source.1) {
                forms.extend(
                    [(Op::Mul, 28), (Op::Add, 55)]
                        .map(|(op, cost)| (Expr::Field(other).with(op, n()), cost)),
                );
            }
        }
        // A count is seldom a text's length, or used twice, except as a tree's `n-1` is.
        forms[0].1 += if draft.used.contains(&slot) { 2 } else { 0 };
        let extra = if is_number { 0 } else { 20 };
        counts.extend(forms.into_iter().map(|(form, cost)| (form, cost + extra)));
    }
    counts
}

fn lines(draft: &Draft, awake: &Awake, counts: &[(Expr, Cost)]) -> Vec<(Form, Cost)> {
    let list = |before: usize, count: Expr, after: usize| Form::Tokens {
        before,
        list: Some(Count::Exactly(count)),
        after,
    };
    let is_inside = draft.levels.len() > 1;
    let mut forms: Vec<(Form, Cost)> = Vec::new();
    for (count, cost) in counts {
        let is_zero = |(place, _): &(&Place, &Page)| count.eval(&place.scope) == 0;
        if awake.iter().all(is_zero) {
            forms.extend(
                (is_inside && *cost < 20)
                    .then(|| (list(0, count.clone(), 0), LIST + UNSEEN + cost)),
            );
        } else if awake.iter().all(|at| is_zero(at) || spare(at, count, &at.0.scope) == Some(0)) {
            forms.push((list(0, count.clone(), 0), LIST + cost));
        } else if let Some(singles @ 1..=3) =
            common(awake.iter().map(|at| spare(at, count, &at.0.scope)))
        {
            let cost = LIST + CROWDED + SINGLE * singles as Cost + cost;
            forms.extend([
                (list(singles, count.clone(), 0), cost),
                (list(0, count.clone(), singles), cost + 3),
            ]);
        }
    }
    if awake.iter().any(|(place, page)| page.width(place.line).is_none()) {
        return forms;
    }
    forms.extend(self_counted(draft, awake));

    let width = common(awake.iter().map(|(place, page)| page.width(place.line)));
    forms.extend(
        width
            .filter(|&width| width <= MOST_SINGLES)
            .map(|width| (Form::plain(width), SINGLE * width as Cost)),
    );
    forms.extend(
        width
            .filter(|&width| width > 4)
            .map(|width| (list(0, Expr::Number(width as i64), 0), LIST + FIXED_COUNT)),
    );
    let has_words = |(place, page): &(&Place, &Page)| {
        !page.tokens(place.line).take(MOST_SINGLES).all(is_numeric)
    };
    if awake.iter().all(has_words) {
        forms.push((Form::Sentence, SENTENCE));
    } else if width.is_none()
        && !is_inside
        && !is_nearly_counted(awake, counts, |at, count| spare(at, count, &at.0.scope) == Some(0))
    {
        forms
            .push((Form::Tokens { before: 0, list: Some(open(None)), after: 0 }, LIST + UNCOUNTED));
    }
    forms.extend(is_inside.then_some((Form::Commands, COMMANDS)));
    forms
}

/// Lines whose list is counted by a token before it on the same line.
fn self_counted(draft: &Draft, awake: &Awake) -> Vec<(Form, Cost)> {
    let mut forms: Vec<(Form, Cost)> = Vec::new();
    for (before, at) in (1..=4).flat_map(|before| (0..before).map(move |at| (before, at))) {
        let k = || Expr::Field(draft.slots + at);
        for (count, cost) in [
            (k(), 0),
            (Expr::Number(2).with(Op::Mul, k()), 15),
            (k().plus(1), 24),
            (k().plus(-1), 24),
        ] {
            let singles = common(awake.iter().map(|pair| {
                let (place, page) = pair;
                let mut scope = Scope::new(draft.slots + before);
                scope.values[draft.slots + at] = integer(page.tokens(place.line).nth(at)?)?;
                spare(pair, &count, &scope)
            }));
            if let Some(after @ 0..=2) = singles.and_then(|singles| singles.checked_sub(before)) {
                let cost = cost
                    + LIST
                    + SINGLE * (before + 2 * after) as Cost
                    + 4 * (before - 1 - at) as Cost;
                forms.push((
                    Form::Tokens { before, list: Some(Count::Exactly(count)), after },
                    cost,
                ));
            }
        }
    }
    forms
}

fn repeats(draft: &Draft, awake: &Awake, counts: &[(Expr, Cost)]) -> Vec<(Count, Cost)> {
    let left = |(place, page): &(&Place, &Page)| (page.lines.len() - place.line) as i64;
    let is_inside = draft.levels.len() > 1;
    let mut repeats: Vec<(Count, Cost)> = Vec::new();
    for (count, cost) in counts {
        let values = || awake.iter().map(|(place, _)| count.eval(&place.scope));
        let is_unseen = values().all(|value| value == 0);
        if values().zip(awake).all(|(value, at)| (0..=left(at)).contains(&value))
            && (!is_unseen || (is_inside && *cost < 20))
        {
            let cost = cost
                + if count.linear().is_some_and(|line| line.factor == 2) { DOUBLED } else { 0 };
            repeats
                .push((Count::Exactly(count.clone()), cost + if is_unseen { UNSEEN } else { 0 }));
        }
    }
    let run = |(place, page): &(&Place, &Page)| {
        Some(page.lines.get(place.line)?.run_end as usize - place.line)
    };
    if let Some(rows @ 3..=100) = common(awake.iter().map(run)) {
        repeats.push((Count::Exactly(Expr::Number(rows as i64)), FIXED_COUNT));
    }
    if !is_inside && awake.iter().all(|at| left(at) > 0) {
        repeats.extend(end_mark(awake).map(|mark| (open(Some(mark)), TO_MARK)));
        if draft.levels[0].singles.iter().all(|&(_, is_number)| !is_number) {
            repeats.push((open(None), TO_END));
        } else if !is_nearly_counted(awake, counts, |at, count| count.eval(&at.0.scope) == left(at))
        {
            repeats.push((open(None), TO_END + UNCOUNTED));
        }
    }
    repeats
}

/// Whether a plain count fits half the examples. The others are then more likely broken than uncounted.
fn is_nearly_counted(
    awake: &Awake,
    counts: &[(Expr, Cost)],
    fits: impl Fn(&(&Place, &Page), &Expr) -> bool,
) -> bool {
    let mut plain = counts.iter().filter(|(_, cost)| *cost < 9);
    plain.any(|(count, _)| 2 * awake.iter().filter(|at| fits(at, count)).count() >= awake.len())
}

/// The last line, if it is the same everywhere and looks like no data.
fn end_mark(awake: &Awake) -> Option<String> {
    let last = common(awake.iter().map(|(_, page)| {
        Some(page.tokens(page.lines.len() - 1).take(MOST_SINGLES).collect::<Vec<&[u8]>>())
    }))?;
    let is_mark = |token: &&[u8]| {
        ["0", "-1", "#", "*", ".", "end", "eof", "quit", "exit", "stop"]
            .iter()
            .any(|mark| token.eq_ignore_ascii_case(mark.as_bytes()))
    };
    last.iter().all(is_mark).then(|| String::from_utf8_lossy(&last.join(&b' ')).into())
}

fn open(mark: Option<String>) -> Count {
    Count::Open { least: 1, most: MAX_LEN, mark }
}

/// The tokens of the next line beyond a list of this count.
fn spare((place, page): &(&Place, &Page), count: &Expr, scope: &Scope) -> Option<usize> {
    page.width(place.line)?.checked_sub(usize::try_from(count.eval(scope)).ok()?)
}

/// The value that all have, if they have one.
fn common<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> Option<T> {
    let first = values.next()??;
    values.all(|value| value.as_ref() == Some(&first)).then_some(first)
}
