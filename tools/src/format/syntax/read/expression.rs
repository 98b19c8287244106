//! Bounds and counts.

use super::Reader;
use crate::format::expr::{Expr, Op};
use crate::format::model::Kind;
use crate::format::syntax::scanner::Scanner;
use anyhow::Result;

const MAX_TERMS: usize = 64;

impl Reader<'_> {
    /// `low..high`, or one value for both.
    pub(super) fn range(&mut self, line: &mut Scanner) -> Result<(Expr, Expr)> {
        let low = self.expression(line)?;
        let high = if line.sign("..") { self.expression(line)? } else { low.clone() };
        Ok((low, high))
    }

    pub(super) fn expression(&mut self, line: &mut Scanner) -> Result<Expr> {
        self.terms = 0;
        self.operation(line, 0)
    }

    /// The operators of this level of precedence, and of those above it.
    fn operation(&mut self, line: &mut Scanner, level: usize) -> Result<Expr> {
        const LEVELS: [&[(&str, Op)]; 3] = [
            &[("+", Op::Add), ("-", Op::Sub)],
            &[("*", Op::Mul), ("/", Op::Div)],
            &[("^", Op::Pow)],
        ];
        let Some(signs) = LEVELS.get(level) else { return self.term(line) };
        let mut left = self.operation(line, level + 1)?;
        while let Some(&(_, op)) = signs.iter().find(|(sign, _)| line.sign(sign)) {
            left = left.with(op, self.operation(line, level + 1)?);
        }
        Ok(left)
    }

    fn term(&mut self, line: &mut Scanner) -> Result<Expr> {
        self.terms += 1;
        if self.terms > MAX_TERMS {
            return Err(line.error(&format!("an expression has at most {MAX_TERMS} terms")));
        }
        if let Some(number) = line.number()?.map(Expr::Number) {
            return Ok(if line.touches_name() {
                number.with(Op::Mul, self.operation(line, 2)?)
            } else {
                number
            });
        }
        if line.sign("-") {
            return Ok(Expr::Number(0).with(Op::Sub, self.operation(line, 2)?));
        }
        let start = *line;
        let name = line.name();
        if !(matches!(name, None | Some("min" | "max" | "len")) && line.sign("(")) {
            return self.named(name.ok_or_else(|| start.expected("a number or a name"))?, &start);
        }
        let mut inside = self.operation(line, 0)?;
        while matches!(name, Some("min" | "max")) && line.sign(",") {
            inside = inside.with(
                if name == Some("min") { Op::Min } else { Op::Max },
                self.operation(line, 0)?,
            );
        }
        line.require(")").map(|()| inside)
    }

    fn named(&self, name: &str, at: &Scanner) -> Result<Expr> {
        let found = self.visible.iter().rev().find(|&&id| self.format.fields[id].name == name);
        match found.map(|&id| (id, &self.format.fields[id].kind)) {
            None if name == "i" && self.depth > 0 => Ok(Expr::Index),
            None => Err(at.error(&format!("`{name}` names no value that is read before this point, outside lists and other repeats"))),
            Some((_, Kind::Word(_) | Kind::Decimal { .. })) => Err(at.error(&format!("`{name}` is no whole number and no text"))),
            Some((id, _)) => Ok(Expr::Field(id)),
        }
    }
}
