//! Finds the chains of comparisons in a sentence.
//!
//! In `1 ≤ l, r ≤ n, l ≠ r`, the first comma lists two names and the second parts two chains. So
//! it has the chains `1 ≤ {l, r} ≤ n` and `l ≠ r`.

use super::token::{Token, Var};
use crate::format::expr::{Comparison, Op};
use std::ops::Range;

const MOST_NESTING: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(i64),
    Real(f64),
    /// A power of ten beyond 64 bits, by its exponent.
    Huge(i64),
    Var(Var),
    /// An absolute value, or a text's length.
    Bars(Box<Term>),
    /// `sum`, `min` or `max` of all of a list.
    Over(Op, Box<Term>),
    Binary(Op, Box<Term>, Box<Term>),
    /// `(x, y)`.
    Tuple(Vec<Term>),
    Letter(u8),
    Ellipsis,
}

/// Groups of terms, with a sign between each two. Each term of a group is compared.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    pub groups: Vec<Vec<Term>>,
    pub signs: Vec<Comparison>,
    pub span: Range<usize>,
}

impl Chain {
    pub fn is_equation(&self) -> bool {
        self.signs == [Comparison::Equal]
    }

    /// The terms between its two ends, or the first ones if it has no middle.
    pub fn limited(&self) -> impl Iterator<Item = &Term> {
        let groups = match &self.groups[..] {
            [_, middle @ .., _] if !middle.is_empty() => middle,
            _ if self.is_equation() => &[],
            all => &all[..1],
        };
        groups.iter().flatten()
    }
}

impl Term {
    fn combined(self, op: Op, other: Term) -> Term {
        let real = |term: &Term| match *term {
            Term::Number(number) => Some(number as f64),
            Term::Real(real) => Some(real),
            _ => None,
        };
        match (&self, op, &other) {
            (Term::Number(10), Op::Pow, &Term::Number(exponent @ 19..)) => Term::Huge(exponent),
            (Term::Number(10), Op::Pow, &Term::Number(exponent @ -30..0)) => {
                Term::Real(10f64.powi(exponent as i32))
            }
            (Term::Number(2), Op::Pow, &Term::Number(exponent @ 65..)) => {
                Term::Huge(exponent * 3 / 10)
            }
            (&Term::Number(a), _, &Term::Number(b)) => Term::Number(op.apply(a, b)),
            (Term::Huge(_), Op::Sub | Op::Add, Term::Number(_)) => self,
            _ => match (real(&self), op, real(&other)) {
                (Some(a), Op::Mul, Some(b)) if (a * b).fract() == 0.0 && a * b < 9e18 => {
                    Term::Number((a * b) as i64)
                }
                (Some(a), Op::Mul, Some(b)) => Term::Real(a * b),
                (Some(a), Op::Sub, Some(b)) => Term::Real(a - b),
                _ => Term::Binary(op, self.into(), other.into()),
            },
        }
    }

    pub fn vars(&self) -> Vec<&Var> {
        match self {
            Term::Var(var) => vec![var],
            Term::Bars(inner) | Term::Over(_, inner) => inner.vars(),
            Term::Binary(_, a, b) => [a.vars(), b.vars()].concat(),
            Term::Tuple(parts) => parts.iter().flat_map(Term::vars).collect(),
            Term::Number(_) | Term::Real(_) | Term::Huge(_) | Term::Letter(_) | Term::Ellipsis => {
                Vec::new()
            }
        }
    }

    pub fn is_constant(&self) -> bool {
        self.vars().is_empty() && *self != Term::Ellipsis
    }

    /// Whether it can stand in a list of names.
    pub fn is_subject(&self) -> bool {
        match self {
            Term::Var(_) | Term::Ellipsis | Term::Over(..) => true,
            Term::Bars(inner) => inner.is_subject(),
            Term::Binary(Op::Mul, a, b) => a.is_subject() && b.is_subject(),
            _ => false,
        }
    }
}

/// The term that starts at `at`, and where it ends.
pub fn term_at(tokens: &[Token], at: usize) -> Option<(Term, usize)> {
    let mut parser = Parser { tokens, at, depth: 0, is_in_bars: false };
    parser.sum().map(|term| (term, parser.at))
}

pub fn chains(tokens: &[Token]) -> Vec<Chain> {
    let mut chains: Vec<Chain> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        match chain_at(tokens, at, &chains) {
            Some(chain) => {
                at = chain.span.end;
                chains.push(chain);
            }
            None => at += 1,
        }
    }
    chains
}

