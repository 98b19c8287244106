//! Fits tables and texts to the screen.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

const SHARED: Style = AnsiColor::Cyan.on_default().bold().underline();

pub struct Layout {
    /// The columns left for a text, after the numbers of its row.
    room: usize,
    rows: usize,
    colour: bool,
}

impl Layout {
    pub fn for_stdout(rows: usize) -> Self {
        let width =
            terminal_size::terminal_size_of(std::io::stdout()).map_or(100, |(width, _)| width.0);
        let colour = AutoStream::choice(&std::io::stdout()) != ColorChoice::Never;
        Layout { room: usize::from(width).saturating_sub(50).max(16), rows, colour }
    }

    /// As much of `text` as fits, with its first `shared` bytes marked.
    pub fn text(&self, text: &[u8], shared: usize) -> String {
        let (mut marked, mut rest, mut shown) = (String::new(), String::new(), 0);
        for &byte in text {
            let piece = if matches!(byte, b'\'' | b'"') {
                char::from(byte).into()
            } else {
                byte.escape_ascii().to_string()
            };
            if marked.len() + rest.len() + piece.len() > self.room {
                break;
            }
            *(if shown < shared { &mut marked } else { &mut rest }) += &piece;
            shown += 1;
        }
        if shown < text.len() {
            (if shown < shared { &mut marked } else { &mut rest }).push('…');
        }
        match (shared, self.colour) {
            (0, _) => rest,
            (_, true) => format!("{SHARED}{marked}{SHARED:#}{rest}"),
            (_, false) => format!("[{marked}]{rest}"),
        }
    }

    /// A table whose last column is text and whose others align right. Of too many rows, the
    /// middle ones are left out, and never computed.
    pub fn table(&self, header: &[&str], len: usize, row: impl Fn(usize) -> Vec<String>) -> String {
        let hidden = len.saturating_sub(self.rows);
        let top = if hidden > 0 { self.rows.div_ceil(2) } else { len };
        let mut cells: Vec<Vec<String>> = vec![header.iter().map(|&title| title.into()).collect()];
        cells.extend((0..top).chain(top + hidden..len).map(row));
        let width = |column: usize| cells.iter().map(|row| row[column].len()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..header.len() - 1).map(width).chain([0]).collect();
        let line = |row: &Vec<String>| {
            let padded = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}"));
            padded.collect::<Vec<String>>().join("  ")
        };
        let mut lines: Vec<String> = cells.iter().map(line).collect();
        if hidden > 0 {
            lines.insert(
                1 + top,
                format!(
                    "   … {} not shown (see --rows)",
                    crate::terminal::show::count(hidden, "row")
                ),
            );
        }
        lines.join("\n")
    }
}
