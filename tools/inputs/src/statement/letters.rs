//! The alphabet that some sentences give a text: "lowercase Latin letters and `?`" is `a-z?`.

use super::token::{has, Token};

/// Each phrase, with the letters that it stands for.
const CLASSES: [(&str, &str); 14] = [
    ("lowercase|lower case|small", "abcdefghijklmnopqrstuvwxyz"),
    ("uppercase|upper case|capital|large/big latin/english/letters", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    ("digits|digit|decimal string", "0123456789"),
    ("binary|bit string|zeros/zeroes and/or ones|ones and/or zeros/zeroes", "01"),
    ("bracket/brackets/parentheses", "()"),
    ("question mark/marks", "?"),
    ("asterisk/asterisks", "*"),
    ("dots/dot/periods", "."),
    ("hyphens/dashes/minuses", "-"),
    ("pluses", "+"),
    ("underscores", "_"),
    ("commas", ","),
    ("sharp/hash", "#"),
    ("spaces", " "),
];

/// Letters that are named one by one win over their class, as in "the capital letters L and R".
pub fn alphabet(tokens: &[Token]) -> Vec<u8> {
    let named = named_letters(tokens);
    let mut letters: Vec<u8> = Vec::new();
    for (phrases, class) in CLASSES {
        let is_spelled_out =
            named.iter().filter(|letter| class.as_bytes().contains(letter)).count() >= 2;
        let is_narrower = class.len() == 10 && has(tokens, CLASSES[3].0);
        if has(tokens, phrases) && !is_spelled_out && !is_narrower {
            letters.extend(class.bytes());
        }
    }
    for letter in named {
        if !letters.contains(&letter) {
            letters.push(letter);
        }
    }
    letters
}

/// In quotes or in a list after "characters", with ranges such as `a`–`z` filled in.
fn named_letters(tokens: &[Token]) -> Vec<u8> {
    let (mut letters, mut is_listing) = (Vec::<u8>::new(), false);
    for (at, token) in tokens.iter().enumerate() {
        let is_counted = tokens.get(at + 1).is_some_and(|next| {
            matches!(next, Token::Compare(_))
                || next.is_any("characters letters lowercase digits uppercase")
        });
        let letter = match token {
            Token::Quoted(text) if text.len() == 1 => Some(text.as_bytes()[0]),
            Token::Number(digit @ 0..=9) if is_listing && !is_counted => Some(b'0' + *digit as u8),
            Token::Var(var)
                if is_listing
                    && !is_counted
                    && var.index.is_empty()
                    && var.base.len() == 1
                    && !var.is_running_letter()
                    && var.base != "n"
                    && var.base != "s"
                    && !(at > 0 && tokens[at - 1].is_any("digits")) =>
            {
                Some(var.base.as_bytes()[0])
            }
            _ => None,
        };
        let Some(letter) = letter else {
            let is_joint = token.is_any("and or a the from to through")
                || matches!(token, Token::Sign(',' | '-' | '…' | '{' | '(' | '∈' | ':'));
            is_listing = token.is_any("characters letters symbols digits either only")
                || token.is('{')
                || (is_listing && is_joint)
                || (token.is_any("of")
                    && at > 0
                    && tokens[at - 1].is_any("consisting consists consist only"));
            continue;
        };
        let joints = tokens[..at]
            .iter()
            .rev()
            .take_while(|token| {
                !matches!(token, Token::Quoted(_) | Token::Number(_) | Token::Var(_))
            })
            .take(3);
        let is_range = joints.clone().count() <= 3
            && joints
                .clone()
                .any(|joint| joint.is_any("to through") || joint.is('-') || joint.is('…'));
        match letters.last() {
            Some(&first)
                if is_range
                    && first < letter
                    && first.is_ascii_alphanumeric()
                    && letter - first < 26 =>
            {
                letters.extend(first + 1..=letter)
            }
            _ => letters.push(letter),
        }
    }
    letters
}
