//! Compares an output with the answer, and describes the first difference.

use crate::terminal::show;
use crate::verdict::{Fault, Judged, Verdict};

pub use suffix_kit_inputs::bytes::tokens;

const USUAL_TOLERANCES: [f64; 4] = [1e-9, 1e-6, 1e-5, 1e-4];

#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    clap::ValueEnum,
    serde::Serialize,
    serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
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
    pub ignore_case: bool,
    pub tolerance: Option<Tolerance>,
    /// Whether the same tokens will do in another order.
    pub any_order: bool,
}

/// A number may be this far from the answer, by either measure.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tolerance {
    pub absolute: f64,
    pub relative: f64,
}

impl Tolerance {
    pub fn both(epsilon: f64) -> Tolerance {
        Tolerance { absolute: epsilon, relative: epsilon }
    }

    fn admits(self, found: &[u8], expected: &[u8]) -> bool {
        let real = |word: &[u8]| parse::<f64>(word).filter(|value| value.is_finite());
        let Some((x, y)) = real(found).zip(real(expected)) else { return false };
        let allowed = self.absolute.max(self.relative * y.abs());
        if let Some((x, y)) = parse::<i128>(found).zip(parse::<i128>(expected)) {
            return x.abs_diff(y) as f64 <= allowed * (1.0 + f64::EPSILON);
        }
        // Reading the decimals rounds them, which must not push the very edge outside.
        let rounding = if allowed > 0.0 { 2.0 * f64::EPSILON * x.abs().max(y.abs()) } else { 0.0 };
        (x - y).abs() <= allowed + rounding
    }
}

/// The default comparison.
pub fn same_tokens(output: &[u8], answer: &[u8]) -> Judged {
    Comparison::default().check(output, answer)
}

pub fn parse<T: std::str::FromStr>(token: &[u8]) -> Option<T> {
    str::from_utf8(token).ok()?.parse().ok()
}

impl Comparison {
    pub fn check(&self, output: &[u8], answer: &[u8]) -> Judged {
        if output == answer {
            return Ok(());
        }
        if self.any_order {
            return self.check_in_any_order(output, answer);
        }
        let (output, answer) = (with_lf(output), with_lf(answer));
        let Some((a, b)) = self.first_difference(&output, &answer) else { return Ok(()) };
        let fault = Verdict::WrongAnswer
            .because(describe(Place::new(&output, a, b), Place::new(&answer, b, a)));
        let has_a_fraction = a.into_iter().chain(b).any(|piece| piece.contains(&b'.'));
        Err(match self.near_miss(&output, &answer, has_a_fraction) {
            Some(hint) => Fault { is_near_miss: true, ..fault.and(&hint) },
            None => fault,
        })
    }

    fn check_in_any_order(&self, output: &[u8], answer: &[u8]) -> Judged {
        let sorted = |text: &[u8]| {
            let mut all: Vec<&[u8]> = tokens(text).collect();
            let number = |token: &[u8]| parse::<f64>(token).unwrap_or(0.0);
            all.sort_by(|a, b| {
                number(a).total_cmp(&number(b)).then_with(|| lowercase(a).cmp(&lowercase(b)))
            });
            all.join(&b' ')
        };
        let in_order = Comparison { any_order: false, ..*self };
        let judged = in_order.check(&sorted(output), &sorted(answer));
        judged.map_err(|fault| fault.and("any order will do, so both were sorted first"))
    }

    /// The hint at a flag with which the output would pass.
    fn near_miss(&self, output: &[u8], answer: &[u8], has_a_fraction: bool) -> Option<String> {
        let passes = |lenient: Comparison| lenient.first_difference(output, answer).is_none();
        if passes(Comparison { ignore_case: true, ..*self }) {
            return Some("only the case of letters differs; --ignore-case accepts that".into());
        }
        if !has_a_fraction || self.tolerance.is_some() {
            return None;
        }
        let epsilon = USUAL_TOLERANCES.into_iter().find(|&epsilon| {
            passes(Comparison { tolerance: Some(Tolerance::both(epsilon)), ..*self })
        })?;
        Some(format!(
            "the numbers differ only in their last digits; --tolerance {epsilon:e} accepts that"
        ))
    }

    fn first_difference<'a>(
        &self,
        output: &'a [u8],
        answer: &'a [u8],
    ) -> Option<(Piece<'a>, Piece<'a>)> {
        let (mut found, mut expected) = (self.pieces(output), self.pieces(answer));
        loop {
            match (found.next(), expected.next()) {
                (None, None) => return None,
                (Some(a), Some(b)) if self.matches(a, b) => {}
                different => return Some(different),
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
    pub(super) fn matches(&self, found: &[u8], expected: &[u8]) -> bool {
        let same =
            |a: &[u8], b: &[u8]| a == b || (self.ignore_case && lowercase(a) == lowercase(b));
        let Some(tolerance) = self.tolerance else { return same(found, expected) };
        let close = |(a, b): (&[u8], &[u8])| same(a, b) || tolerance.admits(a, b);
        let words = |line| <[u8]>::split(line, u8::is_ascii_whitespace);
        let blanks = |line| <[u8]>::iter(line).filter(|byte| byte.is_ascii_whitespace());
        blanks(found).eq(blanks(expected)) && words(found).zip(words(expected)).all(close)
    }
}

/// A token or a line, unless that side has ended.
type Piece<'a> = Option<&'a [u8]>;

fn lowercase(bytes: &[u8]) -> Vec<u8> {
    str::from_utf8(bytes)
        .map_or_else(|_| bytes.to_ascii_lowercase(), |text| text.to_lowercase().into())
}

fn with_lf(bytes: &[u8]) -> Vec<u8> {
    let kept = bytes.iter().enumerate().filter(|&(i, _)| !bytes[i..].starts_with(b"\r\n"));
    kept.map(|(_, &byte)| if byte == b'\r' { b'\n' } else { byte }).collect()
}

/// Where one side first differs from the other.
struct Place<'a> {
    whole: &'a [u8],
    piece: Piece<'a>,
    /// How many bytes of the piece agree.
    shared: usize,
}

impl<'a> Place<'a> {
    fn new(whole: &'a [u8], piece: Piece<'a>, other: Piece) -> Self {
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
        let comparison =
            Comparison { mode, tolerance: tolerance.map(Tolerance::both), ..Comparison::default() };
        comparison.check(output.as_bytes(), answer.as_bytes()).is_ok()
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
    fn the_edge_of_the_tolerance_is_inside_it() {
        let close = |epsilon, output, answer| accepts(Mode::Tokens, Some(epsilon), output, answer);
        assert!(close(1e-6, "0.500001", "0.5") && close(1e-6, "0.499999", "0.5"));
        assert!(close(1e-9, "1000.000001", "1000") && close(0.1, "0.8", "0.7"));
        assert!(!close(1e-6, "0.5000010001", "0.5"));
        assert!(!close(0.0, "1000000000000000001", "1000000000000000000"));
    }

    #[test]
    fn case_can_be_ignored_and_is_named_when_it_is_all_that_differs() {
        let lenient = Comparison { ignore_case: true, ..Comparison::default() };
        assert_eq!(lenient.check("Yes nan É".as_bytes(), "YES NaN é".as_bytes()), Ok(()));
        let hints = |output: &[u8]| {
            same_tokens(output, b"YES 1").unwrap_err().reason.contains("--ignore-case")
        };
        assert!(hints(b"Yes 1") && !hints(b"Yes 2"));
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
