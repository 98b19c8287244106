//! Measurements beside other libraries.

pub mod arrays;
pub mod chart;
pub mod collection;
mod crafted;
pub mod drawn;
pub mod inputs;
mod kinds;
pub mod learning;
pub mod peers;
pub mod processes;
pub mod queries;
mod readings;
pub mod shapes;
pub mod snippets;
pub mod throughput;
pub mod timing;
mod usual;
mod validity;

use crate::terminal;
use anyhow::Result;

/// Starts a Markdown table. `columns` are separated by ` | `.
fn begin_table(title: &str, columns: &str) -> Result<()> {
    let rule = "--:|".repeat(columns.matches('|').count());
    terminal::print(&format!("\n### {title}\n\n| {columns} |\n|---|{rule}"))
}
