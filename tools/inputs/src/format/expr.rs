//! Counts and bounds: whole-number arithmetic on the values read so far, such as `min(n-1, sum a)`.

/// An index into a format's fields, which are in the order of the text.
pub type FieldId = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Number(i64),
    /// A number's value, or a text's length.
    Field(FieldId),
    /// `i`: the position in the innermost list or repeat, from 1.
    Index,
    /// Something about a field's values in a list or a repeat that has ended.
    Column(Summary, FieldId),
    Binary(Op, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Summary {
    Sum,
    Min,
    Max,
    /// `a[i]`: the value at the present position.
    Item,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

/// The latest value of each field, and the latest column of those that an expression sums up.
#[derive(Clone, Default)]
pub struct Scope {
    pub values: Vec<i64>,
    pub index: i64,
    pub columns: Vec<(FieldId, Column)>,
}

#[derive(Clone, Default)]
pub struct Column {
    pub numbers: Vec<i64>,
    sum: i64,
    min: i64,
    max: i64,
}

impl Column {
    pub fn new(numbers: Vec<i64>) -> Column {
        let all = || numbers.iter().copied();
        let (min, max) = (all().min().unwrap_or(0), all().max().unwrap_or(0));
        Column { sum: all().fold(0, i64::saturating_add), min, max, numbers }
    }
}

impl Scope {
    pub fn column(&self, field: FieldId) -> Option<&Column> {
        self.columns.iter().find(|known| known.0 == field).map(|known| &known.1)
    }
}

impl Comparison {
    /// A sign comes before any that it begins with.
    pub const SIGNS: [(&str, Comparison); 6] = [
        ("<=", Comparison::AtMost),
        (">=", Comparison::AtLeast),
        ("!=", Comparison::Unequal),
        ("<", Comparison::Less),
        (">", Comparison::Greater),
        ("=", Comparison::Equal),
    ];

    pub fn sign(self) -> &'static str {
        Self::SIGNS.iter().find(|row| row.1 == self).expect("each has a sign").0
    }

    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Comparison::Less => left < right,
            Comparison::AtMost => left <= right,
            Comparison::Equal => left == right,
            Comparison::Unequal => left != right,
            Comparison::AtLeast => left >= right,
            Comparison::Greater => left > right,
        }
    }

    /// A number within the bounds that compares so with `other`.
    pub(crate) fn nearest(self, other: i64, (low, high): (i64, i64)) -> Option<i64> {
        let nearby = [other, other.saturating_add(1), other.saturating_sub(1), low, high];
        nearby
            .into_iter()
            .find(|number| (low..=high).contains(number) && self.holds(*number, other))
    }

    /// The one that holds where this does not.
    pub(crate) fn negated(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtMost => Comparison::Greater,
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::AtLeast => Comparison::Less,
            Comparison::Greater => Comparison::AtMost,
        }
    }

    /// The same with its sides swapped.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::AtLeast => Comparison::AtMost,
            Comparison::Greater => Comparison::Less,
            Comparison::Equal | Comparison::Unequal => self,
        }
    }
}

impl Op {
    /// Arithmetic saturates, and division by zero gives zero.
    pub fn apply(self, a: i64, b: i64) -> i64 {
        match self {
            Op::Add => a.saturating_add(b),
            Op::Sub => a.saturating_sub(b),
            Op::Mul => a.saturating_mul(b),
            Op::Div => a.checked_div(b).unwrap_or(0),
            Op::Pow => a.saturating_pow(b.clamp(0, 64) as u32),
            Op::Min => a.min(b),
            Op::Max => a.max(b),
        }
    }
}

impl Expr {
    pub(crate) fn with(self, op: Op, other: Expr) -> Expr {
        Expr::Binary(op, Box::new(self), Box::new(other))
    }

    /// As [`with`](Self::with), but numbers are worked out at once.
    pub(crate) fn folded(self, op: Op, other: Expr) -> Expr {
        match (self.constant(), op, other.constant()) {
            (Some(a), _, Some(b)) => Expr::Number(op.apply(a, b)),
            (_, Op::Add, Some(offset)) => self.plus(offset),
            (_, Op::Sub, Some(offset)) => self.plus(offset.saturating_neg()),
            _ => self.with(op, other),
        }
    }

