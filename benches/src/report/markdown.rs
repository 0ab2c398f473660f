//! A measured table as Markdown, padded so that it also reads well in a terminal.

use std::iter;

use documents::Variant;

use super::grouped;
use crate::table::{Case, Ratio, Table};

type Summary = fn(&Ratio, &[Case]) -> Option<f64>;

const SUMMARIES: [(&str, Summary); 2] =
    [("**geometric mean**", Ratio::geometric_mean), ("**worst**", Ratio::worst)];

pub fn markdown(table: &Table, rounds: u32) -> String {
    let mut contestants = Vec::new();
    for entry in table.cases.iter().flat_map(|case| &case.entries) {
        if !contestants.contains(&entry.contestant.label) {
            contestants.push(entry.contestant.label);
        }
    }
    let ratios: Vec<&Ratio> =
        table.ratios.iter().filter(|ratio| ratio.worst(&table.cases).is_some()).collect();

    let names = contestants.iter().copied().chain(ratios.iter().map(|ratio| ratio.label));
    let mut rows = vec![row("", names.map(String::from))];
    for case in &table.cases {
        let speeds = contestants.iter().map(|name| case.speed(name).map_or("–".into(), grouped));
        rows.push(row(&case.label, speeds.chain(ratios.iter().map(|ratio| times(ratio.of(case))))));
    }
    if !ratios.is_empty() && table.cases.len() > 1 {
        for (label, summary) in SUMMARIES {
            let blanks = contestants.iter().map(|_| String::new());
            let values = ratios.iter().map(|ratio| times(summary(ratio, &table.cases)));
            rows.push(row(label, blanks.chain(values)));
        }
    }

    let mut notes =
        format!("Best of {rounds} interleaved round{}.", if rounds == 1 { "" } else { "s" });
    if table.variant == Variant::Original {
        notes = format!("{} {notes}", table.note);
    }
    format!("### {}{}\n\n{notes}\n\n{}", table.title, table.variant.suffix(), grid(&rows))
}

fn times(ratio: Option<f64>) -> String {
    ratio.map_or("–".into(), |ratio| format!("{ratio:.2}×"))
}

fn row(label: &str, cells: impl Iterator<Item = String>) -> Vec<String> {
    iter::once(label.into()).chain(cells).collect()
}

/// The first row is the header. The first column is aligned left, and the others right.
fn grid(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let rule = row(&"-".repeat(widths[0]), widths[1..].iter().map(|w| "-".repeat(w - 1) + ":"));
    let line = |row: &Vec<String>| {
        let cell = |(cell, &width): (&String, &usize)| format!(" {cell:>width$} |");
        let cells: String = row.iter().zip(&widths).skip(1).map(cell).collect();
        format!("| {:<width$} |{cells}\n", row[0], width = widths[0])
    };
    [&rows[0], &rule].into_iter().chain(&rows[1..]).map(line).collect()
}
