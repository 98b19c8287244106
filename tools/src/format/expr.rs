//! Counts and bounds: whole-number arithmetic on the values read so far.

use super::model::FieldId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Number(i64),
    /// A number's value, or a text's length.
    Field(FieldId),
    /// `i`: the position in the innermost list or repeat, from 1.
    Index,
    Binary(Op, Box<Expr>, Box<Expr>),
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

/// The latest value of each field.
#[derive(Clone, Default)]
pub struct Scope {
    pub values: Vec<i64>,
    pub index: i64,
}

impl Scope {
    pub fn new(fields: usize) -> Scope {
        Scope { values: vec![0; fields], index: 1 }
    }
}

impl Expr {
    pub fn with(self, op: Op, other: Expr) -> Expr {
        Expr::Binary(op, Box::new(self), Box::new(other))
    }

    pub fn plus(self, offset: i64) -> Expr {
        match offset {
            0 => self,
            1.. => self.with(Op::Add, Expr::Number(offset)),
            _ => self.with(Op::Sub, Expr::Number(-offset)),
        }
    }

    /// Arithmetic saturates, and division by zero gives zero.
    pub fn eval(&self, scope: &Scope) -> i64 {
        let (op, a, b) = match self {
            Expr::Number(number) => return *number,
            Expr::Field(field) => return scope.values[*field],
            Expr::Index => return scope.index,
            Expr::Binary(op, a, b) => (op, a.eval(scope), b.eval(scope)),
        };
        match op {
            Op::Add => a.saturating_add(b),
            Op::Sub => a.saturating_sub(b),
            Op::Mul => a.saturating_mul(b),
            Op::Div => a.checked_div(b).unwrap_or(0),
            Op::Pow => a.saturating_pow(b.clamp(0, 64) as u32),
            Op::Min => a.min(b),
            Op::Max => a.max(b),
        }
    }

    /// Its numbers, fields and indices.
    pub fn leaves(&self) -> Vec<&Expr> {
        match self {
            Expr::Binary(_, a, b) => [a.leaves(), b.leaves()].concat(),
            leaf => vec![leaf],
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = FieldId> {
        self.leaves().into_iter().filter_map(|leaf| {
            if let Expr::Field(field) = leaf {
                Some(*field)
            } else {
                None
            }
        })
    }

    pub fn has_index(&self) -> bool {
        self.leaves().contains(&&Expr::Index)
    }

    pub fn constant(&self) -> Option<i64> {
        let is_constant = self.leaves().iter().all(|leaf| matches!(leaf, Expr::Number(_)));
        is_constant.then(|| self.eval(&Scope::default()))
    }

    /// Its parts, if it has the form `factor * field + offset`.
    pub fn linear(&self) -> Option<Linear> {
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
