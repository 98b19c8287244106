//! From a parsed input to its text: one blank between tokens, and a line end after each line.

use super::expr::{FieldId, Scope};
use super::model::{Count, Format, Kind, Repeat};
use super::numerals::decimal;
use super::value::{Rows, Value};
use super::walk::Visitor;

impl Format {
    pub fn render(&self, input: &[Value]) -> Vec<u8> {
        let mut renderer = Renderer { format: self, text: Vec::new(), is_in_list: false };
        self.visit(input, &mut renderer);
        renderer.text
    }
}

struct Renderer<'a> {
    format: &'a Format,
    text: Vec<u8>,
    is_in_list: bool,
}

impl Renderer<'_> {
    fn line_end_if(&mut self, is_wanted: bool) {
        if is_wanted && !self.is_in_list {
            self.text.push(b'\n');
        }
    }
}

impl Visitor<'_> for Renderer<'_> {
    fn field(&mut self, id: FieldId, value: &Value, _: &Scope) {
        let field = &self.format.fields[id];
        self.line_end_if(field.follows_blank_line);
        if self.text.last().is_some_and(|&last| last != b'\n') {
            self.text.push(b' ');
        }
        match (value, &field.kind) {
            (Value::Text(text), _) => self.text.extend(text),
            (_, Kind::Word(words)) => self.text.extend(words[value.number() as usize].bytes()),
            (_, &Kind::Decimal { places, is_padded }) => {
                self.text.extend(decimal(value.number(), places, is_padded).bytes())
            }
            _ => self.text.extend_from_slice(itoa::Buffer::new().format(value.number()).as_bytes()),
        }
        self.line_end_if(field.ends_line);
    }

    fn begin(&mut self, repeat: &Repeat, _: &Rows, _: &Scope) {
        if let (true, Some(id)) = (repeat.is_list, repeat.body[0].field()) {
            self.line_end_if(self.format.fields[id].follows_blank_line);
            self.is_in_list = true;
        }
    }

    fn end(&mut self, repeat: &Repeat, _: &Rows, _: &Scope) {
        self.is_in_list = false;
        if let (true, Some(id)) = (repeat.is_list, repeat.body[0].field()) {
            self.line_end_if(self.format.fields[id].ends_line);
        } else if let Count::Open { mark: Some(mark), .. } = &repeat.count {
            self.text.extend(mark.bytes().chain([b'\n']));
        }
    }
}
