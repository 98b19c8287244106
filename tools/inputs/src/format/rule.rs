//! What a format can ask beyond bounds, such as `sorted` or `tree`.
//!
//! A rule sees rows of values, and nothing else of the format. A field's rule gets that field's
//! values, one a row. A repeat's rule gets the repeat's rows.

use super::expr::{Comparison, Expr, FieldId, Scope};
use super::scanner::Scanner;
use super::value::{Rows, Value};
use anyhow::Result;
use std::fmt::Debug;
use std::sync::Arc;

pub type SharedRule = Arc<dyn Rule>;

/// Writes an expression with the names of its fields.
pub type Names<'a> = &'a dyn Fn(&Expr) -> String;

pub trait Rule: Debug + Send + Sync {
    /// As a format has it.
    fn text(&self, names: Names) -> String;

    fn reach(&self) -> Reach;

    fn check(&self, rows: &Rows, context: &Context) -> Checked;

    /// Changes rows that fail the check, as little as it can, and gives those that cannot stay.
    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize>;

    /// For rows that keep the rule: how unlikely that was by chance, as a number of bits.
    fn bits_saved(&self, rows: &Rows, context: &Context) -> f64;

    /// Tells the generator how to draw values that need little repair.
    fn advise(&self, _: &mut Hints) {}

    /// The rules that follow from this one, the strongest first.
    fn implies(&self) -> Vec<SharedRule> {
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

/// A kind of rule, as the list in `rules` has it.
pub struct RuleKind {
    /// Reads a rule of this kind, if the line goes on with one. Some phrases stand for several.
    pub read: fn(&mut Scanner, &mut Site) -> Result<Vec<SharedRule>>,
    /// The rules of this kind that are worth testing on samples.
    pub suggest: fn(&Subject, &Clues) -> Vec<SharedRule>,
    pub frequency: Frequency,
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
    States,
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
        suits: bool,
        rule: impl Rule + 'static,
    ) -> Result<Vec<SharedRule>> {
        if suits {
            Ok(vec![Arc::new(rule)])
        } else {
            Err(line.error_before("this rule does not suit the field"))
        }
    }

    /// A sign such as `<=`, and what follows it.
    pub fn comparison(&mut self, line: &mut Scanner) -> Result<Option<(Comparison, Expr)>> {
        line.comparison().map(|sign| Ok((sign, (self.expression)(line)?))).transpose()
    }

    /// One rule for each letter that follows.
    pub fn for_letters(
        &self,
        line: &mut Scanner,
        rule: fn(u8) -> SharedRule,
    ) -> Result<Vec<SharedRule>> {
        let start = *line;
        let wanted: Vec<u8> = line.text()?.into_iter().map(|(letter, _)| letter).collect();
        match &self.subject {
            Subject::Text { letters, .. }
                if wanted.iter().all(|letter| letters.contains(letter)) =>
            {
                Ok(wanted.into_iter().map(rule).collect())
            }
            _ => Err(start.error_before("this rule does not suit the field")),
        }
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
    pub is_tree: bool,
    pub is_directed: bool,
    pub has_no_loops: bool,
    /// What each command does.
    pub effects: Vec<Option<Effect>>,
}

impl Hints {
    pub fn of(rules: &[SharedRule]) -> Hints {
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

/// A breach at the first of the rows that `are_right` does not hold for.
pub fn each_row(are_right: impl IntoIterator<Item = bool>) -> Checked {
    match are_right.into_iter().position(|is_right| !is_right) {
        Some(row) => Err(Breach { row: Some(row), reason: None }),
        None => Ok(()),
    }
}

pub fn all_rows(are_right: bool) -> Checked {
    if are_right {
        Ok(())
    } else {
        Err(Breach { row: None, reason: None })
    }
}

pub fn because(checked: Checked, reason: &'static str) -> Checked {
    checked.map_err(|breach| Breach { reason: Some(reason), ..breach })
}

/// The indices of the rows that `are_right` does not hold for.
pub fn wrong_rows(are_right: impl IntoIterator<Item = bool>) -> Vec<usize> {
    are_right
        .into_iter()
        .enumerate()
        .filter(|(_, is_right)| !is_right)
        .map(|(row, _)| row)
        .collect()
}

/// Moves each number to the nearest within its bounds that `is_right`, up to `reach` away.
pub fn move_to_nearest(
    rows: &mut Rows,
    context: &Context,
    reach: i64,
    is_right: impl Fn(i64) -> bool,
) -> Vec<usize> {
    wrong_rows(rows.cells.iter_mut().zip(context.bounds).map(|(cell, &(low, high))| {
        let from = cell.number();
        let mut around =
            (0..=reach).flat_map(|step| [from.saturating_sub(step), from.saturating_add(step)]);
        let nearest = around.find(|&number| (low..=high).contains(&number) && is_right(number));
        *cell = Value::Number(nearest.unwrap_or(from));
        nearest.is_some()
    }))
}

/// For a kind of rule that samples cannot show.
pub fn never_suggested(_: &Subject, _: &Clues) -> Vec<SharedRule> {
    Vec::new()
}

/// The rule, if it is `worth_testing`.
pub fn suggest_if(worth_testing: bool, rule: impl Rule + 'static) -> Vec<SharedRule> {
    if worth_testing {
        vec![Arc::new(rule)]
    } else {
        Vec::new()
    }
}
