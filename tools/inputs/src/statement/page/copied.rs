//! Undoes what copying from a browser does to formulas.
//!
//! | copied | meant | why |
//! |---|---|---|
//! | `1≤n≤1001≤n≤100` | `1≤n≤100` | The formula is there for the eye and for a screen reader. |
//! | `n≤105n \le 10^5` | `n \le 10^5` | It is there as TeX too. |
//! | `a`, `i` and a zero-width blank on three lines | `a_i` | KaTeX sets indices in boxes. |
//! | `ai≤109` | `a_i≤10^9` | Raised and lowered type is lost. |

use super::Sections;
use std::collections::BTreeSet;

/// No formula that is copied twice is longer.
const LONGEST_FORMULA: usize = 100;
const ZERO_WIDTH: char = '\u{200b}';
const SIGNS: [char; 8] = ['≤', '≥', '<', '>', '≠', '=', '⩽', '∈'];
const ELLIPSES: [char; 2] = ['…', '⋯'];
const COMMANDS: [(&str, &str); 21] = [
    ("leqslant", "⩽"),
    ("leq", "≤"),
    ("le", "≤"),
    ("geq", "≥"),
    ("ge", "≥"),
    ("neq", "≠"),
    ("ne", "≠"),
    ("lt", "<"),
    ("gt", ">"),
    ("cdots", "⋯"),
    ("cdot", "⋅"),
    ("times", "×"),
    ("ldots", "…"),
    ("dots", "…"),
    ("in", "∈"),
    ("sum", "∑"),
    ("min", "min"),
    ("max", "max"),
    ("vdots", "⋮"),
    ("{", "{"),
    ("}", "}"),
];

/// Gives whether powers of ten may be lost with nothing to show it.
pub fn restore(sections: &mut Sections) -> bool {
    let mut texts = [
        &mut sections.input,
        &mut sections.constraints,
        &mut sections.output,
        &mut sections.legend,
    ];
    for text in &mut texts {
        **text = text.chars().map(plain_letter).collect();
    }
    if texts[..2].iter().any(|text| text.contains('$')) {
        return false;
    }
    for text in &mut texts {
        **text = without_boxes(text);
    }
    let single: Vec<(String, usize)> = texts.iter().map(|text| without_copies(text)).collect();
    // Elsewhere, `11` and `aa` are what they seem.
    if single[..2].iter().any(|&(_, formulas)| formulas > 0) {
        for (text, (single, _)) in texts.iter_mut().zip(single) {
            **text = single;
        }
    }
    let about_input = format!("{}{}", texts[0], texts[1]);
    if about_input.contains('^') {
        return false;
    }
    let listed = bases_of_lists(&about_input);
    let shows_lost_type =
        !about_input.contains('_') && flattened(&about_input, &listed, false) != about_input;
    let is_typeset = about_input.contains(['⋅', '·', '×', '−', '\u{2009}'])
        || about_input.contains("≤10")
        || about_input.contains("≤ 10");
    for text in &mut texts {
        **text = flattened(text, &listed, shows_lost_type || is_typeset);
    }
    !(shows_lost_type || is_typeset)
}

/// The mathematical alphabets, and Cyrillic letters that setters type for Latin ones.
fn plain_letter(c: char) -> char {
    const MATHEMATICAL_A: u32 = 0x1d400;
    match c {
        '\u{1d400}'..='\u{1d6a3}' => match ((u32::from(c) - MATHEMATICAL_A) % 52) as u8 {
            capital @ 0..26 => char::from(b'A' + capital),
            small => char::from(b'a' + small - 26),
        },
        '\u{1d7ce}'..='\u{1d7ff}' => char::from(b'0' + ((u32::from(c) - 0x1d7ce) % 10) as u8),
        'ℎ' => 'h',
        'ℓ' => 'l',
        'а' => 'a',
        'с' => 'c',
        'С' => 'C',
        'х' => 'x',
        other => other,
    }
}

/// KaTeX puts an index on a line before a zero-width blank, and an exponent on a line by itself.
fn without_boxes(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let (mut joined, mut at) = (String::new(), 0);
    let is_short =
        |line: &str| (1..=8).contains(&line.trim().chars().count()) && !line.trim().contains(' ');
    while let Some(line) = lines.get(at) {
        let (base, after) = (joined.trim_end(), lines.get(at + 1).copied().unwrap_or(""));
        let follows_base = base.ends_with(char::is_alphanumeric) && !joined.ends_with("\n\n");
        let is_power_of = |number: &str| {
            base.strip_suffix(number).is_some_and(|before| {
                before.ends_with(|c: char| SIGNS.contains(&c) || "×⋅−".contains(c))
            })
        };
        let (mark, lines_used) =
            if follows_base && is_short(line) && after.trim() == ZERO_WIDTH.to_string() {
                ('_', 2)
            } else if follows_base
                && is_short(line)
                && (is_power_of("10") || is_power_of("2"))
                && line.trim().chars().all(|c| c.is_alphanumeric() || c == '−')
                && (after.is_empty() || after.starts_with(' '))
            {
                ('^', 1)
            } else {
                joined += line;
                joined.push('\n');
                at += 1;
                continue;
            };
        joined.truncate(base.len());
        joined += &format!("{mark}{{{}}}", line.trim());
        at += lines_used;
        // The line goes on after one blank, and ends if that is all there is.
        if lines.get(at).is_some_and(|rest| rest.len() <= 1) {
            joined.push('\n');
            at += 1;
        }
    }
    joined
}

