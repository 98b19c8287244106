//! Goes through the sentences about the input, and gathers what they ask and what they leave unclear.
//!
//! "It is guaranteed that n is even, and that an answer exists" gives the rule `even`, and a clause
//! that is not understood.

use super::binder::Binder;
use super::formula::{self, Term};
use super::layout::Layout;
use super::letters;
use super::phrases::{self, Clause};
use super::token::{find, has, starts_with, Sentence, Token};
use crate::format::constraint::{Constraint, Owner};
use crate::format::expr::{Expr, FieldId};
use crate::format::Rule;
use crate::format::rules::unequal::Unequal;
use crate::format::Kind;
use std::ops::Range;

const PROMISE: &str = "guaranteed/guarantee/guarantees/guaranteeing|can/may/should assume|is/s known that|additional constraint/constraints";
const PROMISE_IN_STORY: &str =
    "it is/s guaranteed|it is also guaranteed|it guaranteed|we guarantee|guaranteed to exist";
/// A sentence with one of these restricts the input, unless it is understood or harmless.
const RESTRICTION: &str = "always/never/cannot/must/distinct/different/unique/exactly/only/no/none/neither|at least/most|\
    not exceed/contain/intersect/coincide/equal/be/have/occur/overlap/touch|is/are valid/correct/sorted/possible/convex/divisible/a|will be|formula";
const HARMLESS: &str = "specifier|preferred|under the given/problem/constraints|can be shown/proved/proven|are integers/integer|is an integer|\
    not necessarily/guaranteed|may/can/might be/contain/coincide/repeat/have/occur|not contain/have leading|no leading|without leading/quotes|separated by|\
    are numbered/indexed|description/descriptions of|subproblems/subtasks|different from|after the decimal|multiple test|fits/fit|only line/input|following format/formats/constraints/conditions|\
    no particular order|no other characters/symbols|not contain spaces|no constraints|additional constraints on the input";

/// A promise with one of these says more than any bound or rule that is read from it.
const SAYS_MORE: &str = "such that|answer/answers/partition/unsorted/present/divisor/obtained/generated|not sorted|\
    common/intersect/intersects/overlap/touch/cross/collinear|same/one digit/letter/row/column/line|\
    first/last character/letter/digit/symbol/element|prefix/prefixes/suffix/suffixes/substring/subsequence|\
    cycle of|described above";

/// A constraint, with the sentence that it is from.
pub struct Fact {
    pub constraint: Constraint,
    pub sentence: usize,
    /// A guess at what words mean, which needs no note if a sample breaks it.
    pub is_tentative: bool,
}

/// A clause that promises something, and the rules that would keep the promise.
pub struct Promise {
    pub sentence: usize,
    pub kept_by: &'static [&'static str],
}

#[derive(Default)]
pub struct Facts {
    pub facts: Vec<Fact>,
    pub promises: Vec<Promise>,
}

/// The first `own` sentences are the input's own, and those up to `general` are its constraints.
/// The rest are from elsewhere on the page, and only their promises count.
pub fn gather(layout: &Layout, sentences: &[Sentence], own: usize, general: usize) -> Facts {
    let places = layout.format.places();
    let mut found = Facts::default();
    for (index, sentence) in sentences.iter().enumerate() {
        let tokens = &sentence.tokens[..];
        let is_command =
            layout.slots.iter().any(|slot| slot.command.is_some() && slot.sentence == index);
        let is_promise = has(tokens, PROMISE_IN_STORY) || states_a_fact(tokens);
        if has(tokens, "hacks") || (index >= general && !is_promise && !is_command) {
            continue;
        }
        let binder = Binder {
            format: &layout.format,
            slots: &layout.slots,
            places: &places,
            sentence: if index < own || is_command { Some(index) } else { None },
            sums_over_cases: has(tokens, "test/tests/testcases/cases/queries/input/overall"),
        };
        found.read_sentence(binder, index, tokens, index >= general && !is_promise);
    }
    found.read_letters(layout, &sentences[..general], own);
    for (id, slot) in layout.slots.iter().enumerate() {
        if slot.has_digits && layout.format.fields[id].kind == Kind::Integer {
            let bounds = vec![
                Constraint::AtLeast(id, Expr::Number(0)),
                Constraint::AtMost(id, Expr::Number(9)),
            ];
            found.add(slot.sentence, bounds, true);
        }
    }
    found
}

/// Whether a sentence of the story says how the input is, and not what is to be made of it.
fn states_a_fact(tokens: &[Token]) -> bool {
    let is_of_the_given = starts_with(tokens, "there is/are at least|there is/are no").is_some()
        && has(tokens, "the given/input");
    (is_of_the_given || has(tokens, "no two/three"))
        && !has(
            tokens,
            "such/so/if/must/should/want/wants/find/called/way/ways/where/which/when/can",
        )
}

impl Facts {
    fn add(&mut self, sentence: usize, constraints: Vec<Constraint>, is_tentative: bool) {
        self.facts.extend(constraints.into_iter().map(|constraint| Fact {
            constraint,
            sentence,
            is_tentative,
        }));
    }

