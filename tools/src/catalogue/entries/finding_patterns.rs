//! The text is the first part, and each later part is a pattern. There are up to 500,000 patterns,
//! and as many letters in them all. The other two pattern problems share this format.

use crate::catalogue::case::{ascii, lines, Case, Part};
use crate::catalogue::draw::{Draw, Phase};
use crate::catalogue::oracle::{brute, Automaton};
use crate::catalogue::{Problem, CSES};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;
use rand::RngExt;

pub const PROBLEM: Problem = Problem {
    name: "finding-patterns",
    judge: "CSES 2102",
    generate,
    repair: |case| case.len() > 1,
    render,
    naive,
    verify,
    ..CSES
};

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let (count, longest) = match draw.phase {
        Phase::Full => (usize::MAX, [1, 4, 30, 1000, text.len()][draw.rng.random_range(0..5)]),
        _ => (draw.count(6), text.len() + 1),
    };
    let (mut case, mut letters_left) = (vec![Part::default()], 500_000 * draw.scale);
    while case.len() <= count && letters_left > 0 {
        let len = draw.number(1..=longest.min(letters_left) as u64) as usize;
        case.push(Part::new(draw.piece(&text, len), []));
        letters_left -= len;
    }
    case[0].text = text;
    case
}

fn render(case: &Case) -> String {
    let list = lines(case[1..].iter().map(|part| ascii(&part.text)));
    format!("{}\n{}\n{list}", ascii(&case[0].text), case.len() - 1)
}

fn naive(case: &Case) -> String {
    lines(
        case[1..]
            .iter()
            .map(|part| yes_or_no(!brute::positions(&case[0].text, &part.text).is_empty())),
    )
}

fn verify(case: &Case, output: &[u8]) -> Judged {
    let automaton = Automaton::new(&case[0].text);
    let answers = case[1..].iter().map(|part| yes_or_no(automaton.find(&part.text).is_some()));
    same_tokens(output, lines(answers).as_bytes())
}

fn yes_or_no(found: bool) -> &'static str {
    if found {
        "YES"
    } else {
        "NO"
    }
}
