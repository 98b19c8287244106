//! Reading, printing, parsing, generating and cutting, against each other.

use super::generate::Recipe;
use super::texts::{random_stream, Family};
use super::*;
use rand::seq::IndexedRandom;
use rand::RngExt;

/// Between them, these use all that a format can say.
const FORMATS: [&str; 22] = [
    "t: 1..1e4\nrepeat t\n  n: 2..2e5  k: 1..n\n  sum n <= 2e5\n  a[n]: -1e9..1e9 distinct\n  s: text n \
        of a-z\n  repeat n-1 as tree\n    u: 1..n  v: 1..n",
    "n: 2..1e5  m: n-1..min(2e5, n*(n-1)/2)\nrepeat m as connected simple graph\n  u: 1..n  v: u+1..n  w: 0..1e18",
    "n: 2..1000  m: 1..2000\nrepeat m as acyclic graph\n  u: 0..n-1  v: 0..n-1",
    "n: 2..1e5\np[n-1]: 1..i\nq[n]: 1..n permutation\nb[2*n]: 0..9 sorted",
    "h: 3..500  w: 4..500\nrepeat h as grid\n  s: text w of \".#SG\" once \"S\" once \"G\" border \"#\"",
    "n: 1..1e5  q: 1..1e5\nrepeat q\n  one of\n    \"add\"  x: 1..1e9  adds new\n    \"del\"  y: \
        1..1e9  removes\n    \"top\"  needs\n    \"?\"  l: 1..n  r: l..n",
    "repeat until \"0 0\" as cases\n  n: 1..100  m: 1..1e4/n\n  c[n*m]: -0.50..99.99",
    "repeat 2..10 until end\n  s: line 1..80 of \"a-z \\-\"",
    "n: 1..300\nrepeat n as symmetric hollow\n  d[n]: 0..100",
    "n: 1..1000\nrepeat n\n  k: 0..n  a[k]: 1..n increasing != 7",
    "n: 1..1e5\nrepeat n as distinct\n  x: -99..99 odd  y: 0..1e6 multiple of 5  c: \"L\" | \"R\"",
    "n: 2..1e5 even  k: 1..min(n, 9)\ns: text n of \"()\" balanced\nblank\na[k]: 1..n total n\nz: text 1..1000 of 0-9 numeral",
    "s: text 1..1e5 of ab first \"a\"\nq: 1..1e5\nrepeat q\n  l: 1..len(s)  p: text 1..len(s)-l+1 of ab",
    "k: 1..10\na[2^k]: 0.0..1.5 short non-increasing\nb[]: 1..5",
    "n: 1..1e5  p: 2..1e9 prime\na[n]: -9..9 some > 0\nk: max a..100\nb[n]: 10..1e6 not in a",
    "n: 1..1e5  k: 1..1e9\na[n]: 1..1e9 total >= k\nb[n]: a[i]..1e9\ns: text 2..9 of ab has \"b\"",
    "n: 1..1e5  q: 1..1e5\nrepeat q\n  one of\n    \"1\"  x: 1..n\n    \"2\" occurs  l: 1..n  r: l..n",
    "n: 2..1e5\na[n]: 1..n item n = 1 next !=\nrepeat n\n  l: 1..1e9 sorted  r: l..1e9 next l >=",
    "n: 1..1e5\nrepeat n\n  x: 1..1000  y: 1..1000 distinct with x  h: 1..9",
    "n: 1..9\nrepeat n\n  s: line 1..80 of \" a-z\" trimmed",
    "n: 2..1e5  m: 0..n-1\np[n-1]: 1..n parents\nq[n]: 0..n parents with root\nrepeat m as forest graph\n  u: 1..n  v: 1..n",
    "s: text 1..26 of a-z distinct letters\nt: text 1..1e5 of ab even length\nu: text 2..9 of ab odd length",
];

fn formats() -> impl Iterator<Item = Format> {
    FORMATS.iter().map(|text| Format::read(text).unwrap_or_else(|error| panic!("{error}\n{text}")))
}

fn fault(format: &str, input: &str) -> String {
    Format::read(format).unwrap().parse(input.as_bytes()).unwrap_err().to_string()
}

#[test]
fn printing_and_reading_change_nothing() {
    assert_eq!(formats().map(|format| format.to_string()).collect::<Vec<_>>(), FORMATS);
}

