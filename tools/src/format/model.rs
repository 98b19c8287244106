//! The parts of a format.

use super::expr::{Expr, Scope};

/// An index into [`Format::fields`], which are in the order of the text.
pub type FieldId = usize;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Format {
    pub fields: Vec<Field>,
    pub body: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Field(FieldId),
    Repeat(Repeat),
    /// One of several lines, told apart by their first words.
    Choice(Vec<Arm>),
}

/// One token, or for [`Kind::Line`] the rest of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// Empty for a fixed word.
    pub name: String,
    pub kind: Kind,
    /// The bounds of a number, of a text's length, or of the index of a word.
    pub low: Expr,
    pub high: Expr,
    pub rules: Vec<Rule>,
    /// Limits on a sum over the whole input, to which a term is added whenever this field is read.
    pub sums: Vec<(Expr, i64)>,
    /// For the field of a list, these two apply to the list as a whole.
    pub follows_blank_line: bool,
    pub ends_line: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Integer,
    /// Its value and its bounds count units of the last place.
    Decimal {
        places: u32,
        is_padded: bool,
    },
    Word(Vec<String>),
    /// Its letters, the simplest first.
    Text(Vec<u8>),
    /// A text that may have blanks.
    Line(Vec<u8>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    // Of each number:
    Not(Expr),
    MultipleOf(i64),
    Odd,
    // Of a column, which is the field's values in its list or repeat:
    Distinct,
    Permutation,
    Order { is_rising: bool, is_strict: bool },
    Total(Expr),
    // Of each text, or of all the rows of a grid together:
    Once(u8),
    First(u8),
    Last(u8),
    Border(u8),
    Balanced,
    Numeral,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub count: Count,
    /// A list has one field, and all its values stand on one line.
    pub is_list: bool,
    pub traits: Vec<Trait>,
    pub body: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Exactly(Expr),
    /// Up to a line with these words; or with none, to the end of the input or of a list's line.
    Open {
        least: i64,
        most: i64,
        mark: Option<String>,
    },
}

/// What holds of a repeat's rows together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Cases,
    Distinct,
    Grid,
    Symmetric,
    /// A matrix with only the lowest value on its diagonal.
    Hollow,
    Tree,
    Connected,
    Simple,
    LoopFree,
    Acyclic,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    /// Its first item is a fixed word.
    pub body: Vec<Item>,
    pub effect: Option<Effect>,
}

/// What a command does to the things that earlier commands added. Its values name the thing, and
/// a command with none means any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Adds,
    AddsNew,
    Removes,
    Needs,
}

/// No list or text can be longer than the largest input.
pub const MAX_LEN: i64 = suffix_kit::io::MAX_INPUT as i64;

impl Field {
    /// With the widest bounds that its kind has.
    pub fn new(name: &str, kind: Kind) -> Field {
        let (low, high) = match &kind {
            Kind::Integer | Kind::Decimal { .. } => (-i64::MAX, i64::MAX),
            Kind::Word(words) => (0, words.len() as i64 - 1),
            Kind::Text(_) | Kind::Line(_) => (1, MAX_LEN),
        };
        let (low, high) = (Expr::Number(low), Expr::Number(high));
        let (rules, sums) = (Vec::new(), Vec::new());
        Field {
            name: name.into(),
            kind,
            low,
            high,
            rules,
            sums,
            follows_blank_line: false,
            ends_line: false,
        }
    }

    pub fn letters(&self) -> Option<&[u8]> {
        if let Kind::Text(letters) | Kind::Line(letters) = &self.kind {
            Some(letters)
        } else {
            None
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Decimal { .. })
    }

    pub fn bounds(&self, scope: &Scope) -> (i64, i64) {
        let (low, high) = (self.low.eval(scope), self.high.eval(scope));
        if self.letters().is_some() {
            (low.max(1), high.min(MAX_LEN))
        } else {
            (low, high)
        }
    }

    /// The length of a text that has no choice of it.
    pub fn exact_len(&self) -> Option<&Expr> {
        Some(&self.low).filter(|&low| self.letters().is_some() && *low == self.high)
    }
}

impl Count {
    /// The fewest and the most rows.
    pub fn range(&self, scope: &Scope) -> (i64, i64) {
        match self {
            Count::Exactly(count) => (count.eval(scope), count.eval(scope)),
            Count::Open { least, most, .. } => (*least, *most),
        }
    }
}

