//! Whether a page speaks for a rule that the samples keep, where no sentence of it states the rule.

use super::sentences::Sentence;
use super::token::{has, Token};
use super::{lexer, Statement};
use crate::format::rule::Stance;
use crate::format::Rule;

/// Of the input, these say that its graph is connected. In the story they are mostly what is asked.
const CONNECTED_INPUT: &str = "and connected|to be connected|to any/every/each other";
const CONNECTED: &str = "is/a/are connected|connected undirected/graph/weighted|reachable|\
    get/reach/travel/go/move from any/every/each|reach any/every/each/all";
const DISCONNECTED: &str = "not necessarily/be connected|disconnected|not guaranteed";
const GRAPH: &str = "graph/edges/edge/roads/road/vertices/tree/cities/nodes/friends|no pair|\
    mentioned/given/listed more than once";

impl Statement {
    pub(crate) fn stance(&self, rule: &Rule, unread: &[String]) -> Stance {
        let presumed = |is_likely: bool| if is_likely { Stance::Presumes } else { Stance::Denies };
        let allowed = |is_allowed: bool| if is_allowed { Stance::Allows } else { Stance::Denies };
        let is_unread = |words: &str| {
            let tokens = |clause: &String| -> Vec<Token> {
                lexer::prose(clause).into_iter().map(|own| own.0).collect()
            };
            unread.iter().any(|clause| has(&tokens(clause), words))
        };
        let is_loop_free = || self.says(GRAPH) && !self.permits("loops/loop|itself");
        match rule {
            Rule::Tree => Stance::Presumes,
            Rule::Connected => presumed(
                (is_unread(CONNECTED_INPUT) || self.says(CONNECTED)) && !self.says(DISCONNECTED),
            ),
            Rule::Acyclic => {
                presumed(self.says("acyclic/dag|no/without cycles|not contain/have cycles"))
            }
            // A page that is silent mostly means a simple graph, and its tests have no other.
            Rule::Simple => presumed(
                is_loop_free()
                    && !self.permits(
                        "multiple/parallel/several/multi edges/roads|more than one|multiedges",
                    ),
            ),
            Rule::LoopFree => presumed(is_loop_free()),
            Rule::Numeral => presumed(
                !self
                    .says("may/can/possibly/probably contain/have/containing leading|with leading")
                    && self.says("number/integer/numbers/integers"),
            ),
            // Tests seldom have a stray blank, and solutions that are accepted seldom expect one.
            Rule::Trimmed => presumed(!self.permits("spaces/blanks/space")),
            // What commands need of each other is said in too many ways.
            Rule::Effects(_) => allowed(self.says("guaranteed")),
            Rule::Symmetric => allowed(self.says("symmetric/adjacency/undirected/distances")),
            Rule::Hollow => allowed(self.says("symmetric/adjacency/diagonal/distances")),
            Rule::Once(_) => allowed(self.says("starting/start/exit")),
            // Samples seldom keep one of these by chance, and it may be what an unread clause asks.
            Rule::Permutation | Rule::Balanced | Rule::Border(_) | Rule::Prime => {
                allowed(!unread.is_empty())
            }
            // These hold only where a sentence is read as one of them.
            Rule::Order(_)
            | Rule::Distinct
            | Rule::Total(_)
            | Rule::AtLeastOne(_)
            | Rule::NotIn(_)
            | Rule::End(_)
            | Rule::Parents(_)
            | Rule::Palindrome
            | Rule::Unequal(_)
            | Rule::Condition(_)
            | Rule::MultipleOf(_)
            | Rule::Has(_)
            | Rule::DistinctWith(_)
            | Rule::Next(_)
            | Rule::Item(_)
            | Rule::Occurs
            | Rule::Odd
            | Rule::Forest
            | Rule::Length(_)
            | Rule::DistinctLetters
            | Rule::PositiveNumeral
            | Rule::Cases
            | Rule::Grid => Stance::Denies,
        }
    }

    fn says(&self, phrases: &str) -> bool {
        self.sentences.iter().any(|sentence| has(&sentence.tokens, phrases))
    }

    fn permits(&self, things: &str) -> bool {
        self.sentences.iter().any(|Sentence { tokens, .. }| {
            has(tokens, things)
                && has(tokens, "may/can/might/possibly/allowed/could")
                && !has(tokens, "no/not/cannot/neither/without")
        })
    }
}