#[test]
fn a_mangled_format_is_refused_or_works() {
    let (mut rng, mut accepted) = (random_stream(1, 0), 0);
    for _ in 0..4000 {
        let mut text = FORMATS.choose(&mut rng).unwrap().as_bytes().to_vec();
        let (donor, at) =
            (FORMATS.choose(&mut rng).unwrap().as_bytes(), rng.random_range(0..text.len()));
        let from = rng.random_range(0..donor.len());
        let graft = donor[from..].iter().copied().take(rng.random_range(0..6));
        text.splice(at..text.len().min(at + rng.random_range(0..4)), graft);
        if let Ok(format) = Format::read(str::from_utf8(&text).unwrap()) {
            accepted += 1;
            let printed = format.to_string();
            let again = Format::read(&printed).unwrap();
            assert_eq!(again.to_string(), printed);
            if format.least_weight() < 1e4
                && let Some((_, input)) = format.generate(&Recipe::up_to(4), &mut rng)
            {
                assert!(again.accepts(&input), "{printed}");
            }
        }
    }
    assert!(accepted > 300, "{accepted}");
}

#[test]
fn every_format_gives_inputs_within_the_cap_and_reaches_a_large_one() {
    let mut rng = random_stream(2, 0);
    for format in formats() {
        let mut bytes = |recipe: Recipe| {
            let (_, input) =
                format.generate(&recipe, &mut rng).unwrap_or_else(|| panic!("{format}"));
            input.len()
        };
        let small =
            [2, 5].into_iter().cycle().take(60).map(|cap| bytes(Recipe::up_to(cap))).max().unwrap();
        let large = (0..4)
            .map(|_| bytes(Recipe { cap: 3000, ..Recipe::largest(Family::Random, true) }))
            .max()
            .unwrap();
        assert!(small < 2000 && large > 500, "{small} and {large} bytes for\n{format}");
    }
}

/// Written without the format's own rules, so that a fault in one of those shows.
#[test]
fn generated_trees_and_permutations_are_what_they_claim() {
    let format =
        Format::read("n: 1..60\np[n]: 1..n permutation\nrepeat n-1 as tree\n u: 1..n v: 1..n")
            .unwrap();
    for seed in 0..200 {
        let numbers = numbers_of(&format, &Recipe::up_to(30), seed);
        let n = numbers[0] as usize;
        let mut items = numbers[1..=n].to_vec();
        items.sort();
        assert_eq!(items, Vec::from_iter(1..=n as i64));
        let mut parts = Vec::from_iter(0..=n);
        for edge in numbers[n + 1..].chunks(2) {
            let (a, b) = (parts[edge[0] as usize], parts[edge[1] as usize]);
            assert_ne!(a, b);
            parts.iter_mut().filter(|part| **part == a).for_each(|part| *part = b);
        }
        assert_eq!(numbers.len(), 3 * n - 1);
    }
}

