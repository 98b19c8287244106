//! What a format can ask beyond bounds, such as `sorted` or `tree`.
//!
//! A rule sees rows of values, and nothing else of the format. A field's rule gets that field's
//! values, one a row. A repeat's rule gets the repeat's rows.

use super::expr::{Comparison, Expr, FieldId, Scope};
use super::rules::Rule;
use super::scanner::Scanner;
use super::value::{Rows, Value};
use anyhow::{ensure, Result};

const UNSUITED: &str = "this rule does not suit the field";

/// Writes an expression with the names of its fields.
pub type Names<'a> = &'a dyn Fn(&Expr) -> String;

/// What a [`Rule`] does.
pub trait Meaning {
    /// As a format has it.
    fn text(&self, names: Names) -> String;

    fn reach(&self) -> Reach;

    fn check(&self, rows: &Rows, context: &Context) -> Checked;

    /// Changes rows that fail the check, as little as it can, and gives those that cannot stay.
    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize>;

    /// For rows that keep the rule: how unlikely that was by chance, as a number of bits.
    fn bits_saved(&self, _: &Rows, _: &Context) -> f64 {
        0.0
    }

    /// Tells the generator how to draw values that need little repair.
    fn advise(&self, _: &mut Hints) {}

    /// The rules that follow from this one, the strongest first.
    fn implies(&self) -> Vec<Rule> {
        Vec::new()
    }

    /// Whether the problem makes no sense without it, so that no search should ever break it.
    fn is_essential(&self) -> bool {
        false
    }

    /// What an input assumes if it breaks the rule, where that can be said better than by name.
    fn if_broken(&self, _field: &str) -> Option<String> {
        None
    }

    fn operands(&self) -> Vec<&Expr> {
        Vec::new()
    }
}

/// How much a rule has to see at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// One value.
    Value,
    /// One text, or all the texts of a grid.
    Text,
    /// All the rows of a list or a repeat.
    Rows,
}

/// A rule that is just a word. The fields that [`Meaning`] has are explained there.
pub struct Keyword {
    pub word: &'static str,
    pub suits: fn(&Subject) -> bool,
    pub reach: Reach,
    pub check: fn(&Rows, &Context) -> Checked,
    pub repair: fn(&mut Rows, &Context) -> Vec<usize>,
    pub advise: fn(&mut Hints),
    pub implies: &'static [Rule],
    pub is_essential: bool,
    /// Whether samples of this subject should be tested for it.
    pub is_worth_testing: fn(&Subject) -> bool,
    pub frequency: Frequency,
    pub bits_saved: fn(&Rows, &Context) -> f64,
    pub if_broken: fn(&str) -> Option<String>,
}

impl Keyword {
    /// A rule of rows that asks nothing, and is never guessed.
    pub const PLAIN: Keyword = Keyword {
        word: "",
        suits: Subject::is_rows,
        reach: Reach::Rows,
        check: |_, _| Ok(()),
        repair: |_, _| Vec::new(),
        advise: |_| {},
        implies: &[],
        is_essential: false,
        is_worth_testing: |_| false,
        frequency: Frequency::Rare,
        bits_saved: |_, _| 0.0,
        if_broken: |_| None,
    };
}

impl Meaning for Keyword {
    fn text(&self, _: Names) -> String {
        self.word.into()
    }

    fn reach(&self) -> Reach {
        self.reach
    }

    fn check(&self, rows: &Rows, context: &Context) -> Checked {
        (self.check)(rows, context)
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        (self.repair)(rows, context)
    }

    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64 {
        (self.bits_saved)(rows, context)
    }

    fn advise(&self, hints: &mut Hints) {
        (self.advise)(hints)
    }

    fn implies(&self) -> Vec<Rule> {
        self.implies.into()
    }

    fn is_essential(&self) -> bool {
        self.is_essential
    }

    fn if_broken(&self, field: &str) -> Option<String> {
        (self.if_broken)(field)
    }
}

/// A kind of rule that has operands, or several forms.
pub struct Phrase {
    /// The words with which it can begin.
    pub openers: &'static [&'static str],
    /// Reads what follows one of those. Some phrases stand for several rules.
    pub read: fn(&str, &mut Scanner, &mut Site) -> Result<Vec<Rule>>,
    /// The rules of this kind that are worth testing on samples.
    pub suggest: fn(&Subject, &Clues) -> Vec<Rule>,
    pub frequency: Frequency,
}

impl Phrase {
    /// One that samples cannot show.
    pub const RARE: Phrase = Phrase {
        openers: &[],
        read: |_, _, _| Ok(Vec::new()),
        suggest: |_, _| Vec::new(),
        frequency: Frequency::Rare,
    };
}

/// What samples show of a subject.
pub struct Clues<'a> {
    /// Its first value.
    pub example: &'a Value,
    /// The earlier numbers that it might be tied to.
    pub others: &'a [Expr],
}

/// How often real problems have a rule, where it could apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frequency {
    Usual,
    Common,
    Occasional,
    Rare,
}

/// What a statement says of a rule that the samples keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    /// It is believed, although the page only suggests it.
    Presumes,
    /// It is believed if the samples show it well enough.
    Allows,
    Denies,
}