    fn read_sentence(
        &mut self,
        binder: Binder,
        sentence: usize,
        tokens: &[Token],
        is_legend: bool,
    ) {
        let mut understood: Vec<Range<usize>> = Vec::new();
        let mut is_unclear = false;
        let is_promise = has(tokens, PROMISE);
        let mut chains = formula::chains(tokens).into_iter().peekable();
        while let Some(chain) = chains.next() {
            let before = &tokens[..chain.span.start];
            let is_in_brackets = before.iter().filter(|token| token.is('(')).count()
                > before.iter().filter(|token| token.is(')')).count();
            // "If t = 1, then …" explains a value, and "where k = …" a name.
            let is_condition = before.last().is_some_and(|word| word.is_any("if when"))
                || (chain.signs == [crate::format::expr::Comparison::Equal]
                    && !is_in_brackets
                    && !is_promise
                    && has(tokens, "if/when/means/denotes/where/otherwise"));
            let is_some = has(before, "at least one|there is/exists a/an/some")
                && chain.signs.len() == 1
                && !is_in_brackets;
            if is_condition || is_some || (is_legend && !is_in_brackets) {
                continue;
            }
            // A formula with a sign that is not read, such as `x & y = 0`, has lost its start.
            let is_cut = before.last().is_some_and(|last| last.is('?'))
                || tokens.get(chain.span.end).is_some_and(|next| next.is('?'));
            let mut constraints = if is_cut { None } else { binder.chain(&chain) };
            while let Some(other) = chains.next_if(|next| {
                tokens[next.span.start - 1].is_any("or") && next.span.start <= chain.span.end + 2
            }) {
                constraints = constraints
                    .zip(binder.chain(&other))
                    .and_then(|(first, second)| either(&first, &second));
            }
            match constraints {
                Some(constraints) => {
                    self.add(sentence, constraints, has(before, "if") || is_legend);
                    understood.push(chain.span);
                }
                None => is_unclear |= !is_legend,
            }
        }
        for (at, _) in tokens.iter().enumerate().filter(|(_, token)| token.is('∈')) {
            match phrases::membership(binder, tokens, at) {
                Some(constraints) => {
                    self.add(sentence, constraints, false);
                    understood.push(at..at + 1);
                }
                None => is_unclear = true,
            }
        }
        if is_unclear {
            self.promises.push(Promise { sentence, kept_by: &[] });
        }
        if !is_legend {
            for range in clauses(tokens) {
                let has_formula = understood.iter().any(|span| range.contains(&span.start));
                self.read_clause(
                    Clause { binder, sentence, tokens: &tokens[range.clone()], start: range.start },
                    is_promise,
                    has_formula,
                );
            }
        }
    }

    fn read_clause(&mut self, clause: Clause, is_promise: bool, has_formula: bool) {
        let (sentence, tokens) = (clause.sentence, clause.tokens);
        let found = phrases::read(&clause);
        let declares = clause.binder.slots.iter().any(|slot| {
            slot.sentence == sentence
                && (clause.start..clause.start + tokens.len()).contains(&slot.at)
        });
        let kept_by = phrases::graph_rules(tokens);
        let is_restriction =
            is_promise || (has(tokens, RESTRICTION) && !declares && !has(tokens, "if"));
        let is_about_letters = !letters::alphabet(tokens).is_empty()
            && has(tokens, "consist/consists/consisting/contain/contains/is/are/be/appear")
            && !has(tokens, "at least/most|exactly|no/not|same/equal length/lengths");
        let is_explained = found.is_some()
            || (has_formula && !has(tokens, "at least one|exists/exist/no"))
            || has(tokens, HARMLESS)
            || is_about_letters;
        let has_content = tokens.iter().filter(|token| matches!(token, Token::Word(_))).count()
            > 1 + find(tokens, PROMISE).map_or(0, |(_, end)| end);
        let is_of_a_graph = kept_by.is_some() && !has(tokens, HARMLESS);
        if is_promise && has(tokens, SAYS_MORE) && !has(tokens, "not guaranteed") {
            self.promises.push(Promise { sentence, kept_by: &[] });
        } else if is_restriction && has_content && (!is_explained || is_of_a_graph) {
            self.promises.push(Promise { sentence, kept_by: kept_by.unwrap_or_default() });
        }
        self.add(sentence, found.unwrap_or_default(), true);
    }