/// Terms with commas between them, each with where it ends.
fn list_at(tokens: &[Token], mut at: usize) -> Vec<(Term, usize)> {
    let mut list: Vec<(Term, usize)> = Vec::new();
    while let Some((term, end)) = term_at(tokens, at) {
        let needs_no_comma =
            term == Term::Ellipsis || tokens.get(end).is_some_and(|next| next.is('…'));
        list.push((term, end));
        match tokens.get(end) {
            Some(Token::Sign(',')) => at = end + 1,
            _ if needs_no_comma => at = end,
            _ => break,
        }
    }
    list
}

fn sign_at(tokens: &[Token], at: usize) -> Option<Comparison> {
    if let Token::Compare(sign) = tokens.get(at)? {
        Some(*sign)
    } else {
        None
    }
}

fn chain_at(tokens: &[Token], start: usize, earlier: &[Chain]) -> Option<Chain> {
    let first = list_at(tokens, start);
    let mut end = first.last()?.1;
    sign_at(tokens, end)?;
    if first.len() > 1 && !first.iter().all(|(term, _)| term.is_subject()) {
        return None;
    }
    let mut chain = Chain {
        groups: vec![first.into_iter().map(|(term, _)| term).collect()],
        signs: Vec::new(),
        span: start..end,
    };
    while let Some(sign) = sign_at(tokens, end) {
        let mut list = list_at(tokens, end + 1);
        let next_sign = sign_at(tokens, list.last().map_or(end, |last| last.1));
        let is_one_group =
            list.len() <= 1 || is_one_group(&chain, sign, &list, next_sign, tokens, earlier);
        if !is_one_group {
            list.truncate(1);
        }
        let Some(last) = list.last() else { break };
        end = last.1;
        chain.groups.push(list.into_iter().map(|(term, _)| term).collect());
        chain.signs.push(sign);
    }
    chain.span.end = end;
    if chain.signs.is_empty() {
        None
    } else {
        Some(chain)
    }
}

/// Whether all of a list after `sign` belongs to the chain, or only its first term does.
fn is_one_group(
    chain: &Chain,
    sign: Comparison,
    list: &[(Term, usize)],
    next_sign: Option<Comparison>,
    tokens: &[Token],
    earlier: &[Chain],
) -> bool {
    let rises = |sign: Comparison| matches!(sign, Comparison::Less | Comparison::AtMost);
    if !list.iter().all(|(term, _)| term.is_subject()) {
        return false;
    }
    let has_no_subject_yet =
        chain.signs.is_empty() && !chain.groups[0].iter().any(Term::is_subject);
    let Some(next_sign) = next_sign else { return has_no_subject_yet };
    let ends_in_a_number =
        term_at(tokens, list[list.len() - 1].1 + 1).is_some_and(|(term, _)| term.is_constant());
    let is_bounded = earlier
        .iter()
        .flat_map(|chain| chain.groups.iter().flatten())
        .any(|term| *term == list[0].0);
    let goes_on = rises(sign) && rises(next_sign);
    let has_ellipsis = list.iter().any(|(term, _)| *term == Term::Ellipsis);
    // In `1 ≤ k ≤ n, m ≤ 100`, both n and m are at least k, unless n has had its limit.
    let shares_the_limit = chain.signs.len() == 1
        && ends_in_a_number
        && !is_bounded
        && list.iter().all(|(term, _)| term.vars().iter().all(|var| var.index.is_empty()));
    goes_on && (has_no_subject_yet || has_ellipsis || shares_the_limit)
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    depth: usize,
    is_in_bars: bool,
}

