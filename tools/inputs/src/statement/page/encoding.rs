//! A page's bytes as text, whatever its encoding.

use anyhow::{ensure, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

/// A page names its encoding within so many bytes.
const HEAD: usize = 4096;

/// What is not UTF-8 is read in the encoding that it names, or else in the likeliest one.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.into());
    }
    let encoding = declared(&bytes[..bytes.len().min(HEAD)]).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    });
    let (text, _, has_errors) = encoding.decode(bytes);
    ensure!(
        !has_errors && !text.contains('\0'),
        "it is neither UTF-8 nor {} text; save it as UTF-8",
        encoding.name()
    );
    Ok(text.into())
}

/// By HTML's `charset=`, or TeX's `\usepackage[latin1]{inputenc}`.
fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head).to_lowercase();
    let is_in_label = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let label = match head.split_once("charset=") {
        Some((_, rest)) => {
            rest.trim_start_matches(['"', '\'']).split(|c| !is_in_label(c)).next()?
        }
        None => head.split_once("]{inputenc}")?.0.rsplit('[').next()?,
    };
    // An editor may have saved it in another encoding, and left the label.
    Encoding::for_label(label.as_bytes()).filter(|&own| own != encoding_rs::UTF_8)
}
