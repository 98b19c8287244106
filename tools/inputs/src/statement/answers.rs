//! What a statement says about judging: its limits, and which outputs are right.

use super::formula::{term_at, Term};
use super::token::{find, has, Sentence, Token};

const ANY_ANSWER: &str = "print/output/find/choose/give/return/display/report any|any of them/these/those|any one|any valid/such/suitable/correct/optimal/possible/solution/answer|\
    any/arbitrary order|multiple/several/many/various possible/valid/correct/optimal/such/suitable/different answers/solutions/ways/variants|\
    are multiple/several/many answers/solutions|more than one answer/solution/possible/valid/correct/optimal|multiple/several answers/solutions|\
    not have/need/required to minimize|no need to minimize|will be accepted|accept any|any will";
/// These say "any" of something else.
const NOT_ANY_ANSWER: &str = "any case/register/letter/capitalization|upper or lower|smallest/lexicographically/largest/minimum/minimal/least one|error/precision|not print/output any";
const ANY_CASE: &str = "any/arbitrary case/register/capitalization|case insensitive|upper or lower|uppercase or lowercase|lowercase or uppercase|any letter case";
const PRECISION: &str = "error/errors/precision/accuracy/tolerance/differ/differs";

#[derive(Clone, Debug, Default)]
pub struct Judging {
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
    pub tolerance: Option<f64>,
    pub ignores_case: bool,
    /// The sentence that allows any of several answers.
    pub any_answer: Option<String>,
    /// Whether `-1` is how an output says that there is no answer.
    pub has_minus_one: bool,
}

pub fn read(legend: &[Sentence], output: &[Sentence]) -> Judging {
    let allows_any = |sentence: &&Sentence| {
        let picks_one = has(
            &sentence.tokens,
            "lexicographically/smallest/minimum/minimal/largest/maximum/earliest/first",
        ) && !has(&sentence.tokens, "any");
        has(&sentence.tokens, ANY_ANSWER) && !has(&sentence.tokens, NOT_ANY_ANSWER) && !picks_one
    };
    // In the story, "in any order" and "choose any" are mostly about the moves.
    let asks_for_any = |sentence: &&Sentence| {
        has(&sentence.tokens, "print/output/find any|answers/solutions") && allows_any(sentence)
    };
    let any_answer = output.iter().find(allows_any).or_else(|| legend.iter().find(asks_for_any));
    let all: Vec<Token> =
        legend.iter().flat_map(|sentence| sentence.tokens.iter().cloned()).collect();
    let has_minus_one = |sentence: &Sentence| {
        sentence.tokens.windows(2).any(|pair| pair[0].is('-') && pair[1] == Token::Number(1))
            || sentence.tokens.contains(&Token::Quoted("-1".into()))
    };
    Judging {
        seconds: amount(
            &all,
            "time limit",
            &[("s sec secs second seconds", 1.0), ("ms msec milliseconds", 1e-3)],
        ),
        megabytes: amount(
            &all,
            "memory limit",
            &[
                ("mb mib megabytes megabyte", 1.0),
                ("gb gib gigabyte gigabytes", 1024.0),
                ("kb kib kilobytes", 1.0 / 1024.0),
            ],
        )
        .map(|size| size as u64),
        tolerance: output.iter().chain(legend).find_map(|sentence| tolerance(&sentence.tokens)),
        ignores_case: output.iter().any(|sentence| has(&sentence.tokens, ANY_CASE)),
        any_answer: any_answer.map(|sentence| sentence.text.clone()),
        has_minus_one: output.iter().any(has_minus_one),
    }
}

/// The number and its unit that follow a label closely.
fn amount(tokens: &[Token], label: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (_, end) = find(tokens, label)?;
    tokens[end..].windows(2).take(5).find_map(|pair| {
        let unit = match &pair[1] {
            Token::Var(var) => Token::Word(var.base.to_lowercase()),
            other => other.clone(),
        };
        let (_, scale) = units.iter().find(|(names, _)| unit.is_any(names))?;
        match pair[0] {
            Token::Number(number) if number > 0 => Some(number as f64 * scale),
            Token::Real(real) if real > 0.0 => Some(real * scale),
            _ => None,
        }
    })
}

fn tolerance(tokens: &[Token]) -> Option<f64> {
    let small = |at: usize| match term_at(tokens, at)?.0 {
        Term::Real(real) if real > 0.0 && real <= 0.1 => Some(real),
        _ => None,
    };
    let places = |pair: &[Token]| match pair {
        [Token::Number(places @ 1..=12), unit] if unit.is_any("digits decimal places") => {
            Some(10f64.powi(-(*places as i32)))
        }
        _ => None,
    };
    let stated = if has(tokens, PRECISION) { (0..tokens.len()).find_map(small) } else { None };
    stated.or_else(|| {
        if has(tokens, "at least|precision/accuracy") && has(tokens, "point/places") {
            tokens.windows(2).find_map(places)
        } else {
            None
        }
    })
}
