//! What is learned from examples, and what is doubted.

use super::*;
use crate::format::generate::Recipe;
use crate::format::texts::random_stream;

/// A `/` is a line break.
fn learned(inputs: &[&str]) -> Result<Knowledge> {
    let example = |(number, input): (usize, &&str)| Example {
        name: format!("{number}.in"),
        input: input.replace('/', "\n").into(),
        answer_lines: None,
    };
    learn(&(1..).zip(inputs).map(example).collect::<Vec<_>>())
}

const KINDS: [(&[&str], &str); 16] = [
    (&["6 4/0 1/1 2/2 3/1 4/2 5/5 5 0/4 3 1/0 3 2/1 2 3"], "repeat n-1 as tree"),
    (&["5 5/7 2 9 4 4/0 1 13 14/1 0 4 15/1 2 5 16/0 3 8 21/1 1 3 7"], "repeat m/  one of"),
    (
        &[
            "5 5/3 1/4 1/5 9/2 6/5 3/0 1/0 2/2 3/1 4/1 0 3 58/1 2 4 97/0 2 93 23/1 0 4 84/1 2 2 62",
            "7 7/6 4/3 3/8 3/2 7/9 5/1 2/8 8/0 1/1 2/2 3/0 4/4 5/5 6/1 2 4 41/1 4 6 97/1 6 2 16/0 1 93 99/1 2 4 37/1 4 6 51/1 6 2 10",
        ],
        "repeat n-1 as tree",
    ),
    (&["6/0 6/0 7/2 5/1 7/1 10/2 7"], "0..min(2, "),
    (&["3 1/5 11 7", "4 4/20 3 3 9"], "n: 3..4  x: 1..n/a[n]: 3..20"),
    (&["3/1//4/5 9 7/3/9 8"], "t: 1..3/repeat t as cases/  n: 1..4/  a[n-1]: 5..9"),
    (&["2/3/101/4/0011"], "t: 1..2/repeat t as cases/  n: 3..4/  s: text n of 01"),
    (&["4/2 1/2 3/4 2", "3/3 1/3 2"], "n: 3..4/repeat n-1 as tree/  u: 1..n  v: 1..n"),
    (&["2 3/#S./...", "3 2/.#/S./##"], "repeat n as grid/  s: text m of \".S#\" once \"S\""),
    (&["2/3 7 8 9/1 5", "3/1 6/0/4 9 1 2 3", "2/2 6 6/2 1 4"], "repeat n/  m: 0..4  a[m]: 1..9"),
    (
        &["5/add 30/add 41/pop/top/pop"],
        "  one of/    \"add\"  x: 30..41  adds/    \"pop\"  removes/    \"top\"  needs",
    ),
    (&["2/5 6/3/1 2 9/1/4/0"], "until \"0\" as cases"),
    (&["2/0.5/12.25", "1/3.0"], "a: 0.50..12.25 short"),
    (&["5/1 1 3 2", "4/1 2 2", "6/1 1 2 4 5"], "a[n-1]: 1..min(i, n-1)"),
    (&["2/7 30/1/12", "3/4 4 15/2/50 8"], "a[n]: 4..30 sorted/m: 1..n-1/b[m]: 8..50"),
    (&["2/to be or not/that is", "1/and one more of them"], "repeat n/  s: line 7..20 of"),
];

#[test]
fn each_kind_of_input_gets_its_format() {
    let mut missed = Vec::new();
    for (inputs, expected) in KINDS {
        let format = learned(inputs).unwrap().format(&[]).to_string().replace('\n', "/");
        missed.extend((!format.contains(expected)).then_some(format));
    }
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn a_learned_format_keeps_its_examples_under_any_doubt_and_can_be_read_back() {
    let mut rng = random_stream(1, 0);
    for (inputs, _) in KINDS {
        let knowledge = learned(inputs).unwrap();
        let all = knowledge.doubts_where(|_| true);
        for doubts in [&[][..], &all].into_iter().chain(all.chunks(1)) {
            let format =
                crate::format::Format::read(&knowledge.format(doubts).to_string()).unwrap();
            assert!(
                inputs
                    .iter()
                    .all(|input| format.parse(input.replace('/', "\n").as_bytes()).is_ok()),
                "{format}"
            );
            let mut draws = (0..20).filter_map(|_| format.generate(&Recipe::up_to(8), &mut rng));
            assert!(draws.next().is_some(), "{format}");
        }
    }
}

#[test]
fn only_the_assumptions_that_an_input_needs_are_named() {
    let knowledge = learned(&["3/15 7 40", "4/22 9 31 16"]).unwrap();
    let assumptions = |input: &str| -> Vec<String> {
        let needed = knowledge
            .needed(&knowledge.doubts_where(|_| true), input.replace('/', "\n").as_bytes());
        needed.into_iter().map(|doubt| knowledge.assumption(doubt)).collect()
    };
    assert_eq!(assumptions("3/7 8 9"), [""; 0]);
    assert_eq!(assumptions("3/8 8 9"), ["a may repeat a value"]);
    assert_eq!(assumptions("1/90"), ["n may be as small as 1", "a may be as large as 100"]);
}

#[test]
fn no_doubt_allows_a_zero_or_breaks_a_tree() {
    let knowledge = learned(&["4/2 1 5/2 3 8/4 2 6"]).unwrap();
    let loosest = knowledge.format(&knowledge.doubts_where(|_| true));
    for input in ["2/1 2 0", "3/1 2 5/2 1 5", "2/1 3 5"] {
        assert!(loosest.parse(input.replace('/', "\n").as_bytes()).is_err(), "{input}");
    }
}

#[test]
fn the_line_that_fits_nothing_is_named() {
    let error = learned(&["3/1 2 3/7", "2/4 5/8", "4/1 2 3 4 5 6 7/9"]).err().unwrap().to_string();
    assert!(error.contains("line 2 of 3.in: `1 2 3 4 5 6 7`"), "{error}");
}
