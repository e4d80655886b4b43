//! Printing rows as a table, CSV or JSON.

use super::measure::Row;
use crate::console::{counted, grouped, print, printable};
use crate::failure::{Failure, Result};

#[derive(Clone, Copy)]
pub enum Style {
    Table,
    Csv,
    Json,
}

/// Prints each row as it comes, since a long run may be stopped. JSON waits for the end.
pub struct Report {
    style: Style,
    rows: Vec<Row>,
    is_within_file: bool,
}

impl Report {
    pub fn new(style: Style) -> Self {
        Self { style, rows: Vec::new(), is_within_file: false }
    }

    pub fn add(&mut self, mut row: Row) -> Result<()> {
        match self.style {
            Style::Table => {
                if !self.is_within_file {
                    print(if self.rows.is_empty() { "" } else { "\n" }.to_owned() + &table_heading(&row))?;
                }
                print(table_line(&row))?;
            }
            Style::Csv => {
                row.file = spreadsheet_text(&row.file);
                let mut writer =
                    csv::WriterBuilder::new().has_headers(self.rows.is_empty()).from_writer(Vec::new());
                writer.serialize(&row).map_err(Failure::new)?;
                print(writer.into_inner().map_err(Failure::new)?)?;
            }
            Style::Json => {}
        }
        self.is_within_file = true;
        self.rows.push(row);
        Ok(())
    }

    pub fn end_file(&mut self) {
        self.is_within_file = false;
    }

    pub fn finish(self) -> Result<()> {
        match self.style {
            Style::Json => print(serde_json::to_string_pretty(&self.rows).map_err(Failure::new)? + "\n"),
            _ => Ok(()),
        }
    }
}

/// A spreadsheet would run a name that starts like a formula.
fn spreadsheet_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    guard.to_owned() + &printable(text)
}

fn table_heading(row: &Row) -> String {
    let (shape, unit) = match row.colours {
        0 => ("plain bytes".to_owned(), "byte"),
        colours => (format!("{}x{}, {}", row.width, row.height, counted(colours, "colour")), "pixel"),
    };
    let (file, size) = (printable(&row.file), grouped(row.source_bytes));
    let columns = ["method", "bytes", &format!("bits/{unit}"), "ratio", "encode ms", "decode ms", ""]
        .map(str::to_owned);
    format!("{file}: {shape}, {size} bytes, entropy {:.4} bits/{unit}\n{}", row.entropy, aligned(columns))
}

fn table_line(row: &Row) -> String {
    aligned([
        row.method.to_owned(),
        grouped(row.bytes),
        row.bits_per_pixel.map_or_else(String::new, |bits| format!("{bits:.4}")),
        format!("{:.2}", row.ratio),
        format!("{:.1}", row.encode_ms),
        format!("{:.1}", row.decode_ms),
        row.options.clone(),
    ])
}

fn aligned([method, bytes, bits, ratio, encode, decode, options]: [String; 7]) -> String {
    let line = format!("{method:<13} {bytes:>12} {bits:>11} {ratio:>8} {encode:>10} {decode:>10}  {options}");
    line.trim_end().to_owned() + "\n"
}
