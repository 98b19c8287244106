//! One part: the text, with k from 1 to the number of distinct substrings. It is sublex with
//! one query, and is solved and checked as that is.

use super::sublex;
use crate::catalogue::case::{Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::Automaton;
use crate::catalogue::{Problem, CSES};

pub const PROBLEM: Problem = Problem {
    name: "substring-order-1",
    judge: "CSES 2108",
    generate,
    repair: sublex::PROBLEM.repair,
    naive: sublex::PROBLEM.naive,
    verify: sublex::PROBLEM.verify,
    ..CSES
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let k = draw.number(1..=Automaton::new(&text).distinct());
    vec![Part::new(text, [k])]
}
