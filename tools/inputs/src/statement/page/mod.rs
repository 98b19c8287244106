//! From a page in any form to its sections, its samples and its limits.
//!
//! HTML, Markdown, TeX and copied text each become a list of [`Block`]s, and all the rest is found on
//! that. `<p>1 &le; <i>n</i> &le; 10<sup>5</sup></p>`, `$1 \le n \le 10^5$` and the copied `1≤n≤105`
//! end as text that the lexer reads alike.

mod copied;
mod dom;
mod drawn;
mod encoding;
mod html;
mod limits;
mod markup;
mod samples;
mod sections;

pub use copied::Restoring;
pub use encoding::decode;
pub use html::is_html;
pub use sections::Prose;

/// Around text that the page sets in typewriter type, as it does with letters of the input.
pub const CODE_START: char = '\u{1}';
pub const CODE_END: char = '\u{2}';
/// Stands for a formula that the page has only as a picture.
pub const PICTURE: char = '▣';
/// On a line of its own, around a block whose lines are kept.
pub const FENCE: &str = "```";

/// No real section is longer.
const MOST_SECTION_BYTES: usize = 32 << 10;

/// Within a block's text, a formula is TeX between dollar signs.
#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    /// One of its lines may be a heading, as not every page marks those.
    Paragraph(String),
    Heading(String),
    Item(String),
    Preformatted(String),
}

impl Block {
    fn text(&self) -> &str {
        let (Block::Paragraph(text)
        | Block::Heading(text)
        | Block::Item(text)
        | Block::Preformatted(text)) = self;
        text
    }
}

pub struct Page {
    prose: Prose,
    pub is_copied_text: bool,
    /// Each input, with its answer.
    pub samples: Vec<(String, Option<String>)>,
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
    pub is_interactive: bool,
    /// Whether its sentences can be read at all.
    pub is_readable: bool,
    /// For the user, on all that could not be taken from it.
    pub notes: Vec<String>,
}

impl Page {
    pub fn read(source: &str) -> Page {
        let is_copied_text = !html::is_html(source) && !markup::is_marked_up(source);
        let blocks = if is_copied_text { markup::paragraphs(source) } else { markup::read(source) };
        let parts = sections::split(&blocks);
        let mut prose = Prose::of(&parts);
        let (samples, mut notes) = samples::gather(
            &parts,
            &prose.output[..prose.output.floor_char_boundary(MOST_SECTION_BYTES)],
        );
        if prose.input.len().max(prose.constraints.len()) > MOST_SECTION_BYTES {
            notes.push(format!(
                "only the first {} KiB on its input are read",
                MOST_SECTION_BYTES >> 10
            ));
        }
        for text in prose.texts_mut() {
            text.truncate(text.floor_char_boundary(MOST_SECTION_BYTES));
        }
        let is_foreign = parts.iter().any(|part| part.is_foreign) && !prose.is_english();
        let lacks_formulas = is_copied_text && !is_foreign && copied::lacks_formulas(&prose);
        if is_foreign {
            notes.push("it is not in English, so its sentences are not read".into());
        } else if lacks_formulas {
            let cause = "the copy has lost its formulas, so its sentences are not read";
            notes.push(format!("{cause}; --paste takes them from the clipboard"));
        }
        let all: Vec<&str> = blocks.iter().map(Block::text).collect();
        let all = all.join("\n").replace('$', "").to_lowercase();
        Page {
            is_copied_text,
            samples,
            seconds: limits::seconds(&all),
            megabytes: limits::megabytes(&all),
            is_interactive: sections::is_interactive(&parts, &all),
            is_readable: !is_foreign && !lacks_formulas,
            prose,
            notes,
        }
    }

    /// With what copying has flattened put back.
    pub fn prose(&self, restoring: Restoring) -> Prose {
        let mut prose = self.prose.clone();
        for text in prose.texts_mut() {
            *text = markup::with_single_dollars(text).chars().map(copied::plain_letter).collect();
        }
        if self.is_copied_text {
            copied::restore(&mut prose, restoring);
        }
        prose
    }
}