/// What a rule is said of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Integer,
    /// A decimal, or one of some words.
    OtherValue,
    Text {
        letters: Vec<u8>,
        is_in_grid: bool,
    },
    Rows {
        shape: RowShape,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowShape {
    /// Two vertices, and perhaps more. A tree needs one row fewer than there are vertices.
    Edges {
        has_tree_count: bool,
    },
    /// One list or one text.
    Matrix,
    /// Commands, each with so many values after its word.
    Commands {
        widths: [Option<usize>; 6],
    },
    Plain,
    Nested,
}

/// Where a rule is being read.
pub struct Site<'a> {
    pub subject: Subject,
    /// The field that is being read, unless it is a repeat.
    pub field: Option<FieldId>,
    pub expression: &'a mut dyn FnMut(&mut Scanner) -> Result<Expr>,
    /// Reads the name of an earlier field in a list or a repeat.
    pub column: &'a dyn Fn(&mut Scanner) -> Result<FieldId>,
}

impl Subject {
    pub fn is_integer(&self) -> bool {
        *self == Subject::Integer
    }

    pub fn is_grid(&self) -> bool {
        matches!(self, Subject::Text { is_in_grid: true, .. })
    }

    /// Empty unless it is a text.
    pub fn letters(&self) -> &[u8] {
        if let Subject::Text { letters, .. } = self {
            letters
        } else {
            &[]
        }
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Subject::Text { .. })
    }

    pub fn is_rows(&self) -> bool {
        matches!(self, Subject::Rows { .. })
    }
}

impl Site<'_> {
    /// The rule, unless it does not suit the subject.
    pub fn give(
        &self,
        line: &Scanner,
        suits: fn(&Subject) -> bool,
        rule: impl Into<Rule>,
    ) -> Result<Vec<Rule>> {
        ensure!(suits(&self.subject), line.error_before(UNSUITED));
        Ok(vec![rule.into()])
    }

    /// A sign such as `<=`, and what follows it.
    pub fn comparison(&mut self, line: &mut Scanner) -> Result<Option<(Comparison, Expr)>> {
        line.comparison().map(|sign| Ok((sign, (self.expression)(line)?))).transpose()
    }

    /// One rule for each letter that follows.
    pub fn for_letters<R: Into<Rule>>(
        &self,
        line: &mut Scanner,
        rule: fn(u8) -> R,
    ) -> Result<Vec<Rule>> {
        let (start, wanted) = (*line, line.text()?);
        let is_allowed = |(letter, _): &(u8, bool)| self.subject.letters().contains(letter);
        ensure!(wanted.iter().all(is_allowed), start.error_before(UNSUITED));
        Ok(wanted.into_iter().map(|(letter, _)| rule(letter).into()).collect())
    }
}

/// What a rule may know beside its rows.
pub struct Context<'a> {
    pub scope: &'a Scope,
    /// For a field, the bounds in each row. For a repeat, one entry: the first and the last
    /// vertex, or the lowest entry of a matrix.
    pub bounds: &'a [(i64, i64)],
    /// A text's letters, without those that a rule keeps for one place.
    pub letters: &'a [u8],
    /// The places of an edge's ends in a row.
    pub ends: Option<[usize; 2]>,
    pub hints: &'a Hints,
    /// The first number from one to another that keeps the field's rules on single values.
    pub first_allowed: &'a dyn Fn(i64, i64) -> Option<i64>,
}

impl Context<'_> {
    /// The numbers of another column, which a rule holds as `a[i]`.
    pub fn column(&self, operand: &Expr) -> &[i64] {
        let Expr::Column(_, id) = operand else { unreachable!("it is a column") };
        self.scope.column(*id).map_or(&[], |column| &column.numbers)
    }

    /// The widest bounds of any row.
    pub fn range(&self) -> (i64, i64) {
        let (lows, highs) =
            (self.bounds.iter().map(|row| row.0), self.bounds.iter().map(|row| row.1));
        (lows.min().unwrap_or(0), highs.max().unwrap_or(-1))
    }

    /// How many values lie within those.
    pub fn choices(&self) -> f64 {
        let (low, high) = self.range();
        (high as f64 - low as f64 + 1.0).max(1.0)
    }

    /// How unlikely it is that a value misses a given one by chance.
    pub fn bits_to_avoid_one(&self) -> f64 {
        -(1.0 - 1.0 / self.choices().max(2.0)).log2()
    }
}

/// What the rules of a field or a repeat ask of the generator.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// No value or row comes twice.
    pub is_distinct: bool,
    pub is_ordered: bool,
    /// Letters that have to stand somewhere, and of those the ones that stand nowhere else.
    pub needed_letters: Vec<u8>,
    pub reserved_letters: Vec<u8>,
    pub has_border: bool,
    pub is_grid: bool,
    pub is_cases: bool,
    pub is_graph: bool,
    pub is_connected: bool,
    pub is_forest: bool,
    pub is_tree: bool,
    pub is_directed: bool,
    pub has_no_loops: bool,
    /// What each command does.
    pub effects: Vec<Option<Effect>>,
}

impl Hints {
    pub fn of(rules: &[Rule]) -> Hints {
        let mut hints = Hints::default();
        for rule in rules {
            rule.advise(&mut hints);
        }
        hints
    }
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

pub type Checked = Result<(), Breach>;

pub struct Breach {
    /// `None` if the rows break the rule only together.
    pub row: Option<usize>,
    /// What is wrong, where that can be said better than by the rule's name.
    pub reason: Option<&'static str>,
}

pub fn suggest_if(is_worth_testing: bool, rule: impl Into<Rule>) -> Vec<Rule> {
    if is_worth_testing {
        vec![rule.into()]
    } else {
        Vec::new()
    }
}
