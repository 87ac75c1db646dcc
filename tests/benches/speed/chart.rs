//! The README's chart: each program's time over its twin's, on a logarithmic axis.

use std::fmt::Write;

use crate::Result;
use crate::programs::{Column, Row};
use crate::report::figure;

const WIDTH: f64 = 720.0;
const LEFT: f64 = 170.0;
const RIGHT: f64 = WIDTH - 50.0;
const TOP: f64 = 60.0;
const ROW_HEIGHT: f64 = 22.0;

/// Each with its colour, and the side on which its figure stands.
const SERIES: [(Column, &str, &str, f64); 2] =
    [(Column::Ours, "#c2410c", "end", -9.0), (Column::Ldmud, "#475569", "start", 9.0)];

pub fn draw(rows: &[Row]) -> Result<String> {
    let ratios = || {
        SERIES
            .iter()
            .flat_map(|series| rows.iter().filter_map(|row| row.ratio(series.0, Column::Twin)))
    };
    if ratios().next().is_none() {
        return Err("the chart needs programs and their twins".into());
    }
    let (low, high) = (ratios().fold(1.0, f64::min), ratios().fold(2.0, f64::max));
    let x = |ratio: f64| (LEFT + (RIGHT - LEFT) * (ratio / low).log(high / low)).round();
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;
    let height = bottom + 26.0;

    let mut svg = String::new();
    writeln!(
        svg,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#1e293b">
<rect width="100%" height="100%" rx="6" fill="white"/>
<text x="14" y="24" font-size="14" font-weight="bold">Processor time, as a multiple of hand-written Rust's (less is better)</text>"##
    )?;
    let ticks = (0..4).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    for tick in ticks.take_while(|&tick| tick <= high) {
        let (x, y) = (x(tick), bottom + 16.0);
        let colour = if tick == 1.0 { "#94a3b8" } else { "#e2e8f0" };
        writeln!(
            svg,
            r#"<path d="M{x} {TOP}V{bottom}" stroke="{colour}"/><text x="{x}" y="{y}" text-anchor="middle">{tick}×</text>"#
        )?;
    }
    let middle = |at: usize| TOP + ROW_HEIGHT * (at as f64 + 0.5);
    for (at, row) in rows.iter().enumerate() {
        writeln!(svg, r#"<text x="14" y="{}" dy="4">{}</text>"#, middle(at), row.name)?;
    }
    for (number, (column, colour, anchor, offset)) in SERIES.into_iter().enumerate() {
        let mut dots = String::new();
        for (at, row) in rows.iter().enumerate() {
            if let Some(ratio) = row.ratio(column, Column::Twin) {
                dots += &dot(x(ratio), middle(at), offset, &figure(ratio));
            }
        }
        if !dots.is_empty() {
            let legend = dot(19.0 + 80.0 * number as f64, 42.0, 9.0, column.title());
            writeln!(
                svg,
                "<g fill=\"{colour}\">{legend}<g text-anchor=\"{anchor}\">\n{dots}</g></g>"
            )?;
        }
    }
    Ok(svg + "</svg>\n")
}

fn dot(x: f64, y: f64, offset: f64, label: &str) -> String {
    let circle = format!(r#"<circle cx="{x}" cy="{y}" r="5"/>"#);
    format!("{circle}<text x=\"{x}\" y=\"{y}\" dx=\"{offset}\" dy=\"4\">{label}</text>\n")
}
