//! The two things that the learner decides outright, and not by bits.
//!
//! Each is a case in which the samples cannot tell a harmless reading from one that makes invalid
//! inputs. A prior could be outweighed by enough values, and these must not be.

use crate::format::model::Repeat;
use crate::format::{Expr, FieldId, Format};

/// `12:30`, `e4` and `1+2` have a structure that a format cannot say, and their
/// letters in another order would be invalid. So only the tokens that the samples have are used.
pub fn has_structure(letters: &[u8]) -> bool {
    let has_digits = letters.iter().any(u8::is_ascii_digit);
    let separates = |letter: &u8| letter.is_ascii_alphabetic() || b":-+/,.=".contains(letter);
    letters.is_ascii()
        && has_digits
        && letters.iter().filter(|letter| letter.is_ascii_digit()).count() > 2
        && letters.iter().any(separates)
}

/// Pairs of indices are queries and not edges if they follow a graph, or if they
/// are ranges of a text or of an earlier list. A few queries form a simple graph by chance.
pub fn are_queries(format: &Format, repeat: &Repeat, earlier_edges: &[FieldId]) -> bool {
    let Some([(_, u), (_, v)]) = format.endpoints(repeat) else { return false };
    let measures = |len: Option<&Expr>| {
        len.is_some_and(|len| format.fields[u].high.fields().any(|size| len.uses(size)))
    };
    let follows_a_text =
        format.fields[..u].iter().any(|field| measures(field.exact_len()) || field.is_text());
    let follows_a_list = format.repeats()[..repeat.id]
        .iter()
        .any(|list| list.is_list && measures(list.exact_count()));
    !earlier_edges.is_empty() || follows_a_text || (follows_a_list && format.fields[v].low.uses(u))
}