fn numbers_of(format: &Format, recipe: &Recipe, seed: u64) -> Vec<i64> {
    let (_, input) = format.generate(recipe, &mut random_stream(seed, 0)).unwrap();
    str::from_utf8(&input).unwrap().split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn accepts(format: &str, input: &str) -> bool {
    Format::read(format).unwrap().accepts(input.as_bytes())
}

#[test]
fn a_constant_that_is_taken_from_zero_prints_as_it_is_read() {
    assert_eq!(Format::read("n: 0-5^2..0-0").unwrap().to_string(), "n: 0-5^2..0-0");
}

#[test]
fn a_minus_binds_less_tightly_than_a_power() {
    assert!(accepts("x: -10^6..10^6", "-1000000") && !accepts("x: -10^6..10^6", "-1000001"));
}

#[test]
fn a_sum_is_judged_whole_and_may_be_negative() {
    assert!(
        accepts("a[2]: -9..9\nsum a <= 0", "5 -9") && !accepts("a[2]: -9..9\nsum a <= 0", "-5 9")
    );
    let format = Format::read("n: 1..9\na[n]: -9..-1\nsum a <= -7").unwrap();
    for seed in 0..50 {
        assert!(numbers_of(&format, &Recipe::up_to(4), seed)[1..].iter().sum::<i64>() <= -7);
    }
}

#[test]
fn a_sparse_graph_gets_loops_and_reaches_its_last_vertex() {
    let format = Format::read("n: 1000\nrepeat 3 as graph\n u: 1..n v: 1..n").unwrap();
    let inputs: Vec<Vec<i64>> =
        (0..200).map(|seed| numbers_of(&format, &Recipe::up_to(5), seed)).collect();
    assert!(inputs.iter().any(|numbers| numbers[1..].chunks(2).any(|edge| edge[0] == edge[1])));
    assert!(inputs.iter().any(|numbers| numbers[1..].contains(&1000)));
}

#[test]
fn a_graph_of_few_values_is_a_clique() {
    let recipe = Recipe { shape: Some(Shape::FewValues), ..Recipe::up_to(1000) };
    let degrees = |rules: &str, edges: usize| {
        let format = format!("n: 100\nrepeat {edges} as {rules}\n u: 1..n v: 1..n");
        let ends = &numbers_of(&Format::read(&format).unwrap(), &recipe, 1)[1..];
        Vec::from_iter((1..=100).map(|vertex| ends.iter().filter(|&&end| end == vertex).count()))
    };
    let mut alone = degrees("loop-free graph", 45);
    alone.retain(|&degree| degree > 0);
    assert_eq!(alone, [9; 10]);
    let connected = degrees("connected simple graph", 99 + 36);
    assert!(connected[..10].iter().all(|&degree| degree >= 9) && !connected.contains(&0));
    assert!(!degrees("forest", 99).contains(&0));
}

/// This would not end if each `del` searched through all that was added.
#[test]
fn many_adds_and_removes_of_equal_values_are_parsed() {
    let input = [
        "1 900000\n",
        &"add 1\n".repeat(300_000),
        &"add 2\n".repeat(300_000),
        &"del 1\n".repeat(300_000),
    ]
    .concat();
    assert!(accepts(
        &FORMATS[5].replace("adds new", "adds").replace("q: 1..1e5", "q: 1..1e6"),
        &input
    ));
}

#[test]
fn an_input_that_needs_too_much_memory_is_refused() {
    let error = Format::read("n: 1e8\na[n]: 1..9").unwrap().check_memory().unwrap_err();
    assert!(error.to_string().contains("MiB of memory"), "{error}");
}

#[test]
fn each_rule_takes_what_keeps_it_and_nothing_else() {
    for (format, kept, broken) in [
        ("p: 1..1e18 prime", "999999999999999989", "3215031751"),
        ("a[3]: -9..9 some > 0", "-1 0 1", "-1 0 0"),
        ("k: 1..9\na[2]: 1..9 total <= k", "5\n2 3", "5\n3 3"),
        ("a[2]: 1..9\nk: 1..sum a", "2 3\n5", "2 3\n6"),
        ("a[2]: 1..9\nk: max a..9", "2 3\n3", "2 3\n2"),
        ("a[3]: 1..9 item 1 = 5", "5 2 7", "2 5 7"),
        ("a[3]: 1..9 next !=", "1 2 1", "1 2 2"),
        ("repeat 2\n  l: 1..9  r: l..9 next l >", "1 3\n4 9", "1 3\n3 9"),
        ("x[2]: 1..9\ny[2]: 1..9 distinct with x", "1 1\n2 3", "1 1\n2 2"),
        ("a[2]: 1..9\nb[2]: 1..9 not in a", "1 2\n3 3", "1 2\n3 1"),
        ("a[2]: 1..9\nb[2]: a[i]..9", "1 5\n1 5", "1 5\n5 4"),
        ("x: 1..9  y: 1..9 where x*x+y*y <= 25", "3 4", "4 4"),
        ("s: text 1..9 of ab has \"b\"", "aab", "aaa"),
        (FORMATS[16], "3 2\n1 1\n2 1 3", "3 2\n1 1\n1 3"),
    ] {
        assert!(accepts(format, kept) && !accepts(format, broken), "{format}");
    }
}

#[test]
fn nearly_every_cut_can_be_repaired_into_a_valid_and_shorter_input() {
    let mut rng = random_stream(3, 0);
    for format in formats() {
        let mut shortened = 0;
        for _ in 0..100 {
            let recipe = Recipe { is_full: true, ..Recipe::up_to(14) };
            let (mut parsed, input) = format.generate(&recipe, &mut rng).unwrap();
            let axis = *format.axes(&parsed).iter().rev().max_by_key(|axis| axis.len).unwrap();
            let start = rng.random_range(0..axis.len);
            format.cut(
                &mut parsed,
                &axis,
                start..axis.len.min(start + 2),
                *format.index_policies(&axis).choose(&mut rng).unwrap(),
            );
            let tokens = |text: &[u8]| {
                text.iter().filter(|byte| !byte.is_ascii_digit() && **byte != b'-').count()
            };
            let is_shorter = |(_, cut): (ParsedInput, Vec<u8>)| {
                tokens(&cut) < tokens(&input) || cut.len() < input.len()
            };
            shortened += usize::from(format.make_valid(parsed).is_some_and(is_shorter));
        }
        assert!(shortened >= 50, "{shortened} of 100 for\n{format}");
    }
}

#[test]
fn a_cut_renumbers_indices_and_contracts_edges() {
    let cut = |format: &str, input: &str, range| {
        let format = Format::read(format).unwrap();
        let mut parsed = format.parse(input.as_bytes()).unwrap();
        let axis = format.axes(&parsed)[0];
        format.cut(&mut parsed, &axis, range, cut::IndexPolicy::Merge);
        String::from_utf8(format.make_valid(parsed).unwrap().1).unwrap()
    };
    assert_eq!(cut("n: 1..9\na[n]: 0..99\nk: 1..n", "4\n10 20 30 40\n4\n", 1..3), "2\n10 40\n2\n");
    assert_eq!(
        cut("n: 1..9\nrepeat n-1 as tree\n u: 1..n v: 1..n", "4\n1 2\n2 3\n2 4\n", 1..2),
        "3\n1 2\n1 3\n"
    );
    assert_eq!(cut("n: 2..9\np[n-1]: 1..i", "5\n1 1 3 4\n", 2..3), "4\n1 1 3\n");
    assert_eq!(cut("n: 1..9\np[n]: 1..n permutation", "4\n3 4 2 1\n", 2..3), "3\n2 3 1\n");
}

#[test]
fn an_invalid_input_is_refused_by_line_and_column() {
    let tree = "n: 1..9\nrepeat n-1 as tree\n u: 1..n v: 1..n";
    for (format, input, expected) in [
        (
            "n: 1..5 k: 1..n",
            "3 4",
            "line 1, column 3: expected k, a whole number from 1 to 3, found `4`",
        ),
        (
            "n: 1..5\na[n]: 0..9",
            "2\n1\n2",
            "line 2, column 2: expected a, a whole number from 0 to 9, found the end of the line",
        ),
        ("n: 1..5", "2\n\n 7", "line 3, column 2: expected the end of the input, found `7`"),
        ("a[3]: 0..9 distinct", "1 2 1", "line 1, column 5: `1` breaks the rule `distinct` of a"),
        ("s: text 1..9 of ab", "abc", "line 1, column 3: `c` is not among the letters of s"),
        (tree, "4\n1 2\n2 1\n3 4", "line 3, column 1: this edge closes a cycle"),
        ("repeat 2\n n: 1..9\nsum n <= 9", "5\n5", "line 2, column 1: the sum of n is above 9"),
        (
            FORMATS[5],
            "1 2\nadd 1\ndel 2",
            "line 3, column 1: this command needs what is not there, or adds what is",
        ),
    ] {
        assert_eq!(fault(format, input), expected);
    }
}

#[test]
fn a_bad_format_is_refused_with_its_cause() {
    let deep: String = (0..100).map(|depth| " ".repeat(depth) + "repeat 1\n").collect();
    for (text, expected) in [
        ("n: 1..", "line 1, column 7: expected a number or a name, found the end of the line"),
        ("a[n]: 1..5", "line 1, column 3: `n` names no value"),
        ("n: 1..5 sortd", "line 1, column 9: expected a rule, or a field"),
        ("n: 5..1", "this range is empty"),
        ("n: 1..3\nn > 4", "this leaves `n` no value"),
        ("n: 1..1e30", "a number that fits in 64 bits"),
        ("n: 1..5\nrepeat n", "line 2, column 9: expected indented lines"),
        (&deep, "nested more than 16 deep"),
        (&format!("n: {}", "(".repeat(100_000)), "at most 64 terms"),
        ("n: 1..1e12\na[n]: 0..1", "256 MiB"),
        ("repeat 1e5\n a[1e5]: 0..1", "256 MiB"),
        ("s: text 1..1e9 of a", "256 MiB"),
        ("# nothing", "empty"),
    ] {
        let error = Format::read(text).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_field_may_have_the_name_of_a_rule() {
    let text = "a[2]: 1..9 distinct  with: 1..9  item: 1..9  next[item]: 1..9";
    assert_eq!(Format::read(text).unwrap().to_string(), text);
}

/// Each with every token that it can hold, and the most tokens.
const TINY_FORMATS: [(&str, &str, usize); 35] = [
    ("b[3]: -2..2\nsum b <= -2", "-2 -1 0 1 2", 3),
    ("a[3]: 1..4 distinct", "1 2 3 4", 3),
    ("a[3]: 1..3 permutation", "1 2 3", 3),
    ("a[3]: 1..4 sorted", "1 2 3 4", 3),
    ("a[3]: 1..4 total 7", "1 2 3 4", 3),
    ("a[3]: -1..1 some > 0", "-1 0 1", 3),
    ("a[3]: 1..3 item 2 = 3", "1 2 3", 3),
    ("a[3]: 1..3 next !=", "1 2 3", 3),
    ("a[2]: 1..3  b[2]: 1..3 not in a", "1 2 3", 4),
    ("a[2]: 1..2  b[2]: 1..2 distinct with a", "1 2", 4),
    ("p[3]: 1..4 parents", "1 2 3 4", 3),
    ("p[3]: 0..3 parents with root", "0 1 2 3", 3),
    ("n: 4\nrepeat 2 as forest\n  u: 1..n  v: 1..n", "1 2 3 4", 5),
    ("s: text 1..2 of abc distinct letters", "a b c aa ab ac ba bb bc ca cb cc", 1),
    ("s: text 1..2 of ab even length", "a b aa ab ba bb", 1),
    ("u: 1..4  v: 1..4 != u", "1 2 3 4", 2),
    ("u: 1..4 odd  v: 1..4 multiple of 2", "1 2 3 4", 2),
    ("p: 1..7 prime  y: 1..7 where p*y <= 9", "1 2 3 4 5 6 7", 2),
    ("s: text 3 of ab once a", "aaa aab aba abb baa bab bba bbb", 1),
    ("s: text 3 of ab has \"b\"", "aaa aab aba abb baa bab bba bbb", 1),
    ("s: text 3 of ab first b", "aaa aab aba abb baa bab bba bbb", 1),
    ("s: text 3 of ab palindrome", "aaa aab aba abb baa bab bba bbb", 1),
    ("s: text 2..4 of \"()\" balanced", "() )( (()) ()() ())( ((((", 1),
    ("s: text 1..2 of 01 numeral", "0 1 00 01 10 11", 1),
    ("s: text 1..2 of 01 positive numeral", "0 1 00 01 10 11", 1),
    ("repeat 3 as grid\n  s: text 3 of ab border \"a\"", "aaa aba abb", 3),
    ("n: 3\nrepeat 2 as tree\n  u: 1..n  v: 1..n", "1 2 3", 5),
    ("n: 3\nrepeat 2 as connected\n  u: 1..n  v: 1..n", "1 2 3", 5),
    ("n: 3\nrepeat 2 as simple\n  u: 1..n  v: 1..n", "1 2 3", 5),
    ("n: 3\nrepeat 2 as acyclic\n  u: 1..n  v: 1..n", "1 2 3", 5),
    ("n: 3\nrepeat 2 as loop-free\n  u: 1..n  v: 1..n", "1 2 3", 5),
    ("repeat 2 as symmetric\n  d[2]: 0..2", "0 1 2", 4),
    ("repeat 2 as hollow\n  d[2]: 0..2", "0 1 2", 4),
    ("repeat 2\n  one of\n    \"1\"  x: 1..2\n    \"2\" occurs  y: 1..2", "1 2", 4),
    ("repeat 2\n  one of\n    \"1\"  x: 1..2  adds\n    \"2\"  y: 1..2  removes", "1 2", 4),
];

#[test]
fn a_trimmed_line_has_blanks_only_between_its_words() {
    let format = Format::read("s: line 1..9 of \"ab \" trimmed").unwrap();
    let lines = ["a b", "ab", " a", "a ", "a  b"];
    assert_eq!(
        lines.map(|line| format.accepts(line.as_bytes())),
        [true, true, false, false, false]
    );
}

#[test]
fn each_valid_tiny_input_of_each_rule_comes_out() {
    for (text, tokens, len) in TINY_FORMATS {
        let format = Format::read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let mut texts = vec![String::new()];
        for _ in 0..len {
            let longer = |start: &String| -> Vec<String> {
                tokens
                    .split(' ')
                    .flat_map(|own| [' ', '\n'].map(|gap| format!("{start}{own}{gap}")))
                    .collect()
            };
            texts = texts.iter().flat_map(longer).collect();
        }
        let mut valid: Vec<ParsedInput> =
            texts.iter().filter_map(|own| format.parse(own.as_bytes()).ok()).collect();
        let mut found = format.tiny_inputs(1000);
        valid.sort();
        valid.dedup();
        found.sort();
        assert!(
            !valid.is_empty() && found == valid,
            "{} of {} for {text}",
            found.len(),
            valid.len()
        );
    }
}

#[test]
fn a_walk_keeps_the_format_and_gets_somewhere() {
    let mut rng = random_stream(7, 0);
    for format in formats() {
        let (mut input, first) = format.generate(&Recipe::up_to(5), &mut rng).unwrap();
        let mut seen = std::collections::BTreeSet::from([first]);
        for _ in 0..100 {
            if let Some((next, text)) = format.step(&input, &mut rng) {
                assert!(format.accepts(&text), "{format}");
                input = next;
                seen.insert(text);
            }
        }
        assert!(seen.len() > 50, "{} for {format}", seen.len());
    }
}
