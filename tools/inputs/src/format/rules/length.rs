//! `even length` and `odd length`, of a text.

use super::prelude::*;

pub const PHRASE: Phrase = Phrase {
    openers: &["even length", "odd length"],
    read: |words, line, site| {
        site.give(line, Subject::is_text, Length { is_even: words == "even length" })
    },
    ..Phrase::RARE
};

#[derive(Clone, Debug, PartialEq)]
pub struct Length {
    pub is_even: bool,
}

impl Meaning for Length {
    fn text(&self, _: Names) -> String {
        if self.is_even { "even length" } else { "odd length" }.into()
    }

    fn reach(&self) -> Reach {
        Reach::Value
    }

    fn check(&self, rows: &Rows, _: &Context) -> Checked {
        each_row(rows.texts().map(|text| text.len().is_multiple_of(2) == self.is_even))
    }

    fn repair(&self, rows: &mut Rows, context: &Context) -> Vec<usize> {
        for (text, &(shortest, _)) in rows.texts_mut().zip(context.bounds) {
            let len = if text.len() as i64 > shortest { text.len() - 1 } else { text.len() + 1 };
            text.resize(len, context.letters[0]);
        }
        Vec::new()
    }
}
