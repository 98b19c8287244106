use super::*;
use crate::statement::sentences::{self, Section};

/// The tokens of an example, and how many of them are to be read.
fn tokens_of(example: &str) -> (Vec<Token>, usize) {
    let lex = |text: &str| -> Vec<Token> {
        sentences::of(text, Section::Output).into_iter().flat_map(|own| own.tokens).collect()
    };
    let all = lex(&example.replace('»', ""));
    let len =
        example.split_once('»').map_or(all.len(), |(_, context)| all.len() - lex(context).len());
    (all, len)
}

#[test]
fn each_rule_reads_its_example_and_leaves_the_other_alone() {
    let (mut rows_so_far, mut category, mut faults) = (vec![0; ENGLISH.names.len()], 0, Vec::new());
    for line in TABLE.lines() {
        if line.starts_with(char::is_uppercase) {
            category = ENGLISH.index_of(line.split(' ').next().unwrap());
            rows_so_far[category] += 1;
        } else if line.starts_with("    `") {
            for (place, example) in line.split('`').skip(1).step_by(2).enumerate() {
                let (tokens, len) = tokens_of(example);
                let tokens = Tokens::new(&tokens);
                let mut chart = Chart::new(&ENGLISH, &tokens);
                let parses = match place {
                    0 => chart.rule(&ENGLISH.categories[category][rows_so_far[category] - 1], 0),
                    _ => chart.category(category, 0).to_vec(),
                };
                let is_whole =
                    |node: &Rc<Node>| node.all().iter().all(|own| own.sense != Sense::Unread);
                let may_be_unread = ENGLISH.names[category] == "UNREAD";
                let is_read = parses
                    .iter()
                    .any(|own| own.end == len && (may_be_unread || own.nodes.iter().all(is_whole)));
                if is_read != (place == 0) {
                    faults.push(format!("{}: {example}", ENGLISH.names[category]));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_rule_with_a_result_has_examples_and_each_category_is_used() {
    for row in
        TABLE.split_inclusive('\n').collect::<Vec<_>>().chunk_by(|_, next| next.starts_with(' '))
    {
        let row = row.concat();
        assert!(
            row.starts_with('#') || !row.contains("=>") || row.contains("` but not `"),
            "{row}"
        );
    }
    let words: Vec<&str> =
        pattern::rows(TABLE).into_iter().flat_map(|row| row[1..].to_vec()).collect();
    let is_in = |name: &str| {
        words.iter().flat_map(|own| own.split(['/', '?', '!', '&'])).any(|own| own == name)
    };
    let unused: Vec<&str> = ENGLISH.names.iter().copied().filter(|name| !is_in(name)).collect();
    assert_eq!(unused, ["HINTS", "OUTPUT", "RESTATEMENT", "SENTENCE", "STORY"]);
}
