//! Undoes what copying from a browser does to formulas.
//!
//! | copied | meant | why |
//! |---|---|---|
//! | `1≤n≤1001≤n≤100` | `1≤n≤100` | The formula is there for the eye and for a screen reader. |
//! | `n≤105n \le 10^5` | `n \le 10^5` | It is there as TeX too. |
//! | `n`, `≤`, `9` and `n≤9` on four lines | `n≤9` | It is there as MathML too. |
//! | `a`, `i` and a zero-width blank on three lines | `a_i` | KaTeX sets indices in boxes. |
//! | `ai≤109` | `a_i≤10^9` | Raised and lowered type is lost. |

use super::Prose;
use crate::statement::signs;
use std::collections::BTreeSet;

/// No formula that is copied twice is longer.
const LONGEST_FORMULA: usize = 100;
const ZERO_WIDTH: char = '\u{200b}';
const SIGNS: [char; 8] = ['≤', '≥', '<', '>', '≠', '=', '⩽', '∈'];
/// The exponents that 2 usually has. `256` and `250` are far more often what they seem.
const USUAL_BITS: [&str; 15] =
    ["14", "15", "16", "17", "18", "20", "28", "29", "30", "31", "32", "60", "61", "62", "63"];
const ELLIPSES: [char; 2] = ['…', '⋯'];

/// Some formulas cannot be told from their copy: `n≤105` may really be about 105.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Restoring {
    Likely,
    /// Only what has no other plausible reading, such as `2⋅105`.
    Sure,
}

/// MathJax 3 leaves nothing of a formula in the text.
pub fn lacks_formulas(prose: &Prose) -> bool {
    let text = [&*prose.input, &prose.constraints].concat();
    let lines: Vec<&str> = text.lines().collect();
    let is_a_hole = |pair: &[&str]| {
        let ends_in_a_word =
            pair[0].strip_suffix(' ').is_some_and(|own| own.ends_with(char::is_alphabetic));
        (ends_in_a_word && pair[1].len() > 1 && pair[1].starts_with([' ', ',', '.']))
            || (pair[0].ends_with('(') && pair[1].starts_with(')'))
    };
    // Chromium breaks the line at a lost formula, and Firefox leaves a blank before the comma.
    let has_holes =
        text.contains(" ()") || text.matches(" , ").count() > 1 || lines.windows(2).any(is_a_hole);
    text.contains("[Math Processing Error]") || (has_holes && !text.contains(SIGNS))
}

pub fn restore(prose: &mut Prose, restoring: Restoring) {
    let mut texts = prose.texts_mut();
    if texts[..2].iter().any(|text| text.contains('$')) {
        return;
    }
    let is_a_sign = |line: &str| line.chars().count() == 1 && line.contains(SIGNS);
    let has_mathml = texts[..2].iter().any(|text| text.lines().any(is_a_sign));
    for text in &mut texts {
        **text = without_boxes(text);
        if has_mathml {
            **text = without_mathml(text);
        }
    }
    let single: Vec<(String, usize)> = texts.iter().map(|text| without_copies(text)).collect();
    // Elsewhere, `11` and `aa` are what they seem.
    if single[..2].iter().any(|&(_, formulas)| formulas > 0) {
        for (text, (single, _)) in texts.iter_mut().zip(single) {
            **text = single;
        }
    }
    let about_input = format!("{}{}", texts[0], texts[1]);
    if !about_input.contains('^') {
        let listed = bases_of_lists(&about_input);
        texts.iter_mut().for_each(|text| **text = flattened(text, &listed, restoring));
    }
}

/// Drops each run of lines that are the tokens of the formula which follows them.
fn without_mathml(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let drawn = |line: &str| -> String {
        line.chars().take(4 * LONGEST_FORMULA).filter(|&c| !is_silent(c)).collect()
    };
    let (mut single, mut at) = (String::new(), 0);
    while at < lines.len() {
        let tokens = lines[at..]
            .iter()
            .take(LONGEST_FORMULA)
            .take_while(|own| (1..20).contains(&own.len()))
            .count();
        let is_repeated = |&len: &usize| {
            let formula = drawn(&lines[at..at + len].concat());
            !formula.is_empty()
                && lines.get(at + len).is_some_and(|next| drawn(next).starts_with(&formula))
        };
        let repeated = (1..=tokens).rfind(is_repeated);
        if repeated.is_some() && (single.ends_with(" \n") || single.ends_with("(\n")) {
            single.pop();
        }
        at += repeated.unwrap_or(0);
        single += &format!("{}\n", lines[at]);
        at += 1;
    }
    single
}

fn is_silent(c: char) -> bool {
    c.is_whitespace() || [ZERO_WIDTH, '\u{2061}', '_', '^', '{', '}'].contains(&c)
}

/// The mathematical alphabets, and Cyrillic letters that setters type for Latin ones.
pub fn plain_letter(c: char) -> char {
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
        let last_word = base.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let can_be_raised = joined.ends_with(" \n") && (last_word.len() == 1 || last_word == "10");
        let (mark, lines_used) =
            if follows_base && is_short(line) && after.trim() == ZERO_WIDTH.to_string() {
                ('_', 2)
            } else if follows_base
                && is_short(line)
                && can_be_raised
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
    let alike = |c: char| match signs::at_start_of(c.encode_utf8(&mut [0; 4])) {
        Some((plain, _)) => Ok(plain),
        None => Err(c),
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
            let word = if name == "min" || name == "max" { &name } else { "" };
            let drawn = signs::drawn(&format!("\\{name}")).unwrap_or(word);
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
        .filter(|word| word.len() == 2 && word.ends_with(['0', '1']))
        .filter_map(|word| word.chars().next())
        .collect()
}

fn flattened(text: &str, listed: &BTreeSet<char>, restoring: Restoring) -> String {
    let is_bold = restoring == Restoring::Likely;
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
        // In Firefox, KaTeX leaves a mark at the end of each index.
        let is_boxed =
            after.starts_with(ZERO_WIDTH) || index_tail("i", after).1.starts_with(ZERO_WIDTH);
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
                    if (is_bold || is_factor || exponent.len() > 1)
                        && is_exponent_of_ten(exponent) =>
                {
                    restored += &format!("10^{{{exponent}}}")
                }
                (Some(""), _) if let Some(exponent) = negative_exponent(after) => {
                    restored += &format!("10^{{-{}}}", exponent.0);
                    rest = exponent.1;
                }
                (_, Some(exponent)) if is_bold && is_strict && USUAL_BITS.contains(&exponent) => {
                    restored += &format!("2^{{{exponent}}}");
                }
                _ => restored += word,
            }
        } else if let [base, b'2'] = word.as_bytes()
            && is_after_sign
            && !is_boxed
            && !listed.contains(&char::from(*base))
        {
            restored += &if is_bold { format!("{}^{{2}}", &word[..1]) } else { word[..1].into() };
        } else if let Some((base, index)) = with_index(word, is_in_formula, is_boxed, listed) {
            let (tail, after_tail) =
                if is_bold || is_boxed { index_tail(index, after) } else { ("", after) };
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
    is_boxed: bool,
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
    let may_be_last = is_in_formula || word.ends_with(|c: char| c.is_ascii_uppercase());
    let is_last = may_be_last && is_listed && (index.len() == 1 || index.starts_with('2'));
    if is_plain || is_last || (is_boxed && (1..=2).contains(&index.len())) {
        Some((base, index))
    } else if (is_boxed && word.len() > 1)
        || (is_in_formula && (3..=6).contains(&word.len()) && word.ends_with('i'))
    {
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
