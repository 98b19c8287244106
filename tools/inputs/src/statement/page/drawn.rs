//! A formula that a renderer has drawn, as TeX again.
//!
//! MathJax 2 keeps MathML in an attribute. MathJax 3 draws elements that mirror MathML's, with a code
//! point in the class of each letter. KaTeX keeps its TeX, unless the page hides that from the copy,
//! and then only its boxes are left.

use super::dom::{self, Element};

/// `None` if the element is no drawn formula.
pub fn as_tex(element: &Element) -> Option<String> {
    if let Some(mathml) = element.attribute("data-mathml") {
        return Some(of_mathml(&dom::parse(mathml)));
    }
    let is_katex = element.has_class("katex");
    if !is_katex && element.name != "math" && element.name != "mjx-container" {
        return None;
    }
    let is_source = |own: &Element| own.attribute("encoding") == Some("application/x-tex");
    Some(match (element.find(&is_source), element.find(&|own| own.name == "math")) {
        (Some(source), _) => source.text(),
        (None, Some(math)) => of_mathml(math),
        (None, None) if is_katex => of_boxes(element),
        (None, None) => of_mathml(element),
    })
}

fn of_mathml(element: &Element) -> String {
    let name =
        element.attribute("data-mml-node").unwrap_or(element.name.trim_start_matches("mjx-"));
    let code = element.classes().find_map(|class| class.strip_prefix("mjx-c"));
    let letter = |hex: &str| char::from_u32(u32::from_str_radix(hex, 16).ok()?);
    if let Some(letter) = code.or(element.attribute("data-c")).and_then(letter) {
        return letter.into();
    }
    let parts = || -> Vec<String> {
        let mut parts = operands(element);
        // MathJax 3 draws the upper index first.
        if element.name == "mjx-msubsup" && parts.len() == 3 {
            parts.swap(1, 2);
        }
        parts
    };
    let text = || element.joined(of_mathml).trim_matches(['\n', ' ']).to_owned();
    let is_typewriter =
        element.attribute("mathvariant") == Some("monospace") || element.has_class("mjx-ty");
    match name {
        "annotation" | "annotation-xml" | "mphantom" => String::new(),
        "mspace" => "\\,".into(),
        "mtext" if element.text().trim().is_empty() => "\\,".into(),
        _ if is_typewriter => format!("\\texttt{{{}}}", text()),
        "mtext" => format!("\\text{{{}}}", element.joined(of_mathml)),
        "mo" => escaped(&text()),
        "msqrt" => format!("\\sqrt{{{}}}", text()),
        "msub" | "msup" | "msubsup" | "munder" | "munderover" | "mfrac" => {
            match (name, &parts()[..]) {
                ("msub" | "munder", [base, low]) => format!("{base}_{{{low}}}"),
                ("msup", [base, prime]) if prime == "′" => format!("{base}'"),
                (_, [base, low, prime]) if prime == "′" => format!("{base}'_{{{low}}}"),
                ("msup", [base, high]) => format!("{base}^{{{high}}}"),
                ("mfrac", [above, below]) => format!("\\frac{{{above}}}{{{below}}}"),
                (_, [base, low, high]) => format!("{base}_{{{low}}}^{{{high}}}"),
                (_, other) => other.concat(),
            }
        }
        _ => text(),
    }
}

/// The parts of an index or a fraction, without the boxes that MathJax 3 puts around them.
fn operands(element: &Element) -> Vec<String> {
    let of_child = |child: &Element| match child.name.strip_prefix("mjx-") {
        Some(name) if !name.starts_with('m') && name != "texatom" => operands(child),
        _ if child.name == "rect" => Vec::new(),
        _ => vec![of_mathml(child)],
    };
    element.elements().flat_map(of_child).collect()
}

fn escaped(sign: &str) -> String {
    match sign {
        "{" | "}" => format!("\\{sign}"),
        "min" | "max" | "gcd" | "log" | "mod" => format!("\\{sign} "),
        _ => sign.into(),
    }
}

fn of_boxes(element: &Element) -> String {
    let text = || element.joined(of_boxes).replace('\u{200b}', "");
    let has = |class: &str| element.has_class(class);
    if has("msupsub") || has("mfrac") {
        // The boxes of a stack go from the bottom up. One that reaches below the line has a second row.
        let stack =
            element.find(&|own| own.has_class("vlist")).into_iter().flat_map(Element::elements);
        let boxes: Vec<String> = stack.map(of_boxes).filter(|own| !own.is_empty()).collect();
        let is_low = element.elements().any(|own| own.has_class("vlist-t2"));
        return match &boxes[..] {
            [below, above] if has("mfrac") => format!("\\frac{{{above}}}{{{below}}}"),
            [low, prime] if prime == "′" => format!("'_{{{low}}}"),
            [low, high] => format!("_{{{low}}}^{{{high}}}"),
            [prime] if prime == "′" => "'".into(),
            [only] => format!("{}{{{only}}}", if is_low { '_' } else { '^' }),
            other => other.concat(),
        };
    }
    if has("mathtt") || has("texttt") {
        format!("\\texttt{{{}}}", text())
    } else if has("text") {
        format!("\\text{{{}}}", text())
    } else if has("mspace") {
        " ".into()
    } else {
        // `≠` is an `=` under a stroke of KaTeX's own.
        escaped(&text()).replace('\u{e020}', "\\not")
    }
}
