//! The main jobs as an SVG bar chart.
//!
//! Speeds differ tenfold between workloads, so bars show the ratio to the fastest peer, on one
//! scale for all panels. There is no background, and the colours suit light and dark pages.

use std::fmt::Write;

use anyhow::{Result, ensure};
use documents::Variant;

use super::grouped;
use crate::jobs::Job;
use crate::table::Table;

const OURS: &str = "#2f81f7";
const PEER: &str = "#8c959f";
const INK: &str = "#747d88";

const PANELS_IN_A_ROW: usize = 3;
const LABELS_WIDTH: f64 = 96.0;
const PANEL_WIDTH: f64 = 264.0;
/// The rest of a panel is for the text after a bar.
const LONGEST_BAR: f64 = 150.0;
const HEADER_HEIGHT: f64 = 58.0;
const ROW_HEIGHT: f64 = 42.0;
const BAR_HEIGHT: f64 = 14.0;
const LEGEND_HEIGHT: f64 = 26.0;

pub fn chart(tables: &[Table]) -> Result<String> {
    let is_main =
        |table: &&Table| Job::MAIN.contains(&table.job) && table.variant == Variant::Original;
    let panels: Vec<(&Table, f64)> = (tables.iter().filter(is_main))
        .filter_map(|table| Some((table, table.ratios[0].geometric_mean(&table.cases)?)))
        .collect();
    ensure!(!panels.is_empty(), "the chart needs jsonm and a peer in a main job");
    let cases = &panels[0].0.cases;
    let largest = (panels.iter())
        .flat_map(|(table, _)| table.cases.iter().filter_map(|case| table.ratios[0].of(case)))
        .fold(1.0, f64::max);

    let width = LABELS_WIDTH + PANEL_WIDTH * panels.len().min(PANELS_IN_A_ROW) as f64;
    let panel_height = row_top(cases.len());
    let legend_top = panel_height * panels.len().div_ceil(PANELS_IN_A_ROW) as f64;
    let height = legend_top + LEGEND_HEIGHT;
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{INK}">
<title>The speed of jsonm and of the fastest peer on each workload</title>
"#
    );
    for (line, panels) in panels.chunks(PANELS_IN_A_ROW).enumerate() {
        writeln!(svg, r#"<g transform="translate(0 {})">"#, panel_height * line as f64)?;
        for (row, case) in cases.iter().enumerate() {
            let style = r#" font-size="13" text-anchor="end""#;
            text(&mut svg, LABELS_WIDTH - 10.0, row_top(row) + 19.0, style, &case.label)?;
        }
        for (index, &(table, mean)) in panels.iter().enumerate() {
            let left = LABELS_WIDTH + PANEL_WIDTH * index as f64;
            panel(&mut svg, table, mean, left, LONGEST_BAR / largest)?;
        }
        svg += "</g>\n";
    }
    bar(&mut svg, LABELS_WIDTH, legend_top + 4.0, BAR_HEIGHT, OURS, "jsonm")?;
    let legend = "fastest peer (figures in MB/s; longer is faster)";
    bar(&mut svg, LABELS_WIDTH + 72.0, legend_top + 4.0, BAR_HEIGHT, PEER, legend)?;
    Ok(svg + "</svg>\n")
}

/// `unit` is the length of a peer's bar.
fn panel(svg: &mut String, table: &Table, mean: f64, left: f64, unit: f64) -> Result<()> {
    let ratio = &table.ratios[0];
    text(svg, left, 20.0, r#" font-size="15" font-weight="bold""#, &table.title.replace('`', ""))?;
    text(svg, left, 39.0, "", &format!("{mean:.1}× the fastest peer (geometric mean)"))?;
    for (row, case) in table.cases.iter().enumerate() {
        let (Some(times), Some((peer, speed))) = (ratio.of(case), ratio.rival(case)) else {
            continue;
        };
        let ours = format!("{} ({times:.1}×)", grouped(speed * times));
        let theirs = format!("{} {}", grouped(speed), peer.replace('`', ""));
        bar(svg, left, row_top(row), unit * times, OURS, &ours)?;
        bar(svg, left, row_top(row) + BAR_HEIGHT + 2.0, unit, PEER, &theirs)?;
    }
    Ok(())
}

fn row_top(row: usize) -> f64 {
    HEADER_HEIGHT + ROW_HEIGHT * row as f64
}

fn bar(svg: &mut String, x: f64, y: f64, length: f64, colour: &str, label: &str) -> Result<()> {
    writeln!(
        svg,
        r#"<rect x="{x}" y="{y}" width="{length:.1}" height="{BAR_HEIGHT}" rx="2" fill="{colour}"/>"#
    )?;
    text(svg, x + length + 6.0, y + BAR_HEIGHT - 3.0, "", label)
}

fn text(svg: &mut String, x: f64, y: f64, attributes: &str, content: &str) -> Result<()> {
    Ok(writeln!(svg, r#"<text x="{x:.1}" y="{y}"{attributes}>{content}</text>"#)?)
}
