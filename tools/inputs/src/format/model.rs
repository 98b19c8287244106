//! The parts of a format.
//!
//! The fields stand in one list, in the order of the text. The body is a tree that refers to them:
//! for `n: 1..9  a[n]: 1..9` it is the field 0, and a repeat around the field 1.

use super::expr::{Column, Expr, FieldId, Scope};
use super::rule::Hints;
use super::Rule;

/// Repeats and lists are numbered together, in the order of the text.
pub type RepeatId = usize;

/// No list or text can be longer than the largest input.
pub const MAX_LEN: i64 = suffix_kit::io::MAX_INPUT as i64;

#[derive(Clone, Debug, Default)]
pub struct Format {
    pub fields: Vec<Field>,
    pub body: Vec<Item>,
}

#[derive(Clone, Debug)]
pub enum Item {
    Field(FieldId),
    Repeat(Repeat),
    /// One of several commands. Each is a line that starts with a fixed word of its own.
    Choice(Vec<Vec<Item>>),
}

/// One token, or for [`Kind::Line`] the rest of a line.
#[derive(Clone, Debug)]
pub struct Field {
    /// Empty for a fixed word.
    pub name: String,
    pub kind: Kind,
    /// The bounds of a number, of a text's length, or of the index of a word.
    pub low: Expr,
    pub high: Expr,
    pub(crate) rules: Vec<Rule>,
    /// Limits on a sum over the whole input, to which a term is added whenever this field is read.
    pub sums: Vec<(Expr, i64)>,
    /// For the field of a list, these two apply to the list as a whole.
    pub(crate) follows_blank_line: bool,
    pub(crate) ends_line: bool,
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
    /// Any token, in a format that is still being worked out: a number if it reads as one.
    Unknown,
}

impl Kind {
    /// A text of every byte that a token can have. A constraint narrows it later.
    pub(crate) fn any_text() -> Kind {
        Kind::Text((0..=u8::MAX).filter(|byte| !byte.is_ascii_whitespace()).collect())
    }
}

#[derive(Clone, Debug)]
pub struct Repeat {
    pub(crate) id: RepeatId,
    pub count: Count,
    /// A list has one field, and all its values stand on one line.
    pub(crate) is_list: bool,
    pub(crate) rules: Vec<Rule>,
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

/// Where a field stands.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The repeats and lists around it, the outermost first.
    pub repeats: Vec<RepeatId>,
    /// The fixed word of the command that it is in.
    pub command: Option<FieldId>,
}

impl Place {
    /// Whether a field here, once read, still has that value at `later`.
    pub fn is_seen_from(&self, later: &Place) -> bool {
        later.repeats.starts_with(&self.repeats)
            && self.command.is_none_or(|own| later.command == Some(own))
    }

    /// Whether a field here is a column of a list or a repeat that has ended at `later`.
    pub fn is_column_for(&self, later: &Place) -> bool {
        let Some((_, around)) = self.repeats.split_last() else { return false };
        self.command.is_none()
            && later.repeats.starts_with(around)
            && !later.repeats.starts_with(&self.repeats)
    }
}

impl Field {
    /// Whether its bounds are numbers that leave no value.
    pub(crate) fn has_empty_range(&self) -> bool {
        self.low.constant().zip(self.high.constant()).is_some_and(|(low, high)| low > high)
    }

    /// With the widest bounds that its kind has.
    pub fn new(name: &str, kind: Kind) -> Field {
        let (low, high) = match &kind {
            Kind::Integer | Kind::Decimal { .. } | Kind::Unknown => (-i64::MAX, i64::MAX),
            Kind::Word(words) => (0, words.len() as i64 - 1),
            Kind::Text(_) | Kind::Line(_) => (1, MAX_LEN),
        };
        Field {
            name: name.into(),
            kind,
            low: Expr::Number(low),
            high: Expr::Number(high),
            rules: Vec::new(),
            sums: Vec::new(),
            follows_blank_line: false,
            ends_line: false,
        }
    }

    /// Gives it another kind, and that kind's widest bounds.
    pub(crate) fn set_kind(&mut self, kind: Kind) {
        Field { kind: self.kind, low: self.low, high: self.high, .. } = Field::new("", kind);
    }

    pub fn letters(&self) -> Option<&[u8]> {
        match &self.kind {
            Kind::Text(letters) | Kind::Line(letters) => Some(letters),
            _ => None,
        }
    }

    /// Its letters, without those that a rule keeps for one place.
    pub(crate) fn common_letters(&self) -> Vec<u8> {
        let (all, reserved) =
            (self.letters().unwrap_or_default(), Hints::of(&self.rules).reserved_letters);
        let common: Vec<u8> =
            all.iter().copied().filter(|letter| !reserved.contains(letter)).collect();
        if common.is_empty() {
            all.into()
        } else {
            common
        }
    }

    pub(crate) fn is_text(&self) -> bool {
        self.letters().is_some()
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Decimal { .. })
    }

    pub(crate) fn bounds(&self, scope: &Scope) -> (i64, i64) {
        let (low, high) = (self.low.eval(scope), self.high.eval(scope));
        if self.is_text() {
            (low.max(1), high.min(MAX_LEN))
        } else {
            (low, high)
        }
    }

    /// The length of a text that has no choice of it.
    pub(crate) fn exact_len(&self) -> Option<&Expr> {
        if self.is_text() && self.low == self.high {
            Some(&self.low)
        } else {
            None
        }
    }
}

impl Count {
    pub const UNTIL_END: Count = Count::Open { least: 1, most: MAX_LEN, mark: None };

