//! Gives fields the kinds that the page says they have, before the samples choose for the rest.

use super::claims;
use super::formula::{Chain, Term};
use super::layout::Layout;
use super::outline::Form;
use super::sentences::Sentence;
use crate::format::{FieldId, Kind};

/// A field is a text if the page calls it one, or lets it grow beyond 64 bits. It is an integer, or
/// one of some words, if the page says so and the `inputs` agree.
pub fn with_stated_kinds(mut layout: Layout, sentences: &[Sentence], inputs: &[&[u8]]) -> Layout {
    let reading = claims::read(&layout, sentences, &[]);
    let chains: Vec<&Chain> = sentences.iter().flat_map(Sentence::chains).collect();
    let unknown: Vec<FieldId> = (0..layout.slots.len())
        .filter(|&id| layout.format.fields[id].kind == Kind::Unknown)
        .collect();
    for id in unknown {
        let slot = &mut layout.slots[id];
        let is_own = |term: &Term| matches!(term, Term::Var(var) if var.name() == slot.name());
        let is_huge = chains.iter().any(|chain| {
            chain.groups.iter().flatten().any(is_own)
                && matches!(chain.groups[chain.groups.len() - 1][0], Term::Huge(_))
        });
        let is_huge = is_huge
            || (reading.long_numbers.contains(&id) && reading.words.iter().any(|own| own.0 == id));
        let is_in_range = |chain: &&Chain| {
            chain.groups.len() > 2
                && chain.groups[1..chain.groups.len() - 1].iter().flatten().any(is_own)
                // From 0, it may be a letter of a text of digits.
                && (chain.groups[0][0] != Term::Number(0) || !matches!(chain.groups[2][0], Term::Number(..=9)))
                && chain.groups[0][0].is_constant()
                && slot.len.is_none()
        };
        if is_huge || chains.iter().any(is_in_range) {
            slot.form = Form::Integer;
        } else if slot.form == Form::Unsaid && reading.forms.contains(&(id, Form::Text)) {
            slot.form = Form::Text;
        }
        let are_words =
            |words: &[String]| words.iter().any(|own| own.len() > 1 && own.parse::<i64>().is_err());
        let words = reading.words.iter().find(|own| own.0 == id && are_words(&own.1));
        let kinds = [
            words.map(|own| Kind::Word(own.1.clone())),
            (is_huge || slot.form == Form::Text).then(Kind::any_text),
            (slot.form == Form::Integer).then_some(Kind::Integer),
            Some(Kind::Unknown),
        ];
        for kind in kinds.into_iter().flatten() {
            layout.format.fields[id].set_kind(kind);
            if inputs.iter().all(|input| layout.format.accepts(input)) {
                break;
            }
        }
    }
    layout
}
