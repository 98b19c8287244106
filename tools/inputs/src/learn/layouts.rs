//! The search for the layouts that write the samples in the fewest bits.
//!
//! A layout grows line by line, the simplest drafts first. Drafts that have read equally far into
//! the samples compete, and only the best few at each point go on. So `t, repeat t: n, a[n]` and
//! `x, n, a[n]` are both kept through the first case, and part at the second.

use super::moves::{self, Move, Position, Step};
use super::observe::Observed;
use super::sample::{lines, Sample};
use super::{coding, observe, priors};
use crate::bytes;
use crate::bytes::tokens;
use crate::format::expr::{Expr, Scope};
use crate::format::model::{Count, Item};
use crate::format::{integer, Format, ParsedInput};
use anyhow::{bail, Result};
use std::collections::BTreeMap;

/// Of the drafts that have read equally far, so many go on, if they are within [`MARGIN`] of the best.
const BEAM: usize = 8;
/// A first case often reads in many ways, and only the later ones tell which is right.
const BEAM_IN_CASES: usize = 40;
/// This is tried before a layout is accepted in which something has no count.
const WIDEST_BEAM: usize = 2000;
/// A draft that is so many bits behind is 65,000 times less likely, and later lines seldom make that up.
const MARGIN: f64 = 16.0;
/// Once a layout fits, no format is tried that takes so many bits more to write.
const SIMPLICITY_MARGIN: f64 = 45.0;
/// No real format is longer.
const MOST_STEPS: usize = 26;
/// A case with more lines of its own has probably swallowed the next one.
const MOST_LINES_OF_A_CASE: usize = 6;
/// The search ends after so much work: one for each byte read, and some for each draft tried.
const BUDGET: usize = 100_000_000;
const WORK_FOR_A_DRAFT: usize = 10_000;
/// Only samples of up to so many bytes give evidence for bounds, or one large input would outweigh
/// every prior.
const SMALL_SAMPLE: usize = 1000;
/// Where all samples are large, their evidence is scaled down to that of so many values.
const VALUES_OF_LARGE_SAMPLES: f64 = 4.0;
/// Rows of up to so many numbers are mostly pairs, points or edges, and not a matrix.
const LONGEST_TUPLE: usize = 4;

struct Draft {
    steps: Vec<Step>,
    /// Those of the format, and those that it saves on what it has read.
    format_bits: f64,
    bits_saved: f64,
    is_text: Vec<bool>,
    /// Where it stops in each sample, and what is in scope there.
    ends: Vec<(usize, Scope)>,
    /// Whether every field has had a value.
    is_all_seen: bool,
}

impl Draft {
    fn bits(&self) -> f64 {
        self.format_bits - self.bits_saved
    }

    fn reach(&self) -> usize {
        self.ends.iter().map(|end| end.0).sum()
    }
}

struct Search<'a> {
    samples: &'a [&'a Sample],
    work: usize,
    /// The sample and the offset that stopped the draft which had got furthest, and how far that was.
    obstacle: (usize, usize, (usize, usize)),
}

/// The `samples` go from short to long.
pub fn search(samples: &[&Sample], counts_cases: Option<bool>) -> Result<Vec<(Format, f64)>> {
    let mut search = Search { samples, work: 0, obstacle: (0, 0, (0, 0)) };
    let mut found = search.with_cases(BEAM_IN_CASES);
    if found.is_empty() || counts_cases != Some(true) {
        found.extend(search.continuing(Vec::new(), 0.0, (BEAM, MARGIN)));
    }
    let is_counted =
        |format: &Format| format.repeats().iter().all(|repeat| repeat.exact_count().is_some());
    let best = found.iter().min_by(|a, b| a.1.total_cmp(&b.1));
    if !best.is_some_and(|(format, _)| is_counted(format)) {
        found.extend(search.with_cases(WIDEST_BEAM));
    }
    if found.is_empty() {
        let (sample, at, _) = search.obstacle;
        let (name, input) = (&samples[sample].name, &samples[sample].input);
        let start = input[..at].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let number = 1 + input[..start].iter().filter(|&&byte| byte == b'\n').count();
        match lines(&input[start..]).next() {
            Some(line) => bail!(
                "no format fits line {number} of {name}: `{}`",
                bytes::clip(line.trim_ascii(), 60)
            ),
            None => bail!("no format fits the end of {name}"),
        }
    }
    found.sort_by(|a, b| a.1.total_cmp(&b.1));
    Ok(found)
}