    /// The fewest and the most rows.
    pub fn range(&self, scope: &Scope) -> (i64, i64) {
        match self {
            Count::Exactly(count) => (count.eval(scope), count.eval(scope)),
            Count::Open { least, most, .. } => (*least, *most),
        }
    }
}

impl Repeat {
    pub(crate) fn hints(&self) -> Hints {
        Hints::of(&self.rules)
    }

    /// The fields right in its body, each with its place in a row.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (usize, FieldId)> + '_ {
        self.body.iter().enumerate().filter_map(|(place, item)| match item {
            Item::Field(id) => Some((place, *id)),
            _ => None,
        })
    }

    pub fn exact_count(&self) -> Option<&Expr> {
        match &self.count {
            Count::Exactly(count) => Some(count),
            Count::Open { .. } => None,
        }
    }
}

impl Item {
    /// The field of a field or of a list.
    pub(crate) fn field(&self) -> Option<FieldId> {
        match self {
            Item::Field(id) => Some(*id),
            Item::Repeat(list) if list.is_list => list.body[0].field(),
            Item::Repeat(_) | Item::Choice(_) => None,
        }
    }
}

/// Calls `see` for each item of a tree, outer ones first, with the place that it is in.
fn each_item<'a>(items: &'a [Item], place: &mut Place, see: &mut impl FnMut(&'a Item, &Place)) {
    for item in items {
        see(item, place);
        match item {
            Item::Field(_) => {}
            Item::Repeat(repeat) => {
                place.repeats.push(repeat.id);
                each_item(&repeat.body, place, see);
                place.repeats.pop();
            }
            Item::Choice(commands) => {
                for command in commands {
                    place.command = command[0].field();
                    each_item(command, place, see);
                }
                place.command = None;
            }
        }
    }
}

fn find_repeat(items: &mut [Item], id: RepeatId) -> Option<&mut Repeat> {
    items.iter_mut().find_map(|item| match item {
        Item::Field(_) => None,
        Item::Repeat(repeat) => {
            if repeat.id == id {
                Some(repeat)
            } else {
                find_repeat(&mut repeat.body, id)
            }
        }
        Item::Choice(commands) => commands.iter_mut().find_map(|command| find_repeat(command, id)),
    })
}

impl Format {
    /// Every repeat and list, by its id.
    pub(crate) fn repeats(&self) -> Vec<&Repeat> {
        let mut repeats: Vec<&Repeat> = Vec::new();
        each_item(&self.body, &mut Place::default(), &mut |item, _| {
            if let Item::Repeat(repeat) = item {
                repeats.push(repeat);
            }
        });
        repeats
    }

    pub(crate) fn repeat_mut(&mut self, id: RepeatId) -> &mut Repeat {
        find_repeat(&mut self.body, id).expect("the id is one of this format's")
    }

    /// The place of each field.
    pub(crate) fn places(&self) -> Vec<Place> {
        let mut places = vec![Place::default(); self.fields.len()];
        each_item(&self.body, &mut Place::default(), &mut |item, place| {
            if let Item::Field(id) = item {
                places[*id].clone_from(place);
            }
        });
        places
    }

    /// Before the first field is read.
    pub(crate) fn scope(&self) -> Scope {
        let mut scope = Scope { values: vec![0; self.fields.len()], index: 1, columns: Vec::new() };
        let counts = self.repeats().into_iter().filter_map(Repeat::exact_count);
        let of_fields = self.fields.iter().flat_map(|field| {
            let operands = field.rules.iter().flat_map(|rule| rule.operands());
            [&field.low, &field.high].into_iter().chain(operands)
        });
        for expr in of_fields.chain(counts) {
            expr.has_leaf(&mut |leaf| {
                if let Expr::Column(_, field) = *leaf
                    && scope.column(field).is_none()
                {
                    scope.columns.push((field, Column::default()));
                }
                false
            });
        }
        scope
    }

    /// The word that a command starts with.
    pub(crate) fn word_of(&self, command: &[Item]) -> &str {
        match command[0] {
            Item::Field(id) if let Kind::Word(words) = &self.fields[id].kind => &words[0],
            _ => unreachable!("a command starts with a fixed word"),
        }
    }

    /// For each field, whether it says how large the input is: a count, a text's free length, or
    /// a number of vertices.
    pub fn sizes(&self) -> Vec<bool> {
        let has_free_length = |field: &Field| field.is_text() && field.exact_len().is_none();
        let mut sizes: Vec<bool> = self.fields.iter().map(has_free_length).collect();
        let mut sources: Vec<&Expr> = self.fields.iter().filter_map(Field::exact_len).collect();
        for repeat in self.repeats() {
            sources.extend(repeat.exact_count());
            if repeat.hints().is_graph
                && let Some([(_, u), _]) = self.endpoints(repeat)
            {
                sources.push(&self.fields[u].high);
            }
        }
        for field in sources.into_iter().flat_map(Expr::fields) {
            sizes[field] = true;
        }
        sizes
    }

    /// The two columns that are a graph's edges: the first two with a bound in common, or else
    /// the first two integers.
    pub(crate) fn endpoints(&self, repeat: &Repeat) -> Option<[(usize, FieldId); 2]> {
        let integers: Vec<(usize, FieldId)> =
            repeat.columns().filter(|&(_, id)| self.fields[id].kind == Kind::Integer).collect();
        let share_a_bound = |pair: &&[(usize, FieldId)]| {
            let (first, second) = (&self.fields[pair[0].1], &self.fields[pair[1].1]);
            first.high.fields().any(|bound| second.high.uses(bound))
        };
        let pair = integers.windows(2).find(share_a_bound).or(integers.get(..2))?;
        Some([pair[0], pair[1]])
    }
}
