//! Names the fields of a learned format as a contestant would: `t`, `n`, `a`, `u` and `v`.

use crate::format::expr::FieldId;
use crate::format::model::Item;
use crate::format::{Format, Kind};

/// A field that has a name keeps it.
pub fn choose(format: &Format) -> Vec<String> {
    let (sizes, places, repeats) = (format.sizes(), format.places(), format.repeats());
    let graphs = repeats.iter().filter(|repeat| repeat.hints().is_graph);
    let ends: Vec<FieldId> =
        graphs.filter_map(|repeat| format.endpoints(repeat)).flatten().map(|(_, id)| id).collect();
    let ends_a_range = |id: FieldId| {
        id > 0 && format.fields.get(id).is_some_and(|field| field.low.uses(id - 1)) && !sizes[id]
    };
    let counts_plain_rows = format.body.len() == 2
        && repeats.first().is_some_and(|repeat| {
            !repeat.is_list
                && repeat.rules.is_empty()
                && matches!(repeat.body[..], [Item::Field(_)])
        });
    let mut names: Vec<String> = format.fields.iter().map(|field| field.name.clone()).collect();
    for (id, field) in format.fields.iter().enumerate() {
        let is_fixed_word = matches!(&field.kind, Kind::Word(words) if words.len() == 1);
        if is_fixed_word || !names[id].is_empty() {
            continue;
        }
        let is_in_list = places[id].repeats.last().is_some_and(|&repeat| repeats[repeat].is_list);
        let wishes = match field.kind {
            _ if id == 0
                && (format.case_count().is_some()
                    || (counts_plain_rows
                        && !format.fields.iter().any(|other| other.high.uses(0)))) =>
            {
                "t"
            }
            Kind::Text(_) | Kind::Line(_) => "s p w",
            Kind::Word(_) => "d e",
            _ if ends.contains(&id) => "u v",
            _ if sizes[id] => "n m q k",
            _ if is_in_list => "a b c d",
            _ if ends_a_range(id + 1) && !ends_a_range(id) => "l",
            _ if ends_a_range(id) => "r",
            _ => "x y z w k c d",
        };
        // The fields of different commands never meet, so they may share names.
        let is_taken = |name: &String| {
            let meets = |other: FieldId| {
                places[other].command.is_none() || places[other].command == places[id].command
            };
            (0..names.len()).any(|other| names[other] == *name && meets(other))
        };
        let numbered =
            (2..).flat_map(|number| wishes.split(' ').map(move |wish| format!("{wish}{number}")));
        names[id] = wishes
            .split(' ')
            .map(String::from)
            .chain(numbered)
            .find(|name| !is_taken(name))
            .expect("the names never end");
    }
    names
}
