//! Writes a format as text.

use crate::format::expr::{Expr, FieldId, Op, Summary};
use crate::format::model::{Count, Field, Format, Item, Kind, Repeat, RepeatId, MAX_LEN};
use crate::format::numerals::{decimal, short};
use crate::format::rule::Effect;
use crate::format::rules::effects;
use crate::format::scanner::{escaped, quoted};
use crate::format::Rule;
use std::fmt;

/// A line of a format's text, with what it defines.
pub struct Line {
    pub text: String,
    pub fields: Vec<FieldId>,
    pub repeats: Vec<RepeatId>,
}

impl Line {
    fn plain(text: impl Into<String>) -> Line {
        Line { text: text.into(), fields: Vec::new(), repeats: Vec::new() }
    }

    fn indented(self) -> Line {
        Line { text: format!("  {}", self.text), ..self }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<String> = self.lines().into_iter().map(|line| line.text).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl Format {
    pub fn lines(&self) -> Vec<Line> {
        self.block_lines(&self.body, &[])
    }

    fn block_lines(&self, items: &[Item], mut effects: &[Option<Effect>]) -> Vec<Line> {
        let ends_line = |item: &Item| item.field().is_none_or(|id| self.fields[id].ends_line);
        let mut lines: Vec<Line> = Vec::new();
        for line_items in items.split_inclusive(ends_line) {
            let own: Vec<Line> = match line_items {
                [Item::Repeat(repeat)] if !repeat.is_list => {
                    lines.push(Line { repeats: vec![repeat.id], ..Line::plain(self.head(repeat)) });
                    lines.extend(
                        self.block_lines(&repeat.body, &repeat.hints().effects)
                            .into_iter()
                            .map(Line::indented),
                    );
                    continue;
                }
                [Item::Choice(commands)] => {
                    self.choice_lines(commands, std::mem::take(&mut effects))
                }
                _ => vec![self.input_line(line_items)],
            };
            let fields: Vec<&Field> =
                own.iter().flat_map(|line| &line.fields).map(|&id| &self.fields[id]).collect();
            if fields[0].follows_blank_line {
                lines.push(Line::plain("blank"));
            }
            lines.extend(own);
            for (term, limit) in fields.iter().flat_map(|field| &field.sums) {
                lines.push(Line::plain(format!("sum {} <= {}", self.show(term), short(*limit))));
            }
        }
        lines
    }

    fn choice_lines(&self, commands: &[Vec<Item>], effects: &[Option<Effect>]) -> Vec<Line> {
        let mut lines = vec![Line::plain("one of")];
        for (at, command) in commands.iter().enumerate() {
            let mut line = self.input_line(command);
            if let Some((word, _)) =
                effects::WORDS.iter().find(|row| effects.get(at) == Some(&Some(row.1)))
            {
                line.text += &format!("  {word}");
            }
            lines.push(line.indented());
        }
        lines
    }

    fn input_line(&self, items: &[Item]) -> Line {
        let (mut line, mut pieces) = (Line::plain(""), Vec::new());
        for item in items {
            let id = item.field().expect("a line has only fields and lists");
            let field = &self.fields[id];
            let label = match item {
                Item::Repeat(list) => {
                    line.repeats.push(list.id);
                    format!("{}[{}]: ", field.name, self.count(&list.count))
                }
                _ if field.name.is_empty() => String::new(),
                _ => format!("{}: ", field.name),
            };
            let rules: String =
                field.rules.iter().map(|rule| format!(" {}", self.show_rule(rule))).collect();
            pieces.push(label + &self.kind(field) + &rules);
            line.fields.push(id);
        }
        Line { text: pieces.join("  "), ..line }
    }

    fn head(&self, repeat: &Repeat) -> String {
        let mut words: Vec<String> = vec!["repeat".into(), self.count(&repeat.count)];
        match &repeat.count {
            Count::Open { mark: Some(mark), .. } => {
                words.push(format!("until {}", quoted(mark.as_bytes())))
            }
            Count::Open { mark: None, .. } => words.push("until end".into()),
            Count::Exactly(_) => {}
        }
        let rules: Vec<String> = repeat.rules.iter().map(|rule| self.show_rule(rule)).collect();
        if !rules.concat().is_empty() {
            words.push("as".into());
            words.extend(rules);
        }
        let hints = repeat.hints();
        if hints.is_graph && !hints.is_tree {
            words.push("graph".into());
        }
        words.retain(|word| !word.is_empty());
        words.join(" ")
    }

    fn count(&self, count: &Count) -> String {
        match *count {
            Count::Exactly(ref count) => self.show(count),
            Count::Open { least: 1, most: MAX_LEN, .. } => String::new(),
            Count::Open { least, most, .. } => format!("{}..{}", short(least), short(most)),
        }
    }

    fn kind(&self, field: &Field) -> String {
        let range = |show: &dyn Fn(&Expr) -> String| {
            if field.low == field.high {
                show(&field.low)
            } else {
                format!("{}..{}", show(&field.low), show(&field.high))
            }
        };
        let whole = || range(&|bound| self.show(bound));
        match &field.kind {
            Kind::Integer | Kind::Unknown => whole(),
            Kind::Decimal { places, is_padded } => {
                range(&|bound| decimal(bound.constant().unwrap_or(0), *places, true))
                    + if *is_padded { "" } else { " short" }
            }
            Kind::Word(words) => words
                .iter()
                .map(|word| quoted(word.as_bytes()))
                .collect::<Vec<String>>()
                .join(" | "),
            Kind::Text(letters) => format!("text {} of {}", whole(), alphabet(letters)),
            Kind::Line(letters) => format!("line {} of {}", whole(), alphabet(letters)),
        }
    }

    pub(crate) fn show_rule(&self, rule: &Rule) -> String {
        rule.text(&|expr| self.show(expr))
    }

    pub fn show(&self, expr: &Expr) -> String {
        self.show_within(expr, 0)
    }

    /// In brackets if it binds less tightly than `level`.
    fn show_within(&self, expr: &Expr, level: u8) -> String {
        let name = |id: &FieldId| &self.fields[*id].name;
        let (text, own_level) = match expr {
            Expr::Number(value) => (short(*value), if *value < 0 { 0 } else { u8::MAX }),
            Expr::Index => return "i".into(),
            Expr::Field(id) if self.fields[*id].is_text() => return format!("len({})", name(id)),
            Expr::Field(id) => return name(id).clone(),
            Expr::Column(Summary::Sum, id) => return format!("sum {}", name(id)),
            Expr::Column(Summary::Min, id) => return format!("min {}", name(id)),
            Expr::Column(Summary::Max, id) => return format!("max {}", name(id)),
            Expr::Column(Summary::Item, id) => return format!("{}[i]", name(id)),
            Expr::Binary(Op::Sub, a, b) if **a == Expr::Number(0) && b.constant().is_none() => {
                (format!("-{}", self.show_within(b, 3)), 0)
            }
            Expr::Binary(op, a, b) => {
                let (sign, own) = match op {
                    Op::Min | Op::Max => {
                        let operands: Vec<String> =
                            expr.operands(*op).iter().map(|operand| self.show(operand)).collect();
                        return format!(
                            "{}({})",
                            if *op == Op::Min { "min" } else { "max" },
                            operands.join(", ")
                        );
                    }
                    Op::Add => ("+", 1),
                    Op::Sub => ("-", 1),
                    Op::Mul => ("*", 2),
                    Op::Div => ("/", 2),
                    Op::Pow => ("^", 3),
                };
                (format!("{}{sign}{}", self.show_within(a, own), self.show_within(b, own + 1)), own)
            }
        };
        if own_level < level {
            format!("({text})")
        } else {
            text
        }
    }
}

/// Runs of three or more letters are written as ranges.
pub fn alphabet(letters: &[u8]) -> String {
    let letter = |byte: &u8| if *byte == b'-' { "\\-".into() } else { escaped(&[*byte]) };
    let text: String = letters
        .chunk_by(|a, b| a.checked_add(1) == Some(*b))
        .map(|run| match run {
            [first, _, .., last] => format!("{}-{}", letter(first), letter(last)),
            _ => run.iter().map(letter).collect(),
        })
        .collect();
    if letters.iter().all(u8::is_ascii_alphanumeric) {
        text
    } else {
        format!("\"{text}\"")
    }
}
