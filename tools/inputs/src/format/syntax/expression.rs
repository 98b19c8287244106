//! Reads bounds and counts, such as `n*(n-1)/2` and `min(k, sum a)`.

use crate::format::expr::{Expr, FieldId, Op, Summary};
use crate::format::model::{Field, Kind};
use crate::format::scanner::Scanner;
use anyhow::Result;

const MAX_TERMS: usize = 64;
/// The operators, the loosest first.
const LEVELS: [&[(&str, Op)]; 3] =
    [&[("+", Op::Add), ("-", Op::Sub)], &[("*", Op::Mul), ("/", Op::Div)], &[("^", Op::Pow)]];
const POWERS: usize = 2;
const SUMMARIES: [(&str, Summary); 3] =
    [("sum", Summary::Sum), ("min", Summary::Min), ("max", Summary::Max)];

/// What an expression may name.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    pub fields: &'a [Field],
    pub visible: &'a [FieldId],
    /// The fields of the lists and repeats that have ended.
    pub columns: &'a [FieldId],
    pub has_index: bool,
}

impl Vocabulary<'_> {
    /// `low..high`, or one value for both.
    pub fn range(&self, line: &mut Scanner) -> Result<(Expr, Expr)> {
        let low = self.expression(line)?;
        let high = if line.sign("..") { self.expression(line)? } else { low.clone() };
        Ok((low, high))
    }

    pub fn expression(&self, line: &mut Scanner) -> Result<Expr> {
        self.operation(line, 0, &mut 0)
    }

    /// The name of a field in a list or a repeat.
    pub fn column(&self, line: &mut Scanner) -> Result<FieldId> {
        let start = *line;
        let found = line.name().and_then(|name| self.find(self.columns, name));
        found
            .ok_or_else(|| start.expected("the name of an earlier list, or of a field in a repeat"))
    }

    fn find(&self, among: &[FieldId], name: &str) -> Option<FieldId> {
        among.iter().rev().copied().find(|&id| self.fields[id].name == name)
    }

    /// The operators of this level, and of those that bind tighter.
    fn operation(&self, line: &mut Scanner, level: usize, terms: &mut usize) -> Result<Expr> {
        let Some(signs) = LEVELS.get(level) else { return self.term(line, terms) };
        let mut left = self.operation(line, level + 1, terms)?;
        while let Some(&(_, op)) = signs.iter().find(|(sign, _)| line.sign(sign)) {
            left = left.with(op, self.operation(line, level + 1, terms)?);
        }
        Ok(left)
    }

    fn term(&self, line: &mut Scanner, terms: &mut usize) -> Result<Expr> {
        *terms += 1;
        if *terms > MAX_TERMS {
            return Err(line.error(&format!("an expression has at most {MAX_TERMS} terms")));
        }
        let mut ahead = *line;
        // The minus of `-10^6` belongs to the power, and not to the 10.
        if let Some(number) = ahead.number()?
            && !(line.sees("-") && ahead.sees("^"))
        {
            *line = ahead;
            if line.touches_name() {
                return Ok(Expr::Number(number).with(Op::Mul, self.operation(line, POWERS, terms)?));
            }
            return Ok(Expr::Number(number));
        }
        if line.sign("-") {
            return Ok(Expr::Number(0).folded(Op::Sub, self.operation(line, POWERS, terms)?));
        }
        let start = *line;
        match line.name() {
            name @ (None | Some("len" | "min" | "max")) if line.sign("(") => {
                let mut inside = self.operation(line, 0, terms)?;
                while matches!(name, Some("min" | "max")) && line.sign(",") {
                    let op = if name == Some("min") { Op::Min } else { Op::Max };
                    inside = inside.with(op, self.operation(line, 0, terms)?);
                }
                line.require(")").map(|()| inside)
            }
            Some(name) => self.named(name, line, &start),
            None => Err(start.expected("a number or a name")),
        }
    }

    fn named(&self, name: &str, line: &mut Scanner, start: &Scanner) -> Result<Expr> {
        let summary = SUMMARIES.iter().find(|row| row.0 == name).map(|row| row.1);
        let (id, expr) =
            match (self.find(self.columns, name), self.find(self.visible, name), summary) {
                (Some(id), ..) if self.has_index && line.sign("[i]") => {
                    (id, Expr::Column(Summary::Item, id))
                }
                (_, Some(id), _) => (id, Expr::Field(id)),
                (.., Some(summary)) => {
                    let is_in_brackets = line.sign("(");
                    let id = self.column(line)?;
                    if is_in_brackets {
                        line.require(")")?;
                    }
                    (id, Expr::Column(summary, id))
                }
                _ if name == "i" && self.has_index => return Ok(Expr::Index),
                _ => {
                    return Err(start.error(&format!(
                        "`{name}` names no value that is read before this \
                point, outside lists and other repeats"
                    )))
                }
            };
        if matches!(self.fields[id].kind, Kind::Word(_) | Kind::Decimal { .. }) {
            return Err(
                start.error(&format!("`{}` is no whole number and no text", self.fields[id].name))
            );
        }
        Ok(expr)
    }
}
