//! From the model to a format's text.

use super::{word_for, EFFECTS, LETTER_RULES, PLAIN_RULES, TRAITS};
use crate::format::doc::decimal;
use crate::format::expr::{Expr, Op};
use crate::format::model::{Count, Field, FieldId, Format, Item, Kind, Repeat, Rule, MAX_LEN};
use std::fmt;

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.lines(&self.body).join("\n"))
    }
}

impl Format {
    fn lines(&self, items: &[Item]) -> Vec<String> {
        let indented = |line: String| format!("  {line}");
        let (mut lines, mut pieces, mut sums) = (Vec::new(), Vec::new(), Vec::new());
        for item in items {
            match (item, field_of(item)) {
                (_, Some(id)) => {
                    let field = &self.fields[id];
                    lines.extend(field.follows_blank_line.then(|| "blank".into()));
                    pieces.push(self.piece(item, field));
                    sums.extend(self.sum_lines(id));
                    if field.ends_line {
                        lines.push(std::mem::take(&mut pieces).join("  "));
                        lines.append(&mut sums);
                    }
                }
                (Item::Repeat(repeat), _) => {
                    lines.push(self.head(repeat));
                    lines.extend(self.lines(&repeat.body).into_iter().map(indented));
                }
                (Item::Choice(arms), _) => {
                    let ids = |items: &'_ [Item]| {
                        items.iter().filter_map(field_of).collect::<Vec<FieldId>>()
                    };
                    lines.extend(
                        self.fields[ids(&arms[0].body)[0]]
                            .follows_blank_line
                            .then(|| "blank".into()),
                    );
                    lines.push("one of".into());
                    for arm in arms {
                        let pieces = arm
                            .body
                            .iter()
                            .zip(ids(&arm.body))
                            .map(|(item, id)| self.piece(item, &self.fields[id]));
                        let effect = arm
                            .effect
                            .and_then(|effect| word_for(&EFFECTS, &effect))
                            .map(String::from);
                        lines.push(indented(
                            pieces.chain(effect).collect::<Vec<String>>().join("  "),
                        ));
                    }
                    lines.extend(
                        arms.iter()
                            .flat_map(|arm| ids(&arm.body))
                            .flat_map(|id| self.sum_lines(id)),
                    );
                }
                (Item::Field(_), None) => unreachable!("a field has itself"),
            }
        }
        lines
    }

    fn sum_lines(&self, id: FieldId) -> impl Iterator<Item = String> {
        self.fields[id]
            .sums
            .iter()
            .map(|(term, limit)| format!("sum {} <= {}", self.show(term), number(*limit)))
    }

    fn head(&self, repeat: &Repeat) -> String {
        let mut words: Vec<String> = vec!["repeat".into(), self.count(&repeat.count)];
        if let Count::Open { mark, .. } = &repeat.count {
            words.push(format!(
                "until {}",
                mark.as_ref().map_or("end".into(), |mark| quoted(mark.as_bytes()))
            ));
        }
        words.extend((!repeat.traits.is_empty()).then(|| "as".into()));
        words.extend(
            repeat.traits.iter().filter_map(|own| word_for(&TRAITS, own)).map(String::from),
        );
        words.extend(
            (repeat.is_graph() && words.last().is_some_and(|last| last != "tree"))
                .then(|| "graph".into()),
        );
        words.retain(|word| !word.is_empty());
        words.join(" ")
    }

    fn count(&self, count: &Count) -> String {
        match *count {
            Count::Exactly(ref count) => self.show(count),
            Count::Open { least: 1, most: MAX_LEN, .. } => String::new(),
            Count::Open { least, most, .. } => format!("{}..{}", number(least), number(most)),
        }
    }

    /// A field or a list.
    fn piece(&self, item: &Item, field: &Field) -> String {
        let range = |show: &dyn Fn(&Expr) -> String| match field.low == field.high {
            true => show(&field.low),
            false => format!("{}..{}", show(&field.low), show(&field.high)),
        };
        let whole = || range(&|bound| self.show(bound));
        let kind = match &field.kind {
            Kind::Integer => whole(),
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
        };
        let label = match item {
            Item::Repeat(list) => format!("{}[{}]: ", field.name, self.count(&list.count)),
            _ if field.name.is_empty() => String::new(),
            _ => format!("{}: ", field.name),
        };
        field.rules.iter().fold(label + &kind, |piece, rule| format!("{piece} {}", self.rule(rule)))
    }

    pub fn rule(&self, rule: &Rule) -> String {
        match *rule {
            _ if let Some(word) = word_for(&PLAIN_RULES, rule) => word.into(),
            Rule::Not(ref other) => format!("!= {}", self.show(other)),
            Rule::Total(ref total) => format!("total {}", self.show(total)),
            Rule::MultipleOf(step) => format!("multiple of {}", number(step)),
            Rule::Once(letter)
            | Rule::First(letter)
            | Rule::Last(letter)
            | Rule::Border(letter) => {
                let word =
                    LETTER_RULES.iter().find(|row| row.1(letter) == *rule).map_or("", |row| row.0);
                format!("{word} {}", quoted(&[letter]))
            }
            _ => unreachable!("every other rule is one word"),
        }
    }

    pub fn name_rule(&self, field: &Field, rule: &Rule) -> String {
        format!("the rule `{}` of {}", self.rule(rule), field.name)
    }

    pub fn show(&self, expr: &Expr) -> String {
        self.show_within(expr, 0)
    }

    /// In brackets if it binds less tightly than `level`.
    fn show_within(&self, expr: &Expr, level: u8) -> String {
        let (op, a, b) = match expr {
            Expr::Number(value) if *value < 0 && level > 0 => {
                return format!("({})", number(*value))
            }
            Expr::Number(value) => return number(*value),
            Expr::Index => return "i".into(),
            Expr::Field(id) if self.fields[*id].letters().is_some() => {
                return format!("len({})", self.fields[*id].name)
            }
            Expr::Field(id) => return self.fields[*id].name.clone(),
            Expr::Binary(op, a, b) => (op, a, b),
        };
        let (sign, own) = match op {
            Op::Min | Op::Max => {
                let name = if *op == Op::Min { "min" } else { "max" };
                let first = self.show(a);
                let is_chain = matches!(&**a, Expr::Binary(inner, ..) if inner == op);
                let before =
                    if is_chain { &first[name.len() + 1..first.len() - 1] } else { &first };
                return format!("{name}({before}, {})", self.show(b));
            }
            Op::Add => ("+", 1),
            Op::Sub => ("-", 1),
            Op::Mul => ("*", 2),
            Op::Div => ("/", 2),
            Op::Pow => ("^", 3),
        };
        let text = format!("{}{sign}{}", self.show_within(a, own), self.show_within(b, own + 1));
        if own < level {
            format!("({text})")
        } else {
            text
        }
    }
}

/// The field of a field or of a list.
fn field_of(item: &Item) -> Option<FieldId> {
    match item {
        Item::Field(id) => Some(*id),
        Item::Repeat(list) if list.is_list => field_of(&list.body[0]),
        _ => None,
    }
}

/// `2e5` for 200000.
fn number(value: i64) -> String {
    let digits = value.to_string();
    let short = digits.trim_end_matches('0');
    match digits.len() - short.len() {
        zeros @ 4.. if short.trim_start_matches('-').len() == 1 => format!("{short}e{zeros}"),
        _ => digits,
    }
}

fn escaped(bytes: &[u8]) -> String {
    let one = |&byte: &u8| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\x{byte:02x}"),
    };
    bytes.iter().map(one).collect()
}

fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", escaped(bytes))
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
