//! The categories that are no English: names, formulas, quotes, and any one token.

use super::chart::Parse;
use super::{Node, Sense};
use crate::statement::commands::form_at;
use crate::statement::formula::{self, term_at, Chain, Term};
use crate::statement::lexer;
use crate::statement::outline::run_of;
use crate::statement::token::Token;

const NUMBER_WORDS: [&str; 13] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve",
];

pub struct Tokens<'a> {
    all: &'a [Token],
    /// Each token as a rule spells it.
    words: Vec<String>,
    chains: Vec<Chain>,
}

impl Tokens<'_> {
    pub fn new(all: &[Token]) -> Tokens<'_> {
        let spelled = |token: &Token| match token {
            Token::Word(word) => word.clone(),
            Token::Sign(sign) => sign.to_string(),
            Token::Compare(_) => "≤".into(),
            Token::Number(number) => number.to_string(),
            Token::Var(_) | Token::Real(_) | Token::Quoted(_) => String::new(),
        };
        // Beside a sign that is not read, as in `x & y = 0`, a chain is only part of a formula.
        let is_whole = |chain: &Chain| {
            let beside = [chain.span.start.wrapping_sub(1), chain.span.end];
            !beside.iter().any(|&at| all.get(at).is_some_and(|token| token.is('?')))
        };
        let chains = formula::chains(all).into_iter().filter(is_whole).collect();
        Tokens { all, words: all.iter().map(spelled).collect(), chains }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn word(&self, at: usize) -> &str {
        self.words.get(at).map_or("$", |word| word)
    }

    fn term(&self, at: usize) -> Option<(Term, usize)> {
        match NUMBER_WORDS.iter().position(|&word| word == self.word(at)) {
            Some(number) => Some((Term::Number(number as i64), at + 1)),
            None => term_at(self.all, at)
                .filter(|own| !matches!(own.0, Term::Letter(_) | Term::Ellipsis)),
        }
    }

    fn chain(&self, at: usize) -> Option<&Chain> {
        self.chains.iter().find(|chain| chain.span.start == at)
    }

    /// Whether the name is in a list of names, which a bracket follows that has it again.
    fn is_limited(&self, at: usize) -> bool {
        let is_listed =
            |token: &Token| token.var().is_some() || token.is(',') || token.is_any("and");
        let bracket = at + self.all[at..].iter().take_while(|token| is_listed(token)).count();
        let base = |token: &Token| token.var().map(|var| var.base.clone());
        let mut inside = self.all[bracket..].iter().take_while(|token| !token.is(')'));
        self.word(bracket) == "("
            && self.chain(bracket + 1).is_some()
            && inside.any(|token| base(token) == base(&self.all[at]))
    }
}

pub type Piece = fn(&Tokens, usize) -> Option<Parse>;

fn leaf(sense: Sense, start: usize, end: usize) -> Option<Parse> {
    let node = Node { sense, span: start..end, parts: Vec::new() };
    Some(Parse { end, cost: 0, nodes: vec![node.into()] })
}

fn term(tokens: &Tokens, at: usize, suits: fn(&Term) -> bool) -> Option<Parse> {
    let (term, end) = tokens.term(at).filter(|own| suits(&own.0))?;
    leaf(Sense::Term(term), at, end)
}

fn chain(tokens: &Tokens, at: usize, suits: fn(&Chain) -> bool) -> Option<Parse> {
    let chain = tokens.chain(at).filter(|own| suits(own))?;
    leaf(Sense::Chain(chain.clone()), at, chain.span.end)
}

fn name(tokens: &Tokens, at: usize) -> Option<Parse> {
    leaf(Sense::Term(Term::Var(tokens.all.get(at)?.var()?.clone())), at, at + 1)
}

pub fn named(category: &str) -> Option<Piece> {
    Some(match category {
        "NAME" => name,
        "LIMITED" => |tokens, at| name(tokens, at).filter(|_| tokens.is_limited(at)),
        "RUN" => |tokens, at| {
            let (run, end) = run_of(tokens.all, at)?;
            leaf(Sense::Run(run), at, end)
        },
        "TERM" => |tokens, at| term(tokens, at, |_| true),
        "NUMBER" => |tokens, at| term(tokens, at, Term::is_constant),
        "SMALL" => |tokens, at| term(tokens, at, |own| matches!(own, Term::Real(0.0..=0.1))),
        "CHAIN" => |tokens, at| chain(tokens, at, |_| true),
        "EQUATION" => |tokens, at| chain(tokens, at, Chain::is_equation),
        "QUOTE" => |tokens, at| match tokens.all.get(at)? {
            Token::Quoted(text) => leaf(Sense::Quote(text.clone()), at, at + 1),
            _ => None,
        },
        "ZERO_QUOTED" => |tokens, at| {
            Some(Parse::empty(at + 1))
                .filter(|_| tokens.all.get(at) == Some(&Token::Quoted("0".into())))
        },
        "FORM" => |tokens, at| {
            let (word, names, end) = form_at(tokens.all, at)?;
            let is_explained = ["—", "-", ":"].contains(&tokens.word(end));
            leaf(Sense::Form(word, names.clone()), at, end)
                .filter(|_| !names.is_empty() || is_explained)
        },
        "QUOTED_NAMES" => |tokens, at| {
            let Token::Quoted(text) = tokens.all.get(at)? else { return None };
            let inside = lexer::formula(text);
            let is_short = |own: &Token| own.var().is_some_and(|var| var.base.len() <= 3);
            let names =
                inside.iter().filter_map(Token::var).map(|var| Sense::Term(Term::Var(var.clone())));
            let nodes =
                names.flat_map(|name| leaf(name, at, at + 1)).flat_map(|own| own.nodes).collect();
            (inside.len() > 1 && inside.iter().all(is_short)).then_some(Parse {
                end: at + 1,
                cost: 0,
                nodes,
            })
        },
        "TOKEN" => |tokens, at| tokens.all.get(at).map(|_| Parse::empty(at + 1)),
        "END" => |tokens, at| Some(Parse::empty(at)).filter(|_| at == tokens.all.len()),
        _ => return None,
    })
}
