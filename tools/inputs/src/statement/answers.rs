//! What a statement says about judging: its limits, and which outputs are right.

use super::formula::Term;
use super::grammar::{Node, Sense};
use super::sentences::{Section, Sentence};
use super::token::{has, Token};

#[derive(Clone, Debug, Default)]
pub struct Judging {
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
    pub tolerance: Option<f64>,
    pub ignores_case: bool,
    /// The sentence that allows any of several answers.
    pub any_answer: Option<String>,
    /// Whether the values of the answer may come in any order.
    pub any_order: bool,
    /// Whether it asks for something, such as "an array", that may have several right forms, and
    /// does not say which it wants.
    pub may_have_other_answers: bool,
    /// Whether the answer begins with an optimum, which is the same in all right ones.
    pub has_unique_lead: bool,
    /// Whether `-1` is how an output says that there is no answer.
    pub has_minus_one: bool,
}

pub fn read(story: &[Sentence], output: &[Sentence]) -> Judging {
    // In the story, "in any order" and "choose any" are mostly about the moves.
    let is_on_answers = |own: &&Sentence| {
        has(&own.tokens, "print/output/find any|answers/solutions|error/precision")
    };
    let of_story: Vec<Sentence> =
        story.iter().filter(is_on_answers).map(|own| own.moved_to(Section::Output)).collect();
    let all = || output.iter().chain(&of_story);
    let says = |sense: Sense| {
        output.iter().any(|own| own.meaning.all().iter().any(|node| node.sense == sense))
    };
    let any_answer = all().find(|own| own.meaning.has(Sense::AnyAnswer)).map(Sentence::text);
    let has_minus_one = |sentence: &Sentence| {
        sentence.tokens.windows(2).any(|pair| pair[0].is('-') && pair[1] == Token::Number(1))
            || sentence.tokens.contains(&Token::Quoted("-1".into()))
    };
    // Several numbers that may not exist are mostly one example of many.
    let breaks_ties = output.iter().any(|own| has(&own.tokens, "lexicographically"));
    let may_have_none =
        output.iter().any(|own| has(&own.tokens, "if no/there/it|otherwise")) && !breaks_ties;
    // What is asked for may be explained by the sentence after it, unless that is about letter case.
    let is_explained = |at: usize| {
        let mut nearby = output[at..].iter().take(2).filter(|own| !own.meaning.has(Sense::AnyCase));
        nearby.any(|own| own.meaning.has(Sense::Unique) || own.meaning.has(Sense::Optimum))
    };
    let is_open = |at: usize| {
        let asks = |sense: Sense| output[at].meaning.has(sense);
        let is_built = asks(Sense::Construction) || (may_have_none && asks(Sense::Numbers));
        // After the optimum comes one of the ways to reach it.
        let follows_the_optimum = output[..at].iter().any(|own| own.meaning.has(Sense::Optimum));
        let is_a_way = follows_the_optimum && !breaks_ties && asks(Sense::Construction);
        is_a_way || (is_built && !is_explained(at))
    };
    let has_one_answer = (says(Sense::Unique) || says(Sense::Single) || says(Sense::Optimum))
        && !says(Sense::AnyOrder)
        && (breaks_ties || !says(Sense::Chosen))
        && !(0..output.len()).any(is_open);
    let parts = || output.iter().flat_map(|own| &own.meaning.parts);
    Judging {
        tolerance: all().flat_map(|own| &own.meaning.parts).find_map(|node| tolerance(node)),
        ignores_case: says(Sense::AnyCase),
        any_order: says(Sense::AnyOrder),
        may_have_other_answers: !output.is_empty() && any_answer.is_none() && !has_one_answer,
        any_answer,
        has_unique_lead: parts()
            .find(|node| {
                [Sense::Optimum, Sense::Construction, Sense::Numbers].contains(&node.sense)
            })
            .is_some_and(|first| first.sense == Sense::Optimum),
        has_minus_one: output.iter().any(has_minus_one),
        ..Judging::default()
    }
}

fn tolerance(node: &Node) -> Option<f64> {
    node.terms().find_map(|term| match (&node.sense, term) {
        (Sense::Tolerance, &Term::Real(small)) => Some(small),
        (Sense::Places, &Term::Number(places @ 1..=12)) => Some(10f64.powi(-(places as i32))),
        _ => None,
    })
}
