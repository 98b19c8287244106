//! What a `cfg` comes to on a judge.

use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, MetaList};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Presence {
    /// It is compiled, or may be.
    Live,
    /// Its condition is off, such as a feature or `debug_assertions`.
    Dormant,
    Test,
}

pub fn presence(attributes: &[Attribute]) -> Presence {
    let of_one = |attribute: &Attribute| match &attribute.meta {
        meta if is_for_tests(meta) => Presence::Test,
        Meta::List(list)
            if list.path.is_ident("cfg")
                && parts(list).iter().any(|part| value(part) == Some(false)) =>
        {
            Presence::Dormant
        }
        _ => Presence::Live,
    };
    attributes.iter().map(of_one).max().unwrap_or(Presence::Live)
}

fn parts(list: &MetaList) -> Vec<Meta> {
    list.parse_args_with(Punctuated::<Meta, syn::Token![,]>::parse_terminated)
        .into_iter()
        .flatten()
        .collect()
}

fn is_for_tests(meta: &Meta) -> bool {
    match meta {
        Meta::List(list) => {
            (list.path.is_ident("cfg") || list.path.is_ident("all"))
                && parts(list).iter().any(is_for_tests)
        }
        _ => meta.path().is_ident("test"),
    }
}

/// `None` if it depends on the judge's machine.
fn value(condition: &Meta) -> Option<bool> {
    let is = |name: &str| condition.path().is_ident(name);
    let Meta::List(list) = condition else {
        let is_of_machine = is("unix")
            || is("windows")
            || (matches!(condition, Meta::NameValue(_)) && !is("feature"));
        return (!is_of_machine).then_some(false);
    };
    let values: Vec<Option<bool>> = parts(list).iter().map(value).collect();
    // One part with this value settles the whole.
    let decisive = is("any");
    match values[..] {
        [only] if is("not") => only.map(|value| !value),
        _ if values.contains(&Some(decisive)) => Some(decisive),
        _ => (!values.contains(&None)).then_some(!decisive),
    }
}