    pub(crate) fn plus(self, offset: i64) -> Expr {
        match self {
            Expr::Number(number) => Expr::Number(number.saturating_add(offset)),
            Expr::Binary(op @ (Op::Add | Op::Sub), rest, last)
                if let Expr::Number(last) = *last =>
            {
                rest.plus(op.apply(offset, last))
            }
            _ if offset == 0 => self,
            _ if offset > 0 => self.with(Op::Add, Expr::Number(offset)),
            _ => self.with(Op::Sub, Expr::Number(offset.saturating_neg())),
        }
    }

    pub(crate) fn eval(&self, scope: &Scope) -> i64 {
        match self {
            Expr::Number(number) => *number,
            Expr::Field(field) => scope.values[*field],
            Expr::Index => scope.index,
            Expr::Column(summary, field) => {
                let Some(column) = scope.column(*field) else { return 0 };
                match summary {
                    Summary::Sum => column.sum,
                    Summary::Min => column.min,
                    Summary::Max => column.max,
                    Summary::Item => {
                        column.numbers.get(scope.index as usize - 1).copied().unwrap_or(0)
                    }
                }
            }
            Expr::Binary(op, a, b) => op.apply(a.eval(scope), b.eval(scope)),
        }
    }

    /// As if `field` had this `value`.
    pub(crate) fn eval_with(&self, field: FieldId, value: i64, scope: &Scope) -> i64 {
        match self {
            Expr::Field(own) if *own == field => value,
            Expr::Binary(op, a, b) => {
                op.apply(a.eval_with(field, value, scope), b.eval_with(field, value, scope))
            }
            _ => self.eval(scope),
        }
    }

    /// Whether any of its numbers, fields and indices passes the test.
    pub(crate) fn has_leaf(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        match self {
            Expr::Binary(_, a, b) => a.has_leaf(test) || b.has_leaf(test),
            leaf => test(leaf),
        }
    }

    pub(crate) fn leaves(&self) -> Vec<&Expr> {
        match self {
            Expr::Binary(_, a, b) => [a.leaves(), b.leaves()].concat(),
            leaf => vec![leaf],
        }
    }

    /// The fields whose single values it uses.
    pub fn fields(&self) -> impl Iterator<Item = FieldId> {
        self.leaves().into_iter().filter_map(|leaf| match leaf {
            Expr::Field(field) => Some(*field),
            _ => None,
        })
    }

    pub(crate) fn uses(&self, field: FieldId) -> bool {
        self.has_leaf(&mut |leaf| *leaf == Expr::Field(field))
    }

    /// Whether it changes from one position to the next.
    pub(crate) fn has_index(&self) -> bool {
        self.has_leaf(&mut |leaf| matches!(leaf, Expr::Index | Expr::Column(Summary::Item, _)))
    }

    pub fn constant(&self) -> Option<i64> {
        match self {
            Expr::Number(number) => Some(*number),
            Expr::Binary(op, a, b) => Some(op.apply(a.constant()?, b.constant()?)),
            Expr::Field(_) | Expr::Index | Expr::Column(..) => None,
        }
    }

    /// The operands of a chain such as `min(a, b, c)`, or itself if it is no such chain.
    pub(crate) fn operands(&self, chain: Op) -> Vec<&Expr> {
        match self {
            Expr::Binary(op, a, b) if *op == chain => {
                [a.operands(chain), b.operands(chain)].concat()
            }
            _ => vec![self],
        }
    }

    /// Its parts, if it has the form `factor * field + offset`.
    pub(crate) fn linear(&self) -> Option<Linear> {
        match self {
            Expr::Field(field) => Some(Linear { field: *field, factor: 1, offset: 0 }),
            Expr::Binary(op, a, b) => {
                let (line, by) = match (a.constant(), b.constant()) {
                    (_, Some(by)) => (a.linear()?, by),
                    (Some(by), _) if *op != Op::Sub => (b.linear()?, by),
                    _ => return None,
                };
                let Linear { factor, offset, .. } = line;
                match op {
                    Op::Add => Some(Linear { offset: offset.checked_add(by)?, ..line }),
                    Op::Sub => Some(Linear { offset: offset.checked_sub(by)?, ..line }),
                    Op::Mul if by > 0 => Some(Linear {
                        factor: factor.checked_mul(by)?,
                        offset: offset.checked_mul(by)?,
                        ..line
                    }),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Linear {
    pub field: FieldId,
    pub factor: i64,
    pub offset: i64,
}
