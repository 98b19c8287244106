//! Writes the start of a checker in Python: the lines that read an input of the format.

use crate::format::expr::Op;
use crate::format::model::{Count, Format, Item, Kind, Repeat};
use crate::format::{Expr, FieldId};

impl Format {
    /// A checker that reads the input, and leaves the judging to its user. `None` if the input cannot
    /// be read as a row of tokens with known counts.
    pub fn python_checker(&self) -> Option<String> {
        let mut lines: Vec<String> = vec![
            "import sys".into(),
            "given, found, expected = (iter(open(name).read().split()) for name in sys.argv[1:4])"
                .into(),
        ];
        let (mut items, mut indent) = (&self.body[..], "");
        if let (Some(cases), Some(_)) = (self.cases(), self.case_count()) {
            lines.push("for _ in range(int(next(given))):".into());
            (items, indent) = (&cases.body, "    ");
        }
        for item in items {
            let name = match item {
                Item::Field(id) => self.python_name(*id),
                Item::Repeat(Repeat { body, .. }) if let [Item::Field(id)] = body[..] => {
                    self.python_name(id)
                }
                _ => format!(
                    "{}rows",
                    "more_".repeat(lines.iter().filter(|own| own.contains("rows = ")).count())
                ),
            };
            lines.push(format!("{indent}{name} = {}", self.python_value(item)?));
        }
        lines.push(format!("{indent}# Take the output's tokens with next(found), and the reference's with next(expected)."));
        lines.push(format!(
            "{indent}raise NotImplementedError(\"assert here that the output is right\")"
        ));
        Some(lines.join("\n"))
    }

    fn python_name(&self, id: FieldId) -> String {
        const TAKEN: &str =
            " as if in is or and def del for int len not sys try from next range found given";
        let name = &self.fields[id].name;
        if TAKEN.split(' ').any(|own| own == name) {
            format!("{name}_")
        } else {
            name.clone()
        }
    }

    fn python_value(&self, item: &Item) -> Option<String> {
        let repeat = match item {
            Item::Repeat(repeat) => repeat,
            Item::Choice(_) => return None,
            Item::Field(id) => {
                return match self.fields[*id].kind {
                    Kind::Integer => Some("int(next(given))".into()),
                    Kind::Decimal { .. } => Some("float(next(given))".into()),
                    Kind::Line(_) => None,
                    _ => Some("next(given)".into()),
                }
            }
        };
        // A count within a row needs its name there.
        let cell = |item: &Item| match item {
            Item::Field(id) if self.sizes()[*id] && !self.fields[*id].is_text() => {
                Some(format!("({} := {})", self.python_name(*id), self.python_value(item)?))
            }
            _ => self.python_value(item),
        };
        let cells: Vec<String> = repeat.body.iter().map(cell).collect::<Option<_>>()?;
        let row = if cells.len() == 1 { cells.concat() } else { format!("({})", cells.join(", ")) };
        let Count::Exactly(count) = &repeat.count else { return None };
        Some(format!("[{row} for _ in range({})]", self.python_count(count)?))
    }

    fn python_count(&self, count: &Expr) -> Option<String> {
        Some(match count {
            Expr::Number(number) => number.to_string(),
            Expr::Field(id) if self.fields[*id].is_text() => {
                format!("len({})", self.python_name(*id))
            }
            Expr::Field(id) => self.python_name(*id),
            Expr::Binary(op, a, b) => {
                let signs = [
                    (Op::Add, "+"),
                    (Op::Sub, "-"),
                    (Op::Mul, "*"),
                    (Op::Div, "//"),
                    (Op::Pow, "**"),
                ];
                let (_, sign) = signs.iter().find(|row| row.0 == *op)?;
                let operand = |own: &Expr| match own {
                    Expr::Binary(..) => Some(format!("({})", self.python_count(own)?)),
                    _ => self.python_count(own),
                };
                format!("{} {sign} {}", operand(a)?, operand(b)?)
            }
            Expr::Index | Expr::Column(..) => return None,
        })
    }
}
