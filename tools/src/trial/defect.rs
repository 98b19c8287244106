//! The kinds of fault that a build with checks reports.

/// A probe has this function in the trace of a read that is not just beside an array.
pub const FAR_READ: &str = "read_far_outside";

/// What a build with checks has found, by how likely that is to change an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    /// A write outside an array, or a read well outside it.
    OutOfRange,
    /// The place just before an array, or just after it. Accepted programs often read that.
    OffByOne,
    Overflow,
    /// Undefined by the standard, and the same on every judge: a long shift, a stale iterator.
    Harmless,
}

impl Defect {
    pub fn of(stderr: &[u8]) -> Defect {
        let report = String::from_utf8_lossy(stderr);
        let number_after = |words: &str| -> Option<i64> {
            let rest = report.split_once(words)?.1.trim_start();
            rest[..rest.find(|c: char| !c.is_ascii_digit() && c != '-')?].parse().ok()
        };
        let by_index = |index: Option<i64>, len: Option<i64>| {
            if index == Some(-1) || index == len || len.is_none() {
                Defect::OffByOne
            } else {
                Defect::OutOfRange
            }
        };
        let words = report.split_whitespace().collect::<Vec<&str>>().join(" ");
        let has = |signs: &[&str]| signs.iter().any(|sign| words.contains(sign));
        if has(&["signed integer overflow", "with overflow", "negation of"]) {
            Defect::Overflow
        } else if let Some((_, array)) = report.split_once("out of bounds for type") {
            let len =
                array.split_once('[').and_then(|(_, rest)| rest.split_once(']')?.0.parse().ok());
            by_index(number_after("runtime error: index"), len)
        } else if let Some((_, rest)) = words.split_once("out-of-bounds index ") {
            let mut numbers = rest.split([' ', ',']).filter_map(|word| word.parse().ok());
            by_index(numbers.next(), numbers.next())
        } else if has(&["buffer-overflow", "buffer-underflow"]) {
            let is_next_to_it = number_after("is located").is_some_and(|bytes| bytes <= 8)
                || has(&["overflows this variable", "underflows this variable"]);
            if has(&["READ of size"]) && is_next_to_it && !has(&[FAR_READ]) {
                Defect::OffByOne
            } else {
                Defect::OutOfRange
            }
        } else if has(&[
            "AddressSanitizer: SEGV",
            "null pointer of type",
            "address 0xbebebebe",
            "division by zero",
            "in an empty container",
            "WRITE of size",
            "unsafe precondition(s) violated",
        ]) {
            Defect::OutOfRange
        } else if has(&["past-the-end iterator", "size() "]) {
            Defect::OffByOne
        } else {
            Defect::Harmless
        }
    }
}
