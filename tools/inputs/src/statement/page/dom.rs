//! HTML as a tree of elements.

use html5gum::{DefaultEmitter, Token, Tokenizer};

const EMPTY: [&str; 11] =
    ["br", "hr", "img", "meta", "link", "input", "wbr", "col", "source", "area", "base"];
/// Each of these ends the one before it, if that has no end tag.
const SIBLINGS: [&str; 5] = ["p", "li", "tr", "td", "th"];
/// No real page nests deeper. The tree is walked by recursion, which must not exhaust the stack.
const MOST_DEPTH: usize = 200;

pub enum Node {
    Text(String),
    Element(Element),
}

#[derive(Default)]
pub struct Element {
    pub name: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
}

impl Element {
    pub fn attribute(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|own| own.0 == key).map(|own| &*own.1)
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.attribute("class").unwrap_or_default().split_ascii_whitespace()
    }

    pub fn has_class(&self, class: &str) -> bool {
        self.classes().any(|own| own == class)
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(|child| match child {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    /// The first element within it that passes the test.
    pub fn find(&self, test: &impl Fn(&Element) -> bool) -> Option<&Element> {
        self.elements().find_map(|child| if test(child) { Some(child) } else { child.find(test) })
    }

    /// Its children, each element as `show` gives it.
    pub fn joined(&self, show: impl Fn(&Element) -> String) -> String {
        let of_child = |child: &Node| match child {
            Node::Text(text) => text.clone(),
            Node::Element(element) => show(element),
        };
        self.children.iter().map(of_child).collect()
    }

    pub fn text(&self) -> String {
        self.joined(Element::text)
    }
}

/// An element with no name, which holds all of the source.
pub fn parse(source: &str) -> Element {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut open = vec![Element::default()];
    for token in Tokenizer::new_with_emitter(source, emitter).flatten() {
        match token {
            Token::StartTag(tag) if open.len() < MOST_DEPTH => {
                let (name, depth) = (text(&tag.name), open.len());
                if SIBLINGS.contains(&&*name) && open[depth - 1].name == name {
                    close(&mut open, depth - 1);
                }
                let (is_empty, depth) = (tag.self_closing || EMPTY.contains(&&*name), open.len());
                let attributes = tag.attributes.iter().map(|(key, value)| (text(key), text(value)));
                open.push(Element { name, attributes: attributes.collect(), children: Vec::new() });
                if is_empty {
                    close(&mut open, depth);
                }
            }
            Token::EndTag(tag) => {
                if let Some(depth) =
                    open.iter().rposition(|own| own.name.as_bytes() == &tag.name[..])
                {
                    close(&mut open, depth);
                }
            }
            Token::String(own) => add(&mut open, Node::Text(text(&own))),
            _ => {}
        }
    }
    close(&mut open, 1);
    open.remove(0)
}

fn add(open: &mut [Element], node: Node) {
    open[open.len() - 1].children.push(node);
}

/// Ends the elements from this depth on.
fn close(open: &mut Vec<Element>, depth: usize) {
    while open.len() > depth.max(1)
        && let Some(element) = open.pop()
    {
        add(open, Node::Element(element));
    }
}
