//! The blocks of a saved or copied page: `<var>a<sub>i</sub></var>` becomes `$a_{i}$`.

use super::dom::{self, Element, Node};
use super::{drawn, markup, Block, CODE_END, CODE_START, PICTURE};

const TAGS: &str = "a b i u p s em tt br hr li ul ol h1 h2 h3 h4 h5 h6 div pre sub sup var img span code \
    font body head html meta link table tbody thead tr td th title style script center strong section";
const BLOCKS: &str =
    "p div ul ol dl dt dd tr td th table section article main center body blockquote hr";
/// What is no part of the problem.
const HIDDEN_TAGS: &str = "script style head title nav footer button noscript select textarea svg";
const HIDDEN_CLASSES: &str =
    "MathJax_Preview MJX_Assistive_MathML input-output-copier btn btn-copy sidebox copy-button";
/// These hold a formula as TeX or as HTML, with no dollar signs.
const FORMULA_CLASSES: &str = "tex-span math";

fn is_among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

/// Whether a tag that we know starts here. In `a<b`, none does.
fn starts_tag(text: &str) -> bool {
    let name = text.strip_prefix('/').unwrap_or(text);
    let (name, rest) =
        name.split_at(name.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(name.len()));
    let key_len = rest.trim_start().find(|c: char| !c.is_ascii_alphabetic() && c != '-');
    let has_attribute = rest.starts_with([' ', '\n'])
        && key_len.is_some_and(|len| len > 1 && rest.trim_start()[len..].starts_with('='));
    is_among(TAGS, &name.to_ascii_lowercase())
        && (rest.starts_with(['>', '/']) || rest.starts_with(" /") || has_attribute)
}

pub fn is_html(source: &str) -> bool {
    source.split('<').skip(1).any(|rest| rest.starts_with('/') && starts_tag(rest))
}

/// Outside all elements, the text is Markdown's.
pub fn read(source: &str) -> Vec<Block> {
    let is_from_a_browser = ["<html", "<body", "<!DOCTYPE", "<meta", "<math", "<mjx-"]
        .iter()
        .any(|tag| source.contains(tag));
    let escaped = source.split('<').enumerate().map(|(index, rest)| match index {
        0 => rest.into(),
        _ if is_from_a_browser || starts_tag(rest) || rest.starts_with('!') => format!("<{rest}"),
        _ => format!("&lt;{rest}"),
    });
    let root = dom::parse(&escaped.collect::<String>());
    let mut writer = Writer {
        has_english: root.find(&|own| own.has_class("lang-en")).is_some(),
        has_mathml: source.contains("data-mathml"),
        ..Writer::default()
    };
    let mut outside = String::new();
    for node in &root.children {
        match node {
            Node::Text(text) if !is_from_a_browser => outside += text,
            Node::Element(own) if is_from_a_browser || is_a_block(own) => {
                writer.blocks.extend(markup::markdown(&std::mem::take(&mut outside)));
                writer.element(own);
                writer.end_unless(is_from_a_browser);
            }
            Node::Element(own) => outside += &writer.inline(own, Place::Prose),
            Node::Text(text) => writer.text += text,
        }
    }
    writer.end(Block::Paragraph);
    [writer.blocks, markup::markdown(&outside)].concat()
}

fn is_a_heading(element: &Element) -> bool {
    is_among("h1 h2 h3 h4 h5 h6", &element.name)
}

fn is_a_block(element: &Element) -> bool {
    is_among(BLOCKS, &element.name) || is_among("pre li", &element.name) || is_a_heading(element)
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Prose,
    Formula,
    Preformatted,
}

#[derive(Default)]
struct Writer {
    blocks: Vec<Block>,
    /// Of the block that is being written.
    text: String,
    is_in_an_item: bool,
    /// Whether the page has an English version, and whether MathJax 2 has left MathML beside its TeX.
    has_english: bool,
    has_mathml: bool,
}

impl Writer {
    fn end(&mut self, kind: fn(String) -> Block) {
        let text = std::mem::take(&mut self.text);
        let lines: Vec<&str> = text.trim().lines().map(str::trim).collect();
        if !lines.is_empty() {
            self.blocks.push(if self.is_in_an_item { Block::Item } else { kind }(lines.join("\n")));
        }
    }

