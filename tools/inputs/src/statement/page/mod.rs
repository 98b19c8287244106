//! From a page in any form to plain text in sections.
//!
//! `<p>1 &le; <i>n</i> &le; 10<sup>5</sup></p>`, `$1 \le n \le 10^5$` and the copied `1≤n≤105` all
//! become text that the lexer reads alike.

mod copied;
mod html;
mod markup;
mod sections;

pub use html::is_html;
pub use sections::Sections;

/// Around text that the page sets in typewriter type, as it does with letters of the input.
pub const CODE_START: char = '\u{1}';
pub const CODE_END: char = '\u{2}';
/// On a line of its own, around a block whose lines are kept.
pub const FENCE: &str = "```";

pub struct Page {
    pub sections: Sections,
    /// Whether a number such as `105` may have been 10^5, and nothing shows if it was.
    pub has_unsure_powers: bool,
}

pub fn read(source: &str) -> Page {
    let (mut text, has_html) = (String::new(), html::is_html(source));
    for (index, part) in split_at_fences(source).into_iter().enumerate() {
        let is_fenced = index % 2 == 1;
        text += &match (is_fenced, has_html) {
            (true, true) => html::unescape(&part),
            (true, false) => part,
            (false, true) => markup::plain(&html::plain(&part)),
            (false, false) => markup::plain(&part),
        };
    }
    let mut sections = sections::split(&text);
    let has_unsure_powers = copied::restore(&mut sections);
    Page { sections, has_unsure_powers }
}

/// Every second part is a fenced block, with its fences.
fn split_at_fences(source: &str) -> Vec<String> {
    let mut parts = vec![String::new()];
    for line in source.split_inclusive('\n') {
        let is_fence = line.trim_start().starts_with(FENCE) && line.matches(FENCE).count() == 1;
        let opens = is_fence && parts.len() % 2 == 1;
        if opens {
            parts.push(String::new());
        }
        parts.last_mut().expect("there is a part").push_str(line);
        if is_fence && !opens {
            parts.push(String::new());
        }
    }
    parts
}

pub use copied::power_for;
