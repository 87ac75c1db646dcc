//! The README's chart: each program's time over its twin's, on a logarithmic axis.

use std::fmt::Write;

use crate::Result;
use crate::programs::{Column, Row};
use crate::report::{figure, geometric_mean};

const WIDTH: f64 = 720.0;
const LEFT: f64 = 230.0;
const RIGHT: f64 = WIDTH - 50.0;
const TOP: f64 = 60.0;
const ROW_HEIGHT: f64 = 18.0;

/// Each with its colour, and the side on which its figure stands.
const SERIES: [(Column, &str, &str, f64); 2] =
    [(Column::Ours, "#c2410c", "end", -9.0), (Column::Ldmud, "#475569", "start", 9.0)];

/// A line of the chart, with its ratio in each series.
struct Line {
    label: String,
    is_heading: bool,
    ratios: [Option<f64>; 2],
}

/// Each group's title has the geometric means, and its programs follow.
fn lines(groups: &[(&str, Vec<Row>)]) -> Vec<Line> {
    let mut lines = Vec::new();
    for (title, rows) in groups.iter().filter(|(_, rows)| !rows.is_empty()) {
        let ratios = SERIES.map(|(column, ..)| {
            geometric_mean(rows.iter().filter_map(|row| row.ratio(column, Column::Twin)))
        });
        lines.push(Line { label: (*title).to_owned(), is_heading: true, ratios });
        lines.extend(rows.iter().map(|row| Line {
            label: row.name.clone(),
            is_heading: false,
            ratios: SERIES.map(|(column, ..)| row.ratio(column, Column::Twin)),
        }));
    }
    lines
}

pub fn draw(groups: &[(&str, Vec<Row>)]) -> Result<String> {
    let lines = lines(groups);
    let ratios = || lines.iter().flat_map(|line| line.ratios).flatten();
    if ratios().next().is_none() {
        return Err("the chart needs programs and their twins".into());
    }
    let (low, high) = (ratios().fold(1.0, f64::min), ratios().fold(2.0, f64::max));
    let x = |ratio: f64| (LEFT + (RIGHT - LEFT) * (ratio / low).log(high / low)).round();
    let bottom = TOP + ROW_HEIGHT * lines.len() as f64;
    let height = bottom + 26.0;

    let mut svg = String::new();
    writeln!(
        svg,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="#1e293b">
<rect width="100%" height="100%" rx="6" fill="white"/>
<text x="14" y="24" font-size="14" font-weight="bold">Processor time, as a multiple of hand-written Rust's (less is better)</text>
<text x="{RIGHT}" y="46" text-anchor="end">A group's line is its geometric mean.</text>"##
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
    for (at, Line { label, is_heading, .. }) in lines.iter().enumerate() {
        let style = if *is_heading { r#"x="14" font-weight="bold""# } else { r#"x="26""# };
        writeln!(svg, r#"<text {style} y="{}" dy="4">{label}</text>"#, middle(at))?;
    }
    for (number, (column, colour, anchor, offset)) in SERIES.into_iter().enumerate() {
        let mut dots = String::new();
        for (at, line) in lines.iter().enumerate() {
            if let Some(ratio) = line.ratios[number] {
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