impl Search<'_> {
    fn with_cases(&mut self, beam: usize) -> Vec<(Format, f64)> {
        let start = vec![Step::Line(1, None), Step::Open(Count::Exactly(Expr::Field(0)))];
        self.continuing(start, priors::LINE + priors::FIELD, (beam, 3.0 * MARGIN))
    }

    /// The layouts that go on from a `start`, which takes so many bits. A repeat that is open there ends them.
    fn continuing(
        &mut self,
        start: Vec<Step>,
        start_bits: f64,
        (beam, margin): (usize, f64),
    ) -> Vec<(Format, f64)> {
        let is_in_cases = !start.is_empty();
        let mut found: Vec<(Format, f64)> = Vec::new();
        self.work = 0;
        let mut waiting: Vec<Draft> = Vec::from_iter(self.try_draft(start, start_bits, 0));
        // The bits of the drafts that have gone on from each point.
        let mut gone_on: BTreeMap<usize, Vec<f64>> = BTreeMap::new();
        let (mut best_bits, mut most_format_bits) = (f64::INFINITY, f64::INFINITY);
        while let Some(draft) = waiting.pop() {
            let budget =
                if found.is_empty() && beam != BEAM_IN_CASES { 5 * BUDGET } else { BUDGET };
            if self.work > budget || draft.format_bits > most_format_bits {
                break;
            }
            if is_in_cases && !self.leaves_room_for_cases(&draft) {
                continue;
            }
            let rivals = gone_on.entry(draft.reach()).or_default();
            let better = rivals.iter().filter(|&&rival| rival <= draft.bits());
            if better.clone().count() >= beam
                || better.clone().any(|rival| rival + margin < draft.bits())
            {
                continue;
            }
            rivals.push(draft.bits());
            for next in self.successors(&draft) {
                let Some((format, bits)) = self.finished(&next) else {
                    waiting.insert(
                        waiting.partition_point(|other| other.format_bits > next.format_bits),
                        next,
                    );
                    continue;
                };
                if bits < best_bits {
                    (best_bits, most_format_bits) = (bits, next.format_bits + SIMPLICITY_MARGIN);
                }
                found.push((format, bits));
            }
        }
        found
    }

    /// Whether the draft is still in the first case, and the other cases' lines can follow.
    fn leaves_room_for_cases(&self, draft: &Draft) -> bool {
        let builder = moves::build(&draft.steps);
        let Some(cases) = builder.open_repeats().first() else { return false };
        let own_lines =
            cases.columns().filter(|&(_, id)| builder.fields()[id].ends_line).count().max(1);
        let needed = |scope: &Scope| {
            (cases.count.range(scope).1.clamp(1, observe::KEPT as i64) as usize - 1) * own_lines
        };
        let leaves_room = |(sample, (end, scope)): (&&Sample, &(usize, Scope))| {
            lines(&sample.input[*end..]).take(needed(scope)).count() == needed(scope)
        };

        own_lines <= MOST_LINES_OF_A_CASE && self.samples.iter().zip(&draft.ends).all(leaves_room)
    }

    fn successors(&mut self, draft: &Draft) -> Vec<Draft> {
        let builder = moves::build(&draft.steps);
        let mut positions: Vec<Position> = Vec::new();
        for (sample, (end, scope)) in self.samples.iter().zip(&draft.ends) {
            if builder.open_repeats().iter().all(|repeat| repeat.count.range(scope).1 > 0) {
                positions.push(Position::new(&sample.input[*end..], scope.clone()));
            }
        }
        if positions.is_empty() || draft.steps.len() > MOST_STEPS {
            return Vec::new();
        }
        let moves = moves::all(&draft.steps, &builder, &draft.is_text, &positions);
        if moves.iter().all(|next| matches!(next.steps[0], Step::Open(_))) {
            // The longest sample is the likeliest to differ from the others.
            let last = self.samples.len() - 1;
            self.note_obstacle(last, draft.ends[last].0, (draft.reach(), self.samples.len()));
        }
        let grown = |Move { steps, bits }| {
            self.try_draft(
                [&draft.steps[..], &steps].concat(),
                draft.format_bits + bits,
                draft.reach(),
            )
        };
        moves.into_iter().filter_map(grown).collect()
    }

    fn note_obstacle(&mut self, sample: usize, at: usize, progress: (usize, usize)) {
        if progress > self.obstacle.2 {
            self.obstacle = (sample, at, progress);
        }
    }

    fn try_draft(
        &mut self,
        mut steps: Vec<Step>,
        mut format_bits: f64,
        reach: usize,
    ) -> Option<Draft> {
        let format = moves::build(&steps).start();
        let (mut parsed, mut ends): (Vec<ParsedInput>, Vec<(usize, Scope)>) = Default::default();
        self.work += WORK_FOR_A_DRAFT;
        for (index, sample) in self.samples.iter().enumerate() {
            match format.skim(&sample.input, observe::KEPT) {
                Ok(start) => {
                    self.work += start.end;
                    parsed.push(start.parsed);
                    ends.push((start.end, start.scope));
                }
                Err(at) => {
                    self.work += at;
                    self.note_obstacle(index, at, (reach, index));
                    format_bits += add_command(&mut steps, &sample.input, at)?;
                    return self.try_draft(steps, format_bits, reach);
                }
            }
        }
        let observed = observe::all(&format, &parsed);
        let bits_saved = self.bits_saved(&format, &parsed, &observed)?
            - bits_of_rows(&format, &parsed, &observed);
        let is_text = observed.iter().map(|seen| seen.has_texts).collect();
        let is_all_seen = observed.iter().all(|seen| seen.count > 0);
        Some(Draft { steps, format_bits, bits_saved, is_text, ends, is_all_seen })
    }

    /// Only the start of each long list is looked at, and each layout has other lists. So large
    /// samples only have to fit, and where all are large their values count for little.
    fn bits_saved(
        &self,
        format: &Format,
        parsed: &[ParsedInput],
        observed: &[Observed],
    ) -> Option<f64> {
        let of_all = coding::bits_saved(format, observed)?;
        match self.samples.iter().filter(|sample| sample.input.len() <= SMALL_SAMPLE).count() {
            0 => Some(
                of_all * VALUES_OF_LARGE_SAMPLES
                    / observed
                        .iter()
                        .map(|seen| seen.first.len() as f64)
                        .sum::<f64>()
                        .max(VALUES_OF_LARGE_SAMPLES),
            ),
            small if small == parsed.len() => Some(of_all),
            small => coding::bits_saved(format, &observe::all(format, &parsed[..small])),
        }
    }

    /// The layout and its bits, if the draft has read all of every sample.
    fn finished(&self, draft: &Draft) -> Option<(Format, f64)> {
        let builder = moves::build(&draft.steps);
        let has_read_all =
            self.samples.iter().zip(&draft.ends).all(|(sample, end)| end.0 == sample.input.len());
        if !has_read_all || !builder.open_repeats().is_empty() || !draft.is_all_seen {
            return None;
        }
        let format = builder.finish();
        let counts_first = format
            .repeats()
            .iter()
            .any(|repeat| repeat.exact_count().is_some_and(|count| count.uses(0)));
        let is_idle = draft.steps.len() > 1
            && draft.steps[0] == Step::Line(1, None)
            && !counts_first
            && !draft.is_text[0];
        let is_all_cases = matches!(&format.body[..], [Item::Field(_), Item::Repeat(rows)]
            if !rows.is_list && rows.exact_count() == Some(&Expr::Field(0)));
        let bits = draft.bits()
            + if is_all_cases { priors::CASES } else { 0.0 }
            + if is_idle { priors::IDLE_FIRST_LINE } else { 0.0 }
            + self.answer_bits(&format, draft);
        Some((format, bits))
    }

    /// The bits to write how many lines the answers have. Cases or queries mostly get one each.
    fn answer_bits(&self, format: &Format, draft: &Draft) -> f64 {
        let last_count = format.repeats().into_iter().rfind(|repeat| !repeat.is_list);
        let count = format.cases().or(last_count).and_then(|repeat| repeat.exact_count());
        let bits = |(sample, (_, scope)): (&&Sample, &(usize, Scope))| {
            let (Some(lines), Some(count)) = (sample.answer_lines(), count) else { return 0.0 };
            match count.eval(scope) {
                rows if rows > lines as i64 && format.cases().is_some() => {
                    priors::ANSWER_SHORTER_THAN_CASES
                }
                rows @ 2.. if rows == lines as i64 => -priors::of_number(rows),
                _ => 0.0,
            }
        };
        self.samples.iter().zip(&draft.ends).map(bits).sum()
    }
}

