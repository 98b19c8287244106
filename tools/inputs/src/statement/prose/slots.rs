//! The values on a line. A noun such as "integers" announces them, and a new name becomes a slot.

use super::words::{ADJECTIVES, LETTERS, NUMBER_WORDS, PLURALS, ROWS, TEXTS, THINGS};
use super::{Announced, Reader};
use crate::statement::formula::{term_at, Term};
use crate::statement::outline::{count_between, Entry, Form, Outline, Slot};
use crate::statement::token::{has, starts_with, Token, Var};

impl Reader {
    /// "n-1 lines", "two integers" or "m characters".
    pub(super) fn counted_noun(&mut self, tokens: &[Token], at: usize) -> Option<usize> {
        let (count, mut end) = match NUMBER_WORDS.iter().position(|word| tokens[at].is_any(word)) {
            Some(number) => (Term::Number(number as i64), at + 1),
            None => term_at(tokens, at)?,
        };
        let is_known = |var: &&Var| {
            self.outline.declares(var)
                || is_a_product(var, &self.outline)
                || var.is_running_letter()
                || self.outline.declares(&Var::plain(&var.base.to_lowercase()))
        };
        if !count.vars().iter().all(is_known)
            || matches!(count, Term::Tuple(_) | Term::Ellipsis | Term::Letter(_))
        {
            return None;
        }
        // `integer` is an adjective only in `integer numbers`.
        let is_the_noun = |at: usize| {
            tokens[at].is_any("integer")
                && !tokens.get(at + 1).is_some_and(|next| next.is_any(PLURALS))
        };
        while tokens.get(end)?.is_any(ADJECTIVES) && !is_the_noun(end) {
            end += 1;
        }
        let (noun, before) = (&tokens[end], &tokens[..at]);
        let is_announced =
            has(tokens, "follow/follows/following/followed/next/then/each") && !self.is_explaining;
        if noun.is_any(ROWS)
            || (noun.is_any("line contain")
                && !count.is_constant()
                && has(before, "next/following"))
            || (noun.is_any(THINGS)
                && is_announced
                && !self.is_in_rows
                && !count.is_constant()
                && !self.outline.slots().any(|slot| slot.sentence == self.sentence))
        {
            let is_repeat = !count.is_constant()
                || has(before, "each/next/following/then/last/ith")
                    && !has(before, "consists/described/description/test");
            let is_open_already = matches!(self.outline.entries.iter().rfind(|entry| matches!(entry, Entry::Open(_))), Some(Entry::Open(own)) if *own == count && self.is_in_rows && (self.is_line_empty() || !has(before, "next/then/following")));
            if is_repeat && !is_open_already {
                self.open_rows(count);
            }
            return Some(end + 1);
        }
        if !noun.is_any(PLURALS) || !self.is_about_a_line {
            return None;
        }
        let is_limit =
            before.last().is_some_and(|word| word.is_any("most least than exceed to first"));
        if !is_limit {
            self.noun(tokens, end, Some(count));
        }
        Some(end + 1)
    }

