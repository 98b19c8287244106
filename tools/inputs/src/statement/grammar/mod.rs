//! The English of statements, as a table of rules and a parser that composes them.
//!
//! "All a_i are distinct" becomes a [`Sense::Claim`] of two parts: a subject with the term `a_i`, and
//! `Is("distinct")`. A word that no rule takes becomes [`Sense::Unread`], and is never passed over.

mod chart;
mod pattern;
mod pieces;
#[cfg(test)]
mod tests;

use super::formula::{Chain, Term};
use super::outline::Run;
use super::token::{Token, Var};
use crate::format::expr::Comparison;
use chart::Chart;
use pattern::Grammar;
use pieces::Tokens;
use std::ops::Range;
use std::rc::Rc;
use std::sync::LazyLock;

const TABLE: &str = include_str!("english.txt");
static ENGLISH: LazyLock<Grammar> = LazyLock::new(|| Grammar::read(TABLE));

macro_rules! senses {
    ($($(#[$doc:meta])* $plain:ident)*; $($(#[$own_doc:meta])* $other:ident($($operand:ty),*))*) => {
        /// What a rule gives. The table writes it by this name, with any operand after it.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Sense {
            $($(#[$doc])* $plain,)*
            $($(#[$own_doc])* $other($($operand),*),)*
        }

        impl Sense {
            fn plain(name: &str) -> Option<Sense> {
                [$((stringify!($plain), Sense::$plain)),*].into_iter().find(|row| row.0 == name).map(|row| row.1)
            }
        }
    };
}

senses! {
    /// Words that ask nothing of the input, a word that no rule takes, and such a word within a value.
    Nothing Unread Unknown
    /// Where values stand: on a new line, in new rows, in the rows that are open, on one of a row's
    /// several lines, or in a case. `Again` is a line like the one before.
    Line Rows Row LineOfRow Case Again
    /// Some values, how many they are, and the words that say what they mean.
    Value Count Gloss
    /// What a noun calls them.
    Integer Real Number Text Letter Digit List Pair Plural
    /// Properties, with a subject or of the latest value.
    Claim Subject Aside
    /// A subject whose sum has the limit of the sum before it.
    Likewise
    /// Words that say again what was just said.
    Restated
    /// The rest of the sentence is about one command.
    Within
    /// What a subject refers to, if it has no names.
    Latest Everything Numbers Texts AllTexts Tuples Graph Described Command
    /// A measure of a subject. `Length` is a property too.
    Length SameLength Absolute Sum Overall
    /// The only values or letters that may occur, one such, and one that is merely explained.
    Among Member Meaning
    /// These hold other properties or claims.
    Not Some Once Either If Condition Let
    /// In the story: values that are given, and a promise.
    Given Promise
    /// What the output is: something that is built, a quantity with one value, or one word or number.
    Construction Unique Single
    /// A value that the solution chooses.
    Chosen
    /// A request for the best value alone.
    Optimum
    /// How it is compared.
    AnyAnswer AnyOrder AnyCase Tolerance Places;
    Term(Term) Run(Run) Chain(Chain) Quote(String)
    /// The word and the names of a command.
    Form(String, Vec<Var>)
    /// With the term among its parts, or else with this number.
    Compare(Comparison, Option<i64>)
    /// A rule as a format has it, or the first of several that the samples keep.
    Is(Vec<String>)
    /// Letters by their class.
    Class(Vec<u8>)
}

impl Sense {
    fn named(words: &[&str]) -> Option<Sense> {
        match *words {
            [name] => Sense::plain(name),
            ["Term", number] => Some(Sense::Term(Term::Number(number.parse().ok()?))),
            ["Compare", sign, ref number @ ..] => {
                let (_, sign) = Comparison::SIGNS.iter().find(|row| row.0 == sign)?;
                Some(Sense::Compare(*sign, number.concat().parse().ok()))
            }
            ["Class", "blank"] => Some(Sense::Class(vec![b' '])),
            ["Class", "printable"] => Some(Sense::Class((b' '..=b'~').collect())),
            ["Class", letters] => {
                let spelled = |part: &[u8]| match *part {
                    [first, b'-', last] => (first..=last).collect(),
                    _ => part.to_vec(),
                };
                Some(Sense::Class(letters.as_bytes().chunks(3).flat_map(spelled).collect()))
            }
            ["Is", ref rules @ ..] => {
                Some(Sense::Is(rules.join(" ").split(" or ").map(String::from).collect()))
            }
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct Node {
    pub sense: Sense,
    /// Its tokens in the sentence.
    pub span: Range<usize>,
    pub parts: Vec<Rc<Node>>,
}

impl Node {
    pub fn part(&self, sense: Sense) -> Option<&Node> {
        self.parts.iter().map(|part| &**part).find(|part| part.sense == sense)
    }

    pub fn has(&self, sense: Sense) -> bool {
        self.part(sense).is_some()
    }

    /// The node and all below it, from left to right.
    pub fn all(&self) -> Vec<&Node> {
        [self].into_iter().chain(self.parts.iter().flat_map(|part| part.all())).collect()
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.parts.iter().filter_map(|part| match &part.sense {
            Sense::Term(term) => Some(term),
            _ => None,
        })
    }
}

/// The cheapest reading of all the tokens. The category must be one that takes any sentence.
pub fn parse(category: &str, tokens: &[Token]) -> Node {
    let parses = Chart::new(&ENGLISH, &Tokens::new(tokens)).category(ENGLISH.index_of(category), 0);
    let whole = parses.last().expect("it takes any sentence");
    Node { sense: Sense::Nothing, span: 0..tokens.len(), parts: whole.nodes.clone() }
}
