//! Prints the results as Markdown tables.

use crate::check::Count;
use crate::texts::Text;
use crate::timing::Speeds;
use crate::{Job, Result, SIDES};

const MISSING: &str = "-";

pub fn texts(texts: &[Text], count: impl Fn(&Text) -> Count) {
    let table = Table::start(
        1,
        ["Text", "MB", "Not ASCII", "Tokens", "Errors"],
        Some("Source"),
    );
    for text in texts {
        let count = count(text);
        let bytes = text.content.len();
        let not_ascii = text.content.bytes().filter(|byte| !byte.is_ascii()).count();
        table.row([
            text.name.to_owned(),
            format!("{:.1}", bytes as f64 / 1e6),
            format!("{}%", 100 * not_ascii / bytes.max(1)),
            count.tokens.to_string(),
            count.errors.to_string(),
            text.origin.to_owned(),
        ]);
    }
    println!();
}

/// Prints each row as soon as it is measured, then the summary.
pub fn speeds<'a>(rows: impl Iterator<Item = Result<(&'a Job<'a>, Speeds)>>) -> Result<()> {
    let mut header = vec!["Workload".to_owned(), "Text".to_owned()];
    header.extend(SIDES.iter().map(|side| format!("{} MB/s", side.name)));
    header.extend(SIDES[1..].iter().map(|side| format!("Over {}", side.name)));
    let table = Table::start(2, header, None);

    let mut measured = Vec::new();
    for row in rows {
        let (job, speeds) = row?;
        let mut row = vec![job.workload.name.to_owned(), job.text.name.to_owned()];
        row.push(format!("{:.0}", speeds.ours));
        row.extend(speeds.peers.iter().map(|&peer| number(peer, 0)));
        row.extend((0..speeds.peers.len()).map(|peer| number(ratio(&speeds, peer), 2)));
        table.row(row);
        measured.push((job, speeds));
    }
    println!();
    summary(&measured);
    Ok(())
}

fn summary(measured: &[(&Job, Speeds)]) {
    let table = Table::start(
        2,
        ["Workload", "Over", "Geometric mean", "Worst"],
        Some("Worst text"),
    );
    for rows in measured.chunk_by(|a, b| a.0.workload.name == b.0.workload.name) {
        for (peer, side) in SIDES[1..].iter().enumerate() {
            let ratios: Vec<(f64, &str)> = rows
                .iter()
                .filter_map(|(job, speeds)| Some((ratio(speeds, peer)?, job.text.name)))
                .collect();
            let Some((worst, text)) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)) else {
                continue;
            };
            let logarithms: f64 = ratios.iter().map(|(ratio, _)| ratio.ln()).sum();
            let mean = (logarithms / ratios.len() as f64).exp();
            let (mean, worst) = (format!("{mean:.2}"), format!("{worst:.2}"));
            table.row([rows[0].0.workload.name, side.name, &mean, &worst, text]);
        }
    }
}

fn ratio(speeds: &Speeds, peer: usize) -> Option<f64> {
    Some(speeds.ours / speeds.peers[peer]?)
}

fn number(value: Option<f64>, decimals: usize) -> String {
    value.map_or(MISSING.to_owned(), |value| format!("{value:.decimals$}"))
}

/// Columns of names, then of numbers, then perhaps a remark; padded to be read in a terminal.
struct Table {
    names: usize,
    /// Of every column but the remark.
    widths: Vec<usize>,
}

impl Table {
    fn start(
        names: usize,
        header: impl IntoIterator<Item = impl Into<String>>,
        remark: Option<&str>,
    ) -> Self {
        let mut header: Vec<String> = header.into_iter().map(Into::into).collect();
        let least = |column| if column < names { 16 } else { 7 };
        let width = |(column, title): (usize, &String)| title.len().max(least(column));
        let widths: Vec<usize> = header.iter().enumerate().map(width).collect();
        let mut rules: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for rule in &mut rules[names..] {
            rule.replace_range(rule.len() - 1.., ":");
        }
        header.extend(remark.map(str::to_owned));
        rules.extend(remark.map(|remark| "-".repeat(remark.len())));

        let table = Table { names, widths };
        table.row(header);
        table.row(rules);
        table
    }

    fn row(&self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        for (column, cell) in cells.into_iter().enumerate() {
            let cell = cell.as_ref();
            let width = self.widths.get(column).copied().unwrap_or(0);
            if column < self.names {
                print!("| {cell:<width$} ");
            } else {
                print!("| {cell:>width$} ");
            }
        }
        println!("|");
    }
}