    pub(super) fn noun(&mut self, tokens: &[Token], at: usize, count: Option<Term>) {
        let noun = &tokens[at];
        let are_letters = noun.is_any(LETTERS);
        let is_real =
            has(&tokens[at.saturating_sub(2)..at], "real/floating/decimal/point") && !are_letters;
        let is_followed_by =
            |words: &str| tokens.get(at + 1).is_some_and(|next| next.is_any(words));
        let form = match noun {
            _ if is_real => Form::Real,
            _ if are_letters || noun.is_any(TEXTS) => Form::Text,
            _ if noun.is_any("integer integers ints") => Form::Integer,
            _ => Form::Unsaid,
        };
        // "a string s of n letters" and "an array a of n integers" tell more of the last slot.
        let is_apposition = has(&tokens[at.saturating_sub(6)..at], "of/with/containing/having")
            && !has(&tokens[at.saturating_sub(6)..at], "number/amount of")
            && (are_letters || count.as_ref().is_some_and(|count| !count.is_constant()));
        if is_apposition
            && self.announced.is_none()
            && let Some(Entry::Slot(slot)) = self.outline.entries.last_mut()
            && slot.sentence == self.sentence
        {
            if are_letters {
                (slot.form, slot.len) = (Form::Text, count.or(slot.len.take()));
            } else if slot.list == Some(None) {
                slot.list = Some(count);
            }
            return;
        }
        // In "an integer and a string", the second noun is another value.
        if at >= 2
            && starts_with(&tokens[at - 2..at], "and a/an").is_some()
            && self.announced.is_some()
            && !self.is_explaining
        {
            self.flush();
        }
        if let Some(earlier) = &mut self.announced
            && (is_apposition || count.is_none() || earlier.count.is_none())
        {
            if earlier.form == Form::Unsaid || are_letters {
                earlier.form = form;
            }
            if count.is_some() {
                (earlier.count, earlier.are_letters, earlier.is_plural) =
                    (count, are_letters, !are_letters);
            }
            self.expects_name = !self.is_explaining || !is_followed_by("of");
            return;
        }
        // "the number of cities" is no slot, unless a name follows.
        let is_description = self.is_explaining
            || (count.is_none()
                && (is_followed_by("of") && noun.is_any("number value") || !self.expects_name));
        if is_description
            && !(count.is_some() && has(&tokens[at.saturating_sub(5)..], "then/followed/follow"))
        {
            self.expects_name = !self.is_explaining || at > 1 && has(&tokens[at - 2..at], "and");
            self.form = form;
            return;
        }
        self.flush();
        let is_list = noun.is_any("array sequence permutation");
        self.announced = Some(Announced {
            form,
            count,
            is_plural: noun.is_any(PLURALS) && !are_letters,
            is_list,
            are_letters,
            are_digits: noun.is_any("digits"),
            at,
        });
        (self.expects_name, self.is_explaining, self.form) = (true, false, form);
    }

    pub(super) fn name(&mut self, tokens: &[Token], at: usize) -> usize {
        let var = tokens[at].var().expect("a name is here").clone();
        let (run, end) = run_of(tokens, at);
        if at > 0
            && tokens[at - 1].is_any("length size")
            && let Some((len, end)) = term_at(tokens, at)
            && (self.outline.declares(&var) || self.form == Form::Text)
        {
            match (&mut self.announced, self.outline.entries.last_mut()) {
                (Some(noun), _) => {
                    (noun.count, noun.are_letters) = (Some(len), noun.form == Form::Text)
                }
                (None, Some(Entry::Slot(slot))) if slot.form == Form::Text => slot.len = Some(len),
                (None, Some(Entry::Slot(slot))) if slot.list == Some(None) => {
                    slot.list = Some(Some(len))
                }
                _ => {}
            }
            return end;
        }
        let is_limited_here = is_limited_after(tokens, at, end);
        let is_compared = matches!(tokens.get(end), Some(Token::Compare(_)))
            || (at > 0 && matches!(tokens[at - 1], Token::Compare(_)));
        // After `x1` and `x2`, an `x_i` is either of them.
        let is_either = !var.index.is_empty()
            && var.name() == var.base
            && self.outline.slots().any(|slot| {
                slot.sentence == self.sentence
                    && slot.var.as_ref().is_some_and(|own| own.base == var.base)
            });
        let is_new = !self.outline.declares(&var) && !is_either;
        let is_on_this_line = self
            .outline
            .entries
            .iter()
            .rev()
            .map_while(|entry| if let Entry::Slot(slot) = entry { Some(slot) } else { None })
            .any(|slot| slot.name() == var.name());
        let is_redeclared = self.expects_name
            && !self.is_explaining
            && !is_on_this_line
            && self.form != Form::Unsaid
            && self.is_in_rows;
        let is_wanted = self.expects_name
            || (!var.is_running_letter()
                && (is_limited_here || run.is_some() && self.announced.is_some()));
        if self.is_about_a_line
            && is_wanted
            && (is_new || is_redeclared)
            && !(is_compared && self.announced.is_none())
        {
            let (list, first_index) = match run {
                Some((count, first)) => (Some(count), first),
                None => (None, None),
            };
            self.declare(Slot { var: Some(var), list, first_index, at, ..Slot::default() });
        } else {
            self.expects_name = false;
        }
        end
    }

