//! Tokens and lines of bytes.

/// Splits input with LF line ends, as [`read_input`](super::read_input) gives it, into tokens and
/// lines. It copies nothing, and a clone is a cheap way to look ahead.
///
/// ```
/// let mut reader = suffix_kit::io::Reader::new(b"1\n two words \n");
/// assert_eq!(reader.token().unwrap(), b"1");
/// assert_eq!(reader.line().unwrap(), b"two words");
/// assert_eq!((reader.line_number(), reader.is_finished()), (2, true));
/// ```
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    input: &'a [u8],
    /// Where the last token or line ended.
    at: usize,
}

impl<'a> Reader<'a> {
    /// Starts at the beginning of `input`.
    pub fn new(input: &'a [u8]) -> Self {
        Reader { input, at: 0 }
    }

    /// The next run of bytes that are not ASCII white space.
    #[inline]
    pub fn token(&mut self) -> Option<&'a [u8]> {
        let start = self.next_data()?;
        Some(self.take(start, u8::is_ascii_whitespace))
    }

    /// From the next token to the end of its line, without the blanks there.
    pub fn line(&mut self) -> Option<&'a [u8]> {
        let start = self.next_data()?;
        let line = self.take(start, |&byte| byte == b'\n');
        Some(&line[..=line.iter().rposition(|byte| !byte.is_ascii_whitespace())?])
    }

    /// The next line that is not empty, with all its blanks. Blanks that only end the current
    /// line, or the input, are not a line.
    ///
    /// ```
    /// let mut reader = suffix_kit::io::Reader::new(b"1 \n\n a \n  \n");
    /// reader.token();
    /// assert_eq!((reader.exact_line(), reader.exact_line()), (Some(&b" a "[..]), None));
    /// ```
    pub fn exact_line(&mut self) -> Option<&'a [u8]> {
        self.next_data()?;
        if self.at > 0 && self.is_at_line_end() {
            self.take(self.at, |&byte| byte == b'\n');
        }
        let empty_lines = self.input[self.at..].iter().take_while(|&&byte| byte == b'\n').count();
        Some(self.take(self.at + empty_lines, |&byte| byte == b'\n'))
    }

    /// Whether the current line has no token left.
    pub fn is_at_line_end(&self) -> bool {
        self.next_data().map_or(true, |next| self.input[self.at..next].contains(&b'\n'))
    }

    /// Whether the input has no token left.
    pub fn is_finished(&self) -> bool {
        self.next_data().is_none()
    }

    /// All that has not been read.
    pub fn rest(&self) -> &'a [u8] {
        &self.input[self.at..]
    }

    /// The line of the last token or line read, from 1; or 0 before any. O(n): it is for messages.
    pub fn line_number(&self) -> usize {
        let line_ends = self.input[..self.at].iter().filter(|&&byte| byte == b'\n').count();
        line_ends + (self.at > 0) as usize
    }

    #[inline]
    fn next_data(&self) -> Option<usize> {
        let blanks = self.input[self.at..].iter().position(|byte| !byte.is_ascii_whitespace())?;
        Some(self.at + blanks)
    }

    /// `is_end` must hold of no byte above the blank.
    #[inline]
    fn take(&mut self, start: usize, is_end: impl Fn(&u8) -> bool) -> &'a [u8] {
        self.at = start;
        loop {
            self.at += printable_prefix(&self.input[self.at..]);
            if self.input.get(self.at).map_or(true, &is_end) {
                return &self.input[start..self.at];
            }
            self.at += 1;
        }
    }
}

/// A length up to which no byte is a blank or below it. It looks at eight bytes at a time.
#[inline]
fn printable_prefix(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 0xff;
    let (mut len, mut eight) = (0, [0; 8]);
    for chunk in bytes.chunks_exact(8) {
        eight.copy_from_slice(chunk);
        let word = u64::from_le_bytes(eight);
        // The first byte below `!` borrows, which sets a top bit that it did not have.
        let low = word.wrapping_sub(ONES * u64::from(b'!')) & !word & (ONES << 7);
        if low != 0 {
            return len + low.trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    len
}