    fn end_unless(&mut self, goes_on: bool) {
        if !goes_on {
            self.end(Block::Paragraph);
        }
    }

    fn is_hidden(&self, element: &Element) -> bool {
        let style = element.attribute("style").unwrap_or_default();
        let is_unseen = ["display: none", "display:none"].iter().any(|own| style.contains(own));
        let is_another_language = |class: &str| class.starts_with("lang-") && class != "lang-en";
        if self.has_english && element.classes().any(|class| class.starts_with("lang-")) {
            return element.classes().any(is_another_language);
        }
        is_unseen
            || is_among(HIDDEN_TAGS, &element.name)
            || element.attribute("id") == Some("footer")
            || element.classes().any(|class| is_among(HIDDEN_CLASSES, class))
    }

    fn element(&mut self, element: &Element) {
        let has_lines = || element.find(&|own| own.name == "br").is_some();
        // CSES had its samples as code on a line of its own.
        let starts_a_line = self.text.trim_end_matches(' ').ends_with(":\n");
        let is_preformatted =
            element.name == "pre" || (element.name == "code" && (starts_a_line || has_lines()));
        if self.is_hidden(element)
            || !(is_a_block(element) || is_preformatted || holds_blocks(element))
        {
            return self.text += &self.inline(element, Place::Prose);
        }
        self.end_unless(!is_a_block(element) && !is_preformatted);
        if is_preformatted {
            let mut text = element.joined(|own| self.inline(own, Place::Preformatted));
            if element.name == "code" {
                text = text.replace("\n\n", "\n");
            }
            return self.blocks.push(Block::Preformatted(text));
        }
        let was_in_an_item = self.is_in_an_item;
        self.is_in_an_item |= element.name == "li";
        for child in &element.children {
            match child {
                Node::Text(text) => self.text += &text.replace(['\n', '\r', '\t'], " "),
                Node::Element(own) => self.element(own),
            }
        }
        if is_a_block(element) {
            self.end(if is_a_heading(element) { Block::Heading } else { Block::Paragraph });
        }
        self.is_in_an_item = was_in_an_item;
    }

    fn inline(&self, element: &Element, place: Place) -> String {
        let inside = |place: Place| -> String {
            let of_child = |child: &Node| match child {
                Node::Text(text) if place == Place::Preformatted => text.clone(),
                Node::Text(text) => text.replace(['\n', '\r', '\t'], " "),
                Node::Element(own) => self.inline(own, place),
            };
            element.children.iter().map(of_child).collect()
        };
        let formula = |tex: String| match tex.trim().replace('\n', " ") {
            tex if place == Place::Formula || tex.is_empty() || tex.contains('$') => tex,
            tex => format!("${tex}$"),
        };
        let is_source = element.attribute("type").is_some_and(|own| own.starts_with("math/tex"));
        let has_class = |list: &str| element.classes().any(|class| is_among(list, class));
        match &*element.name {
            _ if is_source && !self.has_mathml => formula(element.text()),
            _ if self.is_hidden(element) => String::new(),
            _ if let Some(tex) = drawn::as_tex(element) => formula(tex),
            _ if has_class("MathJax MathJax_CHTML MathJax_SVG") => String::new(),
            "br" => "\n".into(),
            "sub" => format!("_{{{}}}", inside(place)),
            "sup" => format!("^{{{}}}", inside(place)),
            "img" if has_class("tex-formula") => format!(" {PICTURE} "),
            name if name == "var" || has_class(FORMULA_CLASSES) => formula(inside(Place::Formula)),
            "div" | "li" | "p" if place == Place::Preformatted => {
                inside(place).trim_end_matches('\n').to_owned() + "\n"
            }
            _ if place != Place::Prose => inside(place),
            name if is_among("tt code kbd", name) || has_class("tex-font-style-tt") => {
                format!("{CODE_START}{}{CODE_END}", inside(place))
            }
            _ => inside(place),
        }
    }
}

/// Such as the `span` around AtCoder's whole statement. A drawn formula has boxes of its own.
fn holds_blocks(element: &Element) -> bool {
    let is_a_formula = element.name == "var" || element.attribute("data-mathml").is_some();
    !is_a_formula && element.elements().any(|own| is_a_block(own) || holds_blocks(own))
}