impl Parser<'_> {
    fn sign(&mut self, sign: char) -> bool {
        let is_there = self.tokens.get(self.at).is_some_and(|token| token.is(sign));
        self.at += usize::from(is_there);
        is_there
    }

    /// Goes back if `read` finds nothing.
    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> Option<Term>) -> Option<Term> {
        let start = self.at;
        self.depth += 1;
        let found = if self.depth <= MOST_NESTING { read(self) } else { None };
        self.depth -= 1;
        if found.is_none() {
            self.at = start;
        }
        found
    }

    fn after(&mut self, sign: char, read: impl FnOnce(&mut Self) -> Option<Term>) -> Option<Term> {
        self.attempt(|parser| if parser.sign(sign) { read(parser) } else { None })
    }

    fn sum(&mut self) -> Option<Term> {
        let first = self.product()?;
        let mut sum = first.clone();
        loop {
            if let Some(term) = self.after('+', Self::product) {
                if term == Term::Ellipsis {
                    self.sign('+');
                    self.product();
                    return Some(Term::Over(Op::Add, first.into()));
                }
                sum = sum.combined(Op::Add, term);
            } else if let Some(term) = self.after('-', Self::product) {
                sum = sum.combined(Op::Sub, term);
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<Term> {
        let mut product = self.power()?;
        loop {
            let follows_number = matches!(self.tokens[self.at - 1], Token::Number(_));
            let is_implied = match self.tokens.get(self.at) {
                Some(Token::Var(_)) => {
                    follows_number && product != Term::Number(1) && product != Term::Number(0)
                }
                // In `n (n-1)`, but not in `n (1, 2)`.
                Some(Token::Sign('(')) => !follows_number || self.depth > 0,
                _ => false,
            };
            if let Some(term) = self.after('*', Self::power) {
                product = product.combined(Op::Mul, term);
            } else if let Some(term) = self.after('/', Self::power) {
                product = product.combined(Op::Div, term);
            } else if is_implied
                && let Some(term) = self
                    .attempt(|parser| parser.power().filter(|term| !matches!(term, Term::Tuple(_))))
            {
                product = product.combined(Op::Mul, term);
            } else {
                return Some(product);
            }
        }
    }

    fn power(&mut self) -> Option<Term> {
        if let Some(term) = self.after('-', Self::power) {
            return Some(Term::Number(0).combined(Op::Sub, term));
        }
        let base = self.attempt(Self::atom)?;
        Some(match self.after('^', Self::power) {
            Some(exponent) => base.combined(Op::Pow, exponent),
            None => base,
        })
    }

    fn atom(&mut self) -> Option<Term> {
        let token = self.tokens.get(self.at)?;
        self.at += 1;
        match token {
            Token::Number(number) => Some(Term::Number(*number)),
            Token::Real(real) if *real > 9e18 => Some(Term::Huge(real.log10().min(1e9) as i64)),
            Token::Real(real) => Some(Term::Real(*real)),
            Token::Var(var)
                if ["len", "length"].contains(&&*var.base)
                    && let Some(inner) = self.after('(', |parser| parser.bracketed(')')) =>
            {
                Some(Term::Bars(inner.into()))
            }
            Token::Var(var)
                if var.base == "sum"
                    && let Some(inner) = self.attempt(Self::product) =>
            {
                Some(Term::Over(Op::Add, inner.into()))
            }
            Token::Var(var) => Some(Term::Var(var.clone())),
            Token::Quoted(text) if text.len() == 1 => Some(Term::Letter(text.as_bytes()[0])),
            Token::Sign('…') => Some(Term::Ellipsis),
            Token::Sign('(') => self.bracketed(')'),
            Token::Sign('∑') => Some(Term::Over(Op::Add, self.product()?.into())),
            Token::Sign('|') if !self.is_in_bars => {
                self.is_in_bars = true;
                let inner = self.sum();
                self.is_in_bars = false;
                if self.sign('|') {
                    Some(Term::Bars(inner?.into()))
                } else {
                    None
                }
            }
            Token::Word(name) if name == "min" || name == "max" => {
                let op = if name == "min" { Op::Min } else { Op::Max };
                match self
                    .after('{', |parser| parser.bracketed('}'))
                    .or_else(|| self.attempt(Self::atom))?
                {
                    Term::Tuple(parts) if parts.contains(&Term::Ellipsis) => {
                        Some(Term::Over(op, parts[0].clone().into()))
                    }
                    Term::Tuple(parts) => parts.into_iter().reduce(|a, b| a.combined(op, b)),
                    list => Some(Term::Over(op, list.into())),
                }
            }
            _ => None,
        }
    }

    /// After an opening bracket.
    fn bracketed(&mut self, close: char) -> Option<Term> {
        let mut parts = vec![self.sum()?];
        while let Some(part) = self.after(',', Self::sum) {
            parts.push(part);
        }
        if !self.sign(close) {
            return None;
        }
        if parts.len() == 1 {
            parts.pop()
        } else {
            Some(Term::Tuple(parts))
        }
    }
}
