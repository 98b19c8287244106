//! The signs of formulas, as they are drawn, typed or written in TeX.

/// Each plain sign with its spellings, of which the first is how it is drawn. `?` is for those that
/// no format can say.
const SPELLINGS: [(&str, &str); 18] = [
    ("<=", "≤ ⩽ ≦ <= \\le \\leq \\leqslant \\leqq"),
    (">=", "≥ ⩾ ≧ >= \\ge \\geq \\geqslant \\geqq"),
    ("!=", "≠ != \\ne \\neq \\not="),
    ("<", "< \\lt"),
    (">", "> \\gt"),
    ("=", "= =="),
    ("…", "… ... .. ⋯ ⋮ \\dots \\ldots \\cdots \\vdots \\dotsc \\dotsb"),
    ("*", "· * ⋅ × ∗ \\cdot \\times \\ast"),
    ("—", "— --- --"),
    ("-", "- − – ‐"),
    ("|", "| ∣ \\vert \\lvert \\rvert \\mid \\|"),
    ("∑", "∑ Σ \\sum \\Sigma"),
    ("∈", "∈ \\in"),
    ("{", "\\{ \\lbrace"),
    ("}", "\\} \\rbrace"),
    ("(", "( ⌊ \\lfloor"),
    (")", ") ⌋ \\rfloor"),
    ("?", "\\oplus \\bmod \\pmod \\equiv \\sqrt \\lceil \\prod \\binom \\nmid \\notin \\& ⊕ ≡ √"),
];

/// The sign that the text starts with: its plain form, and the length of its spelling.
pub fn at_start_of(text: &str) -> Option<(&'static str, usize)> {
    if text.starts_with(|c: char| c.is_ascii_alphanumeric() || " ,$\n".contains(c)) {
        return None;
    }
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let fits = |spelling: &&str| {
        text.strip_prefix(spelling)
            .is_some_and(|after| !(spelling.ends_with(is_letter) && after.starts_with(is_letter)))
    };
    let longest = |all: &str| all.split(' ').filter(fits).map(str::len).max();
    SPELLINGS.iter().find_map(|(plain, all)| Some((*plain, longest(all)?)))
}

/// How a command such as `\le` is drawn, if it is a sign.
pub fn drawn(command: &str) -> Option<&'static str> {
    let (plain, all) = SPELLINGS.iter().find(|row| row.1.split(' ').any(|own| own == command))?;
    all.split(' ').next().filter(|own| !own.starts_with('\\') && *plain != "?")
}