/// The bits to say how long the lists and repeats with no count are, and those of any oddity in them.
fn bits_of_rows(format: &Format, inputs: &[ParsedInput], observed: &[Observed]) -> f64 {
    let (repeats, places) = (format.repeats(), format.places());
    let mut bits = 0.0;
    for (repeat, lengths) in repeats.iter().zip(format.lengths(inputs)) {
        if repeat.exact_count().is_none() {
            bits += lengths.iter().map(|&len| priors::of_number(len as i64)).sum::<f64>();
        }
        let has_no_count = match &repeat.count {
            Count::Exactly(count) => count.constant() > Some(1),
            Count::Open { mark, .. } => mark.is_none(),
        };
        if has_no_count
            && !repeat.is_list
            && lengths.iter().all(|&len| len == lengths[0] && len <= LONGEST_TUPLE + 1)
        {
            bits += priors::FEW_FIXED_ROWS;
        }
        match &repeat.body[0] {
            Item::Field(id) if repeat.is_list => {
                let is_own_count = |count: &Expr| {
                    count
                        .fields()
                        .any(|size| places[size].repeats.len() + 1 == places[*id].repeats.len())
                };
                let is_like_a_tuple =
                    lengths.iter().all(|&len| len == lengths[0] && len <= LONGEST_TUPLE);
                if is_like_a_tuple && !repeat.exact_count().is_some_and(is_own_count) {
                    bits += priors::LIST_LIKE_A_TUPLE;
                }
            }
            Item::Choice(commands) if are_odd(format, commands, observed) => {
                bits += priors::ODD_COMMAND * commands.len().max(2) as f64
            }
            _ => {}
        }
    }
    bits
}