/// Also gives how many comparisons were there twice.
fn without_copies(text: &str) -> (String, usize) {
    let chars: Vec<char> = text.chars().collect();
    let (mut single, mut at, mut formulas) = (String::new(), 0, 0);
    while at < chars.len() {
        let starts_word =
            !chars[at].is_whitespace() && (at == 0 || !chars[at - 1].is_alphanumeric());
        let copy = if starts_word { copies_at(&chars, at) } else { None };
        let Some((second, end)) = copy else {
            single.push(chars[at]);
            at += 1;
            continue;
        };
        formulas += usize::from(chars[at..second.start].iter().any(|c| SIGNS.contains(c)));
        single.extend(chars[second].iter().skip_while(|c| c.is_whitespace()));
        at = end;
    }
    (single, formulas)
}

/// If a formula starts here and is followed by itself: the second copy, and where all copies end.
fn copies_at(chars: &[char], start: usize) -> Option<(std::ops::Range<usize>, usize)> {
    let mut found = None;
    let mut letters_in_a_row = 0;
    for middle in start + 1..chars.len().min(start + LONGEST_FORMULA) {
        // A word of prose is no formula.
        letters_in_a_row = if chars[middle - 1].is_alphabetic() { letters_in_a_row + 1 } else { 0 };
        if letters_in_a_row > 5 || chars[middle - 1] == '\n' {
            break;
        }
        let first = &chars[start..middle];
        let is_spaced = chars[middle] == ' '
            && !first.iter().any(|c| SIGNS.contains(c) || ELLIPSES.contains(c));
        if is_spaced || chars[middle - 1].is_whitespace() {
            continue;
        }
        let Some(end) = end_of_copy(first, chars, middle) else { continue };
        let last = if chars.get(end) == Some(&' ') {
            end
        } else {
            end_of_copy(first, chars, end).unwrap_or(end)
        };
        if chars.get(last).is_none_or(|next| !next.is_alphanumeric())
            && first.iter().any(|c| c.is_alphanumeric())
        {
            found = Some((middle..end, last));
        }
    }
    found
}

/// Where a copy of `shown` ends that starts at `at`, either as it is or as TeX.
fn end_of_copy(shown: &[char], chars: &[char], mut at: usize) -> Option<usize> {
    let is_silent =
        |c: char| c.is_whitespace() || [ZERO_WIDTH, '\u{2061}', '_', '^', '{', '}'].contains(&c);
    let alike = |c: char| match c {
        '−' => '-',
        '∣' => '|',
        '⋯' => '…',
        other => other,
    };
    let mut wanted = shown.iter().copied().filter(|&c| !is_silent(c)).map(alike).peekable();
    let start = at;
    while wanted.peek().is_some() {
        if at - start >= 3 * LONGEST_FORMULA {
            return None;
        }
        let &c = chars.get(at)?;
        at += 1;
        if c == '\\' {
            let name: String = chars[at..].iter().take_while(|c| c.is_ascii_alphabetic()).collect();
            at += name.len().max(1);
            let drawn = COMMANDS.iter().find(|row| row.0 == name).map_or("", |row| row.1);
            if !drawn.chars().all(|c| wanted.next() == Some(alike(c))) {
                return None;
            }
        } else if !is_silent(c) && wanted.next() != Some(alike(c)) {
            return None;
        }
    }
    Some(at + chars.get(at..)?.iter().take_while(|&&c| c == '}').count())
}

/// The `a` of each `a1`.
fn bases_of_lists(text: &str) -> BTreeSet<char> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    words
        .filter(|word| word.len() == 2 && word.ends_with(['0', '1', '2']))
        .filter_map(|word| word.chars().next())
        .collect()
}

/// The power that a number may have been: 10^5 for `105`.
pub fn power_for(number: i64) -> Option<i64> {
    let exponent: u32 = number
        .to_string()
        .strip_prefix("10")
        .filter(|rest| !rest.starts_with('0'))?
        .parse()
        .ok()?;
    if exponent >= 2 {
        10i64.checked_pow(exponent)
    } else {
        None
    }
}

