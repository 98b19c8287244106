//! What kind of input is wanted: how large, with how many cases, and of which shape.

use crate::format::model::MAX_LEN;
use crate::format::texts::Family;

#[derive(Clone)]
pub struct Recipe {
    /// No size is above this, unless its lower bound is.
    pub cap: i64,
    /// The input [weighs](crate::format::Format::least_weight) no more.
    pub most_weight: f64,
    /// Whether sizes go up to the cap, or anywhere below it.
    pub is_full: bool,
    /// Whether numbers keep near zero, where a brute force is quick.
    pub is_modest: bool,
    pub cases: CaseCount,
    /// With none, each field is drawn in a way of its own.
    pub shape: Option<Shape>,
    /// The shape of texts, and of the lists that are made like them. With none, any.
    pub family: Option<Family>,
    /// Whether texts use all their letters, in order, or only some.
    pub has_all_letters: bool,
    /// The first text, if its length is allowed.
    pub first_text: Option<Vec<u8>>,
    /// The length of the first text or list, whatever the cap, if it is allowed.
    pub length: Option<i64>,
}

/// For a format with several cases in one input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseCount {
    /// Up to four; at full size, one.
    Few,
    /// As near to this as the format allows. The cases then share the limits.
    About(i64),
    /// As many as fit, once each is as large as it can be.
    Filling,
}

/// What a problem's setters put into their tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Greatest,
    Random,
    /// Queries from one end to the other, on a path.
    Spanning,
    Least,
    Rising,
    Falling,
    /// The least and the greatest values, mixed.
    Extremes,
    Star,
    Caterpillar,
    HashCollisions,
    DictCollisions,
    PyPyCollisions,
    SetCollisions,
    Primes,
    Composites,
    PowersOfTwo,
    FewValues,
}

impl Shape {
    /// Those that break the most programs come first.
    pub const ALL: [Shape; 17] = [
        Shape::Greatest,
        Shape::Random,
        Shape::Spanning,
        Shape::Least,
        Shape::Rising,
        Shape::Falling,
        Shape::HashCollisions,
        Shape::Star,
        Shape::Primes,
        Shape::Extremes,
        Shape::DictCollisions,
        Shape::Composites,
        Shape::PowersOfTwo,
        Shape::Caterpillar,
        Shape::FewValues,
        Shape::PyPyCollisions,
        Shape::SetCollisions,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Shape::Greatest => "all values at their greatest",
            Shape::Random => "random values",
            Shape::Spanning => "ranges that span everything, and deep paths",
            Shape::Least => "all values at their least",
            Shape::Rising => "rising values",
            Shape::Falling => "falling values",
            Shape::Extremes => "the least and the greatest values",
            Shape::Star => "a star, and small values",
            Shape::Caterpillar => "a caterpillar, and large values",
            Shape::HashCollisions => "values that collide in unordered_map",
            Shape::DictCollisions => "values that collide in Python's dict",
            Shape::PyPyCollisions => "values that collide in PyPy's dict and set",
            Shape::SetCollisions => "values that collide in Python's set",
            Shape::Primes => "large primes",
            Shape::Composites => "highly composite numbers",
            Shape::PowersOfTwo => "powers of two and their neighbours",
            Shape::FewValues => "few different values",
        }
    }
}

impl Recipe {
    pub fn up_to(cap: i64) -> Recipe {
        Recipe {
            cap,
            most_weight: 12e6,
            is_full: false,
            is_modest: false,
            cases: CaseCount::Few,
            shape: None,
            family: None,
            has_all_letters: false,
            first_text: None,
            length: None,
        }
    }

    pub fn largest(family: Family, has_all_letters: bool) -> Recipe {
        Recipe { is_full: true, family: Some(family), has_all_letters, ..Recipe::up_to(MAX_LEN) }
    }
}