    /// A text's letters are named where it is brought in, or before the next field is.
    fn read_letters(&mut self, layout: &Layout, sentences: &[Sentence], own: usize) {
        let texts: Vec<FieldId> =
            (0..layout.slots.len()).filter(|&id| layout.format.fields[id].is_text()).collect();
        for &id in &texts {
            let (slot, field) = (&layout.slots[id], &layout.format.fields[id]);
            let next = layout
                .slots
                .iter()
                .map(|later| later.sentence)
                .filter(|&later| later > slot.sentence)
                .min()
                .unwrap_or(own);
            let names = |id: FieldId, tokens: &[Token]| {
                tokens.iter().filter_map(Token::var).any(|var| {
                    layout.slots[id].var.as_ref().is_some_and(|own| own.base == var.base)
                })
            };
            let near = (slot.sentence..next.min(own)).filter(|&index| {
                index == slot.sentence || !has(&sentences[index].tokens, "sum/total")
            });
            let naming = (0..sentences.len()).filter(|&index| names(id, &sentences[index].tokens));
            let general = (slot.sentence..sentences.len()).filter(|&index| {
                !texts.iter().any(|&other| names(other, &sentences[index].tokens))
                    && has(
                        &sentences[index].tokens,
                        "strings/string/words/letters/characters/names",
                    )
            });
            let groups: [Vec<usize>; 3] = [near.collect(), naming.collect(), general.collect()];
            let alphabet_of = |indices: &Vec<usize>| {
                let joined = indices.iter().flat_map(|&index| {
                    sentences[index].tokens.iter().cloned().chain([Token::Sign('.')])
                });
                let mut letters = letters::alphabet(&joined.collect::<Vec<Token>>());
                letters.retain(|&letter| letter != b' ' || matches!(field.kind, Kind::Line(_)));
                let mut is_new = [true; 256];
                letters.retain(|&letter| std::mem::take(&mut is_new[usize::from(letter)]));
                if letters.len() > 1 {
                    Some(letters)
                } else {
                    None
                }
            };
            let is_number = slot.form == super::outline::Form::Integer;
            let letters = if is_number {
                Some(b"0123456789".to_vec())
            } else {
                groups.iter().find_map(alphabet_of)
            };
            let is_prefix = groups[0].iter().any(|&index| {
                sentences[index].tokens.windows(2).any(|pair| {
                    pair[0].is_any("first") && matches!(pair[1], Token::Var(_) | Token::Number(_))
                })
            });
            if is_prefix {
                self.promises.push(Promise { sentence: slot.sentence, kept_by: &[] });
            } else if let Some(letters) = letters {
                self.add(slot.sentence, vec![Constraint::Letters(id, letters)], true);
            }
            let binder = Binder {
                format: &layout.format,
                slots: &layout.slots,
                places: &layout.format.places(),
                sentence: Some(slot.sentence),
                sums_over_cases: false,
            };
            if let (Some(Term::Number(len)), None) = (&slot.len, field.exact_len()) {
                self.add(
                    slot.sentence,
                    vec![
                        Constraint::AtLeast(id, Expr::Number(*len)),
                        Constraint::AtMost(id, Expr::Number(*len)),
                    ],
                    true,
                );
            } else if let Some(len) =
                slot.len.as_ref().and_then(|len| binder.exprs(len, Some(id))?.pop())
                && len.fields().all(|other| other < id)
            {
                self.add(
                    slot.sentence,
                    vec![Constraint::AtLeast(id, len.clone()), Constraint::AtMost(id, len)],
                    true,
                );
            }
        }
    }
}

/// What `a = -1 or 1 ≤ a ≤ n` allows: one range, without the few values between its parts.
fn either(first: &[Constraint], second: &[Constraint]) -> Option<Vec<Constraint>> {
    const MOST_LEFT_OUT: i64 = 3;
    let range = |constraints: &[Constraint]| match constraints {
        [Constraint::AtLeast(id, Expr::Number(low)), Constraint::AtMost(other, high)]
            if id == other =>
        {
            Some((*id, *low, high.clone()))
        }
        _ => None,
    };
    let mut ranges = [range(first)?, range(second)?];
    ranges.sort_by_key(|range| range.1);
    let [(id, low, lower_end), (other, upper_start, high)] = ranges;
    let gap = lower_end.constant()?.saturating_add(1)..upper_start;
    if id != other || gap.end.saturating_sub(gap.start) > MOST_LEFT_OUT {
        return None;
    }
    let left_out =
        gap.map(|value| Constraint::Rule(Owner::Field(id), Rule::from(Unequal(Expr::Number(value)))));
    Some(
        [Constraint::AtLeast(id, Expr::Number(low)), Constraint::AtMost(id, high)]
            .into_iter()
            .chain(left_out)
            .collect(),
    )
}

/// A sentence's parts that each say one thing.
fn clauses(tokens: &[Token]) -> Vec<Range<usize>> {
    let (mut clauses, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.is('(')) - i32::from(token.is(')'));
        let has_verb = |tokens: &[Token]| {
            has(tokens, "is/are/exists/exist/has/have/does/do/contains/contain/will/can/form/forms")
        };
        let after_promise = start + find(&tokens[start..at], PROMISE).map_or(0, |(_, end)| end);
        let joins = token.is_any("and")
            && has_verb(&tokens[after_promise..at])
            && has_verb(&tokens[at..])
            && tokens.get(at + 1).is_some_and(|next| {
                next.is_any("that there no all each every the it for at") || tokens[at - 1].is(',')
            });
        if depth == 0 && (joins || token.is(';')) {
            clauses.push(start..at);
            start = at + 1;
        }
    }
    clauses.push(start..tokens.len());
    clauses
}
