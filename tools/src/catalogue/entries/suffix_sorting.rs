//! A part for each of up to 9 cases: a line of printable ASCII, with up to 1,000 ranks.

use crate::catalogue::case::{ascii, row, Case, Part};
use crate::catalogue::draw::Draw;
use crate::catalogue::oracle::{brute, check_suffix_array};
use crate::catalogue::{Problem, DEFAULT};
use crate::verdict::compare::same_tokens;
use crate::verdict::Judged;

pub const PROBLEM: Problem = Problem {
    name: "suffix-sorting",
    judge: "Kattis suffixsorting",
    alphabet: PRINTABLE,
    generate,
    repair,
    render,
    naive,
    verify,
    ..DEFAULT
};

const PRINTABLE: &[u8] = b"abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789\
    !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

fn generate(text: Vec<u8>, draw: &mut Draw) -> Case {
    let others = draw.count(9) - 1;
    let texts = draw.among_relatives(text, others);
    let with_ranks = |text: Vec<u8>| {
        let last = text.len() as u64 - 1;
        let ranks: Vec<u64> = (0..text.len().min(1000)).map(|_| draw.number(0..=last)).collect();
        Part::new(text, ranks)
    };
    texts.into_iter().map(with_ranks).collect()
}

fn repair(case: &mut Case) -> bool {
    case.iter_mut().all(|part| {
        part.numbers.truncate(part.text.len());
        part.clamp_numbers(0, part.text.len() as u64 - 1);
        !part.numbers.is_empty()
    })
}

fn render(case: &Case) -> String {
    let one = |part: &Part| {
        format!("{}\n{} {}", ascii(&part.text), part.numbers.len(), row(&part.numbers))
    };
    case.iter().map(one).collect()
}

fn naive(case: &Case) -> String {
    case.iter().map(|part| look_up(part, &brute::suffix_array(&part.text))).collect()
}

/// The output shows only some of each array, so a whole one is built and then proved right.
fn verify(case: &Case, output: &[u8]) -> Judged {
    let mut answer = String::new();
    for part in case {
        let sa: Vec<usize> =
            suffix_kit::suffix_array(&part.text).iter().map(|&i| i as usize).collect();
        check_suffix_array(&part.text, &sa)?;
        answer += &look_up(part, &sa);
    }
    same_tokens(output, answer.as_bytes())
}

fn look_up(part: &Part, sa: &[usize]) -> String {
    row(part.numbers.iter().map(|&rank| sa[rank as usize]))
}
