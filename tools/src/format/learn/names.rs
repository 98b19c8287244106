//! Names for a learned format's fields, as a statement would have them.

use crate::format::expr::Expr;
use crate::format::model::{Field, Format, Kind};

/// By field. A fixed word has none.
pub fn choose(format: &Format) -> Vec<String> {
    let (sizes, repeats) = (format.sizes(), format.repeats());
    let mut wishes: Vec<&str> = format
        .fields
        .iter()
        .zip(&sizes)
        .map(|(field, is_size)| match &field.kind {
            Kind::Word(words) if words.len() == 1 => "",
            Kind::Word(_) => "w",
            Kind::Text(_) | Kind::Line(_) => "s p g",
            _ if *is_size => "n m q k h",
            _ => "x y z w",
        })
        .collect();
    for repeat in &repeats {
        for (_, id) in
            repeat.columns().filter(|&(_, id)| format.fields[id].is_number() && !sizes[id])
        {
            wishes[id] = "a b c d e f";
        }
        if let Some([(_, u), (_, v)]) = format.endpoints(repeat).filter(|_| repeat.is_graph()) {
            (wishes[u], wishes[v]) = ("u", "v");
        }
    }
    for id in 1..wishes.len() {
        let Field { low, .. } = &format.fields[id];
        if low.leaves().contains(&&Expr::Field(id - 1))
            && !sizes[id - 1]
            && !sizes[id]
            && !format.fields[id - 1].ends_line
            && wishes[id] != "v"
        {
            (wishes[id - 1], wishes[id]) = ("l", "r");
        }
    }
    if format.cases() == Some(1) {
        wishes[0] = "t";
    }
    let mut names: Vec<String> = Vec::new();
    for wish in wishes {
        let suffixes =
            [String::new()].into_iter().chain((2..).map(|number: usize| number.to_string()));
        let mut candidates = suffixes
            .flat_map(|suffix| wish.split(' ').map(move |letter| format!("{letter}{suffix}")));
        names.push(
            candidates
                .find(|name| name.is_empty() || !names.contains(name))
                .expect("numbers do not run out"),
        );
    }
    names
}
