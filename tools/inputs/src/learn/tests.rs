//! What is learned from samples, and what is only assumed.

use super::*;
use crate::format::texts::random_stream;
use crate::format::Recipe;

/// A `/` is a line break.
fn learned(inputs: &[&str]) -> Result<Model> {
    let sample = |(number, input): (usize, &&str)| {
        Sample::new(format!("{number}.in"), input.replace('/', "\n"))
    };
    learn(&(1..).zip(inputs).map(sample).collect::<Vec<_>>(), None)
}

fn accepts(format: &Format, input: &str) -> bool {
    format.accepts(input.replace('/', "\n").as_bytes())
}

fn loosest(model: &Model) -> Format {
    model.format(&model.relaxations_where(|_| true))
}

/// Each with its name, its samples and its format.
fn problems() -> Vec<(&'static str, Vec<&'static str>, String)> {
    let problem = |block: &'static str| {
        let (name, rest) = block.split_once('\n').unwrap();
        let lines = rest.trim_end().lines().filter(|line| !line.starts_with("! "));
        let (samples, format): (Vec<&str>, Vec<&str>) =
            lines.partition(|line| line.starts_with("> "));
        (name, samples.into_iter().map(|line| &line[2..]).collect(), format.join("\n"))
    };
    include_str!("problems.txt").split("\n== ").skip(1).map(problem).collect()
}

#[test]
fn each_small_problem_gets_its_whole_format_or_its_known_miss() {
    assert!(problems().len() >= 100);
    for (name, samples, expected) in problems() {
        assert_eq!(learned(&samples).unwrap().strict().to_string(), expected, "{name}");
    }
}

#[test]
fn under_any_relaxation_a_format_reads_back_keeps_its_samples_and_gives_an_input_at_once() {
    let mut rng = random_stream(1, 0);
    for (_, samples, _) in problems() {
        let model = learned(&samples).unwrap();
        let all = model.relaxations_where(|_| true);
        for relaxed in [&[][..], &all].into_iter().chain(all.chunks(1)) {
            let format = Format::read(&model.format(relaxed).to_string()).unwrap();
            assert!(samples.iter().all(|sample| accepts(&format, sample)), "{format}");
            assert!(format.generate(&Recipe::up_to(8), &mut rng).is_some(), "{format}");
        }
    }
}

#[test]
fn two_samples_prove_no_rare_rule() {
    assert_eq!(
        learned(&["2/7 5", "4/-3 9 9 1"]).unwrap().strict().to_string(),
        "n: 2..4\na[n]: -3..9"
    );
}

#[test]
fn an_index_stays_within_its_list_whatever_is_relaxed() {
    let format = loosest(&learned(&["6 3/4 9 2 7 7 1/1 6/2 4/3 3"]).unwrap());
    assert!(accepts(&format, "2 1/4 9/1 2") && !accepts(&format, "2 1/4 9/1 3"));
}

#[test]
fn zero_is_tried_among_a_few_numbers_as_an_assumption() {
    let model = learned(&["4 5", "6 2"]).unwrap();
    assert!(accepts(&loosest(&model), "0 0") && !accepts(&model.strict(), "0 0"));
}

#[test]
fn only_the_assumptions_that_an_input_needs_are_named() {
    let model = learned(&["3/15 7 40", "4/22 9 31 16"]).unwrap();
    let assumptions = |input: &str| -> Vec<String> {
        let needed =
            model.needed(&model.relaxations_where(|_| true), input.replace('/', "\n").as_bytes());
        needed.into_iter().map(|relaxation| model.assumption(relaxation)).collect()
    };
    assert_eq!(assumptions("3/7 8 9"), [""; 0]);
    assert_eq!(assumptions("3/8 8 9"), ["a may repeat a value"]);
    assert_eq!(assumptions("1/90"), ["n may be as small as 1", "a may be as large as 100"]);
}

#[test]
fn no_relaxation_allows_a_zero_weight_or_breaks_a_tree() {
    let format = loosest(&learned(&["4/2 1 5/2 3 8/4 2 6"]).unwrap());
    assert!(accepts(&format, "2/1 2 5"));
    for input in ["2/1 2 0", "3/1 2 5/2 1 5", "2/1 3 5"] {
        assert!(!accepts(&format, input), "{input}");
    }
}

#[test]
fn the_line_that_fits_nothing_is_named() {
    let error = learned(&["3/1 2 3/7", "2/4 5/8", "4/1 2 3 4 5 6 7/9"]).err().unwrap().to_string();
    assert!(error.contains("line 2 of 3.in: `1 2 3 4 5 6 7`"), "{error}");
}

#[test]
fn one_case_is_taken_out_as_an_input_of_its_own() {
    let sample = Sample::new("", "3\n2\n5 6\n1\n9\n3\n1 2 4\n");
    let layout = layout_of_cases(&sample).unwrap();
    let third = layout.only_cases(&layout.parse(&sample.input).unwrap(), 2..3);
    assert_eq!(layout.render(&third), b"1\n3\n1 2 4\n");
}
