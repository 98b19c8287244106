//! Compares an output with the answer, and describes the first difference.

use crate::terminal::show;
use crate::verdict::{Judged, Verdict};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Mode {
    /// Ignore how much white space separates the tokens
    #[default]
    Tokens,
    /// Ignore only trailing blanks and trailing empty lines
    Lines,
    /// Ignore only the style of the line ends
    Exact,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    pub mode: Mode,
    /// Numbers may differ by this much, absolutely or relative to the answer.
    pub tolerance: Option<f64>,
}

/// The default comparison.
pub fn same_tokens(output: &[u8], answer: &[u8]) -> Judged {
    Comparison::default().check(output, answer)
}

pub fn tokens(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(u8::is_ascii_whitespace).filter(|token| !token.is_empty())
}

pub fn parse<T: std::str::FromStr>(token: &[u8]) -> Option<T> {
    str::from_utf8(token).ok()?.parse().ok()
}

impl Comparison {
    pub fn check(&self, output: &[u8], answer: &[u8]) -> Judged {
        if output == answer {
            return Ok(());
        }
        let (output, answer) = (with_lf(output), with_lf(answer));
        let (mut found, mut expected) = (self.pieces(&output), self.pieces(&answer));
        loop {
            match (found.next(), expected.next()) {
                (None, None) => return Ok(()),
                (Some(a), Some(b)) if self.matches(a, b) => {}
                (a, b) => {
                    let reason = describe(Place::new(&output, a, b), Place::new(&answer, b, a));
                    return Err(Verdict::WrongAnswer.because(reason));
                }
            }
        }
    }

    fn pieces<'a>(&self, bytes: &'a [u8]) -> Box<dyn Iterator<Item = &'a [u8]> + 'a> {
        let lines = |bytes: &'a [u8]| bytes.split_inclusive(|&byte| byte == b'\n');
        match self.mode {
            Mode::Tokens => Box::new(tokens(bytes)),
            Mode::Lines => Box::new(lines(bytes.trim_ascii_end()).map(<[u8]>::trim_ascii_end)),
            Mode::Exact => Box::new(lines(bytes)),
        }
    }

    /// With a tolerance, a line still has to keep its blanks: only its numbers may differ.
    fn matches(&self, found: &[u8], expected: &[u8]) -> bool {
        let Some(tolerance) = self.tolerance else { return found == expected };
        let number = |word: &[u8]| parse::<f64>(word).filter(|value| value.is_finite());
        let close = |(a, b): (&[u8], &[u8])| {
            let near = |(x, y): (f64, f64)| (x - y).abs() <= tolerance * y.abs().max(1.0);
            a == b || number(a).zip(number(b)).is_some_and(near)
        };
        let words = |line| <[u8]>::split(line, u8::is_ascii_whitespace);
        let blanks = |line| <[u8]>::iter(line).filter(|byte| byte.is_ascii_whitespace());
        blanks(found).eq(blanks(expected)) && words(found).zip(words(expected)).all(close)
    }
}

fn with_lf(bytes: &[u8]) -> Vec<u8> {
    let kept = bytes.iter().enumerate().filter(|&(i, _)| !bytes[i..].starts_with(b"\r\n"));
    kept.map(|(_, &byte)| if byte == b'\r' { b'\n' } else { byte }).collect()
}

/// Where one side first differs from the other.
struct Place<'a> {
    whole: &'a [u8],
    /// The token or line, unless this side has ended.
    piece: Option<&'a [u8]>,
    /// How many bytes of the piece agree.
    shared: usize,
}

impl<'a> Place<'a> {
    fn new(whole: &'a [u8], piece: Option<&'a [u8]>, other: Option<&[u8]>) -> Self {
        let pairs = piece.unwrap_or_default().iter().zip(other.unwrap_or_default());
        Place { whole, piece, shared: pairs.take_while(|(a, b)| a == b).count() }
    }

    fn offset(&self) -> usize {
        let end = self.whole.trim_ascii_end().len();
        self.piece
            .map_or(end, |piece| piece.as_ptr().addr() - self.whole.as_ptr().addr() + self.shared)
    }

    fn has_context(&self) -> bool {
        self.whole.trim_ascii().len() > self.piece.map_or(0, <[u8]>::len)
    }

    fn quoted(&self) -> String {
        self.piece.map_or("the end of the output".into(), |piece| around(piece, self.shared, 20))
    }
}

fn around(bytes: &[u8], at: usize, reach: usize) -> String {
    let start = at.saturating_sub(reach);
    format!("`{}{}`", if start > 0 { "…" } else { "" }, show::clip(&bytes[start..], 2 * reach))
}

fn describe(found: Place, expected: Place) -> String {
    let before = &found.whole[..found.offset()];
    let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
    let column = 1 + before.iter().rev().take_while(|&&byte| byte != b'\n').count();
    let mut reason = format!(
        "line {line}, column {column}: expected {}, found {}",
        expected.quoted(),
        found.quoted()
    );
    if found.has_context() || expected.has_context() {
        for (name, place) in [("answer", expected), ("output", found)] {
            reason += &format!("\n{name} there: {}", around(place.whole, place.offset(), 24));
        }
    }
    reason
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(mode: Mode, tolerance: Option<f64>, output: &str, answer: &str) -> bool {
        Comparison { mode, tolerance }.check(output.as_bytes(), answer.as_bytes()).is_ok()
    }

    #[test]
    fn each_mode_ignores_what_it_says_and_no_more() {
        for (output, verdicts) in [
            ("1 2\r\n3\r\n", [true, true, true]),
            ("1 2\n3", [true, true, false]),
            ("1 2 \n3\n\n\n", [true, true, false]),
            ("1  2\n3\n", [true, false, false]),
            ("1 2\n\n3\n", [true, false, false]),
            ("1 2\n3\n4\n", [false; 3]),
            ("", [false; 3]),
        ] {
            let modes = [Mode::Tokens, Mode::Lines, Mode::Exact];
            assert_eq!(
                modes.map(|mode| accepts(mode, None, output, "1 2\n3\n")),
                verdicts,
                "{output:?}"
            );
        }
    }

    #[test]
    fn tolerance_is_absolute_or_relative_and_never_admits_nan() {
        let close = |output, answer| accepts(Mode::Lines, Some(1e-3), output, answer);
        assert!(close("x 0.0005", "x 0") && close("1000500", "1e6"));
        assert!(
            !close("0.002", "0") && !close("nan", "1") && !close("1", "inf") && !close("1", "1 1")
        );
    }

    #[test]
    fn the_first_difference_is_shown_in_context_and_briefly() {
        let long = "a".repeat(1_000_000);
        let fault = same_tokens(format!("1\n{long}b").as_bytes(), format!("1\n{long}c").as_bytes());
        let reason = fault.unwrap_err().reason;
        assert!(
            reason.starts_with("line 2, column 1000001: expected `…aaa") && reason.contains("ab`")
        );
        assert!(reason.len() < 300);
    }
}
