//! A chart parser. For each category and start, it keeps the cheapest parse that ends at each place.

use super::pattern::{Grammar, Pattern, Rule};
use super::pieces::Tokens;
use super::{Node, Sense};
use std::rc::Rc;

#[derive(Clone)]
pub struct Parse {
    pub end: usize,
    pub cost: u32,
    pub nodes: Vec<Rc<Node>>,
}

impl Parse {
    pub fn empty(at: usize) -> Parse {
        Parse { end: at, cost: 0, nodes: Vec::new() }
    }

    fn followed_by(&self, next: &Parse) -> Parse {
        let nodes = [&self.nodes[..], &next.nodes[..]].concat();
        Parse { end: next.end, cost: self.cost + next.cost, nodes }
    }
}

/// Keeps the parses in the order of their ends. Of two that cost the same, the earlier one stays.
fn offer(parses: &mut Vec<Parse>, end: usize, cost: u32, make: impl FnOnce() -> Parse) {
    match parses.binary_search_by_key(&end, |parse| parse.end) {
        Ok(at) if cost < parses[at].cost => parses[at] = make(),
        Ok(_) => {}
        Err(at) => parses.insert(at, make()),
    }
}

fn merge(parses: &mut Vec<Parse>, more: Vec<Parse>) {
    if parses.is_empty() {
        return *parses = more;
    }
    for parse in more {
        offer(parses, parse.end, parse.cost, || parse);
    }
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    tokens: &'a Tokens<'a>,
    /// By start, and then by category.
    known: Vec<Option<Rc<[Parse]>>>,
    /// Most categories fail at most places, and share this.
    none: Rc<[Parse]>,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, tokens: &'a Tokens<'a>) -> Chart<'a> {
        let known = vec![None; (tokens.len() + 1) * grammar.categories.len()];
        Chart { grammar, tokens, known, none: Rc::default() }
    }

    pub fn category(&mut self, category: usize, start: usize) -> Rc<[Parse]> {
        let cell = start * self.grammar.categories.len() + category;
        if let Some(known) = &self.known[cell] {
            return known.clone();
        }
        let mut parses: Vec<Parse> = Vec::new();
        for rule in &self.grammar.categories[category] {
            merge(&mut parses, self.rule(rule, start));
        }
        let parses = if parses.is_empty() { self.none.clone() } else { parses.into() };
        self.known[cell].insert(parses).clone()
    }

    pub fn rule(&mut self, rule: &Rule, start: usize) -> Vec<Parse> {
        let mut parses = self.extend(&[Parse::empty(start)], &rule.pattern);
        for parse in &mut parses {
            match &rule.sense {
                None => {}
                Some(Sense::Nothing) => parse.nodes.clear(),
                Some(sense) => {
                    let parts = std::mem::take(&mut parse.nodes);
                    parse
                        .nodes
                        .push(Node { sense: sense.clone(), span: start..parse.end, parts }.into());
                }
            }
        }
        parses
    }

    /// Each way to follow one of the parses with the pattern.
    fn extend(&mut self, parses: &[Parse], pattern: &Pattern) -> Vec<Parse> {
        let mut longer: Vec<Parse> = Vec::new();
        let mut add = |parse: &Parse, next: &Parse| {
            offer(&mut longer, next.end, parse.cost + next.cost, || parse.followed_by(next))
        };
        match pattern {
            Pattern::Words(words) => {
                for parse in parses.iter().filter(|own| words.contains(self.tokens.word(own.end))) {
                    add(parse, &Parse::empty(parse.end + 1));
                }
            }
            Pattern::Category(category) => {
                for parse in parses {
                    self.category(*category, parse.end).iter().for_each(|next| add(parse, next));
                }
            }
            Pattern::Piece(piece) => {
                for parse in parses {
                    piece(self.tokens, parse.end).inspect(|next| add(parse, next));
                }
            }
            Pattern::Cost(cost) => parses
                .iter()
                .for_each(|parse| add(parse, &Parse { cost: *cost, ..Parse::empty(parse.end) })),
            Pattern::Unless(inner) => {
                let is_free =
                    |parse: &&Parse| self.extend(&[Parse::empty(parse.end)], inner).is_empty();
                return parses.iter().filter(is_free).cloned().collect();
            }
            Pattern::Choice(choices) => {
                for choice in choices {
                    merge(&mut longer, self.extend(parses, choice));
                }
            }
            Pattern::Sequence(elements) => {
                let Some((first, rest)) = elements.split_first() else { return parses.into() };
                longer = self.extend(parses, first);
                for element in rest {
                    if !longer.is_empty() {
                        longer = self.extend(&longer, element);
                    }
                }
            }
            Pattern::Repeated(inner) => {
                longer = parses.into();
                // A parse only grows to the right, so each is final when its turn comes.
                let mut turn = 0;
                while turn < longer.len() {
                    let more = self.extend(&longer[turn..=turn], inner);
                    merge(&mut longer, more);
                    turn += 1;
                }
            }
        }
        longer
    }
}