    pub(super) fn declare(&mut self, mut slot: Slot) {
        (slot.sentence, slot.form) = (self.sentence, self.form);
        if let Some(noun) = self.announced.take() {
            let is_counted_list = noun.count.as_ref().is_some_and(|count| !count.is_constant());
            (slot.form, slot.has_digits) = (noun.form, noun.are_digits);
            if noun.are_letters
                || (noun.form == Form::Text && !noun.is_plural && slot.list.is_some())
            {
                slot.len = noun.count.or(slot.list.take().flatten());
                slot.list = None;
            } else if is_counted_list || noun.is_list {
                slot.list = Some(slot.list.flatten().or(noun.count));
            }
        }
        self.outline.entries.push(Entry::Slot(slot));
        self.expects_name = true;
    }

    /// What was announced and never named gets slots without names.
    pub(super) fn flush(&mut self) {
        let Some(noun) = &self.announced else { return };
        let (at, form) = (noun.at, noun.form);
        let slots = match noun.count {
            Some(Term::Number(count @ 2..=6)) if !noun.are_letters => count,
            _ => 1,
        };
        let list = if noun.is_plural && slots == 1 { Some(noun.count.clone()) } else { None };
        self.form = form;
        for _ in 0..slots {
            self.declare(Slot { list: list.clone(), at, ..Slot::default() });
        }
    }
}

/// `nm`, where n and m are known.
pub(super) fn is_a_product(var: &Var, outline: &Outline) -> bool {
    var.base.chars().all(|letter| outline.declares(&Var::plain(&letter.to_string())))
}

/// Whether the name at `at` is in a list of names, which a bracket follows that has it again.
fn is_limited_after(tokens: &[Token], at: usize, end: usize) -> bool {
    let is_listed = |token: &&Token| token.var().is_some() || token.is(',') || token.is_any("and");
    let bracket = &tokens[end + tokens[end..].iter().take_while(is_listed).count()..];
    let is_again =
        |token: &Token| token.var().map(|var| &var.base) == tokens[at].var().map(|var| &var.base);
    bracket.first().is_some_and(|first| first.is('('))
        && bracket.iter().take_while(|token| !token.is('—')).take(40).any(is_again)
}

/// The count of a list and its first index, where they can be told.
type Indices = (Option<Term>, Option<i64>);

/// For `a_1, a_2, …, a_n` at `at`: its indices if it is a list, and its end.
pub fn run_of(tokens: &[Token], at: usize) -> (Option<Indices>, usize) {
    let Some(first) = tokens[at].var().filter(|var| !var.index.is_empty()) else {
        return (None, at + 1);
    };
    let belongs = |token: &&Token| {
        token.is(',')
            || token.is('…')
            || token.is_any("and")
            || token.var().is_some_and(|var| var.base == first.base && !var.index.is_empty())
    };
    let run = &tokens[at..][..tokens[at..].iter().take_while(belongs).count()];
    let (Some(dots), Some(end)) = (
        run.iter().position(|token| token.is('…')),
        run.iter().rposition(|token| token.var().is_some()),
    ) else {
        return (None, at + 1);
    };
    let last = if end > dots { run[end].var() } else { None };
    let (count, first_index) = last.and_then(|last| count_between(first, last)).unzip();
    (Some((count, first_index)), at + end.max(dots) + 1)
}