fn flattened(text: &str, listed: &BTreeSet<char>, raises_powers: bool) -> String {
    let mut restored = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_alphanumeric()) {
        restored += &rest[..start];
        let len =
            rest[start..].find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len() - start);
        let (word, after) = rest[start..].split_at(len);
        let (before, ahead) = (restored.trim_end(), after.trim_start());
        let is_after_sign = before.ends_with(SIGNS)
            || before.ends_with(ELLIPSES)
            || before.trim_end_matches([',', ' ', '\u{2009}']).ends_with(['…', '⋯'])
            || before.ends_with("...,");
        let is_in_formula = is_after_sign || ahead.starts_with(SIGNS);
        rest = after;
        if restored.ends_with(['_', '{', '\\', '^']) {
            restored += word;
        } else if word.starts_with(|c: char| c.is_ascii_digit()) {
            let is_factor = before.ends_with(['⋅', '·', '×']);
            let is_strict = before.ends_with('<')
                || ahead.starts_with("−1")
                || ahead.starts_with("- 1")
                || ahead.starts_with("-\u{2009}1");
            match (word.strip_prefix("10"), word.strip_prefix('2')) {
                // A fraction loses its bar: `n(n−1)2`.
                (_, Some("")) if restored.ends_with("1)") => restored += "/2",
                (Some(exponent), _)
                    if (raises_powers || is_factor) && is_exponent_of_ten(exponent) =>
                {
                    restored += &format!("10^{{{exponent}}}")
                }
                (Some(""), _) if let Some(exponent) = negative_exponent(after) => {
                    restored += &format!("10^{{-{}}}", exponent.0);
                    rest = exponent.1;
                }
                (_, Some(exponent))
                    if raises_powers
                        && is_strict
                        && matches!(exponent.parse(), Ok(10..=64))
                        && exponent != "50" =>
                {
                    restored += &format!("2^{{{exponent}}}");
                }
                _ => restored += word,
            }
        } else if let Some((base, index)) = with_index(word, is_in_formula, listed) {
            let (tail, after_tail) = index_tail(index, after);
            restored += &format!("{base}_{{{index}{tail}}}");
            rest = after_tail;
        } else {
            restored += word;
        }
    }
    restored + rest
}

/// 10^100 and 10^1000 are limits of long numbers, but `1000` is just that.
fn is_exponent_of_ten(digits: &str) -> bool {
    let is_round = digits.trim_end_matches('0').len() == 1 && digits.len() > 2;
    !digits.starts_with('0') && (matches!(digits.parse(), Ok(2..=19)) || is_round)
}

/// The `6` of `10−6`.
fn negative_exponent(after: &str) -> Option<(&str, &str)> {
    let digits = after
        .trim_start_matches('\u{2009}')
        .strip_prefix(['−', '-'])?
        .trim_start_matches('\u{2009}');
    let len = digits.bytes().take_while(u8::is_ascii_digit).count();
    if matches!(digits[..len].parse(), Ok(2..=18)) {
        Some(digits.split_at(len))
    } else {
        None
    }
}

/// `ai` as `a` and `i`. Words such as `an` need a formula around them.
fn with_index<'a>(
    word: &'a str,
    is_in_formula: bool,
    listed: &BTreeSet<char>,
) -> Option<(&'a str, &'a str)> {
    let (base, index) = word.split_at(1);
    let is_listed = base.chars().any(|base| listed.contains(&base));
    let is_digits = |text: &str| {
        (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_plain = is_digits(index)
        || ["i", "j", "ij"].contains(&index)
        || is_digits(index.trim_matches(['i', 'j']));
    let is_last = is_in_formula && is_listed && (index.len() == 1 || index.starts_with('2'));
    if is_plain || is_last {
        Some((base, index))
    } else if is_in_formula && (3..=6).contains(&word.len()) && word.ends_with('i') {
        Some(word.split_at(word.len() - 1))
    } else {
        None
    }
}

/// What else was lowered: the `−1` of `an−1`, the `+1` of `ai+1`, or the `,j` of `ai,j`.
fn index_tail<'a>(index: &str, after: &'a str) -> (&'static str, &'a str) {
    let tails = [
        ("−1", "-1"),
        ("\u{2009}-\u{2009}1", "-1"),
        ("+1", "+1"),
        ("\u{2009}+\u{2009}1", "+1"),
        (",j", ",j"),
        (",\u{2009}j", ",j"),
    ];
    if !index.ends_with(char::is_alphabetic) {
        return ("", after);
    }
    for (written, meant) in tails {
        if let Some(rest) = after.strip_prefix(written)
            && !rest.starts_with(char::is_alphanumeric)
        {
            return (meant, rest);
        }
    }
    ("", after)
}
