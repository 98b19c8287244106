//! An input that is known to be valid.

#[derive(Clone)]
pub struct Sample {
    /// For messages.
    pub name: String,
    pub input: Vec<u8>,
    pub answer: Option<Vec<u8>>,
}

impl Sample {
    pub fn new(name: impl Into<String>, input: impl Into<Vec<u8>>) -> Sample {
        Sample { name: name.into(), input: input.into(), answer: None }
    }

    pub fn is_empty(&self) -> bool {
        self.input.trim_ascii().is_empty()
    }

    pub(crate) fn answer_lines(&self) -> Option<usize> {
        Some(lines(self.answer.as_ref()?).count())
    }
}

/// Those that are not empty.
pub fn lines(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty())
}
