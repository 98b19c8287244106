//! A saved page as text: `<var>a<sub>i</sub></var>` becomes `$a_{i}$`.

use super::{CODE_END, CODE_START, FENCE};
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

const TAGS: &str = "a b i u p s em tt br hr li ul ol h1 h2 h3 h4 h5 h6 div pre sub sup var img span code \
    font body head html meta link table tbody thead tr td th title style script center strong section";
const BLOCKS: &str =
    "p div li ul ol h1 h2 h3 h4 h5 h6 tr td th table section center body blockquote";
const EMPTY: &str = "br hr img meta link input wbr col source area base";
/// What is not read: a formula's picture beside its source, Japanese beside English, and buttons.
const HIDDEN_TAGS: &str = "script style head nav button noscript select mjx-assistive-mml";
const HIDDEN_CLASSES: [&str; 8] = [
    "MathJax",
    "MJX_Assistive",
    "katex-html",
    "lang-ja",
    "input-output-copier",
    "btn",
    "sidebox",
    "copy-button",
];
/// No real page nests deeper, and each end tag looks through those that are open.
const MOST_DEPTH: usize = 256;

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// Whether a tag that we know starts here. In `a<b`, none does.
fn starts_tag(text: &str) -> bool {
    let name = text.strip_prefix('/').unwrap_or(text);
    let (name, rest) =
        name.split_at(name.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(name.len()));
    let has_attribute = rest.starts_with([' ', '\n'])
        && rest
            .trim_start()
            .split_once('=')
            .is_some_and(|(key, _)| key.len() < 20 && !key.contains(' '));
    is_among(TAGS, &name.to_ascii_lowercase())
        && (rest.starts_with(['>', '/']) || rest.starts_with(" /") || has_attribute)
}

pub fn is_html(source: &str) -> bool {
    source.split('<').skip(1).any(|rest| rest.starts_with('/') && starts_tag(rest))
}

pub fn unescape(text: &str) -> String {
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

struct Element {
    name: String,
    /// What its end writes.
    end: String,
    is_hidden: bool,
    is_math: bool,
    is_pre: bool,
    /// Whether only the TeX in it is read, as in MathML with an annotation.
    shows_only_source: bool,
}

pub fn plain(source: &str) -> String {
    let is_whole_page =
        ["<html", "<body", "<!DOCTYPE", "<math"].iter().any(|tag| source.contains(tag));
    let escaped: Vec<String> = source
        .split('<')
        .enumerate()
        .map(|(index, rest)| match index {
            0 => rest.into(),
            _ if is_whole_page || starts_tag(rest) || rest.starts_with('!') => format!("<{rest}"),
            _ => format!("&lt;{rest}"),
        })
        .collect();
    let (source, mut emitter) = (escaped.concat(), DefaultEmitter::default());
    emitter.naively_switch_states(true);
    let mut writer = Writer { text: String::new(), open: Vec::new() };
    for token in Tokenizer::new_with_emitter(&source, emitter).flatten() {
        match token {
            Token::StartTag(tag) => writer.start(&tag),
            Token::EndTag(tag) => writer.end(&String::from_utf8_lossy(&tag.name)),
            Token::String(text) => writer.write(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    writer.text
}

struct Writer {
    text: String,
    open: Vec<Element>,
}

impl Writer {
    fn is_in(&self, test: fn(&Element) -> bool) -> bool {
        self.open.last().is_some_and(test)
    }

    fn start(&mut self, tag: &StartTag<()>) {
        let name = String::from_utf8_lossy(&tag.name).into_owned();
        let attribute = |key: &str| {
            let found = tag.attributes.iter().find(|(own, _)| &own[..] == key.as_bytes());
            found.map_or(String::new(), |(_, value)| String::from_utf8_lossy(value).into())
        };
        let class = attribute("class");
        let is_source = attribute("type").starts_with("math/tex") || name == "annotation";
        let is_math = is_source
            || name == "var"
            || class == "tex-span"
            || (name == "math" && attribute("xmlns").is_empty());
        let (in_pre, in_math) =
            (self.is_in(|outer| outer.is_pre), self.is_in(|outer| outer.is_math));
        let is_hidden = self.is_in(|outer| outer.is_hidden)
            || (!is_source
                && (is_among(HIDDEN_TAGS, &name)
                    || HIDDEN_CLASSES.iter().any(|hidden| class.contains(hidden))));
        let (start, end): (String, String) = match &*name {
            _ if is_hidden => Default::default(),
            "br" => ("\n".into(), String::new()),
            "pre" => (format!("\n{FENCE}\n"), format!("\n{FENCE}\n")),
            "sub" => ("_{".into(), "}".into()),
            "sup" => ("^{".into(), "}".into()),
            "img" if class == "tex-formula" => {
                (format!(" {} ", super::markup::PICTURE), String::new())
            }
            _ if is_math && !in_math => ("$".into(), "$".into()),
            _ if in_pre => (String::new(), if name == "div" { "\n".into() } else { String::new() }),
            _ if name == "tt" || name == "code" || class.contains("font-style-tt") => {
                (CODE_START.into(), CODE_END.into())
            }
            _ if is_among(BLOCKS, &name) => ("\n\n".into(), "\n\n".into()),
            _ => Default::default(),
        };
        self.text += &start;
        if !is_among(EMPTY, &name) && !tag.self_closing && self.open.len() < MOST_DEPTH {
            let shows_only_source = !is_source
                && (class == "katex-mathml" || self.is_in(|outer| outer.shows_only_source));
            let is_pre = in_pre || name == "pre";
            self.open.push(Element {
                name,
                end,
                is_hidden,
                is_math: is_math || in_math,
                is_pre,
                shows_only_source,
            });
        }
    }

    fn end(&mut self, name: &str) {
        if let Some(at) = self.open.iter().rposition(|element| element.name == name) {
            for element in self.open.drain(at..).rev() {
                self.text += &element.end;
            }
        }
    }

    /// Outside all elements, the text is Markdown's, whose line ends count.
    fn write(&mut self, text: &str) {
        match self.open.last() {
            Some(element) if element.is_hidden || element.shows_only_source => {}
            Some(element) if !element.is_pre => self.text += &text.replace(['\n', '\r', '\t'], " "),
            _ => self.text += text,
        }
    }
}