/// Real commands come several times each, and are all words, or all the numbers from 0 or 1 on.
fn are_odd(format: &Format, commands: &[Vec<Item>], observed: &[Observed]) -> bool {
    let numbers: Vec<i64> =
        commands.iter().filter_map(|command| integer(format.word_of(command).as_bytes())).collect();
    let has_gaps = numbers.iter().any(|&number| number > 1 && !numbers.contains(&(number - 1)));
    let rows: usize = commands
        .iter()
        .filter_map(|command| command[0].field())
        .map(|word| observed[word].count)
        .sum();
    let are_like_pairs =
        numbers.len() > 3 && commands.iter().all(|command| command.len() == commands[0].len());
    has_gaps
        || are_like_pairs
        || ![0, commands.len()].contains(&numbers.len())
        || commands.len() == 1
        || rows + 1 < 2 * commands.len()
}

/// If the line at `at` starts with a word that the latest commands lack, adds it and gives its bits.
fn add_command(steps: &mut [Step], input: &[u8], at: usize) -> Option<f64> {
    let Step::Commands(commands) =
        steps.iter_mut().rfind(|step| matches!(step, Step::Commands(_)))?
    else {
        return None;
    };
    if at == 0 || input[at - 1] != b'\n' || commands.len() >= moves::MOST_COMMANDS {
        return None;
    }
    let line = lines(&input[at..]).next()?;
    let command = moves::command_of(tokens(line).next()?, tokens(line).count())?;
    if commands.iter().any(|known| known.0 == command.0) {
        return None;
    }
    let bits = moves::command_bits(&command);
    commands.push(command);
    Some(bits)
}