impl Trait {
    pub fn is_of_graph(self) -> bool {
        matches!(
            self,
            Trait::Tree | Trait::Connected | Trait::Simple | Trait::LoopFree | Trait::Acyclic
        )
    }
}

impl Repeat {
    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn is_graph(&self) -> bool {
        self.traits.iter().any(|own| own.is_of_graph())
    }

    /// The fields right in its body, each with its place in a row.
    pub fn columns(&self) -> impl Iterator<Item = (usize, FieldId)> + '_ {
        let field = |(place, item): (usize, &Item)| {
            if let Item::Field(id) = item {
                Some((place, *id))
            } else {
                None
            }
        };
        self.body.iter().enumerate().filter_map(field)
    }

    pub fn exact_count(&self) -> Option<&Expr> {
        if let Count::Exactly(count) = &self.count {
            Some(count)
        } else {
            None
        }
    }
}

impl Format {
    /// Every repeat and list, outer ones first.
    pub fn repeats(&self) -> Vec<&Repeat> {
        fn collect<'a>(items: &'a [Item], found: &mut Vec<&'a Repeat>) {
            for item in items {
                match item {
                    Item::Field(_) => {}
                    Item::Repeat(repeat) => {
                        found.push(repeat);
                        collect(&repeat.body, found);
                    }
                    Item::Choice(arms) => arms.iter().for_each(|arm| collect(&arm.body, found)),
                }
            }
        }
        let mut found = Vec::new();
        collect(&self.body, &mut found);
        found
    }

    /// The word that an arm starts with.
    pub fn word_of(&self, arm: &Arm) -> &str {
        match arm.body[0] {
            Item::Field(id) if let Kind::Word(words) = &self.fields[id].kind => &words[0],
            _ => unreachable!("an arm starts with a fixed word"),
        }
    }

    /// For each field, whether it says how large the input is: a count, a text's free length, or
    /// a number of vertices.
    pub fn sizes(&self) -> Vec<bool> {
        let mut sizes: Vec<bool> = self
            .fields
            .iter()
            .map(|field| field.letters().is_some() && field.exact_len().is_none())
            .collect();
        let mut sources: Vec<&Expr> = self.fields.iter().filter_map(Field::exact_len).collect();
        for repeat in self.repeats() {
            sources.extend(repeat.exact_count());
            sources.extend(
                self.endpoints(repeat)
                    .filter(|_| repeat.is_graph())
                    .map(|[(_, u), _]| &self.fields[u].high),
            );
        }
        sources.into_iter().flat_map(Expr::fields).for_each(|field| sizes[field] = true);
        sizes
    }

    /// The two columns that are a graph's edges: the first two with a bound in common, or else
    /// the first two integers.
    pub fn endpoints(&self, repeat: &Repeat) -> Option<[(usize, FieldId); 2]> {
        let integers: Vec<(usize, FieldId)> =
            repeat.columns().filter(|&(_, id)| self.fields[id].kind == Kind::Integer).collect();
        let high = |column: &(usize, FieldId)| self.fields[column.1].high.fields();
        let alike = integers
            .windows(2)
            .find(|pair| high(&pair[0]).any(|field| high(&pair[1]).any(|other| other == field)));
        alike.or(integers.get(..2)).map(|pair| [pair[0], pair[1]])
    }

    /// The place in the body of the repeat whose rows are independent cases, if there is one.
    pub fn cases(&self) -> Option<usize> {
        let (Item::Repeat(repeat), header) = self.body.split_last()? else { return None };
        let mentions_header = |field: &Field| field.high.fields().any(|id| id < header.len());
        let is_alone = match (header, repeat.exact_count()) {
            ([], None) => true,
            ([Item::Field(id)], Some(count)) => {
                *count == Expr::Field(*id) && !self.fields.iter().any(mentions_header)
            }
            _ => false,
        };
        let lines = repeat.columns().filter(|&(_, id)| self.fields[id].ends_line).count();
        let has_inner_lines =
            repeat.body.iter().skip(1).any(|item| matches!(item, Item::Repeat(_)));
        let is_compound = lines > 1 || (lines == 1 && has_inner_lines);
        (repeat.has(Trait::Cases) || (is_alone && is_compound && repeat.traits.is_empty()))
            .then_some(header.len())
    }
}
